//! What only Windows has: drive letters, and files that cannot be replaced while they are open.

#![cfg(windows)]

use std::fs::{self, File};
use std::os::windows::fs::OpenOptionsExt;
use std::time::Duration;

use crate::support::{ALC, Folder};

const APPLY: [&str; 3] = ["apply", "a.alc", "A ⊑ C"];
const TEXT: &str = "A ⊑ B\r\nconcept C\r\n";

/// As a spreadsheet does: others may read it, and no more.
fn hold(folder: &Folder) -> File {
    const FILE_SHARE_READ: u32 = 1;
    let mut options = File::options();
    options.read(true).write(true).share_mode(FILE_SHARE_READ);
    options.open(folder.path("a.alc")).expect("nobody else has it")
}

#[test]
fn a_file_that_stays_open_is_read_but_left_as_it_is() {
    let folder = Folder::with(TEXT);
    let _held = hold(&folder);
    folder.alc(&["check", "a.alc"]).exits(0);
    folder.alc(&APPLY).fails(2, "another program has it open");
    assert_eq!(folder.text(), TEXT);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_file_that_is_open_for_a_moment_is_waited_for() {
    let folder = Folder::with(TEXT);
    let held = hold(&folder);
    let mut alc = folder.command(ALC, &APPLY).spawn().unwrap();
    // The lock file is there while it tries to replace the file.
    let is_trying =
        || fs::read_dir(folder.path("")).unwrap().any(|it| it.unwrap().file_name() == ".alc-lock");
    while !is_trying() && alc.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_millis(5));
    }
    std::thread::sleep(Duration::from_millis(100));
    drop(held);
    assert!(alc.wait().unwrap().success());
    assert!(folder.text().starts_with("A ⊑ C ⊓ B\r\n# @added A ⊑ C\r\n"));
}

#[test]
fn a_project_is_found_however_its_path_is_spelled() {
    let folder = Folder::with("");
    fs::create_dir_all(folder.path(r"für 心\src")).unwrap();
    folder.write(r"für 心\src\b.alc", TEXT);
    folder.write(r"für 心\src\is-a.tsv", "A\tC\tmissing\r\n");
    folder.write(r"für 心\alc.toml", "ontology = 'src\\b.alc'\r\ndecisions = 'src/is-a.tsv'\r\n");
    let whole = folder.path(r"für 心\src\b.alc").display().to_string();
    let elsewhere = Folder::with("");
    for path in [whole.to_lowercase(), whole.replace('\\', "/"), format!(r"\\?\{whole}"), whole] {
        let found = elsewhere.alc(&["check", &path, "--format=json"]).exits(1).json();
        let table = found["diagnostics"][0]["file"].as_str().unwrap();
        assert!(table.ends_with("is-a.tsv") && !table.starts_with(r"\\?\"), "{found}");
    }
}

#[test]
fn the_offered_command_runs_in_cmd() {
    use std::os::windows::process::CommandExt;

    let folder = Folder::with("'a & b' ⊑ B\nconcept C\n# @missing 'a & b' ⊑ C\n");
    let answer = folder.alc(&["repair", "a.alc"]).out;
    let (_, arguments) = answer.trim_end().rsplit_once("suggestion: alc").unwrap();
    let mut cmd = folder.command("cmd", &["/s", "/c"]);
    cmd.raw_arg(format!("\"\"{}\"{arguments}\"", std::path::absolute(ALC).unwrap().display()));
    crate::support::run(cmd, b"").exits(0);
    folder.alc(&["check", "a.alc"]).exits(0);
}
