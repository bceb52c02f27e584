//! Names and their spelling: bare where the language allows it, quoted elsewhere.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::{TokenKind, lexer::starts_name};

/// Ends the name of a remainder: `A‾` is the paper's Ā.
pub const REMAINDER: char = '‾';

/// How `name` is written in a file.
pub fn spell(name: &str) -> Cow<'_, str> {
    spell_with(name, '\'')
}

/// How `name` is written in a file whose quotes are `mark`.
pub fn spell_with(name: &str, mark: char) -> Cow<'_, str> {
    let stem = name.strip_suffix(REMAINDER).filter(|stem| !stem.is_empty()).unwrap_or(name);
    let bare = stem.starts_with(starts_name)
        && stem.chars().all(|c| starts_name(c) || c == ':' || c == '-')
        && TokenKind::of_word(name) == TokenKind::Name;
    if bare { name.into() } else { (quote_with(stem, mark) + &name[stem.len()..]).into() }
}

/// `text` in quotes. A line end, which no name can hold, becomes a space.
pub fn quote(text: &str) -> String {
    quote_with(text, '\'')
}

/// As [`quote`], with `mark` for quotes.
pub fn quote_with(text: &str, mark: char) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push(mark);
    for c in text.chars() {
        if c == mark || c == '\\' {
            quoted.push('\\');
        }
        quoted.push(if matches!(c, '\n' | '\r') { ' ' } else { c });
    }
    quoted.push(mark);
    quoted
}

/// Whether a name's token is ASCII without an escape or a bar, so that only quotes need to go.
pub(crate) fn is_plain(written: &[u8]) -> bool {
    written.is_ascii() && !written.ends_with(b"^") && memchr::memchr(b'\\', written).is_none()
}

/// The name that a token spells: without quotes and escapes, and in NFC.
/// The closing quote may be lacking, as it is while one types.
pub fn unquote(written: &str) -> Cow<'_, str> {
    let name = match written.as_bytes() {
        [mark @ (b'\'' | b'"'), inside @ .., last] if mark == last && !inside.contains(&b'\\') => {
            written[1..written.len() - 1].into()
        }
        [mark @ (b'\'' | b'"'), ..] => unescape(&written[1..], char::from(*mark)).into(),
        [.., b'^'] => format!("{}{REMAINDER}", &written[..written.len() - 1]).into(),
        _ => Cow::Borrowed(written),
    };
    if name.is_ascii() || is_nfc(&name) { name } else { name.nfc().collect() }
}

fn unescape(after_quote: &str, mark: char) -> String {
    let mut name = String::with_capacity(after_quote.len());
    let mut chars = after_quote.chars();
    while let Some(c) = chars.next().filter(|&c| c != mark) {
        name.extend(if c == '\\' { chars.next() } else { Some(c) });
    }
    name.extend(chars.next().map(|_| REMAINDER));
    name
}
