//! Puts what OWL takes for sets into the order of its text, so that an import does not show in
//! which format or order its file was written.

use alc_document::Printer;
use alc_logic::{Axiom, Bound, Concept, Name, NameKind, Role, Shape, Terms, Translation};
use alc_syntax::REMAINDER;
use smallvec::{SmallVec, smallvec};

pub(super) struct Sorter<'a>(pub(super) &'a mut Terms);

impl Sorter<'_> {
    /// Nothing for an axiom that says nothing.
    pub(super) fn axioms(&mut self, axiom: &Axiom) -> SmallVec<[Axiom; 1]> {
        let mut axiom = axiom.clone();
        axiom.translate(self);
        let terms = &*self.0;
        let by_name = |role: &Role| (terms.role(*role), role.is_inverse());
        match &mut axiom {
            Axiom::Equivalent(left, right) if left == right => return smallvec![],
            Axiom::Signature { domain: Concept::TOP, range: Concept::TOP, .. } => {
                return smallvec![];
            }
            Axiom::Equivalent(left, right) if key(terms, *left) > key(terms, *right) => {
                std::mem::swap(left, right);
            }
            Axiom::Disjoint(members) => members.sort_by_cached_key(|&it| key(terms, it)),
            Axiom::DisjointRoles(roles) | Axiom::Key(_, roles) => roles.sort_by_key(by_name),
            &mut Axiom::Inverse(one, other) if one.is_inverse() != other.is_inverse() => {
                let [one, other] = [one, other].map(Role::named);
                let include = |(sub, sup)| Axiom::SubRole { chain: [sub].into(), sup };
                return [(one, other), (other, one)].into_iter().map(include).collect();
            }
            Axiom::Inverse(one, other) => {
                let mut pair = [one.named(), other.named()];
                pair.sort_by_key(by_name);
                [*one, *other] = pair;
            }
            _ => {}
        }
        smallvec![axiom]
    }

    fn parts(&mut self, mut parts: Vec<Concept>) -> Vec<Concept> {
        for part in &mut parts {
            *part = self.concept(*part);
        }
        parts.sort_by_cached_key(|&part| key(self.0, part));
        parts
    }

    /// Each upper bound follows the lower one that makes it exact.
    fn conjunction(&mut self, parts: Vec<Concept>) -> Concept {
        let parts = self.parts(parts);
        let is_upper =
            |it: &Concept| matches!(self.0.shape(*it), Shape::Cardinality(Bound::AtMost(_), ..));
        let (mut uppers, others): (Vec<_>, Vec<_>) = parts.into_iter().partition(is_upper);
        let mut sorted = Vec::new();
        for part in others {
            sorted.push(part);
            sorted.extend(uppers.extract_if(.., |upper| self.0.as_exactly(part, *upper).is_some()));
        }
        self.0.and(sorted.into_iter().chain(uppers))
    }
}

/// Names first.
fn key(terms: &Terms, concept: Concept) -> (bool, String) {
    let is_name =
        matches!(terms.shape(concept), Shape::Name(name) if terms.kind(name) == NameKind::Class);
    (!is_name, Printer::plain(terms).concept(concept))
}

impl Translation for Sorter<'_> {
    /// What stands in for an unreadable expression is written as a remainder, and so stays hidden.
    fn name(&mut self, name: Name) -> Name {
        match (self.0.kind(name), self.0.name(name)) {
            (NameKind::Remainder, text) if !text.ends_with(REMAINDER) => {
                let text = format!("{}{REMAINDER}", crate::names::tidy(text));
                self.0.intern(NameKind::Remainder, &text)
            }
            _ => name,
        }
    }

    fn role(&mut self, role: Role) -> Role {
        role
    }

    fn concept(&mut self, concept: Concept) -> Concept {
        match self.0.shape(concept) {
            Shape::Name(name) => {
                let name = self.name(name);
                self.0.named(name)
            }
            Shape::And(parts) => self.conjunction(parts.collect()),
            Shape::Or(parts) => {
                let parts = self.parts(parts.collect());
                self.0.or(parts)
            }
            Shape::Some(role, filler) => {
                let filler = self.concept(filler);
                self.0.some(role, filler)
            }
            Shape::All(role, filler) => {
                let filler = self.concept(filler);
                self.0.all(role, filler)
            }
            Shape::Cardinality(bound, role, filler) => {
                let filler = self.concept(filler);
                self.0.cardinality(bound, role, filler)
            }
            Shape::NotName(_) => !self.concept(!concept),
            _ => concept,
        }
    }
}
