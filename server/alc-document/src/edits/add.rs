//! Adding is-a relations, each with its `@added` record.

use alc_logic::{Name, Relation, Symbol};
use alc_syntax::{
    Expr, ExprKind, Item, REMAINDER, Sort, Span, Statement, Tag, TextEdit, TokenKind as T,
    continues_name, quote_with,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    draft::{Draft, records_after},
    records::Origin,
};
use crate::Document;

/// The two ways to add `P ⊑ N` where the file has only `P ≐ C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Placement {
    /// A statement `P ⊑ N` of its own. This adds the relation and nothing else.
    Separate,
    /// The paper's `P ≐ N ⊓ C`. Things that are C stop being P, so the effect needs checking.
    Rewrite,
}

/// The right side of a statement `P ⊑ C` or `P ≐ C`.
pub(super) fn right_side(item: Item) -> Option<Expr> {
    match item.statement()? {
        Statement::Inclusion { sup: right, .. } | Statement::Definition { right, .. } => {
            Some(right)
        }
        _ => None,
    }
}

pub(super) fn conjuncts(expr: Expr) -> Vec<Expr> {
    match expr.kind() {
        ExprKind::And(parts) => parts.collect(),
        _ => vec![expr],
    }
}

impl Document {
    /// Adds `relations`. Where [`Self::rewritable`] finds a definition, `placement` decides.
    pub fn add(
        &self,
        relations: &[Relation],
        placement: impl Fn(Name) -> Placement,
    ) -> Vec<TextEdit> {
        let mut draft = Draft::new(self);
        let mut parents: FxHashMap<Name, Vec<Name>> = FxHashMap::default();
        let mut seen = FxHashSet::default();
        for relation in relations.iter().filter(|&relation| seen.insert(relation)) {
            parents.entry(relation.sub).or_default().push(relation.sup);
        }
        let mut inserted = Vec::new();
        for sub in relations.iter().map(|relation| relation.sub) {
            let Some(sups) = parents.remove(&sub) else { continue };
            let rewritten = self.rewritable(sub).filter(|_| placement(sub) == Placement::Rewrite);
            match self.primitive_definition(sub).or(rewritten) {
                Some(item) => draft.extend(item, sub, &sups),
                None => inserted.push((sub, sups)),
            }
        }
        // Last, so that no new statement comes between an old one and its records.
        inserted.into_iter().for_each(|(sub, sups)| draft.insert(sub, &sups));
        draft.finish()
    }

    /// The `P ≐ C` that [`Placement::Rewrite`] changes. A P that also has a `P ⊑ C`, or whose
    /// definition has its remainder, leaves nothing to choose.
    pub fn rewritable(&self, name: Name) -> Option<Item<'_>> {
        let first = self.statements_about(Symbol::Name(name)).next();
        first.filter(|_| {
            !self.terms().is_individual(name) && self.primitive_definition(name).is_none()
        })
    }

    /// The name in the statement that adding a parent to `name` changes, or next to which it
    /// puts a new one.
    pub fn repair_site(&self, name: Name) -> Option<Span> {
        let subject = self.primitive_definition(name).and_then(|item| item.statement()?.subject());
        subject.map(|subject| subject.span()).or_else(|| self.home(Symbol::Name(name)))
    }

    /// The statement about `name` that takes a further conjunct best, with no change in meaning
    /// but that.
    fn primitive_definition(&self, name: Name) -> Option<Item<'_>> {
        let remainder = format!("{}{REMAINDER}", self.name(name));
        let is_free =
            self.symbol(Sort::Concept, &remainder).is_some_and(|it| self.mentions(it).len() == 1);
        let is_remainder = |part: &Expr| part.as_name().is_some_and(|it| it.text() == remainder);
        let is_primitive = |item: &Item| match item.statement() {
            Some(Statement::Definition { right, .. }) => {
                is_free && conjuncts(right).iter().any(is_remainder)
            }
            _ => true,
        };
        let primitive = self.statements_about(Symbol::Name(name)).filter(is_primitive);
        primitive.min_by_key(|&item| match right_side(item).map(Expr::kind) {
            Some(ExprKind::Top) => 0,
            Some(ExprKind::Name(_) | ExprKind::And(_)) => 1,
            Some(ExprKind::Or(_)) => 3,
            _ => 2,
        })
    }
}

