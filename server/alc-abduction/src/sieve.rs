//! Rules out many unlikely candidates, in groups and on the cores that are free.
//!
//! If some relations do not repair together, none does alone. A group shares the cost of solving
//! the goal's model again, but its relations also feed each other, which on some ontologies costs
//! more than it saves; so the size of the groups is learnt on the way.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Instant;

use alc_logic::Relation;
use alc_reasoner::{Budget, Exhausted, Session};

/// The pace is judged once the time that is left is less than this many times that spent.
const SAMPLE_SHARE: u32 = 8;
/// Sifting stops if it would take this many times the time that is left.
const HOPELESS: f64 = 2.0;

/// The threads that help with sifting, in all searches together.
static HELPERS: AtomicUsize = AtomicUsize::new(0);

/// Leave to start one thread. A search sifts on its own thread too, so it never waits for one.
struct Helper;

impl Helper {
    fn hire() -> Option<Self> {
        let cores = thread::available_parallelism().map_or(1, usize::from);
        let one_more = |count: usize| (count + 1 < cores).then_some(count + 1);
        HELPERS.fetch_update(Relaxed, Relaxed, one_more).ok().map(|_| Self)
    }
}

impl Drop for Helper {
    fn drop(&mut self) {
        HELPERS.fetch_sub(1, Relaxed);
    }
}

/// How far the sifting has come. It is given up once it plainly cannot end in time, so that an
/// incomplete list does not take the whole timeout.
struct Pace {
    start: Instant,
    done: AtomicUsize,
    total: usize,
}

impl Pace {
    fn advance(&self, members: usize, budget: &Budget) -> Result<(), Exhausted> {
        let (done, spent) = (self.done.fetch_add(members, Relaxed) + members, self.start.elapsed());
        let Some(left) = budget.time_left().filter(|&left| spent * SAMPLE_SHARE > left) else {
            return Ok(());
        };
        let to_come = spent.as_secs_f64() * (self.total - done) as f64 / (done + 1) as f64;
        if to_come > HOPELESS * left.as_secs_f64() { Err(Exhausted) } else { Ok(()) }
    }
}

/// The members whose relations together repair `missing`, in no order.
pub(crate) fn sift<'m>(
    session: &mut Session<'_>,
    missing: Relation,
    members: &'m [Vec<Relation>],
) -> Result<Vec<&'m [Relation]>, Exhausted> {
    let (reasoner, budget) = (session.reasoner(), session.budget().clone());
    let pace = Pace { start: Instant::now(), done: AtomicUsize::new(0), total: members.len() };
    let size = reasoner
        .thresholds()
        .sieve_share
        .min(members.len() / 8)
        .max(reasoner.thresholds().largest_group);
    let (shares, next) = (members.chunks(size), AtomicUsize::new(0));
    let work = |session: &mut Session<'_>| {
        let mut repairs = Vec::new();
        while let Some(share) = shares.clone().nth(next.fetch_add(1, Relaxed)) {
            sift_share(session, missing, share, &pace, &mut repairs)?;
        }
        Ok(repairs)
    };
    let help = |_leave: Helper| {
        let mut session = reasoner.session(&budget);
        work(&mut session).map(|repairs| (repairs, session.into_footprint()))
    };
    // Not the shared pool: a thread that waits there takes on another missing relation meanwhile,
    // while the time for this one runs out.
    thread::scope(|scope| {
        let helpers = (1..shares.len()).map_while(|_| Helper::hire());
        let threads: Vec<_> = helpers.map(|leave| scope.spawn(move || help(leave))).collect();
        let mut repairs = work(session)?;
        for thread in threads {
            let (more, footprint) = thread.join().unwrap_or_else(|panic| resume_unwind(panic))?;
            session.footprint.include(footprint);
            repairs.extend(more);
        }
        Ok(repairs)
    })
}

fn sift_share<'m>(
    session: &mut Session<'_>,
    missing: Relation,
    mut members: &'m [Vec<Relation>],
    pace: &Pace,
    repairs: &mut Vec<&'m [Relation]>,
) -> Result<(), Exhausted> {
    // Groups have 1, 2, 4, … members.
    let sizes = session.reasoner().thresholds().largest_group.ilog2() as usize + 1;
    // By size, the solver's steps that were spent and the members that were dealt with.
    let (mut level, mut record) = (0usize, vec![(0u64, 0u64); sizes]);
    while !members.is_empty() {
        let (group, rest) = members.split_at(members.len().min(1 << level));
        let before = session.steps();
        let does_repair = session.entails(&group.concat(), missing)?;
        record[level].0 += session.steps() - before;
        if does_repair && group.len() > 1 {
            level = level.saturating_sub(2);
            continue;
        }
        members = rest;
        repairs.extend(does_repair.then_some(&group[0][..]));
        record[level].1 += group.len() as u64;
        pace.advance(group.len(), session.budget())?;
        if !does_repair {
            let near = level.saturating_sub(1)..sizes.min(level + 2);
            level = near
                .rev()
                .min_by_key(|&level| record[level].0 / record[level].1.max(1))
                .unwrap_or(0);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn all_searches_together_leave_a_core_for_their_own_threads() {
        let cores = thread::available_parallelism().unwrap().get();
        let hired: Vec<_> = (0..2 * cores).filter_map(|_| Helper::hire()).collect();
        assert_eq!(hired.len(), cores - 1);
        drop(hired);
        assert_eq!(Helper::hire().is_some(), cores > 1);
    }

    #[test]
    fn sifting_stops_only_where_it_cannot_end_in_time() {
        let after_a_second = |done, budget: Budget| {
            let start =
                Instant::now().checked_sub(Duration::from_secs(1)).expect("a running clock");
            Pace { start, done: AtomicUsize::new(0), total: 100_000 }.advance(done, &budget)
        };
        let seconds = |count| Budget::new(Duration::from_secs(count));
        assert_eq!(after_a_second(1, seconds(7)), Err(Exhausted));
        assert_eq!(after_a_second(100_000, seconds(7)), Ok(()));
        assert_eq!(after_a_second(1, seconds(3600)), Ok(()));
        assert_eq!(after_a_second(1, Budget::unlimited()), Ok(()));
    }
}
