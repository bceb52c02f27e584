//! Edits Turtle's statements, where each clause leans on the `;` or `,` before it.

mod habits;
mod writer;

use std::collections::BTreeMap;

use alc_syntax::{Span, TextEdit};

use self::habits::{Habits, Lines, column_at, margin};
use self::writer::Writer;
use super::Syntax;
use super::placement::{Item, Revision};
use super::source::Source;
use super::trees::{Description, Value};
use crate::edit::layout::{BLANKS, LINE_ENDS, Layout, block_removal, indentation};
use crate::error::Result;
use crate::lines;
use crate::owl::{Iri, Vocabulary};
use crate::read::rdf::{Form, Place};

pub(super) struct Turtle<'a> {
    source: &'a Source<'a>,
    vocabulary: &'a Vocabulary,
    habits: Habits<'a>,
}

pub(super) fn is_n_triples(source: &Source<'_>) -> bool {
    let layout = source.layout;
    layout.places.len() == layout.blocks.len()
        && layout.places.iter().all(|place| source.text[place.span.clone()].starts_with('<'))
        && layout.blocks.iter().all(|it| !it.is_nested && layout.prefixes(it.scope).is_empty())
}

/// Where the next sign or word starts, and where the last comment before it ends.
fn skip(text: &str, mut at: usize) -> (usize, Option<usize>) {
    let mut comment_end = None;
    loop {
        at = text.len() - text[at..].trim_ascii_start().len();
        if !text[at..].starts_with('#') {
            return (at, comment_end);
        }
        at = lines::end(text, at).0;
        comment_end = Some(at);
    }
}

impl<'a> Turtle<'a> {
    pub(super) fn new(source: &'a Source<'a>, vocabulary: &'a Vocabulary) -> Self {
        Self { source, vocabulary, habits: Habits::of(source) }
    }

