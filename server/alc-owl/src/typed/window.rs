//! Finds the statements of a file that an edit can have changed.

use alc_logic::FileId;
use alc_syntax::Span;

use crate::{Format, ImportsClosure, lines};

/// Whole lines of the file that hold every difference from `new`, and can be read by themselves.
/// `None` if the edit may bear on the rest of the file.
pub(super) fn around_edit(closure: &ImportsClosure, file: FileId, new: &str) -> Option<Span> {
    let old = closure.files[file.index()].text();
    let changed = difference(old, new);
    // Recovery may have cut the start off a file that was not recognised.
    match Format::detect(old.as_bytes()).filter(|&it| Some(it) == closure.format_of(file))? {
        Format::Obo => {
            let window = stanzas(old, &changed)?;
            let parts =
                [&old[window.clone()], &new[window.start..window.end + new.len() - old.len()]];
            // A typedef says what ids mean, and a last line without an end may be cut short.
            let is_local = |part: &str| !part.contains("Typedef") && !part.contains("Instance");
            let is_whole = [old, new].iter().all(|text| text.ends_with(['\n', '\r']));
            (is_whole && parts.into_iter().all(is_local)).then_some(window)
        }
        Format::Functional => axioms(closure, file, &changed),
        _ => None,
    }
}

/// What of `old` is left without the start and the end that it shares with `new`.
fn difference(old: &str, new: &str) -> Span {
    const BLOCK: usize = 1 << 10;
    let (a, b) = (old.as_bytes(), new.as_bytes());
    let blocks = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK));
    let mut start = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    start += a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[start..], &b[start..]);
    let blocks = a.rchunks_exact(BLOCK).zip(b.rchunks_exact(BLOCK));
    let mut tail = BLOCK * blocks.take_while(|(a, b)| a == b).count();
    let rest = a[..a.len() - tail].iter().rev().zip(b[..b.len() - tail].iter().rev());
    tail += rest.take_while(|(a, b)| a == b).count();
    old.floor_char_boundary(start)..old.ceil_char_boundary(old.len() - tail)
}

/// From the last heading above the changed lines to the first below them.
fn stanzas(text: &str, changed: &Span) -> Option<Span> {
    let is_heading = |&at: &usize| text[..at].ends_with(['\n', '\r']);
    let (first, next) = (lines::start(text, changed.start), lines::end(text, changed.end).1);
    let start = text[..first].rmatch_indices('[').map(|(at, _)| at).find(is_heading)?;
    let end = text[next..].match_indices('[').map(|(at, _)| next + at).find(is_heading);
    Some(start..end.unwrap_or(text.len()))
}

/// With an unchanged axiom on either side: only there is a line known not to be inside a string,
/// and only the next axiom shows that a bracket is lacking.
fn axioms(closure: &ImportsClosure, file: FileId, changed: &Span) -> Option<Span> {
    let text = closure.files[file.index()].text();
    let all = &closure.axioms[closure.axioms.partition_point(|it| it.origin.file < file)..];
    let own = &all[..all.partition_point(|it| it.origin.file == file)];
    let line_of = |span: &Span| {
        let start = lines::start(text, span.start);
        text[start..span.start].trim_start().is_empty().then_some(start)
    };
    let before = &own[..own.partition_point(|it| it.origin.span.end < changed.start)];
    let behind = &own[own.partition_point(|it| it.origin.span.start <= changed.end)..];
    let start = line_of(&before.last()?.origin.span)?;
    Some(start..line_of(&behind.get(1)?.origin.span)?)
}
