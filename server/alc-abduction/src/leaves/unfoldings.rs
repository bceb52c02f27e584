//! What a name unfolds to under rule R2: all its right sides, and if negated, its negated definitions.

use alc_logic::{Axiom, Concept, Grouped, Name, NameSet, Ontology, Shape, Terms};

#[derive(Debug)]
pub(crate) struct Unfoldings {
    /// By the concept of a name or of its complement.
    bodies: Grouped<Concept>,
    /// The names that unfold, at any depth, to a complement or `⊥`.
    negative: NameSet,
}

impl Unfoldings {
    pub(crate) fn new(ontology: &Ontology) -> Self {
        let terms = &ontology.terms;
        let mut pairs = Vec::new();
        let mut todo = Vec::new();
        for axiom in &ontology.axioms {
            let (Axiom::SubClass(left, body) | Axiom::Equivalent(left, body)) = *axiom else {
                continue;
            };
            let Some(name) = terms.as_name(left) else { continue };
            pairs.push((left.index(), body));
            pairs
                .extend(matches!(axiom, Axiom::Equivalent(..)).then_some(((!left).index(), !body)));
            todo.extend(any_leaf(terms, body, &mut |leaf| leaf.is_none()).then_some(name));
        }
        let bodies = Grouped::new(terms.concept_count(), pairs.iter().copied());
        let mut negative = NameSet::default();
        if !todo.is_empty() {
            let mut uses = Vec::new();
            for user in (0..terms.name_count()).map(Name::from_index) {
                for &body in bodies.get(terms.named(user).index()) {
                    any_leaf(terms, body, &mut |leaf| {
                        uses.extend(leaf.map(|used| (used.index(), user)));
                        false
                    });
                }
            }
            let users = Grouped::new(terms.name_count(), uses.iter().copied());
            while let Some(name) = todo.pop() {
                if negative.insert(name) {
                    todo.extend(users.get(name.index()));
                }
            }
        }
        Self { bodies, negative }
    }

    pub(super) fn of(&self, concept: Concept) -> &[Concept] {
        self.bodies.get(concept.index())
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
