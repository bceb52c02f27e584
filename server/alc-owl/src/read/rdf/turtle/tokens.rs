//! The words of Turtle. IRIs, names and strings may hold more than the standard allows.

use std::borrow::Cow;

use alc_syntax::Span;
use memchr::{memchr, memchr2};

use crate::error::{Error, Result, excerpt};
use crate::lines;
use crate::owl::{Iri, iri};

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    /// What stands between `<` and `>`.
    Reference(Cow<'a, str>),
    /// A prefix and a local part.
    Name(&'a str, Cow<'a, str>),
    Label(&'a str),
    Text(Cow<'a, str>),
    /// A number, with its datatype.
    Number(Iri),
    /// A keyword, or what follows `@`, with that sign.
    Word(&'a str),
    /// One of `.,;[]()`, or `^` for `^^`.
    Sign(u8),
    End,
}

pub(super) struct Tokens<'a> {
    pub(super) text: &'a str,
    /// Of the last token.
    pub(super) span: Span,
}

impl<'a> Tokens<'a> {
    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        Error::at(self.text, self.span.start, cause)
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        self.error(match &self.text[self.span.clone()] {
            "" => format!("expected {what}, but the file ends"),
            found => format!("expected {what}, found `{}`", excerpt(found, 40)),
        })
    }

    /// Where the next token starts.
    fn next_start(&self) -> usize {
        let mut at = self.span.end;
        loop {
            match self.text.as_bytes().get(at) {
                Some(b' ' | b'\t' | b'\n' | b'\r') => at += 1,
                Some(b'#') => at = lines::end(self.text, at).1,
                _ => return at,
            }
        }
    }

    /// The first byte of the next token.
    pub(super) fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.next_start()).copied()
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>> {
        let start = self.next_start();
        self.span = start..start;
        let rest = &self.text[start..];
        let (token, length) = match *rest.as_bytes() {
            [] => (Token::End, 0),
            [b'<', ..] => self.reference(rest)?,
            [quote @ (b'"' | b'\''), ..] => self.string(rest, quote)?,
            [b'0'..=b'9', ..]
            | [b'+' | b'-' | b'.', b'0'..=b'9', ..]
            | [b'+' | b'-', b'.', b'0'..=b'9', ..] => number(rest.as_bytes()),
            [b'^', b'^', ..] => (Token::Sign(b'^'), 2),
            [sign @ (b'.' | b',' | b';' | b'[' | b']' | b'(' | b')'), ..] => (Token::Sign(sign), 1),
            [b'@', ref tag @ ..] => {
                let is_in_tag = |byte: &&u8| byte.is_ascii_alphanumeric() || b"-_".contains(byte);
                let length = 1 + tag.iter().take_while(is_in_tag).count();
                (Token::Word(&rest[..length]), length)
            }
            _ => name(rest),
        };
        self.span.end += length;
        Ok(token)
    }

    fn reference(&self, rest: &'a str) -> Result<(Token<'a>, usize)> {
        let inner = memchr(b'>', rest.as_bytes()).map(|end| &rest[1..end]);
        let runs_on = |inner: &&str| {
            inner.starts_with('<')
                || memchr(b'<', inner.as_bytes()).is_some() && inner.contains(char::is_whitespace)
        };
        let inner = inner.filter(|inner| !runs_on(inner));
        let inner = inner.ok_or_else(|| self.error("this IRI lacks its `>`"))?;
        Ok((Token::Reference(self.unescaped(inner)?), inner.len() + 2))
    }

    fn string(&self, rest: &'a str, quote: u8) -> Result<(Token<'a>, usize)> {
        let bytes = rest.as_bytes();
        let width = if bytes.starts_with(&[quote; 3]) { 3 } else { 1 };
        let mut at = width;
        loop {
            let found = bytes.get(at..).and_then(|rest| memchr2(quote, b'\\', rest));
            at += found.ok_or_else(|| self.error("this string lacks its closing quote"))?;
            if bytes[at..].starts_with(&bytes[..width]) {
                return Ok((Token::Text(self.unescaped(&rest[width..at])?), at + width));
            }
            at += if bytes[at] == b'\\' { 2 } else { 1 };
        }
    }

    fn unescaped(&self, mut rest: &'a str) -> Result<Cow<'a, str>> {
        let mut text = String::new();
        while let Some(at) = memchr(b'\\', rest.as_bytes()) {
            let (c, length) = escape(&rest[at..]).ok_or_else(|| {
                let offset = rest[at..].as_ptr().addr() - self.text.as_ptr().addr();
                let cause = "this `\\` starts no escape; write `\\\\` for the sign itself";
                Error::at(self.text, offset, cause)
            })?;
            text.push_str(&rest[..at]);
            text.push(c);
            rest = &rest[at + length..];
        }
        Ok(if text.is_empty() { rest.into() } else { (text + rest).into() })
    }
}

/// The character that the escape at the start of `text` stands for, and its length.
fn escape(text: &str) -> Option<(char, usize)> {
    let hex = |span: Span| u32::from_str_radix(text.get(span)?, 16).ok();
    let c = match text.as_bytes().get(1)? {
        b't' => '\t',
        b'b' => '\u{8}',
        b'n' => '\n',
        b'r' => '\r',
        b'f' => '\u{c}',
        &sign @ (b'"' | b'\'' | b'\\') => sign.into(),
        b'U' => return Some((char::from_u32(hex(2..10)?)?, 10)),
        b'u' => {
            let first = hex(2..6)?;
            // Java's tools write the two halves of UTF-16.
            return char::from_u32(first).map(|c| (c, 6)).or_else(|| {
                let second = hex(8..12).filter(|_| text[6..].starts_with("\\u"))?;
                Some((char::decode_utf16([first as u16, second as u16]).next()?.ok()?, 12))
            });
        }
        _ => return None,
    };
    Some((c, 2))
}

fn number(bytes: &[u8]) -> (Token<'static>, usize) {
    let digits = |at: usize| at + bytes[at..].iter().take_while(|b| b.is_ascii_digit()).count();
    let signed = |at: usize| at + usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
    let whole = digits(signed(0));
    let fraction = if bytes.get(whole) == Some(&b'.') { digits(whole + 1) } else { whole };
    let exponent = matches!(bytes.get(fraction), Some(b'e' | b'E')).then(|| signed(fraction + 1));
    match exponent.filter(|&start| digits(start) > start) {
        Some(start) => (Token::Number(iri::DOUBLE), digits(start)),
        None if fraction > whole + 1 => (Token::Number(iri::DECIMAL), fraction),
        None => (Token::Number(iri::INTEGER), whole),
    }
}

/// A prefixed name, a label, or any other word.
fn name(rest: &str) -> (Token<'_>, usize) {
    let (mut length, mut is_escaped) = (0, false);
    for (at, c) in rest.char_indices() {
        match c {
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            // A name may hold a dot, but not end in one.
            '.' => continue,
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' | '-' | ':' | '%' => {}
            _ if c.is_ascii() || c.is_whitespace() => break,
            _ => {}
        }
        length = at + c.len_utf8();
    }
    let word = &rest[..rest.ceil_char_boundary(length.max(1))];
    let token = match word.split_once(':') {
        Some(("_", label)) => Token::Label(label),
        Some((prefix, local)) if local.contains('\\') => {
            Token::Name(prefix, local.replace('\\', "").into())
        }
        Some((prefix, local)) => Token::Name(prefix, local.into()),
        None => Token::Word(word),
    };
    (token, word.len())
}
