//! The one queue of messages to the client: they arrive in the order in which they were put in.

use std::io::{BufWriter, Write};
use std::sync::mpsc;
use std::thread;

use lsp_types::notification::Notification;
use serde::Serialize;
use serde_json::json;
use tokio::sync::oneshot;

use super::frames;
use crate::uris;

/// Never waits, so that a client that writes before it reads cannot deadlock with us.
#[derive(Clone)]
pub(crate) struct Outbox(mpsc::Sender<Option<String>>);

impl Outbox {
    /// The receiver resolves when nothing more can be written.
    pub(super) fn open(output: impl Write + Send + 'static) -> (Outbox, oneshot::Receiver<()>) {
        let (sender, bodies) = mpsc::channel();
        let (ended, writer_ended) = oneshot::channel();
        thread::spawn(move || {
            let mut output = BufWriter::new(output);
            let mut bodies = bodies.iter().map_while(|body: Option<_>| body.map(uris::restore));
            _ = bodies.try_for_each(|body| frames::write(&mut output, body.as_bytes()));
            _ = ended.send(());
        });
        (Outbox(sender), writer_ended)
    }

    pub(crate) fn notify<N: Notification>(&self, params: N::Params) {
        self.send(&json!({"jsonrpc": "2.0", "method": N::METHOD, "params": params}));
    }

    pub(super) fn send(&self, message: &impl Serialize) {
        let body = serde_json::to_string(message).expect("messages are made of JSON values");
        // If the writer has ended, the main loop is about to.
        _ = self.0.send(Some(body));
    }

    /// What is in the queue is still written.
    pub(super) fn close(&self) {
        _ = self.0.send(None);
    }
}
