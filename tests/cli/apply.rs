//! `alc apply`: its edits, and that a command that fails changes nothing.

use crate::support::{ALC, Folder, pizza, run};

fn applied(text: &str, relations: &[&str]) -> String {
    let folder = Folder::with(text);
    folder.alc(&[&["apply", "a.alc"], relations].concat()).exits(0);
    folder.alc(&["apply", "a.alc", "--accept"]).exits(0);
    folder.text()
}

#[test]
fn a_definition_is_rewritten_where_that_loses_nothing() {
    assert_eq!(applied("P ≐ ∃r.C\nconcept N\n", &["P ⊑ N"]), "P ≐ N ⊓ ∃r.C\nconcept N\n");
}

#[test]
fn a_published_definition_gets_a_separate_statement() {
    let text = "concept P <http://example.org/P>\nP ≐ ∃r.C\nconcept N\n";
    assert_eq!(applied(text, &["P ⊑ N"]), text.replace("∃r.C\n", "∃r.C\nP ⊑ N\n"));
}

#[test]
fn a_repair_is_revoked_after_other_edits() {
    let folder = Folder::with(pizza());
    folder
        .alc(&[
            "apply",
            "a.alc",
            "AnchoviesTopping ⊑ FishTopping",
            "ParmaHamTopping is_a HamTopping",
        ])
        .exits(0);
    folder.alc(&["check", "a.alc"]).exits(0);
    folder.write("a.alc", format!("Olive ⊑ PizzaTopping\n{}", folder.text()));

    folder.alc(&["apply", "a.alc", "--revoke", "ParmaHamTopping ⊑ HamTopping"]).exits(0);
    let report = folder.json("repair", &[]);
    assert_eq!(
        [&report["missing"][0]["status"], &report["missing"][1]["status"]],
        ["missing", "entailed"]
    );

    folder.alc(&["apply", "a.alc", "--revoke"]).exits(0);
    assert_eq!(folder.text(), format!("Olive ⊑ PizzaTopping\n{}", pizza()));
}

#[test]
fn applying_twice_changes_nothing_more() {
    let folder = Folder::with(pizza());
    folder.alc(&["apply", "a.alc", "AnchoviesTopping ⊑ FishTopping"]).exits(0);
    let once = folder.text();
    folder.alc(&["apply", "a.alc", "AnchoviesTopping ⊑ FishTopping"]).fails(0, "follows already");
    assert_eq!(folder.text(), once);
}

#[test]
fn diff_only_prints() {
    let folder = Folder::with(pizza());
    let diff =
        folder.alc(&["apply", "a.alc", "--diff", "AnchoviesTopping ⊑ FishTopping"]).exits(0).out;
    assert!(diff.contains(
        "\n-AnchoviesTopping ⊑ PizzaTopping\n+AnchoviesTopping ⊑ FishTopping ⊓ PizzaTopping\n"
    ));
    assert_eq!(folder.text(), pizza());
}

#[test]
fn standard_input_goes_to_standard_output() {
    let filtered =
        run(Folder::with("").command(ALC, &["apply", "-", "A ⊑ B"]), "A ⊑ ⊤\nB ⊑ ⊤\n".as_bytes())
            .exits(0);
    assert!(filtered.out.starts_with("A ⊑ B\n# @added A ⊑ B"), "{filtered:?}");
}

#[test]
fn a_refusal_leaves_the_file_alone() {
    let text = pizza() + "# @wrong ParmaHamTopping ⊑ FishTopping\n";
    let folder = Folder::with(&text);
    let good = "AnchoviesTopping ⊑ FishTopping";
    for (args, status, message) in [
        ([good, "HamTopping ⊑ FishTopping"], 1, "HamTopping unsatisfiable"),
        ([good, "ParmaHamTopping ⊑ FishTopping"], 1, "@wrong"),
        ([good, "ParmaHamToping ⊑ HamTopping"], 1, "did you mean ParmaHamTopping"),
        ([good, "ParmaHamTopping"], 2, "A ⊑ B"),
        (["--revoke", good], 2, "no record"),
        (["--fix", "nonesuch"], 2, "nonesuch"),
    ] {
        folder.alc(&[&["apply", "a.alc"], &args[..]].concat()).fails(status, message);
        assert_eq!(folder.text(), text);
    }
}

#[test]
fn the_id_of_a_fix_is_enough_for_a_relation_that_the_file_does_not_mark() {
    let text = "'a spoke' ⊑ ∃partOf.Wheel\nWheel ⊑ ∃partOf.Bicycle\nPart ≐ ∃partOf.Bicycle";
    let (folder, question) = (Folder::with(text), ["--missing", "a spoke ⊑ Part"]);
    let answer = folder.answer(&question);
    let id = answer["fixes"][0]["id"].as_str().unwrap();
    folder.alc(&["apply", "a.alc", "--fix", id]).exits(0);
    assert_eq!(folder.answer(&question)["status"], "entailed");
    folder.alc(&["apply", "a.alc", "--revoke", "--fix", id]).exits(0);
    assert_eq!(folder.text(), text);
}

#[test]
fn only_a_missing_relation_may_merge_its_concepts() {
    let folder = Folder::with("A ⊑ B\n");
    folder.alc(&["apply", "a.alc", "B ⊑ A"]).fails(1, "equivalent");
    let advice = folder.alc(&["repair", "a.alc", "--missing", "B ⊑ A"]).out;
    let advice = advice.replace('"', "'");
    assert!(advice.contains("2. B ⊑ A") && advice.ends_with(" --missing 'B ⊑ A'\n"), "{advice}");
    folder
        .alc(&["apply", "a.alc", "B ⊑ A", "--missing", "B ⊑ A"])
        .fails(0, "makes A equivalent to B");
}
