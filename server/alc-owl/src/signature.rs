//! Which classes and roles the import has, and which file each belongs to.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::owl::{EntityKind, FileId, Iri, Kind, Term, Vocabulary, iri};
use crate::read::Stated;

#[derive(Clone, Copy, Default)]
pub(crate) struct Member {
    pub(crate) class: bool,
    pub(crate) role: bool,
    /// The first axiom that needs it.
    pub(crate) first_use: Option<u32>,
    /// The first file that gives it a parent or a definition.
    described_in: Option<FileId>,
}

impl Member {
    pub(crate) fn is_present(self) -> bool {
        self.class || self.role
    }
}

pub(crate) struct Signature {
    members: Vec<Member>,
    /// How many obsolete terms nothing uses.
    pub(crate) left_out: usize,
    /// The namespaces in which the named file labels terms.
    own_spaces: OnceLock<FxHashSet<String>>,
}

impl Signature {
    pub(crate) fn new(axioms: &[Stated], vocabulary: &mut Vocabulary) -> Self {
        for axiom in axioms {
            if let Some((Kind::SubClassOf, &[Term::Iri(class), Term::Iri(iri::OBSOLETE_CLASS)])) =
                axiom.term.parts()
            {
                for retired in [class, iri::OBSOLETE_CLASS] {
                    if !vocabulary.entity(retired).obsolete {
                        vocabulary.retire(retired, axiom.origin.file);
                    }
                }
            }
        }
        let mut members = vec![Member::default(); vocabulary.len()];
        // The parents of an obsolete term count only once something uses the term.
        let mut resting: Vec<(Iri, usize)> = Vec::new();
        let mut waiting = Vec::new();
        for (index, Stated { term, origin }) in axioms.iter().enumerate().rev() {
            match retired_subject(term, vocabulary) {
                Some(subject) => resting.push((subject, index)),
                None => waiting.push(index),
            }
            if let Some((Kind::SubClassOf | Kind::EquivalentClasses, [Term::Iri(subject), ..])) =
                term.parts()
            {
                members[subject.index()].described_in = Some(origin.file);
            }
        }
        resting.sort_unstable();
        while let Some(index) = waiting.pop() {
            axioms[index].term.mentions(&mut |iri, kind| {
                let member = &mut members[iri.index()];
                member.role |= kind == EntityKind::Role;
                member.class |= kind == EntityKind::Class;
                if member.first_use.is_none() {
                    member.first_use = Some(index as u32);
                    let own = &resting[resting.partition_point(|(subject, _)| *subject < iri)..];
                    waiting.extend(
                        own.iter()
                            .take_while(|(subject, _)| *subject == iri)
                            .map(|(_, index)| index),
                    );
                }
            });
        }
        let mut signature = Self { members, left_out: 0, own_spaces: OnceLock::new() };
        signature.add_declared(vocabulary);
        signature
    }

    fn add_declared(&mut self, vocabulary: &Vocabulary) {
        for ((iri, entity), member) in vocabulary.entities().zip(&mut self.members) {
            let (class, role, text) =
                (entity.is(EntityKind::Class), entity.is(EntityKind::Role), vocabulary.text(iri));
            if !class && !role || iri::is_reserved(text) {
                continue;
            }
            if (entity.obsolete || iri == iri::OBSOLETE_CLASS) && !member.is_present() {
                self.left_out += usize::from(entity.obsolete);
                continue;
            }
            member.class |= class;
            member.role |= role;
        }
    }

    fn own_spaces(&self, vocabulary: &Vocabulary) -> FxHashSet<String> {
        let own = vocabulary.entities().filter(|&(iri, entity)| {
            (entity.is(EntityKind::Class) || entity.is(EntityKind::Role))
                && entity.labelled_in == Some(FileId::OWN)
                && self.get(iri).is_present()
                && !iri::is_reserved(vocabulary.text(iri))
        });
        let spaces = FxHashSet::from_iter(own.map(|(iri, _)| iri::namespace(vocabulary.text(iri))));
        spaces.into_iter().map(String::from).collect()
    }

    /// Whether the two have the same classes and roles.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let kinds = |members: &[Member], index: usize| {
            members.get(index).map_or((false, false), |it| (it.class, it.role))
        };
        let mut indexes = 0..self.members.len().max(other.members.len());
        indexes.all(|index| kinds(&self.members, index) == kinds(&other.members, index))
    }

    pub(crate) fn get(&self, iri: Iri) -> Member {
        self.members.get(iri.index()).copied().unwrap_or_default()
    }

    /// Whether the axiom only gives a parent to an obsolete term that is left out.
    pub(crate) fn leaves_out(&self, axiom: &Term, vocabulary: &Vocabulary) -> bool {
        retired_subject(axiom, vocabulary).is_some_and(|subject| !self.get(subject).is_present())
    }

    /// The file in which a term is kept up. `None` for a term of an ontology that was not read.
    pub(crate) fn home(&self, iri: Iri, vocabulary: &Vocabulary) -> Option<FileId> {
        let entity = vocabulary.entity(iri);
        // An ontology declares again the terms that it imports.
        let imported =
            vocabulary.declarations(iri).map(|it| it.file).max().filter(|&it| it != FileId::OWN);
        entity.labelled_in.or(self.get(iri).described_in).or(imported).or_else(|| {
            let space = iri::namespace(vocabulary.text(iri));
            let own = self.own_spaces.get_or_init(|| self.own_spaces(vocabulary));
            (own.is_empty() || own.contains(space)).then_some(FileId::OWN)
        })
    }
}

/// The obsolete term that the axiom only constrains. Without a use, that says nothing of other
/// terms.
fn retired_subject(axiom: &Term, vocabulary: &Vocabulary) -> Option<Iri> {
    use Kind::{
        ObjectPropertyDomain, ObjectPropertyRange, SubClassOf, SubObjectPropertyOf,
        TransitiveObjectProperty,
    };
    let (kind, [Term::Iri(subject), ..]) = axiom.parts()? else { return None };
    let constrains = matches!(
        kind,
        SubClassOf
            | SubObjectPropertyOf
            | ObjectPropertyDomain
            | ObjectPropertyRange
            | TransitiveObjectProperty
    );
    (constrains && !subject.is_built_in() && vocabulary.entity(*subject).obsolete)
        .then_some(*subject)
}
