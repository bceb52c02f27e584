//! What either parser makes of a file: its triples in their order, and where each stands.

use std::borrow::Cow;

use alc_syntax::Span;
use rustc_hash::FxHashMap;

use super::graph::{Node, Triple};
use super::layout::{Block, Form, Layout, Place, Scope};
use crate::owl::{Iri, Literal};

#[derive(Default)]
pub(crate) struct Parsed {
    pub(crate) triples: Vec<Triple>,
    pub(crate) literals: Vec<Literal>,
    pub(crate) layout: Layout,
    /// The blank nodes that the file names.
    pub(crate) labels: FxHashMap<Box<str>, Node>,
    blanks: u32,
}

impl Parsed {
    pub(super) fn blank(&mut self) -> Node {
        self.blanks += 1;
        Node::Blank(self.blanks - 1)
    }

    pub(super) fn labelled(&mut self, label: &str) -> Node {
        self.labels.get(label).copied().unwrap_or_else(|| {
            let node = self.blank();
            self.labels.insert(label.into(), node);
            node
        })
    }

    pub(super) fn literal(&mut self, literal: Literal) -> Node {
        self.literals.push(literal);
        Node::Literal(self.literals.len() as u32 - 1)
    }

    /// Starts a block with `id`, which its parser lengthens when it comes to the end.
    pub(super) fn open(&mut self, subject: Node, id: Span, scope: Scope, is_nested: bool) -> u32 {
        let block = Block { subject, span: id.clone(), id, body: None, scope, is_nested };
        self.layout.blocks.push(block);
        self.layout.blocks.len() as u32 - 1
    }

    pub(super) fn block(&mut self, index: u32) -> &mut Block {
        &mut self.layout.blocks[index as usize]
    }

    /// Adds a triple about the subject of a block, and returns its index.
    pub(super) fn say(
        &mut self,
        block: u32,
        (predicate, object): (Iri, Node),
        span: Span,
        form: Form,
    ) -> usize {
        let subject = self.block(block).subject;
        self.push((subject, predicate, object), Place { object: span.start, span, block, form })
    }

    pub(super) fn imply(&mut self, block: u32, triple: (Node, Iri, Node), span: Span) -> usize {
        self.push(triple, Place { object: span.start, span, block, form: Form::Implied })
    }

    fn push(&mut self, (subject, predicate, object): (Node, Iri, Node), place: Place) -> usize {
        let index = self.triples.len();
        self.triples.push(Triple { subject, predicate, object, place: index as u32 });
        self.layout.places.push(place);
        index
    }

    /// The IRI that a reference stands for. Neither is checked: public files have odd ones.
    pub(super) fn resolve<'a>(&self, scope: Scope, reference: &'a str) -> Cow<'a, str> {
        let is_in_scheme = |c: char| c.is_ascii_alphanumeric() || matches!(c, '+' | '-' | '.');
        if reference.starts_with(|c: char| c.is_ascii_alphabetic())
            && reference.trim_start_matches(is_in_scheme).starts_with(':')
        {
            return reference.into();
        }
        let base = self.layout.base(scope);
        if reference.starts_with('#') {
            return [base.split('#').next().unwrap_or(base), reference].concat().into();
        }
        oxiri::Iri::parse_unchecked(base).resolve_unchecked(reference).into_inner().into()
    }
}
