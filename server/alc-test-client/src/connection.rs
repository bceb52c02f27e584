//! The server's process, and frames to and from it.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use serde_json::Value;

/// A server that is silent for this long while we wait for it hangs.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Connection {
    server: Child,
    input: Option<ChildStdin>,
    inbox: Receiver<Value>,
    /// What is sent collects here during a burst.
    pub(crate) held: Option<Vec<u8>>,
}

impl Connection {
    pub fn spawn(alc: &Path) -> Connection {
        let mut command = Command::new(alc);
        command.args(["lsp", "--stdio"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().expect("the server starts");
        let mut output = BufReader::new(server.stdout.take().expect("the output is piped"));
        let (sender, inbox) = channel();
        thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut output)).try_for_each(|it| sender.send(it))
        });
        Connection { input: server.stdin.take(), server, inbox, held: None }
    }

    pub fn process_id(&self) -> u32 {
        self.server.id()
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        if let Some(held) = &mut self.held {
            return held.extend(bytes);
        }
        let input = self.input.as_mut().expect("the input is open");
        input.write_all(bytes).expect("the server reads its input");
    }

    pub fn send_frame(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    /// The next message, or `None` once the server has closed its output.
    pub fn receive(&mut self) -> Option<Value> {
        match self.inbox.recv_timeout(PATIENCE) {
            Ok(message) => Some(message),
            Err(RecvTimeoutError::Disconnected) => None,
            Err(RecvTimeoutError::Timeout) => panic!("the server hangs"),
        }
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    /// Waits for the server to end by itself.
    pub fn exit_status(&mut self) -> Option<i32> {
        while self.receive().is_some() {}
        self.server.wait().expect("the server was started").code()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn read_message(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        output.read_line(&mut header).ok().filter(|&read| read > 0)?;
    }
    let length = header.strip_prefix("Content-Length:").and_then(|it| it.trim().parse().ok());
    let mut body = vec![0; length.expect("the output holds only frames")];
    output.read_exact(&mut body).ok()?;
    Some(serde_json::from_slice(&body).expect("a frame holds JSON"))
}
