//! Inverse, reflexive and functional roles: the rules that read an edge from its other end.
//!
//! ```text
//! the rule                 its mirror, for x ─r⁻→ y
//! detect ∃r.C              x: C      ⟹  y: ∃r.C, which x has *given* it
//! expand ∀r.C              y: ∀r.C   ⟹  x: C, which y has *asked* of it
//! ```
//! So an ∃-rule over r is a ∀-rule over r⁻, and the other way round. A mirror is compiled only if
//! some edge can meet it. With a functional f and `r ⊑ f`, `∃r.C` is also `∀f.C`.

use alc_logic::{Chain, Role, RoleBox};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::compile::{Compiler, Use};
use super::{Across, Atom, Lit};

/// Which roles can hold between neighbours.
#[derive(Debug, Default)]
pub(super) struct Traffic {
    /// The roles of the expanded `∃`.
    pub(super) edge_roles: Vec<Role>,
    /// Those and their superroles.
    downwards: FixedBitSet,
    /// The roles that relate each thing to itself.
    loops: FixedBitSet,
    is_mirrored: bool,
}

impl Traffic {
    pub(super) fn new(roles: &RoleBox, existentials: &[(Lit, Across)], reflexive: &[Role]) -> Self {
        let used: FixedBitSet = existentials.iter().map(|(_, it)| it.role.index()).collect();
        let edge_roles: Vec<_> = used.ones().map(Role::from_index).collect();
        Self {
            downwards: roles.above_any(edge_roles.iter().copied()),
            loops: roles.above_any(reflexive.iter().flat_map(|&role| [role, role.inverse()])),
            edge_roles,
            is_mirrored: false,
        }
    }

    /// Whether `role` can lead from a node to a successor.
    pub(super) fn has_edges(&self, role: Role) -> bool {
        self.downwards.contains(role.index())
    }

    pub(super) fn has_loops(&self, role: Role) -> bool {
        self.loops.contains(role.index())
    }

    /// The roles of single steps in any direction.
    pub(super) fn inhabited(&self) -> Vec<Role> {
        let edges = self.edge_roles.iter().flat_map(|&role| [role, role.inverse()]);
        edges.chain(self.loops.ones().map(Role::from_index)).collect()
    }
}

/// By complex role of an expanded `∃`, the roles that its paths can take one step over.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Returns(FxHashMap<Role, FixedBitSet>);

impl Returns {
    /// Whether a path that spells `role` can come back up an `edge`. What the successor exports may
    /// then rest on the very restriction that it seems to make true.
    pub(crate) fn can_return(&self, role: Role, edge: Role) -> bool {
        self.0.get(&role).is_some_and(|steps| steps.contains(edge.inverse().index()))
    }
}

impl Compiler<'_> {
    /// `∃role.end  ⟹  lit`, where the step leads up to the predecessor.
    pub(super) fn mirror(&mut self, usage: Use, role: Role, end: Lit, lit: Lit) {
        let role = role.inverse();
        if !self.traffic.has_edges(role) || end == Lit::BOTTOM {
            return;
        }
        self.traffic.is_mirrored = true;
        let (condition, gift) = match usage {
            Use::Detect => (end, self.standing_for(Atom::Given(lit), lit)),
            Use::Expand if end == Lit::TOP => (end, lit),
            Use::Expand => {
                let asked = self.standing_for(Atom::Asked(!end), !end);
                self.exists_rules.push((!lit, Across { role, lit: asked }));
                (!asked, lit)
            }
        };
        if condition == Lit::TOP {
            self.ranges.push((role, gift));
        } else {
            self.forall_rules.push((condition, Across { role, lit: gift }));
        }
    }

    fn standing_for(&mut self, atom: Atom, meaning: Lit) -> Lit {
        let lit = self.atoms.intern(atom);
        if self.begin(lit, Use::Expand) {
            self.implies.push((lit, meaning));
        }
        lit
    }

    pub(super) fn compile_functional_roles(&mut self) {
        let mut functional = self.weakened.functional.clone();
        functional.retain(|&role| self.traffic.has_edges(role));
        for role in functional {
            for at in 0..self.existentials.len() {
                let (existential, Across { role: own, lit: filler }) = self.existentials[at];
                if filler != Lit::TOP && self.roles.includes(own, role) {
                    self.forall_rules.push((existential, Across { role, lit: filler }));
                    self.mirror(Use::Expand, role, !filler, !existential);
                }
            }
        }
    }

    pub(super) fn returns(&self, chains: &[Chain]) -> Option<Returns> {
        let steps = |role: Role| {
            let (mut steps, mut todo) =
                (FixedBitSet::with_capacity(self.roles.role_count()), vec![role]);
            while let Some(role) = todo.pop() {
                if !steps.contains(role.index()) {
                    steps.extend(self.roles.downward(role).iter().map(|sub| sub.index()));
                    let spelling = chains.iter().filter(|it| self.roles.includes(it.head, role));
                    todo.extend(spelling.flat_map(|chain| &chain.links));
                }
            }
            (role, steps)
        };
        let complex =
            self.traffic.edge_roles.iter().copied().filter(|&it| !self.roles.is_simple(it));
        self.traffic.is_mirrored.then(|| Returns(complex.map(steps).collect()))
    }
}
