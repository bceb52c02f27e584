//! The short ranked list that a person sees first, each entry with its reason.

use alc_abduction::Repairs;
use alc_logic::Relation;
use alc_reasoner::Budget;

use super::Logic;
use crate::Analysis;

/// An acceptable action, or a checked variant of one.
pub(crate) struct Suggestion {
    pub(crate) relations: Vec<Relation>,
    pub(crate) why: String,
}

impl Analysis {
    /// At most [`Settings::suggestions`](crate::Settings::suggestions), best first.
    pub(super) fn suggestions(
        &self,
        _logic: &Logic,
        missing: Relation,
        repairs: &Repairs,
        _budget: &Budget,
    ) -> Vec<Suggestion> {
        let suggest = |relations: &Vec<Relation>| Suggestion {
            why: if *relations == [missing] {
                "states the missing relation itself"
            } else {
                "supplies what the definition asks for"
            }
            .to_owned(),
            relations: relations.clone(),
        };
        repairs
            .actions
            .iter()
            .take(self.settings.suggestions)
            .map(|action| suggest(&action.relations))
            .collect()
    }
}
