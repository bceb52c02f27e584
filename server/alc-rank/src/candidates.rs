//! Of the many variants of some relations, the few hundred that are worth measuring.

use alc_abduction::Expert;
use alc_logic::{Name, Relation};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::features::Features;
use crate::fit::{Asked, Fit};
use crate::index::Index;
use crate::measures::log;
use crate::peers::few;
use crate::profile::{Child, Parent, Profiles};

/// The most left sides that are looked at, and the most right sides that they are tried with
/// although nothing nominates them.
const MOST_SUBS: usize = 40;
const MOST_SUPS: usize = 400;
/// The promise of a sibling, an uncle or a nephew.
const NEAR: f32 = 0.15;

#[derive(Clone, Debug)]
pub struct Candidate {
    pub relation: Relation,
    pub features: Features,
    pub fit: Fit,
}

/// The search for one missing relation.
pub(crate) struct Pool<'a> {
    index: &'a Index,
    expert: &'a Expert,
    missing: Relation,
    asked: Asked,
    pub(crate) profiles: Profiles<'a>,
}

/// A left side, and the weakest right sides that it repairs with.
#[derive(Default)]
struct Source {
    sups: FxHashSet<Name>,
    is_weakest: bool,
}

impl Index {
    /// The single relations that the ranking weighs as repairs of `missing`, with their measures.
    pub fn candidates(
        &self,
        expert: &Expert,
        missing: Relation,
        weakest: &[Relation],
    ) -> Vec<Candidate> {
        Pool::new(self, expert, missing).variants(weakest, Pool::ROOM)
    }

    /// The siblings of `name`, their children, and the siblings of its parents, in small families.
    fn near(&self, name: Name) -> FxHashSet<Name> {
        let taxonomy = self.taxonomy();
        let (parents, children) =
            (|&it| few(taxonomy.parents(it)), |&it| few(taxonomy.children(it)));
        let siblings = parents(&name).iter().flat_map(children);
        let uncles = parents(&name).iter().flat_map(parents).flat_map(children);
        let nephews = siblings.clone().flat_map(children).filter(|it| !children(it).is_empty());
        siblings.chain(uncles).chain(nephews).copied().collect()
    }

    /// Whether `name` may be suggested as a parent.
    pub(crate) fn is_adoptive(&self, name: Name) -> bool {
        self.taxonomy().placed().contains(name) && !self.register.is_obsolete(name)
    }
}

impl<'a> Pool<'a> {
    /// About how many pairs are measured for one missing relation.
    pub(crate) const ROOM: usize = 320;

    pub(crate) fn new(index: &'a Index, expert: &'a Expert, missing: Relation) -> Self {
        let mut profiles = Profiles::new(index);
        let asked = Asked { relation: missing, subject: profiles.child(missing.sub) };
        Self { index, expert, missing, asked, profiles }
    }

    /// About `room` of the relations of which one of `weakest` is a weakening.
    pub(crate) fn variants(&mut self, weakest: &[Relation], room: usize) -> Vec<Candidate> {
        let index = self.index;
        let sources = self.sources(weakest);
        let mut subs: Vec<_> =
            sources.iter().map(|(&name, source)| (self.suspicion(name, source), name)).collect();
        index.keep_best(&mut subs, MOST_SUBS.min(room / 4));
        let suspicion = subs.iter().fold(0.0, |sum, sub| sum + sub.0);
        let mut spares = FxHashMap::<Vec<Name>, Vec<(f32, Name)>>::default();
        let mut found = Vec::new();
        for (own_suspicion, name) in subs {
            let (source, child) = (&sources[&name], self.profiles.child(name));
            let quota = ((room as f32 * own_suspicion / suspicion) as usize).max(4);
            let mut sups: Vec<_> = source.sups.iter().copied().collect();
            sups.sort_unstable();
            let spare = spares.entry(sups).or_insert_with_key(|sups| self.likely_parents(sups));
            let mut promise: FxHashMap<Name, f32> =
                spare.iter().take(2 * quota).map(|&(score, sup)| (sup, score)).collect();
            for (&sup, votes) in &child.ballot {
                *promise.entry(sup).or_insert_with(|| self.standing(sup)) += votes.promise();
            }
            // A concept is mostly moved a short way.
            for sup in index.near(name) {
                *promise.entry(sup).or_insert_with(|| self.standing(sup)) += NEAR;
            }
            let mut nominees: Vec<_> =
                promise.into_iter().map(|(sup, score)| (score, sup)).collect();
            index.keep_best(&mut nominees, usize::MAX);
            let vouched =
                self.expert.correct().iter().chain([&self.missing]).filter(|it| it.sub == name);
            let mut vouched: Vec<_> = vouched.map(|it| it.sup).collect();
            // That an ancestor of A lacks B is the plainest guess after the question itself.
            vouched.extend(self.is_above_a(name).then_some(self.missing.sup));
            vouched.sort_unstable_by_key(|&sup| index.lot(sup));
            vouched.dedup();
            let others = nominees.iter().map(|it| it.1).filter(|sup| !vouched.contains(sup));
            let variants = vouched
                .iter()
                .copied()
                .chain(others)
                .filter_map(|sup| self.variant(&child, source, sup));
            found.extend(variants.take(quota + vouched.len()));
        }
        found
    }

