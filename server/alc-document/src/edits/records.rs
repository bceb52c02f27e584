//! The records that repairs leave in the file, so that they can be revoked.
//!
//! ```text
//! # @added P ⊑ N  # was ⊤
//! # @fixed 'kind' 'old statement' 'new statement' 'key'
//! ```
//!
//! A fix leaves one `@fixed` at each statement that it touches; if there are several, they share
//! a key. An empty text stands for no statement, and `\n` and `\r` for line ends.

use alc_syntax::{Annotation, Span, Tag, TextEdit, TokenKind, one_line, tokens};
use rustc_hash::FxHashMap;

use super::draft::Draft;
use crate::Document;

/// A repair that can be revoked or accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    /// The same for as long as the record's text is. For an `@added`, its relation in symbols.
    pub id: String,
    /// Its annotations: one, or one for each statement that a fix touched.
    pub spans: Vec<Span>,
    pub what: Recorded,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Recorded {
    /// An is-a, in plain names.
    Added { sub: String, sup: String },
    /// One of the other fixes, with its statements each on one line.
    Fixed { kind: String, removed: Vec<String>, added: Vec<String> },
}

/// What a statement was before it gained parents, where dropping them does not give that back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    Top(String),
    Unparenthesized,
    Nothing,
}

impl Origin {
    pub(super) fn write(&self) -> String {
        match self {
            Self::Top(written) => format!("was {written}"),
            Self::Unparenthesized => "with parentheses".into(),
            Self::Nothing => "with its statement".into(),
        }
    }

    pub(super) fn read(remark: &str) -> Option<Self> {
        let text = remark.trim_start_matches(['#', '/']).trim();
        let is_top = |was: &&str| tokens(was).map(|token| token.kind).eq([TokenKind::Top]);
        let top = text.strip_prefix("was ").filter(is_top).map(|was| Self::Top(was.into()));
        top.or([Self::Unparenthesized, Self::Nothing].into_iter().find(|it| it.write() == text))
    }
}

/// What one `@fixed` says.
#[derive(Clone, Debug, Default)]
pub(super) struct Fixed {
    pub(super) kind: String,
    pub(super) old: String,
    pub(super) new: String,
    pub(super) key: Option<String>,
}

impl Fixed {
    pub(super) fn read(annotation: Annotation) -> Self {
        let mut texts = annotation.written_texts().map(unescape);
        let mut next = || texts.next().unwrap_or_default();
        Self { kind: next(), old: next(), new: next(), key: texts.next() }
    }

    pub(super) fn write(&self) -> String {
        let texts = [&self.kind, &self.old, &self.new].into_iter().chain(&self.key);
        texts.fold(Tag::Fixed.spelling().to_owned(), |line, text| line + " " + &escape(text))
    }

    pub(super) fn digest<'a>(sites: impl IntoIterator<Item = &'a Self>) -> String {
        fix_key(sites.into_iter().map(|it| [&*it.old, &*it.new]))
    }
}

/// A short key that depends on nothing but the words of the texts, however they are saved (FNV-1a).
pub fn fix_key<'a>(sites: impl IntoIterator<Item = [&'a str; 2]>) -> String {
    let texts = sites.into_iter().flat_map(|[old, new]| [old, "\0", new]);
    let bytes = texts.flat_map(str::split_whitespace).flat_map(|it| it.bytes().chain([b' ']));
    let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", bytes.fold(0x811c_9dc5, step))
}

fn escape(text: &str) -> String {
    let mark = if text.contains('\'') { '"' } else { '\'' };
    let text = text.replace('\\', "\\\\").replace(mark, &format!("\\{mark}"));
    format!("{mark}{}{mark}", text.replace('\n', "\\n").replace('\r', "\\r"))
}

/// Unlike a name, a text keeps its line ends and is not normalized.
fn unescape(written: &str) -> String {
    let Some(mark) = written.chars().next().filter(|c| matches!(c, '\'' | '"')) else {
        return written.into();
    };
    let mut chars = written.chars().skip(1);
    let next = || match chars.next().filter(|&c| c != mark)? {
        '\\' => chars.next().map(|escaped| match escaped {
            'n' => '\n',
            'r' => '\r',
            other => other,
        }),
        plain => Some(plain),
    };
    std::iter::from_fn(next).collect()
}

impl Document {
    /// All records, in the order of the text.
    pub fn records(&self) -> Vec<Record> {
        let added = self.marks().iter().filter(|mark| mark.tag == Tag::Added).map(|mark| Record {
            id: format!("{} ⊑ {}", alc_syntax::spell(&mark.sub), alc_syntax::spell(&mark.sup)),
            spans: vec![mark.span.clone()],
            what: Recorded::Added { sub: mark.sub.clone(), sup: mark.sup.clone() },
        });
        let mut records: Vec<Record> = added.collect();
        let mut by_id: FxHashMap<String, usize> = FxHashMap::default();
        for annotation in self.written_notes(Tag::Fixed) {
            let site = Fixed::read(annotation);
            let key = site.key.clone().unwrap_or_else(|| Fixed::digest([&site]));
            let id = format!("{}-{key}", site.kind);
            let index = *by_id.entry(id.clone()).or_insert_with(|| {
                let what = Recorded::Fixed { kind: site.kind, removed: vec![], added: vec![] };
                records.push(Record { id, spans: Vec::new(), what });
                records.len() - 1
            });
            records[index].spans.push(annotation.span());
            if let Recorded::Fixed { removed, added, .. } = &mut records[index].what {
                let shown = |code: &str| (!code.is_empty()).then(|| one_line(code, None));
                removed.extend(shown(&site.old));
                added.extend(shown(&site.new));
            }
        }
        records.sort_by_key(|record| record.spans[0].start);
        records
    }

    /// Drops `records`, and keeps what they record.
    pub fn accept(&self, records: &[Record]) -> Vec<TextEdit> {
        let mut draft = Draft::new(self);
        for span in records.iter().flat_map(|record| &record.spans) {
            draft.remove_record(span.clone());
        }
        draft.finish()
    }
}

impl Draft<'_> {
    pub(super) fn remove_record(&mut self, span: Span) {
        self.remove_annotation(span, |remark| Origin::read(remark).is_some());
    }
}
