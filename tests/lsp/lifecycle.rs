//! Starting, ending, and messages that break the rules.

use alc_test_client::{Connection, Editor};
use serde_json::{Value, json};

use crate::support::*;

fn start() -> Editor {
    Editor::start(alc())
}

#[test]
fn exit_after_shutdown_ends_the_process_while_its_input_is_open() {
    let mut editor = open_hard("");
    assert_eq!(editor.request("shutdown", Value::Null), Value::Null);
    assert_eq!(error_code(editor.try_request("alc/overview", json!({"uri": URI}))), -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.connection.exit_status(), Some(0));
}

#[test]
fn exit_without_shutdown_is_status_1() {
    let mut editor = start();
    editor.notify("exit", Value::Null);
    assert_eq!(editor.connection.exit_status(), Some(1));
}

#[test]
fn the_end_of_input_answers_what_waits_and_ends_the_process() {
    let mut editor = open_hard("");
    let id = editor.ask("alc/overview", json!({"uri": URI}));
    editor.answers = false;
    editor.connection.close_input();
    assert_eq!(error_code(editor.reply(id)), CANCELLED);
    assert_eq!(editor.connection.exit_status(), Some(1));
}

#[cfg(unix)]
#[test]
fn the_death_of_the_client_ends_the_process() {
    let mut client = Connection::spawn(alc());
    let initialize = json!({"processId": client.process_id(), "capabilities": {}});
    let mut editor = Editor::start_with(alc(), initialize);
    // By this reply the server has begun to watch.
    editor.request("workspace/symbol", json!({"query": ""}));
    client.close_input();
    client.exit_status();
    assert_eq!(editor.connection.exit_status(), Some(1));
}

#[test]
fn a_request_before_initialize_is_refused_and_initialize_needs_no_pause() {
    let mut server = Connection::spawn(alc());
    server.send_frame(r#"{"jsonrpc":"2.0","id":"early","method":"shutdown"}"#);
    server.send_frame(r#"{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"rootUri":""}}"#);
    server.send_frame(r#"{"jsonrpc":"2.0","id":2,"method":"shutdown"}"#);
    let [early, initialize, shutdown] = [(); 3].map(|()| server.receive().unwrap());
    assert_eq!((&early["id"], &early["error"]["code"]), (&json!("early"), &json!(-32002)));
    assert_eq!(initialize["result"]["serverInfo"]["name"], "alc");
    assert_eq!(shutdown, json!({"jsonrpc": "2.0", "id": 2, "result": null}));
}

#[test]
fn unknown_methods_and_bad_parameters_get_their_errors() {
    let mut editor = open(SMALL);
    editor.notify("no/such", json!({}));
    editor.notify("$/noSuch", json!({}));
    editor.notify("$/cancelRequest", json!({"id": 999}));
    for method in ["no/such", "$/noSuch", "textDocument/declaration"] {
        assert_eq!(error_code(editor.try_request(method, at(&editor, "B"))), -32601, "{method}");
    }
    for params in [json!({}), json!([1]), Value::Null] {
        assert_eq!(error_code(editor.try_request("textDocument/codeAction", params)), -32602);
    }
    assert_eq!(error_code(execute(&mut editor, "alc.noSuch", json!({}))), -32602);
    let unmarked = json!({"relation": relation("𝔸", "B")});
    assert_eq!(error_code(execute(&mut editor, "alc.mark", unmarked)), -32602);
    let closed = json!({"uri": "file:///closed.alc"});
    assert_eq!(error_code(editor.try_request("alc/overview", closed)), REFUSED);
}

#[test]
fn a_malformed_frame_gets_an_error_and_costs_nothing_else() {
    let framed = |body: &str| format!("Content-Length: {}\r\n\r\n{body}", body.len());
    let mut editor = start();
    for (bytes, code) in [
        (framed("{\"jsonrpc\":"), -32700),
        (framed(""), -32700),
        (framed(&"[".repeat(100_000)), -32700),
        (framed("[1, 2]"), -32600),
        (framed(r#"{"jsonrpc":"2.0","id":{},"method":"shutdown"}"#), -32600),
        ("Content-Length: 3\r\n\r\n{\"too\":\"short\"}".into(), -32700),
        ("Content-Length: 99999999999\r\n\r\n{}".into(), -32700),
        ("no header\r\n\r\n".into(), -32700),
    ] {
        editor.connection.send_bytes(bytes.as_bytes());
        let reply = editor.wait_for(|editor| editor.unhandled.pop());
        assert_eq!((&reply["id"], &reply["error"]["code"]), (&Value::Null, &json!(code)));
    }
    editor.open(URI, SMALL);
    assert_eq!(flagged(&mut editor, "missing-is-a").len(), 1);
}
