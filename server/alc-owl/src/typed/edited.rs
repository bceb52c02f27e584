//! The closure after an edit, for which only the statements around the edit are read.

use std::sync::{Arc, OnceLock};

use alc_logic::FileId;
use alc_syntax::Span;
use rustc_hash::FxHashSet;

use super::{Lineage, is_cluttered, window};
use crate::closure::take_repeats;
use crate::error::Error;
use crate::names::Namer;
use crate::owl::{Note, Vocabulary, iri};
use crate::read::recovery::{Recovered, UNFINISHED};
use crate::read::scanner::OPEN_STRING;
use crate::read::{Document, Stated};
use crate::signature::Signature;
use crate::{Format, ImportsClosure, TextFile, lines};

/// Each costs another reading of the part, which may be long.
const MOST_FLAWS: usize = 8;

/// What some lines of a file say. Spans are the file's, but lines are counted from the first of them.
struct Part {
    axioms: Vec<Stated>,
    notes: Vec<Note>,
    warnings: Vec<Error>,
    recovered: Recovered,
}

impl ImportsClosure {
    /// What [`Self::read_as_typed`] would give now that `file` holds `text`. `None` where only
    /// that can tell: after an edit of a header, or in a format whose statements depend on others.
    pub fn edited(&self, file: FileId, text: String) -> Option<Self> {
        let old = self.files.get(file.index())?;
        let new = TextFile::of_text(old.path(), text);
        let size = self.vocabulary.len() + self.vocabulary.note_count();
        let is_far_reaching = old.flaws().iter().any(|it| reaches_far(&it.cause));
        if is_far_reaching || is_cluttered(size, self.lineage.fresh_notes) {
            return None;
        }
        let window = window::around_edit(self, file, new.text())?;
        let end = window.end + new.text().len() - old.text().len();
        let mut vocabulary = self.vocabulary.clone();
        let mut read = |text| self.read_part(file, text, window.start, &mut vocabulary);
        let gone = read(&old.readable()[window.clone()])?;
        let came = read(&new.text()[window.start..end])?;
        let is_stated_elsewhere = |note: &Note| {
            let mut places = self.vocabulary.declarations(note.subject);
            places.any(|it| it.file == file && !window.contains(&it.span.start))
        };
        // Two stanzas with one id share their definition.
        let known = |it: &&Note| it.is_declaration() && it.subject.index() < self.vocabulary.len();
        if self.format_of(file) == Some(Format::Obo)
            && gone.notes.iter().chain(&came.notes).filter(known).any(is_stated_elsewhere)
        {
            return None;
        }
        vocabulary.replace_notes(file, [&gone.notes, &came.notes], [window.end, end]);
        let are_alike = |is_wanted: fn(&&Note) -> bool| {
            let [gone, came] = [&gone, &came].map(|it| it.notes.iter().filter(is_wanted));
            vocabulary.are_alike(gone, came)
        };
        let lineage = Lineage { has_same_notes: are_alike(|_| true), ..self.lineage };
        let has_same_names = are_alike(|note| !note.only_describes());
        let warnings = self.warnings_after(old, &window, &came);
        let subjects = came.axioms.iter().chain(&self.repeats).map(|it| it.term.subject());
        let subjects = FxHashSet::from_iter(subjects);
        let mut axioms = self.axioms_after(file, &window, end, came.axioms);
        let repeats = take_repeats(&mut axioms, |it| subjects.contains(&it.subject()));
        let signature = Signature::new(&axioms, &mut vocabulary);
        let namer = match has_same_names && signature.is_like(&self.signature) {
            true => Arc::clone(&self.namer),
            false => Arc::new(Namer::new(&signature, &vocabulary, &self.namer.options)),
        };
        let mut files = self.files.clone();
        files[file.index()] = Arc::new(new.after(old, &window, came.recovered));
        Some(Self {
            format: self.format,
            iri: self.iri.clone(),
            unread_imports: self.unread_imports.clone(),
            spellings: Arc::clone(&self.spellings),
            lowered: OnceLock::new(),
            glossary: OnceLock::new(),
            files,
            warnings,
            axioms,
            repeats,
            vocabulary,
            signature,
            namer,
            lineage,
        })
    }

