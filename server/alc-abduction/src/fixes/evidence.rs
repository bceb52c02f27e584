//! How well a restriction suits a concept, going by names and by what its relatives say.
//!
//! Scores are added like log-odds. A fix is as likely as its new text suits better than its old.

use std::rc::Rc;

use alc_logic::{Concept, Name, Role, Shape, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use super::hints::{Hints, Words};
use crate::matching::Scene;

/// The most users of one filler, and relatives of one concept, that are looked at.
pub(super) const MOST_PEERS: usize = 48;

/// What speaks for a fix, beside the fact that it repairs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Evidence {
    /// The old filler is obsolete, and the new one is its replacement.
    Replacement { old: Name, new: Name },
    /// The old filler is obsolete.
    Retired(Name),
    /// The concept's name holds that of the new filler.
    NamedAfter { owner: Name, filler: Name },
    /// A `∀` of the concept lists the new filler.
    Listed { owner: Name, filler: Name },
    /// The old and the new filler have like names.
    LookAlike { old: Name, new: Name },
    /// Other concepts with the same parent have the new restriction.
    Siblings { count: usize, example: Name },
    /// Children of the concept say of themselves what the fix says of it.
    Children { count: usize, of: Name },
    /// Two definitions are alike but for the role.
    Parallel { one: Name, other: Name },
    /// The conjunct is the only one that the concept's name does not mention.
    Unnamed(Name),
    /// The concept's definition in prose mentions the new filler.
    InProse { owner: Name, filler: Name },
    /// Relatives of the concept are defined by the same pattern.
    Pattern { count: usize, example: Name },
    /// Other uses of the role agree with the new axiom about it.
    Usage { role: Role, agreeing: usize, of: usize },
    /// The concepts that the fix keeps apart, or lists as all cases, are children of this one.
    Family(Name),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Support {
    pub(super) score: f32,
    pub(super) evidence: Vec<Evidence>,
}

impl Support {
    pub(super) fn add(&mut self, score: f32, evidence: Option<Evidence>) {
        self.score += score;
        self.evidence.extend(evidence);
    }

    fn siblings(&mut self, count: usize, example: Name) {
        self.add(1.0 + 0.3 * (count as f32).ln(), Some(Evidence::Siblings { count, example }));
    }

    pub(super) fn plus(mut self, score: f32) -> Self {
        self.score += score;
        self
    }
}

pub(super) struct Weigher<'a> {
    scene: Scene<'a>,
    hints: &'a Hints,
    /// The two sides of the question: that one of them has or inherits a restriction is why it was proposed.
    parties: Vec<Name>,
    mentions: FxHashMap<Name, Rc<[Name]>>,
    words: FxHashMap<Symbol, Words>,
    siblings: FxHashMap<Name, Vec<Name>>,
    refinements: FxHashMap<(Name, Role), FxHashSet<Name>>,
}

impl<'a> Weigher<'a> {
    pub(super) fn new(scene: Scene<'a>, hints: &'a Hints, parties: Vec<Name>) -> Self {
        let (mentions, words, siblings, refinements) = Default::default();
        Self { scene, hints, parties, mentions, words, siblings, refinements }
    }

    fn symbol_words(&mut self, symbol: Symbol) -> Words {
        let (terms, tokeniser) = (self.scene.terms, self.hints.tokeniser);
        *self.words.entry(symbol).or_insert_with(|| tokeniser.words(label(terms.symbol(symbol))))
    }

    /// The concepts that the prose about `name` mentions: not as part of a longer name, nor as its
    /// own kind.
    pub(super) fn mentions(&mut self, name: Name) -> Rc<[Name]> {
        let (Scene { terms, taxonomy, .. }, hints) = (self.scene, self.hints);
        let find = || {
            let clauses = hints.prose(name).unwrap_or_default().split(['.', ',', ';']).take(4);
            let phrases = clauses.flat_map(|clause| hints.tokeniser.phrases(clause));
            let named =
                |it: &str| terms.find_name(it).or_else(|| terms.find_name(it.strip_suffix('s')?));
            let found: Vec<_> = phrases.filter_map(|it| Some((it, named(it)?))).collect();
            let within = |part: &str, whole: &str| {
                let [part, whole] = [part, whole].map(|it| it.as_bytes().as_ptr_range());
                part != whole && whole.start <= part.start && part.end <= whole.end
            };
            let longest =
                found.iter().filter(|it| !found.iter().any(|other| within(it.0, other.0)));
            longest.map(|it| it.1).filter(|&it| !taxonomy.is_a(name, it)).collect()
        };
        Rc::clone(self.mentions.entry(name).or_insert_with(find))
    }

