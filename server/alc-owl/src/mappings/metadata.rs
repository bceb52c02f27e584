//! The YAML that describes an SSSOM set: in the comments above the table, or in a file beside it.

use std::io;
use std::path::Path;

use rustc_hash::FxHashMap;
use yaml_rust2::parser::{Event, Parser};

use crate::error::{Error, Result};
use crate::owl::iri;
use crate::{Loader, encoding, lines};

const CURIE_MAP: &str = "curie_map";

#[derive(Default)]
pub(super) struct Metadata {
    prefixes: FxHashMap<String, String>,
    /// These hold for each row that has none of its own.
    pub(super) subject_type: String,
    pub(super) object_type: String,
}

/// The leading comments as YAML, and the table. Each line keeps its number in both.
pub(super) fn split(text: &str) -> (String, String) {
    let (mut comments, mut table, mut at) = (Vec::new(), String::new(), 0);
    while at < text.len() {
        let (end, next) = lines::end(text, at);
        let line = &text[at..end];
        let content = line.trim_matches(['\t', ',', ';', '"', ' ']);
        if at == 0 && content.starts_with("sep=") {
            table += line;
        } else if !content.is_empty() && !content.starts_with('#') && !content.starts_with("```") {
            break;
        }
        comments.push(line);
        table.push('\n');
        at = next;
    }
    // A spreadsheet quotes and pads comments like any other row.
    let header = &text[at..lines::end(text, at).0];
    let separator = ['\t', ';', ','].into_iter().find(|&it| header.contains(it)).unwrap_or('\t');
    let mut yaml = String::new();
    for line in comments {
        let cell = line.trim_end_matches([separator, ' ']);
        match cell.strip_prefix("\"#").and_then(|cell| cell.strip_suffix('"')) {
            Some(quoted) => yaml += &quoted.replace("\"\"", "\""),
            None => yaml += cell.strip_prefix('#').unwrap_or_default(),
        }
        yaml.push('\n');
    }
    (yaml, table + &text[at..])
}

impl Metadata {
    /// From the `embedded` YAML, or for `x.sssom.tsv` without prefixes from `x.sssom.yml`.
    pub(super) fn of_set(
        embedded: &str,
        path: &Path,
        loader: &dyn Loader,
        warnings: &mut Vec<Error>,
    ) -> Result<Self> {
        let embedded = Self::read(embedded, &mut |warning| warnings.push(warning))?;
        if !embedded.prefixes.is_empty() {
            return Ok(embedded);
        }
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let name = name.trim_end_matches(".gz");
        let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem).trim_end_matches(".sssom");
        for extension in ["yml", "yaml"] {
            let file = path.with_file_name(format!("{stem}.sssom.{extension}"));
            let bytes = match loader.open(&file) {
                Ok(source) => encoding::read_all(source),
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                Err(error) => Err(Error::new(error.to_string())),
            };
            let warn = &mut |warning: Error| warnings.push(warning.in_file(&file));
            let external =
                bytes.and_then(|bytes| Self::read(&encoding::decode(&bytes)?.text, warn));
            return external.map_err(|error| error.in_file(&file));
        }
        Ok(embedded)
    }

    /// Hand-written sets have prose among their comments, so only a faulty `curie_map` is an error.
    fn read(yaml: &str, warn: &mut dyn FnMut(Error)) -> Result<Self> {
        Self::parse(yaml).or_else(|mut fault| {
            if !yaml.contains(CURIE_MAP) {
                return Ok(Self::default());
            }
            let alone = Self::parse(&curie_map_alone(yaml))?;
            if alone.prefixes.is_empty() {
                return Err(fault);
            }
            fault.cause += &format!("; only its `{CURIE_MAP}` was read");
            warn(fault);
            Ok(alone)
        })
    }

    /// Goes by the parser's events: a tree would unfold aliases, and take `NO` or `1` for no names.
    fn parse(yaml: &str) -> Result<Self> {
        let (mut parser, mut metadata) = (Parser::new_from_str(yaml), Self::default());
        // For each open collection, the key whose value is being read.
        let mut keys: Vec<Option<String>> = Vec::new();
        loop {
            let (event, place) = parser.next_token().map_err(|error| {
                let cause = format!("the metadata is not valid YAML: {}", error.info());
                Error::on_line(error.marker().line() as u32, cause)
            })?;
            let in_curie_map = matches!(keys.first(), Some(Some(key)) if key == CURIE_MAP);
            let scalar = match event {
                Event::StreamEnd => return Ok(metadata),
                Event::MappingStart(..) if !in_curie_map || keys.len() == 1 => {
                    keys.push(None);
                    continue;
                }
                Event::MappingStart(..) | Event::SequenceStart(..) | Event::Alias(_)
                    if in_curie_map =>
                {
                    let cause = format!("`{CURIE_MAP}` should give each prefix one IRI");
                    return Err(Error::on_line(place.line() as u32, cause));
                }
                Event::SequenceStart(..) => {
                    keys.push(None);
                    continue;
                }
                Event::MappingEnd | Event::SequenceEnd => {
                    keys.pop();
                    None
                }
                Event::Scalar(text, ..) => Some(text),
                Event::Alias(_) => None,
                _ => continue,
            };
            let depth = keys.len();
            let Some(open) = keys.last_mut() else { continue };
            match (open.take(), scalar) {
                (None, key) => *open = Some(key.unwrap_or_default()),
                (Some(prefix), Some(space)) if in_curie_map && depth == 2 => {
                    metadata.prefixes.insert(prefix, space);
                }
                (Some(key), Some(value)) if depth == 1 => match key.as_str() {
                    "subject_type" => metadata.subject_type = value,
                    "object_type" => metadata.object_type = value,
                    _ => {}
                },
                _ => {}
            }
        }
    }

    /// A prefix that the set does not declare is taken for one of the OBO library.
    pub(super) fn expand(&self, id: &str) -> String {
        let Some((prefix, local)) = id.split_once(':') else { return id.into() };
        match self.prefixes.get(prefix) {
            Some(space) => [space, local].concat(),
            None if local.starts_with('/') || prefix == "urn" => id.into(),
            None => iri::of_obo_id(prefix, local),
        }
    }
}

/// The text with every line empty but `curie_map` and what is indented under it.
fn curie_map_alone(yaml: &str) -> String {
    let mut outer = None;
    let kept = yaml.lines().map(|line| {
        let content = line.trim_start();
        let indent = line.len() - content.len();
        if content.starts_with(CURIE_MAP) {
            outer = Some(indent);
        } else if !content.is_empty() && !content.starts_with(['#', '}']) {
            outer = outer.filter(|&outer| indent > outer);
        }
        outer.map_or("", |_| line)
    });
    Vec::from_iter(kept).join("\n")
}
