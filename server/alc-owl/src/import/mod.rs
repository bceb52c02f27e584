//! An ontology with its imports as `.alc` text, and the way back from each line to its source.

mod chains;
mod layout;
mod names;
mod report;
mod signature;
mod translate;

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use self::layout::Layout;
use self::names::Namer;
pub use self::report::{Fate, Report, Unread};
use self::signature::Signature;
use self::translate::{Outcome, Translator};
use crate::Format;
use crate::error::{Error, Result, excerpt};
use crate::owl::show::Printer;
use crate::owl::{FileId, Iri, Kind, Term, Vocabulary, iri};
use crate::read::Stated;
use crate::read::closure::{self, Closure, Loader};

/// What concepts and roles are called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Names {
    #[default]
    Label,
    Id,
}

#[derive(Clone, Debug)]
pub struct Options {
    pub names: Names,
    /// The language tag of the labels to use.
    pub language: String,
}

impl Default for Options {
    fn default() -> Self {
        Self { names: Names::Label, language: "en".into() }
    }
}

/// How many characters of its expression the name of an opaque concept shows.
const OPAQUE_NAME: usize = 120;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Origin {
    file: FileId,
    pub(crate) axiom: Option<u32>,
}

/// All that is known of an imported text.
pub struct Import {
    pub format: Format,
    /// The IRI of the ontology.
    pub iri: Option<String>,
    /// The file that was named, then its imports.
    pub files: Vec<PathBuf>,
    pub report: Report,
    /// For each line of the text.
    pub(crate) origins: Vec<Origin>,
    pub(crate) axioms: Vec<Stated>,
    pub(crate) vocabulary: Vocabulary,
    pub(crate) signature: Signature,
    pub(crate) namer: Namer,
    /// The expression behind each opaque concept.
    pub(crate) opaque: FxHashMap<Iri, Term>,
}

/// Reads the file at `path`, whose content is `bytes`, into `.alc` text.
pub fn import(
    path: &Path,
    bytes: &[u8],
    loader: &dyn Loader,
    options: &Options,
) -> Result<(String, Import)> {
    let Closure { mut vocabulary, mut documents, unread } = closure::read(path, bytes, loader)?;
    let mut report = Report { unread_imports: unread, ..Report::default() };
    let mut axioms = Vec::new();
    for document in &mut documents {
        axioms.append(&mut document.axioms);
        report
            .warnings
            .extend(document.warnings.drain(..).map(|warning| warning.in_file(&document.path)));
    }
    report.repeated = remove_repeated(&mut axioms);
    let signature = Signature::new(&axioms, &mut vocabulary);
    report.obsolete = signature.left_out;
    let mut import = Import {
        format: documents[0].format,
        iri: documents[0].iri.take(),
        files: documents.into_iter().map(|document| document.path).collect(),
        report,
        origins: Vec::new(),
        namer: Namer::new(&signature, &vocabulary, options),
        axioms,
        vocabulary,
        signature,
        opaque: FxHashMap::default(),
    };
    let (outcomes, implied) = import.translate();
    let text = import.print(outcomes, &implied);
    import.report.obsolete_uses = import.obsolete_uses();
    Ok((text, import))
}

fn remove_repeated(axioms: &mut Vec<Stated>) -> usize {
    let mut seen = FxHashSet::with_capacity_and_hasher(axioms.len(), Default::default());
    let mut is_new =
        Vec::from_iter(axioms.iter().map(|axiom| seen.insert(&axiom.term))).into_iter();
    let stated = axioms.len();
    axioms.retain(|_| is_new.next() == Some(true));
    stated - axioms.len()
}

impl Import {
    /// The file that a line of the text comes from, and the line there if that is known. Both count
    /// from 1.
    pub fn source(&self, line: usize) -> (&Path, Option<u32>) {
        let origin = line
            .checked_sub(1)
            .and_then(|index| self.origins.get(index))
            .copied()
            .unwrap_or_default();
        (
            &self.files[origin.file as usize],
            origin.axiom.and_then(|axiom| self.axioms[axiom as usize].line),
        )
    }

    fn name(&self, iri: Iri) -> Cow<'_, str> {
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

