//! The features that an editor knows of any language.

use alc_test_client::Editor;
use serde_json::{Value, json};

use crate::support::*;

const TEXT: &str = "\
concept 'heart 𝔸' <http://example.org/heart>
'heart 𝔸' ⊑ Organ ⊓ ∃partOf.Body
BodyPart ≐ ∃partOf.Body
# @missing 'heart 𝔸' ⊑ Body
";

fn lines(items: &Value) -> Vec<u64> {
    list(items).iter().map(|it| it["range"]["start"]["line"].as_u64().unwrap()).collect()
}

/// Types at the end of the text, accepts the first completion, and gives the last line.
fn complete(typed: &str) -> String {
    let mut editor = open(&format!("{TEXT}{typed}"));
    let found =
        editor.request("textDocument/completion", editor.place(URI, TEXT.len() + typed.len()));
    editor.apply_text_edits(URI, &json!([found["items"][0]["textEdit"]]));
    text(&editor)[TEXT.len()..].trim_end().into()
}

#[test]
fn completion_inserts_quoted_names_roles_tags_and_symbols() {
    assert_eq!(complete("𝔹 ⊑ hea"), "𝔹 ⊑ 'heart 𝔸'");
    assert!(complete("𝔹 ⊑ ∃p").starts_with("𝔹 ⊑ ∃partOf"));
    assert_eq!(complete("# @mis"), "# @missing");
    assert_eq!(complete(r"𝔹 \sqsub"), "𝔹 ⊑");
}

#[test]
fn a_hover_shows_the_iri_and_the_inferred_parents() {
    let mut editor = open(TEXT);
    editor.diagnostics(URI);
    let hover = ask_at(&mut editor, "hover", "heart 𝔸' ⊑ O");
    assert_eq!(editor.buffer(URI).slice(&hover["range"]), "'heart 𝔸'");
    let markdown = hover["contents"]["value"].as_str().unwrap();
    assert!(markdown.contains("example") && markdown.contains("BodyPart"), "{markdown}");
}

#[test]
fn navigation_and_renaming_include_annotations() {
    let mut editor = open(TEXT);
    assert_eq!(lines(&ask_at(&mut editor, "definition", "heart 𝔸' ⊑ Body")), [1]);
    assert_eq!(lines(&ask_at(&mut editor, "references", "heart")), [0, 1, 3]);
    assert_eq!(lines(&ask_at(&mut editor, "documentHighlight", "partOf")), [1, 2]);
    assert_eq!(ask_at(&mut editor, "prepareRename", "heart")["placeholder"], "heart 𝔸");

    let mut rename = at(&editor, "heart");
    rename["newName"] = json!("Organ");
    assert_eq!(error_code(editor.try_request("textDocument/rename", rename.clone())), REFUSED);
    rename["newName"] = json!("Heart");
    let edit = editor.request("textDocument/rename", rename);
    assert!(editor.apply(&edit));
    assert_eq!(text(&editor), TEXT.replace("'heart 𝔸'", "Heart"));
}

#[test]
fn symbols_are_listed_and_found() {
    let mut editor = open(TEXT);
    let symbols = ask_at(&mut editor, "documentSymbol", "concept");
    let heart = list(&symbols).iter().find(|it| it["name"] == "heart 𝔸").unwrap();
    assert_eq!(editor.buffer(URI).slice(&heart["selectionRange"]), "'heart 𝔸'");
    let found = editor.request("workspace/symbol", json!({"query": "bodyp"}));
    assert_eq!(
        (strings(&found, "name")[0], &found[0]["location"]["uri"]),
        ("BodyPart", &json!(URI))
    );
}

#[test]
fn the_type_hierarchy_is_the_inferred_one() {
    let mut editor = open(TEXT);
    assert_eq!(editor.offered["typeHierarchyProvider"], true);
    let heart = ask_at(&mut editor, "prepareTypeHierarchy", "heart");
    let above = editor.request("typeHierarchy/supertypes", json!({"item": heart[0]}));
    assert_eq!(strings(&above, "name"), ["BodyPart", "Organ"]);
    assert_eq!(editor.request("typeHierarchy/subtypes", json!({"item": above[0]})), heart);
}

/// Each token as its text and its type.
fn tokens(editor: &mut Editor, method: &str, params: Value) -> Vec<String> {
    let data: Vec<u64> =
        serde_json::from_value(editor.request(method, params)["data"].take()).unwrap();
    let types = &editor.offered["semanticTokensProvider"]["legend"]["tokenTypes"];
    let (mut line, mut start) = (0, 0);
    let tokens = data.chunks(5).map(|token| {
        line += token[0];
        start = if token[0] == 0 { start + token[1] } else { token[1] };
        let [from, to] = [start, start + token[2]].map(|it| json!({"line": line, "character": it}));
        let text = editor.buffer(URI).slice(&json!({"start": from, "end": to}));
        format!("{text} {}", types[token[3] as usize].as_str().unwrap())
    });
    tokens.filter(|token| !token.ends_with("operator")).collect()
}

#[test]
fn semantic_tokens_tell_concepts_from_roles() {
    let mut editor = open("𝔸 ⊑ ∃r.B\r\n\r\n  C ⊑ s some 𝔸\rD ⊑ E");
    let place = at(&editor, "C");
    let all = tokens(&mut editor, "textDocument/semanticTokens/full", place.clone());
    let names: Vec<_> = all.iter().filter(|it| !it.starts_with("some")).cloned().collect();
    let expected = "𝔸 class, r property, B class, C class, s property, 𝔸 class, D class, E class";
    assert_eq!(names.join(", "), expected);
    let part = tokens(&mut editor, "textDocument/semanticTokens/range", place);
    assert!(all.windows(part.len()).any(|it| it == part) && part.contains(&"s property".into()));
}

#[test]
fn a_long_statement_folds() {
    let folds = ask_at(&mut open(PIZZA), "foldingRange", "#");
    assert!(list(&folds).contains(&json!({"startLine": 15, "endLine": 17})), "{folds}");
}

#[test]
fn formatting_keeps_comments_and_follows_the_setting() {
    let mut editor = open_with("𝔸⊑B  ⊓C # stays\n", json!({"format": {"style": "ascii"}}));
    let options = json!({"tabSize": 4, "insertSpaces": true});
    let edits = editor.request(
        "textDocument/formatting",
        json!({"textDocument": {"uri": URI}, "options": options}),
    );
    editor.apply_text_edits(URI, &edits);
    assert_eq!(text(&editor), "𝔸 SubClassOf B and C # stays\n");
}

#[test]
fn a_code_action_starts_a_missing_annotation() {
    let mut editor = open(TEXT);
    let actions = ask_at(&mut editor, "codeAction", "BodyPart");
    editor.run(&titled(&actions, &["missing parent"]));
    assert!(text(&editor).contains("# @missing BodyPart ⊑"));
}
