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
        let line = text.lines().position(|line| line == "B ⊑ C").unwrap() + 1;
        assert_eq!(import.source(line), (Path::new(path), Some(2)));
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
