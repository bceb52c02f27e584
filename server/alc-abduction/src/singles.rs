//! Rule R3: the weakest repairs that consist of one relation.
//!
//! [`Candidates`] narrows the pairs down. Right sides are then taken from general to specific and
//! left sides from specific to general, so a pair that is not yet covered and repairs is a weakest
//! one. Where few candidates are likely to repair, they are first sifted ([`sift`]).

use std::rc::Rc;

use alc_logic::{Name, NameSet, Relation};
use alc_reasoner::{Exhausted, Taxonomy};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::action::{self, RepairingAction, is_weakening};
use crate::candidates::{Candidates, Cleared, Downward};
use crate::expert::Expert;
use crate::judge::Judge;
use crate::patience::{Patience, decide};
use crate::sieve::sift;

/// What the search has found so far.
#[derive(Debug, Default)]
pub(crate) struct Singles {
    /// They repair and are eligible, but may still do harm.
    pub(crate) repairs: Vec<Relation>,
    /// Whether relations that work only indirectly were not looked for.
    pub(crate) is_provisional: bool,
    pub(crate) cleared: Option<Cleared>,
    /// By right side, the left sides of those repairs.
    by_sup: FxHashMap<Name, Vec<Name>>,
}

impl Singles {
    /// With `directly`, stops before the candidates that have to be sifted.
    pub(crate) fn search(
        &mut self,
        judge: &mut Judge<'_>,
        missing: Relation,
        earlier: Option<&Cleared>,
        directly: bool,
    ) -> Result<(), Exhausted> {
        let candidates = Candidates::find(judge.expert, &mut judge.session, missing, earlier)?;
        let mut pairs = Pairs::new(judge, missing, candidates);
        let has_unlikely = self.settle_likely(&mut pairs)?;
        self.is_provisional = has_unlikely && directly && !pairs.candidates.is_short();
        if has_unlikely && !self.is_provisional {
            self.settle_unlikely(&mut pairs)?;
        }
        let Pairs { judge, candidates, settled, repairing, .. } = pairs;
        judge.session.footprint.watched.union_with(&candidates.subs.clashing_below);
        self.cleared = candidates.cleared(&repairing, &settled).filter(|_| !self.is_provisional);
        Ok(())
    }

    /// Returns whether there are other candidates.
    fn settle_likely(&mut self, pairs: &mut Pairs<'_, '_>) -> Result<bool, Exhausted> {
        let (taxonomy, mut sups) =
            (pairs.expert.reasoner().taxonomy(), pairs.candidates.sups.clone());
        if pairs.candidates.is_narrowed() {
            pairs.settle_all(&sups, self)?;
            return Ok(pairs.candidates.has_unlikely());
        }
        // These repair for certain, which spares trying all that lies below them.
        let above: NameSet = taxonomy.ancestors(pairs.missing.sup).into_iter().collect();
        sups.retain(|&name| above.contains(name));
        sups.sort_by_key(|&name| taxonomy.ancestor_count(name));
        pairs.settle_all(&sups, self)?;
        Ok(sups.len() < pairs.candidates.sups.len())
    }

    fn settle_unlikely(&mut self, pairs: &mut Pairs<'_, '_>) -> Result<(), Exhausted> {
        let (expert, missing) = (pairs.expert, pairs.missing);
        if pairs.candidates.is_narrowed() {
            // What has been found must be confirmed before the long search can use up the time.
            let mut found = self.actions(expert, missing);
            found.retain(|action| action.relations != [missing]);
            pairs.judge.weigh(&found)?;
            pairs.candidates.turn_to_unlikely(&pairs.settled, &mut pairs.judge.session)?;
        }
        let mut further = Self::default();
        let outcome = pairs.sift_all(&mut further);
        if !further.repairs.is_empty() {
            let taxonomy = expert.reasoner().taxonomy();
            let direct = std::mem::take(self)
                .repairs
                .into_iter()
                .filter(|&relation| !further.cover(taxonomy, relation));
            direct.chain(further.repairs.iter().copied()).for_each(|relation| self.add(relation));
        }
        outcome
    }

    /// Each repair that no other covers as an action of its own, in order.
    pub(crate) fn actions(&self, expert: &Expert, missing: Relation) -> Vec<RepairingAction> {
        let taxonomy = expert.reasoner().taxonomy();
        // A relation that merges is eligible in one spelling only, so a weaker one can be met later.
        let is_covered = |&strong: &Relation| {
            let is_weaker = |&weak: &Relation| {
                is_weakening(taxonomy, weak, strong) && !is_weakening(taxonomy, strong, weak)
            };
            taxonomy.is_a(strong.sup, strong.sub) && self.repairs.iter().any(is_weaker)
        };
        let alone = |&relation: &Relation| RepairingAction { relations: vec![relation] };
        let mut actions = self.repairs.iter().filter(|it| !is_covered(it)).map(alone).collect();
        action::sort(&mut actions, missing, &expert.reasoner().ontology().terms);
        actions
    }

    pub(crate) fn add(&mut self, relation: Relation) {
        self.repairs.push(relation);
        self.by_sup.entry(relation.sup).or_default().push(relation.sub);
    }