impl<'a> Draft<'a> {
    fn extend(&mut self, item: Item<'a>, sub: Name, sups: &[Name]) {
        let document = self.document;
        // Whichever record is revoked last must know what the statement was at first.
        let siblings = records_after(document.file(), item).flat_map(Item::annotations);
        let mut origin = siblings.filter_map(|record| Origin::read(record.remark()?)).next();
        self.change_statement(item, |item| {
            let right = right_side(item)?;
            let Span { start, end } = right.span();
            let style = document.style_within(item);
            let own_and = item.tokens().find(|(kind, _)| *kind == T::And);
            let and = own_and.map_or(style.spelling(T::And), |(_, span)| item.slice(span));
            // In quotes a name may touch its neighbours, so no space has to be added and revoked.
            let is_top = matches!(right.kind(), ExprKind::Top);
            let touches = item.slice(item.span().start..start).ends_with(continues_name)
                || is_top && item.slice(end..item.span().end).starts_with(['#', '/']);
            let spell = |&name: &Name| match touches {
                true => quote_with(document.name(name), document.style().quote),
                false => document.printer().name(name),
            };
            let parents = sups.iter().map(spell).collect::<Vec<_>>().join(&format!(" {and} "));
            Some(match right.kind() {
                ExprKind::Top => {
                    origin = Some(Origin::Top(right.written().into()));
                    vec![TextEdit::replace(start..end, parents)]
                }
                ExprKind::Or(_) => {
                    origin = Some(Origin::Unparenthesized);
                    let opening = format!("{parents} {and} (");
                    vec![TextEdit::insert(start, opening), TextEdit::insert(end, ")")]
                }
                _ => vec![TextEdit::insert(start, format!("{parents} {and} "))],
            })
        });
        for &sup in sups {
            self.record_after(item, &self.added(Relation { sub, sup }, origin.as_ref()));
        }
    }

    fn insert(&mut self, sub: Name, sups: &[Name]) {
        let document = self.document;
        let Some(home) = document.home(Symbol::Name(sub)) else { return };
        let printer = document.printer();
        let name = printer.name(sub);
        let mut parts: Vec<String> = sups.iter().map(|&sup| printer.name(sup)).collect();
        let remainder = format!("{}{REMAINDER}", document.name(sub));
        let is_unused = document.symbol(Sort::Concept, &remainder).is_none();
        let is_individual = document.terms().is_individual(sub);
        let takes_bar = is_unused && !is_individual && document.rewritable(sub).is_none();
        let bar = document.style().remainder.filter(|_| takes_bar);
        parts.extend(bar.map(|bar| format!("{name}{bar}")));
        let operator = match bar {
            Some(_) => T::Defined,
            None if is_individual => T::Member,
            None => T::Subsumed,
        };
        let operator = document.operator(operator);
        let parts = parts.join(&format!(" {} ", document.operator(T::And)));
        let origin = bar.map(|_| Origin::Nothing);
        let record = |&sup: &Name| self.added(Relation { sub, sup }, origin.as_ref());
        let records: Vec<String> = sups.iter().map(record).collect();
        let code = format!("{name} {operator} {parts}");
        self.statement_near(document.item_at(home.start), &code, &records);
    }

    fn added(&self, relation: Relation, origin: Option<&Origin>) -> String {
        let remark = origin.map_or(String::new(), |it| format!("  {}", self.comment(&it.write())));
        format!("{} {}{remark}", Tag::Added.spelling(), self.document.printer().relation(relation))
    }
}
