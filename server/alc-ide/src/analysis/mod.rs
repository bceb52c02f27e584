//! One version of a text with its classification, and the answers that have been found for it.

mod answer;
mod findings;
mod logic;
mod memo;
mod standing;
mod unread;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use alc_abduction::Scope;
use alc_document::{Document, Mark, Note};
use alc_logic::{Name, Relation};
use alc_reasoner::{Budget, Cancel, IrregularChain, Reasoner};
use alc_syntax::{DecodeError, MAX_FILE_BYTES, Sort, Tag, TextEdit};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

pub(crate) use answer::Answer;
pub(crate) use findings::{Empty, MarkState};
pub(crate) use logic::{Cause, Logic};
pub(crate) use memo::Memo;

use crate::language::Typo;
use crate::names::probably_meant;
use crate::{Cancelled, CodeAction, IsA, Outcome, Progress, Question, Refusal, Settings, Snapshot};

pub struct Analysis {
    snapshot: Snapshot,
    document: Document,
    /// The document as the user has it, without the annotations that questions added to its end.
    own: Document,
    settings: Settings,
    logic: Result<Arc<Logic>, IrregularChain>,
    gave_up: AtomicBool,
    complex_sides: OnceLock<FxHashSet<String>>,
    unread_notes: OnceLock<Vec<Note>>,
    pub(crate) typos: OnceLock<Vec<Typo>>,
    /// By the offset of their annotation, and whether they rest on earlier suggestions.
    pub(crate) quick_fixes: Memo<(usize, bool), Vec<CodeAction>>,
}

impl Analysis {
    /// Classifies, and takes over from `previous` whatever the edits in between cannot have changed.
    pub fn new(
        snapshot: Snapshot,
        previous: Option<&Analysis>,
        settings: &Settings,
        cancel: &Cancel,
    ) -> Result<Analysis, Cancelled> {
        let document = snapshot.document().clone();
        let both = [document.clone(), document];
        Analysis::of(snapshot, both, previous, settings, Scope::Actions, cancel)
    }

    /// As [`Self::new`], for the first answer after an edit. In a large ontology, earlier suggestions
    /// may stand in until [`Self::catch_up`], and lists be provisional until [`Self::deepened`].
    pub fn first_look(
        snapshot: Snapshot,
        previous: Option<&Analysis>,
        settings: &Settings,
        cancel: &Cancel,
    ) -> Result<Analysis, Cancelled> {
        let document = snapshot.document().clone();
        let both = [document.clone(), document.clone()];
        let analyse = || Analysis::of(snapshot, both, previous, settings, Scope::FirstLook, cancel);
        rayon::join(analyse, || document.index_mentions()).0
    }

    /// The same analysis with the provisional answers left to be solved in full, if there are any.
    pub fn deepened(&self, cancel: &Cancel) -> Result<Option<Analysis>, Cancelled> {
        let is_provisional = self.logic.as_ref().is_ok_and(|logic| logic.is_provisional());
        is_provisional
            .then(|| Analysis::new(self.snapshot.clone(), Some(self), &self.settings, cancel))
            .transpose()
    }

    /// As if the text ended in one annotation for each question.
    pub fn asking(
        mut snapshot: Snapshot,
        questions: &[Question],
        settings: &Settings,
    ) -> Result<Analysis, Refusal> {
        let own = snapshot.document().clone();
        if !questions.is_empty() {
            let end = snapshot.source().len();
            let annotations = Question::annotations(questions, &own)?;
            if end + annotations.len() > MAX_FILE_BYTES {
                let message =
                    format!("with the relations that were asked, {}", DecodeError::TooLarge);
                return Err(Refusal::new(Outcome::BadInput, message));
            }
            snapshot.edit(end..end, &annotations);
        }
        let document = snapshot.document().clone();
        if document.marks().len() != own.marks().len() + questions.len() {
            return Err(Refusal::new(
                Outcome::BadInput,
                "a relation that was asked has an empty name",
            ));
        }
        Ok(Analysis::of(
            snapshot,
            [document, own],
            None,
            settings,
            Scope::Actions,
            &Cancel::default(),
        )?)
    }

