//! Files as people save them.

use super::outline;
use crate::{DecodeError, Encoding, decode};

const TEXT: &str = "A ⊑ '🍕' ⊓\n  B\n# @missing A ⊑ B\nC ⊑ ⊑\n";

#[test]
fn line_ends_and_white_space_change_nothing() {
    for text in [
        TEXT.replace('\n', "\r\n"),
        TEXT.replace('\n', "\r"),
        TEXT.replacen('\n', "\r", 1).replacen('\n', "\r\n", 1),
        TEXT.trim_end().into(),
        TEXT.replace(' ', "\t"),
        TEXT.replace(' ', "\u{a0}"),
        TEXT.replace('\n', "\u{c}\n"),
        format!("\u{feff}{TEXT}"),
    ] {
        assert_eq!(outline(&text), outline(TEXT), "{text:?}");
    }
}

#[test]
fn an_encoding_is_recognized_and_kept() {
    for encoding in [Encoding::Utf8, Encoding::Utf8WithBom, Encoding::Utf16Le, Encoding::Utf16Be] {
        assert_eq!(decode(encoding.encode(TEXT)), Ok((TEXT.into(), encoding)));
    }
}

#[test]
fn other_encodings_are_refused_by_name() {
    let refusal = |bytes: &[u8]| decode(bytes.into()).unwrap_err();
    assert_eq!(refusal(b"A\r\nCaf\xE9"), DecodeError::NotUtf8 { line: 2, column: 4, byte: 0xE9 });
    assert_eq!(refusal(b"\xFF\xFEA\0\x35\xD8"), DecodeError::DamagedUtf16 { line: 1, column: 2 });
    assert_eq!(refusal(b"\xFF\xFEA\0B"), DecodeError::DamagedUtf16 { line: 1, column: 2 });
    assert_eq!(refusal(b"\xFF\xFE\0\0A\0\0\0"), DecodeError::Utf32);
    assert_eq!(refusal(b"A\0 \0"), DecodeError::Binary);
}
