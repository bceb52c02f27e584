//! What the reasoning commands share: their options, and a file that is read and classified.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

use alc_ide::{Aim, Cancel, IsA, Options, Settings, View};
use alc_project::{Disk, FileId, Project, Question};
use alc_syntax::Tag;
use anyhow::Context;

use crate::exit::Shown;
use crate::input::{self, Source};
use crate::output::progress::Bar;
use crate::output::{self, DIM, excerpt, safe};

const DEFAULT_SECONDS: &str = "10";

#[derive(clap::Args)]
pub(crate) struct Reasoning {
    /// Seconds of reasoning for one relation
    #[arg(long, value_name = "SECONDS", default_value = DEFAULT_SECONDS, value_parser = seconds)]
    timeout: Duration,
    /// How answers are worded [default: that of alc.toml, or as an .alc file is written]
    #[arg(long, value_enum)]
    notation: Option<Notation>,
    #[command(flatten)]
    pub(crate) input: input::Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Notation {
    Symbols,
    Manchester,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    const YEAR: f64 = 365.0 * 24.0 * 3600.0;
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|seconds| *seconds >= 0.0)
        .ok_or("expected a number of seconds")?;
    Ok(Duration::from_secs_f64(seconds.min(YEAR)))
}

impl Reasoning {
    pub(crate) fn options(&self) -> Options {
        Options { timeout: self.timeout, ..Options::default() }
    }

    /// The project of `file`, with the relations that are `missing` and the marks of a `table`.
    pub(crate) fn project(
        &self,
        file: &Path,
        missing: &[String],
        table: Option<&Path>,
    ) -> anyhow::Result<Project> {
        asking(self.worded(input::project(Source::read(file)?, &self.input)?), missing, table)
    }

    pub(crate) fn worded(&self, project: Project) -> Project {
        project.with_notation(self.notation.map(|notation| match notation {
            Notation::Symbols => alc_project::Notation::Symbols,
            Notation::Manchester => alc_project::Notation::Manchester,
        }))
    }

    /// The value of `--timeout`, unless it is the default.
    pub(crate) fn given_timeout(&self) -> Option<String> {
        Some(self.timeout.as_secs_f64().to_string()).filter(|seconds| seconds != DEFAULT_SECONDS)
    }
}

/// What the expert says from outside the file, and a repair must respect.
#[derive(clap::Args)]
pub(crate) struct Expertise {
    /// The missing relations of a CSV or TSV table, with its correct and wrong marks
    #[arg(long, value_name = "TABLE")]
    pub(crate) missing_from: Option<PathBuf>,
    /// Never change this concept, or those whose IRI or id starts so; repeatable
    #[arg(long, value_name = "NAME|PREFIX")]
    pub(crate) keep: Vec<String>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
}

pub(crate) fn asking(
    project: Project,
    missing: &[String],
    table: Option<&Path>,
) -> anyhow::Result<Project> {
    let questions = missing.iter().map(|text| Question::parse(Tag::Missing, text));
    let questions: Vec<_> = questions.collect::<Result<_, _>>()?;
    let known = project.warnings().len();
    let project = input::config::configured(project, table.is_some(), &Disk)?;
    project.warnings()[known..].iter().for_each(output::warning);
    // A mistyped path would else read as "no findings".
    if let Some(table) = project.config().decisions.as_ref().filter(|it| !it.exists()) {
        output::warning(format_args!(
            "alc.toml names the table {}, which is not there",
            table.display()
        ));
    }
    let asked = project.asking(&questions).with_context(|| name_of(&project))?;
    let Some(table) = table.map(Source::read).transpose()? else { return Ok(asked) };
    let whole = asked.with_table(Path::new(&table.name), &table.bytes)?;
    whole.warnings()[asked.warnings().len()..].iter().for_each(output::warning);
    if whole.marks().len() == asked.marks().len() {
        output::warning(format_args!("{} lists no relation", table.name));
    }
    Ok(whole)
}

/// With a `@wrong` mark for each of the `relations`.
pub(crate) fn forbidding(project: Project, relations: &[String]) -> anyhow::Result<Project> {
    let questions = relations.iter().map(|text| Question::parse(Tag::Wrong, text));
    let questions: Vec<_> = questions.collect::<Result<_, _>>()?;
    project.asking(&questions).with_context(|| name_of(&project))
}

fn name_of(project: &Project) -> String {
    project.file(FileId::OWN).path().display().to_string()
}

