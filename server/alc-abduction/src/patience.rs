//! Trying many relations at once only saves time. Where they feed each other and make a hard
//! problem, it is quicker to give up and try fewer.

use std::time::{Duration, Instant};

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted, Session};

/// A try may take so many times as long as the earlier ones did in the mean.
const SLOWER: u32 = 12;
/// A single relation gets so many times more, since giving up on it only puts it off.
const ALONE: u32 = 20;

/// Of the time that is left, what a try may take at most, and what a relation that was put off may.
const FIRST_SHARE: f64 = 0.05;
const LAST_SHARE: f64 = 0.25;

/// Whether the relations repair `missing`. What takes so long seldom ends at all, and the list is
/// incomplete either way, so it is not given all of the time.
pub(crate) fn decide(
    session: &mut Session<'_>,
    relations: &[Relation],
    missing: Relation,
) -> Result<bool, Exhausted> {
    within(session.budget().share(LAST_SHARE), session, relations, missing)?.ok_or(Exhausted)
}

fn within(
    part: Budget,
    session: &mut Session<'_>,
    relations: &[Relation],
    missing: Relation,
) -> Result<Option<bool>, Exhausted> {
    let whole = session.budget().clone();
    session.set_budget(part);
    let does_repair = session.entails(relations, missing);
    session.set_budget(whole);
    does_repair.map(Some).or_else(|Exhausted| session.budget().check().map(|()| None))
}

#[derive(Default)]
pub(crate) struct Patience {
    spent: Duration,
    tries: u32,
}

impl Patience {
    /// Whether the relations repair `missing` together, or `None` if that takes too long to tell.
    pub(crate) fn repairs(
        &mut self,
        session: &mut Session<'_>,
        relations: &[Relation],
        missing: Relation,
    ) -> Result<Option<bool>, Exhausted> {
        let start = Instant::now();
        let shortest = session.reasoner().thresholds().shortest_try_ms as u64;
        let usual = Duration::from_millis(shortest) + self.spent * SLOWER / (self.tries + SLOWER);
        let part = session
            .budget()
            .share(FIRST_SHARE)
            .at_most(usual * if relations.len() > 1 { 1 } else { ALONE });
        let does_repair = within(part, session, relations, missing)?;
        self.spent += start.elapsed();
        self.tries = self.tries.saturating_add(1);
        Ok(does_repair)
    }
}
