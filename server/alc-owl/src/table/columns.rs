//! Which column holds what: by the header, or else by the cells.

use super::{Resolve, is_id, is_is_a, relation, status};
use crate::rows::{Row, words};

const SUB: &str = "sub subclass subconcept child subject narrower from left";
const SUP: &str =
    "sup super superclass superconcept parent object broader to right target isa sc subclassof";
/// Headings that name the concept only where none of `SUB` is there.
const TERM: &str = "term concept class id iri curie name label source";
const STATUS: &str = "status verdict decision mark tag state judgement judgment";
/// Verdicts in other words. Their column is refused, since ignoring it would turn a no into a yes.
const OTHER_VERDICTS: &str = "yes no true false right incorrect valid invalid accepted rejected";

pub(super) struct Columns {
    pub(super) sub: usize,
    /// `None` where one cell holds the whole relation.
    pub(super) sup: Option<usize>,
    pub(super) status: Option<usize>,
    /// A column that must say `is_a`.
    pub(super) predicate: Option<usize>,
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(word))
}

impl Columns {
    /// The columns that a row names, if it is a header.
    pub(super) fn named_by(row: &Row, resolve: Resolve<'_>) -> Option<Self> {
        let headings: Vec<_> = row.cells.iter().map(|cell| words(cell)).collect();
        let says = |column: usize, list: &str| {
            let own = &headings[column];
            own.len() <= 3 && own.iter().chain([&own.concat()]).any(|word| is_among(word, list))
        };
        // A label such as `target organ` is no heading, if the ontology has it.
        let is_heading = |column: usize| {
            let (cell, whole) = (row.cell(column), headings[column].concat());
            !is_id(cell)
                && (resolve(cell).is_none()
                    || [SUB, SUP, TERM, STATUS].iter().any(|list| is_among(&whole, list)))
        };
        let find = |list: &str, is_taken: &dyn Fn(usize) -> bool| {
            let found = row
                .filled()
                .filter(|&column| says(column, list) && !is_taken(column) && is_heading(column));
            // An id is surer than a label.
            found.min_by_key(|&column| !says(column, "id iri curie"))
        };
        let verdict = find(STATUS, &|_| false);
        let sup = find(SUP, &|column| Some(column) == verdict)?;
        let is_taken = |column| says(column, SUP) || Some(column) == verdict;
        let sub = find(SUB, &is_taken).or_else(|| find(TERM, &is_taken))?;
        let columns =
            Self { sub, sup: Some(sup), status: verdict, predicate: find("predicate", &|_| false) };
        row.cells.iter().all(|cell| status(cell).is_none()).then_some(columns)
    }

    /// The first two columns that hold different concepts, or one that holds whole relations.
    pub(super) fn guessed(rows: &[Row], resolve: Resolve<'_>) -> Option<Self> {
        let first = rows.first()?;
        let (known, unknown): (Vec<_>, Vec<_>) =
            first.filled().partition(|&column| resolve(first.cell(column)).is_some());
        let whole = unknown.into_iter().find(|&column| relation(first.cell(column)).is_some());
        if let Some(sub) = whole.filter(|_| known.len() < 2) {
            return Some(Self { sub, sup: None, status: None, predicate: None });
        }
        let candidates = first
            .filled()
            .filter(|&column| status(first.cell(column)).is_none() && !is_is_a(first.cell(column)));
        let concepts = |column| Vec::from_iter(rows.iter().map(|row| resolve(row.cell(column))));
        let mut columns = Vec::from_iter(candidates.map(|column| (column, concepts(column))));
        if columns.len() > 2 {
            // An id beside its label.
            columns.dedup_by(|(_, a), (_, b)| a.iter().zip(b).any(|(a, b)| a.is_some() && a == b));
        }
        let all = Vec::from_iter(columns.iter().map(|(column, _)| *column));
        columns.retain(|(_, concepts)| concepts.iter().any(Option::is_some));
        let (sub, sup) = match columns[..] {
            [(sub, _), (sup, _), ..] => (sub, sup),
            _ => (*all.first()?, *all.get(1)?),
        };
        // What stands between the two says how they relate.
        let predicate = all.into_iter().find(|column| (sub + 1..sup).contains(column));
        Some(Self { sub, sup: Some(sup), status: None, predicate })
    }

    /// With the columns of verdicts and of `is_a` that no heading names.
    pub(super) fn completed(self, rows: &[Row]) -> Self {
        let holding = |test: fn(&str) -> bool| {
            let is_other = |column: &usize| *column != self.sub && Some(*column) != self.sup;
            rows.iter().find_map(|row| {
                row.filled().filter(is_other).find(|&column| test(row.cell(column)))
            })
        };
        let verdicts = || {
            holding(|cell| status(cell).is_some())
                .or_else(|| holding(|cell| is_among(cell, OTHER_VERDICTS)))
        };
        Self {
            status: self.status.or_else(verdicts),
            predicate: self.predicate.or_else(|| holding(is_is_a)),
            ..self
        }
    }
}
