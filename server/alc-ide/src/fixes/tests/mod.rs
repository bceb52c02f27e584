//! Tests of the other fixes: a text with a `@missing` goes in, and what the fixes add comes out.

mod kinds;
mod matching;
mod open_world;
mod patterns;
mod properties;
mod steps;

use crate::tests::*;
use crate::*;

/// The fixes of the first missing relation.
fn fixes_of(view: &View) -> Vec<FixReport> {
    overview(view, Detail::default(), &Cancel::default()).unwrap().missing.remove(0).fixes
}

/// Each fix as `kind: statement; statement`.
fn summaries(view: &View) -> Vec<String> {
    fixes_of(view).iter().map(|fix| format!("{}: {}", fix.kind, fix.add.join("; "))).collect()
}

fn fixes(text: &str) -> Vec<String> {
    summaries(&analyse(text))
}

#[track_caller]
fn first(text: &str, expected: &str) {
    let fixes = fixes(text);
    assert_eq!(fixes.first().map(String::as_str), Some(expected), "{fixes:#?}");
}

#[track_caller]
fn among(text: &str, expected: &str) {
    let fixes = fixes(text);
    assert!(fixes.iter().any(|fix| fix == expected), "{fixes:#?}");
}

#[track_caller]
fn never(text: &str, part: &str) {
    let fixes = fixes(text);
    assert!(fixes.iter().all(|fix| !fix.contains(part)), "{fixes:#?}");
}
