//! The table of an SSSOM file: a row for each mapping.

use super::metadata::Metadata;
use super::{Mapped, Mappings, Relation};
use crate::error::{Error, Result};
use crate::owl::iri;
use crate::rows::{self, Row, words};

pub(super) fn read(table: &str, metadata: &Metadata, found: &mut Mappings) -> Result<()> {
    let column =
        |row: &Row, name: &str| row.cells.iter().position(|cell| words(cell).concat() == name);
    // A set that maps only literals needs no ids for that side.
    let is_header = |row: &Row| {
        let has = |names: [&str; 2]| names.iter().any(|name| column(row, name).is_some());
        has(["subjectid", "objectid"])
            && has(["subjectid", "subjectlabel"])
            && has(["objectid", "objectlabel"])
    };
    let rows = rows::split(table, |rows| rows.iter().any(is_header))?;
    let start = rows.iter().position(is_header).ok_or_else(|| {
        let cause = "expected the Alignment format, or SSSOM with the columns \
                     `subject_id`, `predicate_id` and `object_id`";
        Error::on_line(rows.first().map(|row| row.line), cause)
    })?;
    let columns = |names: [&str; 3]| names.map(|name| column(&rows[start], name));
    let subject = columns(["subjectid", "subjectlabel", "subjecttype"]);
    let object = columns(["objectid", "objectlabel", "objecttype"]);
    let link @ [predicates, ..] = columns(["predicateid", "predicatemodifier", "confidence"]);
    for row in &rows[start + 1..] {
        let cells = |columns: [Option<usize>; 3]| {
            columns.map(|column| column.map_or("", |column| row.cell(column)))
        };
        let side = |columns, usual_type: &str| {
            let [id, label, own_type] = cells(columns);
            let kind = if own_type.is_empty() { usual_type } else { own_type };
            if id == "sssom:NoTermFound" || words(kind) == ["rdfs", "literal"] {
                return Ok(None);
            }
            if id.is_empty() {
                let cause = "this row lacks its `subject_id` or its `object_id`";
                return Err(Error::on_line(row.line, cause));
            }
            Ok(Some(Mapped {
                id: id.into(),
                iri: iri::escaped(&metadata.expand(id.trim_matches(['<', '>']))).into(),
                label: (!label.is_empty()).then(|| label.into()),
            }))
        };
        let sides = (side(subject, &metadata.subject_type)?, side(object, &metadata.object_type)?);
        let (Some(subject), Some(object)) = sides else {
            found.skipped += 1;
            continue;
        };
        let [predicate, modifier, confidence] = cells(link);
        let relation = match predicates {
            _ if modifier.eq_ignore_ascii_case("not") => None,
            Some(_) => relation(predicate),
            None => Some(Relation::Equivalent),
        };
        found.add([subject, object], relation, confidence, row.line)?;
    }
    Ok(())
}

fn relation(predicate: &str) -> Option<Relation> {
    let name = predicate.trim_end_matches('>').rsplit([':', '#', '/']).next()?.to_lowercase();
    // A match across species carries is-a relations from one anatomy to the other like any match.
    match name.trim_start_matches("crossspecies") {
        "exactmatch" | "equivalentclass" | "sameas" => Some(Relation::Equivalent),
        "broadmatch" | "subclassof" => Some(Relation::Narrower),
        "narrowmatch" | "superclassof" => Some(Relation::Broader),
        _ => None,
    }
}
