//! How classification grows with the ontology.

use anyhow::{Context, Result};

use crate::bench::Bench;
use crate::generate::snomed_shaped;
use crate::table::{cost, head, row};

pub(crate) fn run(bench: &Bench) -> Result<()> {
    head("Scale", &["Concepts", "Defined", "Direct is-a", "Classify"]);
    let measure = |concepts| {
        let text = snomed_shaped(concepts, bench.options.seed);
        let file = bench.write(&format!("snomed-{concepts}.alc"), &text)?;
        let classify = bench.alc("classify", &file, &["--format", "json", "--timeout", "300"])?;
        let hierarchy = bench.json()?;
        let classified = hierarchy["concepts"].as_object().context("no hierarchy")?;
        let parents = classified.values().filter_map(|it| it["parents"].as_array()).flatten();
        let counts = [text.matches('≐').count(), parents.count()].map(|it| it.to_string());
        row(&classified.len().to_string(), &[&counts[..], &[cost(classify)]].concat());
        anyhow::Ok(classify)
    };
    let (small, large) = (measure(40_000)?, measure(400_000)?);
    let (time, memory) = (large.seconds / small.seconds, large.mib / small.mib);
    println!("\nTen times the concepts take {time:.1}× the time and {memory:.1}× the memory.");
    Ok(())
}
