//! One subsumption and the parts that may bear on it. A set of parts is a list of their positions.

use std::collections::VecDeque;

use alc_logic::{Axiom, AxiomId, Concept, Part, Relation, Symbol, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::prover::Prover;
use crate::reasoner::Reasoner;
use crate::{Budget, Exhausted, Thresholds};

pub(super) struct Entailment<'a> {
    terms: &'a Terms,
    pub(super) parts: Vec<Part>,
    /// These hold in any case, and are in no justification.
    pub(super) assumed: Vec<Axiom>,
    sub: Concept,
    sup: Concept,
    budget: &'a Budget,
    /// The parts of the justifications so far. The next one is mostly made of them.
    familiar: FxHashSet<usize>,
}

impl<'a> Entailment<'a> {
    /// It has no parts yet. They are to be taken from the module that comes with it.
    pub(super) fn new(
        reasoner: &'a Reasoner,
        assuming: &[Relation],
        sub: Concept,
        sup: Concept,
        budget: &'a Budget,
    ) -> (Self, Vec<AxiomId>) {
        let terms = &reasoner.ontology().terms;
        let assumed: Vec<_> = assuming.iter().map(|relation| relation.axiom(terms)).collect();
        let mut seeds = Vec::new();
        for axiom in assumed.iter().chain([&Axiom::SubClass(sub, sup)]) {
            axiom.for_each_symbol(terms, &mut |seed| seeds.push(seed));
        }
        let module = reasoner.module_beside(terms, &assumed, seeds);
        (
            Self {
                terms,
                parts: Vec::new(),
                assumed,
                sub,
                sup,
                budget,
                familiar: FxHashSet::default(),
            },
            module,
        )
    }

    /// One justification `among` these parts, in reading order; `None` if they have none.
    pub(super) fn justification(
        &mut self,
        among: &[usize],
    ) -> Result<Option<Vec<usize>>, Exhausted> {
        self.budget.check()?;
        let is_link = |&at: &usize| self.parts[at].link(self.terms).is_some();
        let candidates = match self.told_path(among) {
            Some(path) if self.assumed.is_empty() && path.iter().all(is_link) => {
                return Ok(Some(path));
            }
            Some(path) => path,
            None if self.entails(among)? => self.reading_order(among),
            None => return Ok(None),
        };
        let (mut familiar, others): (Vec<_>, Vec<_>) =
            candidates.into_iter().partition(|at| self.familiar.contains(at));
        let mut needed = self.needed(&mut familiar, &others, true)?;
        let further = self.needed(&mut needed, &familiar, true)?;
        needed.extend(further);
        self.familiar.extend(&needed);
        Ok(Some(self.reading_order(&needed)))
    }

    fn entails(&self, parts: &[usize]) -> Result<bool, Exhausted> {
        let axioms = parts.iter().map(|&at| &self.parts[at].says).chain(&self.assumed);
        // Part of a regular role hierarchy can be irregular, if an equivalence is left out.
        let prover = Prover::of_read(
            self.terms,
            axioms,
            &[self.sub, self.sup],
            Thresholds::USUAL,
            self.budget,
        );
        prover.map_err(|_| Exhausted)?.entails(self.sub, self.sup, self.budget)
    }

    /// QuickXplain: those of `candidates` that are needed beside `given`, preferring early ones.
    fn needed(
        &self,
        given: &mut Vec<usize>,
        candidates: &[usize],
        given_grew: bool,
    ) -> Result<Vec<usize>, Exhausted> {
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
    fn told_path(&self, among: &[usize]) -> Option<Vec<usize>> {
        let terms = self.terms;
        let mut told = FxHashMap::<_, Vec<_>>::default();
        for &at in among {
            if let Axiom::SubClass(left, right) | Axiom::Equivalent(left, right) =
                self.parts[at].says
                && terms.as_name(left).is_some()
            {
                told.entry(left).or_default().extend(terms.conjuncts(right).map(|it| (it, at)));
            }
        }
        let (mut queue, mut reached_by) = (VecDeque::from([self.sub]), FxHashMap::default());
        while let Some(from) = queue.pop_front() {
            for &(to, at) in told.get(&from).into_iter().flatten().filter(|(to, _)| *to != self.sub)
            {
                reached_by.entry(to).or_insert_with(|| {
                    queue.push_back(to);
                    (from, at)
                });
            }
        }
        let steps =
            std::iter::successors(reached_by.get(&self.sup), |(from, _)| reached_by.get(from));
        let mut path: Vec<_> = steps.map(|&(_, at)| at).collect();
        path.reverse();
        Some(path).filter(|path| !path.is_empty())
    }

    /// Breadth first from `sub` through the statements about each name; then the others, such as
    /// the definitions that conclude, with the one of `sup` last.
    fn reading_order(&self, parts: &[usize]) -> Vec<usize> {
        let terms = self.terms;
        let subject = |axiom: &Axiom| match *axiom {
            Axiom::SubClass(left, _) | Axiom::Equivalent(left, _) => terms.as_name(left),
            _ => None,
        };
        let mut about = FxHashMap::<_, Vec<_>>::default();
        let own = parts.iter().map(|&at| (Some(at), &self.parts[at].says));
        for (at, axiom) in own.chain(self.assumed.iter().map(|axiom| (None, axiom))) {
            about.entry(subject(axiom).map(Symbol::Name)).or_default().push((at, axiom));
        }
        let (mut queue, mut ordered) = (VecDeque::new(), Vec::new());
        terms.for_each_symbol(self.sub, &mut |symbol| queue.push_back(symbol));
        while let Some(symbol) = queue.pop_front() {
            for (at, axiom) in about.remove(&Some(symbol)).into_iter().flatten() {
                ordered.extend(at);
                axiom.for_each_symbol(terms, &mut |symbol| queue.push_back(symbol));
            }
        }
        let placed: FxHashSet<_> = ordered.iter().copied().collect();
        let mut rest: Vec<_> = parts.iter().copied().filter(|at| !placed.contains(at)).collect();
        rest.sort_by_key(|&at| {
            let says = &self.parts[at].says;
            let concluded = match *says {
                Axiom::SubClass(left, right) => terms.as_name(left).or(terms.as_name(right)),
                _ => subject(says),
            };
            (concluded.is_some(), concluded == terms.as_name(self.sup), at)
        });
        ordered.extend(rest);
        ordered
    }
}
