//! Text for people, built line by line.

use std::fmt::Display;

use super::BOLD;

#[derive(Default)]
pub(crate) struct Page(String);

impl Page {
    pub(crate) fn line(&mut self, indent: usize, text: impl Display) {
        self.0 += &format!("{:indent$}{text}\n", "");
    }

    /// An empty line, unless the page is empty or ends in one.
    pub(crate) fn gap(&mut self) {
        if !self.0.is_empty() && !self.0.ends_with("\n\n") {
            self.0.push('\n');
        }
    }

    pub(crate) fn heading(&mut self, indent: usize, text: impl Display) {
        self.gap();
        self.line(indent, format_args!("{BOLD}{text}{BOLD:#}"));
    }

    pub(crate) fn print(self) -> anyhow::Result<()> {
        super::styled(&self.0)
    }
}
