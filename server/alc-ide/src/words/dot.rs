//! The completion graph for Graphviz.

use crate::{NodeState, Trace, TraceNode};

impl Trace {
    pub fn dot(&self) -> String {
        let mut dot =
            "digraph completion {\n  node [shape=box, fontname=\"sans-serif\"];\n".to_owned();
        for node in &self.graph {
            let label: String = node.lines().iter().map(|line| escaped(line) + "\\l").collect();
            let style = match node.state {
                NodeState::Inner => "",
                NodeState::Open => ", style=bold",
                NodeState::Closed => ", style=dashed",
                NodeState::Unfinished => ", style=dotted",
            };
            dot += &format!("  \"{}\" [label=\"{label}\"{style}];\n", node.id);
            if let Some(parent) = &node.parent {
                dot += &format!("  \"{parent}\" -> \"{}\";\n", node.id);
            }
        }
        dot + "}\n"
    }
}

impl TraceNode {
    /// `ABox 1.2 (open)`, with the clash of a closed leaf.
    pub fn title(&self) -> String {
        match (self.state, &self.clash) {
            (_, Some(clash)) => format!("ABox {} (closed: {clash})", self.id),
            (NodeState::Open, _) => format!("ABox {} (open)", self.id),
            (NodeState::Unfinished, _) => format!("ABox {} (unfinished)", self.id),
            _ => format!("ABox {}", self.id),
        }
    }

    /// The Pos and Neg sets of each individual, and then R.
    pub fn sets(&self) -> Vec<String> {
        let set = |names: &[String]| {
            names.iter().map(|name| alc_syntax::spell(name)).collect::<Vec<_>>().join(", ")
        };
        let mut lines: Vec<_> = (self.individuals.iter())
            .map(|x| {
                format!("Pos({0}) = {{{1}}}  Neg({0}) = {{{2}}}", x.name, set(&x.pos), set(&x.neg))
            })
            .collect();
        if !lines.is_empty() {
            let closers: Vec<_> = self.closers.iter().map(ToString::to_string).collect();
            lines.push(format!("R = {{{}}}", closers.join(", ")));
        }
        lines
    }

    fn lines(&self) -> Vec<String> {
        [self.title()]
            .into_iter()
            .chain(self.statements.iter().cloned())
            .chain(self.sets())
            .collect()
    }
}

/// Graphviz reads backslash escapes and HTML entities in a quoted label.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace(char::is_control, "\u{fffd}")
}
