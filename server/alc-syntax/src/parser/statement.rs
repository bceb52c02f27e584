//! The kinds of statement.

use super::{Cause, Failure, Parsed, Parser};
use crate::{Keyword, Sort, TokenKind as T, Verb, context::role_length, tree::NodeKind};

const END: &str = "the end of the statement";
const AFTER_CONCEPT: &str = "`⊓`, `⊔` or the end of the statement";
const AFTER_MEMBER: &str = "`,` or the end of the statement";

/// A statement's kind, and what may follow where it stops.
type Read = Result<(NodeKind, &'static str), Failure>;

impl Parser<'_> {
    pub(crate) fn statement(&mut self) -> Parsed {
        let start = self.start();
        let relation = || self.tokens.iter().map(|token| token.kind).find(|kind| kind.relates());
        let (kind, may_follow) = match Keyword::opening(self.text, self.tokens) {
            Some(keyword) => self.after_keyword(keyword),
            None => match relation() {
                Some(T::Verb(verb)) => self.around_verb(verb),
                _ => self.axiom(),
            },
        }?;
        let after_iri = self.tokens[self.at - 1].kind == T::Iri;
        self.end(if after_iri { END } else { may_follow })?;
        self.finish(start, kind);
        Ok(())
    }

    fn after_keyword(&mut self, keyword: Keyword) -> Read {
        self.at += 1;
        Ok(match keyword {
            Keyword::Concept | Keyword::Data | Keyword::Individual => {
                self.name(keyword.sort())?;
                self.iri()?;
                let is_data = keyword == Keyword::Data;
                (NodeKind::Declaration { is_data }, "an `<iri>` or the end of the statement")
            }
            Keyword::Role => return self.role_statement(),
            Keyword::Datatype => {
                self.leaf(T::Name, NodeKind::Text, "a datatype name")?;
                self.expect(T::Defined, "`≐`")?;
                self.range()?;
                (NodeKind::Datatype, AFTER_CONCEPT)
            }
            Keyword::Disjoint
                if Keyword::opening(self.text, &self.tokens[1..]) == Some(Keyword::Role)
                    && role_length(&self.tokens[2..]).is_some() =>
            {
                self.at += 1;
                self.separated(T::Comma, Self::role)?;
                (NodeKind::DisjointRoles, AFTER_MEMBER)
            }
            Keyword::Disjoint | Keyword::Different => {
                self.separated(T::Comma, |parser| parser.side(keyword.sort()))?;
                (NodeKind::Disjoint, AFTER_MEMBER)
            }
            _ => {
                self.role()?;
                (NodeKind::Characteristic(keyword), END)
            }
        })
    }

    fn side(&mut self, sort: Sort) -> Parsed {
        match sort {
            Sort::Concept => self.concept(0),
            Sort::Role => self.role(),
            Sort::Individual => self.name(sort),
        }
    }

    fn iri(&mut self) -> Parsed {
        if self.peek(0) == Some(T::Iri) { self.leaf(T::Iri, NodeKind::Iri, "") } else { Ok(()) }
    }

    fn role_statement(&mut self) -> Read {
        let first = self.nodes.len();
        let links = self.separated(T::Compose, Self::role)?;
        let kind = match self.peek(0) {
            Some(T::Subsumed | T::Verb(Verb::SubPropertyOf)) => NodeKind::RoleInclusion,
            Some(T::Defined) if links == 1 => NodeKind::RoleEquivalence { inverted: false },
            Some(T::Verb(Verb::InverseOf)) if links == 1 => {
                NodeKind::RoleEquivalence { inverted: true }
            }
            _ if links == 1 && self.nodes[first].kind == NodeKind::Name(Sort::Role) => {
                self.iri()?;
                let may_follow = "`⊑`, `≐`, `∘`, an `<iri>` or the end of the statement";
                return Ok((NodeKind::Declaration { is_data: false }, may_follow));
            }
            _ => return self.fail(Cause::Expected("`∘` or `⊑`")),
        };
        self.at += 1;
        self.role()?;
        Ok((kind, END))
    }

    fn around_verb(&mut self, verb: Verb) -> Read {
        let [left, right] = verb.sorts();
        if verb == Verb::SubPropertyOf {
            self.separated(T::Compose, Self::role)?;
        } else {
            self.side(left)?;
        }
        self.expect(T::Verb(verb), "`⊑`, `≐` or another operator")?;
        match verb {
            Verb::HasKey => self.separated(T::Comma, Self::role).map(drop),
            Verb::Range => self.range(),
            _ => self.side(right),
        }?;
        let kind = match verb {
            Verb::DisjointWith | Verb::DifferentFrom => NodeKind::Disjoint,
            Verb::HasKey => NodeKind::Key,
            Verb::Domain => NodeKind::Domain,
            Verb::Range => NodeKind::Range,
            Verb::SubPropertyOf => NodeKind::RoleInclusion,
            Verb::InverseOf => NodeKind::RoleEquivalence { inverted: true },
            Verb::SameAs => NodeKind::Definition,
        };
        Ok((kind, if right == Sort::Concept { AFTER_CONCEPT } else { END }))
    }

    fn axiom(&mut self) -> Read {
        if self.peek(1) == Some(T::Member) {
            self.name(Sort::Individual)?;
            self.at += 1;
            self.concept(0)?;
            return Ok((NodeKind::Inclusion, AFTER_CONCEPT));
        }
        let left = self.nodes.len();
        let role_end = role_length(self.tokens).filter(|&it| self.peek(it) == Some(T::Subsumed));
        let is_inverse = role_end.is_some_and(|length| length > 1);
        if is_inverse { self.role() } else { self.concept(0) }?;
        let left_is_name = self.nodes[left].kind == NodeKind::Name(Sort::Concept);
        if self.eat(T::Defined) {
            self.concept(0)?;
            return Ok((NodeKind::Definition, AFTER_CONCEPT));
        }
        if left_is_name && self.peek(0) == Some(T::Compose) {
            return self.fail(Cause::Expected("`⊑` or `≐` (a chain of roles starts with `role`)"));
        }
        self.expect(T::Subsumed, "`⊑` or `≐`")?;
        self.concept(0)?;
        if role_end.is_some() && self.eat(T::Times) {
            if left_is_name {
                self.nodes[left].kind = NodeKind::Name(Sort::Role);
            }
            self.range()?;
            return Ok((NodeKind::Signature, AFTER_CONCEPT));
        }
        if is_inverse {
            return self
                .fail(Cause::Expected("`×` (a statement about two roles starts with `role`)"));
        }
        Ok((NodeKind::Inclusion, AFTER_CONCEPT))
    }
}
