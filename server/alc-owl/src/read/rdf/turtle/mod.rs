//! Parses Turtle and N-Triples. What is open is kept on a stack, so nesting needs no recursion.

mod tokens;

use rustc_hash::FxHashMap;

use self::tokens::{Token, Tokens};
use super::graph::Node;
use super::layout::{Form, Scope};
use super::parsed::Parsed;
use crate::error::{Result, excerpt};
use crate::owl::{Iri, Literal, Vocabulary, iri};

pub(crate) fn parse(text: &str, base: &str, vocabulary: &mut Vocabulary) -> Result<Parsed> {
    let mut parser = Parser {
        tokens: Tokens { text, span: 0..0 },
        vocabulary,
        parsed: Parsed::default(),
        prefixes: iri::STANDARD_PREFIXES.iter().map(|&(name, iri)| (name, iri.into())).collect(),
        scope: Scope::default(),
        open: Vec::new(),
        buffer: String::new(),
    };
    parser.parsed.layout.set_base(&mut parser.scope, base);
    loop {
        let first = parser.tokens.next()?;
        let start = parser.tokens.span.start;
        let read = match first {
            Token::End => return Ok(parser.parsed),
            Token::Word(keyword) => parser.directive(keyword),
            token => parser.statement(token),
        };
        read.map_err(|error| error.in_statement(text, start))?;
    }
}

/// What has been opened and awaits its end. `last` is the latest triple in it.
#[derive(Clone, Copy)]
enum Open {
    Block { block: u32, closer: u8, last: Option<usize> },
    List { block: u32, head: Node, last: Option<usize> },
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    vocabulary: &'a mut Vocabulary,
    parsed: Parsed,
    prefixes: FxHashMap<&'a str, String>,
    scope: Scope,
    open: Vec<Open>,
    buffer: String,
}

impl<'a> Parser<'a> {
    fn directive(&mut self, keyword: &str) -> Result<()> {
        let name = keyword.strip_prefix('@').unwrap_or(keyword);
        if name.eq_ignore_ascii_case("prefix") {
            let prefix = match self.tokens.next()? {
                Token::Name(prefix, local) if local.is_empty() => prefix,
                _ => return Err(self.tokens.expected("a prefix, such as `owl:`")),
            };
            let space = self.reference()?;
            self.parsed.layout.set_prefix(&mut self.scope, prefix, &space);
            self.prefixes.insert(prefix, space);
        } else if name.eq_ignore_ascii_case("base") {
            let base = self.reference()?;
            self.parsed.layout.set_base(&mut self.scope, &base);
        } else {
            return Err(self.tokens.expected("a subject or `@prefix`"));
        }
        let has_dot = keyword.starts_with('@') || self.tokens.peek() == Some(b'.');
        if has_dot && self.tokens.next()? != Token::Sign(b'.') {
            return Err(self.tokens.expected("`.`"));
        }
        Ok(())
    }

    fn reference(&mut self) -> Result<String> {
        match self.tokens.next()? {
            Token::Reference(text) => Ok(self.parsed.resolve(self.scope, &text).into()),
            _ => Err(self.tokens.expected("an IRI between `<` and `>`")),
        }
    }

    fn statement(&mut self, first: Token<'a>) -> Result<()> {
        if matches!(first, Token::Text(_) | Token::Number(_)) {
            return Err(self.tokens.expected("a subject"));
        }
        let is_bracket = first == Token::Sign(b'[') && self.tokens.peek() != Some(b']');
        let block = self.parsed.open(iri::NIL.into(), self.tokens.span.clone(), self.scope, false);
        self.parsed.block(block).subject = self.node(first, block, "a subject")?;
        self.finish_open()?;
        if is_bracket && self.tokens.peek() == Some(b'.') {
            // The brackets are the whole statement.
            self.tokens.next()?;
            self.parsed.block(block).is_nested = true;
            let brackets = self.parsed.block(block + 1);
            (brackets.span.end, brackets.is_nested) = (self.tokens.span.end, false);
            return Ok(());
        }
        self.enter(block, b'.');
        self.finish_open()
    }

    fn enter(&mut self, block: u32, closer: u8) {
        self.parsed.block(block).body = Some(self.tokens.span.end..self.tokens.span.end);
        self.open.push(Open::Block { block, closer, last: None });
    }

    fn finish_open(&mut self) -> Result<()> {
        while let Some(&open) = self.open.last() {
            let depth = self.open.len() - 1;
            let (Open::Block { last, .. } | Open::List { last, .. }) = open;
            if let Some(last) = last {
                self.parsed.layout.places[last].span.end = self.tokens.span.end;
            }
            let next = match open {
                Open::Block { block, closer, last } => self.clause(block, closer, last)?,
                Open::List { block, head, last } => self.item(block, head, last)?,
            };
            let (Open::Block { last, .. } | Open::List { last, .. }) = &mut self.open[depth];
            *last = next;
            if next.is_none() {
                self.open.pop();
            }
        }
        Ok(())
    }

