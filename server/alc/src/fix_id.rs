//! A fix is found again by answering its missing relation. Where the file does not mark that
//! relation, the fix's id carries it: `transitive-1a2b3c4d@Spoke,BicyclePart`.

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

/// `sub` and `sup` are spelled as in a file. The result needs no quotes in a shell.
pub(crate) fn with_relation(id: &str, sub: &str, sup: &str) -> String {
    let [sub, sup] = [sub, sup].map(|side| utf8_percent_encode(side, NON_ALPHANUMERIC));
    format!("{id}@{sub},{sup}")
}

/// The fix's own id, and the relation that came with it, as an argument would give it.
pub(crate) fn split(id: &str) -> (&str, Option<String>) {
    let Some((own, (sub, sup))) =
        id.split_once('@').and_then(|(own, rest)| Some((own, rest.split_once(',')?)))
    else {
        return (id, None);
    };
    let [sub, sup] = [sub, sup].map(|side| percent_decode_str(side).decode_utf8_lossy());
    (own, Some(format!("{sub} ⊑ {sup}")))
}
