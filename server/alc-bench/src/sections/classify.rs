//! Loading and classifying each file, as whole processes.

use std::process::Command;

use anyhow::Result;

use crate::bench::Bench;
use crate::process::{self, Cost};
use crate::table::{beside, cost, head, row};

pub(crate) fn run(bench: &Bench) -> Result<()> {
    head("Load and classify", &["Ontology", "Load", "Classify", "Konclude", "Speed", "Memory"]);
    let mut speedups = Vec::new();
    for ontology in bench.corpus.iter().filter(|it| !it.is_annotated()) {
        let file = bench.write(&format!("{}.alc", ontology.name), &ontology.text)?;
        let mut loader = Command::new(std::env::current_exe()?);
        loader.arg("--load").arg(&file);
        let load = || process::measure(&loader, &bench.path("output"), &[0]);
        let load = Cost::median_of(bench.options.runs, load)?;
        let ours = bench.alc("classify", &file, &["--format", "json"])?;
        let konclude = bench.konclude(ontology)?;
        speedups.extend(konclude.map(|it| it.seconds / ours.seconds));
        let speed = beside(konclude, |it| format!("{:.1}×", it.seconds / ours.seconds));
        let memory = beside(konclude, |it| format!("{:.0}%", 100.0 * ours.mib / it.mib));
        row(&ontology.name, &[cost(load), cost(ours), beside(konclude, cost), speed, memory]);
    }
    if !speedups.is_empty() {
        let mean = speedups.iter().map(|it| it.ln()).sum::<f64>() / speedups.len() as f64;
        println!("\nThe geometric mean is {:.1}× Konclude's speed.", mean.exp());
    }
    Ok(())
}
