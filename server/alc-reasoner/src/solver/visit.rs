//! Solves one node as far as its successors allow.
//!
//! The deterministic rules and the successors come first, so that what they give is known to be
//! entailed. A failed choice jumps back to the latest choice that it rests on, and asserts the
//! opposite. A node never chooses on behalf of a predecessor: where a successor holds `C` only by
//! choice, the predecessor chooses for itself between `∃r.C` and `∀r.¬C`, and the latter leads to
//! a successor with another key. That is why nodes can be shared.

use alc_logic::Role;
use smallvec::SmallVec;

use super::Solver;
use super::open::{Bookmark, DependencySet, Open, Reading, Stage};
use crate::Exhausted;
use crate::graph::{Detour, Edge, NodeId, State, View};
use crate::rules::{Across, Atom, Duties, Lit, Lits, Saturation};

pub(super) enum Outcome {
    Unsatisfiable,
    Awaits(SmallVec<[NodeId; 4]>),
    /// Final if it read no node that may still change.
    Complete {
        is_final: bool,
    },
}

/// Why the present label cannot be completed.
pub(super) enum Stop {
    Clash(DependencySet),
    Exhausted,
}

impl From<Exhausted> for Stop {
    fn from(Exhausted: Exhausted) -> Self {
        Self::Exhausted
    }
}

pub(super) struct Visit<'a, 'solver> {
    solver: &'a mut Solver<'solver>,
    id: NodeId,
    /// Taken out of the workspace for the visit.
    node: Open,
    /// The length of the base's part of the trail.
    inherited: usize,
    propagated: usize,
    next_disjunction: usize,
    scan: Option<Scan>,
}

/// One pass over the existentials, valid while the universals stay the same.
struct Scan {
    next: usize,
    universals: usize,
    awaits: SmallVec<[NodeId; 4]>,
    /// How many of the node's offers have been dealt with.
    declined: usize,
    /// Whether it knows all that its edges witness.
    is_whole: bool,
    passed: SmallVec<[Passed; 2]>,
}

/// What the ranges and the first few universals give each successor over a role.
struct Passed {
    role: Role,
    universals: usize,
    lits: Lits,
    dependencies: DependencySet,
}

impl<'a, 'solver> Visit<'a, 'solver> {
    /// Also returns whether the node now looks different to its predecessors.
    pub(super) fn run(
        solver: &'a mut Solver<'solver>,
        id: NodeId,
    ) -> Result<(Outcome, bool), Exhausted> {
        let mut node = std::mem::take(solver.work.open(id));
        solver.work.open_bytes -= node.bytes();
        let is_first = std::mem::replace(&mut node.stage, Stage::Started) != Stage::Started;
        // It may be its own successor, which must not look new.
        solver.work.open(id).stage = Stage::Started;

        let work = &mut *solver.work;
        let view = View { lower: solver.lower, layer: &work.layer };
        work.label.take_nearer(
            &mut work.parked,
            node.base,
            view,
            solver.rules.thresholds.cheap_to_load,
        );
        work.label.load(node.base, view, solver.rules);
        let inherited = work.label.trail.len();
        node.facts.iter().for_each(|&lit| work.label.push(lit, solver.rules));
        let propagated = work.label.trail.len();
        let was_searched = node.searched;
        let mut visit =
            Self { solver, id, node, inherited, propagated, next_disjunction: 0, scan: None };
        let outcome = visit.search(is_first);
        let changed = visit.save() || is_first || visit.node.searched != was_searched;
        let Self { solver, node, .. } = visit;
        solver.work.open_bytes += node.bytes();
        *solver.work.open(id) = node;
        outcome.map(|outcome| {
            let changed = changed || matches!(outcome, Outcome::Unsatisfiable);
            (outcome, changed)
        })
    }

    fn search(&mut self, is_first: bool) -> Result<Outcome, Exhausted> {
        let mut started = if is_first { self.start() } else { Ok(()) };
        loop {
            let mut dependencies = match started.and_then(|()| self.complete()) {
                Ok(outcome) => return Ok(outcome),
                Err(Stop::Exhausted) => return Err(Exhausted),
                Err(Stop::Clash(dependencies)) => dependencies,
            };
            let Some(level) = dependencies.pop_latest() else { return Ok(Outcome::Unsatisfiable) };
            self.solver.spend_patience()?;
            let failed = self.undo_choice(level);
            started = self.add(!failed, &dependencies);
        }
    }

