//! The two places that files come from: the disk, and a revision of a git repository.

use std::io::{self, ErrorKind, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::process::{Command, Stdio};

use alc_owl::{Error, Loader};

pub struct Disk;

impl Loader for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        // An import must not make us wait on a pipe, or read a device.
        if !path.is_file() {
            return Err(ErrorKind::NotFound.into());
        }
        Ok(Box::new(std::fs::File::open(path)?))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
        entries.map(|entry| folder.join(entry.file_name())).collect()
    }
}

/// The files as a commit has them, under the paths that they have on the disk. What git ignores, or
/// lies outside the repository, is the same in every revision and comes from the disk.
pub struct Revision {
    /// As git spells it, since git takes no resolved path of Windows.
    root: PathBuf,
    commit: String,
}

impl Revision {
    /// `name` is anything that git takes for a commit, in the repository that holds the file `near`.
    /// As in `git diff`, `NAME...` is the commit at which the present branch left NAME.
    pub fn find(near: &Path, name: &str) -> Result<Self, Error> {
        let folder = near.parent().unwrap_or(near).join(".");
        let ask = |arguments: &[&str], refusal: String| match git(&folder, arguments, "") {
            Ok(Some(answer)) => Ok(String::from_utf8_lossy(&answer).trim_end().to_owned()),
            Ok(None) => Err(Error::new(refusal)),
            Err(error) => Err(Error::new(format!("cannot run git: {error}"))),
        };
        let outside = format!("{} is in no git repository", near.display());
        let root = ask(&["rev-parse", "--show-toplevel"], outside)?.into();
        let branched_from = name.strip_suffix("...").or(name.strip_suffix("...HEAD"));
        let name = branched_from.unwrap_or(name);
        let peeled = format!("{name}^{{commit}}");
        let unknown = format!("git has no revision {name}; a shallow clone may need to fetch it");
        let mut commit = ask(&["rev-parse", "--verify", "--end-of-options", &peeled], unknown)?;
        if branched_from.is_some() {
            let apart = format!("git knows no commit that both {name} and this branch have");
            commit = ask(&["merge-base", &commit, "HEAD"], apart)?;
        }
        Ok(Self { root, commit })
    }

    /// Its whole hash.
    pub fn commit(&self) -> &str {
        &self.commit
    }

    /// As git spells it; `None` outside the repository.
    fn inside(&self, path: &Path) -> Option<String> {
        let path = resolved(path);
        let parts = path.strip_prefix(resolved(&self.root)).ok()?.iter().map(|part| part.to_str());
        Some(parts.collect::<Option<Vec<_>>>()?.join("/")).filter(|it| !it.contains('\n'))
    }
}

impl Loader for Revision {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let Some(inside) = self.inside(path) else { return Disk.open(path) };
        let wanted = format!("{}:{inside}\n", self.commit);
        let arguments = ["cat-file", "--batch=%(objecttype)", "--follow-symlinks"];
        let mut answer = git(&self.root, &arguments, &wanted)?.unwrap_or_default();
        if answer.starts_with(b"blob\n") {
            answer.pop();
            answer.drain(.."blob\n".len());
            return Ok(Box::new(io::Cursor::new(answer)));
        }
        let is_ignored =
            path.is_file() && git(&self.root, &["check-ignore", "--", &inside], "")?.is_some();
        if is_ignored { Disk.open(path) } else { Err(ErrorKind::NotFound.into()) }
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let Some(inside) = self.inside(folder) else { return Disk.list(folder) };
        let tree = format!("{}:{inside}", self.commit);
        let names = git(&self.root, &["ls-tree", "--name-only", "-z", &tree], "");
        let names = String::from_utf8(names.ok().flatten().unwrap_or_default()).unwrap_or_default();
        names.split_terminator('\0').map(|name| folder.join(name)).collect()
    }
}

/// What it prints, if it succeeds.
fn git(folder: &Path, arguments: &[&str], input: &str) -> io::Result<Option<Vec<u8>>> {
    let mut command = Command::new("git");
    // A hook of a linked worktree is given these, and git would then take `folder` for the top.
    command.env_remove("GIT_DIR").env_remove("GIT_WORK_TREE");
    command.arg("-C").arg(folder).args(arguments);
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
    if let Some(mut stdin) = child.stdin.take() {
        stdin.write_all(input.as_bytes())?;
    }
    let output = child.wait_with_output()?;
    Ok(output.status.success().then_some(output.stdout))
}

/// Absolute, and through the links of those of its folders that exist today.
fn resolved(path: &Path) -> PathBuf {
    let folders = path.ancestors().skip(usize::from(!path.join(".").is_dir()));
    let known =
        |folder: &Path| Some((folder.join(".").canonicalize().ok()?, folder.components().count()));
    let (mut whole, passed) = folders.filter_map(known).next().unwrap_or_default();
    for component in path.components().skip(passed) {
        match component {
            Component::ParentDir => _ = whole.pop(),
            other => whole.push(other),
        }
    }
    whole
}
