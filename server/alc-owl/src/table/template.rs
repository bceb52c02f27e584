//! A ROBOT template as a table of relations.

use alc_syntax::spell;

use crate::rows::Row;

/// The template string of the column of parents.
pub(super) const PARENT: &str = "SC %";

/// Gives a row without a parent what its columns such as `SC 'part of' some %` say.
pub(super) fn fill_parents(rows: &mut [Row]) {
    let [_, templates, rows @ ..] = rows else { return };
    let Some(parent) = templates.cells.iter().position(|cell| cell == PARENT) else { return };
    for row in rows.iter_mut().filter(|row| row.cell(parent).is_empty()) {
        let restrictions = Vec::from_iter(row.filled().filter_map(|column| {
            let role = templates.cell(column).strip_prefix("SC ")?.strip_suffix(" some %")?;
            Some(match row.cell(column) {
                "owl:Thing" => format!("∃{role}.⊤"),
                filler => format!("∃{role}.{}", spell(filler)),
            })
        }));
        if let Some(cell) = row.cells.get_mut(parent) {
            *cell = restrictions.join(" ⊓ ");
        }
    }
}
