//! What a finished search has found.

use alc_logic::{Name, NameSet, Role};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::NodeId;
use crate::known::{Known, Link, Target, Witness, links};
use crate::reasons::Reason;
use crate::search::{Mark, Search, Status};

/// How many anonymous elements are spelled out, before alike ones are shown as one.
const MOST_COPIES: usize = 2000;

pub struct Model<'a> {
    pub(crate) search: &'a Search,
    pub(crate) known: &'a Known,
    pub(crate) root: NodeId,
    /// Where the question began, and the names that held by then, if those nodes are part of it.
    pub(crate) start: Mark,
    pub(crate) earlier_names: Option<&'a NameSet>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Element {
    /// Its classes, and the individuals that it is.
    pub names: Vec<Name>,
    /// With the place of the other end. A role may be an inverse. Superroles, chains and data
    /// properties are left out, and so is the way back to the element that it was made for.
    pub edges: Vec<(Role, usize)>,
}

impl Model<'_> {
    /// The names of the element that was asked for, each with whether it holds without any choice,
    /// and so is entailed.
    pub fn root_names(&self) -> impl Iterator<Item = (Name, bool)> {
        let (graph, rules) = (&self.search.graph, &self.search.rules);
        let label = graph[graph.survivor(self.root)].label.lits().iter();
        label.filter_map(move |&lit| {
            let mut surely_same = graph.merges(self.root).take_while(|it| it.1 == Reason::NONE);
            let name = rules.name(lit)?;
            Some((name, surely_same.any(|(node, _)| graph[node].reason(lit) == Some(Reason::NONE))))
        })
    }

    /// At least those that hold anywhere. A rule `P ⟹ N` for any other `P` leaves it a model.
    pub fn names(&self) -> NameSet {
        let search = self.search;
        let mut names = self.earlier_names.cloned().unwrap_or_default();
        names.extend(search.lits_since(&self.start).filter_map(|lit| search.rules.name(lit)));
        let reused = |node| match search.blocking.status(node) {
            Status::Known(id) => Some(id),
            _ => None,
        };
        let mut todo: Vec<_> = search.graph.live(self.start.nodes).filter_map(reused).collect();
        let mut seen = FxHashSet::default();
        while let Some(id) = todo.pop() {
            if seen.insert(id) {
                let node = self.known.node(id);
                names.extend(node.label.iter().filter_map(|&lit| search.rules.name(lit)));
                todo.extend(node.children());
            }
        }
        names
    }

    /// The element that was asked for, and then the others. See [`Self::unravel`].
    pub fn elements(&self) -> Vec<Element> {
        self.unravel().0
    }

    /// The elements, and whether they are the model itself. An endless or huge one is folded: an
    /// edge leads to an alike element in place of a new one, so that counts may be off.
    pub fn unravel(&self) -> (Vec<Element>, bool) {
        let graph = &self.search.graph;
        let root = graph.survivor(self.root);
        let is_other = |&it: &NodeId| it != root && graph[it].is_root() && !graph[it].is_data;
        let roots = [root].into_iter().chain(graph.live(0).filter(is_other));
        // Each with the place of its parent.
        let mut copies: Vec<(_, Option<usize>)> =
            roots.map(|it| (Witness::Node(it), None)).collect();
        let mut firsts: FxHashMap<_, _> = copies.iter().map(|it| it.0).zip(0..).collect();
        let (most, mut is_exact) = (copies.len() + MOST_COPIES, true);
        let mut elements = Vec::new();
        while let Some(&(witness, _)) = copies.get(elements.len()) {
            let here = elements.len();
            let (names, links) = self.describe(witness);
            let mut edges = Vec::new();
            for Link { mut roles, target } in links {
                roles.retain(|&role| self.search.rules.is_shown(role));
                let mut link_to = |place: usize| edges.extend(roles.iter().map(|&it| (it, place)));
                match target {
                    Target::Itself => link_to(here),
                    Target::Root(root) => link_to(firsts[&Witness::Node(root)]),
                    Target::Children(child, count) => {
                        let mut ancestors = std::iter::successors(Some(here), |&it| copies[it].1);
                        let repeated = ancestors.find(|&it| copies[it].0 == child);
                        for _ in 0..count {
                            let crowded = firsts.get(&child).filter(|_| copies.len() >= most);
                            if let Some(alike) = repeated.or(crowded.copied()) {
                                is_exact = false;
                                link_to(alike);
                                break;
                            }
                            firsts.entry(child).or_insert(copies.len());
                            link_to(copies.len());
                            copies.push((child, Some(here)));
                        }
                    }
                }
            }
            elements.push(Element { names, edges });
        }
        (elements, is_exact)
    }

    fn describe(&self, witness: Witness) -> (Vec<Name>, Vec<Link>) {
        let name = |&lit| self.search.rules.name(lit);
        match witness {
            Witness::Node(node) => {
                let names = self.search.graph[node].label.lits().iter().filter_map(name);
                (names.collect(), links(self.search, node))
            }
            Witness::Known(id) => {
                let node = self.known.node(id);
                (node.label.iter().filter_map(name).collect(), node.links.clone())
            }
        }
    }
}
