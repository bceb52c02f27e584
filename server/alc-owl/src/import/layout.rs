//! Lays an ontology out as text: roles, concepts and individuals, each with all that is said of it.

use alc_document::{Printer, sort_of};
use alc_logic::{Axiom, Glossary, Symbol, Terms, Unread};
use alc_syntax::{Sort, Tag, quote_with, spell};

use super::order::Sorter;
use crate::ImportsClosure;
use crate::names::tidy;

/// In the order in which lines stand under a declaration.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Definition,
    Parent,
    Other,
    Note,
}

/// The block after those of all entities.
const GENERAL: usize = usize::MAX;

pub(super) fn text(closure: &ImportsClosure) -> String {
    let ontology = closure.ontology();
    let mut terms = ontology.terms.clone();
    let axioms =
        Vec::from_iter(ontology.axioms.iter().flat_map(|it| Sorter(&mut terms).axioms(it)));
    let layout = Layout::new(closure, &terms);
    let mut lines = Vec::from_iter(axioms.iter().map(|axiom| layout.line(axiom)));
    lines.sort_unstable();
    lines.dedup();
    let mut lines = lines.into_iter().peekable();

    let lost =
        |iri: &String| format!("# {} {}\n", Tag::UnreadImport.spelling(), quoted(&tidy(iri)));
    let mut text = String::from_iter(closure.unread_imports.iter().map(lost));
    for (block, &symbol) in layout.entities.iter().enumerate() {
        text.extend((!text.is_empty()).then_some('\n'));
        layout.declare(symbol, &mut text);
        while let Some((.., line)) = lines.next_if(|(own, ..)| *own == block) {
            text.extend([&line, "\n"]);
        }
    }
    text.extend((!text.is_empty() && lines.peek().is_some()).then_some('\n'));
    text.extend(lines.map(|(.., line)| line + "\n"));
    text
}

struct Layout<'a> {
    closure: &'a ImportsClosure,
    terms: &'a Terms,
    glossary: &'a Glossary,
    /// Those that have an IRI, in the order of their blocks.
    entities: Vec<Symbol>,
    /// By [`Symbol::slot`].
    blocks: Vec<usize>,
}

impl<'a> Layout<'a> {
    fn new(closure: &'a ImportsClosure, terms: &'a Terms) -> Self {
        let glossary = closure.glossary();
        let described = glossary.iter().filter(|(_, entity)| entity.iri.is_some());
        let mut entities = Vec::from_iter(described.map(|(symbol, _)| symbol));
        entities.sort_by_key(|&symbol| {
            let sort = sort_of(terms, symbol);
            (sort != Sort::Role, sort, terms.symbol(symbol))
        });
        let mut blocks = vec![GENERAL; terms.slot_count()];
        entities.iter().enumerate().for_each(|(block, symbol)| blocks[symbol.slot()] = block);
        Self { closure, terms, glossary, entities, blocks }
    }

    fn line(&self, axiom: &Axiom) -> (usize, Part, String) {
        let is_name = |concept| self.terms.as_name(concept).is_some();
        let name =
            || axiom.concepts().next().and_then(|it| self.terms.as_name(it)).map(Symbol::Name);
        let role = || axiom.roles().next().and_then(Symbol::of_role);
        let (subject, part) = match *axiom {
            Axiom::Unread(ref unread) => return self.unread(unread),
            Axiom::Equivalent(..) => (name(), Part::Definition),
            Axiom::SubClass(_, sup) if is_name(sup) => (name(), Part::Parent),
            Axiom::SubClass(..) | Axiom::Disjoint(_) | Axiom::Key(..) => (name(), Part::Other),
            Axiom::SubRole { ref chain, sup } if chain.len() > 1 => {
                (Symbol::of_role(sup), Part::Other)
            }
            _ => (role(), Part::Other),
        };
        let block = subject.map_or(GENERAL, |subject| self.blocks[subject.slot()]);
        (block, part, Printer::plain(self.terms).axiom(axiom))
    }

    fn unread(&self, Unread { text, mentions, .. }: &Unread) -> (usize, Part, String) {
        let mut names = Vec::from_iter(mentions.iter().map(|&it| self.terms.symbol(it)));
        names.sort_unstable();
        names.dedup();
        (GENERAL, Part::Note, note(Tag::Unread, &quoted(&tidy(text)), names.into_iter().map(spell)))
    }

    fn declare(&self, symbol: Symbol, text: &mut String) {
        let (terms, printer) = (self.terms, Printer::plain(self.terms));
        let entity = self.glossary.get(symbol).expect("the entities are the glossary's");
        let (sort, plain) = (sort_of(terms, symbol), terms.symbol(symbol));
        let (keyword, name) = match symbol {
            Symbol::Role(role) if terms.is_data(role) => ("data", printer.role(role)),
            Symbol::Role(role) => (sort.word(), printer.role(role)),
            Symbol::Name(name) => (sort.word(), printer.name(name)),
        };
        // An anonymous individual has no IRI.
        match entity.iri.as_deref().filter(|iri| !iri.starts_with("_:")) {
            Some(iri) => text.extend([keyword, " ", &name, " <", iri, ">\n"]),
            None => text.extend([keyword, " ", &name, "\n"]),
        }
        let mut add = |tag, rest: Vec<String>| {
            if !rest.is_empty() || tag == Tag::Obsolete {
                text.extend([&note(tag, &name, rest), "\n"]);
            }
        };
        // `part_of` finds the role 'part of' without a note.
        let is_plain =
            |id: &str| sort == Sort::Role && (id == plain || id.replace('_', " ") == plain);
        add(Tag::Id, entity.ids.iter().filter(|id| !is_plain(id)).map(|id| quoted(id)).collect());
        if sort != Sort::Concept {
            return;
        }
        add(Tag::Synonym, entity.synonyms.iter().map(|synonym| quoted(synonym)).collect());
        add(Tag::Definition, entity.definition.iter().map(|prose| quoted(prose)).collect());
        if entity.is_obsolete {
            add(Tag::Obsolete, self.replacements(symbol));
        }
    }

    /// Also those of other ontologies, which the glossary lacks.
    fn replacements(&self, symbol: Symbol) -> Vec<String> {
        let iri = self.closure.lowered().iris.of(symbol).into_iter();
        let others = iri.flat_map(|iri| self.closure.vocabulary.replacements(iri));
        let mut names = Vec::from_iter(others.map(|other| self.closure.name(other).into_owned()));
        names.sort_unstable();
        names.dedup();
        names
    }
}

fn note(tag: Tag, first: &str, rest: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    rest.into_iter()
        .fold(["# ", tag.spelling(), " ", first].concat(), |line, next| line + " " + next.as_ref())
}

/// In the quotes that need fewer escapes.
fn quoted(text: &str) -> String {
    quote_with(text, if text.contains('\'') && !text.contains('"') { '"' } else { '\'' })
}
