//! The bytes of a file or of standard input, unpacked and within the size limits.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};

use alc_project::Loader;
use anyhow::{Context, bail, ensure};
use flate2::bufread::MultiGzDecoder;

use crate::{output, write};

/// Enough of a file to tell its format.
const HEAD: u64 = 64 << 10;

#[derive(Clone)]
pub(crate) struct Source {
    /// What messages call it.
    pub(crate) name: String,
    /// `None` for standard input.
    pub(crate) path: Option<PathBuf>,
    pub(crate) bytes: Vec<u8>,
    gzipped: bool,
}

impl Source {
    /// Reads standard input where `path` is `-`.
    pub(crate) fn read(path: &Path) -> anyhow::Result<Source> {
        let path = (path != Path::new("-")).then(|| path.to_owned());
        let name = path.as_ref().map_or("<stdin>".to_owned(), |path| path.display().to_string());
        let contents = match &path {
            Some(path) => read_file(path),
            None => unpack(io::stdin().lock(), 0),
        };
        let (bytes, gzipped) = contents.with_context(|| format!("cannot read {name}"))?;
        Ok(Source { name, path, bytes, gzipped })
    }

    /// As `loader` has it, if it does. Nothing can be written there.
    pub(crate) fn load(path: &Path, loader: &dyn Loader) -> io::Result<Option<Vec<u8>>> {
        match loader.open(path) {
            Ok(file) => Ok(Some(unpack(BufReader::new(file), 0).map_err(io::Error::other)?.0)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Puts `bytes` in the file's place, packed as it was, unless it has changed since it was read.
    /// What came from standard input goes to standard output.
    pub(crate) fn replace(&self, bytes: &[u8]) -> anyhow::Result<()> {
        let Some(path) = &self.path else { return output::bytes(bytes) };
        ensure!(path.is_file(), "cannot write {}: it is not a regular file", self.name);
        let (limit, name) = super::size_limit(&bytes[..bytes.len().min(HEAD as usize)]);
        ensure!(
            bytes.len() as u64 <= limit,
            "cannot write {}: it would grow past the limit of {name}",
            self.name
        );
        let unchanged = || {
            ensure!(
                read_file(path)?.0 == self.bytes,
                "it has changed since it was read; run the command again"
            );
            Ok(())
        };
        if !self.gzipped {
            return write::atomically(path, bytes, unchanged);
        }
        write::atomically(path, &write::gzip(bytes)?, unchanged)
    }

    /// Prints what [`Self::replace`] with `bytes` would change. A terminal gets the texts `old`
    /// and `new` compared; anything else gets the bytes, since those are what `patch` must match.
    pub(crate) fn print_diff(&self, old: &str, new: &str, bytes: &[u8]) -> anyhow::Result<()> {
        if io::stdout().is_terminal() {
            return output::diff(&self.name, old, new);
        }
        output::bytes(&output::unified(&self.name, &self.bytes, bytes))
    }
}

fn read_file(path: &Path) -> anyhow::Result<(Vec<u8>, bool)> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    unpack(BufReader::new(file), size)
}

/// `size` is the length of `reader` where that is known, and else 0.
fn unpack(mut reader: impl BufRead, size: u64) -> anyhow::Result<(Vec<u8>, bool)> {
    let mut magic = Vec::new();
    reader.by_ref().take(2).read_to_end(&mut magic)?;
    let gzipped = magic == [0x1f, 0x8b];
    let whole = magic.as_slice().chain(reader);
    let bytes = if gzipped {
        read_within_limit(MultiGzDecoder::new(whole), 0).context("while unpacking it")?
    } else {
        read_within_limit(whole, size)?
    };
    Ok((bytes, gzipped))
}

fn read_within_limit(mut reader: impl Read, size: u64) -> anyhow::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.by_ref().take(HEAD).read_to_end(&mut bytes)?;
    let (limit, limit_name) = super::size_limit(&bytes);
    if size <= limit {
        bytes.try_reserve_exact((size as usize).saturating_sub(bytes.len()))?;
        reader.take(limit + 1 - bytes.len() as u64).read_to_end(&mut bytes)?;
    }
    if size.max(bytes.len() as u64) > limit {
        bail!("it is larger than the limit of {limit_name}");
    }
    Ok(bytes)
}
