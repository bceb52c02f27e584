//! All that a concept is told to be, by its own statements and by those that it inherits.

use std::cmp::Reverse;

use alc_logic::{Bound, Concept, Name, Role, Shape, Statement};
use alc_reasoner::Reasoner;
use rustc_hash::FxHashSet;

/// A conjunct that is no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Conjunct {
    pub concept: Concept,
    /// `None` for a conjunct of the complex concept that was asked about.
    pub statement: Option<Statement>,
}

/// A told `∃role.filler`, or a number of such fillers.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub(crate) told: Conjunct,
    pub(crate) role: Role,
    pub(crate) filler: Concept,
}

/// Each list runs from the specific to the general.
#[derive(Debug, Default)]
pub(crate) struct Facts {
    pub(crate) lineage: Vec<Name>,
    pub(crate) names: FxHashSet<Name>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) others: Vec<Conjunct>,
}

impl Facts {
    pub(super) fn of(concept: Concept, reasoner: &Reasoner) -> Self {
        let mut facts = Self::default();
        facts.read(concept, None, reasoner);
        let mut next = 0;
        while let Some(&name) = facts.lineage.get(next) {
            for &statement in reasoner.told().necessary(name) {
                facts.read(statement.body, Some(statement), reasoner);
            }
            next += 1;
        }
        facts
    }

    fn read(&mut self, body: Concept, statement: Option<Statement>, reasoner: &Reasoner) {
        let (terms, taxonomy) = (&reasoner.ontology().terms, reasoner.taxonomy());
        for concept in terms.conjuncts(body) {
            let told = Conjunct { concept, statement };
            match terms.shape(concept) {
                Shape::Name(name) if self.names.contains(&name) => {}
                Shape::Name(name) => {
                    let mut new = taxonomy.ancestors(name);
                    new.retain(|&above| self.names.insert(above));
                    new[1..].sort_unstable_by_key(|&above| {
                        (Reverse(taxonomy.ancestor_count(above)), terms.name(above))
                    });
                    self.lineage.extend(new);
                }
                Shape::Some(role, filler) => self.edges.push(Edge { told, role, filler }),
                Shape::Cardinality(Bound::AtLeast(_), role, filler) => {
                    self.edges.push(Edge { told, role, filler });
                    self.others.push(told);
                }
                _ => self.others.push(told),
            }
        }
    }

    pub(super) fn size(&self) -> usize {
        self.lineage.len() + self.edges.len() + self.others.len()
    }
}
