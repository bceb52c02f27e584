//! Rules out many unlikely candidates, in groups and on all cores.
//!
//! If some relations do not repair together, none does alone. A group shares the cost of solving
//! the goal's model again, but its relations also feed each other, which on some ontologies costs
//! more than it saves; so the size of the groups is learnt on the way.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use alc_logic::Relation;
use alc_reasoner::{Exhausted, Session};

/// Groups have 1, 2, 4, … up to 64 members.
const SIZES: usize = 7;
/// The members that one thread takes at a time.
const SHARE: usize = 1024;

/// For each member, whether its relations together repair `missing`.
pub(crate) fn sift(
    session: &mut Session<'_>,
    missing: Relation,
    members: &[Vec<Relation>],
) -> Result<Vec<bool>, Exhausted> {
    if members.len() <= SHARE {
        return sift_share(session, missing, members);
    }
    let (reasoner, budget) = (session.reasoner(), session.budget());
    let (next, share_count) = (AtomicUsize::new(0), members.len().div_ceil(SHARE));
    let work = || {
        let (mut session, mut done) = (reasoner.session(budget), Vec::new());
        loop {
            let number = next.fetch_add(1, Ordering::Relaxed);
            let Some(share) = members.chunks(SHARE).nth(number) else {
                return Ok((done, session.into_footprint()));
            };
            done.push((number, sift_share(&mut session, missing, share)?));
        }
    };
    // Not the shared pool: a thread that waits there takes on another missing relation meanwhile,
    // while the time for this one runs out.
    let workers = thread::available_parallelism().map_or(1, usize::from).min(share_count);
    let outcomes = thread::scope(|scope| {
        let threads: Vec<_> = (0..workers).map(|_| scope.spawn(work)).collect();
        let joined = threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic)));
        joined.collect::<Result<Vec<_>, Exhausted>>()
    })?;
    outcomes.iter().for_each(|(_, footprint)| session.depend_on_all(footprint));
    let mut shares: Vec<_> = outcomes.into_iter().flat_map(|(done, _)| done).collect();
    shares.sort_unstable_by_key(|(number, _)| *number);
    Ok(shares.into_iter().flat_map(|(_, repairs)| repairs).collect())
}

fn sift_share(
    session: &mut Session<'_>,
    missing: Relation,
    members: &[Vec<Relation>],
) -> Result<Vec<bool>, Exhausted> {
    let mut repairs = Vec::new();
    // By size, the solver's steps that were spent and the members that were dealt with.
    let (mut level, mut record) = (0usize, [(0u64, 0u64); SIZES]);
    while repairs.len() < members.len() {
        let group = &members[repairs.len()..members.len().min(repairs.len() + (1 << level))];
        let before = session.steps();
        let does_repair = session.entails(&group.concat(), missing)?;
        record[level].0 += session.steps() - before;
        if does_repair && group.len() > 1 {
            level = level.saturating_sub(2);
            continue;
        }
        repairs.resize(repairs.len() + group.len(), does_repair);
        record[level].1 += group.len() as u64;
        if !does_repair {
            let near = level.saturating_sub(1)..SIZES.min(level + 2);
            level = near
                .rev()
                .min_by_key(|&level| record[level].0 / record[level].1.max(1))
                .unwrap_or(0);
        }
    }
    Ok(repairs)
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use alc_logic::fixtures::{ontology, relation};
    use alc_reasoner::{Budget, Reasoner};

    use super::*;

    #[test]
    fn several_shares_find_the_members_that_repair() {
        let repairs = |n: usize| n % 700 == 3;
        let count = 2 * SHARE + 100;
        let line = |n| format!("N{n} ⊑ {}\n", if repairs(n) { "B" } else { "Other" });
        let ontology = Arc::new(ontology(&((0..count).map(line).collect::<String>() + "A")));
        let members: Vec<_> =
            (0..count).map(|n| vec![relation(&ontology, &format!("A ⊑ N{n}"))]).collect();
        let reasoner = Reasoner::new(Arc::clone(&ontology), &Budget::unlimited()).unwrap();
        let found = sift(
            &mut reasoner.session(&Budget::unlimited()),
            relation(&ontology, "A ⊑ B"),
            &members,
        );
        assert_eq!(found, Ok((0..count).map(repairs).collect()));
    }
}
