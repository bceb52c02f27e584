//! The tables that the models are fitted on. A row is its group, whether it is the removed
//! relation, and its measures.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::time::Duration;

use alc_abduction::Scope;
use alc_rank::Candidate;
use alc_reasoner::Budget;
use anyhow::Result;
use fastrand::Rng;

use crate::cases::Set;
use crate::damage::Original;

/// For each concept that lost a parent, the leads of this many others are written.
const INTACT_PER_DAMAGED: usize = 8;
const MOST_ROUNDS_OF_LEADS: usize = 40;
/// Only repairs of one relation are fitted on, and the search finds those first.
const TIME_FOR_SINGLES: Duration = Duration::from_millis(150);

pub(crate) fn write(original: &Original, set: &Set, repair: &Path, detect: &Path) -> Result<()> {
    let [mut repair, mut detect] =
        [BufWriter::new(File::create(repair)?), BufWriter::new(File::create(detect)?)];
    let start = original.without(&original.reasoner, &original.relations(&set.derived)?);
    let (mut number, mut rng) = (0, Rng::with_seed(0));
    for (position, round) in set.rounds.iter().enumerate() {
        let removed = original.relations(&round.removed)?;
        let damaged = original.damaged(&start, &removed);
        for case in &round.cases {
            let (missing, cause) =
                (original.relation(&case.missing)?, original.relation(&case.cause)?);
            let actions = damaged
                .expert
                .repair(missing, Scope::Actions, &Budget::new(TIME_FOR_SINGLES))
                .actions;
            let singles = actions.iter().filter(|it| it.relations.len() == 1);
            let weakest: Vec<_> = singles.map(|it| it.relations[0]).collect();
            for candidate in damaged.index.candidates(&damaged.expert, missing, &weakest) {
                write_row(&mut repair, number, candidate.relation == cause, &candidate)?;
            }
            number += 1;
        }
        if position < MOST_ROUNDS_OF_LEADS {
            let placed = damaged.expert.reasoner().taxonomy().placed().iter();
            let mut names = rng.choose_multiple(placed, INTACT_PER_DAMAGED * removed.len());
            names.extend(removed.iter().map(|it| it.sub));
            for (candidate, _) in names.into_iter().flat_map(|name| damaged.index.leads(name)) {
                write_row(
                    &mut detect,
                    position,
                    removed.contains(&candidate.relation),
                    &candidate,
                )?;
            }
        }
    }
    repair.flush()?;
    Ok(detect.flush()?)
}

fn write_row(
    file: &mut impl Write,
    group: usize,
    is_cause: bool,
    candidate: &Candidate,
) -> Result<()> {
    let head = [group as f32, is_cause.into()].into_iter();
    let mut row = head.chain(candidate.features.values()).chain(candidate.fit.values());
    Ok(row.try_for_each(|value| file.write_all(&value.to_le_bytes()))?)
}
