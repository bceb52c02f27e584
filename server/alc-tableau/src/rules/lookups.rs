//! What the search would otherwise work out from the rules at each step.

use std::sync::OnceLock;

use alc_logic::{Grouped, Role};

use super::{Demand, Lit, Rules};

/// A premise of more rules than this leaves them to their other premises, where those have fewer.
const POPULAR_ABOVE: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Traits(u8);

impl Traits {
    /// A new edge matters to it.
    pub(crate) const SENDS: Self = Self(1);
    /// It has rules whose other premise is [`Self::POPULAR`].
    pub(crate) const WATCHES: Self = Self(2);
    /// Some of its rules are found only from their other premise.
    pub(crate) const POPULAR: Self = Self(4);
    /// It can only clash, or narrow a choice.
    pub(crate) const INERT: Self = Self(8);

    #[inline]
    pub(crate) fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// What a role has together with its superroles.
#[derive(Clone, Debug)]
struct Inherited {
    ranges: Box<[Lit]>,
    excluded: Box<[Role]>,
}

#[derive(Debug, Default)]
pub(super) struct Lookups {
    traits: Vec<Traits>,
    watches: Grouped<(Lit, Lit)>,
    inherited: Vec<OnceLock<Inherited>>,
}

impl Lookups {
    pub(super) fn new(rules: &Rules) -> Self {
        let count = |lit: Lit| rules.pairs.get(lit.index()).len();
        let (mut traits, mut watches) = (vec![Traits::default(); rules.lit_count()], Vec::new());
        for lit in rules.lits() {
            let counts = matches!(rules.demand(lit), Demand::AtMost(_));
            if counts || !rules.across.get(lit.index()).is_empty() {
                traits[lit.index()].0 |= Traits::SENDS.0;
            }
            let is_idle = rules.demand(lit) == Demand::Nothing
                && rules.name(lit).is_none()
                && rules.implies.get(lit.index()).is_empty()
                && rules.across.get(lit.index()).is_empty();
            let is_loss = |&(other, to): &(Lit, Lit)| to == other || to == lit;
            if lit <= Lit::BOTTOM || is_idle && rules.pairs.get(lit.index()).iter().all(is_loss) {
                traits[lit.index()].0 |= Traits::INERT.0;
            }
            for &pair @ (partner, _) in rules.pairs.get(lit.index()) {
                if count(lit) > POPULAR_ABOVE.max(count(partner)) {
                    traits[lit.index()].0 |= Traits::POPULAR.0;
                    traits[partner.index()].0 |= Traits::WATCHES.0;
                } else {
                    watches.push((lit.index(), pair));
                }
            }
        }
        Self {
            traits,
            watches: Grouped::new(rules.lit_count(), watches.iter().copied()),
            inherited: vec![OnceLock::new(); rules.roles.role_count()],
        }
    }
}

impl Rules {
    #[inline]
    pub(crate) fn traits(&self, lit: Lit) -> Traits {
        self.lookups.traits[lit.index()]
    }

    /// Those of its [`Self::pairs`] that `lit` has not left to their other premise.
    #[inline]
    pub(crate) fn watches(&self, lit: Lit) -> &[(Lit, Lit)] {
        self.lookups.watches.get(lit.index())
    }

    /// What the end of each edge over `role` is.
    #[inline]
    pub(crate) fn all_ranges(&self, role: Role) -> &[Lit] {
        &self.inherited(role).ranges
    }

    /// The roles that no pair shares with `role`.
    #[inline]
    pub(crate) fn excluded_by(&self, role: Role) -> &[Role] {
        &self.inherited(role).excluded
    }

    #[inline]
    fn inherited(&self, role: Role) -> &Inherited {
        self.lookups.inherited[role.index()].get_or_init(|| {
            let above = || self.roles.superroles(role).map(Role::index);
            Inherited {
                ranges: above().flat_map(|it| self.ranges.get(it)).copied().collect(),
                excluded: above().flat_map(|it| self.disjoint_roles.get(it)).copied().collect(),
            }
        })
    }
}
