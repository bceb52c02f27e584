//! Concepts and axioms as text, in the spelling of a file.

mod axioms;
mod concepts;

use alc_logic::{Name, NameKind, Relation, Role, Terms};
use alc_syntax::{
    Notation, Sort, TokenKind as T, is_contextual, one_line, quote_with, spell_individual,
    spell_with,
};
use rustc_hash::FxHashMap;

pub(crate) use self::concepts::Room;
use crate::{Document, style::Style};

/// Prints text that parses back to the same, where the same roles are data properties. Names may
/// hold control characters.
#[derive(Clone, Copy, Debug)]
pub struct Printer<'a> {
    /// The file whose spelling it follows.
    document: Option<&'a Document>,
    /// Takes the place of the file's operators.
    style: Option<&'a Style>,
    terms: &'a Terms,
    /// Names stand side by side, so one that is also a word of the language needs quotes.
    is_guarded: bool,
    in_data: bool,
    ids: Option<&'a FxHashMap<Name, String>>,
}

impl Document {
    pub fn printer(&self) -> Printer<'_> {
        self.printer_for(self.terms())
    }

    /// For concepts that are interned in other terms than the document's own.
    pub fn printer_for<'a>(&'a self, terms: &'a Terms) -> Printer<'a> {
        Printer { document: Some(self), ..Printer::plain(terms) }
    }

    /// A plain name as the file first writes it, or as it would.
    pub fn spell(&self, sort: Sort, name: &str) -> String {
        match self.symbol(sort, name).and_then(|symbol| self.mentions(symbol).next()) {
            _ if sort == Sort::Individual => spell_individual(name).into(),
            Some(first) => self.file().slice(first.span).into(),
            None => spell_with(name, self.style().quote).into(),
        }
    }

    /// An operator as the file writes it.
    pub fn operator(&self, kind: T) -> &str {
        self.style().spelling(kind)
    }

    /// What starts a comment in this file.
    pub fn comment_marker(&self) -> &'static str {
        self.style().comment
    }
}

impl<'a> Printer<'a> {
    /// In symbols, for an ontology that is no `.alc` file.
    pub fn plain(terms: &'a Terms) -> Self {
        Self { document: None, style: None, terms, is_guarded: false, in_data: false, ids: None }
    }

    /// In symbols, whatever the file has.
    pub fn in_symbols(self) -> Self {
        self.with_style(Style::plain())
    }

    /// In the words of Manchester syntax, whatever the file has.
    pub fn in_manchester(self) -> Self {
        self.with_style(Style::manchester())
    }

    /// For people only: each of these names is followed by its id, so the text does not parse back.
    pub fn with_ids(self, ids: &'a FxHashMap<Name, String>) -> Self {
        Self { ids: Some(ids), ..self }
    }

    pub(crate) fn with_style(self, style: &'a Style) -> Self {
        Self { style: Some(style), ..self }
    }

    fn guarded(self) -> Self {
        Self { is_guarded: true, ..self }
    }

    fn for_data(self, in_data: bool) -> Self {
        Self { in_data, ..self }
    }

    fn style(self) -> &'a Style {
        self.style.unwrap_or_else(|| self.document.map_or(Style::plain(), Document::style))
    }

    fn spell(self, sort: Sort, name: &str) -> String {
        match (self.document, sort) {
            _ if self.is_guarded && is_contextual(name) => quote_with(name, '\''),
            (_, Sort::Individual) => spell_individual(name).into(),
            (Some(document), _) => document.spell(sort, name),
            (None, _) => alc_syntax::spell(name).into(),
        }
    }

    /// The fresh name of a complex goal prints as that concept.
    pub fn name(self, name: Name) -> String {
        let text = self.terms.name(name);
        let spelled = match self.terms.kind(name) {
            NameKind::Goal if self.style().has_verbs => one_line(text, Some(Notation::Ascii)),
            NameKind::Goal => text.into(),
            NameKind::Individual => self.spell(Sort::Individual, text),
            _ => self.spell(Sort::Concept, text),
        };
        match self.ids.and_then(|ids| ids.get(&name)) {
            Some(id) => format!("{spelled} ({id})"),
            None => spelled,
        }
    }

    pub fn role(self, role: Role) -> String {
        let text = self.terms.role(role);
        match role {
            _ if role.is_built_in() => text.into(),
            _ if !role.is_inverse() => self.spell(Sort::Role, text),
            _ if self.style().restrictions_in_words => {
                format!("inverse {}", self.guarded().role(role.named()))
            }
            _ => self.role(role.named()) + "⁻",
        }
    }

    pub fn relation(self, Relation { sub, sup }: Relation) -> String {
        if self.terms.is_individual(sub) {
            return self.membership(sub, |printer| printer.name(sup));
        }
        self.joined([self.name(sub), self.name(sup)], T::Subsumed)
    }

    fn membership(self, individual: Name, concept: impl FnOnce(Self) -> String) -> String {
        let this = Self { is_guarded: self.style().spelling(T::Member) != ":", ..self };
        self.joined([this.name(individual), concept(this)], T::Member)
    }

    fn joined(self, parts: impl IntoIterator<Item = String>, by: T) -> String {
        Vec::from_iter(parts).join(&format!(" {} ", self.style().spelling(by)))
    }
}
