//! Writes a row in the layout that a table has.

use alc_syntax::Tag;

use super::{Resolve, body, split};
use crate::error::{Error, Result};

/// What a new table starts with.
pub const HEADER: &str = "child\tparent\tstatus";

/// A row for the table `text`, without a line end.
pub fn row(text: &str, resolve: Resolve<'_>, tag: Tag, sub: &str, sup: &str) -> Result<String> {
    let rows = split(text, resolve)?;
    let status = &tag.spelling()[1..];
    let (Some(first), Some((_, columns))) = (rows.first(), body(&rows, resolve, &mut Vec::new())?)
    else {
        return Ok([sub, sup, status].join("\t"));
    };
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let mut cells = vec![String::new(); width];
    match columns.sup {
        Some(column) => (cells[columns.sub], cells[column]) = (sub.into(), sup.into()),
        None => cells[columns.sub] = format!("{sub} ⊑ {sup}"),
    }
    if let Some(column) = columns.predicate {
        cells[column] = "is_a".into();
    }
    match columns.status {
        Some(column) => cells[column] = status.into(),
        None if tag == Tag::Missing => {}
        None => cells.push(status.into()),
    }
    let mut writer = csv::WriterBuilder::new().delimiter(first.separator).from_writer(Vec::new());
    writer.write_record(&cells).map_err(|error| Error::new(error.to_string()))?;
    let bytes = writer.into_inner().map_err(|error| Error::new(error.to_string()))?;
    Ok(String::from_utf8_lossy(&bytes).trim_end_matches('\n').to_owned())
}
