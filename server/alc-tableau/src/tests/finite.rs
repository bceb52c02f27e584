//! The Direct Semantics, read off a finite interpretation. It shares nothing with the tableau.

use alc_logic::{Axiom, Bound, Characteristic, Concept, DataRange, Role, Shape, Terms};

use crate::Element;

/// Of elements, or of the integers that a data property may have.
pub(super) type Set = u64;

pub(super) const VALUES: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Interpretation {
    pub(super) size: usize,
    pub(super) names: Vec<Set>,
    /// By half the role, and then by element.
    pub(super) fillers: Vec<Vec<Set>>,
}

fn members(set: Set) -> impl Iterator<Item = usize> {
    (0..Set::BITS as usize).filter(move |at| set >> at & 1 == 1)
}

impl Interpretation {
    pub(super) fn empty(terms: &Terms, size: usize) -> Self {
        let fillers = vec![vec![0; size]; terms.role_count() / 2];
        Self { size, names: vec![0; terms.name_count()], fillers }
    }

    /// With the edges that the role axioms add.
    pub(super) fn of(terms: &Terms, axioms: &[Axiom], elements: &[Element]) -> Self {
        let mut this = Self::empty(terms, elements.len());
        for (place, element) in elements.iter().enumerate() {
            element.names.iter().for_each(|name| this.names[name.index()] |= 1 << place);
            element.edges.iter().for_each(|&(role, to)| this.link(role, place, to));
        }
        this.close(axioms);
        this
    }

    pub(super) fn close(&mut self, axioms: &[Axiom]) {
        loop {
            let before = self.fillers.clone();
            for (chain, sup) in axioms.iter().flat_map(inclusions) {
                for from in 0..self.size {
                    members(self.along(&chain, from)).for_each(|to| self.link(sup, from, to));
                }
            }
            if before == self.fillers {
                return;
            }
        }
    }

    fn link(&mut self, role: Role, from: usize, to: usize) {
        let (from, to) = if role.is_inverse() { (to, from) } else { (from, to) };
        self.fillers[role.index() / 2][from] |= 1 << to;
    }

    fn those(&self, is_in: impl Fn(usize) -> bool) -> Set {
        (0..self.size).filter(|&at| is_in(at)).map(|at| 1 << at).sum()
    }

    fn step(&self, role: Role, from: usize) -> Set {
        let fillers = &self.fillers[role.index() / 2];
        match role {
            Role::TOP => self.those(|_| true),
            Role::BOTTOM => 0,
            _ if role.is_inverse() => self.those(|to| fillers[to] >> from & 1 == 1),
            _ => fillers[from],
        }
    }

    fn along(&self, chain: &[Role], from: usize) -> Set {
        let step = |set, &role| members(set).fold(0, |all, at| all | self.step(role, at));
        chain.iter().fold(1 << from, step)
    }

    /// May have members beyond the domain.
    pub(super) fn extension(&self, terms: &Terms, concept: Concept) -> Set {
        let at_least = |count: u32, role, filler| {
            let filler = self.extension(terms, filler);
            self.those(|at| (self.step(role, at) & filler).count_ones() >= count)
        };
        match terms.shape(concept) {
            Shape::Top => Set::MAX,
            Shape::Name(name) => self.names[name.index()],
            Shape::And(parts) => parts.fold(Set::MAX, |all, it| all & self.extension(terms, it)),
            Shape::Some(role, filler) => at_least(1, role, filler),
            Shape::Cardinality(Bound::AtLeast(count), role, filler) => {
                at_least(count, role, filler)
            }
            Shape::HasSelf(role) => self.those(|at| self.step(role, at) >> at & 1 == 1),
            Shape::Data(DataRange::Value(value)) => 1 << value.text.parse::<u8>().expect("a digit"),
            Shape::Data(DataRange::Datatype { .. }) => Set::MAX,
            _ => !self.extension(terms, !concept),
        }
    }

    pub(super) fn satisfies(&self, terms: &Terms, axiom: &Axiom) -> bool {
        let of = |concept| self.extension(terms, concept);
        let everywhere = |holds: &dyn Fn(usize) -> bool| (0..self.size).all(holds);
        let apart = |sets: Vec<Set>| {
            sets.iter().try_fold(0, |all, set| (all & set == 0).then_some(all | set)).is_some()
        };
        let domain = self.those(|_| true);
        let obeys = |(chain, sup): (Vec<Role>, Role)| {
            everywhere(&|at| self.along(&chain, at) & !self.step(sup, at) == 0)
        };
        match *axiom {
            Axiom::SubClass(sub, sup) => of(sub) & !of(sup) & domain == 0,
            Axiom::Equivalent(one, other) => (of(one) ^ of(other)) & domain == 0,
            Axiom::Disjoint(ref all) => apart(all.iter().map(|&it| of(it) & domain).collect()),
            Axiom::Signature { role, domain, range } => everywhere(&|at| {
                let fillers = self.step(role, at);
                fillers == 0 || of(domain) >> at & 1 == 1 && fillers & !of(range) == 0
            }),
            Axiom::DisjointRoles(ref roles) => {
                everywhere(&|at| apart(roles.iter().map(|&it| self.step(it, at)).collect()))
            }
            Axiom::Characteristic(characteristic, role) => everywhere(&|at| {
                let (fillers, back) = (self.step(role, at), || self.step(role.inverse(), at));
                match characteristic {
                    Characteristic::Functional => fillers.count_ones() <= 1,
                    Characteristic::Reflexive => fillers >> at & 1 == 1,
                    Characteristic::Irreflexive => fillers >> at & 1 == 0,
                    Characteristic::Symmetric => fillers == back(),
                    Characteristic::Asymmetric => fillers & back() == 0,
                }
            }),
            Axiom::Key(concept, ref roles) => {
                let individuals = terms.names().filter(|&name| terms.is_individual(name));
                let named = individuals.fold(0, |all, name| all | self.names[name.index()]);
                let share = |one, other, role| {
                    let usable = if terms.is_data(role) { Set::MAX } else { named };
                    self.step(role, one) & self.step(role, other) & usable != 0
                };
                let keyed = || members(named & of(concept));
                keyed().all(|a| keyed().all(|b| a == b || !roles.iter().all(|&r| share(a, b, r))))
            }
            _ => inclusions(axiom).into_iter().all(obeys),
        }
    }
}

fn inclusions(axiom: &Axiom) -> Vec<(Vec<Role>, Role)> {
    match *axiom {
        Axiom::SubRole { ref chain, sup } => vec![(chain.to_vec(), sup)],
        Axiom::Inverse(a, b) => vec![(vec![a], b.inverse()), (vec![b], a.inverse())],
        Axiom::Characteristic(Characteristic::Symmetric, role) => {
            vec![(vec![role], role.inverse())]
        }
        _ => Vec::new(),
    }
}
