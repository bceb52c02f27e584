//! How a file writes its IRIs: finds them on a line of text, and writes one.
//!
//! It looks at one line and no syntax tree, so it serves text that is half typed.

use alc_syntax::Span;

use crate::Format;
use crate::export::functional::abbreviated;
use crate::owl::iri;
use crate::read::obo::Ids;

/// The tags of OBO whose values are ids.
const ID_TAGS: &str = "id is_a relationship intersection_of union_of disjoint_from equivalent_to \
    replaced_by consider domain range inverse_of transitive_over disjoint_over holds_over_chain \
    equivalent_to_chain instance_of";
/// The attributes and elements of XML whose values are IRIs.
const IRI_HOLDERS: [&str; 6] =
    ["about", "resource", "ID", "IRI", "abbreviatedIRI", "AbbreviatedIRI"];

pub(crate) struct Spelling {
    pub(crate) format: Format,
    pub(crate) prefixes: Vec<(String, String)>,
    pub(crate) base: String,
    /// Those of XML.
    pub(crate) entities: Vec<(String, String)>,
    pub(crate) obo: Ids,
}

/// A place on a line where an IRI stands, or may.
struct Slot<'a> {
    span: Span,
    /// In XML, the attribute or element that holds it.
    holder: &'a str,
}

pub(crate) fn owned<A: Into<String>, B: Into<String>>(
    pairs: impl IntoIterator<Item = (A, B)>,
) -> Vec<(String, String)> {
    pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect()
}

impl Spelling {
    pub(crate) fn new(format: Format) -> Self {
        let (prefixes, base, entities, obo) = Default::default();
        Self { format, prefixes, base, entities, obo }
    }

    pub(crate) fn iris<'a>(&'a self, line: &'a str) -> impl Iterator<Item = (Span, String)> {
        let slots = self.slots(line).into_iter().filter(|slot| !slot.span.is_empty());
        slots.filter_map(|Slot { span, holder }| {
            Some((span.clone(), self.iri(&line[span], holder)?))
        })
    }

    /// Where the stretch starts in which ids may stand, if a line that starts with `before` is in one.
    pub(crate) fn stretch(&self, before: &str) -> Option<usize> {
        if self.is_xml() {
            return self
                .slots(before)
                .pop()
                .filter(|it| it.span.end == before.len())
                .map(|it| it.span.start);
        }
        // A word that went on here would be a slot.
        let longer = format!("{before}x");
        let mut slots = self.slots(&longer).into_iter().map(|it| it.span).rev();
        let mut start = slots.next().filter(|last| last.end > before.len())?.start;
        for earlier in slots {
            if before.get(earlier.end..start) != Some(" ") {
                break;
            }
            start = earlier.start;
        }
        Some(start)
    }

    /// `iri` as the file would write it after `before` on a line.
    pub(crate) fn written(&self, iri: &str, before: &str) -> String {
        let prefixes =
            Vec::from_iter(self.prefixes.iter().map(|(name, space)| (&**name, &**space)));
        let short = abbreviated(iri, &prefixes);
        match (self.format, self.slots(before).last().map_or("", |slot| slot.holder)) {
            (Format::Obo, _) => self.obo.id(iri),
            _ if !self.is_xml() => short.unwrap_or_else(|| format!("<{iri}>")),
            (_, "abbreviatedIRI" | "AbbreviatedIRI") => short.unwrap_or_else(|| iri.to_owned()),
            _ => {
                let entities = self.entities.iter().filter(|(_, value)| !value.is_empty());
                let fitting =
                    entities.filter_map(|(name, value)| Some((iri.strip_prefix(value)?, name)));
                match fitting.min_by_key(|(rest, _)| rest.len()) {
                    Some((rest, name)) => format!("&{name};{}", quick_xml::escape::escape(rest)),
                    None => quick_xml::escape::escape(iri).into(),
                }
            }
        }
    }

    fn is_xml(&self) -> bool {
        matches!(self.format, Format::OwlXml | Format::RdfXml)
    }

    fn slots<'a>(&self, line: &'a str) -> Vec<Slot<'a>> {
        let plain =
            |spans: Vec<Span>| spans.into_iter().map(|span| Slot { span, holder: "" }).collect();
        match self.format {
            Format::Obo => plain(obo_words(line)),
            Format::OwlXml | Format::RdfXml => xml_values(line),
            _ => plain(words(line)),
        }
    }

    fn iri(&self, written: &str, holder: &str) -> Option<String> {
        if self.format == Format::Obo {
            return Some(self.obo.expand(written));
        }
        if !self.is_xml() {
            return match written.strip_prefix('<') {
                Some(rest) => Some(self.resolved(rest.strip_suffix('>')?)),
                None if written.contains(':') => self.expanded(written),
                None if self.format == Format::Manchester => self.expanded(&format!(":{written}")),
                None => None,
            };
        }
        let entity = |name: &str| {
            let own = self.entities.iter().find(|(own, _)| own == name).map(|(_, value)| &**value);
            own.or_else(|| quick_xml::escape::resolve_xml_entity(name))
        };
        let value = quick_xml::escape::unescape_with(written, entity).ok()?;
        match holder {
            "abbreviatedIRI" | "AbbreviatedIRI" => self.expanded(&value),
            "ID" => Some(self.resolved(&format!("#{value}"))),
            _ => Some(self.resolved(&value)),
        }
    }

    fn expanded(&self, name: &str) -> Option<String> {
        let (prefix, local) = name.split_once(':')?;
        let own = self.prefixes.iter().map(|(name, space)| (&**name, &**space));
        let (_, space) = own.chain(iri::STANDARD_PREFIXES).find(|(name, _)| *name == prefix)?;
        Some(format!("{space}{}", local.replace('\\', "")))
    }

    fn resolved(&self, reference: &str) -> String {
        if self.base.is_empty() || oxiri::Iri::parse(reference).is_ok() {
            return reference.to_owned();
        }
        oxiri::Iri::parse_unchecked(&*self.base).resolve_unchecked(reference).into_inner()
    }
}

