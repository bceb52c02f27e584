//! From axioms to rules, by absorbing each into the part of its left side that can be detected.

use alc_logic::grammar::usable_chains;
use alc_logic::{Axiom, Concept, Grouped, IrregularChain, Name, Role, RoleBox, Terms};

use super::caveats::Weakened;
use super::mirrors::Traffic;
use super::{Across, Atom, Atoms, Duties, Lit, Lits, Rules, Watch};
use crate::Budget;
use crate::thresholds::Thresholds;

/// The two directions in which a literal can be compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Use {
    Expand = 1,
    Detect = 2,
}

pub(crate) struct Compiler<'a> {
    pub(super) terms: &'a Terms,
    pub(super) atoms: Atoms,
    pub(super) roles: RoleBox,
    pub(super) thresholds: Thresholds,
    /// By literal, the [`Use`]s that are compiled or under way.
    uses: Vec<u8>,
    pub(super) implies: Vec<(Lit, Lit)>,
    sources: Vec<(Lit, Lit)>,
    pub(super) exists_rules: Vec<(Lit, Across)>,
    pub(super) forall_rules: Vec<(Lit, Across)>,
    /// Restrictions whose paths are compiled once it is known which roles have edges.
    pub(super) paths: Vec<(Lit, Use)>,
    conjunctions: Vec<Lit>,
    pub(super) duties: Vec<(Lit, Duties)>,
    /// The expanded `∃`, each with its role and filler.
    pub(super) existentials: Vec<(Lit, Across)>,
    /// A domain is the range of the inverse.
    pub(super) ranges: Vec<(Role, Lit)>,
    pub(super) traffic: Traffic,
    pub(super) weakened: Weakened,
    triggers: Vec<Lit>,
    pub(super) can_clash: bool,
}

