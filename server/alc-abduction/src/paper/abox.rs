//! One ABox, and the transformation rules that extend it.

use alc_logic::{Concept, Role, Shape, Terms};
use rustc_hash::FxHashSet;

use super::Limits;
use super::unfolding::Unfolding;

/// Numbered in the order of their making; `A ⊓ ¬B` is asked of number 0.
pub type Individual = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    /// `x : C`
    Member(Individual, Concept),
    /// `x r y`
    Related(Individual, Role, Individual),
}

#[derive(Clone, Default)]
struct Facts {
    parent: Option<Individual>,
    concepts: FxHashSet<Concept>,
    successors: Vec<(Role, Individual)>,
    universals: Vec<(Role, Concept)>,
}

#[derive(Clone)]
pub(super) struct ABox {
    pub(super) statements: Vec<Statement>,
    individuals: Vec<Facts>,
    /// The statements before this one have had the ⊓-rule, the ∀-rule and unfolding.
    expanded: usize,
}

/// Where only a cycle can lead: an individual has the very concepts of an ancestor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Repetition {
    None,
    RepeatsAncestor,
    BelowOneThatRepeats,
}

impl ABox {
    pub(super) fn new(question: Concept) -> Self {
        let mut abox =
            Self { statements: Vec::new(), individuals: vec![Facts::default()], expanded: 0 };
        abox.add(0, question);
        abox
    }

    pub(super) fn add(&mut self, x: Individual, concept: Concept) {
        if self.individuals[x].concepts.insert(concept) {
            self.statements.push(Statement::Member(x, concept));
        }
    }

    /// Applies every rule but the ⊔-rule until none applies. False if a limit came first.
    pub(super) fn complete(&mut self, unfolding: &mut Unfolding, limits: Limits) -> bool {
        loop {
            while let Some(&statement) = self.statements.get(self.expanded) {
                if self.statements.len() > limits.statements {
                    self.statements.truncate(limits.statements);
                    return false;
                }
                self.expanded += 1;
                self.expand(statement, unfolding);
            }
            if (limits.out_of_time)() {
                return false;
            }
            self.apply_exists_rule(&unfolding.terms);
            if self.expanded == self.statements.len() {
                return true;
            }
        }
    }

    fn expand(&mut self, statement: Statement, unfolding: &mut Unfolding) {
        let (x, concept) = match statement {
            Statement::Member(x, concept) => (x, concept),
            Statement::Related(x, role, y) => {
                for filler in along(role, &self.individuals[x].universals) {
                    self.add(y, filler);
                }
                return;
            }
        };
        if let Some(unfolded) = unfolding.unfold(concept) {
            return self.add(x, unfolded);
        }
        match unfolding.terms.shape(concept) {
            Shape::And(parts) => parts.for_each(|part| self.add(x, part)),
            Shape::All(role, filler) => {
                self.individuals[x].universals.push((role, filler));
                for y in along(role, &self.individuals[x].successors) {
                    self.add(y, filler);
                }
            }
            _ => {}
        }
    }

    fn apply_exists_rule(&mut self, terms: &Terms) {
        let repetitions = self.repetitions();
        for (x, concept) in self.members().collect::<Vec<_>>() {
            let Shape::Some(role, filler) = terms.shape(concept) else { continue };
            let has_witness = || {
                along(role, &self.individuals[x].successors)
                    .into_iter()
                    .any(|z| self.holds(z, filler))
            };
            if repetitions[x] == Repetition::None && !has_witness() {
                let y = self.individuals.len();
                self.individuals.push(Facts { parent: Some(x), ..Facts::default() });
                self.individuals[x].successors.push((role, y));
                self.statements.push(Statement::Related(x, role, y));
                self.add(y, filler);
            }
        }
    }

    /// The first statement that contradicts another, or is `⊥`.
    pub(super) fn clash(&self, terms: &Terms) -> Option<(Individual, Concept)> {
        self.members().find(|&(x, concept)| match terms.shape(concept) {
            Shape::NotName(_) => self.holds(x, !concept),
            _ => concept == Concept::BOTTOM,
        })
    }

    /// The first disjunction to which the ⊔-rule applies, as its individual and its choices.
    pub(super) fn open_choice(&self, terms: &Terms) -> Option<(Individual, Vec<Concept>)> {
        let repetitions = self.repetitions();
        self.members().find_map(|(x, concept)| {
            let Shape::Or(parts) = terms.shape(concept) else { return None };
            let settled = parts.clone().any(|part| self.holds(x, part));
            (!settled && repetitions[x] != Repetition::BelowOneThatRepeats)
                .then(|| (x, parts.collect()))
        })
    }

    fn repetitions(&self) -> Vec<Repetition> {
        let mut repetitions = Vec::with_capacity(self.individuals.len());
        for facts in &self.individuals {
            let mut ancestors =
                std::iter::successors(facts.parent, |&x| self.individuals[x].parent);
            repetitions.push(match facts.parent {
                Some(parent) if repetitions[parent] != Repetition::None => {
                    Repetition::BelowOneThatRepeats
                }
                _ if ancestors.any(|x| self.individuals[x].concepts == facts.concepts) => {
                    Repetition::RepeatsAncestor
                }
                _ => Repetition::None,
            });
        }
        repetitions
    }

    fn members(&self) -> impl Iterator<Item = (Individual, Concept)> {
        self.statements.iter().filter_map(|statement| match *statement {
            Statement::Member(x, concept) => Some((x, concept)),
            Statement::Related(..) => None,
        })
    }

    fn holds(&self, x: Individual, concept: Concept) -> bool {
        self.individuals[x].concepts.contains(&concept)
    }
}

fn along<T: Copy>(role: Role, pairs: &[(Role, T)]) -> Vec<T> {
    pairs.iter().filter(|(other, _)| *other == role).map(|&(_, item)| item).collect()
}
