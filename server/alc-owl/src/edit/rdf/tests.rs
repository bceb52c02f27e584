//! Edits of files in several styles. [`ImportsClosure::edit_terms`] reads each result back.

use alc_logic::FileId;
use alc_syntax::apply_edits;
use expect_test::{Expect, expect};

use crate::error::Result;
use crate::owl::{Term, Vocabulary};
use crate::read::functional::Parser;
use crate::read::rdf::tests::{SAMPLES, assert_twins_agree, read};

/// One of each way to be written, and none that a sample states.
const AXIOMS: &str = r#"SubClassOf(:A :N)
    SubClassOf(:B :N)
    SubClassOf(:C ObjectSomeValuesFrom(ObjectInverseOf(:r) ObjectUnionOf(:A ObjectOneOf(:i :j))))
    SubClassOf(:D ObjectHasSelf(:r))
    SubClassOf(:N ObjectMinCardinality(2 :r :A))
    SubClassOf(:A DataMaxCardinality(1 :d))
    SubClassOf(:A DataAllValuesFrom(:d DataOneOf("a <\"\\ b" "c"@de "1"^^xsd:int)))
    SubClassOf(ObjectIntersectionOf(:A :B) ObjectComplementOf(:N))
    EquivalentClasses(:A ObjectIntersectionOf(:N ObjectHasValue(:r :i)))
    DisjointClasses(:A :N)
    DisjointClasses(:A :B :N)
    DisjointUnion(:B :A :N)
    HasKey(:A (:r) (:d))
    SubObjectPropertyOf(ObjectPropertyChain(:s :s) :r)
    SubObjectPropertyOf(ObjectInverseOf(:r) :s)
    InverseObjectProperties(:r :s)
    ObjectPropertyDomain(:s :N)
    ReflexiveObjectProperty(:r)
    FunctionalDataProperty(:d)
    DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))
    ClassAssertion(:N :i)
    ClassAssertion(ObjectComplementOf(:N) :j)
    ObjectPropertyAssertion(:r :i :j)
    DataPropertyAssertion(:d :j "plain")
    NegativeObjectPropertyAssertion(:r :j :i)
    DifferentIndividuals(:i :j :k)"#;

fn terms(axioms: &str, vocabulary: &mut Vocabulary) -> Vec<Term> {
    let text = format!("Prefix(:=<http://x#>) Ontology({axioms})");
    let mut parser = Parser::new(&text, FileId::OWN, vocabulary);
    parser.header().expect("a header");
    std::iter::from_fn(|| parser.item().expect("an axiom")).map(|item| item.term).collect()
}

/// Removes the axioms for which `removes` holds, given their numbers, and adds `add`.
fn edit(
    text: &str,
    removes: impl Fn(usize, &Term, &mut Vocabulary) -> bool,
    add: &str,
    annotations: &[(&str, &str)],
) -> Result<String> {
    let closure = read(text);
    let mut vocabulary = closure.vocabulary.clone();
    let axioms = closure.axioms.iter().enumerate();
    let removed = axioms.filter(|(index, it)| removes(*index, &it.term, &mut vocabulary));
    let removed = Vec::from_iter(removed.map(|(_, stated)| stated));
    let added = terms(add, &mut vocabulary);
    let annotations = Vec::from_iter(annotations.iter().map(|&(p, v)| (p.into(), v.into())));
    let edit = closure.edit_terms(&removed, added, &annotations, vocabulary)?;
    assert!(edit.upstream.is_empty());
    Ok(apply_edits(text, &edit.edits))
}

fn change(text: &str, remove: &str, add: &str, annotations: &[(&str, &str)]) -> Result<String> {
    edit(text, |_, term, vocabulary| terms(remove, vocabulary).contains(term), add, annotations)
}

fn samples() -> impl Iterator<Item = String> {
    SAMPLES.into_iter().flat_map(|text| [text.into(), text.trim_end().replace('\n', "\r\n")])
}

