//! One version of an ontology, arranged for finding the concepts that resemble a given one.
//!
//! Making it takes a few passes over names and axioms, and no reasoning.

use std::cmp::Reverse;
use std::sync::Arc;

use alc_logic::{AxiomId, Grouped, Name, Ontology, Relation, Terms, Told};
use alc_reasoner::{Reasoner, Taxonomy};
use rustc_hash::FxHashMap;

use crate::lexicon::{Bag, Label, Lexicon, Register, Vocabulary, Word};

/// The direct is-a relations whose two names differ in the same words.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pattern {
    pub(crate) count: u32,
    pub(crate) example: Relation,
}

pub struct Index {
    reasoner: Arc<Reasoner>,
    pub(crate) vocabulary: Arc<Vocabulary>,
    pub(crate) register: Arc<Register>,
    pub(crate) with_word: Grouped<Name>,
    pub(crate) words_with_start: Grouped<Word>,
    /// By the ending of their head word.
    pub(crate) with_ending: Grouped<Name>,
    /// By word, its inverse document frequency.
    weights: Vec<f32>,
    by_bag: FxHashMap<Bag, Name>,
    patterns: FxHashMap<Bag, Pattern>,
    pub(crate) concept_count: usize,
    pub(crate) root_count: usize,
    /// The namespace of most concepts that the file has statements about.
    home: Option<usize>,
}

impl Index {
    /// `lexicon` is that of the reasoner's ontology.
    pub fn new(reasoner: Arc<Reasoner>, lexicon: &Lexicon) -> Self {
        let Lexicon { vocabulary, register } = lexicon.clone();
        let (taxonomy, words) = (reasoner.taxonomy(), vocabulary.all_words());
        let placed: Vec<_> = taxonomy.placed().iter().collect();
        let postings = placed.iter().flat_map(|&name| {
            let own = vocabulary.words(name);
            let is_first = move |&(at, word): &(usize, &Word)| !own[..at].contains(word);
            own.iter().enumerate().filter(is_first).map(move |(_, word)| (word.index(), name))
        });
        let with_word = Grouped::new(words.len(), postings);
        let weight = |word: Word| {
            ((placed.len() + 2) as f32 / (with_word.get(word.index()).len() + 1) as f32).ln()
        };
        let starts = words.clone().map(|word| (vocabulary.spelling(word).start.index(), word));
        let endings = placed.iter().filter_map(|&name| {
            Some((vocabulary.spelling(vocabulary.label(name).head?).ending.index(), name))
        });
        let is_root = |&&name: &&Name| taxonomy.parents(name).is_empty();
        Self {
            weights: words.map(weight).collect(),
            with_word,
            words_with_start: Grouped::new(vocabulary.affix_count(), starts),
            with_ending: Grouped::new(vocabulary.affix_count(), endings),
            by_bag: by_bag(&vocabulary, &placed),
            patterns: patterns(&vocabulary, taxonomy, &placed),
            concept_count: placed.len(),
            root_count: placed.iter().filter(is_root).count(),
            home: home(&register, reasoner.told(), &placed, |_| true),
            reasoner,
            vocabulary,
            register,
        }
    }

    /// For a project of several files, whose own namespace is that of the axioms that are `is_own`.
    pub fn at_home_in(self, is_own: impl Fn(AxiomId) -> bool) -> Self {
        let placed: Vec<_> = self.taxonomy().placed().iter().collect();
        Self { home: home(&self.register, self.told(), &placed, is_own), ..self }
    }

    /// Whether `name` is a term of the project's own, with a label.
    pub fn is_own(&self, name: Name) -> bool {
        !self.is_foreign(name, None)
    }

    pub(crate) fn taxonomy(&self) -> &Taxonomy {
        self.reasoner.taxonomy()
    }

    pub(crate) fn told(&self) -> &Told {
        self.reasoner.told()
    }

    pub(crate) fn ontology(&self) -> &Ontology {
        self.reasoner.ontology()
    }

    pub(crate) fn terms(&self) -> &Terms {
        &self.reasoner.ontology().terms
    }

