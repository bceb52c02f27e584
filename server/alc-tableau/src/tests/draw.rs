//! Random ontologies and interpretations over a few names.

use alc_logic::{
    Axiom, Bound, Characteristic, Concept, DataRange, Literal, Name, NameKind, Role, RoleBox, Terms,
};
use fastrand::Rng;

use super::finite::{Interpretation, VALUES};
use crate::{Datatypes, beyond_dl};

pub(super) struct Draw {
    pub(super) rng: Rng,
    pub(super) terms: Terms,
    pub(super) classes: Vec<Name>,
    pub(super) individuals: Vec<Name>,
    roles: Vec<Role>,
    data_roles: Vec<Role>,
}

impl Draw {
    pub(super) fn new(seed: u64, with_data: bool) -> Self {
        let (mut rng, mut terms) = (Rng::with_seed(seed), Terms::default());
        let classes = ["A", "B", "C", "D"].map(|it| terms.intern_name(it)).to_vec();
        let individuals = ["a", "b", "c"][..rng.usize(..4)].iter();
        let individuals = individuals.map(|it| terms.intern(NameKind::Individual, it)).collect();
        let roles = ["r", "s", "t"][..rng.usize(1..4)].iter().map(|it| terms.intern_role(it));
        let roles = roles.collect();
        let data_roles = ["d", "e"].iter().filter(|_| with_data).map(|it| terms.intern_role(it));
        let data_roles: Vec<_> = data_roles.collect();
        data_roles.iter().for_each(|&role| terms.set_data(role, true));
        Self { rng, terms, classes, individuals, roles, data_roles }
    }

    pub(super) fn interpretation(&mut self, size: usize) -> Interpretation {
        let mut drawn = Interpretation::empty(&self.terms, size);
        let rng = &mut self.rng;
        self.classes.iter().for_each(|it| drawn.names[it.index()] = rng.u64(..1 << size));
        self.individuals.iter().for_each(|it| drawn.names[it.index()] = 1 << rng.usize(..size));
        for (roles, size) in [(&self.roles, size), (&self.data_roles, VALUES)] {
            for role in roles {
                let thinning = rng.u8(1..4);
                let fillers = || (0..thinning).fold(u64::MAX, |all, _| all & rng.u64(..1 << size));
                drawn.fillers[role.index() / 2].fill_with(fillers);
            }
        }
        drawn
    }

    /// Leaves out what is no OWL 2 DL.
    pub(super) fn within_dl(&self, mut axioms: Vec<Axiom>) -> Vec<Axiom> {
        let role_box = |axioms: &[Axiom]| RoleBox::new(self.terms.role_count(), axioms.iter());
        for chain in role_box(&axioms).irregular_chains().collect::<Vec<_>>().iter().rev() {
            axioms.remove(chain.axiom.index());
        }
        let roles = role_box(&axioms);
        axioms.retain(|it| beyond_dl(&self.terms, &roles, it, &Datatypes::default()).is_none());
        axioms
    }

    pub(super) fn name(&mut self) -> Name {
        let individual = self.rng.choice(&self.individuals).filter(|_| self.rng.u8(..4) == 0);
        *individual.unwrap_or(&self.classes[self.rng.usize(..self.classes.len())])
    }

    fn role(&mut self) -> Role {
        let role = self.roles[self.rng.usize(..self.roles.len())];
        match self.rng.u8(..90) {
            0 => Role::TOP,
            1 => Role::BOTTOM,
            2..30 => role.inverse(),
            _ => role,
        }
    }

    fn data_role(&mut self) -> Option<Role> {
        self.rng.choice(&self.data_roles).copied().filter(|_| self.rng.bool())
    }

    /// Two of one kind.
    fn two_roles(&mut self) -> [Role; 2] {
        match self.data_role() {
            Some(role) => [role, self.data_roles[usize::from(role == self.data_roles[0])]],
            None => [self.role(), self.role()],
        }
    }

    fn data_range(&mut self) -> Concept {
        let value = |_| {
            let text = self.rng.usize(..VALUES).to_string().into();
            let datatype = "http://www.w3.org/2001/XMLSchema#integer".into();
            self.terms.data(DataRange::Value(Literal { text, datatype, language: "".into() }))
        };
        let mut values = [0; 3].map(value).to_vec();
        values.truncate(self.rng.usize(..4));
        let range = self.terms.or(values);
        if self.rng.u8(..3) == 0 { !range } else { range }
    }

    fn role_and_filler(&mut self, depth: u8) -> (Role, Concept) {
        match self.data_role() {
            Some(role) => (role, self.data_range()),
            None if self.rng.u8(..4) == 0 => (self.role(), Concept::TOP),
            None => (self.role(), self.concept(depth)),
        }
    }

    pub(super) fn concept(&mut self, depth: u8) -> Concept {
        let concept = match if depth == 0 { 0 } else { self.rng.u8(..16) } {
            0..4 => {
                let name = self.name();
                self.terms.named(name)
            }
            4..7 => {
                let parts = [self.concept(depth - 1), self.concept(depth - 1)];
                self.terms.and(parts)
            }
            7 => {
                let role = self.role();
                self.terms.has_self(role)
            }
            kind => {
                let (role, filler) = self.role_and_filler(depth - 1);
                let count = if kind < 12 { 1 } else { self.rng.u32(2..5).min(self.rng.u32(2..6)) };
                self.terms.cardinality(Bound::AtLeast(count), role, filler)
            }
        };
        if self.rng.u8(..5) < 2 { !concept } else { concept }
    }

    pub(super) fn axiom(&mut self) -> Axiom {
        use Characteristic::*;
        let name = self.name();
        let (name, body) = (self.terms.named(name), self.concept(2));
        let ([one, other], role) = (self.two_roles(), self.role());
        match self.rng.u8(..32) {
            0..13 => Axiom::SubClass(name, body),
            13..16 => Axiom::Equivalent(name, body),
            16..19 => Axiom::SubClass(self.concept(2), body),
            19 => Axiom::SubClass(Concept::TOP, body),
            20 => Axiom::Disjoint((0..self.rng.u8(2..7)).map(|_| self.concept(1)).collect()),
            21 => {
                let (role, range) = self.role_and_filler(1);
                Axiom::Signature { role, domain: self.concept(0), range }
            }
            22 | 23 => Axiom::SubRole { chain: [one].into(), sup: other },
            24 => Axiom::SubRole { chain: [role, role].into(), sup: role },
            25 => Axiom::SubRole { chain: [role, self.role()].into(), sup: self.role() },
            26 if self.rng.bool() => Axiom::Inverse(role, self.role()),
            26 | 27 => Axiom::DisjointRoles([one, other].into()),
            28 | 29 => Axiom::Characteristic(Functional, one),
            30 => {
                let all = [Reflexive, Irreflexive, Symmetric, Asymmetric];
                Axiom::Characteristic(all[self.rng.usize(..all.len())], role)
            }
            _ => Axiom::Key(self.concept(0), [one, other][..self.rng.usize(1..3)].into()),
        }
    }
}