#[test]
fn adding_and_then_removing_gives_the_same_bytes() {
    for text in samples() {
        for axiom in AXIOMS.lines() {
            for annotations in [&[][..], &[("comment", "new")]] {
                let added = change(&text, "", axiom, annotations);
                let added = added.unwrap_or_else(|error| panic!("{axiom}: {error}\n{text}"));
                assert_eq!(added.contains("new"), !annotations.is_empty());
                assert!(!text.contains('\r') || !added.replace("\r\n", "").contains('\n'));
                assert_eq!(change(&added, axiom, "", &[]).as_ref(), Ok(&text), "{axiom}\n{added}");
            }
        }
    }
}

#[test]
fn any_change_leaves_a_strict_file_with_its_comments_and_labels() {
    for seed in 0..400 {
        let mut random = fastrand::Rng::with_seed(seed);
        let sample = SAMPLES[random.usize(..SAMPLES.len())];
        let removed = random.u64(..) & random.u64(..);
        let added = String::from_iter(AXIOMS.lines().filter(|_| random.u8(..8) == 0));
        let annotations = &[("source", "new")][..random.usize(..2)];
        let edited = edit(sample, |index, _, _| removed >> index & 1 == 1, &added, annotations);
        let edited = edited.unwrap_or_else(|error| panic!("seed {seed}: {error}"));
        assert_twins_agree(&edited);
        for word in ["kept", "label"] {
            let count = |text: &str| text.replace("</s:label", "").matches(word).count();
            assert_eq!(count(&edited), count(sample), "seed {seed}\n{edited}");
        }
        if sample == SAMPLES[2] {
            assert!(
                oxttl::NTriplesParser::new().for_slice(&edited).all(|it| it.is_ok()),
                "{edited}"
            );
        }
    }
}

/// The lines from the first that differs to the last, in both styles of one syntax or in one of each.
fn check(
    samples: [usize; 2],
    remove: &str,
    add: &str,
    annotations: &[(&str, &str)],
    expect: Expect,
) {
    let mut shown = String::new();
    for text in samples.map(|index| SAMPLES[index]) {
        let edited = change(text, remove, add, annotations).expect("an edit");
        let (old, new) = (Vec::from_iter(text.lines()), Vec::from_iter(edited.lines()));
        let same = |(old, new): &(&&str, &&str)| old == new;
        let front = old.iter().zip(&new).take_while(same).count();
        let back =
            old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(same).count();
        for (sign, lines) in [('-', old), ('+', new)] {
            let changed = lines[front..lines.len() - back].iter();
            shown.extend(changed.map(|line| format!("{sign}{}\n", line.replace('\t', "→"))));
        }
    }
    expect.assert_eq(&shown);
}

const PROTEGE: [usize; 2] = [0, 3];
const BY_HAND: [usize; 2] = [1, 4];
const ANNOTATED: &str = "SubClassOf(:A ObjectSomeValuesFrom(:r :C))";