    pub(crate) fn label(&self, name: Name) -> &Label {
        self.vocabulary.label(name)
    }

    pub(crate) fn lot(&self, name: Name) -> u64 {
        self.label(name).lot
    }

    pub(crate) fn weight(&self, word: Word) -> f32 {
        self.weights[word.index()]
    }

    /// The concept whose name has just these words.
    pub(crate) fn called(&self, bag: Bag) -> Option<Name> {
        self.by_bag.get(&bag).copied()
    }

    pub(crate) fn pattern(&self, Relation { sub, sup }: Relation) -> Option<Pattern> {
        self.patterns.get(&(self.label(sub).bag - self.label(sup).bag)).copied()
    }

    /// The namespace of `name`, if that is not the file's own.
    pub(crate) fn upstream(&self, name: Name) -> Option<&str> {
        let namespace = self.register.namespace(name).filter(|&it| Some(it) != self.home)?;
        Some(&self.register.namespaces()[namespace])
    }

    /// The words that two names share, by weight, as a share of the words of both.
    pub(crate) fn similarity(&self, one: Name, other: Name) -> f32 {
        let [one, other] = [one, other].map(|name| self.vocabulary.words(name));
        let shared = self.total(one.iter().filter(|word| other.contains(word)));
        if shared == 0.0 {
            return 0.0;
        }
        (2.0 * shared / (self.total(one.iter()) + self.total(other.iter()))).min(1.0)
    }

    pub(crate) fn total<'a>(&self, words: impl Iterator<Item = &'a Word>) -> f32 {
        words.fold(0.0, |sum, &word| sum + self.weight(word))
    }
}

fn by_bag(vocabulary: &Vocabulary, placed: &[Name]) -> FxHashMap<Bag, Name> {
    let mut names = FxHashMap::with_capacity_and_hasher(placed.len(), Default::default());
    for &name in placed.iter().filter(|&&name| !vocabulary.words(name).is_empty()) {
        let known = names.entry(vocabulary.label(name).bag).or_insert(name);
        *known = std::cmp::min_by_key(*known, name, |&name| vocabulary.label(name).lot);
    }
    names
}

fn patterns(
    vocabulary: &Vocabulary,
    taxonomy: &Taxonomy,
    placed: &[Name],
) -> FxHashMap<Bag, Pattern> {
    let mut patterns = FxHashMap::with_capacity_and_hasher(placed.len(), Default::default());
    // The shortest example shows best what the pattern is.
    let plainness = |&Relation { sub, sup }: &Relation| {
        (vocabulary.words(sub).len(), vocabulary.label(sub).lot, vocabulary.label(sup).lot)
    };
    for &sub in placed {
        for &sup in taxonomy.parents(sub) {
            let (example, [own, other]) =
                (Relation { sub, sup }, [sub, sup].map(|it| vocabulary.label(it).bag));
            patterns
                .entry(own - other)
                .and_modify(|known: &mut Pattern| {
                    known.count += 1;
                    known.example = std::cmp::min_by_key(known.example, example, plainness);
                })
                .or_insert(Pattern { count: 1, example });
        }
    }
    patterns.remove(&Bag::default());
    patterns
}

fn home(
    register: &Register,
    told: &Told,
    placed: &[Name],
    is_own: impl Fn(AxiomId) -> bool,
) -> Option<usize> {
    let mut counts = vec![(0, 0); register.namespaces().len()];
    for &name in placed {
        if let Some(namespace) = register.namespace(name) {
            let is_stated = !told.conditions(name).is_empty()
                && told.necessary(name).iter().any(|it| is_own(it.axiom));
            // An import often brings only the is-a relations of its terms, without their prose.
            let weight = 1 + usize::from(register.definition(name).is_some());
            counts[namespace].0 += if is_stated { weight } else { 0 };
            counts[namespace].1 += 1;
        }
    }
    (0..counts.len()).max_by_key(|&it| (counts[it], Reverse(&register.namespaces()[it])))
}
