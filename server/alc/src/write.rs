//! Writes a file so that it is the old one or the new one at every moment, even if the process
//! is killed or the disk fills up: a finished copy beside it is renamed over it.

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};

use crate::output;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes the result of a command to `-o OUT`, or to standard output without one or for `-`.
pub(crate) fn result(out: Option<&Path>, bytes: &[u8]) -> anyhow::Result<()> {
    match out.filter(|path| *path != Path::new("-")) {
        Some(path) => atomically(path, bytes, || Ok(())),
        None => output::bytes(bytes),
    }
}

/// `last_check` runs just before the new file takes the old one's place, and may call that off.
pub(crate) fn atomically(
    path: &Path,
    bytes: &[u8],
    last_check: impl FnOnce() -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    swap(path, bytes, last_check).with_context(|| format!("cannot write {}", path.display()))
}

fn swap(
    path: &Path,
    bytes: &[u8],
    last_check: impl FnOnce() -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    let old = match fs::metadata(path) {
        // A device or a pipe must stay what it is.
        Ok(old) if !old.is_file() => return Ok(fs::write(path, bytes)?),
        Ok(old) => Some(old),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    ensure!(!old.as_ref().is_some_and(|old| old.permissions().readonly()), "it is read-only");
    let target = behind_links(path)?;
    let folder =
        target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut copy =
        tempfile::Builder::new().prefix(".alc-").make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = &old {
        inherit(copy.as_file(), old)?;
    }
    copy.as_file_mut().write_all(bytes)?;
    copy.as_file().sync_all()?;
    last_check()?;
    copy.persist(&target).map_err(|failed| failed.error)?;
    Ok(())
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

fn inherit(new: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away, but any member may keep its group.
        let _ = fchown(new, Some(old.uid()), Some(old.gid()))
            .or_else(|_| fchown(new, None, Some(old.gid())));
    }
    new.set_permissions(old.permissions())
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
