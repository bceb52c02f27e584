//! The completion graph: a tree of ABoxes that branches at each use of the ⊔-rule.

use alc_logic::{Concept, NameSet, Ontology, Relation, Terms};

use super::Limits;
use super::abox::{ABox, Individual, Statement};
use super::unfolding::{Primitives, Unfolding};

pub struct CompletionGraph {
    /// The ontology's terms, and the remainders and unfolded concepts that the statements use.
    pub terms: Terms,
    /// In depth-first order, so parents come before their children.
    pub nodes: Vec<Node>,
    /// The names that a repair may mention.
    pub(super) concepts: NameSet,
}

pub struct Node {
    pub parent: Option<usize>,
    /// What it adds to its parent's ABox.
    pub statements: Vec<Statement>,
    pub state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum State {
    Inner,
    OpenLeaf,
    /// The individual is in `⊥`, or in this negated name and the name itself.
    ClosedLeaf(Individual, Concept),
    /// A limit was reached here, and the rest of the graph is missing.
    Unfinished,
}

/// A use of the ⊔-rule whose choices are still being tried.
struct Branching {
    node: usize,
    abox: ABox,
    individual: Individual,
    untried: std::vec::IntoIter<Concept>,
}

impl CompletionGraph {
    /// Step 1.1 of the basic algorithm.
    pub fn new(
        ontology: &Ontology,
        missing: Relation,
        primitives: Primitives,
        limits: Limits,
    ) -> Self {
        let mut unfolding = Unfolding::new(ontology, primitives);
        let [sub, sup] = [missing.sub, missing.sup].map(|name| ontology.terms.named(name));
        let mut nodes = Vec::new();
        let mut branchings = Vec::new();
        let mut next = Some((None, 0, ABox::new(unfolding.terms.and([sub, !sup]))));
        while let Some((parent, inherited, mut abox)) = next {
            let finished = nodes.len() + 1 < limits.nodes && abox.complete(&mut unfolding, limits);
            let statements = abox.statements[inherited..].to_vec();
            let state = if !finished {
                branchings.clear();
                State::Unfinished
            } else if let Some((x, concept)) = abox.clash(&unfolding.terms) {
                State::ClosedLeaf(x, concept)
            } else if let Some((individual, choices)) = abox.open_choice(&unfolding.terms) {
                branchings.push(Branching {
                    node: nodes.len(),
                    abox,
                    individual,
                    untried: choices.into_iter(),
                });
                State::Inner
            } else {
                State::OpenLeaf
            };
            nodes.push(Node { parent, statements, state });
            next = next_choice(&mut branchings);
        }
        Self { terms: unfolding.terms, nodes, concepts: ontology.concepts.clone() }
    }

    pub fn is_complete(&self) -> bool {
        self.nodes.iter().all(|node| node.state != State::Unfinished)
    }

    pub fn open_leaves(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len()).filter(|&node| self.nodes[node].state == State::OpenLeaf)
    }

    pub fn closed_leaves(&self) -> impl Iterator<Item = usize> {
        (0..self.nodes.len())
            .filter(|&node| matches!(self.nodes[node].state, State::ClosedLeaf(..)))
    }

    /// The node's whole ABox: its statements and those on the path to the root.
    pub(super) fn abox(&self, node: usize) -> impl Iterator<Item = Statement> {
        let path = std::iter::successors(Some(node), |&node| self.nodes[node].parent);
        path.flat_map(|node| self.nodes[node].statements.iter().copied())
    }
}

/// The next node to expand: its parent, how many statements it inherits, and its ABox.
fn next_choice(branchings: &mut Vec<Branching>) -> Option<(Option<usize>, usize, ABox)> {
    loop {
        let branching = branchings.last_mut()?;
        if let Some(choice) = branching.untried.next() {
            let mut abox = branching.abox.clone();
            abox.add(branching.individual, choice);
            return Some((Some(branching.node), branching.abox.statements.len(), abox));
        }
        branchings.pop();
    }
}
