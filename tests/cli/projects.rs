//! `alc.toml`: the ontology, its table and its settings without flags.

use crate::support::{Folder, items};

fn project() -> Folder {
    let folder = Folder::with("A ⊑ ∃r.C\nB ≐ ∃r.D\nE ⊑ A\n");
    folder.write("alc.toml", "ontology = 'a.alc'\ndecisions = 'is-a.tsv'\nkeep = ['C']\n");
    folder.write("is-a.tsv", "child\tparent\tstatus\nA\tB\tmissing\nD\tA\twrong\n");
    folder
}

#[test]
fn the_file_may_be_left_out() {
    let folder = project();
    let found = folder.alc(&["check", "--format", "json"]).exits(1).json();
    let first = &found["diagnostics"][0];
    assert_eq!((first["file"].as_str(), first["line"].as_u64()), (Some("is-a.tsv"), Some(2)));
    assert_eq!(
        folder.alc(&["explain", "E is_a A", "--format", "json"]).json()["status"],
        "entailed"
    );
    folder.alc(&["apply", "D is_a A"]).fails(1, "marked @wrong");
    folder.alc(&["apply", "A is_a B"]).exits(0);
    folder.alc(&["check"]).exits(0);
}

#[test]
fn flags_override_the_settings() {
    let folder = project();
    let changes_c =
        |args: &[&str]| folder.answer(args)["actions"].to_string().contains(r#""sub":"C""#);
    assert!(!changes_c(&[]) && changes_c(&["--keep", "E"]));
    assert_eq!(items(&folder.json("repair", &["--missing", "E ⊑ B"])["missing"]).len(), 1);
    folder.write("other.tsv", "E\tA\n");
    folder.alc(&["check", "--missing-from", "other.tsv"]).exits(0);
}

#[test]
fn the_table_is_only_for_its_ontology_and_need_not_exist() {
    let folder = project();
    folder.write("b.alc", "X ⊑ Y\n");
    folder.alc(&["check", "b.alc"]).exits(0);
    std::fs::remove_file(folder.path("is-a.tsv")).unwrap();
    folder.alc(&["check"]).fails(0, "the table is-a.tsv, which is not there");
    folder.write("alc.toml", r#"ontology = "src\ontology""#);
    folder.alc(&["check"]).fails(2, "alc.toml:1:17: a backslash starts an escape here");
    folder.write("alc.toml", "kep = []");
    folder
        .alc(&["check", "a.alc"])
        .fails(2, "alc.toml:1:1: unknown key `kep`; did you mean `keep`?");
}
