//! Names that the file lacks, likely typos, and retired terms; each with the name to put in its place.

use alc_document::{Document, Usage};
use alc_logic::{Axiom, Origin, Symbol};
use alc_project::{Mark, Project, UnknownName};
use alc_syntax::{Sort, Tag};
use rustc_hash::FxHashMap;

use crate::data::{Code, CodeAction, Diagnostic, Effect, Span, TextEdit, own_span, touches};
use crate::names::MOST_GUESSES;
use crate::view::View;

/// A use of a retired term.
struct Retired {
    origin: Origin,
    name: String,
    replacements: Vec<String>,
}

pub(super) fn unknown_names(view: &View, marks: &[&Mark]) -> Vec<Diagnostic> {
    let unknown = marks.iter().flat_map(|mark| &mark.unknown).enumerate();
    let diagnose = |(index, it): (usize, &UnknownName)| {
        let message = view.names.lacks(it.sort, &it.name, index < MOST_GUESSES);
        Diagnostic::new(Code::UnknownName, it.origin.clone(), message)
    };
    unknown.map(diagnose).collect()
}

pub(super) fn name_warnings(view: &View) -> impl Iterator<Item = Diagnostic> {
    let typos = view.typos().iter().map(|typo| {
        Diagnostic::new(
            Code::UnknownName,
            Some(Origin::own(typo.span.clone())),
            typo.message.clone(),
        )
    });
    typos.chain(retired_uses(view).into_iter().map(|Retired { origin, name, replacements }| {
        let replacements: Vec<_> = replacements.iter().map(|name| view.names.spell(name)).collect();
        let advice = if replacements.is_empty() {
            String::new()
        } else {
            format!("; it is replaced by {}", replacements.join(" or "))
        };
        Diagnostic::new(
            Code::Obsolete,
            Some(origin),
            format!("{} is obsolete{advice}", view.names.spell(&name)),
        )
    }))
}

fn retired_uses(view: &View) -> Vec<Retired> {
    view.project.document().map_or_else(|| retired_in_axioms(&view.project), retired_in_text)
}

fn retired_in_axioms(project: &Project) -> Vec<Retired> {
    let (ontology, terms, mut uses) = (project.ontology(), project.terms(), Vec::new());
    let retired = project.glossary().iter().filter(|(_, entity)| entity.is_obsolete);
    let retired: FxHashMap<_, _> = retired.collect();
    if retired.is_empty() {
        return uses;
    }
    for id in ontology.axiom_ids().filter(|&id| !project.defines_goal(id)) {
        let subject = match *ontology.axiom(id) {
            Axiom::SubClass(left, _) | Axiom::Equivalent(left, _) => terms.as_name(left),
            _ => None,
        };
        let mut named = Vec::new();
        ontology.axiom(id).for_each_symbol(terms, &mut |symbol| {
            if let Some(entity) = retired.get(&symbol)
                && Some(symbol) != subject.map(Symbol::Name)
                && !named.contains(&symbol)
                && let Some(origin) = project.origin(id)
            {
                named.push(symbol);
                let name = |&symbol: &Symbol| terms.symbol(symbol).to_owned();
                let replacements = entity.replaced_by.iter().map(name).collect();
                uses.push(Retired { origin, name: name(&symbol), replacements });
            }
        });
    }
    uses
}

/// Each mention, and the replacements as they are written, even if the file lacks them.
fn retired_in_text(document: &Document) -> Vec<Retired> {
    let mut uses = Vec::new();
    for note in document.notes(Tag::Obsolete) {
        let annotations = document
            .file()
            .item_at(note.span.start)
            .into_iter()
            .flat_map(|item| item.annotations());
        let names = annotations
            .filter(|annotation| annotation.span() == note.span)
            .flat_map(|annotation| annotation.names());
        let names: Vec<String> = names.map(|name| name.text().into()).collect();
        let (Some(Some(symbol)), [name, replacements @ ..]) = (note.symbols.first(), &names[..])
        else {
            continue;
        };
        let mentions = document.mentions(*symbol).filter(|mention| mention.usage == Usage::Other);
        uses.extend(mentions.map(|mention| Retired {
            origin: Origin::own(mention.span),
            name: name.clone(),
            replacements: replacements.to_vec(),
        }));
    }
    uses
}

/// The quick fixes for this file's diagnostics on `lines`.
pub(crate) fn name_actions(view: &View, document: &Document, lines: &Span) -> Vec<CodeAction> {
    let mut actions = Vec::new();
    let mut offer = |code, span: &Span, sort, names: &[String]| {
        for (rank, name) in names.iter().enumerate() {
            let spelled = document.spell(sort, name);
            let edit = TextEdit::replace(span.clone(), &spelled);
            actions.push(
                CodeAction::quick_fix(format!("Change to {spelled}"), Effect::Edit(vec![edit]))
                    .answering(code, span, rank == 0),
            );
        }
    };
    let unknown = view.marks().flat_map(|mark| &mark.unknown);
    let placed = unknown.filter_map(|it| Some((it, own_span(&it.origin)?)));
    for (it, span) in placed.filter(|(_, span)| touches(span, lines)).take(MOST_GUESSES) {
        offer(Code::UnknownName, span, it.sort, &view.names.probably_meant(it.sort, &it.name));
    }
    // Both take a pass over the file, which a request on an annotation's line can do without.
    let file = document.file();
    if !file
        .items_from(lines.start)
        .take_while(|item| item.span().start <= lines.end)
        .any(|item| item.statement().is_some())
    {
        return actions;
    }
    for retired in retired_uses(view).iter().filter(|retired| touches(&retired.origin.span, lines))
    {
        offer(Code::Obsolete, &retired.origin.span, Sort::Concept, &retired.replacements);
    }
    for typo in view.typos().iter().filter(|typo| touches(&typo.span, lines)) {
        let action = CodeAction::quick_fix(
            typo.fix.title.clone(),
            Effect::Edit(vec![typo.fix.edit.clone()]),
        );
        actions.push(action.answering(Code::UnknownName, &typo.span, true));
    }
    actions
}
