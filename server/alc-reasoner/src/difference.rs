//! What a change of axioms does to the hierarchy, worked out for just the concepts that it reaches.

use alc_logic::{Axiom, Bound, Change, Concept, Name, NameSet, Relation, Shape, Terms};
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

/// What becomes of an axiom.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Turn {
    Comes,
    Goes,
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
            // A change seldom makes a doubtful model sufficient.
            if !rules.is_one_way() && before.settled.witnessed.contains_key(&sub) {
                doubtful.push(sub);
                continue;
            }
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
        let mut affected = self.concepts_in_reach(terms, removed, Turn::Goes, budget);
        affected.union_with(&self.concepts_in_reach(terms, change.add.iter(), Turn::Comes, budget));
        let about: Vec<_> = affected.iter().map(|name| terms.named(name)).collect();
        let mut prover = self.prover(terms, change, &about, budget).map_err(|_| Exhausted)?;
        if !prover.individuals_are_consistent(budget)? {
            return Ok(Difference::emptying_all(self));
        }
        let mut difference = Difference::default();
        for sub in difference.measure(self, &mut prover.solver(budget), &affected)? {
            let tableau = prover.tableau(budget)?;
            let known =
                if change.remove.is_empty() { self.taxonomy().ancestors(sub) } else { vec![sub] };
            let placement = place(tableau, terms, &[], &known, &self.ontology().concepts, budget)?;
            difference.record(self, sub, placement.map(|it| [it.further, known].concat()));
        }
        Ok(difference)
    }

    /// The placed concepts whose subsumers rest on a model or a refutation in which one of the
    /// `axioms` may apply. That is all of them once the budget has ended.
    pub(crate) fn concepts_in_reach<'a>(
        &self,
        terms: &Terms,
        axioms: impl Iterator<Item = &'a Axiom>,
        turn: Turn,
        budget: &Budget,
    ) -> NameSet {
        let mut placed = self.taxonomy().placed().clone();
        if let Some(reached) = self.names_in_reach(terms, axioms, turn, budget) {
            placed.intersect_with(&reached);
        }
        placed
    }

    /// The same with the names that have no place. `None` for all.
    pub(crate) fn names_in_reach<'a>(
        &self,
        terms: &Terms,
        mut axioms: impl Iterator<Item = &'a Axiom>,
        turn: Turn,
        budget: &Budget,
    ) -> Option<NameSet> {
        axioms.try_fold(NameSet::default(), |mut reached, axiom| {
            budget.check().ok()?;
            let conditions = match axiom {
                _ if axiom.uses_top_role(terms) => return None,
                Axiom::SubClass(sub, _) => std::slice::from_ref(sub),
                Axiom::Equivalent(left, right) => &[*left, *right],
                Axiom::Disjoint(members) => members,
                _ => return None,
            };
            for &condition in conditions {
                reached.union_with(&self.concepts_that_may_meet(terms, condition, turn)?);
            }
            Some(reached)
        })
    }

    /// `None` for all concepts.
    fn concepts_that_may_meet(
        &self,
        terms: &Terms,
        concept: Concept,
        turn: Turn,
    ) -> Option<NameSet> {
        let of = |concept| self.concepts_that_may_meet(terms, concept, turn);
        match terms.shape(concept) {
            Shape::Bottom => Some(NameSet::default()),
            Shape::Some(_, filler) | Shape::Cardinality(Bound::AtLeast(_), _, filler) => of(filler),
            // No model shows an individual that nothing has mentioned yet.
            Shape::Name(name)
                if terms.is_individual(name) && !self.settled.near_individuals.contains(name) =>
            {
                None
            }
            Shape::Name(name) => {
                let nodes =
                    self.rules.atoms.find_name(name).map(|lit| self.index().resting_on(lit));
                let proofs = self.settled.proofs.iter().filter(|_| turn == Turn::Goes);
                let witnessed =
                    self.settled.witnessed.iter().chain(proofs).filter(|(_, it)| it.contains(name));
                let by_rules = self.names_of(nodes.iter().flat_map(FixedBitSet::ones));
                Some(by_rules.chain(witnessed.map(|(&name, _)| name)).collect())
            }
            Shape::And(parts) => parts.filter_map(of).reduce(|mut one, other| {
                one.intersect_with(&other);
                one
            }),
            Shape::Or(mut parts) => parts.try_fold(NameSet::default(), |mut all, part| {
                all.union_with(&of(part)?);
                Some(all)
            }),
            _ => None,
        }
    }
}
