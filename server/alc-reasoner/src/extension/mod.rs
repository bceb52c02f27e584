//! What assumed relations add to saturated models, worked out without building those again.
//!
//! ```text
//! x gains P, and P ⊑ N is assumed      ⟹  x gains N
//! x gains a name that has a node       ⟹  x gains that node's label, and the edges that it lacks
//! x gains C, and y ─r→ x               ⟹  y gains ∃r.C
//! ```
//! The Horn rules do the rest. A model with a choice or a `∀` is left to the solver.

mod individual;

use std::ops::Range;

use alc_logic::{NameSet, Role};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

pub(crate) use self::individual::Individual;
use self::individual::{Individuals, Place};
use crate::Budget;
use crate::graph::{Edge, NodeId};
use crate::reasoner::Reasoner;
use crate::rules::{Duties, Lit, Lits, Marks, Saturation};

/// The question needs the solver, or the budget has ended.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NeedsSolver;

pub(crate) struct Extension<'a> {
    reasoner: &'a Reasoner,
    individuals: Individuals,
    assumed: FxHashMap<Lit, Lits>,
    is_assumed_of: FixedBitSet,
    /// The individuals that the present assumptions have been applied to.
    demanded: Vec<Place>,
    agenda: Vec<Place>,
    /// The label of the individual under work.
    label: Marks,
    /// Once the rules have been left half applied, nothing can be read until the next assumptions.
    is_spoilt: bool,
    visits: u64,
    pub(crate) steps: u64,
}

impl<'a> Extension<'a> {
    pub(crate) fn new(reasoner: &'a Reasoner) -> Self {
        let literals = reasoner.rules.atoms.lit_count();
        Self {
            reasoner,
            individuals: Individuals::default(),
            assumed: FxHashMap::default(),
            is_assumed_of: FixedBitSet::with_capacity(literals),
            demanded: Vec::new(),
            agenda: Vec::new(),
            label: Marks::new(literals),
            is_spoilt: false,
            visits: 0,
            steps: 0,
        }
    }

    /// Rolls back, and assumes that the first literal of each pair implies the second.
    pub(crate) fn assume(&mut self, implications: impl Iterator<Item = (Lit, Lit)>) {
        self.demanded.drain(..).for_each(|place| self.individuals[place].roll_back());
        self.individuals.shed_above(self.reasoner.rules.thresholds.extension_facts / 4);
        self.assumed.drain().for_each(|(sub, _)| self.is_assumed_of.remove(sub.index()));
        for (sub, sup) in implications {
            self.assumed.entry(sub).or_default().push(sup);
            self.is_assumed_of.insert(sub.index());
        }
        self.agenda.clear();
        self.is_spoilt = false;
    }

    /// All that `root` entails under the assumptions; `None` if it is unsatisfiable.
    pub(crate) fn label(
        &mut self,
        root: NodeId,
        budget: &Budget,
    ) -> Result<Option<&Individual>, NeedsSolver> {
        if std::mem::replace(&mut self.is_spoilt, true) {
            return Err(NeedsSolver);
        }
        let root = self.demand(root)?;
        while let Some(place) = self.agenda.pop() {
            budget.poll(&mut self.visits).map_err(|_| NeedsSolver)?;
            self.visit(place)?;
        }
        self.is_spoilt = false;
        let root = &self.individuals[root];
        Ok((!root.is_empty).then_some(root))
    }

    /// Every name that an answer so far can have rested on.
    pub(crate) fn names_read(&self) -> &NameSet {
        &self.individuals.names
    }

    fn demand(&mut self, node: NodeId) -> Result<Place, NeedsSolver> {
        let place = self.individuals.load(self.reasoner, node)?;
        if !std::mem::replace(&mut self.individuals[place].is_demanded, true) {
            self.demanded.push(place);
            self.schedule(place);
        }
        Ok(place)
    }

    fn schedule(&mut self, place: Place) {
        if !std::mem::replace(&mut self.individuals[place].is_due, true) {
            self.agenda.push(place);
        }
    }

    fn visit(&mut self, place: Place) -> Result<(), NeedsSolver> {
        if !std::mem::replace(&mut self.individuals[place].is_started, true) {
            self.start(place)?;
        }
        let individual = &mut self.individuals[place];
        if !individual.arrivals.is_empty() && !individual.is_empty {
            self.label.clear();
            individual.facts.iter().for_each(|&lit| _ = self.label.put(lit));
            let (next, rules) = (individual.facts.len(), &self.reasoner.rules);
            rules.saturate(&mut Growth { extension: self, place, next, came_closed: false })?;
            self.steps += (self.individuals[place].facts.len() - next) as u64;
        }
        self.individuals[place].is_due = false;
        self.export(place);
        Ok(())
    }

    fn start(&mut self, place: Place) -> Result<(), NeedsSolver> {
        let Individual { facts, arrivals, edges, .. } = &mut self.individuals[place];
        self.steps += 1 + facts.len() as u64 / 8;
        for lit in facts.iter().filter(|lit| self.is_assumed_of.contains(lit.index())) {
            arrivals.extend_from_slice(&self.assumed[lit]);
        }
        (0..edges.len()).try_for_each(|at| self.link(place, self.individuals[place].edges[at]))
    }

