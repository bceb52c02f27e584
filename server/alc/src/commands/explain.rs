//! `alc explain`: why a relation follows, or why not.

use std::path::PathBuf;

use alc_ide::{Cancel, Explanation, Status, Ways};

use crate::exit::Exit;
use crate::input;

use crate::output::page::Page;
use crate::output::{self, DIM, safe};
use crate::session::{Format, Reasoning, Session};

/// Places line up at this column, unless a step is longer.
const WIDEST_STEP: usize = 80;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input [default: that of alc.toml]
    file: Option<PathBuf>,
    /// Without one, each @missing and @wrong relation of the file is explained
    #[arg(value_name = "A ⊑ B")]
    relation: Option<String>,
    /// Explain the missing relations of a CSV or TSV table
    #[arg(long, value_name = "TABLE")]
    missing_from: Option<PathBuf>,
    /// Show every justification, and not only the shortest
    #[arg(long)]
    all: bool,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let mut asked = Vec::from_iter(args.relation);
    let file = input::config::ontology_before(args.file.as_deref(), &mut asked)?;
    let project = args.reasoning.project(&file, &asked, args.missing_from.as_deref())?;
    let session = Session::new(project, args.reasoning.options())?;
    let mut relations = session.view.missing_relations();
    if asked.is_empty() || args.missing_from.is_some() {
        relations.extend(session.view.wrong_relations());
    }
    anyhow::ensure!(
        !relations.is_empty(),
        "no relation is marked as missing: name one, as in \"A ⊑ B\""
    );
    let ways = if args.all { Ways::All } else { Ways::Shortest };
    let explain =
        |relation| alc_ide::explain_ways(&session.view, relation, ways, &Cancel::default());
    let explanations: Vec<_> = relations.iter().map(explain).collect::<Result<_, _>>()?;
    match args.format {
        Format::Json if asked.len() == 1 && args.missing_from.is_none() => {
            output::json(&explanations[0])?
        }
        Format::Json => output::json(&serde_json::json!({"explanations": explanations}))?,
        Format::Text => {
            let mut page = Page::default();
            explanations.iter().for_each(|explanation| write(&mut page, &session, explanation));
            page.print()?;
        }
    }
    let exit = |explanation: &Explanation| match explanation.status {
        Status::UnknownName => Exit::Findings,
        Status::Unknown => Exit::Undecided,
        _ => Exit::Clean,
    };
    Ok(explanations.iter().map(exit).max().unwrap_or(Exit::Clean))
}

fn write(page: &mut Page, session: &Session, explanation: &Explanation) {
    page.heading(0, session.relation(&explanation.relation));
    page.line(2, safe(&explanation.summary));
    for section in &explanation.sections {
        page.heading(2, safe(&section.title));
        let texts: Vec<_> =
            section.steps.iter().map(|step| "  ".repeat(step.depth) + &safe(&step.text)).collect();
        let cited = section.steps.iter().zip(&texts).filter(|(step, _)| step.place.is_some());
        let width = cited
            .map(|(_, text)| text.chars().count())
            .filter(|&width| width <= WIDEST_STEP)
            .max()
            .unwrap_or(0);
        for (step, text) in section.steps.iter().zip(&texts) {
            match &step.place {
                Some(place) => page.line(
                    4,
                    format_args!("{text:width$}  {DIM}{}{DIM:#}", safe(&place.to_string())),
                ),
                None => page.line(4, text),
            }
        }
    }
}
