//! `alc detect`: is-a relations that are likely missing, though nobody has reported them.

use std::path::{Path, PathBuf};

use alc_ide::{Audit, Cancel, Counterpart, Likely, LikelyDefinition, Mapping, Options, count};
use alc_owl::mappings::{self, Mapped, Relation};
use anyhow::Context;

use crate::exit::Exit;
use crate::input::{self, Source};
use crate::output::page::Page;
use crate::output::progress::Bar;
use crate::output::{self, BAD, DIM, safe};
use crate::session::{Reasoning, Session};

const DEFAULT_LIMIT: usize = 50;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input [default: that of alc.toml]
    file: Option<PathBuf>,
    /// List instead what this ontology has between mapped concepts, and FILE lacks
    #[arg(long, value_name = "OTHER", requires = "mappings")]
    against: Option<PathBuf>,
    /// The mappings between the two, in SSSOM or the Alignment format
    #[arg(long, value_name = "FILE", requires = "against")]
    mappings: Option<PathBuf>,
    /// The most relations to list, 0 for all [default: 50; all with --against]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Propose no parent for this concept, or for those whose IRI or CURIE starts so
    #[arg(long, value_name = "NAME|PREFIX")]
    keep: Vec<String>,
    /// Seek parents for imported terms too
    #[arg(long, conflicts_with = "against")]
    imported: bool,
    /// Leave out the relations that this table has decided
    #[arg(long, value_name = "TABLE")]
    missing_from: Option<PathBuf>,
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
    /// A `# @missing` line for each, to paste into the file
    Marks,
}

#[derive(serde::Serialize)]
struct Report<'a> {
    likely: &'a [Likely],
    definitions: &'a [LikelyDefinition],
    complete: bool,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let file = input::config::ontology(args.file.as_deref())?;
    let files = [Some(&file), args.against.as_ref(), args.mappings.as_ref()];
    let from_input = files.into_iter().flatten().filter(|&path| path == Path::new("-")).count();
    anyhow::ensure!(from_input < 2, "only one of the files can be standard input");
    let mappings = args.mappings.as_deref().map(read_mappings).transpose()?;
    let options = Options { keep: args.keep, ..args.reasoning.options() };
    let session =
        Session::new(args.reasoning.project(&file, &[], args.missing_from.as_deref())?, options)?;
    session.warn_of_idle_keeps();
    let limit = args.limit.map(|limit| if limit == 0 { usize::MAX } else { limit });
    let mut is_whole = is_classified(&session);
    let mut definitions = Vec::new();
    let (likely, complete) = if let Some((other, (name, mappings))) = args.against.zip(mappings) {
        let other = Session::open(&other, &args.reasoning)?;
        is_whole &= is_classified(&other);
        let (mut likely, linked, complete) =
            alc_ide::detect_against(&session.view, &other.view, &mappings, &Cancel::default())
                .context(name.clone())?;
        if linked < mappings.len() {
            output::warning(format_args!(
                "{name}: {} of {} do not link the two ontologies",
                mappings.len() - linked,
                count(mappings.len(), "mapping")
            ));
        }
        likely.truncate(limit.unwrap_or(usize::MAX));
        (likely, complete)
    } else {
        let _bar = Bar::spinner("comparing concepts");
        let audit =
            Audit { with_imported: args.imported, ..Audit::of(limit.unwrap_or(DEFAULT_LIMIT)) };
        let (likely, mut complete) = alc_ide::detect(&session.view, audit, &Cancel::default())?;
        if !matches!(args.format, Format::Marks) {
            let found = alc_ide::detect_definitions(&session.view, audit, &Cancel::default())?;
            (definitions, complete) = (found.0, complete && found.1);
        }
        (likely, complete)
    };
    if !complete {
        output::warning(session.view.out_of_time("before all concepts were compared"));
    }
    is_whole &= complete;
    match args.format {
        Format::Text => text(&session, &likely, &definitions, is_whole).print()?,
        Format::Json => output::json(&Report {
            likely: &likely,
            definitions: &definitions,
            complete: is_whole,
        })?,
        Format::Marks => output::bytes(marks(&likely).as_bytes())?,
    }
    Ok(if is_whole { Exit::Clean } else { Exit::Undecided })
}

/// Warns where it is not.
fn is_classified(session: &Session) -> bool {
    let undecided = session.view.reasoner().map_or(0, |it| it.taxonomy().undecided().len());
    if undecided > 0 {
        let when = format!("on {}, left out here", count(undecided, "concept"));
        output::warning(format_args!("{}: {}", session.name(), session.view.out_of_time(&when)));
    }
    undecided == 0
}

/// With the name of their file.
fn read_mappings(path: &Path) -> anyhow::Result<(String, Vec<Mapping>)> {
    let source = Source::read(path)?;
    let file = Path::new(&source.name);
    let read = mappings::read(file, &source.bytes, &input::foreign::Disk)
        .map_err(|error| error.in_file(file))?;
    read.warnings.into_iter().for_each(|warning| output::warning(warning.in_file(file)));
    if read.skipped > 0 {
        output::note(format_args!(
            "{}: left out {} that imply no is-a",
            source.name,
            count(read.skipped, "mapping")
        ));
    }
    if read.disbelieved > 0 {
        output::note(format_args!(
            "{}: left out {} with a confidence of 0",
            source.name,
            count(read.disbelieved, "mapping")
        ));
    }
    let side = |Mapped { id, iri, label }| Counterpart { id, iri, label };
    let mapping = |it: mappings::Mapping| Mapping {
        is_narrower: it.relation != Relation::Broader,
        is_broader: it.relation != Relation::Narrower,
        confidence: it.confidence.unwrap_or(1.0) as f32,
        subject: side(it.subject),
        object: side(it.object),
    };
    Ok((source.name.clone(), read.mappings.into_iter().map(mapping).collect()))
}

fn text(
    session: &Session,
    likely: &[Likely],
    definitions: &[LikelyDefinition],
    is_whole: bool,
) -> Page {
    let mut page = Page::default();
    if likely.is_empty() {
        page.line(
            0,
            if is_whole {
                "Nothing points at a missing relation."
            } else {
                "Nothing was found in time."
            },
        );
    }
    let width = likely.len().to_string().len();
    for (rank, it) in (1..).zip(likely) {
        let (relation, place) = (session.relation(&it.relation), safe(&it.place.to_string()));
        page.line(
            0,
            format_args!("{rank:>width$}. {relation}  {DIM}score {:.2}, {place}{DIM:#}", it.score),
        );
        it.evidence.iter().for_each(|fact| page.line(width + 4, safe(fact)));
        if let Some(objection) = &it.objection {
            page.line(width + 4, format_args!("{BAD}not acceptable:{BAD:#} {}", safe(objection)));
        }
    }
    if !definitions.is_empty() {
        page.gap();
        page.heading(0, "Definitions that the relatives suggest");
    }
    for it in definitions {
        let (definition, place) = (safe(&it.definition), safe(&it.place.to_string()));
        page.line(2, format_args!("- {definition}  {DIM}{place}{DIM:#}"));
        let old = it.instead_of.iter().map(|old| format!("instead of {old}"));
        old.chain(it.evidence.clone()).for_each(|fact| page.line(6, safe(&fact)));
    }
    page
}

fn marks(likely: &[Likely]) -> String {
    let line =
        |it: &Likely| format!("# @missing {}  # {}\n", it.relation, safe(&it.evidence.join("; ")));
    likely.iter().filter(|it| it.objection.is_none()).map(line).collect()
}
