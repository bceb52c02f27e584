//! The overview of a file's missing relations: what `alc repair` prints and a side view lists.

use alc_abduction::{Joint, Rejected, RepairingAction};
use alc_document::{Mark, Recorded};
use alc_logic::{Name, Relation};
use alc_reasoner::{Budget, Cancel};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::analysis::{Answer, Logic};
use crate::diagnostics::MOST_GUESSES;
use crate::words::sentence;
use crate::{
    ActionReport, Analysis, Cancelled, Detail, IsA, MissingReport, Overview, RecordReport,
    RejectedReport, RelationReport, Status,
};

impl Analysis {
    pub fn overview(&self, detail: Detail, cancel: &Cancel) -> Result<Overview, Cancelled> {
        let marks: Vec<_> = self.missing_marks().enumerate().collect();
        let report = |&(index, mark): &(usize, &Mark)| {
            self.missing_report(mark, index < MOST_GUESSES, detail, cancel)
        };
        let missing: Result<_, _> = if marks.len() > 1 {
            marks.par_iter().map(report).collect()
        } else {
            marks.iter().map(report).collect()
        };
        let mut overview = Overview {
            missing: missing?,
            joint: None,
            joint_complete: None,
            joint_note: None,
            records: self.record_reports(),
        };
        if let Some(logic) = self.logic().ok().filter(|_| detail.joint) {
            let joint = self.joint(logic, cancel)?;
            let report = |action: &RepairingAction| {
                self.action_report(logic, &action.relations, Detail::default())
            };
            overview.joint = Some(joint.actions.iter().map(report).collect());
            overview.joint_complete = Some(joint.complete);
            overview.joint_note = self.joint_note(&joint);
        }
        Ok(overview)
    }

    pub(crate) fn joint_note(&self, joint: &Joint) -> Option<String> {
        joint.is_cut_short.then(|| self.out_of_time("before all joint actions were found"))
    }

    fn missing_report(
        &self,
        mark: &Mark,
        guess: bool,
        detail: Detail,
        cancel: &Cancel,
    ) -> Result<MissingReport, Cancelled> {
        let unanswered = |status, summary: &str| MissingReport {
            relation: IsA::of(mark),
            line: Some(self.line(mark.span.start)),
            status,
            summary: sentence(summary),
            repaired: false,
            complete: status != Status::Unknown,
            actions: Vec::new(),
            suggestions: Vec::new(),
            fixes: Vec::new(),
            fixes_complete: status != Status::Unknown,
            review: Vec::new(),
            rejected: detail.rejected.then(Vec::new),
            because: Vec::new(),
            unread: Vec::new(),
        };
        let (logic, missing) = match (self.logic(), mark.relation) {
            (Ok(logic), Some(missing)) => (logic, missing),
            (Err(irregular), _) => return Ok(unanswered(Status::Unknown, &irregular.message)),
            (_, None) => {
                let lacking: Vec<_> = mark
                    .unknown
                    .iter()
                    .map(|(_, sort, name)| sentence(&self.lacks(*sort, name, guess)))
                    .collect();
                return Ok(unanswered(Status::UnknownName, &lacking.join(" ")));
            }
        };
        let answer = self.answer(logic, missing, cancel)?;
        let mut report = unanswered(answer.status, &self.summary(missing, &answer, &[]));
        report.complete = answer.repairs.complete
            && answer.repairs.actions.len() <= self.limit()
            && !answer.hangs_on_unread;
        report.because =
            answer.cause.iter().flat_map(|cause| self.cited(self.grounds(cause))).collect();
        if answer.status == Status::Entailed {
            let review = self.review(logic, missing, cancel)?;
            report.repaired = review.is_some();
            report.review = review
                .iter()
                .flatten()
                .map(|action| self.action_report(logic, action, detail))
                .collect();
            return Ok(report);
        }
        report.unread = self.unread(logic, missing);
        let budget = self.budget_after(logic, &answer, cancel);
        let mut unfinished = Vec::new();
        if answer.status == Status::Missing {
            report.fixes = self.fix_reports(logic, missing, cancel)?;
            report.fixes_complete = self.has_all_fixes(logic, missing, cancel)?;
            unfinished.extend((!report.fixes_complete).then_some("other fixes"));
        }
        if detail.rejected {
            let (rejected, complete) = self.rejected(logic, missing, &budget, cancel)?;
            unfinished.extend((!complete).then_some("rejected actions"));
            report.rejected = Some(
                rejected
                    .iter()
                    .take(self.limit())
                    .map(|it| self.rejected_report(logic, it, &budget))
                    .collect(),
            );
        }
        report.summary = self.summary(missing, &answer, &unfinished);
        self.add_repairs(&mut report, logic, missing, &answer, detail, &budget);
        Cancelled::check(cancel)?;
        Ok(report)
    }

    fn add_repairs<'a>(
        &self,
        report: &mut MissingReport,
        logic: &Logic,
        missing: Relation,
        answer: &'a Answer,
        detail: Detail,
        budget: &Budget,
    ) {
        let mut known = FxHashMap::default();
        let mut previewed = |rank, action: &'a [Relation]| {
            let preview = || self.action_preview(logic, action, Some(missing), budget);
            let preview = (rank < detail.previews)
                .then(|| known.entry(action).or_insert_with(preview).clone());
            ActionReport { preview, ..self.action_report(logic, action, detail) }
        };
        for (rank, suggestion) in answer.suggestions.iter().enumerate() {
            report.suggestions.push(ActionReport {
                why: Some(suggestion.why.clone()),
                ..previewed(rank, &suggestion.relations)
            });
        }
        for (rank, action) in answer.actions().take(self.limit()).enumerate() {
            report.actions.push(previewed(rank, action));
        }
    }

    fn action_report(&self, logic: &Logic, action: &[Relation], detail: Detail) -> ActionReport {
        let names = |names: Vec<Name>| {
            names.into_iter().map(|name| self.document().name(name).to_owned()).collect()
        };
        let report = |&relation: &Relation| RelationReport {
            relation: self.named(relation),
            correct: self.is_correct(relation),
            entailed: logic.reasoner.taxonomy().is_a(relation.sub, relation.sup),
            source: detail.variants.then(|| names(logic.source(relation))),
            target: detail.variants.then(|| names(logic.target(relation))),
        };
        ActionReport { relations: action.iter().map(report).collect(), why: None, preview: None }
    }

    pub(crate) fn rejected_report(
        &self,
        logic: &Logic,
        rejected: &Rejected,
        budget: &Budget,
    ) -> RejectedReport {
        let (relations, objection) = (&rejected.action.relations, rejected.objection);
        RejectedReport {
            relations: relations.iter().map(|&relation| self.named(relation)).collect(),
            reason: crate::words::reason(objection),
            why: format!("it would {}", self.harm(objection)),
            because: self.cited(self.grounds(&logic.cause(objection, relations, budget))),
        }
    }

    fn record_reports(&self) -> Vec<RecordReport> {
        let report = |record: alc_document::Record| {
            let (kind, relation) = match &record.what {
                Recorded::Added { sub, sup } => ("is-a".to_owned(), Some(IsA::new(sub, sup))),
                Recorded::Fixed { kind, .. } => (kind.clone(), None),
            };
            RecordReport {
                title: self.record_title(&record),
                kind,
                relation,
                line: self.line(record.spans[0].start),
                id: record.id,
            }
        };
        self.document().records().into_iter().map(report).collect()
    }
}
