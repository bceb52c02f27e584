//! Whether any change of axioms is acceptable, and what it does to the hierarchy and the marks.

use alc_logic::{Change, Relation, Terms};
use alc_reasoner::{Budget, Difference, Exhausted, Reasoner};
use rustc_hash::FxHashSet;

use crate::decidable::keeps_roles_decidable;
use crate::expert::Expert;
use crate::objection::Objection;

/// Decides on fresh modules, since a change may take axioms away.
#[derive(Clone, Copy)]
pub struct ChangeJudge<'a> {
    pub expert: &'a Expert,
    pub change: &'a Change,
    /// The ontology's, or a clone with the change's further concepts.
    pub terms: &'a Terms,
    pub budget: &'a Budget,
}

impl ChangeJudge<'_> {
    /// To be asked first: a module may lack the axioms with which a new role axiom leaves OWL 2 DL.
    pub fn is_decidable(self) -> bool {
        keeps_roles_decidable(self.expert.reasoner().ontology(), self.change, self.terms)
    }

    /// What the change does, or why it is not acceptable.
    pub fn difference(self) -> Result<Result<Difference, Objection>, Exhausted> {
        let Self { expert, change, terms, budget } = self;
        let (reasoner, weighed) =
            (&**expert.reasoner(), expert.weighed.as_ref().map_err(|&it| it)?);
        let validated = weighed.validated.as_ref();
        let wrong = self.entailed_in(validated.unwrap_or(reasoner), &weighed.forbidden)?;
        let most_general = |Difference { emptied, .. }: &Difference| {
            let rank = |&name: &_| (reasoner.taxonomy().ancestor_count(name), terms.name(name));
            emptied.iter().copied().min_by_key(rank)
        };
        let difference = reasoner.difference(terms, change, budget)?;
        let mut emptied = most_general(&difference);
        if let Some(validated) = validated.filter(|_| emptied.is_none()) {
            emptied = most_general(&validated.difference(terms, change, budget)?);
        }
        let objection =
            emptied.map(Objection::Incoherent).or(wrong.first().copied().map(Objection::Wrong));
        Ok(objection.map_or(Ok(difference), Err))
    }

    /// The `@correct` and `missing` relations that follow before the change, and not after it.
    pub fn broken_marks(
        self,
        difference: &Difference,
        missing: &[Relation],
    ) -> Result<Vec<Relation>, Exhausted> {
        let mut broken = Vec::new();
        if self.change.remove.is_empty() {
            return Ok(broken);
        }
        let reasoner = self.expert.reasoner();
        // A difference says nothing of complex or empty concepts.
        let is_compared = |name| {
            reasoner.ontology().concepts.contains(name)
                && reasoner.taxonomy().placed().contains(name)
        };
        let lost: FxHashSet<_> = difference.lost.iter().collect();
        let (mut session, mut held) = (reasoner.session(self.budget), Vec::new());
        for &mark in self.expert.correct().iter().chain(missing) {
            if lost.contains(&mark) {
                broken.push(mark);
            } else if !(is_compared(mark.sub) && is_compared(mark.sup))
                && session.entails(&[], mark)?
            {
                held.push(mark);
            }
        }
        let kept = self.entailed(&held)?;
        broken.extend(held.into_iter().filter(|mark| !kept.contains(mark)));
        Ok(broken)
    }

    /// Those of `goals` that follow after the change, if [`Self::difference`] accepts it.
    pub fn entailed(self, goals: &[Relation]) -> Result<Vec<Relation>, Exhausted> {
        self.entailed_in(self.expert.reasoner(), goals)
    }

    fn entailed_in(
        self,
        reasoner: &Reasoner,
        goals: &[Relation],
    ) -> Result<Vec<Relation>, Exhausted> {
        let Self { change, terms, budget, .. } = self;
        let mut entailed = Vec::new();
        if goals.is_empty() {
            return Ok(entailed);
        }
        let sides = |goal: &Relation| [goal.sub, goal.sup].map(|name| terms.named(name));
        let about: Vec<_> = goals.iter().flat_map(sides).collect();
        let mut prover =
            reasoner.prover_if_consistent(terms, change, &about, budget).map_err(|_| Exhausted)?;
        for goal in goals {
            let [sub, sup] = sides(goal);
            entailed.extend(prover.entails(sub, sup, budget)?.then_some(*goal));
        }
        Ok(entailed)
    }
}
