//! How `owl:imports` find their files.

use std::path::Path;

use crate::{import_among, statements, turtle};

fn ontology(iri: &str, imports: &[&str], axioms: &str) -> String {
    let imports: String = imports.iter().map(|iri| format!("Import(<{iri}>)")).collect();
    format!("Prefix(:=<http://x#>) Ontology(<{iri}> {imports}\n{axioms})")
}

#[test]
fn each_way_of_lying_beside_the_file_is_found() {
    let edit = ontology("http://o/edit", &["http://o/imports/m.owl"], "SubClassOf(:A :B)");
    let module = ontology("http://o/imports/m.owl", &["http://o/edit"], "SubClassOf(:B :C)");
    let entries = [
        "<uri name='http://o/imports/m.owl' uri='../far%20off/m.owl'/>",
        "<rewriteURI uriStartString='http://o/imports/' rewritePrefix='../far%20off/'/>",
        "<nextCatalog catalog='catalog-v001.xml'/><nextCatalog catalog='../far off/next.xml'/>",
    ];
    let catalogs = entries.map(|entry| format!("<catalog>{entry}</catalog>"));
    let next = "<catalog><uri name='http://o/imports/m.owl' uri='m.owl'/></catalog>";
    let beside =
        ["src/m.owl", "src/imports/m.owl", "src/any-name.ofn"].map(|path| (path, "<catalog/>"));
    for (path, catalog) in
        beside.into_iter().chain(catalogs.iter().map(|catalog| ("far off/m.owl", catalog.as_str())))
    {
        let files = [
            ("src/edit.owl", edit.as_str()),
            (path, &module),
            ("src/catalog-v001.xml", catalog),
            ("far off/next.xml", next),
        ];
        let (text, import) = import_among(&files).unwrap();
        assert_eq!(statements(&text), "A ⊑ B\nB ⊑ C\n", "{path} {catalog}");
        assert_eq!(import.files, ["src/edit.owl", path].map(Path::new));
    }
}

#[test]
fn an_import_that_is_not_found_is_named_even_if_it_shares_the_name_of_the_file() {
    let edit = ontology("http://o/core.owl", &["http://elsewhere/core.owl"], "");
    let catalog =
        "<catalog><uri name='http://elsewhere/core.owl' uri='https://mirror/core.owl'/></catalog>";
    let (text, import) =
        import_among(&[("core.owl", &edit), ("catalog-v001.xml", catalog)]).unwrap();
    assert_eq!(text, "# @unread-import 'http://elsewhere/core.owl'\n");
    assert_eq!(import.report.unread_imports, ["http://elsewhere/core.owl"]);
}

#[test]
fn a_property_has_the_type_that_an_import_declares() {
    let edit = turtle("<http://o> owl:imports <http://o/m.ttl> . :note rdfs:domain :A .");
    let module = turtle(":note a owl:AnnotationProperty .");
    assert_eq!(import_among(&[("a.ttl", &edit), ("m.ttl", &module)]).unwrap().1.report.total(), 0);
}

#[test]
fn a_fault_in_an_import_or_in_the_catalog_names_that_file() {
    let edit = ontology("http://o/edit", &["http://o/m.owl"], "");
    let error =
        |path, text| import_among(&[("a.owl", &edit), (path, text)]).err().unwrap().to_string();
    assert!(error("m.owl", "Ontology(\nSubClassOf(").starts_with("m.owl:2:12: expected"));
    assert!(
        error("catalog-v001.xml", "<catalog>\n").starts_with("catalog-v001.xml:2:1: the file ends")
    );
}

