//! Comments that start with a tag: marks, which relate two concepts, and notes, which list names.

use std::borrow::Cow;

use crate::{
    Expr, NameRef, Sort, Span, SyntaxError, Token, TokenKind, context,
    error::excerpt,
    lexer::{Lexer, is_space},
    parser::{Parsed, Parser},
    tree::{Node, NodeKind, Tree},
    unquote,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    /// `@missing A ⊑ C`
    Missing,
    /// `@correct P ⊑ N`
    Correct,
    /// `@wrong P ⊑ N`
    Wrong,
    /// `@added P ⊑ N`
    Added,
    /// `@fixed 'kind' 'old text' 'new text'`
    Fixed,
    /// `@id A 'id' …`
    Id,
    /// `@synonym A 'other name' …`
    Synonym,
    /// `@definition A 'prose'`
    Definition,
    /// `@obsolete A REPLACEMENT…`
    Obsolete,
    /// `@unread 'axiom' X …`, where each X may be a concept or a role
    Unread,
    /// `@unread-definition 'axiom' B …`
    UnreadDefinition,
    /// `@unread-import 'iri'`
    UnreadImport,
}

impl Tag {
    pub const ALL: [Self; 12] = [
        Self::Missing,
        Self::Correct,
        Self::Wrong,
        Self::Added,
        Self::Fixed,
        Self::Id,
        Self::Synonym,
        Self::Definition,
        Self::Obsolete,
        Self::Unread,
        Self::UnreadDefinition,
        Self::UnreadImport,
    ];

    /// The tag with its `@`.
    pub fn spelling(self) -> &'static str {
        match self {
            Self::Missing => "@missing",
            Self::Correct => "@correct",
            Self::Wrong => "@wrong",
            Self::Added => "@added",
            Self::Fixed => "@fixed",
            Self::Id => "@id",
            Self::Synonym => "@synonym",
            Self::Definition => "@definition",
            Self::Obsolete => "@obsolete",
            Self::Unread => "@unread",
            Self::UnreadDefinition => "@unread-definition",
            Self::UnreadImport => "@unread-import",
        }
    }

    pub fn of_word(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tag| word.eq_ignore_ascii_case(tag.spelling()))
    }

    /// Whether a relation follows the tag, and not a list of names.
    pub fn is_mark(self) -> bool {
        matches!(self, Self::Missing | Self::Correct | Self::Wrong | Self::Added)
    }

    /// Where `comment`, with its `#` or `//`, has a word that starts with `@`, known or not.
    pub fn locate(comment: &str) -> Option<Span> {
        let marker = comment.chars().next()?;
        let rest = comment.trim_start_matches(marker).trim_start_matches(is_space);
        let word = rest.strip_prefix('@').filter(|word| word.starts_with(char::is_alphabetic))?;
        let in_tag = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
        Some(comment.len() - rest.len()..comment.len() - word.trim_start_matches(in_tag).len())
    }
}

/// A well-formed annotation.
#[derive(Clone, Copy, Debug)]
pub struct Annotation<'a> {
    tag: Tag,
    tree: Tree<'a>,
}

impl<'a> Annotation<'a> {
    pub(crate) fn of(tree: Tree<'a>) -> Option<Self> {
        let NodeKind::Annotation(tag) = tree.kind() else { return None };
        Some(Self { tag, tree })
    }

    pub fn tag(self) -> Tag {
        self.tag
    }

    /// The whole comment, from its `#` to the end of the line.
    pub fn comment_span(self) -> Span {
        self.tree.span()
    }

    /// From the `@` to the last name.
    pub fn span(self) -> Span {
        let start = self.tree.span().start + self.tree.written().find('@').unwrap_or(0);
        start..self.tree.children().last().map_or(start, |last| last.span().end)
    }

    /// The two sides of a mark. The right one is a name, except after `@missing`.
    pub fn relation(self) -> Option<(NameRef<'a>, Expr<'a>)> {
        let mut sides = self.tree.children();
        self.tag.is_mark().then(|| (NameRef(sides.required()), Expr(sides.required())))
    }

