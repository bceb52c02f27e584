//! What a repair does beside repairing, as far as ranking can afford to find out.
//!
//! The whole difference that a relation makes can cost as much as classifying. So where it reaches
//! far, only the likely places are tried. Whatever is reported, the reasoner has confirmed.

use alc_logic::{Name, Relation};
use alc_reasoner::{Difference, Exhausted, Session};
use rustc_hash::FxHashSet;

use crate::index::Index;
use crate::peers::first;
use crate::question::Question;

/// The whole difference is worked out for relations that reach at most this many concepts.
const NEAR_REACH: usize = 64;
/// The most definitions that are tried for a merge, and the most other missing relations that are
/// put to the reasoner.
const MOST_TRIED: usize = 32;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// How many other missing relations it is seen to repair.
    pub also_repairs: usize,
    /// All that newly follows, where all was sought.
    pub difference: Option<Difference>,
    /// Two concepts that it makes equivalent.
    pub merges: Option<Relation>,
}

impl Index {
    pub(crate) fn effects(
        &self,
        session: &mut Session<'_>,
        question: &Question<'_>,
        relations: &[Relation],
    ) -> Result<Effects, Exhausted> {
        let difference =
            self.stays_near(relations).then(|| session.difference(relations)).transpose()?;
        let mut gained = FxHashSet::default();
        if let Some(whole) = &difference {
            gained.extend(&whole.gained);
        } else {
            let (direct, suspected) = self.suspects(question, relations);
            gained.extend(direct);
            for suspect in suspected {
                if !gained.contains(&suspect) && session.entails(relations, suspect)? {
                    gained.insert(suspect);
                }
            }
        }
        let is_merging = |it: &&Relation| {
            gained.contains(&Relation::new(it.sup, it.sub)) || self.taxonomy().is_a(it.sup, it.sub)
        };
        Ok(Effects {
            also_repairs: gained
                .intersection(question.marked)
                .filter(|&&it| it != question.missing)
                .count(),
            difference,
            merges: gained
                .iter()
                .filter(is_merging)
                .copied()
                .min_by_key(|it| it.spelled(self.terms())),
        })
    }

    /// Whether few concepts are below the left sides or built from them, at any remove.
    fn stays_near(&self, relations: &[Relation]) -> bool {
        let mut due: Vec<_> = relations.iter().map(|it| it.sub).collect();
        let mut reached = FxHashSet::default();
        while let Some(name) = due.pop() {
            if reached.insert(name) {
                due.extend(self.taxonomy().children(name));
                due.extend(self.told().uses_of(name).iter().map(|it| it.owner));
            }
            if reached.len() > NEAR_REACH {
                return false;
            }
        }
        true
    }

    /// Of the marked relations and those that would merge two concepts: the ones that newly follow
    /// by transitivity, and ones that may follow through a definition.
    fn suspects(
        &self,
        question: &Question<'_>,
        relations: &[Relation],
    ) -> (Vec<Relation>, Vec<Relation>) {
        let (taxonomy, told) = (self.taxonomy(), self.told());
        let is_new =
            |it: &Relation| taxonomy.placed().contains(it.sup) && !taxonomy.is_a(it.sub, it.sup);
        let (mut direct, mut definitions) = (relations.to_vec(), Vec::new());
        for &Relation { sub, sup } in relations {
            let (known, mut new) = (self.above(sub), self.above(sup));
            new.retain(|name| !known.contains(name));
            if question.marked.len() > 1 {
                let below = self.below(sub).into_iter();
                let pairs = below.flat_map(|sub| new.iter().map(move |&sup| Relation { sub, sup }));
                direct.extend(pairs.filter(|it| question.marked.contains(it) && is_new(it)));
            }
            for name in new {
                let users = told.uses_of(name).iter().map(|it| it.owner);
                let near = users.chain(taxonomy.children(name).iter().copied());
                definitions.extend(near.filter(|&it| told.is_defined(it)));
            }
        }
        definitions.sort_unstable_by_key(|&name| self.lot(name));
        definitions.dedup();
        // Two concepts merge where a parent comes to meet the definition of its child.
        let converses = |&child: &Name| {
            taxonomy.parents(child).iter().map(move |&parent| Relation::new(parent, child))
        };
        let mut suspected: Vec<_> =
            definitions.iter().take(MOST_TRIED).flat_map(converses).collect();
        if question.marked.len() <= MOST_TRIED {
            suspected.extend(
                question
                    .marked
                    .iter()
                    .filter(|it| **it != question.missing && told.is_defined(it.sup) && is_new(it)),
            );
        }
        let gains = |name: Name| relations.iter().any(|it| taxonomy.is_a(name, it.sub));
        suspected.retain(|it| {
            gains(it.sub) || first(told.uses_in(it.sub)).iter().any(|it| gains(it.filler))
        });
        if taxonomy.is_a(question.missing.sup, question.missing.sub) {
            direct.push(question.missing);
        }
        (direct, suspected)
    }
}
