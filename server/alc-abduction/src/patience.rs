//! Trying many relations at once only saves time. Where they feed each other and make a hard
//! problem, it is quicker to give up and try fewer.

use std::time::{Duration, Instant};

use alc_logic::Relation;
use alc_reasoner::{Exhausted, Session};

const SHORTEST: Duration = Duration::from_millis(5);
/// A try may take so many times as long as the earlier ones did in the mean.
const SLOWER: u32 = 12;
/// A single relation gets so many times more, since giving up on it only puts it off.
const ALONE: u32 = 20;

#[derive(Default)]
pub(crate) struct Patience {
    spent: Duration,
    tries: u32,
}

impl Patience {
    /// False only if the relations do not repair `missing` together.
    pub(crate) fn may_repair(
        &mut self,
        session: &mut Session<'_>,
        relations: &[Relation],
        missing: Relation,
    ) -> Result<bool, Exhausted> {
        let (start, budget) = (Instant::now(), session.budget().clone());
        let usual = SHORTEST + self.spent * SLOWER / (self.tries + SLOWER);
        session.set_budget(budget.at_most(usual * if relations.len() > 1 { 1 } else { ALONE }));
        let does_repair = session.entails(relations, missing);
        session.set_budget(budget);
        self.spent += start.elapsed();
        self.tries = self.tries.saturating_add(1);
        does_repair.or_else(|Exhausted| session.budget().check().map(|()| true))
    }
}
