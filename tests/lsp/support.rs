//! What the tests share: inputs, and short ways to ask the server.

use std::path::Path;

use alc_test_client::{Editor, capabilities};
use serde_json::{Value, json};

pub(crate) const URI: &str = "file:///ontologies/test.alc";
pub(crate) const PIZZA: &str = include_str!("../../examples/pizza.alc");
/// `𝔸` is what tells UTF-16 from UTF-32.
pub(crate) const SMALL: &str = "𝔸 ⊑ Top\nB ⊑ Top\n# @missing 𝔸 ⊑ B\n";

pub(crate) const CANCELLED: i64 = -32800;
pub(crate) const CONTENT_MODIFIED: i64 = -32801;
pub(crate) const REFUSED: i64 = -32803;

pub(crate) fn alc() -> &'static Path {
    Path::new(env!("CARGO_BIN_EXE_alc"))
}

pub(crate) fn open(text: &str) -> Editor {
    open_with(text, json!({}))
}

pub(crate) fn open_with(text: &str, settings: Value) -> Editor {
    let initialize = json!({"capabilities": capabilities(), "initializationOptions": settings});
    let mut editor = Editor::start_with(alc(), initialize);
    editor.open(URI, text);
    editor
}

/// A question that no tableau answers in our lifetime, under a budget that outlasts the test.
pub(crate) fn open_hard(more: &str) -> Editor {
    open_with(&(alc_test_client::pigeonhole(16) + more), json!({"timeout": 3600}))
}

pub(crate) fn text(editor: &Editor) -> String {
    editor.buffer(URI).text.to_string()
}

pub(crate) fn replace(editor: &mut Editor, old: &str, new: &str) {
    editor.edit(URI, &[(editor.buffer(URI).find(old), new)]);
}

/// The parameters of a request at the start of `needle`.
pub(crate) fn at(editor: &Editor, needle: &str) -> Value {
    editor.place(URI, editor.buffer(URI).find(needle).start)
}

/// The result of `textDocument/METHOD` at the start of `needle`.
pub(crate) fn ask_at(editor: &mut Editor, method: &str, needle: &str) -> Value {
    editor.request(&format!("textDocument/{method}"), at(editor, needle))
}

pub(crate) fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
}

pub(crate) fn strings<'a>(items: &'a Value, key: &str) -> Vec<&'a str> {
    list(items).iter().map(|item| item[key].as_str().unwrap()).collect()
}

/// The first action, command or choice whose title holds all these words.
#[track_caller]
pub(crate) fn titled(items: &Value, words: &[&str]) -> Value {
    let titles = strings(items, "title");
    let index = titles.iter().position(|title| words.iter().all(|word| title.contains(word)));
    items[index.unwrap_or_else(|| panic!("no {words:?} among {titles:#?}"))].clone()
}

/// The texts under the diagnostics with this code, once reasoning has ended.
pub(crate) fn flagged(editor: &mut Editor, code: &str) -> Vec<String> {
    let diagnostics = editor.diagnostics(URI);
    let found = diagnostics.iter().filter(|it| it["code"] == code);
    found.map(|it| editor.buffer(URI).slice(&it["range"])).collect()
}

pub(crate) fn relation(sub: &str, sup: &str) -> Value {
    json!({"sub": sub, "sup": sup})
}

/// A custom request about the test's document.
pub(crate) fn view(editor: &mut Editor, method: &str, mut params: Value) -> Value {
    params["uri"] = json!(URI);
    editor.request(method, params)
}

pub(crate) fn execute(
    editor: &mut Editor,
    command: &str,
    mut fields: Value,
) -> Result<Value, Value> {
    fields["uri"] = json!(URI);
    editor
        .try_request("workspace/executeCommand", json!({"command": command, "arguments": [fields]}))
}

#[track_caller]
pub(crate) fn error_code(reply: Result<Value, Value>) -> i64 {
    reply.expect_err("the request fails")["code"].as_i64().unwrap()
}
