//! Keywords, names and literals.

use super::Parser;
use super::keywords::{self, DATATYPES, OPERATORS};
use crate::error::{Error, Result};
use crate::owl::{Iri, Literal, NESTING_LIMIT, Term, iri, too_deep};

impl<'a> Parser<'a, '_> {
    /// Where the next token starts.
    pub(super) fn start(&mut self) -> usize {
        self.look(|parser| {
            parser.scanner.peek();
            parser.scanner.at
        })
    }

    /// Looks ahead, and takes nothing.
    pub(super) fn look<T>(&mut self, ahead: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.scanner.at;
        let found = ahead(self);
        self.scanner.at = before;
        found
    }

    /// Takes nothing unless it finds something.
    pub(super) fn attempt<T>(&mut self, rule: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let before = self.scanner.at;
        rule(self).or_else(|| {
            self.scanner.at = before;
            None
        })
    }

    pub(super) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        // A level of an expression may take two here: `r some (…)`.
        if self.depth > 2 * NESTING_LIMIT {
            return Err(Error::at(self.scanner.text, self.start(), too_deep()));
        }
        self.depth += 1;
        let found = rule(self);
        self.depth -= 1;
        found
    }

    pub(super) fn word(&mut self) -> &'a str {
        self.scanner.peek();
        self.scanner.word(|c| {
            matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '<' | '>' | ',' | '"' | '#' | '^')
        })
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.attempt(|parser| parser.word().eq_ignore_ascii_case(word).then_some(())).is_some()
    }

    /// Takes a keyword and its colon.
    pub(super) fn keyword(&mut self) -> Option<&'static str> {
        self.attempt(|parser| {
            let (word, rest) = parser.word().split_once(':')?;
            parser.scanner.at -= rest.len();
            let is_name = !rest.is_empty() && parser.scanner.prefixes.contains_key(word);
            if is_name { None } else { keywords::keyword(word) }
        })
    }

    pub(super) fn eat_keyword(&mut self, wanted: &str) -> bool {
        self.attempt(|parser| parser.keyword().filter(|found| *found == wanted)).is_some()
    }

    /// Takes `not` or `inverse`. In another letter case it may be a name, and is one unless an
    /// operand follows.
    pub(super) fn eat_prefix_operator(&mut self, operator: &str) -> bool {
        let take = |parser: &mut Self| {
            let word = parser.word();
            (word == operator || word.eq_ignore_ascii_case(operator) && parser.operand_follows())
                .then_some(())
        };
        self.attempt(take).is_some()
    }

    pub(super) fn operand_follows(&mut self) -> bool {
        self.look(|parser| match parser.scanner.peek() {
            Some(b'(' | b'{' | b'<') => true,
            _ if parser.keyword().is_some() => false,
            _ => {
                let word = parser.word();
                let is_infix = |it: &&str| !matches!(*it, "not" | "inverse");
                let mut infixes = OPERATORS.into_iter().filter(is_infix);
                !word.is_empty() && !infixes.any(|it| it.eq_ignore_ascii_case(word))
            }
        })
    }

    pub(super) fn name(&mut self) -> Result<Iri> {
        let start = self.start();
        let iri = if self.scanner.text[start..].starts_with('<') {
            let iri = self.scanner.full_iri()?;
            self.scanner.vocabulary.intern(iri)
        } else {
            let is_keyword = self.keyword().is_some();
            let word = self.word();
            if is_keyword || word.is_empty() || word.ends_with(':') || OPERATORS.contains(&word) {
                self.scanner.at = start;
                return Err(self.scanner.expected("a name"));
            }
            let (prefix, local) = word.split_once(':').unwrap_or(("", word));
            self.scanner.expand(prefix, local, start)?
        };
        let spelling = &self.scanner.text[start..self.scanner.at];
        let known = self.file.spellings.entry(iri).or_insert(spelling);
        *known = std::cmp::min_by_key(*known, spelling, |it| it.len());
        Ok(iri)
    }

    /// Takes a datatype that needs no prefix.
    pub(super) fn short_datatype(&mut self) -> Option<Iri> {
        let word =
            self.attempt(|parser| Some(parser.word()).filter(|it| DATATYPES.contains(it)))?;
        Some(self.xsd(word))
    }

    fn xsd(&mut self, name: &str) -> Iri {
        self.scanner.vocabulary.intern(&[iri::XSD, name].concat())
    }

    /// A literal, or else a name.
    pub(super) fn value(&mut self) -> Result<Term> {
        self.literal()?.map_or_else(|| self.name().map(Term::Iri), Ok)
    }

    pub(super) fn literal(&mut self) -> Result<Option<Term>> {
        if self.look(|parser| parser.scanner.peek()) != Some(b'"') {
            let bare = self.attempt(|parser| bare_literal(parser.word()));
            return Ok(bare.map(|(text, name)| Literal::new(text, "", Some(self.xsd(name))).into()));
        }
        self.scanner.peek();
        let text = self.scanner.string()?;
        let (mut language, mut datatype) = (String::new(), None);
        if self.scanner.eat("@") {
            language = self.scanner.word(|c| !c.is_alphanumeric() && !"-_".contains(c)).into();
        } else if self.scanner.eat("^^") {
            datatype = Some(self.short_datatype().map_or_else(|| self.name(), Ok)?);
        }
        Ok(Some(Literal::new(text, &language.replace('_', "-"), datatype).into()))
    }
}

/// The text and the datatype of a literal without quotes.
fn bare_literal(word: &str) -> Option<(&str, &'static str)> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let unsigned = word.strip_prefix(['+', '-']).unwrap_or(word);
    let is_float = |text: &str| {
        matches!(text, "INF" | "NaN")
            || text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                && text.parse::<f32>().is_ok()
    };
    match unsigned.split_once('.') {
        _ if matches!(word, "true" | "false") => Some((word, "boolean")),
        None if is_digits(unsigned) => Some((word, "integer")),
        Some((whole, part)) if is_digits(whole) && is_digits(part) => Some((word, "decimal")),
        _ if unsigned.strip_suffix(['f', 'F']).is_some_and(is_float) => {
            Some((&word[..word.len() - 1], "float"))
        }
        _ => None,
    }
}

/// Whether every parser reads the word as a name, wherever it stands.
pub(crate) fn is_plain_name(word: &str) -> bool {
    let mut special = OPERATORS.iter().chain(&DATATYPES).chain(&["o", "SameAs", "DifferentFrom"]);
    bare_literal(word).is_none() && !special.any(|it| it.eq_ignore_ascii_case(word))
}
