//! The gap where a `∀` is needed: `close`, and the way on to the fillers.

use alc_logic::{Concept, Name, Role, Shape};
use alc_reasoner::Exhausted;

use super::evidence::Support;
use super::mend::Mend;
use super::proposer::{Gap, Proposer};
use super::restrictions::{MOST_EDGES, STEP};
use crate::matching::Scene;

const CLOSE: f32 = 5.0;
/// Of the subject and its ancestors, the nearest that list fillers may lack the closure.
const MOST_LISTERS: usize = 3;

impl Proposer<'_> {
    pub(super) fn lack_all(
        &mut self,
        gap: Gap,
        role: Role,
        wanted: Concept,
    ) -> Result<(), Exhausted> {
        let Scene { terms, roles, .. } = self.scene;
        let facts = self.matcher.facts(gap.subject);
        for &told in facts.others.iter().take(MOST_EDGES) {
            let Shape::All(own, filler) = terms.shape(told.concept) else { continue };
            if roles.includes(role, own) {
                let (told, distance) = (gap.place_of(told), gap.distance + STEP);
                self.narrow(Gap { subject: filler, told, host: None, distance, ..gap }, wanted);
            } else if self.matcher.is(filler, wanted) {
                self.mend_universal_role(gap, told, own, role, filler);
            }
        }
        self.lack_limit(gap, role, wanted);
        self.close(gap, role, wanted)
    }

    fn close(&mut self, gap: Gap, role: Role, wanted: Concept) -> Result<(), Exhausted> {
        let Some(subject) = self.scene.terms.as_name(gap.subject) else { return Ok(()) };
        let listed = self.listed_fillers(subject, role);
        let close = |owner, listed: &[(Name, Concept)]| Mend::Close {
            owner,
            role,
            fillers: listed.iter().map(|it| it.1).collect(),
        };
        let doubted = listed.iter().filter(|it| !self.matcher.is(it.1, wanted));
        let doubted: Vec<_> = doubted.map(|it| !it.1).collect();
        // By contraposition one question to the reasoner settles all fillers; the verification
        // has the last word where the search cannot afford it.
        if listed.is_empty()
            || !doubted.is_empty()
                && self.can_prove()
                && !self.confirmed(!wanted, doubted)?.is_empty()
        {
            // It lists nothing itself, and what is asked only narrows what it inherits.
            if listed.iter().all(|it| it.0 != subject && self.matcher.is(wanted, it.1)) {
                let mend = close(subject, &[(subject, wanted)]);
                self.propose(gap, mend, Support::default().plus(CLOSE - 4.0));
            }
            return Ok(());
        }
        self.propose(gap, close(subject, &listed), Support::default().plus(CLOSE));
        let mut listers: Vec<_> = listed.iter().map(|it| it.0).collect();
        listers.dedup();
        for (rank, &lister) in listers.iter().enumerate().take(MOST_LISTERS) {
            let mend = close(lister, &self.listed_fillers(lister, role));
            self.propose(gap, mend, Support::default().plus(CLOSE + 0.1 - 2.0 * rank as f32));
        }
        Ok(())
    }

    /// Each with the concept that lists it, the nearest first.
    fn listed_fillers(&mut self, name: Name, role: Role) -> Vec<(Name, Concept)> {
        let Scene { terms, roles, .. } = self.scene;
        let facts = self.matcher.facts(terms.named(name));
        let edges = facts.edges.iter().filter(|edge| roles.includes(edge.role, role));
        let mut listed: Vec<(Name, Concept)> = Vec::new();
        for edge in edges.take(MOST_EDGES) {
            let Some(lister) = edge.told.statement.map(|it| it.owner) else { continue };
            // An inherited filler above a listed one is no further filler.
            let is_inherited = listed.first().is_some_and(|first| first.0 != lister);
            let covers = |&(_, known): &(Name, Concept)| {
                known == edge.filler || is_inherited && self.matcher.is(known, edge.filler)
            };
            if !listed.iter().any(covers) {
                listed.push((lister, edge.filler));
            }
        }
        listed
    }
}
