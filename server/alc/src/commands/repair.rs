//! `alc repair`: the status, actions and fixes of each missing or unwanted relation.

use std::path::PathBuf;

use alc_ide::{Aim, Cancel, Detail, Options, Overview, Source};

use super::interactive;
use crate::exit::Exit;
use crate::fix_id;
use crate::input;
use crate::output::page::Page;
use crate::output::progress::Bar;
use crate::output::repairs::Repairs;
use crate::output::shell;
use crate::output::{self, excerpt, safe};
use crate::session::{self, Expertise, Format, Reasoning, Session};

/// How many suggestions and actions say what they bring without being asked.
const PREVIEWED: usize = 10;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input [default: that of alc.toml]
    file: Option<PathBuf>,
    /// Answer this relation, and not the file's own @missing ones; repeatable
    #[arg(long, value_name = "A ⊑ B")]
    missing: Vec<String>,
    /// Answer this relation, which must not follow, and not the file's own marks; repeatable
    #[arg(long, value_name = "A ⊑ B")]
    wrong: Vec<String>,
    #[command(flatten)]
    expertise: Expertise,
    /// List at most this many actions for each relation; 0 for all
    #[arg(long, value_name = "N", default_value_t = 50)]
    limit: usize,
    /// Rank this many suggestions for each relation
    #[arg(long, value_name = "N", default_value_t = 5)]
    suggestions: usize,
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
    #[arg(short, long, conflicts_with_all = ["format", "missing", "wrong", "missing_from", "variants", "rejected", "joint", "previews"])]
    interactive: bool,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let file = input::config::ontology(args.file.as_deref())?;
    let options = Options {
        keep: args.expertise.keep.clone(),
        limit: (args.limit > 0).then_some(args.limit),
        suggestions: args.suggestions,
        ..args.reasoning.options()
    };
    if args.interactive {
        return interactive::run(&file, &args.reasoning, options);
    }
    let options =
        Options { aim: if Bar::is_shown() { Aim::EarlyAnswers } else { Aim::Answers }, ..options };
    let table = args.expertise.missing_from.as_deref();
    let project = args.reasoning.project(&file, &args.missing, table)?;
    let session = Session::new(session::forbidding(project, &args.wrong)?, options)?;
    session.warn_of_idle_keeps();
    let session = session.searched()?;
    let detail = Detail {
        variants: args.variants,
        rejected: args.rejected,
        joint: args.joint,
        every_root: args.format == Format::Json,
        previews: if args.previews { usize::MAX } else { PREVIEWED },
    };
    let bar = Bar::spinner("looking for other fixes and consequences");
    let mut overview = alc_ide::overview(&session.view, detail, &Cancel::default())?;
    drop(bar);
    for report in overview.missing.iter_mut().filter(|report| report.is_asked) {
        let [sub, sup] =
            [&report.relation.sub, &report.relation.sup].map(|name| session.view.names.spell(name));
        for fix in report.fixes.iter_mut().chain(&mut report.ranked) {
            fix.id = fix_id::with_relation(&fix.id, &sub, &sup, &args.reasoning.input);
        }
    }
    for report in &mut overview.unwanted {
        let [sub, sup] =
            [&report.relation.sub, &report.relation.sup].map(|name| session.view.names.spell(name));
        for fix in &mut report.ranked {
            fix.id = match report.source {
                Source::Asked => fix_id::with_wrong(&fix.id, &sub, &sup, &args.reasoning.input),
                _ => fix_id::with_options(&fix.id, &args.reasoning.input),
            };
        }
    }
    match args.format {
        Format::Json => output::json(&overview)?,
        Format::Text => print(&args, &session, &overview)?,
    }
    Ok(alc_ide::outcome(&session.view).into())
}

fn print(args: &Args, session: &Session, overview: &Overview) -> anyhow::Result<()> {
    let mut repairs = Repairs { session, page: Page::default() };
    repairs.unwanted(&overview.unwanted, args.suggestions);
    repairs.overview(overview);
    let mut page = repairs.page;
    let is_unanswered = overview.missing.is_empty() && overview.unwanted.is_empty();
    if is_unanswered && !session.view.wrong_relations().is_empty() {
        page.line(0, "No relation is marked as missing, and no wrong one is known to follow.");
    } else if is_unanswered {
        page.line(0, "No relation is marked as missing. Add `# @missing A ⊑ B`, or give --missing \"A ⊑ B\".");
    }
    let elsewhere = alc_ide::other_findings(&session.view);
    if !elsewhere.is_empty() {
        page.gap();
        page.line(0, excerpt::render(&elsewhere, &session.view.project).trim_end());
    }
    if let Some(advice) = how_to_apply(args, session, overview) {
        page.gap();
        page.line(0, advice);
    }
    page.print()
}

/// A command that reads the file and weighs the edit as this one did. Which edit is the first choice
/// depends on every relation that is asked.
fn how_to_apply(args: &Args, session: &Session, overview: &Overview) -> Option<String> {
    let unwanted = overview.unwanted.iter().map(|report| &report.ranked);
    let best =
        unwanted.chain(overview.missing.iter().map(|report| &report.ranked)).flatten().next()?;
    let file = match input::config::ontology(args.file.as_deref()).ok()?.to_str()? {
        file if file.starts_with('-') && file != "-" => format!("./{file}"),
        file => file.to_owned(),
    };
    let naming = args.reasoning.input.given().into_iter().flat_map(|(name, it)| flag(name, it));
    let Expertise { missing_from, keep } = &args.expertise;
    let mut edit: Vec<_> = best.relations.iter().map(|it| session.view.names.show(it)).collect();
    if edit.is_empty() {
        edit = flag("fix", &best.id);
    }
    edit.extend(args.missing.iter().flat_map(|it| flag("missing", it)));
    edit.extend(args.wrong.iter().flat_map(|it| flag("wrong", it)));
    edit.extend(missing_from.iter().flat_map(|it| flag("missing-from", &it.to_string_lossy())));
    edit.extend(keep.iter().flat_map(|it| flag("keep", it)));
    edit.extend(args.reasoning.given_timeout().iter().flat_map(|it| flag("timeout", it)));
    let apply =
        shell::command(["alc".into(), "apply".into(), file].into_iter().chain(edit).chain(naming))?;
    let advice = format!("To apply the first suggestion: {apply}");
    // With its control characters spelled out, it would be another command.
    (safe(&advice) == advice).then_some(advice)
}

fn flag(name: &str, value: &str) -> Vec<String> {
    if value.starts_with('-') {
        vec![format!("--{name}={value}")]
    } else {
        vec![format!("--{name}"), value.to_owned()]
    }
}
