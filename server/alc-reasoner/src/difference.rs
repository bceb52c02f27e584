//! What a change of axioms does to the hierarchy, worked out for just the concepts that it reaches.

use alc_logic::{Axiom, Change, Concept, Name, NameSet, Relation, Shape, Terms};
use fixedbitset::FixedBitSet;

use crate::fallback::place;
use crate::reasoner::Reasoner;
use crate::solver::Solver;
use crate::{Budget, Exhausted};

/// Relations are between visible concepts, in no order. The subconcept is satisfiable before and
/// after; the superconcept may be empty on the side where the relation does not hold.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Difference {
    pub gained: Vec<Relation>,
    pub lost: Vec<Relation>,
    /// The concepts that become unsatisfiable.
    pub emptied: Vec<Name>,
}

impl Difference {
    /// Of a change after which the ontology has no model.
    pub(crate) fn emptying_all(before: &Reasoner) -> Self {
        Self { emptied: before.taxonomy().placed().iter().collect(), ..Self::default() }
    }

    /// Adds what has changed for the `affected` concepts. Returns those that are left in doubt.
    pub(crate) fn measure(
        &mut self,
        before: &Reasoner,
        after: &mut Solver<'_>,
        affected: &NameSet,
    ) -> Result<Vec<Name>, Exhausted> {
        let (rules, mut doubtful) = (after.rules, Vec::new());
        for sub in affected.iter() {
            after.budget.check()?;
            let lit = rules.name(sub);
            let Some(model) = after.solve(&[lit])? else {
                self.record(before, sub, None);
                continue;
            };
            let Some(by_cases) = after.subsumers_by_cases(lit, model)? else {
                doubtful.push(sub);
                continue;
            };
            let lits = after.view().entailed(model).chain(by_cases);
            self.record(before, sub, Some(lits.filter_map(|it| rules.atoms.as_name(it)).collect()));
        }
        Ok(doubtful)
    }

    /// With all `subsumers` that `sub` has afterwards; `None` if it is empty then.
    pub(crate) fn record(&mut self, before: &Reasoner, sub: Name, subsumers: Option<Vec<Name>>) {
        let Some(mut new) = subsumers else { return self.emptied.push(sub) };
        let taxonomy = before.taxonomy();
        new.retain(|&name| taxonomy.placed().contains(name) || taxonomy.is_unsatisfiable(name));
        let mut old = taxonomy.ancestors(sub);
        new.sort_unstable();
        old.sort_unstable();
        let beyond = |these: &[Name], those: &[Name], into: &mut Vec<Relation>| {
            let only_here = these.iter().filter(|name| those.binary_search(name).is_err());
            into.extend(only_here.map(|&sup| Relation { sub, sup }));
        };
        beyond(&new, &old, &mut self.gained);
        beyond(&old, &new, &mut self.lost);
    }
}

impl Reasoner {
    /// What any `change` gains, loses and empties. `terms` is the ontology's, or a clone of it with
    /// further concepts. For added is-a relations, [`Session::difference`] is faster.
    ///
    /// A change that makes the role chains irregular is undecided.
    ///
    /// [`Session::difference`]: crate::Session::difference
    pub fn difference(
        &self,
        terms: &Terms,
        change: &Change,
        budget: &Budget,
    ) -> Result<Difference, Exhausted> {
        if !self.taxonomy().undecided().is_empty() {
            return Err(Exhausted);
        }
        let removed = change.remove.iter().map(|&id| self.ontology().axiom(id));
        let placed = self.taxonomy().placed();
        let mut affected = match self.nodes_in_reach(terms, removed.chain(&change.add), budget) {
            Some(nodes) => {
                self.names_of(nodes.ones()).filter(|&name| placed.contains(name)).collect()
            }
            None => placed.clone(),
        };
        affected.extend(self.searched_concepts());
        let about: Vec<_> = affected.iter().map(|name| terms.named(name)).collect();
        let mut prover = self.prover(terms, change, &about, budget).map_err(|_| Exhausted)?;
        if !prover.individuals_are_consistent(budget)? {
            return Ok(Difference::emptying_all(self));
        }
        let mut difference = Difference::default();
        for sub in difference.measure(self, &mut prover.solver(budget), &affected)? {
            let tableau = prover.tableau.as_mut().map_err(|it| *it)?;
            let is_open = |sup| sup != sub && self.ontology().concepts.contains(sup);
            let placement = place(tableau, terms, &[], sub, is_open, budget)?;
            difference.record(self, sub, placement.map(|it| [it.further, vec![sub]].concat()));
        }
        Ok(difference)
    }

    /// The nodes in whose model one of the `axioms` may apply. `None` for all nodes, which is also
    /// the answer once the budget has ended.
    pub(crate) fn nodes_in_reach<'a>(
        &self,
        terms: &Terms,
        axioms: impl Iterator<Item = &'a Axiom>,
        budget: &Budget,
    ) -> Option<FixedBitSet> {
        let mut reached = FixedBitSet::with_capacity(self.graph.end());
        for axiom in axioms {
            budget.check().ok()?;
            let conditions = match axiom {
                _ if axiom.uses_top_role(terms) => return None,
                Axiom::SubClass(sub, _) => std::slice::from_ref(sub),
                Axiom::Equivalent(left, right) => &[*left, *right],
                Axiom::Disjoint(members) => members,
                _ => return None,
            };
            for &condition in conditions {
                reached.union_with(&self.nodes_that_may_hold(terms, condition)?);
            }
        }
        Some(reached)
    }

    /// The nodes in whose model `concept` may hold somewhere; `None` for all nodes.
    fn nodes_that_may_hold(&self, terms: &Terms, concept: Concept) -> Option<FixedBitSet> {
        let of = |concept| self.nodes_that_may_hold(terms, concept);
        match terms.shape(concept) {
            Shape::Bottom => Some(FixedBitSet::new()),
            Shape::Some(_, filler) => of(filler),
            Shape::Name(name) => {
                let reaching =
                    self.rules.atoms.find_name(name).map(|lit| self.index().reaching(lit));
                Some(reaching.map_or_else(FixedBitSet::new, |nodes| (*nodes).clone()))
            }
            Shape::And(parts) => parts.filter_map(of).reduce(|one, other| &one & &other),
            Shape::Or(mut parts) => {
                parts.try_fold(FixedBitSet::new(), |all, part| Some(&all | &of(part)?))
            }
            _ => None,
        }
    }
}
