//! The smallest edit that makes a statement say another axiom.
//!
//! It works in terms of its own, which hold only the few concepts at hand, since reading an
//! expression interns it and the document's terms are not to be changed or copied.

use std::borrow::Cow;

use alc_logic::{Axiom, Concept, Copier, Role, Shape, Terms, Translation};
use alc_syntax::{Expr, ExprKind, Item, RoleRef, Statement, TextEdit, TokenKind as T};
use rustc_hash::FxHashSet;

use super::draft::{remove_parts, replace_keeping_comments, spliced};
use crate::{Document, Printer, lower::Lowering, print::Room, style::Style};

/// `C ⊑ D` or `C ≐ D`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Sides {
    pub(super) left: Concept,
    pub(super) operator: T,
    pub(super) right: Concept,
}

impl Sides {
    pub(super) fn of(axiom: &Axiom) -> Option<Self> {
        match *axiom {
            Axiom::SubClass(left, right) => Some(Self { left, operator: T::Subsumed, right }),
            Axiom::Equivalent(left, right) => Some(Self { left, operator: T::Defined, right }),
            _ => None,
        }
    }
}

pub(super) struct Reshaper<'a> {
    document: &'a Document,
    pub(super) terms: Terms,
    /// Of the statement at hand.
    style: Cow<'a, Style>,
    edits: Vec<TextEdit>,
}

impl<'a> Reshaper<'a> {
    pub(super) fn new(document: &'a Document) -> Self {
        let (terms, style) = (document.0.data_roles.terms(), Cow::Borrowed(document.style()));
        Self { document, terms, style, edits: Vec::new() }
    }

    pub(super) fn axiom_of(&mut self, item: Item) -> Option<Axiom> {
        Lowering::new(&mut self.terms).axiom(item)
    }

    /// Brings `sides` over from the terms `from`.
    pub(super) fn import(&mut self, sides: Sides, from: &Terms) -> Sides {
        let mut copier = Copier::new(from, &mut self.terms);
        Sides { left: copier.concept(sides.left), right: copier.concept(sides.right), ..sides }
    }

    /// The code of `item` once it says `wanted`.
    pub(super) fn code(&mut self, item: Item, wanted: Sides) -> Option<String> {
        let (Statement::Inclusion { sub: left, sup: right }
        | Statement::Definition { left, right }) = item.statement()?
        else {
            return None;
        };
        self.style = Cow::Owned(self.document.style_within(item));
        match item.tokens().find(|(kind, _)| kind.relates())? {
            (operator @ (T::Subsumed | T::Defined), span) => {
                if operator != wanted.operator {
                    self.edits.push(TextEdit::replace(span, self.style.spelling(wanted.operator)));
                }
                self.reshape(item, left, wanted.left, Room::Disjunction);
                self.reshape(item, right, wanted.right, Room::Disjunction);
            }
            (T::Member, _)
                if (self.meaning(left), T::Subsumed) == (wanted.left, wanted.operator) =>
            {
                self.reshape(item, right, wanted.right, Room::Disjunction);
            }
            _ => {
                let axiom =
                    if wanted.operator == T::Defined { Axiom::Equivalent } else { Axiom::SubClass };
                let text = self.printer().axiom(&axiom(wanted.left, wanted.right));
                self.edits.push(replace_keeping_comments(item, item.code_span()?, &text));
            }
        }
        Some(spliced(item, item.code_span()?, std::mem::take(&mut self.edits)))
    }

    fn meaning(&mut self, expr: Expr) -> Concept {
        Lowering::new(&mut self.terms).concept(expr)
    }

