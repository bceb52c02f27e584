//! The literals that labels are made of.
//!
//! They mirror the ontology's concepts, with parts sorted, and add the helpers that role chains
//! and disjointness need. A revised reasoner carries its atoms on, so its nodes stay readable.

use std::hash::BuildHasher;
use std::ops::Not;

use alc_logic::{Bound, Concept, Name, Role, Shape, Terms};
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

/// An atom or, with the lowest bit set, its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Lit(u32);

pub(crate) type Lits = SmallVec<[Lit; 4]>;

impl Lit {
    pub const TOP: Self = Self(0);
    pub(crate) const BOTTOM: Self = Self(1);

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u32)
    }

    pub(crate) fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Atom {
    Top,
    Name(Name),
    /// `≥n r.C`, `∃r.Self` or a data range, of which the rules know only what it implies.
    Opaque(Concept),
    /// Some single edge over the role, as opposed to a path that spells it.
    Edge(Role),
    /// A restriction that the predecessor makes true, so that it needs no successor.
    Given(Lit),
    /// What a successor demands of its predecessor.
    Asked(Lit),
    And(Lits),
    Some(Role, Lit),
    /// The filler, here or after any of the paths `w` for which `role ∘ w ⊑ role`, `role` itself
    /// among them if it is transitive.
    Tail(Role, Lit),
    /// The members of a disjointness. It never holds anywhere; it only identifies their bits.
    Group(Lits),
    /// One bit of a member's position in a group: any two members differ in some bit.
    Bit(Lit, u32),
}

#[derive(Clone, Debug)]
pub struct Atoms {
    atoms: Vec<Atom>,
    /// By literal: it is built of names, `⊓`, `⊔` and `∃`, so rules can notice when it holds.
    derivable: Vec<bool>,
    /// By atom, apart from `atoms` so that reading the names of a label stays in the cache.
    names: Vec<Name>,
    /// By name; `⊤` stands for none.
    named: Vec<Lit>,
    composites: HashTable<Lit>,
    /// By concept without its sign, where [`Self::expect_all`] was called; `⊤` stands for none.
    translated: Vec<Lit>,
}

fn hash(atom: &Atom) -> u64 {
    FxBuildHasher.hash_one(atom)
}

fn no_name() -> Name {
    Name::from_index(u32::MAX as usize)
}

impl Default for Atoms {
    fn default() -> Self {
        Self {
            atoms: vec![Atom::Top],
            derivable: vec![true, true],
            names: vec![no_name()],
            named: Vec::new(),
            composites: HashTable::new(),
            translated: Vec::new(),
        }
    }
}

impl Atoms {
    pub fn lit_count(&self) -> usize {
        self.derivable.len()
    }

    #[inline]
    pub(crate) fn atom(&self, lit: Lit) -> &Atom {
        &self.atoms[lit.index() / 2]
    }

    pub(crate) fn is_atomic(&self, lit: Lit) -> bool {
        matches!(self.atom(lit), Atom::Top | Atom::Name(_) | Atom::Bit(..))
    }

    pub(crate) fn is_opaque(&self, lit: Lit) -> bool {
        matches!(self.atom(lit), Atom::Opaque(_))
    }

    pub(crate) fn lits(&self) -> impl Iterator<Item = Lit> + use<> {
        (0..self.lit_count()).map(Lit::from_index)
    }

    pub(crate) fn complements(&self) -> impl Iterator<Item = Lit> + use<> {
        (1..self.lit_count()).step_by(2).map(Lit::from_index)
    }

    pub(crate) fn is_derivable(&self, lit: Lit) -> bool {
        self.derivable[lit.index()]
    }

    #[inline]
    pub fn as_name(&self, lit: Lit) -> Option<Name> {
        Some(self.names[lit.index() / 2]).filter(|&name| name != no_name() && !lit.is_negated())
    }

