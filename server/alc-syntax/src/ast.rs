//! Typed views of statements and expressions. They borrow from the file and cost nothing to make.

use std::borrow::Cow;

use crate::{
    Keyword, Literal, Quantity, Span, datatype_iri,
    literal::facet_iri,
    tree::{NodeKind, Tree, Trees},
    unquote,
};

/// Concepts, roles and individuals have separate names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Concept,
    Role,
    Individual,
}

impl Sort {
    pub const ALL: [Self; 3] = [Self::Concept, Self::Role, Self::Individual];

    /// What it is called, which is also the keyword that declares one.
    pub fn word(self) -> &'static str {
        match self {
            Self::Concept => "concept",
            Self::Role => "role",
            Self::Individual => "individual",
        }
    }
}

#[derive(Clone, Debug)]
pub enum Statement<'a> {
    /// `C ⊑ D` or `a : D`
    Inclusion { sub: Expr<'a>, sup: Expr<'a> },
    /// `C ≐ D` or `a SameAs b`
    Definition { left: Expr<'a>, right: Expr<'a> },
    /// `r ⊑ C × D`, `r Domain C` or `r Range D`
    Signature { role: RoleRef<'a>, domain: Option<Expr<'a>>, range: Option<Expr<'a>> },
    /// `role r ∘ s ⊑ t`
    RoleInclusion { chain: Roles<'a>, sup: RoleRef<'a> },
    /// `role r ≐ s`, or if it is `inverted`, `r InverseOf s`
    RoleEquivalence { left: RoleRef<'a>, right: RoleRef<'a>, inverted: bool },
    /// `transitive r`, `functional r` and the like
    Characteristic(Keyword, RoleRef<'a>),
    /// `disjoint C, D` or `different a, b`
    Disjoint(Exprs<'a>),
    /// `disjoint role r, s`
    DisjointRoles(Roles<'a>),
    /// `C HasKey r, s`
    Key(Expr<'a>, Roles<'a>),
    /// `datatype D ≐ R`
    Datatype { name: Cow<'a, str>, range: Expr<'a> },
    /// `concept A <iri>` and the like; the IRI comes without its brackets.
    Declaration { name: NameRef<'a>, iri: Option<&'a str>, is_data: bool },
}

impl<'a> Statement<'a> {
    pub(crate) fn of(tree: Tree<'a>) -> Option<Self> {
        let mut parts = tree.children();
        let mut next = || parts.required();
        Some(match tree.kind() {
            NodeKind::Inclusion => Self::Inclusion { sub: Expr(next()), sup: Expr(next()) },
            NodeKind::Definition => Self::Definition { left: Expr(next()), right: Expr(next()) },
            kind @ (NodeKind::Signature | NodeKind::Domain | NodeKind::Range) => Self::Signature {
                role: RoleRef(next()),
                domain: (kind != NodeKind::Range).then(|| Expr(next())),
                range: parts.next().map(Expr),
            },
            NodeKind::RoleInclusion => {
                let sup = parts.last()?;
                let links = parts.nodes.len() - 1 - sup.children().nodes.len();
                let chain = Roles(Trees { nodes: &parts.nodes[..links], ..parts });
                Self::RoleInclusion { chain, sup: RoleRef(sup) }
            }
            NodeKind::RoleEquivalence { inverted } => {
                Self::RoleEquivalence { left: RoleRef(next()), right: RoleRef(next()), inverted }
            }
            NodeKind::Characteristic(keyword) => Self::Characteristic(keyword, RoleRef(next())),
            NodeKind::Disjoint => Self::Disjoint(Exprs(parts)),
            NodeKind::DisjointRoles => Self::DisjointRoles(Roles(parts)),
            NodeKind::Key => Self::Key(Expr(next()), Roles(parts)),
            NodeKind::Datatype => {
                Self::Datatype { name: unquote(next().written()), range: Expr(next()) }
            }
            NodeKind::Declaration { is_data } => {
                let name = NameRef(next());
                let iri = parts.next().map(Tree::written).map(|iri| &iri[1..iri.len() - 1]);
                Self::Declaration { name, iri, is_data }
            }
            _ => return None,
        })
    }

    /// The one name that the statement is about: the one declared, or alone on the left.
    pub fn subject(&self) -> Option<NameRef<'a>> {
        match self {
            Self::Inclusion { sub: left, .. } | Self::Definition { left, .. } => {
                left.as_name().or_else(|| left.as_nominal())
            }
            Self::Signature { role, .. }
            | Self::Characteristic(_, role)
            | Self::RoleEquivalence { left: role, .. } => role.name(),
            Self::Declaration { name, .. } => Some(*name),
            Self::RoleInclusion { chain, sup } if chain.clone().count() > 1 => sup.name(),
            Self::RoleInclusion { chain, .. } => chain.clone().next()?.name(),
            _ => None,
        }
    }
}

/// The role and the filler of a restriction, or the role and the range of a statement.
pub(crate) fn filler(tree: Tree) -> Option<(RoleRef, Expr)> {
    use NodeKind::{Cardinality, Number, Only, Range, Signature, Some as Exists, Value};
    matches!(tree.kind(), Exists | Only | Value | Cardinality(_) | Signature | Range)
        .then_some(())?;
    let mut parts = tree.children().filter(|part| part.kind() != Number);
    Some((RoleRef(parts.next()?), Expr(parts.last()?)))
}

/// A concept or a data range as it is written. An individual stands for its nominal.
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
    Some(RoleRef<'a>, Expr<'a>),
    Only(RoleRef<'a>, Expr<'a>),
    Cardinality(Quantity, u32, RoleRef<'a>, Option<Expr<'a>>),
    /// `r value a`, with an individual or a literal.
    Value(RoleRef<'a>, Expr<'a>),
    HasSelf(RoleRef<'a>),
    /// `{a, b}`, of individuals or literals.
    OneOf(Exprs<'a>),
    Literal(Box<Literal>),
    Faceted(Faceted<'a>),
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
            NodeKind::Some => ExprKind::Some(RoleRef(next()), Expr(next())),
            NodeKind::Only => ExprKind::Only(RoleRef(next()), Expr(next())),
            NodeKind::Parenthesized => ExprKind::Parenthesized(Expr(next())),
            NodeKind::Cardinality(quantity) => {
                let mut head = [next(), next()];
                head.sort_by_key(|part| part.kind() != NodeKind::Number);
                let count = head[0].written().parse().expect("the parser has checked the count");
                ExprKind::Cardinality(quantity, count, RoleRef(head[1]), parts.next().map(Expr))
            }
            NodeKind::Value => ExprKind::Value(RoleRef(next()), Expr(next())),
            NodeKind::HasSelf => ExprKind::HasSelf(RoleRef(next())),
            NodeKind::OneOf => ExprKind::OneOf(Exprs(parts)),
            NodeKind::Literal => ExprKind::Literal(Box::new(
                Literal::read(self.written(), None).expect("the parser has checked the literal"),
            )),
            NodeKind::Facets => ExprKind::Faceted(Faceted(self.0)),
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

    /// The individual of `{a}`.
    pub fn as_nominal(self) -> Option<NameRef<'a>> {
        let mut members = (self.0.kind() == NodeKind::OneOf).then(|| self.0.children())?;
        NameRef::of(members.next().filter(|_| members.next().is_none())?)
    }

    /// The names and literals that it joins by `⊓`, `⊔` and `¬`, and the outermost restrictions.
    pub fn atoms(self) -> impl Iterator<Item = Self> {
        use NodeKind::{And, Not, OneOf, Or, Parenthesized};
        let mut waiting = vec![self.0];
        std::iter::from_fn(move || {
            loop {
                let tree = waiting.pop()?;
                if !matches!(tree.kind(), And | Or | Not | OneOf | Parenthesized) {
                    return Some(Self(tree));
                }
                waiting.extend(tree.children());
            }
        })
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
        if let NodeKind::Name(sort) = self.0.kind() { sort } else { Sort::Concept }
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

/// A role as it is written.
#[derive(Clone, Copy, Debug)]
pub struct RoleRef<'a>(Tree<'a>);

#[derive(Clone, Copy, Debug)]
pub enum RoleKind<'a> {
    Name(NameRef<'a>),
    Top,
    Bottom,
    Inverse(RoleRef<'a>),
}

impl<'a> RoleRef<'a> {
    pub fn kind(self) -> RoleKind<'a> {
        match self.0.kind() {
            NodeKind::Top => RoleKind::Top,
            NodeKind::Bottom => RoleKind::Bottom,
            NodeKind::Inverse => RoleKind::Inverse(Self(self.0.children().required())),
            _ => RoleKind::Name(NameRef(self.0)),
        }
    }

    /// The name in it, inverted or not.
    pub fn name(self) -> Option<NameRef<'a>> {
        NameRef::of(self.0.children().next().unwrap_or(self.0))
    }

    pub fn span(self) -> Span {
        self.0.span()
    }
}

#[derive(Clone, Debug)]
pub struct Roles<'a>(Trees<'a>);

impl<'a> Iterator for Roles<'a> {
    type Item = RoleRef<'a>;

    fn next(&mut self) -> Option<RoleRef<'a>> {
        self.0.next().map(RoleRef)
    }
}

/// `xsd:integer[>= 18]`
#[derive(Clone, Copy, Debug)]
pub struct Faceted<'a>(Tree<'a>);

impl Faceted<'_> {
    /// The IRI of the datatype, and that of each facet with its value.
    pub fn read(self) -> (String, Vec<(String, Literal)>) {
        let mut parts = self.0.children();
        let datatype = datatype_iri(&unquote(parts.required().written()));
        let facet = || {
            let iri = facet_iri(&unquote(parts.next()?.written()));
            Some((iri, Literal::read(parts.next()?.written(), Some(&datatype))?))
        };
        let facets = std::iter::from_fn(facet).collect();
        (datatype, facets)
    }
}
