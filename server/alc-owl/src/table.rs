//! Reads a table of is-a relations, each missing, correct or wrong, as a spreadsheet saves it.

use alc_syntax::{Tag, TokenKind, tokens};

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

const SUB: &[&str] =
    &["sub", "subclass", "subconcept", "child", "subject", "narrower", "from", "left"];
const SUP: &[&str] = &[
    "sup",
    "super",
    "superclass",
    "superconcept",
    "parent",
    "object",
    "broader",
    "to",
    "right",
    "target",
    "isa",
    "sc",
    "subclassof",
];
/// Headings that name the first of the two only if none of `SUB` is there.
const TERM: &[&str] = &["term", "concept", "class", "id", "name", "label", "source"];
const STATUS: &[&str] =
    &["status", "verdict", "decision", "mark", "tag", "state", "judgement", "judgment"];

struct Columns {
    sub: usize,
    /// `None` where one cell holds the whole relation.
    sup: Option<usize>,
    status: Option<usize>,
    /// A column that says `is_a` in each row.
    predicate: Option<usize>,
}

pub fn read(bytes: &[u8], resolve: Resolve<'_>) -> Result<Table> {
    let decoded = encoding::decode(bytes)?;
    let mut table = Table { decisions: Vec::new(), warnings: Vec::from_iter(decoded.warning) };
    let is_known = |cell: &str| {
        resolve(cell).is_some()
            || relation(cell).is_some_and(|(sub, sup)| resolve(sub).and(resolve(sup)).is_some())
    };
    let rows = rows::split(&decoded.text, |rows| {
        let sample = || rows.iter().take(SAMPLE);
        let cells = sample().flat_map(|row| &row.cells).filter(|cell| !cell.is_empty());
        let understood = cells.filter(|cell| status(cell).is_some() || is_known(cell)).count();
        (understood, sample().filter(|row| row.filled().count() > 1).count())
    })?;
    let holds_concept = |row: &Row| row.cells.iter().any(|cell| is_known(cell));
    let is_complete = |row: &Row| {
        row.filled().count() > 1 || row.cells.iter().any(|cell| relation(cell).is_some())
    };
    let says_status = |row: &Row| row.cells.iter().any(|cell| status(cell).is_some());
    let is_surely_data = |row: &Row| is_complete(row) && (holds_concept(row) || says_status(row));
    // A header's words may be concepts too, as `child` and `parent` are in an ontology of families.
    let first_data = rows.iter().position(is_surely_data);
    let front = &rows[..first_data.map_or(rows.len(), |first| first + 1)];
    let is_both_known = |row: &Row, columns: &Columns| {
        let both = [Some(columns.sub), columns.sup]
            .iter()
            .flatten()
            .all(|&column| is_known(row.cell(column)));
        both && columns.status.is_none()
            && (
                row.cell(columns.sub).to_lowercase(),
                row.cell(columns.sup.unwrap_or(0)).to_lowercase(),
            ) != ("child".into(), "parent".into())
    };
    let header = front.iter().enumerate().find_map(|(index, row)| {
        Some((
            index + 1,
            headed(row).filter(|columns| !says_status(row) && !is_both_known(row, columns))?,
        ))
    });
    let (start, mut columns) = match header {
        // A ROBOT template has a second header.
        Some((start, columns)) => (
            start
                + usize::from(
                    rows.get(start).is_some_and(|row| row.cells.iter().any(|cell| cell == "SC %")),
                ),
            columns,
        ),
        None => {
            let Some(start) = first_data.or_else(|| rows.iter().position(is_complete)) else {
                let cause = "expected two columns, a concept and its parent, separated by commas, semicolons or tabs";
                return rows.first().map_or(Ok(table), |row| Err(Error::on_line(row.line, cause)));
            };
            for row in rows[..start].iter().filter(|row| is_complete(row)) {
                let cause = format!(
                    "`{}` names no concept, and was taken for a heading",
                    excerpt(&row.cells.join(", "), 80)
                );
                table.warnings.push(Error::on_line(row.line, cause));
            }
            (start, unheaded(&rows[start..], resolve))
        }
    };
    let rows = &rows[start..];
    let column_of = |test: fn(&str) -> bool| {
        rows.iter().find_map(|row| {
            row.filled().find(|&column| {
                column != columns.sub && Some(column) != columns.sup && test(row.cell(column))
            })
        })
    };
    (columns.status, columns.predicate) = (
        columns.status.or_else(|| column_of(|cell| status(cell).is_some())),
        columns.predicate.or_else(|| column_of(is_is_a)),
    );
    table.decisions = rows.iter().map(|row| columns.decision(row)).collect::<Result<_>>()?;
    Ok(table)
}

