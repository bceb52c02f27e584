//! Names, roles and concept expressions as dense ids.
//!
//! Negation is one bit of a [`Concept`], so every concept is in negation normal form:
//! `C ⊔ D` is stored as `¬(¬C ⊓ ¬D)` and `∀r.C` as `¬∃r.¬C`. Parts keep their written order.

use std::hash::BuildHasher;
use std::ops::Not;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::strings::{Strings, widen};

macro_rules! dense_id {
    ($(#[$doc:meta])* $id:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $id(u32);

        impl $id {
            pub fn index(self) -> usize {
                self.0 as usize
            }

            pub fn from_index(index: usize) -> Self {
                Self(index as u32)
            }
        }
    };
}
pub(crate) use dense_id;

dense_id!(
    /// A named concept.
    Name
);
dense_id!(
    /// A role.
    Role
);
dense_id!(
    /// Any concept expression. `!concept` is its complement.
    Concept
);

impl Concept {
    pub const TOP: Self = Self(0);
    pub const BOTTOM: Self = Self(1);

    fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Concept {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    Name(Name),
    Role(Role),
}

impl Symbol {
    /// A dense id over names and roles, below [`Terms::slot_count`].
    pub fn slot(self) -> usize {
        match self {
            Self::Name(name) => 2 * name.index(),
            Self::Role(role) => 2 * role.index() + 1,
        }
    }
}

/// The outermost constructor of a concept.
#[derive(Clone, Debug)]
pub enum Shape<'a> {
    Top,
    Bottom,
    Name(Name),
    NotName(Name),
    And(Parts<'a>),
    Or(Parts<'a>),
    Some(Role, Concept),
    All(Role, Concept),
}

/// The two or more operands of a `⊓` or `⊔`.
#[derive(Clone, Debug)]
pub struct Parts<'a> {
    stored: std::slice::Iter<'a, Concept>,
    flip: u32,
}

impl Iterator for Parts<'_> {
    type Item = Concept;

    fn next(&mut self) -> Option<Concept> {
        self.stored.next().map(|part| Concept(part.0 ^ self.flip))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.stored.size_hint()
    }
}

impl ExactSizeIterator for Parts<'_> {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Node {
    Top,
    Name(Name),
    And { start: u32, end: u32 },
    Some(Role, Concept),
}

/// The interner. It only grows, so an id stays valid in every later clone.
#[derive(Clone, Debug)]
pub struct Terms {
    names: Strings,
    roles: Strings,
    named: Vec<Concept>,
    nodes: Vec<Node>,
    parts: Vec<Concept>,
    /// Each beside its hash, as in [`Strings`].
    composites: HashTable<(Concept, u32)>,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            names: Strings::default(),
            roles: Strings::default(),
            named: Vec::new(),
            nodes: vec![Node::Top],
            parts: Vec::new(),
            composites: HashTable::new(),
        }
    }
}

impl Terms {
    pub fn intern_name(&mut self, text: &str) -> Name {
        let name = Name(self.names.intern(text));
        if name.index() == self.named.len() {
            self.named.push(Concept::from_index(2 * self.nodes.len()));
            self.nodes.push(Node::Name(name));
        }
        name
    }

    pub fn intern_role(&mut self, text: &str) -> Role {
        Role(self.roles.intern(text))
    }

    pub fn find_name(&self, text: &str) -> Option<Name> {
        self.names.find(text).map(Name)
    }

    pub fn find_role(&self, text: &str) -> Option<Role> {
        self.roles.find(text).map(Role)
    }

    pub fn name(&self, name: Name) -> &str {
        self.names.get(name.0)
    }

    pub fn role(&self, role: Role) -> &str {
        self.roles.get(role.0)
    }

    pub fn name_count(&self) -> usize {
        self.names.len()
    }

    pub fn role_count(&self) -> usize {
        self.roles.len()
    }

    pub fn slot_count(&self) -> usize {
        2 * self.name_count().max(self.role_count())
    }

    /// One more than the highest [`Concept::index`].
    pub fn concept_count(&self) -> usize {
        2 * self.nodes.len()
    }

    /// Whether every name, role and concept of `earlier` has the same id here.
    pub fn extends(&self, earlier: &Self) -> bool {
        self.names.extends(&earlier.names)
            && self.roles.extends(&earlier.roles)
            && self.nodes.starts_with(&earlier.nodes)
            && self.parts.starts_with(&earlier.parts)
    }

    pub fn named(&self, name: Name) -> Concept {
        self.named[name.index()]
    }

