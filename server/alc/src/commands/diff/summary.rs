//! The difference for people: in a terminal, and in a pull request's comment.

use alc_ide::review::{Consequence, Review, Side, Statement};
use alc_ide::{Cited, Difference, IsA};

use super::line::Line;
use crate::output::page::Page;
use crate::output::{BAD, DIM, GOOD, OPEN};
use crate::session::Session;

/// Of each part, in Markdown.
pub(super) const MOST_ENTRIES: usize = 50;
/// Of each group of equivalent concepts, in Markdown.
pub(super) const MOST_NAMES: usize = 10;
const MOST_CAUSES: usize = 3;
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
    line: Line,
    causes: Vec<Line>,
}

impl From<Line> for Entry {
    fn from(line: Line) -> Self {
        Self { line, causes: Vec::new() }
    }
}

/// Words what one version has, and the other lacks.
struct Version<'a> {
    session: &'a Session,
    side: &'a Side,
    words: Words,
    most_names: usize,
}

struct Words {
    /// Before the place of a statement.
    at: &'static str,
    /// Before the place of a cause.
    changed_at: &'static str,
    /// Of a statement that changes no is-a.
    follows_anyway: &'static str,
}

const ADDED: Words =
    Words { at: " at ", changed_at: "added at ", follows_anyway: "; it followed already" };
const REMOVED: Words =
    Words { at: " was at ", changed_at: "removed at ", follows_anyway: "; it still follows" };

impl Version<'_> {
    fn names(&self, names: &[&str]) -> Vec<Entry> {
        names.iter().map(|name| Line::default().styled(self.session.concept(name)).into()).collect()
    }

    fn statements(&self) -> Vec<Entry> {
        let line = |Statement { cited, with_ids, follows_anyway }: &Statement| {
            let remark = if *follows_anyway { self.words.follows_anyway } else { "" };
            let stated = Line::default().quote(with_ids);
            stated.words(self.words.at).place(&cited.place).words(remark).into()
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
        let cause = |Cited { place, text }: &Cited| {
            Line::default().words(self.words.changed_at).place(place).words(": ").quote(text)
        };
        let causes = |because: &[Cited]| {
            let (listed, rest) = because.split_at(because.len().min(MOST_CAUSES));
            let rest = (!rest.is_empty())
                .then(|| Line::default().words(format!("and {} more", rest.len())));
            listed.iter().map(cause).chain(rest).collect()
        };
        let unknown = || {
            vec![
                Line::default()
                    .words("the cause was not found within the limits; ask `alc explain`"),
            ]
        };
        let entry = |it: &Consequence| Entry {
            line: Line::default().styled(line(&it.concepts)),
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
            Line::default().styled(old.concept(was)).words(" → ").styled(new.concept(is)).into()
        };
        let old = Version { session: old, side: &review.retracted, words: REMOVED, most_names };
        let new = Version { session: new, side: &review.asserted, words: ADDED, most_names };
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
                page.line(2, format_args!("{style}{sign}{style:#} {}", line.terminal));
                for cause in causes {
                    page.line(6, format_args!("{DIM}{}{DIM:#}", cause.terminal));
                }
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
        let causes = self.causes.iter().map(|cause| format!("  - {}\n", cause.markdown));
        format!("- {}\n{}", self.line.markdown, String::from_iter(causes))
    }
}
