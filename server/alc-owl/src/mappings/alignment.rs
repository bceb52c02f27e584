//! The Alignment format: a `Cell` for each mapping.

use rustc_hash::FxHashMap;

use super::{Mapped, Mappings, Relation};
use crate::error::{Error, Result};
use crate::lines;
use crate::owl::iri;
use crate::xml::{self, Step, Walker};

pub(super) fn read(text: &str, found: &mut Mappings) -> Result<()> {
    let text = xml::expand(text)?.text;
    let mut walker = Walker::new(&text);
    let mut counter = lines::Counter::new(&text);
    let mut open: Vec<String> = Vec::new();
    // What the elements of the current cell hold, by their names.
    let mut fields = FxHashMap::<String, String>::default();
    let mut line = 1;
    while let Some(step) = walker.step()? {
        match step {
            Step::Open(tag) => {
                let name = xml::name(&tag);
                if name == "Cell" {
                    fields.clear();
                    line = counter.line_at(walker.offset);
                }
                let within = open.last().filter(|parent| parent.starts_with("entity"));
                let (field, attribute) =
                    within.map_or((name, "resource"), |parent| (parent, "about"));
                if let Some(iri) = walker.attribute(&tag, attribute)? {
                    fields.insert(field.into(), iri.into());
                }
                open.push(name.into());
            }
            Step::Text(text) => {
                if let Some(name) = open.last() {
                    fields.entry(name.clone()).or_default().push_str(text.trim());
                }
            }
            Step::Close if open.pop().as_deref() == Some("Cell") => {
                let field = |name| fields.get(name).map(|value| value.trim());
                let entity = |name| {
                    field(name)
                        .ok_or_else(|| Error::on_line(line, format!("this `Cell` has no `{name}`")))
                };
                let sides = [entity("entity1")?, entity("entity2")?];
                let relation = match field("relation").unwrap_or("=").rsplit('.').next() {
                    // An entity without an IRI is an expression.
                    _ if sides.contains(&"") => None,
                    Some("=" | "≡" | "Equivalence" | "EquivRelation") => {
                        Some(Relation::Equivalent)
                    }
                    Some("<" | "<=" | "SubsumedBy" | "SubsumedRelation") => {
                        Some(Relation::Narrower)
                    }
                    Some(">" | ">=" | "Subsumes" | "SubsumeRelation") => Some(Relation::Broader),
                    _ => None,
                };
                let sides = sides.map(|id| Mapped {
                    id: id.into(),
                    iri: iri::escaped(id).into(),
                    label: None,
                });
                found.add(sides, relation, field("measure").unwrap_or_default(), line)?;
            }
            Step::Close => {}
        }
    }
    Ok(())
}
