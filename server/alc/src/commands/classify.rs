//! `alc classify`: the inferred hierarchy.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;

use alc_ide::{Hierarchy, count};

use crate::exit::Exit;
use crate::output::page::Page;
use crate::output::{self, DIM};
use crate::session::{Format, Reasoning, Session};

/// Deeper levels are numbered, or a long chain would print quadratically many spaces.
const DEEPEST_INDENT: usize = 40;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input
    file: PathBuf,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let session = Session::open(&args.file, &args.reasoning)?;
    let hierarchy = session.analysis.hierarchy()?;
    match args.format {
        Format::Json => output::json(&hierarchy)?,
        Format::Text => page(&session, &hierarchy).print()?,
    }
    if hierarchy.undecided.is_empty() {
        return Ok(Exit::Clean);
    }
    output::warning(format_args!(
        "the time ran out on {}; raise --timeout",
        count(hierarchy.undecided.len(), "concept")
    ));
    Ok(Exit::Undecided)
}

/// A tree. A concept with several parents stands under each, and its children under the first.
fn page(session: &Session, hierarchy: &Hierarchy) -> Page {
    let mut children = HashMap::<Option<&str>, Vec<_>>::new();
    for (name, placement) in hierarchy.concepts.iter().rev() {
        // The first of some equivalent concepts stands for them all.
        if placement.equivalents.first().is_none_or(|other| name < other) {
            let parents = placement.parents.iter().copied().map(Some);
            for parent in parents.chain(placement.parents.is_empty().then_some(None)) {
                children.entry(parent).or_default().push((*name, placement));
            }
        }
    }
    let below = |parent, depth| {
        children.get(&parent).into_iter().flatten().map(move |&child| (child, depth))
    };
    let (mut page, mut shown) = (Page::default(), HashSet::new());
    let mut due: Vec<_> = below(None, 0).collect();
    while let Some(((name, placement), depth)) = due.pop() {
        let names: Vec<_> =
            [name].iter().chain(&placement.equivalents).map(|name| session.concept(name)).collect();
        let level = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
        let mut line = level + &names.join(" ≡ ");
        if shown.insert(name) {
            due.extend(below(Some(name), depth + 1));
        } else if children.contains_key(&Some(name)) {
            line += &format!(" {DIM}(see above){DIM:#}");
        }
        page.line(2 * depth.min(DEEPEST_INDENT), line);
    }
    for (title, names) in
        [("Unsatisfiable", &hierarchy.unsatisfiable), ("Undecided", &hierarchy.undecided)]
    {
        if !names.is_empty() {
            page.heading(0, title);
            names.iter().for_each(|name| page.line(2, session.concept(name)));
        }
    }
    page
}
