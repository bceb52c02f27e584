//! The status of a missing relation, and its list of repairing actions.

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted, Footprint, Thresholds};

use crate::action::{self, RepairingAction};
use crate::candidates::Cleared;
use crate::expert::Expert;
use crate::judge::{Judge, Rejected};
use crate::leaves::{Leaves, Pruning};
use crate::objection::Objection;
use crate::singles::Singles;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Entailed,
    Missing,
    /// Adding the relation is not acceptable, so no repair is.
    Conflict(Objection),
    /// It follows only because its left side is empty.
    Unsatisfiable,
    Unknown,
}

/// How far to search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// For an editor's first answer after an edit. In a large ontology it leaves out the search for
    /// relations that only work by applying twice, which takes longest and finds little.
    FirstLook,
    Actions,
    /// Also the repairs that are not acceptable.
    WithRejected,
}

/// Free of axiom ids, so it can be kept over an edit that its footprint survives.
#[derive(Clone, Debug)]
pub struct Repairs {
    pub status: Status,
    /// Each repairs, is acceptable and minimal, and covers no other. Smallest first.
    pub actions: Vec<RepairingAction>,
    /// The weakest minimal repairs that are not acceptable; a sample where there are many.
    pub rejected: Vec<Rejected>,
    /// Whether every acceptable single repair and action of the paper's algorithm is covered.
    pub complete: bool,
    /// Whether this was a first look that left something out. It is then not `complete`.
    pub is_provisional: bool,
    pub footprint: Footprint,
    /// What it has ruled out, unless an earlier search serves as well.
    pub cleared: Option<Cleared>,
}

impl Expert {
    /// Whether answers within `scope` may be provisional.
    pub fn is_hurried(&self, scope: Scope) -> bool {
        let (reasoner, size) = (self.reasoner(), self.reasoner().taxonomy().placed().len());
        let Thresholds { small_ontology, small_beyond_el, .. } = *reasoner.thresholds();
        scope == Scope::FirstLook
            && (size > small_ontology || size > small_beyond_el && !reasoner.models().is_all_el())
    }

    /// When the budget ends, this returns what has been found and confirmed until then.
    pub fn repair(&self, missing: Relation, scope: Scope, budget: &Budget) -> Repairs {
        self.repair_knowing(None, missing, scope, budget)
    }

    /// The same with what an `earlier` search for `missing` has cleared, brought up to this reasoner.
    pub fn repair_knowing(
        &self,
        earlier: Option<&Cleared>,
        missing: Relation,
        scope: Scope,
        budget: &Budget,
    ) -> Repairs {
        let is_hurried = self.is_hurried(scope);
        let mut stages = Stages {
            judge: self.judge(budget),
            missing,
            budget,
            is_hurried,
            complete: true,
            is_provisional: false,
            earlier,
            cleared: None,
        };
        let status = stages.status().unwrap_or(Status::Unknown);
        let (mut actions, mut rejected) = (Vec::new(), Vec::new());
        if status == Status::Missing {
            let rejected = (scope == Scope::WithRejected).then_some(&mut rejected);
            stages.find(&mut actions, rejected);
        }
        let complete = stages.complete && status != Status::Unknown;
        let footprint =
            if complete { stages.judge.into_footprint() } else { Footprint::unbounded() };
        let is_provisional = stages.is_provisional;
        Repairs {
            status,
            actions,
            rejected,
            complete: complete && !is_provisional,
            is_provisional,
            cleared: stages.cleared,
            footprint,
        }
    }
}

struct Stages<'a> {
    judge: Judge<'a>,
    missing: Relation,
    budget: &'a Budget,
    is_hurried: bool,
    complete: bool,
    is_provisional: bool,
    earlier: Option<&'a Cleared>,
    cleared: Option<Cleared>,
}

impl Stages<'_> {
    fn status(&mut self) -> Result<Status, Exhausted> {
        let (judge, missing) = (&mut self.judge, self.missing);
        Ok(if !judge.session.is_satisfiable(&[], missing.sub)? {
            Status::Unsatisfiable
        } else if judge.repairs(&[], missing)? {
            Status::Entailed
        } else {
            match judge.objection(&[missing], Some(missing))? {
                None | Some(Objection::Kept(_)) => Status::Missing,
                Some(objection) => Status::Conflict(objection),
            }
        })
    }

    /// Runs a stage on a share of the time that is left, so that the later ones get some.
    fn stage(&mut self, share: f64, run: impl FnOnce(&mut Judge<'_>) -> Result<(), Exhausted>) {
        self.judge.set_budget(&self.budget.share(share));
        self.complete &= run(&mut self.judge).is_ok();
    }

    fn find(
        &mut self,
        actions: &mut Vec<RepairingAction>,
        mut rejected: Option<&mut Vec<Rejected>>,
    ) {
        let (expert, missing) = (self.judge.expert, self.missing);
        let (taxonomy, ontology) = (expert.reasoner().taxonomy(), expert.reasoner().ontology());
        self.complete &= taxonomy.undecided().is_empty();

        let mut singles = Singles::default();
        let (directly, earlier) = (self.is_hurried, self.earlier);
        self.stage(0.85, |judge| singles.search(judge, missing, earlier, directly));
        self.cleared = singles.cleared.take();
        self.is_provisional = singles.is_provisional;
        let is_nameable = (ontology.concepts.contains(missing.sub)
            || ontology.terms.is_individual(missing.sub))
            && ontology.concepts.contains(missing.sup);
        if is_nameable
            && expert.is_eligible(missing, Some(missing))
            && !singles.cover(taxonomy, missing)
        {
            singles.add(missing);
        }
        let mut found = singles.actions(expert, missing);
        // The status has already shown that the missing relation itself does no harm.
        actions.extend(found.extract_if(.., |action| action.relations == [missing]));
        self.stage(0.7, |judge| judge.sort_out(&found, actions, rejected.as_deref_mut()));

        let mut several = Vec::new();
        self.stage(0.8, |judge| {
            let mut leaves = Leaves::new(judge, &singles, missing, Pruning::Harmful);
            let outcome = leaves.search();
            several = leaves.actions;
            outcome
        });
        action::sort(&mut several, missing, &ontology.terms);
        self.stage(1.0, |judge| {
            let several = action::drop_covered(several, taxonomy, judge.session.budget())?;
            judge.sort_out(&several, actions, rejected.as_deref_mut())
        });
        if let Some(rejected) = rejected {
            // The list of rejected actions makes no promise to be complete.
            let _ = self.find_rejected(&singles, rejected);
        }
    }

    /// The paper's actions that the search for acceptable ones never looks at.
    fn find_rejected(
        &mut self,
        singles: &Singles,
        rejected: &mut Vec<Rejected>,
    ) -> Result<(), Exhausted> {
        let (judge, missing) = (&mut self.judge, self.missing);
        let reasoner = judge.expert.reasoner();
        judge.set_budget(&self.budget.share(0.25));
        let mut leaves = Leaves::new(judge, singles, missing, Pruning::Nothing);
        let _ = leaves.search();
        let Leaves { mut actions, merging, .. } = leaves;
        for relation in merging {
            if judge.repairs(&[relation], missing)? {
                actions.push(RepairingAction { relations: vec![relation] });
            }
        }
        action::sort(&mut actions, missing, &reasoner.ontology().terms);
        for action in action::drop_covered(actions, reasoner.taxonomy(), self.budget)? {
            if rejected.iter().all(|known| known.action != action) {
                let objection = judge.objection(&action.relations, Some(missing))?;
                rejected.extend(objection.map(|objection| Rejected { action, objection }));
            }
        }
        Ok(())
    }
}
