//! Gives each concept its literal, and lays the rules out in tables.

use alc_logic::{Axiom, Bound, Budget, Concept, Exhausted, Grouped, Role, RoleBox, Shape, Terms};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::absorb::Trigger;
use super::lookups::Lookups;
use super::{Demand, Lit, Restriction, Rules};
use crate::dl::{Bounds, Datatypes, beyond_dl, takes_data};

/// A literal without its sign.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Atom {
    And(Box<[Lit]>),
    AtLeast(Restriction),
    Loop(Role),
    Values(Concept),
    /// The nominal through which the top role leads everywhere.
    Hub,
    /// The helpers of absorption: both hold; this concept may hold; this neighbour is there.
    Both(Lit, Lit),
    Marker(Concept),
    Filler(Role, Lit),
    /// A binary digit of a member's place, in the disjointness whose first digit is this atom.
    Digit(usize, u32),
    /// The filler holds here, and wherever the role's suffixes lead.
    Tail(Role, Lit),
}

pub(super) struct Compiler<'a> {
    pub(super) terms: &'a Terms,
    datatypes: &'a Datatypes,
    pub(super) rules: Rules,
    /// Those after the names.
    pub(super) atoms: IndexSet<Atom, FxBuildHasher>,
    lits: FxHashMap<Concept, Lit>,
    pub(super) triggers: FxHashMap<Concept, Trigger>,
    /// By literal, whether some rule needs it to be true in the model. Any other comes only from
    /// semantic branching, and makes no demand.
    needed: Vec<bool>,
    /// The needed `∀` whose paths are still to be compiled.
    pub(super) paths: Vec<(Lit, Role, Lit)>,
    pub(super) implies: Vec<(Lit, Lit)>,
    pub(super) pairs: Vec<(Lit, Lit, Lit)>,
    pub(super) across: Vec<(Lit, Role, Lit)>,
    pub(super) disjoint_roles: Vec<(Role, Role)>,
}

pub(super) fn compile(
    terms: &Terms,
    axioms: &[&Axiom],
    about: &[Concept],
    budget: &Budget,
) -> Result<Rules, Exhausted> {
    let datatypes = Datatypes::new(terms, axioms.iter().copied());
    // One more role, with its inverse, leads to the hub.
    let roles = RoleBox::new(terms.role_count() + 2, axioms.iter().copied());
    let mut compiler = Compiler::new(terms, &datatypes, roles);
    let mut steps = 0;
    for axiom in axioms {
        budget.poll(&mut steps)?;
        if beyond_dl(terms, &compiler.rules.roles, axiom, &datatypes).is_none() {
            compiler.absorb(axiom);
        }
    }
    for &concept in about.iter().chain(&[Concept::TOP]) {
        let bounds = Bounds { terms, roles: &compiler.rules.roles, datatypes: &datatypes };
        if bounds.either_way(concept).is_none() {
            for concept in [concept, !concept] {
                let lit = compiler.needed(concept);
                compiler.rules.about.insert(concept, lit);
            }
        }
    }
    let nothing = compiler.all(Role::BOTTOM, Lit::BOTTOM);
    compiler.imply(Lit::TOP, nothing);
    compiler.compile_paths(budget)?;
    Ok(compiler.finish())
}

impl<'a> Compiler<'a> {
    fn new(terms: &'a Terms, datatypes: &'a Datatypes, roles: RoleBox) -> Self {
        let mut demands = vec![Demand::Nothing; Lit::of_atom(terms.name_count() + 1).index()];
        for name in terms.names().filter(|&name| terms.is_individual(name)) {
            demands[Lit::of_name(name).index()] = Demand::Nominal;
        }
        let is_data = (0..terms.role_count()).map(|it| terms.is_data(Role::from_index(it)));
        let names = terms.names().map(|name| terms.named(name)).collect();
        Self {
            terms,
            datatypes,
            needed: vec![false; demands.len()],
            rules: Rules { roles, demands, is_data: is_data.collect(), names, ..Rules::default() },
            atoms: IndexSet::default(),
            lits: FxHashMap::default(),
            triggers: FxHashMap::default(),
            paths: Vec::new(),
            implies: Vec::new(),
            pairs: Vec::new(),
            across: Vec::new(),
            disjoint_roles: Vec::new(),
        }
    }

