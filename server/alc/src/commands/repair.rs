//! `alc repair`: the status, actions and other fixes of each missing relation.

use std::path::PathBuf;

use alc_ide::{Cancel, Detail, Overview, Settings, Status};

use super::interactive;
use crate::exit::Exit;
use crate::output::page::Page;
use crate::output::progress::Bar;
use crate::output::repairs::Repairs;
use crate::output::{self, excerpt, safe};
use crate::session::{self, Format, Reasoning, Session};
use crate::{fix_id, input};

/// How many suggestions and actions say what they bring without being asked.
const PREVIEWED: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input
    file: PathBuf,
    /// Answer this relation, and not the file's own @missing ones; repeatable
    #[arg(long, value_name = "A ⊑ B")]
    missing: Vec<String>,
    /// Answer the relations of a CSV or TSV table, with its correct and wrong marks
    #[arg(long, value_name = "TABLE")]
    missing_from: Option<PathBuf>,
    /// List at most this many actions for each relation; 0 for all
    #[arg(long, value_name = "N", default_value_t = 50)]
    limit: usize,
    /// Rank this many suggestions for each relation
    #[arg(long, value_name = "N", default_value_t = 5)]
    suggestions: usize,
    /// Never propose a change to this concept, or to those whose IRI or id starts so; repeatable
    #[arg(long, value_name = "NAME|PREFIX")]
    keep: Vec<String>,
    /// Give the Source and Target sets of each relation
    #[arg(long)]
    variants: bool,
    /// Give the actions that are not acceptable, and why
    #[arg(long)]
    rejected: bool,
    /// Give the actions that repair all missing relations at once
    #[arg(long)]
    joint: bool,
    /// Say what each action would bring, and not only the first ones
    #[arg(long)]
    previews: bool,
    /// Validate, choose and apply repairs step by step
    #[arg(short, long, conflicts_with_all = ["format", "missing", "missing_from", "variants", "rejected", "joint", "previews"])]
    interactive: bool,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let settings = Settings {
        keep: args.keep,
        limit: (args.limit > 0).then_some(args.limit),
        suggestions: args.suggestions,
        ..args.reasoning.settings()
    };
    if args.interactive {
        return interactive::run(&args.file, &args.reasoning, &settings);
    }
    let asked = session::asked(&args.missing, args.missing_from.as_deref())?;
    let session = Session::new(input::load(&args.file, &args.reasoning.input)?, asked, &settings)?;
    for keep in session.analysis.idle_keeps() {
        output::warning(format_args!("--keep {keep} matches no concept"));
    }
    session.solve()?;
    let detail = Detail {
        variants: args.variants,
        rejected: args.rejected,
        joint: args.joint,
        previews: if args.previews { usize::MAX } else { PREVIEWED },
    };
    let bar = Bar::spinner("looking for other fixes and consequences");
    let mut overview = session.analysis.overview(detail, &Cancel::default())?;
    drop(bar);
    for report in overview.missing.iter_mut().filter(|report| session.was_asked(report)) {
        let [sub, sup] =
            [&report.relation.sub, &report.relation.sup].map(|name| session.analysis.spell(name));
        report.fixes.iter_mut().for_each(|fix| fix.id = fix_id::with_relation(&fix.id, &sub, &sup));
    }
    match args.format {
        Format::Json => session.json(&overview)?,
        Format::Text => print(&session, &overview)?,
    }
    Ok(session.analysis.outcome().into())
}

fn print(session: &Session, overview: &Overview) -> anyhow::Result<()> {
    let mut repairs = Repairs { session, page: Page::default() };
    repairs.overview(overview);
    let mut page = repairs.page;
    if overview.missing.is_empty() {
        page.line(0, "No relation is marked as missing. Add `# @missing A ⊑ B`, or give --missing \"A ⊑ B\".");
    }
    let elsewhere = session.analysis.other_findings();
    if !elsewhere.is_empty() {
        page.gap();
        page.line(0, excerpt::render(&elsewhere, session).trim_end());
    }
    if let Some(command) = apply_command(session, overview) {
        page.gap();
        page.line(0, format_args!("To apply the first suggestion: {}", safe(&command)));
    }
    page.print()
}

fn apply_command(session: &Session, overview: &Overview) -> Option<String> {
    let open = overview.missing.iter().find(|report| report.status == Status::Missing)?;
    let best = open.suggestions.first()?;
    let file = if session.input.name == "<stdin>" { "-" } else { &session.input.name };
    let mut words = ["alc", "apply", file].map(String::from).to_vec();
    words.extend(best.relations.iter().map(|report| session.analysis.show(&report.relation)));
    // Only the missing relation itself may merge its two concepts.
    if session.was_asked(open)
        && best.preview.as_ref().is_some_and(|preview| !preview.equivalent.is_empty())
    {
        words.extend(["--missing".to_owned(), session.analysis.show(&open.relation)]);
    }
    shlex::try_join(words.iter().map(String::as_str)).ok()
}
