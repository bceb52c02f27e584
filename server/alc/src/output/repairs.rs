//! The answers about missing relations, as `alc repair` words them.

use alc_ide::{
    ActionReport, Cited, Definition, FixReport, MissingReport, Overview, Preview, RejectedReport,
    Status, consequences, count, status_word,
};

use super::page::Page;
use super::{BAD, BOLD, DIM, GOOD, OPEN, safe};
use crate::session::Session;

/// How many names of a Source or Target set, and how many statements, are spelled out.
const MOST_LISTED: usize = 12;

pub(crate) struct Repairs<'a> {
    pub(crate) session: &'a Session,
    pub(crate) page: Page,
}

impl Repairs<'_> {
    pub(crate) fn overview(&mut self, overview: &Overview) {
        for report in &overview.missing {
            self.status(report);
            self.repairs(report);
        }
        if let Some(joint) = &overview.joint {
            self.page.gap();
            let more =
                if overview.joint_complete == Some(true) { "" } else { " (there may be more)" };
            self.page.heading(
                0,
                format_args!("All at once: {}{more}", count(joint.len(), "joint action")),
            );
            overview.joint_note.iter().for_each(|note| self.page.line(2, note));
            joint.iter().enumerate().for_each(|(index, action)| self.action(Some(index), action));
        }
    }

    pub(crate) fn status(&mut self, report: &MissingReport) {
        let (style, word) = match report.status {
            Status::Entailed if report.repaired => (GOOD, "repaired"),
            Status::Entailed => (GOOD, "entailed"),
            Status::Missing | Status::Unknown | Status::UnknownName => {
                (OPEN, status_word(report.status))
            }
            Status::Conflict | Status::Unsatisfiable => (BAD, status_word(report.status)),
        };
        let place = (!report.is_asked).then(|| format!("  {DIM}{}{DIM:#}", report.place));
        let place = place.unwrap_or_default();
        self.page.gap();
        self.page.line(
            0,
            format_args!(
                "{style}{word}{style:#}: {}{place}",
                self.session.relation(&report.relation)
            ),
        );
        if report.status != Status::Entailed {
            self.page.line(2, safe(&report.summary));
        }
        self.cited(4, &report.because);
        if !report.unread.is_empty() {
            self.page.heading(2, "Not read, and may bear on this");
            self.cited(4, &report.unread);
        }
    }

    fn repairs(&mut self, report: &MissingReport) {
        let all = || report.suggestions.iter().chain(&report.actions);
        let adds = |entry: &FixReport, action: &ActionReport| {
            action.relations.iter().map(|it| &it.relation).eq(&entry.relations)
        };
        if !report.ranked.is_empty() {
            self.page.heading(2, "Suggestions");
        }
        for (index, entry) in report.ranked.iter().enumerate() {
            self.entry(index, entry);
            all().find(|action| adds(entry, action)).into_iter().for_each(|it| self.variants(it));
        }
        let is_suggested = |action: &ActionReport| report.ranked.iter().any(|it| adds(it, action));
        let others: Vec<_> = report.actions.iter().filter(|action| !is_suggested(action)).collect();
        if !others.is_empty() {
            self.page
                .heading(2, if report.ranked.is_empty() { "Actions" } else { "Other actions" });
            others.iter().for_each(|action| self.action(None, action));
        }
        if !report.review.is_empty() {
            self.page.heading(2, "Left to review");
            report.review.iter().for_each(|action| self.action(None, action));
        }
        if let Some(rejected) = report.rejected.as_ref().filter(|rejected| !rejected.is_empty()) {
            self.page.heading(2, "Rejected");
            rejected.iter().for_each(|action| self.rejected(action));
        }
    }

    /// With its rank, or a bullet.
    fn action(&mut self, index: Option<usize>, action: &ActionReport) {
        let relations = action.relations.iter().map(|report| {
            let mark = match (report.entailed, report.correct) {
                (true, _) => " (follows)",
                (_, true) => " (correct)",
                _ => "",
            };
            self.session.relation(&report.relation) + mark
        });
        let bullet = index.map_or("-".to_owned(), |index| format!("{}.", index + 1));
        self.page.line(2, format_args!("{bullet:>3} {}", relations.collect::<Vec<_>>().join(", ")));
        if let Some(why) = &action.why {
            self.aside(why);
        }
        self.preview(action.preview.as_ref());
        self.variants(action);
    }

    fn variants(&mut self, action: &ActionReport) {
        for report in &action.relations {
            if let (Some(source), Some(target)) = (&report.source, &report.target) {
                self.page.line(
                    8,
                    format_args!(
                        "Source of {}: {}",
                        safe(&self.session.view.names.spell(&report.relation.sub)),
                        self.names(source)
                    ),
                );
                self.page.line(
                    8,
                    format_args!(
                        "Target of {}: {}",
                        safe(&self.session.view.names.spell(&report.relation.sup)),
                        self.names(target)
                    ),
                );
            }
        }
    }

    /// Is-a relations are applied by naming them, so only the other entries show their ids.
    pub(crate) fn entry(&mut self, index: usize, entry: &FixReport) {
        let title = if entry.relations.is_empty() {
            format!("{}  {BOLD}--fix {}{BOLD:#}", safe(&entry.title), safe(&entry.id))
        } else {
            self.session.relations(&entry.relations)
        };
        self.page.line(2, format_args!("{:>2}. {title}", index + 1));
        self.aside(&entry.why);
        self.preview(entry.preview.as_ref());
        for Definition { concept, text } in &entry.definitions {
            self.aside(&format!("{}: {text}", self.session.view.names.spell(concept)));
        }
    }

    fn rejected(&mut self, action: &RejectedReport) {
        self.page.line(4, format_args!("- {}", self.session.relations(&action.relations)));
        self.aside(&format!("{}: {}", action.reason, action.why));
        self.cited(8, &action.because);
    }

    fn preview(&mut self, preview: Option<&Preview>) {
        preview
            .iter()
            .flat_map(|preview| consequences(&self.session.view, preview))
            .for_each(|line| self.aside(&line));
    }

    fn aside(&mut self, text: &str) {
        self.page.line(8, format_args!("{DIM}{}{DIM:#}", safe(text)));
    }

    pub(super) fn cited(&mut self, indent: usize, statements: &[Cited]) {
        let shown = &statements[..statements.len().min(MOST_LISTED)];
        let places: Vec<_> = shown.iter().map(|cited| safe(&cited.place.to_string())).collect();
        let width = places.iter().map(|place| place.chars().count()).max().unwrap_or(0);
        for (cited, place) in shown.iter().zip(places) {
            self.page
                .line(indent, format_args!("{DIM}{place:width$}{DIM:#}  {}", safe(&cited.text)));
        }
        if shown.len() < statements.len() {
            self.page.line(indent, format_args!("and {} more", statements.len() - shown.len()));
        }
    }

    fn names(&self, names: &[String]) -> String {
        let mut shown: Vec<_> =
            names.iter().take(MOST_LISTED).map(|name| self.session.concept(name)).collect();
        if names.len() > MOST_LISTED {
            shown.push(format!("and {} more", names.len() - MOST_LISTED));
        }
        shown.join(", ")
    }
}
