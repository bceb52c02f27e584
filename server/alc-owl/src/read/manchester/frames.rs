//! The header, the frames and their sections.

use super::keywords::{CHARACTERISTICS, Form, HEADINGS, Heading, SECTIONS};
use super::{Entry, File, Frame, Parser, Section, rules, typing, untyped};
use crate::error::{Error, Result};
use crate::owl::{Kind, Term, Vocabulary};
use crate::read::functional;

const APPENDIX: &str = "# General axioms";

impl<'a> Parser<'a, '_> {
    pub(super) fn file(mut self) -> Result<File<'a>> {
        // The OWL API writes this prefix without declaring it.
        self.scanner.prefixes.insert("swrlb", rules::BUILT_INS);
        loop {
            let start = self.start();
            if start == self.scanner.text.len() || self.appendix_follows() {
                break;
            }
            let keyword = self.keyword();
            match (keyword, HEADINGS.iter().find(|(known, _)| Some(*known) == keyword)) {
                (_, Some(&(keyword, heading))) => {
                    let frame = self.frame(keyword, heading, start);
                    let frame = frame.map_err(|it| it.in_statement(self.scanner.text, start))?;
                    self.file.frames.push(frame);
                }
                (Some("Prefix"), _) => {
                    let name = self.word();
                    self.scanner.declare_prefix(name)?;
                }
                (Some("Ontology"), _) if self.file.iri.is_none() => {
                    (self.file.iri, self.file.version) = (self.header_iri()?, self.header_iri()?);
                }
                (Some("Import"), _) => {
                    let import = self.name()?;
                    self.file.imports.push(self.scanner.vocabulary.text(import).into());
                }
                (Some("Annotations"), _) => _ = self.entries(|it| it.annotation(None))?,
                _ => {
                    self.scanner.at = start;
                    return Err(self.scanner.expected(match keyword {
                        Some(_) => "a keyword that this frame can have, or a new frame",
                        None => "an operator, a `,`, or a keyword such as `SubClassOf:`",
                    }));
                }
            }
        }
        self.file.end = self.scanner.at;
        self.file.prefixes = std::mem::take(&mut self.scanner.declared);
        let mut parser = functional::Parser::resume(self.scanner);
        while parser.scanner.peek().is_some() {
            self.file.appendix.push(parser.next_item()?);
        }
        Ok(self.file)
    }

    fn appendix_follows(&mut self) -> bool {
        self.scanner.text[self.scanner.at..self.start()].contains(APPENDIX)
            && self.look(|it| Kind::named(it.word()).is_some() && it.scanner.eat("("))
    }

    fn header_iri(&mut self) -> Result<Option<String>> {
        let follows = self.operand_follows() && !self.appendix_follows();
        let iri = follows.then(|| self.name()).transpose()?;
        Ok(iri.map(|iri| self.scanner.vocabulary.text(iri).into()))
    }

    fn frame(&mut self, keyword: &'static str, heading: Heading, start: usize) -> Result<Frame> {
        let keyword_span = start..self.scanner.at;
        let (mut subject, mut subject_span, mut sections) = (None, start..start, Vec::new());
        match heading {
            Heading::Axiom(kind) => {
                let entry = self.entry(|parser| match kind {
                    Kind::DLSafeRule => parser.rule().map(Some),
                    _ => Ok(Some(untyped(kind, parser.list(|it| it.operand(kind))?))),
                })?;
                sections.push(Section { keyword, keyword_span, entries: vec![entry] });
            }
            Heading::Entity(kind) => {
                self.annotations()?;
                let start = self.start();
                let term = match kind {
                    Kind::Class if self.look(Self::short_datatype).is_none() => self.description(),
                    Kind::ObjectProperty => self.property(),
                    _ => self.name().map(Term::Iri),
                }?;
                subject_span = start..self.scanner.at;
                while let Some(section) = self.section(kind, &term)? {
                    sections.push(section);
                }
                subject = Some(term);
            }
        }
        Ok(Frame { heading, subject, subject_span, span: start..self.scanner.at, sections })
    }

    fn section(&mut self, frame: Kind, subject: &Term) -> Result<Option<Section>> {
        let start = self.start();
        let found = self.attempt(|parser| match parser.keyword()? {
            "Annotations" => Some(("Annotations", None)),
            keyword => {
                let known = SECTIONS.iter().find(|it| (it.0, it.1) == (frame, keyword))?;
                Some((keyword, Some(known.2)))
            }
        });
        let Some((keyword, form)) = found else { return Ok(None) };
        let keyword_span = start..self.scanner.at;
        let entries = self.entries(|parser| match form {
            Some(form) => parser.axiom(frame, form, subject.clone()).map(Some),
            None => parser.annotation(Some(subject)),
        });
        let entries = entries.map_err(|error| error.in_statement(self.scanner.text, start))?;
        Ok(Some(Section { keyword, keyword_span, entries }))
    }

    fn entries(&mut self, body: impl Fn(&mut Self) -> Result<Option<Term>>) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        loop {
            let entry = self.entry(&body)?;
            let comma = self.scanner.eat(",").then(|| self.scanner.at - 1);
            entries.push(Entry { comma, ..entry });
            if comma.is_none() {
                return Ok(entries);
            }
        }
    }

    fn entry(&mut self, body: impl Fn(&mut Self) -> Result<Option<Term>>) -> Result<Entry> {
        let start = self.start();
        self.annotations()?;
        let annotations = start..self.scanner.at.max(start);
        let start = self.start();
        let term = body(self)?;
        let refuse = |cause| Error::at(self.scanner.text, start, cause);
        term.as_ref().map_or(Ok(()), typing::check).map_err(refuse)?;
        Ok(Entry { term, annotations, body: start..self.scanner.at, comma: None })
    }

    /// Those of an axiom, or of another annotation.
    fn annotations(&mut self) -> Result<()> {
        while self.eat_keyword("Annotations") {
            self.nested(|parser| {
                parser.list(|it| it.annotations().and_then(|()| it.annotation(None)))
            })?;
        }
        Ok(())
    }

    fn annotation(&mut self, subject: Option<&Term>) -> Result<Option<Term>> {
        let (property, value) = (self.name()?, self.value()?);
        let subject = subject.and_then(Term::iri).filter(|_| Vocabulary::keeps(property));
        Ok(subject.map(|it| Kind::AnnotationAssertion.of([property.into(), it.into(), value])))
    }

    fn axiom(&mut self, frame: Kind, form: Form, subject: Term) -> Result<Term> {
        Ok(match form {
            Form::Forward(Kind::ClassAssertion) => {
                untyped(Kind::ClassAssertion, [subject, self.name()?.into()])
            }
            Form::Forward(kind) => untyped(kind, [subject, self.operand(kind)?]),
            Form::Backward(kind) => untyped(kind, [self.operand(kind)?, subject]),
            Form::Whole(kind) => {
                let mut operands = vec![subject, self.operand(kind)?];
                // The W3C's grammar has no commas between keys.
                while self.scanner.eat(",") || kind == Kind::HasKey && self.key_follows() {
                    operands.push(self.operand(kind)?);
                }
                untyped(kind, operands)
            }
            Form::Chain => {
                let mut links = vec![self.property()?];
                while self.eat_word("o") {
                    links.push(self.property()?);
                }
                let chain = untyped(Kind::ObjectPropertyChain, links);
                untyped(Kind::SubObjectPropertyOf, [chain, subject])
            }
            Form::Characteristic => {
                let found = CHARACTERISTICS.iter().find(|it| it.0 == frame && self.eat_word(it.1));
                let wanted = "a characteristic of this kind of property, such as `Functional`";
                untyped(found.ok_or_else(|| self.scanner.expected(wanted))?.2, [subject])
            }
            Form::Fact => {
                let kind = match self.eat_prefix_operator("not") {
                    true => Kind::NegativeObjectPropertyAssertion,
                    false => Kind::ObjectPropertyAssertion,
                };
                untyped(kind, [self.property()?, subject, self.value()?])
            }
        })
    }

    fn key_follows(&mut self) -> bool {
        self.operand_follows() && !self.appendix_follows()
    }

    /// What the text lists for an axiom of this kind.
    fn operand(&mut self, kind: Kind) -> Result<Term> {
        use Kind::*;
        match kind {
            SubClassOf | EquivalentClasses | DisjointClasses | DisjointUnion | ClassAssertion
            | ObjectPropertyDomain | ObjectPropertyRange | DataPropertyDomain
            | DataPropertyRange | DatatypeDefinition => self.description(),
            SubObjectPropertyOf
            | EquivalentObjectProperties
            | DisjointObjectProperties
            | InverseObjectProperties
            | HasKey => self.property(),
            _ => self.name().map(Term::Iri),
        }
    }
}
