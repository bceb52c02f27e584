//! Makes the cases that the ranking is fitted and measured on. `fit.py` and `fit_list.py` drive it.
#![expect(clippy::print_stdout, reason = "printing is this program's job")]

mod cases;
mod damage;
mod lists;
mod measure;
mod rows;

use std::path::{Path, PathBuf};
use std::time::Duration;

use alc_fit::mistakes::{Kind, Vandal};
use alc_rank::{Bearing, Features, Fit, Model};
use anyhow::{Context, Error, Result};
use clap::Parser;
use serde_json::json;

use crate::cases::Set;
use crate::damage::Original;

#[derive(Parser)]
enum Command {
    /// Print the names of the measures, in the order of the rows' columns
    Measures,
    /// Damage single statements, and print each damaged version as a job for `lists`
    Mistakes {
        ontology: PathBuf,
        /// How many of each kind
        #[arg(long, default_value_t = 4)]
        count: usize,
    },
    /// Read versions with their cases as lines of JSON, and print what is weighed for each case
    Lists {
        #[arg(long, value_name = "SECONDS", default_value_t = 20)]
        timeout: u64,
    },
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

fn mistakes(text: &str, count: usize) -> Result<()> {
    // The benchmark's seed is 0, and its cases are not to be fitted on.
    let mut vandal = Vandal::new(text, 1)?;
    for (kind, name) in Kind::ALL {
        let is_common = matches!(kind, Kind::Parent | Kind::WrongParent);
        for it in vandal.cases(kind, if is_common { 3 * count } else { count }) {
            let case = json!({
                "question": it.question,
                "asked": "damage",
                "kind": name,
                "added": [it.original],
                "removed": Vec::from_iter(it.damaged),
            });
            println!("{}", json!({"text": it.text, "cases": [case]}));
        }
    }
    Ok(())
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
        Command::Measures => {
            println!("{}", serde_json::to_string(&[Features::NAMES, Fit::NAMES, Bearing::NAMES])?)
        }
        Command::Mistakes { ontology, count } => mistakes(&read(&ontology)?, count)?,
        Command::Lists { timeout } => lists::print(Duration::from_secs(timeout))?,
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
