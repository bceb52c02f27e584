//! What an editor does: keep buffers in step, ask, and apply the edits that it is given.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::Path;

use serde_json::{Value, json};

use crate::{Buffer, Connection};

/// The capabilities of a modern editor.
pub fn capabilities() -> Value {
    json!({
        "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}},
        "window": {"workDoneProgress": true},
        "textDocument": {
            "codeAction": {
                "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix", "refactor"]}},
                "isPreferredSupport": true,
            },
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
            "rename": {"prepareSupport": true},
            "hover": {"contentFormat": ["markdown"]},
            "publishDiagnostics": {"relatedInformation": true, "versionSupport": true},
        },
        "experimental": {"alcChanged": true},
    })
}

pub struct Editor {
    pub connection: Connection,
    /// The server's capabilities.
    pub offered: Value,
    /// Whether the server's requests are answered. `window/showMessageRequest` never is.
    pub answers: bool,
    /// What the server sent that was neither a reply, nor diagnostics of an open buffer, nor answered.
    pub unhandled: Vec<Value>,
    /// The document and version of each edit that the server has asked for.
    pub edited: Vec<Value>,
    buffers: HashMap<String, Buffer>,
    last_id: u64,
    awaited: HashSet<u64>,
    replies: HashMap<u64, Result<Value, Value>>,
}

impl Editor {
    pub fn start(alc: &Path) -> Editor {
        Editor::start_with(alc, json!({"capabilities": capabilities()}))
    }

