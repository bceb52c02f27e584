//! An OWL or OBO file with all that it imports.

use std::borrow::Cow;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use alc_logic::{AxiomId, FileId, Glossary, Ontology, Origin, Symbol};
use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::logic::Lowered;
use crate::names::{Namer, Options, tidy};
use crate::owl::show::Printer;
use crate::owl::{Iri, Term, Vocabulary};
use crate::read::Stated;
use crate::read::closure::{self, Closure, Loader};
use crate::signature::Signature;
use crate::spelling::Spelling;
use crate::typed::Lineage;
use crate::{Format, TextFile};

pub struct ImportsClosure {
    pub format: Format,
    /// The IRI of the ontology.
    pub iri: Option<String>,
    /// By [`FileId`]: the file that was named, then its imports.
    pub files: Vec<Arc<TextFile>>,
    /// The IRIs of the imports that were not found.
    pub unread_imports: Vec<String>,
    /// Guesses that reading had to make.
    pub warnings: Vec<Error>,
    /// Each where it is first stated.
    pub(crate) axioms: Vec<Stated>,
    /// Those that are stated again, in the same file or another.
    pub(crate) repeats: Vec<Stated>,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) signature: Signature,
    pub(crate) namer: Arc<Namer>,
    /// One for each file.
    pub(crate) spellings: Arc<[Spelling]>,
    pub(crate) lowered: OnceLock<Lowered>,
    pub(crate) glossary: OnceLock<Arc<Glossary>>,
    pub(crate) lineage: Lineage,
}

impl ImportsClosure {
    /// Reads the file at `path`, whose content is `bytes`.
    pub fn read(
        path: &Path,
        bytes: Vec<u8>,
        loader: &dyn Loader,
        options: &Options,
    ) -> Result<Self> {
        Ok(Self::new(closure::read(path, bytes, loader, &Default::default())?, options))
    }

    pub(crate) fn new(closure: Closure, options: &Options) -> Self {
        let Closure { mut vocabulary, mut documents, files, unread } = closure;
        let (mut axioms, mut warnings) = (Vec::new(), Vec::new());
        for document in &mut documents {
            axioms.append(&mut document.axioms);
            warnings.extend(document.warnings.drain(..).map(|it| it.in_file(&document.path)));
        }
        let repeats = take_repeats(&mut axioms, |_| true);
        let signature = Signature::new(&axioms, &mut vocabulary);
        Self {
            format: documents[0].format,
            iri: documents[0].iri.take(),
            namer: Arc::new(Namer::new(&signature, &vocabulary, options)),
            spellings: documents.into_iter().map(|it| it.spelling).collect(),
            unread_imports: unread,
            lowered: OnceLock::new(),
            glossary: OnceLock::new(),
            lineage: Lineage::fresh(&vocabulary),
            files,
            warnings,
            axioms,
            repeats,
            vocabulary,
            signature,
        }
    }

    pub(crate) fn lowered(&self) -> &Lowered {
        self.lowered.get_or_init(|| Lowered::new(self, Default::default()))
    }

    /// The first call interns it.
    pub fn ontology(&self) -> &Arc<Ontology> {
        &self.lowered().ontology
    }

    pub(crate) fn source(&self, axiom: AxiomId) -> &Stated {
        &self.axioms[self.lowered().sources[axiom.index()] as usize]
    }

    pub fn origin(&self, axiom: AxiomId) -> Origin {
        self.source(axiom).origin.clone()
    }

    /// Whether the file that was named states the axiom. Quicker than asking for its origin.
    pub fn is_own(&self, axiom: AxiomId) -> bool {
        let lowered = self.lowered();
        lowered.sources.get(axiom.index()).is_some_and(|&source| source < lowered.own_sources)
    }

    /// Where an entity is kept up: its declaration there, or else the first axiom that needs it.
    pub fn home(&self, symbol: Symbol) -> Option<Origin> {
        let iri = self.lowered().iris.of(symbol)?;
        let file = self.signature.home(iri, &self.vocabulary);
        let first_use =
            self.signature.get(iri).first_use.map(|it| &self.axioms[it as usize].origin);
        let declarations = self.vocabulary.declarations(iri);
        let declaration = declarations.min_by_key(|it| (Some(it.file) != file, it.key()));
        let mentions = || self.axioms.iter().find(|it| it.term.has(iri)).map(|it| &it.origin);
        declaration.or_else(|| first_use.or_else(mentions).cloned())
    }

