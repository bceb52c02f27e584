//! Slow, obvious checks that share nothing with the engine: a textbook tableau proves each "yes",
//! and a model checker confirms each "no".

use std::collections::BTreeSet;

use alc_logic::{Axiom, Concept, Role, Shape, Terms};
use alc_reasoner::Model;

/// How often a `∀` is rewritten through role chains, which only makes the tableau prove less.
const LONGEST_WORD: usize = 4;

/// `∀w₁.….∀wₙ.C`, which for the empty word is `C`.
type Fact = (Vec<Role>, Concept);
type Label = BTreeSet<Fact>;

pub(crate) struct Tableau<'a> {
    terms: &'a Terms,
    inclusions: Vec<(Concept, Concept)>,
    signatures: Vec<(Role, Concept, Concept)>,
    chains: Vec<(&'a [Role], Role)>,
    closed: BTreeSet<Label>,
    assumed_open: BTreeSet<Label>,
}

impl<'a> Tableau<'a> {
    pub(crate) fn new(terms: &'a Terms, axioms: &'a [Axiom]) -> Self {
        let (mut inclusions, mut signatures, mut chains) = (Vec::new(), Vec::new(), Vec::new());
        for axiom in axioms {
            match axiom {
                Axiom::SubClass(sub, sup) => inclusions.push((*sub, *sup)),
                Axiom::Equivalent(a, b) => inclusions.extend([(*a, *b), (*b, *a)]),
                Axiom::Disjoint(members) => {
                    for (n, &a) in members.iter().enumerate() {
                        inclusions.extend(members[..n].iter().map(|&b| (a, !b)));
                    }
                }
                Axiom::Signature { role, domain, range } => {
                    signatures.push((*role, *domain, *range))
                }
                Axiom::SubRole { chain, sup } => chains.push((&chain[..], *sup)),
                other => panic!("{other:?} is beyond this tableau"),
            }
        }
        Self {
            terms,
            inclusions,
            signatures,
            chains,
            closed: BTreeSet::new(),
            assumed_open: BTreeSet::new(),
        }
    }

    pub(crate) fn proves(&mut self, sub: Concept, sup: Concept) -> bool {
        !self.is_open([(vec![], sub), (vec![], !sup)].into())
    }

    fn is_open(&mut self, label: Label) -> bool {
        if self.closed.contains(&label) || self.assumed_open.contains(&label) {
            return !self.closed.contains(&label);
        }
        let before = self.assumed_open.clone();
        self.assumed_open.insert(label.clone());
        let ranges = self.signatures.iter().map(|&(role, _, range)| (vec![role], range));
        let open = self.expand(Label::new(), label.iter().cloned().chain(ranges).collect());
        if !open {
            self.assumed_open = before;
            self.closed.insert(label);
        }
        open
    }

