//! An imports closure as an editor has it: with broken statements, and edited key by key.

mod edited;
#[cfg(test)]
mod tests;
mod window;

use std::path::Path;
use std::sync::Arc;

use alc_logic::{FileId, Symbol};
use alc_syntax::Span;

use crate::error::{Error, Result};
use crate::logic::Lowered;
use crate::owl::{Vocabulary, iri};
use crate::read::closure::{self, Loader, Recoveries};
use crate::read::recovery::Recovered;
use crate::{Format, ImportsClosure, Options, TextFile, encoding};

/// Each error costs another reading, so the tries are bounded by count and by bytes.
const MOST_TRIES: usize = 200;
const MOST_BYTES_TRIED: usize = 256 << 20;

/// What was typed and deleted again stays behind. So much of it is put up with, beside a quarter
/// of what a fresh start would have.
const GARBAGE_ALLOWED: usize = 20_000;

/// How a closure is related to the version before it.
#[derive(Clone, Copy)]
pub(crate) struct Lineage {
    /// The size of the vocabulary when it last held nothing but what the files said.
    fresh_notes: usize,
    /// The same for the terms. It is 0 if they have no earlier version.
    fresh_concepts: usize,
    has_same_notes: bool,
}

impl Lineage {
    pub(crate) fn fresh(vocabulary: &Vocabulary) -> Self {
        let fresh_notes = vocabulary.len() + vocabulary.note_count();
        Self { fresh_notes, fresh_concepts: 0, has_same_notes: false }
    }
}

fn is_cluttered(size: usize, fresh: usize) -> bool {
    size > fresh + fresh / 4 + GARBAGE_ALLOWED
}

impl ImportsClosure {
    /// As [`Self::read`], but a broken statement costs only itself, and is among its file's
    /// [flaws](TextFile::flaws). Where no statement can be blamed, the error is the file's first.
    pub fn read_as_typed(path: &Path, loader: &dyn Loader, options: &Options) -> Result<Self> {
        let bytes = |path: &Path| {
            let file = loader.open(path).map_err(|error| Error::new(error.to_string()));
            file.and_then(encoding::read_all).map_err(|error| error.in_file(path))
        };
        let (mut recoveries, mut errors) = (Recoveries::default(), Vec::<Error>::new());
        let mut tried = 0;
        loop {
            let error = match closure::read(path, bytes(path)?, loader, &recoveries) {
                Ok(closure) => return Ok(Self::new(closure, options)),
                Err(error) => error,
            };
            let Some(file) = error.file.clone().filter(|_| error.line.is_some()) else {
                return Err(error);
            };
            if !recoveries.contains_key(&file) {
                let (text, _) = TextFile::decode(&file, bytes(&file)?)?;
                recoveries.insert(file.clone(), Arc::new(Recovered::new(text.text())));
            }
            let goes_on = recoveries.get_mut(&file).map(Arc::make_mut).is_some_and(|recovered| {
                tried += recovered.text.len();
                recovered.omit_statement(&error, Format::detect(recovered.text.as_bytes()))
            });
            errors.push(error);
            if !goes_on || errors.len() > MOST_TRIES || tried > MOST_BYTES_TRIED {
                errors.retain(|error| error.file.as_ref() == Some(&file));
                return Err(errors.swap_remove(0));
            }
        }
    }

    /// Interns the ontology so that what has its name in `earlier` still has its id, and shares
    /// with that what is the same. If this closure was [edited](Self::edited), it was from `earlier`.
    pub fn keep_ids(&mut self, earlier: &Self) {
        let old = earlier.lowered();
        let size = old.ontology.terms.concept_count();
        let fresh = Some(earlier.lineage.fresh_concepts).filter(|&it| it > 0).unwrap_or(size);
        if is_cluttered(size, fresh) {
            return;
        }
        self.lineage.fresh_concepts = fresh;
        let has_same_names = Arc::ptr_eq(&self.namer, &earlier.namer);
        let new = has_same_names.then(|| Lowered::patched(self, earlier)).flatten();
        let new =
            new.unwrap_or_else(|| Lowered::new(self, old.ontology.terms.clone())).sharing(old);
        if has_same_names && self.lineage.has_same_notes && new.iris.is_like(&old.iris) {
            self.glossary = earlier.glossary.clone();
        }
        self.lowered = new.into();
    }

    pub fn shares_glossary(&self, other: &Self) -> bool {
        self.glossary.get().zip(other.glossary.get()).is_some_and(|(a, b)| Arc::ptr_eq(a, b))
    }

    /// False for what only an earlier version had, and for what stands for no IRI.
    pub fn has(&self, symbol: Symbol) -> bool {
        self.lowered().iris.of(symbol).is_some()
    }

    /// The entities that `line` names, if it is written as `file` is.
    pub fn mentions(&self, file: FileId, line: &str) -> Vec<(Span, Symbol)> {
        let symbol =
            |iri: &str| self.lowered().iris.symbol(self.vocabulary.find(&iri::escaped(iri))?);
        let iris = self.spellings[file.index()].iris(line);
        iris.filter_map(|(span, iri)| Some((span, symbol(&iri)?))).collect()
    }

    /// Where the words start that may be an id in the making, on a line of `file` that starts
    /// with `before`.
    pub fn id_stretch(&self, file: FileId, before: &str) -> Option<usize> {
        self.spellings[file.index()].stretch(before)
    }

    /// The entity as `file` would write it, on a line that starts with `before`.
    pub fn written(&self, file: FileId, symbol: Symbol, before: &str) -> Option<String> {
        let iri = self.vocabulary.text(self.lowered().iris.of(symbol)?);
        Some(self.spellings[file.index()].written(iri, before))
    }

    pub fn format_of(&self, file: FileId) -> Option<Format> {
        self.spellings.get(file.index()).map(|spelling| spelling.format)
    }
}
