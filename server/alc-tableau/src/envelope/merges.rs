//! The part of a barrier that keeps nodes from becoming one.
//!
//! A `≤` can make a neighbour the filler of some `≥`, the *seed*. The neighbour then gains that
//! filler, and the edge gains that role. A node that becomes an individual may gain anything.

use alc_logic::Role;

use super::barrier::{Ask, At, Barrier};

use crate::rules::{Demand, Lit};

/// An edge of the envelope.
#[derive(Clone, Copy)]
struct Link {
    from: usize,
    role: Role,
    to: usize,
}

impl Link {
    fn turned(self) -> Self {
        Self { from: self.to, role: self.role.inverse(), to: self.from }
    }
}

impl<'a> Barrier<'a> {
    fn links(&self, at: At) -> impl Iterator<Item = Link> + use<'a> {
        let from = if let At::Known(from) = at { from } else { 0 };
        self.edges(at).map(move |(role, to)| Link { from, role, to })
    }

    /// `seed` must not bring its filler here, by a new edge or by a merge.
    pub(super) fn spare_from(&mut self, at: At, seed: Lit) {
        let (rules, sources) = (self.envelope.rules, self.sources);
        let Demand::AtLeast(restriction) = rules.demand(seed) else { return };
        let role = restriction.role;
        if let At::Fresh(own) = at
            && (own == role || sources.may_merge(own, role))
        {
            self.ask(own, Ask::Spare(seed));
        }
        if !sources.may_be_counted(role) {
            return;
        }
        self.steps += (self.edges(at).count() + sources.edge_roles.len()) / 4;
        for link in self.links(at).map(Link::turned).filter(|it| sources.may_merge(it.role, role)) {
            self.keep_apart(link, seed);
        }
        for &edge in &sources.edge_roles {
            if sources.may_merge(edge.inverse(), role) && self.enter(at, edge) {
                self.need(At::Fresh(edge), seed);
            }
        }
    }

    /// No edge that leads here may come to be one over `role`.
    pub(super) fn keep_from_gaining(&mut self, at: At, role: Role) {
        let (rules, sources) = (self.envelope.rules, self.sources);
        // For an edge that leads here: the roles of the seeds at its start, and of those here.
        let gains = |edge: Role| {
            let is_new = !rules.roles.includes(edge, role);
            let [there, here] =
                [edge, edge.inverse()].map(|it| sources.merging(it).iter().copied());
            let there = there.filter(move |&it| is_new && rules.roles.includes(it, role));
            (there, here.filter(move |&it| is_new && rules.roles.includes(it.inverse(), role)))
        };
        let seeds = |role: Role| sources.with_role.get(role.index()).iter().copied();
        self.steps += self.edges(at).count();
        for link in self.links(at) {
            let (there, here) = gains(link.role.inverse());
            there.flat_map(seeds).for_each(|seed| self.keep_apart(link.turned(), seed));
            here.flat_map(seeds).for_each(|seed| self.keep_apart(link, seed));
        }
        if let At::Fresh(own) = at {
            let (there, here) = gains(own);
            there.flat_map(seeds).for_each(|seed| self.ask(own, Ask::Spare(seed)));
            here.for_each(|it| self.close(at, it));
        }
        for &(edge, gained) in sources.gained_by_merges(rules, role) {
            self.steps += 1;
            if self.enter(at, edge) {
                self.close(At::Fresh(edge), gained);
            }
        }
    }

    /// The end of `link` must not become the filler of `seed` at its start.
    fn keep_apart(&mut self, link: Link, seed: Lit) {
        let (rules, sources) = (self.envelope.rules, self.sources);
        if !self.holds(At::Known(link.from), seed) {
            return self.need(At::Known(link.from), seed);
        }
        // A first merge could give either edge the role by which a second one counts it.
        let own = self.envelope.fillers.get(&seed).copied();
        let seeded =
            Vec::from_iter(self.links(At::Known(link.from)).filter(|it| Some(it.to) == own));
        for link in seeded.iter().chain([&link]).flat_map(|&it| [it, it.turned()]) {
            let roles = sources.merging(link.role).iter();
            let new = roles.filter(|&&role| !rules.roles.includes(link.role, role));
            for &other in new.flat_map(|role| sources.with_role.get(role.index())) {
                self.keep_uncounted(link, other);
            }
        }
        self.keep_uncounted(link, seed);
    }

    /// The same for the `≤` that count the role which `link` has now.
    fn keep_uncounted(&mut self, Link { from, role, to }: Link, seed: Lit) {
        let (envelope, rules, sources) = (self.envelope, self.envelope.rules, self.sources);
        let Demand::AtLeast(restriction) = rules.demand(seed) else { return };
        let own = envelope.fillers.get(&seed).copied();
        let gained = self.edges(At::Known(from)).filter(|it| Some(it.1) == own).map(|it| it.0);
        let roles = Vec::from_iter(gained.chain([restriction.role]));
        let counting = sources.counting.get(role.index()).iter();
        for &(lit, bound) in
            counting.filter(|it| roles.iter().any(|&role| rules.roles.includes(role, it.1.role)))
        {
            if !self.holds(At::Known(from), seed) {
                return self.need(At::Known(from), seed);
            } else if !self.holds(At::Known(from), lit) {
                self.need(At::Known(from), lit);
            } else if envelope.qualifying(to, bound) == 0 {
                self.need(At::Known(to), bound.filler);
            } else if let Some(own) = own
                && envelope.qualifying(own, bound) == 0
            {
                self.need(At::Known(own), bound.filler);
            }
        }
    }

    /// It must not become an individual or its own neighbour, and nor must a node that may count it.
    pub(super) fn keep_tame(&mut self, at: At) {
        let sources = self.sources;
        if sources.untamed.is_empty() {
            return;
        }
        sources.untamed.iter().for_each(|&lit| self.need(at, lit));
        let may_count = |edge: Role| sources.may_be_counted(edge.inverse());
        for link in self.links(at).filter(|it| may_count(it.role)) {
            self.guard(At::Known(link.to));
        }
        for &edge in sources.edge_roles.iter().filter(|&&it| may_count(it)) {
            if self.enter(at, edge) {
                self.guard(At::Fresh(edge));
            }
        }
    }
}
