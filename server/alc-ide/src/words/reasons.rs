//! Statuses, objections and consequences in plain words, and the statements that they cite.

use alc_abduction::Objection;
use alc_logic::{AxiomId, Relation};
use alc_reasoner::IrregularChain;
use alc_syntax::{Tag, one_line};

use super::{count, listed, shortened, some_of};
use crate::analysis::{Answer, Cause};
use crate::{Analysis, Cited, IsA, Preview, Related, Status};

/// How many relations a sentence spells out.
const FEW: usize = 3;

impl Analysis {
    /// A statement on one line, with its place.
    pub(crate) fn statement(&self, axiom: AxiomId) -> Related {
        let span = self.document().axiom_span(axiom);
        Related {
            message: shortened(one_line(&self.document().file().slice(span.clone()), None)),
            span,
        }
    }

    /// The statements among `axioms`, in the order of the text.
    pub(crate) fn statements(&self, axioms: &[AxiomId]) -> Vec<Related> {
        let told = axioms.iter().filter(|&&axiom| !self.document().defines_goal(axiom));
        let mut statements: Vec<_> = told.map(|&axiom| self.statement(axiom)).collect();
        statements.sort_by_key(|statement| statement.span.start);
        statements
    }

    /// The statements and marks that an objection rests on.
    pub(crate) fn grounds(&self, cause: &Cause) -> Vec<Related> {
        let wrong = match cause.objection {
            Objection::Wrong(relation) => Some((Tag::Wrong, relation)),
            _ => None,
        };
        let marks =
            cause.correct.iter().map(|&relation| (Tag::Correct, relation)).chain(wrong).filter_map(
                |(tag, relation)| {
                    let mark = self
                        .document()
                        .marks()
                        .iter()
                        .find(|mark| mark.tag == tag && mark.relation == Some(relation))?;
                    Some(Related {
                        span: mark.span.clone(),
                        message: format!("{} {}", tag.spelling(), self.shown(relation)),
                    })
                },
            );
        self.statements(&cause.axioms).into_iter().chain(marks).collect()
    }

    pub(crate) fn cited(&self, places: Vec<Related>) -> Vec<Cited> {
        places
            .into_iter()
            .map(|place| Cited { line: self.line(place.span.start), text: place.message })
            .collect()
    }

    /// Completes "It would …".
    pub(crate) fn harm(&self, objection: Objection) -> String {
        match objection {
            Objection::Incoherent(name) => format!("make {} unsatisfiable", self.spelled(name)),
            Objection::Wrong(relation) => {
                format!("bring {}, which is marked @wrong", self.shown(relation))
            }
            Objection::Equivalence(Relation { sub, sup }) => {
                format!(
                    "make {} equivalent to its subconcept {}",
                    self.spelled(sub),
                    self.spelled(sup)
                )
            }
            Objection::Kept(relation) => {
                format!("change {}, which is to be kept", self.spelled(relation.sub))
            }
        }
    }

    pub(crate) fn action_title(&self, relations: &[Relation]) -> String {
        some_of(
            relations.iter().take(2 * FEW).map(|&relation| self.shown(relation)),
            relations.len(),
        )
    }

    /// What every result that was cut short says. `when` completes "the time ran out".
    pub fn out_of_time(&self, when: &str) -> String {
        format!("the time ran out {when}; raise {}", self.settings().timeout_name)
    }

    /// The end of a message that would cite statements.
    pub(crate) fn lacking_reasons(&self, is_cut_short: bool) -> String {
        let remark = || format!(" ({})", self.out_of_time("before the reasons were found"));
        is_cut_short.then(remark).unwrap_or_default()
    }

    /// The status, and what the time did not suffice for: of the answer, and the `unfinished` lists.
    pub(crate) fn summary(
        &self,
        missing: Relation,
        answer: &Answer,
        unfinished: &[&str],
    ) -> String {
        let own = [
            (answer.status == Status::Missing && answer.is_cut_short).then_some("actions"),
            answer.cause.as_ref().filter(|cause| cause.is_cut_short).map(|_| "reasons"),
        ];
        let mut lists: Vec<_> =
            own.into_iter().flatten().chain(unfinished.iter().copied()).collect();
        lists.dedup();
        let status = self.status_sentence(missing, answer);
        if lists.is_empty() || answer.status == Status::Unknown && !answer.hangs_on_unread {
            return status;
        }
        let cut = self.out_of_time(&format!("before all {} were found", listed(lists)));
        format!("{status} {}", sentence(&cut))
    }

