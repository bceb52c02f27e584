//! Working copies of the items that an edit touches, and the text edits that they come to.
//!
//! In a draft every line has a line end, even the file's last; `finish` takes that one off again.
//! So lines can be added and removed without a thought for where they stand.

use std::collections::BTreeMap;

use alc_syntax::{
    Item, SourceFile, Span, Tag, TextEdit, TokenKind, apply_edits, final_line_end, is_space,
};

use crate::Document;

pub(super) struct Draft<'a> {
    pub(super) document: &'a Document,
    copies: BTreeMap<usize, Copy<'a>>,
}

struct Copy<'a> {
    item: Item<'a>,
    line_end: &'static str,
    before: String,
    text: String,
    after: String,
}

impl<'a> Draft<'a> {
    pub(super) fn new(document: &'a Document) -> Self {
        Self { document, copies: BTreeMap::new() }
    }

    fn copy(&mut self, item: Item<'a>) -> &mut Copy<'a> {
        self.copies.entry(item.span().start).or_insert_with(|| {
            let (mut text, mut line_end) = (item.text().to_owned(), final_line_end(item.text()));
            if line_end.is_empty() {
                line_end = self.document.file().line_end();
                text += line_end;
            }
            Copy { item, line_end, before: String::new(), text, after: String::new() }
        })
    }

    /// Lets `edit` change `item`, which it sees as it is by now and as if it were a whole file.
    /// Returns whether it found something to do.
    pub(super) fn change(
        &mut self,
        item: Item<'a>,
        edit: impl FnOnce(&SourceFile) -> Option<Vec<TextEdit>>,
    ) -> bool {
        let copy = self.copy(item);
        let edits = edit(&SourceFile::parse(&copy.text));
        edits.map(|edits| copy.text = apply_edits(&copy.text, &edits)).is_some()
    }

    /// As [`Self::change`], for the statement of `item`.
    pub(super) fn change_statement(
        &mut self,
        item: Item<'a>,
        edit: impl FnOnce(Item) -> Option<Vec<TextEdit>>,
    ) -> bool {
        self.change(item, |copy| edit(copy.items().find(|it| it.statement().is_some())?))
    }

    /// Replaces `span` of the file, unless an item there has been changed already.
    pub(super) fn replace_unchanged(&mut self, span: Span, mut text: &str) -> bool {
        let from_start = self.document.file().items_from(span.start);
        let items: Vec<Item> = from_start.take_while(|it| it.span().start < span.end).collect();
        let unchanged = items.iter().all(|it| !self.copies.contains_key(&it.span().start));
        for item in items.into_iter().filter(|_| unchanged) {
            let Span { start, end } = item.span();
            let within = span.start.max(start) - start..span.end.min(end) - start;
            self.copy(item).text.replace_range(within, std::mem::take(&mut text));
        }
        unchanged
    }

    /// Adds a comment line right after `item`.
    pub(super) fn comment_after(&mut self, item: Item<'a>, comment: &str) {
        let line = self.line(item, &self.comment(comment));
        self.copy(item).after += &line;
    }

    /// Adds a record after the statement of `item` and the records that it has.
    pub(super) fn record_after(&mut self, item: Item<'a>, record: &str) {
        let last = records_after(self.document.file(), item).last().unwrap_or(item);
        let line = self.line(item, &self.comment(record));
        self.copy(last).after += &line;
    }

    /// Adds a statement and its records near the statement of `anchor`.
    pub(super) fn statement_near(&mut self, anchor: Item<'a>, code: &str, records: &[String]) {
        let file = self.document.file();
        let mut lines = self.line(anchor, code);
        for record in records {
            lines += &self.line(anchor, &self.comment(record));
        }
        // Broken lines that hang on the anchor would take the new statement for their beginning,
        // and an unfinished one at the end of the file would take it for its end.
        let start = anchor.span().start;
        let last =
            file.items_from(start).skip(1).take_while(|it| it.is_joined()).last().unwrap_or(anchor);
        let final_token = last.tokens().filter(|(kind, _)| *kind != TokenKind::Comment).last();
        if final_token.is_some_and(|(kind, _)| kind.expects_more()) {
            let starts_run =
                |it: &Item| it.tokens().next().is_some_and(|(kind, _)| !kind.continues());
            let first = file.items_back_from(start).find(|it| !it.is_joined()).filter(starts_run);
            self.copy(first.unwrap_or(anchor)).before += &lines;
        } else {
            self.copy(records_after(file, last).last().unwrap_or(last)).after += &lines;
        }
    }

    /// Removes the annotation at `span`: its line if it is alone there, but not a further comment,
    /// unless that `is_ours`.
    pub(super) fn remove_annotation(&mut self, span: Span, is_ours: fn(&str) -> bool) {
        let item = self.document.item_at(span.start);
        let written = item.slice(span);
        self.change(item, |copy| {
            let mut annotations = copy.items().flat_map(Item::annotations);
            let annotation = annotations.find(|it| copy.slice(it.span()) == written)?;
            let comment = annotation.comment_span();
            let line = copy.line_at(comment.start).1;
            let code = copy.slice(line.start..comment.start).trim_end_matches(is_space).len();
            Some(vec![match annotation.remark().filter(|remark| !is_ours(remark)) {
                Some(remark) => TextEdit::replace(comment, remark),
                None if code > 0 => TextEdit::delete(line.start + code..comment.end),
                None => TextEdit::delete(whole_lines(copy, line)),
            }])
        });
    }

    pub(super) fn comment(&self, text: &str) -> String {
        format!("{} {text}", self.document.comment_marker())
    }

    fn line(&mut self, like: Item<'a>, text: &str) -> String {
        [like.indentation(), text, self.copy(like).line_end].concat()
    }

    pub(super) fn finish(self) -> Vec<TextEdit> {
        let file = self.document.file();
        let mut parts: Vec<(Span, String)> = Vec::new();
        for Copy { item, before, text, after, .. } in self.copies.into_values() {
            let Span { start, end } = item.span();
            parts.extend([(start..start, before), (start..end, text), (end..end, after)]);
        }
        if file.items().next_back().is_some_and(|last| final_line_end(last.text()).is_empty()) {
            drop_final_line_end(file, &mut parts);
        }
        let mut edits: Vec<TextEdit> = Vec::new();
        for (span, text) in parts {
            let Some(edit) = TextEdit::between(span.start, &file.slice(span), &text) else {
                continue;
            };
            match edits.last_mut().filter(|last| last.span.end == edit.span.start) {
                Some(last) => {
                    *last = TextEdit::replace(
                        last.span.start..edit.span.end,
                        last.text.clone() + &edit.text,
                    )
                }
                None => edits.push(edit),
            }
        }
        edits
    }
}

fn drop_final_line_end(file: &SourceFile, parts: &mut Vec<(Span, String)>) {
    let mut end = file.len();
    let mut index = parts.len();
    while let Some((span, text)) = parts[..index].last_mut().filter(|(span, _)| span.end == end) {
        if !text.is_empty() {
            return text.truncate(text.len() - final_line_end(text).len());
        }
        (end, index) = (span.start, index - 1);
    }
    if let Some(previous) = end.checked_sub(1).and_then(|offset| file.item_at(offset)) {
        let line_end = end - final_line_end(previous.text()).len()..end;
        parts.insert(index, (line_end, String::new()));
    }
}

/// `lines` with the line end after them.
fn whole_lines(file: &SourceFile, lines: Span) -> Span {
    let rest = file.slice(lines.end..file.len());
    lines.start..lines.end + if rest.starts_with("\r\n") { 2 } else { rest.len().min(1) }
}

pub(super) fn is_record(item: Item) -> bool {
    item.code_span().is_none()
        && item.annotations().any(|it| matches!(it.tag(), Tag::Added | Tag::Fixed))
}

/// The lines with records that follow `item`.
pub(super) fn records_after<'a>(
    file: &'a SourceFile,
    item: Item,
) -> impl Iterator<Item = Item<'a>> + use<'a> {
    file.items_from(item.span().start).skip(1).take_while(|&next| is_record(next))
}