    fn start(&mut self) -> Result<(), Stop> {
        self.derive(&[Lit::TOP], &[])?;
        self.derive(&self.node.key.clone(), &[])
    }

    fn complete(&mut self) -> Result<Outcome, Stop> {
        loop {
            self.solver.rules.saturate(self)?;
            let choice = self.next_choice()?;
            if self.propagated < self.solver.work.label.trail.len() {
                continue;
            }
            if let Some(lit) = choice.filter(|_| !self.node.choices.is_empty()) {
                self.choose(lit);
                continue;
            }
            let mut scan = self.scan_successors()?;
            let label = &self.solver.work.label;
            if self.propagated == label.trail.len() {
                if !scan.awaits.is_empty() {
                    return Ok(Outcome::Awaits(scan.awaits));
                }
                let offers = &self.node.offered[scan.declined..];
                scan.declined += offers.iter().take_while(|&&it| label.contains(it)).count();
                match choice.or(self.node.offered.get(scan.declined).copied()) {
                    Some(lit) => self.choose(lit),
                    None => {
                        return Ok(Outcome::Complete { is_final: self.node.unsettled.is_empty() });
                    }
                }
            }
            self.scan = Some(scan);
        }
    }

    /// Stores the label, and returns whether the exports changed.
    fn save(&mut self) -> bool {
        let (node, rules) = (&mut self.node, self.solver.rules);
        node.facts.clear();
        node.facts.extend_from_slice(&self.solver.work.label.trail[self.inherited..]);
        let (before, entailed_before) = (node.exports.len(), node.entailed_exports);
        let (entailed, chosen) =
            node.facts.split_at(node.choices.first().copied().unwrap_or(node.facts.len()));
        let export = |facts: &[Lit], exports: &mut Vec<Across>| {
            let fillers = facts.iter().filter(|&&lit| rules.duties(lit).has(Duties::EXISTS));
            fillers.for_each(|&lit| exports.extend_from_slice(rules.exists_rules(lit)));
        };
        export(entailed, &mut node.exports);
        node.entailed_exports = node.exports.len() - before;
        export(chosen, &mut node.exports);
        let changed = node.exports[..before] != node.exports[before..];
        node.exports.drain(..before);
        changed || node.entailed_exports != entailed_before
    }

    #[inline]
    fn join_dependencies(&self, into: &mut DependencySet, place: usize) {
        let first = self.node.choices.first();
        if let Some(offset) = first.and_then(|first| place.checked_sub(self.inherited + first)) {
            into.join(&self.node.dependencies[offset]);
        }
    }

    #[inline]
    fn dependencies(&self, lits: impl IntoIterator<Item = Lit>) -> DependencySet {
        let mut dependencies = DependencySet::default();
        if !self.node.choices.is_empty() {
            let places = lits.into_iter().filter_map(|lit| self.solver.work.label.place(lit));
            places.for_each(|place| self.join_dependencies(&mut dependencies, place));
        }
        dependencies
    }

    #[inline]
    fn add(&mut self, lit: Lit, dependencies: &DependencySet) -> Result<(), Stop> {
        let label = &mut self.solver.work.label;
        if label.contains(lit) {
            return Ok(());
        }
        if let Some(place) = label.place(!lit) {
            let mut clash = dependencies.clone();
            self.join_dependencies(&mut clash, place);
            return Err(Stop::Clash(clash));
        }
        label.push(lit, self.solver.rules);
        if !self.node.choices.is_empty() {
            self.node.dependencies.push(dependencies.clone());
        }
        Ok(())
    }

    fn choose(&mut self, lit: Lit) {
        let label = &mut self.solver.work.label;
        self.node.searched = true;
        self.node.dependencies.push(DependencySet::choice(self.node.choices.len()));
        self.node.choices.push(label.trail.len() - self.inherited);
        label.push(lit, self.solver.rules);
    }

    /// Goes back to just before a choice, and returns what was chosen.
    fn undo_choice(&mut self, level: usize) -> Lit {
        let (node, label) = (&mut self.node, &mut self.solver.work.label);
        let place = self.inherited + node.choices[level];
        let chosen = label.trail[place];
        if self.solver.work.keeps_detours {
            let is_name = |&&lit: &&Lit| self.solver.rules.atoms.as_name(lit).is_some();
            node.detours
                .extend(label.trail[place..].iter().filter(is_name).map(|&it| Detour::Name(it)));
            node.compact_detours();
        }
        label.truncate(place);
        node.dependencies.truncate(node.choices[level] - node.choices[0]);
        node.choices.truncate(level);
        (self.propagated, self.next_disjunction) = (place, 0);
        (self.scan, node.bookmark) = (None, None);
        chosen
    }

