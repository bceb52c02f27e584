//! The inferred hierarchy of the visible concepts.

use std::sync::OnceLock;

use alc_logic::{Grouped, Name, NameSet, Ontology};
use rustc_hash::{FxBuildHasher, FxHashSet};
use smallvec::SmallVec;

use crate::classify::Findings;
use crate::graph::{Graph, NodeId, State, View};
use crate::rules::Rules;

/// Unsatisfiable, undecided and hidden names have no place in it: no parents and no children.
/// No list here is in the order of names.
#[derive(Debug, Default)]
pub struct Taxonomy {
    placed: NameSet,
    unsatisfiable: NameSet,
    undecided: NameSet,
    /// By name, one member that stands for its group of equivalent names.
    group: Vec<Name>,
    subsumer_counts: Vec<u32>,
    members: Grouped<Name>,
    parents: Links,
    children: Links,
}

/// The direct neighbours of each group on one side.
#[derive(Debug, Default)]
struct Links {
    /// By their representatives.
    groups: Grouped<Name>,
    /// By all their members. Made on demand, as a large group counts once for each neighbour.
    names: OnceLock<Grouped<Name>>,
}

impl Links {
    fn new(names: usize, links: impl Iterator<Item = (Name, Name)> + Clone) -> Self {
        let groups = Grouped::new(names, links.map(|(from, to)| (from.index(), to)));
        Self { groups, names: OnceLock::new() }
    }
}

impl Taxonomy {
    /// The direct parents, each of several equivalent ones included.
    pub fn parents(&self, name: Name) -> &[Name] {
        self.neighbours(name, &self.parents)
    }

