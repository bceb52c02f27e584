//! What is worked out once for a concept, however many pairs it is part of.

use std::rc::Rc;

use alc_logic::{Concept, Name, Role, Shape, Terms};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::index::Index;
use crate::lexicon::{Word, split};
use crate::peers::{Ballot, MOST_TRAITS, few, first, nominate};
use crate::prose::Prose;

/// Walks of the hierarchy stop after the level at which they have seen this many concepts.
const LONGEST_WALK: usize = 200;

/// How a concept stands to a condition of another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meeting {
    /// Its own statements say the same.
    Repeats,
    /// They say the same, by the same quantifier, of a narrower filler.
    Narrows,
    Inherits,
    /// It has another restriction on that role.
    Differs,
    Lacks,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Quantifier {
    Some,
    All,
}

fn restriction(terms: &Terms, concept: Concept) -> Option<(Quantifier, Role, Concept)> {
    match terms.shape(concept) {
        Shape::Some(role, filler) => Some((Quantifier::Some, role, filler)),
        Shape::All(role, filler) => Some((Quantifier::All, role, filler)),
        _ => None,
    }
}

/// A concept that may lack a parent.
pub(crate) struct Child {
    pub(crate) name: Name,
    pub(crate) ballot: Ballot,
    /// With itself.
    pub(crate) ancestors: FxHashSet<Name>,
    pub(crate) descendant_count: usize,
    pub(crate) children: Sample,
    /// The words of its name that the name of some ancestor has too.
    pub(crate) explained: SmallVec<[Word; 8]>,
    inherited_words: FxHashSet<usize>,
    /// The concepts with its head word that its name holds, though they are no ancestors.
    pub(crate) namesakes: Sample,
    pub(crate) likeness_to_parents: f32,
    pub(crate) votes_for_parents: f32,
    pub(crate) synonym_words: Vec<Word>,
    pub(crate) prose: Prose,
    /// The concept with whose name its prose opens.
    pub(crate) genus: Option<Name>,
    /// The most that its prose has of the name of a parent.
    pub(crate) parents_in_prose: f32,
    conditions: FxHashMap<Concept, Meeting>,
    /// The restrictions on names that follow from its own.
    wider: FxHashSet<(Quantifier, Role, Name)>,
    pub(crate) roles: SmallVec<[Role; 8]>,
}

/// A concept that may lack a child.
pub(crate) struct Parent {
    pub(crate) name: Name,
    /// With itself.
    pub(crate) ancestors: Vec<Name>,
    pub(crate) children: Sample,
    pub(crate) prose: Prose,
}

/// Those that one question has needed.
pub(crate) struct Profiles<'a> {
    index: &'a Index,
    children: FxHashMap<Name, Rc<Child>>,
    parents: FxHashMap<Name, Rc<Parent>>,
}

impl<'a> Profiles<'a> {
    pub(crate) fn new(index: &'a Index) -> Self {
        Self { index, children: FxHashMap::default(), parents: FxHashMap::default() }
    }

    pub(crate) fn child(&mut self, name: Name) -> Rc<Child> {
        let make = || Rc::new(Child::new(self.index, name));
        Rc::clone(self.children.entry(name).or_insert_with(make))
    }

    pub(crate) fn parent(&mut self, name: Name) -> Rc<Parent> {
        let make = || Rc::new(Parent::new(self.index, name));
        Rc::clone(self.parents.entry(name).or_insert_with(make))
    }
}

pub(crate) type Sample = SmallVec<[Name; MOST_TRAITS]>;

