//! A file with its meaning, and how that is carried from one version to the next.

use std::sync::{Arc, OnceLock};

use alc_logic::{Axiom, AxiomId, Change, Name, NameSet, Ontology, Role, Symbol, Terms};
use alc_syntax::{Section, SectionId, Sort, SourceFile, TextEdit};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{
    Mark,
    data_roles::{Clues, DataRoles},
    glossary::Described,
    lower::{self, Lowered},
    parallel::lower_all,
    source_map::MentionIndex,
    style::Styles,
};

/// A parsed file, the ontology that it states, and the map between the two.
#[derive(Clone, Debug)]
pub struct Document(pub(crate) Arc<Version>);

#[derive(Debug)]
pub(crate) struct Version {
    file: SourceFile,
    ontology: Arc<Ontology>,
    /// One for each section of the file.
    pub(crate) lowered: Vec<Arc<Lowered>>,
    clues: Vec<Arc<Clues>>,
    pub(crate) data_roles: DataRoles,
    /// The id of each section's first axiom, and then that of the first goal's definition.
    pub(crate) first_axioms: Vec<usize>,
    /// For each goal's definition, the offset of the item that asks for it.
    pub(crate) goal_offsets: Vec<usize>,
    pub(crate) signature: Signature,
    /// The size of the terms when they last held nothing but what the text said.
    fresh_size: usize,
    pub(crate) mentions: OnceLock<MentionIndex>,
    pub(crate) marks: OnceLock<Vec<Mark>>,
    pub(crate) style: Styles,
    pub(crate) described: OnceLock<Described>,
}

/// The names and roles in the statements. The terms also hold those of earlier versions.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Signature {
    names: NameSet,
    roles: FxHashSet<Role>,
}

impl Signature {
    fn of(lowered: &[Arc<Lowered>]) -> Self {
        let mut signature = Self::default();
        for occurrence in lowered.iter().flat_map(|section| &section.occurrences) {
            match occurrence.symbol {
                Symbol::Name(name) => signature.names.insert(name),
                Symbol::Role(role) => signature.roles.insert(role),
            };
        }
        signature
    }

    fn contains(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Name(name) => self.names.contains(name),
            Symbol::Role(role) => self.roles.contains(&role),
        }
    }
}

/// What some text edits do, found by making them.
#[derive(Clone, Debug)]
pub struct Effect {
    /// The edited document. Ids of names, roles and concepts mean the same in it.
    pub after: Document,
    /// Removes axioms of the document before, and adds some in the terms of `after`.
    pub change: Change,
}

impl Document {
    pub fn new(file: SourceFile) -> Self {
        Self::lower(file, None)
    }

    pub fn parse(text: &str) -> Self {
        Self::new(SourceFile::parse(text))
    }

    /// The document of a later version of the file. Only sections that the two do not share are
    /// read. Ids are kept, except now and then to shed what was typed and deleted again;
    /// [`Terms::extends`] tells.
    pub fn update(&self, file: SourceFile) -> Self {
        const GARBAGE_ALLOWED: usize = 20_000;
        let limit = self.0.fresh_size + self.0.fresh_size / 4 + GARBAGE_ALLOWED;
        Self::lower(file, Some(self).filter(|_| size(self.terms()) <= limit))
    }

    pub fn effect(&self, edits: &[TextEdit]) -> Effect {
        let after = Self::lower(self.file().apply(edits), Some(self));
        let (old, new) = (&self.ontology().axioms, &after.ontology().axioms);
        let mut surplus: FxHashMap<&Axiom, usize> = FxHashMap::default();
        let came = after.axioms_outside(self);
        came.iter().for_each(|&index| *surplus.entry(&new[index]).or_default() += 1);
        let mut take =
            |axiom| surplus.get_mut(axiom).filter(|n| **n > 0).map(|n| *n -= 1).is_some();
        let gone = self.axioms_outside(&after).into_iter();
        let remove = gone.filter(|&index| !take(&old[index])).map(AxiomId::from_index).collect();
        let add = came.iter().map(|&index| &new[index]).filter(|&axiom| take(axiom));
        let change = Change { add: add.cloned().collect(), remove };
        Effect { after, change }
    }

    /// The axioms of the sections that were not taken over from `other`, nor by it.
    fn axioms_outside(&self, other: &Self) -> Vec<usize> {
        let shared = FxHashSet::from_iter(other.0.lowered.iter().map(Arc::as_ptr));
        let starts = &self.0.first_axioms;
        let own = self.0.lowered.iter().zip(starts.windows(2));
        let own = own.filter(|(section, _)| !shared.contains(&Arc::as_ptr(section)));
        let goals = starts[starts.len() - 1]..self.ontology().axioms.len();
        own.flat_map(|(_, range)| range[0]..range[1]).chain(goals).collect()
    }

    fn lower_again(&self, file: &SourceFile, data_roles: &DataRoles) -> (Terms, Vec<Arc<Lowered>>) {
        let mut terms = self.terms().clone();
        self.0.data_roles.set_in(&mut terms, false);
        data_roles.set_in(&mut terms, true);
        let kept = Some(self).filter(|_| self.0.data_roles == *data_roles);
        let known = kept.map(|it| (it.file(), &it.0.lowered[..]));
        let lowered = for_sections(file, known, |section| Lowered::new(section, &mut terms));
        (terms, lowered)
    }

