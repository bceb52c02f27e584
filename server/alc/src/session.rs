//! What the reasoning commands share: their options, and a file that is read and classified.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

use alc_ide::{Analysis, Cancel, IsA, MissingReport, Question, Settings, Snapshot};
use alc_syntax::Tag;
use anyhow::Context;
use serde_json::Value;

use crate::exit::Shown;
use crate::input::{self, Input, Source};
use crate::output::progress::Bar;
use crate::output::{self, DIM, excerpt, safe};

/// What messages call the command line.
const ARGUMENTS: &str = "<arguments>";
const DEFAULT_SECONDS: &str = "10";

#[derive(clap::Args)]
pub(crate) struct Reasoning {
    /// Seconds of reasoning for one relation
    #[arg(long, value_name = "SECONDS", default_value = DEFAULT_SECONDS, value_parser = seconds)]
    timeout: Duration,
    #[command(flatten)]
    pub(crate) input: input::Options,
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
    pub(crate) fn settings(&self) -> Settings {
        Settings { timeout: self.timeout, timeout_name: "--timeout", ..Settings::default() }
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

/// A relation from the command line or a table, and where it was given.
pub(crate) struct Asked {
    pub(crate) question: Question,
    pub(crate) file: String,
    /// `None` for an argument.
    pub(crate) line: Option<usize>,
}

/// The relations written as arguments, and a table that is read once the concepts are known.
#[derive(Default)]
pub(crate) struct Questions {
    arguments: Vec<Asked>,
    table: Option<Source>,
}

pub(crate) fn asked(arguments: &[String], table: Option<&Path>) -> anyhow::Result<Questions> {
    let mut asked = Vec::new();
    for text in arguments {
        let question = Question::parse(Tag::Missing, text)?;
        asked.push(Asked { question, file: ARGUMENTS.to_owned(), line: None });
    }
    Ok(Questions { arguments: asked, table: table.map(Source::read).transpose()? })
}

pub(crate) struct Session {
    /// Its text has moved into the analysis.
    pub(crate) input: Input,
    pub(crate) asked: Vec<Asked>,
    /// Mostly the process is about to end, and taking a large ontology apart takes time.
    pub(crate) analysis: ManuallyDrop<Analysis>,
}

impl Session {
    /// For a command that needs only the hierarchy.
    pub(crate) fn open(path: &Path, reasoning: &Reasoning) -> anyhow::Result<Session> {
        Session::new(
            input::load(path, &reasoning.input)?,
            Questions::default(),
            &Settings { hierarchy_only: true, ..reasoning.settings() },
        )
    }

    /// Refuses a file on which any answer could mislead: one with syntax errors or irregular chains.
    pub(crate) fn new(
        mut input: Input,
        asked: Questions,
        settings: &Settings,
    ) -> anyhow::Result<Session> {
        let snapshot = parse(&mut input)?;
        let session = Session::of_snapshot(input, snapshot, asked, settings)?;
        if session.analysis.reasoner().is_none() {
            output::log(&excerpt::render(&session.analysis.diagnostics(), &session));
            return Err(Shown.into());
        }
        Ok(session)
    }

    pub(crate) fn of_snapshot(
        input: Input,
        snapshot: Snapshot,
        Questions { arguments: mut asked, table }: Questions,
        settings: &Settings,
    ) -> anyhow::Result<Session> {
        if let Some(table) = table {
            asked.extend(input::table::read(&table, &snapshot)?);
        }
        let _bar = Bar::spinner("classifying");
        let questions: Vec<_> = asked.iter().map(|asked| asked.question.clone()).collect();
        let analysis =
            Analysis::asking(snapshot, &questions, settings).with_context(|| input.name.clone())?;
        Ok(Session { input, asked, analysis: ManuallyDrop::new(analysis) })
    }

    pub(crate) fn warn_of_idle_keeps(&self) {
        for keep in self.analysis.idle_keeps() {
            output::warning(format_args!("--keep {keep} matches no concept"));
        }
    }

    /// Frees the analysis, to make room for another.
    pub(crate) fn close(self) {
        drop(ManuallyDrop::into_inner(self.analysis));
    }

    /// Answers the missing relations.
    pub(crate) fn solve(&self) -> anyhow::Result<()> {
        let bar = Bar::spinner("looking for repairs");
        Ok(self.analysis.solve(None, &Cancel::default(), &|progress| bar.show(progress))?)
    }

    /// A line of the analysed text as a place in what the user gave: a file, and a line if it has one.
    pub(crate) fn place(&self, line: usize) -> (&str, Option<usize>) {
        match self.analysis.question_on(line) {
            Some(index) => (&self.asked[index].file, self.asked[index].line),
            None => self.input.origin(line),
        }
    }

    /// Whether the relation was given as an argument or in a table.
    pub(crate) fn was_asked(&self, report: &MissingReport) -> bool {
        report.line.is_some_and(|line| self.analysis.question_on(line).is_some())
    }

    /// `line 7` in an `.alc` file, and else `pato.obo:7`.
    pub(crate) fn short_place(&self, line: usize) -> String {
        let (file, line) = self.place(line);
        let short = safe(file.rsplit(std::path::is_separator).next().unwrap_or(file));
        match line {
            Some(line) if file == self.input.name && !self.input.is_imported() => {
                format!("line {line}")
            }
            Some(line) => format!("{short}:{line}"),
            None => short,
        }
    }

    /// A name for the terminal. Where the file was imported, its CURIE or its IRI's last part follows.
    pub(crate) fn concept(&self, name: &str) -> String {
        let (spelled, id) = (safe(&self.analysis.spell(name)), self.id(name));
        match id.as_deref().and_then(|id| id.rsplit(['#', '/']).next()).filter(|&id| id != name) {
            Some(id) => format!("{spelled} {DIM}({}){DIM:#}", safe(id)),
            None => spelled,
        }
    }

    pub(crate) fn relation(&self, relation: &IsA) -> String {
        format!("{} ⊑ {}", self.concept(&relation.sub), self.concept(&relation.sup))
    }

    pub(crate) fn relations<'a>(&self, relations: impl IntoIterator<Item = &'a IsA>) -> String {
        relations.into_iter().map(|relation| self.relation(relation)).collect::<Vec<_>>().join(", ")
    }

    fn id(&self, name: &str) -> Option<String> {
        self.input.is_imported().then(|| self.analysis.id(name)).flatten()
    }

    /// Prints a report as JSON. Of an imported file, relations gain their ids and lines become files.
    pub(crate) fn json(&self, report: &impl serde::Serialize) -> anyhow::Result<()> {
        if !self.input.is_imported() && self.asked.is_empty() {
            return output::json(report);
        }
        let mut value = serde_json::to_value(report)?;
        self.add_origins(&mut value);
        output::json(&value)
    }

    fn add_origins(&self, value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(|item| self.add_origins(item)),
            Value::Object(fields) => {
                fields.values_mut().for_each(|field| self.add_origins(field));
                for side in ["sub", "sup"] {
                    if let Some(id) =
                        fields.get(side).and_then(Value::as_str).and_then(|name| self.id(name))
                    {
                        fields.insert(format!("{side}_id"), id.into());
                    }
                }
                if let Some(line) = fields.get("line").and_then(Value::as_u64) {
                    let (file, line) = self.place(line as usize);
                    fields.insert("line".to_owned(), line.into());
                    if file != ARGUMENTS && (self.input.is_imported() || file != self.input.name) {
                        fields.insert("file".to_owned(), file.into());
                    }
                }
            }
            _ => {}
        }
    }
}

/// Takes the text out of `input`, and refuses it if it has syntax errors.
pub(crate) fn parse(input: &mut Input) -> anyhow::Result<Snapshot> {
    let snapshot = Snapshot::new(&std::mem::take(&mut input.text));
    let errors = snapshot.syntax_diagnostics();
    if errors.is_empty() {
        return Ok(snapshot);
    }
    output::log(&excerpt::render(&errors, &(input.name.as_str(), snapshot.source())));
    Err(Shown.into())
}
