//! What is known of the entities beside their axioms. None of it bears on what follows.

use crate::{Name, Role, Symbol};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entity {
    pub iri: Option<Box<str>>,
    /// What an OBO file calls it, such as `data:0006` or `part_of`, where the IRI does not tell.
    pub ids: Vec<Box<str>>,
    /// Its other names, led by its label where that is not its name.
    pub synonyms: Vec<Box<str>>,
    /// In prose.
    pub definition: Option<Box<str>>,
    pub is_obsolete: bool,
    pub replaced_by: Vec<Symbol>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Glossary {
    names: Vec<Entity>,
    roles: Vec<Entity>,
}

impl Glossary {
    pub fn get(&self, symbol: Symbol) -> Option<&Entity> {
        match symbol {
            Symbol::Name(name) => self.names.get(name.index()),
            Symbol::Role(role) => self.roles.get(role.index() / 2),
        }
    }

    pub fn entry(&mut self, symbol: Symbol) -> &mut Entity {
        let (entities, index) = match symbol {
            Symbol::Name(name) => (&mut self.names, name.index()),
            Symbol::Role(role) => (&mut self.roles, role.index() / 2),
        };
        entities.resize_with(entities.len().max(index + 1), Entity::default);
        &mut entities[index]
    }

    pub fn iri(&self, symbol: Symbol) -> Option<&str> {
        self.get(symbol)?.iri.as_deref()
    }

    pub fn names(&self) -> impl Iterator<Item = (Name, &Entity)> {
        (0..).map(Name::from_index).zip(&self.names)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Symbol, &Entity)> {
        let roles = (0..).step_by(2).map(|index| Symbol::Role(Role::from_index(index)));
        self.names()
            .map(|(name, entity)| (Symbol::Name(name), entity))
            .chain(roles.zip(&self.roles))
    }
}
