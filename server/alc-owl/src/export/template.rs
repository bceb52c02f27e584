//! Changes as a ROBOT template: a column for is-a, and one for each role.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::model::{Model, atoms};
use super::requests::Edge;
use crate::error::{Error, Result};
use crate::owl::{EntityKind, Iri, Term, Vocabulary, iri};

/// The two columns of names have no template string, so ROBOT skips them: they are for the reviewer.
const COLUMNS: [[&str; 2]; 4] =
    [["ID", "ID"], ["Parent", "SC %"], ["Name", ""], ["Parent name", ""]];
const PARENT: usize = 1;

pub(super) fn write(
    model: &Model,
    vocabulary: &Vocabulary,
    separator: u8,
) -> Result<(String, Vec<Term>)> {
    let speller = Speller::new(model, vocabulary);
    let name = |iri| model.name(iri).unwrap_or(iri::last_part(vocabulary.text(iri))).to_owned();
    let mut roles = IndexMap::new();
    let mut row = |Edge { subject, role, object }| {
        let id = Some(vocabulary.text(subject)).filter(|iri| is_resolvable(iri))?;
        let mut row = vec![id.into(), String::new(), name(subject), name(object)];
        let Some(role) = role else {
            row[PARENT] = speller.parent(object)?;
            return Some(row);
        };
        let (word, filler) = (speller.word(role, EntityKind::Role)?, speller.filler(object)?);
        let (column, _) = roles.insert_full(role, [name(role), format!("SC '{word}' some %")]);
        row[COLUMNS.len() - 1] = format!("{} some {}", name(role), name(object));
        row.resize(COLUMNS.len() + column, String::new());
        row.push(filler);
        Some(row)
    };
    let (mut rows, mut unsaid) = (Vec::new(), Vec::new());
    for axiom in model.axioms.iter().flat_map(atoms) {
        match Edge::of(&axiom, vocabulary).and_then(&mut row) {
            Some(row) => rows.push(row),
            None => unsaid.push(axiom),
        }
    }
    let fixed = COLUMNS.map(|column| column.map(String::from));
    let columns = Vec::from_iter(fixed.into_iter().chain(roles.into_values()));
    let headers = [0, 1].map(|row| columns.iter().map(|column| column[row].clone()).collect());
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for mut row in headers.into_iter().chain(rows) {
        row.resize(columns.len(), String::new());
        let cells = row.into_iter().map(as_text);
        writer.write_record(cells).map_err(|error| Error::new(error.to_string()))?;
    }
    let bytes = writer.into_inner().map_err(|error| Error::new(error.to_string()))?;
    Ok((String::from_utf8_lossy(&bytes).into(), unsaid))
}

/// Finds what ROBOT takes for a term, if anything. It knows only its own prefixes, so no CURIE will
/// do. It knows each term of its `--input` by label, and by the last part of the IRI.
struct Speller<'a> {
    model: &'a Model,
    vocabulary: &'a Vocabulary,
    /// `None` for a word that stands for several terms.
    meanings: FxHashMap<&'a str, Option<Iri>>,
}

impl<'a> Speller<'a> {
    fn new(model: &'a Model, vocabulary: &'a Vocabulary) -> Self {
        let mut meanings = FxHashMap::default();
        for (iri, name) in model.names() {
            for word in [name, iri::last_part(vocabulary.text(iri))] {
                meanings.entry(word).or_insert(Some(iri)).take_if(|other| *other != iri);
            }
        }
        Self { model, vocabulary, meanings }
    }

    /// A cell that is the whole expression may be any web address.
    fn parent(&self, class: Iri) -> Option<String> {
        let iri = self.vocabulary.text(class);
        let is_whole = iri.starts_with("http") && is_resolvable(iri) && !iri.contains('$');
        if is_whole { Some(iri.into()) } else { self.filler(class) }
    }

    /// Within an expression, `#` starts a comment and most other signs end the IRI.
    fn filler(&self, class: Iri) -> Option<String> {
        match self.vocabulary.text(class) {
            iri if class.is_built_in() => Some(format!("owl:{}", iri::last_part(iri))),
            iri if is_resolvable(iri) && is_plain(iri, "%~+") => Some(iri.into()),
            _ => self.word(class, EntityKind::Class).map(String::from),
        }
    }

    fn word(&self, term: Iri, kind: EntityKind) -> Option<&'a str> {
        let entry = self.model.entries.get(&(term, kind)).filter(|entry| entry.is_published)?;
        let iri = self.vocabulary.text(term);
        // An import names a term by its id for want of a label. A namesake's parentheses are not plain.
        let label = Some(entry.name.as_str()).filter(|&name| name != iri::short_id(iri));
        label.into_iter().chain([iri::last_part(iri)]).find(|word| {
            let is_keyword = ["self", "not", "inverse"].contains(&word.to_lowercase().as_str());
            is_plain(word, " ") && !is_keyword && self.meanings[word] == Some(term)
        })
    }
}

/// ROBOT takes any other scheme for a prefix that it does not know.
fn is_resolvable(iri: &str) -> bool {
    ["http:", "https:", "ftp:", "file:", "urn:"].iter().any(|scheme| iri.starts_with(scheme))
}

/// Whether ROBOT and the Manchester syntax leave the text alone.
fn is_plain(text: &str, also: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || "_-.:/".contains(c) || also.contains(c))
}

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe precedes it. To
/// ROBOT a backslash escapes the quote that closes a cell.
fn as_text(cell: String) -> String {
    let cell = cell.replace(char::is_control, " ").replace('\\', "\\\\");
    if cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) {
        format!("'{cell}")
    } else {
        cell
    }
}
