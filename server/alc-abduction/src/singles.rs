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
use crate::candidates::Candidates;
use crate::cleared::Cleared;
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
    /// Those that sifting has found not to repair.
    pub(crate) sifted_out: Vec<Relation>,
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
        let expert = judge.expert;
        let candidates = Candidates::find(&mut judge.session, missing)?;
        let nothing = Rc::new(candidates.subs.none());
        let (settled, likely, patience) = Default::default();
        let mut pairs =
            Pairs { expert, judge, missing, candidates, nothing, settled, likely, patience };
        pairs.settle_missing();
        if pairs.candidates.is_narrowed() {
            let direct = pairs.candidates.sups.clone();
            pairs.settle_all(&direct, self)?;
            self.is_provisional = directly && pairs.candidates.has_indirect();
            if directly || !pairs.candidates.has_indirect() {
                return Ok(());
            }
            // What has been found must be confirmed before the long search can use up the time.
            let mut found = self.actions(expert, missing);
            found.retain(|action| action.relations != [missing]);
            pairs.judge.weigh(&found)?;
            pairs.candidates.turn_to_indirect(expert, &mut pairs.judge.session)?;
        } else {
            // These repair for certain, which spares trying all that lies below them.
            let mut above = expert.reasoner().taxonomy().ancestors(missing.sup);
            let sups: NameSet = pairs.candidates.sups.iter().copied().collect();
            above.retain(|&name| sups.contains(name));
            above.sort_by_key(|&name| expert.reasoner().taxonomy().ancestor_count(name));
            pairs.settle_all(&above, self)?;
            self.is_provisional = directly && sups.len() > above.len();
            if self.is_provisional {
                return Ok(());
            }
        }
        let mut further = Self::default();
        let outcome = pairs.settle_unlikely(earlier, &mut further);
        if !further.repairs.is_empty() {
            let taxonomy = expert.reasoner().taxonomy();
            let direct = std::mem::take(self)
                .repairs
                .into_iter()
                .filter(|&relation| !further.cover(taxonomy, relation));
            direct.chain(further.repairs.iter().copied()).for_each(|relation| self.add(relation));
        }
        self.sifted_out = further.sifted_out;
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

/// Shares one of the sets where it can, as most concepts add nothing to their parent's.
fn union(mut one: Rc<FixedBitSet>, other: Rc<FixedBitSet>) -> Rc<FixedBitSet> {
    if !Rc::ptr_eq(&one, &other) && !other.is_subset(&one) {
        Rc::make_mut(&mut one).union_with(&other);
    }
    one
}

struct Pairs<'a, 'reasoner> {
    expert: &'a Expert,
    judge: &'a mut Judge<'reasoner>,
    missing: Relation,
    candidates: Candidates<'reasoner>,
    /// By right side, the places of the left sides with which it is covered, where there are any.
    settled: FxHashMap<Name, Rc<FixedBitSet>>,
    nothing: Rc<FixedBitSet>,
    /// The places that repaired with the last right side.
    likely: Vec<usize>,
    patience: Patience,
}

impl Pairs<'_, '_> {
    /// The missing relation is listed unless a weaker one is, so no stronger one needs a test.
    fn settle_missing(&mut self) {
        let (Self { expert, missing, .. }, subs) = (&*self, &self.candidates.subs);
        let taxonomy = expert.reasoner().taxonomy();
        let is_placed = [missing.sub, missing.sup].iter().all(|&it| taxonomy.placed().contains(it));
        if is_placed && expert.is_eligible(*missing, None) {
            let mut stronger = subs.none();
            stronger.extend(
                taxonomy.ancestors(missing.sub).into_iter().filter_map(|it| subs.place(it)),
            );
            self.settled.insert(missing.sup, Rc::new(stronger));
        }
    }

    /// Takes over what has been settled for the superconcepts of `sup` by now.
    fn inherit(&mut self, sup: Name) -> Rc<FixedBitSet> {
        let taxonomy = self.expert.reasoner().taxonomy();
        let above =
            taxonomy.parents(sup).iter().copied().chain(taxonomy.equivalents(sup)).chain([sup]);
        let Some(settled) = above.filter_map(|name| self.settled.get(&name).cloned()).reduce(union)
        else {
            return Rc::clone(&self.nothing);
        };
        self.settled.insert(sup, Rc::clone(&settled));
        settled
    }

