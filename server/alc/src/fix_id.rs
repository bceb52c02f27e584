//! A fix is found again by answering its missing relation. Where the file does not mark that
//! relation, the fix's id carries it, and the options by which its names are read:
//! `transitive-1a2b3c4d@Speiche,Fahrradteil,language=de`.

use anyhow::Context;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::input::Options;

pub(crate) struct FixId {
    /// As the analysis and the file's records know it.
    pub(crate) own: String,
    /// The relation that came with it, as an argument would give it.
    pub(crate) relation: Option<String>,
    /// The options that the fix was listed under.
    pub(crate) options: Option<Options>,
}

/// `sub` and `sup` are spelled as in a file. The result needs no quotes in a shell.
pub(crate) fn with_relation(id: &str, sub: &str, sup: &str, options: &Options) -> String {
    let encoded = |text| utf8_percent_encode(text, NON_ALPHANUMERIC);
    let options = options.given().into_iter();
    let options: String =
        options.map(|(flag, value)| format!(",{flag}={}", encoded(value))).collect();
    format!("{id}@{},{}{options}", encoded(sub), encoded(sup))
}

pub(crate) fn parse(id: &str) -> anyhow::Result<FixId> {
    let decoded = |text| percent_decode_str(text).decode_utf8_lossy();
    let (own, carried) = id.split_once('@').unwrap_or((id, ""));
    let [sub, sup, given @ ..] = &carried.split(',').collect::<Vec<_>>()[..] else {
        return Ok(FixId { own: id.to_owned(), relation: None, options: None });
    };
    let mut options = Options::default();
    for option in given {
        let (flag, value) = option.split_once('=').unwrap_or((option, ""));
        options.set(flag, &decoded(value)).with_context(|| format!("{id} is no id of a fix"))?;
    }
    Ok(FixId {
        own: own.to_owned(),
        relation: Some(format!("{} ⊑ {}", decoded(sub), decoded(sup))),
        options: (!given.is_empty()).then_some(options),
    })
}