    /// Adds a disjunct that is forced, if there is one near; else returns the next one to try.
    fn next_choice(&mut self) -> Result<Option<Lit>, Stop> {
        let atoms = &self.solver.rules.atoms;
        let (mut choice, mut looked_at) = (None, 0);
        for position in self.next_disjunction..self.solver.work.label.disjunctions.len() {
            let label = &self.solver.work.label;
            let whole = label.trail[label.disjunctions[position] as usize];
            let complements = atoms.parts(whole);
            self.solver.spend(complements.len())?;
            let label = &self.solver.work.label;
            if complements.iter().any(|&part| label.contains(!part)) {
                self.next_disjunction += usize::from(position == self.next_disjunction);
                continue;
            }
            let possible =
                complements.iter().filter(|&&part| !label.contains(part)).map(|&part| !part);
            if possible.clone().nth(1).is_none() {
                let forced = possible.clone().next().unwrap_or(Lit::BOTTOM);
                self.add(forced, &self.dependencies(complements.iter().copied().chain([whole])))?;
                return Ok(None);
            }
            // What holds the fewest names first, so that a model suggests few false subsumers.
            let weight = |&lit: &Lit| match (atoms.atom(lit), lit.is_negated()) {
                (Atom::Name(_), true) => 0,
                (Atom::Some(..), true) => 1,
                (Atom::Some(..), false) | (Atom::And(_), true) => 2,
                _ => 3,
            };
            choice = choice.or_else(|| possible.min_by_key(weight));
            looked_at += 1;
            if looked_at == self.solver.rules.thresholds.lookahead {
                break;
            }
        }
        Ok(choice)
    }

    fn new_scan(&mut self, next: usize) -> Scan {
        let work = &mut *self.solver.work;
        work.witnessed.clear();
        Scan {
            next,
            universals: work.label.universals.len(),
            awaits: SmallVec::new(),
            declined: 0,
            is_whole: true,
            passed: SmallVec::new(),
        }
    }

    /// Starts over with no edges but those of a saturated base.
    fn begin_scan(&mut self) -> Scan {
        let base = self.node.base.map(|base| self.solver.state(base));
        let label = &self.solver.work.label;
        let is_own = |place: &u32| *place as usize >= self.inherited;
        let inherits =
            base == Some(State::Saturated) && !label.universals.last().is_some_and(is_own);
        let next =
            if inherits { label.existentials.partition_point(|place| !is_own(place)) } else { 0 };
        self.node.inherits_edges = inherits;
        self.node.searched |= base == Some(State::Searched);
        self.node.edges.clear();
        self.node.unsettled.clear();
        self.node.witnessed.clear();
        self.node.offered.clear();
        self.node.bookmark = None;
        self.node.compact_detours();
        self.new_scan(next)
    }

    fn return_to_bookmark(&mut self) -> Option<Scan> {
        let universals = self.solver.work.label.universals.len();
        let mark = self.node.bookmark.take().filter(|it| it.universals == universals)?;
        let (scan, node) = (self.new_scan(mark.existentials), &mut self.node);
        node.edges.truncate(mark.edges);
        node.witnessed.truncate(mark.witnessed);
        node.offered.truncate(mark.offered);
        node.unsettled.clear();
        node.witnessed.iter().for_each(|&lit| _ = self.solver.work.witnessed.put(lit));
        node.compact_detours();
        Some(scan)
    }

    /// Under saturation alone the edges of an earlier visit stand, and only need reading again.
    fn resume_scan(&mut self) -> Result<Option<Scan>, Stop> {
        let universals = self.solver.work.label.universals.len();
        let earlier = self
            .node
            .scanned
            .take()
            .filter(|earlier| earlier.1 == universals && !self.node.searched);
        let Some((next, _)) = earlier else { return Ok(None) };
        let scan = Scan { is_whole: false, ..self.new_scan(next) };
        for reading in std::mem::take(&mut self.node.unsettled) {
            self.solver.spend(4)?;
            self.read(reading, DependencySet::default())?;
        }
        Ok(Some(scan).filter(|_| !self.node.searched))
    }

