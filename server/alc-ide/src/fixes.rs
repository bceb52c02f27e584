//! The other fixes, by their ids.

use alc_reasoner::Cancel;

use crate::{Analysis, Outcome, Plan, Preview, Refusal};

impl Analysis {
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
