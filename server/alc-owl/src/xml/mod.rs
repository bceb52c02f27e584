//! Walks an XML document, with the place and cause of each fault.

mod entities;

use std::borrow::Cow;
use std::fmt::Display;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

pub(crate) use self::entities::{entities, expand};
use crate::error::{Error, Result, excerpt};

/// An expression takes up to four elements a level, and a list that is spelled out two an item.
const DEPTH_LIMIT: usize = 10_000;

/// The root element's name without its prefix, and the text of its attributes.
pub(crate) fn root(text: &str) -> Option<(&str, &str)> {
    let (name, attributes) = root_tag(text)?;
    Some((name.rsplit(':').next()?, attributes))
}

/// As [`root`], with the prefix.
pub(crate) fn root_tag(text: &str) -> Option<(&str, &str)> {
    let tag =
        text[entities::Prolog::read(text).ok()?.end..].strip_prefix('<')?.split('>').next()?;
    Some(tag.split_once(char::is_whitespace).unwrap_or((tag, "")))
}

/// Whether XML has no way to write the character.
pub(crate) fn is_forbidden(c: char) -> bool {
    c < ' ' && !matches!(c, '\t' | '\n' | '\r') || matches!(c, '\u{fffe}' | '\u{ffff}')
}

pub(crate) enum Step<'a> {
    Open(BytesStart<'a>),
    Text(Cow<'a, str>),
    Close,
}

pub(crate) struct Walker<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Where each open element starts.
    open: Vec<usize>,
    /// Where the last step starts.
    pub(crate) offset: usize,
    rooted: bool,
}

impl<'a> Walker<'a> {
    /// Takes the text that [`expand`] returns.
    pub(crate) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        Self { text, reader, open: Vec::new(), offset: 0, rooted: false }
    }

    /// Where the last step ends. The end of an empty-element tag has no text of its own.
    pub(crate) fn end(&self) -> usize {
        self.reader.buffer_position() as usize
    }

    pub(crate) fn error(&self, cause: impl Display) -> Error {
        let error = Error::at(self.text, self.offset, excerpt(&cause.to_string(), 200));
        error.in_statement(self.text, self.open.get(1).copied().unwrap_or(self.offset))
    }

    pub(crate) fn step(&mut self) -> Result<Option<Step<'a>>> {
        loop {
            self.offset = self.reader.buffer_position() as usize;
            match self.reader.read_event().map_err(|e| self.error(e))? {
                Event::Start(_) if self.open.len() == DEPTH_LIMIT => {
                    return Err(self.error(format!(
                        "elements are nested deeper than the limit of {DEPTH_LIMIT}"
                    )));
                }
                Event::Start(_) if self.open.is_empty() && self.rooted => {
                    return Err(self.error("a second root element starts here"));
                }
                Event::Start(element) => {
                    self.rooted = true;
                    self.open.push(self.offset);
                    return Ok(Some(Step::Open(element)));
                }
                Event::End(_) => {
                    self.open.pop();
                    return Ok(Some(Step::Close));
                }
                Event::Text(text) => {
                    return Ok(Some(Step::Text(text.unescape().map_err(|e| self.error(e))?)));
                }
                Event::CData(text) => {
                    return Ok(Some(Step::Text(text.decode().map_err(|e| self.error(e))?)));
                }
                Event::Eof => return self.finish().map(|()| None),
                _ => {}
            }
        }
    }

    fn finish(&self) -> Result<()> {
        match self.open.last() {
            Some(&start) => {
                let name = self.text[start + 1..].split([' ', '\t', '\r', '\n', '>']).next();
                Err(self.error(format!("the file ends before `</{}>`", name.unwrap_or_default())))
            }
            None if self.rooted => Ok(()),
            None => Err(self.error("the file ends before its first element")),
        }
    }

    /// The attribute of that name, whatever its prefix.
    pub(crate) fn attribute<'e>(
        &self,
        element: &'e BytesStart<'_>,
        name: &str,
    ) -> Result<Option<Cow<'e, str>>> {
        for attribute in element.attributes().with_checks(false) {
            let attribute = attribute.map_err(|e| self.error(e))?;
            let key = attribute.key;
            if key.local_name().as_ref() == name.as_bytes() && key.as_namespace_binding().is_none()
            {
                return attribute.unescape_value().map(Some).map_err(|e| self.error(e));
            }
        }
        Ok(None)
    }
}

/// An element's name without its prefix.
pub(crate) fn name<'e>(element: &'e BytesStart<'_>) -> &'e str {
    str::from_utf8(element.local_name().into_inner()).unwrap_or_default()
}
