//! Edits: only the runs of lines that an edit can join or part are parsed again.

use std::{borrow::Cow, sync::Arc};

use crate::{
    Item, MAX_FILE_BYTES, Section, SourceFile, Span, TextEdit, apply_edits,
    edit::in_order,
    file::{SECTION_ITEMS, into_sections},
    lines,
    tree::ItemData,
};

impl SourceFile {
    /// The file with `span` replaced by `text`. The span is cut to the file and to whole characters.
    pub fn edit(&self, span: Span, text: &str) -> Self {
        let mut rope = self.rope().clone();
        let char_at = |offset: usize| rope.byte_to_char(offset.min(rope.len_bytes()));
        let chars = char_at(span.start)..char_at(span.end.max(span.start));
        let span = rope.char_to_byte(chars.start)..rope.char_to_byte(chars.end);
        rope.remove(chars.clone());
        rope.insert(chars.start, text);
        if self.is_empty() || self.len().max(rope.len_bytes()) > MAX_FILE_BYTES {
            let parsed = Self::parse(&Cow::from(&rope));
            return Self { rope: Arc::new(rope.into()), ..parsed };
        }

        let reach = self.reach(span.clone());
        let new_reach = reach.start..reach.end - span.len() + text.len();
        let parsed = lines::parse(&Cow::from(rope.byte_slice(new_reach)));

        let index = |offset| self.locate(offset).map_or(0, |(section, _)| section);
        let (first, mut last) = (index(reach.start), index(reach.end - 1));
        // Taking in a small neighbour keeps deletions from leaving many tiny sections.
        if self.sections.get(last + 1).is_some_and(|next| next.items().len() < SECTION_ITEMS / 2) {
            last += 1;
        }
        let old: Vec<Item> = self.sections[first..=last].iter().flat_map(Section::items).collect();
        let count_before = |offset| old.partition_point(|item| item.offset < offset);
        let (start, end) = (count_before(reach.start), count_before(reach.end));
        let mut items: Vec<_> = old.iter().map(|item| Arc::clone(item.data)).collect();
        items.splice(start..end, share_unchanged(&old[start..end], parsed));

        let mut sections: Vec<_> = self.sections.iter().map(|s| Arc::clone(&s.data)).collect();
        sections.splice(first..=last, into_sections(items));
        Self::of_sections(sections, rope.into())
    }

    /// The file after `edits`, whose spans all refer to this snapshot.
    pub fn apply(&self, edits: &[TextEdit]) -> Self {
        const FEW: usize = 200;
        if edits.len() > FEW {
            return Self::parse(&apply_edits(&self.text(), edits));
        }
        let last_first = in_order(edits).into_iter().rev();
        last_first.fold(self.clone(), |file, edit| file.edit(edit.span.clone(), &edit.text))
    }

    /// Widens `span` to whole runs whose outer lines of code it does not touch.
    /// Whatever replaces `span`, the result still starts and ends between runs.
    fn reach(&self, span: Span) -> Span {
        let starts_run = |item: &Item| item.data.has_code() && !item.data.joined;
        let before = self.items_back_from(span.start).skip(1).find(starts_run);
        let mut after = self.items_from(span.end).skip(1).skip_while(|item| !item.data.has_code());
        let end = after.next().map_or(self.len(), |next| {
            after.take_while(|item| item.data.joined).last().unwrap_or(next).span().end
        });
        before.map_or(0, |item| item.offset)..end
    }
}

/// Puts the old items back at both ends of `new`, as far as they are equal.
fn share_unchanged(old: &[Item], mut new: Vec<Arc<ItemData>>) -> Vec<Arc<ItemData>> {
    let share = |(old, new): (&Item, &mut Arc<ItemData>)| {
        (old.data == new).then(|| *new = Arc::clone(old.data))
    };
    let front = old.iter().zip(&mut new).map_while(share).count();
    old[front..].iter().rev().zip(new[front..].iter_mut().rev()).map_while(share).for_each(drop);
    new
}