    fn expand(&mut self, mut label: Label, mut todo: Vec<Fact>) -> bool {
        while let Some((word, concept)) = todo.pop() {
            if word.is_empty()
                && (concept == Concept::BOTTOM || label.contains(&(vec![], !concept)))
            {
                return false;
            }
            if !label.insert((word.clone(), concept)) {
                continue;
            }
            if let Some((first, rest)) = word.split_first() {
                let words = self
                    .chains
                    .iter()
                    .filter(|(_, sup)| sup == first)
                    .map(|(chain, _)| [chain, rest].concat());
                todo.extend(
                    words.filter(|word| word.len() <= LONGEST_WORD).map(|word| (word, concept)),
                );
                continue;
            }
            match self.terms.shape(concept) {
                Shape::And(parts) => todo.extend(parts.map(|part| (vec![], part))),
                Shape::All(role, filler) => todo.push((vec![role], filler)),
                _ => {}
            }
        }
        let mut clauses: Vec<Vec<Fact>> = Vec::new();
        for &(sub, sup) in &self.inclusions {
            let is_idle = self
                .terms
                .conjuncts(sub)
                .any(|part| self.terms.as_name(part).is_some() && !label.contains(&(vec![], part)));
            clauses.extend((!is_idle).then(|| vec![(vec![], !sub), (vec![], sup)]));
        }
        clauses.extend(
            self.signatures
                .iter()
                .map(|&(role, domain, _)| vec![(vec![role], Concept::BOTTOM), (vec![], domain)]),
        );
        let mut successors = Vec::new();
        for (_, concept) in label.iter().filter(|(word, _)| word.is_empty()) {
            match self.terms.shape(*concept) {
                Shape::Or(parts) => clauses.push(parts.map(|part| (vec![], part)).collect()),
                Shape::Some(role, filler) => {
                    let passed = label.iter().filter(|(word, _)| word.first() == Some(&role));
                    successors.push(
                        passed
                            .map(|(word, c)| (word[1..].to_vec(), *c))
                            .chain([(vec![], filler)])
                            .collect(),
                    );
                }
                _ => {}
            }
        }
        clauses.retain(|clause| !clause.iter().any(|fact| label.contains(fact)));
        for clause in &mut clauses {
            clause.retain(|(word, concept)| {
                !(word.is_empty() && label.contains(&(vec![], !*concept)))
            });
        }
        let clause = clauses.into_iter().min_by_key(Vec::len);
        let is_forced = clause.as_ref().is_some_and(|clause| clause.len() < 2);
        (is_forced || successors.into_iter().all(|successor| self.is_open(successor)))
            && clause.is_none_or(|clause| {
                clause.into_iter().any(|fact| self.expand(label.clone(), vec![fact]))
            })
    }
}

/// Whether `model` satisfies the axioms, and its first individual is `sub` and not `sup`.
pub(crate) fn is_counterexample(
    terms: &Terms,
    axioms: &[Axiom],
    model: &Model,
    sub: Concept,
    sup: Concept,
) -> bool {
    let told = model
        .individuals
        .iter()
        .enumerate()
        .flat_map(|(x, it)| it.edges.iter().map(move |&(r, y)| (x, r, y)));
    let mut world = World { terms, model, edges: told.collect() };
    let all = 0..model.individuals.len();
    let mut known = 0;
    while std::mem::replace(&mut known, world.edges.len()) < world.edges.len() {
        for axiom in axioms {
            let Axiom::SubRole { chain, sup } = axiom else { continue };
            for x in all.clone() {
                let step = |from: BTreeSet<_>, &role| {
                    from.into_iter().flat_map(|x| world.successors(x, role)).collect()
                };
                let ends = chain.iter().fold(BTreeSet::from([x]), step);
                world.edges.extend(ends.into_iter().map(|y| (x, *sup, y)));
            }
        }
    }
    let satisfies = |x, axiom: &Axiom| match *axiom {
        Axiom::SubClass(sub, sup) => !world.holds(x, sub) || world.holds(x, sup),
        Axiom::Equivalent(left, right) => world.holds(x, left) == world.holds(x, right),
        Axiom::Disjoint(ref members) => {
            members.iter().filter(|&&member| world.holds(x, member)).count() < 2
        }
        Axiom::Signature { role, domain, range } => {
            world.successors(x, role).all(|y| world.holds(x, domain) && world.holds(y, range))
        }
        Axiom::SubRole { .. } => true,
        ref other => panic!("{other:?} is beyond this checker"),
    };
    world.holds(0, sub)
        && !world.holds(0, sup)
        && all.into_iter().all(|x| axioms.iter().all(|axiom| satisfies(x, axiom)))
}

struct World<'a> {
    terms: &'a Terms,
    model: &'a Model,
    edges: BTreeSet<(usize, Role, usize)>,
}

impl World<'_> {
    fn successors(&self, x: usize, role: Role) -> impl Iterator<Item = usize> {
        self.edges.range((x, role, 0)..=(x, role, usize::MAX)).map(|edge| edge.2)
    }

    fn holds(&self, x: usize, concept: Concept) -> bool {
        match self.terms.shape(concept) {
            Shape::Top => true,
            Shape::Name(name) => self.model.individuals[x].names.contains(&name),
            Shape::And(mut parts) => parts.all(|part| self.holds(x, part)),
            Shape::Some(role, filler) => self.successors(x, role).any(|y| self.holds(y, filler)),
            _ => !self.holds(x, !concept),
        }
    }
}
