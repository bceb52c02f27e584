//! What can be folded: statements about one name, declarations, and blocks of comments.

use std::borrow::Cow;

use alc_syntax::{Item, SourceFile, Statement, TokenKind};

/// Lines count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}

/// Neighbouring lines with the same topic fold together.
#[derive(PartialEq)]
enum Topic<'a> {
    Comments,
    Declarations,
    Name(Cow<'a, str>),
    /// The statement at this offset, which is about no one name.
    Alone(usize),
}

pub fn folds(file: &SourceFile) -> Vec<Fold> {
    let mut blocks: Vec<(Topic, Fold)> = Vec::new();
    for (topic, first_line, last_line) in file.items().flat_map(pieces) {
        match blocks.last_mut() {
            Some((same, fold)) if *same == topic && fold.last_line + 1 == first_line => {
                fold.last_line = last_line;
            }
            _ => {
                blocks.pop_if(|(_, fold)| fold.first_line == fold.last_line);
                let is_comment = topic == Topic::Comments;
                blocks.push((topic, Fold { first_line, last_line, is_comment }));
            }
        }
    }
    blocks.into_iter().map(|(_, fold)| fold).filter(|it| it.first_line < it.last_line).collect()
}

/// The statement of `item`, or each of its comments, with the first and last line.
fn pieces(item: Item) -> Vec<(Topic, usize, usize)> {
    let (mut line, mut counted) = (item.line(), item.span().start);
    let mut line_at = |offset: usize| {
        let text = item.slice(std::mem::replace(&mut counted, offset)..offset);
        line += text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
        line
    };
    let Some(code) = item.code_span() else {
        let comments = item.tokens().filter(|(kind, _)| *kind == TokenKind::Comment);
        return comments
            .map(|(_, span)| line_at(span.start))
            .map(|it| (Topic::Comments, it, it))
            .collect();
    };
    let topic = match item.statement() {
        Some(Statement::Declaration { .. }) => Topic::Declarations,
        other => other
            .and_then(|it| it.subject())
            .map_or(Topic::Alone(code.start), |it| Topic::Name(it.text())),
    };
    vec![(topic, item.line(), line_at(code.end))]
}
