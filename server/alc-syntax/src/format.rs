//! The formatter. It evens out white space and may switch the notation; it keeps the order of
//! statements, their line breaks, all comments, and any item with a syntax error as it is.

use crate::{
    Item, Notation, SourceFile, Span, Tag, TextEdit, Token, TokenKind as T, is_contextual,
    is_space, lexer,
    respell::{Pieces, respell},
    tokens,
};

const CONTINUATION_INDENT: &str = "    ";

/// The edits that format `file`. Without a `notation`, operators keep their spelling.
pub fn format(file: &SourceFile, notation: Option<Notation>) -> Vec<TextEdit> {
    let line_end = file.line_end();
    let sound = file.items().filter(|item| item.data.errors.is_empty());
    let edit = |item: Item| {
        let mut lines = format_lines(item, notation);
        // Respelling moves a quantifier, which may be all that joins two lines; and it puts names
        // side by side, which may make an operator of one.
        let is_risky = || lines.len() > 1 || item.names().any(|it| is_contextual(it.written()));
        if notation.is_some() && is_risky() && !reads_alike(item, &lines) {
            lines = format_lines(item, None);
        }
        lines.dedup_by(|a, b| a.is_empty() && b.is_empty());
        if item.span().end == file.len() {
            lines.pop_if(|last| last.is_empty());
        }
        let lines = lines.iter().skip_while(|line| item.offset == 0 && line.is_empty());
        let mut text: String = lines.flat_map(|line| [line, line_end]).collect();
        if item.offset == 0 && item.text().starts_with('\u{feff}') && !text.is_empty() {
            text.insert(0, '\u{feff}');
        }
        TextEdit::between(item.offset, item.text(), &text)
    };
    sound.filter_map(edit).collect()
}

/// A statement or expression on one line, evenly spaced and without comments.
pub fn one_line(code: &str, notation: Option<Notation>) -> String {
    let tokens: Vec<Token> = tokens(code).filter(|token| token.kind != T::Comment).collect();
    let mut line = String::new();
    write(&respell(code, &tokens, notation), &mut line);
    line
}

fn reads_alike(item: Item, lines: &[String]) -> bool {
    let file = SourceFile::parse(&lines.join("\n"));
    let names = file.items().flat_map(Item::names).map(|name| (name.sort(), name.text()));
    file.errors().next().is_none()
        && file.items().filter_map(|it| it.code_span()).nth(1).is_none()
        && names.eq(item.names().map(|name| (name.sort(), name.text())))
}

fn format_lines(item: Item, notation: Option<Notation>) -> Vec<String> {
    let text = item.text();
    let (comments, tokens): (Vec<_>, Vec<_>) = tokens(text).partition(|t| t.kind == T::Comment);
    let pieces = respell(text, &tokens, notation);
    let mut comments = comments.into_iter().map(Token::span).peekable();
    let (mut written, mut has_begun) = (0, false);
    let format_line = |(content, _): (Span, usize)| {
        let count = tokens[written..].partition_point(|token| token.span().start < content.end);
        let mut line = String::new();
        write(&pieces[written..written + count], &mut line);
        written += count;
        let has_code = !line.is_empty();
        if let Some(comment) = comments.next_if(|comment| comment.start < content.end) {
            if has_code {
                // The gap is kept, since people align their comments.
                let gap = &text[tokens[written - 1].span().end..comment.start];
                line += if gap.is_empty() { " " } else { gap };
            }
            line += &format_comment(text[comment].trim_end_matches(is_space), notation);
        }
        if has_begun && !line.is_empty() {
            line.insert_str(0, CONTINUATION_INDENT);
        }
        has_begun |= has_code;
        line
    };
    lexer::lines(text).map(format_line).collect()
}

/// Marks are formatted like code. Other comments are their author's business.
fn format_comment(comment: &str, notation: Option<Notation>) -> String {
    let tag = Tag::locate(comment).and_then(|at| Some((Tag::of_word(&comment[at.clone()])?, at)));
    let Some((tag, word)) = tag.filter(|(tag, _)| tag.is_mark()) else { return comment.into() };
    let marker = comment[..word.start].trim_end_matches(is_space);
    let rest = comment[word.end..].trim_start_matches(':');
    let remark = tokens(rest).find(|token| token.kind == T::Comment);
    let remark = remark.map_or(String::new(), |remark| format!("  {}", &rest[remark.span()]));
    format!("{marker} {} {}{remark}", tag.spelling(), one_line(rest, notation))
}

fn write(pieces: &[Pieces], line: &mut String) {
    let mut glued = true;
    for (kind, spelling) in pieces.iter().flatten() {
        let clings = matches!(kind, T::Close | T::Dot | T::Comma | T::Inverted)
            || matches!(kind, T::CloseSet | T::OpenFacets | T::CloseFacets);
        if !glued && !clings {
            line.push(' ');
        }
        line.push_str(spelling);
        glued = matches!(kind, T::Open | T::Dot | T::Exists | T::Forall)
            || matches!(kind, T::Bound(_) | T::OpenSet | T::OpenFacets)
            || matches!(&**spelling, "¬" | "!");
    }
}
