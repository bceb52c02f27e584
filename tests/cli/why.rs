//! The usual reasons for a missing inference: the examples of the manual, and the cases in OWL.

use crate::support::{Folder, items, read};

#[test]
fn each_example_of_the_manual_has_its_reason_and_its_fix() {
    let page = read("docs/why.md");
    let examples: Vec<_> = page.split("```alc\n").skip(1).collect();
    assert!(examples.len() > 10);
    for example in examples {
        let (text, prose) = example.split_once("```").unwrap();
        let after = |start| prose.lines().find_map(|line| line.strip_prefix(start));
        let folder = Folder::with(text);
        let report = folder.json("repair", &[]);
        let (list, side, statement) = match after("Cause: ") {
            Some(cause) => ("unwanted", "remove", cause),
            None => ("missing", "add", after("Fix: ").unwrap()),
        };
        let mut ranked = items(&report[list][0]["ranked"]).iter().take(5);
        let entry = ranked.find(|it| it[side][0] == statement.trim_matches('`'));
        let id = entry.unwrap_or_else(|| panic!("{statement}: {report:#}"))["id"].as_str().unwrap();
        if let Some((_, question)) = text.split_once("@missing ") {
            let explained = folder.alc(&["explain", "a.alc", question.trim()]).out;
            assert!(explained.contains(after("> ").unwrap()), "{explained}");
        }
        folder.alc(&["apply", "a.alc", "--fix", id]).exits(0);
        folder.alc(&["check", "a.alc"]).exits(0);
    }
}

/// The case gives the `reason`, has first a fix of that `kind`, and is repaired by it in place.
#[track_caller]
fn repaired(case: &str, question: &str, reason: &str, kind: &str, added: &str) {
    let (folder, file) = (Folder::with(""), case.split_once('/').map_or(case, |it| it.1));
    folder.write(file, read(&format!("tests/cases/{case}")));
    let answer = || {
        let args = ["repair", file, "--format", "json", "--missing", question];
        folder.alc(&args).json()["missing"][0].take()
    };
    let explained = folder.alc(&["explain", file, question]).out;
    assert!(explained.contains(reason), "{explained}");
    let before = answer();
    let first = &before["ranked"][0];
    assert!(first["kind"] == kind && first["add"][0] == added, "{before:#}");
    folder.alc(&["apply", file, "--fix", first["id"].as_str().unwrap_or_default()]).exits(0);
    assert_eq!(answer()["status"], "entailed");
}

#[test]
fn a_lacking_definition() {
    let (question, added) =
        ("'slate roof repair' ⊑ 'roof repair'", "'roof repair' ≐ Repair ⊓ ∃mends.Roof");
    repaired("fixes/lacking-definition.alc", question, "has no definition", "pattern", added);
}

#[test]
fn a_lacking_cover() {
    let (reason, added) = ("every Tree is Deciduous or Evergreen", "Tree ⊑ Deciduous ⊔ Evergreen");
    repaired("fixes/lacking-cover.alc", "Larch ⊑ Deciduous", reason, "cover", added);
}

#[test]
fn a_lacking_disjointness() {
    let (question, reason) = ("SesameBar ⊑ NutFree", "Sesame and Nut may overlap");
    repaired("fixes/lacking-disjointness.alc", question, reason, "disjoint", "disjoint Nut, Seed");
}

#[test]
fn a_lacking_closure() {
    let (question, added) = ("PicnicRug ⊑ NaturalFabric", "PicnicRug ⊑ ∀hasFibre.(Flax ⊔ Merino)");
    repaired(
        "fixes/lacking-closure.owl",
        question,
        "a further filler for hasFibre",
        "close",
        added,
    );
}

#[test]
fn a_count_of_fillers_that_may_overlap() {
    let (case, reason) = ("owl2/count-needs-disjoint-fillers.ttl", "may be one and the same");
    repaired(case, "GardenPosy ⊑ MixedBouquet", reason, "disjoint", "disjoint Fern, Rose, Tulip");
}

#[test]
fn a_count_of_individuals_that_may_be_one() {
    let (case, added) = ("owl2/individuals-not-different.owl", "different lowerWheel, upperWheel");
    repaired(case, "hilltop ⊑ TwinMill", "may be one individual", "different", added);
}

#[test]
fn a_lacking_value() {
    let (question, added) = ("HouseBlend ⊑ BlendedGroundCoffee", "HouseBlend ⊑ ∃hasForm.{ground}");
    repaired("owl2/lacking-value.omn", question, "a filler for hasForm", "restrict", added);
}

#[test]
fn an_inverse_role_does_not_turn_a_restriction_round() {
    let folder = Folder::with("");
    folder.write("a.obo", read("tests/cases/owl2/inverse-is-not-reciprocal.obo"));
    let explained = folder.alc(&["explain", "a.obo", "mast is_a 'part of' some sloop"]).out;
    assert!(explained.contains("but that says nothing of every mast"), "{explained}");
}
