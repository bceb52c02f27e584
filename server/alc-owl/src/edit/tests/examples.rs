//! Where an edit goes, and how it looks.

use alc_syntax::apply_edits;
use expect_test::expect;
use similar::TextDiff;

use super::{axioms, edit, read};

const PROTEGE: [&str; 4] = [
    include_str!("samples/protege.omn"),
    include_str!("samples/protege.owx"),
    include_str!("samples/protege.ofn"),
    include_str!("samples/terms.obo"),
];
const BY_HAND: [&str; 2] =
    [include_str!("samples/by_hand.omn"), include_str!("samples/by_hand.owx")];

/// The changed lines of each file, or why it was refused.
fn diffs(files: &[&str], remove: &str, add: &str, comment: Option<&str>) -> String {
    let diff = |old: &&str| match edit(&read(old), remove, add, comment) {
        Err(error) => format!("{error}\n"),
        Ok(edits) => {
            let new = apply_edits(old, &edits);
            let diff =
                TextDiff::from_lines(*old, &new).unified_diff().context_radius(0).to_string();
            let lines = diff.lines().filter(|line| !line.starts_with("@@"));
            lines.map(|line| format!("{}\n", line.trim_end())).collect()
        }
    };
    Vec::from_iter(files.iter().map(diff)).join("\n")
}

