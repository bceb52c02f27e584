//! What the rules leave out, and so what a model must be checked for before it proves a "no".
//!
//! The rules read `≥n r.C` as `∃r.C`, `∃r.Self` as `∃r.⊤`, a nominal or a data range as a name, and
//! the top role as any other. They pass over facts, keys and what forbids an edge.

use alc_logic::{Axiom, Chain, Characteristic, Concept, Grouped, Role, Shape};
use alc_tableau::ValueSet;
use rustc_hash::FxHashMap;

use super::compile::{Compiler, Use};
use super::{Across, Atom, Duties, Lit};

/// Where it applies, at most `most` neighbours over `role` may hold `filler`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct UpperBound {
    /// What would be true with more. `⊥` for a functional role.
    pub(crate) excess: Lit,
    /// If so, it applies wherever `excess` is absent; else, where its complement is present.
    pub(crate) is_detected: bool,
    pub(crate) most: u64,
    pub(crate) role: Role,
    /// Detected, and true of whatever is counted.
    pub(crate) filler: Lit,
}

#[derive(Debug, Default)]
pub(crate) struct Caveats {
    upper_bounds: Vec<UpperBound>,
    /// By role, the upper bounds that count its edges.
    pub(crate) counting: Grouped<UpperBound>,
    /// Each expanded `≥n r.C`, with n and its `∃r.C`.
    pub(crate) lower_bounds: FxHashMap<Lit, (u64, Lit)>,
    /// The data ranges that are detected at the end of a role.
    pub(crate) value_tests: Vec<Across>,
    /// By data range or complement. `None` for a datatype that an axiom defines.
    pub(crate) values: FxHashMap<Lit, Option<ValueSet>>,
    pub(crate) data_roles: Vec<Role>,
}

/// Whether they judge alike the nodes that both have the literals for.
impl PartialEq for Caveats {
    fn eq(&self, other: &Self) -> bool {
        (&self.upper_bounds, &self.lower_bounds, &self.value_tests)
            == (&other.upper_bounds, &other.lower_bounds, &other.value_tests)
    }
}

/// The caveats while the axioms are read.
#[derive(Debug, Default)]
pub(super) struct Weakened {
    caveats: Caveats,
    pub(super) functional: Vec<Role>,
    pub(super) reflexive: Vec<Role>,
    /// The roles for which it matters whether they relate a thing to itself.
    loop_tests: Vec<Role>,
    disjoint: Vec<Box<[Role]>>,
    is_needed: bool,
    /// No model is sufficient.
    pub(super) is_everywhere: bool,
}

impl Weakened {
    pub(super) fn note(&mut self, axiom: &Axiom) {
        match *axiom {
            Axiom::Characteristic(Characteristic::Functional, role) => self.functional.push(role),
            Axiom::Characteristic(Characteristic::Reflexive, role) => self.reflexive.push(role),
            Axiom::Characteristic(Characteristic::Irreflexive, role) => self.loop_tests.push(role),
            Axiom::Characteristic(Characteristic::Asymmetric, role) => {
                self.disjoint.push([role, role.inverse()].into());
            }
            Axiom::DisjointRoles(ref roles) => self.disjoint.push(roles.clone()),
            _ => return,
        }
        self.is_needed = true;
    }
}

