//! The bounds of OWL 2 DL: which axioms the tableau reads.
//!
//! A datatype that is neither known nor defined is *open*: it may stand for any values. An axiom that
//! only asks values to be in it has a model just if it has one where all values are, and is read so.
//! One that asks whether a value is in it is not read.

use alc_logic::{Axiom, Bound, Characteristic, Concept, DataRange, Role, RoleBox, Shape, Terms};
use rustc_hash::FxHashMap;

use crate::data::ValueSet;

const NOT_SIMPLE: &str =
    "OWL 2 DL does not allow this of a role that is transitive or made of a chain";
const UNKNOWN_DATA: &str =
    "it needs the values of an unknown datatype or facet, or has an ill-formed literal";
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
                && this.known_values(terms, name).is_none()
            {
                this.definitions.entry(name).or_insert(range);
            }
        }
        loop {
            let open = this.definitions.iter().filter(|(name, _)| !this.values.contains_key(name));
            let read = |(&name, &range)| Some((name, this.known_values(terms, range)?));
            let found: Vec<_> = open.filter_map(read).collect();
            if found.is_empty() {
                return this;
            }
            this.values.extend(found);
        }
    }

    /// The values of a data range, with all of them in each open datatype.
    pub(crate) fn values(&self, terms: &Terms, range: Concept) -> Option<ValueSet> {
        self.read(terms, range, true)
    }

    fn known_values(&self, terms: &Terms, range: Concept) -> Option<ValueSet> {
        self.read(terms, range, false)
    }

    fn read(&self, terms: &Terms, range: Concept, may_be_open: bool) -> Option<ValueSet> {
        let (all, read) = (ValueSet::all, |part| self.read(terms, part, may_be_open));
        match terms.shape(range) {
            Shape::Top => Some(all()),
            Shape::Bottom => Some(all().complement()),
            Shape::Data(data) => {
                let known = self.values.get(&range).cloned().or_else(|| ValueSet::of(data));
                known.or_else(|| (may_be_open && is_bare(data)).then(all))
            }
            Shape::NotData(_) => Some(read(!range)?.complement()),
            Shape::And(mut parts) => {
                parts.try_fold(all(), |set, it| Some(set.intersection(&read(it)?)))
            }
            Shape::Or(mut parts) => {
                parts.try_fold(all().complement(), |set, it| Some(set.union(&read(it)?)))
            }
            _ => None,
        }
    }
}

fn is_bare(range: &DataRange) -> bool {
    matches!(range, DataRange::Datatype { facets, .. } if facets.is_empty())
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
        Axiom::Datatype { name, .. } => bounds.data_range(!name),
        Axiom::SubClass(sub, sup) => bounds.concept(!sub).or_else(|| bounds.concept(sup)),
        _ => axiom.concepts().find_map(|concept| bounds.either_way(concept)),
    }
}

pub(crate) struct Bounds<'a> {
    pub(crate) terms: &'a Terms,
    pub(crate) roles: &'a RoleBox,
    pub(crate) datatypes: &'a Datatypes,
}

impl Bounds<'_> {
    pub(crate) fn either_way(&self, concept: Concept) -> Option<&'static str> {
        self.concept(concept).or_else(|| self.concept(!concept))
    }

    /// Of a concept that is to be made true.
    fn concept(&self, concept: Concept) -> Option<&'static str> {
        match self.terms.shape(concept) {
            Shape::Top | Shape::Bottom | Shape::Name(_) | Shape::NotName(_) => None,
            Shape::And(mut parts) | Shape::Or(mut parts) => parts.find_map(|it| self.concept(it)),
            Shape::Some(role, filler) | Shape::All(role, filler) => self.filler(role, filler),
            Shape::Cardinality(bound, role, filler) => {
                let filler = if matches!(bound, Bound::AtMost(_)) { !filler } else { filler };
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
        match self.terms.shape(range) {
            Shape::And(mut parts) | Shape::Or(mut parts) => {
                parts.find_map(|it| self.data_range(it))
            }
            Shape::Data(data) if is_bare(data) => None,
            _ => self.datatypes.known_values(self.terms, range).is_none().then_some(UNKNOWN_DATA),
        }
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
