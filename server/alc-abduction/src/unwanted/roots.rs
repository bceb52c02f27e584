//! The unsatisfiable concepts by their roots, and the roots by what is in their way.
//!
//! A concept is a root if it stays empty when what is said about the other empty concepts is set
//! aside. Where empty concepts rest on each other in a circle, one of them stands for it.

use std::cmp::Reverse;

use alc_logic::{Axiom, Change, Concept, Name, NameSet, Part, Shape, Symbol, Terms};
use alc_reasoner::{Budget, Exhausted, Extent, Prover, Reasons};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Unwanted;
use super::confirm::{Aim, Search};
use super::remedy::{Instead, Purpose};
use crate::expert::Expert;
use crate::fixes::Hints;

/// Past this many faults, the reasons are sought only when asked for.
const MOST_EXPLAINED: usize = 50;
/// Up to this many roots with one suspect are each a fault of their own.
const MOST_APART: usize = 3;

#[derive(Clone, Debug)]
pub struct Root {
    pub name: Name,
    /// The concepts that are empty only through it, or through it and other roots.
    pub derived: Vec<Name>,
}

/// A root, or many that one part is in the way of.
#[derive(Clone, Debug, Default)]
pub struct Fault {
    /// The `reasons` and `suspects` are those of the first.
    pub roots: Vec<Root>,
    /// As far as [`Extent::SingleParts`]; `None` where they were not sought.
    pub reasons: Option<Reasons>,
    /// The parts without which the root is satisfiable, the likeliest mistake first. Each comes with
    /// the number of empty concepts that it is in the way of.
    pub suspects: Vec<(Part, usize)>,
    /// False where the time ran out before roots were told from the other empty concepts.
    pub is_root: bool,
}

impl Expert {
    /// Those that are in the way of most concepts first.
    pub fn faults(&self, hints: &Hints, budget: &Budget) -> Vec<Fault> {
        let mut search = Search::new(self, Aim::Against(Unwanted::Inconsistent), hints, budget);
        let mut empty: Vec<_> = search.reasoner.taxonomy().unsatisfiable().iter().collect();
        empty.sort_by_key(|&name| search.terms.name(name));
        let dependants = search.dependants(&empty);
        let found = search.roots(&empty, &dependants);
        let is_root = found.is_ok();
        let roots = found.unwrap_or_else(|Exhausted| search.guess_roots(&empty, &dependants));
        let mut roots = search.with_derived(&roots, &empty, &dependants);
        roots.sort_by_key(|root| Reverse(root.derived.len()));

        let (mut faults, mut is_told) = (Vec::new(), NameSet::default());
        for root in &roots {
            if !is_told.insert(root.name) {
                continue;
            }
            let mut fault = Fault { roots: vec![root.clone()], is_root, ..Fault::default() };
            if faults.len() < MOST_EXPLAINED {
                let freed = search.explain(&mut fault, &roots);
                let others =
                    freed.iter().filter(|it| freed.len() > MOST_APART && is_told.insert(it.name));
                fault.roots.extend(others.map(|&it| it.clone()));
            }
            faults.push(fault);
        }
        faults.sort_by_key(|fault| Reverse(fault.suspects.first().map(|&(_, count)| count)));
        faults
    }
}

/// How many concepts these roots stand for, themselves included.
fn weight<'r>(roots: impl IntoIterator<Item = &'r Root>) -> usize {
    let names = roots.into_iter().flat_map(|it| it.derived.iter().copied().chain([it.name]));
    NameSet::from_iter(names).len()
}

/// The names that `concept` is, or has as a filler at some depth: it is empty if one of them is.
fn needed_names(concept: Concept, terms: &Terms) -> Vec<Name> {
    let (mut due, mut names) = (vec![concept], Vec::new());
    while let Some(concept) = due.pop() {
        match terms.shape(concept) {
            Shape::And(parts) => due.extend(parts),
            Shape::Some(_, filler) => due.push(filler),
            Shape::Name(name) => names.push(name),
            _ => {}
        }
    }
    names
}

/// For each empty concept, the others that are told to be it or to have it.
type Dependants = FxHashMap<Name, Vec<Name>>;

/// `starts`, and all that depend on them.
fn reach(starts: &[Name], dependants: &Dependants) -> NameSet {
    let (mut reached, mut due) = (NameSet::default(), starts.to_vec());
    while let Some(name) = due.pop() {
        if reached.insert(name) {
            due.extend(dependants.get(&name).into_iter().flatten());
        }
    }
    reached
}