#[test]
fn an_import_needs_no_header_and_one_that_says_nothing_is_a_warning() {
    let edit = turtle("<http://o> owl:imports <http://o/m.ttl> . :A rdfs:subClassOf :B .");
    let label = "<http://x#A> <http://www.w3.org/2000/01/rdf-schema#label> \"ale\" .";
    for (module, expected, warnings) in [
        (label, "ale ⊑ B\n", 0),
        (&turtle(":A rdfs:comment 'only a comment' ."), "A ⊑ B\n", 0),
        (&turtle(""), "A ⊑ B\n", 1),
        ("# To be filled.\n", "A ⊑ B\n", 1),
        ("", "A ⊑ B\n", 1),
    ] {
        let (text, import) = import_among(&[("a.ttl", &edit), ("m.ttl", module)]).unwrap();
        assert_eq!(statements(&text), expected);
        assert_eq!(import.report.warnings.len(), warnings, "{module}");
    }
}

/// Searching each header for each import would take minutes.
#[test]
fn thousands_of_imports_are_found_by_their_headers() {
    let iris = Vec::from_iter((0..2000).map(|n| format!("http://o/{n}")));
    let licence = format!("# {}\n", "Ontology<http://o/".repeat(100));
    let mut files = vec![(
        "all.ofn".to_owned(),
        ontology("http://o", &Vec::from_iter(iris.iter().map(String::as_str)), ""),
    )];
    files.extend(iris.iter().enumerate().map(|(n, iri)| {
        let module = ontology(iri, &[], &format!("SubClassOf(:A{n} :B)"));
        (format!("part{n}.ofn"), licence.clone() + &module)
    }));
    let files = Vec::from_iter(files.iter().map(|(path, text)| (path.as_str(), text.as_str())));
    assert_eq!(import_among(&files).unwrap().1.report.total(), 2000);
}

#[test]
fn a_header_names_its_ontology_in_each_format_with_or_without_a_closing_mark() {
    let edit = ontology("http://o/edit", &["http://o/m"], "");
    for module in [
        "Ontology(<http://o/m#>)",
        "Ontology: <http://o/m>",
        "<Ontology xmlns=\"http://www.w3.org/2002/07/owl#\" ontologyIRI=\"http://o/m/\"/>",
        &crate::rdf_xml("<owl:Ontology rdf:about=\"http://o/m\"/>"),
        &turtle("<http://o/m/> a owl:Ontology ."),
        &turtle("<http://o/m> rdf:type owl:Ontology ."),
    ] {
        let (_, import) = import_among(&[("a.owl", &edit), ("other.owl", module)]).unwrap();
        assert_eq!(import.files.len(), 2, "{module}");
    }
}

#[test]
fn the_catalog_picks_the_file_that_robot_would() {
    let edit = ontology("http://o/edit", &["http://o/m"], "");
    let module = ontology("http://o/m", &[], "");
    let entry = |uri: &str| format!("<uri name='http://o/m' uri='{uri}'/>");
    let next = |name: &str| format!("<nextCatalog catalog='{name}.xml'/>");
    let [one, two] = ["1/m", "2/m"].map(|uri| format!("<catalog>{}</catalog>", entry(uri)));
    for (entries, expected) in [
        (entry("1/m") + &entry("2/m"), "src/2/m"),
        (entry("1/m") + &next("two"), "src/1/m"),
        (next("one") + &next("two"), "src/1/m"),
        (entry("file:/C:/my%20work/m"), "C:/my work/m"),
        (entry("file:///C%3A/my%20work/m"), "C:/my work/m"),
        (entry("file://C:/my%20work/m"), "C:/my work/m"),
        (entry("file://localhost/data/m"), "/data/m"),
    ] {
        let catalog = format!("<catalog>{entries}</catalog>");
        let mut files = vec![("src/a.owl", &*edit), ("src/catalog-v001.xml", &catalog)];
        files.extend([("src/one.xml", &*one), ("src/two.xml", &two)]);
        files
            .extend(["src/1/m", "src/2/m", "C:/my work/m", "/data/m"].map(|path| (path, &*module)));
        assert_eq!(import_among(&files).unwrap().1.files[1..], [Path::new(expected)], "{entries}");
    }
}
