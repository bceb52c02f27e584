//! Files that a released version wrote keep their meaning. None of them is ever written anew.

use serde_json::Value;

use crate::support::{Folder, read, repository};

fn released(name: &str) -> String {
    read(&format!("tests/cases/released/{name}"))
}

#[test]
fn each_file_opens_with_its_hierarchy() {
    let mut opened = 0;
    for entry in std::fs::read_dir(repository().join("tests/cases/released")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let Some(stem) = name.strip_suffix(".hierarchy.json") else { continue };
        let folder = Folder::with(released(&format!("{stem}.alc")));
        let expected: Value = serde_json::from_str(&released(&name)).unwrap();
        let found = folder.json("classify", &[]);
        for field in ["concepts", "unsatisfiable"] {
            assert_eq!(found[field], expected[field], "{stem}");
        }
        folder.alc(&["check", "a.alc"]).exits(0);
        opened += 1;
    }
    assert!(opened >= 5, "{opened}");
}

#[test]
fn the_records_of_a_repaired_file_revoke_to_the_text_before() {
    let folder = Folder::with(released("repaired.alc"));
    folder.alc(&["apply", "a.alc", "--revoke"]).exits(0);
    assert_eq!(folder.text(), released("before.alc"));
}

#[test]
fn the_id_of_a_fix_to_an_owl_file_still_applies() {
    let folder = Folder::with("");
    let axioms = "SubClassOf(:A :G)\nEquivalentClasses(:B ObjectIntersectionOf(:G ObjectSomeValuesFrom(:r :X)))";
    folder.write("a.ofn", format!("Prefix(:=<http://e.x/>)\nOntology(\n{axioms}\n)\n"));
    folder.alc(&["apply", "a.ofn", "--fix", "restrict-3f550275@A,B"]).exits(0);
    folder.alc(&["repair", "a.ofn", "--missing", "A ⊑ B"]).exits(0);
}
