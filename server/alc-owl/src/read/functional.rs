//! Reads the OWL 2 functional syntax in one pass, with the place of each axiom.

use std::ops::Range;

use memchr::{memchr, memchr2};
use rustc_hash::FxHashMap;

use super::Document;
use crate::error::{Error, Result, excerpt};
use crate::lines;
use crate::owl::{
    FileId, Iri, Kind, Literal, NESTING_LIMIT, Sort, Term, Vocabulary, iri, too_deep,
};

pub(super) fn read(text: &str, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    let mut parser = Parser::new(text, document.file, vocabulary);
    (document.iri, document.version) = parser.header()?;
    while let Some(Item { term, span, .. }) = parser.item()? {
        let taken = document.take(term, span.clone(), parser.vocabulary);
        taken.map_err(|cause| Error::at(text, span.start, cause))?;
    }
    Ok(())
}

/// Reads an ontology that another format embeds, all of it at `span` on one `line` of that file.
pub(super) fn read_embedded(
    text: &str,
    (line, span): (u32, Range<usize>),
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    let mut read = || {
        let mut parser = Parser::new(text, document.file, vocabulary);
        parser.header()?;
        while let Some(item) = parser.item()? {
            document.take(item.term, span.clone(), parser.vocabulary).map_err(Error::new)?;
        }
        Ok(())
    };
    read().map_err(|error: Error| Error::on_line(line, error.cause))
}

/// One of the things that an ontology lists.
pub(crate) struct Item {
    pub(crate) term: Term,
    pub(crate) span: Range<usize>,
    /// The annotations that it starts with, if any.
    pub(crate) annotations: Range<usize>,
}

pub(crate) struct Parser<'a, 'v> {
    text: &'a str,
    at: usize,
    file: FileId,
    vocabulary: &'v mut Vocabulary,
    prefixes: FxHashMap<&'a str, &'a str>,
    /// The prefixes that the file itself declares.
    pub(crate) declared: Vec<(&'a str, &'a str)>,
    /// Where the parenthesis that closes the ontology stands, once it is reached.
    pub(crate) end: usize,
    annotations: Range<usize>,
    buffer: String,
}

impl<'a, 'v> Parser<'a, 'v> {
    pub(crate) fn new(text: &'a str, file: FileId, vocabulary: &'v mut Vocabulary) -> Self {
        let prefixes = iri::STANDARD_PREFIXES.into_iter().collect();
        Self {
            text,
            at: 0,
            file,
            vocabulary,
            prefixes,
            declared: Vec::new(),
            end: 0,
            annotations: 0..0,
            buffer: String::new(),
        }
    }

    /// Reads the prefixes, and gives the ontology's IRI and version.
    pub(crate) fn header(&mut self) -> Result<(Option<String>, Option<String>)> {
        loop {
            self.peek();
            let start = self.at;
            match self.word() {
                "Prefix" => {
                    self.expect(b'(')?;
                    self.peek();
                    let name = self.word().trim_end_matches(':');
                    self.expect(b'=')?;
                    let iri = self.full_iri()?;
                    self.prefixes.insert(name, iri);
                    self.declared.push((name, iri));
                    self.expect(b')')?;
                }
                "Ontology" => {
                    self.expect(b'(')?;
                    return Ok((self.ontology_iri()?, self.ontology_iri()?));
                }
                _ => {
                    self.at = start;
                    return Err(self.expected("`Prefix` or `Ontology`"));
                }
            }
        }
    }

    fn ontology_iri(&mut self) -> Result<Option<String>> {
        let full = self.peek() == Some(b'<');
        let start = self.at;
        let abbreviated = self.word().contains(':');
        self.at = start;
        let iri = (full || abbreviated).then(|| self.iri()).transpose()?;
        Ok(iri.map(|iri| self.vocabulary.text(iri).to_owned()))
    }

    pub(crate) fn item(&mut self) -> Result<Option<Item>> {
        match self.peek() {
            None => Err(self.expected("an axiom, or the `)` that closes the ontology")),
            Some(b')') => {
                self.end = self.at;
                self.at += 1;
                self.peek().map_or(Ok(None), |_| Err(self.expected("the end of the file")))
            }
            Some(_) => {
                let start = self.at;
                self.annotations = start..start;
                let term = self.term(0)?;
                Ok(Some(Item { term, span: start..self.at, annotations: self.annotations.clone() }))
            }
        }
    }

    fn term(&mut self, depth: usize) -> Result<Term> {
        let next = self.peek();
        let start = self.at;
        match next {
            Some(b'<') => return self.iri().map(Term::Iri),
            Some(b'"') => return self.literal(),
            Some(b'(') if depth == 1 => return self.application(Kind::Keys, start, depth),
            _ => {}
        }
        let word = self.word();
        if word.contains(':') {
            return self.expand(word, start).map(Term::Iri);
        }
        if let Some(kind) = Kind::named(word) {
            return self.application(kind, start, depth);
        }
        word.parse().map(Term::Number).map_err(|_| {
            self.at = start;
            self.expected(if depth == 0 { "an axiom" } else { "an IRI, an expression or `)`" })
        })
    }

