//! A `git.exe` that hands its work to the git of Linux. Wine can start a Linux program, but neither
//! pipe to it nor wait for it, so both go through files.

use std::io::{self, Write};
use std::path::Path;
use std::process::{self, Command};
use std::{env, fs, thread, time::Duration};

const SCRIPT: &str = r#"files=$TMPDIR/$1; shift
git "$@" <"$files/in" >"$files/out" 2>/dev/null
echo $? >"$files/nearly" && mv "$files/nearly" "$files/status""#;

fn main() -> io::Result<()> {
    let mut arguments = Vec::from_iter(env::args().skip(1));
    if arguments[0] == "-C" {
        // Like Git for Windows.
        assert!(!arguments[1].starts_with(r"\\?\"), "git takes no verbatim path");
        env::set_current_dir(&arguments[1])?;
        arguments.drain(..2);
    }
    let name = format!("git-{}", process::id());
    let files = Path::new("Z:/").join(env::var("TMPDIR").expect("the script sets it")).join(&name);
    fs::create_dir_all(&files)?;
    let mut input = fs::File::create(files.join("in"))?;
    if arguments[0] == "cat-file" {
        io::copy(&mut io::stdin(), &mut input)?;
    }
    drop(input);
    fs::write(files.join("script"), SCRIPT)?;
    let script = format!("{}/{name}/script", env::var("TMPDIR").expect("the script sets it"));
    // It fails for want of a handle to the process, which runs all the same.
    _ = Command::new("Z:/bin/sh.").args([&script, &name]).args(&arguments).spawn();
    let status = loop {
        match fs::read_to_string(files.join("status")) {
            Ok(status) => break status.trim().parse().expect("a number"),
            Err(_) => thread::sleep(Duration::from_millis(10)),
        }
    };
    if arguments.contains(&"--show-toplevel".into()) {
        io::stdout().write_all(b"Z:")?;
    }
    io::stdout().write_all(&fs::read(files.join("out"))?)?;
    io::stdout().flush()?;
    fs::remove_dir_all(files)?;
    process::exit(status)
}