    /// The representatives of the direct parents.
    pub fn parent_groups(&self, name: Name) -> impl Iterator<Item = Name> + '_ {
        self.parents.groups.get(self.group_of(name)).iter().copied()
    }

    /// The one name that stands for `name` and all its equivalents. Which it is means nothing.
    pub fn representative(&self, name: Name) -> Name {
        *self.group.get(name.index()).unwrap_or(&name)
    }

    pub fn children(&self, name: Name) -> &[Name] {
        self.neighbours(name, &self.children)
    }

    /// The other names that mean the same.
    pub fn equivalents(&self, name: Name) -> impl Iterator<Item = Name> + '_ {
        self.members.get(self.group_of(name)).iter().copied().filter(move |&other| other != name)
    }

    /// All superconcepts, nearest first: `name` itself, its equivalents, and so on.
    pub fn ancestors(&self, name: Name) -> Vec<Name> {
        self.closure(name, &self.parents)
    }

    /// All subconcepts, nearest first: `name` itself, its equivalents, and so on.
    pub fn descendants(&self, name: Name) -> Vec<Name> {
        self.closure(name, &self.children)
    }

    /// The length of [`Self::ancestors`], or 0 for a name without a place. It grows strictly
    /// downwards, so it sorts names from general to specific.
    pub fn ancestor_count(&self, name: Name) -> usize {
        self.subsumer_counts.get(name.index()).map_or(0, |&count| count as usize)
    }

    /// Whether `sub ⊑ sup` is known to follow. An unsatisfiable concept is anything.
    pub fn is_a(&self, sub: Name, sup: Name) -> bool {
        let (goal, floor) = (self.group_of(sup), self.ancestor_count(sup));
        if self.group_of(sub) == goal || self.is_unsatisfiable(sub) {
            return true;
        }
        if floor == 0 || self.ancestor_count(sub) <= floor {
            return false;
        }
        let (mut todo, mut seen) = (SmallVec::<[_; 16]>::from_elem(sub, 1), FxHashSet::default());
        // Up to the first fork there is one way up, and nothing to remember.
        let mut has_forked = false;
        while let Some(name) = todo.pop() {
            has_forked |= !todo.is_empty();
            for parent in self.parent_groups(name) {
                if parent.index() == goal {
                    return true;
                }
                if self.ancestor_count(parent) > floor && (!has_forked || seen.insert(parent)) {
                    todo.push(parent);
                }
            }
        }
        false
    }

    pub fn is_unsatisfiable(&self, name: Name) -> bool {
        self.unsatisfiable.contains(name)
    }

    /// The visible, satisfiable, decided names.
    pub fn placed(&self) -> &NameSet {
        &self.placed
    }

    pub fn unsatisfiable(&self) -> &NameSet {
        &self.unsatisfiable
    }

    /// The visible names that the budget did not suffice for.
    pub fn undecided(&self) -> &NameSet {
        &self.undecided
    }

    fn group_of(&self, name: Name) -> usize {
        self.representative(name).index()
    }

    fn neighbours<'a>(&self, name: Name, links: &'a Links) -> &'a [Name] {
        let spread = |from: usize| {
            let members = links.groups.get(from).iter().flat_map(|to| self.members.get(to.index()));
            members.map(move |&to| (from, to))
        };
        let count = self.group.len();
        let names = links.names.get_or_init(|| Grouped::new(count, (0..count).flat_map(spread)));
        names.get(self.group_of(name))
    }

    fn closure(&self, start: Name, links: &Links) -> Vec<Name> {
        let mut found: Vec<_> = [start].into_iter().chain(self.equivalents(start)).collect();
        found.reserve(16);
        let mut seen = FxHashSet::with_capacity_and_hasher(24, FxBuildHasher);
        let mut next = 0;
        while let Some(&name) = found.get(next) {
            // Only a representative has links.
            for &group in links.groups.get(name.index()).iter().filter(|&&it| seen.insert(it)) {
                found.extend(self.members.get(group.index()));
            }
            next += 1;
        }
        found
    }

    pub(crate) fn new(
        ontology: &Ontology,
        rules: &Rules,
        graph: &Graph,
        findings: &Findings,
    ) -> Self {
        let given_up: FxHashSet<_> = findings.undecided.iter().collect();
        let [mut placed, mut unsatisfiable, mut undecided] =
            std::array::from_fn(|_| NameSet::default());
        let mut nodes = Vec::new();
        for name in ontology.concepts.iter() {
            let lit = rules.name(name);
            match graph.find(&[lit]).filter(|_| !given_up.contains(&lit)) {
                _ if findings.refuted.contains(name) => unsatisfiable.insert(name),
                None => undecided.insert(name),
                Some(id) if graph.node(id).state == State::Unsatisfiable => {
                    unsatisfiable.insert(name)
                }
                Some(id) => {
                    nodes.push((name, id));
                    placed.insert(name)
                }
            };
        }
        let names = ontology.terms.name_count();
        let reading = Reading::new(rules, graph, findings, &placed);
        let subsumer_counts = reading.count_subsumers(&nodes, names);
        nodes.sort_unstable_by_key(|(name, _)| subsumer_counts[name.index()]);
        let (group, links) = reading.reduce(&nodes, &subsumer_counts);

        let members =
            Grouped::new(names, nodes.iter().map(|&(name, _)| (group[name.index()].index(), name)));
        let parents = Links::new(names, links.iter().copied());
        let children = Links::new(names, links.iter().map(|&(sub, sup)| (sup, sub)));
        Self {
            placed,
            unsatisfiable,
            undecided,
            group,
            subsumer_counts,
            members,
            parents,
            children,
        }
    }
}

/// Reads subsumers off the graph, looking only at what each node has beyond its base.
struct Reading<'a> {
    rules: &'a Rules,
    graph: &'a Graph,
    findings: &'a Findings,
    placed: &'a NameSet,
    /// The placed names of all nodes, and where each node's begin.
    names: Vec<Name>,
    starts: Vec<u32>,
}

