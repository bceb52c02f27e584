//! The hover on an annotation: why, and what its best actions would bring.

use alc_logic::Relation;
use alc_reasoner::Cancel;
use alc_syntax::Tag;

use crate::analysis::Logic;
use crate::snapshot::touches;
use crate::{Analysis, AnnotationHover, Cancelled, IsA, Section, Status, Step};

const MOST_ACTIONS: usize = 5;

impl Analysis {
    pub fn annotation_hover(
        &self,
        offset: usize,
        cancel: &Cancel,
    ) -> Result<Option<AnnotationHover>, Cancelled> {
        let mark =
            self.document().marks().iter().find(|mark| touches(&mark.span, &(offset..offset)));
        let (Some(mark), Ok(logic)) = (mark, self.logic()) else { return Ok(None) };
        let relation = IsA::of(mark);
        let Ok(mut explanation) = self.explain(&relation, cancel) else {
            return Cancelled::check(cancel).map(|()| None);
        };
        if mark.tag == Tag::Wrong
            && matches!(explanation.status, Status::Missing | Status::Conflict)
        {
            explanation.summary = "It does not follow, and no repair will bring it.".to_owned();
            explanation.sections.clear();
        } else if let Some(missing) =
            mark.relation.filter(|_| explanation.status == Status::Missing)
        {
            explanation.sections.splice(0..0, self.best_with_previews(logic, missing, cancel)?);
        }
        explanation.summary = format!("{}: {}", self.show(&relation), explanation.summary);
        Ok(Some(AnnotationHover {
            span: mark.span.clone(),
            markdown: explanation.markdown(),
            plain: explanation.plain(),
        }))
    }

    fn best_with_previews(
        &self,
        logic: &Logic,
        missing: Relation,
        cancel: &Cancel,
    ) -> Result<Option<Section>, Cancelled> {
        let answer = self.answer(logic, missing, cancel)?;
        let (budget, mut steps) = (self.budget_after(logic, &answer, cancel), Vec::new());
        for (rank, action) in answer.ranked().take(MOST_ACTIONS).enumerate() {
            let validated =
                self.validated(action).map_or(String::new(), |remark| format!(" ({remark})"));
            steps.push(Step::new(0, self.action_title(action) + &validated));
            let why = answer.suggestions.get(rank).map(|suggestion| suggestion.why.clone());
            let consequences =
                self.consequences(&self.action_preview(logic, action, Some(missing), &budget));
            steps.extend(why.into_iter().chain(consequences).map(|phrase| Step::new(1, phrase)));
        }
        Ok((!steps.is_empty()).then(|| Section::new("Best actions", steps)))
    }
}
