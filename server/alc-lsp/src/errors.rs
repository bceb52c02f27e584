//! The errors that a request can end in.

use std::any::Any;

use alc_ide::Cancelled;
use lsp_types::Url;
use tower_lsp::jsonrpc::{Error, ErrorCode};

use crate::uris;

/// Text for a pop-up message, in which VS Code would make a link of `[a](command:b)`.
pub(crate) fn without_links(text: &str) -> String {
    text.replace("](", "] (")
}

/// LSP's `RequestFailed`: the request was understood, and the message says why it is refused.
pub(crate) fn refused(reason: impl ToString) -> Error {
    let message = without_links(&reason.to_string()).into();
    Error { code: ErrorCode::ServerError(-32803), message, data: None }
}

pub(crate) fn cancelled(_: Cancelled) -> Error {
    Error::request_cancelled()
}

pub(crate) fn not_open(uri: &Url) -> Error {
    refused(format!("{} is not open", uris::original(uri)))
}

pub(crate) fn panicked(panic: &(dyn Any + Send)) -> Error {
    let cause = panic.downcast_ref::<String>().map(String::as_str);
    let cause = cause.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
    Error { message: format!("this is a bug in alc: {cause}").into(), ..Error::internal_error() }
}
