//! Puts proposals to the reasoner, best first, until there are enough: cheap checks before costly ones.

use alc_logic::{Change, Relation, Symbol, Terms};
use alc_reasoner::{Budget, Difference, Exhausted};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::evidence::Evidence;
use super::hints::Hints;
use super::mend::Mend;
use super::proposer::Proposal;
use crate::changes::ChangeJudge;
use crate::expert::Expert;
use crate::matching::Scene;
use crate::preview::Preview;

const MOST_FIXES: usize = 5;
const MOST_TRIED: usize = 12;
/// No fix is offered with a lower score, or further behind the best one.
const LOWEST_SCORE: f32 = -4.5;
const WIDEST_LEAD: f32 = 7.0;
/// The most further missing relations that are tried with each fix for its rank.
const MOST_OTHERS: usize = 20;

/// It repairs and is acceptable, keeps every `@correct` and `@missing` relation that follows, and
/// mentions no hidden name.
#[derive(Clone, Debug)]
pub struct Fix {
    pub mend: Mend,
    pub evidence: Vec<Evidence>,
    /// The score by which it was chosen for checking. The ranking takes it as one measure.
    pub promise: f32,
    /// The other missing relations that it repairs.
    pub also_repairs: Vec<Relation>,
    pub preview: Preview,
}

#[derive(Clone, Debug)]
pub struct Fixes {
    pub found: Vec<Fix>,
    /// False where the budget ended, so that there may be more.
    pub complete: bool,
}

pub(super) struct Verifier<'a> {
    pub(super) scene: Scene<'a>,
    pub(super) expert: &'a Expert,
    pub(super) hints: &'a Hints,
    pub(super) missing: Relation,
    pub(super) budget: &'a Budget,
    /// A clone of the ontology's, for the concepts that fixes build.
    pub(super) terms: Terms,
}

/// The change of a fix, and what it would be without each of several steps.
pub(super) struct Trial {
    change: Change,
    lesser: Vec<Change>,
}

