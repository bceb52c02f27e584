//! The custom requests: data for an editor's own lists and pictures.

use std::collections::HashMap;

use alc_ide::{
    ActionReport, Cancel, ConceptGraph, Detail, FileId, IsA, MissingReport, Origin, Place, Refusal,
    Status, UnwantedReport, View,
};
use lsp_types::Location;
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;

use super::execute;
use crate::commands::{Addressed, Step};
use crate::documents::Version;
use crate::session::Session;
use crate::{errors, to_proto};

#[derive(Deserialize)]
pub(crate) struct Everything {}

#[derive(Deserialize)]
pub(crate) struct Relation {
    relation: IsA,
}

#[derive(Deserialize)]
pub(crate) struct Panels {
    relation: IsA,
    find: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected `relations` or `fix`")]
pub(crate) enum Change {
    Relations { relations: Vec<IsA> },
    Fix { fix: String },
}

pub(crate) async fn overview(session: &Session, params: Addressed<Everything>) -> Result<Value> {
    let version = session.addressed(&params)?;
    version.solved().await?;
    let describe = |version: &Version, view: &View, cancel: &_| {
        let overview =
            alc_ide::overview(view, Detail::default(), cancel).map_err(errors::cancelled)?;
        // The marks stand in the last file: the table, or the `.alc` file itself.
        let marked = view.seen_from(FileId(view.project.files().len() as u32 - 1));
        let states: HashMap<_, _> =
            alc_ide::lenses(&marked).into_iter().map(|it| (it.span.start, it.title)).collect();
        let missing: Vec<_> =
            overview.missing.iter().map(|it| missing(version, view, it, &states)).collect();
        let unwanted: Vec<_> =
            overview.unwanted.iter().map(|it| unwanted(version, view, it)).collect();
        let records = overview.records.iter().map(|record| {
            let mut fields = json!(record);
            fields["range"] = json!(to_proto::line_range(version, record.place.line.unwrap_or(1)));
            fields
        });
        Ok(
            json!({"version": version.number, "missing": missing, "unwanted": unwanted, "records": Value::from_iter(records)}),
        )
    };
    version.reason(describe).await
}

/// The whole line of `place`.
fn line_of(version: &Version, view: &View, place: &Place) -> Location {
    let Origin { file, span } = place.origin.clone().unwrap_or_default();
    let (_, span) = view.project.file(file).line_at(span.start);
    to_proto::files::location(version, &view.project, &Origin { file, span })
}

fn ways(entries: usize) -> String {
    if entries == 0 {
        "no repair found".into()
    } else {
        alc_ide::count(entries, "way") + " to repair"
    }
}

fn term(version: &Version, view: &View, name: &str) -> Option<Location> {
    Some(to_proto::files::location(version, &view.project, &view.site(name)?))
}

/// `states` are the lenses' titles, by where they start.
fn missing(
    version: &Version,
    view: &View,
    report: &MissingReport,
    states: &HashMap<usize, String>,
) -> Value {
    let Location { uri, range } = line_of(version, view, &report.place);
    let state = report.place.origin.as_ref().and_then(|origin| states.get(&origin.span.start));
    let summary = match report.status {
        Status::Missing => &format!("missing, {}", ways(report.ranked.len())),
        _ => state.unwrap_or(&report.summary),
    };
    let names = |action: &ActionReport| {
        action.relations.iter().map(|it| it.relation.clone()).collect::<Vec<_>>()
    };
    let suggested: Vec<_> = report.suggestions.iter().map(names).collect();
    let others = report.actions.iter().filter(|action| !suggested.contains(&names(action)));
    let fixes = report.fixes.iter().map(|fix| {
        json!({"id": fix.id, "kind": fix.kind, "title": fix.title, "why": fix.why, "add": fix.add, "remove": fix.remove})
    });
    json!({
        "sub": report.relation.sub,
        "sup": report.relation.sup,
        "uri": uri,
        "range": range,
        "term": term(version, view, &report.relation.sub),
        "status": report.status,
        "summary": summary,
        "message": report.summary,
        "complete": report.complete,
        "actions": Value::from_iter(report.suggestions.iter().chain(others).chain(&report.review).map(action)),
        "fixes": Value::from_iter(fixes),
        "ranked": report.ranked,
    })
}

fn unwanted(version: &Version, view: &View, report: &UnwantedReport) -> Value {
    let Location { uri, range } = line_of(version, view, &report.place);
    json!({
        "sub": report.relation.sub,
        "sup": report.relation.sup,
        "uri": uri,
        "range": range,
        "term": term(version, view, &report.relation.sub),
        "status": report.status,
        "summary": format!("unwanted, {}", ways(report.ranked.len())),
        "message": report.summary,
        "complete": report.complete,
        "question": report.question,
        "ranked": report.ranked,
    })
}

fn action(action: &ActionReport) -> Value {
    let titles: Vec<_> = action.relations.iter().map(|it| it.relation.to_string()).collect();
    let relations = action.relations.iter().map(|it| {
        let IsA { sub, sup, .. } = &it.relation;
        json!({"sub": sub, "sup": sup, "mark": it.correct.then_some("correct"), "holds": it.entailed})
    });
    let why = action.why.as_deref().unwrap_or_default();
    json!({"title": titles.join(", "), "why": why, "relations": Value::from_iter(relations)})
}

pub(crate) async fn choices(session: &Session, params: Addressed<Step>) -> Result<Value> {
    let version = session.addressed(&params)?;
    let step = execute::choices(&version, params.about.into()).await?;
    let commands =
        step.choices.into_iter().map(|it| to_proto::command(&version, it.title, it.effect));
    let commands: Vec<_> = commands.collect();
    Ok(
        json!({"version": version.number, "prompt": step.prompt, "details": step.details, "choices": commands}),
    )
}

pub(crate) async fn source_target(session: &Session, params: Addressed<Panels>) -> Result<Value> {
    fn graph(graph: ConceptGraph) -> Value {
        let nodes = graph.concepts.iter().enumerate();
        let nodes = nodes.map(|(index, name)| json!({"name": name, "inQuestion": index == 0}));
        let total = graph.concepts.len() + graph.omitted;
        json!({"nodes": Value::from_iter(nodes), "edges": graph.edges, "total": total, "found": graph.found})
    }
    answer(session, params, |view, Panels { relation, find }, cancel| {
        let sets = alc_ide::source_target(view, &relation, find.as_deref(), cancel)?;
        Ok(json!({"relation": relation, "source": graph(sets.source), "target": graph(sets.target)}))
    })
    .await
}

pub(crate) async fn preview(session: &Session, params: Addressed<Change>) -> Result<Value> {
    answer(session, params, |view, change, cancel| {
        let preview = match change {
            Change::Relations { relations } => alc_ide::preview(view, &relations, cancel)?,
            Change::Fix { fix } => alc_ide::preview_fix(view, &fix, cancel)?,
        };
        Ok(json!({
            "objection": preview.objection,
            "gained": preview.gained,
            "gainedCount": preview.gained_count,
            "lost": preview.lost,
            "lostCount": preview.lost_count,
            "gainedRestrictions": preview.gained_restrictions,
            "lostRestrictions": preview.lost_restrictions,
            "equivalences": preview.equivalent,
            "repairs": preview.also_repairs,
            "complete": preview.complete,
        }))
    })
    .await
}

pub(crate) async fn explain(session: &Session, params: Addressed<Relation>) -> Result<Value> {
    answer(session, params, |view, Relation { relation }, cancel| {
        let explanation = alc_ide::explain(view, &relation, cancel)?;
        let mut fields = json!(explanation);
        fields["markdown"] = explanation.markdown().into();
        Ok(fields)
    })
    .await
}

pub(crate) async fn completion_graph(
    session: &Session,
    params: Addressed<Relation>,
) -> Result<Value> {
    answer(session, params, |view, Relation { relation }, cancel| {
        let trace = alc_ide::trace(view, &relation, Default::default(), cancel)?;
        let mut fields = json!(trace);
        fields["dot"] = trace.dot().into();
        Ok(fields)
    })
    .await
}

/// Runs `job` on the addressed document, and adds the version to its object.
async fn answer<T: Send + 'static>(
    session: &Session,
    params: Addressed<T>,
    job: fn(&View, T, &Cancel) -> std::result::Result<Value, Refusal>,
) -> Result<Value> {
    let version = session.addressed(&params)?;
    let answer = version
        .reason(move |_, view, cancel| job(view, params.about, cancel).map_err(errors::refused));
    let mut fields = answer.await?;
    fields["version"] = version.number.into();
    Ok(fields)
}
