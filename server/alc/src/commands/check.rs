//! `alc check`: the editor's diagnostics, for a terminal or for CI.

use std::path::{Path, PathBuf};

use alc_ide::{Code, Diagnostic, Options, Policy, Severity, count};
use alc_project::{Config, Project};
use clap::builder::PossibleValuesParser;

use crate::exit::{self, Exit};
use crate::input::revision;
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
    /// Count this warning as a finding; repeatable [default: those of alc.toml]
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = PossibleValuesParser::new(Config::WARNINGS))]
    deny: Vec<String>,
    /// Leave this warning out; repeatable
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = PossibleValuesParser::new(Config::WARNINGS))]
    allow: Vec<String>,
    /// Report only what this git revision does not have too; `main...` is where this branch left main
    #[arg(long, value_name = "REV")]
    since: Option<String>,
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
        let (session, diagnostics, outcome) = match judge(file, &args) {
            Ok(judged) => judged,
            Err(error) => {
                exit = exit.max(exit::report(&error));
                continue;
            }
        };
        exit = exit.max(outcome);
        let project = &session.view.project;
        if args.format == Format::Text {
            let since = args.since.as_ref().map(|it| format!(" since {it}")).unwrap_or_default();
            let summary = format!("{}: {}{since}", session.name(), tally(&diagnostics));
            let summary = format!("{}\n", output::safe(&summary));
            output::styled(&(excerpt::render(&grouped(diagnostics), project) + &summary))?;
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

fn judge(file: &Path, args: &Args) -> anyhow::Result<(Session, Vec<Diagnostic>, Exit)> {
    let table = args.expertise.missing_from.as_deref();
    let project = args.reasoning.project(file, &[], table)?;
    let deny = if args.deny.is_empty() { &project.config().deny } else { &args.deny };
    let policy = Policy { deny: deny.clone(), allow: args.allow.clone() };
    let options = Options {
        keep: args.expertise.keep.clone(),
        only_asked: false,
        seeks_redundancies: policy.denies(Code::RedundantIsA),
        ..args.reasoning.options()
    };
    // Unlike the other commands, this one reasons on over the statements that do parse.
    let open = |project: Project| Session::lenient(project, options.clone())?.answered();
    let old =
        args.since.as_ref().map(|it| revision::project(file, it, table, &args.reasoning.input));
    let (earlier, session) = (old.transpose()?.map(open).transpose()?, open(project)?);
    let (diagnostics, outcome) = policy.judge(&session.view, earlier.as_ref().map(|it| &*it.view));
    earlier.into_iter().for_each(Session::close);
    Ok((session, diagnostics, outcome.into()))
}

/// With one warning for all imports that were not found. Reading has listed them.
fn grouped(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_lost = |it: &Diagnostic| it.code == Code::UnresolvedImport;
    let Some(first) = diagnostics.iter().position(is_lost) else { return diagnostics };
    let others = diagnostics.extract_if(first + 1.., |it| is_lost(it)).count();
    if others > 0 {
        diagnostics[first].message = format!(
            "this import and {} were not found, so all answers are for the files at hand; name their files in catalog-v001.xml",
            count(others, "other")
        );
    }
    diagnostics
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
