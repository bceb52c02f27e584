//! Semantic tokens: what each word is, which a grammar alone cannot always tell.

use alc_syntax::{Item, Keyword, Sort, SourceFile, Span, Statement, TokenKind as T, tokens};

/// It never crosses a line end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    pub span: Span,
    pub kind: SemanticKind,
    /// It is declared here, or the statement is about it.
    pub defines: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SemanticKind {
    Concept,
    Role,
    Individual,
    Keyword,
    Operator,
    /// `⊤` and `⊥`.
    Constant,
    /// An IRI, a literal, a number, a facet, or the quoted text of a note.
    Text,
    Tag,
    Comment,
}

/// The tokens of the items that `span` meets, in the order of the text.
pub fn semantic_tokens(file: &SourceFile, span: Span) -> impl Iterator<Item = SemanticToken> {
    let items = file.items_from(span.start).take_while(move |item| item.span().start <= span.end);
    items.flat_map(tokens_of)
}

fn tokens_of(item: Item) -> Vec<SemanticToken> {
    let subject = item.statement().and_then(|it| it.subject()).map(|name| name.span());
    let mut names: Vec<_> = item.names().map(|name| (name.span().start, name.sort())).collect();
    names.sort_unstable();
    let code_start = item.code_span().map(|code| code.start);
    let is_about_roles = matches!(item.statement(), Some(Statement::DisjointRoles(_)));
    let kind_of = |kind: T, span: &Span| match kind {
        T::Name => Some(match names.binary_search_by_key(&span.start, |name| name.0) {
            Ok(index) if names[index].1 == Sort::Role => SemanticKind::Role,
            Ok(index) if names[index].1 == Sort::Individual => SemanticKind::Individual,
            Ok(_) => SemanticKind::Concept,
            Err(_)
                if code_start == Some(span.start)
                    && Keyword::of_word(item.slice(span.clone())).is_some() =>
            {
                SemanticKind::Keyword
            }
            // As in `disjoint role r, s`.
            Err(_) if is_about_roles => SemanticKind::Keyword,
            Err(_) => SemanticKind::Text,
        }),
        T::Iri | T::Literal | T::Number => Some(SemanticKind::Text),
        T::Comment => Some(SemanticKind::Comment),
        T::Top | T::Bottom => Some(SemanticKind::Constant),
        T::Open | T::Close | T::Dot | T::Comma | T::Unknown => None,
        T::OpenSet | T::CloseSet | T::OpenFacets | T::CloseFacets => None,
        _ => Some(SemanticKind::Operator),
    };
    let token =
        |kind, span: Span| SemanticToken { kind, defines: subject.as_ref() == Some(&span), span };
    let mut annotations = item.annotations().peekable();
    let mut found = Vec::new();
    for (kind, span) in item.tokens() {
        let Some(annotation) = annotations.next_if(|it| it.comment_span() == span) else {
            found.extend(kind_of(kind, &span).map(|kind| token(kind, span)));
            continue;
        };
        let tag_start = annotation.span().start;
        let tag_end = tag_start + annotation.tag().spelling().len();
        found.push(token(SemanticKind::Comment, span.start..tag_start));
        found.push(token(SemanticKind::Tag, tag_start..tag_end));
        let start = tag_end + usize::from(item.slice(tag_end..span.end).starts_with(':'));
        for argument in tokens(item.slice(start..span.end)) {
            let span = start + argument.span().start..start + argument.span().end;
            // A note has no operators, whatever its names are.
            let is_plain = !annotation.tag().is_mark() && argument.kind != T::Comment;
            let kind = if is_plain { T::Name } else { argument.kind };
            found.extend(kind_of(kind, &span).map(|kind| token(kind, span)));
        }
    }
    found
}
