use alc_logic::{DataRange, Facet, Literal};
use fastrand::Rng;

use super::ValueSet;

fn iri(name: &str) -> Box<str> {
    let is_owl = matches!(name, "real" | "rational");
    format!("http://www.w3.org/{}#{name}", if is_owl { "2002/07/owl" } else { "2001/XMLSchema" })
        .into()
}

fn literal(text: &str, datatype: &str) -> Literal {
    Literal { text: text.into(), datatype: iri(datatype), language: "".into() }
}

fn value(text: &str, datatype: &str) -> Option<ValueSet> {
    ValueSet::of(&DataRange::Value(literal(text, datatype)))
}

/// Each facet as its name, and the text and datatype of its value.
fn range(datatype: &str, facets: &[[&str; 3]]) -> Option<ValueSet> {
    let facet = |&[name, text, datatype]: &[&str; 3]| Facet {
        iri: iri(name),
        value: literal(text, datatype),
    };
    ValueSet::of(&DataRange::Datatype {
        iri: iri(datatype),
        facets: facets.iter().map(facet).collect(),
    })
}

fn count(datatype: &str, facets: &[[&str; 3]]) -> u64 {
    let set = range(datatype, facets).unwrap();
    assert!(set.values(3000).is_none_or(|values| values.len() as u64 == set.count()));
    set.count()
}

#[test]
fn literals_are_the_same_where_owl_says_so() {
    let same = |[a, b, c, d]: [&str; 4]| value(a, b).unwrap() == value(c, d).unwrap();
    assert!(same(["1", "int", "+1.00", "decimal"]) && same(["1/2", "rational", ".5", "decimal"]));
    assert!(same(["a", "token", "a", "string"]) && same(["1", "boolean", "true", "boolean"]));
    assert!(
        same(["NaN", "float", "NaN", "float"]) && same(["0aFF", "hexBinary", "0Aff", "hexBinary"])
    );
    assert!(!same(["1", "float", "1", "double"]) && !same(["0", "float", "-0", "float"]));
    assert!(
        !same(["a", "anyURI", "a", "string"]) && !same(["00", "hexBinary", "AA==", "base64Binary"])
    );
    assert!(!same(["2020-01-01T12:00:00Z", "dateTime", "2020-01-01T13:00:00+01:00", "dateTime"]));
}

#[test]
fn what_is_ill_formed_or_unknown_has_no_values() {
    let ill_formed = [
        ["128", "byte"],
        ["1.5", "integer"],
        ["1_0", "int"],
        ["inf", "float"],
        ["1/0", "rational"],
        ["a b", "NCName"],
        ["0", "hexBinary"],
        ["2020-01-01", "date"],
        ["2020-01-01T00:00:00", "dateTimeStamp"],
    ];
    for [text, datatype] in ill_formed {
        assert_eq!(value(text, datatype), None, "{text} {datatype}");
    }
    assert_eq!(range("string", &[["pattern", "a*", "string"]]), None);
    assert_eq!(range("float", &[["minInclusive", "1", "integer"]]), None);
}

#[test]
fn finite_ranges_are_counted() {
    let between = |datatype, low, high, of| {
        count(datatype, &[["minInclusive", low, of], ["maxInclusive", high, of]])
    };
    assert_eq!(
        [count("byte", &[]), count("boolean", &[]), between("integer", "0.5", "3.5", "decimal")],
        [256, 2, 3]
    );
    assert_eq!(
        [between("real", "1", "1", "int"), between("decimal", "1/3", "1/3", "rational")],
        [1, 0]
    );
    assert_eq!(
        [between("decimal", "0", "1", "int"), between("float", "0", "0", "float")],
        [u64::MAX, 2]
    );
    assert_eq!(
        count("float", &[["minExclusive", "0", "float"], ["maxExclusive", "1.4E-45", "float"]]),
        0
    );
    assert_eq!(count("double", &[["minInclusive", "INF", "double"]]), 1);
    let noon = "2020-01-01T12:00:00Z";
    assert_eq!(between("dateTime", noon, noon, "dateTime"), 2 * 14 * 60 + 1);
    assert_eq!(count("hexBinary", &[["maxLength", "1", "integer"]]), 257);
    assert_eq!(count("string", &[["length", "0", "integer"]]), 1);
    assert_eq!(count("language", &[["maxLength", "1", "integer"]]), 52);
}

#[test]
fn set_operations_agree_with_membership() {
    fn draw(rng: &mut Rng, depth: u8) -> (ValueSet, Vec<bool>) {
        let bound = rng.i32(-3..=3);
        let members = |is_in: &dyn Fn(i32) -> bool| Vec::from_iter((-5..=5).map(is_in));
        if depth == 0 {
            return match rng.bool() {
                true => (value(&bound.to_string(), "int").unwrap(), members(&|it| it == bound)),
                false => (
                    range("decimal", &[["minExclusive", &bound.to_string(), "int"]]).unwrap(),
                    members(&|it| it > bound),
                ),
            };
        }
        let ((one, these), (other, those)) = (draw(rng, depth - 1), draw(rng, depth - 1));
        let pairs = these.iter().zip(&those);
        match rng.u8(..3) {
            0 => (one.union(&other), pairs.map(|(a, b)| a | b).collect()),
            1 => (one.intersection(&other), pairs.map(|(a, b)| a & b).collect()),
            _ => (one.complement(), these.iter().map(|it| !it).collect()),
        }
    }
    let small =
        range("integer", &[["minInclusive", "-5", "int"], ["maxInclusive", "5", "int"]]).unwrap();
    for seed in 0..300 {
        let (set, members) = draw(&mut Rng::with_seed(seed), 3);
        let expected =
            small.values(11).unwrap().into_iter().zip(members).filter(|it| it.1).map(|it| it.0);
        assert_eq!(set.intersection(&small).values(11), Some(expected.collect()), "seed {seed}");
        assert!(set.intersection(&set.complement()).is_empty(), "seed {seed}");
    }
}
