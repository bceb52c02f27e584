//! Decides whether an action repairs, and whether it is acceptable.

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted, Footprint, Session};
use rustc_hash::FxHashMap;

use crate::action::RepairingAction;
use crate::expert::Expert;
use crate::objection::{Objection, entailed_among, harm};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejected {
    pub action: RepairingAction,
    pub objection: Objection,
}

pub struct Judge<'a> {
    pub(crate) expert: &'a Expert,
    pub(crate) session: Session<'a>,
    validated: Option<Session<'a>>,
    /// Whether each action that has been weighed is harmless.
    verdicts: FxHashMap<RepairingAction, bool>,
}

impl Expert {
    /// For checking actions. Making one costs little, but using one for many costs less.
    pub fn judge(&self, budget: &Budget) -> Judge<'_> {
        let validated = self.weighed.as_ref().ok().and_then(|weighed| weighed.validated.as_ref());
        let validated = validated.map(|reasoner| reasoner.session(budget));
        let session = self.reasoner().session(budget);
        Judge { expert: self, session, validated, verdicts: FxHashMap::default() }
    }
}

impl<'a> Judge<'a> {
    /// The ontology alone, without the `@correct` relations.
    pub fn session(&mut self) -> &mut Session<'a> {
        &mut self.session
    }

    pub fn repairs(
        &mut self,
        relations: &[Relation],
        missing: Relation,
    ) -> Result<bool, Exhausted> {
        self.session.entails(relations, missing)
    }

    /// Whether `missing` follows with one of the relations left out.
    pub fn has_needless(
        &mut self,
        relations: &[Relation],
        missing: Relation,
    ) -> Result<bool, Exhausted> {
        for at in 0..relations.len() {
            if self.repairs(&[&relations[..at], &relations[at + 1..]].concat(), missing)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `None` if the relations are acceptable. `missing` is the relation that they are to repair.
    pub fn objection(
        &mut self,
        relations: &[Relation],
        missing: Option<Relation>,
    ) -> Result<Option<Objection>, Exhausted> {
        let expert = self.expert;
        let (session, forbidden) = self.validating()?;
        let each = || relations.iter().copied();
        Ok(harm(session, relations, forbidden)?
            .or_else(|| {
                each()
                    .find(|&relation| expert.merges(relation, missing))
                    .map(Objection::Equivalence)
            })
            .or_else(|| {
                each()
                    .find(|relation| expert.marks().keep.contains(relation.sub))
                    .map(Objection::Kept)
            }))
    }

    /// Whether the relations neither empty a concept nor entail a `@wrong` relation. Cheaper than
    /// [`Self::objection`] where they do.
    pub fn is_harmless(&mut self, relations: &[Relation]) -> Result<bool, Exhausted> {
        let (session, forbidden) = self.validating()?;
        Ok(entailed_among(session, relations, forbidden)?.is_none()
            && session.is_coherent(relations)?)
    }

    /// The part of [`Self::is_harmless`] that does not look at the concepts below `relation.sub`.
    pub(crate) fn is_plainly_harmful(&mut self, relation: Relation) -> Result<bool, Exhausted> {
        let (session, forbidden) = self.validating()?;
        Ok(!session.is_satisfiable(&[relation], relation.sub)?
            || entailed_among(session, &[relation], forbidden)?.is_some())
    }

    /// Sorts eligible actions into the harmless and the others, in order. When the budget ends,
    /// those that are known to be harmless by then are still given.
    pub(crate) fn sort_out(
        &mut self,
        actions: &[RepairingAction],
        harmless: &mut Vec<RepairingAction>,
        rejected: Option<&mut Vec<Rejected>>,
    ) -> Result<(), Exhausted> {
        let outcome = self.weigh(actions);
        harmless.extend(
            actions.iter().filter(|&action| self.verdicts.get(action) == Some(&true)).cloned(),
        );
        outcome?;
        let Some(rejected) = rejected else { return Ok(()) };
        for action in actions {
            if !self.verdicts[action] {
                let objection = self.objection(&action.relations, None)?;
                rejected.extend(
                    objection.map(|objection| Rejected { action: action.clone(), objection }),
                );
            }
        }
        Ok(())
    }

    /// Finds out which actions are harmless, and remembers it. Harm only grows with more
    /// relations, so one check can clear a whole batch.
    pub(crate) fn weigh(&mut self, actions: &[RepairingAction]) -> Result<(), Exhausted> {
        let mut unknown: Vec<_> =
            actions.iter().filter(|&action| !self.verdicts.contains_key(action)).collect();
        // Right sides from one branch of the hierarchy seldom clash with each other.
        let taxonomy = self.expert.reasoner().taxonomy();
        unknown.sort_by_cached_key(|action| {
            let [Relation { sub, sup }] = action.relations[..] else { return (true, None) };
            let mut branch = taxonomy.ancestors(sup);
            branch.sort_by_cached_key(|&name| (taxonomy.ancestor_count(name), name));
            (false, Some((taxonomy.ancestor_count(sub).wrapping_neg(), sub, branch)))
        });
        let largest = self.expert.reasoner().thresholds().largest_batch;
        let mut batches: Vec<_> = unknown.chunks(largest).rev().collect();
        while let Some(batch) = batches.pop() {
            let mut relations: Vec<_> =
                batch.iter().flat_map(|action| action.relations.clone()).collect();
            relations.sort_unstable();
            relations.dedup();
            let is_harmless = self.is_harmless(&relations)?;
            if is_harmless || batch.len() == 1 {
                self.verdicts.extend(batch.iter().map(|&action| (action.clone(), is_harmless)));
            } else {
                let (front, back) = batch.split_at(batch.len() / 2);
                batches.extend([back, front]);
            }
        }
        Ok(())
    }

    pub fn set_budget(&mut self, budget: &Budget) {
        self.validated
            .iter_mut()
            .chain([&mut self.session])
            .for_each(|session| session.set_budget(budget.clone()));
    }

    /// All that this judge's answers depend on, provided that the marks stay the same.
    pub fn into_footprint(mut self) -> Footprint {
        let marks = self.expert.marks();
        marks.correct.iter().chain(&marks.wrong).for_each(|mark| self.session.depend_on(mark.sub));
        let is_plain = self.validated.is_none() && self.expert.conflicts().is_empty();
        if is_plain { self.session.into_footprint() } else { Footprint::unbounded() }
    }

    fn validating(&mut self) -> Result<(&mut Session<'a>, &'a [Relation]), Exhausted> {
        let weighed = self.expert.weighed.as_ref().map_err(|&exhausted| exhausted)?;
        Ok((self.validated.as_mut().unwrap_or(&mut self.session), &weighed.forbidden))
    }
}
