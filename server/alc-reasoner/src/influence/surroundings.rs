//! What the search for candidates needs to know of the whole graph, whatever the goal.

use std::sync::OnceLock;

use alc_logic::{Grouped, NameSet, Role};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::hazards::Hazards;
use crate::budget::{Budget, Exhausted};
use crate::footprint::Footprint;
use crate::graph::{NodeId, State, View};
use crate::reasoner::Reasoner;
use crate::rules::Lit;

#[derive(Debug)]
pub(crate) struct Surroundings {
    /// By literal, the composite literals that imply it.
    sources: Grouped<Lit>,
    /// The nodes whose models hold a choice or a `∀`.
    troubled: FixedBitSet,
    has_undecided: bool,
    /// By atom: some node holds it, and some node its complement.
    contested: FixedBitSet,
    by_role: OnceLock<ByRole>,
    beyond_horn: OnceLock<NameSet>,
    hazards: OnceLock<Option<Hazards>>,
}

#[derive(Debug)]
struct ByRole {
    /// Each edge, as its two ends.
    edges: Grouped<[NodeId; 2]>,
    lifted: Grouped<Lit>,
}

impl Surroundings {
    fn new(reasoner: &Reasoner) -> Self {
        let (Reasoner { rules, graph, .. }, index) = (reasoner, reasoner.index());
        let literals = rules.atoms.lit_count();
        let is_held = |lit: &Lit| !index.first_holders(*lit).is_empty();
        let complements: Vec<_> =
            (1..literals).step_by(2).map(Lit::from_index).filter(is_held).collect();
        let universals = complements.iter().filter(|&&lit| rules.is_universal(lit));
        let searched = graph.ids().filter(|&id| graph.node(id).state == State::Searched);
        Self {
            sources: Grouped::new(
                literals,
                rules.sufficient.iter().map(|&(from, to)| (to.index(), from)),
            ),
            troubled: index.dependants(
                universals.flat_map(|&lit| index.first_holders(lit)).copied().chain(searched),
            ),
            has_undecided: !reasoner.undecided.is_empty(),
            contested: complements
                .iter()
                .filter(|&&lit| is_held(&!lit))
                .map(|lit| lit.index() / 2)
                .collect(),
            by_role: OnceLock::new(),
            beyond_horn: OnceLock::new(),
            hazards: OnceLock::new(),
        }
    }

    pub(super) fn sources(&self, lit: Lit) -> &[Lit] {
        self.sources.get(lit.index())
    }

    pub(super) fn is_contested(&self, lit: Lit) -> bool {
        self.contested.contains(lit.index() / 2)
    }

    pub(super) fn is_all_horn(&self) -> bool {
        self.troubled.is_clear() && !self.has_undecided
    }
}

impl Reasoner {
    pub(super) fn surroundings(&self) -> &Surroundings {
        self.surroundings.get_or_init(|| Surroundings::new(self))
    }

    /// Whether `id` is a node of the reasoner's own graph, with no choice and no `∀` in its model.
    pub(crate) fn is_el(&self, id: NodeId) -> bool {
        let troubled = &self.surroundings().troubled;
        id.index() < troubled.len() && !troubled.contains(id.index())
    }

    fn by_role(&self) -> &ByRole {
        self.surroundings().by_role.get_or_init(|| {
            let (Self { rules, graph, .. }, roles) = (self, self.ontology().terms.role_count());
            let edges = graph.ids().flat_map(|id| {
                graph.contents(id).edges.iter().map(move |it| (it.role.index(), [id, it.target]))
            });
            let exists_rules = (0..rules.atoms.lit_count())
                .flat_map(|index| rules.exists_rules(Lit::from_index(index)));
            ByRole {
                edges: Grouped::new(roles, edges),
                lifted: Grouped::new(roles, exists_rules.map(|lift| (lift.role.index(), lift.lit))),
            }
        })
    }

    /// The literals that a successor over `role` can give.
    pub(super) fn exists_conclusions(&self, role: Role) -> &[Lit] {
        self.by_role().lifted.get(role.index())
    }

    fn edges_over(&self, roles: FxHashSet<Role>) -> impl Iterator<Item = [NodeId; 2]> {
        let edges = |role: Role| self.by_role().edges.get(role.index());
        let counts = move |&role: &Role| {
            !edges(role).is_empty()
                && self.rules.roles.superroles(role).any(|sup| roles.contains(&sup))
        };
        let all = (0..self.ontology().terms.role_count()).map(Role::from_index);
        all.filter(counts).flat_map(edges).copied()
    }

    /// The nodes that are, anywhere in the graph, successors over one of the `roles`.
    pub(super) fn successors(&self, roles: impl Iterator<Item = Role>) -> FixedBitSet {
        self.edges_over(roles.collect()).map(|[_, target]| target.index()).collect()
    }

