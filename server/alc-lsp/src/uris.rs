//! Lets every URI go back to the client exactly as it came.
//!
//! A client finds its buffer by comparing strings, but lsp-types reads a URI as a [`Url`], which
//! turns `file://` into `file:///`, `a b` into `a%20b`, and refuses some. Such a URI gets a
//! stand-in on the way in, and the encoded message is searched for stand-ins on the way out.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

use lsp_types::Url;
use memchr::memmem;

/// A stand-in is this, the URI's bytes in hexadecimal, and [`END`]. It is random so that no
/// user's text is taken for one.
static START: LazyLock<String> =
    LazyLock::new(|| format!("alc{:016x}:", RandomState::new().hash_one(())));
const END: char = ';';

/// Replaces `uri` by a stand-in, unless a [`Url`] keeps it as it is.
pub(crate) fn protect(uri: &mut String) {
    if !Url::parse(uri).is_ok_and(|url| url.as_str() == uri) {
        let digits: String = uri.bytes().map(|byte| format!("{byte:02x}")).collect();
        *uri = format!("{}{digits}{END}", *START);
    }
}

/// The URI as the client wrote it.
pub(crate) fn original(uri: &Url) -> String {
    read_stand_in(uri.as_str()).map_or_else(|| uri.as_str().into(), |(original, _)| original)
}

/// Puts the client's URIs back into an encoded message.
pub(crate) fn restore(json: String) -> String {
    let (mut restored, mut done) = (String::new(), 0);
    for start in memmem::find_iter(json.as_bytes(), START.as_bytes()) {
        if let Some((original, rest)) = read_stand_in(&json[start..]) {
            let quoted = serde_json::Value::from(original).to_string();
            restored.extend([&json[done..start], &quoted[1..quoted.len() - 1]]);
            done = json.len() - rest.len();
        }
    }
    if done == 0 { json } else { restored + &json[done..] }
}

/// The URI whose stand-in opens `text`, and the text after it.
fn read_stand_in(text: &str) -> Option<(String, &str)> {
    let (digits, rest) = text.strip_prefix(&*START)?.split_once(END)?;
    let byte = |at| u8::from_str_radix(digits.get(at..at + 2)?, 16).ok();
    let bytes = (0..digits.len()).step_by(2).map(byte).collect::<Option<_>>()?;
    Some((String::from_utf8(bytes).ok()?, rest))
}
