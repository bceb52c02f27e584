//! The scripts of the GitHub Action, and the pre-commit hook.

#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;

use crate::gate::{EDIT, HEAD, TERMS, faults, git, harmless, sound};
use crate::support::{Folder, read, repository, run};

#[test]
fn the_action_and_the_hook_pass_a_good_branch_and_stop_each_bad_one() {
    let (folder, hooks) = (sound(), read(".pre-commit-hooks.yaml"));
    let hook = hooks.split("- id: ").find(|it| it.starts_with("alc-project")).unwrap();
    let entry = hook.lines().find_map(|line| line.strip_prefix("  entry: ")).unwrap();
    let script = repository().join(".github/gate.sh");
    let gates = |branch: &str, text: &str| {
        git(&folder, &["switch", "-c", branch, "main"]);
        folder
            .write(EDIT, text.replace("name: new", "name: $(touch ran) <b>\\n::stop-commands::x"));
        git(&folder, &["commit", "-am", branch]);
        let mut action = folder.shell("bash \"$SCRIPT\"");
        action.env("SCRIPT", &script).env("ALC_SINCE", "main").env("GITHUB_STEP_SUMMARY", branch);
        (run(action, b""), run(folder.shell(entry), b"").status)
    };
    let (action, hook) = gates("good", &harmless(&format!("{HEAD}{TERMS}")));
    assert_eq!((action.status, hook, &*action.out), (0, 0, ""));
    let summary = std::fs::read_to_string(folder.path("good")).unwrap();
    assert!(summary.contains("- `sourness (X:5) ⊑ acidity (X:1)` at "), "{summary}");
    for (code, text) in faults() {
        let (action, hook) = gates(code, &text);
        assert_eq!((action.status, hook, action.out.lines().count()), (1, 1, 1), "{action:?}");
        assert!(action.out.starts_with("::") && action.out.contains(code), "{action:?}");
        assert!(!action.err.lines().any(|line| line.trim_start().starts_with("::")), "{action:?}");
    }
    assert!(!folder.path("ran").exists());
}

#[test]
fn a_revision_is_found_with_the_variables_that_git_gives_a_hook() {
    let folder = sound();
    let mut hook = folder.shell("alc diff --exit-code");
    hook.env("GIT_DIR", folder.path(".git"));
    run(hook, b"").exits(0);
}

#[test]
fn the_action_accepts_a_missing_import_only_if_that_is_allowed() {
    let (folder, [.., (code, text)]) = (sound(), faults());
    folder.write(EDIT, text);
    for (allowed, status) in [("", 1), (code, 0)] {
        let mut action = folder.shell("bash \"$SCRIPT\"");
        action.env("SCRIPT", repository().join(".github/gate.sh")).env("ALC_ALLOW", allowed);
        run(action, b"").exits(status);
    }
}

#[test]
fn the_action_installs_the_given_wheel_or_its_releases_or_else_builds() {
    let folder = Folder::with("");
    for (name, script) in [("gh", "[ \"$3\" = v1 ]"), ("python3", "echo \"$@\"")] {
        folder.write(name, format!("#!/bin/sh\n{script}\n"));
        std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(0o755)).unwrap();
    }
    for (wheel, version, installed) in [
        ("my $(wheel)", "v1", "-- my $(wheel)\n"),
        ("", "v1", "--no-index --find-links temp/alc-wheels alc\n"),
        ("", "main", "-- source\n"),
    ] {
        let mut install = folder.shell("PATH=$PWD:/usr/bin:/bin bash \"$SCRIPT\"");
        install.env("SCRIPT", repository().join(".github/install.sh")).envs([
            ("ALC_WHEEL", wheel),
            ("ALC_REPOSITORY", "someone/alc"),
            ("ALC_VERSION", version),
            ("GITHUB_ACTION_PATH", "source"),
            ("GITHUB_PATH", "path"),
            ("RUNNER_TEMP", "temp"),
        ]);
        let done = run(install, b"").exits(0);
        assert!(done.out.ends_with(installed), "{done:?}");
    }
    assert_eq!(std::fs::read_to_string(folder.path("path")).unwrap(), "temp/alc/bin\n".repeat(3));
}
