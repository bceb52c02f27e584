//! Writing under faults: the file is the old one or the new one, and keeps what it is.

#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::support::{ALC, Folder, pizza, run};

const RELATION: &str = "AnchoviesTopping ⊑ FishTopping";

#[test]
fn permissions_and_symbolic_links_are_kept() {
    let folder = Folder::with(pizza());
    fs::set_permissions(folder.path("a.alc"), Permissions::from_mode(0o640)).unwrap();
    fs::create_dir(folder.path("links")).unwrap();
    symlink("../a.alc", folder.path("links/b.alc")).unwrap();

    folder.alc(&["apply", "links/b.alc", RELATION]).exits(0);

    assert!(folder.path("links/b.alc").is_symlink() && folder.text().contains(RELATION));
    assert_eq!(fs::metadata(folder.path("a.alc")).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = Folder::with(pizza());
    fs::set_permissions(folder.path("a.alc"), Permissions::from_mode(0o444)).unwrap();
    folder.alc(&["apply", "a.alc", RELATION]).fails(2, "read-only");
    assert_eq!(folder.text(), pizza());
}

/// A limit on the size of files stops a write halfway: with an error, as a full disk does, or with
/// a signal that kills the process.
#[test]
fn a_write_that_stops_halfway_leaves_the_old_file() {
    let text = pizza() + &"Olive   ⊑ PizzaTopping\n".repeat(500);
    for command in [&["apply", "a.alc", RELATION][..], &["fmt", "a.alc"]] {
        let folder = Folder::with(&text);
        let limited = |trap: &str| {
            let script = format!("{trap} ulimit -c 0; ulimit -f 2; exec \"$@\"");
            folder.command("sh", &[&["-c", &script, "sh", ALC], command].concat())
        };
        run(limited("trap '' XFSZ;"), b"").fails(2, "cannot write a.alc");
        assert_eq!(
            (folder.text(), fs::read_dir(folder.path("")).unwrap().count()),
            (text.clone(), 1)
        );

        assert_eq!(limited("").output().unwrap().status.code(), None);
        assert_eq!(folder.text(), text);
    }
}

#[test]
fn a_closed_pipe_ends_output_quietly() {
    let folder = Folder::with((0..20_000).map(|n| format!("C{n} ⊑ Top\n")).collect::<String>());
    for format in ["text", "json"] {
        let mut child =
            folder.command(ALC, &["classify", "a.alc", "--format", format]).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}
