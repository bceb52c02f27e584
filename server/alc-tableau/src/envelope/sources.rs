//! The rules by their conclusions, and the demands by their kinds.

use std::sync::OnceLock;

use alc_logic::{Grouped, Role};
use fixedbitset::FixedBitSet;
use petgraph::unionfind::UnionFind;

use crate::rules::{Demand, Lit, Restriction, Rules};

#[derive(Debug)]
pub(crate) struct Sources {
    /// What implies a literal, and the disjunctions that offer it.
    pub(super) single: Grouped<Lit>,
    pub(super) pairs: Grouped<[Lit; 2]>,
    /// The neighbour's literal, and the role over which it is sent.
    pub(super) across: Grouped<(Role, Lit)>,

    /// The same rules by that role, as premise and conclusion.
    pub(super) over: Grouped<[Lit; 2]>,
    pub(super) ranges: Grouped<Role>,
    /// The `≥`, by filler and by role.
    pub(super) with_filler: Grouped<Lit>,
    pub(super) with_role: Grouped<Lit>,
    /// The roles of the `≥`.
    pub(super) edge_roles: Vec<Role>,
    /// By role, the edge roles whose inverses it includes.
    pub(super) leading_back: Grouped<Role>,
    /// By role, one that stands for all that an edge over it can gain by merges.
    families: Vec<usize>,
    /// By those, the edge roles among them, if a `≤` counts one.
    merging: Grouped<Role>,
    gained_by_merges: Vec<OnceLock<Vec<(Role, Role)>>>,
    /// The reflexive roles that nothing counts, in both directions.
    pub(super) reflexive: Vec<Role>,
    /// By role, the `≤` that count its edges.
    pub(super) counting: Grouped<(Lit, Restriction)>,
    /// What makes a node an individual or its own neighbour.
    pub(super) untamed: Vec<Lit>,
    /// Whether no rule can make two individuals the same.
    pub(super) individuals_stay_apart: bool,
}

/// What a `≤` has each neighbour choose between. A name holds only where it is derived.
pub(super) fn alternatives(rules: &Rules, bound: Restriction) -> impl Iterator<Item = Lit> + use<> {
    let is_evident = bound.filler == Lit::TOP || rules.name(bound.filler).is_some();
    [bound.filler, !bound.filler].into_iter().filter(move |_| !is_evident)
}

impl Sources {
    pub(super) fn new(rules: &Rules) -> Self {
        let (lits, roles) = (rules.lit_count(), rules.roles.role_count());
        let (mut single, mut pairs, mut across) = (Vec::new(), Vec::new(), Vec::new());
        let (mut existentials, mut bounds, mut untamed) = (Vec::new(), Vec::new(), Vec::new());
        for lit in rules.lits() {
            let given = rules.implies.get(lit.index()).iter();
            single.extend(given.chain(rules.disjuncts.get(lit.index())).map(|&to| (to, lit)));
            let is_rule = |&&(other, to): &&(Lit, Lit)| lit < other && to != lit && to != other;
            let own = rules.pairs.get(lit.index()).iter().filter(is_rule);
            pairs.extend(own.map(|&(other, to)| (to, [lit, other])));
            across.extend(rules.across.get(lit.index()).iter().map(|&(role, to)| (lit, role, to)));
            match rules.demand(lit) {
                Demand::AtLeast(restriction) => existentials.push((lit, restriction)),
                Demand::AtMost(bound) => {
                    across.extend(alternatives(rules, bound).map(|to| (lit, bound.role, to)));
                    bounds.push((lit, bound));
                }
                Demand::Nominal | Demand::Loop(_) => untamed.push(lit),
                _ => {}
            }
        }
        let used: FixedBitSet = existentials.iter().map(|(_, it)| it.role.index()).collect();
        let ranges = (0..roles).flat_map(|role| {
            rules.ranges.get(role).iter().map(move |to| (to.index(), Role::from_index(role)))
        });
        let edge_roles: Vec<_> = used.ones().map(Role::from_index).collect();
        let above_inverse =
            |&edge: &Role| rules.roles.superroles(edge.inverse()).map(move |it| (it.index(), edge));
        let back: Vec<_> = edge_roles.iter().flat_map(above_inverse).collect();
        let (families, counting) = (families(rules, &bounds), counting(rules, &bounds));
        let bounded: FixedBitSet = bounds.iter().map(|(_, it)| families[it.role.index()]).collect();
        let counted = edge_roles.iter().filter(|it| bounded.contains(families[it.index()]));
        let mut this = Self {
            single: Grouped::new(lits, single.iter().map(|&(to, from)| (to.index(), from))),
            pairs: Grouped::new(lits, pairs.iter().map(|&(to, from)| (to.index(), from))),
            across: Grouped::new(lits, across.iter().map(|&(a, r, b)| (b.index(), (r, a)))),

            over: Grouped::new(roles, across.iter().map(|&(a, r, b)| (r.index(), [a, b]))),
            ranges: Grouped::new(lits, ranges),
            with_filler: Grouped::new(
                lits,
                existentials.iter().map(|it| (it.1.filler.index(), it.0)),
            ),
            with_role: Grouped::new(roles, existentials.iter().map(|it| (it.1.role.index(), it.0))),
            leading_back: Grouped::new(roles, back.iter().copied()),
            merging: Grouped::new(roles, counted.map(|&it| (families[it.index()], it))),
            families,
            gained_by_merges: vec![OnceLock::new(); roles],
            reflexive: Vec::new(),
            edge_roles,
            counting,
            untamed,
            individuals_stay_apart: false,
        };
        let is_derived = |&lit: &Lit| this.is_derived(lit) || rules.universal.contains(&lit);
        this.individuals_stay_apart = rules.keys.is_empty()
            && bounds.iter().all(|(_, bound)| rules.is_data(bound.role))
            && !this
                .untamed
                .iter()
                .filter(|&&it| rules.demand(it) == Demand::Nominal)
                .any(is_derived);
        this.sort_out_untamed(rules);
        this
    }

