//! Class expressions and data ranges, which have one grammar here.

use super::keywords::{FACETS, RESTRICTIONS};
use super::{Parser, untyped};
use crate::error::Result;
use crate::owl::{Kind, Term};

impl Parser<'_, '_> {
    pub(super) fn description(&mut self) -> Result<Term> {
        let mut disjuncts = Vec::new();
        loop {
            let mut conjuncts = vec![self.primary()?];
            while self.eat_word("and") || self.eat_word("that") {
                conjuncts.push(self.primary()?);
            }
            disjuncts.push(joined(Kind::ObjectIntersectionOf, conjuncts));
            if !self.eat_word("or") {
                return Ok(joined(Kind::ObjectUnionOf, disjuncts));
            }
        }
    }

    fn primary(&mut self) -> Result<Term> {
        self.nested(|parser| {
            if parser.eat_prefix_operator("not") {
                return Ok(untyped(Kind::ObjectComplementOf, [parser.primary()?]));
            }
            let first = parser.atomic()?;
            match first {
                Term::Iri(_) | Term::Apply(Kind::ObjectInverseOf, _) => parser.restriction(first),
                Term::Apply(Kind::Datatype, ref names) if names.len() == 2 => {
                    let restriction = parser.restriction(names[0].clone())?;
                    Ok(if restriction.iri().is_some() { first } else { restriction })
                }
                _ => Ok(first),
            }
        })
    }

    /// What the name or inverse property `first` starts: a restriction, or nothing more.
    fn restriction(&mut self, first: Term) -> Result<Term> {
        if self.eat_word("Self") {
            return Ok(untyped(Kind::ObjectHasSelf, [first]));
        }
        let operator = self.attempt(|parser| {
            let word = parser.word();
            RESTRICTIONS.iter().find(|(known, ..)| known.eq_ignore_ascii_case(word))
        });
        let Some(&(operator, kind, _)) = operator else { return Ok(first) };
        Ok(match operator {
            // The OWL API's older spelling.
            "some" if self.attempt(|it| (it.word() == "Self").then_some(())).is_some() => {
                untyped(Kind::ObjectHasSelf, [first])
            }
            "some" | "only" => untyped(kind, [first, self.primary()?]),
            "value" => untyped(kind, [first, self.value()?]),
            _ => {
                let number = self.attempt(|parser| parser.word().parse().ok());
                let number = number.ok_or_else(|| self.scanner.expected("a number"))?;
                let mut operands = vec![Term::Number(number), first];
                if self.operand_follows() {
                    operands.push(self.primary()?);
                }
                untyped(kind, operands)
            }
        })
    }

    pub(super) fn atomic(&mut self) -> Result<Term> {
        if self.scanner.eat("(") {
            let inner = self.description()?;
            return self.scanner.expect(")").map(|()| inner);
        }
        if self.scanner.eat("{") {
            let members = self.list(Self::value)?;
            return self.scanner.expect("}").map(|()| untyped(Kind::ObjectOneOf, members));
        }
        // `string` is a datatype, unless the ontology has something of that name.
        let name = match self.look(Self::short_datatype) {
            Some(datatype) if self.scanner.prefixes.contains_key("") => {
                untyped(Kind::Datatype, [self.name()?.into(), datatype.into()])
            }
            Some(datatype) => {
                self.word();
                datatype.into()
            }
            None => self.property()?,
        };
        if !self.scanner.eat("[") {
            return Ok(name);
        }
        let facets = self.list(Self::facet)?.into_iter().flatten();
        let operands = Vec::from_iter([name].into_iter().chain(facets));
        self.scanner.expect("]").map(|()| untyped(Kind::DatatypeRestriction, operands))
    }

    fn facet(&mut self) -> Result<[Term; 2]> {
        let known = FACETS.iter().find(|(sign, _)| self.scanner.eat(sign));
        let (_, facet) = known.ok_or_else(|| self.scanner.expected("a facet, such as `>=`"))?;
        let value = self.literal()?.ok_or_else(|| self.scanner.expected("a literal"))?;
        Ok([self.scanner.vocabulary.intern(facet).into(), value])
    }

    pub(super) fn property(&mut self) -> Result<Term> {
        if !self.eat_prefix_operator("inverse") {
            return self.name().map(Term::Iri);
        }
        let is_bracketed = self.scanner.eat("(");
        let inner = self.nested(Self::property)?;
        if is_bracketed {
            self.scanner.expect(")")?;
        }
        Ok(untyped(Kind::ObjectInverseOf, [inner]))
    }

    /// One or more, between commas.
    pub(super) fn list<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.scanner.eat(",") {
            items.push(item(self)?);
        }
        Ok(items)
    }
}

fn joined(kind: Kind, mut operands: Vec<Term>) -> Term {
    if operands.len() == 1 { operands.remove(0) } else { untyped(kind, operands) }
}