    pub fn names(self) -> impl Iterator<Item = NameRef<'a>> {
        self.tree.children().leaves().filter_map(NameRef::of)
    }

    /// The arguments of a note that name nothing: synonyms, an axiom's text, an IRI.
    pub fn texts(self) -> impl Iterator<Item = Cow<'a, str>> {
        self.written_texts().map(unquote)
    }

    /// As [`Self::texts`], but with their quotes and escapes.
    pub fn written_texts(self) -> impl Iterator<Item = &'a str> {
        self.tree.children().filter(|tree| tree.kind() == NodeKind::Text).map(Tree::written)
    }

    /// The further comment, with its `#` or `//`.
    pub fn remark(self) -> Option<&'a str> {
        let rest = &self.tree.written()[self.span().end - self.tree.span().start..];
        Some(rest.trim_matches(is_space)).filter(|rest| !rest.is_empty())
    }
}

/// Adds the tree of the annotation in `comment`, or what is wrong with it.
pub(crate) fn parse(
    text: &str,
    comment: Span,
    nodes: &mut Vec<Node>,
    errors: &mut Vec<SyntaxError>,
) {
    let Some(word) = tag_in(text, comment.clone()) else { return };
    let Some(tag) = Tag::of_word(&text[word.clone()]) else {
        return errors.push(unknown_tag(text, word));
    };
    let after = word.end + usize::from(text[word.end..].starts_with(':'));
    let mut tokens: Vec<Token> = Lexer::new(text, after..comment.end).collect();
    if tag.is_mark() {
        context::settle(text, &mut tokens);
    }
    let remark = tokens.pop_if(|token| token.kind == TokenKind::Comment);
    if tokens.is_empty() {
        let expected = if tag.is_mark() { "a relation such as `A ⊑ B`" } else { "a name" };
        let message = format!("expected {expected} after `{}`", tag.spelling());
        return errors.push(SyntaxError::new(word, message));
    }
    let root = nodes.len();
    match arguments(tag, &mut Parser::new(text, &tokens, nodes)) {
        Ok(()) => {
            let (start, end) = (comment.start as u32, comment.end as u32);
            nodes.insert(
                root,
                Node::new(NodeKind::Annotation(tag), start, end, nodes.len() - root + 1),
            );
        }
        Err(failure) => {
            nodes.truncate(root);
            failure.report(text, &tokens, errors);
        }
    }
    if let Some(second) = remark.and_then(|remark| tag_in(text, remark.span())) {
        errors.push(SyntaxError::new(second, "a second annotation needs a line of its own".into()));
    }
}

fn tag_in(text: &str, comment: Span) -> Option<Span> {
    let word = Tag::locate(&text[comment.clone()])?;
    Some(comment.start + word.start..comment.start + word.end)
}

fn arguments(tag: Tag, parser: &mut Parser) -> Parsed {
    type Argument = fn(&mut Parser) -> Parsed;
    let name: Argument = |parser| parser.name(Sort::Concept);
    let text: Argument = |parser| parser.leaf(TokenKind::Name, NodeKind::Text, "text in quotes");
    let (first, others) = match tag {
        Tag::Missing | Tag::Correct | Tag::Wrong | Tag::Added => {
            parser.subject()?;
            if tag == Tag::Missing { parser.concept(0) } else { name(parser) }?;
            return parser.end("the end of the annotation or a further `#` comment");
        }
        Tag::Id | Tag::Synonym | Tag::Definition => (name, text),
        Tag::Obsolete => (name, name),
        Tag::Unread | Tag::UnreadDefinition => (text, name),
        Tag::Fixed | Tag::UnreadImport => (text, text),
    };
    first(parser)?;
    while !parser.is_done() {
        others(parser)?;
    }
    Ok(())
}

fn unknown_tag(text: &str, word: Span) -> SyntaxError {
    let written = excerpt(&text[word.clone()]);
    let is_close =
        |tag: &&str| strsim::osa_distance(&written.to_lowercase(), tag) <= (tag.len() / 3).min(2);
    match Tag::ALL.map(Tag::spelling).into_iter().find(is_close) {
        Some(meant) => {
            let message = format!("unknown annotation `{written}`; did you mean `{meant}`?");
            SyntaxError::new(word, message).replaced_by(meant)
        }
        None => {
            let known = "`@missing`, `@correct`, `@wrong` or `@added`";
            SyntaxError::new(word, format!("unknown annotation `{written}`; expected {known}"))
        }
    }
}
