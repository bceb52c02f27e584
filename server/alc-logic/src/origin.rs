//! Where something stands in the files of a project.

use std::ops::Range;

/// Counts files in the order in which they were read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

impl FileId {
    /// The ontology that the user named, and the only one that is ever edited.
    pub const OWN: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Origin {
    pub file: FileId,
    /// In bytes of the file's text, as UTF-8 and without a byte order mark.
    pub span: Range<usize>,
}

impl Origin {
    pub fn own(span: Range<usize>) -> Self {
        Self { file: FileId::OWN, span }
    }

    /// Orders by file and then by place.
    pub fn key(&self) -> (FileId, usize) {
        (self.file, self.span.start)
    }
}
