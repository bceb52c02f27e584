//! Bytes to text and back: gzip, byte order marks, UTF-16 and the encodings that XML declares.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result, excerpt};
use crate::lines;

/// The most that one file may hold, unpacked.
pub const SIZE_LIMIT: u64 = 2 << 30;

const GZIP: &[u8] = b"\x1f\x8b";

/// A file's text, and how it was stored.
pub(crate) struct Decoded<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) storage: Storage,
    /// Set where the encoding had to be guessed.
    pub(crate) warning: Option<Error>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Storage {
    encoding: &'static Encoding,
    marked: bool,
}

pub(crate) fn is_packed(bytes: &[u8]) -> bool {
    bytes.starts_with(GZIP)
}

/// Reads a whole file, within the limit.
pub(crate) fn read_all(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(SIZE_LIMIT + 1).read_to_end(&mut bytes).map_err(|e| Error::new(e.to_string()))?;
    if bytes.len() as u64 > SIZE_LIMIT { Err(too_large()) } else { Ok(bytes) }
}

fn too_large() -> Error {
    Error::new("the file is larger than the limit of 2 GiB, unpacked")
}

/// The first bytes of a file as text, good enough to recognise it by.
pub(crate) fn head(bytes: &[u8], length: usize) -> Cow<'_, str> {
    fn decoded(start: &[u8]) -> Cow<'_, str> {
        unmarked_utf16(start).unwrap_or(UTF_8).decode(start).0
    }
    if !is_packed(bytes) {
        return decoded(&bytes[..bytes.len().min(length)]);
    }
    let mut start = Vec::new();
    // What was unpacked before a fault is kept; reading the file proper reports the fault.
    let _ = MultiGzDecoder::new(bytes).take(length as u64).read_to_end(&mut start);
    decoded(&start).into_owned().into()
}

pub(crate) fn decode<'a>(bytes: impl Into<Cow<'a, [u8]>>) -> Result<Decoded<'a>> {
    let bytes = bytes.into();
    transcode(if is_packed(&bytes) { unpack(&bytes)?.into() } else { bytes })
}

fn unpack(bytes: &[u8]) -> Result<Vec<u8>> {
    let damaged = |e: io::Error| Error::new(format!("the gzip data is damaged or cut short: {e}"));
    let decoder = || MultiGzDecoder::new(bytes).take(SIZE_LIMIT + 1);
    // What unpacks far better than ontologies do is measured first: a refusal costs no memory.
    let plausible = bytes.len() as u64 * 50;
    let mut unpacked = Vec::new();
    let mut source = decoder();
    source.by_ref().take(plausible).read_to_end(&mut unpacked).map_err(damaged)?;
    let rest = io::copy(&mut source, &mut io::sink()).map_err(damaged)?;
    if unpacked.len() as u64 + rest > SIZE_LIMIT {
        return Err(too_large());
    }
    if rest > 0 {
        unpacked.clear();
        decoder().read_to_end(&mut unpacked).map_err(damaged)?;
    }
    Ok(unpacked)
}

fn transcode(bytes: Cow<'_, [u8]>) -> Result<Decoded<'_>> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Error::new("the file is encoded in UTF-32; save it as UTF-8"));
    }
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(Error::new(
            "this is a workbook or a zip archive, not text; save it as CSV, or unpack it",
        ));
    }
    let (encoding, mark) = match Encoding::for_bom(&bytes) {
        Some(marked) => marked,
        None => (unmarked_utf16(&bytes).map_or_else(|| declared(&bytes), Ok)?, 0),
    };
    let storage = Storage { encoding, marked: mark > 0 };
    if encoding != UTF_8 {
        let (text, damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
        if damaged {
            let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
            return Err(Error::at(&text, at, format!("this is not valid {}", encoding.name())));
        }
        return Ok(Decoded { text: text.into_owned().into(), storage, warning: None });
    }
    let text = match bytes {
        Cow::Borrowed(bytes) => {
            str::from_utf8(&bytes[mark..]).map(Cow::Borrowed).map_err(|_| bytes[mark..].to_vec())
        }
        Cow::Owned(mut bytes) => {
            bytes.drain(..mark);
            String::from_utf8(bytes).map(Cow::Owned).map_err(|e| e.into_bytes())
        }
    };
    Ok(text.map_or_else(|bytes| western(&bytes), |text| Decoded { text, storage, warning: None }))
}

/// Old ontologies and spreadsheets' CSV hold bytes of Windows-1252, often amid valid UTF-8.
fn western(bytes: &[u8]) -> Decoded<'static> {
    let mut text = String::with_capacity(bytes.len());
    let mut first = None;
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        first.get_or_insert(text.len());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    let line = lines::Counter::new(&text).line_at(first.unwrap_or(0));
    let cause = "this is not UTF-8, and was read as Windows-1252; save the file as UTF-8";
    Decoded {
        text: text.into(),
        storage: Storage { encoding: WINDOWS_1252, marked: false },
        warning: Some(Error::on_line(line, cause)),
    }
}

fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [1..128, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..128, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// The encoding that an XML declaration names. Editors save as UTF-8 and leave the declaration
/// as it was, and text in another encoding is hardly ever valid UTF-8, so that comes first.
fn declared(bytes: &[u8]) -> Result<&'static Encoding> {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let label = start.trim_start().strip_prefix("<?xml").and_then(|rest| {
        rest.split("?>").next()?.split_once("encoding")?.1.split(['"', '\'']).nth(1)
    });
    let Some(label) = label.filter(|_| str::from_utf8(bytes).is_err()) else { return Ok(UTF_8) };
    let unknown = || Error::on_line(1, format!("the encoding `{}` is unknown", excerpt(label, 40)));
    Ok(Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?.output_encoding())
}

impl Storage {
    pub(crate) fn utf8(marked: bool) -> Self {
        Self { encoding: UTF_8, marked }
    }

    /// `None` if the encoding lacks a character of the text.
    pub(crate) fn encode(self, text: &str) -> Option<Vec<u8>> {
        let text = if self.marked { format!("\u{feff}{text}").into() } else { Cow::from(text) };
        if self.encoding == UTF_16LE {
            Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect())
        } else if self.encoding == UTF_16BE {
            Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect())
        } else {
            let (bytes, _, lacking) = self.encoding.encode(&text);
            (!lacking).then(|| bytes.into_owned())
        }
    }
}
