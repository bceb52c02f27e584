//! Prints terms in the functional syntax, and in the notation of `.alc`.
//!
//! Sets come out sorted by their text, names first, so that the order of a file does not show.

use std::borrow::Cow;

use super::{Iri, Kind, Literal, Term, iri};

/// Prints terms, given how to write each IRI.
#[derive(Clone, Copy)]
pub(crate) struct Printer<'p, 'n>(pub(crate) &'p dyn Fn(Iri) -> Cow<'n, str>);

/// How tightly the surroundings of an expression bind.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Loose,
    Or,
    And,
    Unary,
}

impl Printer<'_, '_> {
    pub(crate) fn functional(self, term: &Term) -> String {
        match term {
            Term::Iri(iri) => self.0(*iri).into_owned(),
            Term::Number(number) => number.to_string(),
            Term::Literal(literal) => self.literal(literal),
            Term::Apply(kind, operands) => {
                let keyword = kind.keyword();
                format!(
                    "{keyword}({})",
                    each(*kind, &operands[..], |term| self.functional(term)).join(" ")
                )
            }
        }
    }

    fn literal(self, Literal { text, language, datatype }: &Literal) -> String {
        let quoted = format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
        match datatype {
            Some(datatype) => format!("{quoted}^^{}", self.0(*datatype)),
            None if language.is_empty() => quoted,
            None => format!("{quoted}@{language}"),
        }
    }

    /// A statement or concept of `.alc`. What that cannot say comes out in the usual notation of
    /// description logics, or else as a constructor with its operands.
    pub(crate) fn notation(self, term: &Term) -> String {
        self.within(Binding::Loose, term)
    }

    fn within(self, binding: Binding, term: &Term) -> String {
        let mut text = String::new();
        self.write(binding, term, &mut text);
        text
    }

    fn write(self, binding: Binding, term: &Term, out: &mut String) {
        use Binding::{And, Loose, Or, Unary};
        use Kind::*;
        let (kind, operands) = match term {
            Term::Iri(iri::THING) => return out.push('⊤'),
            Term::Iri(iri::NOTHING) => return out.push('⊥'),
            Term::Iri(iri) => return out.push_str(&self.0(*iri)),
            Term::Apply(kind, operands) => (*kind, &**operands),
            _ => return out.push_str(&self.functional(term)),
        };
        let list = |binding, separator| {
            each(kind, operands, |term| self.within(binding, term)).join(separator)
        };
        // Each `_` of the form stands for the next operand.
        let (form, inner) = match (kind, operands) {
            (ObjectIntersectionOf | ObjectUnionOf, _) => {
                let (own, sign) =
                    if kind == ObjectUnionOf { (Or, " ⊔ ") } else { (And, " ⊓ ") };
                let (open, close) = if binding >= own { ("(", ")") } else { ("", "") };
                return out.extend([open, &list(own, sign), close]);
            }
            (ObjectOneOf | DataOneOf, _) => return out.extend(["{", &list(Loose, ", "), "}"]),
            (EquivalentClasses, _) => return out.push_str(&list(Loose, " ≐ ")),
            (DisjointClasses, _) => return out.extend(["disjoint ", &list(Loose, ", ")]),
            (ObjectPropertyChain, _) => return out.push_str(&list(Loose, " ∘ ")),
            (ObjectComplementOf, _) => ("¬_", Unary),
            (ObjectSomeValuesFrom | DataSomeValuesFrom, [_, _]) => ("∃_._", Unary),
            (ObjectAllValuesFrom | DataAllValuesFrom, [_, _]) => ("∀_._", Unary),
            (ObjectHasValue | DataHasValue, _) => ("∃_.{_}", Unary),
            (ObjectHasSelf, _) => ("∃_.Self", Unary),
            (ObjectMinCardinality | DataMinCardinality, _) => ("≥_ _._", Unary),
            (ObjectMaxCardinality | DataMaxCardinality, _) => ("≤_ _._", Unary),
            (ObjectExactCardinality | DataExactCardinality, _) => ("=_ _._", Unary),
            (ObjectInverseOf, _) => ("_⁻", Unary),
            (Class | ObjectProperty | DataProperty, _) => ("_", binding),
            (SubClassOf, _) => ("_ ⊑ _", Loose),
            (SubObjectPropertyOf, _) => ("role _ ⊑ _", Loose),
            (TransitiveObjectProperty, _) => ("transitive _", Loose),
            (ObjectPropertyDomain, _) => ("_ ⊑ _ × ⊤", Unary),
            (ObjectPropertyRange, _) => ("_ ⊑ ⊤ × _", Unary),
            _ => return out.extend([kind.keyword(), "(", &list(Loose, ", "), ")"]),
        };
        let mut pieces = form.split('_');
        for operand in operands {
            out.extend(pieces.next());
            self.write(inner, operand, out);
        }
        // A cardinality without a class ends before its dot.
        out.extend(pieces.next_back());
    }
}

/// Prints each operand, and sorts those whose order means nothing.
pub(crate) fn each<'t, T: Ord>(
    kind: Kind,
    operands: impl IntoIterator<Item = &'t Term>,
    print: impl Fn(&Term) -> T,
) -> Vec<T> {
    let mut texts: Vec<_> =
        operands.into_iter().map(|term| (term.iri().is_none(), print(term))).collect();
    if let Some(set) = kind.set_start().and_then(|start| texts.get_mut(start..)) {
        set.sort_unstable();
    }
    texts.into_iter().map(|(_, text)| text).collect()
}
