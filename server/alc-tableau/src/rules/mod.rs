//! The axioms, compiled to rules over literals.
//!
//! A literal is a concept, a helper, or the complement of either. Absorption leaves four kinds of
//! rules, each of which starts from what a label *has*:
//!
//! ```text
//! implies    A(x)            ⟹  B(x)
//! pairs      A(x), B(x)      ⟹  C(x)
//! across     A(x), r(x, y)   ⟹  B(y)
//! ranges           r(x, y)   ⟹  B(y)
//! ```
//!
//! What is left of a literal's meaning is its [`Demand`]. A class holds in the model just where a
//! label has it.

mod absorb;
mod compile;

mod lookups;
mod paths;

use std::ops::Not;
use std::sync::OnceLock;

use alc_logic::{Axiom, Budget, Concept, Exhausted, Grouped, Name, Role, RoleBox, Terms};
use rustc_hash::FxHashMap;

use self::lookups::Lookups;
pub(crate) use self::lookups::Traits;
use crate::data::ValueSet;
use crate::envelope::Sources;

/// After `⊤` and `⊥` come those of the names, in order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Lit(u32);

impl Lit {
    pub(crate) const TOP: Self = Self(0);
    pub(crate) const BOTTOM: Self = Self(1);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    fn of_atom(atom: usize) -> Self {
        Self(2 * atom as u32)
    }

    fn of_name(name: Name) -> Self {
        Self::of_atom(name.index() + 1)
    }

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

/// `count` fillers of `role` that are `filler`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Restriction {
    pub(crate) count: u32,
    pub(crate) role: Role,
    pub(crate) filler: Lit,
}

/// What a literal asks of a node, beside its rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demand {
    Nothing,
    /// To be the one node that has it.
    Nominal,
    /// One of [`Rules::disjuncts`].
    Or,
    AtLeast(Restriction),
    AtMost(Restriction),
    Loop(Role),
    /// To be a value of this one of [`Rules::value_sets`].
    Value(u32),
}

#[derive(Debug)]
pub(crate) struct Key {
    pub(crate) concept: Lit,
    /// For each object property, the sorted literals that say "has the named filler a".
    pub(crate) fillers: Vec<Vec<Lit>>,
    pub(crate) data_roles: Vec<Role>,
}

/// Compiled axioms, to be shared between threads.
#[derive(Debug, Default)]
pub struct Rules {
    pub(crate) roles: RoleBox,
    demands: Vec<Demand>,
    /// What every element is.
    pub(crate) universal: Vec<Lit>,
    pub(crate) implies: Grouped<Lit>,
    /// Under either premise: the other, and the conclusion. Sorted. A disjunction that is its own
    /// conclusion has lost a disjunct.
    pub(crate) pairs: Grouped<(Lit, Lit)>,
    pub(crate) across: Grouped<(Role, Lit)>,
    /// By role.
    pub(crate) ranges: Grouped<Lit>,
    /// The cheapest first.
    pub(crate) disjuncts: Grouped<Lit>,
    /// Each `∃r.Self`.
    pub(crate) loops: Vec<(Role, Lit)>,
    /// By role.
    pub(crate) disjoint_roles: Grouped<Role>,
    pub(crate) value_sets: Vec<ValueSet>,
    pub(crate) keys: Vec<Key>,
    /// The nominals that the axioms mention.
    pub(crate) nominals: Vec<Lit>,
    /// The nominals to which keys apply, sorted.
    pub(crate) named: Vec<Lit>,
    /// By role, of those that [`Terms`] has.
    is_data: Vec<bool>,
    /// By name, which is in order.
    names: Vec<Concept>,
    about: FxHashMap<Concept, Lit>,
    lookups: Lookups,
    pub(crate) sources: OnceLock<Sources>,
}

impl Rules {
    /// Passes over what is unread, irregular or [`beyond_dl`](crate::beyond_dl). Questions may
    /// mention the names of `terms` and the concepts of `about`, in either sign.
    pub fn new<'a>(
        terms: &Terms,
        axioms: impl Iterator<Item = &'a Axiom> + Clone,
        about: &[Concept],
        budget: &Budget,
    ) -> Result<Self, Exhausted> {
        compile::compile(terms, &axioms.collect::<Vec<_>>(), about, budget)
    }

    #[inline]
    pub(crate) fn demand(&self, lit: Lit) -> Demand {
        self.demands[lit.index()]
    }

    pub(crate) fn lit_count(&self) -> usize {
        self.demands.len()
    }

    pub(crate) fn lits(&self) -> impl Iterator<Item = Lit> + use<> {
        (0..self.lit_count() as u32).map(Lit)
    }

    /// `None` if questions may not mention it.
    pub(crate) fn lit(&self, concept: Concept) -> Option<Lit> {
        let named = |concept| self.names.binary_search(&concept).ok().map(Name::from_index);
        (self.about.get(&concept).copied())
            .or_else(|| named(concept).map(Lit::of_name))
            .or_else(|| named(!concept).map(|name| !Lit::of_name(name)))
    }

    pub(crate) fn name_lit(&self, name: Name) -> Option<Lit> {
        (name.index() < self.names.len()).then(|| Lit::of_name(name))
    }

    pub(crate) fn name(&self, lit: Lit) -> Option<Name> {
        let index = (lit.index() / 2).checked_sub(1)?;
        (!lit.is_negated() && index < self.names.len()).then(|| Name::from_index(index))
    }

    pub(crate) fn is_data(&self, role: Role) -> bool {
        self.is_data.get(role.index()) == Some(&true)
    }

    /// Whether it is an object property of the ontology, and no helper.
    pub(crate) fn is_shown(&self, role: Role) -> bool {
        self.is_data.get(role.index()) == Some(&false)
    }
}
