//! Concepts and axioms as text, in the spelling of a file.

use alc_logic::{Axiom, Concept, Name, Parts, Relation, Role, Shape, Terms};
use alc_syntax::{Sort, TokenKind as T, spell_with};

use crate::{Document, lower::GOAL_SUFFIX};

/// What may stand in a place without parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        let mut text = String::new();
        self.write(concept, room, &mut text);
        text
    }

    fn write(self, concept: Concept, room: Room, text: &mut String) {
        match self.terms.shape(concept) {
            Shape::Top => *text += self.document.operator(T::Top),
            Shape::Bottom => *text += self.document.operator(T::Bottom),
            Shape::Name(name) => *text += &self.name(name),
            Shape::NotName(_) => {
                let not = self.document.operator(T::Not);
                text.extend([not, if not.ends_with(['¬', '!']) { "" } else { " " }]);
                self.write(!concept, room, text);
            }
            Shape::And(parts) => self.write_list(parts, T::And, room == Room::Operand, text),
            Shape::Or(parts) => self.write_list(parts, T::Or, room != Room::Disjunction, text),
            Shape::Some(role, filler) => {
                *text += &self.quantifier([T::Exists, T::Some], role);
                self.write(filler, Room::Operand, text);
            }
            Shape::All(role, filler) => {
                *text += &self.quantifier([T::Forall, T::Only], role);
                self.write(filler, Room::Operand, text);
            }
        }
    }

    fn write_list(self, parts: Parts, operator: T, parenthesized: bool, text: &mut String) {
        text.extend(parenthesized.then_some('('));
        for (index, part) in parts.enumerate() {
            if index > 0 {
                text.extend([" ", self.document.operator(operator), " "]);
            }
            self.write(part, Room::Conjunction, text);
        }
        text.extend(parenthesized.then_some(')'));
    }

    fn quantifier(self, [sign, word]: [T; 2], role: Role) -> String {
        if self.document.style().restrictions_in_words {
            format!("{} {} ", self.role(role), self.document.operator(word))
        } else {
            format!("{}{}.", self.document.operator(sign), self.role(role))
        }
    }
}
