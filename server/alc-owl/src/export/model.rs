//! What an export is written from, and the difference between two sets of axioms.

use alc_logic::Entity;
use alc_syntax::spell;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::owl::show::Printer;
use crate::owl::{EntityKind, Iri, Kind, Literal, Term, Vocabulary, iri};

#[derive(Default)]
pub(crate) struct Entry {
    pub(crate) name: String,
    pub(super) entity: Entity,
    pub(super) replaced_by: Vec<Iri>,
    /// The ontology that a patch goes into describes it already.
    pub(super) is_published: bool,
}

#[derive(Default)]
pub(crate) struct Model {
    pub(crate) entries: IndexMap<(Iri, EntityKind), Entry, FxBuildHasher>,
    /// The names of terms that a patch does not declare.
    former: FxHashMap<Iri, String>,
    pub(crate) axioms: Vec<Term>,
    /// What the records of repairs say was put in, and taken out.
    pub(super) recorded: Vec<Term>,
    pub(super) replaced: Vec<Term>,
    pub(super) unread: usize,
}

impl Model {
    pub(super) fn name(&self, iri: Iri) -> Option<&str> {
        use EntityKind::{Class, DataProperty, Individual, Role};
        let kinds = [Class, Role, DataProperty, Individual];
        let entry = kinds.iter().find_map(|&kind| self.entries.get(&(iri, kind)));
        entry.map(|entry| &entry.name).or_else(|| self.former.get(&iri)).map(String::as_str)
    }

    /// Each term with its name, whether the export mentions it or not.
    pub(super) fn names(&self) -> impl Iterator<Item = (Iri, &str)> {
        let entries = self.entries.iter().map(|((iri, _), entry)| (iri, &entry.name));
        entries.chain(&self.former).map(|(iri, name)| (*iri, name.as_str()))
    }

    pub(super) fn show(&self, term: &Term, vocabulary: &Vocabulary) -> String {
        Printer(&|iri| spell(self.name(iri).unwrap_or(vocabulary.text(iri)))).notation(term)
    }

    /// The annotation properties that the entries use, and OWL wants declared.
    pub(super) fn annotation_properties(&self) -> impl Iterator<Item = Iri> {
        let described = || self.entries.values().filter(|entry| !entry.is_published);
        let synonyms = described()
            .any(|entry| !entry.entity.synonyms.is_empty())
            .then_some(iri::EXACT_SYNONYM);
        let replacements =
            described().any(|entry| !entry.replaced_by.is_empty()).then_some(iri::REPLACED_BY);
        let definitions =
            described().any(|entry| entry.entity.definition.is_some()).then_some(iri::DEFINITION);
        synonyms.into_iter().chain(definitions).chain(replacements)
    }

    /// The axioms by the term that they are about; `None` has the general ones.
    pub(super) fn by_subject(&self) -> FxHashMap<Option<Iri>, Vec<&Term>> {
        let owners = FxHashSet::from_iter(self.entries.keys().map(|&(iri, _)| iri));
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        for axiom in &self.axioms {
            let owner = axiom.owners().map(|(_, iri)| iri).find(|&iri| owners.contains(&iri));
            groups.entry(owner).or_default().push(axiom);
        }
        groups
    }

    /// Keeps only the added axioms, the terms that they mention and those that are new.
    /// Gives the removed axioms.
    pub(super) fn narrow(
        &mut self,
        Changes { added, removed }: Changes,
        old: Option<&Self>,
    ) -> Vec<Term> {
        let mut mentioned = FxHashSet::default();
        let mut waiting = Vec::from_iter(&added);
        while let Some(term) = waiting.pop() {
            mentioned.extend(term.iri());
            waiting.extend(term.parts().into_iter().flat_map(|(_, operands)| operands));
        }
        let all = old.iter().flat_map(|old| &old.entries).chain(&self.entries);
        self.former = all.map(|((iri, _), entry)| (*iri, entry.name.clone())).collect();
        self.entries.retain(|key, entry| {
            entry.is_published |= old.is_none_or(|old| old.entries.contains_key(key));
            mentioned.contains(&key.0) || !entry.is_published
        });
        (self.axioms, self.unread) = (added, 0);
        removed
    }
}

impl Entry {
    /// Its annotations, as properties and values.
    pub(super) fn annotations(&self, iri: &str) -> Vec<(Iri, Term)> {
        if self.is_published {
            return Vec::new();
        }
        let label = (iri::obo_id(iri).as_ref() != Some(&self.name))
            .then(|| (iri::LABEL, Term::text(&self.name)));
        let synonyms =
            self.entity.synonyms.iter().map(|it| (iri::EXACT_SYNONYM, Term::text(&**it)));
        let obsolete = self
            .entity
            .is_obsolete
            .then(|| (iri::DEPRECATED, Literal::new("true", "", Some(iri::BOOLEAN)).into()));
        let replacements = self.replaced_by.iter().map(|&other| (iri::REPLACED_BY, other.into()));
        let definitions =
            self.entity.definition.iter().map(|it| (iri::DEFINITION, Term::text(&**it)));
        label
            .into_iter()
            .chain(definitions)
            .chain(synonyms)
            .chain(obsolete)
            .chain(replacements)
            .collect()
    }
}

/// `A ⊑ B ⊓ C` as `A ⊑ B` and `A ⊑ C`; any other axiom as it is.
pub(crate) fn atoms(axiom: &Term) -> Vec<Term> {
    let Some((Kind::SubClassOf, [sub, sup])) = axiom.parts() else { return vec![axiom.clone()] };
    let (mut waiting, mut atoms) = (vec![sup], Vec::new());
    while let Some(part) = waiting.pop() {
        match part {
            Term::Iri(iri::THING) => {}
            Term::Apply(Kind::ObjectIntersectionOf, parts) => waiting.extend(parts.iter().rev()),
            _ => atoms.push(Kind::SubClassOf.of([sub.clone(), part.clone()])),
        }
    }
    atoms
}

/// A difference in [`atoms`], so that a conjunct more is one is-a more.
pub(crate) struct Changes {
    pub(crate) added: Vec<Term>,
    pub(crate) removed: Vec<Term>,
}

impl Changes {
    pub(crate) fn between(old: &[Term], new: &[Term]) -> Self {
        let [old, new] = [old, new]
            .map(|axioms| axioms.iter().flat_map(atoms).collect::<IndexSet<_, FxBuildHasher>>());
        Self {
            added: new.difference(&old).cloned().collect(),
            removed: old.difference(&new).cloned().collect(),
        }
    }
}
