//! What may be typed at a place, read from the tokens before it. The text there is half written,
//! so the syntax tree is no help.

use alc_document::Document;
use alc_syntax::{Keyword, Sort, Span, Tag, Token, TokenKind as T, Verb, tokens, unquote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Expected {
    Statement,
    /// A concept, which may start with a role, as `r some C` does.
    Concept,
    /// Of a mark.
    Subject,
    Name(Sort),
    Datatype,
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
                in_comment(document, &before[last.span()])?
            }
            _ => in_code(document, before, None)?,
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
    let is_known = Sort::ALL.into_iter().any(|it| document.symbol(it, &name).is_some());
    // Otherwise the quote that seems to close it may open the next name.
    if is_known || end == typed.len() + 1 { end.saturating_sub(typed.len()) } else { 0 }
}

fn in_comment<'a>(document: &Document, comment: &'a str) -> Option<(Expected, &'a str)> {
    let body = comment.trim_start_matches(['#', '/']).trim_start();
    let word = Tag::locate(comment);
    if body == "@" || word.as_ref().is_some_and(|word| word.end == comment.len()) {
        return Some((Expected::Tag, body));
    }
    if body.len() > 2
        && [Tag::Missing, Tag::Correct, Tag::Wrong]
            .iter()
            .any(|it| it.spelling()[1..].starts_with(body))
    {
        return Some((Expected::Tag, body));
    }
    let word = word?;
    in_code(
        document,
        comment[word.end..].trim_start_matches(':'),
        Some(Tag::of_word(&comment[word])?),
    )
}

fn in_code<'a>(
    document: &Document,
    text: &'a str,
    tag: Option<Tag>,
) -> Option<(Expected, &'a str)> {
    // A word such as `value` is an operator only with something after it.
    let padded = [text, if text.ends_with(char::is_whitespace) { "_" } else { "" }].concat();
    let within = |token: &Token| token.span().end <= text.len();
    let mut code: Vec<Token> = tokens(&padded).filter(within).collect();
    if tokens(&padded).last().is_some_and(|last| last.span().start < text.len()) {
        code = tokens(text).collect();
    }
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
        (None, code) => expected_in_statement(document, text, code),
        (Some(Tag::Missing), [_, _, ..]) => expected_in_statement(document, text, &code),
        (Some(tag), [_]) if tag.is_mark() => Expected::Operator,
        (Some(tag), []) if tag.is_mark() => Expected::Subject,
        (Some(tag), [_, _]) if tag.is_mark() => Expected::Name(Sort::Concept),
        (Some(Tag::Obsolete), _) | (Some(Tag::Synonym), []) => Expected::Name(Sort::Concept),
        _ => return None,
    };
    Some((expected, &text[start..]))
}

fn expected_in_statement(document: &Document, text: &str, code: &[Token]) -> Expected {
    let Some(last) = code.last() else { return Expected::Statement };
    let keyword = match code {
        [only] => Keyword::of_word(&text[only.span()]),
        _ => Keyword::opening(text, code),
    };
    let wants_operand = last.kind.expects_more()
        || matches!(last.kind, T::Inverse | T::Number)
        || keyword.is_some() && code.len() == 1;
    let latest = |kinds: fn(T) -> bool| code.iter().map(|token| token.kind).rfind(|&it| kinds(it));
    let in_set = latest(|it| matches!(it, T::OpenSet | T::CloseSet)) == Some(T::OpenSet);
    let sort = match (keyword, latest(T::relates)) {
        (Some(Keyword::Disjoint), _)
            if Keyword::opening(text, &code[1..]) == Some(Keyword::Role) =>
        {
            Sort::Role
        }
        (Some(keyword), _) => keyword.sort(),
        (_, Some(T::Verb(verb))) => verb.sorts()[1],
        _ => Sort::Concept,
    };
    let follows_sign = matches!(code, [.., sign, _] if matches!(sign.kind, T::Bound(_)));
    match last.kind {
        _ if !wants_operand => Expected::Operator,
        T::Exists | T::Forall | T::Inverse => Expected::Name(Sort::Role),
        T::Number if follows_sign => Expected::Name(Sort::Role),
        T::Value => Expected::Name(Sort::Individual),
        _ if in_set => Expected::Name(Sort::Individual),
        _ if keyword == Some(Keyword::Datatype) || wants_data(document, text, code) => {
            Expected::Datatype
        }
        _ if sort != Sort::Concept || keyword == Some(Keyword::Concept) => Expected::Name(sort),
        _ => Expected::Concept,
    }
}

/// Whether `code` ends where the filler of a data property begins.
fn wants_data(document: &Document, text: &str, code: &[Token]) -> bool {
    let role = match code {
        [.., role, _, last] if last.kind == T::Number => role,
        [.., role, last]
            if matches!(last.kind, T::Dot | T::Some | T::Only | T::Verb(Verb::Range)) =>
        {
            role
        }
        [role, .., last] if last.kind == T::Times => role,
        _ => return false,
    };
    let terms = document.terms();
    terms.find_role(&unquote(&text[role.span()])).is_some_and(|role| terms.is_data(role))
}
