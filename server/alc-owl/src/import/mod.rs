//! An ontology with its imports as `.alc` text.

mod chains;
mod layout;
mod report;
mod rewrite;
mod translate;

use std::path::Path;

use rustc_hash::FxHashMap;

use self::layout::Layout;
pub use self::report::{Fate, Report, Unread};
pub use self::rewrite::Rewritten;
use self::translate::{Outcome, Translator};
use crate::error::{Error, Result, excerpt};
use crate::owl::{FileId, Iri, Kind, Term, iri};
use crate::read::Stated;
use crate::{ImportsClosure, Loader, Options};

/// How many characters of its expression the name of an opaque concept shows.
const OPAQUE_NAME: usize = 120;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Origin {
    file: FileId,
    pub(crate) axiom: Option<u32>,
}

/// All that is known of an imported text.
pub struct Import {
    pub(crate) closure: ImportsClosure,
    pub format: crate::Format,
    /// The IRI of the ontology.
    pub iri: Option<String>,
    /// The file that was named, then its imports.
    pub files: Vec<std::path::PathBuf>,
    pub report: Report,
    /// For each line of the text.
    pub(crate) origins: Vec<Origin>,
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
    let closure = ImportsClosure::read(path, bytes.to_vec(), loader, options)?;
    let report = Report {
        unread_imports: closure.unread_imports.clone(),
        warnings: closure.warnings.clone(),
        repeated: closure.repeats.len(),
        obsolete: closure.signature.left_out,
        ..Report::default()
    };
    let mut import = Import {
        format: closure.format,
        iri: closure.iri.clone(),
        files: closure.files.iter().map(|file| file.path().into()).collect(),
        closure,
        report,
        origins: Vec::new(),
        opaque: FxHashMap::default(),
    };
    let (outcomes, implied) = import.translate();
    let text = import.print(outcomes, &implied);
    import.report.obsolete_uses = import.obsolete_uses();
    Ok((text, import))
}

impl Import {
    /// The file that a line of the text comes from, and the line there if that is known. Both count
    /// from 1.
    pub fn source(&self, line: usize) -> (&Path, Option<u32>) {
        let origin =
            line.checked_sub(1).and_then(|it| self.origins.get(it)).copied().unwrap_or_default();
        let line = |axiom: u32| self.closure.line(&self.closure.axioms[axiom as usize].origin).1;
        (self.closure.files[origin.file.index()].path(), origin.axiom.map(line))
    }

    /// What became of each axiom, `None` where it goes with an obsolete term; and what the opaque
    /// concepts imply.
    fn translate(&mut self) -> (Vec<Option<Outcome>>, Vec<Term>) {
        let left_out =
            Vec::from_iter(self.closure.axioms.iter().map(|axiom| {
                self.closure.signature.leaves_out(&axiom.term, &self.closure.vocabulary)
            }));
        let mut outcomes = Vec::from_iter(self.closure.axioms.iter().map(|_| None));
        let mut translator = Translator::new(&mut self.closure.vocabulary);
        for last in [false, true] {
            for (index, axiom) in self.closure.axioms.iter().enumerate() {
                if !left_out[index] && translate::comes_last(&axiom.term) == last {
                    outcomes[index] = Some(translator.axiom(&axiom.term));
                }
            }
        }
        let Translator { opaque, implied, .. } = translator;
        chains::drop_irregular(&mut outcomes);
        // An exported opaque concept is read as a class, and has its name already.
        let new = opaque.iter().filter(|(_, iri)| !self.closure.signature.get(**iri).is_present());
        let expressions = new
            .map(|(term, iri)| {
                (excerpt(&self.closure.show(term).replace('\'', ""), OPAQUE_NAME).into(), *iri)
            })
            .collect();
        self.closure.namer.add_opaque(expressions, &self.closure.vocabulary);
        self.opaque = opaque.into_iter().map(|(term, iri)| (iri, term)).collect();
        (outcomes, implied)
    }

    fn print(&mut self, outcomes: Vec<Option<Outcome>>, implied: &[Term]) -> String {
        let mut layout = Layout::new(self);
        let (mut counts, mut unread) = (FxHashMap::<_, usize>::default(), Vec::new());
        for ((index, stated), outcome) in (0..).zip(&self.closure.axioms).zip(outcomes) {
            let (term, origin) =
                (&stated.term, Origin { file: stated.origin.file, axiom: Some(index) });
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
                let (kind, (file, line)) =
                    (kind_name(keyword, obstacle), self.closure.line(&stated.origin));
                unread.push(Unread {
                    fate,
                    kind,
                    text: self.closure.show(term),
                    file: file.into(),
                    line: Some(line),
                });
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
        let obsolete = self.closure.namer.order.iter().filter(|&&iri| {
            self.closure.vocabulary.entity(iri).obsolete && iri != iri::OBSOLETE_CLASS
        });
        let warn = |&iri: &Iri| {
            let Stated { term, origin } =
                &self.closure.axioms[self.closure.signature.get(iri).first_use? as usize];
            let mut cause = format!(
                "{} is obsolete, but is used in `{}`",
                self.closure.cite(iri),
                excerpt(&self.closure.show(term), 200)
            );
            let replacements = Vec::from_iter(
                self.closure
                    .vocabulary
                    .entity(iri)
                    .replaced_by
                    .iter()
                    .map(|&other| self.closure.cite(other)),
            );
            if !replacements.is_empty() {
                cause += &format!("; it is replaced by {}", replacements.join(" and "));
            }
            let (file, line) = self.closure.line(origin);
            Some(Error::on_line(line, cause).in_file(file))
        };
        obsolete.filter_map(warn).collect()
    }
}

fn kind_name(keyword: &str, obstacle: Option<&str>) -> String {
    obstacle.map_or(keyword.into(), |obstacle| format!("{keyword} with {obstacle}"))
}