    /// Of `text`, which stands at `offset` in `file`. `vocabulary` gains its IRIs, but no notes.
    fn read_part(
        &self,
        file: FileId,
        text: &str,
        offset: usize,
        vocabulary: &mut Vocabulary,
    ) -> Option<Part> {
        let (spelling, mut recovered) = (&self.spellings[file.index()], Recovered::new(text));
        let (document, mut notes) = loop {
            let count = vocabulary.note_count();
            let read = Document::read_part(&recovered.text, file, spelling, vocabulary);
            match (read, vocabulary.take_notes(count)) {
                (Ok(document), notes) => break (document, notes),
                (Err(error), _) if error.line.is_none() || recovered.flaws.len() > MOST_FLAWS => {
                    return None;
                }
                (Err(error), _) => {
                    recovered.omit_statement(&error, Some(spelling.format)).then_some(())?
                }
            }
        };
        let Document { mut axioms, warnings, imports, .. } = document;
        // An error at the very end may be one of the cut.
        let last = axioms.last().map_or(0, |it| it.origin.span.start);
        let is_cut =
            spelling.format != Format::Obo && recovered.omitted.iter().any(|it| it.end > last);
        let retires = axioms.iter().any(|it| it.term.has(iri::OBSOLETE_CLASS));
        let is_far_reaching = recovered.flaws.iter().any(|it| reaches_far(&it.cause));
        if is_cut || retires || is_far_reaching || !imports.is_empty() {
            return None;
        }
        axioms.iter_mut().for_each(|it| shift(&mut it.origin.span, 0, offset));
        notes.iter_mut().for_each(|note| note.shift(0, offset));
        Some(Part { axioms, notes, warnings, recovered })
    }

    /// All that are stated once `came` stand in `window`, which then ends at `end`.
    fn axioms_after(
        &self,
        file: FileId,
        window: &Span,
        end: usize,
        came: Vec<Stated>,
    ) -> Vec<Stated> {
        let mut all = Vec::with_capacity(self.axioms.len() + self.repeats.len() + came.len());
        for old in self.axioms.iter().chain(&self.repeats) {
            let mut stated = old.clone();
            match old.origin.span.start {
                start if old.origin.file != file || start < window.start => {}
                start if start < window.end => continue,
                _ => shift(&mut stated.origin.span, window.end, end),
            }
            all.push(stated);
        }
        all.extend(came);
        // In other formats, a file's axioms are not in the order of its text.
        let is_ordered =
            |it: FileId| matches!(self.format_of(it), Some(Format::Obo | Format::Functional));
        all.sort_by_key(|Stated { origin, .. }| {
            (origin.file, is_ordered(origin.file).then_some(origin.span.start))
        });
        all
    }

    fn warnings_after(&self, old: &TextFile, window: &Span, came: &Part) -> Vec<Error> {
        if self.warnings.is_empty() && came.warnings.is_empty() {
            return Vec::new();
        }
        let [first, next] = [window.start, window.end].map(|it| old.line_at(it).0 as u32 + 1);
        let text = &came.recovered.text;
        let new_next = first + lines::Counter::new(text).line_at(text.len()) - 1;
        let mut warnings = self.warnings.clone();
        warnings.retain_mut(|it| match &mut it.line {
            Some(line) if it.file.as_deref() == Some(old.path()) && *line >= first => {
                let is_behind = *line >= next;
                *line = (*line + new_next).saturating_sub(next);
                is_behind
            }
            _ => true,
        });
        let placed =
            |it: &Error| Error { line: it.line.map(|line| line + first - 1), ..it.clone() };
        warnings.extend(came.warnings.iter().map(|it| placed(it).in_file(old.path())));
        warnings
    }
}

/// Whether a syntax error is noticed only beyond its statement.
fn reaches_far(cause: &str) -> bool {
    cause.starts_with(UNFINISHED) || cause == OPEN_STRING
}

fn shift(span: &mut Span, from: usize, to: usize) {
    *span = span.start - from + to..span.end - from + to;
}