impl Verifier<'_> {
    /// The check of a fix can lower its score, so it then waits for its turn again.
    pub(super) fn best(&mut self, mut proposals: Vec<Proposal>) -> Fixes {
        spread_out(&mut proposals);
        let mut checked: Vec<(f32, Fix)> = Vec::new();
        proposals.truncate(MOST_TRIED);
        let mut complete = true;
        loop {
            // Those that are shown if they pass are checked side by side.
            let is_due = |&(rank, proposal): &(usize, &Proposal)| {
                let score = proposal.support.score;
                let ahead = checked.iter().filter(|(known, _)| *known >= score).count();
                ahead + rank < MOST_FIXES && score >= floor(&checked)
            };
            let due = proposals.iter().enumerate().take_while(is_due).count();
            if due == 0 {
                break;
            }
            if self.budget.check().is_err() {
                complete = false;
                break;
            }
            let round: Vec<_> =
                proposals.drain(..due).map(|it| (self.change(&it.mend), it)).collect();
            let check = |(change, Proposal { mend, support }): (Trial, Proposal)| {
                let fix = self.check(mend, &change, support.evidence)?;
                let promise = support.score;
                Ok(fix
                    .map(|fix| (promise + consequences(self.scene, &fix), Fix { promise, ..fix })))
            };
            let outcomes: Vec<Result<_, Exhausted>> = round.into_par_iter().map(check).collect();
            complete &= outcomes.iter().all(Result::is_ok);
            checked.extend(outcomes.into_iter().flatten().flatten());
        }
        let floor = floor(&checked);
        checked.retain(|(score, _)| *score >= floor);
        checked.sort_by(|one, other| other.0.total_cmp(&one.0));
        let mut fixes: Vec<_> = checked.into_iter().take(MOST_FIXES).map(|(_, fix)| fix).collect();
        fixes.sort_by_key(|fix| !fix.preview.merged.is_empty());
        Fixes { found: fixes, complete }
    }

    pub(super) fn change(&mut self, mend: &Mend) -> Trial {
        let mut change = |mend: &Mend| mend.change(self.scene.ontology, &mut self.terms);
        let steps = if let Mend::Steps(steps) = mend { &steps[..] } else { &[] };
        let without = |step| Mend::Steps(steps.iter().filter(|&it| it != step).cloned().collect());
        let lesser = steps.iter().map(|step| change(&without(step))).collect();
        Trial { change: change(mend), lesser }
    }

    /// `None` unless the fix repairs, needs all its steps, is acceptable and breaks no mark.
    pub(super) fn check(
        &self,
        mend: Mend,
        Trial { change, lesser }: &Trial,
        evidence: Vec<Evidence>,
    ) -> Result<Option<Fix>, Exhausted> {
        let judge =
            ChangeJudge { expert: self.expert, change, terms: &self.terms, budget: self.budget };
        if self.mentions_hidden(change)
            || !judge.is_decidable()
            || judge.entailed(&[self.missing])?.is_empty()
        {
            return Ok(None);
        }
        for change in lesser {
            if !(ChangeJudge { change, ..judge }).entailed(&[self.missing])?.is_empty() {
                return Ok(None);
            }
        }
        let Ok(difference) = judge.difference()? else { return Ok(None) };
        if !judge.broken_marks(&difference, &self.hints.missing)?.is_empty() {
            return Ok(None);
        }
        let also_repairs = self.also_repaired(judge, &difference)?;
        let preview = Preview::new(self.scene.reasoner, difference);
        Ok(Some(Fix { mend, evidence, promise: 0.0, also_repairs, preview }))
    }

    fn mentions_hidden(&self, change: &Change) -> bool {
        let ontology = self.scene.ontology;
        let mut mentions = false;
        for axiom in change.remove.iter().map(|&id| ontology.axiom(id)).chain(&change.add) {
            axiom.for_each_symbol(&self.terms, &mut |symbol| {
                mentions |= matches!(symbol, Symbol::Name(it) if !ontology.concepts.contains(it) && !self.terms.is_individual(it));
            });
        }
        mentions
    }

    fn also_repaired(
        &self,
        judge: ChangeJudge<'_>,
        difference: &Difference,
    ) -> Result<Vec<Relation>, Exhausted> {
        let Scene { reasoner, ontology, .. } = self.scene;
        let others = self.hints.missing.iter().filter(|&&other| other != self.missing);
        let (mut named, mut complex): (Vec<Relation>, Vec<_>) =
            others.partition(|other| ontology.concepts.contains(other.sup));
        let gained: FxHashSet<_> = difference.gained.iter().collect();
        named.retain(|other| gained.contains(other));
        // A difference says nothing of complex concepts.
        complex.truncate(MOST_OTHERS);
        let mut session = reasoner.session(self.budget);
        for other in judge.entailed(&complex)? {
            named.extend((!session.entails(&[], other)?).then_some(other));
        }
        Ok(named)
    }
}

/// Sorts by score, after setting back each proposal that is a near repeat of a better one.
fn spread_out(proposals: &mut Vec<Proposal>) {
    let by_score =
        |one: &Proposal, other: &Proposal| other.support.score.total_cmp(&one.support.score);
    proposals.sort_by(by_score);
    proposals.truncate(8 * MOST_TRIED);
    for index in 0..proposals.len() {
        let mend = &proposals[index].mend;
        let alike = proposals[..index].iter().filter(|it| it.mend.kind() == mend.kind());
        let is_same_place = |it: &Mend| it.owner().is_some() && it.owner() == mend.owner();
        let repeats = alike.take(4).map(|it| if is_same_place(&it.mend) { 0.7 } else { 0.3 });
        proposals[index].support.score -= repeats.sum::<f32>();
    }
    proposals.sort_by(by_score);
}

fn floor(checked: &[(f32, Fix)]) -> f32 {
    checked.iter().map(|(score, _)| score - WIDEST_LEAD).fold(LOWEST_SCORE, f32::max)
}

/// What a fix repairs besides speaks for it; what it loses, and a flood of gains, against it.
fn consequences(scene: Scene<'_>, fix: &Fix) -> f32 {
    let Preview { principal_gains, principal_losses, merged, difference } = &fix.preview;
    let size = |count: usize| (count as f32).ln_1p();
    let merging = if merged.is_empty() { 0.0 } else { 1.0 };
    // Two concepts are seldom meant to be the same, so to tell them apart is no loss.
    let separates = difference.lost.iter().any(|lost| scene.taxonomy.is_a(lost.sup, lost.sub));
    let losing = if separates { -1.0 } else { 0.5 * size(principal_losses.len()) };
    3.0 * size(fix.also_repairs.len())
        - losing
        - merging
        - 0.3 * size(principal_gains.len().saturating_sub(10))
}
