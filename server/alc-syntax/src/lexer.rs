//! Text to tokens, a line at a time: no token crosses a line end.

use unicode_normalization::char::is_combining_mark;

use crate::{
    Quantity, REMAINDER, Span, Token, TokenKind, context,
    flaw::{self, Flaw},
};

/// The tokens of any text, comments included.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> + '_ {
    lines(text).flat_map(|(content, _)| {
        let mut tokens = Vec::new();
        read_line(text, content, &mut tokens);
        tokens
    })
}

/// Puts the tokens of `line` into `tokens`, which is empty.
pub(crate) fn read_line(text: &str, line: Span, tokens: &mut Vec<Token>) {
    tokens.extend(Lexer::new(text, line));
    context::settle(text, tokens);
}

/// Each line without its line end, and where the next one starts.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (Span, usize)> + '_ {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = next;
        let rest = text.as_bytes().get(start..).filter(|rest| !rest.is_empty())?;
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        let line_end = match rest[length..] {
            [] => 0,
            [b'\r', b'\n', ..] => 2,
            _ => 1,
        };
        next = start + length + line_end;
        Some((start..start + length, next))
    })
}

/// A byte order mark counts wherever it stands: joining files leaves some in the middle.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}

pub(crate) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphanumeric() && (c.is_ascii() || !is_combining_mark(c))
}

/// Whether a bare name takes in `c` when it follows.
pub fn continues_name(c: char) -> bool {
    matches!(c, '_' | ':' | '-') || c.is_alphanumeric() || !c.is_ascii() && is_combining_mark(c)
}

fn starts_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("//")
}

/// Takes each word that depends on its context for a name.
pub(crate) struct Lexer<'a> {
    rest: &'a str,
    end: usize,
    in_facets: bool,
}

type Lexeme = (TokenKind, usize, Option<Flaw>);

impl<'a> Lexer<'a> {
    /// Reads `within`, which holds no line end.
    pub(crate) fn new(text: &'a str, within: Span) -> Self {
        Self { end: within.end, rest: &text[within], in_facets: false }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        let rest = self.rest.trim_start_matches(is_space);
        let first = rest.chars().next()?;
        let (kind, length, flaw) = match first {
            '"' => text(rest),
            '\'' => quoted(rest),
            '<' | '>' | '≤' | '≥' if self.in_facets => {
                let width = first.len_utf8();
                let or_equal = first.is_ascii() && rest[width..].starts_with('=');
                (TokenKind::Comparison, width + usize::from(or_equal), None)
            }
            '<' => angled(rest),
            '>' if rest.starts_with(">=") => (TokenKind::Bound(Quantity::AtLeast), 2, None),
            '+' | '-' if starts_with_digit(&rest[1..]) => {
                let in_number = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '+' | '-');
                (TokenKind::Literal, rest.len() - rest.trim_start_matches(in_number).len(), None)
            }
            _ if starts_comment(rest) => (TokenKind::Comment, rest.len(), None),
            _ if rest.starts_with("==") => (TokenKind::Defined, 2, None),
            _ => match TokenKind::of_sign(first) {
                Some(kind) => sign(rest, first, kind),
                None if starts_name(first) => word(rest),
                None => flaw::stray(rest, first),
            },
        };
        self.in_facets = kind == TokenKind::OpenFacets || self.in_facets && first != ']';
        let start = self.end - rest.len();
        self.rest = &rest[length..];
        Some(Token { kind, flaw, start: start as u32, end: (start + length) as u32 })
    }
}

fn sign(rest: &str, sign: char, kind: TokenKind) -> Lexeme {
    const DOT_ABOVE: char = '\u{307}';
    let length = sign.len_utf8();
    let dotted = matches!(sign, '⊑' | '=') && rest[length..].starts_with([DOT_ABOVE, '˙']);
    if dotted { (kind, length + 2, Some(Flaw::LookAlike)) } else { (kind, length, None) }
}

fn with_bar(rest: &str, length: usize) -> usize {
    let bar = rest[length..].chars().next().filter(|&c| c == REMAINDER || c == '^');
    length + bar.map_or(0, char::len_utf8)
}

fn word(rest: &str) -> Lexeme {
    let is_ascii_part =
        |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'-');
    let ascii = rest.bytes().take_while(is_ascii_part).count();
    let mut after = rest[ascii..].trim_start_matches(continues_name);
    if let Some(exponent) = after.strip_prefix('+')
        && starts_with_digit(rest)
        && rest[..ascii].ends_with(['e', 'E'])
    {
        after = exponent.trim_start_matches(continues_name);
    }
    let length = with_bar(rest, rest.len() - after.len());
    if starts_comment(&rest[length..]) {
        let length = rest.find(is_space).unwrap_or(rest.len());
        return (TokenKind::Name, length, Some(Flaw::TouchingComment));
    }
    (TokenKind::of_word(&rest[..length]), length, None)
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

/// Text in double quotes is a literal if a language or a datatype follows. Else its place decides.
fn text(rest: &str) -> Lexeme {
    let name @ (_, end, None) = quoted(rest) else { return quoted(rest) };
    let word = |text: &str| text.len() - text.trim_start_matches(continues_name).len();
    let (_, suffix, flaw) = match rest[end..].split_at_checked(1) {
        Some(("@", language)) if word(language) > 0 => (name.0, word(language), None),
        // The first `^` has been taken for a bar.
        Some(("^", datatype)) if rest[..end].ends_with('^') => match datatype.chars().next() {
            Some('<') => angled(datatype),
            Some('\'') => quoted(datatype),
            _ => (name.0, word(datatype), None),
        },
        _ => return name,
    };
    (TokenKind::Literal, end + 1 + suffix, flaw)
}

fn quoted(rest: &str) -> Lexeme {
    let bytes = rest.as_bytes();
    let mut at = 1;
    while let Some(found) = bytes.get(at..).and_then(|b| memchr::memchr2(bytes[0], b'\\', b)) {
        at += found + 1;
        if bytes[at - 1] != b'\\' {
            return (TokenKind::Name, with_bar(rest, at), None);
        }
        at += 1;
    }
    (TokenKind::Name, rest.len(), Some(Flaw::OpenQuote))
}

fn angled(rest: &str) -> Lexeme {
    if rest.starts_with("<=") {
        return (TokenKind::Subsumed, 2, None);
    }
    let ends = |c: char| c == '<' || c == '>' || c.is_whitespace();
    let inside = &rest.as_bytes()[1..];
    // An IRI is nearly always printable ASCII, which needs no decoding.
    let plain = memchr::memchr2(b'<', b'>', inside)
        .filter(|&end| inside[..end].iter().fold(true, |all, byte| all & byte.is_ascii_graphic()));
    let length = plain.or_else(|| rest[1..].find(ends)).unwrap_or(inside.len());
    match (length, inside.get(length)) {
        (0, _) => (TokenKind::Subsumed, 1, Some(Flaw::LookAlike)),
        (_, Some(b'>')) => (TokenKind::Iri, length + 2, None),
        _ => (TokenKind::Iri, length + 1, Some(Flaw::OpenIri)),
    }
}
