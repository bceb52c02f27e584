//! The sections of a file in functional syntax, as Protégé and ROBOT write them: a banner for each
//! kind of entity, and under it a heading for each entity that has axioms.

use alc_syntax::TextEdit;

use crate::lines;
use crate::owl::{Iri, Kind, Term, Vocabulary, iri};
use crate::read::functional::Item;

/// The word of the heading and that of the banner, in the order of the file.
const KINDS: [(&str, &str); 6] = [
    ("Annotation Property", "Annotation Properties"),
    ("Object Property", "Object Properties"),
    ("Data Property", "Data Properties"),
    ("Datatype", "Datatypes"),
    ("Class", "Classes"),
    ("Individual", "Named Individuals"),
];
const ROLE: usize = 1;
const CLASS: usize = 4;
const RULE: &str = "############################";

/// An entity, after its place in `KINDS`.
type Owner = (usize, Iri);

struct Heading {
    owner: Owner,
    start: usize,
    end: usize,
    /// Where the banner starts, above the first heading of a kind.
    banner: Option<usize>,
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
            let mut banner = None;
            while start < stop {
                let (end, next) = lines::end(&text[..stop], start);
                let line = text[start..end].trim();
                if line == RULE {
                    banner.get_or_insert(start);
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
        let next = self.headings.get(index + 1).map_or(self.text.len(), |next| next.start);
        let range = self.headings[index].end..next;
        let own = items.iter().filter(|item| {
            range.contains(&item.span.start)
                && is_about(&item.term, owner.1)
                && !is_general(&item.term)
        });
        Some((range.start, own.copied().collect()))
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
                    let start = next.banner.filter(|_| next.owner.0 != kind).unwrap_or(next.start);
                    self.text[..start].trim_end().len()
                }
                None => self.end(items),
            };
            let (word, plural) = KINDS[kind];
            let (banner, heading) = (format!("#   {plural}"), format!("# {word}: {}", title(iri)));
            let mut lines = vec!["", ""];
            if has_banners && !kinds.contains(&kind) {
                kinds.push(kind);
                lines.extend(["", RULE, &banner, RULE, ""]);
            }
            lines.extend([&heading, ""]);
            lines.extend(axioms.iter().map(|(_, axiom)| axiom.as_str()));
            TextEdit::insert(self.line_end(at), lines.join(lines::ending(self.text, at)))
        };
        axioms.chunk_by(|(one, _), (other, _)| one == other).map(section).collect()
    }

    /// Where the last section ends. The general axioms follow it under no heading.
    fn end(&self, items: &[&Item]) -> usize {
        let last = self.headings.last().and_then(|last| self.find(last.owner, items));
        last.map_or(0, |(heading, own)| own.last().map_or(heading, |item| item.span.end))
    }

    /// Skips the blanks and the comment that end the line.
    fn line_end(&self, at: usize) -> usize {
        let (end, _) = lines::end(self.text, at);
        if matches!(self.text[at..end].trim().chars().next(), None | Some('#')) { end } else { at }
    }
}

/// The kind and the IRI in `# Class: obo:GO_1 (label)`.
fn heading(line: &str, prefixes: &[(&str, &str)]) -> Option<(usize, String)> {
    let (word, rest) = line.strip_prefix("# ")?.split_once(": ")?;
    let kind = KINDS.iter().position(|(known, _)| *known == word)?;
    let id = rest.split(' ').next()?;
    if let Some(iri) = id.strip_prefix('<') {
        return Some((kind, iri.strip_suffix('>')?.into()));
    }
    let (prefix, local) = id.split_once(':')?;
    let (_, space) =
        prefixes.iter().chain(&iri::STANDARD_PREFIXES).find(|(it, _)| *it == prefix)?;
    Some((kind, [space, local].concat()))
}

/// The entity in whose section a new axiom belongs.
pub(super) fn owner(axiom: &Term) -> Option<Owner> {
    let subject = axiom.subject().filter(|iri| !iri.is_built_in() && !is_general(axiom))?;
    let (kind, _) = axiom.parts()?;
    let is_class =
        matches!(kind, Kind::SubClassOf | Kind::EquivalentClasses | Kind::DisjointClasses);
    Some((if is_class { CLASS } else { ROLE }, subject))
}

/// Whether an axiom stands after all sections, though it has a subject.
fn is_general(axiom: &Term) -> bool {
    matches!(
        axiom.parts(),
        Some(
            (Kind::SubObjectPropertyOf, [Term::Apply(Kind::ObjectPropertyChain, _), _])
                | (Kind::DisjointClasses, [_, _, _, ..])
                | (Kind::HasKey, _)
        )
    )
}

/// Declarations stand apart, and a fact is about its individual.
pub(super) fn is_about(item: &Term, entity: Iri) -> bool {
    use Kind::*;
    match item.parts() {
        Some((
            Declaration
            | Annotation
            | ClassAssertion
            | ObjectPropertyAssertion
            | NegativeObjectPropertyAssertion,
            _,
        )) => false,
        Some((kind, members @ [_, _])) if kind.set_start() == Some(0) => {
            members.contains(&entity.into())
        }
        _ => item.subject() == Some(entity),
    }
}

/// The OWL API orders IRIs by namespace first.
pub(super) fn sort_key(iri: &str) -> (&str, &str) {
    iri.split_at(iri.rfind(['#', '/', ':']).map_or(0, |at| at + 1))
}
