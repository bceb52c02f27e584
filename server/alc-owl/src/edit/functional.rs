//! Adds and removes axioms in functional syntax, where Protégé would have put them.

use alc_syntax::TextEdit;

use super::{Plan, gap, line_removal};
use crate::error::{Error, Result};
use crate::export::functional::abbreviated;
use crate::lines;
use crate::owl::show::Printer;
use crate::owl::{Iri, Kind, Sort, Term, Vocabulary, iri};
use crate::read::functional::{Item, Parser};

pub(super) fn edits(
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    let mut parser = Parser::new(text, 0, vocabulary);
    parser.header()?;
    let items = std::iter::from_fn(|| parser.item().transpose()).collect::<Result<Vec<_>>>()?;
    let (end, prefixes) = (parser.end, parser.declared);
    let mut annotations = String::new();
    for (name, value) in plan.annotations {
        let property = vocabulary.intern(&property(name, &prefixes)?);
        let annotation = Kind::Annotation.of([property.into(), Term::text(value)]);
        annotations += &(Editor { text, prefixes: &prefixes, vocabulary }.print(&annotation) + " ");
    }
    let editor = Editor { text, prefixes: &prefixes, vocabulary };
    let (removed, mut kept): (Vec<_>, Vec<_>) =
        items.iter().partition(|item| plan.remove.contains(&item.term));
    let mut add = Vec::from_iter(&plan.add);
    add.sort_by_key(|axiom| editor.order(axiom));
    let mut edits = Vec::new();
    for item in removed {
        let kind = |axiom: &Term| axiom.parts().map(|(kind, _)| kind);
        let heirs = (0..add.len()).filter(|&index| add[index].subject() == item.term.subject());
        edits.push(match heirs.min_by_key(|&index| kind(add[index]) != kind(&item.term)) {
            // The new axiom takes the old one's place, and its annotations.
            Some(heir) => {
                kept.push(item);
                let own = &text[item.annotations.clone()];
                let all = if own.is_empty() {
                    annotations.clone()
                } else {
                    format!("{own} {annotations}")
                };
                TextEdit::replace(item.span.clone(), editor.annotated(add.remove(heir), &all))
            }
            None if editor.starts_line(item) && editor.rest_of_line(item).is_empty() => {
                line_removal(text, &item.span)
            }
            None => TextEdit::delete(item.span.clone()),
        });
    }
    kept.sort_by_key(|item| item.span.start);
    edits.extend(
        add.into_iter()
            .map(|axiom| editor.insert(axiom, editor.annotated(axiom, &annotations), &kept, end)),
    );
    Ok(edits)
}

/// A bare name is a property of `oboInOwl`, as it is among the qualifiers of an OBO clause.
fn property(name: &str, prefixes: &[(&str, &str)]) -> Result<String> {
    let Some((prefix, local)) = name.split_once(':') else {
        return Ok([iri::OBO_IN_OWL, name].concat());
    };
    let mut known =
        prefixes.iter().chain(&iri::STANDARD_PREFIXES).chain(&[("oboInOwl", iri::OBO_IN_OWL)]);
    match known.find(|(known, _)| *known == prefix) {
        Some((_, space)) => Ok([space, local].concat()),
        None if local.starts_with("//") => Ok(name.into()),
        None => Err(Error::new(format!(
            "the file declares no prefix `{prefix}:`; give the annotation property's whole IRI"
        ))),
    }
}

struct Editor<'a> {
    text: &'a str,
    prefixes: &'a [(&'a str, &'a str)],
    vocabulary: &'a Vocabulary,
}

impl Editor<'_> {
    /// Spells each IRI as the file does.
    fn print(&self, term: &Term) -> String {
        let spell = |iri: Iri| {
            let iri = self.vocabulary.text(iri);
            let full = format!("<{iri}>");
            let short = abbreviated(iri, self.prefixes);
            short
                .filter(|short| self.text.contains(short) || !self.text.contains(&full))
                .unwrap_or(full)
                .into()
        };
        Printer(&spell).functional(term)
    }

    fn annotated(&self, axiom: &Term, annotations: &str) -> String {
        self.print(axiom).replacen('(', &format!("({annotations}"), 1)
    }

    /// Protégé's order within the block of one term.
    fn order(&self, term: &Term) -> (u8, bool, &str) {
        let (rank, other) = match term.parts() {
            Some((Kind::EquivalentClasses, _)) => (1, None),
            Some((Kind::SubClassOf | Kind::SubObjectPropertyOf, [_, sup])) => (2, sup.iri()),
            Some((kind, _)) if kind.sort() == Sort::Axiom => (3, None),
            _ => (0, None),
        };
        (rank, other.is_none(), other.map_or("", |iri| self.vocabulary.text(iri)))
    }

    fn rest_of_line(&self, item: &Item) -> &str {
        self.text[item.span.end..lines::end(self.text, item.span.end).0].trim()
    }

    fn starts_line(&self, item: &Item) -> bool {
        self.text[lines::start(self.text, item.span.start)..item.span.start].trim().is_empty()
    }

    fn insert(&self, axiom: &Term, line: String, items: &[&Item], end: usize) -> TextEdit {
        let gap = |item: &Item| {
            if self.starts_line(item) { gap(self.text, &item.span) } else { " ".into() }
        };
        // Declarations stand apart, at the top.
        let subject = axiom.subject().filter(|iri| !iri.is_built_in());
        let is_alike = |item: &&Item| {
            let is_declaration = matches!(item.term.parts(), Some((Kind::Declaration, _)));
            subject.is_some() && item.term.subject() == subject && !is_declaration
        };
        let block = || items.iter().copied().filter(is_alike);
        let before = block().rfind(|item| self.order(&item.term) <= self.order(axiom));
        if let (None, Some(next)) = (before, block().next()) {
            return TextEdit::insert(next.span.start, line + &gap(next));
        }
        let Some(before) = before.or(items.last().copied()) else {
            return TextEdit::insert(end, line);
        };
        match self.rest_of_line(before).chars().next() {
            None | Some('#') => TextEdit::insert(
                lines::end(self.text, before.span.end).0,
                super::gap(self.text, &before.span) + &line,
            ),
            Some(_) => TextEdit::insert(before.span.end, gap(before) + &line),
        }
    }
}