    /// Most individuals only stand in facts, and a reflexive role is no news at any node.
    fn sort_out_untamed(&mut self, rules: &Rules) {
        for lit in std::mem::take(&mut self.untamed) {
            let is_universal = rules.universal.contains(&lit);
            match rules.demand(lit) {
                Demand::Loop(role) if is_universal && self.is_plain_loop(role) => {
                    self.reflexive.extend([role, role.inverse()]);
                }
                _ if is_universal || self.is_derived(lit) || self.is_filler(lit) => {
                    self.untamed.push(lit)
                }
                _ => {}
            }
        }
    }

    pub(super) fn is_plain_loop(&self, role: Role) -> bool {
        !self.may_be_counted(role) && !self.may_be_counted(role.inverse())
    }

    /// Whether a `≤` counts an edge over `role`, now or after a merge.
    pub(super) fn may_be_counted(&self, role: Role) -> bool {
        self.is_counted(role) || !self.merging(role).is_empty()
    }

    fn is_filler(&self, lit: Lit) -> bool {
        !self.with_filler.get(lit.index()).is_empty()
    }

    /// Whether `lit` can be at a node for the sake of another node.
    pub(super) fn travels(&self, lit: Lit) -> bool {
        self.is_filler(lit)
            || !self.across.get(lit.index()).is_empty()
            || !self.ranges.get(lit.index()).is_empty()
    }

    /// The roles of the `≥` whose fillers may merge with the end of an edge over `role`.
    pub(super) fn merging(&self, role: Role) -> &[Role] {
        self.merging.get(self.families[role.index()])
    }

    /// The edge roles whose way back can come to be one over `role`, each with the role of a seed
    /// at its end that would make it so.
    pub(super) fn gained_by_merges(&self, rules: &Rules, role: Role) -> &[(Role, Role)] {
        self.gained_by_merges[role.index()].get_or_init(|| {
            let leads_back = move |it: Role| rules.roles.includes(it, role);
            let edges = self.edge_roles.iter().filter(|edge| !leads_back(edge.inverse()));
            let pairs = edges
                .flat_map(|&edge| self.merging(edge.inverse()).iter().map(move |&it| (edge, it)));
            pairs.filter(|&(_, seed)| leads_back(seed)).collect()
        })
    }

    /// Whether `seed` is one of [`Self::merging`] for `edge`.
    pub(super) fn may_merge(&self, edge: Role, seed: Role) -> bool {
        self.may_be_counted(seed) && self.families[edge.index()] == self.families[seed.index()]
    }

    fn is_derived(&self, lit: Lit) -> bool {
        !self.pairs.get(lit.index()).is_empty() || self.is_more_than_pairs(lit)
    }

    fn is_more_than_pairs(&self, lit: Lit) -> bool {
        !(self.single.get(lit.index()).is_empty()
            && self.across.get(lit.index()).is_empty()
            && self.ranges.get(lit.index()).is_empty())
    }

    /// The two halves of a helper that only says that both hold.
    pub(super) fn halves(&self, rules: &Rules, lit: Lit) -> Option<[Lit; 2]> {
        let &[halves] = self.pairs.get(lit.index()) else { return None };

        let is_helper = rules.name(lit).is_none() && rules.demand(lit) == Demand::Nothing;
        (is_helper && !self.is_filler(lit) && !self.is_more_than_pairs(lit)).then_some(halves)
    }

    fn is_counted(&self, role: Role) -> bool {
        !self.counting.get(role.index()).is_empty()
    }

    /// Whether an individual can hold `lit` for all that is known here.
    pub(super) fn may_be_anywhere(&self, rules: &Rules, lit: Lit) -> bool {
        !(self.individuals_stay_apart && rules.demand(lit) == Demand::Nominal)
    }
}

fn counting(rules: &Rules, bounds: &[(Lit, Restriction)]) -> Grouped<(Lit, Restriction)> {
    let below = |&bound: &(Lit, Restriction)| {
        rules.roles.downward(bound.1.role).iter().map(move |role| (role.index(), bound))
    };
    Grouped::new(rules.roles.role_count(), bounds.iter().flat_map(below))
}

/// Roles that one `≤` counts are of one family, and so are their inverses.
fn families(rules: &Rules, bounds: &[(Lit, Restriction)]) -> Vec<usize> {
    let mut families = UnionFind::new(rules.roles.role_count());
    for (_, bound) in bounds {
        for role in rules.roles.downward(bound.role) {
            families.union(role.index(), bound.role.index());
            families.union(role.inverse().index(), bound.role.inverse().index());
        }
    }
    families.into_labeling()
}
