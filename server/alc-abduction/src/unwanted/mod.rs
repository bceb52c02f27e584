//! Fixes that take something away: against a relation that must not follow, an empty concept or an
//! inconsistency, and for a missing relation that a told one stands in the way of.

mod confirm;
mod gentler;
mod links;
mod moves;
mod remedy;
mod roots;
mod suspicion;

use alc_logic::{Concept, Name, Part, Relation, Terms};
use alc_reasoner::{Budget, Exhausted, Extent, Reasoner, Reasons};

use self::confirm::{Aim, Search};
pub use self::remedy::{Instead, Purpose, Remedy, Retraction};
pub use self::roots::{Fault, Root};
use crate::expert::Expert;
use crate::fixes::{Fixes, Hints};

/// How many of the removals are turned into fixes.
const MOST_REMOVALS: usize = 12;

/// What follows, and must not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unwanted {
    Wrong(Relation),
    /// `A ⊑ ⊥`.
    Empty(Name),
    /// `⊤ ⊑ ⊥`.
    Inconsistent,
}

impl Unwanted {
    pub fn sides(self, terms: &Terms) -> [Concept; 2] {
        match self {
            Self::Wrong(Relation { sub, sup }) => [terms.named(sub), terms.named(sup)],
            Self::Empty(name) => [terms.named(name), Concept::BOTTOM],
            Self::Inconsistent => [Concept::TOP, Concept::BOTTOM],
        }
    }

    pub fn reasons(self, reasoner: &Reasoner, extent: Extent, budget: &Budget) -> Reasons {
        reasoner.reasons(&[], self.sides(&reasoner.ontology().terms), extent, budget)
    }
}

pub struct Remedies {
    /// Those that the marks leave: the likelier removals first, each after its gentler forms.
    pub fixes: Fixes,
    /// The link on which the expert's verdict best halves the removals that are left.
    pub question: Option<Relation>,
}

impl Expert {
    /// `suspects` are parts that are to be tried first, in that order.
    pub fn remedies(
        &self,
        unwanted: Unwanted,
        reasons: &Reasons,
        suspects: &[Part],
        hints: &Hints,
        budget: &Budget,
    ) -> Remedies {
        let remedies = self.remedies_by(unwanted, reasons, suspects, hints, budget);
        let granted = self.granted(hints);
        if !remedies.fixes.found.is_empty() || granted.is_empty() {
            return remedies;
        }
        // To state the marks anew brings it back after each removal, so more has to go.
        let (reasoner, share) = (self.reasoner(), &budget.share(0.3));
        let sides = unwanted.sides(&reasoner.ontology().terms);
        let reasons = reasoner.reasons(&granted, sides, Extent::All, share);
        let mut remedies = self.remedies_by(unwanted, &reasons, suspects, hints, budget);
        remedies.fixes.complete &= reasons.complete;
        remedies
    }

    /// The `@correct` and `@missing` relations that follow, and must go on following.
    fn granted(&self, hints: &Hints) -> Vec<Relation> {
        let marked = self.correct().iter().chain(&hints.missing).copied();
        marked.filter(|it| self.reasoner().taxonomy().is_a(it.sub, it.sup)).collect()
    }

    fn remedies_by(
        &self,
        unwanted: Unwanted,
        reasons: &Reasons,
        suspects: &[Part],
        hints: &Hints,
        budget: &Budget,
    ) -> Remedies {
        let mut search = Search::new(self, Aim::Against(unwanted), hints, budget);
        let weighed = search.weigh(unwanted, reasons, &budget.share(0.3));
        let is_weighed = weighed.is_ok();
        let unweighed = |Exhausted| (reasons.removals.iter().map(Vec::as_slice).collect(), None);
        let (mut removals, question) = weighed.unwrap_or_else(unweighed);
        removals.retain(|removal| removal.iter().all(|part| search.may_change(part)));
        search.sort(&mut removals, reasons);
        let rank = |removal: &[Part]| suspects.iter().position(|it| removal == [it.clone()]);
        removals.sort_by_key(|removal| rank(removal).unwrap_or(usize::MAX));
        let mut fixes = Fixes { found: Vec::new(), complete: is_weighed };
        // Where all of the likelier ones fail, the next are tried.
        for likeliest in removals.chunks(MOST_REMOVALS) {
            let proposals = likeliest.iter().flat_map(|it| search.forms(unwanted, it)).collect();
            let Fixes { found, complete } = search.confirm(proposals);
            fixes = Fixes { found, complete: complete && fixes.complete };
            if !fixes.found.is_empty() || !complete {
                break;
            }
        }
        Remedies { fixes, question }
    }
}
