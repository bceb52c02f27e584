//! How a Turtle file lays out its statements, going by the first ones.

use crate::edit::layout::{BLANKS, indentation};
use crate::edit::rdf::source::Source;
use crate::lines;
use crate::owl::iri;
use crate::read::rdf::Form;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines<'a> {
    /// Each triple is a statement.
    Separate,
    /// A statement takes one line.
    Joined,
    /// Each part stands under the first of its kind, as Protégé has it.
    Aligned,
    Indented(&'a str),
}

pub(super) struct Habits<'a> {
    pub(super) clauses: Lines<'a>,
    /// `None` if the file repeats a predicate rather than list its objects.
    pub(super) objects: Option<Lines<'a>>,
    /// What stands before `;` and `.`, and before `,`.
    pub(super) padding: &'static str,
    pub(super) comma_padding: &'static str,
    pub(super) writes_a: bool,
}

/// Blanks that reach to the column after `line`.
pub(super) fn column(line: &str) -> String {
    line.chars().map(|c| if c == '\t' { c } else { ' ' }).collect()
}

pub(super) fn column_at(text: &str, offset: usize) -> String {
    column(&text[lines::start(text, offset)..offset])
}

/// The blanks that start the line on which `offset` lies.
pub(super) fn margin(text: &str, offset: usize) -> &str {
    let line = &text[lines::start(text, offset)..];
    &line[..line.len() - line.trim_start_matches(BLANKS).len()]
}

impl<'a> Habits<'a> {
    pub(super) fn of(source: &Source<'a>) -> Self {
        let text = source.text;
        // Each triple with the one before it, and the first of its statement.
        let successions = |form| {
            source.outermost().flat_map(move |block| {
                let triples = source.spelled_by(block);
                let places = triples.windows(2).map(|pair| [triples[0], pair[0], pair[1]]);
                let places = places.map(|triples| triples.map(|it| source.place(it)));
                places.filter(move |[.., next]| next.form == form)
            })
        };
        let lines = |first: usize, next: usize, anchor: usize| {
            let indentation = indentation(text, next)?;
            let is_aligned =
                self::indentation(text, first).is_none() && indentation == column_at(text, first);
            Some(match indentation.strip_prefix(margin(text, anchor)) {
                _ if is_aligned => Lines::Aligned,
                step => Lines::Indented(step.unwrap_or(indentation)),
            })
        };
        let clauses = successions(Form::Clause).filter_map(|[first, _, next]| {
            lines(first.span.start, next.span.start, source.block(first.block).span.start)
        });
        // One statement may be aligned by chance, or a little off.
        let clauses = Vec::from_iter(clauses.take(50));
        let count = |lines: &Lines<'_>| clauses.iter().filter(|other| *other == lines).count();
        let clauses = clauses.iter().copied().max_by_key(count);
        let has_joined = successions(Form::Clause).next().is_some();
        let objects =
            successions(Form::FurtherObject).find(|[_, last, _]| last.form == Form::Clause);
        let objects = objects.map(|[_, last, next]| {
            lines(last.object, next.span.start, last.span.start).unwrap_or(Lines::Joined)
        });
        let padding = |end: Option<usize>| match end {
            Some(end) if text[end..].starts_with([';', ',', '.']) => "",
            _ => " ",
        };
        let end = |form| successions(form).next().map(|[_, last, _]| last.span.end);
        let mut types = source.triples.iter().zip(&source.layout.places);
        let first_type =
            types.find(|(it, place)| it.predicate == iri::TYPE && place.form == Form::Clause);
        Self {
            clauses: clauses.unwrap_or(if has_joined { Lines::Joined } else { Lines::Separate }),
            objects,
            padding: padding(end(Form::Clause)),
            comma_padding: padding(end(Form::FurtherObject)),
            writes_a: first_type
                .is_none_or(|(_, place)| text[place.span.start..place.object].trim() == "a"),
        }
    }
}
