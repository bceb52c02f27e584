//! The difference for people: in a terminal, and in a pull request's comment.

use alc_ide::review::{Consequence, Review, Side, Statement};
use alc_ide::{Cited, Difference, IsA, markdown_text};

use crate::output::page::Page;
use crate::output::{BAD, DIM, GOOD, OPEN, safe};
use crate::session::Session;

/// Of each part, in Markdown.
pub(super) const MOST_ENTRIES: usize = 50;
/// Of each group of equivalent concepts, in Markdown.
pub(super) const MOST_NAMES: usize = 10;
const MOST_CAUSES: usize = 3;
const LONGEST_LINE: usize = 400;
/// A comment holds 65,536 characters; the rest is for the headings.
const MOST_BYTES: usize = 62_000;
const NO_DIFFERENCE: &str = "No is-a relation is gained or lost.";

pub(super) struct Summary {
    parts: Vec<Part>,
    changes_hierarchy: bool,
}

struct Part {
    title: &'static str,
    sign: char,
    entries: Vec<Entry>,
}

struct Entry {
    line: String,
    causes: Vec<String>,
}

impl From<String> for Entry {
    fn from(line: String) -> Self {
        Self { line, causes: Vec::new() }
    }
}

/// Words what one version has, and the other lacks.
struct Version<'a> {
    session: &'a Session,
    side: &'a Side,
    /// What was done to its statements.
    verb: &'static str,
    most_names: usize,
}

impl Version<'_> {
    fn names(&self, names: &[&str]) -> Vec<Entry> {
        names.iter().map(|name| self.session.concept(name).into()).collect()
    }

    fn statements(&self) -> Vec<Entry> {
        let line = |Statement { cited, relation }: &Statement| {
            let with_ids = |[sub, sup]: &[String; 2]| self.session.relation(&IsA::new(sub, sup));
            let text = relation.as_ref().map_or_else(|| safe(&cited.text), with_ids);
            format!("{text} {DIM}at {}{DIM:#}", safe(&cited.place.to_string())).into()
        };
        self.side.statements.iter().map(line).collect()
    }

    fn inferences(&self) -> Vec<Entry> {
        let line = |it: &[String]| self.session.relation(&IsA::new(&it[0], &it[1]));
        self.explained(&self.side.inferences, line)
    }

    fn groups(&self, groups: &[Consequence]) -> Vec<Entry> {
        self.explained(groups, |group| {
            let (listed, rest) = group.split_at(group.len().min(self.most_names));
            let mut names = Vec::from_iter(listed.iter().map(|name| self.session.concept(name)));
            names.extend((!rest.is_empty()).then(|| format!("{} more", rest.len())));
            names.join(" ≡ ")
        })
    }

    fn explained(&self, all: &[Consequence], line: impl Fn(&[String]) -> String) -> Vec<Entry> {
        let cause =
            |Cited { place, text }: &Cited| safe(&format!("{} at {place}: {text}", self.verb));
        let causes = |because: &[Cited]| {
            let (listed, rest) = because.split_at(because.len().min(MOST_CAUSES));
            let rest = (!rest.is_empty()).then(|| format!("and {} more", rest.len()));
            listed.iter().map(cause).chain(rest).collect()
        };
        let unknown = || vec!["cause not found within the limits; see `alc explain`".to_owned()];
        let entry = |it: &Consequence| Entry {
            line: line(&it.concepts),
            causes: it.because.as_deref().map_or_else(unknown, causes),
        };
        all.iter().map(entry).collect()
    }
}

impl Summary {
    /// `most_names` is for each group of equivalent concepts.
    pub(super) fn new(
        difference: &Difference,
        review: &Review,
        old: &Session,
        new: &Session,
        most_names: usize,
    ) -> Self {
        let renaming = |&(was, is): &(&str, &str)| {
            format!("{} → {}", old.concept(was), new.concept(is)).into()
        };
        let old = Version { session: old, side: &review.retracted, verb: "removed", most_names };
        let new = Version { session: new, side: &review.asserted, verb: "added", most_names };
        let parts = [
            ("Newly unsatisfiable", '!', new.groups(&new.side.unsatisfiable)),
            ("Newly equivalent", '!', new.groups(&new.side.equivalences)),
            ("Statements added", '+', new.statements()),
            ("Statements removed", '-', old.statements()),
            ("Is-a gained by inference", '+', new.inferences()),
            ("Is-a lost by inference", '-', old.inferences()),
            ("No longer unsatisfiable", '+', old.groups(&old.side.unsatisfiable)),
            ("No longer equivalent", '-', old.groups(&old.side.equivalences)),
            ("Concepts added", '+', new.names(&difference.added_concepts)),
            ("Concepts removed", '-', old.names(&difference.removed_concepts)),
            ("Concepts renamed", '~', difference.renamed.iter().map(renaming).collect()),
            ("Undecided in the time given", '?', new.names(&difference.undecided)),
        ];
        let parts = parts.into_iter().map(|(title, sign, entries)| Part { title, sign, entries });
        Self {
            parts: parts.filter(|part| !part.entries.is_empty()).collect(),
            changes_hierarchy: difference.changes_hierarchy() || !difference.undecided.is_empty(),
        }
    }

    pub(super) fn text(&self) -> Page {
        let mut page = Page::default();
        if !self.changes_hierarchy {
            page.line(0, NO_DIFFERENCE);
        }
        for Part { title, sign, entries } in &self.parts {
            let style = match sign {
                '+' => GOOD,
                '-' => BAD,
                _ => OPEN,
            };
            page.heading(0, format_args!("{title} ({})", entries.len()));
            for Entry { line, causes } in entries {
                page.line(2, format_args!("{style}{sign}{style:#} {line}"));
                causes.iter().for_each(|cause| page.line(6, format_args!("{DIM}{cause}{DIM:#}")));
            }
        }
        page
    }

    pub(super) fn markdown(&self) -> String {
        let mut text = "## Changes in the inferred hierarchy\n".to_owned();
        if !self.changes_hierarchy {
            text += &format!("\n{NO_DIFFERENCE}\n");
        }
        for (index, Part { title, entries, .. }) in self.parts.iter().enumerate() {
            // Each part has its share of the room, and what the earlier ones left.
            let end =
                text.len() + MOST_BYTES.saturating_sub(text.len()) / (self.parts.len() - index);
            text += &format!("\n### {title} ({})\n\n", entries.len());
            let items = entries.iter().take(MOST_ENTRIES).map(Entry::markdown);
            let fitting =
                items.map_while(|item| (text.len() + item.len() <= end).then(|| text += &item));
            let rest = entries.len() - fitting.count();
            if rest > 0 {
                text += &format!("- and {rest} more\n");
            }
        }
        text
    }
}

impl Entry {
    fn markdown(&self) -> String {
        let item = |indent: &str, line: &str| {
            let plain = anstream::adapter::strip_str(line).to_string();
            let cut = plain
                .char_indices()
                .nth(LONGEST_LINE)
                .map(|(end, _)| format!("{}…", &plain[..end]));
            format!("{indent}- {}\n", markdown_text(&cut.unwrap_or(plain)))
        };
        item("", &self.line) + &String::from_iter(self.causes.iter().map(|cause| item("  ", cause)))
    }
}
