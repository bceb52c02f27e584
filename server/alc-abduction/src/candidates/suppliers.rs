//! A barrier without positions: the names that, added to any node at all, can bring some node a
//! needed literal.

use alc_logic::{Name, NameSet};
use alc_reasoner::models::{Across, Backward, Lit, Models, NodeId};
use alc_reasoner::{Budget, Exhausted, Footprint};
use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

pub(crate) fn suppliers(
    models: Models<'_>,
    needs: impl Iterator<Item = Lit>,
    footprint: &mut Footprint,
    budget: &Budget,
) -> Result<NameSet, Exhausted> {
    let Models { rules, .. } = models;
    let needed = FixedBitSet::with_capacity(rules.atoms.lit_count());
    let (todo, entered_in) = (needs.collect(), vec![0; models.node_count()]);
    let (definitions, names, step) = Default::default();
    let mut walk = Walk { models, footprint, needed, todo, definitions, names, entered_in, step };
    while let Some(lit) = walk.todo.pop() {
        if lit == Lit::TOP || walk.needed.put(lit.index()) {
            continue;
        }
        budget.poll(&mut walk.step)?;
        walk.footprint.watched.extend(rules.atoms.names_giving(lit));
        models.regress(lit, &mut walk);
        // A definition is no way to `lit` if one of its parts gives `lit` by itself.
        let gives = |&part: &Lit| {
            models.named_node(part).is_some_and(|id| walk.entered_in[id.index()] == walk.step)
        };
        let is_way =
            |&it: &Lit| !(rules.is_composed(it) && rules.atoms.parts(it).iter().any(gives));
        walk.todo.extend(walk.definitions.drain(..).filter(is_way));
    }
    Ok(walk.names)
}

struct Walk<'a> {
    models: Models<'a>,
    footprint: &'a mut Footprint,
    needed: FixedBitSet,
    todo: Vec<Lit>,
    /// Of the names that give the literal under work.
    definitions: Vec<Lit>,
    names: NameSet,
    /// By node, the last step that found it to hold a needed literal.
    entered_in: Vec<u64>,
    step: u64,
}

impl Backward for Walk<'_> {
    fn need(&mut self, lit: Lit) {
        self.todo.push(lit);
    }

    fn need_definition(&mut self, definition: Lit) {
        self.definitions.extend((!self.needed[definition.index()]).then_some(definition));
    }

    /// Enough parts that each node that lacks the whole lacks one of them.
    fn need_part(&mut self, whole: Lit) {
        let Models { rules, index, nodes, .. } = self.models;
        let mut parts = SmallVec::<[_; 4]>::from_slice(rules.atoms.parts(whole));
        parts.sort_by_key(|&it| (rules.atoms.as_name(it).is_some(), index.first_holders(it).len()));
        let rarest = parts.remove(0);
        self.todo.push(rarest);
        parts.retain(|part| !self.needed[part.index()]);
        for &id in index.first_holders(rarest) {
            if parts.is_empty() {
                return;
            }
            if index.first_holders(whole).binary_search(&id).is_err() {
                self.todo.extend(parts.iter().filter(|&&part| !nodes.entails(id, part)));
                parts.retain(|&mut part| nodes.entails(id, part));
            }
        }
    }

    fn need_successor(&mut self, successor: Across) {
        self.footprint.is_unbounded |= successor.lit == Lit::TOP;
        self.todo.push(successor.lit);
    }

    fn enter(&mut self, id: NodeId, name: Option<Name>) -> bool {
        self.names.extend(name);
        std::mem::replace(&mut self.entered_in[id.index()], self.step) != self.step
    }
}
