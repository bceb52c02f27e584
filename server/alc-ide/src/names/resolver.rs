//! Tells which cells of a table are concepts, before there is an analysis to ask.

use std::cell::LazyCell;

use alc_syntax::{Sort, unquote};

use super::ids::Ids;
use crate::Snapshot;

impl Snapshot {
    /// Finds the name of a concept by its label, quoted or not, or by its id.
    pub fn resolver(&self) -> impl Fn(&str) -> Option<String> {
        let document = self.document();
        let ids = LazyCell::new(|| Ids::new(document));
        move |text| {
            let name = unquote(text.trim_matches(['<', '>']));
            match document.symbol(Sort::Concept, &name) {
                Some(_) => Some(name.into()),
                None => ids.find(Sort::Concept, &name).pop(),
            }
        }
    }
}
