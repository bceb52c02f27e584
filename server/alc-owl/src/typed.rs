//! An imports closure as an editor has it: with broken statements, and read anew after each edit.

use std::path::Path;
use std::sync::Arc;

use alc_logic::{FileId, Symbol, Terms};
use alc_syntax::Span;

use crate::error::{Error, Result};
use crate::logic::Lowered;
use crate::owl::iri;
use crate::read::closure::{self, Loader, Recoveries};
use crate::read::recovery::Recovered;
use crate::{ImportsClosure, Options, TextFile, encoding};

/// Each error costs another reading, so the tries are bounded by count and by bytes.
const MOST_TRIES: usize = 200;
const MOST_BYTES_TRIED: usize = 256 << 20;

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
                recovered.omit_statement(&error)
            });
            errors.push(error);
            if !goes_on || errors.len() > MOST_TRIES || tried > MOST_BYTES_TRIED {
                errors.retain(|error| error.file.as_ref() == Some(&file));
                return Err(errors.swap_remove(0));
            }
        }
    }

    /// Interns the ontology in a clone of `earlier`, so that what has its name still has its id.
    pub fn keep_ids(&self, earlier: &Terms) {
        let lowered = Lowered::new(self, earlier.clone());
        let counts = |terms: &Terms| (terms.name_count(), terms.role_count());
        // Ids must be in the order of the names, so with a new name they start afresh.
        if counts(&lowered.ontology.terms) == counts(earlier) {
            self.lowered.get_or_init(|| lowered);
        }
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

    pub fn format_of(&self, file: FileId) -> Option<crate::Format> {
        self.spellings.get(file.index()).map(|spelling| spelling.format)
    }
}