    /// The analysis of the text after `edits`, with the same ids.
    pub(crate) fn after(&self, edits: &[TextEdit], cancel: &Cancel) -> Result<Analysis, Cancelled> {
        let document = self.document.effect(edits).after;
        Analysis::of(
            document.file().clone().into(),
            [document.clone(), document],
            Some(self),
            &self.settings,
            Scope::Actions,
            cancel,
        )
    }

    fn of(
        snapshot: Snapshot,
        [document, own]: [Document; 2],
        previous: Option<&Analysis>,
        settings: &Settings,
        scope: Scope,
        cancel: &Cancel,
    ) -> Result<Analysis, Cancelled> {
        let earlier = previous.and_then(|previous| Some((previous, previous.logic.as_ref().ok()?)));
        let logic = Logic::new(&document, earlier, settings, scope, cancel);
        Cancelled::check(cancel)?;
        let (gave_up, complex_sides, unread_notes, typos, quick_fixes) = Default::default();
        Ok(Analysis {
            snapshot,
            document,
            own,
            settings: settings.clone(),
            logic,
            gave_up,
            complex_sides,
            unread_notes,
            typos,
            quick_fixes,
        })
    }

    /// Answers every annotation, those nearest to `focus` first, and finds the file's other faults.
    pub fn solve(
        &self,
        focus: Option<usize>,
        cancel: &Cancel,
        progress: &(dyn Fn(Progress) + Sync),
    ) -> Result<(), Cancelled> {
        let Ok(logic) = self.logic() else { return Ok(()) };
        let due = self.nearest_first(focus);
        let done = AtomicUsize::new(0);
        in_order_on_all_cores(&due, |mark| {
            mark.relation.map(|relation| self.glance(logic, relation, cancel)).transpose()?;
            progress(Progress { done: done.fetch_add(1, Ordering::Relaxed) + 1, total: due.len() });
            Ok(())
        })?;
        self.findings(logic, cancel)?;
        self.find_hints(logic, cancel)
    }

    /// From now on the annotations that have no answer count as undecided.
    pub fn give_up(&self) {
        self.gave_up.store(true, Ordering::Relaxed);
    }

    pub(crate) fn has_given_up(&self) -> bool {
        self.gave_up.load(Ordering::Relaxed)
    }

    pub fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    pub fn document(&self) -> &Document {
        &self.document
    }

