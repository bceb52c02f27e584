//! Backward reachability: the rules read from conclusion to premise.
//!
//! ```text
//! needed                 so also needed
//! any literal            each composite that implies it, and the root of each node that holds it
//! a name, as such a root its definitions
//! C₁ ⊓ … ⊓ Cₙ            some part, since the whole needs each
//! ∃r.C                   C, at an r-successor
//! ```

use alc_logic::Name;
use smallvec::SmallVec;

use super::Models;
use crate::graph::NodeId;
use crate::rules::{Across, Lit};

/// A walk keeps its own agenda, and chooses the parts and the successors to follow.
pub trait Backward {
    fn need(&mut self, lit: Lit);

    fn need_definition(&mut self, definition: Lit) {
        self.need(definition);
    }

    fn need_part(&mut self, whole: Lit);

    fn need_successor(&mut self, successor: Across);

    /// Notes a node that holds something needed, with its name. False if it was known.
    fn enter(&mut self, id: NodeId, name: Option<Name>) -> bool;
}

impl Models<'_> {
    /// One step back from a needed literal.
    pub fn regress(&self, lit: Lit, walk: &mut impl Backward) {
        self.rules.sources(lit).iter().for_each(|&source| walk.need(source));
        self.regress_from_holders(self.index.first_holders(lit).iter().copied(), walk);
        if self.rules.is_composed(lit) {
            walk.need_part(lit);
        }
        self.rules.exists_premises(lit).for_each(|successor| walk.need_successor(successor));
    }

    pub(crate) fn regress_from_holders(
        &self,
        holders: impl Iterator<Item = NodeId>,
        walk: &mut impl Backward,
    ) {
        let mut todo: SmallVec<[_; 32]> = holders.collect();
        while let Some(id) = todo.pop() {
            let root = self.nodes.node(id).root;
            let name = self.rules.atoms.as_name(root);
            if walk.enter(id, name) {
                todo.extend_from_slice(self.index.heirs(id));
                if name.is_some() {
                    self.rules.sources(root).iter().for_each(|&it| walk.need_definition(it));
                } else if self.rules.is_trigger(root) {
                    walk.need(root);
                }
            }
        }
    }
}
