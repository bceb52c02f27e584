//! Removals, weakenings and moves, applied in place.

use std::collections::BTreeSet;

use similar::{ChangeTag, TextDiff};

use crate::support::{Folder, items};
use crate::{garden, import, statements};

const QUESTIONS: [[&str; 2]; 4] = [
    ["--wrong", "oak ⊑ forest plant"],
    ["--wrong", "oak ⊑ tree"],
    ["--missing", "oak ⊑ habitat"],
    ["--missing", "tree ⊑ forest plant"],
];

/// For each entry of the lists: its kind, its title, and the statements after it is applied.
fn outcomes(format: &str) -> BTreeSet<[String; 3]> {
    let (folder, file, text) = (Folder::with(""), &format!("garden.{format}"), garden(format));
    let mut outcomes = BTreeSet::new();
    for [flag, question] in QUESTIONS {
        folder.write(file, &text);
        let report = folder.alc(&["repair", file, flag, question, "--format=json"]).json();
        let answer = &report[if flag == "--wrong" { "unwanted" } else { "missing" }][0];
        for entry in items(&answer["ranked"]) {
            let [id, kind, title] = ["id", "kind", "title"].map(|it| entry[it].as_str().unwrap());
            folder.write(file, &text);
            folder.alc(&["apply", file, "--fix", id]).exits(0);
            let edited = std::fs::read_to_string(folder.path(file)).unwrap();
            let diff = TextDiff::from_lines(&text, &edited);
            let changed = diff.iter_all_changes().filter(|it| it.tag() != ChangeTag::Equal);
            assert!((1..=16).contains(&changed.count()), "{title}:\n{}", diff.unified_diff());
            outcomes.insert([kind.into(), title.into(), statements(&import(edited).unwrap().0)]);
        }
    }
    outcomes
}

#[test]
fn each_entry_does_in_manchester_and_owl_xml_what_it_does_in_the_functional_syntax() {
    let expected = outcomes("ofn");
    let kinds = BTreeSet::from_iter(expected.iter().map(|[kind, ..]| kind.as_str()));
    assert!(["remove", "weaken", "move"].iter().all(|it| kinds.contains(it)), "{kinds:?}");
    for format in ["omn", "owx"] {
        let found = outcomes(format);
        assert_eq!(found.symmetric_difference(&expected).next(), None, "{format}");
    }
}
