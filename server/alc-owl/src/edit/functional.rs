//! Adds and removes axioms in functional syntax, where Protégé would have put them.

use alc_syntax::TextEdit;

use super::sections::{self, Sections};
use super::{Plan, annotations, gap, line_removal};
use crate::error::Result;
use crate::export::functional::abbreviated;
use crate::owl::show::Printer;
use crate::owl::{EntityKind, Iri, Kind, Sort, Term, Vocabulary, iri};
use crate::read::functional::{Item, Parser};
use crate::{ImportsClosure, lines};

pub(super) fn edits(
    closure: &ImportsClosure,
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    let mut parser = Parser::new(text, alc_logic::FileId::OWN, vocabulary);
    parser.header()?;
    let items = std::iter::from_fn(|| parser.item().transpose()).collect::<Result<Vec<_>>>()?;
    let (end, prefixes) = (parser.end, parser.scanner.declared);
    let mut properties = Vec::new();
    for (name, _) in plan.annotations {
        properties.push(annotations::property(name, &prefixes, vocabulary)?);
    }
    let sections = Sections::of(text, &items, end, &prefixes, vocabulary);
    let editor = Editor { text, prefixes: &prefixes, vocabulary, end };
    let annotation = |(&property, (_, value)): (&Iri, &(String, String))| {
        editor.print(&Kind::Annotation.of([property.into(), Term::text(value)])) + " "
    };
    let annotations: String = properties.iter().zip(plan.annotations).map(annotation).collect();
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
    if !plan.add.is_empty() {
        edits.splice(0..0, editor.declarations(properties, &kept));
    }
    let mut homeless = Vec::new();
    for axiom in add {
        let line = editor.annotated(axiom, &annotations);
        match sections::owner(axiom) {
            _ if sections.is_empty() => edits.push(editor.insert(axiom, line, &kept)),
            None => edits.push(editor.append(line)),
            Some(owner) => match sections.find(owner, &kept) {
                Some((heading, items)) => {
                    edits.push(editor.insert_under(heading, axiom, line, &items))
                }
                None => homeless.push((owner, line)),
            },
        }
    }
    let title = |iri| {
        let id = editor.print(&Term::Iri(iri));
        format!("{id} ({})", closure.namer.label(iri, vocabulary).unwrap_or(id.as_str().into()))
    };
    edits.extend(sections.open(homeless, &kept, title, vocabulary));
    Ok(edits)
}

struct Editor<'a> {
    text: &'a str,
    prefixes: &'a [(&'a str, &'a str)],
    vocabulary: &'a Vocabulary,
    /// Where the parenthesis that closes the ontology stands.
    end: usize,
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

    fn gap(&self, item: &Item) -> String {
        if self.starts_line(item) { gap(self.text, &item.span) } else { " ".into() }
    }

    fn before(&self, item: &Item, line: String) -> TextEdit {
        TextEdit::insert(item.span.start, line + &self.gap(item))
    }

    fn after(&self, item: &Item, line: String) -> TextEdit {
        match self.rest_of_line(item).chars().next() {
            None | Some('#') => TextEdit::insert(
                lines::end(self.text, item.span.end).0,
                gap(self.text, &item.span) + &line,
            ),
            Some(_) => TextEdit::insert(item.span.end, self.gap(item) + &line),
        }
    }

    /// After all else, where the axioms stand that belong to no section.
    fn append(&self, line: String) -> TextEdit {
        TextEdit::insert(self.end, line + lines::ending(self.text, self.end))
    }

    /// In its place among the axioms of one term, of which there is at least one.
    fn insert_among(&self, axiom: &Term, line: String, block: &[&Item]) -> TextEdit {
        match block.iter().rfind(|item| self.order(&item.term) <= self.order(axiom)) {
            Some(item) => self.after(item, line),
            None => self.before(block[0], line),
        }
    }

    /// Into the section whose heading ends at `heading`.
    fn insert_under(
        &self,
        heading: usize,
        axiom: &Term,
        line: String,
        block: &[&Item],
    ) -> TextEdit {
        match block {
            [] => TextEdit::insert(heading, lines::ending(self.text, heading).repeat(2) + &line),
            _ => self.insert_among(axiom, line, block),
        }
    }

    /// Into a file without sections.
    fn insert(&self, axiom: &Term, line: String, items: &[&Item]) -> TextEdit {
        let subject = axiom.subject().filter(|iri| !iri.is_built_in());
        let is_alike =
            |item: &&Item| subject.is_some_and(|iri| sections::is_about(&item.term, iri));
        match (Vec::from_iter(items.iter().copied().filter(is_alike)).as_slice(), items.last()) {
            ([], Some(last)) => self.after(last, line),
            ([], None) => TextEdit::insert(self.end, line),
            (block, _) => self.insert_among(axiom, line, block),
        }
    }

    /// Declares those of the annotation properties that neither OWL nor any file declares.
    fn declarations(&self, mut properties: Vec<Iri>, items: &[&Item]) -> Vec<TextEdit> {
        let key = |iri| sections::sort_key(self.vocabulary.text(iri));
        properties.retain(|&iri| {
            !iri::is_reserved(self.vocabulary.text(iri))
                && !self.vocabulary.entity(iri).is(EntityKind::AnnotationProperty)
        });
        properties.sort_by_key(|&iri| key(iri));
        properties.dedup();
        let top = items.iter().position(|item| {
            !matches!(item.term.parts(), Some((Kind::Import | Kind::Annotation, _)))
        });
        let (header, body) = items.split_at(top.unwrap_or(items.len()));
        let declare = |property: Iri| {
            let entity = Kind::AnnotationProperty.of([property.into()]);
            let line = self.print(&Kind::Declaration.of([entity]));
            // Protégé declares annotation properties after all else but datatypes.
            let leading = body.iter().map_while(|item| match item.term.parts()? {
                (Kind::Declaration, [entity]) => Some((item, entity.parts()?.0, entity.subject()?)),
                _ => None,
            });
            let precedes = |&(_, kind, iri): &(_, Kind, Iri)| match kind {
                Kind::AnnotationProperty => key(iri) < key(property),
                _ => kind != Kind::Datatype,
            };
            let before = leading.filter(precedes).last().map(|(item, ..)| item);
            match (before.or(header.last()), body.first()) {
                (Some(item), _) => self.after(item, line),
                (None, Some(item)) => self.before(item, line),
                (None, None) => self.append(line),
            }
        };
        properties.into_iter().map(declare).collect()
    }
}
