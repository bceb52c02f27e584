//! What the sections share: the binary, the corpus, a scratch folder and Konclude's figures.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::TempDir;

use crate::Options;
use crate::corpus::{self, Ontology};
use crate::process::{self, Cost};

pub(crate) struct Bench {
    pub(crate) options: Options,
    pub(crate) alc: PathBuf,
    pub(crate) corpus: Vec<Ontology>,
    scratch: TempDir,
    has_konclude: bool,
    konclude: RefCell<HashMap<String, Cost>>,
}

impl Bench {
    pub(crate) fn new(options: Options) -> Result<Bench> {
        let corpus = corpus::read(&options.folder)?;
        let alc = options.alc.clone().map_or_else(build, Ok)?;
        let has_konclude = Command::new("Konclude").arg("-h").output().is_ok();
        if !has_konclude {
            eprintln!("Konclude is not installed, so the ratios are left out");
        }
        if let Some(folder) = &options.keep {
            std::fs::create_dir_all(folder)?;
        }
        let (scratch, konclude) = (TempDir::new()?, RefCell::default());
        Ok(Bench { options, alc, corpus, scratch, has_konclude, konclude })
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.options.keep.as_deref().unwrap_or(self.scratch.path()).join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = self.path(name);
        std::fs::write(&path, content)?;
        Ok(path)
    }

    /// The ontology for the sections on the server.
    pub(crate) fn served(&self) -> Result<&Ontology> {
        let found = match &self.options.server_on {
            Some(name) => self.corpus.iter().find(|it| it.name == *name),
            None => self.corpus.iter().max_by_key(|it| it.text.len()),
        };
        found.context("the folder has no ontology of that name")
    }

    /// Runs `alc SUBCOMMAND FILE ARGUMENTS` once, with its output going to `self.path("output")`.
    pub(crate) fn alc_once(
        &self,
        subcommand: &str,
        file: &Path,
        arguments: &[&str],
    ) -> Result<Cost> {
        let mut command = Command::new(&self.alc);
        command.arg(subcommand).arg(file).args(arguments);
        // Statuses 1 and 3 report findings and undecided answers.
        process::measure(&command, &self.path("output"), &[0, 1, 3])
    }

    pub(crate) fn alc(&self, subcommand: &str, file: &Path, arguments: &[&str]) -> Result<Cost> {
        Cost::median_of(self.options.runs, || self.alc_once(subcommand, file, arguments))
    }

    /// What the last run of `alc` printed.
    pub(crate) fn json(&self) -> Result<Value> {
        Ok(serde_json::from_slice(&std::fs::read(self.path("output"))?)?)
    }

    pub(crate) fn export(&self, file: &Path, format: &str) -> Result<PathBuf> {
        self.alc_once("export", file, &["--to", format])?;
        let exported = file.with_extension(format);
        std::fs::rename(self.path("output"), &exported)?;
        Ok(exported)
    }

    /// K, measured when it is first needed.
    pub(crate) fn konclude(&self, ontology: &Ontology) -> Result<Option<Cost>> {
        if !self.has_konclude {
            return Ok(None);
        }
        if let Some(&cost) = self.konclude.borrow().get(&ontology.name) {
            return Ok(Some(cost));
        }
        let file = self.write(&format!("{}.alc", ontology.name), &ontology.text)?;
        let cost = self.konclude_on(&self.export(&file, "ofn")?)?;
        self.konclude.borrow_mut().extend(cost.map(|cost| (ontology.name.clone(), cost)));
        Ok(cost)
    }

    pub(crate) fn konclude_on(&self, owl: &Path) -> Result<Option<Cost>> {
        let workers = std::thread::available_parallelism()?.get().max(2);
        let mut command = Command::new("sh");
        command.args(["-c", r#"ulimit -v 16000000; exec timeout 120 "$@""#, "sh", "Konclude"]);
        command.args(["classification", "-w", &workers.to_string(), "-i"]).arg(owl);
        command.arg("-o").arg(self.path("hierarchy.owx"));
        let run = || process::measure(&command, &self.path("output"), &[0]);
        self.has_konclude.then(|| Cost::median_of(self.options.runs, run)).transpose()
    }
}

fn build() -> Result<PathBuf> {
    let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["build", "--release", "-p", "alc", "--message-format=json-render-diagnostics"]);
    let output = cargo.current_dir(env!("CARGO_MANIFEST_DIR")).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "alc does not build");
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let binary = messages.flatten().filter_map(|it| it["executable"].as_str().map(PathBuf::from));
    binary.last().context("cargo built no binary")
}
