//! Any change of axioms as a text edit, with its `@fixed` records.

use alc_logic::{Axiom, AxiomId, Change, Concept, Symbol, Terms};
use alc_syntax::{Item, SourceFile, Statement, TextEdit, TokenKind as T};

use super::{
    draft::{Draft, replace_keeping_comments},
    records::Fixed,
    reshape::{Reshaper, Sides},
};
use crate::{Document, data_roles::shows_data};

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

    /// The id of the record that [`Self::fix`] writes.
    pub fn fix_id(&self, kind: &str, change: &Change, terms: &Terms) -> Option<String> {
        let sites = self.sites(change, terms).filter(|sites| !sites.is_empty())?;
        Some(format!("{kind}-{}", Fixed::digest(sites.iter().map(|site| &site.record))))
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
        for &id in &removed {
            let (item, old) = (self.axiom_item(id), Sides::of(self.ontology().axiom(id)));
            let successor = old.and_then(|old| successor(old, &added));
            // A record cannot hold the place of code with comments in it, so a husk stays.
            let has_comments = item.annotations().next().is_some()
                || item.tokens().any(|(kind, span)| {
                    kind == T::Comment && item.code_span().is_some_and(|code| span.start < code.end)
                });
            if old.is_none() {
                let new = self.restated(id, &mut added, has_comments, terms)?;
                sites.push(Site::changed(item, new)?);
                continue;
            }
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
        let untyped = self.untyped(&removed, &sites);
        for symbol in self.orphans(&removed, change, terms).into_iter().chain(untyped) {
            let record = Fixed { new: self.declaration(symbol), ..Fixed::default() };
            sites.push(Site {
                item: self.item_at(self.mentions(symbol).next()?.span.start),
                record,
            });
        }
        Some(sites)
    }

    /// The code for a statement that has no two sides: one of `added` that is of its kind, or none.
    fn restated(
        &self,
        id: AxiomId,
        added: &mut Vec<&Axiom>,
        has_comments: bool,
        terms: &Terms,
    ) -> Option<String> {
        let (item, old) = (self.axiom_item(id), self.ontology().axiom(id));
        let is_successor = |new: &&Axiom| match (old, *new) {
            (Axiom::Disjoint(old), Axiom::Disjoint(new)) => new.iter().all(|it| old.contains(it)),
            (Axiom::Signature { role, .. }, Axiom::Signature { role: new, .. }) => role == new,
            _ => false,
        };
        let code = match added.iter().position(is_successor) {
            Some(index) => self.printer_for(terms).axiom(added.remove(index)),
            None if has_comments => {
                let mut first = None;
                old.for_each_symbol(self.terms(), &mut |symbol| _ = first.get_or_insert(symbol));
                self.declaration(first?)
            }
            None => return Some(String::new()),
        };
        Some(replace_keeping_comments(item, item.code_span()?, &code).text)
    }

    /// The marked concepts that no statement would mention any more, so that their marks would break.
    fn orphans(&self, removed: &[AxiomId], change: &Change, terms: &Terms) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for &id in removed {
            self.ontology().axiom(id).for_each_symbol(self.terms(), &mut |it| symbols.push(it));
        }
        for axiom in &change.add {
            axiom.for_each_symbol(terms, &mut |kept| symbols.retain(|&it| it != kept));
        }
        let goes = |offset| self.axiom_at(offset).is_some_and(|id| removed.contains(&id));
        let marks = self.marks().iter().filter_map(|mark| mark.relation);
        let mut orphans = Vec::new();
        for name in marks.flat_map(|it| [it.sub, it.sup]) {
            let symbol = Symbol::Name(name);
            if symbols.contains(&symbol)
                && !orphans.contains(&symbol)
                && self.mentions(symbol).all(|mention| goes(mention.span.start))
            {
                orphans.push(symbol);
            }
        }
        orphans
    }

    /// The data properties that nothing might show to be ones any more, so that the statements
    /// which stay would change their meaning.
    fn untyped(&self, removed: &[AxiomId], sites: &[Site]) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for &id in removed {
            self.ontology().axiom(id).for_each_symbol(self.terms(), &mut |it| symbols.push(it));
        }
        symbols.sort_unstable();
        symbols.dedup();
        let new =
            SourceFile::parse(&Vec::from_iter(sites.iter().map(|it| &*it.record.new)).join("\n"));
        symbols.retain(|&symbol| {
            let name = self.terms().symbol(symbol);
            let stays = |item: &Item| {
                self.axiom_at(item.span().start).is_none_or(|id| !removed.contains(&id))
            };
            let old = self.mentions(symbol).map(|it| self.item_at(it.span.start)).filter(stays);
            let mut items = old
                .chain(new.items().filter(|it| it.code_names().any(|it| it.text() == name)))
                .peekable();
            matches!(symbol, Symbol::Role(role) if self.terms().is_data(role))
                && items.peek().is_some()
                && !items.any(|item| shows_data(item, name))
        });
        symbols
    }

    fn declaration(&self, symbol: Symbol) -> String {
        match symbol {
            Symbol::Name(name) if self.terms().is_individual(name) => {
                format!("individual {}", self.printer().name(name))
            }
            Symbol::Role(role) if self.terms().is_data(role) => {
                format!("data {}", self.printer().role(role))
            }
            Symbol::Name(name) => format!("concept {}", self.printer().name(name)),
            Symbol::Role(role) => format!("role {}", self.printer().role(role)),
        }
    }

    /// Adds `P ⊑ C` as a conjunct, where all that is said of P stands in one `⊑`.
    fn extended(&self, axiom: &Axiom, terms: &Terms, reshaper: &mut Reshaper) -> Option<Site<'_>> {
        let gained = Sides::of(axiom).filter(|sides| sides.operator == T::Subsumed)?;
        let subject = self.namesake(terms, Symbol::Name(terms.as_name(gained.left)?))?;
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
        let home = |symbol| self.home(self.namesake(terms, symbol)?);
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
