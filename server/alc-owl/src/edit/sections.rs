//! The sections of a file in functional syntax, as Protégé and ROBOT write them: a banner for each
//! kind of entity, and under it a heading for each entity that has axioms.

use alc_syntax::{Span, TextEdit};

use super::layout::{Layout, block_removal};
use super::statements::{Listing, node_id};
use crate::lines;
use crate::owl::{Iri, Kind, Term, Vocabulary, iri};
use crate::read::functional::Item;

/// The word of the heading and that of the banner, in the order of the file.
const KINDS: [(Kind, &str, &str); 6] = [
    (Kind::AnnotationProperty, "Annotation Property", "Annotation Properties"),
    (Kind::ObjectProperty, "Object Property", "Object Properties"),
    (Kind::DataProperty, "Data Property", "Data Properties"),
    (Kind::Datatype, "Datatype", "Datatypes"),
    (Kind::Class, "Class", "Classes"),
    (Kind::NamedIndividual, "Individual", "Named Individuals"),
];
const RULE: &str = "############################";

/// An entity, after its place in `KINDS`.
type Owner = (usize, Iri);

struct Heading {
    owner: Owner,
    start: usize,
    end: usize,
    /// Above the first heading of a kind.
    banner: Option<Span>,
}

pub(super) struct Sections<'a> {
    text: &'a str,
    headings: Vec<Heading>,
}

impl<'a> Sections<'a> {
    /// Looks only between the `items`, up to `end`, since a literal may hold any line.
    pub(super) fn of(
        text: &'a str,
        items: &[Item],
        end: usize,
        prefixes: &[(&str, &str)],
        vocabulary: &mut Vocabulary,
    ) -> Self {
        let mut headings = Vec::new();
        let starts = [0].into_iter().chain(items.iter().map(|item| item.span.end));
        for (mut start, stop) in starts.zip(items.iter().map(|item| item.span.start).chain([end])) {
            let mut banner: Option<Span> = None;
            while start < stop {
                let (end, next) = lines::end(&text[..stop], start);
                let line = text[start..end].trim();
                if line == RULE {
                    banner.get_or_insert(start..end).end = end;
                } else if let Some((kind, iri)) = heading(line, prefixes) {
                    let owner = (kind, vocabulary.intern(&iri));
                    headings.push(Heading { owner, start, end, banner: banner.take() });
                }
                start = next;
            }
        }
        Self { text, headings }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.headings.is_empty()
    }

    /// Where the entity's heading ends, and those of the `items` that make up its section.
    pub(super) fn find<'i>(
        &self,
        owner: Owner,
        items: &[&'i Item],
    ) -> Option<(usize, Vec<&'i Item>)> {
        let index = self.headings.iter().position(|heading| heading.owner == owner)?;
        Some((self.headings[index].end, self.section(index, items)))
    }

