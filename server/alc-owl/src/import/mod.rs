//! An ontology with its imports as `.alc` text.

mod layout;
mod order;
mod report;

use std::path::Path;

use alc_logic::Axiom;

pub use self::report::{Fate, Report, Unread};
use crate::error::{Error, Result, excerpt};
use crate::owl::{Iri, Kind, iri};
use crate::read::Stated;
use crate::{ImportsClosure, Loader, Options};

/// All that is known of an imported text.
pub struct Import {
    pub(crate) closure: ImportsClosure,
    pub format: crate::Format,
    /// The IRI of the ontology.
    pub iri: Option<String>,
    /// The file that was named, then its imports.
    pub files: Vec<std::path::PathBuf>,
    pub report: Report,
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
    };
    import.account();
    import.report.obsolete_uses = import.obsolete_uses();
    Ok((layout::text(&import.closure), import))
}

impl Import {
    /// Reports what became of each axiom.
    fn account(&mut self) {
        let Self { closure, report, .. } = self;
        // Whether some of it was read, and whether some was not.
        let mut outcomes = vec![[false; 2]; closure.axioms.len()];
        for (axiom, &source) in closure.ontology().axioms.iter().zip(&closure.lowered().sources) {
            outcomes[source as usize][usize::from(matches!(axiom, Axiom::Unread(_)))] = true;
        }
        let mut counts = rustc_hash::FxHashMap::<_, usize>::default();
        for (Stated { term, origin }, outcome) in closure.axioms.iter().zip(outcomes) {
            let kind = term.parts().map_or(Kind::MalformedAxiom, |(kind, _)| kind);
            let (fate, obstacle) = match outcome {
                _ if closure.signature.leaves_out(term, &closure.vocabulary) => {
                    (Fate::Dropped, " with an unused obsolete term")
                }
                [_, false] => (Fate::Kept, ""),
                [true, true] => (Fate::Approximated, " with a malformed expression"),
                _ if kind == Kind::SubObjectPropertyOf => {
                    (Fate::Dropped, " with an irregular chain")
                }
                _ => (Fate::Dropped, ""),
            };
            *counts.entry((fate, [kind.keyword(), obstacle])).or_default() += 1;
            if fate != Fate::Kept {
                let (kind, (file, line)) =
                    ([kind.keyword(), obstacle].concat(), closure.line(origin));
                let text = closure.show(term);
                report.unread.push(Unread {
                    fate,
                    kind,
                    text,
                    file: file.into(),
                    line: Some(line),
                });
            }
        }
        report
            .counts
            .extend(counts.into_iter().map(|((fate, kind), it)| ((fate, kind.concat()), it)));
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
            let replacements = self.closure.vocabulary.replacements(iri).into_iter();
            let replacements = Vec::from_iter(replacements.map(|it| self.closure.cite(it)));
            if !replacements.is_empty() {
                cause += &format!("; it is replaced by {}", replacements.join(" and "));
            }
            let (file, line) = self.closure.line(origin);
            Some(Error::on_line(line, cause).in_file(file))
        };
        obsolete.filter_map(warn).collect()
    }
}
