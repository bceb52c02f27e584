//! What comes of statements that the curator has written.

use alc_abduction::{ChangeJudge, Objection};
use alc_logic::{Change, Relation, Terms};
use alc_reasoner::{Budget, Exhausted};

use crate::logic::Logic;
use crate::preview::Consequences;

pub enum Judgement {
    /// Its role axioms would leave OWL 2 DL.
    Undecidable,
    Unacceptable(Objection),
    /// With the marks that hold now, and would no longer.
    Acceptable(Consequences, Vec<Relation>),
}

/// `terms` is a clone of the ontology's, with the concepts of `change`.
pub fn judge(
    logic: &Logic,
    change: &Change,
    terms: &Terms,
    budget: &Budget,
) -> Result<Judgement, Exhausted> {
    let judge = ChangeJudge { expert: &logic.expert, change, terms, budget };
    if !judge.is_decidable() {
        return Ok(Judgement::Undecidable);
    }
    let difference = match judge.difference()? {
        Ok(difference) => difference,
        Err(objection) => return Ok(Judgement::Unacceptable(objection)),
    };
    let broken = judge.broken_marks(&difference, &logic.problem.missing)?;
    let repairs =
        |goal| Ok(!logic.entails(&[], goal, budget)? && !judge.entailed(&[goal])?.is_empty());
    Ok(Judgement::Acceptable(
        Consequences::of_difference(logic, difference, &[], None, repairs)?
            .inheriting(logic, change, terms, budget),
        broken,
    ))
}
