//! `alc check`: the editor's diagnostics, for a terminal or for CI.

use std::path::{Path, PathBuf};

use alc_ide::{Diagnostic, Settings, Severity, Snapshot, count};

use crate::exit::{self, Exit};
use crate::input;
use crate::output::findings::{self, Finding};
use crate::output::{self, excerpt};
use crate::session::{self, Expertise, Reasoning, Session};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Ontologies, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    expertise: Expertise,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    reasoning: Reasoning,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// Annotations for GitHub Actions
    Github,
    Sarif,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let mut exit = Exit::Clean;
    let mut findings = Vec::new();
    for file in &args.files {
        let session = match open(file, &args) {
            Ok(session) => session,
            Err(error) => {
                exit = exit.max(exit::report(&error));
                continue;
            }
        };
        exit = exit.max(session.analysis.outcome().into());
        let diagnostics = session.analysis.diagnostics();
        if args.format == Format::Text {
            let summary =
                format!("{}: {}\n", output::safe(&session.input.name), tally(&diagnostics));
            output::styled(&(excerpt::render(&diagnostics, &session) + &summary))?;
        } else {
            findings
                .extend(diagnostics.iter().map(|diagnostic| Finding::new(diagnostic, &session)));
        }
        if args.files.len() > 1 {
            session.close();
        }
    }
    match args.format {
        Format::Text => {}
        Format::Json => output::json(&serde_json::json!({"diagnostics": findings}))?,
        Format::Github => {
            output::bytes(findings.iter().map(Finding::github).collect::<String>().as_bytes())?
        }
        Format::Sarif => output::json(&findings::sarif(&findings))?,
    }
    Ok(exit)
}

/// Unlike the other commands, this one reasons on over the statements that do parse.
fn open(file: &Path, args: &Args) -> anyhow::Result<Session> {
    let mut input = input::load(file, &args.reasoning.input)?;
    let snapshot = Snapshot::new(&std::mem::take(&mut input.text));
    // A warning's related places show what the hint would.
    let settings = Settings {
        keep: args.expertise.keep.clone(),
        repair_site_hints: false,
        only_asked: false,
        ..args.reasoning.settings()
    };
    let session = Session::of_snapshot(
        input,
        snapshot,
        session::asked(&[], args.expertise.missing_from.as_deref())?,
        &settings,
    )?;
    session.solve()?;
    Ok(session)
}

fn tally(diagnostics: &[Diagnostic]) -> String {
    let kinds = [
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Information, "note"),
        (Severity::Hint, "hint"),
    ];
    let counted = kinds.into_iter().filter_map(|(severity, noun)| {
        let number =
            diagnostics.iter().filter(|diagnostic| diagnostic.code.severity() == severity).count();
        (number > 0).then(|| count(number, noun))
    });
    Some(counted.collect::<Vec<_>>().join(", "))
        .filter(|tally| !tally.is_empty())
        .unwrap_or("no findings".to_owned())
}
