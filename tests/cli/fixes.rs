//! The other fixes, from the reported faults in `tests/cases` to the edited file.

use crate::support::{Folder, items, read};

fn reported(name: &str) -> Folder {
    Folder::with(read(&format!("tests/cases/reported/{name}.alc")))
}

#[test]
fn the_first_fix_of_each_reported_fault_is_the_expected_one() {
    for (name, kind, statements) in [
        (
            "closure",
            "close",
            "Salsa ⊑ Dish ⊓ ∃contains.Tomato ⊓ ∃contains.Onion ⊓ ∀contains.(Tomato ⊔ Onion)",
        ),
        ("filler-restriction", "restrict", "Gutter ⊑ Channel ⊓ ∃partOf.Roof"),
        ("overspecified-parent", "relax", "Teapot ≐ Pot ⊓ ∃brews.Tea\nTeapot ⊑ ∃hasPart.Spout"),
        ("primitive-parent", "define", "RoofFault ≐ Fault ⊓ ∃affects.Roof"),
        ("role-chain", "chain", "role storedIn ∘ partOf ⊑ storedIn"),
        ("sub-role", "sub-role", "role speedsUp ⊑ governs"),
        ("transitivity", "transitive", "transitive partOf"),
        ("wrong-filler", "replace", "'bank clerk' ≐ clerk ⊓ ∃worksAt.'savings bank'"),
        ("wrong-role", "restrict", "Quay ⊑ Structure ⊓ ∃locatedIn.Harbour ⊓ ∃partOf.Harbour"),
    ] {
        let folder = reported(name);
        let (original, answer) = (folder.text(), folder.answer(&[]));
        let fix = &items(&answer["fixes"])[0];
        assert_eq!(fix["kind"], kind, "{name}: {answer:#}");

        let id = fix["id"].as_str().unwrap();
        folder.alc(&["apply", "a.alc", "--fix", id]).exits(0);
        let fixed = folder.text();
        assert!(statements.lines().all(|it| fixed.lines().any(|line| line == it)), "{fixed}");
        folder.alc(&["check", "a.alc"]).exits(0);
        folder.alc(&["apply", "a.alc", "--revoke", "--fix", id]).exits(0);
        assert_eq!(folder.text(), original);
    }
}

#[test]
fn the_explanation_shows_the_wrong_role() {
    let explanation = reported("wrong-role").json("explain", &["Quay ⊑ HarbourStructure"]);
    let wanted = "it has ∃locatedIn.Harbour where ∃partOf.Harbour is needed";
    assert!(explanation.to_string().contains(wanted), "{explanation:#}");
}

#[test]
fn an_unknown_id_changes_nothing() {
    let folder = reported("transitivity");
    let original = folder.text();
    folder.alc(&["apply", "a.alc", "--fix", "transitive-0"]).fails(2, "no fix with the id");
    assert_eq!(folder.text(), original);
}
