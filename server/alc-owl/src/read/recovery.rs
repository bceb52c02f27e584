//! Reads text that is being typed: a broken statement is blanked out, and the text is read again.
//!
//! Blanks keep every offset, so the readers and the editors need no second way of working.

use alc_syntax::Span;

use crate::error::Error;
use crate::{Format, lines, xml};

/// A mistake that spoils more statements than this in a row is in what they all rest on.
const LONGEST_CASCADE: usize = 8;
pub(crate) const UNFINISHED: &str = "this statement is not finished";

/// A syntax error that reading has got past.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub span: Span,
    pub cause: String,
}

impl Flaw {
    pub fn of(text: &str, error: &Error) -> Self {
        Self { span: place(text, error), cause: error.cause.clone() }
    }
}

/// A text without its broken statements.
#[derive(Clone, Debug, Default)]
pub struct Recovered {
    /// It may be longer than the real one, by the bracket or tag that closes the ontology.
    pub text: String,
    pub flaws: Vec<Flaw>,
    /// What is not the real text.
    pub(crate) omitted: Vec<Span>,
    cascade: usize,
}

impl Recovered {
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), ..Self::default() }
    }

    /// That of a whole file, after `part` has taken the place of `old`. `text` is what was read
    /// before, and `earlier` what that lacked.
    pub(crate) fn spliced(
        text: &str,
        earlier: Option<&Self>,
        old: &Span,
        part: Self,
    ) -> Option<Self> {
        let inner = |span: &Span| old.start + span.start..old.start + span.end;
        let after = |offset: usize| offset - old.len() + part.text.len();
        let outer = |span: &Span| match span.start {
            start if start < old.start => Some(span.clone()),
            start => (start >= old.end).then(|| after(start)..after(span.end)),
        };
        let moved = |it: &Flaw, span| Flaw { span, cause: it.cause.clone() };
        let flaws = earlier.iter().flat_map(|it| &it.flaws);
        let mut flaws = Vec::from_iter(flaws.filter_map(|it| Some(moved(it, outer(&it.span)?))));
        flaws.extend(part.flaws.iter().map(|it| moved(it, inner(&it.span))));
        flaws.sort_by_key(|flaw| flaw.span.start);
        let omitted = earlier.iter().flat_map(|it| &it.omitted).filter_map(outer);
        let omitted = Vec::from_iter(omitted.chain(part.omitted.iter().map(inner)));
        (!omitted.is_empty()).then(|| {
            let text = [&text[..old.start], &part.text, &text[old.end..]].concat();
            Self { text, flaws, omitted, cascade: 0 }
        })
    }

    /// Leaves out the row of a table that `error` is about. False if that changes nothing.
    pub fn omit_row(&mut self, error: &Error) -> bool {
        let place = place(&self.text, error);
        let row = line_at(&self.text, place.start);
        !self.text[row.clone()].trim().is_empty() && self.omit(&[row], place, error.cause.clone())
    }

    /// Leaves out the statement that `error` is about. False if that cannot help.
    pub(crate) fn omit_statement(&mut self, error: &Error, format: Option<Format>) -> bool {
        let text = &self.text;
        let (mut place, mut cause) = (place(text, error), error.cause.clone());
        let start = error.statement_line.map_or(place.start, |line| line_start(text, line));
        let first = line_at(text, start);
        let mut spans = match format {
            Some(Format::Obo) => obo_clauses(text, first),
            Some(Format::Manchester) => vec![block(text, section_line(text, first))],
            Some(_) => vec![block(text, first)],
            None => vec![first],
        };
        let closer = format.and_then(|format| closer(text, format));
        if let Some(own) = closer.as_ref().and_then(|it| text.trim_end().strip_suffix(it))
            && own.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
        {
            spans.iter_mut().for_each(|span| span.end = span.end.min(own.len()).max(span.start));
        }
        if spans.iter().all(|span| text[span.clone()].trim().is_empty()) {
            return closer.is_some_and(|closer| self.close(&closer, place, cause));
        }
        // What is never closed is noticed only further on.
        if !spans.iter().any(|span| span.contains(&place.start)) {
            let line = error.line.unwrap_or(1);
            cause = format!("{UNFINISHED}; on line {line}: {cause}");
            place = trimmed(text, line_at(text, start));
        }
        self.omit(&spans, place, cause)
    }

    fn omit(&mut self, spans: &[Span], place: Span, cause: String) -> bool {
        let follows = |earlier: &Span| {
            spans.iter().any(|span| earlier.start <= span.end + 2 && span.start <= earlier.end + 2)
        };
        if self.omitted.last().is_some_and(follows) {
            self.cascade += 1;
        } else {
            self.cascade = 0;
        }
        // The statement around one that has gone often cannot do without it.
        let holds = |flaw: &Flaw| spans.iter().any(|span| span.contains(&flaw.span.start));
        if !self.flaws.iter().any(holds) {
            let at = self.flaws.partition_point(|it| it.span.start <= place.start);
            self.flaws.insert(at, Flaw { span: place, cause });
        }
        for span in spans {
            let blank = |byte| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' };
            let blanks: String = self.text[span.clone()].bytes().map(blank).collect();
            self.text.replace_range(span.clone(), &blanks);
            self.omitted.push(span.clone());
        }
        self.cascade < LONGEST_CASCADE
    }

    fn close(&mut self, closer: &str, place: Span, cause: String) -> bool {
        if self.text.trim_end().ends_with(&format!("\n{closer}")) {
            return false;
        }
        let end = self.text.len();
        self.flaws.push(Flaw { span: place, cause });
        self.text.extend(["\n", closer]);
        self.omitted.push(end..self.text.len() + 1);
        true
    }
}