pub(crate) fn refuse_syntax_errors(project: &Project) -> anyhow::Result<()> {
    let errors = project.document().map(|document| alc_ide::syntax_diagnostics(document.file()));
    let Some(errors) = errors.filter(|errors| !errors.is_empty()) else { return Ok(()) };
    output::log(&excerpt::render(&errors, project));
    Err(Shown.into())
}

pub(crate) struct Session {
    /// Mostly the process is about to end, and taking a large ontology apart takes time.
    pub(crate) view: ManuallyDrop<View>,
}

impl Session {
    /// For a command that needs only the hierarchy.
    pub(crate) fn open(path: &Path, reasoning: &Reasoning) -> anyhow::Result<Session> {
        let options = Options { aim: Aim::Hierarchy, ..reasoning.options() };
        let project = reasoning.worded(input::project(Source::read(path)?, &reasoning.input)?);
        Session::new(input::config::configured(project, true, &Disk)?, options)
    }

    /// Refuses a file on which any answer could mislead: one with syntax errors or irregular chains.
    pub(crate) fn new(project: Project, options: Options) -> anyhow::Result<Session> {
        refuse_syntax_errors(&project)?;
        let session = Session::lenient(project, options)?;
        if session.view.reasoner().is_none() {
            output::log(&excerpt::render(
                &alc_ide::diagnostics(&session.view),
                &session.view.project,
            ));
            return Err(Shown.into());
        }
        Ok(session)
    }

    /// Reasons on over the statements that do parse.
    pub(crate) fn lenient(project: Project, mut options: Options) -> anyhow::Result<Session> {
        if options.keep.is_empty() {
            options.keep.clone_from(&project.config().keep);
        }
        let _bar = Bar::spinner("classifying");
        // A warning's related places show what a hint would.
        let settings = Settings { options, timeout_name: "--timeout", repair_site_hints: false };
        let view = View::new(project, None, &settings, &Cancel::default())?;
        Ok(Session { view: ManuallyDrop::new(view) })
    }

    /// What messages call its file.
    pub(crate) fn name(&self) -> String {
        name_of(&self.view.project)
    }

    pub(crate) fn warn_of_idle_keeps(&self) {
        for keep in &self.view.settings.options.keep {
            if self.view.project.kept(std::slice::from_ref(keep)).is_empty() {
                output::warning(format_args!("--keep {keep} matches no concept"));
            }
        }
    }

    /// Frees the analysis, to make room for another.
    pub(crate) fn close(self) {
        drop(ManuallyDrop::into_inner(self.view));
    }

    /// With an answer to each mark.
    pub(crate) fn answered(mut self) -> anyhow::Result<Session> {
        let bar = Bar::spinner("looking for repairs");
        *self.view =
            self.view.answered(None, &Cancel::default(), &|progress| bar.show(progress))?;
        Ok(self)
    }

    /// With the final answers. While a long search goes on, a terminal shows what it has found.
    pub(crate) fn searched(self) -> anyhow::Result<Session> {
        let mut session = self.answered()?;
        while let Some(found) = session.first_look() {
            let _bar = Bar::spinner(found);
            let Some(better) = session.view.refined(None, &Cancel::default(), &|_| ())? else {
                break;
            };
            *session.view = better;
        }
        Ok(session)
    }

    fn first_look(&self) -> Option<String> {
        let (missing, best) = alc_ide::first_look(&self.view)?;
        let mut text =
            format!("looking for further repairs of {}; so far:", self.relation(&missing));
        text.extend(best.iter().map(|it| format!("\n    {}", self.relations(it))));
        Some(anstream::adapter::strip_str(&text).to_string())
    }

    /// A name for the terminal. In OWL and OBO, its CURIE or its IRI's last part follows.
    pub(crate) fn concept(&self, name: &str) -> String {
        let spelled = safe(&self.view.names.spell(name));
        match self.view.names.short_id(name) {
            Some(id) => format!("{spelled} {DIM}({}){DIM:#}", safe(&id)),
            None => spelled,
        }
    }

    pub(crate) fn relation(&self, relation: &IsA) -> String {
        let is_a = self.view.names.is_a(&relation.sub);
        format!("{} {is_a} {}", self.concept(&relation.sub), self.concept(&relation.sup))
    }

    pub(crate) fn relations<'a>(&self, relations: impl IntoIterator<Item = &'a IsA>) -> String {
        relations.into_iter().map(|relation| self.relation(relation)).collect::<Vec<_>>().join(", ")
    }
}
