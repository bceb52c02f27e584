//! Reads the Manchester syntax with horned-owl, after making sure that its recursion is safe.

use std::fmt::Write;

use horned_owl::error::{HornedError, Location};
use horned_owl::io::ofn::writer::AsFunctional;
use horned_owl::io::{ParserConfiguration, omn};
use horned_owl::model::{Build, Component, RcStr};
use horned_owl::ontology::set::SetOntology;

use super::{Document, functional};
use crate::error::{Error, Result, excerpt};
use crate::lines;
use crate::owl::{NESTING_LIMIT, Vocabulary, iri, too_deep};

/// Holds horned-owl's frames at the limits below. Only what is touched takes memory.
const STACK: usize = 256 << 20;
/// Annotations nest without brackets, so each one on an annotation counts as a level.
const ANNOTATION_LIMIT: usize = 5_000;
/// After this comment horned-owl expects functional syntax, and skips it if it finds none.
const GENERAL_AXIOMS: &str = "# General axioms";

pub(super) fn read(text: &str, document: &mut Document, vocabulary: &mut Vocabulary) -> Result<()> {
    let (frames, general) = prepare(text)?;
    let converted = std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK);
        let reader = thread.spawn_scoped(scope, || convert(&frames));
        let reader = reader.map_err(|e| Error::new(format!("cannot start the reader: {e}")))?;
        reader.join().unwrap_or_else(|_| Err(Error::new("horned-owl cannot read this file")))
    })?;
    (document.iri, document.version) = (converted.iri, converted.version);
    let axioms = format!("Ontology({}\n{general}\n)", converted.axioms);
    functional::read_embedded(&axioms, (1, 0..0), document, vocabulary)
}

#[derive(Default)]
struct Converted {
    iri: Option<String>,
    version: Option<String>,
    /// In functional syntax.
    axioms: String,
}

fn convert(frames: &str) -> Result<Converted> {
    // horned-owl lacks the prefixes that the syntax predefines. A file's own come later, and win.
    let prefixes = String::from_iter(
        iri::STANDARD_PREFIXES.map(|(name, space)| format!("Prefix: {name}: <{space}> ")),
    );
    let text = [&prefixes, frames].concat();
    let read = omn::reader::read(text.as_bytes(), ParserConfiguration::new(Build::new_rc()));
    let (ontology, _): (SetOntology<RcStr>, _) =
        read.map_err(|error| located(frames, prefixes.len(), &error))?;
    let mut converted = Converted::default();
    let mut components = Vec::from_iter(ontology.into_iter().map(|annotated| annotated.component));
    components.sort_unstable();
    for component in components {
        match component {
            Component::OntologyID(id) => {
                converted.iri = id.iri.map(|iri| iri.to_string());
                converted.version = id.viri.map(|iri| iri.to_string());
            }
            Component::DocIRI(_) => {}
            axiom => _ = writeln!(converted.axioms, "{}", axiom.as_functional()),
        }
    }
    Ok(converted)
}

/// The error of a parse in which `shift` bytes preceded the text.
fn located(text: &str, shift: usize, error: &HornedError) -> Error {
    let (cause, location) = match error {
        HornedError::ParserError(cause, location) => (cause.to_string(), location),
        HornedError::ValidityError(cause, location) => (cause.clone(), location),
        other => return Error::new(other.to_string()),
    };
    // A parser's message is an excerpt, and on its last line the rules of the grammar that it
    // tried.
    let cause = match cause.lines().last().unwrap_or_default().trim_start_matches([' ', '=']) {
        rules if rules.contains("RFC3987") => "this IRI is malformed",
        rules if rules.contains("EOI") => {
            "expected an operator, a `,`, or a keyword such as `SubClassOf:` or `Class:`"
        }
        rules if rules.starts_with("expected") => "expected a name, an expression or a value",
        "undefined prefix" => "the prefix is not declared",
        other => &excerpt(other, 200),
    };
    let offset = match location {
        Location::BytePosition(offset) => *offset,
        Location::ByteSpan(span) => span.start,
        Location::Unknown => return Error::new(cause),
    };
    let offset = text.floor_char_boundary((offset as usize).saturating_sub(shift));
    let found = match text[offset..].split_whitespace().next() {
        Some(word) => format!("at `{}`", excerpt(word, 40)),
        None => "where the file ends".into(),
    };
    Error::at(text, offset, format!("{cause}, {found}"))
}

/// Refuses deep nesting and mends what horned-owl would trip over, keeping each line in its place.
/// Gives the frames, and the axioms in functional syntax that horned-owl writes after them.
fn prepare(text: &str) -> Result<(String, &str)> {
    let mut frames = String::with_capacity(text.len());
    let mut nesting = Nesting::default();
    while let Some(first) = text[frames.len()..].chars().next() {
        let at = frames.len();
        let rest = &text[at..];
        if let Some(general) = rest.strip_prefix(GENERAL_AXIOMS)
            && general.trim_start().trim_start_matches(char::is_alphabetic).starts_with('(')
        {
            return Ok((frames, general));
        }
        let ends_word = |c: char| c.is_whitespace() || "(){},\"<#".contains(c);
        let length = match first {
            '#' => lines::end(text, at).0 - at,
            '"' => string_length(rest)
                .ok_or_else(|| Error::at(text, at, "the file ends inside this string"))?,
            '<' => rest[1..]
                .find(|c: char| c.is_whitespace() || "<>".contains(c))
                .map_or(rest.len(), |end| end + 1),
            _ => rest.find(ends_word).unwrap_or(rest.len()).max(first.len_utf8()),
        };
        let is_language = first == '@' && frames.ends_with('"');
        let token = match &rest[..length] {
            "that" => "and ",
            tag if is_language => &tag.replace('_', "-"),
            token => token,
        };
        let odd_language = is_language && oxilangtag::LanguageTag::parse(&token[1..]).is_err();
        if first == '#' || odd_language || first.is_whitespace() && !matches!(first, '\n' | '\r') {
            frames.extend(std::iter::repeat_n(' ', length));
        } else {
            frames.push_str(token);
            if !first.is_whitespace() && !nesting.admits(token.trim_end()) {
                return Err(Error::at(text, at, too_deep()));
            }
        }
    }
    Ok((frames, ""))
}

fn string_length(text: &str) -> Option<usize> {
    let mut escaped = true;
    let end = text.bytes().position(|byte| {
        let ends = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        ends
    });
    end.map(|end| end + 1)
}

/// An upper bound on how deep a parser is, token by token.
#[derive(Default)]
struct Nesting {
    depth: usize,
    /// The depth inside each open parenthesis.
    open: Vec<usize>,
    annotations: usize,
}

impl Nesting {
    fn admits(&mut self, token: &str) -> bool {
        let is = |words: &[&str]| words.iter().any(|word| token.eq_ignore_ascii_case(word));
        let floor = self.open.last().copied().unwrap_or(0);
        if token == "(" {
            self.open.push(self.depth);
        } else if token == ")" {
            self.depth = self.open.pop().unwrap_or(0);
        } else if is(&["some", "only", "not", "min", "max", "exactly"]) {
            self.depth += 1;
        } else if is(&["and", "or", ","]) {
            self.depth = floor;
        } else if token.to_ascii_lowercase().contains("annotations:") {
            self.annotations += token.matches(':').count();
        } else if token.ends_with(':') {
            (self.depth, self.annotations) = (floor, 0);
        }
        self.depth.max(self.open.len()) <= NESTING_LIMIT && self.annotations <= ANNOTATION_LIMIT
    }
}
