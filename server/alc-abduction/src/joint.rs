//! Actions that repair several missing relations at once.

use std::collections::BTreeSet;

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted};

use crate::action::RepairingAction;
use crate::expert::Expert;
use crate::judge::Judge;
use crate::objection::Objection;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Joint {
    /// Smallest first, and then those made of earlier choices.
    pub actions: Vec<RepairingAction>,
    pub complete: bool,
    /// Whether the budget ended. A limit on their number also makes them incomplete.
    pub is_cut_short: bool,
}

#[derive(Clone, Default)]
struct Union {
    relations: BTreeSet<Relation>,
    /// The sum of the chosen actions' positions in their lists.
    lateness: usize,
}

impl Union {
    fn includes(&self, action: &RepairingAction) -> bool {
        action.relations.iter().all(|relation| self.relations.contains(relation))
    }
}

impl Expert {
    /// The acceptable unions of one action from each list that are minimal under inclusion; at most
    /// `limit`. Each list holds acceptable actions, the preferred first.
    pub fn joint(&self, choices: &[&[RepairingAction]], limit: usize, budget: &Budget) -> Joint {
        let mut beam = Beam { judge: self.judge(budget), choices, budget };
        let mut best = Joint::default();
        let widest = self.reasoner().thresholds().widest_beam;
        // A narrow beam first, so that there is an answer if the time runs out.
        for width in [1, limit.saturating_mul(4).min(widest), widest] {
            let Ok(joint) = beam.run(width) else {
                best.is_cut_short = true;
                break;
            };
            best = joint;
            if best.complete || (width > 1 && best.actions.len() >= limit) {
                break;
            }
        }
        best.complete &= best.actions.len() <= limit;
        best.actions.truncate(limit);
        best
    }

    /// Why `relations` are not acceptable together. Each that `is_missing` may merge its two concepts.
    pub fn joint_objection(
        &self,
        relations: &[Relation],
        is_missing: impl Fn(Relation) -> bool,
        budget: &Budget,
    ) -> Result<Option<Objection>, Exhausted> {
        let objection = self.judge(budget).objection(relations, None)?;
        let Some(Objection::Equivalence(_)) = objection else { return Ok(objection) };
        let each = || relations.iter().copied();
        let merging = each().find(|&it| !is_missing(it) && self.merges(it, None));
        let kept = each().find(|it| self.marks().keep.contains(it.sub));
        Ok(merging.map(Objection::Equivalence).or(kept.map(Objection::Kept)))
    }
}

struct Beam<'a> {
    judge: Judge<'a>,
    choices: &'a [&'a [RepairingAction]],
    budget: &'a Budget,
}

impl Beam<'_> {
    fn run(&mut self, width: usize) -> Result<Joint, Exhausted> {
        let all: BTreeSet<_> = self
            .choices
            .iter()
            .copied()
            .flatten()
            .flat_map(|action| action.relations.clone())
            .collect();
        let all_go_together = self.judge.is_harmless(&Vec::from_iter(all))?;
        let (mut beam, mut complete) = (vec![Union::default()], true);
        for actions in self.choices {
            let mut grown = self.grow(&beam, actions)?;
            // Among equals, a relation that serves two actions is likelier to be the true cause.
            let added = |size: usize, union: usize| size - beam[union].relations.len();
            grown.sort_by_key(|&(size, lateness, union, _)| (size, lateness, added(size, union)));
            let mut next: Vec<Union> = Vec::new();
            for (_, lateness, union, action) in grown {
                self.budget.check()?;
                let relations =
                    beam[union].relations.iter().chain(&action.relations).copied().collect();
                if next.iter().any(|other| other.relations.is_subset(&relations)) {
                    continue;
                }
                if next.len() == width {
                    complete = false;
                    break;
                }
                if all_go_together
                    || self.judge.is_harmless(&Vec::from_iter(relations.iter().copied()))?
                {
                    next.push(Union { relations, lateness });
                }
            }
            beam = next;
        }
        let terms = &self.judge.expert.reasoner().ontology().terms;
        let mut actions = Vec::new();
        for mut union in beam.into_iter().filter(|union| !union.relations.is_empty()) {
            self.budget.check()?;
            if !complete {
                let in_order = RepairingAction::new(union.relations.clone(), terms);
                self.trim(&mut union, in_order);
            }
            let action = RepairingAction::new(union.relations, terms);
            actions.extend((!actions.contains(&action)).then_some(action));
        }
        actions.sort_by_key(|action| action.relations.len());
        Ok(Joint { actions, complete, is_cut_short: false })
    }

    /// Each way to extend a union, as its size, its lateness, and what it is made of.
    fn grow<'a>(
        &self,
        beam: &[Union],
        actions: &'a [RepairingAction],
    ) -> Result<Vec<(usize, usize, usize, &'a RepairingAction)>, Exhausted> {
        let mut grown = Vec::new();
        for (place, union) in beam.iter().enumerate() {
            self.budget.check()?;
            let included = actions.iter().position(|action| union.includes(action));
            let tried = included.map_or(0..actions.len(), |position| position..position + 1);
            grown.extend(tried.map(|position| {
                let added = actions[position]
                    .relations
                    .iter()
                    .filter(|relation| !union.relations.contains(relation));
                (
                    union.relations.len() + added.count(),
                    union.lateness + position,
                    place,
                    &actions[position],
                )
            }));
        }
        Ok(grown)
    }

    /// The beam may have dropped a smaller union, so spare what is not needed.
    fn trim(&self, union: &mut Union, in_order: RepairingAction) {
        for relation in in_order.relations {
            union.relations.remove(&relation);
            if !self
                .choices
                .iter()
                .all(|actions| actions.iter().any(|action| union.includes(action)))
            {
                union.relations.insert(relation);
            }
        }
    }
}
