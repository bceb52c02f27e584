//! Concepts and data ranges as expressions.

use alc_logic::{Bound, Concept, DataRange, Facet, Literal, Name, Parts, Role, Shape};
use alc_syntax::{Notation, Quantity, TokenKind as T, spell_datatype, spell_facet};

use super::Printer;

/// What may stand in a place without parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Room {
    Disjunction,
    Conjunction,
    Operand,
}

impl Printer<'_> {
    pub fn concept(self, concept: Concept) -> String {
        self.concept_in(concept, Room::Disjunction)
    }

    pub(crate) fn concept_in(self, concept: Concept, room: Room) -> String {
        let mut text = String::new();
        self.write(concept, room, &mut text);
        text
    }

    pub(super) fn filler(self, role: Role, filler: Concept) -> String {
        self.for_data(self.terms.is_data(role)).concept_in(filler, Room::Operand)
    }

    pub(super) fn individual(self, concept: Concept) -> Option<Name> {
        self.terms.as_name(concept).filter(|&name| self.terms.is_individual(name))
    }

    /// Their names, if all are individuals.
    pub(super) fn individuals(
        self,
        concepts: impl Iterator<Item = Concept>,
    ) -> Option<Vec<String>> {
        concepts.map(|concept| Some(self.name(self.individual(concept)?))).collect()
    }

    /// What stands in the braces, if the concept is one individual or literal.
    fn member(self, concept: Concept) -> Option<String> {
        match self.terms.shape(concept) {
            Shape::Data(DataRange::Value(value)) => Some(literal(value, None)),
            _ => self.individual(concept).map(|name| self.name(name)),
        }
    }

    fn write(self, concept: Concept, room: Room, text: &mut String) {
        if let Some(whole) = self.flat(concept) {
            return *text += &whole;
        }
        match self.terms.shape(concept) {
            Shape::And(parts) => self.write_conjunction(parts, room, text),
            Shape::Or(parts) => self.write_disjunction(parts, room, text),
            Shape::Some(role, filler) => {
                self.write_restriction(T::Exists, role, filler, room, text)
            }
            Shape::All(role, filler) => self.write_restriction(T::Forall, role, filler, room, text),
            Shape::Cardinality(Bound::AtLeast(count), role, filler) => {
                self.write_bound(Quantity::AtLeast, (count, role, filler), room, text);
            }
            Shape::Cardinality(Bound::AtMost(count), role, filler) => {
                self.write_bound(Quantity::AtMost, (count, role, filler), room, text);
            }
            _ => {
                let not = self.style().spelling(T::Not);
                text.extend([not, if not.ends_with(['¬', '!']) { "" } else { " " }]);
                self.write(!concept, Room::Operand, text);
            }
        }
    }

    /// The text of a concept that has no other inside it.
    fn flat(self, concept: Concept) -> Option<String> {
        let members = |parts: Parts| parts.map(|it| self.member(it)).collect::<Option<Vec<_>>>();
        Some(match self.terms.shape(concept) {
            Shape::Top if self.in_data && self.style().has_verbs => "rdfs:Literal".into(),
            Shape::Top => self.style().spelling(T::Top).into(),
            Shape::Bottom => self.style().spelling(T::Bottom).into(),
            Shape::Name(name) if !self.terms.is_individual(name) => self.name(name),
            Shape::HasSelf(role) => self.guarded().role(role) + " Self",
            Shape::Data(DataRange::Datatype { iri, facets }) => self.datatype(iri, facets),
            Shape::Or(parts) => format!("{{{}}}", members(parts)?.join(", ")),
            _ => format!("{{{}}}", self.member(concept)?),
        })
    }

    fn datatype(self, iri: &str, facets: &[Facet]) -> String {
        let in_words = self.style().restrictions_in_words;
        let notation = if in_words { Notation::Ascii } else { Notation::Symbols };
        let facet = |it: &Facet| (spell_facet(&it.iri, notation), literal(&it.value, Some(iri)));
        let mut facets = Vec::from_iter(facets.iter().map(facet));
        facets.sort_unstable();
        let facets = Vec::from_iter(facets.iter().map(|((_, it), value)| format!("{it} {value}")));
        match spell_datatype(iri) {
            name if facets.is_empty() => name,
            name => format!("{name}[{}]", facets.join(", ")),
        }
    }

    /// The two halves of an exact number are written as one.
    fn write_conjunction(self, parts: Parts, room: Room, text: &mut String) {
        let all = Vec::from_iter(parts);
        let exact = |parts: &[Concept]| self.terms.as_exactly(parts[0], *parts.get(1)?);
        if let Some(exact) = exact(&all).filter(|_| all.len() == 2) {
            return self.write_bound(Quantity::Exactly, exact, room, text);
        }
        text.extend((room == Room::Operand).then_some('('));
        let mut rest = &all[..];
        while !rest.is_empty() {
            if rest.len() < all.len() {
                text.extend([" ", self.style().spelling(T::And), " "]);
            }
            let exact = exact(rest);
            match exact {
                Some(exact) => self.write_bound(Quantity::Exactly, exact, Room::Conjunction, text),
                None => self.write(rest[0], Room::Conjunction, text),
            }
            rest = &rest[1 + usize::from(exact.is_some())..];
        }
        text.extend((room == Room::Operand).then_some(')'));
    }

    fn write_disjunction(self, parts: Parts, room: Room, text: &mut String) {
        text.extend((room != Room::Disjunction).then_some('('));
        for (index, part) in parts.enumerate() {
            if index > 0 {
                text.extend([" ", self.style().spelling(T::Or), " "]);
            }
            self.write(part, Room::Conjunction, text);
        }
        text.extend((room != Room::Disjunction).then_some(')'));
    }

    fn write_restriction(
        self,
        sign: T,
        role: Role,
        filler: Concept,
        room: Room,
        text: &mut String,
    ) {
        let style = self.style();
        let word = if sign == T::Exists { T::Some } else { T::Only };
        let (head, filler) = match self.member(filler).filter(|_| sign == T::Exists) {
            _ if !style.restrictions_in_words => {
                ([style.spelling(sign), &self.role(role), "."].concat(), Some(filler))
            }
            Some(value) => (format!("{} value {value}", self.guarded().role(role)), None),
            None => (format!("{} {} ", self.role(role), style.spelling(word)), Some(filler)),
        };
        self.for_data(self.terms.is_data(role)).write_nested(&head, filler, room, text);
    }

    fn write_bound(
        self,
        quantity: Quantity,
        (count, role, filler): (u32, Role, Concept),
        room: Room,
        text: &mut String,
    ) {
        let (bound, this) = (T::Bound(quantity), self.for_data(self.terms.is_data(role)));
        if !self.style().restrictions_in_words {
            let head = format!("{}{count} {}.", bound.spelling(Notation::Symbols), self.role(role));
            return this.write_nested(&head, Some(filler), room, text);
        }
        let (this, filler) = (this.guarded(), Some(filler).filter(|&it| it != Concept::TOP));
        let gap = if filler.is_some() { " " } else { "" };
        let head = format!("{} {} {count}{gap}", this.role(role), bound.spelling(Notation::Ascii));
        this.write_nested(&head, filler, room, text);
    }

    /// Manchester syntax is read more easily with a restriction inside another in parentheses.
    fn write_nested(self, head: &str, filler: Option<Concept>, room: Room, text: &mut String) {
        let parenthesized = room == Room::Operand && self.style().has_verbs;
        text.extend([if parenthesized { "(" } else { "" }, head]);
        if let Some(filler) = filler {
            self.write(filler, Room::Operand, text);
        }
        text.extend(parenthesized.then_some(')'));
    }
}

fn literal(Literal { text, datatype, language }: &Literal, base: Option<&str>) -> String {
    let [text, datatype, language] = [text, datatype, language].map(ToString::to_string);
    alc_syntax::Literal { text, datatype, language }.spell(base)
}
