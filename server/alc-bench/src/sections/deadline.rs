//! Input that is too hard: the answer must come at the deadline, in bounded memory.

use alc_test_client::pigeonhole;
use anyhow::Result;

use crate::bench::Bench;
use crate::table::{cost, head, row};

pub(crate) fn run(bench: &Bench) -> Result<()> {
    head("Deadline", &["Input", "Deadline", "Repair", "Of the deadline", "Status", "Complete"]);
    for (holes, deadline) in [(14, 1), (14, 5), (30, 5)] {
        let file = bench.write(&format!("pigeonhole-{holes}.alc"), pigeonhole(holes))?;
        let arguments = ["--format", "json", "--timeout", &deadline.to_string()];
        let repair = bench.alc_once("repair", &file, &arguments)?;
        let answer = &bench.json()?["missing"][0];
        let cells = [
            format!("{deadline} s"),
            cost(repair),
            format!("{:.0}%", 100.0 * repair.seconds / f64::from(deadline)),
            answer["status"].as_str().unwrap_or_default().into(),
            answer["complete"].to_string(),
        ];
        row(&format!("{} pigeons, {holes} holes", holes + 1), &cells);
    }
    Ok(())
}