#[test]
fn a_parent_joins_the_others() {
    check(
        PROTEGE,
        "",
        "SubClassOf(:A :D)",
        &[],
        expect![[r#"
        +                   :D ,
        +        <rdfs:subClassOf rdf:resource="http://x#D"/>
    "#]],
    );
    check(
        BY_HAND,
        "",
        "SubClassOf(:A :E)",
        &[],
        expect![[r#"
            -→→_:shared, :D; # kept 3
            +→→_:shared, :D, # kept 3
            +→→:E;
            +→<s:subClassOf r:resource='&x;E' />
        "#]],
    );
}

#[test]
fn a_new_annotation_gets_a_reification() {
    let axiom = "SubClassOf(:B ObjectAllValuesFrom(:r :A))";
    check(
        PROTEGE,
        "",
        axiom,
        &[("comment", "a <b>")],
        expect![[r#"
            -:B rdf:type owl:Class .
            +:B rdf:type owl:Class ;
            +   rdfs:subClassOf _:genid1 .
            +
            +_:genid1 rdf:type owl:Restriction ;
            +         owl:onProperty :r ;
            +         owl:allValuesFrom :A .
            +
            +[ rdf:type owl:Axiom ;
            +  owl:annotatedSource :B ;
            +  owl:annotatedProperty rdfs:subClassOf ;
            +  owl:annotatedTarget _:genid1 ;
            +  rdfs:comment "a <b>"
            +] .
            -    <owl:Class rdf:about="http://x#B"/>
            +    <owl:Class rdf:about="http://x#B">
            +        <rdfs:subClassOf rdf:nodeID="genid2"/>
            +    </owl:Class>
            +
            +    <owl:Restriction rdf:nodeID="genid2">
            +        <owl:onProperty rdf:resource="http://x#r"/>
            +        <owl:allValuesFrom rdf:resource="http://x#A"/>
            +    </owl:Restriction>
            +
            +    <owl:Axiom>
            +        <owl:annotatedSource rdf:resource="http://x#B"/>
            +        <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#subClassOf"/>
            +        <owl:annotatedTarget rdf:nodeID="genid2"/>
            +        <rdfs:comment>a &lt;b&gt;</rdfs:comment>
            +    </owl:Axiom>
        "#]],
    );
}

#[test]
fn annotations_follow_their_axiom_or_go_with_it() {
    check(
        PROTEGE,
        ANNOTATED,
        "SubClassOf(:A :C)",
        &[],
        expect![[r#"
        -                   [ rdf:type owl:Restriction ;
        -                     owl:onProperty :r ;
        -                     owl:someValuesFrom :C
        -                   ] ;
        -   rdfs:label "a"@en .
        -
        -[ rdf:type owl:Axiom ;
        -   owl:annotatedSource :A ;
        -   owl:annotatedProperty rdfs:subClassOf ;
        -   owl:annotatedTarget [ rdf:type owl:Restriction ;
        -                         owl:onProperty :r ;
        -                         owl:someValuesFrom :C
        -                       ] ;
        +                   :C ;
        +   rdfs:label "a"@en .
        +
        +[ rdf:type owl:Axiom ;
        +   owl:annotatedSource :A ;
        +   owl:annotatedProperty rdfs:subClassOf ;
        +   owl:annotatedTarget :C ;
        -        <rdfs:subClassOf rdf:nodeID="genid1"/>
        -        <rdfs:label xml:lang="en">a</rdfs:label>
        -    </owl:Class>
        -    <owl:Restriction rdf:nodeID="genid1">
        -        <owl:onProperty rdf:resource="http://x#r"/>
        -        <owl:someValuesFrom rdf:resource="http://x#C"/>
        -    </owl:Restriction>
        -    <owl:Axiom>
        -        <owl:annotatedSource rdf:resource="http://x#A"/>
        -        <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#subClassOf"/>
        -        <owl:annotatedTarget rdf:nodeID="genid1"/>
        +        <rdfs:subClassOf rdf:resource="http://x#C"/>
        +        <rdfs:label xml:lang="en">a</rdfs:label>
        +    </owl:Class>
        +    <owl:Axiom>
        +        <owl:annotatedSource rdf:resource="http://x#A"/>
        +        <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#subClassOf"/>
        +        <owl:annotatedTarget rdf:resource="http://x#C"/>
    "#]],
    );
    for text in PROTEGE.map(|index| SAMPLES[index]) {
        let removed = change(text, ANNOTATED, "", &[]).expect("an edit");
        assert!(
            ["Axiom ", "Axiom>", "why", "Restriction"]
                .iter()
                .all(|word| { !removed.replace("ChainAxiom", "").contains(word) })
        );
        let replaced = change(text, ANNOTATED, "DisjointClasses(:A :B :C)", &[]).expect("an edit");
        assert!(replaced.contains("why") && !replaced.contains("annotatedSource"), "{replaced}");
    }
}

#[test]
fn what_rdf_cannot_say_is_refused_with_the_reason() {
    let axioms = [
        "EquivalentClasses(:A :B :C)",
        "ObjectPropertyAssertion(ObjectInverseOf(:r) :i :j)",
        "ObjectPropertyAssertion(:new :i :j)",
        "ClassAssertion(:A _:someone)",
        "DataPropertyAssertion(:d :i \"\u{1}\")",
    ];
    let refusal = |axiom| change(SAMPLES[3], "", axiom, &[]).expect_err(axiom).cause + "\n";
    expect![[r#"
        RDF cannot say `EquivalentClasses` of more than two at once; give the pairs one by one
        RDF cannot say this of an inverse; say it of the property itself
        RDF cannot say this until `new` is declared as an object property
        a new statement cannot refer to an anonymous individual
        XML cannot hold the control character in ` `
    "#]]
    .assert_eq(&axioms.map(refusal).concat());
}