    /// The names with which `lit` holds by its very form: its own, its disjuncts, a tail's filler.
    pub fn names_giving(&self, lit: Lit) -> impl Iterator<Item = Name> + '_ {
        let (own, complements) = match (self.atom(lit), lit.is_negated()) {
            (&Atom::Tail(_, filler), false) => (filler, &[][..]),
            (Atom::And(parts), true) => (lit, &parts[..]),
            _ => (lit, &[][..]),
        };
        complements.iter().map(|&part| !part).chain([own]).filter_map(|it| self.as_name(it))
    }

    /// The conjuncts of `lit`'s atom, whatever the sign; nothing if it is no conjunction.
    #[inline]
    pub fn parts(&self, lit: Lit) -> &[Lit] {
        match self.atom(lit) {
            Atom::And(parts) => parts,
            _ => &[],
        }
    }

    pub(crate) fn conjuncts(&self, lit: Lit) -> Lits {
        match self.atom(lit) {
            Atom::And(parts) if !lit.is_negated() => parts.clone(),
            _ => Lits::from_slice(&[lit]),
        }
    }

    pub(crate) fn find_name(&self, name: Name) -> Option<Lit> {
        self.named.get(name.index()).copied().filter(|&lit| lit != Lit::TOP)
    }

    pub(crate) fn name(&mut self, name: Name) -> Lit {
        self.find_name(name).unwrap_or_else(|| {
            let lit = self.push(Atom::Name(name));
            self.named.resize(self.named.len().max(name.index() + 1), Lit::TOP);
            self.named[name.index()] = lit;
            lit
        })
    }

    /// Makes room for all of `terms`, which must extend any that came before. Each of their concepts
    /// is then looked up only once, also over edits.
    pub(crate) fn expect_all(&mut self, terms: &Terms) {
        let count = terms.concept_count() / 2;
        let composites = (count - terms.name_count()).saturating_sub(self.composites.len());
        self.composites.reserve(composites, |lit| hash(&self.atoms[lit.index() / 2]));
        self.translated.resize(count, Lit::TOP);
    }

    pub(crate) fn concept(&mut self, terms: &Terms, concept: Concept) -> Lit {
        let (place, sign) = (concept.index() / 2, concept.index() as u32 & 1);
        match self.translated.get(place) {
            None => self.translate(terms, concept),
            Some(&Lit::TOP) => {
                let lit = self.translate(terms, concept);
                self.translated[place] = Lit(lit.0 ^ sign);
                lit
            }
            Some(known) => Lit(known.0 ^ sign),
        }
    }

    fn translate(&mut self, terms: &Terms, concept: Concept) -> Lit {
        match terms.shape(concept) {
            Shape::Top => Lit::TOP,
            Shape::Name(name) => self.name(name),
            Shape::And(parts) => {
                let parts = parts.map(|part| self.concept(terms, part)).collect();
                self.and(parts)
            }
            Shape::Some(role, filler) => {
                let filler = self.concept(terms, filler);
                self.intern(Atom::Some(role, filler))
            }
            Shape::Cardinality(Bound::AtLeast(_), ..) | Shape::HasSelf(_) | Shape::Data(_) => {
                self.intern(Atom::Opaque(concept))
            }
            _ => !self.concept(terms, !concept),
        }
    }

    pub(crate) fn and(&mut self, mut parts: Lits) -> Lit {
        parts.sort_unstable();
        parts.dedup();
        parts.retain(|part| *part != Lit::TOP);
        match parts[..] {
            [] => Lit::TOP,
            [only] | [only @ Lit::BOTTOM, ..] => only,
            _ => self.intern(Atom::And(parts)),
        }
    }

    pub(crate) fn find(&self, atom: &Atom) -> Option<Lit> {
        self.composites.find(hash(atom), |&lit| self.atom(lit) == atom).copied()
    }

    pub(crate) fn intern(&mut self, atom: Atom) -> Lit {
        let code = hash(&atom);
        if let Some(&known) = self.composites.find(code, |&lit| *self.atom(lit) == atom) {
            return known;
        }
        let lit = self.push(atom);
        self.composites.insert_unique(code, lit, |lit| hash(&self.atoms[lit.index() / 2]));
        lit
    }

    fn push(&mut self, atom: Atom) -> Lit {
        let derivable = match &atom {
            Atom::And(parts) => [
                parts.iter().all(|&part| self.is_derivable(part)),
                parts.iter().all(|&part| self.is_derivable(!part)),
            ],
            Atom::Some(_, filler) | Atom::Tail(_, filler) => [self.is_derivable(*filler), false],
            _ => [true, false],
        };
        let lit = Lit::from_index(self.derivable.len());
        self.derivable.extend(derivable);
        self.names.push(if let Atom::Name(name) = atom { name } else { no_name() });
        self.atoms.push(atom);
        lit
    }
}

/// A set of literals that is cleared in constant time.
#[derive(Debug, Default)]
pub(crate) struct Marks {
    stamps: Vec<u16>,
    stamp: u16,
}

impl Marks {
    pub(crate) fn new(literals: usize) -> Self {
        Self { stamps: vec![0; literals], stamp: 1 }
    }

    pub(crate) fn clear(&mut self) {
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.stamps.fill(0);
            1
        });
    }

    #[inline]
    pub(crate) fn contains(&self, lit: Lit) -> bool {
        self.stamps[lit.index()] == self.stamp
    }

    /// Returns whether it was there before.
    #[inline]
    pub(crate) fn put(&mut self, lit: Lit) -> bool {
        std::mem::replace(&mut self.stamps[lit.index()], self.stamp) == self.stamp
    }
}
