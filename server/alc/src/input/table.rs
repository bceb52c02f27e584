//! The questions of a `--missing-from` table.

use std::path::Path;

use alc_ide::{Question, Snapshot};
use alc_owl::table::Decision;

use super::Source;
use crate::output;
use crate::session::Asked;

pub(crate) fn read(table: &Source, ontology: &Snapshot) -> anyhow::Result<Vec<Asked>> {
    let path = Path::new(&table.name);
    let read = alc_owl::table::read(&table.bytes, &ontology.resolver())
        .map_err(|error| error.in_file(path))?;
    read.warnings.into_iter().for_each(|warning| output::warning(warning.in_file(path)));
    if read.decisions.is_empty() {
        output::warning(format_args!("{} lists no relation", table.name));
    }
    let asked = |Decision { tag, sub, sup, line }| Asked {
        question: Question { tag, sub, sup },
        file: table.name.clone(),
        line: Some(line as usize),
    };
    Ok(read.decisions.into_iter().map(asked).collect())
}
