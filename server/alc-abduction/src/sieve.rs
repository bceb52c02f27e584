//! Rules out many unlikely candidates, in groups and on all cores.
//!
//! If some relations do not repair together, none does alone. A group shares the cost of solving
//! the goal's model again, but its relations also feed each other, which on some ontologies costs
//! more than it saves; so the size of the groups is learnt on the way.

use alc_logic::Relation;
use alc_reasoner::{Exhausted, Session};
use rayon::prelude::*;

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
    let on_its_own = |share| {
        let mut session = reasoner.session(budget);
        Ok((sift_share(&mut session, missing, share)?, session.into_footprint()))
    };
    let shares: Vec<_> =
        members.par_chunks(SHARE).map(on_its_own).collect::<Result<_, Exhausted>>()?;
    shares.iter().for_each(|(_, footprint)| session.depend_on_all(footprint));
    Ok(shares.into_iter().flat_map(|(repairs, _)| repairs).collect())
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