    pub(super) fn words(&mut self, name: Name) -> Words {
        self.symbol_words(Symbol::Name(name))
    }

    pub(super) fn role_words(&mut self, role: Role) -> Words {
        self.symbol_words(Symbol::Role(role))
    }

    /// The words of all the names in `concept`.
    pub(super) fn concept_words(&mut self, concept: Concept) -> Words {
        let mut words = Words::default();
        self.scene.terms.for_each_symbol(concept, &mut |symbol| {
            if let Symbol::Name(name) = symbol {
                words = words.with(&self.words(name));
            }
        });
        words
    }

    pub(super) fn likeness(&mut self, one: Name, other: Name) -> f32 {
        self.words(one).likeness(&self.words(other))
    }

    /// From 0 to 6: how much of `part` is in the name of `owner`, and how much of that it explains.
    pub(super) fn naming(&mut self, owner: Name, part: Concept) -> f32 {
        let (whole, part) = (self.words(owner), self.concept_words(part));
        3.0 * part.found_in(&whole).powi(2) + 3.0 * whole.found_in(&part)
    }

    pub(super) fn are_siblings(&self, one: Name, other: Name) -> bool {
        let parents = self.scene.taxonomy.parents(other);
        self.scene.taxonomy.parents(one).iter().take(MOST_PEERS).any(|it| parents.contains(it))
    }

    /// Some other children of the parents of `name`, those of small families first.
    pub(super) fn siblings(&mut self, name: Name) -> Vec<Name> {
        let scene @ Scene { taxonomy, terms, .. } = self.scene;
        let find = || {
            let mut parents = taxonomy.parents(name).to_vec();
            parents.sort_by_key(|&it| (taxonomy.children(it).len(), terms.name(it)));
            let all =
                parents.into_iter().flat_map(|it| first_by_name(scene, taxonomy.children(it)));
            all.filter(|it| *it != name && !self.parties.contains(it)).take(MOST_PEERS).collect()
        };
        self.siblings.entry(name).or_insert_with(find).clone()
    }

