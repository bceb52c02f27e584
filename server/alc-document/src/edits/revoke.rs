//! Taking a repair out again. Right after it, this gives back the same bytes. After other edits
//! it takes out what the repair put in, and leaves the rest.

use alc_logic::{Axiom, Concept};
use alc_syntax::{
    Annotation, Expr, ExprKind, Item, NameRef, REMAINDER, SourceFile, Statement, TextEdit,
};
use rustc_hash::FxHashSet;

use super::{
    Record,
    add::{conjuncts, right_side},
    draft::{Draft, remove_parts, remove_statement, replace_keeping_comments, spliced},
    records::{Fixed, Origin},
    reshape::{Reshaper, Sides},
};
use crate::Document;

impl Document {
    /// Undoes `records` and drops them. What the file no longer says needs no undoing.
    pub fn revoke(&self, records: &[Record]) -> Vec<TextEdit> {
        let mut spans: Vec<_> = records.iter().flat_map(|record| &record.spans).collect();
        // A later repair of a statement has its record further down, and is undone first.
        spans.sort_by_key(|span| std::cmp::Reverse(span.start));
        spans.dedup();
        let mut draft = Draft::new(self);
        for span in spans {
            let item = self.item_at(span.start);
            let Some(record) = item.annotations().find(|it| it.span() == *span) else { continue };
            match record.relation() {
                Some(_) => draft.revoke_added(record),
                None => draft.revoke_fixed(item, record),
            }
            draft.remove_record(span.clone());
        }
        draft.finish()
    }

    /// Where to look for what `record` put in: above it, then wherever `subject` is spoken of.
    fn places<'a>(&'a self, record: Annotation, subject: Option<NameRef>) -> Vec<Item<'a>> {
        let above =
            self.file().items_back_from(record.span().start).find(|it| it.code_span().is_some());
        let subject = subject.and_then(|name| self.symbol(name.sort(), &name.text()));
        let mut others: Vec<Item> =
            subject.into_iter().flat_map(|it| self.statements_about(it)).collect();
        others.sort_by_key(|item| matches!(item.statement(), Some(Statement::Definition { .. })));
        above.into_iter().chain(others).collect()
    }
}

impl<'a> Draft<'a> {
    fn revoke_added(&mut self, record: Annotation) {
        let Some((sub, Some(sup))) = record.relation().map(|(sub, sup)| (sub, sup.as_name()))
        else {
            return;
        };
        let origin = record.remark().and_then(Origin::read);
        let document = self.document;
        let edit = |item: Item| without_parent(item, &sub.text(), &sup.text(), origin.as_ref());
        document
            .places(record, Some(sub))
            .into_iter()
            .any(|item| self.change_statement(item, edit));
    }

    fn revoke_fixed(&mut self, own_item: Item<'a>, record: Annotation) {
        let Fixed { old, new, .. } = Fixed::read(record);
        if new.is_empty() {
            let held_place = record.comment_span().start..record.span().end;
            let written = own_item.slice(held_place);
            self.change(own_item, |copy| {
                let start = copy.text().find(written)?;
                let is_alone = copy.items().all(|item| item.code_span().is_none());
                let text = if is_alone { old } else { [copy.line_end(), &old].concat() };
                Some(vec![TextEdit::replace(start..start + written.len(), text)])
            });
            return;
        }
        let [old_file, new_file] = [&old, &new].map(|code| SourceFile::parse(code));
        let Some(new_item) = new_file.item_at(0) else { return };
        let document = self.document;
        let places = document.places(record, new_item.statement().and_then(|it| it.subject()));
        let span_of_new = |item: Item| {
            let code = item.code_span()?;
            (code.len() == new_item.code_span()?.len()).then(|| code.start..code.start + new.len())
        };
        // Comments from a removed last conjunct may end `new`, and lie past the statement's item.
        let just_above = places
            .first()
            .and_then(|&item| span_of_new(item))
            .filter(|span| !old.is_empty() && holds_at(document.file(), span.start, &new));
        let as_written = |item: Item| {
            let span = span_of_new(item)?;
            item.slice(span.start..item.span().end).starts_with(&new).then(|| {
                match old.is_empty() {
                    true => vec![remove_statement(item)],
                    false => vec![TextEdit::replace(span, &old)],
                }
            })
        };
        let edited =
            |item: Item| undo(document, item, old_file.item_at(0), new_item).map(|it| vec![it]);
        if !just_above.is_some_and(|span| self.replace_unchanged(span, &old))
            && !places.iter().any(|&item| self.change_statement(item, as_written))
        {
            places.iter().any(|&item| self.change_statement(item, edited));
        }
    }
}

