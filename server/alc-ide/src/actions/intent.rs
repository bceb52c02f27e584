//! From what the user wants, said by names, to checked edits of this version of the text.

use alc_abduction::Objection;
use alc_document::{Record, Recorded};
use alc_logic::Relation;
use alc_reasoner::{Cancel, Exhausted};
use alc_syntax::Tag;

use crate::words::listed;
use crate::{Analysis, Intent, IsA, Outcome, Plan, Records, Refusal, TextEdit, Verdict};

impl Analysis {
    pub fn edits(&self, intent: &Intent, cancel: &Cancel) -> Result<Vec<TextEdit>, Refusal> {
        Ok(self.plan(intent, cancel)?.edits)
    }

    pub fn plan(&self, intent: &Intent, cancel: &Cancel) -> Result<Plan, Refusal> {
        let document = self.own_document();
        let of_records = |edits, verb: &str, records: &[Record]| {
            let titles = listed(records.iter().map(|record| self.record_title(record)));
            let remarks = Vec::from_iter(
                records.is_empty().then(|| "the file has no record of a repair".to_owned()),
            );
            Plan { remarks, ..Plan::new(edits, format!("{verb} {titles}")) }
        };
        match intent {
            Intent::Repair { relations } => self.plan_repair(&self.relations(relations)?, cancel),
            Intent::RepairAll => {
                let joint = self.joint(self.logic()?, cancel)?;
                if joint.actions.is_empty() && joint.is_cut_short {
                    return Err(Exhausted.into());
                }
                let none = || {
                    Refusal::new(
                        Outcome::Findings,
                        "no action was found that repairs all missing relations at once",
                    )
                };
                self.plan_repair(&joint.actions.first().ok_or_else(none)?.relations, cancel)
            }
            Intent::Fix { id } => self.plan_fix(id, cancel),
            Intent::Mark { relation, verdict } => {
                let relations = [self.relation(relation)?];
                let edits = match verdict {
                    Some(Verdict::Correct) => document.mark(Tag::Correct, &relations, None),
                    Some(Verdict::Wrong) => document.mark(Tag::Wrong, &relations, None),
                    None => document.unmark(&[Tag::Correct, Tag::Wrong], &relations),
                };
                Ok(Plan::new(edits, format!("changed the mark on {relation}")))
            }
            Intent::Revoke { which } => {
                let records = self.chosen_records(which)?;
                Ok(of_records(document.revoke(&records), "revoked", &records))
            }
            Intent::Accept { which } => {
                let records = self.chosen_records(which)?;
                Ok(of_records(document.accept(&records), "accepted", &records))
            }
        }
    }

    fn plan_repair(&self, wanted: &[Relation], cancel: &Cancel) -> Result<Plan, Refusal> {
        let (logic, budget) = (self.logic()?, self.budget(cancel));
        let (mut relations, mut remarks) = (Vec::new(), Vec::new());
        for &relation in wanted {
            if logic.entails(&[], relation, &budget)? {
                remarks.push(format!("{} follows already", self.shown(relation)));
            } else if !relations.contains(&relation) {
                relations.push(relation);
            }
        }
        let title = self.action_title(&relations);
        if let Some(objection) = logic.objection(&relations, &budget)? {
            let grounds = self.grounds(&logic.cause(objection, &relations, &budget));
            let grounds: String =
                grounds.iter().take(10).map(|ground| format!("\n  {}", ground.message)).collect();
            let advice = if matches!(objection, Objection::Equivalence(_)) {
                "\nif that is meant, mark it @correct or @missing first"
            } else {
                ""
            };
            let because = if grounds.is_empty() { "" } else { ", because of:" };
            return Err(Refusal::new(
                Outcome::Findings,
                format!("adding {title} would {}{because}{grounds}{advice}", self.harm(objection)),
            ));
        }
        let preview = self.action_preview(logic, &relations, None, &self.budget(cancel));
        remarks.extend(self.merging(&preview).map(|merges| format!("this {merges}")));
        if !preview.complete {
            remarks.push(
                self.out_of_time("before it was known whether this makes concepts equivalent"),
            );
        }
        let edits = self.edits_of(&relations, &self.first_choice(logic, &relations, cancel)?);
        Ok(Plan { remarks, ..Plan::new(edits, format!("added {title}")) })
    }

    fn chosen_records(&self, which: &Records) -> Result<Vec<Record>, Refusal> {
        let mut records = self.own_document().records();
        if which == &Records::default() {
            return Ok(records);
        }
        let ids: Vec<_> = which
            .records
            .iter()
            .cloned()
            .chain(which.relations.iter().map(IsA::to_string))
            .collect();
        if let Some(absent) = ids.iter().find(|&id| records.iter().all(|record| record.id != *id)) {
            return Err(Refusal::new(
                Outcome::BadInput,
                format!("the file has no record of {absent}"),
            ));
        }
        records.retain(|record| ids.contains(&record.id));
        Ok(records)
    }

    pub(crate) fn record_title(&self, record: &Record) -> String {
        match &record.what {
            Recorded::Added { .. } => record.id.clone(),
            Recorded::Fixed { kind, added, removed } => {
                format!("the {kind} fix {}", listed(if added.is_empty() { removed } else { added }))
            }
        }
    }
}
