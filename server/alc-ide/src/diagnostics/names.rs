//! Names that the file lacks, likely typos, and retired terms; each with the name to put in its place.

use alc_document::Usage;
use alc_syntax::{Sort, Tag};

use crate::language::{Typo, likely_typos};
use crate::names::probably_meant;
use crate::snapshot::touches;
use crate::{Analysis, Code, CodeAction, Diagnostic, Effect, Span, TextEdit};

/// Guessing a name takes a pass over all names, so a table for the wrong ontology gets few guesses.
pub(crate) const MOST_GUESSES: usize = 20;

/// A use of a retired term.
struct Retired {
    span: Span,
    name: String,
    replacements: Vec<String>,
}

impl Analysis {
    pub(super) fn unknown_names(&self) -> Vec<Diagnostic> {
        let unknown = self.marks().iter().flat_map(|mark| &mark.unknown).enumerate();
        let diagnose = |(index, (span, sort, name)): (usize, &(Span, Sort, String))| {
            Diagnostic::new(
                Code::UnknownName,
                span.clone(),
                self.lacks(*sort, name, index < MOST_GUESSES),
            )
        };
        unknown.map(diagnose).collect()
    }

    pub(super) fn name_warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let typos = self.typos().iter().map(|typo| {
            Diagnostic::new(Code::UnknownName, typo.span.clone(), typo.message.clone())
        });
        typos.chain(self.retired_uses().into_iter().map(|Retired { span, name, replacements }| {
            let replacements: Vec<_> = replacements.iter().map(|name| self.spell(name)).collect();
            let advice = if replacements.is_empty() {
                String::new()
            } else {
                format!("; it is replaced by {}", replacements.join(" or "))
            };
            Diagnostic::new(
                Code::Obsolete,
                span,
                format!("{} is obsolete{advice}", self.spell(&name)),
            )
        }))
    }

    fn typos(&self) -> &[Typo] {
        self.typos.get_or_init(|| likely_typos(self.document()))
    }

    fn retired_uses(&self) -> Vec<Retired> {
        let (document, mut uses) = (self.document(), Vec::new());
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
            let (Some(Some(symbol)), [name, replacements @ ..]) =
                (note.symbols.first(), &names[..])
            else {
                continue;
            };
            let mentions =
                document.mentions(*symbol).filter(|mention| mention.usage == Usage::Other);
            uses.extend(mentions.map(|mention| Retired {
                span: mention.span,
                name: name.clone(),
                replacements: replacements.to_vec(),
            }));
        }
        uses
    }

    /// The quick fixes for this file's diagnostics on `lines`.
    pub(crate) fn name_actions(&self, lines: &Span) -> Vec<CodeAction> {
        let mut actions = Vec::new();
        let mut offer = |code, span: &Span, sort, names: &[String]| {
            for (rank, name) in names.iter().enumerate() {
                let spelled = self.document().spell(sort, name);
                let edit = TextEdit::replace(span.clone(), &spelled);
                actions.push(
                    CodeAction::quick_fix(format!("Change to {spelled}"), Effect::Edit(vec![edit]))
                        .answering(code, span, rank == 0),
                );
            }
        };
        let unknown = self.marks().iter().flat_map(|mark| &mark.unknown);
        for (span, sort, name) in
            unknown.filter(|(span, ..)| touches(span, lines)).take(MOST_GUESSES)
        {
            offer(Code::UnknownName, span, *sort, &probably_meant(self.document(), *sort, name));
        }
        // Both take a pass over the file, which a request on an annotation's line can do without.
        let file = self.document().file();
        if !file
            .items_from(lines.start)
            .take_while(|item| item.span().start <= lines.end)
            .any(|item| item.statement().is_some())
        {
            return actions;
        }
        for retired in self.retired_uses().iter().filter(|retired| touches(&retired.span, lines)) {
            offer(Code::Obsolete, &retired.span, Sort::Concept, &retired.replacements);
        }
        for typo in self.typos().iter().filter(|typo| touches(&typo.span, lines)) {
            let action = CodeAction::quick_fix(
                typo.fix.title.clone(),
                Effect::Edit(vec![typo.fix.edit.clone()]),
            );
            actions.push(action.answering(Code::UnknownName, &typo.span, true));
        }
        actions
    }
}
