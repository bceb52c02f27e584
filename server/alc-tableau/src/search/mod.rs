//! The search for a complete graph without a clash.
//!
//! Each change queues the work that it causes. A task stays at the head of its queue until it needs
//! nothing more, so that it is looked at again after a choice, and after that choice has failed.

mod blocking;
mod choose;
mod count;
mod imitate;
mod keys;
mod merge;
mod propagate;
mod successors;
mod values;

use std::ops::Deref;
use std::sync::Arc;

use alc_logic::{Budget, Exhausted, Grouped, Name};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

pub(crate) use self::blocking::{Blocking, Status};
use self::choose::Choice;
use self::imitate::Precedents;
use crate::graph::{Graph, NodeId};
use crate::known::Known;
use crate::reasons::{Level, Reason, Reasons};
use crate::rules::{Lit, Rules};

/// Beyond about half a gigabyte, a question is left undecided.
const MOST_CHANGES: usize = 8_000_000;
const MOST_NODES: usize = 600_000;
/// What assumptions may add to a model, in changes. It keeps each thread below about 60 MiB.
const MOST_ASSUMED_CHANGES: usize = 500_000;
/// After so many clashes the search starts anew, and then after ever more.
const FIRST_RESTART: u64 = 100;

/// In the order in which they are done.
#[derive(Clone, Copy)]
enum Task {
    Fact,
    Values,
    AtMost,
    Or,
    AtLeast,
    Imitate,
    Expand,
    Key,
    /// A choice of the element that is asked about. It waits until all else is done, so that what
    /// one choice leads to is known before the next, and a failure undoes little. Every other restart
    /// takes it before all other choices, since those may have no bearing on a proof.
    OwnOr,
}

/// Those that come before blocking.
const TASKS: [Task; 8] = [
    Task::Fact,
    Task::Values,
    Task::AtMost,
    Task::Or,
    Task::AtLeast,
    Task::Imitate,
    Task::Expand,
    Task::Key,
];
const QUEUES: usize = TASKS.len() + 1;

#[derive(Default)]
struct Queue {
    items: Vec<(NodeId, Lit)>,
    done: usize,
}

/// Why a rule could not be applied.
enum Stop {
    Clash(Reason),
    Exhausted,
}

impl From<Exhausted> for Stop {
    fn from(_: Exhausted) -> Self {
        Self::Exhausted
    }
}

type Step<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Done,
    /// The task is to be looked at again.
    Again,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Model,
    NoModel,
    /// There is none with the choices that were to be kept.
    NeedsOtherChoices,
    /// It has met an individual, and those were not given the assumptions.
    NeedsIndividuals,
}

/// A state to return to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    age: usize,
    reasons: usize,
    level: Level,
    queues: [(u32, u32); QUEUES],
    pub(crate) nodes: usize,
    pub(crate) precedents: usize,
}

/// One search's hold on the rules. Threads that cloned the same `Arc` at each edge would contend for it.
pub(crate) struct Lent(pub(crate) Arc<Rules>);

impl Deref for Lent {
    type Target = Rules;

    #[inline]
    fn deref(&self) -> &Rules {
        &self.0
    }
}

pub(crate) struct Search {
    pub(crate) rules: Arc<Lent>,
    pub(crate) graph: Graph,
    pub(crate) blocking: Blocking,
    pub(crate) precedents: Precedents,
    reasons: Reasons,
    queues: [Queue; QUEUES],
    choices: Vec<Choice>,
    /// By literal, the step at which choosing it last failed.
    failed_at: Vec<u64>,
    /// The step at which the question was asked.
    asked_at: u64,
    /// By the fingerprint of a label, how many values it allows.
    value_counts: FxHashMap<u128, u64>,
    /// Further rules `P ⟹ N`, sorted.
    assuming: Vec<(Lit, Lit)>,
    is_assumed_of: FixedBitSet,
    /// Whether the individuals have yet to obey them.
    spares_individuals: bool,
    pub(crate) has_met_individual: bool,
    /// How many changes a model of the individuals has taken.
    pub(crate) base_age: usize,
    /// A measure of all work so far.
    pub(crate) steps: u64,
    /// The element that the question is about.
    pub(crate) asked: Option<NodeId>,
    /// By literal, whether a label has had it in a branch that has been left.
    undone: FixedBitSet,
    /// One that arose before the search could start.
    clash: Option<Reason>,
}

