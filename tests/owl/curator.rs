//! A curator's day, on a repository with an edit file, a catalog and an import module.

use std::fs;

use expect_test::expect;

use crate::support::{Folder, items, read, relations};

const EDIT: &str = "brew-edit.owl";

fn repository() -> Folder {
    let folder = Folder::with("");
    fs::create_dir(folder.path("imports")).unwrap();
    for file in [EDIT, "catalog-v001.xml", "imports/crops.obo", "is-a.tsv"] {
        folder.write(file, read(&format!("tests/owl/repository/{file}")));
    }
    folder
}

#[test]
fn from_a_request_to_a_one_line_diff() {
    let folder = repository();
    let before = fs::read_to_string(folder.path(EDIT)).unwrap();
    folder.write("before.owl", &before);

    // The request is a row of the table, so the check fails.
    let check = ["check", EDIT, "--missing-from", "is-a.tsv", "--format", "github"];
    assert!(folder.alc(&check).exits(1).out.starts_with("::warning file=is-a.tsv,line=2,"));

    // The cause is a parent that another term lacks.
    let answer = folder
        .alc(&["repair", EDIT, "--missing-from", "is-a.tsv", "--format", "json"])
        .exits(1)
        .json();
    let mut suggested =
        items(&answer["missing"][0]["suggestions"]).iter().map(|it| &it["relations"]);
    let cause = suggested.find(|it| relations(it) == "malted grain ⊑ grain").unwrap();
    assert_eq!(cause[0]["sup_id"], "CROP:0000002");

    folder
        .alc(&["apply", EDIT, "BREW:0000003 is_a grain", "--annotate", "source=ticket 12"])
        .exits(0);
    let anchor = "SubClassOf(obo:BREW_0000003 obo:CROP_0000001)\n";
    let added =
        "SubClassOf(Annotation(oboInOwl:source \"ticket 12\") obo:BREW_0000003 obo:CROP_0000002)\n";
    assert_eq!(
        fs::read_to_string(folder.path(EDIT)).unwrap(),
        before.replace(anchor, &[anchor, added].concat())
    );

    folder.alc(&check).exits(0);
    let diff = folder.alc(&["diff", "before.owl", EDIT, "--format", "json"]).exits(0).json();
    assert_eq!(relations(&diff["gained"]), "malt drying ⊑ grain drying, malted grain ⊑ grain");
    assert_eq!(relations(&diff["lost"]), "");
}

#[test]
fn an_explanation_names_the_file_of_each_axiom() {
    let explanation = repository().alc(&["explain", EDIT, "barley is_a crop"]).exits(0).out;
    assert!(
        explanation.contains("(CROP:0000003)") && explanation.contains("crops.obo:16"),
        "{explanation}"
    );
}

#[test]
fn a_term_of_an_import_gets_a_request_and_no_edit() {
    let folder = repository();
    let request = |folder: &Folder| {
        let out = folder.alc(&["apply", EDIT, "CROP:0000004 is_a CROP:0000002"]).exits(0).out;
        assert_eq!(
            fs::read_to_string(folder.path(EDIT)).unwrap(),
            read("tests/owl/repository/brew-edit.owl")
        );
        out.replace(std::path::MAIN_SEPARATOR, "/")
    };
    expect![[r#"
        Request to send upstream: please add rye (CROP:0000004) ⊑ grain (CROP:0000002)
          term: http://purl.obolibrary.org/obo/CROP_0000004
          imported from: imports/crops.obo
          KGCL: create edge CROP:0000004 rdfs:subClassOf CROP:0000002
    "#]]
    .assert_eq(&request(&folder));
    let module = folder.path("imports/crops.obo");
    assert_eq!(
        fs::read_to_string(&module).unwrap(),
        read("tests/owl/repository/imports/crops.obo")
    );

    // Its prefix shows that it is not ours, even where the module is lacking.
    fs::remove_file(module).unwrap();
    assert!(request(&folder).contains("create edge CROP:0000004 rdfs:subClassOf CROP:0000002"));
}
