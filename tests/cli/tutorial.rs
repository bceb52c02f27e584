//! Runs each `$` line of a tutorial's `console` blocks, and compares what it prints with the page.
//!
//! `UPDATE_EXPECT=1 cargo test` writes the new output into the page.

#![cfg(unix)]

use crate::support::{Folder, read, repository, run};

fn follow(tutorial: &str) {
    let folder = Folder::with("");
    let mut copy = folder.shell("cp -r \"$EXAMPLES\" examples");
    copy.env("EXAMPLES", repository().join("examples"));
    run(copy, b"").exits(0);

    let (mut page, mut in_console, mut commands, mut place) = (String::new(), false, 0, ".");
    let text = read(tutorial);
    for line in text.lines() {
        if line.starts_with("```") {
            in_console = line == "```console";
        } else if in_console && !line.starts_with("$ ") {
            continue;
        }
        page += &format!("{line}\n");
        let Some(command) = line.strip_prefix("$ ").filter(|_| in_console) else { continue };
        if let Some(other) = command.strip_prefix("cd ") {
            place = other;
            continue;
        }
        let mut shell = folder.shell(&format!("exec 2>&1; cd {place} && {command}"));
        for role in ["AUTHOR", "COMMITTER"] {
            shell.env(format!("GIT_{role}_NAME"), "test");
            shell.env(format!("GIT_{role}_EMAIL"), "test@example.org");
        }
        shell.env("GIT_CONFIG_GLOBAL", "/dev/null");
        page += &run(shell, b"").out;
        commands += 1;
    }
    assert!(commands > 5);
    expect_test::expect_file![repository().join(tutorial)].assert_eq(&page);
}

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    follow("docs/tutorial.md");
}

#[test]
fn the_way_from_a_ticket_to_a_pull_request_is_as_shown() {
    follow("docs/pull-request.md");
}