    fn place(&self, item: &Item) -> &'a Place {
        self.source.place(item.triple)
    }

    /// A block that has several clauses on one line is kept on that line.
    fn lines_in(&self, block: u32) -> Lines<'a> {
        let span = self.source.block(block).span.clone();
        let is_joined =
            self.source.spelled_by(block).len() > 1 && !self.source.text[span].contains(LINE_ENDS);
        if is_joined { Lines::Joined } else { self.habits.clauses }
    }

    fn writer(&self, block: u32, offset: usize) -> Writer<'_> {
        Writer::new(self, self.source.block(block).scope, offset, self.lines_in(block))
    }

    /// Removes `items[run]`, which are all to be cut, and between them the signs.
    fn cut(&self, block: u32, items: &[Item], run: Span) -> Vec<TextEdit> {
        let text = self.source.text;
        let next = items.get(run.end).map(|item| self.place(item));
        let head = run.clone().rfind(|&index| self.place(&items[index]).form == Form::Clause);
        let end = self.place(&items[run.end - 1]).span.end;
        if let (Some(head), Some(Place { form: Form::FurtherObject, .. })) = (head, next) {
            // The predicate stays for the objects that follow.
            let mut edits = self.cut_leading(self.place(&items[head]).object..end);
            edits.extend(
                (run.start < head)
                    .then(|| self.cut(block, items, run.start..head))
                    .into_iter()
                    .flatten(),
            );
            return edits;
        }
        let span = self.place(&items[run.start]).span.start..end;
        match (run.start.checked_sub(1), next) {
            (Some(previous), _) => cut_after(text, self.place(&items[previous]).span.end, span),
            (None, Some(_)) => self.cut_leading(span),
            (None, None) => {
                Vec::from_iter(self.source.block(block).body.clone().map(TextEdit::delete))
            }
        }
    }

    /// Puts back the comments that stood between the items of `run`.
    fn keep_comments(&self, run: &[Item], cuts: &mut [TextEdit]) {
        let text = self.source.text;
        for pair in run.windows(2) {
            let (end, next) = (self.place(&pair[0]).span.end, self.place(&pair[1]).span.start);
            let covers = |cut: &&mut TextEdit| cut.span.start <= end && next <= cut.span.end;
            let Some(cut) = cuts.iter_mut().find(covers) else { continue };
            let lines = text[end..next].split(LINE_ENDS);
            for comment in lines.filter_map(|line| Some(&line[line.find('#')?..])) {
                cut.text.extend([" ", comment, lines::ending(text, end), margin(text, next)]);
            }
        }
    }

    /// Removes `span` and the signs after it.
    fn cut_leading(&self, span: Span) -> Vec<TextEdit> {
        let text = self.source.text;
        let (mut edits, mut start) = (Vec::new(), span.start);
        let mut end = span.end;
        loop {
            let (next, comment_end) = skip(text, end);
            if comment_end.is_some() {
                edits.push(TextEdit::delete(start..end));
                start = next;
            }
            if !text[next..].starts_with([';', ',']) {
                edits.extend((start < next).then(|| TextEdit::delete(start..next)));
                return edits;
            }
            end = next + 1;
        }
    }

    /// Where the clauses of the block stand, if each has a line.
    fn clause_indentation(&self, block: u32, items: &[Item], after: usize) -> Option<String> {
        let text = self.source.text;
        let places = items[..=after].iter().rev().chain(&items[after..]).map(|it| self.place(it));
        let mut heads = places.filter(|place| place.form == Form::Clause);
        let found = heads.find_map(|place| indentation(text, place.span.start));
        found.map(String::from).or_else(|| match self.lines_in(block) {
            Lines::Aligned => Some(column_at(text, self.place(&items[0]).span.start)),
            Lines::Indented(step) => {
                Some([margin(text, self.source.block(block).span.start), step].concat())
            }
            Lines::Separate | Lines::Joined => None,
        })
    }

    /// Where an object stands that follows this one after a comma.
    fn object_indentation(&self, block: u32, after: &Place) -> Option<String> {
        let text = self.source.text;
        match (after.form, self.habits.objects?) {
            (Form::FurtherObject, _) => indentation(text, after.object).map(String::from),
            _ if self.lines_in(block) == Lines::Joined => None,
            (_, Lines::Aligned) => Some(column_at(text, after.object)),
            (_, Lines::Indented(step)) => Some([margin(text, after.span.start), step].concat()),
            _ => None,
        }
    }

    /// Writes further `objects` and then `clauses` after an item.
    fn insert(
        &self,
        block: u32,
        items: &[Item],
        after: usize,
        new: &Insertion<'_>,
    ) -> Vec<TextEdit> {
        let (text, place) = (self.source.text, self.place(&items[after]));
        let rest = &text[place.span.end..lines::end(text, place.span.end).0];
        let sign = place.span.end + rest.len() - rest.trim_start_matches(BLANKS).len();
        // A comment stays on the line of what it is about.
        let is_commented = text[sign..].starts_with([';', ',', '.'])
            && text[sign + 1..].trim_start_matches(BLANKS).starts_with('#')
            && items.get(after + 1).is_none_or(|next| !next.is_cut);
        let offset = place.span.end + if is_commented { rest.len() } else { 0 };
        let (mut writer, mut edits) = (self.writer(block, offset), Vec::new());
        let of_objects = self.object_indentation(block, place);
        let of_clauses = self.clause_indentation(block, items, after);
        let objects = new.objects.iter().map(|object| (',', &of_objects, None, *object));
        let clauses =
            new.clauses.iter().map(|&(verb, object)| (';', &of_clauses, Some(verb), object));
        for (index, (separator, indentation, verb, object)) in objects.chain(clauses).enumerate() {
            if is_commented && index == 0 {
                edits.push(TextEdit::replace(sign..sign + 1, separator));
                let own = margin(text, place.span.start);
                let is_first_line =
                    lines::start(text, place.span.start) <= self.source.block(block).span.start;
                let fallback = if is_first_line { format!("{own}    ") } else { own.into() };
                writer.gap(Some(indentation.as_ref().unwrap_or(&fallback)));
            } else {
                writer.sign(separator);
                writer.gap(indentation.as_deref());
            }
            match verb {
                Some(verb) => writer.clause(verb, object),
                None => writer.value(object),
            }
        }
        if is_commented {
            writer.push(&text[place.span.end..=sign]);
        }
        edits.push(TextEdit::insert(offset, writer.finish()));
        edits
    }
}

