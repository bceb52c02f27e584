//! The concepts that resemble a given one, and the parents that they nominate for it.

use alc_logic::{Concept, Name, Role};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::index::Index;
use crate::lexicon::{Bag, split};

/// What more concepts than this share says little, and costs much.
const LARGEST_GROUP: usize = 120;
/// How many of a concept's statements, uses or synonyms are looked at.
pub(crate) const MOST_TRAITS: usize = 16;
/// How many of the most similar names vote.
const NEAREST: usize = 12;

/// What a group of peers shares with a concept. Words are given by their position in its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Likeness {
    Word(usize),
    Head(usize),
    Stem(usize),
    Ending(usize),
    Restriction(Concept),
    /// They are fillers of this role too.
    Filler(Role),
    /// They stand with it in `disjoint` statements or unions.
    Listed,
    /// They are kinds of this parent too.
    Sibling(Name),
    /// Their IRIs are numbered within this many of its own.
    Numbered(usize),
    /// They are the other parents of its children.
    CoParent,
    /// It has restrictions on them, or they on it.
    Linked,
    /// They are fillers in the same statements, or in those of the holder's siblings.
    CoFiller,
}

impl Likeness {
    pub(crate) const KINDS: usize = 13;

    fn kind(self) -> usize {
        match self {
            Self::Word(_) => 0,
            Self::Head(_) => 1,
            Self::Stem(_) => 2,
            Self::Ending(_) => 3,
            Self::Restriction(_) => 4,
            Self::Filler(_) => 5,
            Self::Listed => 6,
            Self::Sibling(_) => 7,
            Self::Numbered(1) => 8,
            Self::Numbered(_) => 9,
            Self::CoParent => 10,
            Self::Linked => 11,
            Self::CoFiller => 12,
        }
    }
}

/// `count` of the `size` peers with this likeness are direct kinds of the nominee.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Backing {
    pub(crate) likeness: Likeness,
    pub(crate) count: usize,
    pub(crate) size: usize,
    pub(crate) example: Name,
}

impl Backing {
    pub(crate) fn share(&self) -> f32 {
        self.count as f32 / (self.size + 1) as f32
    }
}

/// What speaks for one concept as a parent.
#[derive(Clone, Debug, Default)]
pub(crate) struct Votes {
    /// By kind of likeness, the best share of a group that are its children.
    pub(crate) as_parent: [f32; Likeness::KINDS],
    /// By kind of likeness, how small the smallest group is that it belongs to itself.
    pub(crate) as_peer: [f32; Likeness::KINDS],
    pub(crate) total: f32,
    pub(crate) best: Option<Backing>,
    /// The share of the most similar names that are its children, and its grandchildren.
    pub(crate) nearest: f32,
    pub(crate) nearest_below: f32,
    /// Holders of a restriction on the concept whose parents have the same one on the nominee.
    pub(crate) mirrors: u32,
    pub(crate) mirror: Option<(Name, Name)>,
    /// Whether names or restrictions point straight at it.
    pub(crate) is_named: bool,
    /// Whether its name is a part of the concept's.
    pub(crate) is_phrase: bool,
    /// Whether its name is the end of the concept's head word.
    pub(crate) ends_head: bool,
    /// How early the concept's prose names it: 1 for at once.
    pub(crate) in_prose: f32,
    /// The synonym, by position, that ends in one of its names; `usize::MAX` for the name itself.
    pub(crate) ends_synonym: Option<usize>,
}

impl Votes {
    /// A rough guess that decides which nominees are measured at all.
    pub(crate) fn promise(&self) -> f32 {
        let as_peer = self.as_peer.iter().sum::<f32>();
        let direct = f32::from(self.is_named) + self.mirrors.min(1) as f32 + self.in_prose;
        self.total + 2.0 * self.nearest + 0.5 * (self.nearest_below + as_peer) + direct
    }
}

pub(crate) type Ballot = FxHashMap<Name, Votes>;

/// `mentions` are those of its prose.
pub(crate) fn nominate(index: &Index, name: Name, mentions: &[(usize, Name)]) -> Ballot {
    let mut poll =
        Poll { index, name, ballot: Ballot::default(), members: Vec::new(), pairs: Vec::new() };
    poll.ballot.reserve(100);
    poll.by_words();
    poll.by_nearest_names();
    poll.by_phrases();
    poll.by_head();
    poll.by_statements();
    for &(position, nominee) in mentions.iter().rev() {
        poll.votes(nominee).in_prose = (1.0 + position as f32).sqrt().recip();
    }
    poll.by_hierarchy();
    for reach in [1, 6] {
        poll.group(Likeness::Numbered(reach), index.register.numbered_near(name, reach));
    }
    poll.ballot
}

struct Poll<'a> {
    index: &'a Index,
    name: Name,
    ballot: Ballot,
    members: Vec<Name>,
    /// Each parent with the member that it is one of.
    pairs: Vec<(Name, Name)>,
}

/// The list, or nothing where it is too long to tell much.
pub(crate) fn few<T>(list: &[T]) -> &[T] {
    if list.len() > LARGEST_GROUP { &[] } else { list }
}

