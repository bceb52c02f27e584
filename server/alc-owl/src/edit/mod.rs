//! Carries an edit of the imported text back into the source file, as the smallest diff.

mod annotations;
mod functional;
mod obo;
mod sections;

use std::collections::BTreeSet;
use std::path::PathBuf;

use alc_syntax::{Span, TextEdit, apply_edits};
use rustc_hash::FxHashSet;

use crate::error::{Error, Result};
use crate::export::lower::Reader;
use crate::export::model::{Changes, atoms};
use crate::export::requests::Edge;
use crate::owl::show::Printer;
use crate::owl::{FileId, Kind, Term, Vocabulary};
use crate::read::{Document, Stated};
use crate::{Format, Import, encoding, lines};

pub struct Rewritten {
    /// The file before and after, as text.
    pub old: String,
    pub new: String,
    /// The new file, in the encoding of the old one.
    pub bytes: Vec<u8>,
    /// The changes that are not this file's to make.
    pub upstream: Vec<Request>,
}

/// A change to a term of another ontology.
#[derive(Debug)]
pub struct Request {
    pub removes: bool,
    /// With the name and id of each term.
    pub statement: String,
    /// The import that holds the term or the axiom, if it was read.
    pub file: Option<PathBuf>,
    /// The IRI of the term to change.
    pub term: Option<String>,
    pub kgcl: Option<String>,
}

/// What to do to the named file.
#[derive(Clone)]
struct Plan<'a> {
    add: Vec<Term>,
    remove: Vec<Term>,
    /// Properties and values for each added axiom.
    annotations: &'a [(String, String)],
}

impl Import {
    /// Changes the unpacked file `bytes` as the imported `text` was changed to `edited`.
    pub fn rewrite(
        &self,
        bytes: &[u8],
        text: &str,
        edited: &str,
        annotations: &[(String, String)],
    ) -> Result<Rewritten> {
        let mut vocabulary = self.vocabulary.clone();
        let (removed, added) = self.changes(text, edited, &mut vocabulary)?;
        let mut plan = Plan { add: Vec::new(), remove: Vec::new(), annotations };
        let mut upstream = Vec::new();
        // A replacement goes where the old axiom stands, and is made whole or not at all.
        let replaced_in = removed.iter().map(|axiom| axiom.file).max();
        let changes = removed
            .iter()
            .map(|axiom| (true, axiom.term.clone()))
            .chain(added.into_iter().map(|axiom| (false, axiom)));
        for (removes, axiom) in changes {
            let home = || {
                axiom.subject().map_or(Some(0), |subject| self.signature.home(subject, &vocabulary))
            };
            match (replaced_in.or_else(home), removes) {
                (Some(0), true) => plan.remove.push(axiom),
                (Some(0), false) => plan.add.push(axiom),
                (file, _) => upstream.push(self.request(&axiom, removes, file)),
            }
        }
        if self.format == Format::Obo {
            // By custom a term keeps the links that its definition implies, and they may cite
            // sources.
            plan.remove
                .retain(|axiom| !plan.add.iter().any(|definition| implies(definition, axiom)));
        }
        let encoding::Decoded { text: old, storage, .. } = encoding::decode(bytes)?;
        if plan.add.is_empty() && plan.remove.is_empty() {
            return Ok(Rewritten {
                old: old.to_string(),
                new: old.into(),
                bytes: bytes.to_vec(),
                upstream,
            });
        }
        let edits = match self.format {
            Format::Obo => {
                let annotations = &annotations::qualifiers(annotations, &old, &mut vocabulary)?;
                obo::edits(self, &old, &Plan { annotations, ..plan.clone() }, &mut vocabulary)?
            }
            Format::Functional => functional::edits(self, &old, &plan, &mut vocabulary)?,
            other => {
                return Err(Error::new(format!(
                    "only OBO and functional syntax are edited in place, and this is {other}. \
                     For a patch to merge, run:\n  \
                     alc import FILE | alc apply - \"P ⊑ N\" | alc export - --to patch"
                )));
            }
        };
        let new = apply_edits(&old, &edits);
        self.verify(&old, &new, &plan, &mut vocabulary)?;
        let bytes = storage.encode(&new).filter(|_| storage.encode(&old).as_deref() == Some(bytes));
        let bytes = bytes.ok_or_else(|| {
            Error::new("the edit cannot be written in this file's encoding; save the file as UTF-8")
        })?;
        Ok(Rewritten { old: old.into(), new, bytes, upstream })
    }

