//! The other fixes: those that are no is-a relation between named concepts.
//!
//! The search follows the failed match of A against B and proposes what would close each gap,
//! with a score from the evidence. Only the best few proposals are then put to the reasoner.

mod closures;
mod definitions;
mod evidence;
mod fillers;
mod mend;
mod restrictions;
mod roles;
mod search;
mod verify;
mod words;

use alc_logic::{Name, Relation};
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::FxHashMap;

pub use evidence::Evidence;
pub use mend::{Alteration, Mend};
use search::{Proposal, Search};
use verify::Verifier;

use crate::expert::Expert;
use crate::matching::{Need, Scene, Statements};
use crate::preview::Preview;

/// What the file knows beside its logic and its marks.
#[derive(Clone, Debug, Default)]
pub struct Hints {
    /// The obsolete concepts, each with its replacement if it has one.
    pub retired: FxHashMap<Name, Option<Name>>,
    /// All relations that are marked as missing, each once.
    pub missing: Vec<Relation>,
}

/// It repairs and is acceptable, keeps every `@correct` and `@missing` relation that follows, and
/// mentions no hidden name.
#[derive(Clone, Debug)]
pub struct Fix {
    pub mend: Mend,
    pub evidence: Vec<Evidence>,
    /// The other missing relations that it repairs.
    pub also_repairs: Vec<Relation>,
    pub preview: Preview,
}

#[derive(Clone, Debug)]
pub struct Fixes {
    pub found: Vec<Fix>,
    /// False where the budget ended, so that there may be more.
    pub complete: bool,
}

impl Expert {
    /// A few fixes for a relation that does not follow, best first. Where its right side is complex,
    /// the relation itself is among them if it is acceptable. When the budget ends, this returns
    /// what has been confirmed until then.
    pub fn fixes(
        &self,
        missing: Relation,
        statements: &Statements,
        hints: &Hints,
        budget: &Budget,
    ) -> Fixes {
        let scene = Scene::new(self.reasoner(), statements);
        let (proposals, is_searched) =
            Search::new(scene, missing, &self.marks().keep, hints, &budget.share(0.5)).run();
        let itself = self.stating(missing, statements);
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
        statements: &Statements,
        hints: &Hints,
        budget: &Budget,
        mut is_wanted: impl FnMut(&Mend) -> bool,
    ) -> Result<Option<Fix>, Exhausted> {
        let scene = Scene::new(self.reasoner(), statements);
        let (proposals, is_searched) =
            Search::new(scene, missing, &self.marks().keep, hints, &budget.share(0.5)).run();
        let proposed =
            proposals.into_iter().map(|Proposal { mend, support }| (mend, support.evidence));
        let itself = self.stating(missing, statements).map(|mend| (mend, Vec::new()));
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
    pub fn stating(&self, missing: Relation, statements: &Statements) -> Option<Mend> {
        let ontology = self.reasoner().ontology();
        if ontology.concepts.contains(missing.sup) || self.marks().keep.contains(missing.sub) {
            return None;
        }
        let goal = statements.sufficient(missing.sup).first()?.body;
        Some(Mend::Restrict { owner: missing.sub, need: Need::of(goal, &ontology.terms) })
    }
}
