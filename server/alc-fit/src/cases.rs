//! Questions whose answer is known: an inference that is lost, and the removed relation that restores it.

use std::time::Duration;

use alc_logic::Relation;
use alc_reasoner::Budget;
use anyhow::Result;
use fastrand::Rng;
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::damage::{Named, Original};

/// In one of this many cases the question is the removed relation itself, as a curator's often is.
const DIRECT_ONE_IN: usize = 16;
const MOST_ROUNDS: usize = 150;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Set {
    /// Told relations that follow anyway, and are left out of every round.
    pub(crate) derived: Vec<Named>,
    pub(crate) rounds: Vec<Round>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Round {
    pub(crate) removed: Vec<Named>,
    pub(crate) cases: Vec<Case>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Case {
    pub(crate) missing: Named,
    pub(crate) cause: Named,
    pub(crate) kind: Kind,
}

/// How the cause restores the missing relation.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    /// By transitivity.
    Path,
    Definition,
    /// It is the missing relation.
    Direct,
}

pub(crate) fn time_for_one() -> Budget {
    Budget::new(Duration::from_secs(2))
}

impl Set {
    /// About `count` cases, half of them through definitions where the ontology has that many.
    pub(crate) fn draw(original: &Original, seed: u64, count: usize, spare: &Set) -> Result<Set> {
        let (mut rng, (mut told, derived)) = (Rng::with_seed(seed), original.told());
        let spared =
            original.relations(spare.rounds.iter().flat_map(|it| &it.cases).map(|it| &it.cause))?;
        let size = (told.len() / 15).clamp(4, 20).max(told.len() / 500);
        told.retain(|it| !spared.contains(it));
        rng.shuffle(&mut told);
        let start = original.without(&original.reasoner, &derived);
        let mut room = [count / 2, count / 2, count / DIRECT_ONE_IN];
        let mut rounds = Vec::new();
        for (number, removed) in told.chunks(size).take(MOST_ROUNDS).enumerate() {
            // Where definitions give few cases, paths make up for some of them.
            room[Kind::Path as usize] +=
                usize::from(number > 0 && 4 * room[Kind::Definition as usize] > count) * 2;
            let reasoner = original.without(&start, removed);
            let (taxonomy, mut cases, mut asked) =
                (reasoner.taxonomy(), Vec::new(), FxHashSet::default());
            for &cause in removed {
                let Ok(mut difference) = reasoner.session(&time_for_one()).difference(&[cause])
                else {
                    continue;
                };
                difference.gained.sort_unstable();
                let mut losses = [const { Vec::<Relation>::new() }; 3];
                for loss in difference.gained {
                    let kind = match (
                        taxonomy.is_a(loss.sub, cause.sub) && taxonomy.is_a(cause.sup, loss.sup),
                        loss == cause,
                    ) {
                        (_, true) => Kind::Direct,
                        (true, _) => Kind::Path,
                        _ => Kind::Definition,
                    };
                    losses[kind as usize].push(loss);
                }
                for kind in [Kind::Path, Kind::Definition, Kind::Direct] {
                    let missing = rng
                        .choice(&losses[kind as usize])
                        .filter(|&&it| room[kind as usize] > 0 && asked.insert(it));
                    if let Some(&missing) = missing {
                        room[kind as usize] -= 1;
                        cases.push(Case {
                            missing: original.named(missing),
                            cause: original.named(cause),
                            kind,
                        });
                    }
                }
            }
            rounds.push(Round {
                removed: removed.iter().map(|&it| original.named(it)).collect(),
                cases,
            });
            if room == [0; 3] {
                break;
            }
        }
        Ok(Set { derived: derived.into_iter().map(|it| original.named(it)).collect(), rounds })
    }
}
