//! Absorption: makes each axiom wait for the labels that could violate it.
//!
//! An inclusion says that some conditions never hold together. A condition that labels show, such
//! as a name, a nominal or `∃r.A`, becomes a premise. The complements of the rest are a disjunction.

use alc_logic::{Axiom, Bound, Characteristic, Concept, Role, Shape};

use super::compile::{Atom, Compiler};
use super::{Key, Lit};
use crate::dl::takes_data;

/// A literal that a finished label has wherever some concept holds. `⊤` will always do.
pub(super) type Trigger = Lit;

/// Up to this many members of a disjointness get a rule for each pair.
const PAIRWISE: usize = 4;

impl Compiler<'_> {
    pub(super) fn absorb(&mut self, axiom: &Axiom) {
        match *axiom {
            Axiom::SubClass(sub, sup) => self.include(sub, sup),
            Axiom::Equivalent(one, other) => {
                self.include(one, other);
                self.include(other, one);
            }
            Axiom::Disjoint(ref members) => self.disjoint(members),
            Axiom::Signature { role, domain, range } => {
                let domain = self.lit(domain);
                let ends = [self.all(role.inverse(), domain), !self.at_least(1, role, !range)];
                ends.into_iter().for_each(|end| self.imply(Lit::TOP, end));
            }
            Axiom::DisjointRoles(ref roles) => {
                for (place, &one) in roles.iter().enumerate() {
                    roles[..place].iter().for_each(|&other| self.exclude(one, other));
                }
            }
            Axiom::Characteristic(characteristic, role) => self.characterise(characteristic, role),
            Axiom::Key(concept, ref roles) => self.key(concept, roles),
            Axiom::SubRole { .. }
            | Axiom::Inverse(..)
            | Axiom::Datatype { .. }
            | Axiom::Unread(_) => {}
        }
    }

    fn include(&mut self, sub: Concept, sup: Concept) {
        let terms = self.terms;
        if let Shape::Or(parts) = terms.shape(sub) {
            return parts.for_each(|part| self.include(part, sup));
        }
        let is_exact = self.is_exact(sub);
        match terms.shape(sup) {
            Shape::And(parts) if is_exact => parts.for_each(|part| self.include(sub, part)),
            Shape::Or(_) => self.forbid(terms.conjuncts(sub).chain(terms.conjuncts(!sup)), None),
            Shape::All(..) if is_exact => self.forbid(terms.conjuncts(sub), Some(sup)),
            _ if is_exact && sub != Concept::TOP => self.forbid(terms.conjuncts(sub), Some(sup)),
            _ => self.forbid(terms.conjuncts(sub).chain([!sup]), None),
        }
    }

    /// The `conditions` do not hold together, `unless` that does.
    fn forbid(&mut self, conditions: impl Iterator<Item = Concept>, unless: Option<Concept>) {
        let unless = unless.map(|concept| self.lit(concept));
        self.forbid_unless(&conditions.collect::<Vec<_>>(), unless);
    }

    fn forbid_unless(&mut self, conditions: &[Concept], unless: Option<Lit>) {
        let mut premises: Vec<_> = conditions.iter().map(|&it| self.trigger(it)).collect();
        let open: Vec<_> = conditions.iter().filter(|&&it| !self.is_exact(it)).collect();
        let open = open.into_iter().map(|&it| self.lit(it)).chain(unless.map(|it| !it)).collect();
        let conclusion = !self.and(open);
        self.need(conclusion);
        premises.retain(|&premise| premise != Lit::TOP);
        let last = premises.pop().unwrap_or(Lit::TOP);
        match self.all_of(premises) {
            rest if rest == Lit::TOP || rest == last => self.implies.push((last, conclusion)),
            // Such a pair would be mistaken for the loss of a disjunct, and says nothing.
            rest if conclusion == rest || conclusion == last => {}
            rest => self.pairs.push((rest, last, conclusion)),
        }
    }

    fn all_of(&mut self, premises: Vec<Trigger>) -> Trigger {
        premises.into_iter().fold(Lit::TOP, |known, next| {
            if known == Lit::TOP || next == Lit::TOP || known == next {
                return known.max(next);
            }
            let (both, is_new) = self.intern(Atom::Both(known.min(next), known.max(next)));
            self.pairs.extend(is_new.then_some((known, next, both)));
            both
        })
    }

    /// Whether `concept` in turn holds wherever its trigger does.
    fn is_exact(&self, concept: Concept) -> bool {
        match self.terms.shape(concept) {
            Shape::Top | Shape::Bottom | Shape::Name(_) | Shape::HasSelf(_) => true,
            Shape::And(mut parts) | Shape::Or(mut parts) => parts.all(|it| self.is_exact(it)),
            Shape::Some(role, filler) => !self.is_top_data(role, filler) && self.is_exact(filler),
            _ => false,
        }
    }

    fn is_top_data(&self, role: Role, filler: Concept) -> bool {
        takes_data(self.terms, role, filler) && self.rules.roles.is_universal(role)
    }

    /// ```text
    /// C ⊓ D    trigger(C), trigger(D)  ⟹  marker
    /// C ⊔ D    trigger(C)  ⟹  marker       trigger(D)  ⟹  marker
    /// ≥n r.C   trigger(C)  ⟹  ∀r⁻.marker
    /// ```
    fn trigger(&mut self, concept: Concept) -> Trigger {
        if let Some(&trigger) = self.triggers.get(&concept) {
            return trigger;
        }
        let trigger = match self.terms.shape(concept) {
            Shape::Bottom => Lit::BOTTOM,
            Shape::Name(_) | Shape::HasSelf(_) => return self.needed(concept),
            Shape::And(parts) => {
                let parts = parts.map(|part| self.trigger(part)).collect();
                self.all_of(parts)
            }
            Shape::Or(parts) => {
                let parts: Vec<_> = parts.map(|part| self.trigger(part)).collect();
                if parts.contains(&Lit::TOP) {
                    return Lit::TOP;
                }
                let (marker, _) = self.intern(Atom::Marker(concept));
                self.implies.extend(parts.into_iter().map(|part| (part, marker)));
                marker
            }
            Shape::Some(role, filler) | Shape::Cardinality(Bound::AtLeast(_), role, filler) => {
                if self.is_top_data(role, filler) {
                    return Lit::TOP;
                }
                let is_data = takes_data(self.terms, role, filler) && !self.is_exact(filler);
                let filler = if is_data { Lit::TOP } else { self.trigger(filler) };
                self.has_filler(role, filler)
            }
            _ => Lit::TOP,
        };
        self.triggers.insert(concept, trigger);
        trigger
    }

    fn has_filler(&mut self, role: Role, filler: Trigger) -> Trigger {
        let (marker, is_new) = self.intern(Atom::Filler(role, filler));
        if is_new && self.rules.roles.is_simple(role) {
            self.across.push((filler, role.inverse(), marker));
        } else if is_new {
            let back = self.all(role.inverse(), marker);
            self.imply(filler, back);
        }
        marker
    }

    /// Many members each get their own number, in binary digits that clash with any other.
    fn disjoint(&mut self, members: &[Concept]) {
        if members.len() <= PAIRWISE {
            for (place, &one) in members.iter().enumerate() {
                members[..place].iter().for_each(|&other| self.forbid_unless(&[one, other], None));
            }
            return;
        }
        let first = self.atoms.len();
        let digits = 0..=(members.len() - 1).ilog2();
        let digits: Vec<_> = digits.map(|it| self.intern(Atom::Digit(first, it)).0).collect();
        for (place, &member) in members.iter().enumerate() {
            let signed =
                |(at, &digit): (usize, &Lit)| if place >> at & 1 == 1 { digit } else { !digit };
            let number = self.and(digits.iter().enumerate().map(signed).collect());
            self.forbid_unless(&[member], Some(number));
        }
    }

    fn exclude(&mut self, one: Role, other: Role) {
        for (one, other) in [(one, other), (one.inverse(), other.inverse())] {
            self.disjoint_roles.extend([(one, other), (other, one)]);
        }
    }

    fn characterise(&mut self, characteristic: Characteristic, role: Role) {
        let (from, to) = match characteristic {
            Characteristic::Functional => {
                (self.has_filler(role, Lit::TOP), !self.at_least(2, role, Concept::TOP))
            }
            Characteristic::Reflexive => (Lit::TOP, self.has_loop(role)),
            Characteristic::Irreflexive => (self.has_loop(role), Lit::BOTTOM),
            Characteristic::Asymmetric => return self.exclude(role, role.inverse()),
            Characteristic::Symmetric => return,
        };
        self.imply(from, to);
    }

    fn key(&mut self, concept: Concept, roles: &[Role]) {
        let terms = self.terms;
        let is_named = |&name: &_| terms.is_individual(name) && !terms.name(name).starts_with("_:");
        let named: Vec<_> = terms.names().filter(is_named).map(Lit::of_name).collect();
        named.iter().for_each(|&nominal| self.need(nominal));
        let (data_roles, roles): (Vec<_>, Vec<_>) =
            roles.iter().partition(|&&it| terms.is_data(it));
        let markers = |role: Role| {
            let mut markers: Vec<_> = named.iter().map(|&it| self.has_filler(role, it)).collect();
            markers.sort_unstable();
            markers
        };
        let fillers = roles.into_iter().map(markers).collect();
        self.needed(!concept);
        let concept = self.needed(concept);
        self.rules.keys.push(Key { concept, fillers, data_roles });
        self.rules.named = named;
    }
}
