//! Changes the entries, sections and frames of a file in its own layout, with their commas.

use alc_logic::FileId;
use alc_syntax::{Span, TextEdit};
use rustc_hash::FxHashSet;

use super::print::{Place, Printer, keyword_of};
use crate::edit::layout::{Layout, block_removal};
use crate::edit::sections::sort_key;
use crate::edit::statements::node_id;
use crate::lines;
use crate::owl::{Iri, Kind, Term, iri};
use crate::read::manchester::keywords::{Heading, SECTIONS};
use crate::read::manchester::{Entry, File, Frame, Section};

pub(super) struct Addition<'t> {
    pub(super) place: Place<'t>,
    /// `None` for a new one.
    pub(super) frame: Option<usize>,
    /// What follows `Annotations:`, if anything.
    pub(super) annotations: String,
}

pub(super) struct Writer<'a> {
    pub(super) layout: Layout<'a>,
    pub(super) file: &'a File<'a>,
    pub(super) printer: &'a Printer<'a>,
    /// Where the body of each removed entry starts.
    pub(super) removed: FxHashSet<usize>,
    pub(super) edits: Vec<TextEdit>,
}

impl<'a> Writer<'a> {
    pub(super) fn replace(&mut self, entry: &Entry, place: &Place<'_>, added: &str) -> Option<()> {
        let mut new = self.body(place, &self.space_before(entry))?;
        if !added.is_empty() && entry.annotations.is_empty() {
            new = format!("Annotations: {added}{}{new}", self.space_before(entry));
        } else if !added.is_empty() {
            self.edits.push(TextEdit::insert(entry.annotations.end, format!(", {added}")));
        }
        self.edits.push(TextEdit::replace(entry.body.clone(), new));
        Some(())
    }

    /// Makes the removals and additions, and declares the annotation `properties`.
    pub(super) fn finish(
        mut self,
        mut new: Vec<Addition<'_>>,
        properties: &[Iri],
    ) -> Vec<TextEdit> {
        new.sort_by_key(|it| {
            (rank(it.place.heading, it.place.keyword), self.order(it.place.axiom, it.place.subject))
        });
        let frames = &self.file.frames;
        for (index, frame) in frames.iter().enumerate() {
            let own = Vec::from_iter(new.iter().filter(|it| it.frame == Some(index)));
            let is_emptied =
                !frame.sections.is_empty() && !frame.sections.iter().any(|it| self.stays(it));
            if own.is_empty() && is_emptied && self.is_dispensable(frame, &frames[..index]) {
                self.edits.push(block_removal(self.layout.text, &frame.span));
            } else if !own.is_empty() || frame.entries().any(|(_, entry)| !self.keeps(entry)) {
                self.change_frame(index, own);
            }
        }
        let heading = Heading::Entity(Kind::AnnotationProperty);
        let last = frames.iter().rfind(|frame| frame.heading == heading);
        for &property in properties {
            let new = format!("AnnotationProperty: {}", self.printer.name(property));
            self.add_frame(last.map_or(self.file.end, |frame| frame.span.end), &new);
        }
        for addition in new.iter().filter(|it| it.frame.is_none()) {
            let Place { heading, subject, keyword, .. } = addition.place;
            let head =
                subject.and_then(|it| self.printer.expression(it, " ")).zip(keyword_of(heading));
            let head = head.map(|(subject, keyword)| format!("{keyword}: {subject} "));
            let alike = frames.iter().rfind(|it| head.is_none() && it.subject.is_none());
            let space = alike.map_or(" ".into(), |it| self.space_within(&it.sections[0]));
            let entry = self.entry(addition, &space);
            self.add_frame(
                self.file.end,
                &format!("{}{keyword}:{space}{entry}", head.unwrap_or_default()),
            );
        }
        self.edits
    }

    fn keeps(&self, entry: &Entry) -> bool {
        !self.removed.contains(&entry.body.start)
    }

    fn stays(&self, section: &Section) -> bool {
        section.entries.iter().any(|entry| self.keeps(entry))
    }

