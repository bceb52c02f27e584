//! `alc apply` with statements that the curator writes, `--remove` and `--from`.

use crate::support::{Folder, read};

const FORMATS: [&str; 6] = ["obo", "ofn", "omn", "owl", "owx", "ttl"];

fn garden(format: &str) -> (Folder, String, String) {
    let (folder, name) = (Folder::with(""), format!("garden.{format}"));
    let text = read(&format!("tests/owl/formats/{name}"));
    folder.write(&name, &text);
    (folder, name, text)
}

#[test]
fn a_statement_is_added_cited_by_its_line_and_removed_in_every_format() {
    let statement = "forest plant is_a 'part of' some GRD:3";
    for format in FORMATS {
        let (folder, name, before) = garden(format);
        folder.alc(&["apply", &name, statement]).exits(0);
        let after = std::fs::read_to_string(folder.path(&name)).unwrap();
        let kept = before.lines().zip(after.lines()).take_while(|(old, new)| old == new).count();
        let added = after.lines().count() - before.lines().count();
        let why = folder.alc(&["explain", &name, statement, "--format", "json"]).json();
        let line = why["sections"][0]["steps"][0]["line"].as_u64().unwrap() as usize;
        assert!((kept + 1..=kept + 1 + added).contains(&line), "{format}: {why}\n{after}");
        folder.alc(&["apply", &name, "--remove", statement]).exits(0);
        assert_eq!(std::fs::read_to_string(folder.path(&name)).unwrap(), before, "{format}");
    }
}

#[test]
fn the_records_of_an_imported_copy_go_back_to_the_original() {
    for format in FORMATS {
        let (folder, name, _) = garden(format);
        folder.alc(&["import", &name, "-o", "copy.alc", "--names", "id"]).exits(0);
        folder.alc(&["apply", "copy.alc", "GRD:7 is_a GRD:3"]).exits(0);
        folder.alc(&["apply", "copy.alc", "GRD:6 ⊑ GRD:1", "--remove", "GRD:6 ⊑ GRD:2"]).exits(0);
        folder.alc(&["apply", &name, "--from", "copy.alc"]).exits(0);
        let text = folder.alc(&["import", &name]).out;
        let has = |statement| text.lines().any(|line| line == statement);
        assert!(
            has("clearing ⊑ habitat") && has("oak ⊑ plant") && !has("oak ⊑ tree"),
            "{format}: {text}"
        );
    }
}

#[test]
fn a_removal_takes_one_part_says_what_it_breaks_and_is_revoked() {
    let before = "A ⊑ B ⊓ ∃r.(C ⊓ D)\n# @correct A ⊑ B\n";
    let folder = Folder::with(before);
    let run = folder.alc(&["apply", "a.alc", "--remove", "A is_a B"]).exits(0);
    assert!(run.err.contains("A ⊑ B is marked to follow, and no longer does"), "{run:?}");
    assert!(folder.text().starts_with("A ⊑ ∃r.(C ⊓ D)\n"));
    folder.alc(&["apply", "a.alc", "--revoke"]).exits(0);
    assert_eq!(folder.text(), before);
    folder.alc(&["apply", "a.alc", "--remove", "A ⊑ ∃r.(D ⊓ C)"]).exits(0);
    assert!(folder.text().starts_with("A ⊑ B\n"));
}

#[test]
fn a_statement_that_does_harm_or_is_not_there_is_refused() {
    let before = "A ⊑ B ⊓ ∃r.C\nB ⊑ D\nE ≐ ∃s.C\nrole r ∘ t ⊑ s\n# @wrong A ⊑ E\n";
    let folder = Folder::with(before);
    let refused = |args: &[&str], status, why| {
        folder.alc(&[&["apply", "a.alc"], args].concat()).fails(status, why)
    };
    refused(&["disjoint A, D"], 1, "make A unsatisfiable");
    refused(&["role r ⊑ s"], 1, "bring A ⊑ E, which is marked @wrong");
    refused(&["role s ⊑ t"], 1, "irregular");
    refused(&["--remove", "A ⊑ D"], 1, "no statement says A ⊑ D");
    refused(&["A ⊑ ∃r.Cc"], 1, "has no concept Cc");
    refused(&["A ≐ ∃r."], 2, "in `A ≐ ∃r.`");
    assert_eq!(folder.text(), before);
}
