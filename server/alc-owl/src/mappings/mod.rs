//! Reads mappings between two ontologies, in SSSOM or the Alignment format.

mod alignment;
mod metadata;
mod sssom;

use std::path::Path;

use self::metadata::Metadata;
use crate::error::{Error, Result, excerpt};
use crate::{Loader, encoding};

#[derive(Clone, Debug, PartialEq)]
pub struct Mapping {
    pub subject: Mapped,
    pub relation: Relation,
    pub object: Mapped,
    /// Above 0, and at most 1.
    pub confidence: Option<f64>,
    pub line: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mapped {
    /// As the file has it: a CURIE or an IRI.
    pub id: String,
    /// A CURIE whose prefix the file does not declare is taken for one of the OBO library.
    pub iri: String,
    pub label: Option<String>,
}

/// How the subject relates to the object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equivalent,
    /// The subject is-a object.
    Narrower,
    Broader,
}

#[derive(Debug, Default)]
pub struct Mappings {
    pub mappings: Vec<Mapping>,
    /// How many imply no is-a: negated ones, those of a literal, `skos:closeMatch` and the like.
    pub skipped: usize,
    /// How many more were left out for a confidence of 0.
    pub disbelieved: usize,
    pub warnings: Vec<Error>,
}

/// Reads either format, gzipped or not, from the `bytes` of the file at `path`. A file without any
/// mapping is an error.
pub fn read(path: &Path, bytes: &[u8], loader: &dyn Loader) -> Result<Mappings> {
    let decoded = encoding::decode(bytes)?;
    let text = &*decoded.text;
    let mut found = Mappings { warnings: Vec::from_iter(decoded.warning), ..Mappings::default() };
    if text.trim_start().starts_with('<') {
        alignment::read(text, &mut found)?;
    } else {
        let (yaml, table) = metadata::split(text);
        let metadata = Metadata::of_set(&yaml, path, loader, &mut found.warnings)?;
        sssom::read(&table, &metadata, &mut found)?;
    }
    match (found.mappings.len(), found.skipped) {
        (0, _) if found.disbelieved > 0 => {
            Err(Error::new("every exact, broad or narrow match has a confidence of 0"))
        }
        (0, 0) => Err(Error::new(
            "it holds no mapping: no row of SSSOM, and no `Cell` of the Alignment format",
        )),
        (0, skipped) => Err(Error::new(format!(
            "no mapping is an exact, broad or narrow match ({skipped} skipped)"
        ))),
        _ => Ok(found),
    }
}

impl Mappings {
    fn add(
        &mut self,
        [subject, object]: [Mapped; 2],
        relation: Option<Relation>,
        confidence: &str,
        line: u32,
    ) -> Result<()> {
        let Some(relation) = relation else {
            self.skipped += 1;
            return Ok(());
        };
        let (number, scale) = confidence
            .strip_suffix('%')
            .map_or((confidence, 1.0), |percent| (percent.trim_end(), 100.0));
        let confidence = match number.replace(',', ".").parse::<f64>() {
            Ok(number) if number.is_finite() => Some((number / scale).min(1.0)),
            _ if matches!(
                confidence.to_lowercase().as_str(),
                "" | "na" | "n/a" | "nan" | "null" | "none" | "-"
            ) =>
            {
                None
            }
            _ => {
                return Err(Error::on_line(
                    line,
                    format!("the confidence `{}` is no number", excerpt(confidence, 40)),
                ));
            }
        };
        if confidence.is_some_and(|confidence| confidence <= 0.0) {
            self.disbelieved += 1;
        } else {
            self.mappings.push(Mapping { subject, relation, object, confidence, line });
        }
        Ok(())
    }
}
