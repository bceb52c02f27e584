//! Writing under faults: the file is the old one or the new one, and keeps what it is.

#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::os::unix::process::ExitStatusExt;
use std::process::Child;
use std::time::Duration;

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

fn copies(folder: &Folder) -> usize {
    let entries = fs::read_dir(folder.path("")).expect("the folder exists").flatten();
    entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(".alc-")).count()
}

/// Starts the commands, and holds each up with its copy beside the file until the lock is dropped.
fn held_up(folder: &Folder, commands: &[&[&str]]) -> (File, Vec<Child>) {
    let lock = File::open(folder.path("")).expect("the folder exists");
    lock.lock().expect("the folder can be locked");
    let mut children: Vec<_> = commands
        .iter()
        .map(|args| folder.command(ALC, args).spawn().expect("alc starts"))
        .collect();
    while copies(folder) < children.len() {
        let is_running = |child: &mut Child| matches!(child.try_wait(), Ok(None));
        assert!(children.iter_mut().all(is_running), "a writer did not wait for its turn");
        std::thread::sleep(Duration::from_millis(5));
    }
    (lock, children)
}

#[test]
fn of_several_writers_at_once_one_lands_and_the_others_are_refused() {
    let commands: [&[&str]; 3] = [
        &["apply", "a.alc", RELATION],
        &["apply", "a.alc", "ParmaHamTopping ⊑ HamTopping"],
        &["fmt", "a.alc", "--ascii"],
    ];
    let folder = Folder::with(pizza());
    let (lock, children) = held_up(&folder, &commands);
    drop(lock);

    let mut landed = Vec::new();
    for (child, command) in children.into_iter().zip(commands) {
        let output = child.wait_with_output().unwrap();
        if output.status.success() {
            let alone = Folder::with(pizza());
            alone.alc(command).exits(0);
            landed.push(alone.text());
        } else {
            assert!(String::from_utf8_lossy(&output.stderr).contains("run the command again"));
        }
    }
    assert_eq!((landed, copies(&folder)), (vec![folder.text()], 0));
}

#[test]
fn an_interrupt_leaves_the_old_file_and_no_copy() {
    let commands: [&[&str]; 2] =
        [&["apply", "a.alc", RELATION], &["export", "a.alc", "--to", "ofn", "-o", "a.ofn"]];
    for (command, signal) in commands.into_iter().zip([2, 15]) {
        let folder = Folder::with(pizza());
        let (_lock, mut children) = held_up(&folder, &[command]);
        let kill = format!("kill -{signal} {}", children[0].id());
        run(folder.command("sh", &["-c", &kill]), b"").exits(0);

        assert_eq!(children[0].wait().unwrap().signal(), Some(signal));
        assert_eq!((folder.text(), fs::read_dir(folder.path("")).unwrap().count()), (pizza(), 1));
    }
}

#[test]
fn extended_attributes_are_kept_and_a_split_hard_link_is_reported() {
    let folder = Folder::with(pizza());
    let path = folder.path("a.alc");
    fs::hard_link(&path, folder.path("b.alc")).unwrap();
    // Not every file system takes one.
    let attribute = xattr::set(&path, "user.origin", b"oven").ok().map(|()| b"oven".to_vec());

    folder.alc(&["apply", "a.alc", RELATION]).fails(0, "the old text stays in 1 other hard link");

    assert_eq!(xattr::get(&path, "user.origin").ok().flatten(), attribute);
    assert_eq!(fs::read_to_string(folder.path("b.alc")).unwrap(), pizza());
    assert_eq!(folder.alc(&["fmt", "a.alc", "--ascii"]).exits(0).err, "");
}