impl Search<'_> {
    fn bodies(&self, name: Name) -> impl Iterator<Item = Concept> {
        self.reasoner.told().necessary(name).iter().map(|it| it.body)
    }

    fn dependants(&self, empty: &[Name]) -> Dependants {
        let mut dependants = Dependants::default();
        for &name in empty {
            let needed = self.bodies(name).flat_map(|body| needed_names(body, &self.terms));
            for other in
                needed.filter(|&it| it != name && self.reasoner.taxonomy().is_unsatisfiable(it))
            {
                dependants.entry(other).or_default().push(name);
            }
        }
        dependants
    }

    fn roots(&mut self, empty: &[Name], dependants: &Dependants) -> Result<Vec<Name>, Exhausted> {
        let budget = &self.budget.share(0.5);
        let told: Vec<Vec<_>> = (empty.iter())
            .map(|&name| self.bodies(name).flat_map(|it| self.terms.conjuncts(it)).collect())
            .collect();
        let names: Vec<_> = empty.iter().map(|&name| self.terms.named(name)).collect();
        let with_own =
            |(&name, told): (&Concept, &Vec<_>)| self.terms.and(told.iter().copied().chain([name]));
        let with_own: Vec<_> = names.iter().zip(&told).map(with_own).collect();
        let mut prover = self.silent_on(empty, &[&names[..], &with_own].concat(), budget)?;
        let mut is_empty = |concept| prover.entails(concept, Concept::BOTTOM, budget);
        let (mut bare, mut roots) = (Vec::new(), Vec::new());
        for (&name, &concept) in empty.iter().zip(&names) {
            bare.extend(is_empty(concept)?.then_some(name));
        }
        // These are empty by no statement of their own, so their dependants look like roots.
        let behind_bare = reach(&bare, dependants);
        for (&name, &concept) in empty.iter().zip(&with_own) {
            let is_root = bare.contains(&name) || !behind_bare.contains(name) && is_empty(concept)?;
            roots.extend(is_root.then_some(name));
        }
        while let Some(root) = self.root_of_a_circle(empty, &roots, dependants, budget)? {
            roots.push(root);
        }
        Ok(roots)
    }

    /// Of the concepts that stay empty without what is said of the `roots`, the one that most depend on.
    fn root_of_a_circle(
        &self,
        empty: &[Name],
        roots: &[Name],
        dependants: &Dependants,
        budget: &Budget,
    ) -> Result<Option<Name>, Exhausted> {
        let explained = reach(roots, dependants);
        let mut open: Vec<_> =
            empty.iter().copied().filter(|&it| !explained.contains(it)).collect();
        if open.is_empty() {
            return Ok(None);
        }
        open.sort_by_cached_key(|&name| Reverse(reach(&[name], dependants).len()));
        let about: Vec<_> = open.iter().map(|&name| self.terms.named(name)).collect();
        let mut prover = self.silent_on(&Vec::from_iter(explained.iter()), &about, budget)?;
        for (name, concept) in open.into_iter().zip(about) {
            if prover.entails(concept, Concept::BOTTOM, budget)? {
                return Ok(Some(name));
            }
        }
        Ok(None)
    }

    /// A prover for the concepts `about` that knows nothing of what the `silenced` ones must be.
    fn silent_on(
        &self,
        silenced: &[Name],
        about: &[Concept],
        budget: &Budget,
    ) -> Result<Prover<'_>, Exhausted> {
        let (ontology, terms) = (self.reasoner.ontology(), &self.terms);
        let silenced: NameSet = silenced.iter().copied().collect();
        let is_silenced = |side| terms.as_name(side).is_some_and(|it| silenced.contains(it));
        let mut seeds = Vec::new();
        about.iter().for_each(|&it| terms.for_each_symbol(it, &mut |seed| seeds.push(seed)));
        let mut axioms = Vec::new();
        for id in self.reasoner.module(seeds) {
            match *ontology.axiom(id) {
                Axiom::SubClass(left, _) if is_silenced(left) => {}
                Axiom::Equivalent(left, right) if is_silenced(left) || is_silenced(right) => {
                    let ways = [(left, right), (right, left)].into_iter();
                    let heard = ways.filter(|&(sub, _)| !is_silenced(sub));
                    axioms.extend(heard.map(|(sub, sup)| Axiom::SubClass(sub, sup)));
                }
                ref other => axioms.push(other.clone()),
            }
        }
        Prover::new(terms, axioms.iter(), about, budget).map_err(|_| Exhausted)
    }

    /// Without reasoning: those that are told to rest on no other, and then one of each circle.
    fn guess_roots(&self, empty: &[Name], dependants: &Dependants) -> Vec<Name> {
        let resting: NameSet = dependants.values().flatten().copied().collect();
        let mut roots: Vec<_> = empty.iter().copied().filter(|&it| !resting.contains(it)).collect();
        let mut explained = reach(&roots, dependants);
        for &name in empty {
            if !explained.contains(name) {
                explained.extend(reach(&[name], dependants).iter());
                roots.push(name);
            }
        }
        roots
    }

    /// A concept that is not told to rest on a root is counted with the first that its module has.
    fn with_derived(&self, roots: &[Name], empty: &[Name], dependants: &Dependants) -> Vec<Root> {
        let (ontology, mut explained) = (self.reasoner.ontology(), reach(roots, dependants));
        let mut starts: Vec<_> = roots.iter().map(|&root| vec![root]).collect();
        for &name in empty {
            if explained.contains(name) {
                continue;
            }
            let mut mentioned = NameSet::default();
            if roots.len() > 1 && self.budget.check().is_ok() {
                for id in self.reasoner.module([Symbol::Name(name)]) {
                    ontology.axiom(id).for_each_symbol(&self.terms, &mut |symbol| {
                        if let Symbol::Name(name) = symbol {
                            mentioned.insert(name);
                        }
                    });
                }
            }
            let at = roots.iter().position(|&root| mentioned.contains(root)).unwrap_or(0);
            starts.get_mut(at).into_iter().for_each(|starts| starts.push(name));
            explained.extend(reach(&[name], dependants).iter());
        }
        let is_root: NameSet = roots.iter().copied().collect();
        let root = |starts: Vec<Name>| {
            let reached = reach(&starts, dependants);
            let mut derived: Vec<_> = reached.iter().filter(|&it| !is_root.contains(it)).collect();
            derived.sort_by_key(|&name| self.terms.name(name));
            Root { name: starts[0], derived }
        };
        starts.into_iter().map(root).collect()
    }

    /// Finds the reasons and the suspects, and returns those of `all` that the first suspect is in the way of.
    fn explain<'r>(&mut self, fault: &mut Fault, all: &'r [Root]) -> Vec<&'r Root> {
        let own = fault.roots[0].name;
        self.aim = Aim::Against(Unwanted::Empty(own));
        let reasons = Unwanted::Empty(own).reasons(
            self.reasoner,
            Extent::SingleParts,
            &self.budget.share(0.7),
        );
        let mut singles: Vec<_> = reasons.removals.iter().map(Vec::as_slice).collect();
        self.sort(&mut singles, &reasons);
        let mut changes = Vec::new();
        for single in &singles {
            let removal = self.remedy(Purpose::Prevent, single, |_| Instead::Nothing);
            changes.push(removal.change(self.reasoner.ontology(), &mut self.terms));
        }
        let freed: Vec<_> = changes.par_iter().map(|it| self.freed(it, own, all)).collect();
        let mut suspects: Vec<_> = singles.iter().map(|it| it[0].clone()).zip(freed).collect();
        suspects.sort_by_cached_key(|(_, freed)| Reverse(weight(freed.iter().copied())));
        fault.suspects = suspects
            .iter()
            .map(|(part, freed)| (part.clone(), weight(freed.iter().copied())))
            .collect();
        fault.reasons = Some(reasons);
        suspects.into_iter().next().map(|(_, freed)| freed).unwrap_or_default()
    }

    /// Those of `all` that are known to be satisfiable after `change`, as `own` is.
    fn freed<'r>(&self, change: &Change, own: Name, all: &'r [Root]) -> Vec<&'r Root> {
        let about: Vec<_> = all.iter().map(|root| self.terms.named(root.name)).collect();
        let prover =
            (all.len() > 1).then(|| self.reasoner.prover(&self.terms, change, &about, self.budget));
        let mut prover = prover.and_then(Result::ok);
        let mut is_freed = |root: &Root| {
            let concept = self.terms.named(root.name);
            prover
                .as_mut()
                .is_some_and(|it| it.entails(concept, Concept::BOTTOM, self.budget) == Ok(false))
        };
        all.iter().filter(|root| root.name == own || is_freed(root)).collect()
    }
}
