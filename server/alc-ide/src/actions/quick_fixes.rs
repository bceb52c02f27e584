//! The short menu on an annotation. All that it has no room for is behind its last entry.

use std::sync::Arc;

use alc_document::Mark;
use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;
use rayon::prelude::*;

use crate::analysis::{Answer, Logic};
use crate::{Analysis, Cancelled, Code, CodeAction, Effect, IsA, Menu, Status};

/// With the one that leads to the rest.
const MOST_QUICK_FIXES: usize = 8;
const MOST_OTHER_FIXES: usize = 2;
/// Marks fill the menu up to this, but there is always room for those of one relation.
const MOST_ENTRIES: usize = 10;
/// With more open relations, a title cannot spell out their joint action, and finding it takes long.
const MOST_JOINED_AT_ONCE: usize = 4;

impl Analysis {
    /// With `may_stand`, the menu may rest on the suggestions from before the last edit.
    pub(super) fn actions_of(
        &self,
        mark: &Mark,
        may_stand: bool,
        cancel: &Cancel,
    ) -> Result<Arc<Vec<CodeAction>>, Cancelled> {
        let (Ok(logic), Some(relation), Tag::Missing | Tag::Correct) =
            (self.logic(), mark.relation, mark.tag)
        else {
            return Ok(Arc::default());
        };
        if let Some(prepared) = self.quick_fixes.get(&(mark.span.start, false)) {
            return Ok(prepared);
        }
        let answer = if may_stand { Self::glance } else { Self::answer };
        let answer = answer(self, logic, relation, cancel)?;
        let key = (mark.span.start, answer.is_standing);
        self.quick_fixes.get_or_compute(key, cancel, || match answer.status {
            Status::Missing => {
                self.short_menu(logic, mark, relation, &answer, cancel).unwrap_or_default()
            }
            Status::Entailed
                if mark.tag == Tag::Missing && !self.document().records().is_empty() =>
            {
                let review = Effect::Menu(Menu::Actions { missing: IsA::of(mark) });
                vec![CodeAction::refactor("Review the other actions…".to_owned(), review)]
            }
            _ => Vec::new(),
        })
    }

    fn short_menu(
        &self,
        logic: &Logic,
        mark: &Mark,
        missing: Relation,
        answer: &Answer,
        cancel: &Cancel,
    ) -> Result<Vec<CodeAction>, Cancelled> {
        let itself = [missing];
        let itself = Some(&itself[..]).filter(|_| self.may_add(logic, missing));
        let mut best: Vec<&[Relation]> =
            answer.ranked().take(self.settings().suggestions.max(1)).collect();
        if mark.tag == Tag::Correct {
            best.splice(0..0, itself);
        }
        let joint = if mark.tag == Tag::Missing { self.joint_entry(logic, cancel)? } else { None };

        // Confirming other fixes takes too long for a stand-in. They are under "More…" meanwhile.
        let fixes = if mark.tag == Tag::Missing && !answer.is_standing {
            self.fix_actions(logic, missing, MOST_OTHER_FIXES, cancel)?
        } else {
            Vec::new()
        };
        let room = MOST_QUICK_FIXES - 1 - joint.iter().len() - fixes.len();
        let mut repairs = self.repairs_for(&best, itself, room, cancel)?.into_iter();
        let mut menu: Vec<_> =
            repairs.next().into_iter().flatten().chain(fixes).chain(repairs.flatten()).collect();
        match joint
            .as_ref()
            .and_then(|joint| menu.iter_mut().find(|entry| entry.effect == joint.effect))
        {
            Some(same) => same.title += " (repairs all missing relations)",
            None => menu.extend(joint),
        }
        menu.push(CodeAction::quick_fix(
            "More…".to_owned(),
            Effect::Menu(Menu::Actions { missing: IsA::of(mark) }),
        ));
        let code = if mark.tag == Tag::Correct { Code::CorrectIsA } else { Code::MissingIsA };
        let preferred =
            |rank, entry: &CodeAction| rank == 0 && matches!(entry.effect, Effect::Edit(_));
        let mut menu: Vec<_> = (menu.into_iter().enumerate())
            .map(|(rank, entry)| (preferred(rank, &entry), entry))
            .map(|(preferred, entry)| entry.answering(code, &mark.span, preferred))
            .collect();

        let mut seen = vec![missing];
        for &relation in best.into_iter().flatten() {
            if !seen.contains(&relation) && (seen.len() == 1 || menu.len() + 2 <= MOST_ENTRIES) {
                menu.extend(self.markings(relation, Some(mark.span.start)));
                seen.push(relation);
            }
        }
        Ok(menu)
    }

    /// The first-choice edit of each action, and while there is room, its second.
    fn repairs_for(
        &self,
        best: &[&[Relation]],
        itself: Option<&[Relation]>,
        room: usize,
        cancel: &Cancel,
    ) -> Result<Vec<Vec<CodeAction>>, Cancelled> {
        let mut actions = Vec::new();
        for &action in best.iter().chain(&itself) {
            let owed = itself.is_some_and(|itself| itself != action && !actions.contains(&itself));
            if !actions.contains(&action) && actions.len() + usize::from(owed) < room {
                actions.push(action);
            }
        }
        let mut spare = room - actions.len();
        let ways = |action| self.additions(action, 1 + spare.min(1), cancel);
        let mut entries = actions.into_par_iter().map(ways).collect::<Result<Vec<_>, _>>()?;
        for ways in &mut entries {
            ways.truncate(1 + spare.min(1));
            spare -= ways.len().saturating_sub(1);
        }
        Ok(entries)
    }

    fn joint_entry(&self, logic: &Logic, cancel: &Cancel) -> Result<Option<CodeAction>, Cancelled> {
        let budget = self.budget(cancel);
        let marked = self.missing_marks().filter_map(|mark| mark.relation);
        let open =
            marked.filter(|&missing| logic.entails(&[], missing, &budget) == Ok(false)).count();
        if open < 2 {
            return Ok(None);
        }
        if open > MOST_JOINED_AT_ONCE {
            let title = format!("Repair all {open} missing relations at once…");
            return Ok(Some(CodeAction::quick_fix(title, Effect::Menu(Menu::Joint))));
        }
        let joint = self.joint(logic, cancel)?;
        let repairs_all = self.open_relations(logic, cancel)?.len() == open;
        let Some(best) = joint.actions.first().filter(|_| repairs_all) else { return Ok(None) };
        let entry = self.additions(&best.relations, 1, cancel)?.into_iter().next();
        Ok(entry.map(|entry| CodeAction {
            title: entry.title + " (repairs all missing relations)",
            ..entry
        }))
    }

    /// The verdicts that `relation` does not have yet. Their marks go below the annotation at `near`.
    pub(super) fn markings(&self, relation: Relation, near: Option<usize>) -> Vec<CodeAction> {
        let verdicts = [(Tag::Correct, "correct"), (Tag::Wrong, "wrong")].into_iter();
        let new = verdicts
            .filter(|&(tag, _)| self.document().marked(tag).all(|marked| marked != relation));
        new.map(|(tag, word)| {
            let edits = self.document().mark(tag, &[relation], near);
            CodeAction::refactor(
                format!("Mark {} as {word}", self.shown(relation)),
                Effect::Edit(edits),
            )
        })
        .collect()
    }
}
