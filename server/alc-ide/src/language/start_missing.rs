//! The action that starts a `@missing` for the concept under the cursor.

use alc_document::Document;
use alc_syntax::{Sort, Tag, TextEdit, TokenKind, final_line_end};

use super::navigation::Target;

/// A title, and an edit that puts `# @missing A ⊑ ` on a new line for the user to finish.
pub fn start_missing(document: &Document, offset: usize) -> Option<(String, TextEdit)> {
    let target = Target::at(document, offset).filter(|it| it.sort == Sort::Concept)?;
    let name = document.printer().name(document.concept(&target.name)?);
    let item = document.file().item_at(offset)?;
    let (marker, tag) = (document.comment_marker(), Tag::Missing.spelling());
    let own_end = final_line_end(item.text());
    let line_end = if own_end.is_empty() { document.file().line_end() } else { own_end };
    let (indentation, is_a) = (item.indentation(), document.operator(TokenKind::Subsumed));
    let text = format!("{line_end}{indentation}{marker} {tag} {name} {is_a} ");
    let title = format!("Report a missing parent of {name}");
    Some((title, TextEdit::insert(item.span().end - own_end.len(), text)))
}
