//! The gap where a restriction is needed: `restrict`, `close`, and the way on to the fillers.

use alc_logic::{Concept, Name, Role, Shape};
use alc_reasoner::Exhausted;

use super::evidence::Support;
use super::search::{Gap, Place, Search};
use super::{Alteration, Mend};
use crate::matching::{Need, Scene, Told};

const RESTRICT: f32 = 2.0;
const CLOSE: f32 = 5.0;
/// For each step from a concept to a filler.
const STEP: f32 = 0.5;
/// The subject, and the nearest of its ancestors, may lack the restriction.
const MOST_OWNERS: usize = 8;
const MOST_EDGES: usize = 64;

impl Gap {
    /// Where a restriction of the subject stands.
    pub(super) fn place_of(&self, told: Told) -> Option<Place> {
        let statement = told.statement.or(self.told.map(|outer| outer.statement))?;
        Some(Place { statement, restriction: told.concept })
    }
}

impl Search<'_> {
    pub(super) fn lack_some(&mut self, gap: Gap, role: Role, filler: Concept) {
        let scene @ Scene { roles, .. } = self.scene;
        let facts = self.matcher.facts(gap.subject);
        let edges = &facts.edges[..facts.edges.len().min(MOST_EDGES)];
        for (way, (step, need)) in scene.ways(role, filler).enumerate().take(MOST_EDGES) {
            let further = if way == 0 { STEP } else { STEP + 0.2 };
            for (rank, &edge) in edges.iter().enumerate() {
                if roles.includes(edge.role, step) {
                    let (subject, told) = (edge.filler, gap.place_of(edge.told));
                    let distance = gap.distance + further + 0.03 * rank as f32;
                    let onward = Gap { subject, need, told, is_on_path: true, distance, ..gap };
                    if way == 0 { self.narrow(onward, filler) } else { self.follow(onward) }
                } else if self.matcher.meets(edge.filler, need) {
                    self.mend_role(gap, edge, step);
                }
            }
        }
        self.replace_asked_role(gap, edges);
        self.join_roles(gap, edges, role, filler);
        self.restrict(gap, role, filler);
        self.enter_general(gap, role, filler);
    }

    fn restrict(&mut self, gap: Gap, role: Role, filler: Concept) {
        let scene @ Scene { terms, taxonomy, roles, .. } = self.scene;
        if let Some(Place { statement, restriction }) = gap.told {
            let support = self.weigher.suitability(statement.owner, role, filler);
            let mend =
                Mend::Alter { statement, restriction, alteration: Alteration::Gain(role, filler) };
            self.propose(gap, mend, weighed(support, 1.0));
            return;
        }
        let facts = self.matcher.facts(gap.subject);
        // Where the role has a filler already, the lack is more likely that filler's.
        let has_filler = facts.edges.iter().any(|edge| roles.includes(edge.role, role));
        let second = match terms.as_name(filler) {
            _ if !has_filler => 0.0,
            Some(_) => 0.8,
            None => 2.0,
        };
        for (rank, &owner) in facts.lineage.iter().enumerate().take(MOST_OWNERS) {
            // What lies above the concept that asks for the restriction is not meant to have it.
            let is_too_general = |asker: Name| rank > 0 && taxonomy.is_a(asker, owner);
            if !self.may_change(owner) || gap.asker.is_some_and(|it| is_too_general(it.owner)) {
                continue;
            }
            let height = if rank == 0 { 0.0 } else { 1.8 + 0.25 * rank as f32 };
            // What the owner's name says may be said by its restrictions already.
            let stated = self.weigher.stated(owner);
            let said =
                stated.map(|(_, filler)| self.weigher.naming(owner, filler)).fold(0.0, f32::max);
            let mut choices = vec![(role, filler)];
            for (step, need) in scene.ways(role, filler).take(4) {
                // The subrole that the owner's name or its relatives suggest.
                for name in self.fillers_for(owner, step, need, None) {
                    let filler = terms.named(name);
                    let best = self.likeliest_roles(owner, roles.below(step), filler).remove(0);
                    choices.push((best.0, filler));
                }
            }
            for (rank, (role, filler)) in choices.into_iter().enumerate() {
                if terms.as_name(filler).is_some_and(|name| !self.may_mention(name)) {
                    continue;
                }
                // What is asked for needs no evidence; to say more than that does.
                let support = self.weigher.suitability(owner, role, filler);
                let boldness = match rank {
                    0 => 0.0,
                    _ if support.evidence.is_empty() => 2.5,
                    _ => 1.5,
                };
                let named = self.weigher.naming(owner, filler).min(said);
                let mend = Mend::Restrict { owner, need: Need::Some(role, filler) };
                self.propose(gap, mend, weighed(support, height + second + boldness + 0.6 * named));
            }
        }
    }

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
                self.narrow(Gap { subject: filler, told, distance, ..gap }, wanted);
            } else if self.matcher.is(filler, wanted) {
                self.mend_universal_role(gap, told, own, role, filler);
            }
        }
        self.close(gap, role, wanted)
    }

    fn close(&mut self, gap: Gap, role: Role, wanted: Concept) -> Result<(), Exhausted> {
        let Scene { terms, roles, .. } = self.scene;
        let Some(subject) = terms.as_name(gap.subject) else { return Ok(()) };
        let facts = self.matcher.facts(gap.subject);
        let listed = facts.edges.iter().filter(|edge| roles.includes(edge.role, role));
        let listed: Vec<_> = listed.take(MOST_EDGES).collect();
        let Some(lister) = listed.first().and_then(|edge| edge.told.statement) else {
            return Ok(());
        };
        // An inherited filler above a listed one is no further filler.
        let mut fillers: Vec<Concept> = Vec::new();
        for edge in listed {
            let is_own = edge.told.statement.is_some_and(|it| it.owner == lister.owner);
            let covers = |&known: &Concept| {
                known == edge.filler || !is_own && self.matcher.is(known, edge.filler)
            };
            if !fillers.iter().any(covers) {
                fillers.push(edge.filler);
            }
        }
        let doubted = fillers.iter().filter(|&&filler| !self.matcher.is(filler, wanted));
        let doubted: Vec<_> = doubted.map(|&filler| !filler).collect();
        // By contraposition one question to the reasoner settles all fillers; the verification
        // has the last word where the search cannot afford it.
        if !doubted.is_empty() && self.can_prove() && !self.confirmed(!wanted, doubted)?.is_empty()
        {
            return Ok(());
        }
        for (owner, doubt) in [(subject, 0.0), (lister.owner, -0.1)] {
            let mend = Mend::Close { owner, role, fillers: fillers.clone() };
            self.propose(gap, mend, Support::default().plus(CLOSE - doubt));
        }
        Ok(())
    }
}

fn weighed(support: Support, doubt: f32) -> Support {
    Support { score: RESTRICT + 0.7 * support.score - doubt, ..support }
}
