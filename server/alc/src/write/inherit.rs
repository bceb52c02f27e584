//! What a file has besides its bytes, handed on to the copy that takes its place.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// Returns what could not be handed on, in words.
#[cfg(unix)]
pub(super) fn inherit(new: &File, path: &Path, old: &Metadata) -> io::Result<Vec<String>> {
    use std::os::unix::fs::{MetadataExt, fchown};

    // Only the superuser may give a file away, but any member may keep its group.
    let _ = fchown(new, Some(old.uid()), Some(old.gid()))
        .or_else(|_| fchown(new, None, Some(old.gid())));
    let mut losses = Vec::new();
    // Not every file system has extended attributes.
    for name in xattr::list(path).into_iter().flatten() {
        if let Err(error) = copy_attribute(new, path, &name) {
            losses.push(format!("its extended attribute {} is lost: {error}", name.display()));
        }
    }
    new.set_permissions(old.permissions())?;
    // Only writing in place would keep them, and a crash would then leave half a file.
    if old.nlink() > 1 {
        let others = alc_ide::count(old.nlink() as usize - 1, "other hard link");
        losses.push(format!("it is now a file of its own, and the old text stays in {others}"));
    }
    Ok(losses)
}

#[cfg(unix)]
fn copy_attribute(new: &File, path: &Path, name: &std::ffi::OsStr) -> io::Result<()> {
    use xattr::FileExt;

    // These are the kernel's checksums of the old bytes.
    if name == "security.ima" || name == "security.evm" {
        return Ok(());
    }
    match xattr::get(path, name)? {
        // A security label may be right already, and not ours to set.
        Some(value) if new.get_xattr(name)?.as_ref() != Some(&value) => new.set_xattr(name, &value),
        _ => Ok(()),
    }
}

#[cfg(not(unix))]
pub(super) fn inherit(new: &File, _: &Path, old: &Metadata) -> io::Result<Vec<String>> {
    new.set_permissions(old.permissions()).map(|()| Vec::new())
}
