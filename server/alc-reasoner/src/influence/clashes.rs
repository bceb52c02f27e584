//! Relations that empty a concept so plainly that no search is needed to see it.

use fixedbitset::FixedBitSet;

use alc_logic::Name;

use super::Subs;
use crate::graph::{NodeId, View};
use crate::reasoner::Reasoner;
use crate::rules::Lit;

/// The literals that `name` entails, and whose complement some node holds.
pub(super) fn contested(reasoner: &Reasoner, name: Name) -> impl Iterator<Item = Lit> {
    let Reasoner { rules, graph, .. } = reasoner;
    let node = rules.can_clash.then(|| graph.find(&[rules.name(name)])).flatten();
    let entailed = node.into_iter().flat_map(|node| View::of(graph).entailed(node));
    entailed.filter(|&lit| reasoner.surroundings().is_contested(lit))
}

/// The `subs` that entail `lit`, and those above a concept that is the first to entail it.
pub(super) fn subs_beside(subs: &Subs<'_>, lit: Lit) -> FixedBitSet {
    let reasoner = subs.reasoner;
    let (graph, index) = (&reasoner.graph, reasoner.index());
    let is_concept = |id: NodeId| {
        let name = reasoner.rules.atoms.as_name(graph.node(id).root);
        name.is_some_and(|name| reasoner.taxonomy().placed().contains(name))
    };
    let mut todo = index.first_holders(lit).to_vec();
    todo.retain(|&id| graph.contents(id).facts.entailed().contains(&lit));
    let above =
        todo.iter().filter(|&&id| is_concept(id)).flat_map(|&id| View::of(graph).entailed(id));
    let mut found = subs.none();
    found.extend(above.filter_map(|lit| subs.place(lit)));
    while let Some(id) = todo.pop() {
        found.extend(subs.place(graph.node(id).root));
        todo.extend(index.heirs(id));
    }
    found
}
