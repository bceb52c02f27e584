//! Reads a table of is-a relations, each missing, correct or wrong, as a spreadsheet saves it.

mod columns;
mod edit;
mod template;

use alc_syntax::{Tag, TokenKind, tokens};

use self::columns::Columns;
pub use self::edit::{HEADER, row};
use crate::encoding;
use crate::error::{Error, Result, excerpt};
use crate::rows::{self, Row, words};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decision {
    /// `Missing`, `Correct` or `Wrong`.
    pub tag: Tag,
    pub sub: String,
    pub sup: String,
    pub line: u32,
}

#[derive(Debug, Default)]
pub struct Table {
    pub decisions: Vec<Decision>,
    /// Guesses that reading had to make.
    pub warnings: Vec<Error>,
}

/// The name of the concept that a cell stands for, if the ontology has it.
pub type Resolve<'a> = &'a dyn Fn(&str) -> Option<String>;

/// How many rows are looked at to choose the separator and the columns.
const SAMPLE: usize = 50;

pub fn read(bytes: &[u8], resolve: Resolve<'_>) -> Result<Table> {
    let decoded = encoding::decode(bytes)?;
    let mut warnings = Vec::from_iter(decoded.warning);
    let rows = split(&decoded.text, resolve)?;
    let decisions = match body(&rows, resolve, &mut warnings)? {
        Some((rows, columns)) => {
            rows.iter().map(|row| decision(row, &columns)).collect::<Result<_>>()?
        }
        None => Vec::new(),
    };
    Ok(Table { decisions, warnings })
}

fn split(text: &str, resolve: Resolve<'_>) -> Result<Vec<Row>> {
    let mut rows = rows::split(text, |rows| {
        let sample = || rows.iter().take(SAMPLE);
        let understood =
            sample().flat_map(|row| &row.cells).filter(|cell| is_understood(cell, resolve));
        (understood.count(), sample().filter(|row| row.filled().count() > 1).count())
    })?;
    // Pasted text brings no-break spaces, which few labels have.
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        if cell.contains(|c: char| c.is_whitespace() && c != ' ') && resolve(cell).is_none() {
            *cell = Vec::from_iter(cell.split_whitespace()).join(" ");
        }
    }
    template::fill_parents(&mut rows);
    Ok(rows)
}

/// The rows below the titles and the header, and what their columns hold.
fn body<'r>(
    rows: &'r [Row],
    resolve: Resolve<'_>,
    warnings: &mut Vec<Error>,
) -> Result<Option<(&'r [Row], Columns)>> {
    let Some(first) = rows.first() else { return Ok(None) };
    let is_complete = |row: &Row| {
        row.filled().count() > 1 || row.cells.iter().any(|cell| relation(cell).is_some())
    };
    let is_data = |row: &Row| {
        is_complete(row) && row.cells.iter().any(|cell| is_understood(cell, resolve) || is_id(cell))
    };
    let first_data = rows.iter().position(is_data);
    let mut warn = |row: &Row| {
        warnings
            .push(Error::on_line(row.line, format!("`{}` was taken for a heading", row.excerpt())))
    };
    // A header's words may be concepts too, as `child` and `parent` are in an ontology of families.
    for (index, row) in
        rows.iter().enumerate().take(first_data.map_or(usize::MAX, |first| first + 1))
    {
        let Some(columns) = Columns::named_by(row, resolve) else { continue };
        if row.filled().all(|column| resolve(row.cell(column)).is_some()) {
            warn(row);
        }
        // A ROBOT template has a second header.
        let second = rows
            .get(index + 1)
            .is_some_and(|row| row.cells.iter().any(|cell| cell == template::PARENT));
        let rows = &rows[index + 1 + usize::from(second)..];
        return Ok(Some((rows, columns.completed(rows))));
    }
    let narrow = || {
        Error::on_line(
            first.line,
            "expected two columns, a concept and its parent, separated by commas, semicolons or tabs",
        )
    };
    let (titles, rows) =
        rows.split_at(first_data.or_else(|| rows.iter().position(is_complete)).ok_or_else(narrow)?);
    titles.iter().filter(|row| is_complete(row)).for_each(warn);
    let columns = Columns::guessed(&rows[..rows.len().min(SAMPLE)], resolve).ok_or_else(narrow)?;
    Ok(Some((rows, columns.completed(rows))))
}

fn decision(row: &Row, columns: &Columns) -> Result<Decision> {
    let expected = |what: &str, found: &str| {
        Error::on_line(row.line, format!("expected {what}, found `{}`", excerpt(found, 80)))
    };
    let sides = match columns.sup {
        Some(sup) => Some((row.cell(columns.sub), row.cell(sup))),
        None => relation(row.cell(columns.sub)),
    };
    let sides = sides.filter(|(sub, sup)| !sub.is_empty() && !sup.is_empty());
    let (sub, sup) = sides.ok_or_else(|| expected("a concept and its parent", &row.excerpt()))?;
    let [predicate, verdict] = [columns.predicate, columns.status]
        .map(|column| column.map_or("", |column| row.cell(column)));
    if !predicate.is_empty() && !is_is_a(predicate) {
        return Err(expected("the relation `is_a`", predicate));
    }
    let tag = if verdict.is_empty() { Some(Tag::Missing) } else { status(verdict) };
    let tag = tag.ok_or_else(|| expected("`missing`, `correct` or `wrong`", verdict))?;
    Ok(Decision { tag, sub: sub.into(), sup: sup.into(), line: row.line })
}

fn is_understood(cell: &str, resolve: Resolve<'_>) -> bool {
    let is_relation =
        || relation(cell).is_some_and(|(sub, sup)| resolve(sub).or(resolve(sup)).is_some());
    !cell.is_empty() && (status(cell).is_some() || resolve(cell).is_some() || is_relation())
}

/// Whether the cell looks like a CURIE or an IRI, which no heading does.
fn is_id(cell: &str) -> bool {
    let parts = cell.split_once(':').filter(|_| !cell.contains(' '));
    parts.is_some_and(|(prefix, rest)| prefix.starts_with(char::is_alphabetic) && !rest.is_empty())
}

fn status(cell: &str) -> Option<Tag> {
    let word = cell.trim_matches(['\'', '@', '.']);
    [Tag::Missing, Tag::Correct, Tag::Wrong]
        .into_iter()
        .find(|tag| tag.spelling()[1..].eq_ignore_ascii_case(word))
}

fn is_is_a(cell: &str) -> bool {
    matches!(cell, "⊑" | "<=")
        || matches!(words(cell).concat().as_str(), "isa" | "subclassof" | "rdfssubclassof")
}

/// The two sides of `A ⊑ B` in one cell.
fn relation(cell: &str) -> Option<(&str, &str)> {
    let sign = tokens(cell).find(|token| token.kind == TokenKind::Subsumed)?.span();
    Some((cell[..sign.start].trim(), cell[sign.end..].trim()))
        .filter(|(sub, sup)| !sub.is_empty() && !sup.is_empty())
}
