//! Splits an OBO file into stanzas and clauses, and a clause into its parts.
//!
//! Only what we use is taken apart, so a loose xref or definition does no harm.

use std::borrow::Cow;
use std::ops::Range;

use crate::error::{Error, Result, excerpt};
use crate::lines;

pub(crate) struct Stanza<'a> {
    /// `Term`, `Typedef` or `Instance`; empty for the header.
    pub(crate) kind: &'a str,
    pub(crate) line: u32,
    pub(crate) clauses: Vec<Clause<'a>>,
}

#[derive(Clone)]
pub(crate) struct Clause<'a> {
    pub(crate) tag: &'a str,
    pub(crate) value: &'a str,
    pub(crate) line: u32,
    /// Without the line end.
    pub(crate) span: Range<usize>,
}

pub(crate) struct Stanzas<'a> {
    text: &'a str,
    at: usize,
    line: u32,
}

impl<'a> Stanzas<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self::from(text, 0, 1)
    }

    pub(super) fn from(text: &'a str, at: usize, line: u32) -> Self {
        Self { text, at, line }
    }

    fn stanza(&mut self) -> Result<Stanza<'a>> {
        let mut stanza = Stanza { kind: "", line: self.line, clauses: Vec::with_capacity(16) };
        let start = self.at;
        while self.at < self.text.len() {
            let (end, next) = lines::end(self.text, self.at);
            let content = self.text[self.at..end].trim_start();
            let span = self.at..end;
            let refuse = |cause: String| Err(Error::at(self.text, end - content.len(), cause));
            let continued = stanza.clauses.last_mut().filter(|last| last.value.ends_with('\\'));
            if let Some(heading) = content.strip_prefix('[') {
                if self.at > start {
                    break;
                }
                match heading.split_once(']').map(|(kind, _)| kind.trim()) {
                    Some(kind) if !kind.is_empty() => stanza.kind = kind,
                    _ => return refuse("expected a heading such as `[Term]`".into()),
                }
            } else if content.is_empty() || content.starts_with(['!', '#', '\x1a']) {
            } else if let Some((tag, value)) = split_tag(content) {
                stanza.clauses.push(Clause { tag, value, line: self.line, span });
            } else if let Some(last) = continued {
                let whole = &self.text[last.span.start..end];
                last.value = whole.split_once(':').map_or(whole, |(_, value)| value.trim());
                last.span.end = end;
            } else {
                return refuse(format!("expected `tag: value`, found `{}`", excerpt(content, 40)));
            }
            self.at = next;
            self.line += 1;
        }
        Ok(stanza)
    }
}

fn split_tag(line: &str) -> Option<(&str, &str)> {
    let (tag, value) = line.split_at(line.bytes().position(|byte| byte == b':')?);
    let tag = tag.trim_end();
    (!tag.is_empty() && !tag.contains(|c: char| c == ' ' || c.is_control()))
        .then(|| (tag, value[1..].trim()))
}

impl<'a> Iterator for Stanzas<'a> {
    type Item = Result<Stanza<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.at < self.text.len())
            .then(|| self.stanza().inspect_err(|_| self.at = self.text.len()))
    }
}

impl<'a> Stanza<'a> {
    pub(crate) fn all(&self, tag: &str) -> impl Iterator<Item = &Clause<'a>> {
        self.clauses.iter().filter(move |clause| clause.tag == tag)
    }

    pub(crate) fn id(&self) -> Result<&'a str> {
        let mut ids = self.all("id");
        let lacking = || {
            Error::on_line(self.line, format!("this `[{}]` has no `id`", excerpt(self.kind, 20)))
        };
        let id = ids.next().ok_or_else(lacking)?.id()?;
        match ids.next() {
            Some(second) => {
                Err(Error::on_line(second.line, "a second `id`: is a `[Term]` line lacking?"))
            }
            None => Ok(id),
        }
    }
}

