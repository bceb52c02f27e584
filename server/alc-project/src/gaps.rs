//! What the files refer to and do not hold: imports that were not found, and the axioms that an
//! import has left only a note of.

use alc_document::{Document, Note};
use alc_logic::{Origin, Symbol};
use alc_syntax::Tag;
use rustc_hash::FxHashMap;

use crate::Project;
use crate::project::Source;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    pub kind: GapKind,
    /// The axiom, or the IRI of the import.
    pub text: String,
    pub origin: Origin,
    /// The axiom can bear on a question only if one of these does.
    pub triggers: Vec<Symbol>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GapKind {
    Import,
    Note,
}

impl Project {
    /// Imports first.
    pub fn gaps(&self) -> &[Gap] {
        self.stated.gaps.get_or_init(|| match &self.stated.source {
            Source::Alc(document) => noted(document),
            Source::Owl(closure) => {
                let gap = |iri: &String| Gap {
                    kind: GapKind::Import,
                    text: iri.clone(),
                    origin: closure.import_origin(iri),
                    triggers: Vec::new(),
                };
                closure.unread_imports.iter().map(gap).collect()
            }
        })
    }

    pub fn lost_imports(&self) -> impl Iterator<Item = &Gap> {
        self.gaps().iter().take_while(|gap| gap.kind == GapKind::Import)
    }
}

fn noted(document: &Document) -> Vec<Gap> {
    let gap = |kind, note: Note| Gap {
        kind,
        text: note.texts.concat(),
        origin: Origin::own(note.span.clone()),
        triggers: note.symbols.iter().flatten().copied().collect(),
    };
    let definitions = document.notes(Tag::UnreadDefinition).map(|it| gap(GapKind::Note, it));
    let mut definitions: Vec<_> = definitions.collect();
    let places: FxHashMap<_, _> = definitions.iter().map(|it| it.text.clone()).zip(0..).collect();
    let mut others = Vec::new();
    for mut own in document.notes(Tag::Unread).map(|it| gap(GapKind::Note, it)) {
        // A definition has a second note, which lists all the names in it.
        if let Some(&place) = places.get(&own.text) {
            let definition: &mut Gap = &mut definitions[place];
            definition.triggers.extend(own.triggers);
            continue;
        }
        // Any other axiom that names a concept says something only of such things.
        let is_name = |symbol: &Symbol| matches!(symbol, Symbol::Name(_));
        if own.triggers.iter().any(is_name) {
            own.triggers.retain(is_name);
        }
        others.push(own);
    }
    let imports = document.notes(Tag::UnreadImport).map(|it| gap(GapKind::Import, it));
    imports.chain(definitions).chain(others).collect()
}
