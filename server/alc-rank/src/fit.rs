//! The measures of a pair as the repair of one missing relation.

use std::rc::Rc;

use alc_logic::{Name, Relation};

use crate::index::Index;
use crate::measures::{log, measures, share};
use crate::peers::first;
use crate::profile::{Child, Parent};

measures! {
    /// Of how `sub ⊑ sup` would repair a missing relation `A ⊑ B`.
    Fit {
        /// `sub` is A.
        sub_is_a,
        /// `sup` is B.
        sup_is_b,
        /// Both.
        is_missing_itself,
        /// `A ⊑ sub` follows.
        sub_above_a,
        /// `sup ⊑ B` follows.
        sup_below_b,
        /// Both, so it repairs by transitivity.
        is_path,
        /// Of the relations that a path would newly entail, any of which might have been asked.
        path_gains,
        /// The concepts from A up to `sub`.
        steps_from_a,
        /// The concepts from `sup` up to B.
        steps_to_b,
        /// `sub` is a parent of A.
        sub_is_parent_of_a,
        /// `sup` is a child of B.
        sup_is_child_of_b,
        /// An action has `sub` itself on its left, and not just a concept below it.
        sub_is_weakest,
        /// That action has `sup` itself on its right.
        sup_is_weakest,
        /// The statements about A name `sub`.
        sub_in_a,
        /// Those about B name `sup`.
        sup_in_b,
        /// B has a definition.
        b_is_defined,
        /// A has one.
        a_is_defined,
        /// The concepts above B.
        b_ancestors,
        /// The children of B.
        b_children,
        /// The words that `sub` and A share.
        sub_like_a,
        /// The words that `sup` and B share.
        sup_like_b,
        /// The words that `sup` and A share, where `sub` is not A.
        sup_like_a,
        /// The words that `sub` and B share, where `sup` is not B.
        sub_like_b,
        /// How much of the name of `sup` the prose about A has.
        sup_in_prose_of_a,
        /// The two names differ in the same words as those of A and B.
        same_difference,
        /// How much of what tells A from B is in the name of `sub`.
        sub_has_a_words,
        /// How much of what tells B from A is in the name of `sup`.
        sup_has_b_words,
    }
}

/// A missing relation, with the profile of its left side.
pub(crate) struct Asked {
    pub(crate) relation: Relation,
    pub(crate) subject: Rc<Child>,
}

impl Fit {
    /// All but what the actions say.
    pub(crate) fn new(index: &Index, asked: &Asked, child: &Child, parent: &Parent) -> Self {
        let (taxonomy, told, Relation { sub: a, sup: b }) =
            (index.taxonomy(), index.told(), asked.relation);
        let relation @ Relation { sub, sup } = Relation::new(child.name, parent.name);
        let (sub_above_a, sup_below_b) =
            (asked.subject.ancestors.contains(&sub), parent.ancestors.contains(&b));
        let is_path = sub_above_a && sup_below_b;
        let new_ancestors = parent.ancestors.iter().filter(|it| !child.ancestors.contains(it));
        let gains = if is_path { child.descendant_count * new_ancestors.count() } else { 0 };
        let steps = |is_below: bool, low, high| {
            let [low, high] = [low, high].map(|it| taxonomy.ancestor_count(it));
            if is_below { log(low.saturating_sub(high)) } else { 0.0 }
        };
        let is_in = |name, holder: Name| {
            first(told.uses_in(holder)).iter().any(|it| it.filler == name)
                || first(told.conditions(holder)).contains(&index.terms().named(name))
        };
        let (words, bag) = (|name| index.vocabulary.words(name), |name| index.label(name).bag);
        // How much of what tells `own` from `other` is in `name`.
        let has_words = |name, own, other| {
            let telling = words(own).iter().filter(|it| !words(other).contains(it));
            share(
                index.total(telling.clone().filter(|it| words(name).contains(it))),
                index.total(telling),
            )
        };
        let is_itself = relation == asked.relation;
        Self {
            sub_is_a: (sub == a).into(),
            sup_is_b: (sup == b).into(),
            is_missing_itself: is_itself.into(),
            sub_above_a: sub_above_a.into(),
            sup_below_b: sup_below_b.into(),
            is_path: is_path.into(),
            path_gains: if is_itself { 0.0 } else { (gains.max(2) as f32 - 1.0).ln() },
            steps_from_a: steps(sub_above_a, a, sub),
            steps_to_b: steps(sup_below_b, sup, b),
            sub_is_parent_of_a: taxonomy.parents(a).contains(&sub).into(),
            sup_is_child_of_b: taxonomy.parents(sup).contains(&b).into(),
            sub_in_a: is_in(sub, a).into(),
            sup_in_b: is_in(sup, b).into(),
            b_is_defined: told.is_defined(b).into(),
            a_is_defined: told.is_defined(a).into(),
            b_ancestors: log(taxonomy.ancestor_count(b)),
            b_children: log(taxonomy.children(b).len()),
            sub_like_a: index.similarity(sub, a),
            sup_like_b: index.similarity(sup, b),
            sup_like_a: if sub == a { 0.0 } else { index.similarity(sup, a) },
            sub_like_b: if sup == b { 0.0 } else { index.similarity(sub, b) },
            sup_in_prose_of_a: asked.subject.prose.has(index, sup),
            same_difference: (!is_itself && bag(sub) - bag(sup) == bag(a) - bag(b)).into(),
            sub_has_a_words: has_words(sub, a, b),
            sup_has_b_words: has_words(sup, b, a),
            ..Self::default()
        }
    }
}
