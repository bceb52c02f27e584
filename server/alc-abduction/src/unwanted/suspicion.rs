//! Which removals are put to the reasoner first. The order that a person sees is the ranker's.

use std::cmp::Reverse;

use alc_logic::{Axiom, Part};
use alc_reasoner::Reasons;

use super::Unwanted;
use super::confirm::{Aim, Search};

impl Search<'_> {
    /// The smallest first, and then by the least suspect part of each.
    pub(super) fn sort(&self, removals: &mut [&[Part]], reasons: &Reasons) {
        removals.sort_by_cached_key(|removal| {
            let mut trust: Vec<_> = removal.iter().map(|part| self.trust(part, reasons)).collect();
            trust.sort_unstable_by(|one, other| other.cmp(one));
            (removal.len(), trust)
        });
    }

    /// An empty concept's own statements are the first suspects. Then come parents before
    /// restrictions before all else; a parent that the name echoes is seldom the mistake; and a
    /// mistake is more often near the start of the chain, and at the end of its statement.
    fn trust(&self, part: &Part, reasons: &Reasons) -> impl Ord + use<> {
        let terms = &self.terms;
        let is_foreign = matches!(self.aim, Aim::Against(Unwanted::Empty(name)) if part.subject(terms) != Some(name));
        let link = part.link(terms);
        let class = match part.says {
            _ if link.is_some() => 0,
            Axiom::SubClass(..) => 1,
            _ => 2,
        };
        let words = |name| self.hints.tokeniser.words(terms.name(name));
        let is_echoed = link.is_some_and(|it| words(it.sub).likeness(&words(it.sup)) > 0.0);
        let place = reasons.justifications.iter().find_map(|parts| {
            let own = parts.iter().position(|it| it == part)?;
            Some((parts.iter().position(|it| it.axiom == part.axiom), Reverse(own)))
        });
        (is_foreign, class, is_echoed, place)
    }
}