/// The word that the error points at, or else its line.
fn place(text: &str, error: &Error) -> Span {
    let line = line_at(text, line_start(text, error.line.unwrap_or(1)));
    let Some(column) = error.column else { return trimmed(text, line) };
    let within = text[line.clone()].char_indices().nth(column as usize - 1);
    let start = within.map_or(line.end, |(at, _)| line.start + at);
    start..start + text[start..line.end].split(char::is_whitespace).next().map_or(0, str::len)
}

/// What ends a file of this format.
pub(super) fn closer(text: &str, format: Format) -> Option<String> {
    match format {
        Format::Functional => Some(")".into()),
        Format::OwlXml | Format::RdfXml => Some(format!("</{}>", xml::root_tag(text)?.0)),
        _ => None,
    }
}

/// `first`, the lines that are indented below it, and the one that closes them.
fn block(text: &str, first: Span) -> Span {
    let depth = indentation(text, &first);
    let mut end = first.end;
    for line in lines_after(text, first.clone()) {
        let (content, own) = (text[line.clone()].trim_start(), indentation(text, &line));
        let closes = content.starts_with([')', ']', '.']) || content.starts_with("</");
        if content.is_empty() {
            continue;
        }
        if own < depth || own == depth && !closes {
            break;
        }
        end = line.end;
        if own == depth {
            break;
        }
    }
    first.start..end
}

/// In Manchester syntax, the line of the keyword under which `line` stands.
fn section_line(text: &str, line: Span) -> Span {
    let is_keyword = |line: &Span| {
        text[line.clone()].split_whitespace().next().is_some_and(|word| word.ends_with(':'))
    };
    let depth = indentation(text, &line);
    let mut above = lines_before(text, line.clone()).filter(is_keyword);
    above.find(|it| *it == line || indentation(text, it) < depth).unwrap_or(line)
}

/// The line, and what would say something else without it.
fn obo_clauses(text: &str, line: Span) -> Vec<Span> {
    let content = |line: &Span| text[line.clone()].trim_start();
    let is_clause = |line: &Span| !content(line).starts_with('[');
    let below = lines_after(text, line.clone()).take_while(is_clause);
    match content(&line).split(':').next().unwrap_or_default().trim_end() {
        tag if tag == "id" || tag.starts_with('[') => {
            let last = below.filter(|it| !content(it).is_empty()).last();
            let stanza = line.start..last.map_or(line.end, |last| last.end);
            vec![stanza]
        }
        tag @ ("intersection_of" | "union_of") => {
            let stanza = lines_before(text, line.clone()).take_while(is_clause).chain(below);
            stanza.filter(|it| content(it).starts_with(tag)).collect()
        }
        _ => vec![line],
    }
}

pub(super) fn indentation(text: &str, line: &Span) -> usize {
    line.len() - text[line.clone()].trim_start().len()
}

fn trimmed(text: &str, line: Span) -> Span {
    let start = line.start + indentation(text, &line);
    start..start + text[start..line.end].trim_end().len()
}

pub(super) fn line_at(text: &str, offset: usize) -> Span {
    lines::start(text, offset)..lines::end(text, offset).0
}

/// Of the line that is counted from 1.
fn line_start(text: &str, line: u32) -> usize {
    (1..line).fold(0, |start, _| lines::end(text, start).1)
}

pub(super) fn lines_after(text: &str, line: Span) -> impl Iterator<Item = Span> {
    let next = move |line: &Span| {
        let (end, next) = lines::end(text, line.end);
        (end < next).then(|| next..lines::end(text, next).0)
    };
    std::iter::successors(next(&line), next)
}

/// From `line` itself upwards.
pub(super) fn lines_before(text: &str, line: Span) -> impl Iterator<Item = Span> {
    std::iter::successors(Some(line), move |line| {
        let end = line.start - alc_syntax::final_line_end(&text[..line.start]).len();
        (end < line.start).then(|| lines::start(text, end)..end)
    })
}