    /// Reads the next triple of a block, or the block's end.
    fn clause(&mut self, block: u32, closer: u8, last: Option<usize>) -> Result<Option<usize>> {
        let mut token = self.tokens.next()?;
        let mut may_go_on = last.is_none();
        while last.is_some() && token == Token::Sign(b';') {
            (token, may_go_on) = (self.tokens.next()?, true);
        }
        let start = self.tokens.span.start;
        let (predicate, form) = match (token, last) {
            (Token::Sign(sign), _) if sign == closer && (last.is_some() || sign == b']') => {
                let block = self.parsed.block(block);
                block.span.end = self.tokens.span.end;
                block.body.iter_mut().for_each(|body| body.end = start);
                return Ok(None);
            }
            (Token::Sign(b','), Some(last)) if !may_go_on => {
                (self.parsed.triples[last].predicate, Form::FurtherObject)
            }
            _ if !may_go_on => {
                return Err(self.tokens.expected(&format!("`;`, `,` or `{}`", char::from(closer))));
            }
            (Token::Word("a"), _) => (iri::TYPE, Form::Clause),
            (token, _) => (self.iri(token, "a predicate")?, Form::Clause),
        };
        let token = self.tokens.next()?;
        let object_start = self.tokens.span.start;
        let start = if form == Form::Clause { start } else { object_start };
        let object = self.node(token, block, "an object")?;
        let triple = self.parsed.say(block, (predicate, object), start..start, form);
        self.parsed.layout.places[triple].object = object_start;
        Ok(Some(triple))
    }

    /// Reads the next item of a list, or the list's end.
    fn item(&mut self, block: u32, head: Node, last: Option<usize>) -> Result<Option<usize>> {
        let token = self.tokens.next()?;
        let (span, ends) = (self.tokens.span.clone(), token == Token::Sign(b')'));
        let mut cell = head;
        if let Some(last) = last {
            cell = if ends { iri::NIL.into() } else { self.parsed.blank() };
            let previous = self.parsed.triples[last].subject;
            self.parsed.imply(block, (previous, iri::REST, cell), span.clone());
        }
        if ends {
            return Ok(None);
        }
        let item = self.node(token, block, "an item or `)`")?;
        Ok(Some(self.parsed.imply(block, (cell, iri::FIRST, item), span)))
    }

    /// The node that starts with `token`. A bracket or a list is left open.
    fn node(&mut self, token: Token<'a>, block: u32, what: &str) -> Result<Node> {
        let (text, span) = (self.tokens.text, self.tokens.span.clone());
        let literal = match token {
            Token::Label(label) => return Ok(self.parsed.labelled(label)),
            Token::Sign(b'[') => {
                let node = self.parsed.blank();
                let block = self.parsed.open(node, span, self.scope, true);
                self.enter(block, b']');
                return Ok(node);
            }
            Token::Sign(b'(') => {
                let is_empty = self.tokens.peek() == Some(b')');
                let head = if is_empty { iri::NIL.into() } else { self.parsed.blank() };
                self.open.push(Open::List { block, head, last: None });
                return Ok(head);
            }
            Token::Number(datatype) => Literal::new(&text[span], "", Some(datatype)),
            Token::Word(word @ ("true" | "false")) => Literal::new(word, "", Some(iri::BOOLEAN)),
            Token::Text(value) if matches!(self.tokens.peek(), Some(b'@' | b'^')) => {
                match self.tokens.next()? {
                    Token::Word(tag) if tag.starts_with('@') && tag.len() > 1 => {
                        Literal::new(value, &tag[1..], None)
                    }
                    Token::Sign(b'^') => {
                        let token = self.tokens.next()?;
                        Literal::new(value, "", Some(self.iri(token, "a datatype")?))
                    }
                    _ => return Err(self.tokens.expected("a language or `^^`")),
                }
            }
            Token::Text(value) => Literal::new(value, "", None),
            token => return self.iri(token, what).map(Node::Iri),
        };
        Ok(self.parsed.literal(literal))
    }

    fn iri(&mut self, token: Token<'a>, what: &str) -> Result<Iri> {
        match token {
            Token::Reference(text) => {
                Ok(self.vocabulary.intern(&self.parsed.resolve(self.scope, &text)))
            }
            Token::Name(prefix, local) => {
                let space = self.prefixes.get(prefix).ok_or_else(|| {
                    let prefix = excerpt(prefix, 40);
                    self.tokens.error(format!("the prefix `{prefix}:` is not declared"))
                })?;
                self.buffer.clone_from(space);
                self.buffer.push_str(&local);
                Ok(self.vocabulary.intern(&self.buffer))
            }
            _ => Err(self.tokens.expected(what)),
        }
    }
}