    fn scan_successors(&mut self) -> Result<Scan, Stop> {
        let universals = self.solver.work.label.universals.len();
        let going_on = match self.scan.take() {
            Some(scan) => Some(scan).filter(|scan| scan.universals == universals),
            None => self.resume_scan()?,
        };
        let mut scan =
            going_on.or_else(|| self.return_to_bookmark()).unwrap_or_else(|| self.begin_scan());
        let looks_back = self.solver.rules.returns.is_some();
        while let Some(&place) = self.solver.work.label.existentials.get(scan.next) {
            // Keys are many here, and what the awaited node exports may spare or change the next.
            if looks_back && self.node.searched && !scan.awaits.is_empty() {
                break;
            }
            scan.next += 1;
            let lit = self.solver.work.label.trail[place as usize];
            if !(self.solver.work.witnessed.contains(lit) || looks_back && self.is_given(lit))
                && let Atom::Some(role, filler) = *self.solver.rules.atoms.atom(lit)
            {
                self.solver.spend(8 + universals)?;
                let mark = self.bookmark(&scan);
                self.link(lit, Across { role, lit: filler }, &mut scan)?;
                if scan.is_whole && self.node.bookmark.is_none() && !self.node.unsettled.is_empty()
                {
                    self.node.bookmark = Some(mark);
                }
            }
        }
        self.node.scanned = Some((scan.next, universals));
        Ok(scan)
    }

    /// Just before the existential that the scan has taken up.
    fn bookmark(&self, scan: &Scan) -> Bookmark {
        Bookmark {
            existentials: scan.next - 1,
            universals: scan.universals,
            edges: self.node.edges.len(),
            witnessed: self.node.witnessed.len(),
            offered: self.node.offered.len(),
        }
    }

    fn is_given(&self, existential: Lit) -> bool {
        let given = self.solver.rules.atoms.find(&Atom::Given(existential));
        given.is_some_and(|given| self.solver.work.label.contains(given))
    }

    /// The successor's key, with the filler first, and the choices that it rests on.
    fn successor_key(
        &mut self,
        existential: Lit,
        Across { role, lit: filler }: Across,
        scan: &mut Scan,
    ) -> (Lits, DependencySet) {
        let universals = self.solver.work.label.universals.len();
        scan.passed.retain(|it| it.universals == universals);
        let known = scan.passed.iter().position(|it| it.role == role);
        if known.is_none() {
            scan.passed.push(self.passed_over(role));
        }
        let passed = &scan.passed[known.unwrap_or(scan.passed.len() - 1)];
        let mut dependencies = passed.dependencies.clone();
        dependencies.join(&self.dependencies([existential]));
        let others = passed.lits.iter().copied().filter(|&lit| lit != filler);
        ([filler].into_iter().chain(others).collect(), dependencies)
    }

    fn passed_over(&mut self, role: Role) -> Passed {
        let (rules, label) = (self.solver.rules, &self.solver.work.label);
        let (mut lits, above) = (Lits::from_slice(rules.ranges(role)), rules.roles.above(role));
        let mut dependencies = DependencySet::default();
        for &place in &label.universals {
            let (own, before) = (rules.forall_rules(label.trail[place as usize]), lits.len());
            lits.extend(own.iter().filter(|it| above.contains(it.role)).map(|it| it.lit));
            if lits.len() > before {
                self.join_dependencies(&mut dependencies, place as usize);
                self.node.searched = true;
            }
        }
        lits.sort_unstable();
        lits.dedup();
        Passed { role, universals: label.universals.len(), lits, dependencies }
    }

    fn link(&mut self, existential: Lit, successor: Across, scan: &mut Scan) -> Result<(), Stop> {
        let (key, dependencies) = self.successor_key(existential, successor, scan);
        let (target, is_new) = self.solver.demand(&key);
        let unread = Reading { edge: self.node.edges.len(), exports: None };
        self.node.edges.push(Edge { existential, role: successor.role, target });
        if !is_new {
            return self.read(unread, dependencies);
        }
        self.node.unsettled.push(unread);
        scan.awaits.push(target);
        if self.node.searched && self.solver.rules.returns.is_none() {
            self.solver.spend_patience()?;
        }
        Ok(())
    }

