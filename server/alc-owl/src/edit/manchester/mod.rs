//! Adds and removes axioms in the Manchester syntax: finds each its frame and section.

mod frames;
mod print;

use alc_logic::FileId;
use alc_syntax::TextEdit;
use rustc_hash::FxHashSet;

use self::frames::{Addition, Writer};
use self::print::{Place, Printer, places};
use super::layout::Layout;
use super::statements::Succession;
use super::{Plan, annotations};
use crate::ImportsClosure;
use crate::error::{Error, Result};
use crate::owl::{Kind, Term, Vocabulary, iri};
use crate::read::manchester::keywords::Heading;
use crate::read::manchester::{File, Frame, typed};

pub(super) fn edits(
    closure: &ImportsClosure,
    text: &str,
    plan: &Plan<'_>,
    vocabulary: &mut Vocabulary,
) -> Result<Vec<TextEdit>> {
    let file = File::parse(text, FileId::OWN, vocabulary)?;
    let annotations = annotations::terms(plan, &file.prefixes, vocabulary)?;
    let undeclared = annotations::undeclared(&annotations, vocabulary);
    // The OWL API knows `owl:Thing` and its like only by these prefixes, declared or not.
    let is_free = |(name, _): &(&str, &str)| file.prefixes.iter().all(|(own, _)| own != name);
    let standard = iri::STANDARD_PREFIXES.into_iter().filter(is_free);
    let prefixes = Vec::from_iter(file.prefixes.iter().copied().chain(standard));
    let printer = Printer { spellings: &file.spellings, prefixes: &prefixes, vocabulary };
    let annotations = annotations.iter().filter_map(|it| printer.expression(it, " "));
    let annotations = Vec::from_iter(annotations).join(", ");
    let layout = Layout::plain(text);
    let refuse = |axiom: &Term, why: &str| {
        Error::new(format!(
            "the Manchester syntax cannot say `{}`: {why}",
            closure.quote(axiom, vocabulary)
        ))
    };
    let lacks = |axiom| refuse(axiom, "it has no words for a part of it");
    let mut writer = Writer {
        layout,
        file: &file,
        printer: &printer,
        removed: FxHashSet::default(),
        edits: Vec::new(),
    };

    let succession = Succession::of(plan);
    // Each axiom that has no place yet, with the annotations that it inherits.
    let mut waiting = Vec::from_iter(plan.add.iter().map(|axiom| (axiom, "")));
    for frame in file.frames.iter().filter(|_| !plan.remove.is_empty()) {
        for (section, entry) in frame.entries() {
            let old = entry.term.as_ref().map(|term| typed(term, vocabulary));
            let Some(old) = old.filter(|old| plan.remove.contains(old)) else { continue };
            let heir = succession.heir(&old);
            let fits =
                |it: &Place<'_>| it.keyword == section.keyword && holds(frame, it, vocabulary);
            if let Some(place) = heir.and_then(|heir| places(heir).into_iter().find(fits)) {
                check_annotations(&place, &annotations).map_err(|why| refuse(place.axiom, why))?;
                writer.replace(entry, &place, &annotations).ok_or_else(|| lacks(place.axiom))?;
                waiting.retain(|(axiom, _)| *axiom != place.axiom);
                continue;
            }
            writer.removed.insert(entry.body.start);
            let own = text[entry.annotations.clone()].split_once(':');
            if let Some(((_, inherited), (_, own))) =
                waiting.iter_mut().find(|(axiom, _)| Some(*axiom) == heir).zip(own)
            {
                *inherited = own.trim_start();
            }
        }
    }
    let appended = file.appendix.iter().filter(|item| plan.remove.contains(&item.term));
    writer.edits.extend(appended.map(|item| layout.removal(&item.span)));

    let mut additions = Vec::new();
    for (axiom, inherited) in waiting {
        let (place, frame) = choose(axiom, &file, vocabulary).map_err(|why| refuse(axiom, why))?;
        let all = [inherited, &annotations].into_iter().filter(|it| !it.is_empty());
        let annotations = Vec::from_iter(all).join(", ");
        check_annotations(&place, &annotations).map_err(|why| refuse(axiom, why))?;
        printer.entry(&place, " ").ok_or_else(|| lacks(axiom))?;
        additions.push(Addition { place, frame, annotations });
    }
    Ok(writer.finish(additions, &undeclared))
}

/// Whether the frame is one that `place` asks for.
fn holds(frame: &Frame, place: &Place<'_>, vocabulary: &Vocabulary) -> bool {
    frame.heading == place.heading
        && frame.subject.as_ref().map(|it| typed(it, vocabulary)).as_ref() == place.subject
}

fn check_annotations(
    place: &Place<'_>,
    annotations: &str,
) -> std::result::Result<(), &'static str> {
    let is_rule = place.heading == Heading::Axiom(Kind::DLSafeRule);
    if is_rule && !annotations.is_empty() { Err("a rule has no annotations there") } else { Ok(()) }
}

/// How to state the axiom, and the index of the frame to hold it unless it gets a new one.
fn choose<'t>(
    axiom: &'t Term,
    file: &File<'_>,
    vocabulary: &Vocabulary,
) -> std::result::Result<(Place<'t>, Option<usize>), &'static str> {
    let mut places = places(axiom);
    // Only some parsers take an expression as a frame's subject. One that wrote the file does.
    let is_general = |subject: Option<&Term>| subject.is_some_and(|it| it.iri().is_none());
    let is_usual = |place: &Place<'_>| {
        let is_alike = |it: &Frame| it.heading == place.heading && is_general(it.subject.as_ref());
        !is_general(place.subject) || file.frames.iter().any(is_alike)
    };
    places.retain(is_usual);
    let first =
        places.first().ok_or("an axiom needs a named subject there, to stand in its frame")?;
    let framed = places.iter().filter(|it| it.keyword == first.keyword && it.subject.is_some());
    for place in framed {
        let frames = file.frames.iter().enumerate().filter(|(_, it)| holds(it, place, vocabulary));
        // An entity may have several frames.
        let fit = |frame: &Frame| {
            (frame.sections.iter().all(|it| it.keyword != place.keyword), frame.sections.is_empty())
        };
        if let Some((index, _)) = frames.min_by_key(|(_, frame)| fit(frame)) {
            return Ok((place.clone(), Some(index)));
        }
    }
    // A frame without a subject declares nothing.
    Ok((places.iter().find(|place| place.subject.is_none()).unwrap_or(first).clone(), None))
}
