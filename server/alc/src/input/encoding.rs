//! UTF-8, and UTF-16 with a byte order mark. Any other encoding is refused by name.
//!
//! The mark stays in the text, so that encoding it again gives the same bytes.

use anyhow::{anyhow, bail, ensure};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
}

impl Encoding {
    pub(crate) fn encode(self, text: String) -> Vec<u8> {
        match self {
            Encoding::Utf8 => text.into_bytes(),
            Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    }
}

pub(crate) fn decode(bytes: Vec<u8>) -> anyhow::Result<(String, Encoding)> {
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => bail!("it is UTF-32; save it as UTF-8"),
        [0xff, 0xfe, ..] => Ok((utf16(&bytes, u16::from_le_bytes)?, Encoding::Utf16Le)),
        [0xfe, 0xff, ..] => Ok((utf16(&bytes, u16::from_be_bytes)?, Encoding::Utf16Be)),
        _ if bytes.iter().take(1024).any(|&byte| byte == 0) => {
            bail!("it is binary, or UTF-16 without a byte order mark; save it as UTF-8 text")
        }
        _ => Ok((utf8(bytes)?, Encoding::Utf8)),
    }
}

fn utf8(bytes: Vec<u8>) -> anyhow::Result<String> {
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let place = place_after(&String::from_utf8_lossy(valid));
        anyhow!(
            "{place}: the byte {:#04x} is not UTF-8; the file may be Latin-1 or Windows-1252, so save it as UTF-8",
            rest[0]
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> anyhow::Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let Ok(c) = decoded else { bail!("{}: half a UTF-16 surrogate pair", place_after(&text)) };
        text.push(c);
    }
    ensure!(odd.is_empty(), "{}: the UTF-16 text ends in half a character", place_after(&text));
    Ok(text)
}

fn place_after(text: &str) -> String {
    let line = 1 + text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
    let column =
        1 + text.chars().rev().take_while(|c| !matches!(c, '\n' | '\r' | '\u{feff}')).count();
    format!("line {line}, column {column}")
}
