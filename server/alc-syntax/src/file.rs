//! A parsed file: items in sections, so that snapshots share all that an edit did not touch.

use std::{
    borrow::Cow,
    sync::{Arc, OnceLock},
};

use rayon::prelude::*;
use ropey::Rope;

use crate::{
    DecodeError, Item, MAX_FILE_BYTES, NameRef, Span, SyntaxError, final_line_end, lexer, lines,
    tree::ItemData,
};

/// The most items in a section. An edit copies one section and the list of all sections.
pub(crate) const SECTION_ITEMS: usize = if cfg!(test) { 4 } else { 128 };

/// Text is parsed in parallel, in pieces of at least this size.
const PIECE_BYTES: usize = if cfg!(test) { 100 } else { 1 << 16 };

const MOST_PIECES: usize = 32;

/// An immutable snapshot of a file and its statements.
#[derive(Clone, Debug, Default)]
pub struct SourceFile {
    pub(crate) sections: Arc<[Section]>,
    /// Made on demand: a file that is only read never needs it.
    pub(crate) rope: Arc<OnceLock<Rope>>,
}

/// Some neighbouring items. Work done on a section can be kept for as long as its id turns up.
#[derive(Clone, Debug)]
pub struct Section {
    pub(crate) data: Arc<SectionData>,
    offset: usize,
    line: usize,
}

/// Tells apart the contents of all sections that are alive at one time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SectionId(usize);

#[derive(Debug)]
pub(crate) struct SectionData {
    /// Each with its offset and line inside the section.
    items: Box<[(u32, u32, Arc<ItemData>)]>,
    bytes: usize,
    line_ends: usize,
    has_errors: bool,
}

/// A line and a column in characters, both counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// Divides `items` evenly into as few sections as will hold them.
pub(crate) fn into_sections(items: Vec<Arc<ItemData>>) -> Vec<Arc<SectionData>> {
    let count = items.len().div_ceil(SECTION_ITEMS);
    let mut items = items.into_iter();
    let section = |sections_left: usize| {
        let (mut bytes, mut line_ends, mut has_errors) = (0, 0, false);
        let size = items.len() / sections_left;
        let items = items.by_ref().take(size).map(|item| {
            let place = (bytes as u32, line_ends as u32);
            bytes += item.text.len();
            line_ends += item.line_ends as usize;
            has_errors |= !item.errors.is_empty();
            (place.0, place.1, item)
        });
        Arc::new(SectionData { items: items.collect(), bytes, line_ends, has_errors })
    };
    (1..=count).rev().map(section).collect()
}

impl Section {
    pub fn id(&self) -> SectionId {
        SectionId(Arc::as_ptr(&self.data).addr())
    }

    pub fn span(&self) -> Span {
        self.offset..self.offset + self.data.bytes
    }

    pub fn item(&self, index: usize) -> Item<'_> {
        let (offset, line, data) = &self.data.items[index];
        Item { data, offset: self.offset + *offset as usize, line: self.line + *line as usize }
    }

    pub fn items(&self) -> impl DoubleEndedIterator<Item = Item<'_>> + ExactSizeIterator {
        (0..self.data.items.len()).map(|index| self.item(index))
    }
}

impl SourceFile {
    /// Parses `text`. Past the limit on size it has no statements, and one error that says so.
    pub fn parse(text: &str) -> Self {
        if text.len() > MAX_FILE_BYTES {
            return Self::of_sections(into_sections(vec![too_large(text)]), OnceLock::new());
        }
        let mut pieces = Vec::new();
        let mut rest = text;
        while !rest.is_empty() {
            let (piece, after) =
                rest.split_at(lines::next_run(rest, PIECE_BYTES.max(text.len() / MOST_PIECES)));
            pieces.push(piece);
            rest = after;
        }
        let parse = |piece| into_sections(lines::parse(piece));
        let sections = match pieces[..] {
            [] | [_] => parse(text),
            _ => pieces.into_par_iter().flat_map_iter(parse).collect(),
        };
        Self::of_sections(sections, OnceLock::new())
    }

    pub(crate) fn of_sections(
        sections: impl IntoIterator<Item = Arc<SectionData>>,
        rope: OnceLock<Rope>,
    ) -> Self {
        let (mut offset, mut line) = (0, 0);
        let sections = sections.into_iter().map(|data| {
            let section = Section { data, offset, line };
            offset += section.data.bytes;
            line += section.data.line_ends;
            section
        });
        Self { sections: sections.collect(), rope: Arc::new(rope) }
    }

    pub fn len(&self) -> usize {
        self.sections.last().map_or(0, |last| last.span().end)
    }

