//! Unified diffs: of bytes for `patch`, and of text for people.

use std::io::{self, IsTerminal};
use std::ops::Range;

use anstyle::{AnsiColor, Style};
use imara_diff::sources::byte_lines;
use imara_diff::{Algorithm, Diff, InternedInput, Token};

use super::{DIM, safe};

/// Unchanged lines around each change.
const CONTEXT: u32 = 3;

/// Prints how a text changes; in colour on a terminal.
pub(crate) fn diff(name: &str, old: &str, new: &str) -> anyhow::Result<()> {
    if !io::stdout().is_terminal() {
        return super::bytes(&unified(name, old.as_bytes(), new.as_bytes()));
    }
    let [old, new] = [old, new].map(|text| text.replace("\r\n", "\n").replace('\r', "\n"));
    let diff = unified(name, old.as_bytes(), new.as_bytes());
    let coloured = |line: &str| {
        let style = match line.chars().next() {
            Some('+') => AnsiColor::Green.on_default(),
            Some('-') => AnsiColor::Red.on_default(),
            Some('@') => DIM,
            _ => Style::new(),
        };
        format!("{style}{}{style:#}\n", safe(&line.replace('\t', "    ")))
    };
    super::styled(&String::from_utf8_lossy(&diff).lines().map(coloured).collect::<String>())
}

/// As `patch` reads it: whatever the encoding, a line ends at the byte 0x0A and nowhere else.
pub(crate) fn unified(name: &str, old: &[u8], new: &[u8]) -> Vec<u8> {
    if old == new {
        return Vec::new();
    }
    let mut lines = InternedInput::default();
    lines.update_before(byte_lines(old));
    lines.update_after(byte_lines(new));
    // This Myers sets aside the lines that only one side has, and gives up on the shortest diff
    // where that would take quadratic time.
    let mut diff = Diff::compute(Algorithm::Myers, &lines);
    diff.postprocess_no_heuristic(&lines);
    let changes: Vec<_> = diff.hunks().collect();

    // Without a tab, the name ends at its first space.
    let end = if name.contains(' ') { "\t" } else { "" };
    let mut out = format!("--- {name}{end}\n+++ {name}{end}\n").into_bytes();
    let print = |out: &mut Vec<u8>, sign: u8, side: &[Token], range: Range<u32>| {
        for &token in &side[range.start as usize..range.end as usize] {
            let line: &[u8] = lines.interner[token];
            out.push(sign);
            out.extend_from_slice(line);
            if !line.ends_with(b"\n") {
                out.extend_from_slice(b"\n\\ No newline at end of file\n");
            }
        }
    };
    for hunk in changes.chunk_by(|one, next| next.before.start - one.before.end <= 2 * CONTEXT) {
        let (first, last) = (&hunk[0], &hunk[hunk.len() - 1]);
        let lead = CONTEXT.min(first.before.start);
        let trail = CONTEXT.min(lines.before.len() as u32 - last.before.end);
        let before = first.before.start - lead..last.before.end + trail;
        let after = first.after.start - lead..last.after.end + trail;
        out.extend(format!("@@ -{} +{} @@\n", place(&before), place(&after)).bytes());
        let mut done = before.start;
        for change in hunk {
            print(&mut out, b' ', &lines.before, done..change.before.start);
            print(&mut out, b'-', &lines.before, change.before.clone());
            print(&mut out, b'+', &lines.after, change.after.clone());
            done = change.before.end;
        }
        print(&mut out, b' ', &lines.before, done..before.end);
    }
    out
}

fn place(lines: &Range<u32>) -> String {
    match lines.len() {
        0 => format!("{},0", lines.start),
        1 => format!("{}", lines.start + 1),
        count => format!("{},{count}", lines.start + 1),
    }
}
