//! Rules out many unlikely candidates, in groups and on the cores that are free.
//!
//! If some relations do not repair together, none does alone. A group shares the cost of solving
//! the goal's model again, but its relations also feed each other, which on some ontologies costs
//! more than it saves; so the size of the groups is learnt on the way.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Instant;

use alc_logic::{NameSet, Relation};
use alc_reasoner::{Budget, Exhausted, Screen, Session};

use crate::patience::Patience;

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

/// Right sides that were not ruled out, each with all that lies below it, which is not tried.
#[derive(Default)]
pub(crate) struct Suspects {
    pub(crate) all: NameSet,
    /// Those whose try was given up.
    pub(crate) hard: NameSet,
}

#[derive(Default)]
struct SharedSuspects(Mutex<Suspects>);

impl SharedSuspects {
    fn drop_from(&self, members: &mut Vec<Relation>) {
        let suspects = self.lock();
        members.retain(|it| !suspects.all.contains(it.sup));
    }

    fn lock(&self) -> MutexGuard<'_, Suspects> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Finds the right sides of the `members` that may repair `missing`.
pub(crate) fn sift(
    session: &mut Session<'_>,
    missing: Relation,
    screen: Option<&Screen<'_>>,
    members: &[Relation],
) -> Result<Suspects, Exhausted> {
    let (reasoner, budget) = (session.reasoner(), session.budget().clone());
    let pace = Pace { start: Instant::now(), done: AtomicUsize::new(0), total: members.len() };
    let size = reasoner
        .thresholds()
        .sieve_share
        .min(members.len() / 8)
        .max(reasoner.thresholds().largest_group / 4)
        .max(1);
    let (shares, next, suspects) =
        (members.chunks(size), AtomicUsize::new(0), SharedSuspects::default());
    let work = |session: &mut Session<'_>| {
        let mut sizes = Sizes::new(reasoner.thresholds().largest_group);
        while let Some(share) = shares.clone().nth(next.fetch_add(1, Relaxed)) {
            let mut passing = share.to_vec();
            if let Some(screen) = screen {
                suspects.drop_from(&mut passing);
                passing = screen.passing(&passing, &budget)?;
                pace.advance(share.len() - passing.len(), &budget)?;
            }
            sift_share(session, missing, &passing, &pace, &mut sizes, &suspects)?;
        }
        Ok(())
    };
    let help = |_leave: Helper| {
        let mut session = reasoner.session(&budget);
        work(&mut session).map(|()| session.into_footprint())
    };
    // Not the shared pool: a thread that waits there takes on another missing relation meanwhile,
    // while the time for this one runs out.
    thread::scope(|scope| {
        let helpers = (1..shares.len()).map_while(|_| Helper::hire());
        let threads: Vec<_> = helpers.map(|leave| scope.spawn(move || help(leave))).collect();
        work(session)?;
        for thread in threads {
            session.footprint.include(thread.join().unwrap_or_else(|panic| resume_unwind(panic))?);
        }
        Ok(std::mem::take(&mut *suspects.lock()))
    })
}

/// Groups have 1, 2, 4, … members.
struct Sizes {
    level: usize,
    /// By level, the steps that were spent and the members that were dealt with.
    record: Vec<(u64, u64)>,
    patience: Patience,
}

impl Sizes {
    fn new(largest: usize) -> Self {
        Self {
            level: 0,
            record: vec![(0, 0); largest.ilog2() as usize + 1],
            patience: Patience::default(),
        }
    }

    fn learn(&mut self, steps: u64, members: usize, does_repair: bool) {
        let (spent, dealt_with) = &mut self.record[self.level];
        *spent += steps;
        *dealt_with += if does_repair && members > 1 { 0 } else { members as u64 };
        let near = self.level.saturating_sub(1)..self.record.len().min(self.level + 2);
        let cost = |&level: &usize| self.record[level].0 / self.record[level].1.max(1);
        self.level = match does_repair {
            true => self.level.saturating_sub(2),
            false => near.rev().min_by_key(cost).unwrap_or(0),
        };
    }
}

fn sift_share(
    session: &mut Session<'_>,
    missing: Relation,
    mut members: &[Relation],
    pace: &Pace,
    sizes: &mut Sizes,
    suspects: &SharedSuspects,
) -> Result<(), Exhausted> {
    while !members.is_empty() {
        let (next, rest) = members.split_at(members.len().min(1 << sizes.level));
        let mut group = next.to_vec();
        suspects.drop_from(&mut group);
        if let Some(first) = group.first() {
            let before = session.steps();
            let answer = sizes.patience.repairs(session, &group, missing)?;
            let may_repair = answer != Some(false);
            sizes.learn(session.steps() - before, group.len(), may_repair);
            if may_repair && group.len() > 1 {
                continue;
            } else if may_repair {
                let below = session.reasoner().taxonomy().descendants(first.sup);
                let mut suspects = suspects.lock();
                suspects.hard.extend(below.iter().copied().filter(|_| answer.is_none()));
                suspects.all.extend(below);
            }
        }
        members = rest;
        pace.advance(next.len(), session.budget())?;
    }
    Ok(())
}
