//! Lays the statements out as text: roles, then concepts, each with all that is said about it.

use alc_document::OPAQUE_IRI_PREFIX;
use alc_syntax::{Tag, quote_with, unquote};

use super::{Import, Origin};
use crate::ImportsClosure;
use crate::names::tidy;
use crate::owl::{Iri, Kind, Term};

/// In the order in which lines stand under a declaration.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    Definition,
    Parent,
    Other,
    Note,
}

/// The block of a role, of a concept, or `GENERAL`. Blocks are printed in the order of their
/// numbers.
type Block = usize;
const GENERAL: Block = usize::MAX;

pub(super) struct Layout<'a> {
    import: &'a Import,
    /// By IRI, its place in the order of names.
    ranks: Vec<usize>,
    lines: Vec<(Block, Part, String, Origin)>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(import: &'a Import) -> Self {
        let mut ranks = vec![GENERAL; import.closure.vocabulary.len()];
        for (rank, iri) in import.closure.namer.order.iter().enumerate() {
            ranks[iri.index()] = rank;
        }
        Self { import, ranks, lines: Vec::new() }
    }

    fn concept_block(&self, iri: Iri) -> Block {
        self.ranks[iri.index()].saturating_add(self.import.closure.namer.order.len())
    }

    fn block(&self, term: &Term) -> Block {
        let Some((kind, operands)) = term.parts() else { return GENERAL };
        let is_about_role = kind.keyword().contains("Propert");
        let block = |iri: Iri| {
            if is_about_role { self.ranks[iri.index()] } else { self.concept_block(iri) }
        };
        let found = match kind.set_start() {
            Some(0) => operands.iter().filter_map(Term::iri).map(block).min(),
            _ => term.subject().map(block),
        };
        found.unwrap_or(GENERAL)
    }

    pub(super) fn statement(&mut self, term: &Term, origin: Origin) {
        let show = |term| self.import.closure.show(term);
        let (part, text) = match term.parts() {
            Some((Kind::EquivalentClasses, [a, b])) => {
                // The concept in whose block it stands is on the left.
                let mut sides = [a, b].map(|side| {
                    (side.iri().map_or(GENERAL, |iri| self.ranks[iri.index()]), show(side))
                });
                sides.sort_unstable();
                (Part::Definition, [&sides[0].1, " ≐ ", &sides[1].1].concat())
            }
            Some((Kind::SubClassOf, [_, Term::Iri(_)])) => (Part::Parent, show(term)),
            _ => (Part::Other, show(term)),
        };
        self.lines.push((self.block(term), part, text, origin));
    }

    /// Notes an axiom that was not kept as it is, and that is a sufficient condition for `defined`.
    pub(super) fn unread(&mut self, axiom: &Term, defined: Vec<Iri>, origin: Origin) {
        let text = tidy(&self.import.closure.show(axiom)).into_owned();
        let mut mentioned = Vec::new();
        axiom.mentions(&mut |iri, _| mentioned.push(iri));
        let definition = (!defined.is_empty()).then_some((Tag::UnreadDefinition, defined));
        for (tag, mut names) in definition.into_iter().chain([(Tag::Unread, mentioned)]) {
            names.sort_unstable_by_key(|iri| self.ranks[iri.index()]);
            names.dedup();
            let names = names.iter().map(|&iri| self.import.closure.name(iri));
            let line = note(tag, &quoted(&text), names);
            self.lines.push((self.block(axiom), Part::Note, line, origin));
        }
    }

    /// The text, and where each line of it comes from.
    pub(super) fn finish(mut self) -> (String, Vec<Origin>) {
        let Import { closure: ImportsClosure { vocabulary, signature, namer, .. }, report, .. } =
            self.import;
        let mut lines = std::mem::take(&mut self.lines);
        lines.sort_unstable();
        let mut lines = lines.into_iter().peekable();
        let mut page = Page::default();
        for import in &report.unread_imports {
            page.line(
                &["# ", Tag::UnreadImport.spelling(), " ", &quoted(&tidy(import))],
                Origin::default(),
            );
        }
        let roles = namer.order.iter().enumerate().filter(|(_, iri)| signature.get(**iri).role);
        let concepts = namer.order.iter().filter(|iri| {
            signature.get(**iri).class || vocabulary.text(**iri).starts_with(OPAQUE_IRI_PREFIX)
        });
        let blocks = roles
            .map(|(block, &iri)| (block, "role ", iri))
            .chain(concepts.map(|&iri| (self.concept_block(iri), "concept ", iri)));
        for (block, keyword, iri) in blocks {
            self.declare(keyword, iri, &mut page);
            while let Some((.., text, origin)) = lines.next_if(|(own, ..)| *own <= block) {
                page.line(&[&text], origin);
            }
        }
        if lines.peek().is_some() {
            page.gap();
        }
        lines.for_each(|(.., text, origin)| page.line(&[&text], origin));
        (page.text, page.origins)
    }

    fn declare(&self, keyword: &str, iri: Iri, page: &mut Page) {
        let ImportsClosure { vocabulary, signature, namer, .. } = &self.import.closure;
        let origin =
            Origin { file: signature.home(iri, vocabulary).unwrap_or_default(), axiom: None };
        let name = self.import.closure.name(iri);
        page.gap();
        let mut ids = Vec::from_iter(vocabulary.entity(iri).ids.iter().map(|id| tidy(id)));
        if keyword == "role " {
            // `part_of` finds the role 'part of' without a note.
            let name = unquote(&name);
            ids.retain(|id| *id != name && id.replace('_', " ") != name);
        }
        ids.sort_unstable();
        let ids = ids.split_first().map_or(String::new(), |(first, rest)| {
            format!("  {}", note(Tag::Id, &quoted(first), rest.iter().map(|id| quoted(id))))
        });
        page.line(&[keyword, &name, " <", vocabulary.text(iri), ">", &ids], origin);
        // These notes are about concepts.
        if keyword != "concept " {
            return;
        }
        let synonyms = namer.synonyms(iri, vocabulary);
        if !synonyms.is_empty() {
            page.line(
                &[&note(Tag::Synonym, &name, synonyms.iter().map(|synonym| quoted(synonym)))],
                origin,
            );
        }
        if let Some(prose) = namer.definition(iri, vocabulary) {
            page.line(&[&note(Tag::Definition, &name, [quoted(&prose)])], origin);
        }
        let entity = vocabulary.entity(iri);
        if entity.obsolete {
            let mut names: Vec<_> =
                entity.replaced_by.iter().map(|&other| self.import.closure.name(other)).collect();
            names.sort_unstable();
            names.dedup();
            page.line(&[&note(Tag::Obsolete, &name, names)], origin);
        }
    }
}

#[derive(Default)]
struct Page {
    text: String,
    origins: Vec<Origin>,
}

impl Page {
    fn line(&mut self, pieces: &[&str], origin: Origin) {
        self.text.extend(pieces.iter().copied());
        self.text.push('\n');
        self.origins.push(origin);
    }

    fn gap(&mut self) {
        if !self.text.is_empty() {
            self.line(&[], Origin::default());
        }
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
