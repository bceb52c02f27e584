//! `alc diff`: the inferences that one version of an ontology gains and loses against another.

use std::path::{Path, PathBuf};

use alc_ide::{Difference, IsA, markdown_text};

use crate::exit::Exit;
use crate::output::page::Page;
use crate::output::{self, BAD, GOOD, OPEN};
use crate::session::{Reasoning, Session};

/// A comment on a pull request holds only 65,536 characters.
const MOST_MARKDOWN_LINES: usize = 50;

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
    let difference = new.analysis.difference_from(&old.analysis)?;
    match args.format {
        Format::Json => new.json(&difference)?,
        Format::Text => text(&parts(&difference, &old, &new)).print()?,
        Format::Markdown => output::bytes(markdown(&parts(&difference, &old, &new)).as_bytes())?,
    }
    Ok(if difference.undecided.is_empty() { Exit::Clean } else { Exit::Undecided })
}

fn parts(difference: &Difference, old: &Session, new: &Session) -> Vec<Part> {
    let relations = |session: &Session, list: &[IsA]| {
        list.iter().map(|relation| session.relation(relation)).collect()
    };
    let names = |session: &Session, list: &[String]| {
        list.iter().map(|name| session.concept(name)).collect()
    };
    let pairs = |left: &Session, sign: &str, right: &Session, list: &[(String, String)]| {
        list.iter()
            .map(|(a, b)| format!("{} {sign} {}", left.concept(a), right.concept(b)))
            .collect()
    };
    let parts = [
        ("Newly unsatisfiable", '!', names(new, &difference.new_unsatisfiable)),
        ("Newly equivalent", '!', pairs(new, "≡", new, &difference.new_equivalences)),
        ("Is-a gained", '+', relations(new, &difference.gained)),
        ("Is-a lost", '-', relations(old, &difference.lost)),
        ("No longer unsatisfiable", '+', names(new, &difference.no_longer_unsatisfiable)),
        ("No longer equivalent", '-', pairs(old, "≡", old, &difference.lost_equivalences)),
        ("Concepts added", '+', names(new, &difference.added_concepts)),
        ("Concepts removed", '-', names(old, &difference.removed_concepts)),
        ("Concepts renamed", '~', pairs(old, "→", new, &difference.renamed)),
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
