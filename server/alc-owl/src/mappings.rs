//! Reads mappings between two ontologies, in SSSOM or the Alignment format.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result, excerpt};
use crate::owl::iri;
use crate::rows::{self, Row, words};
use crate::xml::{self, Step, Walker};
use crate::{encoding, lines};

#[derive(Clone, Debug, PartialEq)]
pub struct Mapping {
    pub subject: Mapped,
    pub relation: Relation,
    pub object: Mapped,
    pub confidence: Option<f64>,
    pub line: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Mapped {
    /// As the file has it: a CURIE or an IRI.
    pub id: String,
    /// A CURIE whose prefix the file does not declare is taken for one of the OBO library.
    pub iri: String,
    pub label: Option<String>,
}

/// How the subject relates to the object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equivalent,
    /// The subject is-a object.
    Narrower,
    Broader,
}

#[derive(Debug, Default)]
pub struct Mappings {
    pub mappings: Vec<Mapping>,
    /// How many are negated, or of a relation that implies no is-a, such as `skos:closeMatch`.
    pub skipped: usize,
    pub warnings: Vec<Error>,
}

/// Reads either format, gzipped or not. A file without any mapping is an error.
pub fn read(bytes: &[u8]) -> Result<Mappings> {
    let decoded = encoding::decode(bytes)?;
    let text = &*decoded.text;
    let mut found = Mappings { warnings: Vec::from_iter(decoded.warning), ..Mappings::default() };
    if text.trim_start().starts_with('<') {
        alignment(text, &mut found)
    } else {
        sssom(text, &mut found)
    }?;
    match (found.mappings.len(), found.skipped) {
        (0, 0) => Err(Error::new(
            "it holds no mapping: no row of SSSOM, and no `Cell` of the Alignment format",
        )),
        (0, skipped) => Err(Error::new(format!(
            "no mapping is an exact, broad or narrow match ({skipped} skipped)"
        ))),
        _ => Ok(found),
    }
}

fn alignment(text: &str, found: &mut Mappings) -> Result<()> {
    let text = xml::expand(text)?;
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

fn sssom(text: &str, found: &mut Mappings) -> Result<()> {
    let column =
        |row: &Row, name: &str| row.cells.iter().position(|cell| words(cell).concat() == name);
    let header = |rows: &[Row]| {
        rows.iter().position(|row| column(row, "subjectid").and(column(row, "objectid")).is_some())
    };
    let (prefixes, body) = metadata(text);
    let rows = rows::split(&body, |rows| header(rows).is_some())?;
    let start = header(&rows).ok_or_else(|| {
        let cause = "expected the Alignment format, or SSSOM with the columns \
                     `subject_id`, `predicate_id` and `object_id`";
        Error::on_line(rows.first().map(|row| row.line), cause)
    })?;
    let names = [
        "subjectid",
        "subjectlabel",
        "objectid",
        "objectlabel",
        "predicateid",
        "predicatemodifier",
        "confidence",
    ];
    let columns = names.map(|name| column(&rows[start], name));
    for row in &rows[start + 1..] {
        let [subject, subject_label, object, object_label, predicate, modifier, confidence] =
            columns.map(|column| column.map_or("", |column| row.cell(column)));
        if subject.is_empty() || object.is_empty() {
            return Err(Error::on_line(
                row.line,
                "this row lacks its `subject_id` or its `object_id`",
            ));
        }
        let name = predicate
            .trim_end_matches('>')
            .rsplit([':', '#', '/'])
            .next()
            .unwrap_or_default()
            .to_lowercase();
        let relation = match name.as_str() {
            _ if modifier.eq_ignore_ascii_case("not")
                || [subject, object].contains(&"sssom:NoTermFound") =>
            {
                None
            }
            "exactmatch" | "equivalentclass" | "sameas" => Some(Relation::Equivalent),
            "" if columns[4].is_none() => Some(Relation::Equivalent),
            "broadmatch" | "subclassof" => Some(Relation::Narrower),
            "narrowmatch" | "superclassof" => Some(Relation::Broader),
            _ => None,
        };
        let sides = [(subject, subject_label), (object, object_label)].map(|(id, label)| Mapped {
            id: id.into(),
            iri: iri::escaped(&expand(id.trim_matches(['<', '>']), &prefixes)).into(),
            label: (!label.is_empty()).then(|| label.into()),
        });
        found.add(sides, relation, confidence, row.line)?;
    }
    Ok(())
}

/// The `curie_map` of the YAML in the leading comments, and the text with those lines empty.
fn metadata(text: &str) -> (FxHashMap<&str, &str>, String) {
    let (mut prefixes, mut body) = (FxHashMap::default(), String::new());
    // How far `curie_map:` is indented, while its entries last.
    let mut map = None;
    let mut at = 0;
    while at < text.len() {
        let (end, next) = lines::end(text, at);
        // A spreadsheet quotes and pads comments like any other row.
        let row =
            text[at..end].trim_start_matches('"').trim_end_matches(['\t', ',', ';', '"', ' ']);
        let is_blank = row.is_empty() || row.starts_with("```");
        let Some(line) = row.strip_prefix('#').or(is_blank.then_some("")) else { break };
        let indent = line.len() - line.trim_start().len();
        match (line.trim().split_once(':'), map) {
            (Some(("curie_map", _)), _) => map = Some(indent),
            (Some((prefix, space)), Some(outer)) if indent > outer => {
                let [prefix, space] =
                    [prefix, space].map(|part| part.trim().trim_matches(['"', '\'']));
                prefixes.insert(prefix, space);
            }
            (Some(_), _) => map = None,
            (None, _) => {}
        }
        body.push('\n');
        at = next;
    }
    (prefixes, body + &text[at..])
}

fn expand(id: &str, prefixes: &FxHashMap<&str, &str>) -> String {
    match id.split_once(':') {
        Some((prefix, local)) if prefixes.contains_key(prefix) => {
            [prefixes[prefix], local].concat()
        }
        Some((prefix, local)) if !local.starts_with('/') && prefix != "urn" => {
            iri::of_obo_id(prefix, local)
        }
        _ => id.into(),
    }
}

impl Mappings {
    fn add(
        &mut self,
        [subject, object]: [Mapped; 2],
        relation: Option<Relation>,
        confidence: &str,
        line: u32,
    ) -> Result<()> {
        let Some(relation) = relation else {
            self.skipped += 1;
            return Ok(());
        };
        let (number, scale) = confidence
            .strip_suffix('%')
            .map_or((confidence, 1.0), |percent| (percent.trim_end(), 100.0));
        let confidence = match number.replace(',', ".").parse::<f64>() {
            Ok(number) if number.is_finite() => Some(number / scale),
            _ if matches!(
                confidence.to_lowercase().as_str(),
                "" | "na" | "n/a" | "nan" | "null" | "none" | "-"
            ) =>
            {
                None
            }
            _ => {
                return Err(Error::on_line(
                    line,
                    format!("the confidence `{}` is no number", excerpt(confidence, 40)),
                ));
            }
        };
        self.mappings.push(Mapping { subject, relation, object, confidence, line });
        Ok(())
    }
}
