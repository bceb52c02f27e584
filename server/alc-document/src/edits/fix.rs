//! Any change of axioms as a text edit, with its `@fixed` records.

use alc_logic::{Axiom, Change, Concept, Symbol, Terms};
use alc_syntax::{Item, Sort, Statement, TextEdit, TokenKind as T};

use super::{
    draft::Draft,
    records::Fixed,
    reshape::{Reshaper, Sides},
};
use crate::Document;

/// What a fix does at one statement.
struct Site<'a> {
    /// The statement that changes or goes, or the one that a new statement is put next to.
    item: Item<'a>,
    record: Fixed,
}

impl Document {
    /// Makes `change`, whose concepts are interned in `terms`: the document's, or a clone that
    /// has grown. A removed and an added axiom with a side in common are one statement, changed
    /// in place. There is no edit where the change removes what no statement says.
    pub fn fix(&self, kind: &str, change: &Change, terms: &Terms) -> Option<Vec<TextEdit>> {
        let mut sites = self.sites(change, terms)?;
        let key = (sites.len() > 1).then(|| Fixed::digest(sites.iter().map(|site| &site.record)));
        // New statements last, so that none comes between an old one and its records.
        sites.sort_by_key(|site| site.record.old.is_empty());
        let mut draft = Draft::new(self);
        for Site { item, record } in sites {
            let record = Fixed { kind: kind.into(), key: key.clone(), ..record };
            if record.old.is_empty() {
                draft.statement_near(item, &record.new, &[record.write()]);
                continue;
            }
            let goes = record.new.is_empty();
            // The record of a statement that goes holds its place.
            let text = if goes { draft.comment(&record.write()) } else { record.new.clone() };
            draft.change_statement(item, |it| Some(vec![TextEdit::replace(it.code_span()?, text)]));
            if !goes {
                draft.record_after(item, &record.write());
            }
        }
        Some(draft.finish())
    }

    fn sites(&self, change: &Change, terms: &Terms) -> Option<Vec<Site<'_>>> {
        if change.remove.iter().any(|&id| self.defines_goal(id)) {
            return None;
        }
        let mut removed = change.remove.clone();
        removed.sort();
        removed.dedup();
        let mut reshaper = Reshaper::new(self);
        let mut sites = Vec::new();
        let mut added: Vec<&Axiom> = change.add.iter().collect();
        for id in removed {
            let (item, old) = (self.axiom_item(id), Sides::of(self.ontology().axiom(id)));
            let successor = old.and_then(|old| successor(old, &added));
            // A record cannot hold the place of code with comments in it, so a husk stays.
            let has_comments = item.annotations().next().is_some()
                || item.tokens().any(|(kind, span)| {
                    kind == T::Comment && item.code_span().is_some_and(|code| span.start < code.end)
                });
            let wanted = match successor {
                Some(index) => Sides::of(added.remove(index)),
                None if has_comments => {
                    Some(Sides { operator: T::Subsumed, right: Concept::TOP, ..old? })
                }
                None => None,
            };
            let new = match wanted.map(|wanted| reshaper.import(wanted, terms)) {
                Some(wanted) => reshaper.code(item, wanted)?,
                None => String::new(),
            };
            sites.push(Site::changed(item, new)?);
        }
        for &axiom in &added {
            let alone = change.remove.is_empty() && added.len() == 1;
            let extended = if alone { self.extended(axiom, terms, &mut reshaper) } else { None };
            let inserted = || {
                let record =
                    Fixed { new: self.printer_for(terms).axiom(axiom), ..Fixed::default() };
                Some(Site { item: self.anchor(axiom, terms)?, record })
            };
            sites.push(extended.or_else(inserted)?);
        }
        Some(sites)
    }

    /// Adds `P ⊑ C` as a conjunct, where all that is said of P stands in one `⊑`.
    fn extended(&self, axiom: &Axiom, terms: &Terms, reshaper: &mut Reshaper) -> Option<Site<'_>> {
        let gained = Sides::of(axiom).filter(|sides| sides.operator == T::Subsumed)?;
        let subject = self.symbol(Sort::Concept, terms.name(terms.as_name(gained.left)?))?;
        let is_inclusion =
            |item: &Item| matches!(item.statement(), Some(Statement::Inclusion { .. }));
        let mut inclusions = self.statements_about(subject).filter(is_inclusion);
        let item = inclusions.next().filter(|_| inclusions.next().is_none())?;
        let old = Sides::of(&reshaper.axiom_of(item)?)?;
        let gained = reshaper.import(gained, terms);
        let right = reshaper.terms.and([old.right, gained.right]);
        Site::changed(item, reshaper.code(item, Sides { right, ..old })?)
    }

    /// The statement after which a new one for `axiom` goes.
    fn anchor(&self, axiom: &Axiom, terms: &Terms) -> Option<Item<'_>> {
        let mut symbols = Vec::new();
        axiom.for_each_symbol(terms, &mut |symbol| symbols.push(symbol));
        let home = |symbol| match symbol {
            Symbol::Name(name) => self.home(self.symbol(Sort::Concept, terms.name(name))?),
            Symbol::Role(role) => self.home(self.symbol(Sort::Role, terms.role(role))?),
        };
        let last = || self.file().items().rfind(|item| item.statement().is_some());
        symbols.into_iter().find_map(home).map(|home| self.item_at(home.start)).or_else(last)
    }
}

impl<'a> Site<'a> {
    fn changed(item: Item<'a>, new: String) -> Option<Self> {
        let old = item.slice(item.code_span()?).into();
        Some(Self { item, record: Fixed { old, new, ..Fixed::default() } })
    }
}

/// Which of `added` the statement of `old` turns into.
fn successor(old: Sides, added: &[&Axiom]) -> Option<usize> {
    let candidates =
        added.iter().enumerate().filter_map(|(index, it)| Some((index, Sides::of(it)?)));
    let related = candidates.filter(|(_, new)| new.left == old.left || new.right == old.right);
    let best = related.min_by_key(|(_, new)| (new.left != old.left, new.operator != old.operator));
    best.map(|(index, _)| index)
}
