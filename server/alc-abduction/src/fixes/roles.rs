//! The gap where the filler is right and the role is not: `replace`, `sub-role`, `transitive`, `chain`.

use alc_logic::{Concept, Name, Role, Shape};
use rustc_hash::FxHashSet;

use super::alteration::Alteration;
use super::evidence::{Evidence, Support};
use super::mend::Mend;
use super::proposer::{Gap, Place, Proposer};
use crate::matching::{Conjunct, Edge, Need, Scene};

pub(super) const REPLACE: f32 = 1.3;
const SUB_ROLE: f32 = 0.5;
const TRANSITIVE: f32 = 4.5;
const CHAIN: f32 = 1.5;
/// How many roles are tried for one place.
const MOST_ROLES: usize = 2;
/// How many roles above or below a role are looked at.
const MOST_RELATED: usize = 64;
const LONGEST_WALK: usize = 200;

impl Proposer<'_> {
    /// The filler of `edge` would do, if its role were below `wanted`.
    pub(super) fn mend_role(&mut self, gap: Gap, edge: Edge, wanted: Role) {
        let roles = self.scene.roles;
        if let Some(place) = gap.place_of(edge.told) {
            self.replace_role(gap, place, edge.role, roles.downward(wanted), edge.filler);
        }
        // For the sake of a domain any filler fits, which says little of the two roles.
        let vacuity = if matches!(gap.need, Need::Some(_, Concept::TOP)) { 2.0 } else { 0.0 };
        let mut pairs = Vec::new();
        for (height, &sub) in roles.upward(edge.role).iter().enumerate().take(8) {
            for (depth, &sup) in roles.downward(wanted).iter().enumerate().take(MOST_RELATED) {
                if !roles.includes(sup, sub) && !sub.is_inverse() && !sup.is_inverse() {
                    let away = 0.2 * height as f32 + if depth == 0 { 0.0 } else { 0.8 };
                    pairs.push((self.subsumability(sub, sup) - away, sub, sup));
                }
            }
        }
        self.matcher.spend(pairs.len());
        pairs.sort_by(|one, other| other.0.total_cmp(&one.0));
        for &(score, sub, sup) in pairs.iter().take(MOST_ROLES) {
            let mut support = Support::default().plus(SUB_ROLE + score - vacuity);
            if let Some(parallel) = self.parallel(gap, edge).filter(|_| gap.distance == 0.0) {
                support.add(4.0, Some(parallel));
            }
            self.propose(gap, Mend::SubRole { sub, sup }, support);
        }
    }

    /// The subject has `told`, which is `∀own.filler`, where `∀wanted.filler` would do.
    pub(super) fn mend_universal_role(
        &mut self,
        gap: Gap,
        told: Conjunct,
        own: Role,
        wanted: Role,
        filler: Concept,
    ) {
        let roles = self.scene.roles;
        if let Some(place) = gap.place_of(told) {
            self.replace_role(gap, place, own, &[wanted], filler);
        }
        if let (Some(statement), Some(restriction)) = (gap.asker, gap.asked) {
            self.replace_role(gap, Place { statement, restriction }, wanted, &[own], filler);
        }
        if !roles.includes(own, wanted) {
            let support = Support::default().plus(SUB_ROLE + self.subsumability(wanted, own));
            self.propose(gap, Mend::SubRole { sub: wanted, sup: own }, support);
        }
    }

    /// A role that lacks its superrole mostly has none, and is named like it.
    fn subsumability(&mut self, sub: Role, sup: Role) -> f32 {
        let roles = self.scene.roles;
        let [below, above] = [sub, sup].map(|role| self.weigher.role_words(role));
        // Such as `positively regulates` and `negatively regulates`.
        let are_alternatives = above.likeness(&below) >= 0.5
            && above.found_in(&below).max(below.found_in(&above)) < 1.0;
        if are_alternatives {
            return -0.6 * self.wear(sub);
        }
        let has_hierarchy = roles.downward(sup).len() > 1 || !roles.parents(sup).is_empty();
        let place = match (roles.parents(sub).is_empty(), has_hierarchy) {
            (true, true) if above.likeness(&below) > 0.0 => 2.5,
            (true, true) => 2.5 - 0.6 * self.wear(sub),
            (true, false) => -0.6 * self.wear(sub),
            (false, _) => -1.5 - 0.6 * self.wear(sub),
        };
        place + 1.5 * above.found_in(&below) + 1.5 * above.likeness(&below)
    }

    /// The longer a role has been in use, the sooner a lacking axiom would have been noticed.
    fn wear(&self, role: Role) -> f32 {
        (self.scene.told.edge_count(role).max(1) as f32).ln()
    }

    /// Whether `edge` stands in a definition with the genus of the one that asks for another role.
    fn parallel(&self, gap: Gap, edge: Edge) -> Option<Evidence> {
        let Scene { terms, ontology, .. } = self.scene;
        let (own, asker) = (edge.told.statement?, gap.asker?);
        let genus = |body| terms.conjuncts(body).find_map(|part| terms.as_name(part));
        (own.is_equivalence
            && ontology.concepts.contains(asker.owner)
            && genus(own.body).is_some()
            && genus(own.body) == genus(asker.body))
        .then_some(Evidence::Parallel { one: own.owner, other: asker.owner })
    }

    /// On B's side: the subject has the filler that is asked for, under another role.
    pub(super) fn replace_asked_role(&mut self, gap: Gap, edges: &[Edge]) {
        let Scene { terms, roles, .. } = self.scene;
        let (Some(statement), Some(restriction)) = (gap.asker, gap.asked) else { return };
        let Shape::Some(old, filler) = terms.shape(restriction) else { return };
        // Further along a path, another role would not fit the steps before.
        if gap.need != Need::Some(old, filler) || gap.is_on_path {
            return;
        }
        let mut seen = FxHashSet::from_iter([old]);
        let fitting: Vec<_> = (edges.iter().flat_map(|edge| roles.upward(edge.role)).copied())
            .filter(|&role| seen.insert(role))
            .take(MOST_RELATED)
            .filter(|&role| self.matcher.meets(gap.subject, Need::Some(role, filler)))
            .collect();
        self.replace_role(gap, Place { statement, restriction }, old, &fitting, filler);
    }

    pub(super) fn replace_role(
        &mut self,
        gap: Gap,
        place: Place,
        old: Role,
        new: &[Role],
        filler: Concept,
    ) {
        let Place { statement, restriction } = place;
        if new.is_empty() || !self.may_change(statement.owner) {
            return;
        }
        let before = self.weigher.suitability(statement.owner, old, filler);
        for (new, mut support) in self.likeliest_roles(statement.owner, new, filler) {
            // Siblings often differ in just the role, so theirs says little against another.
            support.score = REPLACE + (support.score - before.score).max(-0.5);
            support.evidence.retain(|evidence| !before.evidence.contains(evidence));
            let alteration = Alteration::Role { old, new };
            self.propose(gap, Mend::Alter { statement, restriction, alteration }, support);
        }
    }

    /// The best of `roles` for a restriction of `owner`; among equals, the first.
    pub(super) fn likeliest_roles(
        &mut self,
        owner: Name,
        roles: &[Role],
        filler: Concept,
    ) -> Vec<(Role, Support)> {
        let mut roles: Vec<_> =
            roles.iter().map(|&it| self.scene.spelled(it)).take(MOST_RELATED).collect();
        let mut seen = FxHashSet::default();
        roles.retain(|&role| seen.insert(role));
        if roles.len() > 4 {
            // Weighing each takes too long, so those that are used most with this filler go first.
            let uses = self.scene.terms.as_name(filler).map(|it| self.scene.told.edges_to(it));
            let uses = uses.into_iter().flatten().take(MOST_RELATED);
            let popularity = |role: Role| {
                (
                    uses.clone().filter(|it| it.role == role).count(),
                    self.scene.told.edge_count(role),
                )
            };
            roles[1..].sort_by_cached_key(|&role| std::cmp::Reverse(popularity(role)));
            roles.truncate(4);
        }
        self.matcher.spend(20 * roles.len());
        let weigh = |role| (role, self.weigher.suitability(owner, role, filler));
        let mut weighed: Vec<_> = roles.into_iter().map(weigh).collect();
        weighed.sort_by(|one, other| other.1.score.total_cmp(&one.1.score));
        weighed.truncate(MOST_ROLES);
        weighed
    }

    /// The filler is there after two or more steps, which a role axiom would join into `role`.
    pub(super) fn join_roles(&mut self, gap: Gap, edges: &[Edge], role: Role, filler: Concept) {
        let roles = self.scene.roles;
        let mut tried = FxHashSet::default();
        for &own in edges.iter().flat_map(|edge| roles.upward(edge.role)).take(MOST_RELATED) {
            if roles.includes(own, role)
                && !roles.is_transitive(own)
                && tried.insert(own)
                && self.walks_to(gap.subject, own, Need::Some(own, filler))
            {
                let doubt = if own == role { 0.0 } else { 0.3 };
                self.propose(
                    gap,
                    Mend::Transitive(own),
                    Support::default().plus(TRANSITIVE - doubt),
                );
            }
        }
        for edge in edges {
            let beyond = self.matcher.facts(edge.filler);
            let mut seconds = FxHashSet::default();
            for second in beyond.edges.iter().take(MOST_RELATED).map(|edge| edge.role) {
                if seconds.insert(second)
                    && self.matcher.meets(edge.filler, Need::Some(second, filler))
                {
                    self.chain(gap, edge.role, second, role);
                }
            }
        }
    }

    fn chain(&mut self, gap: Gap, first: Role, second: Role, sup: Role) {
        let roles = self.scene.roles;
        // Mostly one role carries over another, which is transitive, as over `partOf`.
        let carried = |over: Role| {
            if roles.upward(over).iter().any(|&role| roles.is_transitive(role)) { 2.5 } else { 0.5 }
        };
        let (first, second, score) = match (roles.includes(first, sup), roles.includes(second, sup))
        {
            (true, true) => return,
            (true, false) => (sup, second, carried(second)),
            (false, true) => (first, sup, carried(first) - 0.3),
            (false, false) => (first, second, -1.5),
        };
        // An ontology with many role axioms and no chain does without them on purpose.
        let has_chains = roles.chains().iter().any(|it| matches!(*it.links, [a, b] if a != b));
        let unfamiliar = if has_chains { 0.0 } else { (roles.axiom_count() as f32 / 4.0).ln_1p() };
        let score = score - unfamiliar;
        self.propose(
            gap,
            Mend::Chain { first, second, sup },
            Support::default().plus(CHAIN + score),
        );
    }

    /// Whether one or more steps over `role` lead from `start` to something that meets `need`.
    fn walks_to(&mut self, start: Concept, role: Role, need: Need) -> bool {
        let (mut reached, mut seen) = (vec![start], FxHashSet::default());
        for next in 0..LONGEST_WALK {
            let Some(&concept) = reached.get(next) else { break };
            if next > 0 && self.matcher.meets(concept, need) {
                return true;
            }
            let facts = self.matcher.facts(concept);
            let steps = facts.edges.iter().filter(|it| self.scene.roles.includes(it.role, role));
            reached.extend(steps.map(|edge| edge.filler).filter(|&filler| seen.insert(filler)));
        }
        false
    }
}
