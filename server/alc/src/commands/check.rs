//! `alc check`: the editor's diagnostics, for a terminal or for CI.

use std::path::{Path, PathBuf};

use alc_ide::{Diagnostic, Options, Severity, count};

use crate::exit::{self, Exit};

use crate::output::findings::{self, Finding};
use crate::output::{self, excerpt};
use crate::session::{Expertise, Reasoning, Session};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Ontologies, or - for standard input [default: that of alc.toml]
    #[arg(value_name = "FILE")]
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

pub(crate) fn run(mut args: Args) -> anyhow::Result<Exit> {
    if args.files.is_empty() {
        args.files.push(crate::input::config::ontology(None)?);
    }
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
        exit = exit.max(alc_ide::outcome(&session.view).into());
        let (diagnostics, project) = (alc_ide::diagnostics(&session.view), &session.view.project);
        if args.format == Format::Text {
            let summary = format!("{}: {}\n", output::safe(&session.name()), tally(&diagnostics));
            output::styled(&(excerpt::render(&diagnostics, project) + &summary))?;
        } else {
            findings.extend(diagnostics.iter().map(|diagnostic| Finding::new(diagnostic, project)));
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
    let project = args.reasoning.project(file, &[], args.expertise.missing_from.as_deref())?;
    let keep = args.expertise.keep.clone();
    Session::lenient(project, Options { keep, only_asked: false, ..args.reasoning.options() })?
        .answered()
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
