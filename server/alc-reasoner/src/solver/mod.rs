//! One procedure for saturation and tableau: it builds a graph of nodes, each a model of its key.
//!
//! Nodes are shared by key and solve themselves ([`visit`]); this module schedules them. A node
//! whose successor changes looks again, until nothing changes, so cycles need no blocking, and no
//! recursion follows the input. On Horn input no choice is ever made, and this is consequence-based
//! saturation; elsewhere it is a tableau with backjumping and global caching.

mod label;
mod open;
mod sufficiency;
mod visit;

use fixedbitset::FixedBitSet;
use rustc_hash::{FxHashMap, FxHashSet};

use self::label::Label;
use self::open::{Open, Stage};
use self::visit::{Outcome, Visit};
use crate::graph::{Detour, Graph, NodeId, State, Trust, View};
use crate::rules::{Lit, Lits, Marks, Rules};
use crate::{Budget, Exhausted};

const STEPS_BETWEEN_POLLS: u64 = 2048;

/// Further rules `P ⟹ N`, which hold in the solver's layer only.
#[derive(Debug, Default)]
pub(crate) struct Overlay {
    pub(crate) implies: FxHashMap<Lit, Lits>,
    /// The lower nodes that these rules may change.
    pub(crate) stale: FixedBitSet,
}

/// What a solver keeps between questions: its layer of nodes, and scratch space.
#[derive(Debug, Default)]
pub(crate) struct Workspace {
    pub(crate) layer: Graph,
    pub(crate) overlay: Overlay,
    label: Label,
    parked: Label,
    /// By node of the layer, its place in `open`.
    slots: Vec<u32>,
    open: Vec<Open>,
    free_slots: Vec<u32>,
    /// The nodes opened for the present question.
    opened: Vec<NodeId>,
    agenda: Vec<NodeId>,
    /// The literals that an edge to a saturated node has made true in the present scan.
    witnessed: Marks,
    incoming: Vec<Lit>,
    pub(crate) steps: u64,
    next_poll: u64,
    open_bytes: usize,
    /// How often the keys have grown too many.
    surrenders: u32,
    /// Whether its nodes are to stay, and so must tell what they rest on.
    pub(crate) keeps_detours: bool,
}

impl Workspace {
    pub(crate) fn new(rules: &Rules, lower: &Graph) -> Self {
        Self {
            layer: Graph::layer_on(lower),
            label: Label::new(rules),
            witnessed: Marks::new(rules.atoms.lit_count()),
            next_poll: STEPS_BETWEEN_POLLS,
            ..Self::default()
        }
    }

    /// Rolls back to the lower graph alone.
    pub(crate) fn clear(&mut self) {
        self.layer.clear();
        self.slots.clear();
        self.label.forget_bases(self.layer.first());
        self.parked.forget_bases(self.layer.first());
        self.overlay.implies.clear();
        self.overlay.stale = FixedBitSet::new();
    }

    /// Rolls back, to work on a lower graph that has grown.
    pub(crate) fn move_onto(&mut self, lower: &Graph) {
        self.clear();
        self.layer.move_onto(lower);
    }

    fn open(&mut self, id: NodeId) -> &mut Open {
        &mut self.open[self.slots[id.index() - self.layer.first()] as usize]
    }
}

pub(crate) struct Solver<'a> {
    pub(crate) rules: &'a Rules,
    pub(crate) lower: &'a Graph,
    pub(crate) work: &'a mut Workspace,
    pub(crate) budget: &'a Budget,
    /// How many more failed choices, and successors of choices, the caller will wait for.
    pub(crate) patience: usize,
}

impl<'a> Solver<'a> {
    pub(crate) fn new(
        rules: &'a Rules,
        lower: &'a Graph,
        work: &'a mut Workspace,
        budget: &'a Budget,
    ) -> Self {
        Self { rules, lower, work, budget, patience: usize::MAX }
    }