    /// Whether one of the repairs is a weakening of `relation`.
    pub(crate) fn cover(&self, taxonomy: &Taxonomy, relation: Relation) -> bool {
        let weaker_sups = taxonomy.ancestors(relation.sup);
        let mut subs = weaker_sups.iter().filter_map(|sup| self.by_sup.get(sup)).flatten();
        subs.any(|&sub| taxonomy.is_a(sub, relation.sub))
    }
}

struct Pairs<'a, 'reasoner> {
    expert: &'reasoner Expert,
    judge: &'a mut Judge<'reasoner>,
    missing: Relation,
    candidates: Candidates<'reasoner>,
    /// By right side, the places of the left sides with which it is covered.
    settled: Downward,
    /// The right sides with which something has repaired.
    repairing: NameSet,
    /// The places of the concepts that a repair may change.
    changeable: FixedBitSet,
    /// The relations that may merge their two sides, since the expert has asked for them.
    merging: Vec<Relation>,
    /// The places that repaired with the last right side.
    likely: Vec<usize>,
    patience: Patience,
}

impl<'a, 'reasoner> Pairs<'a, 'reasoner> {
    fn new(
        judge: &'a mut Judge<'reasoner>,
        missing: Relation,
        candidates: Candidates<'reasoner>,
    ) -> Self {
        let (expert, subs) = (judge.expert, &candidates.subs);
        let changeable = subs
            .places_of(subs.names.iter().copied().filter(|&it| !expert.marks().keep.contains(it)));
        let merging = expert.merges_asked_for(missing).collect();
        let (settled, (repairing, likely, patience)) =
            (Downward::new(subs.names.len()), Default::default());
        let mut pairs = Self {
            expert,
            judge,
            missing,
            candidates,
            settled,
            repairing,
            changeable,
            merging,
            likely,
            patience,
        };
        pairs.settle_missing();
        pairs
    }

    /// The missing relation is listed unless a weaker one is, so no stronger one needs a test.
    fn settle_missing(&mut self) {
        let (expert, missing, subs) = (self.expert, self.missing, &self.candidates.subs);
        let taxonomy = expert.reasoner().taxonomy();
        let is_placed = [missing.sub, missing.sup].iter().all(|&it| taxonomy.placed().contains(it));
        if is_placed && expert.is_eligible(missing, None) {
            self.settled.set(missing.sup, Rc::new(subs.places_of(taxonomy.ancestors(missing.sub))));
            self.repairing.insert(missing.sup);
        }
    }

    /// Sets `open` to the places that are still to be tried with `sup`.
    fn open_subs(&mut self, sup: Name, open: &mut FixedBitSet) {
        open.clone_from(&self.changeable);
        open.difference_with(self.settled.inherit(self.expert.reasoner().taxonomy(), sup));
        self.candidates.keep_promising(sup, open);
        if !open.is_clear() {
            let subs = &mut self.candidates.subs;
            let asked = self.merging.iter().filter(|it| it.sup == sup);
            let asked =
                Vec::from_iter(asked.filter_map(|it| subs.place(it.sub)).filter(|&it| open[it]));
            open.difference_with(subs.barred(sup));
            open.extend(asked);
        }
    }

    fn settle_all(&mut self, sups: &[Name], found: &mut Singles) -> Result<(), Exhausted> {
        let (mut open, mut steps) = (self.candidates.subs.none(), 0);
        for &sup in sups {
            self.judge.session.budget().poll(&mut steps)?;
            self.open_subs(sup, &mut open);
            self.candidates.drop_screened(sup, &mut open, self.judge.session.budget())?;
            if !open.is_clear() {
                self.judge.session.budget().check()?;
                self.settle(sup, &open, found)?;
            }
        }
        Ok(())
    }

    /// In rounds, since what repairs with one right side settles most of what lies below it. The hard
    /// ones come last, because the search ends with the first that it cannot decide.
    fn sift_all(&mut self, found: &mut Singles) -> Result<(), Exhausted> {
        let (mut sups, mut put_off) = (self.candidates.sups.clone(), NameSet::default());
        let mut suspects: NameSet = sups.iter().copied().collect();
        while !sups.is_empty() {
            let members = self.members(&sups, &suspects)?;
            let screen = self.candidates.screen.as_ref();
            let sifted = sift(&mut self.judge.session, self.missing, screen, &members)?;
            suspects = sifted.all;
            suspects.intersect_with(&members.iter().map(|it| it.sup).collect());
            put_off.extend(sups.extract_if(.., |it| sifted.hard.contains(*it)));
            self.settle_topmost(&mut sups, &suspects, found)?;
            if sups.is_empty() {
                suspects = std::mem::take(&mut put_off);
                sups.extend(self.candidates.sups.iter().filter(|&&it| suspects.contains(it)));
                self.settle_topmost(&mut sups, &suspects, found)?;
            }
        }
        Ok(())
    }

