//! What the functional syntax and the Manchester syntax spell alike: blanks, comments, IRIs,
//! prefixed names and strings.

use memchr::{memchr2, memchr3};
use rustc_hash::FxHashMap;

use crate::error::{Error, Result, excerpt};
use crate::lines;
use crate::owl::{FileId, Iri, Vocabulary, iri};

pub(crate) const OPEN_STRING: &str = "the file ends inside this string";

pub(crate) struct Scanner<'a, 'v> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) vocabulary: &'v mut Vocabulary,
    pub(super) prefixes: FxHashMap<&'a str, &'a str>,
    /// The prefixes that the file itself declares.
    pub(crate) declared: Vec<(&'a str, &'a str)>,
    pub(super) file: FileId,
    buffer: String,
}

impl<'a, 'v> Scanner<'a, 'v> {
    pub(super) fn new(text: &'a str, file: FileId, vocabulary: &'v mut Vocabulary) -> Self {
        let prefixes = iri::STANDARD_PREFIXES.into_iter().collect();
        let (declared, buffer) = Default::default();
        Self { text, at: 0, vocabulary, prefixes, declared, file, buffer }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips white space and comments.
    #[inline]
    pub(super) fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' | b'\n' => self.at += 1,
                next if next.is_ascii_graphic() && next != b'#' => return Some(next),
                _ => return self.peek_further(),
            }
        }
    }

    fn peek_further(&mut self) -> Option<u8> {
        loop {
            let rest = self.rest().trim_start();
            self.at = self.text.len() - rest.len();
            match rest.bytes().next() {
                Some(b'#') => self.at = lines::end(self.text, self.at).1,
                next => return next,
            }
        }
    }

    /// Takes `sign` if it comes next, and else stays where it is.
    #[inline]
    pub(super) fn eat(&mut self, sign: &str) -> bool {
        let before = self.at;
        self.peek();
        let found = self.text.as_bytes()[self.at..].starts_with(sign.as_bytes());
        self.at = if found { self.at + sign.len() } else { before };
        found
    }

    #[inline]
    pub(super) fn expect(&mut self, sign: &str) -> Result<()> {
        if self.eat(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`"))) }
    }

    pub(super) fn expected(&mut self, wanted: &str) -> Error {
        self.peek();
        let found = match self.rest().split_whitespace().next() {
            Some(word) => format!("found `{}`", excerpt(word, 40)),
            None => "but the file ends".into(),
        };
        Error::at(self.text, self.at, format!("expected {wanted}, {found}"))
    }

    /// Takes all up to white space or a sign that no backslash precedes.
    pub(super) fn word(&mut self, is_sign: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let is_plain = |byte: u8| byte.is_ascii_graphic() && byte != b'\\' && !is_sign(byte.into());
        let plain = rest.bytes().position(|byte| !is_plain(byte)).unwrap_or(rest.len());
        let mut escaped = false;
        let ends = |(at, c): (usize, char)| {
            let ends = c.is_whitespace() || !escaped && is_sign(c);
            escaped = c == '\\';
            ends.then_some(plain + at)
        };
        let length = rest[plain..].char_indices().find_map(ends).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Reads the IRI that the prefix `name` stands for.
    pub(super) fn declare_prefix(&mut self, name: &'a str) -> Result<()> {
        let (name, iri) = (name.trim_end_matches(':'), self.full_iri()?);
        self.prefixes.insert(name, iri);
        self.declared.retain(|(earlier, _)| *earlier != name);
        self.declared.push((name, iri));
        Ok(())
    }

    pub(super) fn full_iri(&mut self) -> Result<&'a str> {
        self.expect("<")?;
        let rest = self.rest();
        let end = memchr3(b'>', b'\n', b'<', rest.as_bytes());
        let iri = end.filter(|&end| rest.as_bytes()[end] == b'>').map(|end| &rest[..end]);
        let iri = iri.ok_or_else(|| Error::at(self.text, self.at - 1, "this IRI lacks its `>`"))?;
        self.at += iri.len() + 1;
        Ok(iri)
    }

    /// The IRI or the anonymous individual for the prefixed name that stands at `start`.
    pub(super) fn expand(&mut self, prefix: &str, local: &str, start: usize) -> Result<Iri> {
        if prefix == "_" {
            return Ok(self.vocabulary.anonymous(self.file, local));
        }
        let unknown = || {
            let cause = format!("the prefix `{}:` is not declared", excerpt(prefix, 40));
            Error::at(self.text, start, cause)
        };
        self.buffer.clear();
        self.buffer.push_str(self.prefixes.get(prefix).ok_or_else(unknown)?);
        self.buffer.push_str(local);
        if local.bytes().any(|byte| byte == b'\\') {
            self.buffer.truncate(self.buffer.len() - local.len());
            self.buffer.extend(local.split('\\'));
        }
        Ok(self.vocabulary.intern(&self.buffer))
    }

    /// The text of the string whose quote comes next.
    pub(super) fn string(&mut self) -> Result<String> {
        let start = self.at;
        let mut text = String::new();
        self.at += 1;
        loop {
            let rest = self.rest();
            let open = || Error::at(self.text, start, OPEN_STRING);
            let length = memchr2(b'"', b'\\', rest.as_bytes()).ok_or_else(open)?;
            text.push_str(&rest[..length]);
            self.at += length + 1;
            match rest.as_bytes()[length..] {
                [b'"', ..] => return Ok(text),
                [_, escaped @ (b'"' | b'\\'), ..] => {
                    text.push(escaped.into());
                    self.at += 1;
                }
                _ => text.push('\\'),
            }
        }
    }
}
