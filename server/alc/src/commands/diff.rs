//! `alc diff`: the inferences that one version of an ontology gains and loses against another.

use std::io::Write;
use std::path::{Path, PathBuf};

use alc_ide::{Difference, IsA, Surplus, count, markdown_text};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::exit::Exit;
use crate::output::page::Page;
use crate::output::{self, BAD, GOOD, OPEN};
use crate::session::{Reasoning, Session};

/// A comment on a pull request holds only 65,536 characters.
const MOST_MARKDOWN_LINES: usize = 50;
const MOST_MARKDOWN_NAMES: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    old: PathBuf,
    new: PathBuf,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// For a pull request
    Markdown,
}

struct Part {
    title: &'static str,
    sign: char,
    lines: Vec<String>,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    anyhow::ensure!(
        [&args.old, &args.new] != [Path::new("-"); 2],
        "only one of the two files can be standard input"
    );
    let old = Session::open(&args.old, &args.reasoning)?;
    let new = Session::open(&args.new, &args.reasoning)?;
    let difference = Difference::between(&old.view.analysis()?.logic, &new.view.analysis()?.logic);
    match args.format {
        Format::Json => json(&difference, &old, &new)?,
        Format::Text => text(&parts(&difference, &old, &new, usize::MAX)).print()?,
        Format::Markdown => {
            let parts = parts(&difference, &old, &new, MOST_MARKDOWN_NAMES);
            output::bytes(markdown(&parts).as_bytes())?
        }
    }
    if difference.undecided.is_empty() {
        return Ok(Exit::Clean);
    }
    output::warning(format_args!(
        "the time ran out on {}; raise --timeout",
        count(difference.undecided.len(), "concept")
    ));
    Ok(Exit::Undecided)
}

/// A list that is made while it is written.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
struct Relation<'a> {
    sub: &'a str,
    sup: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    sub_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sup_id: Option<String>,
}

fn json(difference: &Difference, old: &Session, new: &Session) -> anyhow::Result<()> {
    let relation = |session: &Session, (sub, sup)| {
        let id = |name| session.view.names.id(name).or_else(|| new.view.names.id(name));
        let has_ids = new.view.project.document().is_none();
        let [sub_id, sup_id] = [sub, sup].map(|it| has_ids.then(|| id(it))?);
        Relation { sub, sup, sub_id, sup_id }
    };
    let Difference { gains, losses, .. } = difference;
    output::stream(|out| {
        let mut serializer = serde_json::Serializer::new(&mut *out);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("gained", &Streamed(|| gains.relations().map(|it| relation(new, it))))?;
        map.serialize_entry("lost", &Streamed(|| losses.relations().map(|it| relation(old, it))))?;
        map.serialize_entry("new_equivalences", &Streamed(|| gains.equivalences()))?;
        map.serialize_entry("lost_equivalences", &Streamed(|| losses.equivalences()))?;
        map.serialize_entry("new_unsatisfiable", &difference.new_unsatisfiable)?;
        map.serialize_entry("no_longer_unsatisfiable", &difference.no_longer_unsatisfiable)?;
        map.serialize_entry("added_concepts", &difference.added_concepts)?;
        map.serialize_entry("removed_concepts", &difference.removed_concepts)?;
        map.serialize_entry("renamed", &difference.renamed)?;
        map.serialize_entry("undecided", &difference.undecided)?;
        map.end()?;
        out.write_all(b"\n")
    })
}

/// `most_names` is for each group of equivalent concepts.
fn parts(difference: &Difference, old: &Session, new: &Session, most_names: usize) -> Vec<Part> {
    let relations = |session: &Session, surplus: &Surplus| {
        surplus
            .principal_relations()
            .into_iter()
            .map(|(sub, sup)| session.relation(&IsA::new(sub, sup)))
            .collect()
    };
    let names = |session: &Session, list: &[&str]| -> Vec<_> {
        list.iter().map(|name| session.concept(name)).collect()
    };
    let groups = |session: &Session, surplus: &Surplus| {
        let line = |group: &Vec<&str>| {
            let (listed, rest) = group.split_at(group.len().min(most_names));
            let mut names = names(session, listed);
            names.extend((!rest.is_empty()).then(|| format!("{} more", rest.len())));
            names.join(" ≡ ")
        };
        surplus.merged().iter().map(line).collect()
    };
    let renaming =
        |&(was, is): &(&str, &str)| format!("{} → {}", old.concept(was), new.concept(is));
    let parts = [
        ("Newly unsatisfiable", '!', names(new, &difference.new_unsatisfiable)),
        ("Newly equivalent", '!', groups(new, &difference.gains)),
        ("Is-a gained", '+', relations(new, &difference.gains)),
        ("Is-a lost", '-', relations(old, &difference.losses)),
        ("No longer unsatisfiable", '+', names(new, &difference.no_longer_unsatisfiable)),
        ("No longer equivalent", '-', groups(old, &difference.losses)),
        ("Concepts added", '+', names(new, &difference.added_concepts)),
        ("Concepts removed", '-', names(old, &difference.removed_concepts)),
        ("Concepts renamed", '~', difference.renamed.iter().map(renaming).collect()),
        ("Undecided in the time given", '?', names(new, &difference.undecided)),
    ];
    parts
        .into_iter()
        .map(|(title, sign, lines)| Part { title, sign, lines })
        .filter(|part| !part.lines.is_empty())
        .collect()
}

const NO_DIFFERENCE: &str = "No is-a relation is gained or lost.";

fn text(parts: &[Part]) -> Page {
    let mut page = Page::default();
    if parts.is_empty() {
        page.line(0, NO_DIFFERENCE);
    }
    for Part { title, sign, lines } in parts {
        let style = match sign {
            '+' => GOOD,
            '-' => BAD,
            _ => OPEN,
        };
        page.heading(0, format_args!("{title} ({})", lines.len()));
        lines.iter().for_each(|line| page.line(2, format_args!("{style}{sign}{style:#} {line}")));
    }
    page
}

fn markdown(parts: &[Part]) -> String {
    let mut text = "## Changes in the inferred hierarchy\n".to_owned();
    if parts.is_empty() {
        text += &format!("\n{NO_DIFFERENCE}\n");
    }
    for Part { title, lines, .. } in parts {
        text += &format!("\n### {title} ({})\n\n", lines.len());
        for line in lines.iter().take(MOST_MARKDOWN_LINES) {
            text +=
                &format!("- {}\n", markdown_text(&anstream::adapter::strip_str(line).to_string()));
        }
        if lines.len() > MOST_MARKDOWN_LINES {
            text += &format!("- and {} more\n", lines.len() - MOST_MARKDOWN_LINES);
        }
    }
    text
}
