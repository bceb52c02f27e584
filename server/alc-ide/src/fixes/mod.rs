//! The other fixes: found when first asked for, never on the way to a diagnostic, and known by ids.

mod matching;
#[cfg(test)]
mod tests;
mod wording;

use std::sync::{Arc, OnceLock};

use alc_abduction::fixes::{Evidence, Fix, Fixes, Hints, Mend};
use alc_document::Document;
use alc_logic::{Relation, Terms};
use alc_reasoner::{Budget, Cancel, Exhausted};
use alc_syntax::Tag;
use rustc_hash::FxHashSet;

use crate::analysis::{Logic, Memo};
use crate::{
    Analysis, Cancelled, CodeAction, Effect, FixReport, Outcome, Plan, Preview, Refusal, Status,
    TextEdit,
};

/// Holds no position and no spelling, so it lasts as long as its [`Logic`].
#[derive(Default)]
pub(crate) struct FixCache {
    hints: OnceLock<Hints>,
    found: Memo<Relation, Shortlist>,
}

#[derive(Default)]
struct Shortlist {
    fixes: Vec<Found>,
    is_cut_short: bool,
}

struct Found {
    mend: Mend,
    evidence: Vec<Evidence>,
    preview: Preview,
}

/// A fix for this version of the text.
struct Offer {
    report: FixReport,
    edits: Vec<TextEdit>,
    /// It adds the missing relation itself, whose right side is complex.
    is_itself: bool,
}

