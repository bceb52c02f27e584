//! What follows and must not: its justifications, and its fixes in the one order.

use std::sync::Arc;

use alc_abduction::fixes::{Fixes, Mend};
use alc_abduction::unwanted::{Fault, Remedies, Unwanted};
use alc_logic::{Part, Relation};
use alc_rank::{Complaint, Odds, Proposal};
use alc_reasoner::{Cancel, Extent, Reasons};
use alc_syntax::Tag;

use crate::analysis::Analysis;
use crate::findings::{Findings, MarkState};
use crate::fixes::{Fix, previewed};
use crate::list::Ranked;
use crate::memo::Cancelled;

/// Of the time for one question, what the justifications may take.
const REASONS_SHARE: f64 = 0.3;

pub struct Rebuttal {
    pub reasons: Reasons,
    /// The likeliest first.
    pub fixes: Vec<Fix>,
    /// The `fixes` as the ranking took them.
    pub ranked: Ranked,
    /// The link on which a verdict best halves the fixes.
    pub question: Option<Relation>,
    /// Whether the time ran out on the fixes.
    pub is_cut_short: bool,
    /// Whether an axiom that was not read may give further justifications, which no fix ends.
    pub hangs_on_unread: bool,
}

/// The `@wrong` relations that follow, and then the inconsistency or the first root of each fault.
pub fn all(analysis: &Analysis, findings: &Findings) -> Vec<Unwanted> {
    let follows =
        |&it: &Relation| matches!(findings.state(Tag::Wrong, it), Some(MarkState::Follows(_)));
    let wrong = analysis.logic.problem.judged(Tag::Wrong).filter(follows).map(Unwanted::Wrong);
    let roots = findings.faults.iter().map(|fault| Unwanted::Empty(fault.roots[0].name));
    wrong.chain(findings.is_inconsistent().then_some(Unwanted::Inconsistent)).chain(roots).collect()
}

pub fn complaint(unwanted: Unwanted) -> Complaint {
    match unwanted {
        Unwanted::Wrong(Relation { sub, sup }) => {
            Complaint::Unwanted { sub: Some(sub), sup: Some(sup) }
        }
        Unwanted::Empty(name) => Complaint::Unwanted { sub: Some(name), sup: None },
        Unwanted::Inconsistent => Complaint::Unwanted { sub: None, sup: None },
    }
}

impl Findings {
    /// The fault that has this root.
    pub fn fault_of(&self, unwanted: Unwanted) -> Option<&Fault> {
        self.faults.iter().find(|it| it.roots.iter().any(|it| Unwanted::Empty(it.name) == unwanted))
    }
}

/// How many empty concepts the part that `mend` changes is in the way of.
pub fn in_the_way_of(fault: &Fault, mend: &Mend) -> Option<usize> {
    let Mend::Retract(remedy) = mend else { return None };
    let [only] = &remedy.retractions[..] else { return None };
    fault.suspects.iter().find(|(part, _)| *part == only.part).map(|&(_, count)| count)
}

pub fn rebuttal(
    analysis: &Analysis,
    unwanted: Unwanted,
    cancel: &Cancel,
) -> Result<Arc<Rebuttal>, Cancelled> {
    let (logic, findings) = (&analysis.logic, analysis.findings_now(cancel)?);
    analysis.results.rebuttals.get_or_compute(unwanted, cancel, || {
        let (budget, ontology) = (logic.budget(cancel), logic.reasoner.ontology());
        let fault = findings.fault_of(unwanted);
        let reasons = unwanted.reasons(&logic.reasoner, Extent::All, &budget.share(REASONS_SHARE));
        let suspects: Vec<Part> =
            fault.iter().flat_map(|it| &it.suspects).map(|it| it.0.clone()).collect();
        let Remedies { fixes: Fixes { found, complete }, question } = logic.expert.remedies(
            unwanted,
            &reasons,
            &suspects,
            &logic.hints(),
            &budget.share(0.8),
        );
        let mut terms = ontology.terms.clone();
        let mut fixes: Vec<_> =
            found.into_iter().map(|it| previewed(logic, None, it, &budget).ok()).collect();
        let is_cut_short = !complete || fixes.iter().any(Option::is_none);
        fixes.retain(Option::is_some);
        let proposal = |fix: &Fix| Proposal {
            promise: fix.promise,
            frees: fault.and_then(|it| in_the_way_of(it, &fix.mend)).unwrap_or_default(),
            takes_back: match &fix.mend {
                Mend::Retract(it) => it.retractions.iter().map(|it| it.part.clone()).collect(),
                _ => Vec::new(),
            },
            ..fix.consequences.proposal(fix.mend.kind(), fix.mend.change(ontology, &mut terms))
        };
        let proposals: Vec<_> = fixes.iter().flatten().map(proposal).collect();
        let ranked =
            Ranked::new(logic, complaint(unwanted), &Odds::default(), proposals, Some(terms));
        let hangs_on_unread = match unwanted {
            Unwanted::Wrong(relation) => !logic.unread_near(&[relation]).is_empty(),
            Unwanted::Empty(name) => !logic.unread_near(&[Relation::new(name, name)]).is_empty(),
            Unwanted::Inconsistent => !logic.unread_near_individuals().is_empty(),
        };
        Rebuttal {
            hangs_on_unread,
            fixes: ranked.ranking.order.iter().filter_map(|&at| fixes[at].take()).collect(),
            ranked,
            reasons,
            question,
            is_cut_short,
        }
    })
}
