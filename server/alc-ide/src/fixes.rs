//! The other fixes, by their ids.

use alc_logic::Relation;
use alc_reasoner::{Budget, Cancel};

use crate::analysis::Logic;
use crate::{Analysis, Cancelled, CodeAction, FixReport, Outcome, Plan, Preview, Refusal, Section};

#[derive(Default)]
pub(crate) struct FixCache;

impl Analysis {
    pub(crate) fn fix_reports(
        &self,
        _logic: &Logic,
        _missing: Relation,
        _cancel: &Cancel,
    ) -> Result<Vec<FixReport>, Cancelled> {
        Ok(Vec::new())
    }

    pub(crate) fn fix_actions(
        &self,
        _logic: &Logic,
        _missing: Relation,
        _most: usize,
        _cancel: &Cancel,
    ) -> Result<Vec<CodeAction>, Cancelled> {
        Ok(Vec::new())
    }

    pub(crate) fn match_section(&self, _: &Logic, _missing: Relation, _: &Budget) -> Section {
        Section::new("What is met and what is lacking", Vec::new())
    }

    pub fn preview_fix(&self, id: &str, _cancel: &Cancel) -> Result<Preview, Refusal> {
        Err(no_such_fix(id))
    }

    pub(crate) fn plan_fix(&self, id: &str, _cancel: &Cancel) -> Result<Plan, Refusal> {
        Err(no_such_fix(id))
    }
}

fn no_such_fix(id: &str) -> Refusal {
    Refusal::new(Outcome::BadInput, format!("no fix with the id {id} is on offer for this text"))
}
