//! Bytes to text, and back in the same encoding.

use crate::{MAX_FILE_BYTES, lexer};

/// How a file was saved. The byte order mark is no part of the decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf8WithBom,
    Utf16Le,
    Utf16Be,
}

/// Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DecodeError {
    #[error("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
    #[error(
        "line {line}, column {column}: byte 0x{byte:02X} is not UTF-8; the file may be in \
         another encoding, such as Windows-1252 or Latin-1: save it as UTF-8"
    )]
    NotUtf8 { line: usize, column: usize, byte: u8 },
    #[error("line {line}, column {column}: the file is UTF-16, but damaged or cut short here")]
    DamagedUtf16 { line: usize, column: usize },
    #[error("the file's encoding is UTF-32: save it as UTF-8")]
    Utf32,
    #[error(
        "the file holds NUL bytes: it is not text, or its encoding is UTF-16 without a byte \
         order mark; save it as UTF-8"
    )]
    Binary,
}

/// Reads UTF-8, or UTF-16 with a byte order mark. Any other encoding is refused, not guessed.
pub fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding), DecodeError> {
    match bytes.as_slice() {
        _ if bytes.len() > MAX_FILE_BYTES => Err(DecodeError::TooLarge),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(DecodeError::Utf32),
        [0xFF, 0xFE, rest @ ..] => Ok((utf16(rest, u16::from_le_bytes)?, Encoding::Utf16Le)),
        [0xFE, 0xFF, rest @ ..] => Ok((utf16(rest, u16::from_be_bytes)?, Encoding::Utf16Be)),
        [0xEF, 0xBB, 0xBF, ..] => {
            bytes.drain(..3);
            Ok((utf8(bytes)?, Encoding::Utf8WithBom))
        }
        _ => Ok((utf8(bytes)?, Encoding::Utf8)),
    }
}

fn utf8(bytes: Vec<u8>) -> Result<String, DecodeError> {
    const SNIFFED: usize = 8192;
    if bytes[..bytes.len().min(SNIFFED)].contains(&0) {
        return Err(DecodeError::Binary);
    }
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let (line, column) = place_after(&String::from_utf8_lossy(valid));
        DecodeError::NotUtf8 { line, column, byte: rest[0] }
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd_byte) = bytes.as_chunks::<2>();
    let chars = char::decode_utf16(pairs.iter().copied().map(unit));
    let text: String = chars.map_while(Result::ok).collect();
    if odd_byte.is_empty() && text.encode_utf16().count() == pairs.len() {
        return Ok(text);
    }
    let (line, column) = place_after(&text);
    Err(DecodeError::DamagedUtf16 { line, column })
}

fn place_after(text: &str) -> (usize, usize) {
    lexer::lines(text).fold((1, 1), |(line, _), (content, next)| {
        if content.end < next { (line + 1, 1) } else { (line, text[content].chars().count() + 1) }
    })
}

impl Encoding {
    pub fn encode(self, text: &str) -> Vec<u8> {
        let units = || std::iter::once(0xFEFF).chain(text.encode_utf16());
        match self {
            Self::Utf8 => text.into(),
            Self::Utf8WithBom => ["\u{feff}", text].concat().into(),
            Self::Utf16Le => units().flat_map(u16::to_le_bytes).collect(),
            Self::Utf16Be => units().flat_map(u16::to_be_bytes).collect(),
        }
    }
}
