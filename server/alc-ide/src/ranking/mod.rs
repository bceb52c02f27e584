//! Suggestions for missing relations, and relations that are likely missing, each with its reason.

mod detection;
mod mapped;
mod reasons;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use alc_abduction::Repairs;
use alc_document::Document;
use alc_logic::Relation;
use alc_rank::{Detection, Index, Lexicon, Model, Question};
use alc_reasoner::Budget;

pub use detection::Likely;
pub use mapped::{Counterpart, Mapping};

use crate::Analysis;
use crate::analysis::{Logic, Memo};

/// An acceptable action, or a checked variant of one.
pub(crate) struct Suggestion {
    pub(crate) relations: Vec<Relation>,
    pub(crate) why: String,
}

/// Nothing here is made before the first ranking asks for it.
#[derive(Default)]
pub(crate) struct Ranking {
    /// Of an earlier version whose terms these extend.
    inherited: Lexicon,
    lexicon: OnceLock<Lexicon>,
    index: OnceLock<Index>,
    hints: Memo<(), Vec<Detection>>,
}

impl Ranking {
    /// Takes over from an earlier version what does not depend on axioms.
    pub(crate) fn new(document: &Document, earlier: Option<(&Document, &Ranking)>) -> Ranking {
        let earlier = earlier.filter(|(old, _)| document.terms().extends(old.terms()));
        let inherited = earlier.map(|(_, it)| it.lexicon.get().unwrap_or(&it.inherited).clone());
        Ranking { inherited: inherited.unwrap_or_default(), ..Ranking::default() }
    }
}

impl Analysis {
    fn index<'a>(&self, logic: &'a Logic) -> &'a Index {
        let (ranking, document) = (&logic.ranking, self.document());
        ranking.index.get_or_init(|| {
            let read =
                || ranking.inherited.clone().updated(document.ontology(), document.glossary());
            Index::new(Arc::clone(&logic.reasoner), ranking.lexicon.get_or_init(read))
        })
    }

    /// At most [`Settings::suggestions`](crate::Settings::suggestions), best first.
    pub(crate) fn suggestions(
        &self,
        logic: &Logic,
        missing: Relation,
        repairs: &Repairs,
        budget: &Budget,
    ) -> Vec<Suggestion> {
        if repairs.actions.is_empty() {
            return Vec::new();
        }
        let question = Question { missing, actions: &repairs.actions, marked: &logic.missing };
        let ranked = self.index(logic).suggest(
            Model::for_repairs(),
            &logic.expert,
            &question,
            self.settings().suggestions,
            budget,
        );
        let worded = |suggestion: &alc_rank::Suggestion| Suggestion {
            relations: suggestion.relations.iter().map(|(relation, _)| *relation).collect(),
            why: self.why_suggested(logic, suggestion, missing),
        };
        ranked.iter().map(worded).collect()
    }
}
