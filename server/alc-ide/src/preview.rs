//! What a change would bring, before it is made.

use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel, Difference, Exhausted};
use alc_syntax::Tag;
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
            self.preview_of(logic, &difference, action, missing, repairs)
        });
        preview.unwrap_or_default()
    }

    /// `added` are the is-a relations that the change states. A difference says nothing of complex
    /// concepts, so `repairs` is asked whether a `@missing` with one on its right newly follows.
    pub(crate) fn preview_of(
        &self,
        logic: &Logic,
        difference: &Difference,
        added: &[Relation],
        missing: Option<Relation>,
        mut repairs: impl FnMut(Relation) -> Result<bool, Exhausted>,
    ) -> Result<Preview, Exhausted> {
        let gained: FxHashSet<Relation> = difference.gained.iter().copied().collect();
        let mut also_repairs = Vec::new();
        for other in self.document().marked(Tag::Missing).filter(|&other| Some(other) != missing) {
            if (gained.contains(&other) || self.document().is_goal(other.sup) && repairs(other)?)
                && !also_repairs.contains(&other)
            {
                also_repairs.push(other);
            }
        }
        let mut expected: Vec<_> = added
            .iter()
            .chain(&missing)
            .chain(&also_repairs)
            .copied()
            .filter(|it| gained.contains(it))
            .collect();
        expected.sort_by_key(|relation| relation.spelled(self.document().terms()));
        expected.dedup();
        let further = self.most_general(logic, &gained, &expected);

        let taxonomy = logic.reasoner.taxonomy();
        let merges = |it: &&Relation| {
            taxonomy.is_a(it.sup, it.sub) || gained.contains(&Relation::new(it.sup, it.sub))
        };
        let pairs = difference.gained.iter().filter(merges).map(|&merging| self.named(merging));
        let mut equivalent: Vec<_> =
            pairs.map(|IsA { sub, sup }| if sub < sup { (sub, sup) } else { (sup, sub) }).collect();
        equivalent.sort();
        equivalent.dedup();
        Ok(Preview {
            objection: None,
            gained_count: gained.len(),
            expected: expected.len(),
            gained: expected.iter().map(|&relation| self.named(relation)).chain(further).collect(),
            lost_count: difference.lost.len(),
            lost: self.most_general(logic, &difference.lost.iter().copied().collect(), &[]),
            equivalent,
            also_repairs: also_repairs.into_iter().map(|relation| self.named(relation)).collect(),
            complete: true,
        })
    }

    /// First those that are no weakening of another, and among equals those about the widest concept.
    pub(crate) fn most_general(
        &self,
        logic: &Logic,
        relations: &FxHashSet<Relation>,
        except: &[Relation],
    ) -> Vec<IsA> {
        let taxonomy = logic.reasoner.taxonomy();
        let widened = |it: &Relation| {
            taxonomy.parents(it.sup).iter().map(|&sup| Relation { sup, ..*it }).collect::<Vec<_>>()
        };
        let weaker_on_the_right: FxHashSet<_> = relations.iter().flat_map(widened).collect();
        let rank = |it: &Relation| {
            let weaker_on_the_left = taxonomy
                .parents(it.sub)
                .iter()
                .any(|&sub| relations.contains(&Relation { sub, ..*it }));
            (
                weaker_on_the_left || weaker_on_the_right.contains(it),
                taxonomy.ancestor_count(it.sub),
                it.spelled(self.document().terms()),
                *it,
            )
        };
        let mut ranked: Vec<_> =
            relations.iter().filter(|it| !except.contains(it)).map(rank).collect();
        if ranked.len() > MOST_LISTED {
            ranked.select_nth_unstable(MOST_LISTED);
            ranked.truncate(MOST_LISTED);
        }
        ranked.sort_unstable();
        ranked.into_iter().map(|(.., relation)| self.named(relation)).collect()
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
