//! From a change of axioms to edits of the project's own file, in any format.

use alc_document::fix_key;
use alc_logic::{Axiom, AxiomId, Change, Concept, Terms};
use alc_project::{Edit, Project, Recording};
pub(crate) use alc_rank::IS_A;

use crate::data::{Effect, Intent, Plan, Refusal};

/// `annotations` are for each axiom that is added.
pub(crate) fn edited(
    project: &Project,
    kind: &str,
    change: &Change,
    terms: &Terms,
    annotations: &[(String, String)],
) -> Result<Plan, Refusal> {
    let Edit { edits, upstream } = project.edit(change, terms, &Recording { kind, annotations })?;
    Ok(Plan { edits, upstream, ..Plan::default() })
}

/// An `.alc` file is edited cheaply. Another is read back to check the edit, so that waits until the
/// `intent` is chosen.
pub(crate) fn effect_of(
    project: &Project,
    intent: Intent,
    plan: impl FnOnce() -> Result<Plan, Refusal>,
) -> Effect {
    let plan = project.document().and_then(|_| plan().ok());
    plan.map_or(Effect::Intent(intent), |plan| Effect::Edit(plan.edits))
}

/// In `.alc`, a fix has the id of the record that its edits write, so one id both applies and
/// revokes it.
pub(crate) fn fix_id(
    project: &Project,
    kind: &str,
    change: &Change,
    terms: &Terms,
) -> Option<String> {
    match project.document() {
        Some(document) => document.fix_id(kind, change, terms),
        None => Some(format!("{kind}-{}", digest(project, change, terms))),
    }
}

/// By the statements before and after, as a record would have it.
fn digest(project: &Project, change: &Change, terms: &Terms) -> String {
    let printer = project.printer_for(terms).in_symbols();
    let statement = |id| printer.axiom(project.ontology().axiom(id));
    if let ([Axiom::SubClass(owner, gained)], []) = (&change.add[..], &change.remove[..])
        && let Some(sole) = sole_inclusion(project, *owner)
    {
        let old = statement(sole);
        return fix_key([[&*old, &format!("{old} ⊓ {}", printer.concept(*gained))]]);
    }
    let mut added = change.add.iter().map(|axiom| printer.axiom(axiom));
    let replaced = |&id| [statement(id), added.next().unwrap_or_default()];
    let mut sites: Vec<_> = change.remove.iter().map(replaced).collect();
    sites.extend(added.map(|new| [String::new(), new]));
    fix_key(sites.iter().map(|[old, new]| [&**old, &**new]))
}

/// The statement that takes a further conjunct, where all that is said of `owner` stands in one `⊑`.
fn sole_inclusion(project: &Project, owner: Concept) -> Option<AxiomId> {
    let ontology = project.ontology();
    let is_about =
        |&id: &AxiomId| matches!(*ontology.axiom(id), Axiom::SubClass(sub, _) if sub == owner);
    let mut inclusions = ontology.axiom_ids().filter(is_about);
    inclusions.next().filter(|_| inclusions.next().is_none())
}
