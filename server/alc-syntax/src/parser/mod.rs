//! The grammar of one statement, by recursive descent over its tokens.

mod expression;
mod failure;
mod statement;

use self::failure::{Cause, Failure};
use crate::{
    Sort, Token, TokenKind as T, name,
    tree::{Node, NodeKind},
};

pub(crate) type Parsed = Result<(), Failure>;

pub(crate) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    nodes: &'a mut Vec<Node>,
    /// Where a data range may stand.
    in_filler: bool,
}

/// Where a node began, so that it can be put before its children once its kind is known.
#[derive(Clone, Copy)]
struct Start {
    node: usize,
    token: usize,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str, tokens: &'a [Token], nodes: &'a mut Vec<Node>) -> Self {
        Self { text, tokens, at: 0, nodes, in_filler: false }
    }

    fn peek(&self, ahead: usize) -> Option<T> {
        let token = self.tokens.get(self.at + ahead)?;
        Some(if token.is_flawed() { T::Unknown } else { token.kind })
    }

    fn eat(&mut self, kind: T) -> bool {
        let found = self.peek(0) == Some(kind);
        self.at += usize::from(found);
        found
    }

    fn fail<R>(&self, cause: Cause) -> Result<R, Failure> {
        Err(Failure { at: self.at, cause })
    }

    pub(crate) fn expect(&mut self, kind: T, expected: &'static str) -> Parsed {
        if self.eat(kind) { Ok(()) } else { self.fail(Cause::Expected(expected)) }
    }

    pub(crate) fn is_done(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub(crate) fn end(&self, expected: &'static str) -> Parsed {
        if self.is_done() { Ok(()) } else { self.fail(Cause::Expected(expected)) }
    }

    fn start(&self) -> Start {
        Start { node: self.nodes.len(), token: self.at }
    }

    fn finish(&mut self, from: Start, kind: NodeKind) {
        let (start, end) = (self.tokens[from.token].start, self.tokens[self.at - 1].end);
        let size = self.nodes.len() - from.node + 1;
        self.nodes.insert(from.node, Node::new(kind, start, end, size));
    }

    pub(crate) fn leaf(&mut self, token: T, kind: NodeKind, expected: &'static str) -> Parsed {
        self.expect(token, expected)?;
        let read = self.tokens[self.at - 1];
        let is_plain = token == T::Name && name::is_plain(&self.text.as_bytes()[read.span()]);
        self.nodes.push(Node { is_plain, ..Node::new(kind, read.start, read.end, 1) });
        Ok(())
    }

    pub(crate) fn name(&mut self, sort: Sort) -> Parsed {
        if self.tokens.get(self.at).is_some_and(|t| matches!(&self.text[t.span()], "''" | "\"\"")) {
            return self.fail(Cause::EmptyName);
        }
        let expected = match sort {
            Sort::Concept => "a concept name",
            Sort::Role => "a role name",
            Sort::Individual => "an individual's name",
        };
        self.leaf(T::Name, NodeKind::Name(sort), expected)
    }

    /// The left side of a mark and its operator: `A ⊑`, or for an individual also `a :` or `{a} ⊑`.
    pub(crate) fn subject(&mut self) -> Parsed {
        if self.peek(1) == Some(T::Member) {
            self.name(Sort::Individual)?;
            return self.expect(T::Member, "`:`");
        }
        if self.eat(T::OpenSet) {
            self.name(Sort::Individual)?;
            self.expect(T::CloseSet, "`}`")?;
        } else {
            self.name(Sort::Concept)?;
        }
        self.expect(T::Subsumed, "`⊑`")
    }

    fn separated(&mut self, by: T, part: impl Fn(&mut Self) -> Parsed) -> Result<usize, Failure> {
        let mut count = 1;
        part(self)?;
        while self.eat(by) {
            part(self)?;
            count += 1;
        }
        Ok(count)
    }
}
