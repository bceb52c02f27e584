//! What each format and each kind of axiom becomes.

use std::io::Write;

use alc_owl::Fate;
use expect_test::{expect, expect_file};
use flate2::write::GzEncoder;

use crate::support::Folder;
use crate::{FORMATS, check, garden, import, latin1, ofn, rdf_xml, turtle, utf16};

#[test]
fn six_formats_give_the_same_text() {
    for extension in FORMATS {
        let (text, import) = import(garden(extension)).unwrap();
        expect_file!["formats/garden.alc"].assert_eq(&text);
        let counts =
            [Fate::Kept, Fate::Approximated, Fate::Dropped].map(|fate| import.report.count(fate));
        assert_eq!((counts, import.report.obsolete), ([15, 0, 0], 1), "{extension}");
        assert!(import.report.obsolete_uses[0].cause.ends_with("replaced by tree (GRD:2)"));
    }
}

#[test]
fn files_as_editors_save_them_give_the_same_text() {
    for extension in FORMATS {
        let text = garden(extension);
        let mut packed = GzEncoder::new(Vec::new(), flate2::Compression::default());
        packed.write_all(text.as_bytes()).unwrap();
        let variants = [
            packed.finish().unwrap(),
            utf16(&text),
            utf16(&text)[2..].to_vec(),
            latin1(&text),
            format!("\u{feff}{text}").into(),
            format!("\n\n{text}").into(),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.replace('\n', " \t\n").into(),
            text.replace('ê', "e\u{302}").into(),
            text.trim_end().into(),
        ];
        for (index, variant) in variants.iter().enumerate() {
            assert_eq!(import(variant).unwrap().0, garden("alc"), "{extension}, variant {index}");
        }
    }
}

#[test]
fn a_guessed_encoding_is_a_warning_and_a_declared_one_is_not() {
    let warnings = |text: String| import(latin1(&text)).unwrap().1.report.warnings;
    assert!(warnings(garden("obo"))[0].to_string().starts_with("a:23: this is not UTF-8"));
    assert_eq!(warnings(garden("owl").replace("?>", " encoding='ISO-8859-1'?>")), []);
}

