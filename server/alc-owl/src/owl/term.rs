//! Expressions and axioms. Sets are sorted, so terms that OWL calls equal compare equal.

use std::sync::Arc;

use super::{EntityKind, Iri, Kind, Sort, iri};

/// Every reader refuses deeper expressions, so recursion over one term is safe.
pub(crate) const NESTING_LIMIT: usize = 500;

pub(crate) fn too_deep() -> String {
    format!("an expression is nested deeper than the limit of {NESTING_LIMIT}")
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Term {
    Iri(Iri),
    Number(u64),
    Literal(Box<Literal>),
    Apply(Kind, Arc<[Term]>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Literal {
    pub(crate) text: String,
    /// In lower case; empty if there is none.
    pub(crate) language: String,
    pub(crate) datatype: Option<Iri>,
}

impl Literal {
    pub(crate) fn new(text: impl Into<String>, language: &str, datatype: Option<Iri>) -> Self {
        let (mut text, mut language) = (text.into(), language.to_ascii_lowercase());
        if datatype == Some(iri::PLAIN_LITERAL)
            && language.is_empty()
            && let Some(at) = text.rfind('@')
            && text[at + 1..].chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        {
            language = text.split_off(at)[1..].to_ascii_lowercase();
        }
        let plain = [iri::STRING, iri::PLAIN_LITERAL, iri::LANG_STRING];
        Self { text, language, datatype: datatype.filter(|datatype| !plain.contains(datatype)) }
    }
}

impl From<Iri> for Term {
    fn from(iri: Iri) -> Self {
        Self::Iri(iri)
    }
}

impl From<Literal> for Term {
    fn from(literal: Literal) -> Self {
        Self::Literal(Box::new(literal))
    }
}

impl Kind {
    /// Applies the constructor to operands that are known to fit it.
    pub(crate) fn of(self, operands: impl Into<Vec<Term>>) -> Term {
        self.of_last(&mut operands.into(), 0)
    }

    /// As [`Self::of`], and takes the operands off `stack`, from `first` on.
    fn of_last(self, stack: &mut Vec<Term>, first: usize) -> Term {
        if self == Self::HasKey {
            // Only the functional syntax groups the keys.
            for operand in stack.split_off(first) {
                match operand {
                    Term::Apply(Self::Keys, keys) => stack.extend_from_slice(&keys),
                    other => stack.push(other),
                }
            }
        }
        if let Some(start) = self.set_start().map(|start| stack.len().min(first + start)) {
            stack[start..].sort_unstable();
            if stack[start..].windows(2).any(|pair| pair[0] == pair[1]) {
                let mut set = stack.split_off(start);
                set.dedup();
                stack.append(&mut set);
            }
        }
        if let [_, _, Term::Iri(iri::THING | iri::LITERAL)] = stack[first..]
            && self.signature().ends_with('?')
        {
            stack.pop();
        }
        match (self, stack.len() - first) {
            (Self::ObjectIntersectionOf | Self::ObjectUnionOf, 1) => stack.remove(first),
            (Self::ObjectIntersectionOf, 0) => iri::THING.into(),
            (Self::ObjectUnionOf | Self::ObjectOneOf, 0) => iri::NOTHING.into(),
            _ => Term::Apply(self, stack.drain(first..).collect()),
        }
    }

    /// Applies the constructor to operands from a file, or says why they do not fit.
    pub(crate) fn checked(self, mut operands: Vec<Term>) -> Result<Term, String> {
        self.checked_last(&mut operands, 0)
    }

    /// As [`Self::checked`], and takes the operands off `stack`, from `first` on.
    pub(crate) fn checked_last(self, stack: &mut Vec<Term>, first: usize) -> Result<Term, String> {
        let operands = &stack[first..];
        let (keyword, signature) = (self.keyword(), self.signature());
        let length = signature.len();
        let (least, most) = match signature.as_bytes()[length - 1] {
            b'?' => (length - 2, length - 1),
            b'*' => (length - 2, usize::MAX),
            b'+' => (length - 1, usize::MAX),
            _ => (length, length),
        };
        let count = operands.len();
        if !(least..=most).contains(&count) {
            let (word, bound) = if count < least { ("least", least) } else { ("most", most) };
            return Err(format!("`{keyword}` takes at {word} {bound} operands, and has {count}"));
        }
        for (index, operand) in operands.iter().enumerate() {
            let wanted = match (self.operand(index), operand) {
                (b'X', _) | (b'N', Term::Number(_)) => continue,
                (b'N', _) => "a number",
                (_, Term::Iri(_)) => continue,
                (b'C', Term::Apply(kind, _)) if kind.sort() == Sort::Class => continue,
                (b'C', _) => "a class",
                (b'R' | b'P', Term::Apply(Self::ObjectInverseOf, _)) => continue,
                (b'P', Term::Apply(Self::ObjectPropertyChain, _)) => continue,
                (b'R' | b'P', _) => "an object property",
                _ => "an IRI",
            };
            return Err(format!("operand {} of `{keyword}` should be {wanted}", index + 1));
        }
        Ok(self.of_last(stack, first))
    }
}

impl Term {
    pub(crate) fn text(text: impl Into<String>) -> Self {
        Literal::new(text, "", None).into()
    }

    pub(crate) fn iri(&self) -> Option<Iri> {
        if let Self::Iri(iri) = self { Some(*iri) } else { None }
    }

    pub(crate) fn parts(&self) -> Option<(Kind, &[Term])> {
        if let Self::Apply(kind, operands) = self { Some((*kind, operands)) } else { None }
    }

    /// The operands of an intersection, else the term itself.
    pub(crate) fn conjuncts(&self) -> &[Term] {
        match self {
            Self::Apply(Kind::ObjectIntersectionOf, parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    /// Visits each class and object property that the term mentions, built-in ones apart.
    pub(crate) fn mentions(&self, visit: &mut impl FnMut(Iri, EntityKind)) {
        let Self::Apply(kind, operands) = self else { return };
        for (index, operand) in operands.iter().enumerate() {
            match (operand, kind.operand(index)) {
                (Self::Iri(iri), _) if iri.is_built_in() => {}
                (Self::Iri(iri), b'R' | b'P') => visit(*iri, EntityKind::Role),
                (Self::Iri(iri), letter) if letter == b'C' || *kind == Kind::DisjointUnion => {
                    visit(*iri, EntityKind::Class);
                }
                _ => operand.mentions(visit),
            }
        }
    }

    /// Whether `iri` stands anywhere in it.
    pub(crate) fn has(&self, iri: Iri) -> bool {
        self.iri() == Some(iri)
            || self.parts().is_some_and(|(_, it)| it.iter().any(|it| it.has(iri)))
    }

    /// The class or property in whose frame or stanza an axiom stands.
    pub(crate) fn subject(&self) -> Option<Iri> {
        match self.parts()? {
            (Kind::AnnotationAssertion, [_, subject, _]) => subject.iri(),
            (Kind::SubObjectPropertyOf, [Self::Apply(Kind::ObjectPropertyChain, _), role]) => {
                role.iri()
            }
            (Kind::Declaration, [entity]) => entity.subject(),
            (_, operands) => operands.first()?.iri(),
        }
    }
}