    fn printer(&self) -> Printer<'_> {
        self.document.printer_for(&self.terms).with_style(&self.style)
    }

    fn print(&self, concept: Concept, room: Room) -> String {
        self.printer().concept_in(concept, room)
    }

    fn reshape(&mut self, item: Item, expr: Expr, wanted: Concept, room: Room) {
        let meaning = self.meaning(expr);
        if meaning == wanted {
            return;
        }
        match (expr.kind(), self.terms.shape(wanted)) {
            (ExprKind::Parenthesized(inner), _) => {
                self.reshape(item, inner, wanted, Room::Disjunction)
            }
            (ExprKind::And(parts), _) => self.reshape_list(item, parts.collect(), wanted, T::And),
            (ExprKind::Or(parts), Shape::Or(_)) => {
                self.reshape_list(item, parts.collect(), wanted, T::Or)
            }
            (ExprKind::Some(role, filler), Shape::Some(wanted_role, wanted))
            | (ExprKind::Only(role, filler), Shape::All(wanted_role, wanted))
                if !self.is_data(role) && !self.terms.is_data(wanted_role) =>
            {
                self.reshape_role(role, wanted_role);
                self.reshape(item, filler, wanted, Room::Operand);
            }
            (kind, Shape::And(parts))
                if room != Room::Operand
                    && !matches!(kind, ExprKind::Top | ExprKind::Or(_))
                    && self
                        .terms
                        .conjuncts(meaning)
                        .all(|own| parts.clone().any(|it| it == own)) =>
            {
                self.reshape_list(item, vec![expr], wanted, T::And);
            }
            (ExprKind::Not(inner), shape) if !matches!(shape, Shape::Name(_) | Shape::Top) => {
                self.reshape(item, inner, !wanted, Room::Operand);
            }
            _ => {
                let text = self.print(wanted, room);
                self.edits.push(replace_keeping_comments(item, expr.span(), &text));
            }
        }
    }

    fn is_data(&self, written: RoleRef) -> bool {
        written.name().is_some_and(|name| self.document.0.data_roles.contains(&name.text()))
    }

    fn reshape_role(&mut self, written: RoleRef, wanted: Role) {
        if Lowering::new(&mut self.terms).role(written) != wanted {
            let role = self.printer().role(wanted);
            self.edits.push(TextEdit::replace(written.span(), role));
        }
    }

    /// Keeps the parts that are still wanted. Those that are not become the lacking ones, in order;
    /// what is then left over is removed, or added at the end.
    fn reshape_list(&mut self, item: Item, parts: Vec<Expr>, wanted: Concept, operator: T) {
        // A disjunction is handled as the conjunction of the complements.
        let dual = |concept: Concept| if operator == T::And { concept } else { !concept };
        let room = Room::Conjunction;
        let wanted_parts: Vec<Concept> = self.terms.conjuncts(dual(wanted)).collect();
        let is_wanted: FxHashSet<Concept> = wanted_parts.iter().copied().collect();
        let mut present = FxHashSet::default();
        let mut kept = Vec::new();
        for &part in &parts {
            let meaning = dual(self.meaning(part));
            let stays = self.terms.conjuncts(meaning).all(|it| is_wanted.contains(&it));
            present.extend(self.terms.conjuncts(meaning).filter(|_| stays));
            kept.push(stays);
        }
        let mut lacking = wanted_parts.into_iter().filter(|it| !present.contains(it)).map(dual);
        for (&part, stays) in parts.iter().zip(&mut kept).filter(|(_, stays)| !**stays) {
            let Some(concept) = lacking.next() else { break };
            self.reshape(item, part, concept, room);
            *stays = true;
        }
        if !kept.contains(&true) {
            self.reshape(item, parts[0], wanted, room);
            kept[0] = true;
        }
        let spans: Vec<_> = parts.iter().map(|part| part.span()).collect();
        self.edits.extend(remove_parts(item, &spans, &kept));
        let operator = self.style.spelling(operator);
        let added: String =
            lacking.map(|it| format!(" {operator} {}", self.print(it, room))).collect();
        self.edits.push(TextEdit::insert(spans[spans.len() - 1].end, added));
    }
}