    /// Also returns whether it is new.
    pub(super) fn intern(&mut self, atom: Atom) -> (Lit, bool) {
        let (place, is_new) = self.atoms.insert_full(atom);
        if is_new {
            self.rules.demands.extend([Demand::Nothing; 2]);
            self.needed.extend([false; 2]);
        }
        (Lit::of_atom(1 + self.terms.name_count() + place), is_new)
    }

    fn atom(&self, lit: Lit) -> Option<&Atom> {
        self.atoms.get_index((lit.index() / 2).checked_sub(1 + self.terms.name_count())?)
    }

    pub(super) fn needed(&mut self, concept: Concept) -> Lit {
        let lit = self.lit(concept);
        self.need(lit);
        lit
    }

    pub(super) fn lit(&mut self, concept: Concept) -> Lit {
        if let Some(&lit) = self.lits.get(&concept) {
            return lit;
        }
        let lit = match self.terms.shape(concept) {
            Shape::Top => return Lit::TOP,
            Shape::Name(name) => return Lit::of_name(name),
            Shape::And(parts) => {
                let parts = parts.map(|part| self.lit(part)).collect();
                self.and(parts)
            }
            Shape::Some(role, filler) => self.at_least(1, role, filler),
            Shape::Cardinality(Bound::AtLeast(count), role, filler) => {
                self.at_least(count, role, filler)
            }
            Shape::HasSelf(role) => self.has_loop(role),
            Shape::Data(_) => self.values(concept),
            _ => return !self.lit(!concept),
        };
        self.lits.insert(concept, lit);
        lit
    }

    pub(super) fn and(&mut self, mut parts: Vec<Lit>) -> Lit {
        parts.retain(|&part| part != Lit::TOP);
        match parts[..] {
            [] => Lit::TOP,
            [only] => only,
            _ => self.intern(Atom::And(parts.into())).0,
        }
    }

    pub(super) fn at_least(&mut self, count: u32, role: Role, filler: Concept) -> Lit {
        let is_data = takes_data(self.terms, role, filler);
        if role == Role::BOTTOM || filler == Concept::BOTTOM {
            return Lit::BOTTOM;
        }
        if is_data && self.rules.roles.is_universal(role) {
            let values = self.datatypes.values(self.terms, filler);
            return if values.is_some_and(|it| it.is_empty()) { Lit::BOTTOM } else { Lit::TOP };
        }
        let is_range = is_data && filler != Concept::TOP;
        let filler = if is_range { self.values(filler) } else { self.lit(filler) };
        self.intern(Atom::AtLeast(Restriction { count, role, filler })).0
    }

    /// A needed `∀role.filler`.
    pub(super) fn all(&mut self, role: Role, filler: Lit) -> Lit {
        let lit = !self.intern(Atom::AtLeast(Restriction { count: 1, role, filler: !filler })).0;
        self.need(lit);
        lit
    }

    pub(super) fn has_loop(&mut self, role: Role) -> Lit {
        let (lit, is_new) = self.intern(Atom::Loop(role.named()));
        self.rules.loops.extend(is_new.then_some((role.named(), lit)));
        lit
    }

    fn values(&mut self, range: Concept) -> Lit {
        let positive = range.min(!range);
        let (lit, is_new) = self.intern(Atom::Values(positive));
        if is_new && let Some(set) = self.datatypes.values(self.terms, positive) {
            for (lit, set) in [(!lit, set.complement()), (lit, set)] {
                self.rules.demands[lit.index()] = Demand::Value(self.rules.value_sets.len() as u32);
                self.rules.value_sets.push(set);
            }
        }
        if range == positive { lit } else { !lit }
    }

