//! The input of each step: a version of an ontology, with what is known to be amiss in it.

use std::io::BufRead;
use std::time::Duration;

use alc_analysis::{Aim, Analysis, Options};
use alc_document::Document;
use alc_logic::{Axiom, Concept, Terms};
use alc_project::Project;
use alc_reasoner::Cancel;
use anyhow::{Context, Result, anyhow};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Job {
    pub(crate) text: String,
    /// Those that no question has been drawn for yet.
    pub(crate) fixes: Vec<Fix>,
    pub(crate) cases: Vec<Case>,
    /// A better version, by which detections are judged.
    pub(crate) later: Option<String>,
}

/// The statements that somebody added and removed.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Fix {
    pub(crate) added: Vec<String>,
    pub(crate) removed: Vec<String>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Case {
    pub(crate) question: String,
    pub(crate) asked: Asked,
    /// Only handed on.
    pub(crate) kind: String,
    #[serde(flatten)]
    pub(crate) fix: Fix,
}

/// How a question stands to its fix.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Asked {
    /// The fix states it.
    Direct,
    /// It follows from the fix.
    Downstream,
    /// The fix ends it.
    Unwanted,
}

impl Job {
    /// One on each line of standard input.
    pub(crate) fn all() -> impl Iterator<Item = Result<Job>> {
        let lines = std::io::stdin().lock().lines();
        lines.map(|line| serde_json::from_str(&line?).context("a line is no job"))
    }

    pub(crate) fn print(&self) -> Result<()> {
        println!("{}", serde_json::to_string(self)?);
        Ok(())
    }
}

pub(crate) fn project(text: &str) -> Project {
    Project::of_document("-", Document::parse(text))
}

/// The likely repairs are found early, so the search for all of them gets only a second.
pub(crate) fn options() -> Options {
    let timeout = Duration::from_secs(20);
    Options { aim: Aim::EarlyAnswers, timeout, search_percent: 5, ..Options::default() }
}

pub(crate) fn analysed(
    project: &Project,
    earlier: Option<&Analysis>,
    options: &Options,
) -> Result<Analysis> {
    let analysis = Analysis::new(project, earlier, options, &Cancel::default());
    analysis.map_err(|failure| anyhow!("cannot reason: {failure:?}"))
}

impl Fix {
    /// The added and the removed axioms. Of one that names what `project` lacks, only the genus.
    pub(crate) fn axioms(&self, project: &Project, terms: &mut Terms) -> [Vec<Axiom>; 2] {
        [&self.added, &self.removed].map(|statements| {
            let mut read = |text: &str| project.read_statement(text, terms).ok()?.ok();
            let genus = |text: &str| Some(text.split_once(" ⊓ ")?.0.replace('≐', "⊑"));
            statements.iter().filter_map(|it| read(it).or_else(|| read(&genus(it)?))).collect()
        })
    }
}

/// The parts of statements that a change says anew, and those that it no longer says.
pub(crate) struct Effect {
    pub(crate) new: FxHashSet<Axiom>,
    pub(crate) gone: FxHashSet<Axiom>,
}

impl Effect {
    pub(crate) fn new(terms: &mut Terms, added: &[Axiom], removed: &[Axiom]) -> Self {
        let mut inclusions = |sub, sup| -> Vec<_> {
            // The order of a definition's parts means nothing.
            let mut sorted: Vec<_> = terms.conjuncts(sub).collect();
            sorted.sort_unstable();
            let sub = terms.and(sorted);
            let parts = terms.conjuncts(sup).filter(|&it| it != Concept::TOP);
            parts.map(|it| Axiom::SubClass(sub, it)).collect()
        };
        let mut parts = |axiom: &Axiom| match *axiom {
            Axiom::SubClass(sub, sup) => inclusions(sub, sup),
            Axiom::Equivalent(one, other) => {
                [inclusions(one, other), inclusions(other, one)].concat()
            }
            Axiom::Disjoint(ref members) => {
                let pairs =
                    members.iter().flat_map(|&one| members.iter().map(move |&it| [one, it]));
                pairs.filter(|it| it[0] != it[1]).map(|it| Axiom::Disjoint(it.into())).collect()
            }
            ref whole => vec![whole.clone()],
        };
        let [after, before]: [FxHashSet<_>; 2] =
            [added, removed].map(|axioms| axioms.iter().flat_map(&mut parts).collect());
        Self { new: &after - &before, gone: &before - &after }
    }

    /// Whether the `fix` did all that this does. Against an unwanted relation, only what it takes
    /// away counts.
    pub(crate) fn is_part_of(&self, fix: &Self, asked: Asked) -> bool {
        self.gone.is_subset(&fix.gone)
            && match asked {
                Asked::Unwanted => !self.gone.is_empty(),
                _ => !self.new.is_empty() && self.new.is_subset(&fix.new),
            }
    }
}
