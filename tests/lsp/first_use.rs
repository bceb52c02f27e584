//! What somebody meets who is new to the editor.

use alc_test_client::{Editor, capabilities};
use serde_json::{Value, json};

use crate::support::{PIZZA, URI, alc, ask_at, execute, list, open, strings, text, titled, view};

fn completions_at_end(source: &str) -> (Editor, Value) {
    let mut editor = open(source);
    let found = editor.request("textDocument/completion", editor.place(URI, source.len()));
    (editor, found["items"].clone())
}

#[test]
fn completion_goes_on_after_a_space_and_offers_nothing_that_is_there() {
    let (editor, items) =
        completions_at_end("'increased permeability' ⊑ Quality\nLeak ⊑ increased per");
    assert_eq!(items[0]["textEdit"]["newText"], "'increased permeability'");
    assert_eq!(editor.buffer(URI).slice(&items[0]["textEdit"]["range"]), "increased per");
    let (_, items) = completions_at_end("'increased size' ⊑ Quality\nLeak ⊑ increased s");
    assert_eq!(strings(&items, "label"), ["increased size"]);
    assert_eq!(completions_at_end("Mammal ⊑ Animal\nCow ⊑ Mammal").1, json!([]));
    assert_eq!(strings(&completions_at_end("A ⊑ B\n# miss").1, "label"), ["@missing"]);
}

#[test]
fn reporting_a_missing_parent_takes_the_cursor_to_where_it_is_typed() {
    let mut capabilities = capabilities();
    capabilities["window"]["showDocument"] = json!({"support": true});
    let mut editor = Editor::start_with(alc(), json!({"capabilities": capabilities}));
    editor.open(URI, "𝔸 ⊑ B\n");
    let action = titled(&ask_at(&mut editor, "codeAction", "𝔸"), &["Report a missing parent"]);
    editor.answers = false;
    editor.run(&action);
    let shown = editor.take("window/showDocument");
    assert_eq!(
        editor.buffer(URI).bytes(&shown["params"]["selection"]).start,
        text(&editor).len() - 1
    );
}

#[test]
fn repair_all_takes_the_first_entry_and_then_has_nothing_to_do() {
    let source = "Ham ⊑ Food\nMeat ⊑ Food\nMeaty ⊑ Dish ⊓ ∃has.Meat\nToast ⊑ Dish ⊓ ∃has.Ham\n# @missing Toast ⊑ Meaty\n";
    let (mut by_hand, mut at_once) = (open(source), open(source));
    let first = ask_at(&mut by_hand, "codeAction", "@missing")[0].take();
    by_hand.run(&first);
    execute(&mut at_once, "alc.repairAll", json!({})).unwrap();
    assert_eq!(text(&at_once), text(&by_hand));
    let again = execute(&mut at_once, "alc.repairAll", json!({})).unwrap();
    assert_eq!(again, json!({"applied": false, "message": "Nothing is missing."}));
}

#[test]
fn each_entry_that_repairs_everything_says_so() {
    let mut editor =
        open("A ⊑ P\nB ⊑ P\nQ ⊑ R\nP ⊑ T\nR ⊑ T\n# @missing A ⊑ R\n# @missing B ⊑ R\n");
    let actions = ask_at(&mut editor, "codeAction", "@missing");
    for title in strings(&actions, "title").into_iter().filter(|it| it.starts_with("Add ")) {
        let covers_both = title.contains("P ⊑") || title.contains("B ⊑");
        assert_eq!(title.contains("repairs all"), covers_both, "{title}");
    }
    titled(&actions, &["Add P ⊑ R", "repairs all"]);
}

#[test]
fn the_hover_leaves_the_warning_to_the_editor_and_gives_the_reason_first() {
    let mut editor = open(PIZZA);
    let missing = &view(&mut editor, "alc/overview", json!({}))["missing"][0];
    let reasons = view(&mut editor, "alc/explain", json!({"relation": missing}));
    let at = editor.buffer(URI).bytes(&missing["range"]).end - 1;
    let hover = editor.request("textDocument/hover", editor.place(URI, at));
    let hover = hover["contents"]["value"].as_str().unwrap();
    assert!(
        hover.starts_with(&format!("**{}", strings(&reasons["sections"], "title")[0])),
        "{hover}"
    );
    assert!(hover.contains("Likeliest repairs") && !list(&missing["ranked"]).is_empty());
}
