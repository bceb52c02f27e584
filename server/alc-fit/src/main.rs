//! Makes and measures the cases that the ranking is fitted on. `fit.py` drives it.
//!
//! A job is a line of JSON. The steps that take jobs read them from standard input.
#![expect(clippy::print_stdout, reason = "printing is this program's job")]

mod job;
mod lists;
mod pairs;
mod questions;

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use alc_fit::mistakes::{Kind, Vandal};
use alc_rank::Models;
use anyhow::{Context, Error, Result};
use clap::{Parser, Subcommand};

use crate::job::{Asked, Case, Fix, Job};

/// The benchmark's seed is 0, and its cases are not to be fitted on.
const SEED: u64 = 1;

#[derive(Parser)]
struct Arguments {
    /// A folder with repair.txt, change.txt and detect.txt, in place of the built-in ones
    #[arg(long, global = true)]
    weights: Option<PathBuf>,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the names of each model's measures
    Measures,
    /// Damage one statement at a time, COUNT of each kind, and print a job for each
    Mistakes { ontology: PathBuf, count: usize },
    /// Drop or swap many parents at a time, and print COUNT jobs
    Rounds { ontology: PathBuf, count: usize },
    /// Print the jobs with questions for at most COUNT fixes of each
    Questions { count: usize },
    /// Write the rows of the is-a repairs of each case
    Repairs,
    /// Write the rows of what detection weighs in each job that has a later version
    Leads,
    /// Print the one list of each case
    Lists { suggestions: usize },
    /// Print how many of the first 50 detections follow in the later version
    Detections,
}

fn read(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn mistakes(text: &str, count: usize) -> Result<()> {
    let mut vandal = Vandal::new(text, SEED)?;
    for (kind, name) in Kind::ALL {
        for it in vandal.cases(kind, count) {
            let fix = Fix { added: vec![it.original], removed: Vec::from_iter(it.damaged) };
            let asked = if it.question == it.undo { Asked::Direct } else { Asked::Downstream };
            let cases = vec![Case { question: it.question, asked, kind: name.into(), fix }];
            Job { text: it.text, cases, ..Job::default() }.print()?;
        }
    }
    Ok(())
}

fn rounds(whole: &str, count: usize) -> Result<()> {
    let mut vandal = Vandal::new(whole, SEED)?;
    for kind in [Kind::Parent, Kind::WrongParent].into_iter().cycle().take(count) {
        let (text, damages) = vandal.round(kind);
        let fix =
            |(original, damaged)| Fix { added: vec![original], removed: Vec::from_iter(damaged) };
        let (fixes, later) = (damages.into_iter().map(fix).collect(), Some(whole.into()));
        Job { text, fixes, later, ..Job::default() }.print()?;
    }
    Ok(())
}

fn main() -> Result<()> {
    let Arguments { weights, command } = Arguments::parse();
    if let Some(folder) = weights {
        let [repair, change, detect] =
            Models::measures().map(|(name, _)| read(&folder.join(name).with_extension("txt")));
        Models::install([&repair?, &change?, &detect?]).map_err(Error::msg)?;
    }
    let mut rows = BufWriter::new(std::io::stdout());
    match command {
        Command::Measures => println!("{}", serde_json::to_string(&Models::measures())?),
        Command::Mistakes { ontology, count } => mistakes(&read(&ontology)?, count)?,
        Command::Rounds { ontology, count } => rounds(&read(&ontology)?, count)?,
        Command::Questions { count } => {
            Job::all().try_for_each(|job| questions::draw(job?, count)?.print())?;
        }
        Command::Repairs => {
            let mut first = 0;
            for job in Job::all() {
                let job = job?;
                pairs::repairs(&job, first, &mut rows)?;
                first += job.cases.len();
            }
        }
        Command::Leads => {
            Job::all().enumerate().try_for_each(|(at, job)| pairs::leads(&job?, at, &mut rows))?;
        }
        Command::Lists { suggestions } => {
            Job::all().try_for_each(|job| lists::print(&job?, suggestions))?;
        }
        Command::Detections => {
            for job in Job::all() {
                println!("{}", pairs::confirmed(&job?)?);
            }
        }
    }
    Ok(rows.flush()?)
}
