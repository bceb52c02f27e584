//! What a `≤` can do in an envelope: make two of the neighbours that it counts one.
//!
//! ```text
//! one is a child, made for ≥n s.C    ⟹  the other gains C, and its edge gains s
//! neither is a child                 ⟹  both turn wild
//! the counting node is wild          ⟹  whatever it may count turns wild
//! ```
//! A child gives way, and its *seed* makes all of it anew at the other node. A tame node has only one
//! parent, so the parents of one position do not meet.

use super::forward::Envelope;
use super::position::{EVERY_WORLD, End, Facts, Kin, Worlds};
use crate::rules::Restriction;

impl Envelope<'_> {
    /// The worlds in which `bound` may count what is there.
    pub(super) fn qualifying(&self, at: usize, bound: Restriction) -> Worlds {
        self.rules.name(bound.filler).map_or(EVERY_WORLD, |_| self.worlds(at, bound.filler))
    }

    pub(super) fn count(&mut self, at: usize) {
        let wild = self.positions[at].wild & self.open;
        for (role, end, linked) in
            Vec::from_iter(self.positions[at].edges().take_while(|_| wild != 0))
        {
            for &(_, bound) in self.sources().counting.get(role.index()) {
                self.turn_wild(end.to, wild & linked & self.qualifying(end.to, bound));
            }
        }
        (0..self.positions[at].bounds.len()).for_each(|number| self.merge(at, number));
    }

    fn merge(&mut self, at: usize, number: usize) {
        let position = &self.positions[at];
        let limit = position.bounds[number];
        let held = position.label.at(limit.place).1 & !position.wild;
        let bundles = position
            .bundles
            .iter()
            .filter(|it| self.rules.roles.includes(it.role, limit.bound.role));
        let edges =
            bundles.flat_map(|it| it.ends.iter().map(|(end, linked)| (it.role, end, linked)));
        let counted = edges.map(|(role, end, linked)| {
            (role, end, held & linked & self.qualifying(end.to, limit.bound))
        });
        let size = counted.clone().map(|it| it.2.count_ones()).sum();
        if size == limit.counted {
            return;
        }
        let (mut ends, mut roles, mut fillers) =
            (Facts::default(), Facts::default(), Facts::default());
        for (role, end, worlds) in counted.filter(|it| it.2 & self.open != 0) {
            ends.insert(end, worlds);
            // A child may be counted for a role that its edge has gained, and its seed lacks.
            if let Some(Restriction { filler, role: own, .. }) =
                self.positions[end.to].seed.filter(|_| end.kin == Kin::Child)
            {
                [own, role].into_iter().for_each(|it| _ = roles.insert(it, worlds));
                fillers.insert(filler, worlds);
            }
        }
        self.positions[at].bounds[number].counted = size;
        let among = |is_such: &dyn Fn(End) -> bool| {
            ends.iter().filter(|it| is_such(it.0)).fold(0, |all, it| all | it.1)
        };
        let itself = End { to: at, kin: Kin::Other };
        let others = among(&|it| it.kin == Kin::Other);
        self.turn_wild(at, ends.worlds(itself) & among(&|it| it.kin != Kin::Child && it != itself));
        for (end, worlds) in ends.iter() {
            fillers.iter().for_each(|(filler, seeded)| self.add(end.to, filler, worlds & seeded));
            roles.iter().for_each(|(role, seeded)| self.link(at, role, end, worlds & seeded));
            if end.kin == Kin::Parent {
                self.turn_wild(end.to, worlds & others);
            }
        }
    }
}
