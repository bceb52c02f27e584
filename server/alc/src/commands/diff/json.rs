//! The difference for programs. One cycle can gain millions of relations, so they are streamed.

use std::io::Write;

use alc_ide::Difference;
use alc_ide::review::Review;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::output;
use crate::session::Session;

/// A list that is made while it is written.
struct Streamed<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Streamed<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
struct Relation<'a> {
    sub: &'a str,
    sup: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    sub_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    sup_id: Option<String>,
}

pub(super) fn print(
    difference: &Difference,
    review: &Review,
    old: &Session,
    new: &Session,
) -> anyhow::Result<()> {
    let relation = |session: &Session, (sub, sup)| {
        let id = |name| session.view.names.id(name).or_else(|| new.view.names.id(name));
        let has_ids = new.view.project.document().is_none();
        let [sub_id, sup_id] = [sub, sup].map(|it| has_ids.then(|| id(it))?);
        Relation { sub, sup, sub_id, sup_id }
    };
    let Difference { gains, losses, .. } = difference;
    output::stream(|out| {
        let mut serializer = serde_json::Serializer::new(&mut *out);
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("gained", &Streamed(|| gains.relations().map(|it| relation(new, it))))?;
        map.serialize_entry("lost", &Streamed(|| losses.relations().map(|it| relation(old, it))))?;
        map.serialize_entry("new_equivalences", &Streamed(|| gains.equivalences()))?;
        map.serialize_entry("lost_equivalences", &Streamed(|| losses.equivalences()))?;
        map.serialize_entry("new_unsatisfiable", &difference.new_unsatisfiable)?;
        map.serialize_entry("no_longer_unsatisfiable", &difference.no_longer_unsatisfiable)?;
        map.serialize_entry("added_concepts", &difference.added_concepts)?;
        map.serialize_entry("removed_concepts", &difference.removed_concepts)?;
        map.serialize_entry("renamed", &difference.renamed)?;
        map.serialize_entry("undecided", &difference.undecided)?;
        map.serialize_entry("asserted", &review.asserted)?;
        map.serialize_entry("retracted", &review.retracted)?;
        map.end()?;
        out.write_all(b"\n")
    })
}
