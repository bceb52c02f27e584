//! The values of each datatype of the OWL 2 map, and those that each facet allows.

use alc_logic::Facet;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::intervals::Intervals;
use super::space::{FURTHEST_TIME_ZONE, Space};
use super::{Value, ValueSet, literals};

const PREFIXES: [(&str, &str); 4] = [
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
    ("owl", "http://www.w3.org/2002/07/owl#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
];

/// The usual prefix and the local name.
pub(super) fn abbreviated(iri: &str) -> Option<(&'static str, &str)> {
    PREFIXES.iter().find_map(|(prefix, space)| Some((*prefix, iri.strip_prefix(space)?)))
}

pub(super) fn values_of(iri: &str) -> Option<ValueSet> {
    use Space::*;
    let (first, last) = match abbreviated(iri)? {
        ("rdfs", "Literal") => (Other, Json),
        ("owl", "real") => (Real, Integer),
        ("owl", "rational") => (Rational, Integer),
        ("xsd", "decimal") => (Decimal, Integer),
        ("xsd", "float") => (Float, Float),
        ("xsd", "double") => (Double, Double),
        ("xsd", "boolean") => (Boolean, Boolean),
        ("xsd", "dateTime") => (ZonedTime, LocalTime),
        ("xsd", "dateTimeStamp") => (ZonedTime, ZonedTime),
        ("rdf", "PlainLiteral") => (TaggedText, Language),
        ("rdf", "langString") => (TaggedText, TaggedText),
        ("xsd", "string") => (String, Language),
        ("xsd", "normalizedString") => (NormalizedString, Language),
        ("xsd", "token") => (Token, Language),
        ("xsd", "NMTOKEN") => (NameToken, Language),
        ("xsd", "Name") => (Name, Language),
        ("xsd", "NCName") => (NcName, Language),
        ("xsd", "language") => (Language, Language),
        ("xsd", "anyURI") => (Uri, Uri),
        ("xsd", "hexBinary") => (HexBinary, HexBinary),
        ("xsd", "base64Binary") => (Base64Binary, Base64Binary),
        ("rdf", "XMLLiteral") => (Xml, Xml),
        ("rdf", "HTML") => (Html, Html),
        ("rdf", "JSON") => (Json, Json),
        ("xsd", name) => return Some(ValueSet::covering([Integer], &integers(name)?)),
        _ => return None,
    };
    Some(ValueSet::covering(first.through(last), &Intervals::everything()))
}

fn integers(name: &str) -> Option<Intervals> {
    let signed = |bits: u32| (Some(-1 << (bits - 1)), Some((1 << (bits - 1)) - 1));
    let unsigned = |bits: u32| (Some(0), Some((1 << bits) - 1));
    let (least, most): (Option<i128>, Option<i128>) = match name {
        "integer" => (None, None),
        "nonNegativeInteger" => (Some(0), None),
        "positiveInteger" => (Some(1), None),
        "nonPositiveInteger" => (None, Some(0)),
        "negativeInteger" => (None, Some(-1)),
        "long" => signed(64),
        "int" => signed(32),
        "short" => signed(16),
        "byte" => signed(8),
        "unsignedLong" => unsigned(64),
        "unsignedInt" => unsigned(32),
        "unsignedShort" => unsigned(16),
        "unsignedByte" => unsigned(8),
        _ => return None,
    };
    let above = least.map_or_else(Intervals::everything, |it| Intervals::above(whole(it), true));
    let below = most.map_or_else(Intervals::everything, |it| Intervals::below(whole(it), true));
    Some(both(&above, &below))
}

/// `None` unless the facet is one of the datatype whose values are `datatype`. Patterns and language
/// ranges are not read.
pub(super) fn allowed_by(facet: &Facet, datatype: &ValueSet) -> Option<ValueSet> {
    let (("xsd", name), bound) = (abbreviated(&facet.iri)?, literals::value(&facet.value)?) else {
        return None;
    };
    let (spaces, allowed) = match name {
        "minInclusive" => ordered(&bound, true, true)?,
        "minExclusive" => ordered(&bound, true, false)?,
        "maxInclusive" => ordered(&bound, false, true)?,
        "maxExclusive" => ordered(&bound, false, false)?,
        _ if bound.space != Space::Integer || bound.measure.is_negative() => return None,
        _ => {
            let [above, below] =
                [Intervals::above, Intervals::below].map(|it| it(bound.measure.clone(), true));
            let lengths = match name {
                "length" => both(&above, &below),
                "minLength" => above,
                "maxLength" => below,
                _ => return None,
            };
            let spaces = Space::TaggedText.through(Space::Base64Binary);
            (Vec::from_iter(spaces.clone()), ValueSet::covering(spaces, &lengths))
        }
    };
    let fits =
        |space: Space| spaces.contains(&space) || datatype.covered[space as usize].is_empty();
    Space::ALL.into_iter().all(fits).then_some(allowed)
}

/// The spaces whose values compare with `bound`, and the values on one side of it.
fn ordered(bound: &Value, is_lower: bool, is_inclusive: bool) -> Option<(Vec<Space>, ValueSet)> {
    use Space::*;
    let side = if is_lower { Intervals::above } else { Intervals::below };
    let (space, at) = (bound.space, bound.measure.clone());
    Some(match space {
        Rational | Decimal | Integer => {
            let spaces = Real.through(Integer);
            (spaces.clone().collect(), ValueSet::covering(spaces, &side(at, is_inclusive)))
        }
        Float | Double => {
            let infinity = whole(space.infinity());
            // The two zeros, at -1 and 0, compare equal; and NaN compares with nothing.
            let is_zero = at.is_zero() || at == whole(-1);
            let allowed = match at > infinity {
                true => Intervals::default(),
                false if is_zero => side(whole(-i64::from(is_lower == is_inclusive)), is_inclusive),
                false => side(at, is_inclusive),
            };
            (
                vec![space],
                ValueSet::covering([space], &both(&allowed, &Intervals::below(infinity, true))),
            )
        }
        ZonedTime | LocalTime => {
            // A local time compares with a zoned one only where any time zone gives the same order.
            let margin = whole(i64::from(FURTHEST_TIME_ZONE) * if is_lower { 60 } else { -60 });
            let other = if space == ZonedTime { LocalTime } else { ZonedTime };
            let far = ValueSet::covering([other], &side(&at + margin, false));
            (vec![space, other], ValueSet::covering([space], &side(at, is_inclusive)).union(&far))
        }
        _ => return None,
    })
}

fn both(one: &Intervals, other: &Intervals) -> Intervals {
    one.combined(other, |here, there| here && there)
}

fn whole(number: impl Into<num_bigint::BigInt>) -> BigRational {
    number.into().into()
}
