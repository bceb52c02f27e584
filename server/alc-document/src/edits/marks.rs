//! Adding and removing `@missing`, `@correct` and `@wrong`.

use alc_logic::Relation;
use alc_syntax::{Item, Tag, TextEdit};

use super::draft::Draft;
use crate::{Document, Mark};

impl Document {
    /// Marks `relations` with `tag`, each on a line of its own below the annotations at `near`,
    /// or else below the last mark of the file. `@correct` and `@wrong` replace each other.
    pub fn mark(&self, tag: Tag, relations: &[Relation], near: Option<usize>) -> Vec<TextEdit> {
        let mut draft = Draft::new(self);
        let contrary = match tag {
            Tag::Correct => Some(Tag::Wrong),
            Tag::Wrong => Some(Tag::Correct),
            _ => None,
        };
        draft.unmark(contrary.as_slice(), relations);
        let last_mark = self.marks().iter().rfind(|mark| mark.tag != Tag::Added);
        let near = near.or(last_mark.map(|mark| mark.span.start)).unwrap_or(self.file().len());
        let is_annotation =
            |it: &Item| it.code_span().is_none() && it.annotations().next().is_some();
        let mut items = self.file().items_from(near);
        let Some(first) = items.next() else { return Vec::new() };
        let anchor = items.take_while(is_annotation).last().unwrap_or(first);
        let mut marked: rustc_hash::FxHashSet<Relation> = self.marked(tag).collect();
        for &relation in relations.iter().filter(|&&relation| marked.insert(relation)) {
            let mark = format!("{} {}", tag.spelling(), self.printer().relation(relation));
            draft.comment_after(anchor, &mark);
        }
        draft.finish()
    }

    /// Removes the marks of `relations` that have one of `tags`.
    pub fn unmark(&self, tags: &[Tag], relations: &[Relation]) -> Vec<TextEdit> {
        let mut draft = Draft::new(self);
        draft.unmark(tags, relations);
        draft.finish()
    }
}

impl Draft<'_> {
    fn unmark(&mut self, tags: &[Tag], relations: &[Relation]) {
        let is_meant = |mark: &&Mark| {
            tags.contains(&mark.tag) && mark.relation.is_some_and(|it| relations.contains(&it))
        };
        for mark in self.document.marks().iter().filter(is_meant) {
            self.remove_annotation(mark.span.clone(), |_| false);
        }
    }
}