    fn lower(file: SourceFile, earlier: Option<&Self>) -> Self {
        let clues = for_sections(&file, earlier.map(|it| (it.file(), &it.0.clues[..])), Clues::of);
        let data_roles = DataRoles::of(&file, &clues);
        let (terms, lowered) =
            earlier.map(|it| it.lower_again(&file, &data_roles)).unwrap_or_else(|| {
                let (terms, lowered) = lower_all(file.sections(), data_roles.terms());
                (terms, lowered.into_iter().map(Arc::new).collect())
            });
        let signature = Signature::of(&lowered);
        let mut concepts = signature.names.clone();
        let mut axioms = Vec::with_capacity(lowered.iter().map(|it| it.axioms.len()).sum());
        let mut first_axioms = vec![0];
        for section in &lowered {
            section.hidden.iter().for_each(|&name| concepts.remove(name));
            axioms.extend_from_slice(&section.axioms);
            first_axioms.push(axioms.len());
        }
        let (goal_offsets, goals) = goal_definitions(&file, &lowered, &terms, &signature);
        axioms.extend(goals);

        let fresh_size = earlier.map_or(size(&terms), |earlier| earlier.0.fresh_size);
        let unchanged = earlier.filter(|earlier| {
            let Ontology { axioms: old_axioms, concepts: old_concepts, .. } = &**earlier.ontology();
            // A goal with an unknown name is in no axiom, but the sections refer to its terms.
            size(earlier.terms()) == size(&terms)
                && earlier.0.data_roles == data_roles
                && (&earlier.0.signature, old_concepts, old_axioms)
                    == (&signature, &concepts, &axioms)
        });
        let ontology = match unchanged {
            Some(earlier) => Arc::clone(earlier.ontology()),
            None => Arc::new(Ontology { terms, axioms, concepts }),
        };
        let (mentions, marks, style, described) = Default::default();
        let document = Self(Arc::new(Version {
            file,
            ontology,
            lowered,
            clues,
            data_roles,
            first_axioms,
            goal_offsets,
            signature,
            fresh_size,
            mentions,
            marks,
            style,
            described,
        }));
        if let Some(known) = earlier.and_then(|earlier| Described::inherited(earlier, &document)) {
            document.0.described.get_or_init(|| known);
        }
        document
    }

    pub fn file(&self) -> &SourceFile {
        &self.0.file
    }

    pub fn ontology(&self) -> &Arc<Ontology> {
        &self.0.ontology
    }

    pub fn terms(&self) -> &Terms {
        &self.0.ontology.terms
    }

    /// Whether no axiom and no name changed in the updates that led from one to the other.
    /// Then all ids are the same too, and only spans and annotations may differ.
    pub fn same_logic(&self, other: &Self) -> bool {
        Arc::ptr_eq(self.ontology(), other.ontology())
    }

    /// The concept with this plain name, unless the file lacks it or it is hidden.
    pub fn concept(&self, name: &str) -> Option<Name> {
        self.terms().find_name(name).filter(|&name| self.ontology().concepts.contains(name))
    }

    /// The concept, even a hidden one, or the role or individual with this plain name.
    pub fn symbol(&self, sort: Sort, name: &str) -> Option<Symbol> {
        lower::find(self.terms(), sort, name).filter(|&symbol| self.0.signature.contains(symbol))
    }

    /// The file's entity that is spelled like `symbol` of other `terms`.
    pub(crate) fn namesake(&self, terms: &Terms, symbol: Symbol) -> Option<Symbol> {
        self.symbol(lower::sort_of(terms, symbol), terms.symbol(symbol))
    }

    pub fn individuals(&self) -> impl Iterator<Item = Name> {
        self.0.signature.names.iter().filter(|&name| self.terms().is_individual(name))
    }

    pub fn roles(&self) -> impl Iterator<Item = Role> {
        self.terms().roles().filter(|role| self.0.signature.roles.contains(role))
    }
}

/// Something for each section of `file`: what an earlier file has `known`, or else a new one.
fn for_sections<T>(
    file: &SourceFile,
    known: Option<(&SourceFile, &[Arc<T>])>,
    mut make: impl FnMut(&Section) -> T,
) -> Vec<Arc<T>> {
    let known =
        known.into_iter().flat_map(|(file, it)| file.sections().iter().map(Section::id).zip(it));
    let known: FxHashMap<SectionId, &Arc<T>> = known.collect();
    let find = |it: &Section| known.get(&it.id()).map_or_else(|| make(it).into(), |&it| it.clone());
    file.sections().iter().map(find).collect()
}

/// Grows with everything that is interned.
fn size(terms: &Terms) -> usize {
    terms.concept_count() + terms.role_count()
}

/// Defines the fresh name of each complex goal whose names the file knows, once.
fn goal_definitions(
    file: &SourceFile,
    lowered: &[Arc<Lowered>],
    terms: &Terms,
    signature: &Signature,
) -> (Vec<usize>, Vec<Axiom>) {
    let mut defined = NameSet::default();
    let sections = file.sections().iter().zip(lowered);
    let goals = sections.flat_map(|(section, it)| it.goals.iter().map(move |goal| (section, goal)));
    let wanted = goals.filter(|(_, goal)| {
        let mut known = true;
        terms.for_each_symbol(goal.concept, &mut |symbol| known &= signature.contains(symbol));
        known && defined.insert(goal.name)
    });
    let definitions = wanted.map(|(section, goal)| {
        let definition = Axiom::Equivalent(terms.named(goal.name), goal.concept);
        (section.item(goal.item).span().start, definition)
    });
    definitions.unzip()
}
