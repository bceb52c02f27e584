//! Dependency sets: the choices that a fact rests on.
//!
//! A union takes constant time, and is only spelled out when a clash asks for it.

use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Reason(u32);

impl Reason {
    /// Of what follows from the axioms and the question alone.
    pub(crate) const NONE: Self = Self(0);
}

/// How many choices there were, up to and with some choice.
pub(crate) type Level = u32;

#[derive(Clone, Copy)]
struct Link {
    latest: Level,
    /// Those of a choice itself are [`Reason::NONE`].
    parts: [Reason; 2],
}

pub(crate) struct Reasons(Vec<Link>);

impl Default for Reasons {
    fn default() -> Self {
        Self(vec![Link { latest: 0, parts: [Reason::NONE; 2] }])
    }
}

impl Reasons {
    pub(crate) fn choice(&mut self, level: Level) -> Reason {
        self.push(Link { latest: level, parts: [Reason::NONE; 2] })
    }

    #[inline]
    pub(crate) fn both(&mut self, one: Reason, other: Reason) -> Reason {
        if one == Reason::NONE || one == other {
            other
        } else if other == Reason::NONE {
            one
        } else {
            let latest = self.latest(one).max(self.latest(other));
            self.push(Link { latest, parts: [one, other] })
        }
    }

    pub(crate) fn all(&mut self, reasons: impl IntoIterator<Item = Reason>) -> Reason {
        reasons.into_iter().fold(Reason::NONE, |all, next| self.both(all, next))
    }

    pub(crate) fn latest(&self, reason: Reason) -> Level {
        self.0[reason.0 as usize].latest
    }

    /// The choices in `reason`, the latest last. Each outlives all later ones.
    pub(crate) fn choices(&self, reason: Reason) -> Vec<Reason> {
        let (mut todo, mut seen, mut found) = (vec![reason], FxHashSet::default(), Vec::new());
        while let Some(reason) = todo.pop() {
            if reason != Reason::NONE && seen.insert(reason) {
                match self.0[reason.0 as usize].parts {
                    [Reason::NONE, _] => found.push(reason),
                    parts => todo.extend(parts),
                }
            }
        }
        found.sort_unstable_by_key(|reason| reason.0);
        found
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    fn push(&mut self, link: Link) -> Reason {
        self.0.push(link);
        Reason(self.0.len() as u32 - 1)
    }
}
