//! Minimal sets of axioms that entail a subsumption.

use std::collections::VecDeque;

use alc_logic::{Axiom, AxiomId, Concept, Ontology, Relation, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::{Budget, Exhausted};
use crate::prover::Prover;
use crate::reasoner::Reasoner;

impl Reasoner {
    /// Axioms that, with `assuming`, entail `sub ⊑ sup`, and of which none can be spared; `None` if
    /// it does not follow. They are in reading order, from `sub` outwards. For why a concept is
    /// empty, `sup` is [`Concept::BOTTOM`].
    pub fn justify(
        &self,
        assuming: &[Relation],
        sub: Concept,
        sup: Concept,
        budget: &Budget,
    ) -> Result<Option<Vec<AxiomId>>, Exhausted> {
        let ontology = &**self.ontology();
        let terms = &ontology.terms;
        let assumed: Vec<_> = assuming.iter().map(|relation| relation.axiom(terms)).collect();
        let mut seeds = Vec::new();
        for axiom in assumed.iter().chain([&Axiom::SubClass(sub, sup)]) {
            axiom.for_each_symbol(terms, &mut |seed| seeds.push(seed));
        }
        let entailment = Entailment { ontology, assumed, sub, sup, budget };
        let module = self.module(seeds);
        let is_plain = |id: &AxiomId| matches!(*ontology.axiom(*id), Axiom::SubClass(_, sup) if terms.as_name(sup).is_some());
        let candidates = match entailment.told_path(&module) {
            Some(path) if assuming.is_empty() && path.iter().all(is_plain) => {
                return Ok(Some(path));
            }
            Some(path) => path,
            None if entailment.entails(&module)? => entailment.reading_order(&module),
            None => return Ok(None),
        };
        let needed = entailment.needed(&mut Vec::new(), &candidates, true)?;
        Ok(Some(entailment.reading_order(&needed)))
    }
}

struct Entailment<'a> {
    ontology: &'a Ontology,
    assumed: Vec<Axiom>,
    sub: Concept,
    sup: Concept,
    budget: &'a Budget,
}

impl Entailment<'_> {
    fn entails(&self, ids: &[AxiomId]) -> Result<bool, Exhausted> {
        let axioms = ids.iter().map(|&id| self.ontology.axiom(id)).chain(&self.assumed);
        // Part of a regular role hierarchy can be irregular, if an equivalence is left out.
        let prover = Prover::new(&self.ontology.terms, axioms, &[self.sub, self.sup], self.budget);
        prover.map_err(|_| Exhausted)?.entails(self.sub, self.sup, self.budget)
    }

    /// QuickXplain: the part of `candidates` that is needed beside `given`, preferring early ones.
    fn needed(
        &self,
        given: &mut Vec<AxiomId>,
        candidates: &[AxiomId],
        given_grew: bool,
    ) -> Result<Vec<AxiomId>, Exhausted> {
        if given_grew && self.entails(given)? {
            return Ok(Vec::new());
        }
        if candidates.len() <= 1 {
            return Ok(candidates.to_vec());
        }
        let (front, back) = candidates.split_at(candidates.len() / 2);
        let before = given.len();
        given.extend(front);
        let from_back = self.needed(given, back, true)?;
        given.truncate(before);
        given.extend(&from_back);
        let from_front = self.needed(given, front, !from_back.is_empty())?;
        given.truncate(before);
        Ok([from_front, from_back].concat())
    }

    /// The shortest way from `sub` to `sup` over told parents, which is the easiest reason to read.
    fn told_path(&self, module: &[AxiomId]) -> Option<Vec<AxiomId>> {
        let terms = &self.ontology.terms;
        let mut told = FxHashMap::<_, Vec<_>>::default();
        for &id in module {
            if let Axiom::SubClass(left, right) | Axiom::Equivalent(left, right) =
                *self.ontology.axiom(id)
                && terms.as_name(left).is_some()
            {
                told.entry(left).or_default().extend(terms.conjuncts(right).map(|part| (part, id)));
            }
        }
        let (mut queue, mut reached_by) = (VecDeque::from([self.sub]), FxHashMap::default());
        while let Some(from) = queue.pop_front() {
            for &(to, id) in told.get(&from).into_iter().flatten().filter(|(to, _)| *to != self.sub)
            {
                reached_by.entry(to).or_insert_with(|| {
                    queue.push_back(to);
                    (from, id)
                });
            }
        }
        let steps =
            std::iter::successors(reached_by.get(&self.sup), |(from, _)| reached_by.get(from));
        let mut path: Vec<_> = steps.map(|&(_, id)| id).collect();
        path.reverse();
        Some(path).filter(|path| !path.is_empty())
    }

    /// Breadth first from `sub` through the statements about each name; then the others, such as
    /// the definitions that conclude, with the one of `sup` last.
    fn reading_order(&self, ids: &[AxiomId]) -> Vec<AxiomId> {
        let terms = &self.ontology.terms;
        let subject = |axiom: &Axiom| match *axiom {
            Axiom::SubClass(left, _) | Axiom::Equivalent(left, _) => terms.as_name(left),
            _ => None,
        };
        let mut about = FxHashMap::<_, Vec<_>>::default();
        let own = ids.iter().map(|&id| (Some(id), self.ontology.axiom(id)));
        for (id, axiom) in own.chain(self.assumed.iter().map(|axiom| (None, axiom))) {
            about.entry(subject(axiom).map(Symbol::Name)).or_default().push((id, axiom));
        }
        let (mut queue, mut ordered) = (VecDeque::new(), Vec::new());
        terms.for_each_symbol(self.sub, &mut |symbol| queue.push_back(symbol));
        while let Some(symbol) = queue.pop_front() {
            for (id, axiom) in about.remove(&Some(symbol)).into_iter().flatten() {
                ordered.extend(id);
                axiom.for_each_symbol(terms, &mut |symbol| queue.push_back(symbol));
            }
        }
        let placed: FxHashSet<_> = ordered.iter().copied().collect();
        let mut rest: Vec<_> = ids.iter().copied().filter(|id| !placed.contains(id)).collect();
        rest.sort_by_key(|&id| {
            let subject = subject(self.ontology.axiom(id));
            (subject.is_some(), subject == terms.as_name(self.sup), id)
        });
        ordered.extend(rest);
        ordered
    }
}
