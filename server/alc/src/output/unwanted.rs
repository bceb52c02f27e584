//! The answers about what follows and must not, as `alc repair` words them.

use alc_ide::{Source, Status, UnwantedReport};

use super::repairs::Repairs;
use super::{BAD, DIM, OPEN, safe};

impl Repairs<'_> {
    /// `most` fixes are listed for each.
    pub(crate) fn unwanted(&mut self, reports: &[UnwantedReport], most: usize) {
        // The summary of a fault's first root speaks for the further ones.
        for report in reports.iter().filter(|report| report.source != Source::FurtherRoot) {
            self.headline(report);
            self.page.line(2, safe(&report.summary));
            report.justifications.first().into_iter().for_each(|shortest| self.cited(4, shortest));
            if !report.ranked.is_empty() {
                self.page.heading(2, "Fixes");
            }
            report.ranked.iter().take(most).enumerate().for_each(|(at, it)| self.entry(at, it));
            if let unlisted @ 1.. = report.ranked.len().saturating_sub(most) {
                self.page.line(6, format_args!("and {unlisted} more; raise --suggestions"));
            }
            if let Some(link) = &report.question {
                let link = self.session.relation(link);
                self.page.gap();
                self.page.line(
                    2,
                    format_args!("Is {link} true? Mark it @correct or @wrong to narrow the list."),
                );
            }
        }
    }

    fn headline(&mut self, report: &UnwantedReport) {
        let relation = || self.session.relation(&report.relation);
        let (style, word, subject) = match report.source {
            _ if report.status == Status::Unknown => (OPEN, "unknown", relation()),
            Source::Marked | Source::Asked => (BAD, "wrong", relation()),
            Source::Root | Source::FurtherRoot => {
                (BAD, "unsatisfiable", self.session.concept(&report.relation.sub))
            }
            Source::Inconsistency => (BAD, "inconsistent", self.session.view.names.emptiness(None)),
        };
        let place = (report.source == Source::Marked)
            .then(|| format!("  {DIM}{}{DIM:#}", safe(&report.place.to_string())));
        self.page.gap();
        self.page.line(
            0,
            format_args!("{style}{word}{style:#}: {subject}{}", place.unwrap_or_default()),
        );
    }
}