impl Analysis {
    pub(crate) fn fix_reports(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Vec<FixReport>, Cancelled> {
        Ok(self.offers(logic, missing, cancel)?.into_iter().map(|offer| offer.report).collect())
    }

    /// Whether the time sufficed for the search.
    pub(crate) fn has_all_fixes(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<bool, Cancelled> {
        Ok(!self.found(logic, missing, cancel)?.is_cut_short)
    }

    /// The best `most` fixes. The missing relation itself is among them, if it is one.
    pub(crate) fn fix_actions(
        &self,
        logic: &Logic,
        missing: Relation,
        most: usize,
        cancel: &Cancel,
    ) -> Result<Vec<CodeAction>, Cancelled> {
        let mut offers = self.offers(logic, missing, cancel)?;
        if let Some(rank) = offers.iter().position(|it| it.is_itself).filter(|&rank| rank >= most) {
            offers.swap(rank, most.saturating_sub(1));
        }
        let action = |Offer { report, edits, .. }| {
            let warnings = report.preview.iter().flat_map(|preview| self.warnings(preview));
            let title =
                warnings.fold(report.title, |title, warning| format!("{title} ({warning})"));
            CodeAction::quick_fix(title, Effect::Edit(edits))
        };
        Ok(offers.into_iter().take(most).map(action).collect())
    }

    pub fn preview_fix(&self, id: &str, cancel: &Cancel) -> Result<Preview, Refusal> {
        Ok(self.offer(id, cancel)?.report.preview.unwrap_or_default())
    }

    pub(crate) fn plan_fix(&self, id: &str, cancel: &Cancel) -> Result<Plan, Refusal> {
        let Offer { report, edits, .. } = self.offer(id, cancel)?;
        let warnings = report.preview.iter().flat_map(|preview| self.warnings(preview));
        let remarks = warnings.map(|warning| format!("this {warning}")).collect();
        Ok(Plan { remarks, ..Plan::new(edits, format!("applied {id}: {}", report.title)) })
    }

    fn offer(&self, id: &str, cancel: &Cancel) -> Result<Offer, Refusal> {
        let logic = self.logic()?;
        let asked: Vec<_> = self.missing_marks().filter_map(|mark| mark.relation).collect();
        // An id that an editor sends comes from fixes that have been found already.
        for &missing in asked.iter().filter(|missing| logic.fixes.found.get(missing).is_some()) {
            let offers = self.offers(logic, missing, cancel)?;
            if let Some(offer) = offers.into_iter().find(|offer| offer.report.id == id) {
                return Ok(offer);
            }
        }
        let mut is_undecided = false;
        for &missing in &asked {
            match self.offer_for(logic, missing, id, &self.budget(cancel)) {
                Ok(Some(offer)) => return Ok(offer),
                Ok(None) => {}
                Err(Exhausted) => is_undecided = true,
            }
            Cancelled::check(cancel)?;
        }
        if is_undecided {
            return Err(Exhausted.into());
        }
        let hint = if asked.is_empty() { "; say which relation is missing" } else { "" };
        let message = format!("no fix with the id {id} is on offer for this text{hint}");
        Err(Refusal::new(Outcome::BadInput, message))
    }

    /// Looks past the shortlist, which depends on flags and marks that the id does not carry.
    fn offer_for(
        &self,
        logic: &Logic,
        missing: Relation,
        id: &str,
        budget: &Budget,
    ) -> Result<Option<Offer>, Exhausted> {
        if logic.entails(&[], missing, budget)? {
            return Ok(None);
        }
        let ontology = self.document().ontology();
        let mut terms = ontology.terms.clone();
        let has_the_id = |mend: &Mend| {
            id.starts_with(mend.kind()) && {
                let change = mend.change(ontology, &mut terms);
                let edits = self.own_document().fix(mend.kind(), &change, &terms);
                edits.and_then(|edits| record_id(&edits)).is_some_and(|own| own == id)
            }
        };
        let hints = self.fix_hints(logic);
        let fix = logic.expert.fix_where(missing, hints, budget, has_the_id)?;
        let found = fix.map(|fix| self.previewed(logic, missing, fix)).transpose()?;
        Ok(found.and_then(|found| self.offer_of(logic, missing, &found, &mut terms)))
    }

    fn offers(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Vec<Offer>, Cancelled> {
        let found = self.found(logic, missing, cancel)?;
        if found.fixes.is_empty() {
            return Ok(Vec::new());
        }
        let mut terms = self.document().terms().clone();
        Ok(found
            .fixes
            .iter()
            .filter_map(|it| self.offer_of(logic, missing, it, &mut terms))
            .collect())
    }

    /// `terms` is a clone of the ontology's, for the concepts that fixes build.
    fn offer_of(
        &self,
        logic: &Logic,
        missing: Relation,
        Found { mend, evidence, preview }: &Found,
        terms: &mut Terms,
    ) -> Option<Offer> {
        let ontology = self.document().ontology();
        let (kind, change) = (mend.kind(), mend.change(ontology, terms));
        let edits = self.own_document().fix(kind, &change, terms)?;
        let id = record_id(&edits)?;
        let printer = self.document().printer_for(terms);
        let add = change.add.iter().map(|axiom| printer.axiom(axiom)).collect();
        let remove = change.remove.iter().map(|&id| printer.axiom(ontology.axiom(id))).collect();
        let itself = logic.expert.stating(missing);
        let is_itself = itself.as_ref() == Some(mend);
        let title = self.fix_title(mend, &change, terms);
        let why = self.fix_reason(mend, evidence, is_itself);
        let report =
            FixReport { id, kind, title, why, add, remove, preview: Some(preview.clone()) };
        Some(Offer { report, edits, is_itself })
    }

    fn found(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Arc<Shortlist>, Cancelled> {
        let answer = self.answer(logic, missing, cancel)?;
        if answer.status != Status::Missing {
            return Ok(Arc::default());
        }
        logic.fixes.found.get_or_compute(missing, cancel, || {
            // A search for actions that used up its time must not leave none for the fixes.
            let time = (answer.time_left(logic) / 2).max(self.settings().timeout / 25);
            let budget = Budget::new(time).with_cancel(cancel.clone());
            let hints = self.fix_hints(logic);
            let Fixes { found, complete } = logic.expert.fixes(missing, hints, &budget);
            let fixes = found.into_iter().flat_map(|fix| self.previewed(logic, missing, fix));
            Shortlist { fixes: fixes.collect(), is_cut_short: !complete }
        })
    }

    fn previewed(&self, logic: &Logic, missing: Relation, fix: Fix) -> Result<Found, Exhausted> {
        let Fix { mend, evidence, also_repairs, preview } = fix;
        let repairs = |other| Ok(also_repairs.contains(&other));
        let preview = self.preview_of(logic, preview.difference, &[], Some(missing), repairs)?;
        Ok(Found { mend, evidence, preview })
    }

    fn fix_hints<'a>(&self, logic: &'a Logic) -> &'a Hints {
        logic.fixes.hints.get_or_init(|| self.read_fix_hints())
    }

    fn read_fix_hints(&self) -> Hints {
        let mut seen = FxHashSet::default();
        let missing = self.document().marked(Tag::Missing).filter(|&it| seen.insert(it)).collect();
        Hints {
            glossary: Arc::clone(self.document().glossary()),
            missing,
            tokeniser: &alc_rank::English,
        }
    }
}

/// A fix has the id of the record that its edits write, so one id both applies and revokes it.
fn record_id(edits: &[TextEdit]) -> Option<String> {
    let written: Vec<_> = edits.iter().map(|edit| &*edit.text).collect();
    Some(Document::parse(&written.join("\n")).records().into_iter().next()?.id)
}
