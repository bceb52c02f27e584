//! Clients that can do little, or answer late or never.

use alc_test_client::{Editor, capabilities};
use serde_json::{Value, json};

use crate::support::*;

fn open_as(capabilities: Value) -> Editor {
    let mut editor = Editor::start_with(alc(), json!({"capabilities": capabilities}));
    editor.open(URI, SMALL);
    editor
}

fn repair_call() -> Value {
    json!({"command": "alc.repair", "arguments": [{"uri": URI, "relations": [relation("𝔸", "B")]}]})
}

#[test]
fn a_client_with_no_optional_capabilities_can_repair() {
    let mut editor = open_as(json!({}));
    let warning = editor.wait_for(|editor| {
        editor.buffer(URI).diagnostics.clone()?.into_iter().find(|it| it["code"] == "missing-is-a")
    });
    assert_eq!(warning.get("relatedInformation"), None);
    assert_eq!(ask_at(&mut editor, "hover", "@missing")["contents"]["kind"], "plaintext");
    let actions = ask_at(&mut editor, "codeAction", "@missing");
    assert!(list(&actions).iter().all(|it| it["command"].is_string()), "{actions}");
    editor.run(&actions[0]);
    assert!(text(&editor).starts_with("𝔸 ⊑ B ⊓ Top\n"));
    editor.wait_for(|editor| editor.buffer(URI).diagnostics.clone().filter(Vec::is_empty));
    assert_eq!(editor.unhandled, [] as [Value; 0]);
}

#[test]
fn a_fix_never_lands_on_a_later_version() {
    let mut editor = open(SMALL);
    let fix = ask_at(&mut editor, "codeAction", "@missing")[0].take();
    replace(&mut editor, "𝔸", "# moved\n𝔸");
    assert!(!editor.apply(&fix["edit"]));

    let mut unversioned = capabilities();
    unversioned["workspace"]["workspaceEdit"] = json!({});
    let mut editor = open_as(unversioned);
    let fix = ask_at(&mut editor, "codeAction", "@missing")[0].take();
    assert_eq!(fix.get("edit"), None);
    replace(&mut editor, "𝔸", "# moved\n𝔸");
    let reply = editor.try_request("workspace/executeCommand", fix["command"].clone());
    assert_eq!(error_code(reply), CONTENT_MODIFIED);
    assert_eq!(text(&editor), format!("# moved\n{SMALL}"));
}

#[test]
fn a_client_that_never_answers_blocks_nothing_and_a_late_answer_does_no_harm() {
    let mut editor = open(SMALL);
    editor.answers = false;
    let ids = [(); 10].map(|()| editor.ask("workspace/executeCommand", repair_call()));
    let requests = ids.map(|_| editor.take("workspace/applyEdit"));
    editor.notify("$/cancelRequest", json!({"id": ids[0]}));
    assert!(ask_at(&mut editor, "hover", "@missing").is_object());
    assert_eq!(error_code(editor.reply(ids[0])), CANCELLED);
    for &id in &ids[1..] {
        assert_eq!(editor.reply(id), Ok(json!({"applied": null})));
    }
    for request in requests.iter().chain(&requests) {
        editor.answer(request, json!({"applied": false}));
    }
    editor.answers = true;
    assert_eq!(editor.request("workspace/executeCommand", repair_call()), json!({"applied": true}));
}

#[test]
fn settings_are_fetched_from_a_client_that_only_says_they_changed() {
    let mut pulling = capabilities();
    pulling["workspace"]["configuration"] = json!(true);
    pulling["workspace"]["codeLens"] = json!({"refreshSupport": true});
    let mut editor = open_as(pulling);
    editor.answers = false;
    editor.notify("workspace/didChangeConfiguration", json!({"settings": null}));
    let request = editor.take("workspace/configuration");
    assert_eq!(list(&ask_at(&mut editor, "codeLens", "𝔸")).len(), 1);
    editor.answer(&request, json!([{"hints": {"status": "off"}}]));
    editor.take("workspace/codeLens/refresh");
    assert_eq!(ask_at(&mut editor, "codeLens", "𝔸"), json!([]));
}

#[test]
fn settings_that_are_fetched_late_do_not_replace_newer_ones() {
    let mut editor = open_as(json!({"workspace": {"configuration": true}}));
    editor.answers = false;
    let [older, newer] = [(); 2].map(|()| {
        editor.notify("workspace/didChangeConfiguration", json!({"settings": null}));
        editor.take("workspace/configuration")
    });
    // The warning about `limit` tells that these settings have been read.
    editor.answer(&newer, json!([{"hints": {"status": "off"}, "limit": "x"}]));
    editor.take("window/showMessage");
    editor.answer(&older, json!([{"hints": {"status": "lens"}}]));
    for _ in 0..10 {
        assert_eq!(ask_at(&mut editor, "codeLens", "𝔸"), json!([]));
    }
}

#[test]
fn values_from_a_later_protocol_cost_only_themselves() {
    let mut later = capabilities();
    later["textDocument"]["hover"]["contentFormat"] = json!(["asciidoc", "markdown"]);
    later["workspace"]["workspaceEdit"]["resourceOperations"] = json!(["copy"]);
    later["workspace"]["workspaceEdit"]["failureHandling"] = json!("retry");
    let initialize = json!({"capabilities": later, "trace": "compact", "processId": -1});
    let mut editor = Editor::start_with(alc(), initialize);
    editor.open(URI, SMALL);
    assert_eq!(ask_at(&mut editor, "hover", "@missing")["contents"]["kind"], "markdown");
    let mut place = at(&editor, "@missing");
    let foreign = json!({"range": place["range"], "message": {"kind": "markdown", "value": "x"}});
    place["context"]["diagnostics"] = json!([foreign]);
    titled(&editor.request("textDocument/codeAction", place), &["𝔸 ⊑ B"]);
}

#[test]
fn only_a_client_that_prepares_a_rename_is_offered_that() {
    assert_eq!(open_as(json!({})).offered["renameProvider"], true);
    assert_eq!(open(SMALL).offered["renameProvider"], json!({"prepareProvider": true}));
}
