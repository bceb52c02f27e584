//! What the declarations and notes of a file say about its entities.

use std::sync::Arc;

use alc_logic::Glossary;
use alc_syntax::{SourceFile, Statement, Tag};
use rustc_hash::FxHashSet;

use crate::Document;

#[derive(Clone, Debug)]
pub(crate) struct Described {
    glossary: Arc<Glossary>,
    /// Whether each note names only what the file has, so that no new name can change the glossary.
    is_settled: bool,
}

impl Described {
    fn new(document: &Document) -> Self {
        let mut glossary = Glossary::default();
        for item in document.file().items() {
            if let Some(Statement::Declaration { name, iri: Some(iri), .. }) = item.statement()
                && let Some(symbol) = document.symbol(name.sort(), &name.text())
            {
                glossary.entry(symbol).iri.get_or_insert_with(|| iri.into());
            }
        }
        let mut is_settled = true;
        for tag in [Tag::Id, Tag::Synonym, Tag::Definition, Tag::Obsolete] {
            for note in document.notes(tag) {
                is_settled &= note.symbols.iter().all(Option::is_some);
                let Some(&Some(subject)) = note.symbols.first() else { continue };
                let entity = glossary.entry(subject);
                match tag {
                    Tag::Id => entity.ids.extend(note.texts.into_iter().map(Into::into)),
                    Tag::Synonym => entity.synonyms.extend(note.texts.into_iter().map(Into::into)),
                    Tag::Definition => entity.definition = Some(note.texts.join(" ").into()),
                    _ => {
                        entity.is_obsolete = true;
                        entity.replaced_by.extend(note.symbols[1..].iter().flatten());
                    }
                }
            }
        }
        Self { glossary: Arc::new(glossary), is_settled }
    }

    /// What `earlier` has found out, if the edits that lead to `later` leave it as it is.
    pub(crate) fn inherited(earlier: &Document, later: &Document) -> Option<Self> {
        let described = earlier.0.described.get()?;
        let stands = described.is_settled || earlier.0.signature == later.0.signature;
        let (old, new) = (earlier.file(), later.file());
        (stands && descriptions(old, new) == descriptions(new, old)).then(|| described.clone())
    }
}

impl Document {
    /// The same allocation for as long as edits leave it alone.
    pub fn glossary(&self) -> &Arc<Glossary> {
        &self.0.described.get_or_init(|| Described::new(self)).glossary
    }
}

/// The declarations and notes in the sections of `file` that `other` lacks.
fn descriptions<'a>(file: &'a SourceFile, other: &SourceFile) -> Vec<&'a str> {
    let shared: FxHashSet<_> = other.sections().iter().map(|section| section.id()).collect();
    let own = file.sections().iter().filter(|section| !shared.contains(&section.id()));
    let mut said = Vec::new();
    for item in own.flat_map(|section| section.items()) {
        let is_declaration = matches!(item.statement(), Some(Statement::Declaration { .. }));
        let notes = item.annotations().filter(|it| !it.tag().is_mark() && it.tag() != Tag::Fixed);
        let spans = item.code_span().filter(|_| is_declaration).into_iter();
        said.extend(spans.chain(notes.map(|note| note.span())).map(|span| item.slice(span)));
    }
    said
}
