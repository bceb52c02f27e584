//! What the file says about all its concepts beside axioms, each in one pass.

use alc_logic::{Name, NameSet, Symbol};
use alc_syntax::{Statement, Tag};

use crate::{Document, Note};

impl Document {
    /// The declared concepts that have an IRI, in the order of the text.
    pub fn iris(&self) -> impl Iterator<Item = (Name, &str)> {
        self.file().items().filter_map(|item| match item.statement()? {
            Statement::Declaration { name, iri } if name.sort() == alc_syntax::Sort::Concept => {
                Some((self.concept(&name.text())?, iri?))
            }
            _ => None,
        })
    }

    /// In the order of the text.
    pub fn synonyms(&self) -> impl Iterator<Item = (Name, String)> {
        let notes = self.notes(Tag::Synonym).filter_map(|note| Some((subject(&note)?, note.texts)));
        notes.flat_map(|(name, texts)| texts.into_iter().map(move |text| (name, text)))
    }

    pub fn obsolete(&self) -> NameSet {
        self.notes(Tag::Obsolete).filter_map(|note| subject(&note)).collect()
    }
}

fn subject(note: &Note) -> Option<Name> {
    match (*note.symbols.first()?)? {
        Symbol::Name(name) => Some(name),
        Symbol::Role(_) => None,
    }
}
