//! The one order of all changes that mend a complaint: a fitted score, under a few rules of sense.

use std::cmp::Ordering;

use alc_abduction::Expert;
use alc_logic::{Relation, Terms};

use crate::change::{Bearing, Scales};
use crate::index::Index;
use crate::model::Models;
use crate::parts::Parts;
use crate::profile::Profiles;
use crate::question::{Complaint, IS_A, Odds, Proposal};

/// The missing relation itself is always among this many.
const FIRST_FEW: usize = 5;
/// A change without grounds that scores this much below the missing relation itself is left out.
const PLAINLY_WORSE: f32 = 4.0;
// The cases for fitting have no marks and hardly any opposed names, so these are set by hand, on
// the scale of the model's log-odds.
const FOR_EACH_CORRECT: f32 = 4.0;
const OPPOSED: f32 = -4.0;
/// A move that repeats another entry tells the reader less than a new idea of the same odds.
const REPEATED: f32 = -1.5;

/// A change comes before all of a later tier, whatever their scores.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    /// The expert has marked all its relations correct.
    Vouched,
    MendsOthers,
    Plain,
    /// It changes an imported term or one without a label, puts a wide concept under a narrow one,
    /// puts a filler under a stranger, asserts a relation against what stood in its way, or brings new
    /// relations in ending an unwanted one.
    Doubtful,
    /// It makes two concepts equivalent.
    Merging,
}

/// Where one change stands.
#[derive(Clone, Debug)]
pub struct Standing {
    pub tier: Tier,
    pub measures: Bearing,
    score: f32,
    frees: usize,
    is_itself: bool,
    new_parents: Vec<Relation>,
}

impl Standing {
    pub(crate) fn order(&self, other: &Self) -> Ordering {
        let by_rules = other.frees.cmp(&self.frees).then(self.tier.cmp(&other.tier));
        by_rules.then(other.score.total_cmp(&self.score))
    }

    /// Takes in what the reasoner has found out about the change.
    pub(crate) fn confirm(&mut self, merges: bool, also_mends: usize) {
        self.tier = match self.tier {
            Tier::Vouched => Tier::Vouched,
            _ if merges => Tier::Merging,
            Tier::Plain if also_mends > 0 => Tier::MendsOthers,
            tier => tier,
        };
    }
}

/// Of some proposals, by their positions.
#[derive(Default)]
pub struct Ranking {
    pub standings: Vec<Standing>,
    /// Those that are worth showing, the likeliest first.
    pub order: Vec<usize>,
}

impl Index {
    /// The concepts of the `proposals` are interned in `terms`. Of equal ones, the earlier comes first.
    pub fn rank(
        &self,
        expert: &Expert,
        complaint: Complaint,
        odds: &Odds,
        terms: &Terms,
        proposals: &[Proposal],
    ) -> Ranking {
        let (scales, mut profiles) =
            (Scales { index: self, complaint, odds, terms }, Profiles::new(self));
        let mut standings: Vec<_> =
            proposals.iter().map(|it| scales.standing(&mut profiles, expert, it)).collect();
        hold_back_moves(proposals, &mut standings);
        let itself = standings.iter().position(|it| it.is_itself);
        let is_worthwhile = |&at: &usize| {
            proposals[at].has_grounds
                || standings[at].tier < Tier::Plain
                || itself
                    .is_none_or(|it| standings[at].score >= standings[it].score - PLAINLY_WORSE)
        };
        let mut order: Vec<_> = (0..proposals.len()).filter(is_worthwhile).collect();
        order.sort_by(|&one, &other| standings[one].order(&standings[other]));
        let mut order = without_repeats_ahead(order, complaint, proposals, &standings);
        if let Some(place) = order.iter().position(|&at| Some(at) == itself) {
            order[place.min(FIRST_FEW - 1)..=place].rotate_right(1);
        }
        Ranking { standings, order }
    }
}

