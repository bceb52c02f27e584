//! Semantic tokens. A large file has a million, so their positions are counted in one pass.

use alc_ide::language::{SemanticKind, SemanticToken};
use lsp_types::{self as lsp, SemanticTokenModifier, SemanticTokenType};

use crate::documents::Version;

const TYPES: [(SemanticKind, SemanticTokenType); 9] = [
    (SemanticKind::Concept, SemanticTokenType::CLASS),
    (SemanticKind::Role, SemanticTokenType::PROPERTY),
    (SemanticKind::Keyword, SemanticTokenType::KEYWORD),
    (SemanticKind::Operator, SemanticTokenType::OPERATOR),
    (SemanticKind::Constant, SemanticTokenType::ENUM_MEMBER),
    (SemanticKind::Text, SemanticTokenType::STRING),
    (SemanticKind::Tag, SemanticTokenType::DECORATOR),
    (SemanticKind::Comment, SemanticTokenType::COMMENT),
    (SemanticKind::Individual, SemanticTokenType::VARIABLE),
];

pub(crate) fn legend() -> lsp::SemanticTokensLegend {
    lsp::SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name).into(),
        token_modifiers: vec![SemanticTokenModifier::DEFINITION],
    }
}

/// The tokens are in order, and none spans lines.
pub(crate) fn encode(
    version: &Version,
    tokens: impl Iterator<Item = SemanticToken>,
) -> lsp::SemanticTokens {
    let tokens: Vec<_> = tokens.collect();
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else {
        return lsp::SemanticTokens::default();
    };
    let base = first.span.start;
    let text = String::from(version.snapshot.rope().byte_slice(base..last.span.end));
    let width =
        |text: &str| if version.abilities.utf8 { text.len() } else { text.encode_utf16().count() };
    let kinds = TYPES.map(|(kind, _)| kind);
    let mut previous = None;
    let data = tokens.iter().map(|token| {
        let (start, end) = (token.span.start - base, token.span.end - base);
        let step = previous.replace(start).map_or_else(
            || super::position(version, base),
            |previous| {
                let between = &text[previous..start];
                let lines = between.matches(['\r', '\n']).count() - between.matches("\r\n").count();
                let last_line = between.rsplit(['\r', '\n']).next().unwrap_or_default();
                lsp::Position::new(lines as u32, width(last_line) as u32)
            },
        );
        lsp::SemanticToken {
            delta_line: step.line,
            delta_start: step.character,
            length: width(&text[start..end]) as u32,
            token_type: kinds.iter().take_while(|&&kind| kind != token.kind).count() as u32,
            token_modifiers_bitset: token.defines.into(),
        }
    });
    lsp::SemanticTokens { result_id: None, data: data.collect() }
}
