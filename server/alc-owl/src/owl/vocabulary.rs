//! The IRIs of an ontology and its imports, and what annotations say about each.

use std::sync::Arc;

use alc_logic::{FileId, Origin, Strings};

use super::notes::{Note, Says, Texts, Wording};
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

/// What the notes on an IRI come to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Entity {
    declared: u8,
    pub(crate) obsolete: bool,
    /// The first file that gives it a label.
    pub(crate) labelled_in: Option<FileId>,
    last_note: Option<u32>,
}

impl Entity {
    pub(crate) fn is(&self, kind: EntityKind) -> bool {
        self.declared & (1 << kind as u8) != 0
    }

    pub(crate) fn is_declared(&self) -> bool {
        self.declared != 0
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Vocabulary {
    iris: Arc<Strings<()>>,
    entities: Vec<Entity>,
    notes: Vec<Note>,
    texts: Texts,
}

impl Default for Vocabulary {
    fn default() -> Self {
        let mut iris = Strings::default();
        iri::WELL_KNOWN.iter().for_each(|iri| _ = iris.intern((), iri));
        let entities = vec![Entity::default(); iri::WELL_KNOWN.len()];
        Self { iris: Arc::new(iris), entities, notes: Vec::new(), texts: Texts::default() }
    }
}

impl Vocabulary {
    pub(crate) fn intern(&mut self, iri: &str) -> Iri {
        self.find(iri).unwrap_or_else(|| {
            let index = Arc::make_mut(&mut self.iris).intern((), &iri::escaped(iri));
            self.entities.extend((index == self.entities.len()).then(Entity::default));
            Iri(index as u32)
        })
    }

    pub(crate) fn find(&self, iri: &str) -> Option<Iri> {
        self.iris.find((), iri).map(|index| Iri(index as u32))
    }

    /// An anonymous individual, which belongs to its file.
    pub(crate) fn anonymous(&mut self, file: FileId, name: impl std::fmt::Display) -> Iri {
        self.intern(&format!("_:{name}-{}", file.0))
    }

    pub(crate) fn text(&self, iri: Iri) -> &str {
        self.iris.get(iri.index())
    }

    /// The id with a prefix that an OBO file gives it, else the one that its IRI tells.
    pub(crate) fn id(&self, iri: Iri) -> String {
        let given = self.ids(iri).filter(|id| id.contains(':')).min();
        given.map_or_else(|| iri::short_id(self.text(iri)), String::from)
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

    /// The latest first.
    fn notes(&self, iri: Iri) -> impl Iterator<Item = &Note> {
        let note = |index: Option<u32>| Some(&self.notes[index? as usize]);
        std::iter::successors(note(self.entity(iri).last_note), move |it| note(it.earlier))
    }

    /// In no order.
    pub(crate) fn declarations(&self, iri: Iri) -> impl Iterator<Item = Origin> {
        self.notes(iri).filter_map(|Note { says, file, .. }| match says {
            Says::Declared(_, span) => {
                Some(Origin { file: *file, span: span.start as usize..span.end as usize })
            }
            _ => None,
        })
    }

    /// Its labels, synonyms and definitions, in no order.
    pub(crate) fn wordings(&self, iri: Iri) -> impl Iterator<Item = Wording<'_>> {
        self.notes(iri).filter_map(|note| {
            let Says::Worded(property, tag, text) = note.says else { return None };
            let (language, text) = self.texts.get(text).split_at(tag.into());
            Some(Wording { property, language, text })
        })
    }

    pub(crate) fn synonym_nodes(&self, iri: Iri) -> impl Iterator<Item = Iri> {
        self.notes(iri)
            .filter_map(|it| if let Says::SynonymNode(node) = it.says { Some(node) } else { None })
    }

    /// By their IRIs.
    pub(crate) fn replacements(&self, iri: Iri) -> Vec<Iri> {
        let other = |it: &Note| if let Says::ReplacedBy(iri) = it.says { Some(iri) } else { None };
        let mut others = Vec::from_iter(self.notes(iri).filter_map(other));
        others.sort_by_key(|&other| self.text(other));
        others
    }

    /// What OBO files call it, where the IRI does not tell.
    pub(crate) fn ids(&self, iri: Iri) -> impl Iterator<Item = &str> {
        let id = |it: &Note| if let Says::Id(id) = it.says { Some(id) } else { None };
        self.notes(iri).filter_map(id).map(|id| self.texts.get(id))
    }

    fn note(&mut self, subject: Iri, file: FileId, says: Says) {
        let entity = &mut self.entities[subject.index()];
        match says {
            Says::Declared(kind, _) => entity.declared |= 1 << kind as u8,
            Says::Retired => entity.obsolete = true,
            Says::Worded(iri::LABEL | iri::PREFERRED_LABEL, ..) => {
                entity.labelled_in = Some(entity.labelled_in.map_or(file, |it| it.min(file)));
            }
            _ => {}
        }
        let earlier = entity.last_note.replace(self.notes.len() as u32);
        self.notes.push(Note { subject, file, earlier, says });
    }

    /// Also counts those that have been retracted.
    pub(crate) fn note_count(&self) -> usize {
        self.notes.len()
    }

    /// Takes back all but the first `count` notes.
    pub(crate) fn take_notes(&mut self, count: usize) -> Vec<Note> {
        let taken = self.notes[count..].to_vec();
        taken.iter().rev().for_each(|it| self.entities[it.subject.index()].last_note = it.earlier);
        self.notes.truncate(count);
        taken.iter().for_each(|note| self.retract(note.subject, |_, _| false));
        taken
    }

    /// Takes out the first note on `subject` that is `unwanted`, and sums up the others anew.
    fn retract(&mut self, subject: Iri, unwanted: impl Fn(&Texts, &Note) -> bool) {
        let mut notes = Vec::from_iter(self.notes(subject).cloned());
        if let Some(index) = notes.iter().position(|note| unwanted(&self.texts, note)) {
            notes.remove(index);
        }
        self.entities[subject.index()] = Entity::default();
        notes.into_iter().rev().for_each(|note| self.note(subject, note.file, note.says));
    }

    /// For an edit of `file` after which it says `came` in the place of `gone`, and what stood at
    /// `from` stands at `to`.
    pub(crate) fn replace_notes(
        &mut self,
        file: FileId,
        [gone, came]: [&[Note]; 2],
        [from, to]: [usize; 2],
    ) {
        for old in gone {
            self.retract(old.subject, |texts, note| {
                texts.are_alike(note, old) && (!old.is_declaration() || note.says == old.says)
            });
        }
        self.notes.iter_mut().filter(|it| it.file == file).for_each(|it| it.shift(from, to));
        came.iter().for_each(|new| self.note(new.subject, new.file, new.says.clone()));
    }

    /// Whether the two lists say the same, wherever they stand.
    pub(crate) fn are_alike<'a, I>(&self, these: I, those: I) -> bool
    where
        I: Iterator<Item = &'a Note> + Clone,
    {
        these.clone().count() == those.clone().count()
            && these.zip(those).all(|(one, other)| self.texts.are_alike(one, other))
    }

    pub(crate) fn declare(&mut self, iri: Iri, kind: EntityKind, Origin { file, span }: Origin) {
        self.note(iri, file, Says::Declared(kind, span.start as u32..span.end as u32));
    }

    pub(crate) fn retire(&mut self, iri: Iri, file: FileId) {
        self.note(iri, file, Says::Retired);
    }

    pub(crate) fn identify(&mut self, iri: Iri, id: &str) {
        if self.ids(iri).all(|known| known != id) && iri::short_id(self.text(iri)) != id {
            let id = self.texts.add([id, ""]);
            self.note(iri, FileId::OWN, Says::Id(id));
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
                self.retire(subject, file);
            }
            (iri::REPLACED_BY, Term::Iri(other)) => {
                self.note(subject, file, Says::ReplacedBy(*other))
            }
            (iri::REPLACED_BY, Term::Literal(id)) => {
                let id = id.text.trim();
                let other = match id.split_once(':') {
                    Some((_, rest)) if rest.starts_with("//") => self.intern(id),
                    Some((space, local)) => self.intern(&iri::of_obo_id(space, local)),
                    None => self.intern(&[iri::OBO, id].concat()),
                };
                self.note(subject, file, Says::ReplacedBy(other));
            }
            (iri::SHORTHAND, Term::Literal(id)) => self.identify(subject, id.text.trim()),
            (iri::EXACT_SYNONYM | iri::RELATED_SYNONYM, Term::Iri(node)) => {
                self.note(subject, file, Says::SynonymNode(*node));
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
        let language = &language[..language.floor_char_boundary(u8::MAX.into())];
        let text = self.texts.add([language, text]);
        self.note(subject, file, Says::Worded(property, language.len() as u8, text));
    }
}

/// Broad and narrow synonyms name other concepts, and would mislead.
fn is_wording(property: Iri) -> bool {
    use iri::{EXACT_SYNONYM, LABEL, OTHER_LABEL, OTHER_TERM, PREFERRED_LABEL, RELATED_SYNONYM};
    matches!(
        property,
        LABEL | PREFERRED_LABEL | OTHER_LABEL | OTHER_TERM | EXACT_SYNONYM | RELATED_SYNONYM
    ) || property.is_prose()
}
