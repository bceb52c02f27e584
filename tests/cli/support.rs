//! Runs the binary as a user would.

// Outside `#[test]` functions the lint does not know that this is test code.
#![allow(clippy::unwrap_used)]

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub(crate) const ALC: &str = env!("CARGO_BIN_EXE_alc");

/// A file of the repository.
pub(crate) fn read(path: &str) -> String {
    fs::read_to_string(repository().join(path)).unwrap()
}

pub(crate) fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub(crate) fn pizza() -> String {
    read("examples/pizza.alc")
}

/// A temporary folder that holds the file `a.alc`.
pub(crate) struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) out: String,
    pub(crate) err: String,
}

impl Folder {
    pub(crate) fn with(contents: impl AsRef<[u8]>) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        folder.write("a.alc", contents);
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        fs::read(self.path("a.alc")).unwrap()
    }

    pub(crate) fn text(&self) -> String {
        String::from_utf8(self.bytes()).unwrap()
    }

    pub(crate) fn command(&self, program: &str, args: &[&str]) -> Command {
        let mut command = Command::new(program);
        command.args(args).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    /// With `alc` on the `PATH`.
    #[cfg(unix)]
    pub(crate) fn shell(&self, line: &str) -> Command {
        let (ours, usual) = (Path::new(ALC).parent().unwrap(), std::env::var("PATH").unwrap());
        let mut shell = self.command("sh", &["-c", line]);
        shell.env("PATH", format!("{}:{usual}", ours.display()));
        shell
    }

    pub(crate) fn alc(&self, args: &[&str]) -> Run {
        run(self.command(ALC, args), b"")
    }

    /// Runs `alc COMMAND a.alc ARGS --format json`.
    pub(crate) fn json(&self, command: &str, args: &[&str]) -> Value {
        self.alc(&[&[command, "a.alc", "--format", "json"], args].concat()).json()
    }

    /// What `alc repair` says of the first missing relation.
    pub(crate) fn answer(&self, args: &[&str]) -> Value {
        self.json("repair", args)["missing"][0].take()
    }
}

pub(crate) fn run(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // A command may end without reading its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!err.contains("panicked"), "{err}");
    Run {
        status: output.status.code().unwrap_or_else(|| panic!("killed by a signal: {err}")),
        out,
        err,
    }
}

impl Run {
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON: {self:?}"))
    }

    #[track_caller]
    pub(crate) fn exits(self, status: i32) -> Run {
        assert_eq!(self.status, status, "{self:?}");
        self
    }

    #[track_caller]
    pub(crate) fn fails(self, status: i32, message: &str) {
        assert!(
            self.status == status && self.err.contains(message),
            "expected {status} and {message:?}: {self:?}"
        );
    }
}

pub(crate) fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap_or_else(|| panic!("no list: {list}"))
}

/// A JSON list of relations, as `A ⊑ B, C ⊑ D`.
pub(crate) fn relations(list: &Value) -> String {
    let name = |name: &Value| name.as_str().unwrap().to_owned();
    let mut relations: Vec<_> =
        items(list).iter().map(|r| format!("{} ⊑ {}", name(&r["sub"]), name(&r["sup"]))).collect();
    relations.sort();
    relations.join(", ")
}

/// A JSON list of actions, sorted.
pub(crate) fn actions(list: &Value) -> Vec<String> {
    let mut actions: Vec<_> =
        items(list).iter().map(|action| relations(&action["relations"])).collect();
    actions.sort();
    actions
}
