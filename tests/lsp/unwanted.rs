//! Wrong relations and empty concepts in an editor.

use serde_json::json;

use crate::support::*;

const CHAIN: &str = "A ⊑ B\nB ⊑ C\nOther ⊑ C\n# @wrong A ⊑ C\n";

#[test]
fn a_verdict_narrows_the_quick_fixes_and_the_last_one_clears_the_error() {
    let mut editor = open(CHAIN);
    assert_eq!(flagged(&mut editor, "wrong-is-a").len(), 1);
    let actions = ask_at(&mut editor, "codeAction", "@wrong");
    titled(&actions, &["Remove A ⊑ B"]);
    editor.run(&titled(&actions, &["Mark A ⊑ B as correct"]));
    assert_eq!(flagged(&mut editor, "wrong-is-a").len(), 1);
    let left = ask_at(&mut editor, "codeAction", "@wrong");
    assert!(strings(&left, "title").iter().all(|it| !it.contains("Remove A ⊑ B")), "{left}");
    editor.run(&titled(&left, &["Remove B ⊑ C"]));
    assert!(flagged(&mut editor, "wrong-is-a").is_empty());
}

#[test]
fn a_responsible_line_offers_its_own_fix() {
    let mut editor = open(CHAIN);
    editor.diagnostics(URI);
    let actions = ask_at(&mut editor, "codeAction", "B ⊑ C");
    titled(&actions, &["Remove B ⊑ C"]);
    titled(&actions, &["Mark B ⊑ C as wrong"]);
    assert!(strings(&actions, "title").iter().all(|it| !it.contains("Remove A ⊑ B")), "{actions}");
    let elsewhere = ask_at(&mut editor, "codeAction", "Other");
    assert!(!strings(&elsewhere, "kind").contains(&"quickfix"), "{elsewhere}");
}

#[test]
fn a_root_is_in_the_overview_and_has_a_menu() {
    let mut editor = open(include_str!("../cases/unwanted/one-culprit.alc"));
    assert_eq!(flagged(&mut editor, "unsatisfiable"), ["Mill ⊑ Building ⊓ Activity"]);
    let root = view(&mut editor, "alc/overview", json!({}))["unwanted"][0].take();
    assert_eq!((&root["sub"], &root["sup"]), (&json!("Mill"), &json!("⊥")));
    let menu = json!({"menu": {"menu": "unwanted", "relation": relation("Mill", "⊥")}});
    titled(&view(&mut editor, "alc/choices", menu)["choices"], &["Remove Mill ⊑ Activity"]);
    execute(&mut editor, "alc.fix", json!({"id": root["ranked"][0]["id"]})).unwrap();
    assert!(flagged(&mut editor, "unsatisfiable").is_empty());
}