    /// The source axioms to remove, and the axioms to add.
    fn changes(
        &self,
        text: &str,
        edited: &str,
        vocabulary: &mut Vocabulary,
    ) -> Result<(Vec<&Stated>, Vec<Term>)> {
        let mut reader = Reader { vocabulary, base: "urn:alc:new:" };
        let (old, new) = (reader.read(text)?, reader.read(edited)?);
        if let Some((_, entry)) =
            new.entries.iter().find(|(key, _)| !old.entries.contains_key(*key))
        {
            return Err(Error::new(format!("the ontology has no term `{}`", entry.name)));
        }
        let Changes { mut added, removed } = Changes::between(&old.axioms, &new.axioms);
        let removed: FxHashSet<_> = removed.into_iter().collect();
        let statements = || {
            old.axioms
                .iter()
                .zip(&old.lines)
                .map(|(statement, &line)| (statement, self.origins[line].axiom))
        };
        let touched = statements()
            .filter(|(statement, _)| atoms(statement).iter().any(|atom| removed.contains(atom)));
        let sources = touched.map(|(_, source)| source).collect::<Option<BTreeSet<_>>>();
        let sources = sources
            .ok_or_else(|| Error::new("what an opaque concept implies is no axiom of the file"))?;
        // An axiom is removed whole, so what else it said is said again.
        for (statement, _) in statements()
            .filter(|(_, source)| source.is_some_and(|source| sources.contains(&source)))
        {
            let rest = atoms(statement).into_iter().filter(|atom| !removed.contains(atom));
            let Some((Kind::SubClassOf, [sub, Term::Apply(Kind::ObjectIntersectionOf, _)])) =
                statement.parts()
            else {
                added.extend(rest);
                continue;
            };
            // Parents that stood in one axiom stay in one, with those that take the place of
            // others.
            let parent = |atom: &Term| match atom.parts() {
                Some((Kind::SubClassOf, [own, sup])) if own == sub => Some(sup.clone()),
                _ => None,
            };
            let parts = rest.chain(added.extract_if(.., |atom| parent(atom).is_some()));
            let parents = Vec::from_iter(parts.filter_map(|atom| parent(&atom)));
            if !parents.is_empty() {
                added.push(
                    Kind::SubClassOf.of([sub.clone(), Kind::ObjectIntersectionOf.of(parents)]),
                );
            }
        }
        let removed = sources.into_iter().map(|index| &self.axioms[index as usize]).collect();
        Ok((removed, added.iter().map(|axiom| self.restored(axiom)).collect()))
    }

    /// The term with each opaque concept's expression in its place.
    fn restored(&self, term: &Term) -> Term {
        let Term::Apply(kind, operands) = term else {
            return term.iri().and_then(|iri| self.opaque.get(&iri)).unwrap_or(term).clone();
        };
        let operands = Vec::from_iter(operands.iter().map(|operand| self.restored(operand)));
        match (kind, operands.as_slice()) {
            (Kind::ObjectSomeValuesFrom, [role, Term::Apply(Kind::ObjectOneOf, value)])
                if value.len() == 1 =>
            {
                Kind::ObjectHasValue.of([role.clone(), value[0].clone()])
            }
            _ => kind.of(operands),
        }
    }

    fn request(&self, axiom: &Term, removes: bool, file: Option<FileId>) -> Request {
        let (vocabulary, verb) = (&self.vocabulary, if removes { "delete" } else { "create" });
        Request {
            removes,
            statement: Printer(&|iri| self.cite(iri).into()).notation(axiom),
            file: file.map(|file| self.files[file as usize].clone()),
            term: axiom.subject().map(|subject| vocabulary.text(subject).to_owned()),
            kgcl: Edge::of(axiom, vocabulary).map(|edge| edge.command(verb, vocabulary)),
        }
    }

    /// Reads the new text back: it must differ from the old by the plan, and by nothing else.
    fn verify(
        &self,
        old: &str,
        new: &str,
        plan: &Plan<'_>,
        vocabulary: &mut Vocabulary,
    ) -> Result<()> {
        let mut axioms = |text: &str| {
            let document = Document::read(&self.files[0], text.as_bytes(), 0, vocabulary)?;
            Result::Ok(
                document.axioms.into_iter().map(|axiom| axiom.term).collect::<FxHashSet<_>>(),
            )
        };
        let mut expected = axioms(old)?;
        plan.remove.iter().for_each(|axiom| _ = expected.remove(axiom));
        expected.extend(plan.add.iter().cloned());
        if axioms(new).is_ok_and(|found| found == expected) {
            return Ok(());
        }
        Err(Error::new(
            "the edited file would not say what was meant, so it was left alone; make this change by hand",
        ))
    }
}

/// Whether the one is `A ≐ C ⊓ …` and the other `A ⊑ C`.
fn implies(definition: &Term, inclusion: &Term) -> bool {
    match (definition.parts(), inclusion.parts()) {
        (Some((Kind::EquivalentClasses, [name, body])), Some((Kind::SubClassOf, [sub, sup]))) => {
            name == sub && body.conjuncts().contains(sup)
        }
        _ => false,
    }
}

/// A line end and the indentation of the line on which `span` starts: what precedes a line like it.
fn gap(text: &str, span: &Span) -> String {
    let line = &text[lines::start(text, span.start)..];
    let indentation = &line[..line.len() - line.trim_start_matches([' ', '\t']).len()];
    [lines::ending(text, span.end), indentation].concat()
}

/// Removes the lines of `span`, with the line end before them: an insertion after them stays valid.
fn line_removal(text: &str, span: &Span) -> TextEdit {
    let before = &text[..lines::start(text, span.start)];
    let before = &before[..before.len() - alc_syntax::final_line_end(before).len()];
    TextEdit::delete(before.len()..lines::end(text, span.end).0)
}
