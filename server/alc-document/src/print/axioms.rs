//! Axioms as statements.

use alc_logic::{Axiom, Characteristic, Concept, Role};
use alc_syntax::{Keyword, TokenKind as T, Verb};

use super::{Printer, Room};

impl Printer<'_> {
    pub fn axiom(self, axiom: &Axiom) -> String {
        let sides = |left, right| [self.concept(left), self.concept(right)];
        if let Some(sentence) = self.style().has_verbs.then(|| self.sentence(axiom)).flatten() {
            return sentence;
        }
        match *axiom {
            Axiom::SubClass(sub, sup) => match self.individual(sub) {
                Some(name) => self.membership(name, |printer| printer.concept(sup)),
                None => self.joined(sides(sub, sup), T::Subsumed),
            },
            Axiom::Equivalent(left, right) => self.joined(sides(left, right), T::Defined),
            Axiom::Disjoint(ref members) => match self.individuals(members.iter().copied()) {
                Some(names) => format!("different {}", names.join(", ")),
                None => {
                    let members = Vec::from_iter(members.iter().map(|&it| self.concept(it)));
                    format!("disjoint {}", members.join(", "))
                }
            },
            Axiom::Signature { role, domain, range } => {
                let sides = [self.concept_in(domain, Room::Operand), self.filler(role, range)];
                self.joined([self.role(role), self.joined(sides, T::Times)], T::Subsumed)
            }
            Axiom::SubRole { ref chain, sup } if **chain == [sup, sup] => {
                format!("transitive {}", self.role(sup))
            }
            Axiom::SubRole { ref chain, sup } => {
                let chain = self.joined(chain.iter().map(|&link| self.role(link)), T::Compose);
                format!("role {}", self.joined([chain, self.role(sup)], T::Subsumed))
            }
            Axiom::Inverse(one, other) => {
                let sides = [self.role(one), self.role(other.inverse())];
                format!("role {}", self.joined(sides, T::Defined))
            }
            Axiom::DisjointRoles(ref roles) => format!("disjoint role {}", self.roles(roles, ", ")),
            Axiom::Characteristic(characteristic, role) => {
                let (keyword, role) = match characteristic {
                    Characteristic::Functional if role.is_inverse() => {
                        (Keyword::InverseFunctional, role.named())
                    }
                    Characteristic::Functional => (Keyword::Functional, role),
                    Characteristic::Reflexive => (Keyword::Reflexive, role),
                    Characteristic::Irreflexive => (Keyword::Irreflexive, role),
                    Characteristic::Symmetric => (Keyword::Symmetric, role),
                    Characteristic::Asymmetric => (Keyword::Asymmetric, role),
                };
                format!("{} {}", keyword.spelling(), self.role(role))
            }
            Axiom::Key(concept, ref roles) => {
                let sides = [self.guarded().concept(concept), self.roles(roles, ", ")];
                self.joined(sides, T::Verb(Verb::HasKey))
            }
            Axiom::Datatype { name, range } => {
                let sides = [name, range].map(|side| self.for_data(true).concept(side));
                format!("datatype {}", self.joined(sides, T::Defined))
            }
            Axiom::Unread(ref unread) => unread.text.to_string(),
        }
    }

    /// With the verb that Manchester syntax has for it, if any.
    fn sentence(self, axiom: &Axiom) -> Option<String> {
        let this = self.guarded();
        let pair = |one, other| this.individuals([one, other].into_iter());
        let (verb, sides) = match *axiom {
            Axiom::Equivalent(one, other) => (Verb::SameAs, pair(one, other)?),
            Axiom::Disjoint(ref members) => {
                let &[one, other] = &**members else { return None };
                let concepts =
                    || (Verb::DisjointWith, vec![this.concept(one), this.concept(other)]);
                pair(one, other).map_or_else(concepts, |names| (Verb::DifferentFrom, names))
            }
            Axiom::Signature { role, domain, range: Concept::TOP } => {
                (Verb::Domain, vec![this.role(role), this.concept(domain)])
            }
            Axiom::Signature { role, domain: Concept::TOP, range } => {
                let range = this.for_data(self.terms.is_data(role)).concept(range);
                (Verb::Range, vec![this.role(role), range])
            }
            Axiom::SubRole { ref chain, sup } if **chain != [sup, sup] => {
                (Verb::SubPropertyOf, vec![this.roles(chain, " o "), this.role(sup)])
            }
            Axiom::Inverse(one, other) if !other.is_inverse() && !self.terms.is_data(one) => {
                (Verb::InverseOf, vec![this.role(one), this.role(other)])
            }
            _ => return None,
        };
        Some(self.joined(sides, T::Verb(verb)))
    }

    fn roles(self, roles: &[Role], separator: &str) -> String {
        Vec::from_iter(roles.iter().map(|&role| self.guarded().role(role))).join(separator)
    }
}
