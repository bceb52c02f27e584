//! One wrong parent that empties many concepts: the report must be short, quick, and name it first.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use alc_syntax::spell;
use anyhow::{Context, Result};
use fastrand::Rng;
use serde_json::Value;

use crate::bench::Bench;
use crate::table::{beside, cost, head, row};

const LEAST_EMPTIED: usize = 30;
const MOST_DRAWS: usize = 12;

pub(crate) fn run(bench: &Bench) -> Result<()> {
    let columns = [
        "Ontology",
        "Wrong parent",
        "Emptied",
        "Named first",
        "Lines",
        "Check",
        "Repair",
        "Of Konclude",
    ];
    head("One wrong parent", &columns);
    for ontology in bench.corpus.iter().filter(|it| !it.is_annotated()) {
        let Some((line, emptied)) = wrong_parent(bench, &ontology.name, &ontology.text)? else {
            continue;
        };
        let file =
            bench.write(&format!("{}-wrong.alc", ontology.name), with(&ontology.text, &line))?;
        bench.alc_once("check", &file, &["--format", "json"])?;
        let message = bench.json()?["diagnostics"][0]["message"].to_string();
        let place = format!("(line {})", with(&ontology.text, &line).lines().count());
        let check = bench.alc("check", &file, &[])?;
        let lines = std::fs::read_to_string(bench.path("output"))?.lines().count();
        let repair = bench.alc("repair", &file, &[])?;
        let share = |it: crate::process::Cost| {
            let [check, repair] = [check, repair].map(|own| 100.0 * own.seconds / it.seconds);
            format!("{check:.0}%, {repair:.0}%")
        };
        let cells = [
            line,
            emptied.to_string(),
            message.contains(&place).to_string(),
            lines.to_string(),
            cost(check),
            cost(repair),
            beside(bench.konclude(ontology)?, share),
        ];
        row(&ontology.name, &cells);
    }
    Ok(())
}

fn with(text: &str, line: &str) -> String {
    format!("{}\n{line}\n", text.trim_end())
}

fn classified(bench: &Bench, file: &Path) -> Result<Value> {
    bench.alc_once("classify", file, &["--format", "json"])?;
    bench.json()
}

/// Draws a concept with many below it, and any other as its parent, until that empties enough.
fn wrong_parent(bench: &Bench, name: &str, text: &str) -> Result<Option<(String, usize)>> {
    let file = format!("{name}-wrong.alc");
    let before = classified(bench, &bench.write(&file, text)?)?;
    let concepts = before["concepts"].as_object().context("no hierarchy")?;
    let mut children = BTreeMap::<&str, Vec<&str>>::new();
    for (child, about) in concepts {
        let parents = about["parents"].as_array().into_iter().flatten().filter_map(Value::as_str);
        parents.for_each(|parent| children.entry(parent).or_default().push(child));
    }
    let is_wide = |&name: &&str| {
        let (mut below, mut due) = (BTreeSet::new(), vec![name]);
        while let Some(next) = due.pop().filter(|_| below.len() < LEAST_EMPTIED) {
            due.extend(
                below.insert(next).then(|| children.get(next)).flatten().into_iter().flatten(),
            );
        }
        below.len() >= LEAST_EMPTIED
    };
    let parents: Vec<_> = children.keys().copied().collect();
    let wide: Vec<_> = parents.iter().copied().filter(is_wide).collect();
    let empty = |hierarchy: &Value| hierarchy["unsatisfiable"].as_array().map_or(0, Vec::len);
    let mut rng = Rng::with_seed(bench.options.seed);
    for _ in 0..MOST_DRAWS {
        let Some((sub, sup)) = rng.choice(&wide).zip(rng.choice(&parents)) else { break };
        let line = format!("{} ⊑ {}", spell(sub), spell(sup));
        let emptied =
            empty(&classified(bench, &bench.write(&file, with(text, &line))?)?) - empty(&before);
        if emptied >= LEAST_EMPTIED {
            return Ok(Some((line, emptied)));
        }
    }
    Ok(None)
}
