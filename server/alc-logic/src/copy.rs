//! Carries entities and concepts from one interner into another, by their spelling.

use crate::{Concept, Name, Role, Shape, Terms, Translation};

pub struct Copier<'a> {
    from: &'a Terms,
    into: &'a mut Terms,
    /// By index, what has been copied.
    concepts: Vec<Option<Concept>>,
    roles: Vec<Option<Role>>,
}

impl<'a> Copier<'a> {
    pub fn new(from: &'a Terms, into: &'a mut Terms) -> Self {
        Self { from, into, concepts: Vec::new(), roles: Vec::new() }
    }

    fn build(&mut self, concept: Concept) -> Concept {
        match self.from.shape(concept) {
            Shape::Top => Concept::TOP,
            Shape::Name(name) => {
                let name = self.into.intern(self.from.kind(name), self.from.name(name));
                self.into.named(name)
            }
            Shape::And(parts) => {
                let parts: Vec<_> = parts.map(|part| self.concept(part)).collect();
                self.into.and(parts)
            }
            Shape::Some(role, filler) => {
                let (role, filler) = (self.role(role), self.concept(filler));
                self.into.some(role, filler)
            }
            Shape::Cardinality(bound, role, filler) => {
                let (role, filler) = (self.role(role), self.concept(filler));
                self.into.cardinality(bound, role, filler)
            }
            Shape::HasSelf(role) => {
                let role = self.role(role);
                self.into.has_self(role)
            }
            Shape::Data(range) => self.into.data(range.clone()),
            _ => !self.build(!concept),
        }
    }
}

impl Translation for Copier<'_> {
    fn name(&mut self, name: Name) -> Name {
        let concept = self.concept(self.from.named(name));
        self.into.as_name(concept).expect("the copy of a name is a name")
    }

    fn role(&mut self, role: Role) -> Role {
        if role.is_built_in() {
            return role;
        }
        let named = *place(&mut self.roles, role.index() / 2).get_or_insert_with(|| {
            let named = self.into.intern_role(self.from.role(role));
            self.into.set_data(named, self.into.is_data(named) || self.from.is_data(role));
            named
        });
        if role.is_inverse() { named.inverse() } else { named }
    }

    fn concept(&mut self, concept: Concept) -> Concept {
        place(&mut self.concepts, concept.index()).unwrap_or_else(|| {
            let copy = self.build(concept);
            *self.concepts[concept.index()].insert(copy)
        })
    }
}

fn place<T: Clone>(known: &mut Vec<Option<T>>, index: usize) -> &mut Option<T> {
    known.resize(known.len().max(index + 1), None);
    &mut known[index]
}
