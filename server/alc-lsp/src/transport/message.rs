//! Reads a frame as a message, mending what real clients send and tower-lsp refuses.

use lsp_types::{Diagnostic, DidChangeTextDocumentParams};
use serde::Deserialize;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

use crate::uris;

#[derive(Debug, PartialEq)]
pub(super) enum Message {
    /// A request or a notification.
    Call(Request),
    /// The client's answer to one of our requests.
    Answer(Response),
    /// Neither, with the reply that says so.
    Malformed(Response),
}

impl Message {
    pub(super) fn not_json() -> Message {
        Message::Malformed(Response::from_error(Id::Null, Error::parse_error()))
    }

    pub(super) fn decode(body: &[u8]) -> Message {
        let Ok(mut json) = serde_json::from_slice::<Value>(body)
            .or_else(|_| serde_json::from_str(&mend_text(body)))
        else {
            return Message::not_json();
        };
        let id = json.get("id").map(Id::deserialize).transpose();
        let mut take = |key| json.get_mut(key).map(Value::take);
        let (method, params, result, error) =
            (take("method"), take("params"), take("result"), take("error"));
        match (id, method) {
            (Ok(id), Some(Value::String(method))) => Message::Call(call(method, id, params)),
            (Ok(Some(id)), None) if result.is_some() || error.is_some() => {
                let error = error.filter(|error| !error.is_null());
                let error =
                    error.map(|it| Error::deserialize(it).unwrap_or(Error::internal_error()));
                Message::Answer(Response::from_parts(id, error.map_or(Ok(json!(result)), Err)))
            }
            (id, _) => {
                let id = id.ok().flatten().unwrap_or_default();
                Message::Malformed(Response::from_error(id, Error::invalid_request()))
            }
        }
    }
}

fn call(mut method: String, id: Option<Id>, mut params: Option<Value>) -> Request {
    match (method.as_str(), &mut params) {
        ("shutdown" | "exit", _) => params = None,
        // lsp-types refuses all of it for one value that it does not know, as a later protocol
        // may add. So it travels in the field that takes any JSON, and we read what we need.
        ("initialize", Some(params)) if params.is_object() => {
            *params = json!({"capabilities": {}, "initializationOptions": params.take()});
        }
        (_, Some(params)) => mend_fields(params),
        (_, None) => {}
    }
    // After a change that was dropped our text would differ from the client's, and edits
    // computed on it would damage the file. So the document is given up.
    let readable = |params| DidChangeTextDocumentParams::deserialize(params).is_ok();
    if method == "textDocument/didChange" && !params.as_ref().is_some_and(readable) {
        method = "textDocument/didClose".into();
    }
    let mut request = Request::build(method);
    if let Some(id) = id {
        request = request.id(id);
    }
    if let Some(params) = params {
        request = request.params(params);
    }
    request.finish()
}

fn mend_fields(params: &mut Value) {
    let mut pending = vec![params];
    while let Some(value) = pending.pop() {
        match value {
            Value::Array(items) => pending.extend(items),
            Value::Object(fields) => {
                for (key, field) in fields {
                    match (key.as_str(), field) {
                        // Clients write "the end of the line" as their language's largest number.
                        ("line" | "character", Value::Number(number)) => {
                            if let Some(place) = number.as_f64().filter(|&it| it >= 0.0) {
                                *number = (place as u32).into();
                            }
                        }
                        ("uri", Value::String(uri)) => uris::protect(uri),
                        // Those of other servers come along, and must not cost us the request.
                        ("diagnostics", Value::Array(diagnostics)) => {
                            diagnostics.iter_mut().for_each(mend_fields);
                            diagnostics.retain(|it| Diagnostic::deserialize(it).is_ok());
                        }
                        (_, field) => pending.push(field),
                    }
                }
            }
            _ => {}
        }
    }
}

/// Replaces bytes that are not UTF-8, and halves of surrogate pairs, by characters of the
/// same width, so that later positions still fit.
fn mend_text(body: &[u8]) -> String {
    let mut text = String::with_capacity(body.len());
    for chunk in body.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&r"\u001a".repeat(chunk.invalid().len()));
    }
    let unit = |text: &str, at: usize| {
        u16::from_str_radix(text.get(at..at + 6)?.strip_prefix(r"\u")?, 16).ok()
    };
    let mut from = 0;
    while let Some(at) = memchr::memchr(b'\\', text.as_bytes().get(from..).unwrap_or_default()) {
        let at = from + at;
        from = match (unit(&text, at), unit(&text, at + 6)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => at + 12,
            (Some(0xd800..=0xdfff), _) => {
                text.replace_range(at..at + 6, r"\ufffd");
                at + 6
            }
            _ => at + 2,
        };
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn params(body: &[u8]) -> Value {
        match Message::decode(body) {
            Message::Call(request) => json!(request.params()),
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn lone_surrogates_keep_their_width() {
        let body = br#"{"method":"m","params":["\ud835 \ud835\udd38 \udd38 \\ud835"]}"#;
        assert_eq!(params(body), json!(["\u{fffd} 𝔸 \u{fffd} \\ud835"]));
    }

    #[test]
    fn stray_bytes_keep_their_width() {
        assert_eq!(params(b"{\"method\":\"m\",\"params\":[\"caf\xe9\"]}"), json!(["caf\u{1a}"]));
    }

    #[test]
    fn an_answer_may_carry_a_null_error() {
        let answer = Message::decode(br#"{"id":1,"result":2,"error":null}"#);
        assert_eq!(answer, Message::Answer(Response::from_ok(Id::Number(1), json!(2))));
    }
}