    /// The measures of a relation that is known to repair, or to be part of an action.
    pub(crate) fn measure(&mut self, relation: Relation) -> Candidate {
        let (child, parent) =
            (self.profiles.child(relation.sub), self.profiles.parent(relation.sup));
        self.candidate(&child, &parent, true, true)
    }

    fn is_above_a(&self, name: Name) -> bool {
        self.asked.subject.ancestors.contains(&name)
    }

    fn sources(&self, weakest: &[Relation]) -> FxHashMap<Name, Source> {
        let mut by_sub = FxHashMap::<Name, Vec<Name>>::default();
        weakest.iter().for_each(|it| by_sub.entry(it.sub).or_default().push(it.sup));
        let mut sources = FxHashMap::<Name, Source>::default();
        for (sub, sups) in by_sub {
            for name in self.index.above(sub) {
                let is_retired = name != sub && self.index.register.is_obsolete(name);
                if !is_retired && !self.expert.marks().keep.contains(name) {
                    let source = sources.entry(name).or_default();
                    source.sups.extend(&sups);
                    source.is_weakest |= name == sub;
                }
            }
        }
        let taxonomy = self.index.taxonomy();
        sources.retain(|&name, source| {
            name == self.missing.sub || source.sups.iter().any(|&sup| !taxonomy.is_a(sup, name))
        });
        sources
    }

    /// How much of the room a left side gets: most where it has no parent or is A, least where it is general.
    fn suspicion(&self, name: Name, source: &Source) -> f32 {
        let (taxonomy, correct) = (self.index.taxonomy(), self.expert.correct());
        let is_near = source.is_weakest || correct.iter().any(|it| it.sub == name);
        let root = if taxonomy.parents(name).is_empty() { 10.0 } else { 1.0 };
        let asked = if name == self.missing.sub { 4.0 } else { 1.0 };
        f32::max(root, asked) * (1.0 + f32::from(is_near))
            / (1.0 + 0.3 * log(taxonomy.children(name).len()))
    }

    /// The promise of a right side that nothing nominates.
    fn standing(&self, name: Name) -> f32 {
        0.03 * log(self.index.taxonomy().children(name).len())
    }

    fn likely_parents(&self, sups: &[Name]) -> Vec<(f32, Name)> {
        let (index, limit) = (self.index, MOST_SUPS.div_ceil(sups.len()));
        let below = sups
            .iter()
            .flat_map(|&sup| index.walk(sup, limit, |name| index.taxonomy().children(name)));
        let mut names: Vec<_> = below.collect();
        names.sort_unstable();
        names.dedup();
        let bonus = |name| if sups.binary_search(&name).is_ok() { 0.3 } else { 0.0 };
        let mut scored =
            names.into_iter().map(|name| (self.standing(name) + bonus(name), name)).collect();
        index.keep_best(&mut scored, MOST_SUPS);
        scored
    }

    fn variant(&mut self, child: &Child, source: &Source, sup: Name) -> Option<Candidate> {
        let relation = Relation::new(child.name, sup);
        if !self.index.is_adoptive(sup) || child.ancestors.contains(&sup) {
            return None;
        }
        let parent = self.profiles.parent(sup);
        let repairs = parent.ancestors.iter().any(|name| source.sups.contains(name));
        let merges = || {
            parent.ancestors.contains(&child.name)
                && !self.expert.is_eligible(relation, Some(self.missing))
        };
        (repairs && !merges())
            .then(|| self.candidate(child, &parent, source.is_weakest, source.sups.contains(&sup)))
    }

    fn candidate(
        &self,
        child: &Child,
        parent: &Parent,
        sub_is_weakest: bool,
        sup_is_weakest: bool,
    ) -> Candidate {
        let features = Features::new(self.index, child, parent);
        let fit = Fit {
            sub_is_weakest: sub_is_weakest.into(),
            sup_is_weakest: sup_is_weakest.into(),
            ..Fit::new(self.index, &self.asked, child, parent)
        };
        Candidate { relation: Relation::new(child.name, parent.name), features, fit }
    }
}