impl Compiler<'_> {
    pub(super) fn expand_opaque(&mut self, lit: Lit, concept: Concept) {
        self.weakened.is_needed = true;
        let (count, role, filler) = match self.terms.shape(concept) {
            Shape::Cardinality(alc_logic::Bound::AtLeast(count), role, filler) => {
                (count, role, filler)
            }
            Shape::HasSelf(role) => {
                self.duties.push((lit, Duties::DOUBTFUL));
                (1, role, Concept::TOP)
            }
            _ => return self.note_values(lit, concept),
        };
        let filler = self.lit(filler);
        let existential = self.atoms.intern(Atom::Some(role, filler));
        self.expand(existential);
        self.implies.push((lit, existential));
        self.weakened.caveats.lower_bounds.insert(lit, (count.into(), existential));
    }

    /// For an opaque `lit` that is detected, or whose complement is expanded.
    pub(super) fn watch_opaque(&mut self, lit: Lit, concept: Concept, usage: Use) {
        self.weakened.is_needed = true;
        match self.terms.shape(concept) {
            Shape::Cardinality(alc_logic::Bound::AtLeast(count), role, filler) => {
                let filler = if self.terms.is_data(role) { Lit::TOP } else { self.lit(filler) };
                let filler = self.guard(filler);
                self.detect(filler);
                self.weakened.is_everywhere |= role == Role::TOP;
                let (is_detected, most) = (usage == Use::Detect, u64::from(count) - 1);
                let bound = UpperBound { excess: lit, is_detected, most, role, filler };
                self.weakened.caveats.upper_bounds.push(bound);
            }
            Shape::HasSelf(role) => {
                self.weakened.is_everywhere |= role == Role::TOP;
                self.weakened.loop_tests.push(role);
            }
            _ => self.note_values(lit, concept),
        }
    }

    fn note_values(&mut self, lit: Lit, concept: Concept) {
        if let Shape::Data(range) = self.terms.shape(concept) {
            let values = ValueSet::of(range);
            let others = values.as_ref().map(ValueSet::complement);
            self.weakened.caveats.values.extend([(lit, values), (!lit, others)]);
        }
    }

    /// For the filler of a detected restriction on a data role.
    pub(super) fn watch_values(&mut self, role: Role, filler: Lit) {
        if self.atoms.is_opaque(filler) {
            self.weakened.caveats.value_tests.push(Across { role, lit: filler });
        }
        for part in self.atoms.parts(filler).to_vec() {
            self.watch_values(role, if filler.is_negated() { !part } else { part });
        }
    }

    /// Gives the literals their duties too.
    pub(super) fn caveats(&mut self, chains: &[Chain]) -> Option<Caveats> {
        let Self { weakened, roles, traffic, terms, duties, .. } = self;
        let mut caveats = std::mem::take(&mut weakened.caveats);
        let at_most_one = |&role| UpperBound {
            excess: Lit::BOTTOM,
            is_detected: false,
            most: 1,
            role,
            filler: Lit::TOP,
        };
        caveats.upper_bounds.extend(weakened.functional.iter().map(at_most_one));

        let has_two = |list: &[Role], holds: &dyn Fn(Role) -> bool| {
            list.iter().filter(|&&role| holds(role)).nth(1).is_some()
        };
        let counted = caveats.upper_bounds.iter().map(|bound| bound.role);
        let mut loopless = counted.chain(weakened.loop_tests.iter().copied()).chain([Role::BOTTOM]);
        let is_everywhere = weakened.is_everywhere
            || loopless.any(|role| traffic.has_loops(role))
            || weakened.disjoint.iter().any(|list| has_two(list, &|role| traffic.has_loops(role)))
            || chains.iter().any(|chain| roles.is_empty(chain.head));
        caveats.upper_bounds.retain(|bound| traffic.has_edges(bound.role));

        let below =
            |&it: &UpperBound| roles.downward(it.role).iter().map(move |role| (role.index(), it));
        caveats.counting =
            Grouped::new(roles.role_count(), caveats.upper_bounds.iter().flat_map(below));
        let duty_of = |edge: Role| {
            let is_forbidden = |list: &[Role]| {
                // Two edges may lead to the same value.
                terms.is_data(edge) && list.iter().any(|&role| roles.includes(edge, role))
                    || has_two(list, &|role| roles.includes(edge, role))
                    || has_two(list, &|role| roles.includes(edge.inverse(), role))
            };
            if roles.is_empty(edge) || weakened.disjoint.iter().any(|list| is_forbidden(list)) {
                return Some((edge, Duties::DOUBTFUL));
            }
            let is_counted = !caveats.counting.get(edge.index()).is_empty();
            (is_counted || terms.is_data(edge)).then_some((edge, Duties::COUNTED))
        };
        let by_role: FxHashMap<_, _> =
            traffic.edge_roles.iter().copied().filter_map(duty_of).collect();
        let known = duties.len();
        if !by_role.is_empty() {
            let of_edge = |&(lit, edge): &(Lit, Across)| Some((lit, *by_role.get(&edge.role)?));
            duties.extend(self.existentials.iter().filter_map(of_edge));
        }
        let is_nominal =
            |&lit: &Lit| self.atoms.as_name(lit).is_some_and(|it| terms.is_individual(it));
        let doubtful =
            self.atoms.lits().filter(is_nominal).chain(is_everywhere.then_some(Lit::TOP));
        duties.extend(doubtful.map(|lit| (lit, Duties::DOUBTFUL)));
        caveats.data_roles =
            traffic.edge_roles.iter().copied().filter(|&it| terms.is_data(it)).collect();

        let has_duties = duties.len() > known || !caveats.lower_bounds.is_empty();
        self.can_clash |= has_duties;
        (has_duties || weakened.is_needed).then_some(caveats)
    }
}
