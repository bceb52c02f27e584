//! `alc repair` from cold: one knockout case a run, or all of a file's own annotations.

use anyhow::Result;

use crate::bench::Bench;
use crate::cases::{Knockout, spelled};
use crate::process::Cost;
use crate::table::{cost, head, in_k, row, time};

pub(crate) fn run(bench: &Bench) -> Result<()> {
    let columns = ["Ontology", "Questions", "Complete", "Median", "In K", "Slowest"];
    head("Repair from cold", &columns);
    for ontology in &bench.corpus {
        let (mut costs, mut answers) = (Vec::new(), Vec::new());
        let mut read_answers = || {
            answers.extend(bench.json()?["missing"].as_array().cloned().unwrap_or_default());
            anyhow::Ok(())
        };
        let questions = if ontology.is_annotated() {
            let file = bench.write(&format!("{}.alc", ontology.name), &ontology.text)?;
            for _ in 0..bench.options.runs {
                costs.push(bench.alc_once("repair", &file, &["--format", "json"])?);
            }
            read_answers()?;
            "in one run"
        } else {
            let knockout = Knockout::of(bench, ontology)?;
            let file = bench.write(&format!("{}-knockout.alc", ontology.name), &knockout.text)?;
            for missing in &knockout.missing {
                let arguments = ["--missing", &spelled(missing), "--format", "json"];
                costs.push(bench.alc_once("repair", &file, &arguments)?);
                read_answers()?;
            }
            "one a run"
        };
        if costs.is_empty() {
            eprintln!("{} loses nothing without its told relations", ontology.name);
            continue;
        }
        let median = Cost::quantile(&costs, 0.5);
        let cells = [
            format!("{}, {questions}", answers.len()),
            answers.iter().filter(|it| it["complete"] == true).count().to_string(),
            cost(median),
            in_k(median.seconds, bench.konclude(ontology)?),
            time(Cost::quantile(&costs, 1.0).seconds),
        ];
        row(&ontology.name, &cells);
    }
    Ok(())
}
