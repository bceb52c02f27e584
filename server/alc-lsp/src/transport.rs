//! Runs a tower-lsp service on a pair of streams.
//!
//! It stands in for `tower_lsp::Server`, which stops at a malformed frame or a panic, lets waiting
//! handlers block the rest, and outlives `exit`. Here every request gets exactly one reply.
//!
//! Order holds by construction: a message that changes state is handled to its end before the
//! next is looked at, so its handler must wait for nothing. Any other is a task of its own.

mod frames;
mod message;
mod outbox;

use std::io::{BufReader, Read, Write};
use std::panic::AssertUnwindSafe;
use std::pin::pin;
use std::thread;
use std::time::Duration;

use futures::{FutureExt, SinkExt, StreamExt};
use tokio::sync::{mpsc, watch};
use tokio::task::JoinSet;
use tokio::time::timeout;
use tower::{Service, ServiceExt};
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, ExitedError};

use self::frames::Frame;
use self::message::Message;
pub(crate) use self::outbox::Outbox;
use crate::errors;

/// How long the last replies may take once the client has left.
const GRACE: Duration = Duration::from_millis(500);

/// Serves until `exit`, the end of either stream, or `client_died`. Tells whether the client
/// asked for `shutdown` first. It needs a `LocalSet`.
pub(crate) async fn serve<S>(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
    service: impl FnOnce(Outbox) -> (S, ClientSocket),
    client_died: impl Future<Output = ()>,
) -> bool
where
    S: Service<Request, Response = Option<Response>, Error = ExitedError>,
    S::Future: Send + 'static,
{
    let mut inbox = spawn_reader(input);
    let (outbox, mut writer_ended) = Outbox::open(output);
    let (mut service, socket) = service(outbox.clone());
    let (mut own_calls, mut answers) = socket.split();
    let (ending, _) = watch::channel(false);
    let mut handlers = JoinSet::new();
    let mut client_died = pin!(client_died);
    let mut shut_down = false;
    loop {
        let message = tokio::select! {
            biased;
            Some(call) = own_calls.next() => {
                outbox.send(&call);
                continue;
            }
            Some(_) = handlers.join_next() => continue,
            message = inbox.recv() => message,
            () = &mut client_died => break,
            _ = &mut writer_ended => return shut_down,
        };
        let Some(message) = message else { break };
        match message {
            Message::Malformed(reply) => outbox.send(&reply),
            Message::Answer(answer) => drop(answers.send(answer).await),
            Message::Call(call) if call.method() == "exit" => break,
            Message::Call(call) => {
                shut_down |= call.method() == "shutdown";
                let Ok(service) = service.ready().await else { break };
                let id = call.id().cloned();
                let changes_state =
                    id.is_none() || matches!(call.method(), "initialize" | "shutdown");
                let reply = reply(id, service.call(call), ending.subscribe(), outbox.clone());
                if changes_state {
                    reply.await;
                } else {
                    handlers.spawn(reply);
                }
            }
        }
    }
    let finish = async {
        loop {
            tokio::select! {
                biased;
                Some(call) = own_calls.next() => outbox.send(&call),
                handler = handlers.join_next() => if handler.is_none() { break },
            }
        }
    };
    if timeout(GRACE, finish).await.is_err() {
        ending.send_replace(true);
        while handlers.join_next().await.is_some() {}
    }
    outbox.close();
    // A client that no longer reads must not keep us alive.
    _ = timeout(GRACE, writer_ended).await;
    shut_down
}

/// Runs one handler and, for a request, sends its one reply whatever happens.
async fn reply(
    id: Option<Id>,
    handler: impl Future<Output = Result<Option<Response>, ExitedError>>,
    mut ending: watch::Receiver<bool>,
    outbox: Outbox,
) {
    let outcome = tokio::select! {
        biased;
        outcome = AssertUnwindSafe(handler).catch_unwind() => match outcome {
            Ok(Ok(Some(response))) => Ok(response),
            // tower-lsp keeps silent about an unknown `$/` request.
            Ok(Ok(None)) => Err(Error::method_not_found()),
            Ok(Err(_exited)) => Err(Error::request_cancelled()),
            Err(panic) => Err(errors::panicked(&*panic)),
        },
        _ = ending.changed() => Err(Error::request_cancelled()),
    };
    if let Some(id) = id {
        outbox.send(&outcome.unwrap_or_else(|error| Response::from_error(id, error)));
    }
}

fn spawn_reader(input: impl Read + Send + 'static) -> mpsc::Receiver<Message> {
    let (sender, inbox) = mpsc::channel(64);
    thread::spawn(move || {
        let mut input = BufReader::with_capacity(1 << 16, input);
        while let Some(frame) = frames::read(&mut input) {
            let message = match frame {
                Frame::Body(body) => Message::decode(&body),
                Frame::Unframed => Message::not_json(),
            };
            if sender.blocking_send(message).is_err() {
                break;
            }
        }
    });
    inbox
}

#[cfg(test)]
mod tests {
    use std::io::{Cursor, pipe};

    use lsp_types::{InitializeParams, InitializeResult};
    use serde_json::{Value, json};
    use tower_lsp::jsonrpc::Result;
    use tower_lsp::{LanguageServer, LspService};

    use super::*;
    use crate::workers::Lane;

    struct Faulty;

    #[tower_lsp::async_trait]
    impl LanguageServer for Faulty {
        async fn initialize(&self, _: InitializeParams) -> Result<InitializeResult> {
            Ok(InitializeResult::default())
        }

        async fn shutdown(&self) -> Result<()> {
            Ok(())
        }
    }

    #[tokio::test]
    async fn handlers_that_panic_or_hang_cost_one_error_each() {
        async fn panics(_: &Faulty) -> Result<()> {
            panic!("a bug")
        }
        async fn worker_panics(_: &Faulty) -> Result<()> {
            Lane::Quick.run(|_| panic!("a bug")).await
        }
        async fn hangs(_: &Faulty) -> Result<()> {
            std::future::pending().await
        }
        let service = LspService::build(|_| Faulty)
            .custom_method("panics", panics)
            .custom_method("workerPanics", worker_panics)
            .custom_method("hangs", hangs)
            .finish();
        let mut input = Vec::new();
        let mut calls = vec![json!({"method": "initialize", "params": {}})];
        let methods = ["hangs"; 8].into_iter().chain(["panics", "workerPanics", "shutdown"]);
        calls.extend(methods.map(|method| json!({"method": method})));
        for (id, call) in calls.iter_mut().enumerate() {
            call["id"] = json!(id);
            frames::write(&mut input, call.to_string().as_bytes()).unwrap();
        }
        let (replies, output) = pipe().unwrap();
        let serving = serve(Cursor::new(input), output, |_| service, std::future::pending());
        assert!(tokio::task::LocalSet::new().run_until(serving).await);

        let mut replies = BufReader::new(replies);
        let mut codes = Vec::new();
        while let Some(Frame::Body(body)) = frames::read(&mut replies) {
            let reply: Value = serde_json::from_slice(&body).unwrap();
            codes.push((reply["id"].as_u64().unwrap(), reply["error"]["code"].as_i64()));
        }
        codes.sort();
        let (cancelled, internal) = (Some(-32800), Some(-32603));
        let expected = [&[None], &[cancelled; 8][..], &[internal, internal, None]].concat();
        assert_eq!(codes, (0..).zip(expected).collect::<Vec<_>>());
    }
}