    /// Edits are made in this one.
    pub fn own_document(&self) -> &Document {
        &self.own
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// `None` where the role chains are irregular.
    pub fn reasoner(&self) -> Option<&Reasoner> {
        self.logic.as_ref().ok().map(|logic| &*logic.reasoner)
    }

    pub(crate) fn logic(&self) -> Result<&Logic, Refusal> {
        self.logic
            .as_deref()
            .map_err(|irregular| Refusal::new(Outcome::BadInput, self.irregularity(irregular)))
    }

    pub(crate) fn irregular_chain(&self) -> Option<&IrregularChain> {
        self.logic.as_ref().err()
    }

    /// The time for one request.
    pub(crate) fn budget(&self, cancel: &Cancel) -> Budget {
        let time = self.logic.as_ref().map_or(self.settings.timeout, |logic| logic.time_for_each);
        Budget::new(time).with_cancel(cancel.clone())
    }

    fn asked(&self) -> &[Mark] {
        &self.document.marks()[self.own.marks().len()..]
    }

    /// The index of the question whose annotation is on `line`.
    pub fn question_on(&self, line: usize) -> Option<usize> {
        line.checked_sub(self.line(self.asked().first()?.span.start))
    }

    /// Whether only the questions are answered, and the rest of the file is not judged.
    pub(crate) fn is_narrowed(&self) -> bool {
        self.settings.only_asked && self.asked().iter().any(|mark| mark.tag == Tag::Missing)
    }

    /// The marks that are judged.
    pub(crate) fn marks(&self) -> &[Mark] {
        if self.is_narrowed() { self.asked() } else { self.document.marks() }
    }

    pub(crate) fn missing_marks(&self) -> impl Iterator<Item = &Mark> {
        self.marks().iter().filter(|mark| mark.tag == Tag::Missing)
    }

    pub fn missing_relations(&self) -> Vec<IsA> {
        self.missing_marks().map(IsA::of).collect()
    }

    pub(crate) fn nearest_first(&self, focus: Option<usize>) -> Vec<&Mark> {
        let mut marks: Vec<_> = self.missing_marks().collect();
        marks.sort_by_key(|mark| {
            focus.map(|focus| focus.abs_diff(focus.clamp(mark.span.start, mark.span.end)))
        });
        marks
    }

    pub(crate) fn is_correct(&self, relation: Relation) -> bool {
        self.logic.as_ref().is_ok_and(|logic| logic.expert.correct().contains(&relation))
    }

    pub(crate) fn line(&self, offset: usize) -> usize {
        self.document.file().line_at(offset).0 + 1
    }

    /// A relation as the file would write it.
    pub fn show(&self, relation: &IsA) -> String {
        format!("{} ⊑ {}", self.spell(&relation.sub), self.spell(&relation.sup))
    }

    /// A name in the quotes that it needs. The complex right side of a `@missing` needs none.
    pub fn spell(&self, name: &str) -> String {
        if self.is_complex(name) { name.to_owned() } else { alc_syntax::spell(name).into() }
    }

    fn is_complex(&self, text: &str) -> bool {
        let is_complex = |mark: &&Mark| {
            self.document.concept(&mark.sup).is_none()
                && mark.unknown.iter().all(|(.., name)| *name != mark.sup)
        };
        let find = || {
            self.document.marks().iter().filter(is_complex).map(|mark| mark.sup.clone()).collect()
        };
        self.complex_sides.get_or_init(find).contains(text)
    }

    pub(crate) fn named(&self, relation: Relation) -> IsA {
        IsA::new(self.document.name(relation.sub), self.document.name(relation.sup))
    }

    pub(crate) fn shown(&self, relation: Relation) -> String {
        self.show(&self.named(relation))
    }

    pub(crate) fn spelled(&self, name: Name) -> String {
        self.spell(self.document.name(name))
    }

    /// A relation between two named concepts.
    pub(crate) fn relation(&self, relation: &IsA) -> Result<Relation, Refusal> {
        Ok(Relation { sub: self.concept(&relation.sub)?, sup: self.concept(&relation.sup)? })
    }

    /// As [`Self::relation`], but the right side may be the complex one of a `@missing`.
    pub(crate) fn question(&self, relation: &IsA) -> Result<Relation, Refusal> {
        if !self.is_complex(&relation.sup) {
            return self.relation(relation);
        }
        let mark = self
            .document
            .marks()
            .iter()
            .find(|mark| (&mark.sub, &mark.sup) == (&relation.sub, &relation.sup));
        match mark.map(|mark| (mark.relation, mark.unknown.first())) {
            Some((Some(relation), _)) => Ok(relation),
            Some((_, Some((_, sort, name)))) => {
                Err(Refusal::new(Outcome::Findings, self.lacks(*sort, name, true)))
            }
            _ => self.relation(relation),
        }
    }

    fn concept(&self, name: &str) -> Result<Name, Refusal> {
        self.document
            .concept(name)
            .ok_or_else(|| Refusal::new(Outcome::Findings, self.lacks(Sort::Concept, name, true)))
    }

    /// Says that the file lacks a name. To `guess` the one that was meant takes a pass over all names.
    pub(crate) fn lacks(&self, sort: Sort, name: &str, guess: bool) -> String {
        let kind = if sort == Sort::Role { "role" } else { "concept" };
        let meant =
            guess.then(|| probably_meant(&self.document, sort, name)).into_iter().flatten().next();
        let hint = meant.map_or(String::new(), |meant| {
            format!("; did you mean {}?", alc_syntax::spell(&meant))
        });
        format!("the file has no {kind} {}{hint}", alc_syntax::spell(name))
    }
}

/// Starts the items in their order, which a plain parallel iterator does not. One item needs no threads.
pub(crate) fn in_order_on_all_cores<T: Sync>(
    items: &[T],
    work: impl Fn(&T) -> Result<(), Cancelled> + Sync + Send,
) -> Result<(), Cancelled> {
    if items.len() < 2 {
        items.iter().try_for_each(work)
    } else {
        items.iter().par_bridge().try_for_each(work)
    }
}
