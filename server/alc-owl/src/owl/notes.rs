//! What files say of an entity beside its axioms, in a few flat allocations that are quick to copy.

use std::ops::Range;
use std::sync::Arc;

use super::{EntityKind, FileId, Iri, iri};

const PIECE_BYTES: usize = 32 << 10;

#[derive(Clone, Debug)]
pub(crate) struct Note {
    pub(crate) subject: Iri,
    pub(super) file: FileId,
    /// The subject's note before this one.
    pub(super) earlier: Option<u32>,
    pub(super) says: Says,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Says {
    Declared(EntityKind, Range<u32>),
    Retired,
    /// Its text starts with the language tag, whose length is given.
    Worded(Iri, u8, Text),
    /// Older OBO exports make each synonym a node with a label.
    SynonymNode(Iri),
    ReplacedBy(Iri),
    /// What an OBO file calls it, where the IRI does not tell.
    Id(Text),
}

impl Note {
    pub(crate) fn is_declaration(&self) -> bool {
        matches!(self.says, Says::Declared(..))
    }

    /// Whether it bears on no name and no axiom.
    pub(crate) fn only_describes(&self) -> bool {
        match self.says {
            Says::Worded(property, ..) => !matches!(property, iri::LABEL | iri::PREFERRED_LABEL),
            Says::SynonymNode(_) | Says::ReplacedBy(_) => true,
            Says::Declared(..) | Says::Retired | Says::Id(_) => false,
        }
    }

    /// Moves a declaration that starts at `from` or later, as `from` moves to `to`.
    pub(crate) fn shift(&mut self, from: usize, to: usize) {
        if let Says::Declared(_, span) = &mut self.says
            && span.start as usize >= from
        {
            *span = span.start - from as u32 + to as u32..span.end - from as u32 + to as u32;
        }
    }
}

/// A label, a synonym or a definition in prose.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wording<'a> {
    pub(crate) property: Iri,
    pub(crate) language: &'a str,
    pub(crate) text: &'a str,
}

/// A place in [`Texts`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Text {
    piece: u32,
    start: u32,
    end: u32,
}

/// Its clones share the pieces that they started with.
#[derive(Clone, Debug, Default)]
pub(super) struct Texts(Vec<Arc<String>>);

impl Texts {
    pub(super) fn add(&mut self, parts: [&str; 2]) -> Text {
        let length = parts[0].len() + parts[1].len();
        let has_room =
            |it: &Arc<String>| Arc::strong_count(it) == 1 && it.capacity() - it.len() >= length;
        if !self.0.last().is_some_and(has_room) {
            // After an edit, a few words are all that a piece gets.
            let is_shared = self.0.last().is_some_and(|it| Arc::strong_count(it) > 1);
            let room = if is_shared { PIECE_BYTES / 16 } else { PIECE_BYTES };
            self.0.push(Arc::new(String::with_capacity(length.max(room))));
        }
        let piece = self.0.len() - 1;
        let text = Arc::make_mut(&mut self.0[piece]);
        text.extend(parts);
        Text { piece: piece as u32, start: (text.len() - length) as u32, end: text.len() as u32 }
    }

    pub(super) fn get(&self, text: Text) -> &str {
        &self.0[text.piece as usize][text.start as usize..text.end as usize]
    }

    /// Whether the two say the same, wherever they stand in their file.
    pub(super) fn are_alike(&self, one: &Note, other: &Note) -> bool {
        (one.subject, one.file) == (other.subject, other.file)
            && match (&one.says, &other.says) {
                (Says::Declared(this, _), Says::Declared(that, _)) => this == that,
                (&Says::Worded(p, m, this), &Says::Worded(q, n, that)) => {
                    (p, m, self.get(this)) == (q, n, self.get(that))
                }
                (this, that) => this == that,
            }
    }
}
