//! Finding names by what somebody has typed of them.

use alc_document::Document;
use alc_logic::Symbol;
use alc_syntax::Sort;

/// The plain name of a concept or role.
pub(super) fn name_of(document: &Document, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Name(name) => document.name(name),
        Symbol::Role(role) => document.terms().role(role),
    }
}

pub(super) fn sort_of(document: &Document, symbol: Symbol) -> Sort {
    alc_document::sort_of(document.terms(), symbol)
}

/// The visible entities of these sorts, in no useful order.
pub(super) fn symbols<'a>(
    document: &'a Document,
    sorts: &[Sort],
) -> impl Iterator<Item = Symbol> + use<'a> {
    let concepts = sorts.contains(&Sort::Concept).then(|| document.ontology().concepts.iter());
    let roles = sorts.contains(&Sort::Role).then(|| document.roles());
    let individuals = sorts.contains(&Sort::Individual).then(|| document.individuals());
    let concepts = concepts.into_iter().flatten().chain(individuals.into_iter().flatten());
    let concepts = concepts.map(Symbol::Name);
    concepts.chain(roles.into_iter().flatten().map(Symbol::Role))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Prefix,
    PrefixInOtherCase,
    Inside,
    Scattered,
}

/// At most `limit` of `candidates` that hold the letters of `query` in order, the best first,
/// and whether more do.
pub(super) fn best_matches(
    document: &Document,
    candidates: impl Iterator<Item = Symbol>,
    query: &str,
    limit: usize,
) -> (Vec<Symbol>, bool) {
    let (found, more) = best_texts(candidates.map(|it| (name_of(document, it), it)), query, limit);
    (found.into_iter().map(|(_, symbol)| symbol).collect(), more)
}

/// As [`best_matches`], for any texts, each with what it stands for.
pub(crate) fn best_texts<'a, T: Ord>(
    candidates: impl Iterator<Item = (&'a str, T)>,
    query: &str,
    limit: usize,
) -> (Vec<(&'a str, T)>, bool) {
    let lowered_query = query.to_lowercase();
    let rank = |(text, meant): (&'a str, T)| {
        Some((fit(text, query, &lowered_query)?, text.len(), text, meant))
    };
    let (prefixed, others): (Vec<_>, Vec<_>) = candidates.partition(|it| it.0.starts_with(query));
    // With enough names of the best fit, the costly kinds need not be looked for.
    let others = if prefixed.len() > limit { Vec::new() } else { others };
    let mut found: Vec<_> = prefixed.into_iter().chain(others).filter_map(rank).collect();
    let more = found.len() > limit;
    if more {
        found.select_nth_unstable(limit);
        found.truncate(limit);
    }
    found.sort_unstable();
    (found.into_iter().map(|(.., text, meant)| (text, meant)).collect(), more)
}

/// Where a label may start that is being typed at the end of `text`: at each of its last words.
pub(crate) fn phrase_starts(text: &str) -> impl Iterator<Item = usize> {
    const MOST_WORDS: usize = 12;
    let after_spaces = text.match_indices(' ').map(|(space, _)| space + 1);
    let starts = Vec::from_iter([0].into_iter().chain(after_spaces));
    let skipped = starts.len().saturating_sub(MOST_WORDS);
    starts.into_iter().skip(skipped)
}

/// Whether a word of `name` starts `phrase`, in any letter case.
pub(crate) fn holds_phrase(name: &str, phrase: &str) -> bool {
    let name = name.to_lowercase();
    let starts_word = |at: usize| !name[..at].ends_with(char::is_alphanumeric);
    name.match_indices(&phrase.to_lowercase()).any(|(at, _)| starts_word(at))
}

fn fit(name: &str, query: &str, lowered_query: &str) -> Option<Fit> {
    if name.starts_with(query) {
        return Some(Fit::Prefix);
    }
    // An ASCII query, by far the commonest, needs no lowered copy of each name.
    let lowered = (!query.is_ascii()).then(|| name.to_lowercase());
    let (name, query) = (lowered.as_deref().unwrap_or(name).as_bytes(), lowered_query.as_bytes());
    let mut rest = name;
    for &wanted in query {
        rest = &rest[memchr::memchr2(wanted, wanted.to_ascii_uppercase(), rest)? + 1..];
    }
    let mut starts = memchr::memchr2_iter(query[0], query[0].to_ascii_uppercase(), name);
    let is_match = |&at: &usize| {
        name[at..].get(..query.len()).is_some_and(|it| it.eq_ignore_ascii_case(query))
    };
    Some(match starts.find(is_match) {
        Some(0) => Fit::PrefixInOtherCase,
        Some(_) => Fit::Inside,
        None => Fit::Scattered,
    })
}