#[test]
fn numbers_individuals_data_and_inverses_are_kept() {
    let axioms = "EquivalentClasses(:Big ObjectIntersectionOf(:P ObjectMinCardinality(3 :r)))
        SubClassOf(:A ObjectMinCardinality(3 :r owl:Thing))
        SubClassOf(:A ObjectMaxCardinality(1 :r :C))
        SubClassOf(:B ObjectMinCardinality(1 :r :C))
        SubClassOf(:B ObjectExactCardinality(0 :r :D))
        SubClassOf(:C ObjectHasValue(:r :i)) ClassAssertion(:D :i) ClassAssertion(:D :j)
        SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) :A) :D)
        SubClassOf(:E DataSomeValuesFrom(:age xsd:integer)) DataPropertyDomain(:age :P)
        SubClassOf(:E ObjectHasSelf(:r))
        SubClassOf(:F ObjectSomeValuesFrom(owl:topObjectProperty :A))";
    check(
        &ofn(axioms),
        expect![[r#"
            age ⊑ P × ⊤
            A ⊑ ≤1 r.C
            A ⊑ ≥3 r.⊤
            B ⊑ ∀r.¬D
            B ⊑ ∃r.C
            Big ≐ P ⊓ ≥3 r.⊤
            C ⊑ ∃r.{i}
            E ⊑ r Self
            E ⊑ ∃age.xsd:integer
            F ⊑ ∃⊤.A
            i : D
            j : D
            ∃r⁻.A ⊑ D
        "#]],
    );
}

#[test]
fn role_axioms_are_kept_unless_inverse_or_irregular() {
    let axioms = "SubObjectPropertyOf(ObjectPropertyChain(:a :b) :c)
        SubObjectPropertyOf(ObjectPropertyChain(:c :d) :b)
        SubObjectPropertyOf(ObjectPropertyChain(:e :e) :e)
        SubObjectPropertyOf(ObjectPropertyChain(:f :a) :e) EquivalentObjectProperties(:e :f)
        SubObjectPropertyOf(:a ObjectInverseOf(:d)) SubObjectPropertyOf(:a owl:topObjectProperty)";
    check(
        &ofn(axioms),
        expect![[r#"
            role a ⊑ d⁻
            role c ∘ d ⊑ b
            role e ⊑ f
            role f ∘ a ⊑ e
            transitive e
            role f ⊑ e
            # @unread 'role a ∘ b ⊑ c' a b c
        "#]],
    );
    Folder::with(import(ofn(axioms)).unwrap().0).alc(&["classify", "a.alc"]).exits(0);
}

#[test]
fn namesakes_are_told_apart_and_labels_stay_on_one_line() {
    let label = |iri: &str, text: &str| {
        format!("SubClassOf({iri} :Top) AnnotationAssertion(rdfs:label {iri} {text})")
    };
    let axioms = [
        label(":A", "\"cell\""),
        label(":B", "\"cell\"@en-GB"),
        label("<http://y#B>", "\"cell\""),
        label(":C", "\"Zelle\"@de"),
        label(":D", "\" it's\n  two lines \""),
        label(":E", "\"Thing\""),
        label(":F", "\"F‾\""),
        label(":G", "\"\""),
    ];
    check(
        &ofn(&axioms.join("\n")),
        expect![[r#"
        C ⊑ Top
        # @synonym 'F¯' 'F‾'
        'F¯' ⊑ Top
        G ⊑ Top
        'Thing' ⊑ Top
        # @synonym 'cell (A)' 'cell'
        'cell (A)' ⊑ Top
        # @synonym 'cell (B) (http://x#B)' 'cell'
        'cell (B) (http://x#B)' ⊑ Top
        # @synonym 'cell (B) (http://y#B)' 'cell'
        'cell (B) (http://y#B)' ⊑ Top
        'it\'s two lines' ⊑ Top
    "#]],
    );
}

#[test]
fn names_may_be_ids_or_in_another_language() {
    let folder = Folder::with("");
    folder.write("g.ttl", garden("ttl"));
    let import = |option, value| folder.alc(&["import", "g.ttl", option, value]).exits(0).out;
    assert!(
        import("--names", "id").contains("# @synonym GRD:2 'tree' 'woody plant'\nGRD:2 ⊑ GRD:1\n")
    );
    assert!(import("--language", "de").contains("Baum ⊑ GRD:1\n"));
}

#[test]
fn an_obsolete_term_stays_with_its_parents_only_while_it_is_used() {
    let retired = ["Used", "Parent", "Unused"]
        .map(|name| format!("AnnotationAssertion(owl:deprecated :{name} \"true\")"));
    let axioms =
        retired.join(" ") + "SubClassOf(:A :Used) SubClassOf(:Used :Parent) SubClassOf(:Unused :A)";
    check(
        &ofn(&axioms),
        expect![[r#"
        A ⊑ Used
        # @obsolete Parent
        # @obsolete Used
        Used ⊑ Parent
    "#]],
    );
    assert_eq!(import(ofn(&axioms)).unwrap().1.report.count(Fate::Dropped), 1);
}

#[test]
fn loose_rdf_is_read_and_what_spells_nothing_is_reported() {
    let triples = "_:shared owl:onProperty :undeclared ; owl:someValuesFrom :C .
        :A rdfs:subClassOf _:shared . :B rdfs:subClassOf _:shared .
        :C a owl:Class ; owl:unionOf ( :A :B ) .
        :D rdfs:subClassOf [ owl:onProperty :age ; owl:someValuesFrom xsd:int ] .
        :E rdfs:subClassOf [ owl:someValuesFrom :C ] .
        :F a owl:Class ; owl:subClassOf :C .
        [] a owl:AllDisjointClasses ; owl:members ( :A :B :D ) .
        :note a owl:AnnotationProperty ; rdfs:domain :A .";
    check(
        &turtle(triples),
        expect![[r#"
            A ⊑ ∃undeclared.C
            disjoint A, B, D
            B ⊑ ∃undeclared.C
            C ≐ A ⊔ B
            D ⊑ ∃age.xsd:int
            E ⊑ '[Unreadable(node4-0, C)]'‾
            # @unread "MalformedAxiom(F, 'subClassOf', C)" C F
            # @unread 'E ⊑ Unreadable(node4-0, C)' C E
        "#]],
    );
}

#[test]
fn standard_prefixes_need_no_declaration() {
    let manchester = "Prefix: : <http://x#> Class: A Annotations: rdfs:label \"a\"@en_GB SubClassOf: B that r some owl:Thing";
    check(
        manchester,
        expect![[r#"
        a ⊑ B ⊓ ∃r.⊤
    "#]],
    );
    check(
        "<http://x#A> rdfs:subClassOf <http://x#B> .",
        expect![[r#"
        A ⊑ B
    "#]],
    );
}

#[test]
fn attributes_of_older_rdf_are_read() {
    let elements = "<owl:Class rdf:ID='3D model' xml:lang='en_US'>
        <owl:unionOf parseType='Collection'><owl:Class about='#A'/><owl:Class ID='B'/></owl:unionOf>
        <rdfs:subClassOf rdf:nodeID='1'/></owl:Class>
        <owl:Class rdf:nodeID='1'><owl:complementOf resource='#C'/></owl:Class>";
    check(
        &rdf_xml(elements),
        expect![[r#"
        '3D model' ≐ A ⊔ B
        '3D model' ⊑ ¬C
    "#]],
    );
}

#[test]
fn obo_qualifiers_and_special_relations_keep_their_meaning() {
    let text = r#"format-version: 1.4
idspace: X http://x#
owl-axioms: Prefix(:=<http://x#>)\nOntology(\nSubClassOf(:B ObjectComplementOf(:C))\n)

[Term]
id: X:A
name: N-{2-[a]}b \! c ! a comment
is_a: X:B {gci_relation="r", gci_filler="X:C"}
relationship: r X:B {all_only="true"}
relationship: seeAlso X:C

[Term]
id: X:D
union_of: X:B
union_of: X:C

[Typedef]
id: seeAlso
is_metadata_tag: true

[Typedef]
id: t
holds_over_chain: r s
"#;
    check(
        text,
        expect![[r#"
            role r ∘ s ⊑ t
            # @id 'N-{2-[a]}b ! c' 'X:A'
            'N-{2-[a]}b ! c' ⊑ ∀r.X:B
            # @id X:B 'X:B'
            X:B ⊑ ¬X:C
            # @id X:C 'X:C'
            # @id X:D 'X:D'
            X:D ≐ X:B ⊔ X:C
            'N-{2-[a]}b ! c' ⊓ ∃r.X:C ⊑ X:B
        "#]],
    );
}

#[test]
fn the_whole_of_owl_is_counted_in_each_syntax() {
    let functional = ofn(r#"HasKey(:A (:r) (:d)) DisjointUnion(:A :B :C)
        DatatypeDefinition(:t DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer))
        DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))
        ClassAssertion(:A _:b)"#);
    let manchester = r#"Prefix: : <http://x#> Ontology:
        DataProperty: d  ObjectProperty: r
        # General axioms
        Class: A Annotations: rdfs:comment "odd"@en_US HasKey: r, d DisjointUnionOf: B, C
        Datatype: t EquivalentTo: xsd:int[>= 1]
        Rule: A(?x) -> B(?x)
        Individual: _:b Types: A"#;
    let xml = r##"<Ontology xml:base="http://x"><HasKey><Class IRI="#A"/><ObjectProperty IRI="#r"/><DataProperty IRI="#d"/></HasKey>
        <DisjointUnion><Class IRI="#A"/><Class IRI="#B"/><Class IRI="#C"/></DisjointUnion>
        <DatatypeDefinition><Datatype IRI="#t"/><DatatypeRestriction><Datatype abbreviatedIRI="xsd:int"/>
          <FacetRestriction facet="http://www.w3.org/2001/XMLSchema#minInclusive"><Literal>1</Literal></FacetRestriction>
        </DatatypeRestriction></DatatypeDefinition>
        <DLSafeRule><Body><ClassAtom><Class IRI="#A"/><Variable IRI="#x"/></ClassAtom></Body><Head/></DLSafeRule>
        <ClassAssertion><Class IRI="#A"/><AnonymousIndividual nodeID="b"/></ClassAssertion></Ontology>"##;
    let triples = turtle(":A owl:hasKey ( :r :d ) ; owl:disjointUnionOf ( :B :C ) . [] a :A .
        :t a rdfs:Datatype ; owl:equivalentClass [ owl:onDatatype xsd:int ; owl:withRestrictions ( [ xsd:minInclusive 1 ] ) ] .
        [] a <http://www.w3.org/2003/11/swrl#Imp> .");
    for file in [&functional, manchester, xml, &triples] {
        let counts = import(file).unwrap().1.report.counts;
        let kinds: Vec<_> = counts
            .iter()
            .map(|((fate, kind), count)| format!("{} {count} {kind}", fate.word()))
            .collect();
        let expected = "kept 1 ClassAssertion, kept 1 DatatypeDefinition, kept 1 DisjointUnion, kept 1 HasKey, dropped 1 DLSafeRule";
        assert_eq!(kinds.join(", "), expected, "{file}");
    }
}

#[test]
fn an_import_answers_like_its_original() {
    let folder = Folder::with("");
    let axioms = "EquivalentClasses(:Rich ObjectMinCardinality(2 :has)) DisjointClasses(:X :Y)
        SubClassOf(:A ObjectSomeValuesFrom(:has :X)) SubClassOf(:A ObjectSomeValuesFrom(:has :Y))";
    folder.write("a.ofn", ofn(axioms));
    folder.alc(&["import", "a.ofn", "-o", "a.alc"]).exits(0);
    for file in ["a.ofn", "a.alc"] {
        let run = folder.alc(&["repair", file, "--missing", "A ⊑ Rich", "--format", "json"]);
        assert_eq!(run.exits(0).json()["missing"][0]["status"], "entailed");
    }
}

#[test]
fn the_report_counts_by_kind_and_lists_each_unread_axiom() {
    let folder = Folder::with("");
    folder.write("g.obo", garden("obo"));
    let run = folder.alc(&["import", "g.obo", "-o", "g.alc", "--report"]).exits(0);
    expect![[r#"
        warning: g.obo:37: 'obsolete shrub' (GRD:8) is obsolete, but is used in `oak ⊑ 'obsolete shrub'`; it is replaced by tree (GRD:2)
        g.obo (OBO): 15 logical axioms: 15 kept, 0 approximated, 0 dropped
          kept         1 DisjointClasses
          kept         1 EquivalentClasses
          kept         1 InverseObjectProperties
          kept         1 ObjectPropertyDomain
          kept         1 ObjectPropertyRange
          kept         7 SubClassOf
          kept         2 SubObjectPropertyOf
          kept         1 TransitiveObjectProperty
          left out: 1 obsolete term that nothing uses
    "#]].assert_eq(&(run.err + &run.out));
    folder.write(
        "r.ofn",
        ofn("SubClassOf(:A :B)\nDLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())"),
    );
    let listed = folder.alc(&["import", "r.ofn", "-o", "r.alc", "--report"]).exits(0).out;
    assert!(listed.starts_with("r.ofn:4: dropped DLSafeRule: "), "{listed}");
    let report = folder.alc(&["import", "r.ofn", "-o", "r.alc", "--format", "json"]).json();
    assert_eq!((&report["total"], &report["unread"][0]["line"]), (&2.into(), &4.into()));
}