    /// Adds what the target of an edge entails for this node. A restriction that a saturated target
    /// makes true needs no successor of its own.
    fn read(&mut self, mut reading: Reading, dependencies: DependencySet) -> Result<(), Stop> {
        let edge = self.node.edges[reading.edge];
        let is_finished = self.solver.state(edge.target) != State::Open;
        // One that has not started says nothing yet.
        let has_spoken = is_finished || self.solver.work.open(edge.target).stage == Stage::Started;
        if self.solver.work.keeps_detours && has_spoken {
            self.node.detours.push(Detour::Node(edge.target));
        }

        let mut incoming = std::mem::take(&mut self.solver.work.incoming);
        let state = self.read_exports(edge, &mut reading.exports, &mut incoming);
        self.node.unsettled.extend((!is_finished).then_some(reading));
        self.node.searched |= state == State::Searched;
        self.solver.work.steps += incoming.len() as u64 / 2;
        if state == State::Unsatisfiable {
            return Err(Stop::Clash(dependencies));
        }
        for lit in incoming.drain(..) {
            let (rules, work) = (self.solver.rules, &mut *self.solver.work);
            // On a cycle, one that is already here could be derived from nothing but itself.
            let is_founded =
                || is_finished || state == State::Saturated && !work.label.contains(lit);
            let is_witnessed = || match &rules.returns {
                None => state == State::Saturated && is_founded(),
                Some(returns) => matches!(*rules.atoms.atom(lit), Atom::Some(role, _)
                    if rules.roles.is_simple(role)
                        || is_founded() && !returns.can_return(role, edge.role)),
            };
            if rules.duties(lit).has(Duties::SUCCESSOR)
                && !work.witnessed.contains(lit)
                && is_witnessed()
            {
                work.witnessed.put(lit);
                self.node.witnessed.push(lit);
            }
            self.add(lit, &dependencies)?;
        }
        self.solver.work.incoming = incoming;
        Ok(())
    }

    /// Collects what the edge's target entails for this node, and returns its state so far.
    fn read_exports(
        &mut self,
        edge: Edge,
        read: &mut Option<usize>,
        incoming: &mut Vec<Lit>,
    ) -> State {
        let Edge { role, target, .. } = edge;
        let mut state = self.solver.state(target);
        if state == State::Open {
            let readers = match target == self.id {
                true => &mut self.node.readers,
                false => &mut self.solver.work.open(target).readers,
            };
            if readers.last() != Some(&self.id) {
                readers.push(self.id);
            }
        }
        let (view, work) = (self.solver.view(), &*self.solver.work);
        let mut has_base = true;
        let (exports, base) = if state == State::Open {
            let slot = work.slots[target.index() - work.layer.first()] as usize;
            let open = if target == self.id { &self.node } else { &work.open[slot] };
            state = if open.searched { State::Searched } else { State::Saturated };
            has_base = open.stage == Stage::Started;
            (open.contents().exports, open.base)
        } else {
            (view.contents(target).exports, view.node(target).base())
        };
        let above = self.solver.rules.roles.above(role);
        let over_edge = |export: &Across| above.contains(export.role).then_some(export.lit);
        let known = std::mem::replace(read, has_base.then_some(exports.entailed));
        incoming.extend(exports.entailed().iter().skip(known.unwrap_or(0)).filter_map(over_edge));
        for inherited in base
            .filter(|_| known.is_none())
            .into_iter()
            .flat_map(|base| view.entailed_exports(base))
        {
            incoming.extend(inherited.iter().filter_map(over_edge));
        }
        let offered = SmallVec::<[_; 8]>::from_iter(exports.chosen().iter().filter_map(over_edge));
        self.node.offered.extend(offered);
        state
    }
}

impl Saturation for Visit<'_, '_> {
    type Stop = Stop;

    fn facts(&self) -> &[Lit] {
        &self.solver.work.label.trail
    }

    #[inline]
    fn contains(&self, lit: Lit) -> bool {
        self.solver.work.label.contains(lit)
    }

    #[inline]
    fn next_fact(&mut self) -> Result<Option<Lit>, Stop> {
        let Some(&lit) = self.facts().get(self.propagated) else { return Ok(None) };
        self.propagated += 1;
        self.solver.spend(1)?;
        if let Some(assumed) = self.solver.work.overlay.implies.get(&lit) {
            self.derive(&assumed.clone(), &[lit])?;
        }
        Ok(Some(lit))
    }

    #[inline]
    fn derive(&mut self, conclusions: &[Lit], premises: &[Lit]) -> Result<(), Stop> {
        let dependencies = self.dependencies(premises.iter().copied());
        conclusions.iter().try_for_each(|&lit| self.add(lit, &dependencies))
    }

    fn spend(&mut self, steps: usize) -> Result<(), Stop> {
        Ok(self.solver.spend(steps)?)
    }
}
