//! Writes marks into the table of decisions.

use std::path::Path;

use alc_logic::{Relation, Symbol};
use alc_owl::{Error, table};
use alc_syntax::{Tag, TextEdit, apply_edits, final_line_end};

use crate::{Config, Mark, Project};

impl Project {
    /// The edits of the table `text` after which `relation` has the mark `tag`, or none. An empty
    /// table gets a header. The project must not have been configured: it is read back with the table.
    pub fn marking(
        &self,
        text: &str,
        relation: Relation,
        tag: Option<Tag>,
    ) -> Result<Vec<TextEdit>, Error> {
        let read = |text: &str| {
            let path = Path::new("the table");
            let config = Config { decisions: Some(path.into()), ..Config::default() };
            self.configured_as_typed(config, &vec![(path, text)])
        };
        let before = read(text)?;
        let is_it = |mark: &&Mark| mark.relation == Some(relation);
        let (kept, gone): (Vec<_>, Vec<_>) =
            before.marks.iter().filter(is_it).partition(|mark| Some(mark.tag) == tag);
        let with_line_end = |mark: &&Mark| {
            let span = &mark.origin.as_ref()?.span;
            let end = ["\r\n", "\n", "\r"].iter().find(|end| text[span.end..].starts_with(**end));
            Some(TextEdit::delete(span.start..span.end + end.map_or(0, |end| end.len())))
        };
        let mut edits: Vec<_> = gone.iter().filter_map(with_line_end).collect();
        if let Some(tag) = tag.filter(|_| kept.is_empty()) {
            let rest = apply_edits(text, &edits);
            let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
            let lead = match (rest.trim().is_empty(), final_line_end(&rest)) {
                (true, _) => [table::HEADER, line_end].concat(),
                (false, "") => line_end.to_owned(),
                (false, _) => String::new(),
            };
            let readable = before.files.last().and_then(|table| table.readable()).unwrap_or(text);
            let layout = if rest.trim().is_empty() { "" } else { readable };
            let row = self.row(layout, tag, relation)?;
            edits.push(TextEdit::insert(text.len(), [&lead, &row, line_end].concat()));
        }
        let said = |mark: &Mark| (mark.tag.spelling(), mark.sub.clone(), mark.sup.clone());
        let (sub, sup) = relation.spelled(self.terms());
        let new = tag.filter(|_| kept.is_empty()).map(|it| (it.spelling(), sub.into(), sup.into()));
        let expected = before.marks.iter().filter(|mark| !gone.contains(mark)).map(said).chain(new);
        if !read(&apply_edits(text, &edits))?.marks.iter().map(said).eq(expected) {
            return Err(Error::new(
                "the table would not say what was meant, so it was left alone; add the row by hand",
            ));
        }
        Ok(edits)
    }

    fn row(&self, text: &str, tag: Tag, Relation { sub, sup }: Relation) -> Result<String, Error> {
        let cell = |name| {
            let unnamed =
                || Error::new(format!("{} has no id of its own", self.terms().name(name)));
            self.cell(Symbol::Name(name)).ok_or_else(unnamed)
        };
        table::row(text, &|cell| self.name_in_cell(cell), tag, &cell(sub)?, &cell(sup)?)
    }
}
