//! Relations that are likely missing: the list for `alc detect`, and the hints in the editor.

use alc_logic::Relation;
use alc_rank::{Detection, Detections, Model};
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::analysis::Logic;
use crate::snapshot::touches;
use crate::{Analysis, Cancelled, Code, CodeAction, Diagnostic, Effect, IsA, Refusal, Span};

/// A hint is not asked for, so there are few, and only for the likelier relations.
const MOST_HINTS: usize = 50;
const LEAST_SCORE_OF_A_HINT: f32 = 0.3;
const MOST_FACTS: usize = 3;

/// A relation that does not follow, and that no mark speaks of.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Likely {
    #[serde(flatten)]
    pub relation: IsA,
    /// Where its left side is defined.
    pub line: usize,
    /// Between 0 and 1, by what this file alone says for it.
    pub score: f64,
    pub evidence: Vec<String>,
    /// Why it cannot be added. Only a relation of a mapped ontology can have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub objection: Option<String>,
}

impl Analysis {
    /// The `count` likeliest by names and near-miss definitions, best first; and whether the time
    /// sufficed.
    pub fn detect(&self, count: usize, cancel: &Cancel) -> Result<(Vec<Likely>, bool), Refusal> {
        let Detections { found, complete } = self.detections(self.logic()?, count, 0.0, cancel);
        Cancelled::check(cancel)?;
        Ok((found.iter().map(|it| self.likely(it)).collect(), complete))
    }

    fn detections(&self, logic: &Logic, count: usize, least: f32, cancel: &Cancel) -> Detections {
        self.index(logic).detect(
            Model::for_detection(),
            &logic.expert,
            &self.judged(),
            (count, least),
            &self.budget(cancel),
        )
    }

    /// The relations that someone has already given a mark.
    pub(super) fn judged(&self) -> FxHashSet<Relation> {
        [Tag::Missing, Tag::Correct, Tag::Wrong]
            .into_iter()
            .flat_map(|tag| self.document().marked(tag))
            .collect()
    }

    pub(super) fn likely(&self, Detection { relation, score, evidence }: &Detection) -> Likely {
        Likely {
            relation: self.named(*relation),
            line: self.line(self.home(relation.sub).start),
            score: (f64::from(*score) * 1000.0).round() / 1000.0,
            evidence: self.facts(*relation, evidence, MOST_FACTS),
            objection: None,
        }
    }

    /// Where the time runs out there are fewer hints, which claims nothing.
    pub(crate) fn find_hints(&self, logic: &Logic, cancel: &Cancel) -> Result<(), Cancelled> {
        if self.settings().detection_hints {
            let find = || self.detections(logic, MOST_HINTS, LEAST_SCORE_OF_A_HINT, cancel).found;
            logic.ranking.hints.get_or_compute((), cancel, find)?;
        }
        Ok(())
    }

    fn hints(&self) -> Vec<(Span, Detection)> {
        let found = self.logic().ok().and_then(|logic| logic.ranking.hints.get(&()));
        found
            .iter()
            .flat_map(|it| it.iter())
            .map(|it| (self.home(it.relation.sub), it.clone()))
            .collect()
    }

    pub(crate) fn detection_hints(&self) -> impl Iterator<Item = Diagnostic> {
        self.hints().into_iter().map(|(span, Detection { relation, evidence, .. })| {
            let why = self.facts(relation, &evidence, MOST_FACTS).join("; ");
            Diagnostic::new(
                Code::LikelyIsA,
                span,
                format!("{} may be missing: {why}", self.shown(relation)),
            )
        })
    }

    pub(crate) fn hint_actions(&self, lines: &Span) -> Vec<CodeAction> {
        const MOST_AT_ONCE: usize = 3;
        let mut actions = Vec::new();
        for (span, hint) in
            self.hints().into_iter().filter(|(span, _)| touches(span, lines)).take(MOST_AT_ONCE)
        {
            for (tag, word) in [(Tag::Missing, "missing"), (Tag::Wrong, "wrong")] {
                let title = format!("Mark {} as {word}", self.shown(hint.relation));
                let edits = self.document().mark(tag, &[hint.relation], Some(span.start));
                actions.push(CodeAction::quick_fix(title, Effect::Edit(edits)).answering(
                    Code::LikelyIsA,
                    &span,
                    false,
                ));
            }
        }
        actions
    }
}
