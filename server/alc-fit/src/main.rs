//! Removes is-a relations from an ontology, to fit and to measure the ranking. `fit.py` drives it.
#![expect(clippy::print_stdout, reason = "printing is this program's job")]

mod cases;
mod damage;
mod measure;
mod rows;

use std::path::{Path, PathBuf};

use alc_rank::{Features, Fit, Model};
use anyhow::{Context, Error, Result};
use clap::Parser;

use crate::cases::Set;
use crate::damage::Original;

#[derive(Parser)]
enum Command {
    /// Print the names of the measures, in the order of the rows' columns
    Measures,
    /// Print a set of cases
    Cases {
        ontology: PathBuf,
        #[arg(long, default_value_t = 0)]
        seed: u64,
        #[arg(long, default_value_t = 600)]
        count: usize,
        /// A set whose causes are never removed, so that it stays a test
        #[arg(long, value_name = "SET")]
        spare: Option<PathBuf>,
    },
    /// Write the measures of each case's candidates, and of each round's leads, as rows of 32-bit floats
    Rows { ontology: PathBuf, set: PathBuf, repair: PathBuf, detect: PathBuf },
    /// Print, as a line of JSON for each case, where the suggestions put its cause
    Ranks { ontology: PathBuf, set: PathBuf, weights: PathBuf },
    /// Remove relations at random, and print how many of the first 50 detections find one
    Precision {
        ontology: PathBuf,
        weights: PathBuf,
        #[arg(long, default_value_t = 0)]
        seed: u64,
    },
}

fn read(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}

fn main() -> Result<()> {
    let original = |path: &Path| Original::new(&read(path)?);
    let set = |path: &Path| -> Result<Set> {
        serde_json::from_str(&read(path)?)
            .with_context(|| format!("{} is no set of cases", path.display()))
    };
    let model =
        |path: &Path| Model::parse(&read(path)?, &Model::names_for_pairs()).map_err(Error::msg);
    match Command::parse() {
        Command::Measures => println!("{}", serde_json::to_string(&[Features::NAMES, Fit::NAMES])?),
        Command::Cases { ontology, seed, count, spare } => {
            let spare = spare.as_deref().map(set).transpose()?.unwrap_or_default();
            println!(
                "{}",
                serde_json::to_string(&Set::draw(&original(&ontology)?, seed, count, &spare)?)?
            );
        }
        Command::Rows { ontology, set: cases, repair, detect } => {
            rows::write(&original(&ontology)?, &set(&cases)?, &repair, &detect)?;
        }
        Command::Ranks { ontology, set: cases, weights } => {
            measure::ranks(&original(&ontology)?, &set(&cases)?, &model(&weights)?)?;
        }
        Command::Precision { ontology, weights, seed } => {
            measure::precision(&original(&ontology)?, &model(&weights)?, seed)?;
        }
    }
    Ok(())
}
