//! The paper's completion graph in the file's words.

use alc_abduction::paper;
use alc_abduction::paper::{
    Algorithm, CompletionGraph, Individual, Limits, Primitives, State, Statement,
};
use alc_logic::{Concept, Name};
use alc_reasoner::Cancel;

use crate::data::{
    Cancelled, IsA, NodeState, Refusal, Trace, TraceAction, TraceIndividual, TraceNode,
};
use crate::prose::shortened;
use crate::view::View;

#[derive(Clone, Copy, Debug)]
pub struct TraceOptions {
    pub algorithm: Algorithm,
    /// The most nodes to build.
    pub nodes: usize,
}

impl Default for TraceOptions {
    fn default() -> Self {
        TraceOptions { algorithm: Algorithm::Basic, nodes: Limits::default().nodes }
    }
}

pub fn trace(
    view: &View,
    relation: &IsA,
    options: TraceOptions,
    cancel: &Cancel,
) -> Result<Trace, Refusal> {
    let (analysis, missing) = (view.analysis()?, view.names.question(relation)?);
    let budget = analysis.logic.budget(cancel);
    let limits = Limits {
        nodes: options.nodes,
        out_of_time: &|| budget.check().is_err(),
        ..Limits::default()
    };
    let graph =
        CompletionGraph::new(view.project.ontology(), missing, Primitives::WithRemainders, limits);
    let actions = graph.actions(options.algorithm, limits);
    let complete = actions.is_some();
    let judge = |action: paper::Action| {
        let mut relations = Vec::from_iter(action);
        relations.sort_by_key(|relation| relation.spelled(&graph.terms));
        let coherent = analysis.logic.reasoner.session(&budget).is_coherent(&relations).ok();
        TraceAction {
            relations: relations.into_iter().map(|relation| view.names.named(relation)).collect(),
            coherent,
        }
    };
    let mut actions: Vec<_> =
        actions.into_iter().flatten().filter(|action| !action.is_empty()).map(judge).collect();
    actions
        .sort_by(|a, b| (a.relations.len(), &a.relations).cmp(&(b.relations.len(), &b.relations)));
    let nodes = numbering(&graph);
    let nodes = (0..graph.nodes.len())
        .map(|index| trace_node(view, &graph, &nodes, index, options.algorithm))
        .collect();
    Cancelled::check(cancel)?;
    Ok(Trace {
        relation: relation.clone(),
        nodes: graph.nodes.len(),
        closed_leaves: graph.closed_leaves().count(),
        open_leaves: graph.open_leaves().count(),
        complete: complete && actions.iter().all(|action| action.coherent.is_some()),
        graph: nodes,
        actions,
    })
}

fn trace_node(
    view: &View,
    graph: &CompletionGraph,
    ids: &[String],
    index: usize,
    algorithm: Algorithm,
) -> TraceNode {
    let node = &graph.nodes[index];
    let printer = view.project.printer_for(&graph.terms);
    let member = |x, concept| shortened(format!("{}: {}", individual(x), printer.concept(concept)));
    let statement = |statement: &Statement| match *statement {
        Statement::Member(x, concept) => member(x, concept),
        Statement::Related(x, role, y) => {
            format!("{} {} {}", individual(x), printer.role(role), individual(y))
        }
    };
    let (state, clash) = match node.state {
        State::Inner => (NodeState::Inner, None),
        State::OpenLeaf => (NodeState::Open, None),
        State::Unfinished => (NodeState::Unfinished, None),
        State::ClosedLeaf(x, Concept::BOTTOM) => {
            (NodeState::Closed, Some(member(x, Concept::BOTTOM)))
        }
        State::ClosedLeaf(x, negated) => {
            (NodeState::Closed, Some(format!("{} and {}", member(x, !negated), member(x, negated))))
        }
    };
    let names = |names: Vec<Name>| {
        let mut names: Vec<_> =
            names.into_iter().map(|name| view.names.plain(name).to_owned()).collect();
        names.sort();
        names
    };
    let sets = graph.sets(index, algorithm);
    let mut closers: Vec<_> =
        sets.closers.into_iter().map(|closer| view.names.named(closer)).collect();
    closers.sort();
    TraceNode {
        id: ids[index].clone(),
        parent: node.parent.map(|parent| ids[parent].clone()),
        state,
        statements: node.statements.iter().map(statement).collect(),
        clash,
        individuals: (sets.individuals.into_iter())
            .map(|(x, (pos, neg))| TraceIndividual {
                name: individual(x),
                pos: names(pos),
                neg: names(neg),
            })
            .collect(),
        closers,
    }
}

/// The paper's: `1` for the root, and `1.2` for its second child.
fn numbering(graph: &CompletionGraph) -> Vec<String> {
    let mut children = vec![0; graph.nodes.len()];
    let mut ids: Vec<String> = Vec::new();
    for node in &graph.nodes {
        ids.push(node.parent.map_or("1".to_owned(), |parent| {
            children[parent] += 1;
            format!("{}.{}", ids[parent], children[parent])
        }));
    }
    ids
}

fn individual(x: Individual) -> String {
    ["x", "y", "z"].get(x).map_or_else(|| format!("x{x}"), |&name| name.to_owned())
}