    /// Whether a frame goes with its last axiom. It does if it is one line, as a new one is, and no
    /// declaration is lost with it.
    fn is_dispensable(&self, frame: &Frame, earlier: &[Frame]) -> bool {
        let Some(entity) = frame.subject.as_ref().and_then(Term::iri) else { return true };
        let vocabulary = self.printer.vocabulary;
        let needs_none =
            iri::is_reserved(vocabulary.text(entity)) || node_id(entity, vocabulary).is_some();
        let has_another = earlier.iter().any(|other| other.subject() == frame.subject())
            || vocabulary.declarations(entity).any(|it| it.file != FileId::OWN);
        self.layout.is_one_line(&frame.span) && (needs_none || has_another)
    }

    fn add_frame(&mut self, after: usize, new: &str) {
        let lead = self.file.frames.last().and_then(|last| self.layout.lead(last.span.start));
        let lead = lead.unwrap_or(lines::ending(self.layout.text, after));
        self.edits.push(self.layout.below(after, lead, new));
    }

    fn change_frame(&mut self, index: usize, mut new: Vec<&Addition<'_>>) {
        let frame = &self.file.frames[index];
        let has_lists = self.has_lists();
        for section in frame.sections.iter().rev() {
            if !self.stays(section) {
                self.remove_section(section);
                continue;
            }
            let joins = |it: &mut &Addition<'_>| {
                has_lists && it.place.is_list && it.place.keyword == section.keyword
            };
            let own = Vec::from_iter(new.extract_if(.., joins));
            self.change_section(frame, section, &own);
        }
        let share_section = |one: &&Addition<'_>, other: &&Addition<'_>| {
            has_lists && one.place.is_list && one.place.keyword == other.place.keyword
        };
        for own in new.chunk_by(share_section) {
            self.add_section(index, own);
        }
    }

    /// Some files repeat `SubClassOf:` for each parent, and list none.
    fn has_lists(&self) -> bool {
        let frames = || self.file.frames.iter().map(|frame| &frame.sections);
        let repeats = |pair: &[Section]| pair.iter().all(|it| it.keyword == "SubClassOf");
        frames().flatten().any(|it| it.keyword != "Annotations" && it.entries.len() > 1)
            || !frames().any(|sections| sections.windows(2).any(repeats))
    }

    fn remove_section(&mut self, section: &Section) {
        let mut pieces = vec![section.keyword_span.clone()];
        for entry in &section.entries {
            pieces.extend([entry.span()].into_iter().chain(entry.comma.map(|at| at..at + 1)));
        }
        // What a comment does not part is one piece.
        pieces.dedup_by(|next, piece| {
            let is_next = self.layout.text[piece.end..next.start].trim().is_empty();
            piece.end = if is_next { next.end } else { piece.end };
            is_next
        });
        self.edits.extend(pieces.iter().map(|piece| block_removal(self.layout.text, piece)));
    }

    /// For a section that keeps an entry.
    fn change_section(&mut self, frame: &Frame, section: &Section, new: &[&Addition<'_>]) {
        let (kept, gone): (Vec<_>, Vec<_>) = section.entries.iter().partition(|it| self.keeps(it));
        for entry in gone {
            let span = self.with_comma(entry);
            let far_comma = entry.comma.filter(|&at| at >= span.end).map(|at| at..at + 1);
            self.edits
                .extend([span].into_iter().chain(far_comma).map(|it| self.layout.removal(&it)));
        }
        let subject = frame.subject.as_ref();
        let follows = |addition: &&Addition<'_>| {
            let own = self.order(addition.place.axiom, subject);
            kept.iter()
                .rposition(|it| it.term.as_ref().is_some_and(|it| self.order(it, subject) <= own))
        };
        let mut new = Vec::from_iter(new.iter().map(|it| (follows(it), *it)));
        new.sort_by_key(|(follows, _)| *follows);
        let last = kept.len() - 1;
        let ends_in_new = new.last().is_some_and(|(follows, _)| *follows == Some(last));
        match kept[last].comma {
            None if ends_in_new => self.edits.push(TextEdit::insert(kept[last].body.end, ",")),
            Some(at) if !ends_in_new => self.edits.push(TextEdit::delete(at..at + 1)),
            _ => {}
        }
        for (index, &(follows, addition)) in new.iter().enumerate() {
            let neighbour = kept[follows.unwrap_or(0)];
            let space = self.space_before(neighbour);
            let is_last = ends_in_new && index + 1 == new.len();
            let text = self.entry(addition, &space) + if is_last { "" } else { "," };
            let end = neighbour.comma.map_or(neighbour.body.end, |at| at + 1);
            self.edits.push(match follows {
                None => self.layout.above(neighbour.annotations.start, &space, &text),
                Some(_) if space == " " => self.layout.inline(end, &text),
                Some(_) => self.layout.below(end, &space, &text),
            });
        }
    }

    fn add_section(&mut self, index: usize, new: &[&Addition<'_>]) {
        let (frame, keyword) = (&self.file.frames[index], new[0].place.keyword);
        let own_rank = rank(frame.heading, keyword);
        let precedes =
            |it: &&Section| self.stays(it) && rank(frame.heading, it.keyword) <= own_rank;
        let previous = frame.sections.iter().rfind(precedes);
        let end = previous.map_or(frame.subject_span.end, |section| section.span().end);
        // The frame's own layout, else that of the nearest frame that shows one.
        let (earlier, later) = self.file.frames.split_at(index + 1);
        let models = earlier.iter().rev().chain(later).filter(|it| it.subject.is_some());
        let model = models
            .map(|it| &it.sections)
            .find(|it| !it.is_empty())
            .map(|sections| sections.get(usize::from(previous.is_some())).unwrap_or(&sections[0]));
        let space = model.map_or(" ".into(), |model| self.space_within(model));
        let line = without_trailing_blanks(&space);
        let entries = Vec::from_iter(new.iter().map(|addition| self.entry(addition, line)));
        let text = format!("{keyword}:{space}{}", entries.join(&format!(",{line}")));
        let indented = self.layout.gap(frame.span.start) + "    ";
        let is_one_line = self.layout.is_one_line(&frame.span);
        self.edits.push(match model.map(|model| self.layout.lead(model.keyword_span.start)) {
            Some(None) if is_one_line => self.layout.inline(end, &text),
            lead => self.layout.below(end, lead.flatten().unwrap_or(&indented), &text),
        });
    }

    fn with_comma(&self, entry: &Entry) -> Span {
        let is_near = |at: &usize| self.layout.is_one_line(&(entry.body.end..*at));
        entry.annotations.start..entry.comma.filter(is_near).map_or(entry.body.end, |at| at + 1)
    }

    /// What precedes an entry like this one: a new line, or a blank.
    fn space_before(&self, entry: &Entry) -> String {
        let has_line = self.layout.starts_line(entry.annotations.start);
        if has_line { self.layout.gap(entry.body.start) } else { " ".into() }
    }

    /// What stands between the keyword and the first entry.
    fn space_within(&self, section: &Section) -> String {
        let (space, at) = (self.space_before(&section.entries[0]), section.keyword_span.end);
        let rest = &self.layout.text[at..lines::end(self.layout.text, at).0];
        if rest.trim().is_empty() { [rest, &space].concat() } else { space }
    }

    fn entry(&self, addition: &Addition<'_>, space: &str) -> String {
        let space = without_trailing_blanks(space);
        let body = self.body(&addition.place, space).unwrap_or_default();
        match &*addition.annotations {
            "" => body,
            annotations => format!("Annotations: {annotations}{space}{body}"),
        }
    }

    /// The OWL API gives each conjunct a line, indented by one blank more than the entry.
    fn body(&self, place: &Place<'_>, space: &str) -> Option<String> {
        let breaks = space != " " && self.layout.text.contains(&format!("{space} and "));
        self.printer.entry(place, &if breaks { format!("{space} ") } else { " ".into() })
    }

    /// The OWL API's order of entries: names by their IRIs, and then expressions.
    fn order(&self, axiom: &Term, subject: Option<&Term>) -> (bool, Option<(&'a str, &'a str)>) {
        let mut operands = axiom.parts().into_iter().flat_map(|(_, operands)| operands);
        let name = operands.find(|operand| Some(*operand) != subject).and_then(Term::iri);
        (name.is_none(), name.map(|iri| sort_key(self.printer.vocabulary.text(iri))))
    }
}

/// `None` for `Annotations`, which come first.
fn rank(heading: Heading, keyword: &str) -> Option<usize> {
    SECTIONS.iter().position(|it| (Heading::Entity(it.0), it.1) == (heading, keyword))
}

/// The space without what it leaves at the end of the line before.
fn without_trailing_blanks(space: &str) -> &str {
    space.find(['\n', '\r']).map_or(" ", |at| &space[at..])
}
