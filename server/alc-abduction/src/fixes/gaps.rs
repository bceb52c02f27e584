//! Follows the failed match of A against B, nearest gaps first, and hands each to its kind of fix.

use alc_logic::{Concept, Shape};
use alc_reasoner::Exhausted;

use super::proposer::{Gap, MOST_GAPS, Proposal, Proposer};
use crate::matching::{Need, Scene};

impl Proposer<'_> {
    /// The proposals, unverified, in the order in which they were found until the budget ended;
    /// and whether it lasted.
    pub(super) fn run(mut self) -> (Vec<Proposal>, bool) {
        let [subject, wanted] =
            [self.missing.sub, self.missing.sup].map(|name| self.scene.terms.named(name));
        let need = Need::Other(wanted);
        self.follow(Gap {
            subject,
            need,
            told: None,
            host: None,
            asker: None,
            asked: None,
            is_on_path: false,
            distance: 0.0,
            share: None,
        });
        let mut lasted = true;
        while lasted && let Some(gap) = self.next_gap() {
            lasted = self.budget.check().and_then(|()| self.examine(gap)).is_ok();
        }
        self.join_steps();
        (self.proposals, lasted)
    }

    fn examine(&mut self, mut gap: Gap) -> Result<(), Exhausted> {
        let terms = self.scene.terms;
        if let Shape::Or(cases) = terms.shape(gap.subject) {
            return self.fail_cases(gap, cases.collect());
        }
        self.replace_told_filler(gap);
        if terms.as_name(gap.subject).is_some() {
            // Another name must meet the whole need, not just a part of it.
            gap.host = gap.told.take().or(gap.host);
        }
        self.define_subject(gap);
        self.cover(gap);
        let concept = match gap.need {
            Need::Some(role, filler) => {
                self.lack_some(gap, role, filler);
                return Ok(());
            }
            Need::Other(concept) => concept,
        };
        match terms.shape(concept) {
            Shape::Name(name) => {
                self.replace_asked_filler(gap, name);
                self.replace_genus(gap, name);
                self.add_parent(gap, name);
                self.give_signature(gap, name);
                self.lack_name(gap, name);
            }
            Shape::And(_) => self.lack_parts(gap, concept)?,
            Shape::Or(parts) => {
                let distance = gap.distance + 0.3;
                parts.take(MOST_GAPS).for_each(|part| self.narrow(Gap { distance, ..gap }, part));
            }
            Shape::All(role, filler) => self.lack_all(gap, role, filler)?,
            Shape::Cardinality(bound, role, filler) => self.lack_count(gap, bound, role, filler),
            Shape::NotName(name) => {
                self.separate(gap, name);
                self.lack_complement(gap, name);
            }
            Shape::HasSelf(_) => self.state(gap, concept),
            _ => {}
        }
        Ok(())
    }

    /// The subject is a union of `cases`. One fix serves one of them, or a branch of the hierarchy.
    fn fail_cases(&mut self, gap: Gap, mut cases: Vec<Concept>) -> Result<(), Exhausted> {
        cases.retain(|&case| !self.matcher.meets(case, gap.need));
        if let Need::Other(wanted) = gap.need
            && let Shape::NotName(excluded) = self.scene.terms.shape(wanted)
            && cases.len() > 1
            && self.can_prove()
        {
            // The match knows nothing of disjointness. By contraposition, one question settles all.
            let lacking = self.confirmed(!wanted, cases.iter().map(|&it| !it).collect())?;
            cases.retain(|&case| lacking.contains(&!case));
            if let [subject, _, ..] = cases[..] {
                self.separate(Gap { subject, ..gap }, excluded);
            }
        }
        if let [subject] = cases[..] {
            self.follow(Gap { subject, host: None, ..gap });
        }
        Ok(())
    }

    fn lack_parts(&mut self, gap: Gap, all: Concept) -> Result<(), Exhausted> {
        let Scene { terms, .. } = self.scene;
        let mut lacking = self.lacking(gap, all, 8);
        // The match knows little of `¬`, `⊔` and `∀`, and nothing of general inclusions.
        let is_doubtful = |&part: &Concept| match terms.shape(part) {
            Shape::Name(_) => false,
            Shape::Some(..) => gap.distance == 0.0,
            _ => true,
        };
        if lacking.len() > 1 && lacking.iter().any(is_doubtful) {
            lacking = self.confirmed(gap.subject, lacking)?;
        }
        match lacking[..] {
            [part] => {
                self.relax(gap, all, part);
                self.narrow(gap, part);
            }
            [_, _] | [_, _, _] if gap.share.is_none() => self.narrow_to_each(gap, all, &lacking),
            _ => {}
        }
        Ok(())
    }
}
