//! The state of each annotation in a few words.

use alc_document::Mark;
use alc_syntax::Tag;

use crate::analysis::{Logic, MarkState};
use crate::{Analysis, Counts, Effect, Intent, IsA, Lens, Menu, Records, Status};

impl Analysis {
    /// Does no reasoning: an annotation that has no answer yet is left out.
    pub fn lenses(&self) -> Vec<Lens> {
        let Ok(logic) = self.logic() else { return Vec::new() };
        let records = self.document().records();
        let mut lenses: Vec<_> = self
            .marks()
            .iter()
            .filter_map(|mark| self.lens(logic, mark, !records.is_empty()))
            .collect();
        for record in records {
            let revoke = Intent::Revoke {
                which: Records { records: vec![record.id], relations: Vec::new() },
            };
            let span = record.spans[0].clone();
            lenses.push(Lens {
                span,
                title: "revoke".to_owned(),
                effect: Some(Effect::Intent(revoke)),
            });
        }
        lenses.sort_by_key(|lens| lens.span.start);
        lenses
    }

    fn lens(&self, logic: &Logic, mark: &Mark, can_review: bool) -> Option<Lens> {
        let lens = |title: &str, has_menu: bool| Lens {
            span: mark.span.clone(),
            title: title.to_owned(),
            effect: has_menu.then(|| Effect::Menu(Menu::Actions { missing: IsA::of(mark) })),
        };
        let Some(relation) = mark.relation else { return Some(lens("unknown name", false)) };
        if mark.tag == Tag::Missing {
            let answer = logic.known(relation)?;
            return Some(match answer.status {
                Status::Entailed => lens("repaired", can_review),
                Status::Missing => lens(&answer.tally(), true),
                Status::Unknown => lens("undecided", false),
                other => lens(other.as_str(), false),
            });
        }
        let findings = logic.findings.get(&())?;
        let states = [(Tag::Correct, &findings.correct), (Tag::Wrong, &findings.wrong)];
        Some(match states.iter().find(|(tag, _)| *tag == mark.tag)?.1.get(&relation)? {
            MarkState::Follows(_) => lens("follows", false),
            MarkState::DoesNotFollow if mark.tag == Tag::Correct => {
                lens("does not follow yet", true)
            }
            MarkState::DoesNotFollow => lens("does not follow", false),
            MarkState::Conflict(_) => lens("conflict", false),
            MarkState::Undecided => lens("undecided", false),
        })
    }

    pub fn counts(&self) -> Counts {
        let answer = |mark: &Mark| self.logic().ok()?.known(mark.relation?);
        let repaired = self
            .missing_marks()
            .filter_map(answer)
            .filter(|answer| answer.status == Status::Entailed)
            .count();
        Counts { open: self.missing_marks().count() - repaired, repaired }
    }
}