fn obo_words(line: &str) -> Vec<Span> {
    let Some((tag, value)) = line.split_once(':') else { return Vec::new() };
    if !ID_TAGS.split(' ').any(|known| known == tag.trim()) {
        return Vec::new();
    }
    let ids = value.split(['!', '{']).next().unwrap_or(value);
    let start = |word: &str| word.as_ptr().addr() - line.as_ptr().addr();
    ids.split_whitespace().map(|word| start(word)..start(word) + word.len()).collect()
}

/// The words and the IRIs in angle brackets, outside strings and before any comment.
fn words(line: &str) -> Vec<Span> {
    let is_sign = |c: char| c.is_whitespace() || "()[]{}<>,;\"^=#".contains(c);
    let (mut words, mut at) = (Vec::new(), 0);
    while let Some(next) = line[at..].chars().next() {
        let rest = &line[at..];
        at += match next {
            '#' => break,
            '"' => {
                let mut escaped = false;
                let closes = |c| {
                    let closes = !escaped && c == '"';
                    escaped = !escaped && c == '\\';
                    closes
                };
                rest[1..].find(closes).map_or(rest.len(), |end| end + 2)
            }
            '<' if !rest[1..].starts_with([' ', '=']) => {
                let length = rest.find('>').map_or(rest.len(), |end| end + 1);
                words.push(at..at + length);
                length
            }
            _ if is_sign(next) => next.len_utf8(),
            _ => {
                let word = rest.split(is_sign).next().unwrap_or(rest);
                words.push(at..at + word.trim_end_matches('.').len());
                word.len()
            }
        };
    }
    words
}

/// A value that is still open ends with the line.
fn xml_values(line: &str) -> Vec<Slot<'_>> {
    let (mut slots, mut at) = (Vec::new(), 0);
    while let Some(found) = line[at..].find(['=', '>']).map(|found| at + found) {
        let name = line[..found].rsplit([' ', '\t', '<']).next().unwrap_or_default();
        let (start, closer) = match line.as_bytes()[found..] {
            [b'=', quote @ (b'"' | b'\''), ..] => (found + 2, char::from(quote)),
            [b'>', ..] => (found + 1, '<'),
            _ => {
                at = found + 1;
                continue;
            }
        };
        at = line[start..].find(closer).map_or(line.len(), |length| start + length);
        let holder = name.rsplit(':').next().unwrap_or(name);
        if IRI_HOLDERS.contains(&holder) && !name.starts_with('/') {
            slots.push(Slot { span: start..at, holder });
        }
    }
    slots
}