    /// The restrictions `∃role.filler` at the top of the statements about `name`.
    pub(super) fn stated(&self, name: Name) -> impl Iterator<Item = (Role, Concept)> + use<'a> {
        let Scene { terms, told, .. } = self.scene;
        let parts = told.necessary(name).iter().flat_map(|it| terms.conjuncts(it.body));
        parts.take(MOST_PEERS).filter_map(|part| match terms.shape(part) {
            Shape::Some(role, filler) => Some((role, filler)),
            _ => None,
        })
    }

    /// The names that the statements about `name` give as the only fillers of `role`.
    pub(super) fn listed(&self, name: Name, role: Role) -> impl Iterator<Item = Name> + use<'a> {
        let Scene { terms, told, .. } = self.scene;
        let parts = told.necessary(name).iter().flat_map(|it| terms.conjuncts(it.body));
        let closures = parts.take(MOST_PEERS).filter_map(move |part| match terms.shape(part) {
            Shape::All(own, filler) if own == role => Some(filler),
            _ => None,
        });
        closures.flat_map(|any| terms.conjuncts(!any)).filter_map(|case| terms.as_name(!case))
    }

    fn lists(&self, owner: Name, role: Role, filler: Name) -> bool {
        self.listed(owner, role).any(|it| it == filler)
    }

    /// A first estimate of [`Self::suitability`], cheap enough for hundreds of fillers.
    pub(super) fn first_impression(&mut self, owner: Name, role: Role, filler: Name) -> f32 {
        let uses = self.scene.told.edges_to(filler).take(MOST_PEERS);
        let others = uses.filter(|it| it.role == role && it.owner != owner).count();
        let naming = self.naming(owner, self.scene.terms.named(filler));
        // A name holds that of its own kind for another reason.
        let is_genus = naming > 0.0 && self.scene.taxonomy.is_a(owner, filler);
        let listed = if self.lists(owner, role, filler) { 6.0 } else { 0.0 };
        let refining = if self.refinements(owner, role).contains(&filler) { 1.5 } else { 0.0 };
        let prose = if self.mentions(owner).contains(&filler) { 2.0 } else { 0.0 };
        (if is_genus { 0.0 } else { naming })
            + listed
            + refining
            + prose
            + 0.4 * (others as f32).ln_1p()
    }

    /// How likely it is that a curator wrote `owner ⊑ ∃role.filler`.
    pub(super) fn suitability(&mut self, owner: Name, role: Role, filler: Concept) -> Support {
        let mut support = Support::default();
        support.add(self.role_suitability(owner, role), None);
        let Some(name) = self.scene.terms.as_name(filler) else {
            let siblings = self.siblings(owner);
            let mut peers =
                siblings.into_iter().filter(|&it| self.stated(it).any(|it| it == (role, filler)));
            if let Some(example) = peers.next() {
                support.siblings(1 + peers.count(), example);
            }
            return support.plus(self.naming(owner, filler));
        };
        let is_named = self.words(name).found_in(&self.words(owner)) == 1.0
            && !self.scene.taxonomy.is_a(owner, name);
        let named = is_named.then_some(Evidence::NamedAfter { owner, filler: name });
        support.add(self.first_impression(owner, role, name), named);
        let is_listed = self.lists(owner, role, name);
        support.evidence.extend(is_listed.then_some(Evidence::Listed { owner, filler: name }));
        let is_mentioned = self.mentions(owner).contains(&name);
        support.evidence.extend(is_mentioned.then_some(Evidence::InProse { owner, filler: name }));

        let uses = self.scene.told.edges_to(name).take(8 * MOST_PEERS);
        let mut peers: Vec<_> = uses.filter(|it| it.role == role).map(|it| it.owner).collect();
        let is_party = |peer| self.parties.iter().any(|&it| self.scene.taxonomy.is_a(it, peer));
        peers.retain(|&peer| peer != owner && !is_party(peer));
        support.add(self.namesakes(owner, &peers), None);
        peers.retain(|&peer| self.are_siblings(peer, owner));
        peers.dedup();
        if let Some(&example) = peers.first() {
            support.siblings(peers.len(), example);
        }
        let children = first_by_name(self.scene, self.scene.taxonomy.children(owner));
        let count = children.iter().filter(|&&child| self.states_below(child, role, name)).count();
        if count > 0 {
            let share = count as f32 / (children.len() + 1) as f32;
            support
                .add(2.0 * share, (count > 1).then_some(Evidence::Children { count, of: owner }));
        }
        support
    }

    /// From 0 to 5: how alike the names of `owner` and of the others with a restriction are.
    fn namesakes(&mut self, owner: Name, peers: &[Name]) -> f32 {
        let sample = &peers[..peers.len().min(MOST_PEERS)];
        let likeness: f32 = sample.iter().map(|&peer| self.likeness(owner, peer)).sum();
        5.0 * likeness / (sample.len() + 2) as f32
    }

    /// Whether the name of `owner` mentions `role`, and its siblings use it.
    fn role_suitability(&mut self, owner: Name, role: Role) -> f32 {
        let siblings = self.siblings(owner);
        let users = siblings.iter().filter(|&&it| self.stated(it).any(|(used, _)| used == role));
        let share = users.count() as f32 / (siblings.len() + 1) as f32;
        2.0 * self.role_words(role).found_in(&self.words(owner)).powi(2) + share.sqrt()
    }

    fn states_below(&self, name: Name, role: Role, filler: Name) -> bool {
        let Scene { terms, taxonomy, roles, .. } = self.scene;
        self.stated(name).any(|(own, below)| {
            roles.includes(own, role)
                && terms.as_name(below).is_some_and(|below| taxonomy.is_a(below, filler))
        })
    }

    /// The children of the fillers that the parents of `owner` have for `role`.
    pub(super) fn refinements(&mut self, owner: Name, role: Role) -> &FxHashSet<Name> {
        let Scene { terms, taxonomy, roles, .. } = self.scene;
        if !self.refinements.contains_key(&(owner, role)) {
            let parents = first_by_name(self.scene, taxonomy.parents(owner));
            let stated = parents.into_iter().flat_map(|parent| self.stated(parent));
            let fillers = stated.filter(|&(wider, _)| roles.includes(role, wider));
            let names = fillers.filter_map(|(_, filler)| terms.as_name(filler));
            let children = names.flat_map(|it| first_by_name(self.scene, taxonomy.children(it)));
            self.refinements.insert((owner, role), children.collect());
        }
        &self.refinements[&(owner, role)]
    }
}

/// Without the id that an import appends where two terms have one label.
fn label(name: &str) -> &str {
    let is_id = |it: &str| it.ends_with(')') && it.contains([':', '_']) && !it.contains(' ');
    name.rsplit_once(" (").filter(|(_, rest)| is_id(rest)).map_or(name, |(label, _)| label)
}

/// A sample of `names` that does not depend on their ids.
pub(super) fn first_by_name(scene: Scene<'_>, names: &[Name]) -> Vec<Name> {
    let mut names = names.to_vec();
    if names.len() > MOST_PEERS {
        names.select_nth_unstable_by_key(MOST_PEERS, |&name| scene.terms.name(name));
        names.truncate(MOST_PEERS);
    }
    names.sort_unstable_by_key(|&name| scene.terms.name(name));
    names
}