    /// What became of each axiom, `None` where it goes with an obsolete term; and what the opaque
    /// concepts imply.
    fn translate(&mut self) -> (Vec<Option<Outcome>>, Vec<Term>) {
        let left_out = Vec::from_iter(
            self.axioms
                .iter()
                .map(|axiom| self.signature.leaves_out(&axiom.term, &self.vocabulary)),
        );
        let mut outcomes = Vec::from_iter(self.axioms.iter().map(|_| None));
        let mut translator = Translator::new(&mut self.vocabulary);
        for last in [false, true] {
            for (index, axiom) in self.axioms.iter().enumerate() {
                if !left_out[index] && translate::comes_last(&axiom.term) == last {
                    outcomes[index] = Some(translator.axiom(&axiom.term));
                }
            }
        }
        let Translator { opaque, implied, .. } = translator;
        chains::drop_irregular(&mut outcomes);
        // An exported opaque concept is read as a class, and has its name already.
        let new = opaque.iter().filter(|(_, iri)| !self.signature.get(**iri).is_present());
        let expressions = new
            .map(|(term, iri)| {
                (excerpt(&self.show(term).replace('\'', ""), OPAQUE_NAME).into(), *iri)
            })
            .collect();
        self.namer.add_opaque(expressions, &self.vocabulary);
        self.opaque = opaque.into_iter().map(|(term, iri)| (iri, term)).collect();
        (outcomes, implied)
    }

    fn print(&mut self, outcomes: Vec<Option<Outcome>>, implied: &[Term]) -> String {
        let mut layout = Layout::new(self);
        let (mut counts, mut unread) = (FxHashMap::<_, usize>::default(), Vec::new());
        for ((index, Stated { term, file, line }), outcome) in (0..).zip(&self.axioms).zip(outcomes)
        {
            let origin = Origin { file: *file, axiom: Some(index) };
            let is_noted = outcome.is_some();
            let (fate, statements, obstacle) = match outcome {
                Some(Outcome::Kept(statements)) => (Fate::Kept, statements, None),
                Some(Outcome::Approximated(statements, obstacle)) => {
                    (Fate::Approximated, statements, Some(obstacle))
                }
                Some(Outcome::Dropped(obstacle)) => (Fate::Dropped, Vec::new(), obstacle),
                None => (Fate::Dropped, Vec::new(), Some("an unused obsolete term")),
            };
            let keyword = term.parts().map_or("", |(kind, _)| kind.keyword());
            *counts.entry((fate, keyword, obstacle)).or_default() += 1;
            statements.iter().for_each(|statement| layout.statement(statement, origin));
            if fate != Fate::Kept {
                if is_noted {
                    layout.unread(term, self.defined_by(term, &statements), origin);
                }
                let (kind, file) =
                    (kind_name(keyword, obstacle), self.files[*file as usize].clone());
                unread.push(Unread { fate, kind, text: self.show(term), file, line: *line });
            }
        }
        implied.iter().for_each(|statement| layout.statement(statement, Origin::default()));
        let text;
        (text, self.origins) = layout.finish();
        self.report.unread = unread;
        self.report.counts = counts
            .into_iter()
            .map(|((fate, keyword, obstacle), count)| ((fate, kind_name(keyword, obstacle)), count))
            .collect();
        text
    }

    /// The concepts for which the axiom gives a sufficient condition that we cannot read in full.
    fn defined_by(&self, axiom: &Term, statements: &[Term]) -> Vec<Iri> {
        let concluded = match (axiom.parts(), statements.first().and_then(Term::parts)) {
            (Some((Kind::SubClassOf, [_, sup])), Some((_, [sub, _]))) if self.holds_opaque(sub) => {
                sup.conjuncts()
            }
            (Some((Kind::EquivalentClasses, classes)), _) => classes,
            (Some((Kind::DisjointUnion, operands)), _) => &operands[..1],
            _ => &[],
        };
        concluded.iter().filter_map(Term::iri).filter(|iri| !iri.is_built_in()).collect()
    }

    fn holds_opaque(&self, concept: &Term) -> bool {
        let mut found = concept.iri().is_some_and(|iri| self.opaque.contains_key(&iri));
        concept.mentions(&mut |iri, _| found |= self.opaque.contains_key(&iri));
        found
    }

    fn obsolete_uses(&self) -> Vec<Error> {
        let obsolete = self
            .namer
            .order
            .iter()
            .filter(|&&iri| self.vocabulary.entity(iri).obsolete && iri != iri::OBSOLETE_CLASS);
        let warn = |&iri: &Iri| {
            let Stated { term, file, line } =
                &self.axioms[self.signature.get(iri).first_use? as usize];
            let mut cause = format!(
                "{} is obsolete, but is used in `{}`",
                self.cite(iri),
                excerpt(&self.show(term), 200)
            );
            let replacements = Vec::from_iter(
                self.vocabulary.entity(iri).replaced_by.iter().map(|&other| self.cite(other)),
            );
            if !replacements.is_empty() {
                cause += &format!("; it is replaced by {}", replacements.join(" and "));
            }
            Some(Error::on_line(*line, cause).in_file(&self.files[*file as usize]))
        };
        obsolete.filter_map(warn).collect()
    }
}

fn kind_name(keyword: &str, obstacle: Option<&str>) -> String {
    obstacle.map_or(keyword.into(), |obstacle| format!("{keyword} with {obstacle}"))
}
