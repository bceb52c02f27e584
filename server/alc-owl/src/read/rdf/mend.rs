//! Makes RDF/XML as older tools wrote it fit for a strict parser, with each line in its place.

use std::fmt::Write;

use alc_syntax::{TextEdit, apply_edits};

use crate::error::Result;
use crate::owl::iri;
use crate::xml::{self, Step, Walker};

/// Also refuses a file that is cut short or too deep, neither of which the parser notices.
pub(super) fn mended(text: &str) -> Result<String> {
    let text = xml::expand(text)?;
    let span = |part: &[u8]| {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        start..start + part.len()
    };
    let mut walker = Walker::new(&text);
    let mut edits = Vec::new();
    let mut root = None;
    while let Some(step) = walker.step()? {
        let Step::Open(tag) = step else { continue };
        root.get_or_insert(span(tag.name().as_ref()).end);
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| walker.error(error))?;
            let (key, value) = (span(attribute.key.as_ref()), span(&attribute.value));
            match (attribute.key.local_name().as_ref(), attribute.key.prefix()) {
                // `rdf:ID="3D model"` is no XML name, but what it means is plain.
                (b"ID", prefix) if prefix.is_none() || !is_name(&text[value.clone()]) => {
                    edits.extend([
                        TextEdit::replace(key, "rdf.:about"),
                        TextEdit::insert(value.start, "#"),
                    ]);
                }
                (b"nodeID", _) if !is_name(&text[value.clone()]) => {
                    let mut name = String::from("_");
                    attribute.value.iter().for_each(|byte| _ = write!(name, "{byte:02x}"));
                    edits.push(TextEdit::replace(value, name));
                }
                // The first RDF allowed these without a prefix.
                (b"about" | b"resource" | b"parseType" | b"type" | b"datatype", None) => {
                    edits.push(TextEdit::insert(key.start, "rdf.:"));
                }
                _ => {}
            }
        }
    }
    if edits.is_empty() {
        return Ok(text);
    }
    edits.extend(root.map(|end| TextEdit::insert(end, format!(" xmlns:rdf.=\"{}\"", iri::RDF))));
    Ok(apply_edits(&text, &edits))
}

/// Whether the value is surely a name of XML.
fn is_name(value: &str) -> bool {
    value.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
        && value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte))
}
