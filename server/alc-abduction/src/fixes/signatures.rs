//! Fixes through the two ends of a role: `domain`, `range`, and a role that has the range.

use alc_logic::{Concept, Name, Role, Use};

use super::evidence::{Evidence, MOST_PEERS, Support, first_by_name};
use super::mend::Mend;
use super::proposer::{Gap, Proposer};
use super::restrictions::MOST_EDGES;
use crate::matching::{Edge, Scene};

const SIGNATURE: f32 = 0.5;

impl Proposer<'_> {
    /// The subject has a role whose other users are all `wanted`, or fills one whose other fillers are.
    pub(super) fn give_signature(&mut self, gap: Gap, wanted: Name) {
        let Scene { terms, taxonomy, .. } = self.scene;
        if gap.distance > 1.0 || !taxonomy.placed().contains(wanted) {
            return;
        }
        let facts = self.matcher.facts(gap.subject);
        let mut roles = Vec::new();
        for edge in facts.edges.iter().take(MOST_EDGES) {
            roles.extend(Some(edge.role).filter(|it| !roles.contains(it)));
        }
        for role in roles {
            let users = self.uses(role).map(|it| it.owner).filter(|it| !facts.names.contains(it));
            if let Some(support) = self.agreement(role, users.collect(), wanted) {
                self.propose(gap, Mend::Domain { role, domain: wanted }, support);
            }
        }
        let filled = gap.told.or(gap.host).and_then(|it| self.role_of(it.restriction));
        if let Some(role) = filled {
            let fillers = self.uses(role).map(|it| it.filler);
            let fillers = fillers.filter(|&it| terms.named(it) != gap.subject && it != wanted);
            if let Some(support) = self.agreement(role, fillers.collect(), wanted) {
                self.propose(gap, Mend::Range { role, range: wanted }, support);
            }
        }
    }

    /// The told edges of `role` to a sample of its fillers.
    pub(super) fn uses(&self, role: Role) -> impl Iterator<Item = Use> {
        let told = self.scene.told;
        let fillers = first_by_name(self.scene, told.fillers(role)).into_iter();
        fillers
            .flat_map(move |it| {
                told.edges_to(it).filter(move |it| it.role == role).take(MOST_PEERS)
            })
            .copied()
    }

    /// Where at least two of `names`, and nearly all, are `wanted`.
    fn agreement(&self, role: Role, mut names: Vec<Name>, wanted: Name) -> Option<Support> {
        let Scene { taxonomy, .. } = self.scene;
        names.sort_unstable();
        names.dedup();
        names.retain(|&it| taxonomy.placed().contains(it));
        let names = first_by_name(self.scene, &names);
        let (agreeing, of) =
            (names.iter().filter(|&&it| taxonomy.is_a(it, wanted)).count(), names.len());
        // The more uses there are, the likelier the one that differs is itself at fault.
        let score = SIGNATURE + 0.5 * (agreeing.min(6) as f32).ln() - (of - agreeing) as f32;
        let evidence = vec![Evidence::Usage { role, agreeing, of }];
        (agreeing > 1 && 10 * agreeing >= 9 * of).then_some(Support { score, evidence })
    }

    /// A filler would be `wanted` by the range of a subrole.
    pub(super) fn replace_by_range(
        &mut self,
        gap: Gap,
        edges: &[Edge],
        role: Role,
        wanted: Concept,
    ) {
        let scene @ Scene { roles, .. } = self.scene;
        if wanted == Concept::TOP {
            return;
        }
        let below = roles.downward(role).iter().copied().take(MOST_EDGES);
        let ranging: Vec<_> = below
            .filter(|&it| scene.ranges(it).any(|range| self.matcher.is(range, wanted)))
            .collect();
        for edge in edges.iter().filter(|_| !ranging.is_empty()) {
            let is_near = ranging.iter().any(|&it| roles.includes(it, edge.role));
            if let Some(place) = gap.place_of(edge.told).filter(|_| is_near) {
                self.replace_role(gap, place, edge.role, &ranging, edge.filler);
            }
        }
    }
}
