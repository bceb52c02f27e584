//! English words that deny or exclude each other. All are in lower case.

const NEGATIONS: [&str; 5] = ["non", "not", "no", "without", "lacking"];
const NEGATING_PREFIXES: [&str; 9] = ["non", "un", "in", "im", "ir", "dis", "anti", "a", "an"];
/// A shorter rest is mostly chance, as in `amount` and `mount`.
const SHORTEST_ROOT: usize = 6;

const OPPOSITES: [[&str; 2]; 24] = [
    ["left", "right"],
    ["upper", "lower"],
    ["inner", "outer"],
    ["high", "low"],
    ["large", "small"],
    ["long", "short"],
    ["early", "late"],
    ["male", "female"],
    ["open", "closed"],
    ["hot", "cold"],
    ["wet", "dry"],
    ["major", "minor"],
    ["maximum", "minimum"],
    ["positive", "negative"],
    ["present", "absent"],
    ["primary", "secondary"],
    ["natural", "artificial"],
    ["anterior", "posterior"],
    ["superior", "inferior"],
    ["dorsal", "ventral"],
    ["proximal", "distal"],
    ["medial", "lateral"],
    ["apical", "basal"],
    ["input", "output"],
];
const OPPOSITE_PREFIXES: [[&str; 2]; 13] = [
    ["in", "de"],
    ["in", "ex"],
    ["im", "ex"],
    ["ab", "ad"],
    ["up", "down"],
    ["pre", "post"],
    ["over", "under"],
    ["hyper", "hypo"],
    ["micro", "macro"],
    ["endo", "exo"],
    ["intra", "extra"],
    ["homo", "hetero"],
    ["uni", "multi"],
];

/// Whether the name `one` denies a word that the name `other` has plainly.
pub(crate) fn is_negation(one: &[String], other: &[String]) -> bool {
    let is_denied = |name: &[String], word: &str| {
        let is_prefixed = |it: &String| {
            let prefix = it.strip_suffix(word).filter(|_| word.len() >= SHORTEST_ROOT);
            prefix.is_some_and(|prefix| NEGATING_PREFIXES.contains(&prefix))
        };
        name.iter().any(is_prefixed)
            || name.windows(2).any(|it| NEGATIONS.contains(&&*it[0]) && it[1] == word)
    };
    // A `non-coding RNA` is no `coding RNA`, but `bread without crumbs of bread` is bread.
    let is_also_plain = |word: &String| one.iter().filter(|it| *it == word).count() > 1;
    other.iter().any(|it| is_denied(one, it) && !is_denied(other, it) && !is_also_plain(it))
}

pub(crate) fn are_opposites(one: &str, other: &str) -> bool {
    let differ_by = |one: &str, other: &str, [first, second]: [&str; 2]| {
        one.strip_prefix(first)
            .is_some_and(|it| it.len() > 3 && other.strip_prefix(second) == Some(it))
    };
    [(one, other), (other, one)].into_iter().any(|(one, other)| {
        OPPOSITES.contains(&[one, other])
            || OPPOSITE_PREFIXES.into_iter().any(|it| differ_by(one, other, it))
    })
}

/// Whether two words are of one series, as `basophilic` and `eosinophilic` are.
pub(crate) fn ends_alike(one: &str, other: &str) -> bool {
    let shared = one.chars().rev().zip(other.chars().rev()).take_while(|it| it.0 == it.1).count();
    shared >= SHORTEST_ROOT && !one.ends_with(other) && !other.ends_with(one)
}