/// The columns that a row names, if it is a header.
fn headed(row: &Row) -> Option<Columns> {
    let headings: Vec<_> = row.cells.iter().map(|cell| words(cell)).collect();
    let says = |column: usize, wanted: &[&str]| {
        let own = &headings[column];
        own.len() <= 3
            && own.iter().chain([&own.concat()]).any(|word| wanted.contains(&word.as_str()))
    };
    let find = |wanted: &[&str], taken: &dyn Fn(usize) -> bool| {
        let found = (0..headings.len()).filter(|&column| says(column, wanted) && !taken(column));
        // An id is surer than a label.
        found.min_by_key(|&column| !says(column, &["id", "iri", "curie"]))
    };
    let status = find(STATUS, &|_| false);
    let is_sup = |column| says(column, SUP) && Some(column) != status;
    let sup = find(SUP, &|column| Some(column) == status);
    let is_taken = |column| is_sup(column) || Some(column) == status;
    let sub = find(SUB, &is_taken).or_else(|| find(TERM, &is_taken));
    let predicate = find(&["predicate"], &|_| false);
    Some(Columns { sub: sub?, sup: Some(sup?), status, predicate })
}

/// Without a header: the first two columns that hold different concepts.
fn unheaded(rows: &[Row], resolve: Resolve<'_>) -> Columns {
    let sample = &rows[..rows.len().min(SAMPLE)];
    let first = &rows[0];
    if let Some(sub) = first.filled().find(|&column| {
        resolve(first.cell(column)).is_none() && relation(first.cell(column)).is_some()
    }) && first.filled().filter(|&column| resolve(first.cell(column)).is_some()).count() < 2
    {
        return Columns { sub, sup: None, status: None, predicate: None };
    }
    let concepts = |column| sample.iter().map(|row| resolve(row.cell(column))).collect::<Vec<_>>();
    let candidates = first
        .filled()
        .filter(|&column| status(first.cell(column)).is_none() && !is_is_a(first.cell(column)));
    let mut columns: Vec<_> = candidates.map(|column| (column, concepts(column))).collect();
    let is_known =
        |(_, concepts): &(usize, Vec<Option<String>>)| concepts.iter().any(Option::is_some);
    if columns.len() > 2 {
        // An id beside its label.
        columns.dedup_by(|(_, a), (_, b)| a.iter().zip(b).any(|(a, b)| a.is_some() && a == b));
    }
    if columns.iter().filter(|column| is_known(column)).count() >= 2 {
        columns.retain(is_known);
    }
    let sub = columns.first().map_or(0, |(column, _)| *column);
    Columns {
        sub,
        sup: Some(columns.get(1).map_or(sub + 1, |(column, _)| *column)),
        status: None,
        predicate: None,
    }
}

impl Columns {
    fn decision(&self, row: &Row) -> Result<Decision> {
        let refuse = |cause: String| Error::on_line(row.line, cause);
        let sides = match self.sup {
            Some(sup) => Some((row.cell(self.sub), row.cell(sup))),
            None => relation(row.cell(self.sub)),
        };
        let Some((sub, sup)) = sides.filter(|(sub, sup)| !sub.is_empty() && !sup.is_empty()) else {
            return Err(refuse(format!(
                "expected a concept and its parent, found `{}`",
                excerpt(&row.cells.join(", "), 80)
            )));
        };
        if let Some(other) = self
            .predicate
            .map(|column| row.cell(column))
            .filter(|cell| !cell.is_empty() && !is_is_a(cell))
        {
            return Err(refuse(format!(
                "expected the relation `is_a`, found `{}`",
                excerpt(other, 40)
            )));
        }
        let tag = match self.status.map_or("", |column| row.cell(column)) {
            "" => Tag::Missing,
            word => status(word).ok_or_else(|| {
                refuse(format!(
                    "expected `missing`, `correct` or `wrong`, found `{}`",
                    excerpt(word, 40)
                ))
            })?,
        };
        Ok(Decision { tag, sub: sub.into(), sup: sup.into(), line: row.line })
    }
}

fn status(cell: &str) -> Option<Tag> {
    let word = cell.trim_start_matches(['\'', '@']);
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