    pub fn is_empty(&self) -> bool {
        self.sections.is_empty()
    }

    pub fn rope(&self) -> &Rope {
        self.rope.get_or_init(|| {
            let mut builder = ropey::RopeBuilder::new();
            self.sections.iter().for_each(|section| builder.append(&self.slice(section.span())));
            builder.finish()
        })
    }

    /// A copy of the whole text.
    pub fn text(&self) -> String {
        self.slice(0..self.len()).into_owned()
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        let items = self.items_from(span.start).take_while(|item| item.offset < span.end);
        let mut parts = items.map(|item| {
            let own = item.span();
            item.slice(span.start.clamp(own.start, own.end)..span.end.min(own.end))
        });
        let first = parts.next().unwrap_or_default();
        let Some(second) = parts.next() else { return first.into() };
        let mut text = String::with_capacity(span.len());
        text.extend([first, second].into_iter().chain(parts));
        text.into()
    }

    pub fn sections(&self) -> &[Section] {
        &self.sections
    }

    pub fn items(&self) -> impl DoubleEndedIterator<Item = Item<'_>> {
        self.sections.iter().flat_map(Section::items)
    }

    /// The indexes of the section and the item at `offset`; past the end, those of the last item.
    pub(crate) fn locate(&self, offset: usize) -> Option<(usize, usize)> {
        let index = self.sections.partition_point(|s| s.offset <= offset).checked_sub(1)?;
        let section = &self.sections[index];
        let starts_before = |item: &(u32, _, _)| section.offset + item.0 as usize <= offset;
        Some((index, section.data.items.partition_point(starts_before) - 1))
    }

    /// The item that holds `offset`; at the end of the file, the last.
    pub fn item_at(&self, offset: usize) -> Option<Item<'_>> {
        self.locate(offset).map(|(section, item)| self.sections[section].item(item))
    }

    /// The item at `offset` and all after it.
    pub fn items_from(&self, offset: usize) -> impl Iterator<Item = Item<'_>> {
        let (section, item) = self.locate(offset).unwrap_or_default();
        self.sections[section..].iter().flat_map(Section::items).skip(item)
    }

    /// The item at `offset` and all before it, going backwards.
    pub fn items_back_from(&self, offset: usize) -> impl Iterator<Item = Item<'_>> {
        let sections = &self.sections[..self.locate(offset).map_or(0, |(section, _)| section + 1)];
        sections.iter().flat_map(Section::items).rev().skip_while(move |item| item.offset > offset)
    }

    /// The name that a cursor at `offset` is in or touches.
    pub fn name_at(&self, offset: usize) -> Option<NameRef<'_>> {
        let touches = |name: &NameRef| (name.span().start..=name.span().end).contains(&offset);
        self.item_at(offset)?.names().find(touches)
    }

    /// All syntax errors, in the order of the text.
    pub fn errors(&self) -> impl Iterator<Item = SyntaxError> {
        let broken = self.sections.iter().filter(|section| section.data.has_errors);
        broken.flat_map(Section::items).flat_map(Item::errors)
    }

    /// The line at `offset`, counted from 0, and its span without the line end.
    pub fn line_at(&self, offset: usize) -> (usize, Span) {
        let Some(item) = self.item_at(offset) else { return (0, 0..0) };
        let mut line = item.line;
        for (content, next) in lexer::lines(item.text()) {
            if offset < item.offset + next || content.end == next {
                return (line, item.offset + content.start..item.offset + content.end);
            }
            line += 1;
        }
        (line, self.len()..self.len())
    }

    /// The end of the file's first line that is not blank, or else LF.
    pub fn line_end(&self) -> &'static str {
        let mut texts = self.items().map(|item| item.text().trim_start_matches(lexer::is_space));
        let first = texts.find(|text| !text.is_empty()).unwrap_or("");
        let first_line = &first[..lexer::lines(first).next().map_or(0, |(_, next)| next)];
        Some(final_line_end(first_line)).filter(|end| !end.is_empty()).unwrap_or("\n")
    }

    pub fn position(&self, offset: usize) -> Position {
        let (line, span) = self.line_at(offset);
        Position { line, column: self.slice(span.start..offset.min(span.end)).chars().count() }
    }
}

fn too_large(text: &str) -> Arc<ItemData> {
    Arc::new(ItemData {
        text: text.into(),
        nodes: Default::default(),
        errors: [SyntaxError::new(0..0, DecodeError::TooLarge.to_string())].into(),
        line_ends: lexer::lines(text).filter(|(line, next)| line.end < *next).count() as u32,
        joined: false,
    })
}