    fn open_subs(&mut self, sup: Name) -> FixedBitSet {
        let (expert, missing) = (self.expert, self.missing);
        let mut open = self.candidates.subs_for(sup);
        open.difference_with(&self.inherit(sup));
        if !open.is_clear() {
            self.candidates.subs.drop_clashing(sup, &mut open);
        }
        if !open.is_clear() {
            let above = expert
                .reasoner()
                .taxonomy()
                .ancestors(sup)
                .into_iter()
                .filter_map(|sub| Some((sub, self.candidates.subs.place(sub)?)));
            let merging = above
                .filter(|&(sub, _)| !expert.is_asked_for(Relation { sub, sup }, Some(missing)));
            merging.for_each(|(_, place)| open.remove(place));
            let is_kept =
                |&place: &usize| expert.marks().keep.contains(self.candidates.subs.names[place]);
            let kept: Vec<_> = open.ones().filter(is_kept).collect();
            kept.into_iter().for_each(|place| open.remove(place));
        }
        open
    }

    fn settle_all(&mut self, sups: &[Name], found: &mut Singles) -> Result<(), Exhausted> {
        for &sup in sups.iter() {
            self.judge.session.budget().check()?;
            let mut open = self.open_subs(sup);
            self.candidates.drop_screened(sup, &mut open, self.judge.session.budget())?;
            if !open.is_clear() {
                self.settle(sup, &open, found)?;
            }
        }
        Ok(())
    }

    /// In rounds, since what repairs with one right side settles most of what lies below it.
    fn settle_unlikely(
        &mut self,
        earlier: Option<&Cleared>,
        found: &mut Singles,
    ) -> Result<(), Exhausted> {
        let taxonomy = self.expert.reasoner().taxonomy();
        let mut sups = self.candidates.sups.clone();
        let mut suspects: NameSet = sups.iter().copied().collect();
        while !sups.is_empty() {
            let mut members = Vec::new();
            for &sup in &sups {
                self.judge.session.budget().check()?;
                let open = self.open_subs(sup);
                if suspects.contains(sup) {
                    members.extend(self.strongest(sup, &open));
                }
            }
            let tried: NameSet = members.iter().map(|it| it.sup).collect();
            if let Some(cleared) = earlier {
                members.retain(|&it| !cleared.contains(it));
                self.judge.session.footprint.read.union_with(cleared.names());
            }
            let screen = self.candidates.screen.as_ref();
            suspects = sift(&mut self.judge.session, self.missing, screen, &members)?;
            found.sifted_out.extend(members.iter().filter(|it| !suspects.contains(it.sup)));
            let mut later = NameSet::default();
            suspects.intersect_with(&tried);
            for sup in std::mem::take(&mut sups) {
                if later.contains(sup) {
                    sups.push(sup);
                } else if suspects.contains(sup) {
                    self.settle_all(&[sup], found)?;
                    later.extend(taxonomy.descendants(sup));
                }
            }
        }
        Ok(())
    }

    /// `sup` repairs with one of the `open` left sides only if one of these does.
    fn strongest(&self, sup: Name, open: &FixedBitSet) -> Vec<Relation> {
        let (taxonomy, subs) = (self.expert.reasoner().taxonomy(), &self.candidates.subs);
        let is_open = |&parent: &Name| subs.place(parent).is_some_and(|place| open[place]);
        let names = open.ones().map(|place| subs.names[place]);
        let most_general = names.filter(|&sub| !taxonomy.parents(sub).iter().any(is_open));
        most_general.map(|sub| Relation { sub, sup }).collect()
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
        let mut settled = self.inherit(sup);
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
                _ => self.patience.may_repair(session, &relations, self.missing)?,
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
        self.likely = repairing;
        if !settled.is_clear() {
            self.settled.insert(sup, settled);
        }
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
