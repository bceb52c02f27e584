//! What the search for candidates needs to know of the whole graph, whatever the goal.

use alc_logic::{Grouped, NameSet, Role};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use crate::budget::{Budget, Exhausted};
use crate::footprint::Footprint;
use crate::graph::{NodeId, State, View};
use crate::reasoner::Reasoner;
use crate::rules::Lit;

#[derive(Debug)]
pub(crate) struct Surroundings {
    /// By literal, the composite literals that imply it.
    sources: Grouped<Lit>,
    /// By role, the targets of its edges.
    targets: Grouped<NodeId>,
    /// By role, the literals that are lifted over it.
    lifted: Grouped<Lit>,
    /// The nodes whose models hold a choice or a `∀`.
    troubled: FixedBitSet,
    /// The names that can bring a choice or a `∀` into a model.
    pub(super) beyond_horn: NameSet,
}

impl Reasoner {
    pub(crate) fn surroundings(&self) -> &Surroundings {
        self.surroundings.get_or_init(|| Surroundings::new(self))
    }
}

impl Surroundings {
    fn new(reasoner: &Reasoner) -> Self {
        let (Reasoner { rules, graph, .. }, index) = (reasoner, reasoner.index());
        let literals = rules.atoms.lit_count();
        let edges = graph.ids().flat_map(|id| graph.contents(id).edges);
        let universals = (0..literals).map(Lit::from_index).filter(|&lit| rules.is_universal(lit));
        let searched = graph.ids().filter(|&id| graph.node(id).state == State::Searched);
        let lifts = (0..literals).flat_map(|index| rules.lifts(Lit::from_index(index)));
        let roles = reasoner.ontology().terms.role_count();
        let mut surroundings = Self {
            lifted: Grouped::new(roles, lifts.map(|lift| (lift.role.index(), lift.lit))),
            sources: Grouped::new(
                literals,
                rules.sufficient.iter().map(|&(from, to)| (to.index(), from)),
            ),
            targets: Grouped::new(roles, edges.map(|e| (e.role.index(), e.target))),
            troubled: index.dependants(
                universals.flat_map(|lit| index.first_holders(lit)).copied().chain(searched),
            ),
            beyond_horn: NameSet::default(),
        };
        let roots = surroundings.troubled.ones().map(|id| graph.node(NodeId::from_index(id)).root);
        let roots =
            roots.filter(|&root| rules.atoms.as_name(root).is_some() || rules.is_trigger(root));
        let seeds = roots.chain(reasoner.undecided.iter().copied());
        let suppliers = surroundings.suppliers(
            reasoner,
            seeds,
            &mut Footprint::default(),
            &Budget::unlimited(),
        );
        surroundings.beyond_horn = suppliers.expect("the budget is unlimited");
        surroundings
    }

    pub(super) fn sources(&self, lit: Lit) -> &[Lit] {
        self.sources.get(lit.index())
    }

    pub(super) fn lifted_over(&self, role: Role) -> &[Lit] {
        self.lifted.get(role.index())
    }

    /// Whether `id` is a node of the reasoner's own graph, with no choice and no `∀` in its model.
    pub(super) fn is_horn(&self, id: NodeId) -> bool {
        id.index() < self.troubled.len() && !self.troubled.contains(id.index())
    }

    /// The nodes that are, anywhere in the graph, successors over one of the `roles`.
    pub(super) fn successors(
        &self,
        reasoner: &Reasoner,
        roles: impl Iterator<Item = Role>,
    ) -> FixedBitSet {
        let roles: FxHashSet<_> = roles.collect();
        let mut found = FixedBitSet::with_capacity(reasoner.graph.end());
        for role in (0..reasoner.ontology().terms.role_count()).map(Role::from_index) {
            let targets = self.targets.get(role.index());
            if !targets.is_empty()
                && roles.iter().any(|&sup| reasoner.rules.roles.includes(role, sup))
            {
                found.extend(targets.iter().map(|id| id.index()));
            }
        }
        found
    }

    /// The names that, added to any node at all, can bring some node one of the `needs`. This is a
    /// barrier without positions, so of a conjunction it takes the parts that any holder lacks.
    pub(super) fn suppliers(
        &self,
        reasoner: &Reasoner,
        needs: impl Iterator<Item = Lit>,
        footprint: &mut Footprint,
        budget: &Budget,
    ) -> Result<NameSet, Exhausted> {
        let (Reasoner { rules, graph, .. }, index) = (reasoner, reasoner.index());
        let view = View::of(graph);
        let mut needed = FixedBitSet::with_capacity(rules.atoms.lit_count());
        let mut visited = FixedBitSet::with_capacity(graph.end());
        let mut names = NameSet::default();
        let (mut todo, mut holders): (Vec<_>, Vec<NodeId>) = (needs.collect(), Vec::new());
        let mut steps = 0usize;
        while let Some(lit) = todo.pop() {
            if lit == Lit::TOP || needed.put(lit.index()) {
                continue;
            }
            if steps.is_multiple_of(64) {
                budget.check()?;
            }
            steps += 1;
            footprint.watched.extend(rules.atoms.as_name(lit));
            todo.extend(self.sources(lit));
            for need in rules.lifted_from(lit) {
                footprint.is_unbounded |= need.lit == Lit::TOP;
                todo.push(need.lit);
            }
            let parts = if rules.is_composed(lit) { rules.atoms.parts(lit) } else { &[] };
            let rarity = |&&part: &&Lit| {
                (rules.atoms.as_name(part).is_some(), index.first_holders(part).len())
            };
            if let Some(&rarest) = parts.iter().min_by_key(rarity) {
                todo.push(rarest);
                for &id in index.first_holders(rarest).iter().filter(|&&id| !view.entails(id, lit))
                {
                    todo.extend(parts.iter().filter(|&&part| !view.entails(id, part)));
                }
            }
            holders.extend(index.first_holders(lit));
            while let Some(id) = holders.pop() {
                if visited.put(id.index()) {
                    continue;
                }
                holders.extend(index.heirs(id));
                let root = graph.node(id).root;
                if let Some(name) = rules.atoms.as_name(root) {
                    names.insert(name);
                    todo.extend(self.sources(root));
                } else if rules.is_trigger(root) {
                    todo.push(root);
                }
            }
        }
        Ok(names)
    }
}