/// One form of each idea comes before the further forms of any. That of a removal is its gentlest,
/// which is proposed first; that of a move is its likeliest. Outside a conflict each move repeats
/// another entry, so all are one idea.
fn without_repeats_ahead(
    order: Vec<usize>,
    complaint: Complaint,
    proposals: &[Proposal],
    standings: &[Standing],
) -> Vec<usize> {
    let is_move = |at: usize| proposals[at].kind == "move";
    let are_alike = |one: usize, other: usize| match &proposals[one].takes_back[..] {
        [] => {
            is_move(one)
                && is_move(other)
                && (matches!(complaint, Complaint::Missing(_))
                    || standings[one].new_parents == standings[other].new_parents)
        }
        parts => {
            parts == proposals[other].takes_back && standings[one].tier == standings[other].tier
        }
    };
    let mut firsts: Vec<usize> = Vec::new();
    for &at in &order {
        if !firsts.iter().any(|&it| are_alike(it, at)) {
            let gentler = (0..at).find(|&it| !is_move(it) && are_alike(it, at));
            firsts.push(gentler.unwrap_or(at));
        }
    }
    let further = Vec::from_iter(order.into_iter().filter(|it| !firsts.contains(it)));
    let mut order = [firsts, further].concat();
    order.sort_by_key(|&at| standings[at].tier == Tier::Merging);
    order
}

/// Where a move is right, so is adding its new parent alone. So it is never the likelier of the two.
fn hold_back_moves(proposals: &[Proposal], standings: &mut [Standing]) {
    let of_kind =
        |kind: &'static str| (0..proposals.len()).filter(move |&at| proposals[at].kind == kind);
    for moving in of_kind("move") {
        let is_twin = |&at: &usize| standings[at].new_parents == standings[moving].new_parents;
        if let Some(adding) = of_kind(IS_A).find(is_twin) {
            let highest = standings[adding].score.next_down();
            standings[moving].score = (standings[moving].score + REPEATED).min(highest);
        }
    }
}

impl Scales<'_> {
    pub(crate) fn standing(
        &self,
        profiles: &mut Profiles<'_>,
        expert: &Expert,
        proposal: &Proposal,
    ) -> Standing {
        let (index, subject) = (self.index, self.complaint.sides().0);
        let parts = Parts::new(index, self.terms, &proposal.change);
        let new = &parts.new_parents;
        let measures = self.measure(profiles, proposal, &parts);
        let count = |holds: &dyn Fn(Relation) -> bool| new.iter().filter(|&&it| holds(it)).count();
        let correct = count(&|it| expert.correct().contains(&it));
        // A conflict is mostly that of a concept in the wrong place, and seldom of a wrong disjointness.
        let is_drastic = matches!(self.complaint, Complaint::Conflict(_))
            && proposal.kind == "remove"
            && !parts.added.is_empty();
        let is_above_subject = |name| subject.is_some_and(|it| index.taxonomy().is_a(it, name));
        // A definition that asks for less recognises more, which nobody has asked for.
        let overshoots =
            matches!(self.complaint, Complaint::Unwanted { .. }) && proposal.gained > 0;
        let is_doubtful = is_drastic
            || overshoots
            || parts.owners.iter().any(|&it| index.is_foreign(it, subject))
            || count(&|it| Some(it.sub) != subject && index.is_over_general(it)) > 0
            || count(&|it| !is_above_subject(it.sub) && index.are_strangers(it)) > 0;
        let bonus = FOR_EACH_CORRECT * correct as f32
            + OPPOSED * count(&|it| index.opposition(it).is_some()) as f32;
        let mut standing = Standing {
            tier: if proposal.kind == IS_A && correct > 0 && correct == new.len() {
                Tier::Vouched
            } else if is_doubtful {
                Tier::Doubtful
            } else {
                Tier::Plain
            },
            score: Models::get().change.score(measures.values()) + bonus,
            measures,
            frees: proposal.frees,
            is_itself: self.is_itself(proposal),
            new_parents: new.clone(),
        };
        standing.confirm(proposal.merges, proposal.also_mends);
        // An empty concept has no place in the hierarchy for the model to go by.
        if proposal.frees > 0 {
            (standing.tier, standing.score) = (Tier::Plain, proposal.promise);
        }
        standing
    }
}