pub(crate) fn first<T>(list: &[T]) -> &[T] {
    &list[..list.len().min(MOST_TRAITS)]
}

impl Poll<'_> {
    fn votes(&mut self, nominee: Name) -> &mut Votes {
        self.ballot.entry(nominee).or_default()
    }

    fn group(&mut self, likeness: Likeness, members: impl IntoIterator<Item = Name>) {
        let Self { index, name, ballot, members: group, pairs } = self;
        let taxonomy = index.taxonomy();
        group.clear();
        let members =
            members.into_iter().filter(|&it| it != *name && taxonomy.placed().contains(it));
        group.extend(members.take(LARGEST_GROUP + 1));
        if group.len() > LARGEST_GROUP {
            return;
        }
        group.sort_unstable();
        group.dedup();
        let (kind, size) = (likeness.kind(), group.len());
        pairs.clear();
        for &member in group.iter() {
            pairs.extend(few(taxonomy.parents(member)).iter().map(|&parent| (parent, member)));
            if size <= MOST_TRAITS {
                let as_peer = &mut ballot.entry(member).or_default().as_peer[kind];
                *as_peer = as_peer.max(1.0 / size as f32);
            }
        }
        pairs.sort_unstable_by_key(|pair| pair.0);
        for run in
            pairs.chunk_by(|one, other| one.0 == other.0).filter(|run| 40 * run.len() >= size)
        {
            let example =
                run.iter().map(|pair| pair.1).min_by_key(|&it| index.lot(it)).unwrap_or(run[0].1);
            let backing = Backing { likeness, count: run.len(), size, example };
            let votes = ballot.entry(run[0].0).or_default();
            votes.as_parent[kind] = votes.as_parent[kind].max(backing.share());
            votes.total += backing.share();
            if votes.best.is_none_or(|best| best.share() < backing.share()) {
                votes.best = Some(backing);
            }
        }
    }

    fn by_words(&mut self) {
        let (index, head) = (self.index, self.index.label(self.name).head);
        for (at, &word) in index.vocabulary.words(self.name).iter().enumerate() {
            let (spelling, with_word) =
                (index.vocabulary.spelling(word), index.with_word.get(word.index()));
            if Some(word) == head {
                let same_head = with_word.iter().filter(|&&other| index.label(other).head == head);
                self.group(Likeness::Head(at), same_head.copied());
                self.group(
                    Likeness::Ending(at),
                    few(index.with_ending.get(spelling.ending.index())).iter().copied(),
                );
            }
            self.group(Likeness::Word(at), few(with_word).iter().copied());
            let kin =
                index.words_with_start.get(spelling.start.index()).iter().filter(|&&it| it != word);
            self.group(
                Likeness::Stem(at),
                kin.flat_map(|it| index.with_word.get(it.index())).copied(),
            );
        }
    }

    fn by_nearest_names(&mut self) {
        const MOST_COMPARED: usize = 500;
        let (index, name, taxonomy) = (self.index, self.name, self.index.taxonomy());
        let lists =
            index.vocabulary.words(name).iter().map(|word| index.with_word.get(word.index()));
        let mut lists: SmallVec<[&[Name]; 12]> = lists.collect();
        lists.sort_by_key(|list| list.len());
        self.members.clear();
        for list in lists {
            if self.members.len() + list.len() <= MOST_COMPARED {
                self.members.extend(list.iter().filter(|&&other| other != name));
            }
        }
        self.members.sort_unstable();
        self.members.dedup();
        let mut nearest: Vec<_> =
            self.members.iter().map(|&it| (index.similarity(name, it), it)).collect();
        index.keep_best(&mut nearest, NEAREST);
        let sum = nearest.iter().fold(0.1, |sum, (similarity, _)| sum + similarity.powi(3));
        for (similarity, other) in nearest {
            let weight = similarity.powi(3) / sum;
            self.votes(other).is_named |= similarity > 0.4;
            for &parent in few(taxonomy.parents(other)) {
                self.votes(parent).nearest += weight;
                for &above in few(taxonomy.parents(parent)) {
                    self.votes(above).nearest_below += weight;
                }
                self.call(index.label(name).bag - index.label(other).bag + index.label(parent).bag);
            }
        }
    }

    fn call(&mut self, bag: Bag) {
        if let Some(nominee) = self.index.called(bag) {
            self.votes(nominee).is_named = true;
        }
    }

    /// Names that are a part of this one, or this one with a part left out or made more general.
    fn by_phrases(&mut self) {
        let (index, whole) = (self.index, self.index.label(self.name).bag);
        let words = index.vocabulary.words(self.name);
        for start in 0..words.len() {
            let mut phrase = Bag::default();
            for &word in &words[start..] {
                phrase = phrase + index.vocabulary.spelling(word).bag;
                self.call(whole - phrase);
                let Some(part) = index.called(phrase).filter(|_| phrase != whole) else { continue };
                let votes = self.votes(part);
                (votes.is_named, votes.is_phrase) = (true, true);
                for &parent in few(index.taxonomy().parents(part)) {
                    self.call(whole - phrase + index.label(parent).bag);
                }
            }
        }
        let synonyms = first(index.register.synonyms(self.name)).iter().map(|it| &**it).enumerate();
        for (at, text) in [(usize::MAX, index.terms().name(self.name))].into_iter().chain(synonyms)
        {
            let mut end = Bag::of_text(text);
            for word in split(text) {
                end = end - Bag::of_word(word);
                let called = index.called(end).filter(|_| at != usize::MAX);
                for &nominee in few(index.register.with_synonym(end)).iter().chain(&called) {
                    let votes = self.votes(nominee);
                    votes.is_named = true;
                    votes.ends_synonym.get_or_insert(at);
                }
            }
        }
    }

    /// A `tetraploid` for an `allotetraploid`.
    fn by_head(&mut self) {
        const SHORTEST_PREFIX: usize = 3;
        const SHORTEST_END: usize = 4;
        let (index, label) = (self.index, self.index.label(self.name));
        let at = index.vocabulary.words(self.name).iter().position(|&it| Some(it) == label.head);
        let Some(head) = at.and_then(|at| split(index.terms().name(self.name)).nth(at)) else {
            return;
        };
        let ends = head.char_indices().skip(SHORTEST_PREFIX).take(MOST_TRAITS);
        for end in ends.map(|(at, _)| &head[at..]).filter(|it| it.len() >= SHORTEST_END) {
            if let Some(nominee) = index.called(Bag::of_word(end)) {
                let votes = self.votes(nominee);
                (votes.is_named, votes.ends_head) = (true, true);
            }
        }
    }

    fn by_statements(&mut self) {
        let (told, taxonomy, name) = (self.index.told(), self.index.taxonomy(), self.name);
        for &condition in first(told.conditions(name)) {
            self.group(
                Likeness::Restriction(condition),
                few(told.holders(condition)).iter().copied(),
            );
        }
        let lists = Some(told.lists_with(name)).filter(|it| it.len() <= LARGEST_GROUP);
        self.group(Likeness::Listed, lists.into_iter().flatten().flatten().copied());

        let (own, foreign) = (first(told.uses_in(name)), first(told.uses_of(name)));
        self.group(
            Likeness::Linked,
            own.iter().map(|it| it.filler).chain(foreign.iter().map(|it| it.owner)),
        );
        for it in own {
            for &wider in few(taxonomy.parents(it.filler)) {
                let uses = told.uses_of(wider);
                for other in uses
                    .iter()
                    .filter(|other| other.role == it.role && uses.len() <= 2 * MOST_TRAITS)
                    .take(MOST_TRAITS)
                {
                    self.votes(other.owner).is_named = true;
                }
            }
        }
        let mut beside = Vec::new();
        for (at, it) in foreign.iter().enumerate() {
            if foreign[..at].iter().all(|earlier| earlier.role != it.role) {
                self.group(Likeness::Filler(it.role), few(told.fillers(it.role)).iter().copied());
            }
            let fillers_in = |holder: Name| {
                let uses = first(told.uses_in(holder)).iter();
                uses.filter(|other| other.role == it.role).map(|other| other.filler)
            };
            beside.extend(fillers_in(it.owner));
            for &parent in few(taxonomy.parents(it.owner)) {
                for nominee in fillers_in(parent) {
                    let index = self.index;
                    let votes = self.votes(nominee);
                    votes.mirrors += 1;
                    let pairs = votes.mirror.into_iter().chain([(it.owner, parent)]);
                    votes.mirror = pairs.min_by_key(|&(sub, sup)| (index.lot(sub), index.lot(sup)));
                }
                beside.extend(few(taxonomy.children(parent)).iter().flat_map(|&it| fillers_in(it)));
            }
        }
        beside.sort_unstable();
        beside.dedup();
        self.group(Likeness::CoFiller, beside);
    }

    fn by_hierarchy(&mut self) {
        let (index, taxonomy) = (self.index, self.index.taxonomy());
        let mut parents: SmallVec<[Name; 4]> = few(taxonomy.parents(self.name)).into();
        parents.sort_unstable_by_key(|&parent| index.lot(parent));
        for parent in parents {
            self.group(Likeness::Sibling(parent), few(taxonomy.children(parent)).iter().copied());
        }
        let children = few(taxonomy.children(self.name)).iter();
        self.group(
            Likeness::CoParent,
            children.flat_map(|&child| taxonomy.parents(child)).copied(),
        );
    }
}

impl Index {
    /// Leaves the `count` names with the highest scores, best first.
    pub(crate) fn keep_best(&self, scored: &mut Vec<(f32, Name)>, count: usize) {
        let order = |one: &(f32, Name), other: &(f32, Name)| {
            other.0.total_cmp(&one.0).then_with(|| self.lot(one.1).cmp(&self.lot(other.1)))
        };
        if scored.len() > count {
            scored.select_nth_unstable_by(count, order);
            scored.truncate(count);
        }
        scored.sort_unstable_by(order);
    }
}
