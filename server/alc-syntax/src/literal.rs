//! Literals, datatypes and facets: what their spellings stand for, and back.

use std::borrow::Cow;

use crate::{is_contextual, quote, spell, unquote};

const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

const PREFIXES: [(&str, &str); 4] = [
    ("xsd:", XSD),
    ("rdf:", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs:", "http://www.w3.org/2000/01/rdf-schema#"),
    ("owl:", "http://www.w3.org/2002/07/owl#"),
];

/// The datatypes that need no prefix.
const SHORT_DATATYPES: [&str; 8] =
    ["integer", "int", "decimal", "float", "double", "string", "boolean", "dateTime"];

/// Each in symbols, in ASCII, and by its name.
const FACETS: [[&str; 3]; 9] = [
    ["≥", ">=", "xsd:minInclusive"],
    [">", ">", "xsd:minExclusive"],
    ["≤", "<=", "xsd:maxInclusive"],
    ["<", "<", "xsd:maxExclusive"],
    ["length", "length", "xsd:length"],
    ["minLength", "minLength", "xsd:minLength"],
    ["maxLength", "maxLength", "xsd:maxLength"],
    ["pattern", "pattern", "xsd:pattern"],
    ["langRange", "langRange", "rdf:langRange"],
];

/// The IRI of a datatype with this plain name. One of the file's own stands for itself.
pub fn datatype_iri(name: &str) -> String {
    let expanded =
        |(prefix, space): &(&str, &str)| Some([space, name.strip_prefix(prefix)?].concat());
    let space = if SHORT_DATATYPES.contains(&name) { XSD } else { "" };
    PREFIXES.iter().find_map(expanded).unwrap_or_else(|| [space, name].concat())
}

pub fn spell_datatype(iri: &str) -> String {
    let short = |(prefix, space): &(&str, &str)| Some([prefix, iri.strip_prefix(space)?].concat());
    let name = PREFIXES.iter().find_map(short).unwrap_or_else(|| iri.into());
    if is_contextual(&name) { quote(&name) } else { spell(&name).into() }
}

pub(crate) fn facet_iri(name: &str) -> String {
    datatype_iri(FACETS.iter().find(|facet| facet.contains(&name)).map_or(name, |facet| facet[2]))
}

/// With its rank in the order in which people list facets.
pub fn spell_facet(iri: &str, notation: crate::Notation) -> (usize, String) {
    let name = spell_datatype(iri);
    match FACETS.iter().position(|facet| facet[2] == name) {
        Some(rank) => (rank, FACETS[rank][notation as usize].into()),
        None => (FACETS.len(), name),
    }
}

/// How an individual is written: never so that it could be taken for a literal.
pub fn spell_individual(name: &str) -> Cow<'_, str> {
    if Literal::bare(name).is_some() { quote(name).into() } else { spell(name) }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Literal {
    pub text: String,
    /// A full IRI; that of `xsd:string` for a plain text, with or without a language.
    pub datatype: String,
    /// In lower case; empty if there is none.
    pub language: String,
}

impl Literal {
    fn new(text: &str, datatype: &str) -> Self {
        Self { text: text.into(), datatype: datatype_iri(datatype), language: String::new() }
    }

    /// A number or a truth value.
    pub(crate) fn bare(written: &str) -> Option<Self> {
        fn unsigned(text: &str) -> &str {
            text.strip_prefix(['+', '-']).unwrap_or(text)
        }
        if matches!(written, "true" | "false") {
            return Some(Self::new(written, "boolean"));
        }
        let number = written.strip_suffix(['f', 'F']).unwrap_or(written);
        let (mantissa, exponent) = number.split_once(['e', 'E']).unzip();
        let mantissa = unsigned(mantissa.unwrap_or(number));
        let (whole, fraction) = mantissa.split_once('.').unzip();
        let parts = [whole.or(Some(mantissa)), fraction, exponent.map(unsigned)];
        let is_digits = |it: &str| !it.is_empty() && it.bytes().all(|byte| byte.is_ascii_digit());
        let datatype = match (exponent, fraction) {
            _ if number != written => "float",
            (Some(_), _) => "double",
            (_, Some(_)) => "decimal",
            _ => "integer",
        };
        parts.into_iter().flatten().all(is_digits).then(|| Self::new(number, datatype))
    }

    /// In a facet of the datatype `base`, a bare number is a float or double if that is one.
    pub(crate) fn read(written: &str, base: Option<&str>) -> Option<Self> {
        let Some(inside) = written.strip_prefix('"') else {
            let literal = Self::bare(written)?;
            let is_floating = |it: &&str| matches!(it.strip_prefix(XSD), Some("float" | "double"));
            return Some(match base.filter(is_floating) {
                Some(base) => Self { datatype: base.into(), ..literal },
                None => literal,
            });
        };
        let (mut text, mut chars) = (String::new(), inside.chars());
        while let Some(c) = chars.next().filter(|&c| c != '"') {
            text.push(match (c, (c == '\\').then(|| chars.next()).flatten()) {
                (_, Some('n')) => '\n',
                (_, Some('r')) => '\r',
                (_, Some(other)) | (other, None) => other,
            });
        }
        let suffix = chars.as_str();
        if let Some(datatype) = suffix.strip_prefix("^^").filter(|it| !it.is_empty()) {
            let iri = datatype.strip_prefix('<').and_then(|it| it.strip_suffix('>'));
            return Some(Self::new(&text, &iri.map_or_else(|| unquote(datatype), Cow::from)));
        }
        let language = if suffix.is_empty() { suffix } else { suffix.strip_prefix('@')? };
        Some(Self { language: language.to_ascii_lowercase(), ..Self::new(&text, "string") })
    }

    /// The shortest text that reads back as it, in a facet of `base` or elsewhere.
    pub fn spell(&self, base: Option<&str>) -> String {
        let escaped = self.text.replace('\\', "\\\\").replace('"', "\\\"");
        let quoted = format!("\"{}\"", escaped.replace('\n', "\\n").replace('\r', "\\r"));
        if !self.language.is_empty() {
            return format!("{quoted}@{}", self.language);
        }
        let forms = [self.text.clone(), format!("{}f", self.text), quoted.clone()];
        let reads_back = |form: &String| Self::read(form, base).as_ref() == Some(self);
        let found = forms.into_iter().find(reads_back);
        found.unwrap_or_else(|| format!("{quoted}^^{}", spell_datatype(&self.datatype)))
    }
}
