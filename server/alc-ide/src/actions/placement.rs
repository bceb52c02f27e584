//! Where `P ⊑ N` goes when the file has only `P ≐ C`: into that definition, or beside it.

use alc_analysis::rewrite::Losses;
use alc_analysis::{Analysis, rewrite};
use alc_document::Placement;
use alc_logic::{Change, Name, Relation, Symbol};
use alc_project::Project;
use alc_reasoner::Cancel;

use crate::changes::{IS_A, edited, effect_of};
use crate::data::{Cancelled, CodeAction, Intent, Plan, Refusal};
use crate::preview::preview_of;
use crate::prose::some_of;
use crate::view::View;
use crate::words::reasons::{merging, validated};

/// Each check classifies again. A long joint action gets separate statements instead.
const MOST_CHECKED_ALONE: usize = 4;

/// One way to put some relations into the text.
#[derive(Clone, Default)]
pub(super) struct Way {
    /// The concepts whose definitions it rewrites.
    pub(super) rewritten: Vec<Name>,
    lost: Losses,
}

/// The quick fixes that add `relations`: the first choice and, if `most` allows, the second.
pub(crate) fn additions(
    view: &View,
    relations: &[Relation],
    most: usize,
    cancel: &Cancel,
) -> Result<Vec<CodeAction>, Cancelled> {
    let Ok(analysis) = view.analysis() else { return Ok(Vec::new()) };
    let defined = rewritable(view, relations);
    let first = first_choice(view, analysis, relations, cancel)?;
    let second = match (most > 1 && !defined.is_empty(), first.rewritten.is_empty()) {
        (false, _) => None,
        (true, false) => Some(Way::default()),
        (true, true) => rewriting(view, analysis, relations, defined.clone(), cancel)?,
    };
    let merges = merging(view, &preview_of(view, &*analysis.consequences(relations, cancel)?));
    let entry = |way: Way| {
        let how = match way.rewritten.len() {
            _ if defined.is_empty() => "",
            0 if relations.len() == 1 => " as a separate statement",
            0 => " beside the definitions",
            1 => " by rewriting the definition",
            _ => " by rewriting the definitions",
        };
        let lost = way.lost.principal.iter().take(2).map(|&lost| view.names.shown(lost));
        let loses =
            (way.lost.count > 0).then(|| format!("loses {}", some_of(lost, way.lost.count)));
        let remarks: String = validated(view, analysis, relations)
            .into_iter()
            .chain(merges.clone())
            .chain(loses)
            .map(|remark| format!(" ({remark})"))
            .collect();
        let title = format!("Add {}{how}{remarks}", view.names.action_title(relations));
        let intent = Intent::Repair { relations: view.names.all_named(relations) };
        let plan = || addition(&view.project, relations, &way.rewritten, &[]);
        CodeAction::quick_fix(title, effect_of(&view.project, intent, plan))
    };
    Ok([first].into_iter().chain(second).map(entry).collect())
}

/// The edits that add `relations`, by way of the definitions of the concepts that are `rewritten`.
pub(super) fn addition(
    project: &Project,
    relations: &[Relation],
    rewritten: &[Name],
    annotations: &[(String, String)],
) -> Result<Plan, Refusal> {
    if let Some(document) = project.document() {
        let placement =
            |name| if rewritten.contains(&name) { Placement::Rewrite } else { Placement::Separate };
        return Ok(Plan { edits: document.add(relations, placement), ..Plan::default() });
    }
    let add = relations.iter().map(|relation| relation.axiom(project.terms())).collect();
    edited(project, IS_A, &Change { add, remove: Vec::new() }, project.terms(), annotations)
}

/// Rewrites what loses nothing and has no IRI: a published definition also classifies terms yet to come.
pub(super) fn first_choice(
    view: &View,
    analysis: &Analysis,
    relations: &[Relation],
    cancel: &Cancel,
) -> Result<Way, Cancelled> {
    let mut unpublished = rewritable(view, relations);
    unpublished.retain(|&name| view.project.glossary().iri(Symbol::Name(name)).is_none());
    let lossless = |names: Vec<Name>| {
        Ok(rewriting(view, analysis, relations, names, cancel)?.filter(|way| way.lost.count == 0))
    };
    let mut best = Way::default();
    if unpublished.is_empty() {
        return Ok(best);
    }
    if let Some(all) = lossless(unpublished.clone())? {
        return Ok(all);
    }
    for name in unpublished.into_iter().take(MOST_CHECKED_ALONE) {
        best = lossless([&best.rewritten[..], &[name]].concat())?.unwrap_or(best);
    }
    Ok(best)
}

fn rewritable(view: &View, relations: &[Relation]) -> Vec<Name> {
    let mut names: Vec<_> = relations.iter().map(|relation| relation.sub).collect();
    names.sort_by_key(|&name| view.names.plain(name));
    names.dedup();
    names.retain(|&name| view.project.document().is_some_and(|it| it.rewritable(name).is_some()));
    names
}

/// `None` where it repairs less than the separate statements do, or that could not be decided.
fn rewriting(
    view: &View,
    analysis: &Analysis,
    relations: &[Relation],
    rewritten: Vec<Name>,
    cancel: &Cancel,
) -> Result<Option<Way>, Cancelled> {
    let change =
        || view.project.change_of(&addition(&view.project, relations, &rewritten, &[]).ok()?.edits);
    let lost = rewrite::losses(analysis, relations, &rewritten, change, cancel)?;
    Ok(lost.map(|lost| Way { rewritten, lost }))
}
