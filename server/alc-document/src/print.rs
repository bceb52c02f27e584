//! Concepts and axioms as text, in the spelling of a file.

use alc_logic::{Axiom, Concept, Name, Relation, Role, Shape, Terms};
use alc_syntax::{Sort, TokenKind as T, spell_with};

use crate::{Document, lower::GOAL_SUFFIX};

/// What may stand in a place without parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Room {
    Disjunction,
    Conjunction,
    Operand,
}

/// Prints text that parses back to the same. Names may hold control characters.
#[derive(Clone, Copy, Debug)]
pub struct Printer<'a> {
    document: &'a Document,
    terms: &'a Terms,
}

impl Document {
    pub fn printer(&self) -> Printer<'_> {
        self.printer_for(self.terms())
    }

    /// For concepts that are interned in other terms than the document's own.
    pub fn printer_for<'a>(&'a self, terms: &'a Terms) -> Printer<'a> {
        Printer { document: self, terms }
    }

    /// A plain name as the file first writes it, or as it would.
    pub fn spell(&self, sort: Sort, name: &str) -> String {
        match self.symbol(sort, name).and_then(|symbol| self.mentions(symbol).next()) {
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

impl Printer<'_> {
    /// The fresh name of a complex goal prints as that concept.
    pub fn name(self, name: Name) -> String {
        let text = self.terms.name(name);
        let goal = text.strip_suffix(GOAL_SUFFIX);
        goal.map_or_else(|| self.document.spell(Sort::Concept, text), Into::into)
    }

    pub fn role(self, role: Role) -> String {
        self.document.spell(Sort::Role, self.terms.role(role))
    }

    pub fn relation(self, relation: Relation) -> String {
        self.joined([self.name(relation.sub), self.name(relation.sup)], T::Subsumed)
    }

    pub fn concept(self, concept: Concept) -> String {
        self.concept_in(concept, Room::Disjunction)
    }

    pub fn axiom(self, axiom: &Axiom) -> String {
        let sides = |left, right| [self.concept(left), self.concept(right)];
        match *axiom {
            Axiom::SubClass(sub, sup) => self.joined(sides(sub, sup), T::Subsumed),
            Axiom::Equivalent(left, right) => self.joined(sides(left, right), T::Defined),
            Axiom::Disjoint(ref members) => {
                let members: Vec<String> = members.iter().map(|&it| self.concept(it)).collect();
                format!("disjoint {}", members.join(", "))
            }
            Axiom::Signature { role, domain, range } => {
                let sides = [domain, range].map(|side| self.concept_in(side, Room::Operand));
                self.joined([self.role(role), self.joined(sides, T::Times)], T::Subsumed)
            }
            Axiom::SubRole { ref chain, sup } if **chain == [sup, sup] => {
                format!("transitive {}", self.role(sup))
            }
            Axiom::SubRole { ref chain, sup } => {
                let chain = self.joined(chain.iter().map(|&link| self.role(link)), T::Compose);
                format!("role {}", self.joined([chain, self.role(sup)], T::Subsumed))
            }
        }
    }

    fn joined(self, parts: impl IntoIterator<Item = String>, by: T) -> String {
        Vec::from_iter(parts).join(&format!(" {} ", self.document.operator(by)))
    }

    pub(crate) fn concept_in(self, concept: Concept, room: Room) -> String {
        let operator = |kind| self.document.operator(kind);
        let grouped = |text, needs: Room| if room > needs { format!("({text})") } else { text };
        match self.terms.shape(concept) {
            Shape::Top => operator(T::Top).into(),
            Shape::Bottom => operator(T::Bottom).into(),
            Shape::Name(name) => self.name(name),
            Shape::NotName(name) => {
                let gap = if operator(T::Not).ends_with(['¬', '!']) { "" } else { " " };
                format!("{}{gap}{}", operator(T::Not), self.name(name))
            }
            Shape::And(parts) => {
                let parts = parts.map(|part| self.concept_in(part, Room::Operand));
                grouped(self.joined(parts, T::And), Room::Conjunction)
            }
            Shape::Or(parts) => {
                let parts = parts.map(|part| self.concept_in(part, Room::Conjunction));
                grouped(self.joined(parts, T::Or), Room::Disjunction)
            }
            Shape::Some(role, filler) => self.restriction([T::Exists, T::Some], role, filler),
            Shape::All(role, filler) => self.restriction([T::Forall, T::Only], role, filler),
        }
    }

    fn restriction(self, [sign, word]: [T; 2], role: Role, filler: Concept) -> String {
        let sides = [self.role(role), self.concept_in(filler, Room::Operand)];
        if self.document.style().restrictions_in_words {
            self.joined(sides, word)
        } else {
            format!("{}{}", self.document.operator(sign), sides.join("."))
        }
    }
}
