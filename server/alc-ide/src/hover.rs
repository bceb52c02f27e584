//! The hover on an annotation: why, and what its best actions would bring.

use alc_analysis::Analysis;
use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use crate::data::{AnnotationHover, Cancelled, Section, Status, Step};
use crate::explain::explain;
use crate::preview::action_preview;
use crate::view::View;
use crate::words::evidence::why_suggested;
use crate::words::reasons::{consequences, validated};

const MOST_ACTIONS: usize = 5;

pub fn annotation_hover(
    view: &View,
    offset: usize,
    cancel: &Cancel,
) -> Result<Option<AnnotationHover>, Cancelled> {
    let (Some((mark, span)), Ok(analysis)) =
        (view.marks_at(&(offset..offset)).next(), view.analysis())
    else {
        return Ok(None);
    };
    let relation = view.names.of_mark(mark);
    let Ok(mut explanation) = explain(view, &relation, cancel) else {
        return Cancelled::check(cancel).map(|()| None);
    };
    if mark.tag == Tag::Wrong && matches!(explanation.status, Status::Missing | Status::Conflict) {
        explanation.summary = "It does not follow, and no repair will bring it.".to_owned();
        explanation.sections.clear();
    } else if let Some(missing) = mark.relation.filter(|_| explanation.status == Status::Missing) {
        explanation.sections.splice(0..0, best_with_previews(view, analysis, missing, cancel)?);
    }
    explanation.summary = format!("{}: {}", view.names.show(&relation), explanation.summary);
    Ok(Some(AnnotationHover {
        span: span.clone(),
        markdown: explanation.markdown(),
        plain: explanation.plain(),
    }))
}

fn best_with_previews(
    view: &View,
    analysis: &Analysis,
    missing: Relation,
    cancel: &Cancel,
) -> Result<Option<Section>, Cancelled> {
    let answer = analysis.answer(missing, cancel)?;
    let (budget, mut steps) = (answer.budget(&analysis.logic, cancel), Vec::new());
    for (rank, action) in answer.ranked().take(MOST_ACTIONS).enumerate() {
        let validated = validated(view, analysis, action)
            .map_or(String::new(), |remark| format!(" ({remark})"));
        steps.push(Step::new(0, view.names.action_title(action) + &validated));
        let why = answer
            .suggestions
            .get(rank)
            .map(|it| why_suggested(view, analysis, &it.grounds, missing));
        let effects =
            consequences(view, &action_preview(view, analysis, action, Some(missing), &budget));
        steps.extend(why.into_iter().chain(effects).map(|phrase| Step::new(1, phrase)));
    }
    Ok((!steps.is_empty()).then(|| Section::new("Best actions", steps)))
}
