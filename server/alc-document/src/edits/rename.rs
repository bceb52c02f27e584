//! Finding and renaming a concept or role wherever the file names it.

use alc_syntax::{
    Item, NameRef, REMAINDER, Sort, SourceFile, Span, Tag, TextEdit, apply_edits, continues_name,
    is_contextual, quote_with, spell, spell_individual, spell_with,
};

use super::records::Fixed;
use crate::Document;

impl Document {
    /// Every place that names this concept or role, in the order of the text: in statements,
    /// broken ones too, and in annotations.
    pub fn occurrences(&self, sort: Sort, name: &str) -> Vec<Span> {
        let mentions = self.symbol(sort, name).into_iter().flat_map(|it| self.mentions(it));
        let mut spans: Vec<Span> = mentions.map(|mention| mention.span).collect();
        for item in self.items_beside_logic() {
            let named = self.entity_names(item).filter(|it| it.text() == name);
            spans.extend(named.filter(|&it| self.sort_of(it) == sort).map(NameRef::span));
        }
        spans.sort_by_key(|span| span.start);
        spans.dedup();
        spans
    }

    /// What a name in the file is. A note does not say, nor the left side of a mark, so the
    /// statements decide.
    pub fn sort_of(&self, name: NameRef) -> Sort {
        let start = name.span().start;
        let annotation = self.item_at(start).annotations().find(|it| it.span().contains(&start));
        let sorts: &[Sort] = match annotation.map(|it| it.relation()) {
            Some(None) => &Sort::ALL,
            Some(Some((sub, _))) if sub.span().start == start => &[name.sort(), Sort::Individual],
            _ => &[],
        };
        let is_known = |&sort: &Sort| self.symbol(sort, &name.text()).is_some();
        sorts.iter().copied().find(is_known).unwrap_or(name.sort())
    }

    /// Renames all occurrences, the remainder, and the name in what `@fixed` records would restore.
    pub fn rename(&self, sort: Sort, old: &str, new: &str) -> Vec<TextEdit> {
        let quote = if sort == Sort::Individual { '\'' } else { self.style().quote };
        let remainder = format!("{old}{REMAINDER}");
        let spans = [old, &remainder].into_iter().flat_map(|name| self.occurrences(sort, name));
        let respelled = |span: Span| respell(self.item_at(span.start), span, new, quote);
        let mut edits: Vec<TextEdit> = spans.map(respelled).collect();
        let rename_in = |code: &String| {
            let file = SourceFile::parse(code);
            let names =
                file.items().flat_map(|item| item.code_names().map(move |name| (item, name)));
            let meant = names
                .filter(|(_, it)| it.sort() == sort && [old, &remainder].contains(&&*it.text()));
            let edits: Vec<_> =
                meant.map(|(item, it)| respell(item, it.span(), new, quote)).collect();
            apply_edits(code, &edits)
        };
        for annotation in self.written_notes(Tag::Fixed) {
            let record = Fixed::read(annotation);
            let renamed = Fixed {
                old: rename_in(&record.old),
                new: rename_in(&record.new),
                ..record.clone()
            };
            if (&renamed.old, &renamed.new) != (&record.old, &record.new) {
                edits.push(TextEdit::replace(annotation.span(), renamed.write()));
            }
        }
        edits.sort_by_key(|edit| edit.span.start);
        edits
    }
}

/// Writes `new` for the name at `span`, in quotes where a bare name would touch its neighbour,
/// or might be read as something else.
fn respell(item: Item, span: Span, new: &str, quote: char) -> TextEdit {
    let written = item.slice(span.clone());
    let bar = match written.trim_end_matches(['\'', '"']).ends_with(REMAINDER) {
        true => "‾",
        false if written.ends_with('^') => "^",
        false => "",
    };
    let touches = item.slice(item.span().start..span.start).ends_with(continues_name)
        || item
            .slice(span.end..item.span().end)
            .starts_with(|c| continues_name(c) || c == '#' || c == '/');
    let is_ambiguous = is_contextual(new) || spell_individual(new) != spell(new);
    let stem = if bar.is_empty() && is_ambiguous || touches {
        quote_with(new, quote)
    } else {
        spell_with(new, quote).into()
    };
    TextEdit::replace(span, stem + bar)
}
