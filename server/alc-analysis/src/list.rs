//! The one list of a missing relation: its suggestions and its other fixes in one order.

use std::sync::Arc;

use alc_logic::{Change, Relation, Terms};
use alc_rank::{Complaint, Odds, Proposal, Standing};
use alc_reasoner::{Budget, Cancel};

use crate::analysis::Analysis;
use crate::answer::{Answer, Suggestion};
use crate::fixes::{self, Fix, Shortlist};
use crate::logic::Logic;
use crate::memo::Cancelled;
use crate::preview::Consequences;

pub struct List {
    pub answer: Arc<Answer>,
    pub shortlist: Arc<Shortlist>,
    missing: Relation,
    /// Of the answer's [offers](Answer::offers).
    consequences: Vec<Arc<Consequences>>,
    /// Those offers, and then the fixes.
    proposals: Vec<Proposal>,
    /// A clone of the ontology's, if fixes have built concepts.
    terms: Option<Terms>,
    order: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Entry<'a> {
    /// Its consequences count the missing relation among those that it repairs.
    Suggestion(&'a Suggestion, &'a Consequences),
    Fix(&'a Fix),
}

impl List {
    pub fn new(analysis: &Analysis, missing: Relation, cancel: &Cancel) -> Result<List, Cancelled> {
        let (logic, answer) = (&analysis.logic, analysis.answer(missing, cancel)?);
        let (ontology, budget) = (logic.reasoner.ontology(), answer.budget(logic, cancel));
        let shortlist = fixes::shortlist(analysis, missing, cancel)?;
        let (mut proposals, mut consequences) = (Vec::new(), Vec::new());
        for Suggestion { relations, grounds, shared_with } in answer.offers() {
            let found = previewed(analysis, relations, &budget, cancel)?;
            let others = found.also_repairs.iter().filter(|&&it| it != missing).count();
            proposals.push(Proposal {
                has_grounds: grounds.has_grounds(),
                merges: !found.equivalent.is_empty() || grounds.effects.merges.is_some(),
                also_mends: others.max(grounds.effects.also_repairs) + shared_with.iter().len(),
                ..Proposal::adding(relations, &ontology.terms)
            });
            consequences.push(found);
        }
        let mut terms = (!shortlist.fixes.is_empty()).then(|| ontology.terms.clone());
        if let Some(terms) = &mut terms {
            proposals.extend(shortlist.fixes.iter().map(|fix| Proposal {
                promise: fix.promise,
                has_grounds: !fix.evidence.is_empty(),
                ..fix.consequences.proposal(fix.mend.kind(), fix.mend.change(ontology, terms))
            }));
        }
        let (complaint, all) = (Complaint::Missing(missing), terms.as_ref());
        let mut order =
            logic.order(complaint, &answer.odds, all.unwrap_or(&ontology.terms), &proposals);
        // A conflict is mostly that of a concept in the wrong place, and seldom of a wrong disjointness.
        order.sort_by_key(|&at| answer.cause.is_some() && proposals[at].kind != "move");
        Ok(List { answer, shortlist, missing, consequences, proposals, terms, order })
    }

    /// The likeliest first.
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.order.iter().map(|&at| match self.answer.offers().nth(at) {
            Some(suggestion) => Entry::Suggestion(suggestion, &self.consequences[at]),
            None => Entry::Fix(&self.shortlist.fixes[at - self.consequences.len()]),
        })
    }

    /// All that was weighed, in no order, with the terms of the changes.
    pub fn weighed<'a>(&'a self, logic: &'a Logic) -> (&'a [Proposal], Vec<Standing>, &'a Terms) {
        let terms = self.terms.as_ref().unwrap_or(&logic.reasoner.ontology().terms);
        let complaint = Complaint::Missing(self.missing);
        let standings = logic.standings(complaint, &self.answer.odds, terms, &self.proposals);
        (&self.proposals, standings, terms)
    }
}

/// What was cut short by `budget` is not kept, since a later request has more time.
fn previewed(
    analysis: &Analysis,
    action: &[Relation],
    budget: &Budget,
    cancel: &Cancel,
) -> Result<Arc<Consequences>, Cancelled> {
    let (memo, key) = (&analysis.results.consequences, action.to_vec());
    if let Some(known) = memo.get(&key) {
        return Ok(known);
    }
    let found = Consequences::of_action(&analysis.logic, action, None, budget);
    Cancelled::check(cancel)?;
    if found.complete { memo.get_or_compute(key, cancel, || found) } else { Ok(Arc::new(found)) }
}

impl Logic {
    /// The positions of the `proposals` that are worth showing, the likeliest first. An unwanted
    /// relation has the default `odds`.
    pub fn order(
        &self,
        complaint: Complaint,
        odds: &Odds,
        terms: &Terms,
        proposals: &[Proposal],
    ) -> Vec<usize> {
        if proposals.len() < 2 {
            return (0..proposals.len()).collect();
        }
        self.index().order(&self.expert, complaint, odds, terms, proposals)
    }

    /// What that order goes by.
    pub fn standings(
        &self,
        complaint: Complaint,
        odds: &Odds,
        terms: &Terms,
        proposals: &[Proposal],
    ) -> Vec<Standing> {
        self.index().standings(&self.expert, complaint, odds, terms, proposals)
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
