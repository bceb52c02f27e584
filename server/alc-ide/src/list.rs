//! The one list of a missing relation in words, and the ids of its is-a entries.

use alc_analysis::list::{Entry, List};
use alc_analysis::{Analysis, Consequences};
use alc_logic::{Axiom, Name, Relation, Symbol, Terms};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::changes::IS_A;
use crate::data::{Definition, FixReport, IsA, Preview};
use crate::fixes::fix_report;
use crate::preview::preview_of;
use crate::view::View;
use crate::words::evidence::why_suggested;

pub(crate) fn entry_reports(
    view: &View,
    analysis: &Analysis,
    missing: Relation,
    list: &List,
) -> Vec<FixReport> {
    let mut terms = None;
    let report = |entry| match entry {
        Entry::Fix(fix) => {
            fix_report(view, fix, terms.get_or_insert_with(|| view.project.terms().clone()))
        }
        Entry::Suggestion(suggestion, consequences) => {
            let relations = &suggestion.relations;
            Some(FixReport {
                id: id_of(&view.names.all_named(relations)),
                kind: IS_A,
                title: format!("Add {}", view.names.action_title(relations)),
                why: why_suggested(view, analysis, suggestion, missing),
                add: relations
                    .iter()
                    .map(|&it| view.project.printer().in_symbols().relation(it))
                    .collect(),
                remove: Vec::new(),
                relations: view.names.all_named(relations),
                definitions: definitions(view, relations),
                preview: Some(suggestion_preview(view, consequences, missing)),
            })
        }
    };
    list.entries().filter_map(report).collect()
}

pub(crate) fn suggestion_preview(view: &View, found: &Consequences, missing: Relation) -> Preview {
    let mut found = found.clone();
    found.also_repairs.retain(|&it| it != missing);
    preview_of(view, &found)
}

/// What the concepts of `relations` are in prose, each once.
pub(crate) fn definitions(view: &View, relations: &[Relation]) -> Vec<Definition> {
    let mut names: Vec<Name> = Vec::new();
    for name in relations.iter().flat_map(|it| [it.sub, it.sup]) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    let defined = |name| {
        let text = view.project.glossary().get(Symbol::Name(name))?.definition.as_deref()?;
        Some(Definition { concept: view.names.plain(name).to_owned(), text: text.to_owned() })
    };
    names.into_iter().filter_map(defined).collect()
}

/// The is-a relations among `axioms`.
pub(crate) fn stated(axioms: &[Axiom], terms: &Terms) -> Vec<Relation> {
    let relation = |axiom: &Axiom| {
        let &Axiom::SubClass(sub, sup) = axiom else { return None };
        Some(Relation::new(terms.as_name(sub)?, terms.as_name(sup)?))
    };
    axioms.iter().filter_map(relation).collect()
}

/// It spells the relations out, so it needs no search to be found again: `is-a.Ham.Meat`.
fn id_of(relations: &[IsA]) -> String {
    let names = relations.iter().flat_map(|it| [&it.sub, &it.sup]);
    names.fold(IS_A.to_owned(), |id, it| {
        format!("{id}.{}", utf8_percent_encode(it, NON_ALPHANUMERIC))
    })
}

/// `None` for the id of another kind of fix.
pub(crate) fn relations_in(id: &str) -> Option<Vec<IsA>> {
    let names: Vec<_> = id.strip_prefix(IS_A)?.strip_prefix('.')?.split('.').collect();
    let decoded = |name| percent_decode_str(name).decode_utf8_lossy();
    let (pairs, []) = names.as_chunks() else { return None };
    Some(pairs.iter().map(|&[sub, sup]| IsA::new(decoded(sub), decoded(sup))).collect())
}