    /// The nodes that have an edge of their own over `role`.
    pub(super) fn predecessors_over(&self, role: Role) -> impl Iterator<Item = NodeId> {
        self.edges_over(FxHashSet::from_iter([role])).map(|[source, _]| source)
    }

    pub(crate) fn has_hazards(&self) -> bool {
        self.surroundings.get().is_some_and(|it| it.hazards.get().is_some())
    }

    pub(crate) fn hazards(&self) -> Option<&Hazards> {
        self.surroundings().hazards.get_or_init(|| Hazards::new(self)).as_ref()
    }

    /// The names that can bring a choice or a `∀` into a model.
    pub(super) fn beyond_horn(&self) -> &NameSet {
        let surroundings = self.surroundings();
        surroundings.beyond_horn.get_or_init(|| {
            let troubled = surroundings.troubled.ones().map(NodeId::from_index);
            let roots = troubled.filter_map(|id| self.stands_for(id));
            let seeds = roots.chain(self.undecided.iter().copied());
            self.suppliers(seeds, &mut Footprint::default(), &Budget::unlimited())
                .expect("the budget is unlimited")
        })
    }

    /// The names that, added to any node at all, can bring some node one of the `needs`. This is a
    /// barrier without positions, so of a conjunction it takes the parts that any holder lacks.
    pub(super) fn suppliers(
        &self,
        needs: impl Iterator<Item = Lit>,
        footprint: &mut Footprint,
        budget: &Budget,
    ) -> Result<NameSet, Exhausted> {
        let (Self { rules, graph, .. }, index, surroundings) =
            (self, self.index(), self.surroundings());
        let mut needed = FixedBitSet::with_capacity(rules.atoms.lit_count());
        // By node, the last step that found it to hold a needed literal.
        let mut holds_at = vec![0; graph.end()];
        let mut defined = Vec::new();
        let mut names = NameSet::default();
        let (mut todo, mut holders): (Vec<_>, Vec<NodeId>) = (needs.collect(), Vec::new());
        let mut steps = 0u32;
        while let Some(lit) = todo.pop() {
            if lit == Lit::TOP || needed.put(lit.index()) {
                continue;
            }
            if steps.is_multiple_of(64) {
                budget.check()?;
            }
            steps += 1;
            footprint.watched.extend(rules.atoms.names_giving(lit));
            todo.extend(surroundings.sources(lit));
            for need in rules.exists_premises(lit) {
                footprint.is_unbounded |= need.lit == Lit::TOP;
                todo.push(need.lit);
            }
            if rules.is_composed(lit) {
                self.add_lacking_parts(lit, &needed, &mut todo);
            }
            holders.extend(index.first_holders(lit));
            while let Some(id) = holders.pop() {
                if std::mem::replace(&mut holds_at[id.index()], steps) == steps {
                    continue;
                }
                holders.extend(index.heirs(id));
                let root = graph.node(id).root;
                if let Some(name) = rules.atoms.as_name(root) {
                    names.insert(name);
                    defined.extend(
                        surroundings.sources(root).iter().filter(|source| !needed[source.index()]),
                    );
                } else if rules.is_trigger(root) {
                    todo.push(root);
                }
            }
            // A definition is no way to `lit` if one of its parts gives `lit` by itself.
            let gives = |&part: &Lit| {
                rules.atoms.as_name(part).is_some()
                    && graph.find(&[part]).is_some_and(|id| holds_at[id.index()] == steps)
            };
            todo.extend(defined.drain(..).filter(|&source: &Lit| {
                !(rules.is_composed(source) && rules.atoms.parts(source).iter().any(gives))
            }));
        }
        Ok(names)
    }

    /// Enough parts of `whole` that each node that lacks it lacks one of them.
    fn add_lacking_parts(&self, whole: Lit, needed: &FixedBitSet, todo: &mut Vec<Lit>) {
        let (atoms, index, view) = (&self.rules.atoms, self.index(), View::of(&self.graph));
        let mut parts = crate::rules::Lits::from_slice(atoms.parts(whole));
        parts.sort_by_key(|&part| (atoms.as_name(part).is_some(), index.first_holders(part).len()));
        let rarest = parts.remove(0);
        todo.push(rarest);
        parts.retain(|part| !needed[part.index()]);
        let complete = index.first_holders(whole);
        for &id in index.first_holders(rarest) {
            if parts.is_empty() {
                return;
            }
            if complete.binary_search(&id).is_err() {
                todo.extend(parts.iter().filter(|&&part| !view.entails(id, part)));
                parts.retain(|&mut part| view.entails(id, part));
            }
        }
    }
}
