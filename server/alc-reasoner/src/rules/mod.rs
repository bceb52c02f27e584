//! Axioms compiled into rules that are indexed by the literal that sets them off.
//!
//! A literal can be *expanded* (where it is in a label, the rules make it true) and *detected*
//! (where it is true, the rules put it in the label). Right sides are expanded, left sides are
//! detected, and what cannot be detected (`∀`, `¬`) moves to the right as a disjunction.

mod atoms;
mod caveats;
mod compile;
mod ends;

mod horn;
mod mirrors;
mod paths;

use alc_logic::{Grouped, Name, Role, RoleBox};

pub(crate) use atoms::{Atom, Lits, Marks};
pub use atoms::{Atoms, Lit};
pub(crate) use caveats::{Caveats, UpperBound};
pub(crate) use compile::Compiler;
pub(crate) use horn::Saturation;

use self::mirrors::Returns;
use crate::thresholds::Thresholds;

/// What a literal asks of the node that holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Duties(u8);

impl Duties {
    /// An expanded `∃`: it needs a successor.
    pub(crate) const SUCCESSOR: Self = Self(1);
    /// An expanded `⊔`: one of its parts must hold.
    pub(crate) const CHOICE: Self = Self(2);
    /// It has [`Rules::forall_rules`].
    pub(crate) const FORALL: Self = Self(4);
    /// It has [`Rules::exists_rules`].
    pub(crate) const EXISTS: Self = Self(8);
    /// It is part of so many conjunctions that they are found from their other parts.
    const POPULAR: Self = Self(16);
    /// It is one of the [`Rules::triggers`].
    const TRIGGER: Self = Self(32);
    /// The rules do not make it true, so no model that holds it is sufficient.
    pub(crate) const DOUBTFUL: Self = Self(64);
    /// An expanded `∃` whose successor is a data value, or counts towards an upper bound.
    pub(crate) const COUNTED: Self = Self(128);
    const BEYOND_EL: Self = Self(Self::FORALL.0 | Self::DOUBTFUL.0 | Self::COUNTED.0);

    #[inline]
    pub(crate) fn has(self, duty: Self) -> bool {
        self.0 & duty.0 != 0
    }

    fn add(&mut self, duty: Self) {
        self.0 |= duty.0;
    }

    fn logical(self) -> Self {
        Self(self.0 & !Self::POPULAR.0)
    }
}

/// A literal on the other end of a role.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Across {
    pub role: Role,
    pub lit: Lit,
}

/// A conjunction, as one of its parts sees it.
#[derive(Clone, Copy, Debug)]
struct Watch {
    whole: Lit,
    /// The other part that is most likely to be absent, which spares looking at the rest.
    other: Lit,
}

#[derive(Debug)]
pub struct Rules {
    pub atoms: Atoms,
    pub roles: RoleBox,
    pub(crate) thresholds: Thresholds,
    duties: Vec<Duties>,
    detected: Vec<bool>,
    implies: Grouped<Lit>,
    /// The conjunctions to check when a part arrives.
    conjunctions: Grouped<Watch>,
    exists_rules: Grouped<Across>,
    forall_rules: Grouped<Across>,
    ranges: Grouped<Lit>,
    sources: Grouped<Lit>,
    /// The composite left sides that imply more than names.
    pub(crate) triggers: Vec<Lit>,
    /// `None` if the rules say all that the axioms do.
    pub(crate) caveats: Option<Caveats>,
    /// `None` unless some rule reads an edge backwards.
    pub(crate) returns: Option<Returns>,
    /// Without `⊥` or a complement, nothing can become unsatisfiable.
    pub can_clash: bool,
    /// The budget ended before the role chains were compiled, so these rules decide nothing.
    pub(crate) is_cut_short: bool,
}

impl Rules {
    /// The literal of a name that the compiler has seen.
    pub fn name(&self, name: Name) -> Lit {
        self.atoms.find_name(name).expect("the name is part of the compiled ontology")
    }

    #[inline]
    pub(crate) fn duties(&self, lit: Lit) -> Duties {
        self.duties[lit.index()]
    }

    /// `C  ⟹  D`, on one node.
    #[inline]
    pub(crate) fn implies(&self, lit: Lit) -> &[Lit] {
        self.implies.get(lit.index())
    }

