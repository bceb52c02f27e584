//! Tokens that are wrong in themselves: what was meant, and how to mend it.

use unicode_normalization::char::is_combining_mark;

use crate::{Notation, SyntaxError, Token, TokenKind, error::excerpt, quote};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    LookAlike,
    CurlyQuotes,
    OpenQuote,
    OpenIri,
    TouchingComment,
    Invisible,
    Stray,
}

const SINGLE_QUOTES: [char; 6] = ['‘', '’', '‚', '`', '´', '\''];
const DOUBLE_QUOTES: [char; 4] = ['“', '”', '„', '"'];

fn look_alike(c: char) -> Option<TokenKind> {
    Some(match c {
        '⊆' | '⊂' | '⊏' | '≤' | '⩽' | '⫅' => TokenKind::Subsumed,
        '≑' | '≔' | '≝' | '≜' | '≣' | '＝' => TokenKind::Defined,
        '∩' | '∧' | '⋂' | '⋀' | '⨅' | '∏' => TokenKind::And,
        '∪' | '∨' | '⋃' | '⋁' | '⨆' | '∐' => TokenKind::Or,
        '~' | '∼' | '￢' | '⌐' => TokenKind::Not,
        '⟙' | '⫟' => TokenKind::Top,
        '⟂' | '⟘' => TokenKind::Bottom,
        '✕' | '⨯' | '∗' => TokenKind::Times,
        '◦' | '○' | '°' | '⚬' => TokenKind::Compose,
        '·' | '⋅' | '．' => TokenKind::Dot,
        '，' => TokenKind::Comma,
        '（' => TokenKind::Open,
        '）' => TokenKind::Close,
        _ => return None,
    })
}

/// Reads a token that starts with `first`, a character that the language does not have.
pub(crate) fn stray(rest: &str, first: char) -> (TokenKind, usize, Option<Flaw>) {
    let width = first.len_utf8();
    if let Some(kind) = look_alike(first) {
        let marks = rest[width..].find(|c| !is_combining_mark(c)).unwrap_or(rest.len() - width);
        return (kind, width + marks, Some(Flaw::LookAlike));
    }
    if matches!(first, '\u{307}' | '˙') && rest[width..].starts_with('⊑') {
        return (TokenKind::Subsumed, width + '⊑'.len_utf8(), Some(Flaw::LookAlike));
    }
    if let Some(quotes) = [&SINGLE_QUOTES[..], &DOUBLE_QUOTES].iter().find(|q| q.contains(&first)) {
        return match closing_quote(&rest[width..], quotes) {
            Some(end) => (TokenKind::Name, width + end, Some(Flaw::CurlyQuotes)),
            None => (TokenKind::Name, rest.len(), Some(Flaw::OpenQuote)),
        };
    }
    let invisible = first.is_control()
        || matches!(first, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(first, '\u{2060}'..='\u{2069}' | '\u{fe0f}');
    (TokenKind::Unknown, width, Some(if invisible { Flaw::Invisible } else { Flaw::Stray }))
}

/// The end of the first quote that is no apostrophe, as the one in ‘Broca’s area’ is.
fn closing_quote(text: &str, quotes: &[char]) -> Option<usize> {
    let mut ends = text.match_indices(quotes).map(|(at, quote)| at + quote.len());
    ends.find(|&end| !text[end..].starts_with(char::is_alphanumeric))
}

impl Flaw {
    pub(crate) fn explain(self, text: &str, token: Token) -> SyntaxError {
        let written = &text[token.span()];
        let shown = excerpt(written);
        let error = |message: String| SyntaxError::new(token.span(), message);
        match self {
            Self::LookAlike => {
                let meant = token.kind.spelling(Notation::Symbols);
                error(format!("`{shown}` is not in the language; the symbol meant is `{meant}`"))
                    .replaced_by(meant)
            }
            Self::CurlyQuotes => {
                let mut inside = written.chars();
                inside.next();
                inside.next_back();
                error(format!("{shown} has curly quotes; the quote meant is `'`"))
                    .replaced_by(&quote(inside.as_str()))
            }
            Self::OpenQuote => error("expected a closing quote on this line".into()),
            Self::OpenIri => error("expected `>` to close this IRI, which holds no spaces".into()),
            Self::TouchingComment => touching_comment(written, token),
            Self::Invisible => {
                error(format!("unexpected invisible character {}", code_point(written)))
                    .with_fix("Remove it".into(), "")
            }
            Self::Stray => error(format!(
                "unexpected `{shown}` ({}); a name that holds it needs quotes",
                code_point(written)
            )),
        }
    }
}

fn code_point(written: &str) -> String {
    format!("U+{:04X}", written.chars().next().map_or(0, u32::from))
}

fn touching_comment(written: &str, token: Token) -> SyntaxError {
    let (name, comment) = written.split_at(written.find(['#', '/']).unwrap_or(0));
    let marker = if comment.starts_with('#') { "#" } else { "//" };
    let message =
        format!("`{marker}` touches a name: quote the name, or put a space before the comment");
    let error = SyntaxError::new(token.span(), message);
    if name.ends_with(':') {
        error.replaced_by(&quote(written))
    } else {
        error.with_fix("Put a space before the comment".into(), &format!("{name} {comment}"))
    }
}
