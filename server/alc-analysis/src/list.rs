//! The one list of a missing relation: its suggestions and its other fixes in one order.

use std::sync::Arc;

use alc_logic::{Change, Relation, Terms};
use alc_rank::{Complaint, Odds, Proposal, Ranking};
use alc_reasoner::{Budget, Cancel};
use rayon::prelude::*;

use crate::analysis::Analysis;
use crate::answer::{Answer, Suggestion};
use crate::fixes::{self, Fix, Shortlist};
use crate::logic::Logic;
use crate::memo::Cancelled;
use crate::preview::Consequences;

pub struct List {
    pub answer: Arc<Answer>,
    pub shortlist: Arc<Shortlist>,
    /// Of the answer's [offers](Answer::offers).
    consequences: Vec<Arc<Consequences>>,
    /// Those offers, and then the fixes.
    pub ranked: Ranked,
}

#[derive(Clone, Copy)]
pub enum Entry<'a> {
    /// Its consequences count the missing relation among those that it repairs.
    Suggestion(&'a Suggestion, &'a Consequences),
    Fix(&'a Fix),
}

impl List {
    pub(crate) fn new(
        analysis: &Analysis,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<List, Cancelled> {
        let (logic, answer) = (&analysis.logic, analysis.answer(missing, cancel)?);
        let (ontology, budget) = (logic.reasoner.ontology(), answer.budget(logic, cancel));
        let offers = Vec::from_iter(answer.offers());
        let previews = || {
            offers
                .par_iter()
                .map(|it| previewed(analysis, it, &budget, cancel))
                .collect::<Result<Vec<_>, _>>()
        };
        let (shortlist, consequences) =
            rayon::join(|| fixes::shortlist(analysis, missing, cancel), previews);
        let (shortlist, consequences) = (shortlist?, consequences?);
        let mut proposals = Vec::new();
        for (Suggestion { relations, grounds, shared_with }, found) in
            offers.into_iter().zip(&consequences)
        {
            let others = found.also_repairs.iter().filter(|&&it| it != missing).count();
            proposals.push(Proposal {
                has_grounds: grounds.has_grounds(),
                merges: !found.equivalent.is_empty() || grounds.effects.merges.is_some(),
                also_mends: others.max(grounds.effects.also_repairs) + shared_with.iter().len(),
                ..Proposal::adding(relations, &ontology.terms)
            });
        }
        let mut terms = (!shortlist.fixes.is_empty()).then(|| ontology.terms.clone());
        if let Some(terms) = &mut terms {
            proposals.extend(shortlist.fixes.iter().map(|fix| Proposal {
                promise: fix.promise,
                has_grounds: !fix.evidence.is_empty(),
                ..fix.consequences.proposal(fix.mend.kind(), fix.mend.change(ontology, terms))
            }));
        }
        let complaint = match answer.cause {
            Some(_) => Complaint::Conflict(missing),
            None => Complaint::Missing(missing),
        };
        let ranked = Ranked::new(logic, complaint, &answer.odds, proposals, terms);
        Ok(List { answer, shortlist, consequences, ranked })
    }

    /// Also those that the ranking has left out.
    pub fn offers(&self) -> impl Iterator<Item = (&Suggestion, &Consequences)> {
        self.answer.offers().zip(self.consequences.iter().map(|it| &**it))
    }

    /// The likeliest first.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.ranked.ranking.order.iter().map(|&at| match self.answer.offers().nth(at) {
            Some(suggestion) => Entry::Suggestion(suggestion, &self.consequences[at]),
            None => Entry::Fix(&self.shortlist.fixes[at - self.consequences.len()]),
        })
    }
}

/// What was cut short by `budget` is not kept, since a later request has more time.
fn previewed(
    analysis: &Analysis,
    Suggestion { relations: action, grounds, .. }: &Suggestion,
    budget: &Budget,
    cancel: &Cancel,
) -> Result<Arc<Consequences>, Cancelled> {
    let (memo, key) = (&analysis.results.consequences, action.to_vec());
    if let Some(known) = memo.get(&key) {
        return Ok(known);
    }
    let found = Consequences::of_action(
        &analysis.logic,
        action,
        None,
        grounds.effects.difference.clone(),
        budget,
    );
    Cancelled::check(cancel)?;
    if found.complete { memo.get_or_compute(key, cancel, || found) } else { Ok(Arc::new(found)) }
}

/// Changes that mend one complaint, and their order.
pub struct Ranked {
    pub proposals: Vec<Proposal>,
    /// A clone of the ontology's, if fixes have built concepts.
    pub terms: Option<Terms>,
    pub ranking: Ranking,
}

impl Ranked {
    /// An unwanted relation has the default `odds`.
    pub(crate) fn new(
        logic: &Logic,
        complaint: Complaint,
        odds: &Odds,
        proposals: Vec<Proposal>,
        terms: Option<Terms>,
    ) -> Self {
        let all = terms.as_ref().unwrap_or(&logic.reasoner.ontology().terms);
        let ranking = if proposals.is_empty() {
            Ranking::default()
        } else {
            logic.index().rank(&logic.expert, complaint, odds, all, &proposals)
        };
        Self { proposals, terms, ranking }
    }
}

impl Consequences {
    /// The `change` that has them, as the ranking takes it.
    pub fn proposal(&self, kind: &'static str, change: Change) -> Proposal {
        Proposal {
            kind,
            change,
            gained: self.gained_count,
            lost: self.lost_count,
            merges: !self.equivalent.is_empty(),
            also_mends: self.also_repairs.len(),
            ..Proposal::default()
        }
    }
}
