//! Diagnostics and their quick fixes.

use serde_json::{Value, json};

use crate::support::*;

#[test]
fn a_warning_names_its_repairs_and_the_first_quick_fix_clears_it() {
    let mut editor = open(PIZZA);
    let diagnostics = editor.diagnostics(URI);
    let warning = diagnostics.iter().find(|it| it["code"] == "missing-is-a").unwrap();
    assert_eq!((&warning["severity"], &warning["source"]), (&json!(2), &json!("alc")));
    assert!(warning["message"].as_str().unwrap().contains("ParmaHamTopping ⊑"));
    assert_eq!(warning["relatedInformation"][0]["location"]["uri"], URI);

    let mut place = at(&editor, "@missing MyPizza");
    place["context"] = json!({"diagnostics": [warning], "only": ["quickfix"]});
    let actions = editor.request("textDocument/codeAction", place);
    assert!(list(&actions).len() <= 8);
    assert!(strings(&actions, "kind").iter().all(|&kind| kind == "quickfix"));
    assert_eq!(
        (&actions[0]["isPreferred"], &actions[0]["diagnostics"]),
        (&json!(true), &json!([warning]))
    );
    titled(&actions, &["MyPizza ⊑ FishyMeatyPizza"]);

    editor.run(&actions[0]);
    assert!(flagged(&mut editor, "missing-is-a").iter().all(|it| !it.contains("MyPizza")));
    editor.undo(URI);
    assert_eq!((text(&editor), editor.diagnostics(URI)), (PIZZA.into(), diagnostics));
}

#[test]
fn the_repair_site_offers_the_same_fix() {
    let mut editor = open(SMALL);
    let [site] = &flagged(&mut editor, "repair-site")[..] else { panic!("one hint") };
    let at_site = ask_at(&mut editor, "codeAction", site);
    assert_eq!(at_site[0]["edit"], ask_at(&mut editor, "codeAction", "@missing")[0]["edit"]);
}

#[test]
fn reasoning_goes_on_beside_a_syntax_error() {
    let mut editor = open(&format!("Broken ⊑ ∃)\n{SMALL}"));
    assert_eq!(flagged(&mut editor, "syntax"), [")"]);
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
}

#[test]
fn errors_point_at_the_responsible_statements() {
    for (code, text, responsible) in [
        ("conflict", "A ⊑ ¬B\n# @missing A ⊑ B", "A ⊑ ¬B"),
        ("unsatisfiable", "A ⊑ B ⊓ C\nB ⊑ ¬C", "B ⊑ ¬C"),
        ("wrong-is-a", "A ⊑ B\nB ⊑ C\n# @wrong A ⊑ C", "B ⊑ C"),
    ] {
        let mut editor = open(text);
        let diagnostics = editor.diagnostics(URI);
        let error = diagnostics.iter().find(|it| it["code"] == code).expect(code);
        assert_eq!(error["severity"], 1);
        let related = list(&error["relatedInformation"]).iter();
        let mut related = related.map(|it| editor.buffer(URI).slice(&it["location"]["range"]));
        assert!(related.any(|it| it == responsible), "{error}");
    }
}

#[test]
fn a_misspelt_name_is_mended() {
    let mut editor = open(&PIZZA.replace("@missing MyPizza", "@missing MyPiza"));
    assert_eq!(flagged(&mut editor, "unknown-name"), ["MyPiza"]);
    let actions = ask_at(&mut editor, "codeAction", "MyPiza ");
    editor.run(&titled(&actions, &["MyPizza"]));
    assert_eq!(text(&editor), PIZZA);
}

#[test]
fn one_action_repairs_all_missing_relations() {
    let mut editor = open(PIZZA);
    execute(&mut editor, "alc.repairAll", json!({})).unwrap();
    assert_eq!((editor.diagnostics(URI), editor.buffer(URI).version), (Vec::<Value>::new(), 2));
}

#[test]
fn a_kept_concept_is_never_changed() {
    let mut editor = open_with(PIZZA, json!({"keep": ["AnchoviesTopping"]}));
    let actions = ask_at(&mut editor, "codeAction", "@missing MyFrutti");
    assert!(strings(&actions, "title").iter().all(|title| !title.contains("AnchoviesTopping ⊑")));
    titled(&actions, &["MyFruttiDiMare ⊑ NonVegetarianPizza"]);
}

#[test]
fn an_other_fix_is_listed_previewed_applied_and_revoked() {
    let original = include_str!("../cases/reported/transitivity.alc");
    let mut editor = open(original);
    let missing = view(&mut editor, "alc/overview", json!({}))["missing"][0].take();
    let fix = list(&missing["fixes"]).iter().find(|it| it["kind"] == "transitive").unwrap();
    let actions = ask_at(&mut editor, "codeAction", "@missing");
    titled(&actions, &[fix["title"].as_str().unwrap()]);
    let preview = view(&mut editor, "alc/preview", json!({"fix": fix["id"]}));
    assert!(preview["gainedCount"].as_u64() > Some(0));

    execute(&mut editor, "alc.fix", json!({"id": fix["id"]})).unwrap();
    let overview = view(&mut editor, "alc/overview", json!({}));
    assert_eq!(overview["missing"][0]["status"], "entailed");
    execute(&mut editor, "alc.revoke", json!({"records": [overview["records"][0]["id"]]})).unwrap();
    assert_eq!(text(&editor), original);
}