impl Index {
    /// `start` and what `step` leads to, level by level, until a level would be past `limit`.
    pub(crate) fn walk<'a>(
        &self,
        start: Name,
        limit: usize,
        step: impl Fn(Name) -> &'a [Name],
    ) -> Vec<Name> {
        let (mut found, mut level) = (vec![start], 0);
        let mut seen = FxHashSet::with_capacity_and_hasher(24, Default::default());
        while level < found.len() && found.len() < limit {
            let end = found.len();
            if found[level..].iter().map(|&name| step(name).len()).sum::<usize>() > 20 * limit {
                break;
            }
            for at in level..end {
                found.extend(step(found[at]).iter().filter(|&&next| seen.insert(next)));
            }
            level = end;
        }
        found
    }

    /// The nearest ancestors, with `name` and its equivalents. In a real ontology that is all of them.
    pub(crate) fn above(&self, name: Name) -> Vec<Name> {
        let mut found = self.walk(name, LONGEST_WALK, |name| self.taxonomy().parents(name));
        found.extend(self.taxonomy().equivalents(name));
        found
    }

    /// The nearest descendants, with `name`.
    pub(crate) fn below(&self, name: Name) -> Vec<Name> {
        self.walk(name, LONGEST_WALK, |name| self.taxonomy().children(name))
    }

    pub(crate) fn are_siblings(&self, one: Name, other: Name) -> bool {
        let parents = self.taxonomy().parents(other);
        few(self.taxonomy().parents(one)).iter().any(|it| parents.contains(it))
    }

    /// Names that `filler` is a kind of: by one part of a `⊓`, or by every part of a `⊔`.
    fn above_filler(&self, filler: Concept) -> Vec<Name> {
        match self.terms().shape(filler) {
            Shape::Name(name) => self.above(name),
            Shape::And(parts) => {
                parts.take(MOST_TRAITS).flat_map(|part| self.above_filler(part)).collect()
            }
            Shape::Or(cases) if cases.clone().nth(MOST_TRAITS).is_none() => {
                let common = |mut all: Vec<Name>, next: Vec<Name>| {
                    all.retain(|name| next.contains(name));
                    all
                };
                cases.map(|case| self.above_filler(case)).reduce(common).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }

    fn sample(&self, names: &[Name]) -> Sample {
        let mut names: Sample = names.into();
        if names.len() > MOST_TRAITS {
            names.select_nth_unstable_by_key(MOST_TRAITS, |&name| self.lot(name));
            names.truncate(MOST_TRAITS);
        }
        names.sort_unstable_by_key(|&name| self.lot(name));
        names
    }
}

impl Parent {
    pub(crate) fn new(index: &Index, name: Name) -> Self {
        Self {
            name,
            ancestors: index.above(name),
            children: index.sample(index.taxonomy().children(name)),
            prose: Prose::new(index, name),
        }
    }
}

impl Child {
    pub(crate) fn new(index: &Index, name: Name) -> Self {
        let (taxonomy, told, words) =
            (index.taxonomy(), index.told(), |name| index.vocabulary.words(name));
        let prose = Prose::new(index, name);
        let mut mentions = prose.mentions(index);
        mentions.retain(|it| it.1 != name);
        let (ancestors, ballot) = (index.above(name), nominate(index, name, &mentions));
        let synonyms = first(index.register.synonyms(name)).iter().flat_map(|it| split(it));
        let inherited_words: FxHashSet<_> =
            ancestors[1..].iter().flat_map(|&it| words(it)).map(|it| it.index()).collect();
        let mut conditions = FxHashMap::default();
        for &holder in ancestors.iter().rev() {
            let meeting = if holder == name { Meeting::Repeats } else { Meeting::Inherits };
            conditions.extend(first(told.conditions(holder)).iter().map(|&it| (it, meeting)));
        }
        let uses = first(told.uses_in(name));
        let own = first(told.conditions(name)).iter();
        let restrictions = own.filter_map(|&it| restriction(index.terms(), it));
        let wider = restrictions.flat_map(|(quantifier, role, filler)| {
            index.above_filler(filler).into_iter().map(move |wider| (quantifier, role, wider))
        });
        let mut roles: SmallVec<[Role; 8]> = uses.iter().map(|it| it.role).collect();
        roles.sort_unstable();
        roles.dedup();
        let parents = || taxonomy.parents(name).iter();
        let phrases = ballot.iter().filter(|(_, votes)| votes.is_phrase).map(|(&other, _)| other);
        let namesakes = phrases
            .filter(|it| index.label(*it).head == index.label(name).head && !ancestors.contains(it))
            .collect();
        Self {
            name,
            descendant_count: index.below(name).len().max(taxonomy.children(name).len()),
            children: index.sample(taxonomy.children(name)),
            explained: words(name)
                .iter()
                .copied()
                .filter(|word| inherited_words.contains(&word.index()))
                .collect(),
            inherited_words,
            namesakes,
            likeness_to_parents: parents()
                .map(|&it| index.similarity(name, it))
                .fold(0.0, f32::max),
            votes_for_parents: parents()
                .filter_map(|it| ballot.get(it))
                .map(|it| it.nearest)
                .fold(0.0, f32::max),
            synonym_words: synonyms.filter_map(|it| index.vocabulary.find(it)).collect(),
            genus: mentions.first().filter(|it| it.0 == 0).map(|it| it.1),
            parents_in_prose: parents().map(|&it| prose.has(index, it)).fold(0.0, f32::max),
            prose,
            ancestors: ancestors.into_iter().collect(),
            ballot,
            conditions,
            wider: wider.collect(),
            roles,
        }
    }

    pub(crate) fn inherits(&self, word: Word) -> bool {
        self.inherited_words.contains(&word.index())
    }

    /// By the statements alone, without reasoning. What it repeats, narrows or inherits does follow.
    pub(crate) fn meeting(&self, index: &Index, condition: Concept) -> Meeting {
        let terms = index.terms();
        let narrows = |(quantifier, role, filler)| {
            terms.as_name(filler).is_some_and(|it| self.wider.contains(&(quantifier, role, it)))
        };
        match (terms.shape(condition), self.conditions.get(&condition)) {
            (_, Some(&meeting)) => meeting,
            (Shape::Name(name), _) if self.ancestors.contains(&name) => Meeting::Inherits,
            _ if restriction(terms, condition).is_some_and(narrows) => Meeting::Narrows,
            (Shape::Some(role, _) | Shape::All(role, _), _) if self.roles.contains(&role) => {
                Meeting::Differs
            }
            _ => Meeting::Lacks,
        }
    }
}
