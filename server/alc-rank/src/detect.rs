//! Is-a relations that names or near-miss definitions suggest, though nobody has reported them.

use alc_abduction::{Expert, Judge};
use alc_logic::{Name, NameSet, Relation};
use alc_reasoner::Budget;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::candidates::Candidate;
use crate::evidence::Evidence;
use crate::features::Features;
use crate::fit::Fit;
use crate::index::Index;
use crate::model::Models;
use crate::profile::{Child, Parent};
use crate::rounds::in_rounds;

/// How many of the parents that are nominated for a concept are measured.
const MOST_NOMINEES: usize = 12;
/// Of the time. The rest is for checking what was found.
const SEARCH_SHARE: f64 = 0.7;

/// What is sought.
#[derive(Clone, Copy, Debug)]
pub struct Audit {
    pub count: usize,
    pub least_score: f32,
    /// Whether to seek parents for imported terms, and for those without a label, too.
    pub with_imported: bool,
}

impl Audit {
    /// Of the project's own terms, whatever the score.
    pub fn of(count: usize) -> Self {
        Self { count, least_score: 0.0, with_imported: false }
    }
}

/// A relation that does not follow, and is acceptable.
#[derive(Clone, Debug, PartialEq)]
pub struct Detection {
    pub relation: Relation,
    /// Between 0 and 1. It orders detections; it is a probability only where relations were removed at random.
    pub score: f32,
    pub evidence: Vec<Evidence>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Detections<T = Detection> {
    pub found: Vec<T>,
    /// False where the budget ended, so that there may be more, and likelier ones.
    pub complete: bool,
}

pub(crate) fn chance(log_odds: f32) -> f32 {
    1.0 / (1.0 + (-log_odds).exp())
}

impl Features {
    /// The log-odds that the relation is missing.
    pub(crate) fn likelihood(&self) -> f32 {
        Models::get().detect.score(self.values())
    }
}

impl Index {
    /// The parents that names, prose or definitions point at for `name`, with their measures.
    pub fn leads(&self, name: Name) -> Vec<(Candidate, Vec<Evidence>)> {
        let child = Child::new(self, name);
        let is_new = |sup: &Name| self.is_adoptive(*sup) && !child.ancestors.contains(sup);
        let ballot = child.ballot.iter().filter(|(sup, _)| is_new(sup));
        let mut nominees = ballot.map(|(&sup, votes)| (votes.promise(), sup)).collect();
        self.keep_best(&mut nominees, MOST_NOMINEES);
        let parents = nominees.into_iter().map(|(_, sup)| Parent::new(self, sup));
        let lead = |parent: Parent| {
            let features = Features::new(self, &child, &parent);
            let evidence = self.evidence(&child, &parent, &features);
            let relation = Relation::new(name, parent.name);
            let is_opposed = evidence.iter().any(|it| matches!(it, Evidence::Opposed(_)));
            (evidence.iter().any(Evidence::is_telling) && !is_opposed)
                .then_some((Candidate { relation, features, fit: Fit::default() }, evidence))
        };
        parents.filter(|parent| !parent.ancestors.contains(&name)).filter_map(lead).collect()
    }

    /// The likeliest, one for each concept at most, best first.
    /// Relations that are `judged` already are passed over.
    pub fn detect(
        &self,
        expert: &Expert,
        judged: &FxHashSet<Relation>,
        Audit { count, least_score: least, with_imported }: Audit,
        budget: &Budget,
    ) -> Detections {
        let may_change = |&name: &Name| {
            !self.register.is_obsolete(name)
                && (with_imported || self.is_own(name))
                && !expert.marks().keep.contains(name)
        };
        let names: Vec<_> = self.taxonomy().placed().iter().filter(may_change).collect();
        let search = budget.share(SEARCH_SHARE);
        let detections = |&name: &Name| {
            search.check().ok()?;
            let scored = self.leads(name).into_iter().map(
                |(Candidate { relation, features, .. }, evidence)| Detection {
                    relation,
                    score: chance(features.likelihood()),
                    evidence,
                },
            );
            Some(scored.filter(|it| it.score >= least && !judged.contains(&it.relation)).collect())
        };
        let found: Vec<Option<Vec<_>>> = names.par_iter().map(detections).collect();
        let is_searched = found.iter().all(Option::is_some);
        let mut found: Vec<_> = found.into_iter().flatten().flatten().collect();
        let spelled = |it: &Detection| it.relation.spelled(self.terms());
        found.sort_by(|one, other| {
            other.score.total_cmp(&one.score).then_with(|| spelled(one).cmp(&spelled(other)))
        });

        let check = |judge: &mut Judge<'_>, relation| judge.is_harmless(&[relation]);
        let (found, is_checked) = in_rounds(expert, budget, check, |is_harmless| {
            let mut served = NameSet::default();
            let is_shown = |&&Detection { relation, .. }: &&Detection| {
                !served.contains(relation.sub)
                    && !self.taxonomy().is_a(relation.sub, relation.sup)
                    && !self.is_over_general(relation)
                    && expert.is_eligible(relation, None)
                    && is_harmless(relation) == Some(true)
                    && served.insert(relation.sub)
            };
            found.iter().filter(is_shown).take(count).cloned().collect()
        });
        Detections { found, complete: is_searched && is_checked }
    }
}
