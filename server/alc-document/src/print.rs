//! Concepts and axioms as text, in the spelling of a file.

use alc_logic::{
    Axiom, Bound, Characteristic, Concept, DataRange, Literal, Name, NameKind, Parts, Relation,
    Role, Shape, Terms,
};
use alc_syntax::{Sort, TokenKind as T, spell_with};

use crate::{Document, style::Style};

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
    /// The file whose spelling it follows.
    document: Option<&'a Document>,
    terms: &'a Terms,
}

impl Document {
    pub fn printer(&self) -> Printer<'_> {
        self.printer_for(self.terms())
    }

    /// For concepts that are interned in other terms than the document's own.
    pub fn printer_for<'a>(&'a self, terms: &'a Terms) -> Printer<'a> {
        Printer { document: Some(self), terms }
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

impl<'a> Printer<'a> {
    /// In symbols, for an ontology that is no `.alc` file.
    pub fn plain(terms: &'a Terms) -> Self {
        Self { document: None, terms }
    }

    fn style(self) -> &'a Style {
        self.document.map_or(Style::plain(), Document::style)
    }

    fn spell(self, sort: Sort, name: &str) -> String {
        self.document.map_or_else(|| alc_syntax::spell(name).into(), |it| it.spell(sort, name))
    }

    /// The fresh name of a complex goal prints as that concept.
    pub fn name(self, name: Name) -> String {
        let text = self.terms.name(name);
        match self.terms.kind(name) {
            NameKind::Goal => text.into(),
            _ => self.spell(Sort::Concept, text),
        }
    }

    pub fn role(self, role: Role) -> String {
        let text = self.terms.role(role);
        match role {
            _ if role.is_built_in() => text.into(),
            _ if role.is_inverse() => self.role(role.named()) + "⁻",
            _ => self.spell(Sort::Role, text),
        }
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
            Axiom::Inverse(one, other) => {
                let sides = [self.role(one), self.role(other.inverse())];
                format!("role {}", self.joined(sides, T::Defined))
            }
            Axiom::DisjointRoles(ref roles) => format!("disjoint roles {}", self.roles(roles)),
            Axiom::Characteristic(characteristic, role) => {
                let keyword = match characteristic {
                    Characteristic::Functional => "functional",
                    Characteristic::Reflexive => "reflexive",
                    Characteristic::Irreflexive => "irreflexive",
                    Characteristic::Symmetric => "symmetric",
                    Characteristic::Asymmetric => "asymmetric",
                };
                format!("{keyword} {}", self.role(role))
            }
            Axiom::Key(concept, ref roles) => {
                format!("key {} for {}", self.roles(roles), self.concept(concept))
            }
            Axiom::Datatype { name, range } => {
                format!("datatype {}", self.joined(sides(name, range), T::Defined))
            }
            Axiom::Unread(ref unread) => unread.text.to_string(),
        }
    }

    fn roles(self, roles: &[Role]) -> String {
        Vec::from_iter(roles.iter().map(|&role| self.role(role))).join(", ")
    }

    fn joined(self, parts: impl IntoIterator<Item = String>, by: T) -> String {
        Vec::from_iter(parts).join(&format!(" {} ", self.style().spelling(by)))
    }

    pub(crate) fn concept_in(self, concept: Concept, room: Room) -> String {
        let mut text = String::new();
        self.write(concept, room, &mut text);
        text
    }

    fn write(self, concept: Concept, room: Room, text: &mut String) {
        match self.terms.shape(concept) {
            Shape::Top => *text += self.style().spelling(T::Top),
            Shape::Bottom => *text += self.style().spelling(T::Bottom),
            Shape::Name(name) if self.terms.is_individual(name) => {
                text.extend(["{", &self.name(name), "}"]);
            }
            Shape::Name(name) => *text += &self.name(name),
            Shape::Cardinality(bound, role, filler) => {
                *text += &match bound {
                    Bound::AtLeast(count) => format!("≥{count} {}.", self.role(role)),
                    Bound::AtMost(count) => format!("≤{count} {}.", self.role(role)),
                };
                self.write(filler, Room::Operand, text);
            }
            Shape::HasSelf(role) => text.extend([&self.role(role), " Self"]),
            Shape::Data(range) => text.extend(["[", &data_range(range), "]"]),
            Shape::NotName(_) | Shape::NoSelf(_) | Shape::NotData(_) => {
                let not = self.style().spelling(T::Not);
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
                text.extend([" ", self.style().spelling(operator), " "]);
            }
            self.write(part, Room::Conjunction, text);
        }
        text.extend(parenthesized.then_some(')'));
    }

    fn quantifier(self, [sign, word]: [T; 2], role: Role) -> String {
        if self.style().restrictions_in_words {
            format!("{} {} ", self.role(role), self.style().spelling(word))
        } else {
            format!("{}{}.", self.style().spelling(sign), self.role(role))
        }
    }
}

fn data_range(range: &DataRange) -> String {
    let last_part = |iri: &str| iri.rsplit(['#', '/']).next().unwrap_or(iri).to_owned();
    let value = |literal: &Literal| format!("{:?}", literal.text);
    match range {
        DataRange::Value(literal) => value(literal),
        DataRange::Datatype { iri, facets } => facets.iter().fold(last_part(iri), |text, facet| {
            format!("{text} {} {}", last_part(&facet.iri), value(&facet.value))
        }),
    }
}
