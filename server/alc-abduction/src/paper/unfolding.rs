//! Unfolding on demand: what a name, or its negation, stands for.

use alc_logic::{Axiom, Concept, Name, Ontology, Shape, Terms};
use rustc_hash::FxHashMap;

/// How a concept with only `⊑` statements is unfolded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitives {
    /// As in the paper's figures: `A ⊑ C` is read as `A ≐ C ⊓ A‾`.
    WithRemainders,
    /// As in rule R2: `¬A` does not unfold.
    OneWay,
}

#[derive(Default)]
struct RightSides {
    inclusions: Vec<Concept>,
    definitions: Vec<Concept>,
}

pub(super) struct Unfolding {
    pub(super) terms: Terms,
    right_sides: FxHashMap<Name, RightSides>,
    primitives: Primitives,
    remainders: FxHashMap<Name, Concept>,
}

impl Unfolding {
    pub(super) fn new(ontology: &Ontology, primitives: Primitives) -> Self {
        let mut right_sides = FxHashMap::<Name, RightSides>::default();
        for axiom in &ontology.axioms {
            let (Axiom::SubClass(left, right) | Axiom::Equivalent(left, right)) = *axiom else {
                continue;
            };
            let Some(name) = ontology.terms.as_name(left) else { continue };
            match axiom {
                Axiom::Equivalent(..) => {
                    right_sides.entry(name).or_default().definitions.push(right)
                }
                _ if right == Concept::TOP => {}
                _ => right_sides.entry(name).or_default().inclusions.push(right),
            }
        }
        Self {
            terms: ontology.terms.clone(),
            right_sides,
            primitives,
            remainders: FxHashMap::default(),
        }
    }

    /// `None` for an atomic concept, and for what is no name or negated name.
    pub(super) fn unfold(&mut self, literal: Concept) -> Option<Concept> {
        let (name, negated) = match self.terms.shape(literal) {
            Shape::Name(name) => (name, false),
            Shape::NotName(name) => (name, true),
            _ => return None,
        };
        let RightSides { inclusions, definitions } = self.right_sides.get(&name)?;
        if definitions.is_empty() && self.primitives == Primitives::WithRemainders {
            let remainder = *self
                .remainders
                .entry(name)
                .or_insert_with(|| fresh_remainder(&mut self.terms, name));
            let definition = self.terms.and(inclusions.iter().copied().chain([remainder]));
            return Some(if negated { !definition } else { definition });
        }
        let unfolded = if negated {
            self.terms.and(definitions.iter().map(|&definition| !definition))
        } else {
            self.terms.and(inclusions.iter().chain(definitions).copied())
        };
        (unfolded != Concept::TOP).then_some(unfolded)
    }
}

fn fresh_remainder(terms: &mut Terms, name: Name) -> Concept {
    let mut text = terms.name(name).to_owned();
    while terms.find_name(&text).is_some() {
        text.push('‾');
    }
    let remainder = terms.intern_name(&text);
    terms.named(remainder)
}
