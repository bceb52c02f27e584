//! Expressions as concepts and roles.

use alc_logic::{Bound, Concept, DataRange, Facet, Literal, Name, NameKind, Role, Symbol, Terms};
use alc_syntax::{
    Expr, ExprKind, Exprs, Faceted, NameRef, Quantity, RoleKind, RoleRef, Sort, datatype_iri,
};

use super::{Lowering, Occurrence, Usage, written_kind};
use crate::data_roles::is_literal;

impl Lowering<'_> {
    pub(crate) fn concept(&mut self, expr: Expr) -> Concept {
        match &expr.kind() {
            ExprKind::Name(written) => self.atom(*written),
            ExprKind::Top => Concept::TOP,
            ExprKind::Bottom => Concept::BOTTOM,
            ExprKind::Not(inner) => !self.concept(*inner),
            ExprKind::Parenthesized(inner) => self.concept(*inner),
            ExprKind::And(parts) => self.list(parts, Terms::and),
            ExprKind::Or(parts) | ExprKind::OneOf(parts) => self.list(parts, Terms::or),
            ExprKind::Some(role, filler) | ExprKind::Value(role, filler) => {
                self.restriction(role, filler, Terms::some)
            }
            ExprKind::Only(role, filler) => self.restriction(role, filler, Terms::all),
            ExprKind::Cardinality(quantity, count, role, filler) => {
                self.cardinality(*quantity, *count, role, filler)
            }
            ExprKind::HasSelf(role) => self.has_self(role),
            ExprKind::Literal(written) => self.data(DataRange::Value(literal(written))),
            ExprKind::Faceted(written) => self.faceted(written),
        }
    }

    fn list(&mut self, parts: &Exprs, build: fn(&mut Terms, Vec<Concept>) -> Concept) -> Concept {
        let parts = self.concepts(parts.clone());
        build(self.terms, parts)
    }

    /// A plain loop, since iterator adapters would multiply the stack of the deepest expression.
    pub(super) fn concepts(&mut self, exprs: Exprs) -> Vec<Concept> {
        let mut concepts = Vec::new();
        for expr in exprs {
            concepts.push(self.concept(expr));
        }
        concepts
    }

    fn restriction(
        &mut self,
        role: &RoleRef,
        filler: &Expr,
        build: fn(&mut Terms, Role, Concept) -> Concept,
    ) -> Concept {
        let role = self.role(*role);
        let filler = self.filler(role, Some(*filler));
        build(self.terms, role, filler)
    }

    fn cardinality(
        &mut self,
        quantity: Quantity,
        count: u32,
        role: &RoleRef,
        filler: &Option<Expr>,
    ) -> Concept {
        let role = self.role(*role);
        let filler = self.filler(role, *filler);
        match quantity {
            Quantity::AtLeast => self.terms.cardinality(Bound::AtLeast(count), role, filler),
            Quantity::AtMost => self.terms.cardinality(Bound::AtMost(count), role, filler),
            Quantity::Exactly => self.terms.exactly(count, role, filler),
        }
    }

    fn has_self(&mut self, role: &RoleRef) -> Concept {
        let role = self.object_role(*role);
        self.terms.has_self(role)
    }

    pub(super) fn filler(&mut self, role: Role, filler: Option<Expr>) -> Concept {
        let Some(filler) = filler else { return Concept::TOP };
        if self.terms.is_data(role) || role == Role::BOTTOM && filler.atoms().any(is_literal) {
            return self.data_range(filler);
        }
        self.concept(filler)
    }

    pub(super) fn data_range(&mut self, range: Expr) -> Concept {
        let outer = std::mem::replace(&mut self.in_data, true);
        let range = self.concept(range);
        self.in_data = outer;
        range
    }

    fn atom(&mut self, written: NameRef) -> Concept {
        if self.in_data && written.sort() == Sort::Concept {
            return self.datatype(&written.text());
        }
        self.is_mixed |= self.in_data;
        let name = self.name(written);
        self.terms.named(name)
    }

    pub(super) fn datatype(&mut self, name: &str) -> Concept {
        match datatype_iri(name) {
            iri if iri == datatype_iri("rdfs:Literal") => Concept::TOP,
            iri => self.terms.data(DataRange::Datatype { iri: iri.into(), facets: [].into() }),
        }
    }

    fn faceted(&mut self, written: &Faceted) -> Concept {
        let (iri, facets) = written.read();
        let facet = |(iri, value): (String, _)| Facet { iri: iri.into(), value: literal(&value) };
        let mut facets: Box<[_]> = facets.into_iter().map(facet).collect();
        facets.sort_unstable();
        self.data(DataRange::Datatype { iri: iri.into(), facets })
    }

    fn data(&mut self, range: DataRange) -> Concept {
        self.is_mixed |= !self.in_data;
        self.terms.data(range)
    }

    pub(super) fn name(&mut self, written: NameRef) -> Name {
        let text = written.text();
        let is_individual = written.sort() == Sort::Individual;
        let kind = if is_individual { NameKind::Individual } else { written_kind(&text) };
        // Statements about one name tend to stand together, and this spares a look-up.
        let is_it = |&name: &Name| self.terms.name(name) == text && self.terms.kind(name) == kind;
        let name =
            self.last_subject.filter(is_it).unwrap_or_else(|| self.terms.intern(kind, &text));
        if kind != NameKind::Class {
            self.hidden.push(name);
        }
        self.note(Symbol::Name(name), written);
        name
    }

    pub(crate) fn role(&mut self, written: RoleRef) -> Role {
        self.is_mixed |= self.in_data;
        match written.kind() {
            RoleKind::Name(name) => self.named_role(name),
            RoleKind::Top => Role::TOP,
            RoleKind::Bottom => Role::BOTTOM,
            RoleKind::Inverse(inner) => self.object_role(inner).inverse(),
        }
    }

    pub(super) fn object_role(&mut self, written: RoleRef) -> Role {
        let role = self.role(written);
        self.is_mixed |= self.terms.is_data(role);
        role
    }

    pub(super) fn named_role(&mut self, written: NameRef) -> Role {
        let role = self.terms.intern_role(&written.text());
        self.note(Symbol::Role(role), written);
        role
    }

    fn note(&mut self, symbol: Symbol, written: NameRef) {
        let span = written.span();
        let (start, end) = ((span.start - self.offset) as u32, (span.end - self.offset) as u32);
        self.occurrences.push(Occurrence { symbol, usage: Usage::Other, start, end });
    }
}

fn literal(alc_syntax::Literal { text, datatype, language }: &alc_syntax::Literal) -> Literal {
    Literal { text: (**text).into(), datatype: (**datatype).into(), language: (**language).into() }
}
