//! What may be typed at a place, read from the tokens before it. The text there is half written,
//! so the syntax tree is no help.

use alc_document::Document;
use alc_syntax::{Keyword, Sort, Span, Tag, Token, TokenKind as T, tokens, unquote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Statement,
    /// A concept, which may start with a role, as `r some C` does.
    Concept,
    Name(Sort),
    Operator,
    Tag,
    /// A symbol by its name after a backslash.
    Symbol,
}

pub(super) struct Cursor {
    pub(super) expected: Expected,
    /// What a completion replaces.
    pub(super) span: Span,
    /// The part of that before the cursor.
    pub(super) typed: String,
}

impl Cursor {
    pub(super) fn at(document: &Document, offset: usize) -> Option<Self> {
        let file = document.file();
        let line = file.line_at(offset).1;
        let offset = offset.min(line.end);
        let item = file.item_at(offset).filter(|item| item.span().end > line.start);
        let start =
            item.filter(|item| item.code_span().is_some()).map_or(line.start, |it| it.span().start);
        let text = file.slice(start..line.end);
        let (before, after) = text.split_at_checked(offset - start)?;
        let (expected, typed) = match tokens(before).last() {
            Some(last) if last.kind == T::Comment && last.span().end == before.len() => {
                in_comment(&before[last.span()])?
            }
            _ => in_code(before, None)?,
        };
        let end = offset + rest_of_quoted_name(document, typed, after);
        Some(Self { expected, span: offset - typed.len()..end, typed: typed.into() })
    }
}

/// How much of `after` belongs to the quoted name that starts with `typed`.
fn rest_of_quoted_name(document: &Document, typed: &str, after: &str) -> usize {
    let whole = [typed, after].concat();
    let token =
        tokens(&whole).next().filter(|it| !it.is_flawed() && typed.starts_with(['\'', '"']));
    let Some(end) = token.map(|token| token.span().end) else { return 0 };
    let name = unquote(&whole[..end]);
    let is_known =
        [Sort::Concept, Sort::Role].into_iter().any(|it| document.symbol(it, &name).is_some());
    // Otherwise the quote that seems to close it may open the next name.
    if is_known || end == typed.len() + 1 { end.saturating_sub(typed.len()) } else { 0 }
}

fn in_comment(comment: &str) -> Option<(Expected, &str)> {
    let body = comment.trim_start_matches(['#', '/']).trim_start();
    let word = Tag::locate(comment);
    if body == "@" || word.as_ref().is_some_and(|word| word.end == comment.len()) {
        return Some((Expected::Tag, body));
    }
    let word = word?;
    in_code(comment[word.end..].trim_start_matches(':'), Some(Tag::of_word(&comment[word])?))
}

fn in_code(text: &str, tag: Option<Tag>) -> Option<(Expected, &str)> {
    let mut code: Vec<Token> = tokens(text).collect();
    if tag.is_some() && code.iter().any(|token| token.kind == T::Comment) {
        return None;
    }
    code.retain(|token| token.kind != T::Comment);
    let is_open = |token: &mut Token| {
        let is_word = text[token.span()].starts_with(char::is_alphanumeric);
        token.span().end == text.len() && (is_word || matches!(token.kind, T::Name | T::Iri))
    };
    let current = code.pop_if(is_open);
    let start = current.map_or(text.len(), |token| token.span().start);
    if current.is_some_and(|token| token.kind == T::Iri) {
        return None;
    }
    if text[..start].ends_with('\\') {
        return Some((Expected::Symbol, &text[start - 1..]));
    }
    let expected = match (tag, code.as_slice()) {
        (None, code) => expected_in_statement(text, code),
        (Some(Tag::Missing), [_, _, ..]) => expected_in_statement(text, &code),
        (Some(tag), [_]) if tag.is_mark() => Expected::Operator,
        (Some(tag), [] | [_, _]) if tag.is_mark() => Expected::Name(Sort::Concept),
        (Some(Tag::Obsolete), _) | (Some(Tag::Synonym), []) => Expected::Name(Sort::Concept),
        _ => return None,
    };
    Some((expected, &text[start..]))
}

fn expected_in_statement(text: &str, code: &[Token]) -> Expected {
    let Some(last) = code.last() else { return Expected::Statement };
    let keyword = match code {
        [only] => Keyword::of_word(&text[only.span()]),
        _ => Keyword::opening(text, code),
    };
    let wants_operand = last.kind.expects_more() || keyword.is_some() && code.len() == 1;
    match (keyword, last.kind) {
        _ if !wants_operand => Expected::Operator,
        (Some(Keyword::Role | Keyword::Transitive), _) | (_, T::Exists | T::Forall) => {
            Expected::Name(Sort::Role)
        }
        (Some(Keyword::Concept), _) => Expected::Name(Sort::Concept),
        _ => Expected::Concept,
    }
}
