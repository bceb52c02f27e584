//! Spells trees in Turtle, with the prefixes and the layout of a file.

use std::fmt::Write;

use super::Turtle;
use super::habits::{Lines, column, margin};
use crate::edit::layout::LINE_ENDS;
use crate::edit::rdf::trees::{Description, Value};
use crate::export::functional::abbreviated;
use crate::lines;
use crate::owl::{Iri, Literal, iri};
use crate::read::rdf::Scope;

pub(super) struct Writer<'a> {
    turtle: &'a Turtle<'a>,
    lines: Lines<'a>,
    prefixes: Vec<(&'a str, &'a str)>,
    base: &'a str,
    line_end: &'a str,
    /// What is written, after what precedes it on its line.
    text: String,
    start: usize,
}

/// A string between double quotes, on one line.
fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            '\n' => quoted.push_str("\\n"),
            '\r' => quoted.push_str("\\r"),
            '\t' => quoted.push_str("\\t"),
            _ if c.is_ascii_control() => _ = write!(quoted, "\\u{:04X}", u32::from(c)),
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

impl<'a> Writer<'a> {
    /// For text that goes to `offset`.
    pub(super) fn new(
        turtle: &'a Turtle<'a>,
        scope: Scope,
        offset: usize,
        lines: Lines<'a>,
    ) -> Self {
        let (text, layout) = (turtle.source.text, turtle.source.layout);
        let before = &text[lines::start(text, offset)..offset];
        Self {
            turtle,
            lines,
            prefixes: layout.prefixes(scope),
            base: layout.base(scope),
            line_end: lines::ending(text, offset),
            text: before.into(),
            start: before.len(),
        }
    }

    pub(super) fn finish(mut self) -> String {
        self.text.split_off(self.start)
    }

    pub(super) fn push(&mut self, text: &str) {
        self.text.push_str(text);
    }

    pub(super) fn sign(&mut self, sign: char) {
        let habits = &self.turtle.habits;
        self.push(if sign == ',' { habits.comma_padding } else { habits.padding });
        self.text.push(sign);
    }

    /// A new line with this indentation, or else a space.
    pub(super) fn gap(&mut self, indentation: Option<&str>) {
        self.text.extend(indentation.map_or([" ", ""], |indentation| [self.line_end, indentation]));
    }

    /// The indentation of the parts that follow the one which is about to be written.
    fn indentation(&self) -> Option<String> {
        match self.lines {
            Lines::Separate | Lines::Joined => None,
            Lines::Aligned => self.text.rsplit(LINE_ENDS).next().map(column),
            Lines::Indented(step) => Some([margin(&self.text, self.text.len()), step].concat()),
        }
    }

    fn iri(&mut self, iri: Iri) {
        let (file, iri) = (self.turtle.source.text, self.turtle.vocabulary.text(iri));
        let document = self.base.split('#').next().unwrap_or_default();
        let fragment = iri.strip_prefix(document).filter(|rest| rest.starts_with('#'));
        let (short, full) = (abbreviated(iri, &self.prefixes), format!("<{iri}>"));
        let forms = [short.clone(), fragment.map(|it| format!("<{it}>")), Some(full.clone())];
        let used = forms.into_iter().flatten().find(|form| file.contains(form));
        self.text += &used.or(short).unwrap_or(full);
    }

    pub(super) fn clause(&mut self, predicate: Iri, object: &Value) {
        match predicate {
            iri::TYPE if self.turtle.habits.writes_a => self.push("a"),
            _ => self.iri(predicate),
        }
        self.push(" ");
        self.value(object);
    }

    fn clauses(&mut self, properties: &[(Iri, Value)], indentation: Option<&str>) {
        for (index, (predicate, object)) in properties.iter().enumerate() {
            if index > 0 {
                self.sign(';');
                self.gap(indentation);
            }
            self.clause(*predicate, object);
        }
    }

    pub(super) fn value(&mut self, value: &Value) {
        match value {
            Value::Iri(iri) => self.iri(*iri),
            Value::Label(label) => _ = write!(self.text, "_:{label}"),
            Value::Literal(Literal { text, language, datatype }) => {
                self.push(&quoted(text));
                if let Some(datatype) = datatype {
                    self.push("^^");
                    self.iri(*datatype);
                } else if !language.is_empty() {
                    _ = write!(self.text, "@{language}");
                }
            }
            Value::Blank(properties) => {
                self.enclosed("[", "]", properties.len(), |this, indentation| {
                    this.clauses(properties, indentation);
                })
            }
            Value::List(items) => self.enclosed("(", ")", items.len(), |this, indentation| {
                for (index, item) in items.iter().enumerate() {
                    if index > 0 {
                        this.gap(indentation);
                    }
                    this.value(item);
                }
            }),
        }
    }

    fn enclosed(
        &mut self,
        open: &str,
        close: &str,
        parts: usize,
        inside: impl FnOnce(&mut Self, Option<&str>),
    ) {
        let outer = self.indentation().filter(|_| parts > 1);
        self.push(open);
        let (first, inner, last) = match (self.lines, outer) {
            (Lines::Indented(step), Some(inner)) => {
                let outer = inner[..inner.len() - step.len()].to_owned();
                (Some(inner.clone()), Some(inner), Some(outer))
            }
            (_, outer) => (None, outer.as_ref().map(|outer| format!("{outer}  ")), outer),
        };
        self.gap(first.as_deref());
        inside(self, inner.as_deref());
        self.gap(last.as_deref());
        self.push(close);
    }

    /// `gap` stands between the statements, if it takes several.
    pub(super) fn statement(
        &mut self,
        Description { subject, properties }: &Description,
        gap: &str,
    ) {
        let Some(subject) = subject else {
            self.value(&Value::Blank(properties.clone()));
            return self.sign('.');
        };
        let size = if self.lines == Lines::Separate { 1 } else { properties.len().max(1) };
        for (index, properties) in properties.chunks(size).enumerate() {
            self.push(if index > 0 { gap } else { "" });
            self.value(subject);
            self.push(" ");
            self.clauses(properties, self.indentation().as_deref());
            self.sign('.');
        }
    }
}
