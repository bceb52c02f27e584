//! What a match looks at, and what it looks for.

use alc_logic::{Concept, Ontology, Role, RoleBox, Shape, Terms, Told};
use alc_reasoner::{Reasoner, Taxonomy};

/// What is asked of a concept. A role chain asks for restrictions that no statement spells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Need {
    Some(Role, Concept),
    /// Any concept but an existential restriction.
    Other(Concept),
}

impl Need {
    pub(crate) fn of(concept: Concept, terms: &Terms) -> Self {
        match terms.shape(concept) {
            Shape::Some(role, filler) => Self::Some(role, filler),
            _ => Self::Other(concept),
        }
    }

    pub(crate) fn concept(self, terms: &mut Terms) -> Concept {
        match self {
            Self::Some(role, filler) => terms.some(role, filler),
            Self::Other(concept) => concept,
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub(crate) reasoner: &'a Reasoner,
    pub(crate) ontology: &'a Ontology,
    pub(crate) terms: &'a Terms,
    pub(crate) taxonomy: &'a Taxonomy,
    pub(crate) told: &'a Told,
    pub(crate) roles: &'a RoleBox,
}

impl<'a> Scene<'a> {
    pub(crate) fn new(reasoner: &'a Reasoner) -> Self {
        let (ontology, taxonomy) = (&**reasoner.ontology(), reasoner.taxonomy());
        let (terms, told, roles) = (&ontology.terms, reasoner.told(), reasoner.roles());
        Self { reasoner, ontology, terms, taxonomy, told, roles }
    }

    /// What every filler of `role` is, by its ranges and those of its superroles.
    pub(crate) fn ranges(self, role: Role) -> impl Iterator<Item = Concept> + Clone {
        self.roles.upward(role).iter().flat_map(move |&role| self.told.ranges(role)).copied()
    }

    /// A role with a name that means the same, if there is one.
    pub(crate) fn spelled(self, role: Role) -> Role {
        let mut same = self.roles.upward(role).iter().copied();
        same.find(|&it| !it.is_inverse() && self.roles.equivalent(it, role)).unwrap_or(role)
    }

    /// The ways to be `∃role.filler`: the role of a first step, and what must hold after it.
    pub(crate) fn ways(self, role: Role, filler: Concept) -> impl Iterator<Item = (Role, Need)> {
        let onward = self.roles.chains_into(role).iter().filter_map(move |it| match *it.links {
            [first, second] => Some((first, Need::Some(second, filler))),
            _ => None,
        });
        [(role, Need::of(filler, self.terms))].into_iter().chain(onward)
    }
}
