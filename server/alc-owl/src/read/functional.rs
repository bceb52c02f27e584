//! Reads the OWL 2 functional syntax in one pass, with the place of each axiom.

use std::ops::Range;

use super::Document;
use super::scanner::Scanner;
use crate::error::{Error, Result};
use crate::owl::{FileId, Iri, Kind, Literal, NESTING_LIMIT, Sort, Term, Vocabulary, too_deep};
use crate::spelling::owned;

pub(super) fn read(text: &str, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    let mut parser = Parser::new(text, document.file, vocabulary);
    (document.iri, document.version) = parser.header()?;
    document.spelling.prefixes = owned(parser.scanner.declared.iter().copied());
    while let Some(Item { term, span, .. }) = parser.item()? {
        let taken = document.take(term, span.clone(), parser.scanner.vocabulary);
        taken.map_err(|cause| Error::at(text, span.start, cause))?;
    }
    Ok(())
}

/// Reads some of the things that an ontology lists, in a file that has these `prefixes`.
pub(super) fn read_part(
    text: &str,
    prefixes: &[(String, String)],
    document: &mut Document,
    vocabulary: &mut Vocabulary,
) -> Result<()> {
    let mut parser = Parser::new(text, document.file, vocabulary);
    parser.scanner.prefixes.extend(prefixes.iter().map(|(name, space)| (&**name, &**space)));
    while parser.scanner.peek().is_some() {
        let Item { term, span, .. } =
            parser.item()?.ok_or_else(|| Error::new("the ontology ends"))?;
        let taken = document.take(term, span.clone(), parser.scanner.vocabulary);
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
            document
                .take(item.term, span.clone(), parser.scanner.vocabulary)
                .map_err(Error::new)?;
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
    pub(crate) scanner: Scanner<'a, 'v>,
    /// Where the parenthesis that closes the ontology stands, once it is reached.
    pub(crate) end: usize,
    annotations: Range<usize>,
    /// Of the expressions that are still open.
    operands: Vec<Term>,
}

impl<'a, 'v> Parser<'a, 'v> {
    pub(crate) fn new(text: &'a str, file: FileId, vocabulary: &'v mut Vocabulary) -> Self {
        Self::resume(Scanner::new(text, file, vocabulary))
    }

    pub(super) fn resume(scanner: Scanner<'a, 'v>) -> Self {
        Self { scanner, end: 0, annotations: 0..0, operands: Vec::new() }
    }

    /// Reads the prefixes, and gives the ontology's IRI and version.
    pub(crate) fn header(&mut self) -> Result<(Option<String>, Option<String>)> {
        loop {
            let start = self.scanner.at;
            match self.word() {
                "Prefix" => {
                    self.scanner.expect("(")?;
                    let name = self.word();
                    self.scanner.expect("=")?;
                    self.scanner.declare_prefix(name)?;
                    self.scanner.expect(")")?;
                }
                "Ontology" => {
                    self.scanner.expect("(")?;
                    return Ok((self.ontology_iri()?, self.ontology_iri()?));
                }
                _ => {
                    self.scanner.at = start;
                    return Err(self.scanner.expected("`Prefix` or `Ontology`"));
                }
            }
        }
    }

    fn ontology_iri(&mut self) -> Result<Option<String>> {
        let full = self.scanner.peek() == Some(b'<');
        let start = self.scanner.at;
        let abbreviated = self.word().contains(':');
        self.scanner.at = start;
        let iri = (full || abbreviated).then(|| self.iri()).transpose()?;
        Ok(iri.map(|iri| self.scanner.vocabulary.text(iri).to_owned()))
    }

    pub(crate) fn item(&mut self) -> Result<Option<Item>> {
        let (text, scanner) = (self.scanner.text, &mut self.scanner);
        match scanner.peek() {
            None => Err(scanner.expected("an axiom, or the `)` that closes the ontology")),
            Some(b')') => {
                self.end = scanner.at;
                scanner.at += 1;
                let early = |it: Error| it.in_statement(text, self.end);
                scanner
                    .peek()
                    .map_or(Ok(None), |_| Err(early(scanner.expected("the end of the file"))))
            }
            Some(_) => self.next_item().map(Some),
        }
    }

    /// The item that starts right here.
    pub(super) fn next_item(&mut self) -> Result<Item> {
        let start = self.scanner.at;
        self.annotations = start..start;
        let term = self.term(0).map_err(|error| error.in_statement(self.scanner.text, start))?;
        Ok(Item { term, span: start..self.scanner.at, annotations: self.annotations.clone() })
    }

    fn term(&mut self, depth: usize) -> Result<Term> {
        let next = self.scanner.peek();
        let start = self.scanner.at;
        match next {
            Some(b'<') => return self.iri().map(Term::Iri),
            Some(b'"') => return self.literal(),
            Some(b'(') if depth == 1 => return self.application(Kind::Keys, start, depth),
            _ => {}
        }
        let word = self.word();
        if let Some(kind) = Kind::named(word) {
            return self.application(kind, start, depth);
        }
        if let Some(colon) = word.bytes().position(|byte| byte == b':') {
            return self.scanner.expand(&word[..colon], &word[colon + 1..], start).map(Term::Iri);
        }
        word.parse().map(Term::Number).map_err(|_| {
            self.scanner.at = start;
            let wanted = if depth == 0 { "an axiom" } else { "an IRI, an expression or `)`" };
            self.scanner.expected(wanted)
        })
    }

    fn application(&mut self, kind: Kind, start: usize, depth: usize) -> Result<Term> {
        let text = self.scanner.text;
        if depth > NESTING_LIMIT {
            return Err(Error::at(text, start, too_deep()));
        }
        self.scanner.expect("(")?;
        let first_operand = self.operands.len();
        while self.scanner.peek() != Some(b')') {
            let at = self.scanner.at;
            match self.term(depth + 1)? {
                Term::Apply(Kind::Annotation, _) if depth == 0 => {
                    let first =
                        if self.annotations.is_empty() { at } else { self.annotations.start };
                    self.annotations = first..self.scanner.at;
                }
                Term::Apply(Kind::Annotation, _) => {}
                Term::Apply(inner, _) if inner.sort() == Sort::Axiom => {
                    let cause = format!("this `{}` lacks its `)`", kind.keyword());
                    return Err(Error::at(text, start, cause));
                }
                operand => self.operands.push(operand),
            }
        }
        self.scanner.at += 1;
        kind.checked_last(&mut self.operands, first_operand)
            .map_err(|cause| Error::at(text, start, cause))
    }

    fn literal(&mut self) -> Result<Term> {
        let text = self.scanner.string()?;
        let (mut language, mut datatype) = ("", None);
        if self.scanner.peek() == Some(b'@') {
            language = &self.word()[1..];
        } else if self.scanner.eat("^^") {
            datatype = Some(self.iri()?);
        }
        Ok(Literal::new(text, language, datatype).into())
    }

    fn iri(&mut self) -> Result<Iri> {
        if self.scanner.peek() == Some(b'<') {
            let iri = self.scanner.full_iri()?;
            return Ok(self.scanner.vocabulary.intern(iri));
        }
        let (text, start) = (self.scanner.text, self.scanner.at);
        let name = self.word().split_once(':');
        let (prefix, local) = name.ok_or_else(|| Error::at(text, start, "expected an IRI"))?;
        self.scanner.expand(prefix, local, start)
    }

    fn word(&mut self) -> &'a str {
        self.scanner.peek();
        self.scanner.word(|c| matches!(c, '(' | ')' | '<' | '"' | '='))
    }
}
