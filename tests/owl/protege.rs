//! Annotations, declarations and sections, as Protégé and ROBOT would have written them.

use expect_test::expect;
use similar::TextDiff;

use crate::support::{Folder, read};
use crate::{import, ofn};

fn sections() -> String {
    read("tests/owl/writing/section.ofn")
}

/// The file with `statements` added.
fn added(file: &str, statements: &str, names: &[&str]) -> Result<String, String> {
    let (text, _) = import(file).unwrap();
    let annotations = Vec::from_iter(names.iter().map(|&name| (name.into(), "v".into())));
    let edited = format!("{text}{statements}\n");
    crate::rewritten(file, &text, &edited, &annotations).map_err(|error| error.to_string())
}

fn diff(file: &str, statements: &str, names: &[&str]) -> String {
    let new = added(file, statements, names).unwrap();
    let diff = TextDiff::from_lines(file, &new).unified_diff().context_radius(2).to_string();
    diff.lines()
        .map(|line| if line.starts_with("@@") { "…" } else { line.trim_end() }.to_owned() + "\n")
        .collect()
}

#[test]
fn a_tag_is_the_property_that_obo_makes_it_and_a_new_one_is_declared() {
    let names = ["xref", "comment", "source", "xref", "<http://x/p>"];
    expect![[r#"
        …
         Declaration(Class(:Zest))
         Declaration(NamedIndividual(:i))
        +Declaration(AnnotationProperty(<http://www.geneontology.org/formats/oboInOwl#hasDbXref>))
        +Declaration(AnnotationProperty(<http://www.geneontology.org/formats/oboInOwl#source>))
        +Declaration(AnnotationProperty(<http://x/p>))


        …
         AnnotationAssertion(rdfs:label :Beer "beer")
         SubClassOf(:Beer :Drink)
        +SubClassOf(Annotation(<http://www.geneontology.org/formats/oboInOwl#hasDbXref> "v") Annotation(rdfs:comment "v") Annotation(<http://www.geneontology.org/formats/oboInOwl#source> "v") Annotation(<http://www.geneontology.org/formats/oboInOwl#hasDbXref> "v") Annotation(<http://x/p> "v") :Beer :Zest)

         # Class: :Cider (cider)
    "#]].assert_eq(&diff(&sections(), "beer ⊑ Zest", &names));

    let once = added(&sections(), "beer ⊑ Zest", &names).unwrap();
    let twice = added(&once, "beer ⊑ Juice", &names).unwrap();
    assert_eq!(twice.matches("Declaration(AnnotationProperty(").count(), 3);
}

#[test]
fn a_declaration_precedes_the_axioms_of_a_file_that_has_none() {
    let file = ofn("SubClassOf(:A :C)\nSubClassOf(:B :C)");
    expect![[r#"
        …
         Prefix(:=<http://x#>)
         Ontology(
        +Declaration(AnnotationProperty(:why))
        +SubClassOf(Annotation(:why "v") :A :B)
         SubClassOf(:A :C)
         SubClassOf(:B :C)
    "#]]
    .assert_eq(&diff(&file, "A ⊑ B", &[":why"]));
}

#[test]
fn what_is_no_annotation_property_is_refused() {
    let file = ofn("SubClassOf(:A ObjectSomeValuesFrom(:r :B))\nDeclaration(ObjectProperty(:r))");
    let names = ["dc:creator", "see also", "rdfs:", "rdf:type", ":r", "cardinality"];
    expect![[r#"
        the file declares no prefix `dc:`; give the annotation property's whole IRI
        `see also` cannot annotate an axiom: it is no tag, CURIE or IRI
        `rdfs:` cannot annotate an axiom: it is no tag, CURIE or IRI
        `rdf:type` cannot annotate an axiom: OWL has no such annotation property
        `:r` cannot annotate an axiom: the ontology has it as an object or data property
        `cardinality` cannot annotate an axiom: in OBO it changes what a clause says
    "#]]
    .assert_eq(&names.map(|name| added(&file, "A ⊑ B", &[name]).unwrap_err() + "\n").concat());
}

#[test]
fn a_qualifier_needs_its_prefix_declared() {
    let plain = read("tests/owl/writing/annotate.obo");
    let folder = Folder::with("");
    folder.write("t.obo", &plain);
    folder
        .alc(&["apply", "t.obo", "T:1 is_a T:2", "--annotate", "dc:creator=me"])
        .fails(2, "declares no prefix `dc:`");
    assert_eq!(std::fs::read_to_string(folder.path("t.obo")).unwrap(), plain);

    let declared = plain.replace("ontology:", "idspace: dc http://purl.org/dc/terms/\nontology:")
        + "\n[Typedef]\nid: IAO:0000116\nis_metadata_tag: true\n";
    let names = ["dc:creator", "IAO:0000116", "oboInOwl:hasDbXref", "rdfs:comment", "http://x/p"];
    let line =
        r#"is_a: T:2 {dc:creator="v", IAO:0000116="v", xref="v", comment="v", http://x/p="v"}"#;
    let new = added(&declared, "'T:1' ⊑ 'T:2'", &names).unwrap();
    assert!(new.contains(line), "{new}");
}

#[test]
fn a_class_without_a_section_gets_one_in_its_place() {
    let statements = "Ale ⊑ beer\nAle ⊑ Zest\nApple ⊑ Zest\nJuice ⊑ Drink\nDrink ⊑ Zest";
    expect![[r#"
        …
         ############################

        +# Class: :Ale (:Ale)
        +
        +SubClassOf(:Ale :Beer)
        +SubClassOf(:Ale :Zest)
        +
        +# Class: :Apple (:Apple)
        +
        +SubClassOf(:Apple :Zest)
        +
         # Class: :Beer (beer)

        …
         # Class: :Drink (:Drink)

        +SubClassOf(:Drink :Zest)
         DisjointClasses(:Drink :Other)

        +# Class: :Juice (:Juice)
        +
        +SubClassOf(:Juice :Drink)
        +

         ############################
    "#]]
    .assert_eq(&diff(&sections(), statements, &[]));

    let windows = added(&sections().replace('\n', "\r\n"), statements, &[]).unwrap();
    assert_eq!(windows, added(&sections(), statements, &[]).unwrap().replace('\n', "\r\n"));
}

#[test]
fn a_first_role_gets_a_banner_and_a_general_axiom_goes_last() {
    let named = "Declaration(NamedIndividual";
    let file = sections().replace(named, &format!("Declaration(ObjectProperty(:r))\n{named}"));
    expect![[r#"
        …

         ############################
        +#   Object Properties
        +############################
        +
        +# Object Property: :r (:r)
        +
        +TransitiveObjectProperty(:r)
        +
        +
        +############################
         #   Classes
         ############################
        …


        +SubClassOf(ObjectSomeValuesFrom(:r :Beer) :Drink)
        +SubObjectPropertyOf(ObjectPropertyChain(:r :r :r) :r)
         )
        \ No newline at end of file
    "#]]
    .assert_eq(&diff(&file, "transitive r\n∃r.beer ⊑ Drink\nrole r ∘ r ∘ r ⊑ r", &[]));
}

#[test]
fn an_axiom_elsewhere_that_names_the_class_marks_no_place() {
    let file = sections()
        .replace(
            "ClassAssertion(:Beer :i)",
            "ClassAssertion(:Ale :i)\n\n\nDisjointClasses(:Ale :Apple :Zest)",
        )
        .replace("DisjointClasses(:Drink :Other)", "EquivalentClasses(:Drink :Ale)");
    expect![[r#"
        …
         ############################

        +# Class: :Ale (:Ale)
        +
        +SubClassOf(:Ale :Other)
        +
         # Class: :Beer (beer)

        …

         EquivalentClasses(:Drink :Ale)
        +SubClassOf(:Drink :Other)


    "#]]
    .assert_eq(&diff(&file, "Ale ⊑ Other\nDrink ⊑ Other", &[]));
}