    /// Flattens nested conjunctions, and drops `⊤` and repeated parts.
    pub fn and(&mut self, parts: impl IntoIterator<Item = Concept>) -> Concept {
        let mut flat = Vec::new();
        for part in parts {
            match self.shape(part) {
                Shape::Top => {}
                Shape::And(inner) => flat.extend(inner),
                _ => flat.push(part),
            }
        }
        if flat.len() > 2 || flat.first() == flat.last() {
            let mut seen = FxHashSet::default();
            flat.retain(|&part| seen.insert(part));
        }
        match flat[..] {
            [] => Concept::TOP,
            [only] => only,
            _ if flat.contains(&Concept::BOTTOM) => Concept::BOTTOM,
            _ => {
                let start = self.parts.len();
                self.parts.extend(&flat);
                let known = self.nodes.len();
                let node = Node::And { start: start as u32, end: self.parts.len() as u32 };
                let concept = self.composite(node);
                if self.nodes.len() == known {
                    self.parts.truncate(start);
                }
                concept
            }
        }
    }

    pub fn or(&mut self, parts: impl IntoIterator<Item = Concept>) -> Concept {
        !self.and(parts.into_iter().map(Not::not))
    }

    pub fn some(&mut self, role: Role, filler: Concept) -> Concept {
        self.composite(Node::Some(role, filler))
    }

    pub fn all(&mut self, role: Role, filler: Concept) -> Concept {
        !self.some(role, !filler)
    }

    pub fn shape(&self, concept: Concept) -> Shape<'_> {
        match (self.nodes[concept.index() / 2], concept.is_negated()) {
            (Node::Top, false) => Shape::Top,
            (Node::Top, true) => Shape::Bottom,
            (Node::Name(name), false) => Shape::Name(name),
            (Node::Name(name), true) => Shape::NotName(name),
            (Node::And { start, end }, negated) => {
                let stored = self.parts[start as usize..end as usize].iter();
                let parts = Parts { stored, flip: negated.into() };
                if negated { Shape::Or(parts) } else { Shape::And(parts) }
            }
            (Node::Some(role, filler), false) => Shape::Some(role, filler),
            (Node::Some(role, filler), true) => Shape::All(role, !filler),
        }
    }

    pub fn as_name(&self, concept: Concept) -> Option<Name> {
        match self.shape(concept) {
            Shape::Name(name) => Some(name),
            _ => None,
        }
    }

    /// The parts of a conjunction, nothing for `⊤`, and any other concept by itself.
    pub fn conjuncts(&self, concept: Concept) -> impl Iterator<Item = Concept> + '_ {
        let (parts, alone) = match self.shape(concept) {
            Shape::And(parts) => (Some(parts), None),
            Shape::Top => (None, None),
            _ => (None, Some(concept)),
        };
        parts.into_iter().flatten().chain(alone)
    }

    /// Visits each occurrence of a name or role in `concept`.
    pub fn for_each_symbol(&self, concept: Concept, visit: &mut impl FnMut(Symbol)) {
        match self.shape(concept) {
            Shape::Top | Shape::Bottom => {}
            Shape::Name(name) | Shape::NotName(name) => visit(Symbol::Name(name)),
            Shape::And(parts) | Shape::Or(parts) => {
                parts.for_each(|part| self.for_each_symbol(part, visit));
            }
            Shape::Some(role, filler) | Shape::All(role, filler) => {
                visit(Symbol::Role(role));
                self.for_each_symbol(filler, visit);
            }
        }
    }

    fn composite(&mut self, node: Node) -> Concept {
        let Self { nodes, parts, composites, .. } = self;
        let content = |node: Node| match node {
            Node::And { start, end } => (&parts[start as usize..end as usize], None),
            Node::Some(role, filler) => (&[][..], Some((role, filler))),
            Node::Top | Node::Name(_) => (&[][..], None),
        };
        let hash = FxBuildHasher.hash_one(content(node)) as u32;
        let is_same = |&(other, known): &(Concept, u32)| {
            known == hash && content(nodes[other.index() / 2]) == content(node)
        };
        if let Some(&(known, _)) = composites.find(widen(hash), is_same) {
            return known;
        }
        let concept = Concept::from_index(2 * nodes.len());
        composites.insert_unique(widen(hash), (concept, hash), |&(_, hash)| widen(hash));
        nodes.push(node);
        concept
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_expressions_share_an_id() {
        let mut terms = Terms::default();
        let [a, b, c] = ["A", "B", "C"].map(|text| terms.intern_name(text));
        let [a, b, c] = [a, b, c].map(|name| terms.named(name));
        let inner = terms.and([b, c, b]);
        assert_eq!(terms.and([a, Concept::TOP, inner]), terms.and([a, b, c]));
        assert_eq!(terms.or([!b, !c]), !inner);
        assert_eq!(terms.and([a, a]), a);
        assert_eq!(terms.or([a, Concept::TOP]), Concept::TOP);
    }

    #[test]
    fn diverged_clones_do_not_extend_each_other() {
        let mut one = Terms::default();
        one.intern_name("A");
        let (start, mut other) = (one.clone(), one.clone());
        one.intern_name("B");
        other.intern_name("C");
        assert!(one.extends(&start) && !one.extends(&other));
    }
}
