//! Rules out many unlikely candidates, in groups and on the cores that are free.
//!
//! If some relations do not repair together, none does alone. A group shares the cost of solving
//! the goal's model again, but its relations also feed each other, which on some ontologies costs
//! more than it saves; so the size of the groups is learnt on the way.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use alc_logic::Relation;
use alc_reasoner::{Exhausted, Session};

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

/// The members whose relations together repair `missing`, in no order.
pub(crate) fn sift<'m>(
    session: &mut Session<'_>,
    missing: Relation,
    members: &'m [Vec<Relation>],
) -> Result<Vec<&'m [Relation]>, Exhausted> {
    let (reasoner, budget) = (session.reasoner(), session.budget().clone());
    let (shares, next) = (members.chunks(reasoner.thresholds().sieve_share), AtomicUsize::new(0));
    let work = |session: &mut Session<'_>| {
        let mut repairs = Vec::new();
        while let Some(share) = shares.clone().nth(next.fetch_add(1, Relaxed)) {
            sift_share(session, missing, share, &mut repairs)?;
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
    use super::*;

    #[test]
    fn all_searches_together_leave_a_core_for_their_own_threads() {
        let cores = thread::available_parallelism().unwrap().get();
        let hired: Vec<_> = (0..2 * cores).filter_map(|_| Helper::hire()).collect();
        assert_eq!(hired.len(), cores - 1);
        drop(hired);
        assert_eq!(Helper::hire().is_some(), cores > 1);
    }
}
