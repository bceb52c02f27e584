//! What a name unfolds to under rule R2: all its right sides, and if negated, its negated definitions.

use std::sync::Arc;

use alc_logic::{Concept, Grouped, Name, NameSet, Shape, Terms};
use alc_reasoner::Reasoner;

#[derive(Debug)]
pub(crate) struct Unfoldings {
    reasoner: Arc<Reasoner>,
    /// The names that unfold, at any depth, to a complement or `⊥`.
    negative: NameSet,
}

impl Unfoldings {
    pub(crate) fn new(reasoner: &Arc<Reasoner>) -> Self {
        let (terms, told) = (&reasoner.ontology().terms, reasoner.told());
        let statements = terms.names().flat_map(|name| told.necessary(name));
        let negating =
            statements.clone().filter(|it| any_leaf(terms, it.body, &mut |it| it.is_none()));
        let mut todo: Vec<_> = negating.map(|it| it.owner).collect();
        let (mut negative, mut uses) = (NameSet::default(), Vec::new());
        for statement in statements.take_while(|_| !todo.is_empty()) {
            any_leaf(terms, statement.body, &mut |leaf| {
                uses.extend(leaf.map(|used| (used.index(), statement.owner)));
                false
            });
        }
        let users = Grouped::new(terms.name_count(), uses.iter().copied());
        while let Some(name) = todo.pop() {
            if negative.insert(name) {
                todo.extend(users.get(name.index()));
            }
        }
        Self { reasoner: Arc::clone(reasoner), negative }
    }

    pub(super) fn of(&self, concept: Concept) -> impl Iterator<Item = Concept> {
        let (terms, told) = (&self.reasoner.ontology().terms, self.reasoner.told());
        let [held, negated] = [concept, !concept]
            .map(|it| terms.as_name(it).map_or(&[][..], |name| told.necessary(name)));
        let definitions = negated.iter().filter(|it| it.is_equivalence);
        held.iter().map(|it| it.body).chain(definitions.map(|it| !it.body))
    }

    /// An individual that holds only concepts for which this is false cannot be closed.
    pub(super) fn may_negate(&self, terms: &Terms, concept: Concept) -> bool {
        any_leaf(terms, concept, &mut |leaf| leaf.is_none_or(|name| self.negative.contains(name)))
    }
}

/// Tests the names in `concept`, with `None` for each complement and `⊥`.
fn any_leaf(terms: &Terms, concept: Concept, test: &mut impl FnMut(Option<Name>) -> bool) -> bool {
    match terms.shape(concept) {
        Shape::Name(name) => test(Some(name)),
        Shape::Bottom | Shape::NotName(_) => test(None),
        Shape::And(mut parts) | Shape::Or(mut parts) => {
            parts.any(|part| any_leaf(terms, part, test))
        }
        Shape::Some(_, filler) | Shape::All(_, filler) => any_leaf(terms, filler, test),
        _ => false,
    }
}
