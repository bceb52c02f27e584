//! The interner of entities and concepts.
//!
//! Negation is one bit of a [`Concept`], so every concept is in negation normal form: `C ⊔ D` is
//! stored as `¬(¬C ⊓ ¬D)`, `∀r.C` as `¬∃r.¬C` and `≤n r.C` as `¬≥(n+1) r.C`. Parts keep their
//! written order.

use std::hash::BuildHasher;
use std::ops::Not;

use hashbrown::HashTable;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::strings::{Strings, widen};
use crate::{Bound, Concept, DataRange, Name, NameKind, Parts, Role, Shape, Symbol};

/// How the built-in roles are shown. No look-up finds them by these.
const BUILT_IN_ROLES: [&str; 2] = ["⊤", "⊥"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Node {
    Top,
    Name(Name),
    And {
        start: u32,
        end: u32,
    },
    /// One is `∃`.
    AtLeast(u32, Role, Concept),
    HasSelf(Role),
    /// A place in [`Terms::data_ranges`].
    Data(u32),
}

/// The interner. It only grows, so an id stays valid in every later clone.
#[derive(Clone, Debug)]
pub struct Terms {
    names: Strings<NameKind>,
    /// By half the id, each with whether it is built in.
    roles: Strings<bool>,
    data_roles: Vec<bool>,
    data_ranges: IndexSet<DataRange, FxBuildHasher>,
    has_individuals: bool,
    has_counts_or_data: bool,
    named: Vec<Concept>,
    nodes: Vec<Node>,
    parts: Vec<Concept>,
    /// Each beside its hash, as in [`Strings`].
    composites: HashTable<(Concept, u32)>,
}

impl Default for Terms {
    fn default() -> Self {
        let mut roles = Strings::default();
        BUILT_IN_ROLES.iter().for_each(|text| _ = roles.intern(true, text));
        Self {
            names: Strings::default(),
            data_roles: vec![false; roles.len()],
            roles,
            data_ranges: IndexSet::default(),
            has_individuals: false,
            has_counts_or_data: false,
            named: Vec::new(),
            nodes: vec![Node::Top],
            parts: Vec::new(),
            composites: HashTable::new(),
        }
    }
}

impl Terms {
    pub fn intern(&mut self, kind: NameKind, text: &str) -> Name {
        let name = Name::from_index(self.names.intern(kind, text));
        if name.index() == self.named.len() {
            self.named.push(Concept::from_index(2 * self.nodes.len()));
            self.nodes.push(Node::Name(name));
            self.has_individuals |= kind == NameKind::Individual;
        }
        name
    }

    /// Of a class.
    pub fn intern_name(&mut self, text: &str) -> Name {
        self.intern(NameKind::Class, text)
    }

    /// An object property, until [`Self::set_data`] says otherwise.
    pub fn intern_role(&mut self, text: &str) -> Role {
        let index = self.roles.intern(false, text);
        self.data_roles.resize(self.roles.len(), false);
        Role::from_index(2 * index)
    }

    pub fn set_data(&mut self, role: Role, is_data: bool) {
        self.data_roles[role.index() / 2] = is_data;
        self.has_counts_or_data |= is_data;
    }

    /// Whether the role is a data property, whose fillers are data ranges.
    pub fn is_data(&self, role: Role) -> bool {
        self.data_roles[role.index() / 2]
    }

    pub fn find(&self, kind: NameKind, text: &str) -> Option<Name> {
        self.names.find(kind, text).map(Name::from_index)
    }

    /// Of a class.
    pub fn find_name(&self, text: &str) -> Option<Name> {
        self.find(NameKind::Class, text)
    }

    pub fn find_role(&self, text: &str) -> Option<Role> {
        self.roles.find(false, text).map(|index| Role::from_index(2 * index))
    }

    pub fn name(&self, name: Name) -> &str {
        self.names.get(name.index())
    }

    pub fn kind(&self, name: Name) -> NameKind {
        self.names.kind(name.index())
    }

    pub fn is_individual(&self, name: Name) -> bool {
        self.kind(name) == NameKind::Individual
    }

    pub fn has_individuals(&self) -> bool {
        self.has_individuals
    }

    /// Whether there are number restrictions, `Self`, data properties or data ranges.
    pub fn has_counts_or_data(&self) -> bool {
        self.has_counts_or_data
    }

    /// The name of the role, or of the one whose inverse it is.
    pub fn role(&self, role: Role) -> &str {
        self.roles.get(role.index() / 2)
    }

    pub fn symbol(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Name(name) => self.name(name),
            Symbol::Role(role) => self.role(role),
        }
    }

    pub fn name_count(&self) -> usize {
        self.names.len()
    }

    /// One more than the highest [`Role::index`], which counts inverses and the built-in roles.
    pub fn role_count(&self) -> usize {
        2 * self.roles.len()
    }

    pub fn names(&self) -> impl Iterator<Item = Name> + Clone + use<> {
        (0..self.name_count()).map(Name::from_index)
    }

    /// Without inverses and the built-in roles.
    pub fn roles(&self) -> impl Iterator<Item = Role> + Clone + use<> {
        (0..self.role_count()).step_by(2).skip(BUILT_IN_ROLES.len()).map(Role::from_index)
    }

    pub fn slot_count(&self) -> usize {
        (2 * self.name_count()).max(self.role_count())
    }

    /// One more than the highest [`Concept::index`].
    pub fn concept_count(&self) -> usize {
        2 * self.nodes.len()
    }

    /// Whether every name, role and concept of `earlier` has the same id here.
    pub fn extends(&self, earlier: &Self) -> bool {
        self.names.extends(&earlier.names)
            && self.roles.extends(&earlier.roles)
            && self.data_roles.starts_with(&earlier.data_roles)
            && self.data_ranges.iter().take(earlier.data_ranges.len()).eq(&earlier.data_ranges)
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
        self.composite(Node::AtLeast(1, role, filler))
    }

    pub fn all(&mut self, role: Role, filler: Concept) -> Concept {
        !self.some(role, !filler)
    }

    /// The number may be up to [`Bound::LIMIT`].
    pub fn cardinality(&mut self, bound: Bound, role: Role, filler: Concept) -> Concept {
        match bound {
            Bound::AtLeast(0) => Concept::TOP,
            Bound::AtLeast(count) => self.composite(Node::AtLeast(count, role, filler)),
            Bound::AtMost(count) => !self.composite(Node::AtLeast(count + 1, role, filler)),
        }
    }

    pub fn exactly(&mut self, count: u32, role: Role, filler: Concept) -> Concept {
        let bounds = [Bound::AtLeast(count), Bound::AtMost(count)];
        let parts = bounds.map(|bound| self.cardinality(bound, role, filler));
        self.and(parts)
    }

    /// The arguments of [`Self::exactly`], if these are its two parts.
    pub fn as_exactly(&self, lower: Concept, upper: Concept) -> Option<(u32, Role, Concept)> {
        let Shape::Cardinality(Bound::AtMost(count), role, filler) = self.shape(upper) else {
            return None;
        };
        let is_lower = self.nodes[lower.index() / 2] == Node::AtLeast(count, role, filler);
        (is_lower && !lower.is_negated()).then_some((count, role, filler))
    }

    pub fn has_self(&mut self, role: Role) -> Concept {
        self.composite(Node::HasSelf(role.named()))
    }

    pub fn data(&mut self, range: DataRange) -> Concept {
        let (place, _) = self.data_ranges.insert_full(range);
        self.composite(Node::Data(place as u32))
    }

    pub fn shape(&self, concept: Concept) -> Shape<'_> {
        match (self.nodes[concept.index() / 2], concept.is_negated()) {
            (Node::Top, false) => Shape::Top,
            (Node::Top, true) => Shape::Bottom,
            (Node::Name(name), false) => Shape::Name(name),
            (Node::Name(name), true) => Shape::NotName(name),
            (Node::And { start, end }, negated) => {
                let stored = self.parts[start as usize..end as usize].iter();
                let parts = Parts { stored, negated };
                if negated { Shape::Or(parts) } else { Shape::And(parts) }
            }
            (Node::AtLeast(1, role, filler), false) => Shape::Some(role, filler),
            (Node::AtLeast(1, role, filler), true) => Shape::All(role, !filler),
            (Node::AtLeast(count, role, filler), negated) => {
                let bound = if negated { Bound::AtMost(count - 1) } else { Bound::AtLeast(count) };
                Shape::Cardinality(bound, role, filler)
            }
            (Node::HasSelf(role), false) => Shape::HasSelf(role),
            (Node::HasSelf(role), true) => Shape::NoSelf(role),
            (Node::Data(place), false) => Shape::Data(&self.data_ranges[place as usize]),
            (Node::Data(place), true) => Shape::NotData(&self.data_ranges[place as usize]),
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
            Shape::Top | Shape::Bottom | Shape::Data(_) | Shape::NotData(_) => {}
            Shape::Name(name) | Shape::NotName(name) => visit(Symbol::Name(name)),
            Shape::And(parts) | Shape::Or(parts) => {
                parts.for_each(|part| self.for_each_symbol(part, visit));
            }
            Shape::Some(role, filler)
            | Shape::All(role, filler)
            | Shape::Cardinality(_, role, filler) => {
                Symbol::of_role(role).into_iter().for_each(&mut *visit);
                self.for_each_symbol(filler, visit);
            }
            Shape::HasSelf(role) | Shape::NoSelf(role) => {
                Symbol::of_role(role).into_iter().for_each(visit);
            }
        }
    }

    fn composite(&mut self, node: Node) -> Concept {
        self.has_counts_or_data |= !matches!(node, Node::And { .. } | Node::AtLeast(1, ..));
        let Self { nodes, parts, composites, .. } = self;
        let content = |node: Node| match node {
            Node::And { start, end } => (&parts[start as usize..end as usize], None),
            _ => (&[][..], Some(node)),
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
    fn number_restrictions_share_ids_with_what_they_equal() {
        let mut terms = Terms::default();
        let (name, r) = (terms.intern_name("A"), terms.intern_role("r").inverse());
        let a = terms.named(name);
        assert_eq!(terms.cardinality(Bound::AtLeast(1), r, a), terms.some(r, a));
        assert_eq!(terms.exactly(0, r, a), terms.all(r, !a));
        let two = terms.cardinality(Bound::AtLeast(2), r, a);
        assert!(matches!(terms.shape(!two), Shape::Cardinality(Bound::AtMost(1), ..)));
    }

    #[test]
    fn a_class_and_an_individual_may_be_spelled_alike() {
        let mut terms = Terms::default();
        let [class, individual] =
            [NameKind::Class, NameKind::Individual].map(|it| terms.intern(it, "A"));
        assert_ne!(class, individual);
        assert_ne!(terms.intern_role("⊤"), Role::TOP);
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
