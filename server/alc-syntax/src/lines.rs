//! Lines to items: which lines make one statement, and what is saved when they do not parse.
//!
//! Lines that are joined by their first or last token form a *run*. A run is parsed without a look
//! at anything outside it, which is what incremental and parallel parsing rest on.

use std::{ops::Range, sync::Arc};

use smallvec::SmallVec;

use crate::{
    Keyword, Sort, Span, SyntaxError, Tag, Token, TokenKind, annotation, lexer,
    parser::{Parsed, Parser},
    tree::{ItemData, Node, NodeKind},
};

/// A line, or several that hold neither code nor an annotation.
struct Line {
    span: Span,
    line_ends: u32,
    /// Indexes into the tokens of the run.
    code: Range<usize>,
    annotation: Option<Span>,
}

impl Line {
    fn has_code(&self) -> bool {
        !self.code.is_empty()
    }

    fn is_plain(&self) -> bool {
        !self.has_code() && self.annotation.is_none()
    }
}

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    /// The current run and the lines without code after it.
    lines: Vec<Line>,
    tokens: Vec<Token>,
    nodes: Vec<Node>,
    errors: Vec<SyntaxError>,
    items: Vec<Arc<ItemData>>,
}

/// Parses `text`, which must not start or end inside a run.
pub(crate) fn parse(text: &str) -> Vec<Arc<ItemData>> {
    let mut reader = Reader { text, ..Reader::default() };
    let mut code = Vec::new();
    for (content, next) in lexer::lines(text) {
        lexer::read_line(text, content.clone(), &mut code);
        let comment = code.pop_if(|token| token.kind == TokenKind::Comment).map(Token::span);
        if code.first().is_some_and(|&first| !joins(reader.tokens.last(), first)) {
            reader.flush();
        }
        let line = Line {
            span: content.start..next,
            line_ends: u32::from(content.end < next),
            code: reader.tokens.len()..reader.tokens.len() + code.len(),
            annotation: comment.filter(|comment| Tag::locate(&text[comment.clone()]).is_some()),
        };
        reader.tokens.append(&mut code);
        match reader.lines.last_mut() {
            Some(last) if last.is_plain() && line.is_plain() => {
                last.span.end = next;
                last.line_ends += line.line_ends;
            }
            _ => reader.lines.push(line),
        }
    }
    reader.flush();
    reader.items
}

fn joins(before: Option<&Token>, first: Token) -> bool {
    before.is_some_and(|last| last.kind.expects_more() || first.kind.continues())
}

/// A place after `offset` where a run starts, or else the end of the text.
pub(crate) fn next_run(text: &str, offset: usize) -> usize {
    let offset = text.ceil_char_boundary(offset);
    let rest = &text[offset..];
    let mut last = None;
    for (content, _) in lexer::lines(rest).skip(1) {
        let mut code =
            lexer::tokens(&rest[content.clone()]).filter(|t| t.kind != TokenKind::Comment);
        let Some(first) = code.next() else { continue };
        if last.is_some() && !joins(last.as_ref(), first) {
            return offset + content.start;
        }
        last = code.last().or(Some(first));
    }
    text.len()
}

