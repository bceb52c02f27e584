//! Concepts, roles and data ranges.

use super::{Cause, Failure, Parsed, Parser};
use crate::{
    Literal, MAX_COUNT, MAX_NESTING, Quantity, Sort, TokenKind as T,
    context::{role_length, value_length},
    tree::NodeKind,
};

/// What an operand starts with.
enum Head {
    /// That was all of it.
    Whole,
    /// Another operand follows, and completes a node of this kind.
    Of(NodeKind),
}

impl Parser<'_> {
    pub(crate) fn concept(&mut self, depth: usize) -> Parsed {
        let start = self.start();
        if self.separated(T::Or, |parser| parser.conjunction(depth))? > 1 {
            self.finish(start, NodeKind::Or);
        }
        Ok(())
    }

    /// A concept or a data range.
    pub(super) fn range(&mut self) -> Parsed {
        self.in_filler = true;
        self.concept(0)
    }

    fn conjunction(&mut self, depth: usize) -> Parsed {
        let start = self.start();
        self.unary(depth)?;
        let first_end = self.at;
        while self.eat(T::And) || self.eat(T::That) {
            self.unary(depth)?;
        }
        if self.at > first_end {
            self.finish(start, NodeKind::And);
        }
        Ok(())
    }

    fn unary(&mut self, depth: usize) -> Parsed {
        if depth > MAX_NESTING {
            return self.fail(Cause::TooDeep);
        }
        let start = self.start();
        if self.eat(T::Open) {
            self.concept(depth + 1)?;
            self.expect(T::Close, "`⊓`, `⊔` or `)`")?;
            self.finish(start, NodeKind::Parenthesized);
        } else if let Head::Of(kind) = self.head()? {
            let outer = self.in_filler;
            self.in_filler |= kind != NodeKind::Not;
            // `∃r.(…)` is one level, not two.
            self.unary(depth + usize::from(self.peek(0) != Some(T::Open)))?;
            self.in_filler = outer;
            self.finish(start, kind);
        }
        Ok(())
    }

    fn head(&mut self) -> Result<Head, Failure> {
        let start = self.start();
        let after_role = role_length(&self.tokens[self.at..]).and_then(|length| self.peek(length));
        let restriction = |some| if some { NodeKind::Some } else { NodeKind::Only };
        let (kind, goes_on) = match (self.peek(0), after_role) {
            (Some(T::Not), _) => (NodeKind::Not, self.eat(T::Not)),
            (Some(sign @ (T::Exists | T::Forall)), _) => {
                self.at += 1;
                self.role()?;
                self.expect(T::Dot, "`.` after the role")?;
                (restriction(sign == T::Exists), true)
            }
            (Some(T::Bound(quantity)), _) => {
                self.at += 1;
                self.count(quantity)?;
                self.role()?;
                (NodeKind::Cardinality(quantity), self.eat(T::Dot))
            }
            (Some(T::OpenSet), _) => {
                self.at += 1;
                self.separated(T::Comma, Self::member)?;
                self.expect(T::CloseSet, "`,` or `}`")?;
                (NodeKind::OneOf, false)
            }
            (Some(T::Name), Some(T::OpenFacets)) => {
                self.facets()?;
                (NodeKind::Facets, false)
            }
            (_, Some(word @ (T::Some | T::Only | T::BoundWord(_) | T::Value | T::HasSelf))) => {
                self.role()?;
                self.at += 1;
                match word {
                    T::BoundWord(quantity) => {
                        self.count(quantity)?;
                        (
                            NodeKind::Cardinality(quantity),
                            self.peek(0).is_some_and(T::starts_operand),
                        )
                    }
                    T::Value => self.value().map(|()| (NodeKind::Value, false))?,
                    T::HasSelf => (NodeKind::HasSelf, false),
                    _ => (restriction(word == T::Some), true),
                }
            }
            (Some(T::Inverse), _) => {
                self.role()?;
                return self.fail(Cause::Expected("`some`, `only`, `min`, `max` or `value`"));
            }
            _ => return self.atom(Sort::Concept, "a concept").map(|()| Head::Whole),
        };
        if goes_on {
            return Ok(Head::Of(kind));
        }
        self.finish(start, kind);
        Ok(Head::Whole)
    }

    fn atom(&mut self, sort: Sort, expected: &'static str) -> Parsed {
        match self.peek(0) {
            Some(T::Name) => self.name(sort),
            Some(T::Top) => self.leaf(T::Top, NodeKind::Top, expected),
            _ => self.leaf(T::Bottom, NodeKind::Bottom, expected),
        }
    }

    pub(super) fn role(&mut self) -> Parsed {
        let start = self.start();
        let in_words = self.eat(T::Inverse);
        let parenthesized = in_words && self.eat(T::Open);
        self.atom(Sort::Role, "a role name")?;
        if parenthesized {
            self.expect(T::Close, "`)`")?;
        }
        if in_words || self.eat(T::Inverted) {
            self.finish(start, NodeKind::Inverse);
        }
        Ok(())
    }

    /// One more is allowed for "at least", which is the complement of the highest "at most".
    fn count(&mut self, quantity: Quantity) -> Parsed {
        let limit = MAX_COUNT + u32::from(quantity == Quantity::AtLeast);
        let fits = self.written(1).parse::<u32>().is_ok_and(|count| count <= limit);
        if self.peek(0) == Some(T::Number) && !fits {
            return self.fail(Cause::TooMany);
        }
        self.leaf(T::Number, NodeKind::Number, "a whole number")
    }

    /// The text of the next `length` tokens.
    fn written(&self, length: usize) -> &str {
        let tokens = self.tokens.get(self.at..self.at + length);
        tokens.map_or("", |it| &self.text[it[0].span().start..it[length - 1].span().end])
    }

    /// Takes a literal, if one is next.
    fn literal(&mut self) -> bool {
        let (start, length) = (self.start(), value_length(self.text, &self.tokens[self.at..]));
        let found = matches!(self.peek(0), Some(T::Name | T::Literal))
            && Literal::read(self.written(length), None).is_some();
        if found {
            self.at += length;
            self.finish(start, NodeKind::Literal);
        }
        found
    }

    fn value(&mut self) -> Parsed {
        match self.literal() {
            true => Ok(()),
            false if self.peek(0) == Some(T::Name) => self.name(Sort::Individual),
            false => self.fail(Cause::Expected("an individual or a literal")),
        }
    }

    fn member(&mut self) -> Parsed {
        let at = self.at;
        if !self.in_filler && self.literal() {
            return Err(Failure { at, cause: Cause::StrayData });
        }
        self.value()
    }

    fn facets(&mut self) -> Parsed {
        if !self.in_filler {
            return self.fail(Cause::StrayData);
        }
        self.leaf(T::Name, NodeKind::Text, "a datatype name")?;
        self.expect(T::OpenFacets, "`[`")?;
        self.separated(T::Comma, |parser| {
            let token = if parser.peek(0) == Some(T::Name) { T::Name } else { T::Comparison };
            parser.leaf(token, NodeKind::Text, "a facet, such as `>=` or `length`")?;
            if parser.literal() { Ok(()) } else { parser.fail(Cause::Expected("a literal")) }
        })?;
        self.expect(T::CloseFacets, "`,` or `]`")
    }
}