/// Removes `span` and the sign between `previous_end` and it, but no comment.
fn cut_after(text: &str, previous_end: usize, span: Span) -> Vec<TextEdit> {
    let Some(comment) = text[previous_end..span.start].rfind('#') else {
        return vec![TextEdit::delete(previous_end..span.end)];
    };
    let comment_end = lines::end(text, previous_end + comment).0;
    let (sign, _) = skip(text, previous_end);
    if sign > comment_end {
        return vec![TextEdit::delete(sign..span.end)];
    }
    let (next, _) = skip(text, span.end);
    if text[span.end..next].trim_matches(BLANKS).is_empty() && !text[next..].starts_with(']') {
        // The sign after it moves up to take the place of the one before.
        let moved = TextEdit::replace(sign..sign + 1, &text[next..=next]);
        return vec![moved, block_removal(text, &(span.start..next + 1))];
    }
    vec![TextEdit::delete(sign..sign + 1), block_removal(text, &span)]
}

#[derive(Default)]
struct Insertion<'a> {
    objects: Vec<&'a Value>,
    clauses: Vec<(Iri, &'a Value)>,
}

impl Syntax for Turtle<'_> {
    fn has_room(&self, block: u32) -> bool {
        let block = self.source.block(block);
        self.habits.clauses != Lines::Separate || self.source.name(block.subject).is_none()
    }

    fn revise(&self, block: u32, Revision { items, inserted }: &Revision) -> Result<Vec<TextEdit>> {
        let mut insertions = BTreeMap::<_, Insertion<'_>>::new();
        for (after, predicate, object) in inserted {
            if self.habits.objects.is_some() && items[*after].predicate == *predicate {
                insertions.entry(*after).or_default().objects.push(object);
            } else {
                let further = (after + 1..items.len())
                    .take_while(|&index| self.place(&items[index]).form == Form::FurtherObject);
                let last = further.filter(|&index| !items[index].is_cut).last().unwrap_or(*after);
                insertions.entry(last).or_default().clauses.push((*predicate, object));
            }
        }
        let mut edits = Vec::new();
        for (after, insertion) in &insertions {
            edits.extend(self.insert(block, items, *after, insertion));
        }
        let mut start = 0;
        for run in items.chunk_by(|one, other| one.is_cut == other.is_cut) {
            if run[0].is_cut {
                let mut cuts = self.cut(block, items, start..start + run.len());
                self.keep_comments(run, &mut cuts);
                edits.extend(cuts);
            }
            start += run.len();
        }
        Ok(edits)
    }

    fn replace(&self, triple: usize, predicate: Iri, object: &Value) -> Result<TextEdit> {
        let place = self.source.place(triple);
        let keeps_verb = self.source.triples[triple].predicate == predicate;
        let start = if keeps_verb { place.object } else { place.span.start };
        let mut writer = self.writer(place.block, start);
        // As in `rdfs:subClassOf[`.
        if !self.source.text[..start].ends_with(|c: char| c.is_whitespace() || ",;[".contains(c)) {
            writer.push(" ");
        }
        match keeps_verb {
            true => writer.value(object),
            false => writer.clause(predicate, object),
        }
        Ok(TextEdit::replace(start..place.span.end, writer.finish()))
    }

    fn describe(&self, after: u32, description: &Description) -> Result<TextEdit> {
        let (text, block) = (self.source.text, self.source.block(after));
        let line = Layout::plain(text).line_after(&block.span);
        let lines = if line.is_some() { self.habits.clauses } else { Lines::Joined };
        let (offset, gap) = match line {
            Some((offset, gap)) if lines == Lines::Separate => (offset, gap),
            Some((offset, gap)) => (offset, Layout::plain(text).empty_lines(&block.span) + &gap),
            None => (block.span.end, " ".into()),
        };
        let mut writer = Writer::new(self, block.scope, offset, lines);
        writer.push(&gap);
        writer.statement(description, &gap);
        Ok(TextEdit::insert(offset, writer.finish()))
    }
}
