//! Runs each `$` line of the tutorial's `console` blocks, and compares what it prints with the page.
//!
//! `UPDATE_EXPECT=1 cargo test` writes the new output into the page.

#![cfg(unix)]

use std::path::Path;

use crate::support::{ALC, Folder, pizza, read, repository, run};

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    let folder = Folder::with("");
    std::fs::create_dir(folder.path("examples")).unwrap();
    folder.write("examples/pizza.alc", pizza());
    let path = format!(
        "{}:{}",
        Path::new(ALC).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );

    let (mut page, mut in_console, mut commands) = (String::new(), false, 0);
    for line in read("docs/tutorial.md").lines() {
        if line.starts_with("```") {
            in_console = line == "```console";
        } else if in_console && !line.starts_with("$ ") {
            continue;
        }
        page += &format!("{line}\n");
        if let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) {
            let mut shell = folder.command("sh", &["-c", &format!("exec 2>&1; {command}")]);
            shell.env("PATH", &path);
            page += &run(shell, b"").out;
            commands += 1;
        }
    }
    assert!(commands > 5);
    expect_test::expect_file![repository().join("docs/tutorial.md")].assert_eq(&page);
}
