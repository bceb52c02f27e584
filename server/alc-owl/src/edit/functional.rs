//! Adds and removes axioms in functional syntax, where Protégé would have put them.

use alc_logic::FileId;
use alc_syntax::TextEdit;

use super::layout::Layout;
use super::sections::{self, Sections};
use super::statements::{Listing, check_legible, node_id, written_operands};
use super::{Plan, annotations};
use crate::error::Result;
use crate::export::functional::abbreviated;
use crate::owl::show::{self, Printer};
use crate::owl::{Iri, Kind, Sort, Term, Vocabulary};
use crate::read::functional::{Item, Parser};
use crate::{ImportsClosure, lines};

pub(super) fn edits(
    closure: &ImportsClosure,
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    plan.add.iter().try_for_each(check_legible)?;
    let mut parser = Parser::new(text, FileId::OWN, vocabulary);
    parser.header()?;
    let items = std::iter::from_fn(|| parser.item().transpose()).collect::<Result<Vec<_>>>()?;
    let (end, prefixes) = (parser.end, parser.scanner.declared);
    let annotations = annotations::terms(plan, &prefixes, vocabulary)?;
    let sections = Sections::of(text, &items, end, &prefixes, vocabulary);
    let layout = Layout::plain(text);
    let listing = Listing::new(layout, &items, plan);
    let editor = Editor { layout, listing: &listing, prefixes: &prefixes, vocabulary, end };
    let undeclared = annotations::undeclared(&annotations, vocabulary);
    let mut edits = Vec::from_iter(undeclared.into_iter().map(|it| editor.declare(it)));
    let annotations: String = annotations.iter().map(|it| editor.print(it) + " ").collect();
    for (item, heir) in &listing.replaced {
        let own = &text[item.annotations.clone()];
        let all = [own, if own.is_empty() { "" } else { " " }, &annotations].concat();
        edits.push(TextEdit::replace(item.span.clone(), editor.annotated(heir, &all)));
    }
    let mut fresh = listing.fresh.clone();
    fresh.sort_by_key(|axiom| editor.order(axiom));
    let (mut homeless, mut general) = (Vec::new(), Vec::new());
    for axiom in fresh {
        let line = editor.annotated(axiom, &annotations);
        let owners = sections::owners(axiom, vocabulary);
        match (owners.iter().find_map(|&it| sections.find(it, &listing.kept)), owners.first()) {
            _ if sections.is_empty() => edits.push(editor.insert(axiom, &line)),
            (Some((heading, block)), _) if block.is_empty() => edits
                .push(TextEdit::insert(heading, lines::ending(text, heading).repeat(2) + &line)),
            (Some((_, block)), _) => edits.push(editor.insert_among(axiom, &line, &block)),
            (None, Some(&owner)) => homeless.push((owner, line)),
            (None, None) => general.push(editor.append(&line)),
        }
    }
    let title = |iri| {
        let id = editor.print(&Term::Iri(iri));
        format!("{id} ({})", closure.namer.label(iri, vocabulary).unwrap_or(id.as_str().into()))
    };
    edits.extend(sections.open(homeless, &listing.kept, title, vocabulary));
    edits.extend(general);
    edits.extend(sections.removals(&listing, vocabulary));
    Ok(edits)
}

struct Editor<'a> {
    layout: Layout<'a>,
    listing: &'a Listing<'a>,
    prefixes: &'a [(&'a str, &'a str)],
    vocabulary: &'a Vocabulary,
    /// Where the parenthesis that closes the ontology stands.
    end: usize,
}

impl Editor<'_> {
    /// As the file does.
    fn spell(&self, iri: Iri) -> String {
        if let Some(id) = node_id(iri, self.vocabulary) {
            return format!("_:{id}");
        }
        let (iri, text) = (self.vocabulary.text(iri), self.layout.text);
        let full = format!("<{iri}>");
        let short = abbreviated(iri, self.prefixes);
        short.filter(|short| text.contains(short) || !text.contains(&full)).unwrap_or(full)
    }

    fn print(&self, term: &Term) -> String {
        let operands = match term.parts() {
            None => return Printer(&|iri| self.spell(iri).into()).functional(term),
            Some((Kind::HasKey, [class, keys @ ..])) => {
                let is_data =
                    |key: &Term| key.iri().is_some_and(|it| self.vocabulary.is_data_property(it));
                let group = |data| {
                    let keys = keys.iter().filter(|key| is_data(key) == data);
                    format!("({})", Vec::from_iter(keys.map(|key| self.print(key))).join(" "))
                };
                vec![self.print(class), group(false), group(true)]
            }
            Some((kind, operands)) => {
                show::each(kind, written_operands(kind, operands), |it| self.print(it))
            }
        };
        format!("{}({})", term.parts().map_or("", |(kind, _)| kind.keyword()), operands.join(" "))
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

    /// After all else, where the axioms stand that belong to no section.
    fn append(&self, line: &str) -> TextEdit {
        match self.listing.kept.last() {
            Some(last) if !self.layout.starts_line(self.end) => self.listing.after(last, line),
            _ => self.layout.above(self.end, &self.layout.gap(self.end), line),
        }
    }

    /// In its place among the axioms of one term, of which there is at least one.
    fn insert_among(&self, axiom: &Term, line: &str, block: &[&Item]) -> TextEdit {
        match block.iter().rfind(|item| self.order(&item.term) <= self.order(axiom)) {
            Some(item) => self.listing.after(item, line),
            None => self.listing.before(block[0], line),
        }
    }

    /// Into a file without sections.
    fn insert(&self, axiom: &Term, line: &str) -> TextEdit {
        let items = &self.listing.kept;
        let owner = axiom.owners().map(|(_, iri)| iri).find(|iri| !iri.is_built_in());
        let is_alike = |item: &&Item| owner.is_some_and(|it| sections::is_about(&item.term, it));
        match (Vec::from_iter(items.iter().copied().filter(is_alike)).as_slice(), items.last()) {
            ([], Some(last)) => self.listing.after(last, line),
            ([], None) => self.append(line),
            (block, _) => self.insert_among(axiom, line, block),
        }
    }

    fn declare(&self, property: Iri) -> TextEdit {
        let line = self.print(&annotations::declaration(property));
        self.listing.declare(property, &line, self.vocabulary).unwrap_or_else(|| self.append(&line))
    }
}
