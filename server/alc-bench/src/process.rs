//! The time and memory of other processes.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::table::quantile;

/// A whole process's wall time and peak resident memory.
#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) seconds: f64,
    pub(crate) mib: f64,
}

impl Cost {
    pub(crate) fn median_of(runs: u8, run: impl Fn() -> Result<Cost>) -> Result<Cost> {
        Ok(Cost::quantile(&(0..runs).map(|_| run()).collect::<Result<Vec<_>>>()?, 0.5))
    }

    pub(crate) fn quantile(costs: &[Cost], share: f64) -> Cost {
        Cost {
            seconds: quantile(costs.iter().map(|it| it.seconds), share),
            mib: quantile(costs.iter().map(|it| it.mib), share),
        }
    }
}

/// GNU time stands between, since a child of ours would start with our own peak.
pub(crate) fn measure(command: &Command, output: &Path, statuses: &[i32]) -> Result<Cost> {
    let mut timed = Command::new("time");
    timed.args(["-f", "%M"]).arg(command.get_program()).args(command.get_args());
    timed.stdin(Stdio::null()).stdout(File::create(output)?);
    let start = Instant::now();
    let ended = timed.output().context("the benchmark needs GNU time (`time`)")?;
    let seconds = start.elapsed().as_secs_f64();
    let log = String::from_utf8_lossy(&ended.stderr);
    ensure!(ended.status.code().is_some_and(|it| statuses.contains(&it)), "{command:?}:\n{log}");
    let kib: f64 = log.lines().last().unwrap_or_default().parse().context("`time` is not GNU's")?;
    Ok(Cost { seconds, mib: kib / 1024.0 })
}

/// A figure of a running process on Linux: `VmRSS` now, or its peak `VmHWM`.
pub(crate) fn memory_mib(process_id: u32, field: &str) -> Result<f64> {
    let status = fs::read_to_string(format!("/proc/{process_id}/status"))?;
    let line = status.lines().find(|line| line.starts_with(field));
    let kib: f64 =
        line.and_then(|it| it.split_whitespace().nth(1)).context("no such field")?.parse()?;
    Ok(kib / 1024.0)
}

/// The processor time of a running process on Linux, in steps of 10 ms.
pub(crate) fn cpu_seconds(process_id: u32) -> Result<f64> {
    let stat = fs::read_to_string(format!("/proc/{process_id}/stat"))?;
    let (_, fields) = stat.rsplit_once(')').context("no process name")?;
    let user_and_system = fields.split_whitespace().skip(11).take(2).map(str::parse::<f64>);
    Ok(user_and_system.sum::<Result<f64, _>>()? / 100.0)
}