#[test]
fn an_is_a_is_written_as_its_neighbours_are() {
    expect![[r#"
        -        C
        +        C,
        +        F

        +    <SubClassOf>
        +        <Class IRI="http://purl.obolibrary.org/obo/T_A"/>
        +        <Class IRI="http://purl.obolibrary.org/obo/T_F"/>
        +    </SubClassOf>

        +SubClassOf(:A :F)

        +is_a: T:F

        -		t:C  # stays
        +		t:C,  # stays
        +		t:F

        +<o:SubClassOf><o:Class IRI='&t;A' /><o:Class IRI='&t;F' /></o:SubClassOf>
    "#]]
    .assert_eq(&diffs(&[&PROTEGE[..], &BY_HAND].concat(), "", "SubClassOf(:A :F)", None));
}

#[test]
fn a_first_parent_gets_its_section() {
    expect![[r#"
        +    SubClassOf:
        +        Annotations: rdfs:comment "why"
        +        E
        +

        +    <SubClassOf>
        +        <Annotation>
        +            <AnnotationProperty abbreviatedIRI="rdfs:comment"/>
        +            <Literal>why</Literal>
        +        </Annotation>
        +        <Class IRI="http://purl.obolibrary.org/obo/T_F"/>
        +        <Class IRI="http://purl.obolibrary.org/obo/T_E"/>
        +    </SubClassOf>

        +# Class: :F (:F)
        +
        +SubClassOf(Annotation(rdfs:comment "why") :F :E)
        +

        +is_a: T:E {comment="why"}
    "#]]
    .assert_eq(&diffs(&PROTEGE, "", "SubClassOf(:F :E)", Some("why")));
}

#[test]
fn a_replacement_keeps_the_annotations() {
    expect![[r#"
        -            Annotations: rdfs:comment "old"
        -        B,
        +            Annotations: rdfs:comment "old", rdfs:comment "new"
        +        D,

        +        <Annotation>
        +            <AnnotationProperty abbreviatedIRI="rdfs:comment"/>
        +            <Literal>new</Literal>
        +        </Annotation>
        -        <Class IRI="http://purl.obolibrary.org/obo/T_B"/>
        +        <Class IRI="http://purl.obolibrary.org/obo/T_D"/>

        -SubClassOf(Annotation(rdfs:comment "old") :A :B)
        +SubClassOf(Annotation(rdfs:comment "old") Annotation(rdfs:comment "new") :A :D)

        -is_a: T:B {comment="old"} ! b
        +is_a: T:D {comment="old", comment="new"}
    "#]]
    .assert_eq(&diffs(&PROTEGE, "SubClassOf(:A :B)", "SubClassOf(:A :D)", Some("new")));
}

#[test]
fn annotations_follow_an_axiom_into_another_section() {
    let definition = "EquivalentClasses(:A ObjectIntersectionOf(:D ObjectSomeValuesFrom(:r :E)))";
    expect![[r#"
        +    EquivalentTo:
        +        Annotations: rdfs:comment "old"
        +        D
        +         and (r some E)
        +
        -            Annotations: rdfs:comment "old"
        -        B,

        -is_a: T:B {comment="old"} ! b
        +intersection_of: T:D {comment="old"}
        +intersection_of: T:r T:E {comment="old"}
    "#]]
    .assert_eq(&diffs(&[PROTEGE[0], PROTEGE[3]], "SubClassOf(:A :B)", definition, None));
}

#[test]
fn an_axiom_goes_from_each_frame_that_states_it() {
    expect![[r#"
        -
        -    DisjointWith:
        -        E
        -
        -    DisjointWith:
        -        D
    "#]]
    .assert_eq(&diffs(&PROTEGE[..1], "DisjointClasses(:D :E)", "", None));
}

#[test]
fn a_general_axiom_is_said_in_a_way_that_the_owl_api_reads_or_refused() {
    let axioms = [
        "SubClassOf(ObjectIntersectionOf(:A ObjectSomeValuesFrom(:r :B)) :F)",
        "SubClassOf(ObjectHasSelf(:r) ObjectHasSelf(:s))",
    ];
    let diffs = axioms.map(|axiom| diffs(&[PROTEGE[0], PROTEGE[3]], "", axiom, None));
    expect![[r#"
        +    SuperClassOf:
        +        A
        +         and (r some B)
        +

        +is_a: T:F {gci_relation="T:r", gci_filler="T:B"}

        the Manchester syntax cannot say `∃T:r.Self ⊑ ∃T:s.Self`: an axiom needs a named subject there, to stand in its frame

        OBO cannot say `∃T:r.Self ⊑ ∃T:s.Self` in a stanza
    "#]].assert_eq(&diffs.join("\n"));
}

#[test]
fn obo_says_what_its_typedefs_and_instances_can() {
    let axioms = "SymmetricObjectProperty(:t) InverseObjectProperties(:t :s) ClassAssertion(:B :j)
        ObjectPropertyAssertion(:r :j :i)";
    expect![[r#"
        +inverse_of: T:t
        +is_symmetric: true
        +instance_of: T:B ! b
        +relationship: T:r T:i
    "#]]
    .assert_eq(&diffs(&PROTEGE[3..], "", axioms, None));
}

#[test]
fn rules_and_anonymous_individuals_come_and_go() {
    let axioms = r#"ClassAssertion(:A _:x) ObjectPropertyAssertion(:r :i _:x) DLSafeRule(
        Body(ClassAtom(ObjectHasSelf(:r) Variable(:x)) DataPropertyAtom(:d Variable(:x) Variable(:v))
            BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> Variable(:v) "1"^^xsd:integer)
            DataRangeAtom(xsd:int Variable(:v)))
        Head(ObjectPropertyAtom(:r Variable(:x) :i) SameIndividualAtom(Variable(:x) :j)))"#;
    for old in &PROTEGE[..3] {
        let new = apply_edits(old, &edit(&read(old), "", axioms, None).unwrap());
        assert!(!new.contains("<_:"), "{new}");
        assert_eq!(apply_edits(&new, &edit(&read(&new), axioms, "", None).unwrap()), *old);
    }
}

#[test]
fn a_statement_is_cited_by_its_own_bytes() {
    let cite = |text: &str| {
        let closure = read(text);
        let is_wanted = |axiom: &str| axiom.starts_with("SubClassOf") && axiom.ends_with("T_C>)");
        assert_eq!(axioms(&closure).iter().filter(|it| is_wanted(it)).count(), 1);
        let shown =
            |it: &&crate::read::Stated| is_wanted(&super::show(&it.term, &closure.vocabulary));
        format!("{}\n", &text[closure.axioms.iter().find(shown).unwrap().origin.span.clone()])
    };
    expect![[r#"
        C
        is_a: T:C
        <o:SubClassOf><o:Class IRI='&t;A' /><o:Class IRI='&t;C' /></o:SubClassOf>
    "#]]
    .assert_eq(&[PROTEGE[0], PROTEGE[3], BY_HAND[1]].map(cite).concat());
}

#[test]
fn a_heading_that_protege_left_empty_outlasts_an_axiom() {
    let old = PROTEGE[2].replace("AnnotationAssertion(rdfs:label :B \"stays\")\n", "");
    let new = apply_edits(&old, &edit(&read(&old), "", "SubClassOf(:B :F)", None).unwrap());
    assert_eq!(apply_edits(&new, &edit(&read(&new), "SubClassOf(:B :F)", "", None).unwrap()), old);
}

#[test]
fn manchester_syntax_names_what_is_built_in_by_its_standard_prefix() {
    let diff = diffs(&BY_HAND[..1], "", "SubClassOf(:F owl:Nothing)", None);
    assert!(diff.contains("SubClassOf: owl:Nothing"), "{diff}");
}