    /// Settles the suspects that are below no other, and leaves in `sups` what lies below them.
    fn settle_topmost(
        &mut self,
        sups: &mut Vec<Name>,
        suspects: &NameSet,
        found: &mut Singles,
    ) -> Result<(), Exhausted> {
        let mut later = NameSet::default();
        for sup in std::mem::take(sups) {
            if later.contains(sup) {
                sups.push(sup);
            } else if suspects.contains(sup) {
                self.settle_all(&[sup], found)?;
                later.extend(self.expert.reasoner().taxonomy().descendants(sup));
            }
        }
        Ok(())
    }

    /// A suspect repairs with one of its open left sides only if one of these relations does.
    fn members(&mut self, sups: &[Name], suspects: &NameSet) -> Result<Vec<Relation>, Exhausted> {
        let (mut members, mut strongest, mut steps) = (Vec::new(), Vec::new(), 0);
        let [mut open, mut last] = [(); 2].map(|()| self.candidates.subs.none());
        for &sup in sups {
            self.judge.session.budget().poll(&mut steps)?;
            self.open_subs(sup, &mut open);
            if !suspects.contains(sup) || open.is_clear() {
                continue;
            }
            if open != last {
                strongest = self.most_general(&open);
                last.clone_from(&open);
            }
            members.extend(strongest.iter().map(|&sub| Relation { sub, sup }));
        }
        Ok(members)
    }

    fn most_general(&self, open: &FixedBitSet) -> Vec<Name> {
        let (taxonomy, subs) = (self.expert.reasoner().taxonomy(), &self.candidates.subs);
        let is_open = |&parent: &Name| subs.place(parent).is_some_and(|place| open[place]);
        let names = open.ones().map(|place| subs.names[place]);
        names.filter(|&sub| !taxonomy.parents(sub).iter().any(is_open)).collect()
    }

    /// The `open` places, in batches that are taken from the end, and none before a more specific one.
    /// What repaired with the last right side is likely to again, and so stands alone.
    fn batches(&self, open: &FixedBitSet) -> Vec<Vec<usize>> {
        let mut above = self.candidates.subs.none();
        self.likely
            .iter()
            .filter(|&&place| open[place])
            .for_each(|&place| above.extend(self.stronger(place)));
        let (near, far): (Vec<_>, Vec<_>) = open.ones().partition(|&place| above[place]);
        let runs =
            near.chunk_by(|one, other| !self.likely.contains(one) && !self.likely.contains(other));
        runs.rev().map(<[_]>::to_vec).chain([far]).collect()
    }

    /// The places of a left side and of its superconcepts.
    fn stronger(&self, place: usize) -> impl Iterator<Item = usize> {
        let (taxonomy, subs) = (self.expert.reasoner().taxonomy(), &self.candidates.subs);
        taxonomy.ancestors(subs.names[place]).into_iter().filter_map(|name| subs.place(name))
    }

    /// Finds, by halving, the most specific left sides that repair with `sup`.
    fn settle(
        &mut self,
        sup: Name,
        open: &FixedBitSet,
        found: &mut Singles,
    ) -> Result<(), Exhausted> {
        let mut settled = self.settled.union([sup].into_iter());
        let (mut batches, mut repairing) = (self.batches(open), Vec::new());
        while let Some(mut batch) = batches.pop() {
            batch.retain(|&place| !settled[place]);
            let relations: Vec<_> = batch
                .iter()
                .map(|&place| Relation::new(self.candidates.subs.names[place], sup))
                .collect();
            let session = &mut self.judge.session;
            let may_repair = match relations[..] {
                [] => false,
                [_] => decide(session, &relations, self.missing)?,
                _ => self.patience.repairs(session, &relations, self.missing)? != Some(false),
            };
            if !may_repair {
                continue;
            }
            let [relation] = relations[..] else {
                let back = batch.split_off(batch.len() / 2);
                batches.extend([back, batch]);
                continue;
            };
            Rc::make_mut(&mut settled).extend(self.stronger(batch[0]));
            repairing.push(batch[0]);
            if self.judge.session.is_satisfiable(&relations, self.missing.sub)? {
                found.add(canonical(self.expert, relation, self.missing));
            }
        }
        self.repairing.extend((!repairing.is_empty()).then_some(sup));
        self.likely = repairing;
        self.settled.set(sup, settled);
        Ok(())
    }
}

/// Of the relations between equivalent names, the one that the expert asked for, or else the one
/// with the names of the missing relation, or the first names.
pub(crate) fn canonical(expert: &Expert, relation: Relation, missing: Relation) -> Relation {
    let (taxonomy, terms) = (expert.reasoner().taxonomy(), &expert.reasoner().ontology().terms);
    let spellings = |name: Name| taxonomy.equivalents(name).chain([name]);
    let same = spellings(relation.sub)
        .flat_map(|sub| spellings(relation.sup).map(move |sup| Relation { sub, sup }));
    let preference = |&other: &Relation| {
        let shared = (other.sub != missing.sub, other.sup != missing.sup);
        (other != missing, !expert.correct().contains(&other), shared, other.spelled(terms))
    };
    same.filter(|&other| other == relation || expert.is_eligible(other, Some(missing)))
        .min_by_key(preference)
        .unwrap_or(relation)
}
