//! `alc.toml`: what a project says once, and would else be flags.

use std::io::{ErrorKind, Read};
use std::path::{Path, PathBuf};

use alc_owl::{Error, Loader, TextFile};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

const KEYS: [&str; 5] = ["ontology", "decisions", "keep", "deny", "notation"];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Config {
    /// Of the `alc.toml`. The other paths start from the same place as this one.
    pub path: PathBuf,
    pub ontology: Option<PathBuf>,
    pub decisions: Option<PathBuf>,
    pub keep: Vec<String>,
    /// The codes of the warnings that count as findings.
    pub deny: Vec<String>,
    pub notation: Option<Notation>,
}

/// How answers are worded for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Symbols,
    Manchester,
}

impl Config {
    pub const FILE_NAME: &str = "alc.toml";
    /// The codes that can be denied.
    pub const WARNINGS: [&str; 5] = [
        "equivalent-concepts",
        "undeclared-term",
        "unresolved-import",
        "redundant-is-a",
        "obsolete",
    ];

    /// The one in the first of the `folders` that has one.
    pub fn find(
        folders: impl IntoIterator<Item = PathBuf>,
        loader: &dyn Loader,
    ) -> Result<Option<Self>, Error> {
        for path in folders.into_iter().map(|folder| folder.join(Self::FILE_NAME)) {
            if let Some(bytes) = read_if_there(&path, loader)? {
                return Self::read(&path, bytes).map(Some);
            }
        }
        Ok(None)
    }

    /// The nearest one above `file`, whose path is absolute.
    pub fn above(file: &Path, loader: &dyn Loader) -> Result<Option<Self>, Error> {
        let mut found = Self::find(file.ancestors().skip(1).map(Path::to_owned), loader)?;
        if let Some(config) = &mut found {
            let paths = config.ontology.iter_mut().chain(&mut config.decisions);
            paths.for_each(|path| *path = alc_owl::normalised(path));
        }
        Ok(found)
    }

    pub fn read(path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let (file, _) = TextFile::decode(path, bytes)?;
        Self::parse(path, file.text())
            .map_err(|(offset, cause)| Error::at(file.text(), offset, cause).in_file(path))
    }

    fn parse(path: &Path, text: &str) -> Result<Self, Mistake> {
        let table = DeTable::parse(text).map_err(|error| {
            let offset = error.span().unwrap_or_default().start;
            let cause = match text.get(..offset).is_some_and(|it| it.ends_with('\\')) {
                true => "a backslash starts an escape here; write a path with /",
                false => error.message(),
            };
            (offset, cause.to_owned())
        })?;
        // A file that was written on Windows is read elsewhere too.
        let beside = |relative: String| path.with_file_name(relative.replace('\\', "/"));
        let mut config = Self { path: path.to_owned(), ..Self::default() };
        for (key, value) in table.get_ref() {
            match &**key.get_ref() {
                "ontology" => config.ontology = Some(beside(string(value)?)),
                "decisions" => config.decisions = Some(beside(string(value)?)),
                "keep" => config.keep = list(value, string)?,
                "deny" => config.deny = list(value, warning)?,
                "notation" => config.notation = Some(notation(value)?),
                other => return Err((key.span().start, unknown("key", other, &KEYS))),
            }
        }
        Ok(config)
    }
}

pub(crate) fn read_if_there(path: &Path, loader: &dyn Loader) -> Result<Option<Vec<u8>>, Error> {
    let mut bytes = Vec::new();
    match loader.open(path).and_then(|mut file| file.read_to_end(&mut bytes)) {
        Ok(_) => Ok(Some(bytes)),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::new(error.to_string()).in_file(path)),
    }
}

/// An offset and a cause.
type Mistake = (usize, String);

fn string(value: &Spanned<DeValue<'_>>) -> Result<String, Mistake> {
    let text = value.get_ref().as_str().filter(|text| !text.is_empty());
    text.map(String::from).ok_or_else(|| (value.span().start, "expected a text in quotes".into()))
}

fn list(
    value: &Spanned<DeValue<'_>>,
    item: fn(&Spanned<DeValue<'_>>) -> Result<String, Mistake>,
) -> Result<Vec<String>, Mistake> {
    let no_list = || (value.span().start, r#"expected a list, such as ["a", "b"]"#.into());
    value.get_ref().as_array().ok_or_else(no_list)?.iter().map(item).collect()
}

fn warning(value: &Spanned<DeValue<'_>>) -> Result<String, Mistake> {
    match string(value)? {
        code if Config::WARNINGS.contains(&&*code) => Ok(code),
        other => Err((value.span().start, unknown("warning", &other, &Config::WARNINGS))),
    }
}

fn notation(value: &Spanned<DeValue<'_>>) -> Result<Notation, Mistake> {
    match string(value)?.to_lowercase().as_str() {
        "symbols" => Ok(Notation::Symbols),
        "manchester" => Ok(Notation::Manchester),
        _ => Err((value.span().start, r#"expected "manchester" or "symbols""#.into())),
    }
}

fn unknown(what: &str, word: &str, known: &[&str]) -> String {
    match known.iter().find(|it| strsim::osa_distance(&word.to_lowercase(), it) <= 2) {
        Some(meant) => format!("unknown {what} `{word}`; did you mean `{meant}`?"),
        None => format!("unknown {what} `{word}`; expected one of {}", known.join(", ")),
    }
}
