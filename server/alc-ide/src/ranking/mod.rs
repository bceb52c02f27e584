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
use alc_rank::{Detection, Glossary, Index, Model, Question, Vocabulary};
use alc_reasoner::Budget;
use alc_syntax::Tag;

pub use detection::Likely;
pub use mapped::{Counterpart, Mapping};

use crate::Analysis;
use crate::analysis::{Logic, Memo, same_annotations};

/// An acceptable action, or a checked variant of one.
pub(crate) struct Suggestion {
    pub(crate) relations: Vec<Relation>,
    pub(crate) why: String,
}

/// Nothing here is made before the first ranking asks for it.
#[derive(Default)]
pub(crate) struct Ranking {
    /// Of an earlier version whose terms these extend.
    inherited: Arc<Vocabulary>,
    vocabulary: OnceLock<Arc<Vocabulary>>,
    glossary: OnceLock<Notes>,
    index: OnceLock<Index>,
    hints: Memo<(), Vec<Detection>>,
}

#[derive(Clone)]
struct Notes {
    glossary: Arc<Glossary>,
    /// Whether each note is on a name that the file has, so that no new name can change the glossary.
    are_settled: bool,
}

impl Ranking {
    /// Takes over from an earlier version what does not depend on axioms.
    pub(crate) fn new(document: &Document, earlier: Option<(&Document, &Ranking)>) -> Ranking {
        let Some((old, ranking)) = earlier.filter(|(old, _)| document.terms().extends(old.terms()))
        else {
            return Ranking::default();
        };
        let notes = ranking.glossary.get().filter(|notes| {
            (notes.are_settled || old.ontology().concepts == document.ontology().concepts)
                && same_annotations(old, document, |tag| !tag.is_mark())
        });
        Ranking {
            inherited: Arc::clone(ranking.vocabulary.get().unwrap_or(&ranking.inherited)),
            glossary: notes.cloned().map_or_else(OnceLock::new, OnceLock::from),
            ..Ranking::default()
        }
    }
}

impl Analysis {
    fn index<'a>(&self, logic: &'a Logic) -> &'a Index {
        let (ranking, document) = (&logic.ranking, self.document());
        ranking.index.get_or_init(|| {
            let vocabulary = ranking
                .vocabulary
                .get_or_init(|| Arc::clone(&ranking.inherited).extended(document.terms()));
            let notes = ranking.glossary.get_or_init(|| Notes {
                glossary: Arc::new(Glossary::new(
                    document.iris(),
                    document.synonyms(),
                    document.obsolete(),
                )),
                are_settled: [Tag::Synonym, Tag::Obsolete]
                    .into_iter()
                    .flat_map(|tag| document.notes(tag))
                    .all(|note| matches!(note.symbols.first(), Some(Some(_)))),
            });
            Index::new(
                Arc::clone(&logic.reasoner),
                Arc::clone(vocabulary),
                Arc::clone(&notes.glossary),
            )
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
