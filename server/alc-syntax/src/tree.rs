//! How an item is stored: its text, and its syntax trees as one flat array in preorder.
//! All offsets count from the start of the item, so an edit elsewhere leaves it as it is.

use smallvec::SmallVec;

use crate::{Keyword, Quantity, Sort, Span, SyntaxError, Tag};

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct ItemData {
    pub(crate) text: Box<str>,
    /// The statement's tree, if there is code, and then one tree for each annotation.
    pub(crate) nodes: SmallVec<[Node; 3]>,
    pub(crate) errors: Box<[SyntaxError]>,
    pub(crate) line_ends: u32,
    /// Error recovery cut this from the item before it, so the two are only ever parsed together.
    pub(crate) joined: bool,
}

impl ItemData {
    pub(crate) fn has_code(&self) -> bool {
        self.nodes.first().is_some_and(|root| !matches!(root.kind, NodeKind::Annotation(_)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Node {
    pub(crate) kind: NodeKind,
    pub(crate) start: u32,
    pub(crate) end: u32,
    /// The number of nodes in this tree, itself included.
    pub(crate) size: u32,
    /// A name that needs no more work than taking off its quotes.
    pub(crate) is_plain: bool,
}

impl Node {
    pub(crate) fn new(kind: NodeKind, start: u32, end: u32, size: usize) -> Self {
        Self { kind, start, end, size: size as u32, is_plain: false }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Inclusion,
    Definition,
    Signature,
    Domain,
    Range,
    RoleInclusion,
    RoleEquivalence {
        inverted: bool,
    },
    Characteristic(Keyword),
    Disjoint,
    DisjointRoles,
    Key,
    Datatype,
    Declaration {
        is_data: bool,
    },
    /// Code that does not parse. Its children are the names in it.
    Broken,
    Annotation(Tag),
    Name(Sort),
    /// What names no entity: quoted text in a note, a datatype, a facet.
    Text,
    Iri,
    Top,
    Bottom,
    Not,
    And,
    Or,
    Some,
    Only,
    Cardinality(Quantity),
    Number,
    Value,
    HasSelf,
    OneOf,
    Literal,
    /// A datatype, and then each facet and its literal.
    Facets,
    Inverse,
    Parenthesized,
}

/// Neighbouring trees of an item that starts at `offset`. Iterating gives them one by one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trees<'a> {
    pub(crate) text: &'a str,
    pub(crate) offset: usize,
    pub(crate) nodes: &'a [Node],
}

/// Exactly one tree.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tree<'a>(Trees<'a>);

impl<'a> Iterator for Trees<'a> {
    type Item = Tree<'a>;

    fn next(&mut self) -> Option<Tree<'a>> {
        let (nodes, rest) = self.nodes.split_at(self.nodes.first()?.size as usize);
        self.nodes = rest;
        Some(Tree(Trees { nodes, ..*self }))
    }
}

impl<'a> Trees<'a> {
    /// The nodes without children, at any depth, in the order of the text.
    pub(crate) fn leaves(self) -> impl Iterator<Item = Tree<'a>> {
        let leaves = self.nodes.chunks(1).filter(|nodes| nodes[0].size == 1);
        leaves.map(move |nodes| Tree(Trees { nodes, ..self }))
    }

    /// The tree of every node, in the order of the text.
    pub(crate) fn descendants(self) -> impl Iterator<Item = Tree<'a>> {
        (0..self.nodes.len()).map(move |at| Trees { nodes: &self.nodes[at..], ..self }.required())
    }

    /// Takes a child that the grammar guarantees.
    pub(crate) fn required(&mut self) -> Tree<'a> {
        self.next().expect("the parser builds only complete nodes")
    }
}

impl<'a> Tree<'a> {
    pub(crate) fn kind(self) -> NodeKind {
        self.0.nodes[0].kind
    }

    pub(crate) fn span(self) -> Span {
        let Node { start, end, .. } = self.0.nodes[0];
        self.0.offset + start as usize..self.0.offset + end as usize
    }

    pub(crate) fn written(self) -> &'a str {
        let Node { start, end, .. } = self.0.nodes[0];
        &self.0.text[start as usize..end as usize]
    }

    pub(crate) fn is_plain(self) -> bool {
        self.0.nodes[0].is_plain
    }

    pub(crate) fn children(self) -> Trees<'a> {
        Trees { nodes: &self.0.nodes[1..], ..self.0 }
    }
}
