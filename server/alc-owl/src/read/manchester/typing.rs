//! Tells data from objects in an axiom that was parsed as if all were objects.
//!
//! A property is a data property if some file declares it so, or if it is applied to data.

use super::keywords::RESTRICTIONS;
use crate::owl::Kind::{self, *};
use crate::owl::{EntityKind, NESTING_LIMIT, Term, Vocabulary, too_deep};

const TWINS: [(Kind, Kind); 5] = [
    (EquivalentObjectProperties, EquivalentDataProperties),
    (DisjointObjectProperties, DisjointDataProperties),
    (ObjectPropertyAssertion, DataPropertyAssertion),
    (NegativeObjectPropertyAssertion, NegativeDataPropertyAssertion),
    (ObjectPropertyAtom, DataPropertyAtom),
];

const CONNECTIVES: [(Kind, Kind); 4] = [
    (ObjectIntersectionOf, DataIntersectionOf),
    (ObjectUnionOf, DataUnionOf),
    (ObjectComplementOf, DataComplementOf),
    (ObjectOneOf, DataOneOf),
];

/// Refuses what no declaration can make an axiom.
pub(super) fn check(axiom: &Term) -> Result<(), String> {
    check_within(axiom, false, 0)
}

fn check_within(term: &Term, may_be_data: bool, depth: usize) -> Result<(), String> {
    let Some((kind, operands)) = term.parts() else { return Ok(()) };
    let has_literal = || operands.iter().any(|it| matches!(it, Term::Literal(_)));
    if depth > NESTING_LIMIT {
        return Err(too_deep());
    }
    if !may_be_data && (kind == DatatypeRestriction || kind == ObjectOneOf && has_literal()) {
        return Err("expected a class, found a data range".into());
    }
    let is_restriction = RESTRICTIONS.iter().any(|it| it.1 == kind);
    for (index, operand) in operands.iter().enumerate() {
        let is_class = kind.operand(index) == b'C' || kind == DisjointUnion;
        if is_class && matches!(operand, Term::Apply(ObjectInverseOf, _)) {
            return Err("expected a restriction, such as `some`, on the inverse property".into());
        }
        let may_be_data = is_restriction
            || matches!(kind, DataPropertyRange | DatatypeDefinition | ClassAtom)
            || may_be_data && twin(&CONNECTIVES, kind).is_some();
        check_within(operand, may_be_data, depth + 1)?;
    }
    Ok(())
}

/// The axiom or class expression as OWL has it.
pub(crate) fn typed(term: &Term, vocabulary: &Vocabulary) -> Term {
    let Some((kind, operands)) = term.parts() else { return term.clone() };
    let is_data_property = |it: &Term| it.iri().is_some_and(|it| vocabulary.is_data_property(it));
    let ends_in_data = || operands.last().is_some_and(|last| is_data(last, vocabulary));
    let restriction = RESTRICTIONS.iter().find(|it| it.1 == kind).map(|it| it.2);
    let (kind, ends_in_range) = match (kind, restriction.or(twin(&TWINS, kind)), operands) {
        (Datatype, _, [own, _]) => return own.clone(),
        (DataPropertyRange | DatatypeDefinition, ..) => (kind, true),
        (ClassAtom, _, [range, argument]) if is_data(range, vocabulary) => {
            return DataRangeAtom.of([data_range(range, vocabulary), argument.clone()]);
        }
        (EquivalentObjectProperties | DisjointObjectProperties, Some(data), _) => {
            (if operands.iter().any(is_data_property) { data } else { kind }, false)
        }
        (_, Some(data), [Term::Number(_), property, rest @ ..] | [property, rest @ ..])
            if is_data_property(property) || !rest.is_empty() && ends_in_data() =>
        {
            (data, restriction.is_some() && !rest.is_empty())
        }
        _ => (kind, false),
    };
    let operand = |(index, operand)| match ends_in_range && index + 1 == operands.len() {
        true => data_range(operand, vocabulary),
        false => typed(operand, vocabulary),
    };
    kind.of(Vec::from_iter(operands.iter().enumerate().map(operand)))
}

fn data_range(term: &Term, vocabulary: &Vocabulary) -> Term {
    match term.parts() {
        None => term.clone(),
        Some((Datatype, [Term::Iri(own), built_in])) => {
            let is_own = vocabulary.entity(*own).is(EntityKind::Datatype);
            if is_own { (*own).into() } else { built_in.clone() }
        }
        Some((kind, operands)) => {
            let operands = operands.iter().map(|operand| data_range(operand, vocabulary));
            twin(&CONNECTIVES, kind).unwrap_or(kind).of(Vec::from_iter(operands))
        }
    }
}

/// Whether it can only be a literal or a data range.
fn is_data(term: &Term, vocabulary: &Vocabulary) -> bool {
    match term {
        Term::Iri(iri) => vocabulary.is_datatype(*iri),
        Term::Literal(_) | Term::Apply(DatatypeRestriction, _) => true,
        Term::Apply(Datatype, names) => {
            !names[0].iri().is_some_and(|own| vocabulary.entity(own).is(EntityKind::Class))
        }
        Term::Apply(kind, operands) if twin(&CONNECTIVES, *kind).is_some() => {
            operands.iter().any(|operand| is_data(operand, vocabulary))
        }
        _ => false,
    }
}

fn twin(twins: &[(Kind, Kind)], kind: Kind) -> Option<Kind> {
    twins.iter().find(|(object, _)| *object == kind).map(|(_, data)| *data)
}
