//! `alc init`: makes a repository a project, with `alc.toml`, a table of decisions and a CI job.

use std::fs;
use std::path::{Path, PathBuf};

use alc_project::Config;
use anyhow::{Context, bail, ensure};

use crate::exit::Exit;
use crate::input::{self, Source, config};
use crate::{output, write};

const TABLE: &str = "is-a.tsv";
const WORKFLOW: &str = ".github/workflows/alc.yml";
/// A release is built with the repository that it comes from.
const ACTION: Option<&str> = option_env!("ALC_ACTION");
/// These hold other people's ontologies, or what a build makes.
const PASSED_OVER: [&str; 8] =
    ["imports", "mirror", "components", "subsets", "tmp", "target", "build", "node_modules"];
const DEEPEST: usize = 3;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The file that curators edit [default: the one found below this folder]
    file: Option<PathBuf>,
    /// Also write a GitHub Actions job that checks each pull request
    #[arg(long)]
    ci: bool,
    /// Where that job finds alc's action
    #[arg(long, value_name = "OWNER/REPOSITORY@VERSION", requires = "ci", value_parser = action)]
    action: Option<String>,
}

fn action(text: &str) -> Result<String, &'static str> {
    let is_plain = text.chars().all(|c| c.is_ascii_alphanumeric() || "-_./@".contains(c));
    (is_plain && text.contains('/'))
        .then(|| text.to_owned())
        .ok_or("expected a repository, as in someone/alc@v0.1.0")
}

pub(crate) fn run(args: Args) -> anyhow::Result<Exit> {
    let is_new = !Path::new(Config::FILE_NAME).exists();
    ensure!(is_new || args.ci, "this folder has an {} already", Config::FILE_NAME);
    if let Some(top) = top_above().filter(|_| args.ci) {
        bail!("GitHub looks for jobs at the top of the repository; run this in {}", top.display());
    }
    if is_new {
        let file = config::shortened(&args.file.map_or_else(edit_file, Ok)?);
        ensure!(file.is_file(), "there is no file {}", file.display());
        input::project(Source::read(&file)?, &input::Options::default())?;
        let table = file.with_file_name(TABLE);
        let settings = format!(
            "ontology = {}\ndecisions = {}\n\n\
             # The ids of terms that no repair may change.\n# keep = [\"BFO:\"]\n\n\
             # Answers read `A SubClassOf r some B`, as in Protégé, and not `A ⊑ ∃r.B`.\n\
             # notation = \"manchester\"\n\n\
             # The warnings that fail `alc check`. `alc check --help` lists the others.\n\
             deny = [\"equivalent-concepts\"]\n",
            quoted(&file),
            quoted(&table)
        );
        create(&table, "child\tparent\tstatus\n")?;
        create(Path::new(Config::FILE_NAME), &settings)?;
    }
    if args.ci {
        let action = args.action.as_deref().or(ACTION);
        let job =
            include_str!("init/workflow.yml").replace("ACTION", action.unwrap_or("OWNER/alc@main"));
        create(Path::new(WORKFLOW), &job)?;
        if action.is_none() {
            output::warning(format_args!(
                "in {WORKFLOW}, put the owner of alc's repository for OWNER"
            ));
        }
    }
    output::note("now run `alc check`");
    Ok(Exit::Clean)
}

/// The top folder of the git repository, unless that is the working folder.
fn top_above() -> Option<PathBuf> {
    let here = std::env::current_dir().ok()?;
    here.ancestors()
        .find(|it| it.join(".git").exists())
        .filter(|&it| it != here)
        .map(Path::to_owned)
}

/// As a string of TOML, whose escapes are JSON's.
fn quoted(path: &Path) -> String {
    serde_json::Value::from(path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
        .to_string()
}

fn create(path: &Path, text: &str) -> anyhow::Result<()> {
    if path.exists() {
        output::note(format_args!("{} is there already, and was left alone", path.display()));
        return Ok(());
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    write::result(Some(path), text.as_bytes())?;
    output::log(&format!("wrote {}\n", output::safe(&path.display().to_string())));
    Ok(())
}

/// The Ontology Development Kit calls it `src/ontology/NAME-edit.*`. Elsewhere it must be the only one.
fn edit_file() -> anyhow::Result<PathBuf> {
    let mut found = ontologies(Path::new(""), DEEPEST);
    found.sort();
    let is_edit_file =
        |path: &PathBuf| path.file_stem().is_some_and(|it| it.to_string_lossy().ends_with("-edit"));
    let is_usual =
        |path: &PathBuf| is_edit_file(path) && path.parent() == Some(Path::new("src/ontology"));
    for preferred in [&is_edit_file as &dyn Fn(&PathBuf) -> bool, &is_usual] {
        if found.iter().any(preferred) {
            found.retain(preferred);
        }
    }
    match &found[..] {
        [only] => Ok(only.clone()),
        [] => bail!("no ontology was found below this folder; name it: alc init FILE"),
        several => {
            let listed: String =
                several.iter().take(20).map(|it| format!("\n  {}", it.display())).collect();
            bail!("which of these do curators edit? Name it: alc init FILE{listed}")
        }
    }
}

fn ontologies(folder: &Path, depth: usize) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder.join(".")).into_iter().flatten().flatten() {
        let (name, path) =
            (entry.file_name().to_string_lossy().into_owned(), folder.join(entry.file_name()));
        if name.starts_with('.') || PASSED_OVER.contains(&&*name) {
            continue;
        }
        if entry.file_type().is_ok_and(|it| it.is_dir()) {
            found.extend(depth.checked_sub(1).into_iter().flat_map(|left| ontologies(&path, left)));
        } else if name.ends_with(".alc")
            || alc_owl::has_ontology_extension(&path) && !name.ends_with(".xml")
        {
            found.push(path);
        }
    }
    found
}
