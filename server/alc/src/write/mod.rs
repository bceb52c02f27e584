//! Writes a file so that it is the old one or the new one at every moment, even if the process
//! is killed or the disk fills up: a finished copy beside it is renamed over it.

mod inherit;
mod interrupt;
mod turn;

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, bail, ensure};
use flate2::write::GzEncoder;

use self::interrupt::Deferred;
use self::turn::Turn;
use crate::output;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;
/// A virus scanner or a language server lets go of a file within this time. A spreadsheet does not.
const HOLD_PATIENCE: Duration = Duration::from_secs(2);

/// Writes the result of a command to `-o OUT`, or to standard output without one or for `-`.
pub(crate) fn result(out: Option<&Path>, bytes: &[u8]) -> anyhow::Result<()> {
    match out.filter(|path| *path != Path::new("-")) {
        Some(path) if has_extension(path, "gz") => atomically(path, &gzip(bytes)?, || Ok(())),
        Some(path) => atomically(path, bytes, || Ok(())),
        None => output::bytes(bytes),
    }
}

/// Whether `out` is named `*.extension`, or `*.extension.gz`.
pub(crate) fn is_named(out: &Path, extension: &str) -> bool {
    has_extension(out, extension)
        || has_extension(out, "gz") && has_extension(&out.with_extension(""), extension)
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

pub(crate) fn gzip(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut packer = GzEncoder::new(Vec::new(), flate2::Compression::default());
    packer.write_all(bytes)?;
    packer.finish()
}

/// `last_check` runs just before the new file takes the old one's place, and may call that off.
/// No other `alc` writes in between.
pub(crate) fn atomically(
    path: &Path,
    bytes: &[u8],
    last_check: impl Fn() -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let losses = swap(path, bytes, last_check)
        .with_context(|| format!("cannot write {}", path.display()))?;
    losses.iter().for_each(|loss| output::warning(format_args!("{}: {loss}", path.display())));
    Ok(())
}

/// Returns what the old file had and the new one lacks, in words.
fn swap(
    path: &Path,
    bytes: &[u8],
    last_check: impl Fn() -> anyhow::Result<()>,
) -> anyhow::Result<Vec<String>> {
    let old = match fs::metadata(path) {
        // A device or a pipe must stay what it is.
        Ok(old) if !old.is_file() => return Ok(fs::write(path, bytes).map(|()| Vec::new())?),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    ensure!(!old.as_ref().is_some_and(|old| old.permissions().readonly()), "it is read-only");
    let target = behind_links(path)?;
    let folder =
        target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    // Declared before the copy, to be dropped after it.
    let interrupts = Deferred::begin();
    let mut copy =
        tempfile::Builder::new().prefix(".alc-").make_in(folder, |path| File::create_new(path))?;
    let losses = match &old {
        Some(old) => inherit::inherit(copy.as_file(), &target, old)?,
        None => Vec::new(),
    };
    copy.as_file_mut().write_all(bytes)?;
    copy.as_file().sync_all()?;
    let _turn = Turn::wait(folder, &interrupts)?;
    let (mut copy, start) = (copy.into_temp_path(), Instant::now());
    loop {
        last_check()?;
        interrupts.check()?;
        let Err(failed) = copy.persist(&target) else { return Ok(losses) };
        if !is_held_open(&failed.error) {
            return Err(failed.error.into());
        }
        ensure!(
            start.elapsed() < HOLD_PATIENCE,
            "another program has it open, or you may not replace it; close it there and try again"
        );
        copy = failed.path;
        thread::sleep(HOLD_PATIENCE / 40);
    }
}

/// Windows neither replaces nor reopens a file that is open, and may answer as if the right were lacking.
fn is_held_open(error: &io::Error) -> bool {
    const ERROR_ACCESS_DENIED: i32 = 5;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    cfg!(windows)
        && matches!(error.raw_os_error(), Some(ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION))
}

/// The file that `path` leads to, which need not exist yet.
fn behind_links(path: &Path) -> anyhow::Result<PathBuf> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(next) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(next);
    }
    bail!("too many symbolic links")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Source;

    #[test]
    fn a_file_that_changed_meanwhile_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.alc");
        fs::write(&path, "A ⊑ B\n").unwrap();
        let source = Source::read(&path).unwrap();
        fs::write(&path, "A ⊑ C\n").unwrap();

        let error = source.replace("A ⊑ D\n".as_bytes()).unwrap_err();

        assert!(format!("{error:#}").contains("changed since it was read"));
        assert_eq!(fs::read_to_string(&path).unwrap(), "A ⊑ C\n");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
