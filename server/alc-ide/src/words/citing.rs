//! The statements and marks that an answer rests on, each with its place.

use alc_abduction::Objection;
use alc_analysis::{Cause, Unread};
use alc_logic::{AxiomId, Origin, Relation};
use alc_project::{Gap, GapKind};
use alc_syntax::Tag;

use crate::data::Cited;
use crate::prose::shortened;
use crate::view::View;

/// `None` for the definition of a goal, which is no statement.
pub(crate) fn cite(view: &View, axiom: AxiomId) -> Option<Cited> {
    (!view.project.defines_goal(axiom)).then(|| Cited {
        place: view.place(view.project.origin(axiom)),
        text: shortened(view.project.statement(axiom)),
    })
}

/// In the order of the files.
pub(crate) fn statements(view: &View, axioms: &[AxiomId]) -> Vec<Cited> {
    let mut all: Vec<_> = axioms.iter().filter_map(|&axiom| cite(view, axiom)).collect();
    all.sort_by_key(|cited| cited.place.origin.as_ref().map(Origin::key));
    all
}

/// The statements and marks that an objection rests on.
pub(crate) fn grounds(view: &View, cause: &Cause) -> Vec<Cited> {
    let wrong = match cause.objection {
        Objection::Wrong(relation) => Some((Tag::Wrong, relation)),
        _ => None,
    };
    let cite_mark = |(tag, relation): (Tag, Relation)| {
        let mut marks = view.project.marks().iter();
        let mark = marks.find(|mark| mark.tag == tag && mark.relation == Some(relation))?;
        let text = format!("{} {}", tag.spelling(), view.names.shown(relation));
        Some(Cited { place: view.place(mark.origin.clone()), text })
    };
    let marks = cause.correct.iter().map(|&relation| (Tag::Correct, relation)).chain(wrong);
    statements(view, &cause.axioms).into_iter().chain(marks.filter_map(cite_mark)).collect()
}

/// The imports that were not found, and then the unread axioms that a question hangs on.
pub(crate) fn unread(view: &View, unread: &Unread) -> Vec<Cited> {
    let cite_gap = |gap: &Gap| {
        let start = if gap.kind == GapKind::Import { "import " } else { "" };
        let text = shortened(format!("{start}{}", gap.text));
        Cited { place: view.place(Some(gap.origin.clone())), text }
    };
    let notes = unread.notes.iter().filter_map(|&at| view.project.gaps().get(at));
    let gaps = view.project.lost_imports().chain(notes).map(cite_gap);
    gaps.chain(statements(view, &unread.axioms)).collect()
}
