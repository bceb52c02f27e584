//! `alc import`: OWL or OBO to `.alc`, with an account of every axiom.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use alc_ide::count;
use alc_owl::{Fate, Import, Unread};
use anyhow::ensure;
use serde_json::{Value, json};

use crate::exit::Exit;
use crate::input::{self, Source, foreign};
use crate::output::{self, safe};
use crate::session::Format;
use crate::write;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// RDF/XML, Turtle, OWL/XML, functional syntax, Manchester syntax or OBO, gzipped or not; or -
    /// for standard input
    file: PathBuf,
    /// Write to this file, and not to standard output; gzipped if it ends in .gz
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// List each axiom that was approximated or dropped
    #[arg(long)]
    report: bool,
    /// The format of the report; JSON needs -o
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    input: input::Options,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let out = args.output.as_deref().filter(|path| *path != Path::new("-"));
    ensure!(
        out.is_some() || args.format == Format::Text,
        "--format json needs -o, since the report takes standard output"
    );
    let source = Source::read(&args.file)?;
    let (text, import) = foreign::import(&source, &args.input)?;
    refuse_to_overwrite(out, &import.files)?;
    write::result(out, text.as_bytes())?;
    import.report.obsolete_uses.iter().for_each(output::warning);
    output::log(&summary(&source.name, import));
    let list = || import.report.unread.iter().map(listed).collect::<String>();
    match (args.format, args.report, out) {
        (Format::Json, ..) => output::json(&report(import))?,
        (Format::Text, true, Some(_)) => output::styled(&list())?,
        (Format::Text, true, None) => output::log(&list()),
        (Format::Text, false, _) => {}
    }
    Ok(Exit::Clean)
}

/// A conversion loses annotations and more, so it never takes the place of what it was made from.
pub(super) fn refuse_to_overwrite(out: Option<&Path>, inputs: &[PathBuf]) -> anyhow::Result<()> {
    let Some(target) = out.and_then(|out| out.canonicalize().ok()) else { return Ok(()) };
    for input in inputs {
        ensure!(
            input.canonicalize().ok().as_ref() != Some(&target),
            "-o would overwrite the input {}",
            input.display()
        );
    }
    Ok(())
}

fn summary(name: &str, Import { format, files, report, .. }: &Import) -> String {
    let imports = if files.len() > 1 {
        format!(", with {}", count(files.len() - 1, "import"))
    } else {
        String::new()
    };
    let mut text = format!("{} ({format}{imports}): {}\n", safe(name), foreign::tally(report));
    let width = report.counts.values().max().map_or(0, |most| most.to_string().len());
    for ((fate, kind), number) in &report.counts {
        _ = writeln!(text, "  {:12} {number:width$} {kind}", fate.word());
    }
    if report.repeated > 0 {
        _ = writeln!(
            text,
            "  not counted: {} of these axioms",
            count(report.repeated, "repetition")
        );
    }
    if report.obsolete > 0 {
        _ = writeln!(
            text,
            "  left out: {} that nothing uses",
            count(report.obsolete, "obsolete term")
        );
    }
    text
}

fn listed(Unread { fate, kind, text, file, line }: &Unread) -> String {
    let line = line.map(|line| format!(":{line}")).unwrap_or_default();
    safe(&format!("{}{line}: {} {kind}: {text}", file.display(), fate.word())) + "\n"
}

fn report(Import { format, files, report, .. }: &Import) -> Value {
    let kinds = report
        .counts
        .iter()
        .map(|((fate, kind), count)| json!({"fate": fate.word(), "kind": kind, "count": count}));
    let unread = report.unread.iter().map(|Unread { fate, kind, text, file, line }| {
        json!({"fate": fate.word(), "kind": kind, "axiom": text, "file": file.to_string_lossy(), "line": line})
    });
    let warnings = report.warnings.iter().chain(&report.obsolete_uses).map(ToString::to_string);
    json!({
        "format": format.to_string(),
        "files": Vec::from_iter(files.iter().map(|file| file.to_string_lossy())),
        "total": report.total(),
        "kept": report.count(Fate::Kept),
        "approximated": report.count(Fate::Approximated),
        "dropped": report.count(Fate::Dropped),
        "repeated": report.repeated,
        "kinds": Vec::from_iter(kinds),
        "unread": Vec::from_iter(unread),
        "unread_imports": report.unread_imports,
        "obsolete_left_out": report.obsolete,
        "warnings": Vec::from_iter(warnings),
    })
}
