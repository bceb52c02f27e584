//! Splits CSV or TSV into rows, whichever separator and quoting a spreadsheet chose.

use crate::error::{Error, Result, excerpt};
use crate::lines;

const SEPARATORS: [u8; 4] = *b"\t,;|";

pub(crate) struct Row {
    pub(crate) line: u32,
    pub(crate) separator: u8,
    /// Trimmed. At least one is not empty.
    pub(crate) cells: Vec<String>,
}

impl Row {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(crate) fn excerpt(&self) -> String {
        excerpt(&self.cells.join(", "), 80)
    }

    /// The columns that hold something.
    pub(crate) fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }
}

/// The rows that are neither empty nor `#` comments, under the separator that gives the highest
/// `score`.
pub(crate) fn split<S: Ord>(text: &str, score: impl Fn(&[Row]) -> S) -> Result<Vec<Row>> {
    // Excel reads and writes the separator on a first line of its own.
    let (first_end, _) = lines::end(text, 0);
    let (text, separators) = match text[..first_end].trim_matches('"').as_bytes() {
        [b's', b'e', b'p', b'=', separator] => {
            (&text[first_end..], std::slice::from_ref(separator))
        }
        _ => (text, &SEPARATORS[..]),
    };
    let tried = separators.iter().rev().map(|&separator| with_separator(text, separator));
    let rows = tried.max_by_key(|rows| score(rows)).unwrap_or_default();
    // A quote that is never closed swallows the rows after it.
    let last =
        rows.last().filter(|row| row.cells.last().is_some_and(|cell| cell.contains(['\n', '\r'])));
    match last.filter(|_| text.matches('"').count() % 2 == 1) {
        Some(row) => Err(Error::on_line(row.line, "a `\"` in this row is never closed")),
        None => Ok(rows),
    }
}

fn with_separator(text: &str, separator: u8) -> Vec<Row> {
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let mut counter = lines::Counter::new(text);
    let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}');
    // The parser sees no quotes that follow a space.
    let tidy = |cell: &str| {
        let plain = cell.trim_matches(is_blank);
        let inner = plain.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        inner.filter(|_| cell.starts_with(' ')).unwrap_or(plain).to_owned()
    };
    // A table that is pasted from a web page may come with the fence around it.
    let is_comment = |cell: &str| cell.starts_with('#') || cell.starts_with("```");
    // Text in memory, with rows of any length, gives no errors.
    let rows = reader.records().flatten().map(|record| {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text[start..].trim_start_matches(['\n', '\r']).len();
        Row { line: counter.line_at(start), separator, cells: record.iter().map(tidy).collect() }
    });
    rows.filter(|row| row.filled().next().is_some() && !is_comment(row.cell(0))).collect()
}

/// The words of a heading, in lower case: `Sub-Class (ID)` gives `sub`, `class` and `id`.
pub(crate) fn words(heading: &str) -> Vec<String> {
    heading
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}
