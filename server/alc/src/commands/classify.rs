//! `alc classify`: the inferred hierarchy.

use std::collections::HashMap;
use std::path::PathBuf;

use alc_ide::{Group, Hierarchy, count};

use crate::exit::Exit;
use crate::input;
use crate::output::page::Page;
use crate::output::{self, DIM};
use crate::session::{Format, Reasoning, Session};

/// Deeper levels are numbered, or a long chain would print quadratically many spaces.
const DEEPEST_INDENT: usize = 40;
/// Of equivalent names, so many are given again under a further parent.
const MOST_REPEATED: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input [default: that of alc.toml]
    file: Option<PathBuf>,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let file = input::config::ontology(args.file.as_deref())?;
    let session = Session::open(&file, &args.reasoning)?;
    let hierarchy = alc_ide::hierarchy(&session.view)?;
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
    let mut children = HashMap::<Option<usize>, Vec<_>>::new();
    for (index, Group { parents, .. }) in hierarchy.groups.iter().enumerate().rev() {
        for parent in parents.iter().copied().map(Some).chain(parents.is_empty().then_some(None)) {
            children.entry(parent).or_default().push(index);
        }
    }
    let below = |parent, depth| {
        children.get(&parent).into_iter().flatten().map(move |&child| (child, depth))
    };
    let (mut page, mut shown) = (Page::default(), vec![false; hierarchy.groups.len()]);
    let mut due: Vec<_> = below(None, 0).collect();
    while let Some((group, depth)) = due.pop() {
        let is_repeat = std::mem::replace(&mut shown[group], true);
        let all = &hierarchy.groups[group].names;
        let listed = all.iter().take(if is_repeat { MOST_REPEATED } else { all.len() });
        let names: Vec<_> = listed.map(|name| session.concept(name)).collect();
        let level = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
        let mut line = level + &names.join(" ≡ ");
        if !is_repeat {
            due.extend(below(Some(group), depth + 1));
        } else if names.len() < all.len() {
            line += &format!(" ≡ … {DIM}(see above){DIM:#}");
        } else if children.contains_key(&Some(group)) {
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
