//! The bounds of OWL 2 DL: which axioms the tableau reads.

use alc_logic::{Axiom, Characteristic, Concept, DataRange, Role, RoleBox, Shape, Terms};
use rustc_hash::FxHashMap;

use crate::data::ValueSet;

const NOT_SIMPLE: &str =
    "OWL 2 DL does not allow this of a role that is transitive or made of a chain";
const UNKNOWN_DATA: &str = "it has an unknown datatype or facet, or an ill-formed literal";
const REDEFINED: &str = "the datatype is built in, or has another definition";

/// The datatypes that an ontology defines.
#[derive(Debug, Default)]
pub struct Datatypes {
    /// By name, the first definition.
    definitions: FxHashMap<Concept, Concept>,
    /// Lacks those that are cyclic or cannot be read.
    values: FxHashMap<Concept, ValueSet>,
}

impl Datatypes {
    pub fn new<'a>(terms: &Terms, axioms: impl Iterator<Item = &'a Axiom>) -> Self {
        let mut this = Self::default();
        for axiom in axioms {
            if let Axiom::Datatype { name, range } = *axiom
                && this.values(terms, name).is_none()
            {
                this.definitions.entry(name).or_insert(range);
            }
        }
        loop {
            let open = this.definitions.iter().filter(|(name, _)| !this.values.contains_key(name));
            let read = |(&name, &range)| Some((name, this.values(terms, range)?));
            let found: Vec<_> = open.filter_map(read).collect();
            if found.is_empty() {
                return this;
            }
            this.values.extend(found);
        }
    }

    /// The values of a data range, if it can be read.
    pub(crate) fn values(&self, terms: &Terms, range: Concept) -> Option<ValueSet> {
        let atomic = |name, range: &DataRange| {
            self.values.get(&name).cloned().or_else(|| ValueSet::of(range))
        };
        let all = ValueSet::all;
        match terms.shape(range) {
            Shape::Top => Some(all()),
            Shape::Bottom => Some(all().complement()),
            Shape::Data(data) => atomic(range, data),
            Shape::NotData(data) => Some(atomic(!range, data)?.complement()),
            Shape::And(mut parts) => {
                parts.try_fold(all(), |set, it| Some(set.intersection(&self.values(terms, it)?)))
            }
            Shape::Or(mut parts) => parts
                .try_fold(all().complement(), |set, it| Some(set.union(&self.values(terms, it)?))),
            _ => None,
        }
    }
}

/// Why OWL 2 DL forbids `axiom`, or why it cannot be read. The tableau passes over these, and over
/// [`Axiom::Unread`] and [`RoleBox::irregular_chains`], of which this says nothing.
pub fn beyond_dl(
    terms: &Terms,
    roles: &RoleBox,
    axiom: &Axiom,
    datatypes: &Datatypes,
) -> Option<&'static str> {
    let bounds = Bounds { terms, roles, datatypes };
    match *axiom {
        Axiom::Characteristic(Characteristic::Reflexive | Characteristic::Symmetric, _) => None,
        Axiom::Characteristic(..) | Axiom::DisjointRoles(_) => {
            axiom.roles().find_map(|role| bounds.counted(role))
        }
        Axiom::Signature { role, domain, range } => {
            bounds.concept(domain).or_else(|| bounds.filler(role, range))
        }
        Axiom::Datatype { name, range } if datatypes.definitions.get(&name) != Some(&range) => {
            Some(REDEFINED)
        }
        Axiom::Datatype { name, .. } => bounds.data_range(name),
        _ => axiom.concepts().find_map(|concept| bounds.concept(concept)),
    }
}

pub(crate) struct Bounds<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) roles: &'a RoleBox,
    pub(crate) datatypes: &'a Datatypes,
}

impl Bounds<'_> {
    pub(crate) fn concept(&self, concept: Concept) -> Option<&'static str> {
        match self.terms.shape(concept) {
            Shape::Top | Shape::Bottom | Shape::Name(_) | Shape::NotName(_) => None,
            Shape::And(mut parts) | Shape::Or(mut parts) => parts.find_map(|it| self.concept(it)),
            Shape::Some(role, filler) | Shape::All(role, filler) => self.filler(role, filler),
            Shape::Cardinality(_, role, filler) => {
                self.counted(role).or_else(|| self.filler(role, filler))
            }
            Shape::HasSelf(role) | Shape::NoSelf(role) => self.counted(role),
            Shape::Data(_) | Shape::NotData(_) => Some("a data range stands in place of a class"),
        }
    }

    fn filler(&self, role: Role, filler: Concept) -> Option<&'static str> {
        if takes_data(self.terms, role, filler) {
            self.data_range(filler)
        } else {
            self.concept(filler)
        }
    }

    fn data_range(&self, range: Concept) -> Option<&'static str> {
        self.datatypes.values(self.terms, range).is_none().then_some(UNKNOWN_DATA)
    }

    fn counted(&self, role: Role) -> Option<&'static str> {
        (!self.roles.is_simple(role)).then_some(NOT_SIMPLE)
    }
}

/// Whether `filler` is a data range. The built-in roles take both kinds.
pub(crate) fn takes_data(terms: &Terms, role: Role, filler: Concept) -> bool {
    terms.is_data(role)
        || role.is_built_in()
            && match terms.shape(filler) {
                Shape::Data(_) | Shape::NotData(_) => true,
                Shape::And(mut parts) | Shape::Or(mut parts) => {
                    parts.any(|part| takes_data(terms, role, part))
                }
                _ => false,
            }
}
