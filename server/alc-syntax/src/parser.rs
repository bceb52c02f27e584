//! The grammar of one statement, by recursive descent over its tokens.

use crate::{
    Keyword, MAX_NESTING, Sort, SyntaxError, Token, TokenKind as T,
    error::excerpt,
    name,
    tree::{Node, NodeKind},
};

/// Why parsing stopped, and at which token. Wording it is left to those who report it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failure {
    pub(crate) at: usize,
    cause: Cause,
}

#[derive(Clone, Copy, Debug)]
enum Cause {
    Expected(&'static str),
    EmptyName,
    TooDeep,
}

pub(crate) type Parsed = Result<(), Failure>;

pub(crate) struct Parser<'a> {
    text: &'a str,
    tokens: &'a [Token],
    at: usize,
    nodes: &'a mut Vec<Node>,
}

/// Where a node began, so that it can be put before its children once its kind is known.
#[derive(Clone, Copy)]
struct Start {
    node: usize,
    token: usize,
}

impl<'a> Parser<'a> {
    pub(crate) fn new(text: &'a str, tokens: &'a [Token], nodes: &'a mut Vec<Node>) -> Self {
        Self { text, tokens, at: 0, nodes }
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

    fn fail(&self, cause: Cause) -> Parsed {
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
        let expected = if sort == Sort::Role { "a role name" } else { "a concept name" };
        self.leaf(T::Name, NodeKind::Name(sort), expected)
    }

    pub(crate) fn statement(&mut self) -> Parsed {
        const END: &str = "the end of the statement";
        let start = self.start();
        let keyword = Keyword::opening(self.text, self.tokens);
        self.at += usize::from(keyword.is_some());
        let (kind, may_follow) = match keyword {
            Some(Keyword::Concept) => {
                self.name(Sort::Concept)?;
                self.iri()?;
                (NodeKind::Declaration, "an `<iri>` or the end of the statement")
            }
            Some(Keyword::Role) => match self.role_statement()? {
                NodeKind::Declaration => {
                    (NodeKind::Declaration, "`⊑`, `∘`, an `<iri>` or the end of the statement")
                }
                kind => (kind, END),
            },
            Some(Keyword::Transitive) => {
                self.name(Sort::Role)?;
                (NodeKind::Transitive, END)
            }
            Some(Keyword::Disjoint) => {
                self.separated(T::Comma, |parser| parser.concept(0))?;
                (NodeKind::Disjoint, "`,` or the end of the statement")
            }
            None => (self.axiom()?, "`⊓`, `⊔` or the end of the statement"),
        };
        let after_iri = self.tokens[self.at - 1].kind == T::Iri;
        self.end(if after_iri { END } else { may_follow })?;
        self.finish(start, kind);
        Ok(())
    }

    fn iri(&mut self) -> Parsed {
        if self.peek(0) == Some(T::Iri) { self.leaf(T::Iri, NodeKind::Iri, "") } else { Ok(()) }
    }

    fn role_statement(&mut self) -> Result<NodeKind, Failure> {
        let links = self.separated(T::Compose, |parser| parser.name(Sort::Role))?;
        if links == 1 && self.peek(0) != Some(T::Subsumed) {
            self.iri()?;
            return Ok(NodeKind::Declaration);
        }
        self.expect(T::Subsumed, "`∘` or `⊑`")?;
        self.name(Sort::Role)?;
        Ok(NodeKind::RoleInclusion)
    }

    fn axiom(&mut self) -> Result<NodeKind, Failure> {
        let left = self.nodes.len();
        self.concept(0)?;
        let left_is_name = self.nodes[left].kind == NodeKind::Name(Sort::Concept);
        if self.eat(T::Defined) {
            self.concept(0)?;
            return Ok(NodeKind::Definition);
        }
        if left_is_name && self.peek(0) == Some(T::Compose) {
            self.fail(Cause::Expected("`⊑` or `≐` (a chain of roles starts with `role`)"))?;
        }
        self.expect(T::Subsumed, "`⊑` or `≐`")?;
        self.concept(0)?;
        if left_is_name && self.eat(T::Times) {
            self.nodes[left].kind = NodeKind::Name(Sort::Role);
            self.concept(0)?;
            return Ok(NodeKind::Signature);
        }
        Ok(NodeKind::Inclusion)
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

    pub(crate) fn concept(&mut self, depth: usize) -> Parsed {
        let start = self.start();
        if self.separated(T::Or, |parser| parser.conjunction(depth))? > 1 {
            self.finish(start, NodeKind::Or);
        }
        Ok(())
    }

    fn conjunction(&mut self, depth: usize) -> Parsed {
        let start = self.start();
        if self.separated(T::And, |parser| parser.unary(depth))? > 1 {
            self.finish(start, NodeKind::And);
        }
        Ok(())
    }

    fn unary(&mut self, depth: usize) -> Parsed {
        if depth > MAX_NESTING {
            return self.fail(Cause::TooDeep);
        }
        let start = self.start();
        let restriction = |some| if some { NodeKind::Some } else { NodeKind::Only };
        let kind = match (self.peek(0), self.peek(1)) {
            (Some(T::Not), _) => {
                self.at += 1;
                NodeKind::Not
            }
            (Some(sign @ (T::Exists | T::Forall)), _) => {
                self.at += 1;
                self.name(Sort::Role)?;
                self.expect(T::Dot, "`.` after the role")?;
                restriction(sign == T::Exists)
            }
            (Some(T::Name), Some(word @ (T::Some | T::Only))) => {
                self.name(Sort::Role)?;
                self.at += 1;
                restriction(word == T::Some)
            }
            (Some(T::Open), _) => {
                self.at += 1;
                self.concept(depth + 1)?;
                self.expect(T::Close, "`⊓`, `⊔` or `)`")?;
                self.finish(start, NodeKind::Parenthesized);
                return Ok(());
            }
            (Some(T::Name), _) => return self.name(Sort::Concept),
            (Some(T::Top), _) => return self.leaf(T::Top, NodeKind::Top, "a concept"),
            _ => return self.leaf(T::Bottom, NodeKind::Bottom, "a concept"),
        };
        // `∃r.(…)` is one level, not two.
        self.unary(depth + usize::from(self.peek(0) != Some(T::Open)))?;
        self.finish(start, kind);
        Ok(())
    }
}

impl Failure {
    /// Words the failure. Flawed tokens speak for themselves, and each may bring a fix.
    pub(crate) fn report(self, text: &str, tokens: &[Token], errors: &mut Vec<SyntaxError>) {
        const MOST_FLAWS: usize = 20;
        let flaws = tokens.iter().filter_map(|&token| Some(token.flaw?.explain(text, token)));
        let before = errors.len();
        errors.extend(flaws.take(MOST_FLAWS));
        let Some(last) = tokens.last().filter(|_| errors.len() == before) else { return };
        let token = tokens.get(self.at).unwrap_or(last);
        let written = excerpt(&text[token.span()]);
        let message = match self.cause {
            Cause::Expected(what) if self.at == tokens.len() => {
                format!("expected {what} after `{written}`")
            }
            Cause::Expected(what) => {
                format!("expected {what}, found `{written}`{}", self.hint(text, tokens, what))
            }
            Cause::EmptyName => "expected a name between the quotes".into(),
            Cause::TooDeep => format!("this is nested deeper than the limit of {MAX_NESTING}"),
        };
        errors.push(SyntaxError::new(token.span(), message));
    }

    fn hint(self, text: &str, tokens: &[Token], expected: &str) -> &'static str {
        let is_word = |token: Token| text[token.span()].starts_with(char::is_alphanumeric);
        let (found, previous) = (tokens[self.at], tokens[self.at.saturating_sub(1)]);
        let is_bare_name = |token: Token| token.kind == T::Name && is_word(token);
        if self.at > 0 && is_bare_name(found) && is_bare_name(previous) {
            "; a name with spaces needs quotes"
        } else if found.kind != T::Name && is_word(found) && expected.ends_with("name") {
            "; as a name this word needs quotes"
        } else {
            ""
        }
    }
}
