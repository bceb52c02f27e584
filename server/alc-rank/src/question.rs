//! What the ranking is asked, and what it is given to order.

use alc_abduction::RepairingAction;
use alc_logic::{Change, Name, Part, Relation, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

/// The kind of a change that only adds is-a relations.
pub const IS_A: &str = "is-a";

/// A missing relation, with the actions that repair it.
pub struct Question<'a> {
    pub missing: Relation,
    pub actions: &'a [RepairingAction],
    /// Every relation that is marked missing.
    pub marked: &'a FxHashSet<Relation>,
}

impl Question<'_> {
    pub(crate) fn lists(&self, relations: &[Relation]) -> bool {
        self.actions.iter().any(|action| action.relations == relations)
    }
}

/// What is wrong with an ontology.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Complaint {
    Missing(Relation),
    /// A missing relation that cannot just be added.
    Conflict(Relation),
    /// A relation that follows. `None` is `⊤` on the left, and `⊥` on the right.
    Unwanted {
        sub: Option<Name>,
        sup: Option<Name>,
    },
}

impl Complaint {
    pub(crate) fn sides(self) -> (Option<Name>, Option<Name>) {
        match self {
            Self::Missing(it) | Self::Conflict(it) => (Some(it.sub), Some(it.sup)),
            Self::Unwanted { sub, sup } => (sub, sup),
        }
    }
}

/// A change that mends a complaint, with what the reasoner found when it confirmed that.
#[derive(Clone, Debug, Default)]
pub struct Proposal {
    pub kind: &'static str,
    pub change: Change,
    /// The score by which the search for other fixes chose to confirm it.
    pub promise: f32,
    /// Whether a fact speaks for it, beside that it mends.
    pub has_grounds: bool,
    /// How many is-a relations newly follow, and no longer do.
    pub gained: usize,
    pub lost: usize,
    /// Whether it makes two concepts equivalent.
    pub merges: bool,
    /// How many other open complaints it mends, alone or as a part of their best repair.
    pub also_mends: usize,
    /// How many empty concepts are satisfiable without the one part that it changes.
    pub frees: usize,
    /// The parts that it changes, against an unwanted relation.
    pub takes_back: Vec<Part>,
}

impl Proposal {
    pub fn adding(relations: &[Relation], terms: &Terms) -> Self {
        let add = relations.iter().map(|relation| relation.axiom(terms)).collect();
        Self { kind: IS_A, change: Change { add, remove: Vec::new() }, ..Self::default() }
    }
}

/// The log-probability of each is-a relation that was weighed as a repair of one missing relation.
#[derive(Clone, Debug, Default)]
pub struct Odds {
    pub(crate) relations: FxHashMap<Relation, f32>,
    /// That the fix is none of them.
    pub(crate) none: f32,
}

impl Odds {
    pub(crate) const LOWEST: f32 = -12.0;
    /// Of any relation where none was weighed, as in a conflict.
    const UNKNOWN: f32 = -3.0;

    /// The probability of the likeliest.
    pub(crate) fn best(&self) -> f32 {
        self.relations.values().copied().fold(Self::LOWEST, f32::max).exp()
    }

    pub(crate) fn of(&self, relation: Relation) -> f32 {
        let absent = if self.relations.is_empty() { Self::UNKNOWN } else { Self::LOWEST };
        self.relations.get(&relation).copied().unwrap_or(absent)
    }
}
