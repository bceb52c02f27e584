//! Knockout cases: an ontology without a few of its told is-a relations, and inferences it lost.

use std::collections::{BTreeSet, HashSet};

use alc_syntax::{Item, SourceFile, Statement, spell};
use anyhow::{Context, Result};
use fastrand::Rng;
use serde::Deserialize;
use serde_json::Value;

use crate::bench::Bench;
use crate::corpus::Ontology;

/// As many as the server is given as annotations.
const CASES: usize = 20;

/// The names of a subconcept and a superconcept.
pub(crate) type Relation = (String, String);

pub(crate) struct Knockout {
    pub(crate) text: String,
    pub(crate) missing: Vec<Relation>,
}

#[derive(Deserialize)]
struct Set {
    rounds: Vec<Round>,
    /// Told relations that definitions entail anyway, and that would hide losses.
    #[serde(default)]
    derived: Vec<Relation>,
}

#[derive(Deserialize)]
struct Round {
    removed: Vec<Relation>,
    cases: Vec<Case>,
}

#[derive(Deserialize)]
struct Case {
    missing: Relation,
}

pub(crate) fn spelled((sub, sup): &Relation) -> String {
    format!("{} ⊑ {}", spell(sub), spell(sup))
}

/// The relation of a statement `P ⊑ N` between two names.
pub(crate) fn told(item: Item) -> Option<Relation> {
    let Statement::Inclusion { sub, sup } = item.statement()? else { return None };
    Some((sub.as_name()?.text().into(), sup.as_name()?.text().into()))
}

impl Knockout {
    /// From the ontology's knockout set if there is one, and else from the seed.
    pub(crate) fn of(bench: &Bench, ontology: &Ontology) -> Result<Knockout> {
        let file = SourceFile::parse(&ontology.text);
        let set =
            bench.options.knockout.as_ref().map(|it| it.join(format!("{}.json", ontology.name)));
        let Some(path) = set.filter(|path| path.exists()) else { return seeded(bench, &file) };
        let set: Set = serde_json::from_slice(&std::fs::read(&path)?)
            .with_context(|| path.display().to_string())?;
        let (mut removed, mut missing) = (set.derived, Vec::new());
        for round in set.rounds {
            if missing.len() < CASES {
                removed.extend(round.removed);
                missing.extend(round.cases.into_iter().map(|case| case.missing));
            }
        }
        missing.truncate(CASES);
        Ok(Knockout { text: without(&file, &removed), missing })
    }

    /// The text with its cases as annotations at the end.
    pub(crate) fn annotated(&self) -> String {
        let annotations = self.missing.iter().map(|it| format!("# @missing {}\n", spelled(it)));
        format!("{}\n{}", self.text, annotations.collect::<String>())
    }
}

fn without(file: &SourceFile, removed: &[Relation]) -> String {
    let removed: HashSet<_> = removed.iter().collect();
    let kept = file.items().filter(|&item| told(item).is_none_or(|it| !removed.contains(&it)));
    kept.map(Item::text).collect()
}

/// Removes random relations `P ⊑ N`, and asks for a superconcept that P, or a child of P, has lost.
fn seeded(bench: &Bench, file: &SourceFile) -> Result<Knockout> {
    let mut rng = Rng::with_seed(bench.options.seed);
    let relations: Vec<_> = file.items().filter_map(told).collect();
    let removed = rng.choose_multiple(relations.iter().cloned(), 2 * CASES);
    let text = without(file, &removed);
    let classify = |text: &str| {
        bench.alc_once("classify", &bench.write("seeded.alc", text)?, &["--format", "json"])?;
        bench.json()
    };
    let (before, after) = (classify(&file.text())?, classify(&text)?);
    let cases = removed.iter().filter_map(|(parent, _)| {
        let children = relations.iter().filter(|(_, sup)| sup == parent).map(|(sub, _)| sub);
        let sub = rng.choice(children.chain([parent]).collect::<Vec<_>>())?;
        let lost = &ancestors(&before, sub) - &ancestors(&after, sub);
        let known = |name: &str| after["concepts"].get(name).is_some();
        let sup = rng.choice(lost).filter(|sup| known(sub) && known(sup))?;
        Some((sub.clone(), sup.to_owned()))
    });
    Ok(Knockout { missing: cases.take(CASES).collect(), text })
}

fn ancestors<'a>(hierarchy: &'a Value, name: &'a str) -> BTreeSet<&'a str> {
    let (mut found, mut pending) = (BTreeSet::from([name]), vec![name]);
    while let Some(name) = pending.pop() {
        let above =
            ["parents", "equivalents"].map(|key| hierarchy["concepts"][name][key].as_array());
        let above = above.into_iter().flatten().flatten().filter_map(Value::as_str);
        pending.extend(above.filter(|name| found.insert(name)));
    }
    found
}
