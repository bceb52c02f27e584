//! From what the user wants, said by names, to checked edits of this version of the text.

use alc_abduction::Objection;
use alc_document::Record;
use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use super::placement::{addition, first_choice};
use super::repair_all::repair_all;
use crate::data::{Intent, IsA, Outcome, Plan, Records, Refusal};
use crate::fixes::plan_fix;
use crate::list::relations_in;
use crate::preview::preview_of;
use crate::prose::listed;
use crate::view::View;
use crate::words::citing::grounds;
use crate::words::reasons::{hanging_on, harm, merging, record_title};

/// `annotations` are for each axiom that is added to an OWL or OBO file.
pub fn plan(
    view: &View,
    intent: &Intent,
    annotations: &[(String, String)],
    cancel: &Cancel,
) -> Result<Plan, Refusal> {
    let lacking = || Refusal::new(Outcome::BadInput, "only an .alc file keeps marks and records");
    let document = view.project.document().ok_or_else(lacking);
    let of_records = |edits, verb: &str, records: &[Record]| {
        let titles = listed(records.iter().map(record_title));
        let remarks = Vec::from_iter(
            records.is_empty().then(|| "the file has no record of a repair".to_owned()),
        );
        Plan { remarks, ..Plan::new(edits, format!("{verb} {titles}")) }
    };
    match intent {
        Intent::Repair { relations } => {
            plan_repair(view, &view.names.relations(relations)?, annotations, cancel)
        }
        Intent::RepairAll => {
            plan(view, &repair_all(view, view.analysis()?, cancel)?, annotations, cancel)
        }
        Intent::Fix { id } => match relations_in(id) {
            Some(relations) => plan(view, &Intent::Repair { relations }, annotations, cancel),
            None => plan_fix(view, id, annotations, cancel),
        },
        Intent::Mark { relation, verdict } => {
            let (document, relations) = (document?, [view.names.relation(relation)?]);
            let edits = match verdict {
                Some(verdict) => document.mark(verdict.tag(), &relations, None),
                None => document.unmark(&[Tag::Correct, Tag::Wrong], &relations),
            };
            Ok(Plan::new(edits, format!("changed the mark on {relation}")))
        }
        Intent::Revoke { which } => {
            let records = chosen_records(view, which)?;
            Ok(of_records(document?.revoke(&records), "revoked", &records))
        }
        Intent::Accept { which } => {
            let records = chosen_records(view, which)?;
            Ok(of_records(document?.accept(&records), "accepted", &records))
        }
    }
}

fn plan_repair(
    view: &View,
    wanted: &[Relation],
    annotations: &[(String, String)],
    cancel: &Cancel,
) -> Result<Plan, Refusal> {
    let analysis = view.analysis()?;
    let budget = analysis.logic.budget(cancel);
    let (mut relations, mut remarks) = (Vec::new(), Vec::new());
    for &relation in wanted {
        if analysis.logic.entails(&[], relation, &budget)? {
            remarks.push(format!("{} follows already", view.names.shown(relation)));
        } else if !relations.contains(&relation) {
            relations.push(relation);
        }
    }
    let title = view.names.action_title(&relations);
    if let Some(objection) = analysis.logic.objection(&relations, &budget)? {
        let grounds = grounds(view, &analysis.logic.cause(objection, &relations, &budget));
        let grounds: String =
            grounds.iter().take(10).map(|ground| format!("\n  {}", ground.text)).collect();
        let advice = if matches!(objection, Objection::Equivalence(_)) {
            "\nif that is meant, mark it @correct or @missing first"
        } else {
            ""
        };
        let because = if grounds.is_empty() { "" } else { ", because of:" };
        return Err(Refusal::new(
            Outcome::Findings,
            format!("adding {title} would {}{because}{grounds}{advice}", harm(view, objection)),
        ));
    }
    let unread = analysis.logic.unread_near(&relations);
    if !unread.is_empty() {
        remarks.push(format!("this is not known to be acceptable: {}", hanging_on(&unread)));
    }
    let preview = preview_of(view, &*analysis.consequences(&relations, cancel)?);
    remarks.extend(merging(view, &preview).map(|merges| format!("this {merges}")));
    if !preview.complete {
        remarks
            .push(view.out_of_time("before it was known whether this makes concepts equivalent"));
    }
    let way = first_choice(view, analysis, &relations, cancel)?;
    let plan = addition(&view.project, &relations, &way.rewritten, annotations)?;
    Ok(Plan { remarks, summary: format!("added {title}"), ..plan })
}

fn chosen_records(view: &View, which: &Records) -> Result<Vec<Record>, Refusal> {
    let mut records = view.records();
    if which == &Records::default() {
        return Ok(records);
    }
    let of_records = |id: &String| match relations_in(id) {
        Some(relations) => relations.iter().map(IsA::to_string).collect(),
        None => vec![id.clone()],
    };
    let relations = which.relations.iter().map(IsA::to_string);
    let ids: Vec<_> = which.records.iter().flat_map(of_records).chain(relations).collect();
    if let Some(absent) = ids.iter().find(|&id| records.iter().all(|record| record.id != *id)) {
        return Err(Refusal::new(Outcome::BadInput, format!("the file has no record of {absent}")));
    }
    records.retain(|record| ids.contains(&record.id));
    Ok(records)
}
