//! The hover on an annotation: why, and what its best actions would bring.

use alc_analysis::Analysis;
use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use crate::data::{AnnotationHover, Cancelled, Section, Status, Step};
use crate::explain::explain;
use crate::list::entry_reports;
use crate::prose::shortened;
use crate::view::View;
use crate::words::reasons::consequences;

const MOST_ACTIONS: usize = 3;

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
        explanation.sections.extend(best_with_previews(view, analysis, missing, cancel)?);
    }
    // Editors show a diagnostic's message above the hover.
    let is_flagged = match mark.tag {
        Tag::Missing => explanation.status != Status::Entailed,
        _ => mark.tag == Tag::Wrong && explanation.status == Status::Entailed,
    };
    explanation.summary = match is_flagged && !explanation.sections.is_empty() {
        true => String::new(),
        false => format!("{}: {}", view.names.show(&relation), explanation.summary),
    };
    Ok(Some(AnnotationHover {
        span: span.clone(),
        markdown: explanation.markdown().trim_start().to_owned(),
        plain: explanation.plain().trim_start().to_owned(),
    }))
}

fn best_with_previews(
    view: &View,
    analysis: &Analysis,
    missing: Relation,
    cancel: &Cancel,
) -> Result<Option<Section>, Cancelled> {
    let (list, mut steps) = (analysis.list(missing, cancel)?, Vec::new());
    for entry in entry_reports(view, analysis, missing, &list).into_iter().take(MOST_ACTIONS) {
        let effects = entry.preview.iter().flat_map(|preview| consequences(view, preview));
        let prose = (entry.definitions.iter())
            .map(|it| format!("{}: {}", view.names.spell(&it.concept), shortened(it.text.clone())));
        steps.push(Step::new(0, entry.title));
        steps
            .extend([entry.why].into_iter().chain(effects).chain(prose).map(|it| Step::new(1, it)));
    }
    Ok((!steps.is_empty()).then(|| Section::new("Likeliest repairs", steps)))
}
