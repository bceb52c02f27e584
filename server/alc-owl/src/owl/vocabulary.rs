//! The IRIs of an ontology and its imports, and what annotations say about each.

use alc_logic::{FileId, Origin};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::{Iri, Kind, Term, iri};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum EntityKind {
    Role,
    Class,
    DataProperty,
    AnnotationProperty,
    Datatype,
    Individual,
}

impl EntityKind {
    /// The constructor that declares one.
    pub(crate) fn keyword(self) -> Kind {
        match self {
            Self::Role => Kind::ObjectProperty,
            Self::Class => Kind::Class,
            Self::DataProperty => Kind::DataProperty,
            Self::AnnotationProperty => Kind::AnnotationProperty,
            Self::Datatype => Kind::Datatype,
            Self::Individual => Kind::NamedIndividual,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Entity {
    declared: u8,
    pub(crate) obsolete: bool,
    /// Its first declaration in each file that has one.
    pub(crate) declarations: SmallVec<[Origin; 1]>,
    /// The first file that gives it a label.
    pub(crate) labelled_in: Option<FileId>,
    pub(crate) wordings: Vec<Wording>,
    pub(crate) definitions: Vec<Wording>,
    /// Older OBO exports make each synonym a node with a label.
    pub(crate) synonym_nodes: Vec<Iri>,
    pub(crate) replaced_by: Vec<Iri>,
    /// What OBO files call it, where the IRI does not tell.
    pub(crate) ids: Vec<Box<str>>,
}

/// A label, a synonym or a definition in prose.
#[derive(Clone, Debug)]
pub(crate) struct Wording {
    pub(crate) property: Iri,
    pub(crate) language: Box<str>,
    pub(crate) text: Box<str>,
}

impl Entity {
    pub(crate) fn is(&self, kind: EntityKind) -> bool {
        self.declared & (1 << kind as u8) != 0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    iris: IndexSet<Box<str>, FxBuildHasher>,
    entities: Vec<Entity>,
}

impl Default for Vocabulary {
    fn default() -> Self {
        Self {
            iris: iri::WELL_KNOWN.iter().map(|&iri| iri.into()).collect(),
            entities: vec![Entity::default(); iri::WELL_KNOWN.len()],
        }
    }
}

impl Vocabulary {
    pub(crate) fn intern(&mut self, iri: &str) -> Iri {
        let index = self.iris.get_index_of(iri).unwrap_or_else(|| {
            let (index, new) = self.iris.insert_full(iri::escaped(iri).into());
            self.entities.extend(new.then(Entity::default));
            index
        });
        Iri(index as u32)
    }

    pub(crate) fn find(&self, iri: &str) -> Option<Iri> {
        self.iris.get_index_of(iri).map(|index| Iri(index as u32))
    }

    /// An anonymous individual, which belongs to its file.
    pub(crate) fn anonymous(&mut self, file: FileId, name: impl std::fmt::Display) -> Iri {
        self.intern(&format!("_:{name}-{}", file.0))
    }

    pub(crate) fn text(&self, iri: Iri) -> &str {
        &self.iris[iri.index()]
    }

    /// The id with a prefix that an OBO file gives it, else the one that its IRI tells.
    pub(crate) fn id(&self, iri: Iri) -> String {
        let given = self.entity(iri).ids.iter().filter(|id| id.contains(':')).min();
        given.map_or_else(|| iri::short_id(self.text(iri)), |id| id.to_string())
    }

    pub(crate) fn len(&self) -> usize {
        self.entities.len()
    }

    pub(crate) fn entity(&self, iri: Iri) -> &Entity {
        &self.entities[iri.index()]
    }

    pub(crate) fn is_data_property(&self, iri: Iri) -> bool {
        let (name, entity) = (self.text(iri).strip_prefix(iri::OWL), self.entity(iri));
        matches!(name, Some("topDataProperty" | "bottomDataProperty"))
            || entity.is(EntityKind::DataProperty) && !entity.is(EntityKind::Role)
    }

    pub(crate) fn is_datatype(&self, iri: Iri) -> bool {
        let (text, entity) = (self.text(iri), self.entity(iri));
        iri == iri::LITERAL
            || text.starts_with(iri::XSD)
            || text.starts_with(iri::RDF) && (text.ends_with("Literal") || iri == iri::LANG_STRING)
            || matches!(text.strip_prefix(iri::OWL), Some("real" | "rational"))
            || entity.is(EntityKind::Datatype) && !entity.is(EntityKind::Class)
    }

    pub(crate) fn entities(&self) -> impl Iterator<Item = (Iri, &Entity)> {
        (0..).map(Iri).zip(&self.entities)
    }

    pub(crate) fn declare(&mut self, iri: Iri, kind: EntityKind, origin: Origin) {
        let entity = &mut self.entities[iri.index()];
        entity.declared |= 1 << kind as u8;
        if entity.declarations.last().is_none_or(|last| last.file != origin.file) {
            entity.declarations.push(origin);
        }
    }

    pub(crate) fn retire(&mut self, iri: Iri) {
        self.entities[iri.index()].obsolete = true;
    }

    pub(crate) fn identify(&mut self, iri: Iri, id: &str) {
        let is_known = self.entity(iri).ids.iter().any(|known| **known == *id);
        if !is_known && iri::short_id(self.text(iri)) != id {
            self.entities[iri.index()].ids.push(id.into());
        }
    }

    /// Whether [`Self::annotate`] has a use for the property.
    pub(crate) fn keeps(property: Iri) -> bool {
        is_wording(property)
            || matches!(property, iri::DEPRECATED | iri::REPLACED_BY | iri::SHORTHAND)
    }

    pub(crate) fn annotate(&mut self, subject: Iri, property: Iri, value: &Term, file: FileId) {
        match (property, value) {
            (iri::DEPRECATED, Term::Literal(value))
                if matches!(value.text.trim(), "true" | "1") =>
            {
                self.retire(subject);
            }
            (iri::REPLACED_BY, Term::Iri(other)) => {
                self.entities[subject.index()].replaced_by.push(*other);
            }
            (iri::REPLACED_BY, Term::Literal(id)) => {
                let id = id.text.trim();
                let other = match id.split_once(':') {
                    Some((_, rest)) if rest.starts_with("//") => self.intern(id),
                    Some((space, local)) => self.intern(&iri::of_obo_id(space, local)),
                    None => self.intern(&[iri::OBO, id].concat()),
                };
                self.entities[subject.index()].replaced_by.push(other);
            }
            (iri::SHORTHAND, Term::Literal(id)) => self.identify(subject, id.text.trim()),
            (iri::EXACT_SYNONYM | iri::RELATED_SYNONYM, Term::Iri(node)) => {
                self.entities[subject.index()].synonym_nodes.push(*node);
            }
            (_, Term::Literal(value)) if is_wording(property) => {
                self.word(subject, property, &value.text, &value.language, file);
            }
            _ => {}
        }
    }

    pub(crate) fn word(
        &mut self,
        subject: Iri,
        property: Iri,
        text: &str,
        language: &str,
        file: FileId,
    ) {
        let entity = &mut self.entities[subject.index()];
        if matches!(property, iri::LABEL | iri::PREFERRED_LABEL) {
            entity.labelled_in = Some(entity.labelled_in.map_or(file, |first| first.min(file)));
        }
        let list = if is_prose(property) { &mut entity.definitions } else { &mut entity.wordings };
        list.push(Wording { property, language: language.into(), text: text.into() });
    }
}

/// Broad and narrow synonyms name other concepts, and would mislead.
fn is_wording(property: Iri) -> bool {
    use iri::{EXACT_SYNONYM, LABEL, OTHER_LABEL, OTHER_TERM, PREFERRED_LABEL, RELATED_SYNONYM};
    matches!(
        property,
        LABEL | PREFERRED_LABEL | OTHER_LABEL | OTHER_TERM | EXACT_SYNONYM | RELATED_SYNONYM
    ) || is_prose(property)
}

fn is_prose(property: Iri) -> bool {
    matches!(property, iri::DEFINITION | iri::SKOS_DEFINITION)
}