impl Search {
    pub(crate) fn new(rules: Arc<Rules>) -> Self {
        Self {
            failed_at: vec![0; rules.lit_count()],
            asked_at: 0,
            undone: FixedBitSet::with_capacity(rules.lit_count()),
            is_assumed_of: FixedBitSet::with_capacity(rules.lit_count()),
            rules: Arc::new(Lent(rules)),
            value_counts: FxHashMap::default(),
            graph: Graph::default(),
            blocking: Blocking::default(),
            precedents: Precedents::default(),
            reasons: Reasons::default(),
            queues: Default::default(),
            choices: Vec::new(),
            assuming: Vec::new(),
            spares_individuals: false,
            has_met_individual: false,
            base_age: 0,
            steps: 0,
            asked: None,
            clash: None,
        }
    }

    pub(crate) fn add_individuals(&mut self) {
        let rules = Arc::clone(&self.rules);
        let step = rules.nominals.iter().try_for_each(|&lit| self.nominal(lit).map(drop));
        self.note(step);
    }

    /// Adds a root that is all of `lits`, and the rules of `assuming`. The `holders` are those that
    /// [`Self::holders`] gives now; with `None`, they are spared.
    pub(crate) fn ask(
        &mut self,
        assuming: &[(Lit, Lit)],
        lits: &[Lit],
        holders: Option<&Grouped<NodeId>>,
    ) {
        (self.spares_individuals, self.has_met_individual) = (holders.is_none(), false);
        self.assuming.drain(..).for_each(|(sub, _)| self.is_assumed_of.remove(sub.index()));
        self.assuming.extend(assuming);
        self.assuming.sort_unstable();
        self.is_assumed_of.extend(assuming.iter().map(|(sub, _)| sub.index()));
        self.precedents.misleading.clear();
        self.undone.clear();
        self.asked_at = self.steps;
        let step = self.add_question(lits, holders.unwrap_or(&Grouped::default()));
        self.note(step);
    }

    /// Whether what a finished search has added since `start` is a model without the earlier nodes.
    pub(crate) fn stands_apart(&self, start: &Mark) -> bool {
        let leans_back = |node| matches!(self.blocking.status(node), Status::BlockedBy(it) if it.index() < start.nodes);
        !self.has_met_individual && !self.graph.live(start.nodes).any(leans_back)
    }

    /// By the literal of a name, the live nodes that have it.
    pub(crate) fn holders(&self) -> Grouped<NodeId> {
        let facts = self.queues[Task::Fact as usize].items.iter();
        let named = facts
            .filter(|&&(node, lit)| self.rules.name(lit).is_some() && self.graph[node].is_live());
        Grouped::new(self.rules.lit_count(), named.map(|&(node, lit)| (lit.index(), node)))
    }

    fn note(&mut self, step: Step) {
        if let Err(Stop::Clash(reason)) = step {
            self.clash.get_or_insert(reason);
        }
    }

    /// Leaves the choices before `kept` alone. After [`Exhausted`], it can be called again to go on.
    pub(crate) fn run(
        &mut self,
        kept: &Mark,
        known: Option<&Known>,
        budget: &Budget,
    ) -> Result<Outcome, Exhausted> {
        let rules = Arc::clone(&self.rules);
        let most_changes = match self.assuming[..] {
            [] => MOST_CHANGES,
            _ => MOST_CHANGES.min(MOST_ASSUMED_CHANGES + 2 * self.base_age),
        };
        let (mut steps, mut clashes, mut patience) = (0, 0u64, FIRST_RESTART);
        let mut is_own_first = false;
        loop {
            budget.poll(&mut steps)?;
            if self.graph.age().max(self.reasons.len() / 2) > most_changes
                || self.graph.len() > MOST_NODES
            {
                return Err(Exhausted);
            }
            if self.spares_individuals && self.has_met_individual {
                return Ok(Outcome::NeedsIndividuals);
            }
            let step = match self.clash.take() {
                Some(Reason::NONE) => return Ok(Outcome::NoModel),
                Some(clash) if self.reasons.latest(clash) <= kept.level => {
                    return Ok(Outcome::NeedsOtherChoices);
                }
                // The choices that have failed since are now made otherwise.
                Some(_) if clashes == patience => {
                    (clashes, patience) = (0, patience + patience / 2);
                    is_own_first = !is_own_first;
                    let first = self.choices[kept.level as usize].before;
                    self.undo(&first);
                    Ok(())
                }
                Some(clash) => {
                    clashes += 1;
                    self.backjump(clash)
                }
                None => match self.next_task(is_own_first) {
                    Some((task, item)) => self.work(&rules, task, item, known, budget),
                    None if self.queue_unblocked(known.map(|it| (it, kept.nodes))) => Ok(()),
                    None => match self.peek(Task::OwnOr) {
                        Some(item) => self.work(&rules, Task::OwnOr, item, known, budget),
                        None => return Ok(Outcome::Model),
                    },
                },
            };
            if let Err(Stop::Exhausted) = step {
                return Err(Exhausted);
            }
            self.note(step);
        }
    }

