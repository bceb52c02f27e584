//! The diagnostics on annotations, and the hints at the definitions that would repair them.

use alc_document::Mark;
use alc_logic::Relation;
use alc_syntax::Tag;
use rustc_hash::FxHashSet;

use crate::analysis::{Answer, Logic, MarkState};
use crate::{Analysis, Code, Diagnostic, Related, Span, Status};

impl Analysis {
    pub(super) fn mark_diagnostics(&self, logic: &Logic) -> Vec<Diagnostic> {
        let findings = logic.findings.get(&());
        let diagnose = |mark: &Mark| {
            let relation = mark.relation?;
            let known = match mark.tag {
                Tag::Missing => {
                    logic.known(relation).map(|answer| self.of_missing(mark, relation, &answer))
                }
                Tag::Correct => findings
                    .as_ref()
                    .map(|found| self.of_verdict(mark, relation, found.correct.get(&relation)?)),
                Tag::Wrong => findings
                    .as_ref()
                    .map(|found| self.of_verdict(mark, relation, found.wrong.get(&relation)?)),
                _ => return None,
            };
            let given_up =
                || format!("{} is undecided: reasoning was cancelled", self.shown(relation));
            known.unwrap_or_else(|| {
                self.has_given_up()
                    .then(|| Diagnostic::new(Code::Undecided, mark.span.clone(), given_up()))
            })
        };
        self.marks().iter().filter_map(diagnose).collect()
    }

    fn of_missing(&self, mark: &Mark, missing: Relation, answer: &Answer) -> Option<Diagnostic> {
        let shown = self.shown(missing);
        let cut = match answer.status {
            Status::Missing if answer.is_cut_short => {
                format!(" ({})", self.out_of_time("before all actions were found"))
            }
            _ => self.lacking_reasons(answer.cause.as_ref().is_some_and(|it| it.is_cut_short)),
        };
        let at = |code, message: String| Diagnostic::new(code, mark.span.clone(), message + &cut);
        let grounds = answer.cause.iter().flat_map(|cause| self.grounds(cause));
        Some(match (answer.status, &answer.cause) {
            (Status::Entailed, _) => return None,
            (Status::Missing, _) if answer.ranked().next().is_none() => {
                at(Code::MissingIsA, format!("{shown} does not follow; {}", answer.tally()))
            }
            (Status::Missing, _) => {
                let message = format!("{shown} does not follow. Add {}", self.best_actions(answer));
                at(Code::MissingIsA, message).citing(self.changed_definitions(answer))
            }
            (Status::Conflict, Some(cause)) => at(
                Code::Conflict,
                format!("{shown} cannot be repaired: it would {}", self.harm(cause.objection)),
            )
            .citing(grounds),
            (Status::Unsatisfiable, _) => {
                let message = format!(
                    "{shown} follows only because {} is unsatisfiable",
                    self.spelled(missing.sub)
                );
                at(Code::Unsatisfiable, message).citing(grounds)
            }
            _ => at(
                Code::Undecided,
                format!("{shown} is undecided: {}", self.doubt(missing, answer)),
            ),
        })
    }

    /// Of the actions that the message names.
    fn changed_definitions(&self, answer: &Answer) -> Vec<Related> {
        let mut seen = FxHashSet::default();
        let relations =
            answer.ranked().take(3).flatten().filter(|relation| seen.insert(relation.sub));
        let site = |&relation: &Relation| {
            let span = self.document().repair_site(relation.sub)?;
            Some(Related { span, message: format!("{} would go here", self.shown(relation)) })
        };
        relations.filter_map(site).collect()
    }

    fn of_verdict(&self, mark: &Mark, relation: Relation, state: &MarkState) -> Option<Diagnostic> {
        let at = |code, said: &str| {
            Diagnostic::new(code, mark.span.clone(), format!("{} {said}", self.shown(relation)))
        };
        Some(match (mark.tag, state) {
            (_, MarkState::Undecided) => {
                at(Code::Undecided, &format!("is undecided: {}", self.out_of_time("on it")))
            }
            (_, MarkState::Conflict(cause)) => {
                let said = format!(
                    "cannot be correct, and is ignored: it would {}{}",
                    self.harm(cause.objection),
                    self.lacking_reasons(cause.is_cut_short)
                );
                at(Code::Conflict, &said).citing(self.grounds(cause))
            }
            (Tag::Wrong, MarkState::Follows(axioms)) => {
                let said = format!(
                    "is marked wrong, but follows{}",
                    self.lacking_reasons(axioms.is_none())
                );
                at(Code::WrongIsA, &said)
                    .citing(self.statements(axioms.as_deref().unwrap_or_default()))
            }
            (Tag::Correct, MarkState::DoesNotFollow) => {
                at(Code::CorrectIsA, "is marked correct, but does not follow yet")
            }
            _ => return None,
        })
    }

    /// For each missing relation that has its answer, the definitions that its best action changes.
    pub(crate) fn repair_sites(&self) -> Vec<(Span, Relation, Vec<Relation>)> {
        let Some(logic) = self.logic().ok().filter(|_| self.settings().repair_site_hints) else {
            return Vec::new();
        };
        let mut sites = Vec::new();
        let mut seen = FxHashSet::default();
        for missing in self.missing_marks().filter_map(|mark| mark.relation) {
            let answer = logic.known(missing).filter(|answer| answer.status == Status::Missing);
            let Some(best) = answer.as_ref().and_then(|answer| answer.ranked().next()) else {
                continue;
            };
            let spans =
                best.iter().filter_map(|relation| self.document().repair_site(relation.sub));
            sites.extend(
                spans
                    .filter(|span| seen.insert((span.start, missing)))
                    .map(|span| (span, missing, best.to_vec())),
            );
        }
        sites
    }

    pub(super) fn repair_site_hints(&self) -> impl Iterator<Item = Diagnostic> {
        self.repair_sites().into_iter().map(|(span, missing, best)| {
            let message =
                format!("adding {} would repair {}", self.action_title(&best), self.shown(missing));
            let message = if best == [missing] {
                format!("{} is missing", self.shown(missing))
            } else {
                message
            };
            Diagnostic::new(Code::RepairSite, span, message)
        })
    }
}