impl<'a> Reading<'a> {
    fn new(
        rules: &'a Rules,
        graph: &'a Graph,
        findings: &'a Findings,
        placed: &'a NameSet,
    ) -> Self {
        let (mut names, mut starts) = (Vec::new(), vec![0]);
        for id in graph.ids() {
            let own = graph
                .contents(id)
                .facts
                .entailed()
                .iter()
                .filter_map(|&lit| rules.atoms.as_name(lit));
            names.extend(own.filter(|&name| placed.contains(name)));
            starts.push(names.len() as u32);
        }
        Self { rules, graph, findings, placed, names, starts }
    }

    fn own_names(&self, id: NodeId) -> &[Name] {
        &self.names[self.starts[id.index()] as usize..self.starts[id.index() + 1] as usize]
    }

    fn by_cases(&self, name: Name) -> impl Iterator<Item = Name> {
        let lits = self.findings.by_cases.get(&self.rules.name(name)).into_iter().flatten();
        lits.filter_map(|&lit| self.rules.atoms.as_name(lit))
            .filter(|&name| self.placed.contains(name))
    }

    fn count_subsumers(&self, nodes: &[(Name, NodeId)], names: usize) -> Vec<u32> {
        let mut by_node = vec![None; self.graph.end()];
        let (mut by_name, mut uncounted) = (vec![0; names], Vec::new());
        for &(name, id) in nodes {
            let mut count = 0;
            for id in View::of(self.graph).lineage(id) {
                if let Some(known) = by_node[id.index()] {
                    count = known;
                    break;
                }
                uncounted.push(id);
            }
            while let Some(id) = uncounted.pop() {
                count += self.own_names(id).len() as u32;
                by_node[id.index()] = Some(count);
            }
            by_name[name.index()] = count + self.by_cases(name).count() as u32;
        }
        by_name
    }

    /// Some strict subsumer of `name`, if there is one among its bases, and every subsumer that
    /// this one lacks.
    fn nearest_subsumers(&self, name: Name, id: NodeId, counts: &[u32], found: &mut Vec<Name>) {
        found.clear();
        found.extend(self.by_cases(name));
        for id in View::of(self.graph).lineage(id) {
            let node = self.graph.node(id);
            // A second search for the same key may have proved other facts than the first.
            let is_whole =
                || node.state == State::Saturated || self.graph.find(&[node.root]) == Some(id);
            let above = self.rules.atoms.as_name(node.root).filter(|&above| {
                self.placed.contains(above)
                    && counts[above.index()] < counts[name.index()]
                    && is_whole()
            });
            if let Some(above) = above {
                self.by_cases(above).for_each(|known| found.retain(|&other| other != known));
                return found.push(above);
            }
            found.extend(self.own_names(id));
        }
    }

    /// The groups of equivalent names and the direct links between them. `nodes` runs from general
    /// to specific, so a subsumer is indirect exactly if it is a known parent of another.
    fn reduce(&self, nodes: &[(Name, NodeId)], counts: &[u32]) -> (Vec<Name>, Vec<(Name, Name)>) {
        let mut group: Vec<_> = (0..counts.len()).map(Name::from_index).collect();
        let mut links: Vec<(Name, Name)> = Vec::new();
        let mut own_links = vec![0..0u32; counts.len()];
        let mut ruled_out_for = vec![None; counts.len()];
        let mut near = Vec::new();
        for &(name, id) in nodes {
            if group[name.index()] != name {
                continue;
            }
            self.nearest_subsumers(name, id, counts, &mut near);
            for other in near.extract_if(.., |other| counts[other.index()] == counts[name.index()])
            {
                group[other.index()] = name;
            }
            for other in &near {
                let range = &own_links[group[other.index()].index()];
                for (_, parent) in &links[range.start as usize..range.end as usize] {
                    ruled_out_for[parent.index()] = Some(name);
                }
            }
            let start = links.len() as u32;
            for parent in near.iter().map(|other| group[other.index()]) {
                if ruled_out_for[parent.index()].replace(name) != Some(name) {
                    links.push((name, parent));
                }
            }
            own_links[name.index()] = start..links.len() as u32;
        }
        (group, links)
    }
}
