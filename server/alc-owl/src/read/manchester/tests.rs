//! Each spelling is read as the axioms that the functional syntax gives.

use std::collections::BTreeSet;
use std::path::Path;

use crate::owl::show::Printer;
use crate::{ImportsClosure, Options};

fn axioms(text: &str, import: &str) -> Result<BTreeSet<String>, String> {
    let files = vec![("m.ofn", format!("Prefix(:=<x:>) Ontology(<http://o/m.ofn> {import})"))];
    let closure = ImportsClosure::read(Path::new("t"), text.into(), &files, &Options::default());
    let closure = closure.map_err(|error| error.cause)?;
    let spell = |iri| closure.vocabulary.text(iri).into();
    Ok(closure.axioms.iter().map(|it| Printer(&spell).functional(&it.term)).collect())
}

#[track_caller]
fn check(frames: &str, import: &str, expected: &str) {
    let text = format!("Prefix: : <x:> Ontology: Import: <http://o/m.ofn> {frames}");
    let expected = axioms(&format!("Prefix(:=<x:>) Ontology({expected})"), "").unwrap();
    assert_eq!(axioms(&text, import), Ok(expected));
}

#[test]
fn a_declaration_anywhere_makes_a_data_property() {
    let frames = "Class: A SubClassOf: p min 1, p some (T or V) EquivalentProperties: p, q";
    let data = "SubClassOf(:A DataMinCardinality(1 :p)) EquivalentDataProperties(:p :q)
        SubClassOf(:A DataSomeValuesFrom(:p DataUnionOf(:T :V)))";
    check(frames, "", &data.replace("Data", "Object"));
    check(&format!("{frames} DataProperty: p"), "", data);
    check(frames, "Declaration(DataProperty(:p))", data);
}

#[test]
fn without_a_declaration_the_filler_decides() {
    check(
        "Class: A SubClassOf: p value 1.5f, p max 1 rdfs:Literal, p only integer[>0,<=+9], q some string
         Class: string Individual: i Facts: not p -2.0, q j",
        "",
        r#"SubClassOf(:A DataHasValue(:p "1.5"^^xsd:float)) SubClassOf(:A DataMaxCardinality(1 :p))
        SubClassOf(:A DataAllValuesFrom(:p DatatypeRestriction(xsd:integer
            xsd:minExclusive "0"^^xsd:integer xsd:maxInclusive "+9"^^xsd:integer)))
        SubClassOf(:A ObjectSomeValuesFrom(:q :string)) ObjectPropertyAssertion(:q :i :j)
        NegativeDataPropertyAssertion(:p :i "-2.0"^^xsd:decimal)"#,
    );
}

#[test]
fn operators_bind_as_the_grammar_says_and_may_be_capitals() {
    check(
        "Class: A EquivalentTo:not B AND r SOME not C or inverse r min 2 and Not HasKey: r s",
        "",
        "EquivalentClasses(:A ObjectUnionOf(
            ObjectIntersectionOf(ObjectComplementOf(:B) ObjectSomeValuesFrom(:r ObjectComplementOf(:C)))
            ObjectIntersectionOf(ObjectMinCardinality(2 ObjectInverseOf(:r)) :Not)))
        HasKey(:A (:r :s) ())",
    );
}

#[test]
fn what_other_writers_add_is_read() {
    check(
        r#"ObjectProperty:  inverse (r) Characteristics: Transitive
        Class: r some A SubClassOf: Annotations: Annotations: p "a" p "b", p c B
        Class: B SuperClassOf: r some Self
        Rule: (r some A)(?<x:x>), d(?<x:x>, 1), swrlb:lessThan(?v, 2) ->  SameAs (?<x:x>, i)
        # General axioms
        SubClassOf(<x:C> <x:D>)"#,
        "",
        r#"TransitiveObjectProperty(ObjectInverseOf(:r)) SubClassOf(ObjectSomeValuesFrom(:r :A) :B)
        SubClassOf(ObjectHasSelf(:r) :B) SubClassOf(:C :D)
        DLSafeRule(Body(ClassAtom(ObjectSomeValuesFrom(:r :A) Variable(:x))
            DataPropertyAtom(:d Variable(:x) "1"^^xsd:integer)
            BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(<urn:swrl:var#v>) "2"^^xsd:integer))
            Head(SameIndividualAtom(Variable(:x) :i)))"#,
    );
}

#[test]
fn what_is_cut_short_or_misplaced_is_refused() {
    for (rest, cause) in [
        ("SubClassOf: B,", "expected a name, but the file ends"),
        ("SubClassOf: r some Class: B", "expected a name, found `Class:`"),
        ("SubClassOf: (B", "expected `)`"),
        ("SubClassOf: inverse r", "expected a restriction"),
        ("SubClassOf: {1}", "expected a class"),
        ("SubClasOf: B", "found `SubClasOf:`"),
        ("Domain: B", "a keyword that this frame can have"),
    ] {
        let error = axioms(&format!("Prefix: : <x:> Class: A {rest}"), "").unwrap_err();
        assert!(error.contains(cause), "{rest}: {error}");
    }
}
