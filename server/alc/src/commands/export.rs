//! `alc export`: an ontology as OWL or OBO, or its changes as a patch, a ROBOT template or KGCL.

use std::path::{Path, PathBuf};

use alc_ide::count;
use alc_owl::export::{Exported, Iris, Scope, Target, export};
use anyhow::ensure;

use super::import::refuse_to_overwrite;
use crate::exit::Exit;
use crate::input::{self, Input};
use crate::{output, session, write};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// An ontology, or - for standard input
    file: PathBuf,
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: To,
    /// Write only the repairs that the file records
    #[arg(long)]
    changes: bool,
    /// Write only what differs from this older version
    #[arg(long, value_name = "OLD")]
    since: Option<PathBuf>,
    /// What precedes a name that has no IRI [default: http://example.org/<file name>#]
    #[arg(long, value_name = "IRI")]
    base: Option<String>,
    /// Write to this file, and not to standard output; gzipped if it ends in .gz
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    input: input::Options,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum To {
    /// OWL in functional syntax
    Ofn,
    /// OWL in RDF/XML
    Owl,
    /// OWL in Turtle
    Ttl,
    Obo,
    /// The changes in functional syntax, for `robot merge`
    Patch,
    /// The changes as a ROBOT template: TSV, or CSV if OUT ends in .csv
    #[value(alias = "robot", alias = "robot-template")]
    Template,
    /// The changes in the Knowledge Graph Change Language
    Kgcl,
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let input = load(&args.file, &args.input)?;
    let old = args.since.as_ref().map(|old| load(old, &args.input)).transpose()?;
    let scope = match &old {
        Some(old) => Scope::Since(&old.text),
        None if args.changes || matches!(args.to, To::Patch | To::Template | To::Kgcl) => {
            Scope::Recorded
        }
        None => Scope::Everything,
    };
    ensure!(
        !matches!(scope, Scope::Recorded) || !input.is_imported(),
        "only an .alc file records its repairs; give the older version with --since"
    );
    let is_csv = args.output.as_ref().is_some_and(|out| write::is_named(out, "csv"));
    let target = match args.to {
        To::Ofn | To::Patch => Target::Functional,
        To::Owl => Target::RdfXml,
        To::Ttl => Target::Turtle,
        To::Obo => Target::Obo,
        To::Template => Target::Template(if is_csv { b',' } else { b'\t' }),
        To::Kgcl => Target::Kgcl,
    };
    let is_whole = matches!(scope, Scope::Everything);
    let exported = export(&input.text, scope, target, &iris(&args, &input, is_whole)?);
    let exported = exported.map_err(|error| error.in_file(Path::new(&input.name)))?;
    let mut inputs = input.import.map_or(vec![args.file.clone()], |import| import.files.clone());
    inputs.extend(args.since.clone());
    refuse_to_overwrite(args.output.as_deref(), &inputs)?;
    write::result(args.output.as_deref(), exported.text.as_bytes())?;
    if !is_whole && exported.axioms == 0 {
        output::note("there are no changes");
    }
    warn(&exported, args.to);
    Ok(Exit::Clean)
}

/// Refuses syntax errors as the other commands do.
fn load(path: &Path, options: &input::Options) -> anyhow::Result<Input> {
    let input = input::load(path, options)?;
    session::refuse_syntax_errors(&alc_ide::Snapshot::new(&input.text).project(&input.name))?;
    Ok(input)
}

fn iris(args: &Args, input: &Input, is_whole: bool) -> anyhow::Result<Iris> {
    let name = args.file.file_name().unwrap_or_default().to_string_lossy();
    let stem =
        name.split('.').next().filter(|stem| !matches!(*stem, "" | "-")).unwrap_or("ontology");
    let stem = stem.replace(|c: char| !c.is_alphanumeric(), "-");
    let base = args.base.clone().unwrap_or_else(|| format!("http://example.org/{stem}#"));
    ensure!(base.contains(':'), "--base needs a whole IRI, such as http://example.org/pizza#");
    let own = input
        .import
        .and_then(|import| import.iri.as_deref())
        .unwrap_or(&base)
        .trim_end_matches(['#', '/']);
    let ontology = if is_whole { own.to_owned() } else { format!("{own}/patch") };
    Ok(Iris { ontology, base })
}

fn warn(exported: &Exported, to: To) {
    let list = |axioms: &[String], what: &str| {
        if !axioms.is_empty() {
            output::warning(format_args!(
                "{} {what}:\n  {}",
                count(axioms.len(), "axiom"),
                axioms.join("\n  ")
            ));
        }
    };
    let unsaid = match to {
        To::Obo => {
            "that OBO cannot say went into the `owl-axioms` header, which only OWL tools read"
        }
        _ => "that this format cannot say had to be left out",
    };
    list(&exported.unsaid, unsaid);
    list(&exported.unremoved, "must be removed by hand, since this format only adds");
    if exported.unread > 0 {
        output::warning(format_args!(
            "the export lacks what could not be read of the original ({})",
            count(exported.unread, "note")
        ));
    }
    if exported.opaque > 0 {
        output::warning(format_args!(
            "{} written as plain classes",
            count(exported.opaque, "opaque concept")
        ));
    }
}