    #[inline]
    pub(crate) fn view(&self) -> View<'_> {
        View { lower: self.lower, layer: &self.work.layer }
    }

    /// A model of all of `key`, or `None` if it is unsatisfiable.
    pub(crate) fn solve(&mut self, key: &[Lit]) -> Result<Option<NodeId>, Exhausted> {
        let root = match self.find(key) {
            _ if self.rules.is_cut_short => return Err(Exhausted),
            Some(known) => known,
            None => loop {
                let root = self.open(key);
                self.schedule(root);
                let outcome = self.work_off_agenda();
                self.close_remaining(outcome.is_ok());
                self.review_from(root);
                outcome?;
                // It stays open only if the solver surrendered while it waited for its base.
                if self.state(root) != State::Open {
                    break root;
                }
            },
        };
        Ok((self.state(root) != State::Unsatisfiable).then_some(root))
    }

    /// A model of `sub` outside the name `sup`, or `None` if `sub ⊑ sup` is entailed.
    pub(crate) fn refute(&mut self, sub: Lit, sup: Lit) -> Result<Option<NodeId>, Exhausted> {
        let Some(node) = self.solve(&[sub])? else { return Ok(None) };
        if self.view().entails(node, sup) {
            Ok(None)
        } else if self.view().contents(node).facts.chosen().contains(&sup) {
            self.solve(&[sub, !sup])
        } else {
            Ok(Some(node))
        }
    }

    /// The names that subsume `sub` although its model holds them only after a choice. `None` if
    /// one of the models that rule out the others is doubtful.
    pub(crate) fn subsumers_by_cases(
        &mut self,
        sub: Lit,
        model: NodeId,
    ) -> Result<Option<Vec<Lit>>, Exhausted> {
        if self.is_doubtful(model) {
            return Ok(None);
        }
        let chosen = self.view().contents(model).facts.chosen();
        let is_name = |&lit: &Lit| self.rules.atoms.as_name(lit).is_some();
        let mut possible: Vec<_> = chosen.iter().copied().filter(is_name).collect();
        let mut certain = Vec::new();
        while let Some(sup) = possible.pop() {
            let other = self.solve(&[sub, !sup])?;
            let witness = self.find(&[sub, !sup]).filter(|_| self.work.keeps_detours);
            self.work.layer.detours.extend(witness.map(|it| (model, Detour::Node(it))));
            match other {
                None => certain.push(sup),
                Some(other) if self.is_doubtful(other) => return Ok(None),
                Some(other) => {
                    let view = self.view();
                    let beyond_model = view.lineage(other).take_while(|&id| id != model);
                    let label: FxHashSet<_> =
                        beyond_model.flat_map(|id| view.contents(id).facts.all).collect();
                    possible.retain(|lit| label.contains(lit));
                }
            }
        }
        Ok(Some(certain))
    }

    pub(crate) fn is_doubtful(&self, model: NodeId) -> bool {
        self.view().node(model).is_doubtful()
    }

    #[inline]
    fn state(&self, id: NodeId) -> State {
        self.view().node(id).state
    }

    #[inline]
    fn find(&self, key: &[Lit]) -> Option<NodeId> {
        let is_current = |id: &NodeId| !self.work.overlay.stale.contains(id.index());
        self.lower.find(key).filter(is_current).or_else(|| self.work.layer.find(key))
    }

    fn open(&mut self, key: &[Lit]) -> NodeId {
        let work = &mut *self.work;
        let slot = work.free_slots.pop().unwrap_or_else(|| {
            work.open.push(Open::default());
            work.open.len() as u32 - 1
        });
        work.open[slot as usize].reset(key);
        work.slots.push(slot);
        let id = work.layer.open(key);
        work.opened.push(id);
        id
    }

    /// The node for `key`, and whether it has yet to be looked at.
    #[inline]
    fn demand(&mut self, key: &[Lit]) -> (NodeId, bool) {
        match self.find(key) {
            Some(id) => {
                (id, self.state(id) == State::Open && self.work.open(id).stage == Stage::New)
            }
            None => (self.open(key), true),
        }
    }

    /// Puts a node on top of the agenda. An entry further down is skipped when its turn comes.
    fn schedule(&mut self, id: NodeId) {
        self.work.open(id).due = true;
        self.work.agenda.push(id);
    }

    /// Visits `id` again after the nodes that it `awaits`.
    fn suspend(&mut self, id: NodeId, awaits: &[NodeId]) {
        self.schedule(id);
        awaits.iter().for_each(|&other| self.schedule(other));
    }

    #[inline]
    fn spend(&mut self, steps: usize) -> Result<(), Exhausted> {
        self.work.steps += steps as u64;
        if self.work.steps < self.work.next_poll {
            return Ok(());
        }
        self.work.next_poll = self.work.steps + STEPS_BETWEEN_POLLS;
        let open = self.work.open.len() * size_of::<Open>() + self.work.open_bytes;
        if self.work.layer.bytes() + open > self.rules.thresholds.solver_bytes {
            Err(Exhausted)
        } else {
            self.budget.check()
        }
    }

    fn spend_patience(&mut self) -> Result<(), Exhausted> {
        self.patience = self.patience.checked_sub(1).ok_or(Exhausted)?;
        Ok(())
    }

    fn work_off_agenda(&mut self) -> Result<(), Exhausted> {
        while let Some(id) = self.work.agenda.pop() {
            if self.state(id) != State::Open || !std::mem::take(&mut self.work.open(id).due) {
                continue;
            }
            self.spend(8)?;
            if self.work.open(id).stage != Stage::Started && !self.choose_base(id) {
                continue;
            }
            let (outcome, changed) = Visit::run(self, id)?;
            if changed {
                self.notify_readers(id);
            }
            match outcome {
                Outcome::Unsatisfiable => self.close(id, false),
                Outcome::Awaits(successors) => self.suspend(id, &successors),
                Outcome::Complete { is_final: true } => self.close(id, true),
                Outcome::Complete { is_final: false } => {}
            }
            if self.rules.returns.is_some() && self.work.opened.len() > self.most_nodes() {
                self.surrender();
            }
        }
        Ok(())
    }

    /// Where the keys have been too many once, they are likely to be so again.
    fn most_nodes(&self) -> usize {
        let usual = self.rules.thresholds.mirrored_nodes;
        let first = usual * (1 + self.rules.atoms.lit_count() / 16_384);
        (first >> (2 * self.work.surrenders).min(31)).max(usual / 128)
    }

    /// Finishes the started nodes as doubtful, with what they are known to entail by now.
    fn surrender(&mut self) {
        self.work.surrenders += 1;
        self.work.agenda.clear();
        for at in 0..self.work.opened.len() {
            let id = self.work.opened[at];
            if self.state(id) == State::Open && self.work.open(id).stage == Stage::Started {
                let node = self.work.open(id);
                (node.searched, node.inherits_edges) = (true, false);
                node.edges.clear();
                self.close(id, true);
                self.work.layer.set_trust(id, Trust::Doubtful);
            }
        }
    }

    fn notify_readers(&mut self, id: NodeId) {
        // A reader signs up again each time it reads.
        while let Some(reader) = self.work.open(id).readers.pop() {
            if self.state(reader) == State::Open && !self.work.open(reader).due {
                self.schedule(reader);
            }
        }
    }

    /// Takes the largest finished node that the key implies as its base. Returns false if it must
    /// first wait for such nodes.
    fn choose_base(&mut self, id: NodeId) -> bool {
        let parents = self.told_parents(id);
        if self.work.open(id).stage == Stage::New {
            self.work.open(id).stage = Stage::AwaitingBase;
            let demanded = parents.iter().map(|&parent| self.demand(&[parent]));
            let awaits: smallvec::SmallVec<[_; 4]> =
                demanded.filter(|d| d.1).map(|d| d.0).collect();
            if !awaits.is_empty() {
                self.suspend(id, &awaits);
                return false;
            }
        }
        let mut best = None;
        for parent in parents {
            let usable = self.find(&[parent]).and_then(|parent| match self.state(parent) {
                State::Open => self.work.open(parent).base,
                State::Unsatisfiable => None,
                State::Saturated | State::Searched => Some(parent),
            });
            best = best.max(usable.map(|base| (self.view().node(base).size, base)));
        }
        self.work.open(id).base = best.map(|(_, base)| base);
        true
    }

    fn told_parents(&mut self, id: NodeId) -> Lits {
        let rules = self.rules;
        let mut parents: Lits = match self.work.open(id).key[..] {
            [only] => {
                let implied = rules.implies(only).iter().copied();
                implied
                    .filter(|&lit| rules.atoms.as_name(lit).is_some())
                    .take(rules.thresholds.base_candidates)
                    .collect()
            }
            ref several => several.iter().copied().take(1).collect(),
        };
        // Under an overlay each parent may cost a node, and the lower graph knows the best one.
        if parents.len() > 1 && !self.work.overlay.implies.is_empty() {
            let size = |&lit: &Lit| self.lower.find(&[lit]).map(|id| self.lower.node(id).size);
            parents = parents.into_iter().max_by_key(size).into_iter().collect();
        }
        parents
    }

    fn close(&mut self, id: NodeId, satisfiable: bool) {
        let slot = self.work.slots[id.index() - self.work.layer.first()];
        let base = self.work.open[slot as usize].base.map(|base| (base, *self.view().node(base)));
        let Workspace { open, layer, keeps_detours, .. } = &mut *self.work;
        let node = &mut open[slot as usize];
        if *keeps_detours && (node.searched || !satisfiable) {
            if satisfiable {
                let kept: FxHashSet<_> =
                    node.edges.iter().map(|it| Detour::Node(it.target)).collect();
                node.detours.retain(|it| !kept.contains(it));
            } else {
                let names = node
                    .facts
                    .iter()
                    .chain(&node.key)
                    .filter(|&&it| self.rules.atoms.as_name(it).is_some());
                node.detours
                    .extend(names.map(|&it| Detour::Name(it)).chain(node.base.map(Detour::Node)));
            }
            node.detours.sort_unstable();
            node.detours.dedup();
            layer.detours.extend(node.detours.iter().map(|&detour| (id, detour)));
        }
        if satisfiable {
            let state = if node.searched { State::Searched } else { State::Saturated };
            layer.finish(id, state, base, node.inherits_edges, &node.contents());
            if !self.rules.is_one_way() {
                layer.set_trust(
                    id,
                    sufficiency::by_label(self.rules, base.map(|it| it.1.trust), &node.facts),
                );
            }
        } else {
            layer.refute(id);
        }
        self.release(id);
    }

    fn release(&mut self, id: NodeId) {
        self.work.open_bytes -= self.work.open(id).bytes();
        self.work.free_slots.push(self.work.slots[id.index() - self.work.layer.first()]);
    }

    /// With the agenda empty, the nodes on cycles agree with each other, and are models together.
    fn close_remaining(&mut self, agenda_is_done: bool) {
        while let Some(id) = self.work.opened.pop() {
            if self.state(id) != State::Open {
                continue;
            }
            // A node that is still new was only asked for by a choice that has since failed.
            if agenda_is_done && self.work.open(id).stage == Stage::Started {
                self.work.layer.mark_cyclic(id);
                self.close(id, true);
            } else {
                let key = std::mem::take(&mut self.work.open(id).key);
                self.work.layer.abandon(&key);
                self.release(id);
            }
        }
        self.work.agenda.clear();
    }
}