    fn link(&mut self, place: Place, edge: Edge) -> Result<(), NeedsSolver> {
        let target = self.demand(edge.target)?;
        self.individuals[target].predecessors.push((edge.role, place));
        let Individual { stored, exported, .. } = self.individuals[target];
        self.propagate_exists(target, stored..exported, edge.role, place);
        Ok(())
    }

    /// Returns whether `lit` came with a node, and so with all that it implies.
    fn gain(&mut self, place: Place, lit: Lit) -> Result<bool, NeedsSolver> {
        if self.label.contains(lit) {
            return Ok(true);
        }
        let Some(node) = self.reasoner.node_standing_for(lit)? else {
            self.label.put(lit);
            self.individuals[place].facts.push(lit);
            return Ok(false);
        };
        let source = self.individuals.load(self.reasoner, node)?;
        // A restriction that holds here already has its successor.
        for at in 0..self.individuals[source].edges.len() {
            let edge = self.individuals[source].edges[at];
            if !self.label.contains(edge.existential) {
                self.link(place, edge)?;
            }
        }
        let [heir, source] = self.individuals.pair(place, source);
        heir.is_empty |= source.is_unsatisfiable;
        heir.facts.extend(source.facts[..source.stored].iter().filter(|&&it| !self.label.put(it)));
        Ok(true)
    }

    fn export(&mut self, place: Place) {
        let individual = &mut self.individuals[place];
        let news = individual.exported..individual.facts.len();
        individual.exported = news.end;
        if !news.is_empty() || individual.is_empty {
            for at in 0..individual.predecessors.len() {
                let (role, predecessor) = self.individuals[place].predecessors[at];
                self.propagate_exists(place, news.clone(), role, predecessor);
            }
        }
    }

    fn propagate_exists(&mut self, from: Place, facts: Range<usize>, role: Role, to: Place) {
        let rules = &self.reasoner.rules;
        if self.individuals[to].is_empty {
            return;
        }
        let mut arrivals = std::mem::take(&mut self.individuals[to].arrivals);
        let source = &self.individuals[from];
        self.steps += facts.len() as u64 / 2;
        for &lit in source.facts[facts].iter().filter(|&&it| rules.duties(it).has(Duties::EXISTS)) {
            let exists_rules = rules.exists_rules(lit).iter();
            arrivals.extend(
                exists_rules.filter(|it| rules.roles.includes(role, it.role)).map(|it| it.lit),
            );
        }
        arrivals.extend(source.is_empty.then_some(Lit::BOTTOM));
        if !arrivals.is_empty() {
            self.schedule(to);
        }
        self.individuals[to].arrivals = arrivals;
    }
}

/// One individual while it takes in its arrivals.
struct Growth<'e, 'a> {
    extension: &'e mut Extension<'a>,
    place: Place,
    next: usize,
    came_closed: bool,
}

impl Saturation for Growth<'_, '_> {
    type Stop = NeedsSolver;

    fn facts(&self) -> &[Lit] {
        &self.extension.individuals[self.place].facts
    }

    #[inline]
    fn contains(&self, lit: Lit) -> bool {
        self.extension.label.contains(lit)
    }

    #[inline]
    fn next_fact(&mut self) -> Result<Option<Lit>, NeedsSolver> {
        let extension = &mut *self.extension;
        while let Individual { facts, arrivals, is_empty: is_empty @ false, .. } =
            &mut extension.individuals[self.place]
        {
            if let Some(&lit) = facts.get(self.next) {
                self.next += 1;
                *is_empty = extension.reasoner.rules.can_clash && extension.label.contains(!lit);
                if extension.is_assumed_of.contains(lit.index()) {
                    arrivals.extend_from_slice(&extension.assumed[&lit]);
                }
                return Ok(Some(lit));
            }
            let Some(lit) = arrivals.pop() else { break };
            self.came_closed = extension.gain(self.place, lit)?;
        }
        Ok(None)
    }

    fn came_closed(&self) -> bool {
        self.came_closed
    }

    fn derive(&mut self, conclusions: &[Lit], _: &[Lit]) -> Result<(), NeedsSolver> {
        self.extension.individuals[self.place].arrivals.extend_from_slice(conclusions);
        Ok(())
    }
}

impl Reasoner {
    /// The node that has all consequences of a name or a left side, where those are more than names.
    fn node_standing_for(&self, lit: Lit) -> Result<Option<NodeId>, NeedsSolver> {
        let rules = &self.rules;
        if rules.is_beyond_el(lit) {
            return Err(NeedsSolver);
        }
        if rules.atoms.as_name(lit).is_none() && !rules.is_trigger(lit) {
            return Ok(None);
        }
        match self.graph.find(&[lit]) {
            None if !rules.implies(lit).is_empty() => Err(NeedsSolver),
            found => Ok(found),
        }
    }
}
