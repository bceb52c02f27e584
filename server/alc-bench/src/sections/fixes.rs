//! The one list: how often the fix that undoes some damage is among the first five.

use std::collections::BTreeSet;

use alc_fit::mistakes::{Case, Kind, Vandal};
use anyhow::Result;

use crate::bench::Bench;
use crate::table::{head, row};

/// For each ontology and kind of damage.
const CASES: usize = 10;
const SHORT_LIST: usize = 5;

/// The rank of the undoing fix in each case, from 0.
type Ranks = Vec<Option<usize>>;

pub(crate) fn run(bench: &Bench) -> Result<()> {
    let mut by_kind = vec![Ranks::new(); Kind::ALL.len()];
    let mut by_ontology = Vec::new();
    for ontology in bench.corpus.iter().filter(|ontology| !ontology.is_annotated()) {
        let mut vandal = Vandal::new(&ontology.text, bench.options.seed)?;
        let mut own = Ranks::new();
        for ((kind, _), ranks) in Kind::ALL.into_iter().zip(&mut by_kind) {
            for (index, case) in vandal.cases(kind, CASES).iter().enumerate() {
                let rank = rank(bench, kind, case)?;
                if rank.is_none() && bench.options.keep.is_some() {
                    let name = format!("missed-{}-{kind:?}-{index}.alc", ontology.name);
                    bench.write(&name, format!("{}# Undone by: {}\n", case.text, case.undo))?;
                }
                ranks.push(rank);
                own.push(rank);
            }
        }
        by_ontology.push((&ontology.name, own));
    }
    head("The one list, by damage", &["Damage", "Cases", "First", "Among the first five"]);
    Kind::ALL.iter().zip(&by_kind).for_each(|((_, name), ranks)| tally(name, ranks));
    tally("All", &by_kind.concat());
    head("The one list, by ontology", &["Ontology", "Cases", "First", "Among the first five"]);
    by_ontology.iter().for_each(|(name, ranks)| tally(name, ranks));
    Ok(())
}

fn rank(bench: &Bench, kind: Kind, case: &Case) -> Result<Option<usize>> {
    let file = bench.write("damaged.alc", &case.text)?;
    bench.alc_once("repair", &file, &["--format", "json"])?;
    let answer = bench.json()?;
    let fixes = answer["missing"][0]["ranked"].as_array().into_iter().flatten();
    let undoes = |added: &str| match kind {
        // The fillers of a closure, and the parts of a definition, may come in any order.
        Kind::Closure | Kind::Definition => pieces(added) == pieces(&case.undo),
        _ => added == case.undo,
    };
    Ok(fixes.take(SHORT_LIST).position(|fix| fix["add"][0].as_str().is_some_and(undoes)))
}

fn pieces(statement: &str) -> BTreeSet<&str> {
    statement.split(['(', ')', '⊔', '⊓', '≐']).map(str::trim).collect()
}

fn tally(name: &str, ranks: &[Option<usize>]) {
    let within = |most| {
        let hits = ranks.iter().flatten().filter(|&&rank| rank < most).count();
        format!("{:.0}%", (100.0 * hits as f64 / ranks.len() as f64).floor())
    };
    if !ranks.is_empty() {
        row(name, &[ranks.len().to_string(), within(1), within(SHORT_LIST)]);
    }
}
