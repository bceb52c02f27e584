//! The data from which an editor draws the paper's pictures.

use serde::Serialize;

use super::IsA;

/// The paper's two panels: any concept of `source` may be put under any of `target`, once that is checked.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct SourceTarget {
    pub relation: IsA,
    pub source: ConceptGraph,
    pub target: ConceptGraph,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct ConceptGraph {
    /// The concept in question first, then by distance from it.
    pub concepts: Vec<String>,
    pub edges: Vec<Edge>,
    /// How many concepts were left out because the set is too large to draw.
    pub omitted: usize,
    /// After a search, how many concepts of the whole set match.
    pub found: Option<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Edge {
    #[serde(flatten)]
    pub relation: IsA,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum EdgeKind {
    Existing,
    Missing,
    Added,
}

/// The paper's completion graph of `A ⊓ ¬B`, and the actions that close its open leaves.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Trace {
    #[serde(flatten)]
    pub relation: IsA,
    pub nodes: usize,
    pub closed_leaves: usize,
    pub open_leaves: usize,
    /// False where the graph or the list of actions was cut short.
    pub complete: bool,
    /// Parents before their children.
    pub graph: Vec<TraceNode>,
    pub actions: Vec<TraceAction>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TraceNode {
    /// The paper's numbering: `1`, `1.2`, `1.2.1`.
    pub id: String,
    pub parent: Option<String>,
    pub state: NodeState,
    /// What this node adds to its parent's ABox, such as `x: Pizza` and `x hasTopping y`.
    pub statements: Vec<String>,
    /// The contradiction of a closed leaf.
    pub clash: Option<String>,
    /// Of an open leaf, the sets of its whole ABox; of an inner node, what it adds to them.
    pub individuals: Vec<TraceIndividual>,
    /// The paper's R: each of these relations closes the node.
    pub closers: Vec<IsA>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NodeState {
    Inner,
    Open,
    Closed,
    /// A limit was reached before it was expanded.
    Unfinished,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TraceIndividual {
    pub name: String,
    pub pos: Vec<String>,
    pub neg: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct TraceAction {
    pub relations: Vec<IsA>,
    /// `None` where the time ran out.
    pub coherent: Option<bool>,
}