impl<'a> Compiler<'a> {
    pub(crate) fn new<'b>(
        terms: &'a Terms,
        axioms: impl Iterator<Item = &'b Axiom> + Clone,
        atoms: Atoms,
        thresholds: Thresholds,
    ) -> Result<Self, IrregularChain> {
        let roles = RoleBox::new(terms.role_count(), axioms.clone());
        roles.irregular_chains().next().map_or(Ok(()), Err)?;
        let mut compiler = Self {
            terms,
            atoms,
            roles,
            thresholds,
            uses: Vec::new(),
            implies: Vec::new(),
            sources: Vec::new(),
            exists_rules: Vec::new(),
            forall_rules: Vec::new(),
            paths: Vec::new(),
            conjunctions: Vec::new(),
            duties: Vec::new(),
            existentials: Vec::new(),
            traffic: Traffic::default(),
            weakened: Weakened::default(),
            ranges: Vec::new(),
            triggers: Vec::new(),
            can_clash: false,
        };
        axioms.for_each(|axiom| compiler.axiom(axiom));
        Ok(compiler)
    }

    pub(crate) fn declare(&mut self, name: Name) {
        self.atoms.name(name);
    }

    /// Prepares for nodes that hold `concept`.
    pub(crate) fn expect(&mut self, concept: Concept) -> Lit {
        let lit = self.lit(concept);
        self.expand(lit);
        lit
    }

    pub(super) fn lit(&mut self, concept: Concept) -> Lit {
        self.atoms.concept(self.terms, concept)
    }

    fn axiom(&mut self, axiom: &Axiom) {
        // They hold wherever no individual is, and a model with one is not sufficient anyway.
        if axiom.is_fact(self.terms) {
            self.weakened.is_everywhere |= axiom.uses_top_role(self.terms);
            return;
        }
        self.weakened.is_everywhere |= axiom.constrains_top_role();
        match axiom {
            Axiom::SubClass(sub, sup) => {
                let (sub, sup) = (self.lit(*sub), self.lit(*sup));
                self.inclusion(sub, sup);
            }
            Axiom::Equivalent(left, right) => {
                let (left, right) = (self.lit(*left), self.lit(*right));
                self.inclusion(left, right);
                self.inclusion(right, left);
            }
            Axiom::Disjoint(members) => {
                let members = members.iter().map(|&member| self.lit(member)).collect();
                self.disjoint(members);
            }
            Axiom::Signature { role, domain, range } => {
                for (role, end) in [(role.inverse(), *domain), (*role, *range)] {
                    let end = self.expect(end);
                    self.ranges.extend((end != Lit::TOP).then_some((role, end)));
                }
            }
            _ => self.weakened.note(axiom),
        }
    }

    fn disjoint(&mut self, members: Lits) {
        if let [one, other] = members[..] {
            self.inclusion(one, !other);
            return self.inclusion(other, !one);
        }
        let group = self.atoms.intern(Atom::Group(members.clone()));
        for bit in 0..members.len().next_power_of_two().ilog2() {
            let set = self.atoms.intern(Atom::Bit(group, bit));
            for (position, &member) in members.iter().enumerate() {
                self.inclusion(member, if position >> bit & 1 == 1 { set } else { !set });
            }
        }
    }

    pub(super) fn inclusion(&mut self, sub: Lit, sup: Lit) {
        if sub == Lit::BOTTOM || sup == Lit::TOP || sub == sup {
            return;
        }
        if self.atoms.is_derivable(sub) {
            for part in self.atoms.conjuncts(sup) {
                let is_simple =
                    self.atoms.is_atomic(part) || self.atoms.is_opaque(part) || !part.is_negated();
                if is_simple { self.rule(sub, part) } else { self.absorb(sub, part) }
            }
        } else if sub.is_negated() && !self.atoms.parts(sub).is_empty() {
            for part in self.atoms.conjuncts(!sub) {
                self.inclusion(!part, sup);
            }
        } else {
            self.absorb(sub, sup);
        }
    }

    /// Reads `sub ⊓ ¬sup ⊑ ⊥` as: where its detectable conjuncts hold, one of the others fails.
    fn absorb(&mut self, sub: Lit, sup: Lit) {
        let (mut trigger, mut others) = (Lits::new(), Lits::new());
        let left = self.atoms.conjuncts(sub);
        for part in self.atoms.conjuncts(!sup).into_iter().chain(left.iter().copied()) {
            if self.atoms.is_derivable(part) { trigger.push(part) } else { others.push(part) }
        }
        trigger.extend(left.into_iter().map(|part| self.guard(part)));
        let (trigger, others) = (self.atoms.and(trigger), self.atoms.and(others));
        self.rule(trigger, !others);
    }

    /// The closest superconcept of `lit` that can be detected.
    pub(super) fn guard(&mut self, lit: Lit) -> Lit {
        match (self.atoms.atom(lit).clone(), lit.is_negated()) {
            _ if self.atoms.is_derivable(lit) => lit,
            (Atom::And(parts), false) => {
                let guards = parts.into_iter().map(|part| self.guard(part)).collect();
                self.atoms.and(guards)
            }
            (Atom::And(parts), true) => {
                let guards = parts.into_iter().map(|part| !self.guard(!part)).collect();
                !self.atoms.and(guards)
            }
            (Atom::Some(role, filler), false) => {
                let guard = self.guard(filler);
                self.atoms.intern(Atom::Some(role, guard))
            }
            _ => Lit::TOP,
        }
    }

    fn rule(&mut self, trigger: Lit, consequence: Lit) {
        self.expand(consequence);
        if !self.atoms.is_atomic(trigger) {
            self.detect(trigger);
            self.triggers.extend((!self.atoms.is_atomic(consequence)).then_some(trigger));
        }
        self.derive(trigger, consequence);
    }

    pub(super) fn derive(&mut self, from: Lit, lit: Lit) {
        self.implies.push((from, lit));
        if !self.atoms.is_atomic(from) {
            self.sources.push((lit, from));
        }
    }

    /// Records the use, and returns whether it is new.
    pub(super) fn begin(&mut self, lit: Lit, usage: Use) -> bool {
        if self.uses.len() <= lit.index() {
            self.uses.resize(self.atoms.lit_count(), 0);
        }
        let known = self.uses[lit.index()];
        self.uses[lit.index()] |= usage as u8;
        known & usage as u8 == 0
    }

    pub(super) fn expand(&mut self, lit: Lit) {
        self.can_clash |= lit.is_negated();
        if self.atoms.is_atomic(lit) || !self.begin(lit, Use::Expand) {
            return;
        }
        match (self.atoms.atom(lit).clone(), lit.is_negated()) {
            (Atom::And(parts), false) => {
                for part in parts {
                    self.expand(part);
                    self.implies.push((lit, part));
                }
            }
            (Atom::And(parts), true) => {
                self.duties.push((lit, Duties::CHOICE));
                parts.into_iter().for_each(|part| self.expand(!part));
            }
            (Atom::Some(role, filler), false) => {
                self.duties.push((lit, Duties::SUCCESSOR));
                self.weakened.is_everywhere |= role == Role::TOP;
                self.existentials.push((lit, Across { role, lit: filler }));
                self.expand(filler);
            }
            (Atom::Opaque(concept), false) => self.expand_opaque(lit, concept),
            (Atom::Opaque(concept), true) => self.watch_opaque(!lit, concept, Use::Expand),
            (Atom::Some(role, filler), true) => {
                self.weakened.is_everywhere |= role == Role::TOP;
                self.paths.push((!lit, Use::Expand));
                self.expand(!filler);
            }
            _ => {}
        }
    }

    pub(super) fn detect(&mut self, lit: Lit) {
        if self.atoms.is_atomic(lit) || !self.begin(lit, Use::Detect) {
            return;
        }
        let widest = self.thresholds.widest_conjunction;
        match (self.atoms.atom(lit).clone(), lit.is_negated()) {
            (Atom::And(parts), false) if parts.len() > widest => {
                let stages =
                    parts.chunks(widest).map(|stage| self.atoms.and(stage.into())).collect();
                let staged = self.atoms.and(stages);
                self.detect(staged);
                self.derive(staged, lit);
            }
            (Atom::And(parts), false) => {
                self.conjunctions.push(lit);
                parts.into_iter().for_each(|part| self.detect(part));
            }
            (Atom::And(parts), true) => {
                for part in parts {
                    self.detect(!part);
                    self.derive(!part, lit);
                }
            }
            (Atom::Opaque(concept), false) => self.watch_opaque(lit, concept, Use::Detect),
            (Atom::Edge(_), false) => self.paths.push((lit, Use::Detect)),
            (Atom::Some(role, filler), false) => {
                self.weakened.is_everywhere |= role == Role::TOP;
                if self.terms.is_data(role) {
                    self.watch_values(role, filler);
                }
                self.paths.push((lit, Use::Detect));
                self.detect(filler);
            }
            _ => {}
        }
    }

    /// Gives each conjunction to its parts that are not popular, or else to the least popular.
    fn watch_conjunctions(&mut self) -> Grouped<Watch> {
        let mut counts = vec![0u32; self.atoms.lit_count()];
        let parts = self.conjunctions.iter().flat_map(|&lit| self.atoms.parts(lit));
        parts.for_each(|part| counts[part.index()] += 1);
        let mut watchers = Vec::new();
        for &lit in &self.conjunctions {
            let parts = self.atoms.parts(lit);
            let rarest = parts.iter().min_by_key(|part| counts[part.index()]);
            for part in parts {
                if counts[part.index()] as usize <= self.thresholds.popular_above
                    || Some(part) == rarest
                {
                    let other = parts
                        .iter()
                        .filter(|&other| other != part)
                        .min_by_key(|other| counts[other.index()]);
                    watchers
                        .push((part.index(), Watch { whole: lit, other: *other.unwrap_or(part) }));
                } else {
                    self.duties.push((*part, Duties::POPULAR));
                }
            }
        }
        Grouped::new(counts.len(), watchers.iter().copied())
    }

    pub(crate) fn finish(mut self, budget: &Budget) -> Rules {
        self.traffic = Traffic::new(&self.roles, &self.existentials, &self.weakened.reflexive);
        let chains = usable_chains(&self.roles, &self.traffic.inhabited());
        let ends = self.compile_ends(&chains, budget);
        self.compile_functional_roles();
        let is_cut_short = ends.is_err() || self.compile_paths(chains.clone(), budget).is_err();
        let ranges = self.ranges_by_edge(budget);
        let is_cut_short = is_cut_short || ranges.is_err();
        let ranges = ranges.unwrap_or_default();
        let (caveats, returns) = (self.caveats(&chains), self.returns(&chains));
        let conjunctions = self.watch_conjunctions();

        let count = self.atoms.lit_count();
        let mut duties = vec![Duties::default(); count];
        let exists = self.exists_rules.iter().map(|&(lit, _)| (lit, Duties::EXISTS));
        let forall = self.forall_rules.iter().map(|&(lit, _)| (lit, Duties::FORALL));
        let triggers = self.triggers.iter().map(|&lit| (lit, Duties::TRIGGER));
        for (lit, duty) in self.duties.into_iter().chain(exists).chain(forall).chain(triggers) {
            duties[lit.index()].add(duty);
        }
        self.uses.resize(count, 0);
        self.triggers.sort_unstable();
        self.triggers.dedup();
        Rules {
            atoms: self.atoms,
            roles: self.roles,
            thresholds: self.thresholds,
            duties,
            detected: self.uses.iter().map(|uses| uses & Use::Detect as u8 != 0).collect(),
            implies: by_literal(count, &self.implies),
            conjunctions,
            exists_rules: by_literal(count, &self.exists_rules),
            forall_rules: by_literal(count, &self.forall_rules),
            ranges,
            caveats,
            returns,
            is_cut_short,
            sources: by_literal(count, &self.sources),
            triggers: self.triggers,
            can_clash: self.can_clash,
        }
    }
}

fn by_literal<T: Copy>(count: usize, pairs: &[(Lit, T)]) -> Grouped<T> {
    Grouped::new(count, pairs.iter().map(|&(lit, item)| (lit.index(), item)))
}
