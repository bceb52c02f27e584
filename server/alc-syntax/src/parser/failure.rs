//! Why a statement does not parse, in words.

use crate::{MAX_COUNT, MAX_NESTING, SyntaxError, Token, TokenKind as T, error::excerpt};

/// Why parsing stopped, and at which token. Wording it is left to those who report it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Failure {
    pub(crate) at: usize,
    pub(super) cause: Cause,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Cause {
    Expected(&'static str),
    EmptyName,
    TooDeep,
    TooMany,
    StrayData,
}

impl Failure {
    /// Words the failure. Flawed tokens speak for themselves, and each may bring a fix.
    pub(crate) fn report(self, text: &str, tokens: &[Token], errors: &mut Vec<SyntaxError>) {
        const MOST_FLAWS: usize = 20;
        let flaws = tokens.iter().filter_map(|&token| Some(token.flaw?.explain(text, token)));
        let before = errors.len();
        errors.extend(flaws.take(MOST_FLAWS));
        let Some(last) = tokens.last().filter(|_| errors.len() == before) else { return };
        let token = tokens.get(self.at).unwrap_or(last);
        let written = excerpt(&text[token.span()]);
        let message = match self.cause {
            Cause::Expected(what) if self.at == tokens.len() => {
                format!("expected {what} after `{written}`")
            }
            Cause::Expected(what) => {
                format!("expected {what}, found `{written}`{}", self.hint(text, tokens, what))
            }
            Cause::EmptyName => "expected a name between the quotes".into(),
            Cause::TooDeep => format!("this is nested deeper than the limit of {MAX_NESTING}"),
            Cause::TooMany => format!("this number is above the limit of {MAX_COUNT}"),
            Cause::StrayData => {
                format!("`{written}` starts a data range, which stands only after a data property")
            }
        };
        errors.push(SyntaxError::new(token.span(), message));
    }

    fn hint(self, text: &str, tokens: &[Token], expected: &str) -> &'static str {
        let is_word = |token: Token| text[token.span()].starts_with(char::is_alphanumeric);
        let (found, previous) = (tokens[self.at], tokens[self.at.saturating_sub(1)]);
        let is_bare_name = |token: Token| token.kind == T::Name && is_word(token);
        let starts = |token: Token, case: fn(char) -> bool| text[token.span()].starts_with(case);
        let may_be_role = self.at > 1
            && previous.kind == T::Name
            && !starts(previous, char::is_uppercase)
            && tokens[self.at - 2].kind.expects_more()
            && found.kind.starts_operand()
            && expected.contains('⊓');
        if self.at == 1 && text[previous.span()].ends_with(':') {
            "; a `:` after an individual needs a space before it"
        } else if may_be_role && is_bare_name(previous) && starts(found, char::is_lowercase) {
            "; a role needs `some` or `only` after it, and a name with spaces needs quotes"
        } else if may_be_role {
            "; a role needs `some` or `only` after it"
        } else if self.at > 0 && is_bare_name(found) && is_bare_name(previous) {
            "; a name with spaces needs quotes"
        } else if found.kind != T::Name && is_word(found) && expected.ends_with("name") {
            "; as a name this word needs quotes"
        } else {
            ""
        }
    }
}
