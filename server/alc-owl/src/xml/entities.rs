//! Expands the entities that a document declares, within a limit, and fetches nothing.

use alc_syntax::Span;
use memchr::memchr2;
use rustc_hash::FxHashMap;

use crate::encoding::SIZE_LIMIT;
use crate::error::{Error, Result, excerpt};

/// Entities may make a document this many times as long, after an allowance for short ones.
const GROWTH: usize = 10;
const ALLOWANCE: usize = 256 << 10;
const NESTING: usize = 32;

/// What precedes the root element.
#[derive(Default)]
pub(super) struct Prolog<'a> {
    /// `None` for an entity that stands for another file.
    entities: FxHashMap<&'a str, Option<String>>,
    pub(super) end: usize,
}

impl<'a> Prolog<'a> {
    pub(super) fn read(text: &'a str) -> Result<Self> {
        let mut prolog = Self::default();
        loop {
            let rest = text[prolog.end..].trim_start();
            prolog.end = text.len() - rest.len();
            let length = if rest.starts_with("<!--") {
                rest.find("-->").map(|end| end + 3)
            } else if rest.starts_with("<?") {
                rest.find("?>").map(|end| end + 2)
            } else if rest.starts_with("<!") {
                declaration_length(rest).inspect(|&length| prolog.declare(&rest[..length]))
            } else if rest.starts_with(']') {
                rest.find('>').map(|end| end + 1)
            } else if rest.starts_with('%') {
                rest.find(';').map(|end| end + 1)
            } else {
                return Ok(prolog);
            };
            let cut = || Error::at(text, prolog.end, "the file ends inside this declaration");
            prolog.end += length.ok_or_else(cut)?;
        }
    }

    fn declare(&mut self, declaration: &'a str) {
        let Some(rest) = declaration.strip_prefix("<!ENTITY") else { return };
        let Some((name, rest)) = rest.trim_start().split_once(char::is_whitespace) else { return };
        let rest = rest.trim_start();
        let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''));
        let value = quote.and_then(|quote| rest[1..].split(quote).next()).map(|value| {
            // Line numbers must stay true, and a quote must not end the attribute that it lands in.
            let value = value.replace(['\n', '\r'], " ");
            match value.contains('<') {
                true => value,
                false => value.replace('"', "&quot;").replace('\'', "&apos;"),
            }
        });
        if !["amp", "lt", "gt", "quot", "apos"].contains(&name) {
            self.entities.entry(name).or_insert(value);
        }
    }
}

/// Up to the `>` that ends a declaration, or the `[` that opens those of a `DOCTYPE`.
fn declaration_length(text: &str) -> Option<usize> {
    let mut quote = None;
    let end = text.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'>' | b'[') => return true,
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        false
    });
    end.map(|end| end + 1)
}

/// The names and values of the entities that the document spells out, by name.
pub(crate) fn entities(text: &str) -> Result<Vec<(&str, String)>> {
    let declared = Prolog::read(text)?.entities.into_iter();
    let mut entities = Vec::from_iter(declared.filter_map(|(name, value)| Some((name, value?))));
    entities.sort_unstable();
    Ok(entities)
}

/// A document without its prolog and with its entities spelled out, on the same lines.
pub(crate) struct Expanded {
    pub(crate) text: String,
    /// Where each replacement stands here, and where what it replaces stands in the file.
    replacements: Vec<(Span, Span)>,
}

impl Expanded {
    /// The offset in the file. What lies inside an entity lies at the start of its reference.
    pub(crate) fn original(&self, offset: usize) -> usize {
        let before = self.replacements.partition_point(|(new, _)| new.start <= offset);
        let (new, old) = &self.replacements[before - 1];
        offset.checked_sub(new.end).map_or(old.start, |further| old.end + further)
    }
}

pub(crate) fn expand(text: &str) -> Result<Expanded> {
    let prolog = Prolog::read(text)?;
    let mut expanded = String::with_capacity(text.len());
    expanded
        .extend(text[..prolog.end].chars().map(|c| if c == '\n' || c == '\r' { c } else { ' ' }));
    let limit = (text.len().saturating_mul(GROWTH) + ALLOWANCE).min(SIZE_LIMIT as usize);
    let mut references = 0;
    // What is left of the document, and of each entity that is being expanded.
    let mut open = vec![&text[prolog.end..]];
    let mut replacements = vec![(0..expanded.len(), 0..prolog.end)];
    while let Some(rest) = open.pop() {
        if open.is_empty()
            && let Some((new, old)) = replacements.last_mut()
            && old.end == text.len() - rest.len()
        {
            new.end = expanded.len();
        }
        let found = if prolog.entities.is_empty() { None } else { next_reference(rest) };
        let Some((at, name)) = found else {
            expanded.push_str(rest);
            continue;
        };
        let after = at + name.len() + 2;
        open.push(&rest[after..]);
        let refuse = |cause: String| Err(Error::at(text, text.len() - open[0].len() - 1, cause));
        references += 1;
        match prolog.entities.get(name) {
            None => expanded.push_str(&rest[..after]),
            Some(None) => {
                let name = excerpt(name, 40);
                return refuse(format!(
                    "the entity `{name}` stands for another file, which is never fetched"
                ));
            }
            Some(_) if open.len() > NESTING => {
                return refuse(format!("entities are nested deeper than the limit of {NESTING}"));
            }
            Some(_) if expanded.len() + references > limit => {
                return refuse(format!(
                    "entities expand past the limit of {GROWTH} times the file's size"
                ));
            }
            Some(Some(value)) => {
                expanded.push_str(&rest[..at]);
                if open.len() == 1 {
                    let start = text.len() - rest.len();
                    replacements.push((expanded.len()..expanded.len(), start + at..start + after));
                }
                open.push(value);
            }
        }
    }
    Ok(Expanded { text: expanded, replacements })
}

/// The offset and name of the first `&name;` outside comments and `CDATA`.
fn next_reference(text: &str) -> Option<(usize, &str)> {
    let mut at = 0;
    loop {
        at += memchr2(b'&', b'<', &text.as_bytes()[at..])?;
        let rest = &text[at..];
        if let Some(rest) = rest.strip_prefix('&') {
            let end = rest.find(|c: char| c.is_whitespace() || ";&<".contains(c))?;
            if rest[end..].starts_with(';') {
                return Some((at, &rest[..end]));
            }
        } else if rest.starts_with("<!--") {
            at += rest.find("-->")?;
        } else if rest.starts_with("<![CDATA[") {
            at += rest.find("]]>")?;
        }
        at += 1;
    }
}
