//! The other fixes: those that are no is-a relation between named concepts.
//!
//! The search follows the failed match of A against B and proposes what would close each gap,
//! with a score from the evidence. Only the best few proposals are then put to the reasoner.

mod alteration;
mod closures;
mod counts;
mod definitions;
mod evidence;
mod fillers;
mod gaps;
mod hints;
mod legal;
mod mend;
mod open_world;
mod pattern;
mod proposer;
mod restrictions;
mod roles;
mod signatures;
mod steps;
mod verify;

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};

pub use alteration::Alteration;
pub use evidence::Evidence;
pub use hints::{Hints, Tokeniser, Words};
pub use mend::Mend;
pub use pattern::{Pattern, Patterns};
use proposer::{Proposal, Proposer};
use verify::Verifier;
pub use verify::{Fix, Fixes};

use crate::expert::Expert;
use crate::matching::{Need, Scene};

impl Expert {
    /// A few fixes for a relation that does not follow, best first. Where its right side is complex,
    /// the relation itself is among them if it is acceptable. When the budget ends, this returns
    /// what has been confirmed until then.
    pub fn fixes(&self, missing: Relation, hints: &Hints, budget: &Budget) -> Fixes {
        let scene = Scene::new(self.reasoner());
        let (proposals, is_searched) =
            Proposer::new(scene, missing, &self.marks().keep, hints, &budget.share(0.5)).run();
        let itself = self.stating(missing);
        if proposals.is_empty() && itself.is_none() {
            return Fixes { found: Vec::new(), complete: is_searched };
        }
        let terms = scene.terms.clone();
        let mut verifier = Verifier { scene, expert: self, hints, missing, budget, terms };
        let Fixes { mut found, mut complete } = verifier.best(proposals);
        if let Some(itself) = itself.filter(|it| found.iter().all(|fix| fix.mend != *it)) {
            let change = verifier.change(&itself);
            let checked = verifier.check(itself, &change, Vec::new());
            complete &= checked.is_ok();
            found.extend(checked.ok().flatten());
        }
        Fixes { found, complete: complete && is_searched }
    }

    /// The fix that `is_wanted`, however it ranks: the marks and the time decide which are listed.
    pub fn fix_where(
        &self,
        missing: Relation,
        hints: &Hints,
        budget: &Budget,
        mut is_wanted: impl FnMut(&Mend) -> bool,
    ) -> Result<Option<Fix>, Exhausted> {
        let scene = Scene::new(self.reasoner());
        let (proposals, is_searched) =
            Proposer::new(scene, missing, &self.marks().keep, hints, &budget.share(0.5)).run();
        let proposed =
            proposals.into_iter().map(|Proposal { mend, support }| (mend, support.evidence));
        let itself = self.stating(missing).map(|mend| (mend, Vec::new()));
        let Some((mend, evidence)) = proposed.chain(itself).find(|(mend, _)| is_wanted(mend))
        else {
            return if is_searched { Ok(None) } else { Err(Exhausted) };
        };
        let terms = scene.terms.clone();
        let mut verifier = Verifier { scene, expert: self, hints, missing, budget, terms };
        let change = verifier.change(&mend);
        verifier.check(mend, &change, evidence)
    }

    /// The fix that adds `missing` itself, where its right side is complex.
    pub fn stating(&self, missing: Relation) -> Option<Mend> {
        let ontology = self.reasoner().ontology();
        if ontology.concepts.contains(missing.sup) || self.marks().keep.contains(missing.sub) {
            return None;
        }
        let goal = self.reasoner().told().sufficient(missing.sup).first()?.body;
        Some(Mend::Restrict { owner: missing.sub, need: Need::of(goal, &ontology.terms) })
    }
}
