//! The state of the search for fixes: the gaps that are still to be examined, and the proposals.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use alc_logic::{AxiomId, Concept, Name, NameSet, Relation, Statement};
use alc_reasoner::{Budget, Exhausted};
use rustc_hash::{FxHashMap, FxHashSet};

use super::alteration::Restriction;
use super::evidence::{Support, Weigher};
use super::hints::Hints;
use super::legal::is_well_sorted;
use super::mend::Mend;
use super::pattern::Patterns;
use super::steps::{Share, WHOLE};
use crate::matching::{Matcher, Need, Scene};

const STEPS: usize = 150_000;
pub(super) const MOST_GAPS: usize = 80;
/// A gap further from the question than this is not looked at.
const FARTHEST: f32 = 6.0;
/// How often the reasoner is asked whether a part that seems to be lacking really is.
const MOST_PROOFS: usize = 4;

/// A restriction, and the statement that it stands in.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub(super) statement: Statement,
    pub(super) restriction: Concept,
}

/// `subject` does not meet `need`, and if it did, the missing relation would follow.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub(super) subject: Concept,
    pub(super) need: Need,
    /// On A's side, the restriction in whose filler the subject stands.
    pub(super) told: Option<Place>,
    /// That restriction, once the match has gone into the parts of what a named filler must be.
    pub(super) host: Option<Place>,
    /// On B's side, the definition that asks for the need.
    pub(super) asker: Option<Statement>,
    /// The innermost restriction of the asker that the need comes from.
    pub(super) asked: Option<Concept>,
    /// Whether the subject is a step of a path that a role chain allows.
    pub(super) is_on_path: bool,
    /// From the question. It counts against each fix here.
    pub(super) distance: f32,
    /// Set where other parts are lacking too, so that a fix must be found for all.
    pub(super) share: Option<Share>,
}

/// What tells two gaps apart: the subject, the need, the two places and the share.
type Examined = (Concept, Need, [Option<AxiomId>; 2], Option<Share>);

#[derive(Clone, Debug)]
pub(super) struct Proposal {
    pub(super) mend: Mend,
    pub(super) support: Support,
}

pub(super) struct Proposer<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) matcher: Matcher<'a>,
    pub(super) weigher: Weigher<'a>,
    pub(super) hints: &'a Hints,
    pub(super) missing: Relation,
    keep: &'a NameSet,
    pub(super) budget: &'a Budget,
    pub(super) meeting: FxHashMap<Need, Rc<[Name]>>,
    gaps: Vec<Gap>,
    /// Positions in `gaps`, by distance in hundredths.
    due: BinaryHeap<Reverse<(u32, usize)>>,
    examined: FxHashSet<Examined>,
    proofs: usize,
    pub(super) proposals: Vec<Proposal>,
    positions: FxHashMap<Mend, usize>,
    /// For each set of parts that are lacking together, what would supply each.
    pub(super) shares: Vec<Vec<Vec<Proposal>>>,
    pub(super) patterns: Patterns<'a>,
}

impl<'a> Proposer<'a> {
    pub(super) fn new(
        scene: Scene<'a>,
        missing: Relation,
        keep: &'a NameSet,
        hints: &'a Hints,
        budget: &'a Budget,
    ) -> Self {
        Self {
            scene,
            matcher: Matcher::new(scene, STEPS),
            weigher: Weigher::new(scene, hints, vec![missing.sub, missing.sup]),
            hints,
            missing,
            keep,
            budget,
            meeting: FxHashMap::default(),
            gaps: Vec::new(),
            due: BinaryHeap::new(),
            examined: FxHashSet::default(),
            proofs: 0,
            proposals: Vec::new(),
            positions: FxHashMap::default(),
            shares: Vec::new(),
            patterns: Patterns::new(scene.reasoner, hints),
        }
    }

    /// The nearest gap that has not been examined, while the steps last.
    pub(super) fn next_gap(&mut self) -> Option<Gap> {
        while !self.matcher.is_spent() && self.examined.len() < MOST_GAPS {
            let Reverse((_, position)) = self.due.pop()?;
            let gap = self.gaps[position];
            let places =
                [gap.told.map(|it| it.statement), gap.asker].map(|it| it.map(|it| it.axiom));
            if self.examined.insert((gap.subject, gap.need, places, gap.share)) {
                return Some(gap);
            }
        }
        None
    }

    pub(super) fn follow(&mut self, gap: Gap) {
        if gap.distance <= FARTHEST {
            self.due.push(Reverse(((gap.distance * 100.0) as u32, self.gaps.len())));
            self.gaps.push(gap);
        }
    }

    pub(super) fn may_change(&self, name: Name) -> bool {
        let Scene { ontology, terms, .. } = self.scene;
        (ontology.concepts.contains(name) || terms.is_individual(name)) && !self.keep.contains(name)
    }

    pub(super) fn propose(&mut self, gap: Gap, mend: Mend, support: Support) {
        if mend.owner().is_some_and(|owner| !self.may_change(owner))
            || !is_well_sorted(&mend, self.scene.terms)
        {
            return;
        }
        let support = support.plus(-0.6 * gap.distance);
        match gap.share {
            None => self.record(mend, support),
            Some(share) if self.supplies_all(share, &mend, &support) => {
                self.record(mend, support.plus(WHOLE));
            }
            Some(_) => {}
        }
    }

    /// Of several ways to one fix, the best supported counts.
    pub(super) fn record(&mut self, mend: Mend, support: Support) {
        let position = *self.positions.entry(mend.clone()).or_insert(self.proposals.len());
        match self.proposals.get_mut(position) {
            Some(known) if known.support.score < support.score => known.support = support,
            Some(_) => {}
            None => self.proposals.push(Proposal { mend, support }),
        }
    }

    /// Goes on with `part` of what the asker says.
    pub(super) fn narrow(&mut self, gap: Gap, part: Concept) {
        let terms = self.scene.terms;
        let is_restriction = Restriction::of(part, terms).is_some();
        let asked = if is_restriction { Some(part) } else { gap.asked };
        self.follow(Gap { need: Need::of(part, terms), asked, is_on_path: false, ..gap });
    }

    /// Up to `most` conjuncts that the subject does not seem to meet.
    pub(super) fn lacking(&mut self, gap: Gap, all: Concept, most: usize) -> Vec<Concept> {
        let role = gap.told.or(gap.host).and_then(|it| self.role_of(it.restriction));
        let lacks = |&part: &Concept| match role {
            Some(role) => !self.matcher.is_as(role, gap.subject, part),
            None => !self.matcher.is(gap.subject, part),
        };
        self.scene.terms.conjuncts(all).filter(lacks).take(most).collect()
    }

    pub(super) fn can_prove(&self) -> bool {
        self.proofs < MOST_PROOFS
    }

    /// Has the reasoner look at `parts`, as long as this search can afford it.
    pub(super) fn confirmed(
        &mut self,
        subject: Concept,
        parts: Vec<Concept>,
    ) -> Result<Vec<Concept>, Exhausted> {
        if !self.can_prove() {
            return Ok(parts);
        }
        self.proofs += 1;
        self.matcher.truly_lacking(subject, &parts, self.budget)
    }
}