fn holds_at(file: &SourceFile, offset: usize, text: &str) -> bool {
    let end = file.item_at(offset + text.len()).map_or(offset, |item| item.span().end);
    file.slice(offset..end).starts_with(text)
}

/// Takes the conjunct `sup` out of `item`, if that is a statement about `sub` and has it.
fn without_parent(
    item: Item,
    sub: &str,
    sup: &str,
    origin: Option<&Origin>,
) -> Option<Vec<TextEdit>> {
    let is_named = |expr: Expr, name: &str| expr.as_name().is_some_and(|it| it.text() == name);
    item.statement()?.subject().filter(|subject| subject.text() == sub)?;
    let right = right_side(item)?;
    let mut parts = conjuncts(right.unparenthesized());
    let spans: Vec<_> = parts.iter().map(|part| part.span()).collect();
    let position = parts.iter().position(|&part| is_named(part, sup))?;
    parts.remove(position);
    let kept: Vec<bool> = (0..spans.len()).map(|index| index != position).collect();
    let edits = match (&parts[..], origin) {
        ([], Some(Origin::Top(top))) => vec![replace_keeping_comments(item, right.span(), top)],
        ([], _) => return Some(vec![remove_statement(item)]),
        (&[only], Some(Origin::Nothing)) if is_named(only, &format!("{sub}{REMAINDER}")) => {
            return Some(vec![remove_statement(item)]);
        }
        (&[only], Some(Origin::Unparenthesized)) => {
            let mut edits = remove_parts(item, &spans, &kept);
            if let ExprKind::Parenthesized(_) = only.kind() {
                let span = only.span();
                edits.extend(
                    [span.start..span.start + 1, span.end - 1..span.end].map(TextEdit::delete),
                );
            }
            edits
        }
        _ => remove_parts(item, &spans, &kept),
    };
    let code = item.code_span()?;
    Some(vec![TextEdit::replace(code.clone(), spliced(item, code, edits))])
}

/// Undoes the step from `old` to `new` in `item`, which was `new` and has been edited since.
fn undo(document: &Document, item: Item, old: Option<Item>, new: Item) -> Option<TextEdit> {
    let mut reshaper = Reshaper::new(document);
    let (current, new): (Axiom, Axiom) = (reshaper.axiom_of(item)?, reshaper.axiom_of(new)?);
    let old = old.and_then(|old| reshaper.axiom_of(old));
    if old.is_none() && current == new {
        return Some(remove_statement(item));
    }
    let (current, new) = (Sides::of(&current)?, Sides::of(&new)?);
    let old = old.as_ref().and_then(Sides::of).unwrap_or(Sides { right: Concept::TOP, ..new });
    let parts = |sides: Sides| -> Vec<Concept> { reshaper.terms.conjuncts(sides.right).collect() };
    let [had, got, has] = [old, new, current].map(|it| FxHashSet::from_iter(parts(it)));
    let still_there = got.difference(&had).all(|part| has.contains(part));
    // A later fix may have turned `⊑` into `≐`; then only what this one brought tells it is here.
    let kept_operator = old.operator == new.operator;
    let recognized = current.operator == new.operator || kept_operator && !got.is_subset(&had);
    if current.left != new.left || !still_there || !recognized {
        return None;
    }
    let operator = if kept_operator { current.operator } else { old.operator };
    let stays = parts(current).into_iter().filter(|part| had.contains(part) || !got.contains(part));
    let returns = parts(old).into_iter().filter(|part| !got.contains(part));
    let right = reshaper.terms.and(stays.chain(returns));
    Some(TextEdit::replace(
        item.code_span()?,
        reshaper.code(item, Sides { left: old.left, operator, right })?,
    ))
}
