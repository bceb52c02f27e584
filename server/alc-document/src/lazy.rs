//! A file under editing, lowered only in the versions that somebody asks about.

use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use alc_syntax::{SourceFile, Span};

use crate::Document;

/// One version of a file. Cheap to clone and to edit.
#[derive(Clone, Debug)]
pub struct LazyDocument {
    file: SourceFile,
    document: Arc<OnceLock<Document>>,
    /// Shared by all versions, so that each lowering carries on from the one before.
    latest: Arc<Mutex<Option<Document>>>,
}

impl LazyDocument {
    pub fn new(file: SourceFile) -> Self {
        Self { file, document: Arc::default(), latest: Arc::default() }
    }

    pub fn edit(&mut self, span: Span, text: &str) {
        self.file = self.file.edit(span, text);
        self.document = Arc::default();
    }

    pub fn file(&self) -> &SourceFile {
        &self.file
    }

    pub fn get(&self) -> &Document {
        self.document.get_or_init(|| {
            let mut latest = self.latest.lock().unwrap_or_else(PoisonError::into_inner);
            let document = match &*latest {
                Some(latest) => latest.update(self.file.clone()),
                None => Document::new(self.file.clone()),
            };
            latest.insert(document).clone()
        })
    }
}
