//! Whatever is reported stands at its real place: in the file, in an import, or in a table.

use serde_json::json;

use crate::support::{Folder, items};

const HEAD: &str = "Prefix(:=<http://e.x/>)\n";

/// `A ⊑ B` is on line 4 of a.ofn, and `B ⊑ C` on line 3 of its import.
fn folder() -> Folder {
    let folder = Folder::with("");
    let own = "Ontology(<http://e.x/a>\nImport(<http://e.x/b.ofn>)\nSubClassOf(:A :B)\nSubClassOf(:D :C)\n)";
    folder.write("a.ofn", [HEAD, own].concat());
    folder.write("b.ofn", [HEAD, "Ontology(<http://e.x/b.ofn>\nSubClassOf(:B :C)\n)"].concat());
    folder.write("t.tsv", "D\tC\tcorrect\nA\tC\twrong\nA\tNone\tmissing\n");
    folder
}

#[test]
fn diagnostics_and_their_reasons_name_rows_and_imports() {
    let check = ["check", "a.ofn", "--missing-from", "t.tsv", "--allow", "undeclared-term"];
    let found = folder().alc(&[&check[..], &["--format", "json"]].concat()).exits(1).json();
    let place = |it: &serde_json::Value| json!([it["file"], it["line"]]);
    let [wrong, unknown] = items(&found["diagnostics"]) else { panic!("{found:#}") };
    assert_eq!([place(wrong), place(unknown)], [json!(["t.tsv", 2]), json!(["t.tsv", 3])]);
    let reasons: Vec<_> = items(&wrong["related"]).iter().map(place).collect();
    assert_eq!(reasons, [json!(["a.ofn", 4]), json!(["b.ofn", 3])]);

    let text = folder().alc(&check).exits(1).out;
    for line in ["A    None    missing", "SubClassOf(:A :B)", "SubClassOf(:B :C)"] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn an_explanation_cites_each_file_and_an_argument_has_no_line() {
    let folder = folder();
    let why = folder.alc(&["explain", "a.ofn", "A ⊑ C", "--format", "json"]).exits(0).json();
    assert_eq!(why["sub_id"], "http://e.x/A");
    let steps = json!([
        {"depth": 0, "text": "A ⊑ B", "line": 4, "file": "a.ofn"},
        {"depth": 0, "text": "B ⊑ C", "line": 3, "file": "b.ofn"},
        {"depth": 1, "text": "so A ⊑ C"},
    ]);
    assert_eq!(why["sections"][0]["steps"], steps);
    let report = folder.alc(&["repair", "a.ofn", "--missing", "A ⊑ D", "--format", "json"]).json();
    let missing = &report["missing"][0];
    assert_eq!((missing.get("line"), missing.get("file")), (Some(&json!(null)), None));
}
