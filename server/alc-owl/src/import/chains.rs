//! Drops the role chains that are not regular: with them, reasoning is undecidable.

use indexmap::IndexSet;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxBuildHasher;

use super::translate::Outcome;
use crate::owl::{Kind, Term};

pub(super) fn drop_irregular(outcomes: &mut [Option<Outcome>]) {
    let mut roles = IndexSet::<&Term, FxBuildHasher>::default();
    let mut number = |role| roles.insert_full(role).0 as u32;
    let (mut edges, mut chains) = (Vec::new(), Vec::new());
    for (index, outcome) in outcomes.iter().enumerate() {
        let Some(Outcome::Kept(statements)) = outcome else { continue };
        for statement in statements {
            match statement.parts() {
                Some((Kind::SubObjectPropertyOf, [Term::Apply(_, links), head])) => {
                    chains.push((
                        index,
                        Vec::from_iter(links.iter().map(&mut number)),
                        number(head),
                    ));
                }
                Some((Kind::SubObjectPropertyOf, [sub, sup])) => {
                    edges.push((number(sub), number(sup)))
                }
                _ => {}
            }
        }
    }
    let synonyms = components(roles.len(), &edges);
    for (_, links, head) in &mut chains {
        // A role may begin or end its own chain. The other links must come before it in some order.
        let is_head = |link: &u32| synonyms[*link as usize] == synonyms[*head as usize];
        *links = match links.as_slice() {
            [first, last] if is_head(first) && is_head(last) => Vec::new(),
            [first, rest @ ..] if is_head(first) => rest.to_vec(),
            [rest @ .., last] if is_head(last) => rest.to_vec(),
            all => all.to_vec(),
        };
        edges.extend(links.iter().map(|&link| (link, *head)));
    }
    let cycles = components(roles.len(), &edges);
    for (index, links, head) in chains {
        if links.iter().any(|&link| cycles[link as usize] == cycles[head as usize]) {
            outcomes[index] = Some(Outcome::Dropped(Some("an irregular chain")));
        }
    }
}

/// For each node, the number of its strongly connected component.
fn components(nodes: usize, edges: &[(u32, u32)]) -> Vec<usize> {
    let mut numbers = vec![0; nodes];
    for (number, component) in (1..).zip(kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges))) {
        component.iter().for_each(|node| numbers[node.index()] = number);
    }
    numbers
}