/// Replaces `span` of `item` by `text`, and then the comments that stood in it.
pub(super) fn replace_keeping_comments(item: Item, span: Span, text: &str) -> TextEdit {
    let mut text = text.to_owned();
    let old = item.slice(span.clone());
    for comment in alc_syntax::tokens(old).filter(|token| token.kind == TokenKind::Comment) {
        let after = &old[comment.span().end..];
        let white_space = after.len() - after.trim_start_matches(is_space).len();
        if !text.ends_with(is_space) {
            text.push(' ');
        }
        text += &old[comment.span().start..comment.span().end + white_space];
    }
    TextEdit::replace(span, text)
}

/// Removes the statement of `item`, and its lines unless they have comments.
pub(super) fn remove_statement(item: Item) -> TextEdit {
    let comments = item.tokens().filter(|(kind, _)| *kind == TokenKind::Comment);
    let lines = comments
        .flat_map(|(_, span)| [item.indentation(), item.slice(span), final_line_end(item.text())]);
    TextEdit::replace(item.span(), lines.collect::<String>())
}

/// Removes those `parts` of a `⊓` or `⊔` that are not `kept`, with their operators. One must stay.
pub(super) fn remove_parts(item: Item, parts: &[Span], kept: &[bool]) -> Vec<TextEdit> {
    let last_kept = kept.iter().rposition(|&kept| kept).unwrap_or(0);
    let gone = (0..parts.len()).filter(|&index| !kept[index]);
    let spans = gone.map(|index| match index < last_kept {
        true => parts[index].start..parts[index + 1].start,
        false => parts[index - 1].end..parts[index].end,
    });
    spans.map(|span| replace_keeping_comments(item, span, "")).collect()
}

/// Applies `edits` to the part of `item` at `span`, with a space wherever a word would else run
/// into the next token.
pub(super) fn spliced(item: Item, span: Span, mut edits: Vec<TextEdit>) -> String {
    fn push_apart(text: &mut String, next: &str, after: &str) {
        let joins = |c| alc_syntax::continues_name(c) || c == '#' || c == '/';
        let ends_in_word =
            text.ends_with(|c| alc_syntax::continues_name(c) || c == '^' || c == '‾');
        if ends_in_word && next.chars().chain(after.chars()).next().is_some_and(joins) {
            text.push(' ');
        }
        *text += next;
    }
    edits.sort_by_key(|edit| (edit.span.start, edit.span.end));
    let (mut text, mut copied) = (String::new(), span.start);
    for edit in edits {
        push_apart(&mut text, item.slice(copied..edit.span.start), "");
        push_apart(&mut text, &edit.text, "");
        copied = edit.span.end;
    }
    push_apart(&mut text, item.slice(copied..span.end), item.slice(span.end..item.span().end));
    text
}
