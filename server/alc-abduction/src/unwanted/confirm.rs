//! Puts remedies to the reasoner.

use alc_logic::{Axiom, Change, Concept, Name, NameKind, Part, Relation, Terms};
use alc_reasoner::{Budget, Exhausted, Reasoner};
use rayon::prelude::*;

use super::Unwanted;
use super::remedy::{Instead, Purpose, Remedy, Retraction};
use crate::changes::ChangeJudge;
use crate::expert::Expert;
use crate::fixes::{Fix, Fixes, Hints, Mend};
use crate::preview::Preview;

#[derive(Clone, Copy)]
pub(super) enum Aim {
    Against(Unwanted),
    For(Relation),
}

/// Forms of one idea, the best first. The first that passes is offered.
pub(super) type Proposal = Vec<Remedy>;

pub(super) struct Search<'a> {
    pub(super) expert: &'a Expert,
    pub(super) reasoner: &'a Reasoner,
    pub(super) aim: Aim,
    pub(super) hints: &'a Hints,
    pub(super) budget: &'a Budget,
    /// A clone of the ontology's, for the concepts that remedies build.
    pub(super) terms: Terms,
}

impl<'a> Search<'a> {
    pub(super) fn new(expert: &'a Expert, aim: Aim, hints: &'a Hints, budget: &'a Budget) -> Self {
        let reasoner = &**expert.reasoner();
        Self { expert, reasoner, aim, hints, budget, terms: reasoner.ontology().terms.clone() }
    }

    pub(super) fn may_change(&self, part: &Part) -> bool {
        let is_kept =
            |side| self.terms.as_name(side).is_some_and(|it| self.expert.marks().keep.contains(it));
        match *self.reasoner.ontology().axiom(part.axiom) {
            Axiom::SubClass(left, _) => !is_kept(left),
            Axiom::Equivalent(left, right) => !is_kept(left) && !is_kept(right),
            _ => true,
        }
    }

    /// The remedy that takes `parts` back, each for what `instead` gives.
    pub(super) fn remedy(
        &self,
        purpose: Purpose,
        parts: &[Part],
        instead: impl Fn(&Part) -> Instead,
    ) -> Remedy {
        let retraction = |part: &Part| Retraction { part: part.clone(), instead: instead(part) };
        Remedy::new(purpose, parts.iter().map(retraction).collect(), &self.terms)
    }

    /// A relation as a statement would say it: a goal's name stands for the concept that was asked.
    pub(super) fn statement(&self, Relation { sub, sup }: Relation) -> (Name, Concept) {
        let asked = self.reasoner.told().sufficient(sup).first().map(|it| it.body);
        let asked = asked.filter(|_| self.terms.kind(sup) == NameKind::Goal);
        (sub, asked.unwrap_or(self.terms.named(sup)))
    }

    pub(super) fn judge<'b>(&'b self, change: &'b Change) -> ChangeJudge<'b> {
        ChangeJudge { expert: self.expert, change, terms: &self.terms, budget: self.budget }
    }

    /// In the order of the proposals.
    pub(super) fn confirm(&mut self, proposals: Vec<Proposal>) -> Fixes {
        let ontology = self.reasoner.ontology();
        let mut with_change = |it: Remedy| (it.change(ontology, &mut self.terms), it);
        let proposals: Vec<Vec<_>> = proposals
            .into_iter()
            .map(|it| it.into_iter().map(&mut with_change).collect())
            .collect();
        let first_to_pass = |(rank, forms): (usize, Vec<(Change, Remedy)>)| {
            let mut checked = forms.into_iter().map(|(change, remedy)| self.check(remedy, change));
            (rank, checked.find_map(Result::transpose))
        };
        // A bridge starts the items in their order, so it is the last that a deadline cuts off.
        let mut outcomes: Vec<_> =
            proposals.into_iter().enumerate().par_bridge().map(first_to_pass).collect();
        outcomes.sort_by_key(|&(rank, _)| rank);
        let mut fixes = Fixes { found: Vec::new(), complete: true };
        let mut earlier: Vec<Remedy> = Vec::new();
        for outcome in outcomes.into_iter().filter_map(|(_, outcome)| outcome) {
            match outcome {
                Ok((remedy, _)) if earlier.iter().any(|it| self.repeats(&remedy, it)) => {}
                Ok((remedy, preview)) => {
                    earlier.push(remedy.clone());
                    let (mend, evidence, also_repairs) = (Mend::Retract(remedy), vec![], vec![]);
                    let promise = -(fixes.found.len() as f32).ln_1p();
                    fixes.found.push(Fix { mend, evidence, promise, also_repairs, preview });
                }
                Err(Exhausted) => fixes.complete = false,
            }
        }
        fixes
    }

    /// To remove a parent and state a wider one anew is to weaken it.
    fn repeats(&self, remedy: &Remedy, earlier: &Remedy) -> bool {
        let said = |remedy: &Remedy| {
            let mut said = remedy.restated.clone();
            for Retraction { part, instead } in &remedy.retractions {
                match (*instead, part.link(&self.terms)) {
                    (Instead::Nothing, _) => {}
                    (Instead::Wider(new), Some(link)) => {
                        said.push((link.sub, self.terms.named(new)))
                    }
                    _ => return None,
                }
            }
            let gone = Vec::from_iter(remedy.retractions.iter().map(|it| it.part.clone()));
            Some((remedy.purpose, gone, said))
        };
        remedy == earlier || said(remedy).is_some_and(|own| Some(own) == said(earlier))
    }

    /// `None` unless it does what it is for and is acceptable, once the marks that it would break
    /// are stated anew.
    fn check(
        &self,
        mut remedy: Remedy,
        mut change: Change,
    ) -> Result<Option<(Remedy, Preview)>, Exhausted> {
        self.budget.check()?;
        let difference = loop {
            if !self.succeeds(&change)? {
                return Ok(None);
            }
            let Ok(difference) = self.judge(&change).difference()? else { return Ok(None) };
            let broken = self.judge(&change).broken_marks(&difference, &self.hints.missing)?;
            // One at a time, since it may bring the others back.
            let Some(&mark) = broken.first() else { break difference };
            let (sub, sup) = self.statement(mark);
            if self.expert.marks().keep.contains(sub) || remedy.restated.contains(&(sub, sup)) {
                return Ok(None);
            }
            remedy.restated.push((sub, sup));
            change.add.push(Axiom::SubClass(self.terms.named(sub), sup));
        };
        let preview = Preview::new(self.reasoner, difference);
        // A definition that asks for less recognises more, which a removal must not.
        let drops = remedy.retractions.iter().any(|it| it.instead == Instead::Dropped);
        let gains = remedy.purpose == Purpose::Prevent && !preview.difference.gained.is_empty();
        let overshoots = gains && (drops || !preview.merged.is_empty());
        Ok((!overshoots).then_some((remedy, preview)))
    }

    fn succeeds(&self, change: &Change) -> Result<bool, Exhausted> {
        let ([sub, sup], is_wanted) = match self.aim {
            Aim::Against(unwanted) => (unwanted.sides(&self.terms), false),
            Aim::For(missing) => (Unwanted::Wrong(missing).sides(&self.terms), true),
        };
        let prover = self.reasoner.prover(&self.terms, change, &[sub, sup], self.budget);
        Ok(prover.map_err(|_| Exhausted)?.entails(sub, sup, self.budget)? == is_wanted)
    }
}
