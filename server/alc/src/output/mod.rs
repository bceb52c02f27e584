//! Standard output and standard error: colour only on a terminal, and no complaint about a closed pipe.

mod diff;
pub(crate) mod excerpt;
pub(crate) mod findings;
pub(crate) mod page;
pub(crate) mod progress;
pub(crate) mod repairs;
pub(crate) mod shell;
mod unwanted;

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anstyle::{AnsiColor, Style};
use anyhow::Context;

pub(crate) use self::diff::{diff, unified};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const BAD: Style = AnsiColor::Red.on_default().bold();
pub(crate) const OPEN: Style = AnsiColor::Yellow.on_default().bold();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default().bold();

/// Runs `print` on buffered standard output, byte for byte.
pub(crate) fn stream(
    print: impl FnOnce(&mut BufWriter<io::StdoutLock>) -> io::Result<()>,
) -> anyhow::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    finish(print(&mut out).and_then(|()| out.flush()))
}

pub(crate) fn bytes(bytes: &[u8]) -> anyhow::Result<()> {
    stream(|out| out.write_all(bytes))
}

pub(crate) fn json(value: &impl serde::Serialize) -> anyhow::Result<()> {
    stream(|out| {
        serde_json::to_writer(&mut *out, value)?;
        out.write_all(b"\n")
    })
}

/// Prints text for people. Its styles are dropped unless it goes to a terminal, and whatever it
/// quotes from a file must have gone through [`safe`].
pub(crate) fn styled(text: &str) -> anyhow::Result<()> {
    let mut out = anstream::stdout().lock();
    finish(out.write_all(text.as_bytes()).and_then(|()| out.flush()))
}

/// A reader that has seen enough is no error, and leaves the exit status as the findings set it.
fn finish(written: io::Result<()>) -> anyhow::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Like [`styled`], on standard error.
pub(crate) fn log(text: &str) {
    // There is nowhere left to complain about a standard error that cannot be written.
    let _ = anstream::stderr().write_all(text.as_bytes());
}

pub(crate) fn error(message: impl Display) {
    labelled(BAD, "error", message);
}

pub(crate) fn warning(message: impl Display) {
    labelled(OPEN, "warning", message);
}

pub(crate) fn note(message: impl Display) {
    labelled(BOLD, "note", message);
}

fn labelled(style: Style, label: &str, message: impl Display) {
    let lines: Vec<_> = message.to_string().lines().map(safe).collect();
    log(&format!("{style}{label}{style:#}: {}\n", lines.join("\n")));
}

/// Spells out the characters with which a file could command the terminal or reorder a line.
pub(crate) fn safe(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}
