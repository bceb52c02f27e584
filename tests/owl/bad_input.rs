//! Files that are broken, cut short or past a limit.

use expect_test::expect;

use crate::support::Folder;
use crate::{FORMATS, garden, import, ofn, rdf_xml, turtle};

fn error(file: impl AsRef<[u8]>) -> String {
    import(file).err().map_or("accepted".into(), |error| error.to_string())
}

#[test]
fn a_malformed_file_gets_its_line_and_cause() {
    let files = [
        String::new(),
        "{\"graphs\": []}".into(),
        "<!DOCTYPE html>\n<html><p>404</html>".into(),
        "\u{1f}A ⊑ B".into(),
        ofn("SubClassOf(:A :B :C)"),
        ofn("SubClassOf(:A no:B)"),
        ofn("SubClassOf(:A :B\nSubClassOf(:B :C)"),
        ofn("SubClassOf(:A \"text\")"),
        ofn("<<<<<<< HEAD"),
        turtle(":A rdfs:subClassOf no:B ."),
        turtle(":a :b :c ."),
        rdf_xml("<owl:Class>\n</owl:Klass>"),
        rdf_xml("<owl:Class rdf:about='&no;A'/>"),
        "<Ontology>\n<SubClassOf><Class/></SubClassOf></Ontology>".into(),
        "\nOntology:\nClass: <http://x#A> SubClassOf: and".into(),
        "Ontology:\nClass: <x:A> SubClassOf: <x:B> <x:C>".into(),
        "[Term]\nid: A:1\nis_a: A: 2".into(),
        "[Term]\nname: a".into(),
        "[Term]\nid: A:1\nis_a A:2".into(),
        "[Term]\nid: A:1\nrelationship: A:2".into(),
        "[Term]\nid: A:1\ndef: \"cut sh".into(),
        "[Term]\nid: A:1\n\nid: A:2".into(),
    ];
    expect![[r#"
        a:1: the file is empty
        a:1:1: expected RDF/XML, Turtle, OWL/XML, functional syntax, Manchester syntax or OBO, but the file looks like JSON
        a:1: this is a web page, not an ontology
        a:1:1: expected RDF/XML, Turtle, OWL/XML, functional syntax, Manchester syntax or OBO, but the file starts with ` A ⊑ B`
        a:3:1: `SubClassOf` takes at most 2 operands, and has 3
        a:3:15: the prefix `no:` is not declared
        a:3:1: this `SubClassOf` lacks its `)`
        a:3:1: operand 2 of `SubClassOf` should be a class
        a:3:1: this IRI lacks its `>`
        a:5:20: the prefix `no:` is not declared
        a:1: this RDF holds no ontology: no `owl:Ontology`, class or property
        a:3:1: ill-formed document: expected `</owl:Class>`, but `</owl:Klass>` was found
        a:2:1: at 1..3: unrecognized entity `no`
        a:2:13: `Class` lacks `IRI`
        a:3:33: expected a name, found `and`
        a:2:32: expected an operator, a `,`, or a keyword such as `SubClassOf:`, found `<x:C>`
        a:3: `is_a` needs an id
        a:1: this `[Term]` has no `id`
        a:3:1: expected `tag: value`, found `is_a A:2`
        a:3: `relationship` needs two ids
        a:3: `def` needs a closing `"`
        a:4: a second `id`: is a `[Term]` line lacking?
    "#]].assert_eq(&files.map(|file| error(file) + "\n").concat());
}

#[test]
fn a_file_cut_anywhere_is_refused_unless_its_format_has_no_end() {
    for extension in FORMATS {
        let text = garden(extension);
        let has_end = matches!(extension, "ofn" | "owl" | "owx");
        for length in (0..text.trim_end().len()).step_by(13) {
            match import(&text.as_bytes()[..length]) {
                Ok(_) => assert!(!has_end, "{extension} at {length}"),
                Err(error) => assert!(error.line.is_some(), "{extension} at {length}: {error}"),
            }
        }
    }
    let cut = import("[Term]\nid: A:12\n\n[Term]\nid: A:13\nis_a: A:1").unwrap();
    assert!(cut.1.report.warnings[0].cause.ends_with("is it cut short?"));
}

#[test]
fn a_failed_conversion_writes_nothing() {
    let folder = Folder::with("old");
    folder.write("cut.owl", &garden("owl")[..900]);
    folder.write("g.owl", garden("owl"));
    folder.alc(&["import", "cut.owl", "-o", "a.alc"]).fails(2, "cut.owl:");
    folder.alc(&["classify", "cut.owl"]).fails(2, "cut.owl:");
    folder.alc(&["import", "g.owl", "-o", "./g.owl"]).fails(2, "would overwrite");
    folder.alc(&["export", "g.owl", "--to", "owl", "-o", "g.owl"]).fails(2, "would overwrite");
    assert_eq!(folder.text(), "old");
}

#[test]
fn entities_are_limited_and_never_fetched() {
    let with = |entities: &str| {
        error(format!(
            "<!DOCTYPE rdf:RDF [{entities}]>{}",
            rdf_xml("<owl:Class rdf:about='&e0;'/>")
        ))
    };
    let laughs = |last: &str| {
        let levels = (0..12).map(|level| {
            format!("<!ENTITY e{level} '{}'>", format!("&e{};", level + 1).repeat(10))
        });
        levels.collect::<String>() + &format!("<!ENTITY e12 '{last}'>")
    };
    assert!(with(&laughs("lol")).contains("past the limit"));
    assert!(with(&laughs("")).contains("past the limit"));
    assert!(with("<!ENTITY e0 'a&e0;'>").contains("nested deeper"));
    assert!(with("<!ENTITY e0 SYSTEM 'other.xml'>").contains("never fetched"));
}

fn nested(depth: usize) -> [String; 6] {
    let wrap =
        |open: &str, inner: &str, close: &str| open.repeat(depth) + inner + &close.repeat(depth);
    let manchester =
        |class| format!("Prefix: : <http://x#> Ontology: Class: A SubClassOf: {class}");
    let owx = wrap("<ObjectComplementOf>", "<Class IRI='#B'/>", "</ObjectComplementOf>");
    let xml = wrap(
        "<owl:Class><owl:complementOf>",
        "<owl:Class rdf:about='#B'/>",
        "</owl:complementOf></owl:Class>",
    );
    [
        ofn(&format!("SubClassOf(:A {})", wrap("ObjectSomeValuesFrom(:r ", ":B", ")"))),
        turtle(&format!(
            ":A rdfs:subClassOf {} .",
            wrap("[ owl:onProperty :r ; owl:allValuesFrom ", ":B", "]")
        )),
        manchester(wrap("r some ", "B", "")),
        manchester(wrap("(C and ", "B", ")")),
        format!("<Ontology><SubClassOf><Class IRI='#A'/>{owx}</SubClassOf></Ontology>"),
        rdf_xml(&format!(
            "<owl:Class rdf:about='#A'><rdfs:subClassOf>{xml}</rdfs:subClassOf></owl:Class>"
        )),
    ]
}

#[test]
fn nesting_works_below_the_limit_and_is_refused_above() {
    let folder = Folder::with("");
    for (shallow, deep) in nested(499).iter().zip(nested(12_000)) {
        folder.write("a", shallow);
        folder.alc(&["export", "a", "--to", "owl"]).exits(0);
        folder.write("a", deep);
        folder.alc(&["import", "a"]).fails(2, "nested deeper than the limit");
    }
    folder.write("a", format!("Ontology: {}", "Annotations: ".repeat(100_000)));
    folder.alc(&["import", "a"]).fails(2, "nested deeper than the limit");
}

#[test]
fn blank_nodes_that_loop_or_multiply_are_refused() {
    let folder = Folder::with("");
    let doubling = (0..60)
        .map(|n| format!("_:n{n} owl:unionOf ( _:n{0} [ owl:complementOf _:n{0} ] ) .", n + 1));
    let graphs = [
        "_:n0 owl:complementOf _:n0 .".into(),
        "_:n0 owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .".into(),
        String::from_iter(doubling),
    ];
    for graph in graphs {
        folder.write("a", turtle(&format!(":A rdfs:subClassOf _:n0 . {graph}")));
        folder.alc(&["import", "a"]).fails(2, "the limit");
    }
}

#[test]
fn long_lists_and_chains_need_no_stack() {
    let names = || (0..20_000).map(|n| format!(":C{n}"));
    let wide = turtle(&format!(":A owl:unionOf ( {} ) .", Vec::from_iter(names()).join(" ")));
    let chain =
        String::from_iter((0..20_000).map(|n| format!("SubObjectPropertyOf(:r{n} :r{})", n + 1)));
    assert_eq!(import(wide).unwrap().1.report.total(), 1);
    assert_eq!(import(ofn(&chain)).unwrap().1.report.total(), 20_000);
}
