//! The state of a node that the solver is still working on.

use smallvec::SmallVec;

use crate::graph::{Contents, Detour, Edge, NodeId, Split};
use crate::rules::{Across, Lit, Lits};

/// The choices that a fact rests on, as ascending positions in [`Open::choices`].
#[derive(Clone, Debug, Default)]
pub(super) struct DependencySet(SmallVec<[u32; 4]>);

impl DependencySet {
    pub(super) fn choice(level: usize) -> Self {
        Self(SmallVec::from_slice(&[level as u32]))
    }

    #[inline]
    pub(super) fn join(&mut self, other: &Self) {
        for &level in &other.0 {
            if let Err(place) = self.0.binary_search(&level) {
                self.0.insert(place, level);
            }
        }
    }

    pub(super) fn pop_latest(&mut self) -> Option<usize> {
        self.0.pop().map(|level| level as usize)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Stage {
    #[default]
    New,
    /// It waits for the nodes of its told parents, to take one as its base.
    AwaitingBase,
    Started,
}

/// How far an edge has been read. Under saturation a node's exports only grow at the end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reading {
    /// A place in [`Open::edges`].
    pub(super) edge: usize,
    /// How many of the target's own exports have been read, after all of its base's.
    pub(super) exports: Option<usize>,
}

/// Where a scan first met a successor that was not finished. Up to there it would go the same way again.
#[derive(Clone, Copy, Debug)]
pub(super) struct Bookmark {
    pub(super) existentials: usize,
    pub(super) universals: usize,
    pub(super) edges: usize,
    pub(super) witnessed: usize,
    pub(super) offered: usize,
}

#[derive(Debug, Default)]
pub(super) struct Open {
    pub(super) key: Lits,
    pub(super) stage: Stage,
    /// Whether it is on the agenda.
    pub(super) due: bool,
    pub(super) base: Option<NodeId>,
    pub(super) searched: bool,
    pub(super) inherits_edges: bool,
    pub(super) facts: Vec<Lit>,
    /// Where in `facts` each choice stands.
    pub(super) choices: Vec<usize>,
    /// For each fact from the first choice on.
    pub(super) dependencies: Vec<DependencySet>,
    pub(super) exports: Vec<Across>,
    pub(super) entailed_exports: usize,
    pub(super) edges: Vec<Edge>,
    /// While it is not searched: how many existentials and universals the `edges` account for.
    pub(super) scanned: Option<(usize, usize)>,
    pub(super) bookmark: Option<Bookmark>,
    /// What the last scan has found to need no successor.
    pub(super) witnessed: Vec<Lit>,
    /// What the successors of that scan export only by their own choice.
    pub(super) offered: Vec<Lit>,
    /// The edges whose targets were open when last read.
    pub(super) unsettled: Vec<Reading>,
    /// The open nodes that have read this one, and must look again if it changes.
    pub(super) readers: Vec<NodeId>,
    /// With the targets of its present edges, and with repeats.
    pub(super) detours: Vec<Detour>,
}

impl Open {
    /// Makes this a new node for `key`, keeping the allocations.
    pub(super) fn reset(&mut self, key: &[Lit]) {
        self.key = key.into();
        (self.stage, self.due, self.base) = (Stage::New, false, None);
        (self.searched, self.inherits_edges, self.entailed_exports) = (false, false, 0);
        self.facts.clear();
        self.choices.clear();
        self.dependencies.clear();
        self.exports.clear();
        self.edges.clear();
        self.readers.clear();
        self.detours.clear();
        self.unsettled.clear();
        (self.scanned, self.bookmark) = (None, None);
    }

    /// Keeps a long search from filling the memory with the same few.
    pub(super) fn compact_detours(&mut self) {
        if self.detours.len() > 1024.max(self.detours.capacity() / 4 * 3) {
            self.detours.sort_unstable();
            self.detours.dedup();
            self.detours.reserve(self.detours.len());
        }
    }

    /// Roughly what its label takes.
    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.facts[..])
            + size_of_val(&self.dependencies[..])
            + size_of_val(&self.exports[..])
    }

    pub(super) fn contents(&self) -> Contents<'_> {
        let entailed = self.choices.first().copied().unwrap_or(self.facts.len());
        Contents {
            facts: Split { all: &self.facts, entailed },
            exports: Split { all: &self.exports, entailed: self.entailed_exports },
            edges: &self.edges,
        }
    }
}