    /// Sees to it that `lit` is true in the model wherever a label has it.
    pub(super) fn need(&mut self, lit: Lit) {
        if std::mem::replace(&mut self.needed[lit.index()], true) {
            return;
        }
        let demand = match (self.atom(lit).cloned(), lit.is_negated()) {
            (Some(Atom::And(parts)), false) => return parts.iter().for_each(|&it| self.need(it)),
            (Some(Atom::And(parts)), true) => {
                parts.iter().for_each(|&part| self.need(!part));
                Demand::Or
            }
            (Some(Atom::AtLeast(restriction)), false) => {
                self.need(restriction.filler);
                Demand::AtLeast(restriction)
            }
            (Some(Atom::AtLeast(Restriction { count: 1, role, filler })), true) => {
                self.paths.push((lit, role, !filler));
                return self.need(!filler);
            }
            (Some(Atom::AtLeast(restriction)), true) => {
                self.need(restriction.filler);
                self.need(!restriction.filler);
                Demand::AtMost(Restriction { count: restriction.count - 1, ..restriction })
            }
            (Some(Atom::Loop(role)), false) => Demand::Loop(role),
            (Some(Atom::Hub), false) => Demand::Nominal,
            (None, true) => return self.need(!lit),
            _ => self.rules.demand(lit),
        };
        self.rules.nominals.extend((demand == Demand::Nominal).then_some(lit));
        self.rules.demands[lit.index()] = demand;
    }

    /// `from ⟹ to`
    pub(super) fn imply(&mut self, from: Lit, to: Lit) {
        self.need(to);
        self.implies.push((from, to));
    }

    /// How much choosing `lit` tends to add to a model.
    fn cost(&self, lit: Lit) -> u8 {
        match (self.atom(lit), lit.is_negated()) {
            (None, true) => 0,
            (Some(Atom::AtLeast(_) | Atom::Loop(_)), true) => 1,
            (None, false) => 2,
            (Some(Atom::And(_)), _) => 3,
            _ => 4,
        }
    }

    fn finish(mut self) -> Rules {
        let mut disjuncts = Vec::new();
        let mut structural = FxHashSet::default();
        for (place, atom) in self.atoms.iter().enumerate() {
            let lit = Lit::of_atom(1 + self.terms.name_count() + place);
            match atom {
                Atom::And(parts) => {
                    structural.insert(lit);
                    self.implies.extend(parts.iter().map(|&part| (lit, part)));
                    if self.needed[(!lit).index()] {
                        disjuncts.extend(parts.iter().map(|&part| ((!lit).index(), !part)));
                        self.pairs.extend(parts.iter().map(|&part| (!lit, part, !lit)));
                    }
                }
                Atom::AtLeast(Restriction { count: 1, .. }) => _ = structural.insert(!lit),
                Atom::Tail(..) => _ = structural.insert(lit),
                _ => {}
            }
        }
        disjuncts.sort_by_key(|&(_, lit)| self.cost(lit));
        let both_ways = |&(a, b, c): &(Lit, Lit, Lit)| [(a.index(), (b, c)), (b.index(), (a, c))];
        let mut pairs: Vec<_> = self.pairs.iter().flat_map(both_ways).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let (mut rules, lits) = (self.rules, self.needed.len());
        let across = self.across.iter().map(|&(from, role, to)| (from.index(), (role, to)));
        let disjoint = self.disjoint_roles.iter().map(|&(one, other)| (one.index(), other));
        rules.implies = Grouped::new(lits, self.implies.iter().map(|&(a, b)| (a.index(), b)));
        rules.pairs = Grouped::new(lits, pairs.iter().copied());
        rules.across = Grouped::new(lits, across);
        rules.disjuncts = Grouped::new(lits, disjuncts.iter().copied());
        rules.disjoint_roles = Grouped::new(rules.roles.role_count(), disjoint);
        rules.absorb_universals(&structural);
        rules.lookups = Lookups::new(&rules);
        rules
    }
}

impl Rules {
    /// A `∀` that holds everywhere is a range, and needs no room in the labels.
    fn absorb_universals(&mut self, structural: &FxHashSet<Lit>) {
        let (mut todo, mut seen) = (vec![Lit::TOP], FxHashSet::from_iter([Lit::TOP]));
        let mut ranges = Vec::new();
        while let Some(lit) = todo.pop() {
            if lit != Lit::TOP && !structural.contains(&lit) {
                self.universal.push(lit);
                continue;
            }
            ranges.extend(self.across.get(lit.index()).iter().map(|&(r, to)| (r.index(), to)));
            todo.extend(self.implies.get(lit.index()).iter().filter(|&&it| seen.insert(it)));
        }
        self.ranges = Grouped::new(self.roles.role_count(), ranges.iter().copied());
    }
}
