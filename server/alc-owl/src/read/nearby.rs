//! The syntax errors around an edit, from an excerpt alone. They are a first look: reading the
//! whole file has the last word.

use alc_syntax::Span;

use super::Document;
use super::manchester::keywords::HEADINGS;
use super::recovery::{
    Flaw, Recovered, UNFINISHED, closer, indentation, line_at, lines_after, lines_before,
};
use crate::owl::{FileId, Kind, Vocabulary};
use crate::{Format, xml};

/// What makes a file of some statements.
struct Frame {
    format: Format,
    before: String,
    after: String,
    /// Of the statements in XML.
    indentation: usize,
}

impl Frame {
    fn of(head: &str) -> Option<Self> {
        let format = Format::detect(head.as_bytes())?;
        let directives = |words: &[&str]| {
            let is_wanted = |line: &&str| words.iter().any(|it| line.trim_start().starts_with(it));
            String::from_iter(head.split_inclusive('\n').filter(is_wanted))
        };
        let mut depth = 0;
        let before = match format {
            Format::Obo => "format-version: 1.4\n".into(),
            Format::Functional => format!("{}Ontology(\n", &head[..head.find("Ontology(")?]),
            Format::Manchester => directives(&["Prefix:"]) + "\nOntology:\n",
            Format::Turtle => directives(&["@prefix", "@base", "PREFIX", "BASE"]) + "\n",
            Format::OwlXml | Format::RdfXml => {
                let attributes = xml::root_tag(head)?.1;
                let end = attributes.as_ptr().addr().checked_sub(head.as_ptr().addr())?;
                let root = head.get(..end + attributes.len() + 1)?;
                let mut lines = lines_after(head, line_at(head, root.len()));
                depth = indentation(head, &lines.find(|it| opens_element(&head[it.clone()]))?);
                let prefixes = directives(&["<Prefix "]);
                format!("{root}\n{}\n", &prefixes[..prefixes.rfind('\n').unwrap_or(0)])
            }
        };
        let after = closer(head, format).map_or(String::new(), |closer| format!("\n{closer}"));
        Some(Self { format, before, after, indentation: depth })
    }

    /// Whether a statement seems to start with `line` of `text`.
    fn opens(&self, text: &str, line: &Span) -> bool {
        let content = &text[line.clone()];
        match self.format {
            Format::Obo => content.starts_with('['),
            Format::Functional => {
                content.split_once('(').and_then(|it| Kind::named(it.0)).is_some()
            }
            Format::Manchester => content
                .split_once(':')
                .is_some_and(|(word, _)| HEADINGS.iter().any(|(heading, _)| *heading == word)),
            Format::Turtle => {
                let mut above = lines_before(text, line.clone()).skip(1).map(|it| text[it].trim());
                content.starts_with(|c: char| c.is_alphanumeric() || "<:[_".contains(c))
                    && above
                        .find(|it| !it.is_empty() && !it.starts_with('#'))
                        .is_some_and(|it| it.ends_with('.'))
            }
            Format::OwlXml | Format::RdfXml => {
                indentation(text, line) == self.indentation && opens_element(content)
            }
        }
    }
}

fn opens_element(line: &str) -> bool {
    line.trim_start().strip_prefix('<').is_some_and(|it| it.starts_with(char::is_alphabetic))
}

/// The syntax errors of the statements around `edited` in `window`, a part of the file that starts
/// with `head`; and the span that was looked at. `None` where only reading the whole file can tell.
pub fn flaws_near(head: &str, window: &str, edited: &Span) -> Option<(Span, Vec<Flaw>)> {
    let frame = Frame::of(head)?;
    let Frame { format, before, after, .. } = &frame;
    let starts = |line: &Span| line.start > 0 && frame.opens(window, line);
    let mut above = lines_before(window, line_at(window, edited.start)).filter(starts);
    let own = above.next()?.start;
    // A line inside a string or a comment can look like a statement, but hardly like two.
    let start = if *format == Format::Obo { own } else { above.next()?.start };
    let end = lines_after(window, line_at(window, edited.end)).find(starts)?.start;
    let mut recovered = Recovered::new(&[before, &window[start..end], after].concat());
    let read = |text: &str| {
        Document::read("".as_ref(), text, FileId::OWN, &mut Vocabulary::default()).err()
    };
    while let Some(error) = read(&recovered.text) {
        recovered.omit_statement(&error, Some(*format)).then_some(())?;
    }
    let moved = |Flaw { span, cause }| {
        let at = |offset: usize| Some((offset.checked_sub(before.len())? + start).min(end));
        // A line that a cause names is the excerpt's.
        let cause = if cause.starts_with(UNFINISHED) { UNFINISHED.into() } else { cause };
        // Some formats may declare a prefix anywhere.
        let is_sure = !cause.contains("prefix") || *format == Format::Functional;
        let span = at(span.start)?..at(span.end)?;
        (is_sure && span.start >= own).then_some(Flaw { span, cause })
    };
    Some((start..end, recovered.flaws.into_iter().map(moved).collect::<Option<_>>()?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ImportsClosure;

    #[test]
    fn a_key_is_an_error_at_once_if_it_is_one_in_the_whole_file() {
        for format in ["obo", "ofn", "omn", "ttl", "owx", "owl"] {
            let path =
                format!("{}/../../tests/owl/formats/garden.{format}", env!("CARGO_MANIFEST_DIR"));
            let text = std::fs::read_to_string(path).unwrap();
            let (mut rng, mut found) = (fastrand::Rng::with_seed(0), [0, 0]);
            for _ in 0..100 {
                let at = text.floor_char_boundary(rng.usize(..text.len()));
                let key = ["x", " ", "(", "<", ":", ";"][rng.usize(..6)];
                let new = [&text[..at], key, &text[at..]].concat();
                let Some((_, flaws)) = flaws_near(&new, &new, &(at..at + 1)) else { continue };
                let files = vec![("own", &new)];
                let whole =
                    ImportsClosure::read_as_typed("own".as_ref(), &files, &Default::default());
                let is_sound = whole.is_ok_and(|it| it.files[0].flaws().is_empty());
                assert_eq!(
                    flaws.is_empty(),
                    is_sound,
                    "{format}: {flaws:?}\n{}",
                    &new[line_at(&new, at)]
                );
                found[usize::from(is_sound)] += 1;
            }
            assert!(found.iter().all(|&count| count > 0), "{format}: {found:?}");
        }
    }
}