    /// The composite literals that imply `lit`: the ways to it that no name stands for.
    #[inline]
    pub(crate) fn sources(&self, lit: Lit) -> &[Lit] {
        self.sources.get(lit.index())
    }

    /// ∃-propagation: `x ─r→ y, y: C  ⟹  x: ∃r.C`
    #[inline]
    pub(crate) fn exists_rules(&self, lit: Lit) -> &[Across] {
        self.exists_rules.get(lit.index())
    }

    /// ∀-propagation: `x ─r→ y, x: ∀r.C  ⟹  y: C`. The contrapositive of each ∃-rule is one.
    #[inline]
    pub(crate) fn forall_rules(&self, lit: Lit) -> &[Across] {
        self.forall_rules.get(lit.index())
    }

    /// The [`Self::exists_rules`] that give `lit`, each with what the successor must hold.
    pub(crate) fn exists_premises(&self, lit: Lit) -> impl Iterator<Item = Across> + '_ {
        let contrapositives =
            if self.detected[lit.index()] { self.forall_rules(!lit) } else { &[] };
        contrapositives.iter().map(|rule| Across { role: rule.role, lit: !rule.lit })
    }

    /// Whether a model that holds it may need more than saturation from the successors upwards.
    pub(crate) fn is_beyond_el(&self, lit: Lit) -> bool {
        self.duties(lit).has(Duties::BEYOND_EL)
    }

    /// Those that can arise in a label without being told.
    pub(crate) fn detected_beyond_el(&self) -> impl Iterator<Item = Lit> {
        let lits = self.atoms.lits().take_while(|_| !self.is_one_way());
        lits.filter(|&lit| self.detected[lit.index()] && self.is_beyond_el(lit))
    }

    /// Whether there are neither mirrors nor caveats, so that no node is doubtful.
    pub(crate) fn is_one_way(&self) -> bool {
        self.returns.is_none() && self.caveats.is_none()
    }

    pub(crate) fn is_trigger(&self, lit: Lit) -> bool {
        self.duties(lit).has(Duties::TRIGGER)
    }

    /// What every successor over `role` is.
    #[inline]
    pub(crate) fn ranges(&self, role: Role) -> &[Lit] {
        self.ranges.get(role.index())
    }

    /// Whether `lit` is a conjunction that is derived from its parts.
    #[inline]
    pub fn is_composed(&self, lit: Lit) -> bool {
        let parts = self.atoms.parts(lit).len();
        self.detected[lit.index()]
            && !lit.is_negated()
            && (2..=self.thresholds.widest_conjunction).contains(&parts)
    }

    /// The literals whose holders must be worked out again under `newer`, which carries these
    /// atoms on. `None` if that is true of all.
    pub(crate) fn changed_literals(&self, newer: &Self) -> Option<Vec<Lit>> {
        if newer.is_cut_short
            || !self.roles.same_hierarchy(&newer.roles)
            || self.caveats != newer.caveats
            || self.returns != newer.returns
        {
            return None;
        }
        let known = self.duties.len();
        let mut changed = Vec::new();
        for lit in (0..newer.duties.len()).map(Lit::from_index) {
            let was_composed = lit.index() < known && self.is_composed(lit);
            if newer.is_composed(lit) && !was_composed {
                // Any part will do, since a node needs them all; restrictions are the rarest.
                let rarity =
                    |part: &&Lit| (part.index() < known, newer.atoms.as_name(**part).is_some());
                changed.extend(newer.atoms.parts(lit).iter().min_by_key(rarity));
            }
            if lit.index() < known && !self.treats_alike(newer, lit) {
                changed.push(lit);
            }
        }
        changed.retain(|lit| lit.index() < known);
        Some(changed)
    }

    fn treats_alike(&self, other: &Self, lit: Lit) -> bool {
        let duties = self.duties(lit);
        duties.logical() == other.duties(lit).logical()
            && self.detected[lit.index()] == other.detected[lit.index()]
            && self.implies(lit) == other.implies(lit)
            && (!duties.has(Duties::EXISTS) || self.exists_rules(lit) == other.exists_rules(lit))
            && (!duties.has(Duties::FORALL) || self.forall_rules(lit) == other.forall_rules(lit))
            && match self.atoms.atom(lit) {
                Atom::Some(role, _) => self.ranges(*role) == other.ranges(*role),
                _ => true,
            }
    }
}
