//! `alc diff`: what one version of an ontology states and infers, and another does not.

mod json;
mod line;
mod summary;

use std::path::{Path, PathBuf};

use alc_ide::review::review;
use alc_ide::{Aim, Cancel, Difference, Options, count};
use anyhow::Context;

use self::summary::Summary;
use crate::exit::Exit;
use crate::input::{config, revision};
use crate::output;
use crate::session::{Reasoning, Session};

/// Each takes a proof.
const MOST_EXPLAINED: usize = 1000;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file, or a git revision of NEW; `main...` is where this branch left main
    #[arg(default_value = "HEAD")]
    old: PathBuf,
    /// [default: the ontology of alc.toml]
    new: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Exit with 1 if the inferred hierarchy differs
    #[arg(long)]
    exit_code: bool,
    #[command(flatten)]
    reasoning: Reasoning,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// For a pull request
    Markdown,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let file = config::ontology(args.new.as_deref())?;
    anyhow::ensure!(
        [&args.old, &file] != [Path::new("-"); 2],
        "only one of the two files can be standard input"
    );
    let (old, new) = (earlier(&args, &file)?, Session::open(&file, &args.reasoning)?);
    let difference = Difference::between(&old.view.analysis()?.logic, &new.view.analysis()?.logic);
    let most = if args.format == Format::Markdown { summary::MOST_ENTRIES } else { MOST_EXPLAINED };
    let review = review(&old.view, &new.view, &difference, most, &Cancel::default())?;
    let summary = |most_names| Summary::new(&difference, &review, &old, &new, most_names);
    match args.format {
        Format::Json => json::print(&difference, &review, &old, &new)?,
        Format::Text => summary(usize::MAX).text().print()?,
        Format::Markdown => output::bytes(summary(summary::MOST_NAMES).markdown().as_bytes())?,
    }
    if !difference.undecided.is_empty() {
        output::warning(format_args!(
            "the time ran out on {}; raise --timeout",
            count(difference.undecided.len(), "concept")
        ));
    }
    Ok(match () {
        () if args.exit_code && difference.changes_hierarchy() => Exit::Findings,
        () if difference.undecided.is_empty() => Exit::Clean,
        () => Exit::Undecided,
    })
}

/// A file of that name goes before a revision, and a folder does not: `main` may be both.
fn earlier(args: &Args, new: &Path) -> anyhow::Result<Session> {
    let Args { old, reasoning, .. } = args;
    let is_file = old == Path::new("-") || old.exists() && !old.is_dir();
    let Some(name) = old.to_str().filter(|_| !is_file) else {
        return Session::open(old, reasoning);
    };
    let project = revision::project(new, name, None, &reasoning.input)
        .with_context(|| format!("cannot read {name}, as a file or as a revision"))?;
    Session::new(reasoning.worded(project), Options { aim: Aim::Hierarchy, ..reasoning.options() })
}
