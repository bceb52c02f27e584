//! Typed views of statements and expressions. They borrow from the file and cost nothing to make.

use std::borrow::Cow;

use crate::{
    Span,
    tree::{NodeKind, Tree, Trees},
    unquote,
};

/// Concepts and roles have separate names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Concept,
    Role,
}

#[derive(Clone, Debug)]
pub enum Statement<'a> {
    /// `C ⊑ D`
    Inclusion { sub: Expr<'a>, sup: Expr<'a> },
    /// `C ≐ D`
    Definition { left: Expr<'a>, right: Expr<'a> },
    /// `r ⊑ C × D`
    Signature { role: NameRef<'a>, domain: Expr<'a>, range: Expr<'a> },
    /// `role r ∘ s ⊑ t`
    RoleInclusion { chain: Names<'a>, sup: NameRef<'a> },
    /// `transitive r`
    Transitive(NameRef<'a>),
    /// `disjoint C, D`
    Disjoint(Exprs<'a>),
    /// `concept A <iri>` or `role r <iri>`; the IRI comes without its brackets.
    Declaration { name: NameRef<'a>, iri: Option<&'a str> },
}

impl<'a> Statement<'a> {
    pub(crate) fn of(tree: Tree<'a>) -> Option<Self> {
        let mut parts = tree.children();
        let mut next = || parts.required();
        Some(match tree.kind() {
            NodeKind::Inclusion => Self::Inclusion { sub: Expr(next()), sup: Expr(next()) },
            NodeKind::Definition => Self::Definition { left: Expr(next()), right: Expr(next()) },
            NodeKind::Signature => {
                Self::Signature { role: NameRef(next()), domain: Expr(next()), range: Expr(next()) }
            }
            NodeKind::RoleInclusion => {
                let chain = Trees { nodes: parts.nodes.split_last()?.1, ..parts };
                Self::RoleInclusion { chain: Names(chain), sup: NameRef(parts.last()?) }
            }
            NodeKind::Transitive => Self::Transitive(NameRef(next())),
            NodeKind::Disjoint => Self::Disjoint(Exprs(parts)),
            NodeKind::Declaration => {
                let name = NameRef(next());
                let iri = parts.next().map(Tree::written).map(|iri| &iri[1..iri.len() - 1]);
                Self::Declaration { name, iri }
            }
            _ => return None,
        })
    }

    /// The one name that the statement is about: the one declared, or alone on the left.
    pub fn subject(&self) -> Option<NameRef<'a>> {
        match self {
            Self::Inclusion { sub: left, .. } | Self::Definition { left, .. } => left.as_name(),
            Self::Signature { role: name, .. }
            | Self::Transitive(name)
            | Self::Declaration { name, .. } => Some(*name),
            Self::RoleInclusion { chain, sup } if chain.clone().count() > 1 => Some(*sup),
            Self::RoleInclusion { chain, .. } => chain.clone().next(),
            Self::Disjoint(_) => None,
        }
    }
}

/// A concept as it is written.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'a>(pub(crate) Tree<'a>);

#[derive(Clone, Debug)]
pub enum ExprKind<'a> {
    Name(NameRef<'a>),
    Top,
    Bottom,
    Not(Expr<'a>),
    And(Exprs<'a>),
    Or(Exprs<'a>),
    Some(NameRef<'a>, Expr<'a>),
    Only(NameRef<'a>, Expr<'a>),
    Parenthesized(Expr<'a>),
}

impl<'a> Expr<'a> {
    pub fn kind(self) -> ExprKind<'a> {
        let mut parts = self.0.children();
        let mut next = || parts.required();
        match self.0.kind() {
            NodeKind::Top => ExprKind::Top,
            NodeKind::Bottom => ExprKind::Bottom,
            NodeKind::Not => ExprKind::Not(Expr(next())),
            NodeKind::And => ExprKind::And(Exprs(parts)),
            NodeKind::Or => ExprKind::Or(Exprs(parts)),
            NodeKind::Some => ExprKind::Some(NameRef(next()), Expr(next())),
            NodeKind::Only => ExprKind::Only(NameRef(next()), Expr(next())),
            NodeKind::Parenthesized => ExprKind::Parenthesized(Expr(next())),
            _ => ExprKind::Name(NameRef(self.0)),
        }
    }

    pub fn span(self) -> Span {
        self.0.span()
    }

    /// Its source text, with any line ends and comments inside it.
    pub fn written(self) -> &'a str {
        self.0.written()
    }

    /// The expression inside any parentheses.
    pub fn unparenthesized(mut self) -> Self {
        while self.0.kind() == NodeKind::Parenthesized {
            self = Expr(self.0.children().required());
        }
        self
    }

    pub fn as_name(self) -> Option<NameRef<'a>> {
        NameRef::of(self.unparenthesized().0)
    }
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug)]
pub struct NameRef<'a>(pub(crate) Tree<'a>);

impl<'a> NameRef<'a> {
    pub(crate) fn of(tree: Tree<'a>) -> Option<Self> {
        matches!(tree.kind(), NodeKind::Name(_)).then_some(Self(tree))
    }

    /// The plain name: unquoted, in NFC, and ending in `‾` if it is a remainder.
    pub fn text(self) -> Cow<'a, str> {
        let written = self.written();
        match self.0.is_plain() {
            true if written.starts_with(['\'', '"']) => written[1..written.len() - 1].into(),
            true => written.into(),
            false => unquote(written),
        }
    }

    pub fn written(self) -> &'a str {
        self.0.written()
    }

    pub fn span(self) -> Span {
        self.0.span()
    }

    pub fn sort(self) -> Sort {
        if self.0.kind() == NodeKind::Name(Sort::Role) { Sort::Role } else { Sort::Concept }
    }
}

#[derive(Clone, Debug)]
pub struct Exprs<'a>(Trees<'a>);

impl<'a> Iterator for Exprs<'a> {
    type Item = Expr<'a>;

    fn next(&mut self) -> Option<Expr<'a>> {
        self.0.next().map(Expr)
    }
}

#[derive(Clone, Debug)]
pub struct Names<'a>(Trees<'a>);

impl<'a> Iterator for Names<'a> {
    type Item = NameRef<'a>;

    fn next(&mut self) -> Option<NameRef<'a>> {
        self.0.next().map(NameRef)
    }
}
