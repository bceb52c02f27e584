//! Tells the six formats apart, and from `.alc`, by how a file begins.

use std::fmt;

use crate::{encoding, xml};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    RdfXml,
    Turtle,
    OwlXml,
    Functional,
    Manchester,
    Obo,
}

/// Enough for a licence in a comment and a long list of entities.
const HEAD: usize = 256 << 10;

const OBO_HEADER_TAGS: &[&str] = &[
    "auto-generated-by",
    "data-version",
    "date",
    "default-namespace",
    "format-version",
    "idspace",
    "import",
    "ontology",
    "property_value",
    "remark",
    "saved-by",
    "subsetdef",
    "synonymtypedef",
];

impl Format {
    /// The format of a file, gzipped or not. `None` for anything else, such as `.alc` text.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        let head = encoding::head(bytes, HEAD);
        let mut text = head.trim_start();
        while text.starts_with(['#', '!']) {
            text = text.trim_start_matches(|c| c != '\n' && c != '\r').trim_start();
        }
        if text.starts_with('<') {
            return Some(Self::of_markup(text));
        }
        let word_ends = text.find(|c: char| c.is_whitespace() || "(:<".contains(c));
        let (word, rest) = text.split_at(word_ends.unwrap_or(text.len()));
        // `Class:A ⊑ B` and `date:x ⊑ y` are `.alc`, where a name may hold a colon.
        let tagged = rest.strip_prefix(':').is_some_and(|value| {
            value.is_empty() || value.starts_with(|c: char| c.is_whitespace() || c == '<')
        });
        match word {
            "Prefix" | "Ontology" if rest.trim_start().starts_with('(') => Some(Self::Functional),
            "Prefix" | "Ontology" | "Class" | "ObjectProperty" if tagged => Some(Self::Manchester),
            "[Term]" | "[Typedef]" | "[Instance]" | "format-version" => Some(Self::Obo),
            _ if tagged && OBO_HEADER_TAGS.contains(&word) => Some(Self::Obo),
            "@prefix" | "@base" | "[" | "[]" => Some(Self::Turtle),
            _ => {
                let directive =
                    ["prefix", "base", "_"].iter().any(|w| word.eq_ignore_ascii_case(w));
                let mut words = rest.split_whitespace().take(2);
                let iri = words.any(|word| word.starts_with('<') && !word.starts_with("<="));
                (directive && iri).then_some(Self::Turtle)
            }
        }
    }

    fn of_markup(text: &str) -> Self {
        let tag = text.split('>').next().unwrap_or(text);
        if !tag.starts_with("<!") && !tag.contains(char::is_whitespace) && tag != "<Ontology" {
            return Self::Turtle;
        }
        match xml::root(text) {
            Some(("Ontology", attributes)) if !attributes.contains(":about") => Self::OwlXml,
            _ => Self::RdfXml,
        }
    }
}

/// Whether a file that starts with `head` is an ontology, and no other XML, Turtle or text.
pub fn is_ontology(head: &str) -> bool {
    const SIGNS: [&str; 5] =
        ["owl:Ontology", "owl:Class", "owl#Ontology", "owl#Class", "subClassOf"];
    let has_sign = || SIGNS.iter().any(|sign| head.contains(sign));
    match Format::detect(head.as_bytes()) {
        Some(Format::RdfXml) => {
            xml::root(head).is_some_and(|(name, _)| name == "RDF")
                && (has_sign() || head.contains("<Ontology"))
        }
        Some(Format::OwlXml) => head.contains("www.w3.org/2002/07/owl"),
        Some(Format::Turtle) => has_sign(),
        format => format.is_some(),
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::OwlXml => "OWL/XML",
            Self::Functional => "functional syntax",
            Self::Manchester => "Manchester syntax",
            Self::Obo => "OBO",
        })
    }
}