impl<'a> Clause<'a> {
    /// The words before any qualifiers and comment.
    pub(crate) fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let end = find_unescaped(self.value, |byte| byte == b'!' || byte == b'{');
        self.value[..end.unwrap_or(self.value.len())].split_whitespace()
    }

    pub(crate) fn id(&self) -> Result<&'a str> {
        self.words().next().filter(is_id).ok_or_else(|| self.lacks("an id"))
    }

    /// Where the first word stands in the file `text`.
    pub(super) fn id_span(&self, text: &str) -> Range<usize> {
        let line = text[self.span.clone()].trim_end();
        let start = self.span.start + line.len() - self.value.len();
        start..start + self.words().next().map_or(0, str::len)
    }

    pub(super) fn pair(&self) -> Result<(&'a str, &'a str)> {
        let mut words = self.words().take_while(is_id);
        words.next().zip(words.next()).ok_or_else(|| self.lacks("two ids"))
    }

    pub(super) fn lacks(&self, wanted: &str) -> Error {
        Error::on_line(self.line, format!("`{}` needs {wanted}", excerpt(self.tag, 40)))
    }

    pub(super) fn is_true(&self) -> bool {
        self.words().next().is_some_and(|word| word.eq_ignore_ascii_case("true"))
    }

    /// What stands between `{` and `}` after the ids.
    pub(crate) fn qualifiers(&self) -> Result<&'a str> {
        let start = find_unescaped(self.value, |byte| byte == b'!' || byte == b'{');
        let Some(rest) = start.and_then(|start| self.value[start..].strip_prefix('{')) else {
            return Ok("");
        };
        let end = find_unquoted(rest, b'}').or_else(|| rest.rfind('}'));
        end.map(|end| &rest[..end]).ok_or_else(|| self.lacks("a `}` after its qualifiers"))
    }

    /// The quoted text that the value starts with, and the rest.
    pub(super) fn quoted(&self) -> Result<Option<(Cow<'a, str>, &'a str)>> {
        let Some(rest) = self.value.strip_prefix('"') else { return Ok(None) };
        let end = find_unescaped(rest, |byte| byte == b'"').or_else(|| rest.rfind('"'));
        let end = end.ok_or_else(|| self.lacks("a closing `\"`"))?;
        Ok(Some((unescape(&rest[..end]), &rest[end + 1..])))
    }

    /// The value as running text. Chemical names hold braces that nobody escapes.
    pub(super) fn text(&self) -> Cow<'a, str> {
        let mut text = self.value.split(" !").next().unwrap_or_default().trim_end();
        if let Some((before, last)) = text.rsplit_once(" {")
            && last.ends_with('}')
            && last.contains("=\"")
        {
            text = before;
        }
        unescape(text)
    }
}

/// Half an id would quietly stand for a term of its own.
fn is_id(word: &&str) -> bool {
    !word.ends_with(':') && !word.bytes().any(|byte| byte.is_ascii_control())
}

/// The names and values in what [`Clause::qualifiers`] returns.
pub(crate) fn pairs(qualifiers: &str) -> impl Iterator<Item = (&str, &str)> {
    written_pairs(qualifiers).map(|(name, value)| (name, value.trim_matches('"')))
}

/// With each value as it is written, in its quotes.
pub(crate) fn written_pairs(mut qualifiers: &str) -> impl Iterator<Item = (&str, &str)> {
    std::iter::from_fn(move || {
        let (name, rest) = qualifiers.split_once('=')?;
        let (value, rest) = rest.split_at(find_unquoted(rest, b',').unwrap_or(rest.len()));
        qualifiers = rest;
        Some((name.trim_start_matches(',').trim(), value.trim()))
    })
}

fn find_unescaped(text: &str, mut wanted: impl FnMut(u8) -> bool) -> Option<usize> {
    let mut escaped = false;
    text.bytes().position(|byte| {
        let found = !escaped && wanted(byte);
        escaped = !escaped && byte == b'\\';
        found
    })
}

fn find_unquoted(text: &str, wanted: u8) -> Option<usize> {
    let mut quoted = false;
    find_unescaped(text, |byte| {
        quoted ^= byte == b'"';
        byte == wanted && !quoted
    })
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    let mut rest = text.chars();
    while let Some(c) = rest.next() {
        plain.push(match c {
            '\\' => match rest.next() {
                Some('n') => '\n',
                Some('t') => '\t',
                Some('W') => ' ',
                other => other.unwrap_or(c),
            },
            _ => c,
        });
    }
    plain.into()
}