impl Reader<'_> {
    fn flush(&mut self) {
        let run_end = self.code_end(0..self.lines.len());
        let mut start = 0;
        while start < self.lines.len() {
            let end = if self.lines[start].has_code() {
                self.statement(start..run_end)
            } else {
                start + 1
            };
            self.push_item(start..end, start > 0 && start < run_end);
            start = end;
        }
        self.lines.clear();
        self.tokens.clear();
    }

    /// The end of the last of `lines` that has code.
    fn code_end(&self, mut lines: Range<usize>) -> usize {
        lines.rfind(|&line| self.lines[line].has_code()).map_or(0, |line| line + 1)
    }

    fn code(&self, lines: Range<usize>) -> Range<usize> {
        self.lines[lines.start].code.start..self.lines[lines.end - 1].code.end
    }

    fn parse(&mut self, lines: Range<usize>) -> Parsed {
        self.nodes.clear();
        let code = self.code(lines);
        Parser::new(self.text, &self.tokens[code], &mut self.nodes).statement()
    }

    /// Reads the first statement of `lines`, sound or broken, and returns where it ends.
    fn statement(&mut self, lines: Range<usize>) -> usize {
        if let Some(end) = self.longest_statement(lines.clone()) {
            return end;
        }
        let next = (lines.start + 1..lines.end)
            .find(|&line| self.may_start_statement(line))
            .unwrap_or(lines.end);
        let end = self.code_end(lines.start..next);
        if let Err(failure) = self.parse(lines.start..end) {
            let code = &self.tokens[self.code(lines.start..end)];
            failure.report(self.text, code, &mut self.errors);
            salvage_names(self.text, code, &mut self.nodes);
        }
        end
    }

    /// Parses as many of `lines` as make a statement, if any do.
    fn longest_statement(&mut self, lines: Range<usize>) -> Option<usize> {
        let Err(failure) = self.parse(lines.clone()) else { return Some(lines.end) };
        let failed_at = self.lines[lines.start].code.start + failure.at;
        let mut open = 0_isize;
        let mut complete = None;
        for index in lines.clone().take_while(|&line| self.lines[line].code.end <= failed_at) {
            let code = &self.tokens[self.lines[index].code.clone()];
            for token in code {
                open += isize::from(matches!(token.kind, TokenKind::Open | TokenKind::OpenSet));
                open -= isize::from(matches!(token.kind, TokenKind::Close | TokenKind::CloseSet));
            }
            if open == 0 && code.last().is_some_and(|last| !last.kind.expects_more()) {
                complete = Some(index + 1);
            }
        }
        let first_line = lines.start + 1;
        complete.into_iter().chain([first_line]).find(|&end| self.parse(lines.start..end).is_ok())
    }

    /// Only such lines are tried, which keeps recovery linear in a run of many lines.
    fn may_start_statement(&self, line: usize) -> bool {
        let own = self.lines[line].code.clone();
        let with_next_token = &self.tokens[own.start..self.tokens.len().min(own.end + 1)];
        self.tokens[own.clone()].first().is_some_and(|first| !first.kind.continues())
            && (with_next_token.iter().any(|token| token.kind.relates())
                || Keyword::opening(self.text, &self.tokens[own]).is_some())
    }

    fn push_item(&mut self, lines: Range<usize>, joined: bool) {
        let lines = &self.lines[lines];
        for comment in lines.iter().filter_map(|line| line.annotation.clone()) {
            annotation::parse(self.text, comment, &mut self.nodes, &mut self.errors);
        }
        let span = lines[0].span.start..lines[lines.len() - 1].span.end;
        for node in &mut self.nodes {
            node.start -= span.start as u32;
            node.end -= span.start as u32;
        }
        let mut errors = std::mem::take(&mut self.errors);
        errors.sort_by_key(|error| error.span.start);
        errors.iter_mut().for_each(|error| error.shift(span.start, 0));
        self.items.push(Arc::new(ItemData {
            nodes: SmallVec::from_slice(&self.nodes),
            errors: errors.into(),
            line_ends: lines.iter().map(|line| line.line_ends).sum(),
            text: self.text[span].into(),
            joined,
        }));
        self.nodes.clear();
    }
}

/// Keeps the names of a broken statement, so that navigation and rename still reach them.
fn salvage_names(text: &str, code: &[Token], nodes: &mut Vec<Node>) {
    use TokenKind as T;
    let keyword = Keyword::opening(text, code);
    let is_signature = code.iter().any(|token| token.kind == T::Times);
    let kind_at = |index: usize| code.get(index).map_or(T::Unknown, |token| token.kind);
    let mut in_set = false;
    nodes.clear();
    for (index, token) in code.iter().enumerate().skip(usize::from(keyword.is_some())) {
        in_set = token.kind == T::OpenSet || in_set && token.kind != T::CloseSet;
        if token.kind == T::Name && !token.is_flawed() {
            let kind = NodeKind::Name(match (kind_at(index.wrapping_sub(1)), kind_at(index + 1)) {
                (T::Exists | T::Forall | T::Inverse, _)
                | (_, T::Some | T::Only | T::BoundWord(_) | T::Value | T::HasSelf | T::Inverted)
                | (T::Number, T::Dot) => Sort::Role,
                (T::Value, _) | (_, T::Member) => Sort::Individual,
                (T::Verb(verb), _) => verb.sorts()[1],
                (_, T::Verb(verb)) => verb.sorts()[0],
                _ if in_set => Sort::Individual,
                _ if index == 0 && is_signature => Sort::Role,
                _ => keyword.map_or(Sort::Concept, Keyword::sort),
            });
            nodes.push(Node::new(kind, token.start, token.end, 1));
        }
    }
    let (start, end, size) = (code[0].start, code[code.len() - 1].end, nodes.len() + 1);
    nodes.insert(0, Node::new(NodeKind::Broken, start, end, size));
}
