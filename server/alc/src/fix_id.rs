//! A fix is found again by answering its missing relation. Where the file does not mark that
//! relation, the fix's id carries it, and the options by which its names are read:
//! `transitive-1a2b3c4d@Speiche,Fahrradteil,language=de`. A wrong relation has `,wrong`
//! after it, and an unsatisfiable concept has no names.

use anyhow::Context;
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::input::Options;

const WRONG: &str = "wrong";

pub(crate) struct FixId {
    /// As the analysis and the file's records know it.
    pub(crate) own: String,
    /// The relation that came with it, as an argument would give it.
    pub(crate) relation: Option<String>,
    pub(crate) is_wrong: bool,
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

pub(crate) fn with_wrong(id: &str, sub: &str, sup: &str, options: &Options) -> String {
    with_relation(id, sub, sup, options) + "," + WRONG
}

/// For a fix that the ontology alone gives rise to.
pub(crate) fn with_options(id: &str, options: &Options) -> String {
    if options.given().is_empty() { id.to_owned() } else { with_relation(id, "", "", options) }
}

pub(crate) fn parse(id: &str) -> anyhow::Result<FixId> {
    let decoded = |text| percent_decode_str(text).decode_utf8_lossy();
    let (own, carried) = id.split_once('@').unwrap_or((id, ""));
    let [sub, sup, given @ ..] = &carried.split(',').collect::<Vec<_>>()[..] else {
        return Ok(FixId { own: id.to_owned(), relation: None, is_wrong: false, options: None });
    };
    let rest = given.strip_suffix(&[WRONG]);
    let (is_wrong, given) = (rest.is_some(), rest.unwrap_or(given));
    let mut options = Options::default();
    for option in given {
        let (flag, value) = option.split_once('=').unwrap_or((option, ""));
        options.set(flag, &decoded(value)).with_context(|| format!("{id} is no id of a fix"))?;
    }
    Ok(FixId {
        own: own.to_owned(),
        relation: (!sub.is_empty()).then(|| format!("{} ⊑ {}", decoded(sub), decoded(sup))),
        is_wrong,
        options: (!given.is_empty()).then_some(options),
    })
}
