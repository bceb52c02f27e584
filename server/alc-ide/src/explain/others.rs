//! The justifications beside the shortest.

use alc_logic::AxiomId;
use alc_reasoner::{Budget, Reasons};

use crate::data::{Section, Step};
use crate::prose::count;
use crate::unwanted::cite_parts;
use crate::view::View;

/// How many justifications an explanation spells out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ways {
    /// And the other one, where there are just two.
    Shortest,
    All,
}

impl Ways {
    /// A count is not worth a long wait.
    pub(super) fn share(self, budget: &Budget) -> Budget {
        budget.share(if self == Ways::All { 0.8 } else { 0.1 })
    }
}

/// The statements of the shortest justification, in reading order.
pub(super) fn shortest(reasons: &Reasons) -> Option<Vec<AxiomId>> {
    let mut axioms = Vec::new();
    for part in reasons.justifications.first()? {
        axioms.extend((!axioms.contains(&part.axiom)).then_some(part.axiom));
    }
    Some(axioms)
}

/// For all but the shortest.
pub(super) fn sections(view: &View, reasons: &Reasons, ways: Ways) -> Vec<Section> {
    let all = &reasons.justifications;
    let is_spelled_out = ways == Ways::All || all.len() <= 2;
    let section = |(at, parts): (usize, &Vec<_>)| {
        Section::citing(
            &format!("Justification {} of {}", at + 1, all.len()),
            cite_parts(view, parts),
        )
    };
    let others = all.iter().enumerate().skip(1).filter(|_| is_spelled_out);
    let mut sections: Vec<_> = others.map(section).collect();
    let unshown = count(all.len().saturating_sub(1), "other justification");
    let remark = match (is_spelled_out, reasons.complete) {
        (true, true) => return sections,
        (true, false) => "the search was cut short, so there may be others".to_owned(),
        (false, true) => format!("{unshown}, which `alc explain --all` shows"),
        (false, false) => format!("at least {unshown}, which `alc explain --all` shows"),
    };
    sections.push(Section::new("Other ways", vec![Step::new(0, remark)]));
    sections
}