    /// The `items` are in the order of the file.
    fn section<'i>(&self, index: usize, items: &[&'i Item]) -> Vec<&'i Item> {
        let heading = &self.headings[index];
        let next = self.headings.get(index + 1).map_or(self.text.len(), |next| next.start);
        let [from, to] =
            [heading.end, next].map(|at| items.partition_point(|it| it.span.start < at));
        let items_start = self.text.len() - self.text[heading.end..].trim_start().len();
        let is_own = |item: &&Item| {
            is_about(&item.term, heading.owner.1) && !is_general(&item.term)
                || self.line_ends_after(heading.end) == 2 && item.span.start == items_start
        };
        items[from..to].iter().copied().filter(is_own).collect()
    }

    /// How many stand before the next text.
    fn line_ends_after(&self, at: usize) -> usize {
        let rest = &self.text[at..];
        rest[..rest.len() - rest.trim_start().len()].matches(lines::ending(self.text, at)).count()
    }

    /// Opens a section for each owner of `axioms`, in its place among the others.
    pub(super) fn open(
        &self,
        mut axioms: Vec<(Owner, String)>,
        items: &[&Item],
        title: impl Fn(Iri) -> String,
        vocabulary: &Vocabulary,
    ) -> Vec<TextEdit> {
        let key = |(kind, iri): Owner| (kind, sort_key(vocabulary.text(iri)));
        axioms.sort_by_key(|(owner, _)| key(*owner));
        let has_banners = self.headings.iter().any(|heading| heading.banner.is_some());
        let mut kinds = Vec::from_iter(self.headings.iter().map(|heading| heading.owner.0));
        let section = |axioms: &[(Owner, String)]| {
            let owner @ (kind, iri) = axioms[0].0;
            let at = match self.headings.iter().find(|heading| key(heading.owner) > key(owner)) {
                Some(next) => {
                    let banner = next.banner.as_ref().filter(|_| next.owner.0 != kind);
                    let start = banner.map_or(next.start, |banner| banner.start);
                    self.text[..start].trim_end().len()
                }
                None => self.end(items),
            };
            let (_, word, plural) = KINDS[kind];
            let (banner, heading) = (format!("#   {plural}"), format!("# {word}: {}", title(iri)));
            let mut lines = vec!["", ""];
            if has_banners && !kinds.contains(&kind) {
                kinds.push(kind);
                lines.extend(["", RULE, &banner, RULE, ""]);
            }
            lines.extend([&heading, ""]);
            lines.extend(axioms.iter().map(|(_, axiom)| axiom.as_str()));
            let end = Layout::plain(self.text).line_end(at).unwrap_or(at);
            TextEdit::insert(end, lines.join(lines::ending(self.text, at)))
        };
        axioms.chunk_by(|(one, _), (other, _)| one == other).map(section).collect()
    }

    /// Where the last section ends. The general axioms follow it under no heading.
    fn end(&self, items: &[&Item]) -> usize {
        let last = self.headings.last().and_then(|last| self.find(last.owner, items));
        last.map_or(0, |(heading, own)| own.last().map_or(heading, |item| item.span.end))
    }

    /// Removes what the listing does not keep. A heading goes with its last axiom, and a banner
    /// with its last heading, unless the same change brings others.
    pub(super) fn removals(&self, listing: &Listing<'_>, vocabulary: &Vocabulary) -> Vec<TextEdit> {
        let gaining = Vec::from_iter(listing.fresh.iter().flat_map(|it| owners(it, vocabulary)));
        let layout = Layout::plain(self.text);
        let (mut edits, mut emptied, mut closed) = (Vec::new(), Vec::new(), Vec::new());
        for (index, heading) in self.headings.iter().enumerate() {
            let own = |items| self.section(index, items);
            let removed = own(&listing.removed);
            let (Some(first), Some(last)) = (removed.first(), removed.last()) else { continue };
            if gaining.contains(&heading.owner) || !own(&listing.kept).is_empty() {
                continue;
            }
            emptied.push(first.span.start);
            // Protégé leaves one more empty line after the last section of a kind, and after one
            // that it writes without axioms. That heading was there before the axiom, and stays.
            let is_last =
                self.headings.get(index + 1).is_none_or(|it| it.owner.0 != heading.owner.0);
            if self.line_ends_after(last.span.end) != 3 + usize::from(is_last) {
                closed.push(index);
                edits.push(block_removal(layout.text, &(heading.start..heading.end)));
            }
        }
        for heading in closed.iter().map(|&index| &self.headings[index]) {
            let mut all = self.headings.iter().enumerate();
            let is_last = gaining.iter().all(|it| it.0 != heading.owner.0)
                && all.all(|(at, it)| it.owner.0 != heading.owner.0 || closed.contains(&at));
            edits.extend(
                heading.banner.iter().filter(|_| is_last).map(|it| block_removal(layout.text, it)),
            );
        }
        edits.extend(listing.removed.iter().map(|item| match emptied.contains(&item.span.start) {
            true => block_removal(layout.text, &item.span),
            false => listing.removal(item),
        }));
        edits
    }
}

/// The kind and the IRI in `# Class: obo:GO_1 (label)`.
fn heading(line: &str, prefixes: &[(&str, &str)]) -> Option<(usize, String)> {
    let (word, rest) = line.strip_prefix("# ")?.split_once(": ")?;
    let kind = KINDS.iter().position(|(_, known, _)| *known == word)?;
    let id = rest.split(' ').next()?;
    if let Some(iri) = id.strip_prefix('<') {
        return Some((kind, iri.strip_suffix('>')?.into()));
    }
    let (prefix, local) = id.split_once(':')?;
    let (_, space) =
        prefixes.iter().chain(&iri::STANDARD_PREFIXES).find(|(it, _)| *it == prefix)?;
    Some((kind, [space, local].concat()))
}

/// The entities in whose sections a new axiom may stand.
pub(super) fn owners(axiom: &Term, vocabulary: &Vocabulary) -> Vec<Owner> {
    let has_section = |&(_, iri): &(Kind, Iri)| {
        !iri.is_built_in() && !is_general(axiom) && node_id(iri, vocabulary).is_none()
    };
    let owner = |(kind, iri)| Some((KINDS.iter().position(|it| it.0 == kind)?, iri));
    axiom.owners().filter(has_section).filter_map(owner).collect()
}

/// Whether an axiom stands after all sections, though it has a subject.
fn is_general(axiom: &Term) -> bool {
    matches!(
        axiom.parts(),
        Some(
            (Kind::SubObjectPropertyOf, [Term::Apply(Kind::ObjectPropertyChain, _), _])
                | (Kind::DisjointClasses, [_, _, _, ..])
                | (Kind::HasKey | Kind::DifferentIndividuals, _)
        )
    )
}

/// Declarations stand apart.
pub(super) fn is_about(item: &Term, entity: Iri) -> bool {
    match item.parts() {
        Some((Kind::Declaration | Kind::Annotation | Kind::Import, _)) => false,
        Some((Kind::AnnotationAssertion, _)) => item.subject() == Some(entity),
        _ => item.owners().any(|(_, owner)| owner == entity),
    }
}

/// The OWL API orders IRIs by namespace first.
pub(super) fn sort_key(iri: &str) -> (&str, &str) {
    iri.split_at(iri.rfind(['#', '/', ':']).map_or(0, |at| at + 1))
}
