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

use std::sync::Arc;

use alc_logic::{Budget, Exhausted};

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
    Expand,
    Key,
}

const TASKS: [Task; 7] =
    [Task::Fact, Task::Values, Task::AtMost, Task::Or, Task::AtLeast, Task::Expand, Task::Key];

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
}

/// A state to return to.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mark {
    age: usize,
    reasons: usize,
    level: Level,
    queues: [(u32, u32); TASKS.len()],
    pub(crate) nodes: usize,
    pub(crate) precedents: usize,
}

pub(crate) struct Search {
    pub(crate) rules: Arc<Rules>,
    pub(crate) graph: Graph,
    pub(crate) blocking: Blocking,
    pub(crate) precedents: Precedents,
    reasons: Reasons,
    queues: [Queue; TASKS.len()],
    choices: Vec<Choice>,
    /// By literal, how often choosing it has failed.
    failures: Vec<u32>,
    /// Further rules `P ⟹ N`.
    assuming: Vec<(Lit, Lit)>,
    /// The element that the question is about.
    pub(crate) asked: Option<NodeId>,
    /// One that arose before the search could start.
    clash: Option<Reason>,
}

impl Search {
    pub(crate) fn new(rules: Arc<Rules>) -> Self {
        Self {
            failures: vec![0; rules.lit_count()],
            rules,
            graph: Graph::default(),
            blocking: Blocking::default(),
            precedents: Precedents::default(),
            reasons: Reasons::default(),
            queues: Default::default(),
            choices: Vec::new(),
            assuming: Vec::new(),
            asked: None,
            clash: None,
        }
    }

    pub(crate) fn add_individuals(&mut self) {
        let rules = Arc::clone(&self.rules);
        let step = rules.nominals.iter().try_for_each(|&lit| self.nominal(lit).map(drop));
        self.note(step);
    }

    /// Adds a root that is all of `lits`, and the rules of `assuming`.
    pub(crate) fn ask(&mut self, assuming: &[(Lit, Lit)], lits: &[Lit]) {
        self.assuming = assuming.to_vec();
        self.precedents.misleading.clear();
        let step = self.add_question(lits);
        self.note(step);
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
        let (mut steps, mut clashes, mut patience) = (0, 0u64, FIRST_RESTART);
        loop {
            budget.poll(&mut steps)?;
            if self.graph.age().max(self.reasons.len() / 2) > MOST_CHANGES
                || self.graph.len() > MOST_NODES
            {
                return Err(Exhausted);
            }
            let step = match self.clash.take() {
                Some(Reason::NONE) => return Ok(Outcome::NoModel),
                Some(clash) if self.reasons.latest(clash) <= kept.level => {
                    return Ok(Outcome::NeedsOtherChoices);
                }
                // The choices that have failed since are now made otherwise.
                Some(_) if clashes == patience => {
                    (clashes, patience) = (0, patience + patience / 2);
                    let first = self.choices[kept.level as usize].before;
                    self.roll_back(&first);
                    Ok(())
                }
                Some(clash) => {
                    clashes += 1;
                    self.backjump(clash)
                }
                None => match TASKS.into_iter().find_map(|task| Some((task, self.peek(task)?))) {
                    Some((task, item)) => self.work(&rules, task, item, known, budget),
                    None if self.queue_unblocked(known.map(|it| (it, kept.nodes))) => Ok(()),
                    None => return Ok(Outcome::Model),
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
            _ if !self.graph[node].is_live() => Progress::Done,
            Task::Fact => self.propagate(rules, node, lit).map(|()| Progress::Done)?,
            Task::Values => return self.check_values(budget),
            Task::AtMost => self.count(node, lit)?,
            Task::Or => self.choose_disjunct(node, lit)?,
            Task::AtLeast => self.add_successor(node, lit).map(|()| Progress::Done)?,
            Task::Expand => self.expand(node, known)?,
            Task::Key => self.apply_keys(rules, node)?,
        };
        self.queues[task as usize].done += usize::from(progress == Progress::Done);
        Ok(())
    }

    fn peek(&self, task: Task) -> Option<(NodeId, Lit)> {
        let queue = &self.queues[task as usize];
        queue.items.get(queue.done).copied()
    }

    #[inline]
    fn queue(&mut self, task: Task, node: NodeId, lit: Lit) {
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

    pub(crate) fn roll_back(&mut self, mark: &Mark) {
        self.graph.roll_back(mark.age);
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
