//! What can be done at a place in the text: repairs, marks, revoking and accepting.

mod intent;
mod lenses;
mod menu;
mod placement;
mod quick_fixes;

use alc_document::{Mark, Record};
use alc_reasoner::Cancel;
use alc_syntax::Tag;

pub(crate) use placement::Way;

use crate::analysis::in_order_on_all_cores;
use crate::snapshot::touches;
use crate::{ActionKind, Analysis, Cancelled, Code, CodeAction, Effect, Span};

/// A selection over a whole file must not bring up the menus of hundreds of annotations.
const MOST_MARKS_AT_ONCE: usize = 3;

impl Analysis {
    pub fn code_actions(&self, span: Span, cancel: &Cancel) -> Result<Vec<CodeAction>, Cancelled> {
        let lines = self.snapshot().lines_around(&span);
        let mut actions = self.snapshot().syntax_actions(span);
        actions.extend(self.name_actions(&lines));
        for mark in
            self.marks().iter().filter(|mark| touches(&mark.span, &lines)).take(MOST_MARKS_AT_ONCE)
        {
            actions.extend(self.actions_of(mark, true, cancel)?.iter().cloned());
            actions.extend(self.unmarking(mark));
        }
        for (site, _, best) in self
            .repair_sites()
            .into_iter()
            .filter(|(site, ..)| touches(site, &lines))
            .take(MOST_MARKS_AT_ONCE)
        {
            let fix = self.additions(&best, 1, cancel)?.into_iter().next();
            let is_new = |fix: &CodeAction| actions.iter().all(|other| other.effect != fix.effect);
            actions
                .extend(fix.filter(is_new).map(|fix| fix.answering(Code::RepairSite, &site, true)));
        }
        actions.extend(self.hint_actions(&lines));
        actions.extend(self.record_actions(&lines));
        Ok(actions)
    }

    /// Works out the quick fixes ahead of time, those nearest to `focus` first.
    pub(crate) fn prepare_actions(
        &self,
        focus: Option<usize>,
        cancel: &Cancel,
    ) -> Result<(), Cancelled> {
        const MOST_PREPARED: usize = 50;
        let marks = self.nearest_first(focus);
        in_order_on_all_cores(&marks[..marks.len().min(MOST_PREPARED)], |mark| {
            self.actions_of(mark, false, cancel).map(drop)
        })
    }

    fn unmarking(&self, mark: &Mark) -> Option<CodeAction> {
        let relation = mark.relation.filter(|_| matches!(mark.tag, Tag::Correct | Tag::Wrong))?;
        let edits = self.document().unmark(&[mark.tag], &[relation]);
        Some(CodeAction::refactor(
            format!("Remove the mark on {}", self.shown(relation)),
            Effect::Edit(edits),
        ))
    }

    /// On a record, and on the statement that it stands under.
    fn record_actions(&self, lines: &Span) -> Vec<CodeAction> {
        let (document, mut actions) = (self.document(), Vec::new());
        let records = document.records();
        let is_here = |span: &Span| {
            let mut above = document.file().items_back_from(span.start);
            touches(span, lines)
                || above.find_map(|item| item.code_span()).is_some_and(|code| touches(&code, lines))
        };
        let mut offer = |what: String, records: &[Record]| {
            actions.push(CodeAction::refactor(
                format!("Revoke {what}"),
                Effect::Edit(document.revoke(records)),
            ));
            actions.push(CodeAction::refactor(
                format!("Accept {what}"),
                Effect::Edit(document.accept(records)),
            ));
        };
        let here: Vec<_> = records
            .iter()
            .filter(|record| record.spans.iter().any(is_here))
            .take(MOST_MARKS_AT_ONCE)
            .collect();
        here.iter()
            .for_each(|&record| offer(self.record_title(record), std::slice::from_ref(record)));
        if !here.is_empty() && records.len() > 1 {
            offer(format!("all {} repairs", records.len()), &records);
        }
        actions
    }
}

impl CodeAction {
    pub(crate) fn quick_fix(title: String, effect: Effect) -> CodeAction {
        CodeAction { title, kind: ActionKind::QuickFix, preferred: false, answers: None, effect }
    }

    pub(crate) fn refactor(title: String, effect: Effect) -> CodeAction {
        CodeAction { kind: ActionKind::Refactor, ..CodeAction::quick_fix(title, effect) }
    }

    pub(crate) fn answering(self, code: Code, span: &Span, preferred: bool) -> CodeAction {
        CodeAction { answers: Some((code, span.clone())), preferred, ..self }
    }
}
