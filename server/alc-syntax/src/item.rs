//! An item at its place in a file.

use std::sync::Arc;

use crate::{
    Annotation, Expr, NameRef, RoleRef, Span, Statement, SyntaxError, TokenKind, is_space, tokens,
    tree::{ItemData, NodeKind, Trees},
};

/// Whole lines with their line ends: a statement, sound or broken, with the comments in and after
/// it; or an annotation alone on its line; or a stretch of blank lines and plain comments.
#[derive(Clone, Copy, Debug)]
pub struct Item<'a> {
    pub(crate) data: &'a Arc<ItemData>,
    pub(crate) offset: usize,
    pub(crate) line: usize,
}

impl<'a> Item<'a> {
    pub fn text(self) -> &'a str {
        &self.data.text
    }

    pub fn span(self) -> Span {
        self.offset..self.offset + self.data.text.len()
    }

    /// The part of its text at `span`, which counts from the start of the file.
    pub fn slice(self, span: Span) -> &'a str {
        &self.text()[span.start - self.offset..span.end - self.offset]
    }

    /// Its first line, counted from 0.
    pub fn line(self) -> usize {
        self.line
    }

    fn trees(self) -> Trees<'a> {
        Trees { text: &self.data.text, offset: self.offset, nodes: &self.data.nodes }
    }

    /// From the first token of the statement to its last, whether or not it parses.
    pub fn code_span(self) -> Option<Span> {
        self.trees().next().filter(|_| self.data.has_code()).map(|root| root.span())
    }

    /// The statement, if there is one and it parses.
    pub fn statement(self) -> Option<Statement<'a>> {
        Statement::of(self.trees().next()?)
    }

    pub fn annotations(self) -> impl Iterator<Item = Annotation<'a>> {
        self.trees().filter_map(Annotation::of)
    }

    /// The names in the statement, even in a broken one.
    pub fn code_names(self) -> impl Iterator<Item = NameRef<'a>> {
        let code = self.trees().next().filter(|_| self.data.has_code());
        code.into_iter().flat_map(|root| root.children().leaves()).filter_map(NameRef::of)
    }

    /// The names in the statement, and then those in annotations.
    pub fn names(self) -> impl Iterator<Item = NameRef<'a>> {
        self.trees().leaves().filter_map(NameRef::of)
    }

    /// Each role with its filler or its range, in the statement and then in annotations.
    pub fn fillers(self) -> impl Iterator<Item = (RoleRef<'a>, Expr<'a>)> {
        self.trees().descendants().filter_map(crate::ast::filler)
    }

    /// Whether a literal stands in it, and so a data range.
    pub fn has_literal(self) -> bool {
        self.data.nodes.iter().any(|node| node.kind == NodeKind::Literal)
    }

    pub fn tokens(self) -> impl Iterator<Item = (TokenKind, Span)> {
        let place = move |span: Span| self.offset + span.start..self.offset + span.end;
        tokens(self.text()).map(move |token| (token.kind, place(token.span())))
    }

    pub fn errors(self) -> impl Iterator<Item = SyntaxError> {
        self.data.errors.iter().cloned().map(move |mut error| {
            error.shift(0, self.offset);
            error
        })
    }

    /// Whether error recovery cut it from the lines before it, which it would else have continued.
    pub fn is_joined(self) -> bool {
        self.data.joined
    }

    /// The white space before its first token.
    pub fn indentation(self) -> &'a str {
        let code = self.text().trim_start_matches(|c| is_space(c) && c != '\n' && c != '\r');
        self.text()[..self.text().len() - code.len()].trim_matches(['\u{feff}', '\u{c}'])
    }

    /// Whether both are the very same item, shared between two snapshots.
    pub fn is_shared_with(self, other: Item) -> bool {
        Arc::ptr_eq(self.data, other.data)
    }
}