    /// Its subject is the relation.
    fn status_sentence(&self, missing: Relation, answer: &Answer) -> String {
        match (answer.status, &answer.cause) {
            (Status::Entailed, _) => "It follows.".to_owned(),
            (Status::Unsatisfiable, _) => {
                format!("It follows only because {} is unsatisfiable.", self.spelled(missing.sub))
            }
            (Status::Conflict, Some(cause)) => {
                format!(
                    "It does not follow, and no repair is acceptable: each would {}.",
                    self.harm(cause.objection)
                )
            }
            (Status::Missing, _) => {
                format!("It does not follow. {}", sentence(&answer.tally()))
            }
            _ => sentence(&self.doubt(missing, answer)),
        }
    }

    /// Why the status is `unknown`.
    pub(crate) fn doubt(&self, missing: Relation, answer: &Answer) -> String {
        if answer.hangs_on_unread {
            return format!(
                "it may follow from a definition of {} that alc cannot read",
                self.spelled(missing.sup)
            );
        }
        self.out_of_time(&format!("({} s)", self.settings().timeout.as_secs_f64()))
    }

    /// A preview as a few short phrases.
    pub fn consequences(&self, preview: &Preview) -> Vec<String> {
        let few = |relations: &[IsA], total| {
            some_of(relations.iter().take(FEW).map(|relation| self.show(relation)), total)
        };
        let further = preview.gained_count - preview.expected;
        let phrases = [
            preview.objection.clone(),
            self.merging(preview),
            (preview.lost_count > 0)
                .then(|| format!("loses {}", few(&preview.lost, preview.lost_count))),
            (!preview.also_repairs.is_empty()).then(|| {
                format!("also repairs {}", few(&preview.also_repairs, preview.also_repairs.len()))
            }),
            (further > 0).then(|| {
                format!("also brings {}", few(&preview.gained[preview.expected..], further))
            }),
            (!preview.complete).then(|| self.out_of_time("before its consequences were found")),
        ];
        phrases.into_iter().flatten().collect()
    }

    pub(crate) fn merging(&self, preview: &Preview) -> Option<String> {
        let merged = preview
            .equivalent
            .iter()
            .take(FEW)
            .map(|(a, b)| format!("{} equivalent to {}", self.spell(a), self.spell(b)));
        (!preview.equivalent.is_empty())
            .then(|| format!("makes {}", some_of(merged, preview.equivalent.len())))
    }

    pub(crate) fn irregularity(&self, chain: &IrregularChain) -> String {
        let [role, link] =
            [chain.role, chain.link].map(|role| self.document().printer().role(role));
        format!(
            "the role chains are not regular, so no reasoner can work with them: this one defines {role} by {link}, which depends on {role}"
        )
    }

    /// The best few actions, for a message.
    pub(crate) fn best_actions(&self, answer: &Answer) -> String {
        let best = answer
            .ranked()
            .take(FEW)
            .map(|action| listed(action.iter().map(|&relation| self.shown(relation))));
        best.collect::<Vec<_>>().join("; or ")
    }
}

impl Answer {
    /// `3 actions open`.
    pub(crate) fn tally(&self) -> String {
        match (self.repairs.actions.len(), self.repairs.complete) {
            (0, true) => "no acceptable action".to_owned(),
            (0, false) => "no action found in time".to_owned(),
            (actions, true) => format!("{} open", count(actions, "action")),
            (actions, false) => format!("at least {} open", count(actions, "action")),
        }
    }
}

/// The word for an objection in JSON.
pub(crate) fn reason(objection: Objection) -> &'static str {
    match objection {
        Objection::Incoherent(_) => "incoherent",
        Objection::Wrong(_) => "wrong",
        Objection::Equivalence(_) => "equivalence",
        Objection::Kept(_) => "kept",
    }
}

/// With a capital, and a full stop unless it has an end.
pub(crate) fn sentence(phrase: &str) -> String {
    let mut chars = phrase.chars();
    let stop = (!phrase.ends_with(['.', '?'])).then_some('.');
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).chain(stop).collect()
}
