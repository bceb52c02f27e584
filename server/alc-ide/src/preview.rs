//! What a change would bring, before it is made.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel, Difference, Exhausted};
use rustc_hash::FxHashSet;

use crate::analysis::Logic;
use crate::{Analysis, Cancelled, IsA, Preview, Refusal};

/// Of more relations than this, a preview gives the count and the most general.
const MOST_LISTED: usize = 10;

impl Analysis {
    pub fn preview(&self, relations: &[IsA], cancel: &Cancel) -> Result<Preview, Refusal> {
        self.checked_preview(self.logic()?, &self.relations(relations)?, None, cancel)
    }

    pub(crate) fn checked_preview(
        &self,
        logic: &Logic,
        relations: &[Relation],
        missing: Option<Relation>,
        cancel: &Cancel,
    ) -> Result<Preview, Refusal> {
        let budget = self.budget(cancel);
        let preview = match logic.objection(relations, &budget)? {
            Some(objection) => Preview {
                objection: Some(format!("it would {}", self.harm(objection))),
                complete: true,
                ..Preview::default()
            },
            None => self.action_preview(logic, relations, missing, &budget),
        };
        Cancelled::check(cancel)?;
        Ok(preview)
    }

    /// For an acceptable action. `missing` is the relation that it is known to repair.
    pub(crate) fn action_preview(
        &self,
        logic: &Logic,
        action: &[Relation],
        missing: Option<Relation>,
        budget: &Budget,
    ) -> Preview {
        let mut session = logic.reasoner.session(budget);
        let preview = session.difference(action).and_then(|difference| {
            let repairs =
                |goal| Ok(session.entails(action, goal)? && !logic.entails(&[], goal, budget)?);
            self.preview_of(logic, difference, action, missing, repairs)
        });
        preview.unwrap_or_default()
    }

    /// `added` are the is-a relations that the change states. A difference says nothing of complex
    /// concepts, so `repairs` is asked whether a `@missing` with one on its right newly follows.
    pub(crate) fn preview_of(
        &self,
        logic: &Logic,
        difference: Difference,
        added: &[Relation],
        missing: Option<Relation>,
        mut repairs: impl FnMut(Relation) -> Result<bool, Exhausted>,
    ) -> Result<Preview, Exhausted> {
        let alc_abduction::Preview { difference, principal_gains, principal_losses, merged } =
            alc_abduction::Preview::new(&logic.reasoner, difference);
        let gained: FxHashSet<Relation> = difference.gained.iter().copied().collect();
        let is_other = |it: &Relation| Some(*it) != missing && logic.missing.contains(it);
        let mut also_repairs: Vec<_> = difference.gained.iter().copied().filter(is_other).collect();
        for other in logic.complex_missing.iter().copied().filter(is_other) {
            also_repairs.extend(repairs(other)?.then_some(other));
        }
        also_repairs.sort_by_key(|other| other.spelled(self.document().terms()));
        also_repairs.dedup();
        let mut expected: Vec<_> = added
            .iter()
            .chain(&missing)
            .chain(&also_repairs)
            .copied()
            .filter(|it| gained.contains(it))
            .collect();
        expected.sort_by_key(|relation| relation.spelled(self.document().terms()));
        expected.dedup();
        let further = self.most_general(logic, &principal_gains, &difference.gained, &expected);
        let name = |name| self.document().name(name).to_owned();
        Ok(Preview {
            objection: None,
            gained_count: gained.len(),
            expected: expected.len(),
            gained: expected.iter().map(|&relation| self.named(relation)).chain(further).collect(),
            lost_count: difference.lost.len(),
            lost: self.most_general(logic, &principal_losses, &difference.lost, &[]),
            equivalent: merged.into_iter().map(|(one, other)| (name(one), name(other))).collect(),
            also_repairs: also_repairs.into_iter().map(|relation| self.named(relation)).collect(),
            complete: true,
        })
    }

    /// The `principal` ones of `all`, and then those of the others that are about the widest concepts.
    fn most_general(
        &self,
        logic: &Logic,
        principal: &[Relation],
        all: &[Relation],
        except: &[Relation],
    ) -> Vec<IsA> {
        let mut listed: Vec<_> =
            principal.iter().copied().filter(|it| !except.contains(it)).take(MOST_LISTED).collect();
        let depth = |name| logic.reasoner.taxonomy().ancestor_count(name);
        let rank = |it: &Relation| {
            (depth(it.sub), Reverse(depth(it.sup)), it.spelled(self.document().terms()), *it)
        };
        let mut others: BinaryHeap<_> = all
            .iter()
            .filter(|it| !except.contains(it) && !listed.contains(it))
            .map(rank)
            .map(Reverse)
            .collect();
        listed.extend(
            std::iter::from_fn(|| others.pop())
                .take(MOST_LISTED - listed.len())
                .map(|Reverse((.., it))| it),
        );
        listed.into_iter().map(|relation| self.named(relation)).collect()
    }

    /// `makes A equivalent to B`, where the action does.
    pub(crate) fn merges(
        &self,
        logic: &Logic,
        action: &[Relation],
        cancel: &Cancel,
    ) -> Option<String> {
        self.merging(&self.action_preview(logic, action, None, &self.budget(cancel)))
    }
}