    fn work(
        &mut self,
        rules: &Rules,
        task: Task,
        (node, lit): (NodeId, Lit),
        known: Option<&Known>,
        budget: &Budget,
    ) -> Step {
        let progress = match task {
            Task::Fact => return self.propagate_some(rules),
            _ if !self.graph[node].is_live() => Progress::Done,
            Task::Values => return self.check_values(budget),
            Task::AtMost => self.count(node, lit)?,
            Task::Or | Task::OwnOr => self.choose_disjunct(node, lit)?,
            Task::AtLeast => self.add_successor(node, lit).map(|()| Progress::Done)?,
            Task::Imitate => self.imitate(node, known).map(|_| Progress::Done)?,
            Task::Expand => self.expand(node, known)?,
            Task::Key => self.apply_keys(rules, node)?,
        };
        self.queues[task as usize].done += usize::from(progress == Progress::Done);
        Ok(())
    }

    #[inline]
    fn next_task(&self, is_own_first: bool) -> Option<(Task, (NodeId, Lit))> {
        let due = |task| Some((task, self.peek(task)?));
        let next = TASKS.into_iter().find_map(due)?;
        let gives_way = is_own_first && next.0 as usize >= Task::Or as usize;
        gives_way.then(|| due(Task::OwnOr)).flatten().or(Some(next))
    }

    fn peek(&self, task: Task) -> Option<(NodeId, Lit)> {
        let queue = &self.queues[task as usize];
        queue.items.get(queue.done).copied()
    }

    #[inline]
    fn queue(&mut self, task: Task, node: NodeId, lit: Lit) {
        self.steps += 1;
        self.queues[task as usize].items.push((node, lit));
    }

    fn level(&self) -> Level {
        self.choices.len() as Level
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark {
            age: self.graph.age(),
            reasons: self.reasons.len(),
            level: self.level(),
            queues: self.queues.each_ref().map(|it| (it.items.len() as u32, it.done as u32)),
            nodes: self.graph.len(),
            precedents: self.precedents.all.len(),
        }
    }

    /// Since the question was asked.
    pub(crate) fn undone_names(&self) -> impl Iterator<Item = Name> {
        self.undone.ones().filter_map(|it| self.rules.name(Lit::from_index(it)))
    }

    /// Leaves a branch.
    fn undo(&mut self, mark: &Mark) {
        let mut undone = std::mem::take(&mut self.undone);
        self.lits_since(mark).for_each(|lit| undone.insert(lit.index()));
        self.undone = undone;
        self.roll_back(mark);
    }

    pub(crate) fn roll_back(&mut self, mark: &Mark) {
        self.graph.roll_back(mark.age, mark.nodes);
        self.precedents.truncate(mark.precedents);
        self.reasons.truncate(mark.reasons.max(1));
        self.choices.truncate(mark.level as usize);
        self.clash = None;
        for (queue, (len, done)) in self.queues.iter_mut().zip(mark.queues) {
            queue.items.truncate(len as usize);
            queue.done = done as usize;
        }
    }

    /// The literals that any label has gained since `mark`.
    pub(crate) fn lits_since(&self, mark: &Mark) -> impl Iterator<Item = Lit> + '_ {
        let (first, _) = mark.queues[Task::Fact as usize];
        self.queues[Task::Fact as usize].items[first as usize..].iter().map(|&(_, lit)| lit)
    }
}
