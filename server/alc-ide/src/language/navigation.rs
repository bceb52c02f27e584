//! Definition, references and rename.

use alc_document::{Document, Usage};
use alc_logic::Symbol;
use alc_syntax::{REMAINDER, Sort, Span, TextEdit, spell, tokens, unquote};

/// The name under a cursor.
pub(super) struct Target {
    pub(super) span: Span,
    pub(super) sort: Sort,
    pub(super) name: String,
    /// Lacking where only annotations or broken statements have the name.
    pub(super) symbol: Option<Symbol>,
}

impl Target {
    pub(super) fn at(document: &Document, offset: usize) -> Option<Self> {
        let written = document.file().name_at(offset)?;
        let (sort, name) = (document.sort_of(written), written.text().into_owned());
        Some(Self { span: written.span(), sort, symbol: document.symbol(sort, &name), name })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reference {
    pub span: Span,
    /// It is declared here, or the statement is about it.
    pub defines: bool,
}

/// Where the name at `offset` is defined: one place, so that the editor goes there at once.
pub fn definition(document: &Document, offset: usize) -> Vec<Span> {
    Target::at(document, offset).and_then(|it| document.home(it.symbol?)).into_iter().collect()
}

/// Every occurrence of the name at `offset`, annotations included, in the order of the text.
pub fn references(document: &Document, offset: usize) -> Vec<Reference> {
    let Some(target) = Target::at(document, offset) else { return Vec::new() };
    let mentions = target.symbol.into_iter().flat_map(|symbol| document.mentions(symbol));
    let mut defining = mentions.filter(|it| it.usage != Usage::Other).map(|it| it.span).peekable();
    let reference = |span| Reference { defines: defining.next_if_eq(&span).is_some(), span };
    document.occurrences(target.sort, &target.name).into_iter().map(reference).collect()
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RenameError {
    #[error("there is no name here")]
    NoName,
    #[error("a name cannot be empty, hold a line break or end in ‾")]
    NotAName,
    #[error("the file already has {0}, and renaming would merge the two")]
    Taken(String),
}

/// The name at `offset`, and the plain text to offer for editing.
pub fn prepare_rename(document: &Document, offset: usize) -> Option<(Span, String)> {
    Target::at(document, offset).map(|it| (it.span, it.name.trim_end_matches(REMAINDER).into()))
}

/// Renames the name at `offset` to `new`, which may come with or without its quotes.
pub fn rename(document: &Document, offset: usize, new: &str) -> Result<Vec<TextEdit>, RenameError> {
    let target = Target::at(document, offset).ok_or(RenameError::NoName)?;
    let new = new.trim();
    let is_one_token =
        tokens(new).next().is_some_and(|it| !it.is_flawed() && it.span().end == new.len());
    let quoted = if is_one_token && new.starts_with(['\'', '"']) {
        new.into()
    } else {
        alc_syntax::quote(new)
    };
    let name = unquote(&quoted);
    if name.is_empty() || new.contains(['\n', '\r']) || name.ends_with(REMAINDER) {
        return Err(RenameError::NotAName);
    }
    let old = target.name.trim_end_matches(REMAINDER);
    // A misspelt name in an annotation may well be renamed to the one that was meant.
    if name != old && target.symbol.is_some() && document.symbol(target.sort, &name).is_some() {
        return Err(RenameError::Taken(spell(&name).into()));
    }
    Ok(document.rename(target.sort, old, &name))
}