    fn application(&mut self, kind: Kind, start: usize, depth: usize) -> Result<Term> {
        if depth > NESTING_LIMIT {
            return Err(Error::at(self.text, start, too_deep()));
        }
        self.expect(b'(')?;
        let mut operands = Vec::new();
        while self.peek() != Some(b')') {
            let at = self.at;
            match self.term(depth + 1)? {
                Term::Apply(Kind::Annotation, _) if depth == 0 => {
                    let first =
                        if self.annotations.is_empty() { at } else { self.annotations.start };
                    self.annotations = first..self.at;
                }
                Term::Apply(Kind::Annotation, _) => {}
                Term::Apply(inner, _) if inner.sort() == Sort::Axiom => {
                    let cause = format!("this `{}` lacks its `)`", kind.keyword());
                    return Err(Error::at(self.text, start, cause));
                }
                operand => operands.push(operand),
            }
        }
        self.at += 1;
        kind.checked(operands).map_err(|cause| Error::at(self.text, start, cause))
    }

    fn literal(&mut self) -> Result<Term> {
        let start = self.at;
        let mut text = String::new();
        self.at += 1;
        loop {
            let rest = &self.text[self.at..];
            let open = || Error::at(self.text, start, "the file ends inside this string");
            let length = memchr2(b'"', b'\\', rest.as_bytes()).ok_or_else(open)?;
            text.push_str(&rest[..length]);
            self.at += length + 1;
            match rest.as_bytes()[length..] {
                [b'"', ..] => break,
                [_, escaped @ (b'"' | b'\\'), ..] => {
                    text.push(escaped.into());
                    self.at += 1;
                }
                _ => text.push('\\'),
            }
        }
        let (mut language, mut datatype) = ("", None);
        if self.peek() == Some(b'@') {
            language = &self.word()[1..];
        } else if self.text[self.at..].starts_with("^^") {
            self.at += 2;
            datatype = Some(self.iri()?);
        }
        Ok(Literal::new(text, language, datatype).into())
    }

    fn iri(&mut self) -> Result<Iri> {
        if self.peek() == Some(b'<') {
            let iri = self.full_iri()?;
            return Ok(self.vocabulary.intern(iri));
        }
        let start = self.at;
        let word = self.word();
        self.expand(word, start)
    }

    fn full_iri(&mut self) -> Result<&'a str> {
        self.expect(b'<')?;
        let rest = &self.text[self.at..];
        let iri = memchr(b'>', rest.as_bytes()).map(|length| &rest[..length]);
        let iri = iri.filter(|iri| memchr2(b'\n', b'<', iri.as_bytes()).is_none());
        let iri = iri.ok_or_else(|| Error::at(self.text, self.at - 1, "this IRI lacks its `>`"))?;
        self.at += iri.len() + 1;
        Ok(iri)
    }

    fn expand(&mut self, word: &str, start: usize) -> Result<Iri> {
        let refuse = |cause: String| Error::at(self.text, start, cause);
        let (prefix, local) =
            word.split_once(':').ok_or_else(|| refuse("expected an IRI".into()))?;
        if prefix == "_" {
            return Ok(self.vocabulary.anonymous(self.file, local));
        }
        let unknown = || refuse(format!("the prefix `{}:` is not declared", excerpt(prefix, 40)));
        self.buffer.clear();
        self.buffer.push_str(self.prefixes.get(prefix).ok_or_else(unknown)?);
        self.buffer.extend(local.split('\\'));
        Ok(self.vocabulary.intern(&self.buffer))
    }

    fn word(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let mut escaped = false;
        let ends = |(at, c): (usize, char)| {
            let ends = c.is_whitespace() || !escaped && matches!(c, '(' | ')' | '<' | '"' | '=');
            escaped = c == '\\';
            ends.then_some(at)
        };
        let length = rest.char_indices().find_map(ends).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips white space and comments.
    fn peek(&mut self) -> Option<u8> {
        loop {
            let rest = self.text[self.at..].trim_start();
            self.at = self.text.len() - rest.len();
            match rest.bytes().next() {
                Some(b'#') => self.at = lines::end(self.text, self.at).1,
                next => return next,
            }
        }
    }

    fn expect(&mut self, byte: u8) -> Result<()> {
        if self.peek() != Some(byte) {
            return Err(self.expected(&format!("`{}`", char::from(byte))));
        }
        self.at += 1;
        Ok(())
    }

    fn expected(&self, wanted: &str) -> Error {
        let found = match self.text[self.at..].split_whitespace().next() {
            Some(word) => format!("found `{}`", excerpt(word, 40)),
            None => "but the file ends".into(),
        };
        Error::at(self.text, self.at, format!("expected {wanted}, {found}"))
    }
}
