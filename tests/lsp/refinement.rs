//! The later answers to an edit of a large ontology.

use alc_test_client::Editor;
use serde_json::{Value, json};

use crate::support::*;

/// `P ⊑ Q` repairs the first relation. `S ⊑ N` repairs the second only by applying twice.
const CORE: &str = "\
A ⊑ ∃r.P
B ≐ ∃r.Q
concept X
S ⊑ ⊤
N ⊑ ∃s.S
T ≐ ∃s.∃s.S
# @missing A ⊑ B
# @missing S ⊑ T
";
/// After this, `P ⊑ X` repairs the first relation too.
const OPENING: &str = "C ≐ ∃r.X\nC ⊑ B\n";

/// A tree of more concepts than are searched in one step.
fn large(core: &str) -> String {
    let tree = (1..2100).map(|n| format!("Far{n} ⊑ Far{}\n", n / 8));
    core.to_owned() + &tree.collect::<String>()
}

/// The messages on the annotations in each answer for the current version, until the server is idle.
fn answers(editor: &mut Editor) -> Vec<Vec<String>> {
    let mut answers = Vec::new();
    editor.wait_for(|editor| {
        let buffer = editor.buffer(URI);
        if buffer.answers > answers.len() {
            answers.push(messages(buffer.diagnostics.as_ref().unwrap()));
        }
        buffer.idle.then_some(())
    });
    answers
}

fn messages(diagnostics: &[Value]) -> Vec<String> {
    let missing = diagnostics.iter().filter(|it| it["code"] == "missing-is-a");
    missing.map(|it| it["message"].as_str().unwrap().to_owned()).collect()
}

fn settled(text: &str) -> Editor {
    let mut editor = open(text);
    editor.final_diagnostics(URI);
    editor
}

#[track_caller]
fn assert_as_fresh(editor: &mut Editor) {
    let mut fresh = open(&text(editor));
    assert_eq!(editor.final_diagnostics(URI), fresh.final_diagnostics(URI));
    let [ours, theirs] = [editor, &mut fresh].map(|it| view(it, "alc/overview", json!({})));
    assert_eq!(ours["missing"], theirs["missing"]);
    assert!(list(&ours["missing"]).iter().all(|it| it["complete"] == true), "{ours:#}");
}

#[test]
fn the_last_answer_has_the_relations_that_work_by_applying_twice() {
    let mut editor = open(&large(CORE));
    assert_eq!(answers(&mut editor).len(), 2);
    let actions = |editor: &mut Editor| {
        let overview = view(editor, "alc/overview", json!({}));
        let missing = &overview["missing"][1];
        assert_eq!(missing["complete"], true);
        let mut titles =
            Vec::from_iter(strings(&missing["actions"], "title").into_iter().map(String::from));
        titles.sort();
        titles
    };
    let found = actions(&mut editor);
    assert!(found.iter().any(|title| title == "S ⊑ N"), "{found:?}");
    assert!(actions(&mut settled(CORE)).iter().all(|title| found.contains(title)), "{found:?}");
}

#[test]
fn earlier_suggestions_come_first_and_then_what_the_edit_made_possible() {
    // The second search is long, and an axiom about S voids what it has ruled out.
    let mut editor = settled(&large(&format!("{CORE}Far0 ⊑ T\n")));
    editor.edit(URI, &[(0..0, &format!("{OPENING}S ⊑ Other\n"))]);
    let answers = answers(&mut editor);
    let is_new = |answer: &Vec<String>| answer[0].contains("P ⊑ X") || answer[0].contains("⊑ C");
    assert!(answers[0][0].contains("P ⊑ Q") && !is_new(&answers[0]), "{answers:#?}");
    // The last answer names other fixes too, so its actions tell whether it has the new repair.
    assert!(answers.len() == 3 && is_new(&answers[1]), "{answers:#?}");
    let overview = view(&mut editor, "alc/overview", json!({}));
    assert!(strings(&overview["missing"][0]["actions"], "title").contains(&"P ⊑ X"), "{overview}");
    assert_as_fresh(&mut editor);
}

#[test]
fn a_search_that_takes_over_is_complete_in_one_step() {
    let mut editor = settled(&large(CORE));
    editor.edit(URI, &[(0..0, OPENING)]);
    assert_eq!(answers(&mut editor).len(), 2);
    assert_as_fresh(&mut editor);
}

#[test]
fn no_answer_keeps_a_suggestion_that_the_edit_has_ruled_out() {
    let mut editor = settled(&large(CORE));
    editor.edit(URI, &[(0..0, "disjoint P, Q\n")]);
    let answers = answers(&mut editor);
    assert!(
        !answers.is_empty() && answers.iter().all(|it| !it[0].contains("P ⊑ Q")),
        "{answers:#?}"
    );
    assert_as_fresh(&mut editor);
}

#[test]
fn a_comment_keeps_the_final_answer() {
    let mut editor = settled(&large(CORE));
    let before = messages(&editor.final_diagnostics(URI));
    editor.edit(URI, &[(0..0, "# a remark\n")]);
    assert_eq!(answers(&mut editor), [before]);
}

#[test]
fn edits_between_the_steps_end_in_the_answer_of_a_fresh_server() {
    let mut editor = open(&large(CORE));
    for line in [OPENING, "# a remark\n", "Far7 ⊑ Q\n", "# @wrong P ⊑ X\n", "# another\n"] {
        editor.diagnostics(URI);
        editor.edit(URI, &[(0..0, line)]);
    }
    assert_as_fresh(&mut editor);
}
