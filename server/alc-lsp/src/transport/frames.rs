//! Cuts the input into frames, and finds the next frame after a broken one.

use std::io::{self, BufRead, Read, Write};

/// Room for the largest `.alc` file with every character escaped.
const MAX_BODY: u64 = 2 << 30;
/// Of a longer line only the end is kept, which is where a header would be.
const MAX_LINE: u64 = 4096;
const LENGTH_HEADER: &[u8] = b"content-length:";

#[derive(Debug, PartialEq)]
pub(super) enum Frame {
    Body(Vec<u8>),
    /// Headers that give no usable length.
    Unframed,
}

/// The next frame, or `None` at the end of the input.
pub(super) fn read(input: &mut impl BufRead) -> Option<Frame> {
    let mut length = None;
    let mut saw_header = false;
    loop {
        let line = read_line(input)?;
        if !line.trim_ascii().is_empty() {
            saw_header = true;
            length = content_length(&line).or(length);
        } else if saw_header {
            break;
        }
    }
    let Some(length) = length else { return Some(Frame::Unframed) };
    // The buffer grows with what arrives, not with what the header claims.
    let mut body = Vec::with_capacity(length.min(1 << 16) as usize);
    let read = input.take(length).read_to_end(&mut body).ok()?;
    (read as u64 == length).then_some(Frame::Body(body))
}

pub(super) fn write(output: &mut impl Write, body: &[u8]) -> io::Result<()> {
    write!(output, "Content-Length: {}\r\n\r\n", body.len())?;
    output.write_all(body)?;
    output.flush()
}

fn read_line(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut line = Vec::new();
    while line.last() != Some(&b'\n') {
        line.drain(..line.len().saturating_sub(MAX_LINE as usize));
        if input.take(MAX_LINE).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
    }
    Some(line)
}

/// The header may follow the rest of a broken frame on the same line.
fn content_length(line: &[u8]) -> Option<u64> {
    let start = line
        .windows(LENGTH_HEADER.len())
        .rposition(|window| window.eq_ignore_ascii_case(LENGTH_HEADER))?;
    let digits = str::from_utf8(&line[start + LENGTH_HEADER.len()..]).ok()?;
    digits.trim().parse().ok().filter(|&length| length <= MAX_BODY)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn frames(input: &str) -> Vec<Frame> {
        let mut input = input.as_bytes();
        std::iter::from_fn(|| read(&mut input)).collect()
    }

    fn body(text: &str) -> Frame {
        Frame::Body(text.into())
    }

    #[test]
    fn headers_come_in_any_order_and_case() {
        let input = "Content-Type: x\r\ncontent-length:2\r\n\r\n{}\r\nContent-Length: 1\nX: y\n\n1";
        assert_eq!(frames(input), [body("{}"), body("1")]);
    }

    #[test]
    fn a_broken_frame_costs_only_itself() {
        let next = "Content-Length: 2\r\n\r\n{}";
        for length in ["x", "-1", "99999999999999"] {
            let input = format!("Content-Length: {length}\r\n\r\n{}{next}", "x".repeat(12_280));
            assert_eq!(frames(&input), [Frame::Unframed, body("{}")]);
        }
        assert_eq!(frames(&format!("Content-Length: 1\r\n\r\n[]{next}")), [body("["), body("{}")]);
    }

    #[test]
    fn a_frame_cut_short_is_the_end() {
        assert_eq!(frames("Content-Length: 20\r\n\r\n{}"), []);
    }
}