    /// The classes and properties that no file declares, each with the first axiom that uses it.
    pub fn undeclared(&self) -> Vec<(Symbol, AxiomId)> {
        let Lowered { ontology, iris, .. } = self.lowered();
        let terms = &ontology.terms;
        let classes = terms.names().filter(|&it| !terms.is_individual(it)).map(Symbol::Name);
        let lacks_declaration = |iri| {
            !self.vocabulary.entity(iri).is_declared()
                && !crate::owl::iri::is_reserved(self.vocabulary.text(iri))
        };
        let mut due: FxHashSet<_> = (classes.chain(terms.roles().map(Symbol::Role)))
            .filter(|&symbol| iris.of(symbol).is_some_and(lacks_declaration))
            .collect();
        let mut found = Vec::new();
        for axiom in ontology.axiom_ids().take(if due.is_empty() { 0 } else { usize::MAX }) {
            let mut visit = |symbol| found.extend(due.remove(&symbol).then_some((symbol, axiom)));
            ontology.axiom(axiom).for_each_symbol(terms, &mut visit);
        }
        found
    }

    /// Where a file asks for one of the [`Self::unread_imports`].
    pub fn import_origin(&self, import: &str) -> Origin {
        let find = |(file, text): (u32, &Arc<TextFile>)| {
            let start = text.text().find(import)?;
            Some(Origin { file: FileId(file), span: start..start + import.len() })
        };
        (0..).zip(&self.files).find_map(find).unwrap_or_default()
    }

    /// Made on first use. The same allocation for as long as edits leave it alone.
    pub fn glossary(&self) -> &Arc<Glossary> {
        self.glossary.get_or_init(|| self.describe().into())
    }

    fn describe(&self) -> Glossary {
        let Lowered { ontology, iris, .. } = self.lowered();
        let terms = &ontology.terms;
        let mut glossary = Glossary::default();
        for symbol in terms.names().map(Symbol::Name).chain(terms.roles().map(Symbol::Role)) {
            let Some(iri) = iris.of(symbol) else { continue };
            let (read, entity) = (self.vocabulary.entity(iri), glossary.entry(symbol));
            entity.iri = Some(self.vocabulary.text(iri).into());
            entity.ids = self.vocabulary.ids(iri).map(|id| tidy(id).into()).collect();
            entity.ids.sort_unstable();
            let synonyms = self.namer.synonyms(iri, &self.vocabulary);
            entity.synonyms = synonyms.into_iter().map(Into::into).collect();
            entity.definition = self.namer.definition(iri, &self.vocabulary).map(Into::into);
            entity.is_obsolete = read.obsolete;
            let replacements = self.vocabulary.replacements(iri).into_iter();
            entity.replaced_by = replacements.filter_map(|it| iris.symbol(it)).collect();
        }
        glossary
    }

    pub(crate) fn name(&self, iri: Iri) -> Cow<'_, str> {
        self.namer.spelled(iri, &self.vocabulary)
    }

    pub(crate) fn show(&self, term: &Term) -> String {
        Printer(&|iri| self.name(iri)).notation(term)
    }

    /// A name with its id, unless it holds the id.
    pub(crate) fn cite(&self, iri: Iri) -> String {
        let (name, id) = (self.name(iri), self.vocabulary.id(iri));
        if name.contains(&id) { name.into() } else { format!("{name} ({id})") }
    }

    /// The file of `origin`, and its line there, counted from 1.
    pub(crate) fn line(&self, origin: &Origin) -> (&Path, u32) {
        let file = &self.files[origin.file.index()];
        (file.path(), file.line_at(origin.span.start).0 as u32 + 1)
    }
}

/// Only those that are `suspect` are compared.
pub(crate) fn take_repeats(
    axioms: &mut Vec<Stated>,
    suspect: impl Fn(&Term) -> bool,
) -> Vec<Stated> {
    let mut seen = FxHashSet::with_capacity_and_hasher(axioms.len(), Default::default());
    let is_new = axioms.iter().map(|it| !suspect(&it.term) || seen.insert(&it.term));
    let mut is_new = Vec::from_iter(is_new).into_iter();
    axioms.extract_if(.., |_| is_new.next() == Some(false)).collect()
}
