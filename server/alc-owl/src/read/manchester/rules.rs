//! SWRL rules, as the OWL API writes them: `A(?x), r(?x, ?y) -> B(?y)`.

use super::{Parser, untyped};
use crate::error::Result;
use crate::owl::{Kind, Term, iri};

pub(super) const BUILT_INS: &str = "http://www.w3.org/2003/11/swrlb#";
const VARIABLES: &str = "urn:swrl:var#";

impl Parser<'_, '_> {
    pub(super) fn rule(&mut self) -> Result<Term> {
        let body = self.atoms()?;
        self.scanner.expect("->")?;
        let head = self.atoms()?;
        Ok(untyped(Kind::DLSafeRule, [untyped(Kind::Body, body), untyped(Kind::Head, head)]))
    }

    fn atoms(&mut self) -> Result<Vec<Term>> {
        let mut atoms = Vec::new();
        if self.operand_follows() && !self.look(|parser| parser.scanner.eat("->")) {
            atoms.push(self.atom()?);
            while self.scanner.eat(",") || self.scanner.eat("^") {
                atoms.push(self.atom()?);
            }
        }
        Ok(atoms)
    }

    fn atom(&mut self) -> Result<Term> {
        let predicate = if self.eat_word("SameAs") {
            iri::SAME_AS.into()
        } else if self.eat_word("DifferentFrom") {
            iri::DIFFERENT_FROM.into()
        } else {
            self.atomic()?
        };
        self.scanner.expect("(")?;
        let mut operands = self.list(Self::argument)?;
        self.scanner.expect(")")?;
        let is_built_in = |iri| self.scanner.vocabulary.text(iri).starts_with(BUILT_INS);
        let kind = match (predicate.iri(), operands.len()) {
            (Some(iri::SAME_AS), _) => return Ok(untyped(Kind::SameIndividualAtom, operands)),
            (Some(iri::DIFFERENT_FROM), _) => {
                return Ok(untyped(Kind::DifferentIndividualsAtom, operands));
            }
            (Some(iri), _) if is_built_in(iri) => Kind::BuiltInAtom,
            (_, 1) => Kind::ClassAtom,
            (_, 2) => Kind::ObjectPropertyAtom,
            _ => Kind::BuiltInAtom,
        };
        operands.insert(0, predicate);
        Ok(untyped(kind, operands))
    }

    fn argument(&mut self) -> Result<Term> {
        if !self.scanner.eat("?") {
            return self.value();
        }
        let bare = self.attempt(|it| Some(it.word()).filter(|w| !w.is_empty() && !w.contains(':')));
        let variable = match bare {
            Some(name) => self.scanner.vocabulary.intern(&[VARIABLES, name].concat()),
            None => self.name()?,
        };
        Ok(untyped(Kind::Variable, [variable.into()]))
    }
}
