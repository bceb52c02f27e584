//! The gap where an `∃` is needed: `restrict`, and the way on to the fillers.

use alc_logic::{Concept, Name, Role, Shape, Statement};
use rustc_hash::FxHashSet;

use super::alteration::Alteration;
use super::evidence::Support;
use super::mend::Mend;
use super::proposer::{Gap, Place, Proposer};
use crate::matching::{Conjunct, Need, Scene};

pub(super) const RESTRICT: f32 = 2.0;
/// An individual that is asked for leaves no guess at the filler.
const VALUE: f32 = 2.0;
/// For each step from a concept to a filler.
pub(super) const STEP: f32 = 0.5;
/// The subject, and the nearest of its ancestors, may lack the restriction.
pub(super) const MOST_OWNERS: usize = 12;
pub(super) const MOST_EDGES: usize = 64;

impl Gap {
    /// Where a restriction of the subject stands.
    pub(super) fn place_of(&self, told: Conjunct) -> Option<Place> {
        let statement = told.statement.or(self.told.map(|outer| outer.statement))?;
        Some(Place { statement, restriction: told.concept })
    }
}

impl Proposer<'_> {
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
                    let onward =
                        Gap { subject, need, told, host: None, is_on_path: true, distance, ..gap };
                    if way == 0 { self.narrow(onward, filler) } else { self.follow(onward) }
                } else if self.fits(edge.filler, step, need) {
                    self.mend_role(gap, edge, step);
                }
            }
        }
        self.replace_asked_role(gap, edges);
        self.join_roles(gap, edges, role, filler);
        self.restrict(gap, role, filler);
        self.replace_universal(gap, role, filler);
        self.merge_fillers(gap, edges, role, filler);
        self.replace_by_range(gap, edges, role, filler);
        self.enter_general(gap, role, filler);
    }

    /// Whether `filler` would do after a step over `role`. Where any would, the range must suit it.
    fn fits(&mut self, filler: Concept, role: Role, need: Need) -> bool {
        let scene = self.scene;
        match need {
            Need::Other(Concept::TOP) => scene.ranges(role).all(|it| self.matcher.is(filler, it)),
            _ => self.matcher.meets(filler, need),
        }
    }

    /// What is asked for, said of the subject as it stands.
    pub(super) fn state(&mut self, gap: Gap, concept: Concept) {
        if let Some(owner) = self.scene.terms.as_name(gap.subject) {
            let mend = Mend::Restrict { owner, need: Need::Other(concept) };
            self.propose(gap, mend, Support::default().plus(RESTRICT - 1.0));
        }
    }

    /// The complex fillers that siblings of `owner` have, and that would do.
    fn borrowed_fillers(
        &mut self,
        owner: Name,
        role: Role,
        wanted: Concept,
    ) -> Vec<(Role, Concept)> {
        let Scene { terms, roles, .. } = self.scene;
        let siblings = self.weigher.siblings(owner).into_iter();
        let mut stated: Vec<_> = siblings.flat_map(|it| self.weigher.stated(it)).collect();
        let mut seen = FxHashSet::from_iter([(role, wanted)]);
        stated.retain(|&(own, filler)| {
            matches!(terms.shape(filler), Shape::And(_) | Shape::Or(_) | Shape::Some(..))
                && roles.includes(own, role)
                && seen.insert((own, filler))
                && self.matcher.is(filler, wanted)
        });
        stated.truncate(3);
        stated
    }

    fn restrict(&mut self, gap: Gap, role: Role, filler: Concept) {
        let scene @ Scene { terms, taxonomy, roles, told, .. } = self.scene;
        // Where the definition spells out a complex filler, the subject's may have been one too.
        let is_nested = |it: Statement| terms.conjuncts(it.body).all(|it| Some(it) != gap.asked);
        let host = gap.host.filter(|_| gap.asked.is_some() && gap.asker.is_some_and(is_nested));
        if let Some(Place { statement, restriction }) = gap.told.or(host) {
            let support = self.weigher.suitability(statement.owner, role, filler);
            let mend =
                Mend::Alter { statement, restriction, alteration: Alteration::Gain(role, filler) };
            self.propose(gap, mend, weighed(support, 1.0));
        }
        if gap.told.is_some() {
            return;
        }
        let facts = self.matcher.facts(gap.subject);
        // Where the role has a filler already, the lack is more likely that filler's.
        let has_filler = facts.edges.iter().any(|edge| roles.includes(edge.role, role));
        let second = match terms.as_name(filler) {
            _ if !has_filler => 0.0,
            Some(_) => 0.8,
            None => 1.2,
        };
        // Where any filler would do, the range tells which ones make sense.
        let range = scene.ranges(role).next().filter(|_| filler == Concept::TOP);
        let sensible = range.unwrap_or(filler);
        for (rank, &owner) in facts.lineage.iter().enumerate().take(MOST_OWNERS) {
            // What lies above the concept that asks for the restriction is not meant to have it.
            let is_too_general = |asker: Name| rank > 0 && taxonomy.is_a(asker, owner);
            if !self.may_change(owner) || gap.asker.is_some_and(|it| is_too_general(it.owner)) {
                continue;
            }
            let height = match (rank, told.sufficient(owner).is_empty()) {
                (0, _) => 0.0,
                (_, true) => 0.6 + 0.1 * rank as f32,
                (_, false) => 1.6 + 0.1 * rank as f32,
            };
            // The more concepts lack it, the sooner that would have been noticed.
            let breadth = 0.35 * (self.spread(vec![owner], |_| []).len() as f32).ln();
            let mut choices = vec![(scene.spelled(role), filler)];
            choices.extend(self.borrowed_fillers(owner, role, filler));
            for (step, need) in scene.ways(role, sensible).take(4) {
                // The subrole that the owner's name or its relatives suggest.
                for name in self.fillers_for(owner, step, need, None) {
                    let filler = terms.named(name);
                    let best = self.likeliest_roles(owner, roles.downward(step), filler).remove(0);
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
                    0 if terms.as_name(filler).is_some_and(|it| terms.is_individual(it)) => -VALUE,
                    // Nobody states that there is some filler, only to bring in a domain.
                    0 if filler == Concept::TOP && gap.asked.is_none() => 2.0,
                    0 => 0.0,
                    _ if support.evidence.is_empty() => 1.5,
                    _ => 0.7,
                };
                let doubt = height + breadth + second + boldness + self.oddity(owner, role, filler);
                let mend = Mend::Restrict { owner, need: Need::Some(role, filler) };
                self.propose(gap, mend, weighed(support, doubt));
            }
        }
    }

    /// What speaks against `owner ⊑ ∃role.filler` beside what is said already.
    fn oddity(&mut self, owner: Name, role: Role, filler: Concept) -> f32 {
        let Scene { terms, taxonomy, roles, .. } = self.scene;
        let (mut explained, mut repeats) = (0.0f32, 0.0f32);
        for (own, stated) in self.weigher.stated(owner).filter(|it| terms.as_name(it.1).is_some()) {
            let naming = self.weigher.naming(owner, stated);
            let [old, new] = [stated, filler].map(|it| self.weigher.concept_words(it));
            explained = explained.max(naming);
            if roles.upward(own).iter().any(|&kin| roles.includes(role, kin)) {
                repeats = repeats.max(old.likeness(&new));
            }
        }
        let is_circular = terms.as_name(filler).is_some_and(|name| {
            taxonomy.is_a(name, owner)
                || self.matcher.meets(filler, Need::Some(role, terms.named(owner)))
        });
        0.7 * self.weigher.naming(owner, filler).min(explained)
            + 2.5 * repeats
            + 0.6 * explained
            + if is_circular { 3.0 } else { 0.0 }
    }
}

fn weighed(support: Support, doubt: f32) -> Support {
    Support { score: RESTRICT + 0.7 * support.score - doubt, ..support }
}
