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

pub(super) fn sort_of(symbol: Symbol) -> Sort {
    match symbol {
        Symbol::Name(_) => Sort::Concept,
        Symbol::Role(_) => Sort::Role,
    }
}

/// The visible concepts or the roles, or both, in no useful order.
pub(super) fn symbols<'a>(
    document: &'a Document,
    sorts: &[Sort],
) -> impl Iterator<Item = Symbol> + use<'a> {
    let concepts = sorts.contains(&Sort::Concept).then(|| document.ontology().concepts.iter());
    let roles = sorts.contains(&Sort::Role).then(|| document.roles());
    let concepts = concepts.into_iter().flatten().map(Symbol::Name);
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
    let lowered_query = query.to_lowercase();
    let mut lowered = String::new();
    let mut found: Vec<_> = candidates
        .filter_map(|symbol| {
            let name = name_of(document, symbol);
            if name.starts_with(query) {
                return Some((Fit::Prefix, name.len(), name, symbol));
            }
            name.clone_into(&mut lowered);
            if name.is_ascii() {
                lowered.make_ascii_lowercase()
            } else {
                lowered = name.to_lowercase()
            }
            Some((fit(&lowered, &lowered_query)?, name.len(), name, symbol))
        })
        .collect();
    let more = found.len() > limit;
    if more {
        found.select_nth_unstable(limit);
        found.truncate(limit);
    }
    found.sort_unstable();
    (found.into_iter().map(|(.., symbol)| symbol).collect(), more)
}

fn fit(name: &str, query: &str) -> Option<Fit> {
    query.chars().try_fold(name, |rest, wanted| Some(rest.split_once(wanted)?.1))?;
    Some(match name.contains(query) {
        true if name.starts_with(query) => Fit::PrefixInOtherCase,
        true => Fit::Inside,
        false => Fit::Scattered,
    })
}
