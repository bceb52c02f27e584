//! Explanations as Markdown and as plain text. Whatever comes from the file stays text.

use crate::{Explanation, Section};

/// Escapes all that could be markup, a link, an icon or a mention.
pub(crate) fn markdown_text(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let mut chars = text.chars().peekable();
    while let Some(c) = chars.next() {
        // Bare addresses become links by their `://` or `www.`, and a leading `1.` or `-` starts a list.
        let starts_block = escaped.bytes().all(|byte| byte.is_ascii_digit()) && "-+.)=".contains(c);
        let starts_link =
            (c == ':' && chars.peek() == Some(&'/')) || (c == '.' && escaped.ends_with("www"));
        if starts_block || starts_link || "\\`*_[]<>&|~#$@".contains(c) {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { '\u{fffd}' } else { c });
    }
    escaped
}

impl Explanation {
    pub fn markdown(&self) -> String {
        let section = |section: &Section| {
            format!(
                "\n**{}**\n\n{}",
                markdown_text(&section.title),
                section.lines("- ", markdown_text)
            )
        };
        format!(
            "{}\n{}",
            markdown_text(&self.summary),
            self.sections.iter().map(section).collect::<String>()
        )
    }

    pub fn plain(&self) -> String {
        let section = |section: &Section| {
            format!("\n{}\n{}", section.title, section.lines("  ", str::to_owned))
        };
        format!("{}\n{}", self.summary, self.sections.iter().map(section).collect::<String>())
    }
}

impl Section {
    fn lines(&self, bullet: &str, escape: fn(&str) -> String) -> String {
        let lines = self.steps.iter().map(|step| {
            let place = step
                .place
                .as_ref()
                .map_or(String::new(), |it| format!(" ({})", escape(&it.to_string())));
            format!("{}{bullet}{}{place}\n", "  ".repeat(step.depth), escape(&step.text))
        });
        lines.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_name_stays_text() {
        assert_eq!(
            markdown_text("'<img src=x>' ⊑ '[a](http://b)'"),
            r"'\<img src=x\>' ⊑ '\[a\](http\://b)'"
        );
        assert_eq!(markdown_text("1. *a_b*\u{1b}"), "1\\. \\*a\\_b\\*\u{fffd}");
        assert_eq!(markdown_text("A ⊑ ∃part-of.B"), "A ⊑ ∃part-of.B");
    }
}