    pub fn start_with(alc: &Path, initialize: Value) -> Editor {
        let mut editor = Editor {
            connection: Connection::spawn(alc),
            offered: Value::Null,
            answers: true,
            unhandled: Vec::new(),
            edited: Vec::new(),
            buffers: HashMap::new(),
            last_id: 0,
            awaited: HashSet::new(),
            replies: HashMap::new(),
        };
        editor.offered = editor.request("initialize", initialize)["capabilities"].take();
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({"method": method, "params": params}));
    }

    /// Sends all that `act` sends in one write. It must wait for nothing.
    pub fn burst<T>(&mut self, act: impl FnOnce(&mut Editor) -> T) -> T {
        self.connection.held = Some(Vec::new());
        let result = act(self);
        let bytes = self.connection.held.take().expect("bursts do not nest");
        self.connection.send_bytes(&bytes);
        result
    }

    /// Sends a request without waiting, and gives its id.
    pub fn ask(&mut self, method: &str, params: Value) -> u64 {
        self.last_id += 1;
        self.awaited.insert(self.last_id);
        self.send(json!({"id": self.last_id, "method": method, "params": params}));
        self.last_id
    }

    /// Waits for the result or the error of a request.
    pub fn reply(&mut self, id: u64) -> Result<Value, Value> {
        self.wait_for(|editor| editor.replies.remove(&id))
    }

    pub fn try_request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.ask(method, params);
        self.reply(id)
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.try_request(method, params).unwrap_or_else(|error| panic!("{method}: {error}"))
    }

    pub fn answer(&mut self, request: &Value, result: Value) {
        self.send(json!({"id": request["id"], "result": result}));
    }

    /// Waits for the first unhandled message with this method.
    pub fn take(&mut self, method: &str) -> Value {
        self.wait_for(|editor| {
            let index = editor.unhandled.iter().position(|it| it["method"] == method)?;
            Some(editor.unhandled.remove(index))
        })
    }

    /// Handles the server's messages until `ready` gives something.
    pub fn wait_for<T>(&mut self, mut ready: impl FnMut(&mut Editor) -> Option<T>) -> T {
        loop {
            if let Some(value) = ready(self) {
                return value;
            }
            let message = self.connection.receive().expect("the server is running");
            self.handle(message);
        }
    }

    pub fn buffer(&self, uri: &str) -> &Buffer {
        &self.buffers[uri]
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.open_as(uri, "alc", text);
    }

    pub fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        let utf8 = self.offered["positionEncoding"] == "utf-8";
        self.buffers.insert(uri.into(), Buffer::new(text, utf8));
        let document = json!({"uri": uri, "languageId": language, "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub fn close(&mut self, uri: &str) {
        self.buffers.remove(uri);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    /// Replaces byte ranges one after the other, in one `didChange`.
    pub fn edit(&mut self, uri: &str, edits: &[(Range<usize>, &str)]) {
        let buffer = self.buffers.get_mut(uri).expect("the buffer is open");
        let (mut changes, mut inverse) = (Vec::new(), Vec::new());
        for (bytes, text) in edits {
            let old = buffer.text.byte_slice(bytes.clone()).to_string();
            inverse.insert(0, (bytes.start..bytes.start + text.len(), old));
            changes.push(buffer.replace(bytes.clone(), text));
        }
        buffer.history.push(inverse);
        self.send_changes(uri, changes.into());
    }

    /// Takes back the last edit, if there is one.
    pub fn undo(&mut self, uri: &str) -> bool {
        let buffer = self.buffers.get_mut(uri).expect("the buffer is open");
        let Some(inverse) = buffer.history.pop() else { return false };
        let changes =
            inverse.into_iter().map(|(bytes, text)| buffer.replace(bytes, &text)).collect();
        self.send_changes(uri, changes);
        true
    }

    /// Sends `changes` as they are, and takes `text` to be their result.
    pub fn edit_raw(&mut self, uri: &str, changes: Value, text: &str) {
        self.buffers.get_mut(uri).expect("the buffer is open").text = text.into();
        self.send_changes(uri, changes);
    }

    /// The first diagnostics of the current version, or later ones if they have come.
    pub fn early_diagnostics(&mut self, uri: &str) -> Vec<Value> {
        self.wait_for(|editor| editor.buffer(uri).diagnostics.clone())
    }

    /// The diagnostics of the current version once no search is left to finish.
    pub fn final_diagnostics(&mut self, uri: &str) -> Vec<Value> {
        self.wait_for(|editor| editor.buffer(uri).idle.then_some(()));
        self.diagnostics(uri)
    }

    /// Waits until the first answer for the current version has been improved on, or cannot be.
    pub fn await_second_answer(&mut self, uri: &str) {
        let has_come = |buffer: &Buffer| buffer.answers > 1 || buffer.idle;
        self.wait_for(|editor| has_come(editor.buffer(uri)).then_some(()));
    }

    /// The diagnostics of the current version once every annotation has an answer.
    pub fn diagnostics(&mut self, uri: &str) -> Vec<Value> {
        self.wait_for(|editor| (editor.buffer(uri).answers > 0).then_some(()));
        self.buffer(uri).diagnostics.clone().expect("diagnostics come before alc/changed")
    }

    /// Parameters that fit any request about one place, a code action's too.
    pub fn place(&self, uri: &str, byte: usize) -> Value {
        let buffer = self.buffer(uri);
        json!({
            "textDocument": {"uri": uri},
            "position": buffer.position(byte),
            "range": buffer.range(byte..byte),
            "context": {"diagnostics": [], "includeDeclaration": true, "triggerKind": 1},
        })
    }

    /// Runs a code action or a command, as when the user picks it.
    pub fn run(&mut self, action: &Value) {
        if let Some(edit) = action.get("edit") {
            assert!(self.apply(edit), "the edit is for another version");
        }
        let command = if action["command"].is_string() { action } else { &action["command"] };
        if !command.is_null() {
            self.request("workspace/executeCommand", command.clone());
        }
    }

    /// Applies a workspace edit of one document, unless it is for another version.
    pub fn apply(&mut self, edit: &Value) -> bool {
        if let Some(changes) = edit["changes"].as_object() {
            changes.iter().for_each(|(uri, edits)| self.apply_text_edits(uri, edits));
            return true;
        }
        let change = &edit["documentChanges"][0];
        let uri = change["textDocument"]["uri"].as_str().expect("an edit names its document");
        let current = change["textDocument"]["version"] == self.buffer(uri).version;
        if current {
            self.apply_text_edits(uri, &change["edits"]);
        }
        current
    }

    pub fn apply_text_edits(&mut self, uri: &str, edits: &Value) {
        let buffer = self.buffer(uri);
        let mut edits: Vec<_> = (edits.as_array().expect("a list of edits").iter())
            .map(|it| (buffer.bytes(&it["range"]), it["newText"].as_str().expect("a text")))
            .collect();
        edits.sort_by_key(|(bytes, _)| bytes.start);
        assert!(edits.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start), "edits overlap");
        edits.reverse();
        self.edit(uri, &edits);
    }

    fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = json!("2.0");
        self.connection.send_frame(&message.to_string());
    }

    fn send_changes(&mut self, uri: &str, changes: Value) {
        let buffer = self.buffers.get_mut(uri).expect("the buffer is open");
        buffer.version += 1;
        (buffer.diagnostics, buffer.answers, buffer.idle) = (None, 0, false);
        let document = json!({"uri": uri, "version": buffer.version});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": document, "contentChanges": changes}),
        );
    }

    fn handle(&mut self, mut message: Value) {
        let params = &message["params"];
        let buffer = params["uri"].as_str().and_then(|uri| self.buffers.get_mut(uri));
        match (message["method"].as_str(), message["id"].as_u64(), buffer) {
            (None, Some(id), _) => {
                assert!(self.awaited.remove(&id), "a reply that nobody waits for: {message}");
                let error = message.get_mut("error").map(Value::take);
                self.replies.insert(id, error.map_or(Ok(message["result"].take()), Err));
            }
            (Some("textDocument/publishDiagnostics"), _, Some(buffer)) => {
                if params["version"] == buffer.version {
                    buffer.diagnostics = params["diagnostics"].as_array().cloned();
                } else if params["version"].is_null() {
                    // The answer to `didClose` wipes a buffer that has been opened again too.
                    buffer.diagnostics = None;
                }
            }
            (Some("alc/changed"), _, Some(buffer)) => {
                buffer.answers += usize::from(params["version"] == buffer.version);
            }
            (Some("alc/idle"), _, Some(buffer)) => {
                buffer.idle |= params["version"] == buffer.version;
            }
            (Some("workspace/applyEdit"), ..) if self.answers => {
                self.edited.push(params["edit"]["documentChanges"][0]["textDocument"].clone());
                let applied = self.apply(&params["edit"]);
                self.answer(&message, json!({"applied": applied}));
            }
            (Some(method), Some(_), _) if self.answers && method != "window/showMessageRequest" => {
                self.answer(&message, Value::Null);
            }
            _ => self.unhandled.push(message),
        }
    }
}
