//! Annotations with their names resolved.

use alc_logic::{Name, NameKind, Relation, Symbol};
use alc_syntax::{Annotation, Item, NameRef, Sort, Span, Tag};

use crate::{
    Document,
    lower::{Lowering, goal_name, written_kind},
};

/// A `@missing`, `@correct`, `@wrong` or `@added`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    pub tag: Tag,
    /// From the `@` to the end of the relation.
    pub span: Span,
    /// The plain name on the left.
    pub sub: String,
    /// The plain name on the right, or the complex concept there in symbols.
    pub sup: String,
    /// There unless a name is unknown. A complex right side is given by its fresh name.
    pub relation: Option<Relation>,
    /// The names that the file lacks.
    pub unknown: Vec<(Span, Sort, String)>,
}

/// What an import found beside the statements: a synonym, a retired term, an unread axiom.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub tag: Tag,
    pub span: Span,
    /// Its synonyms, or the text of its axiom, or its IRI.
    pub texts: Vec<String>,
    /// What each of its names stands for, if the file has it.
    pub symbols: Vec<Option<Symbol>>,
}

impl Document {
    /// All marks, in the order of the text.
    pub fn marks(&self) -> &[Mark] {
        self.0.marks.get_or_init(|| {
            let annotations = self.picked(|it| &it.marked_items).flat_map(Item::annotations);
            annotations.filter_map(|annotation| self.resolve_mark(annotation)).collect()
        })
    }

    /// The relations marked with `tag` whose names are known.
    pub fn marked(&self, tag: Tag) -> impl Iterator<Item = Relation> {
        self.marks().iter().filter(move |mark| mark.tag == tag).filter_map(|mark| mark.relation)
    }

    /// What stands on the left of a mark: the concept of that name, or else the individual.
    pub fn subject(&self, written: NameRef) -> Option<Name> {
        let text = written.text();
        let individual = self.symbol(Sort::Individual, &text).and_then(|symbol| match symbol {
            Symbol::Name(name) => Some(name),
            Symbol::Role(_) => None,
        });
        self.concept(&text).filter(|_| written.sort() == Sort::Concept).or(individual)
    }

    fn resolve_mark(&self, annotation: Annotation) -> Option<Mark> {
        let (sub, sup) = annotation.relation()?;
        let subject = self.subject(sub);
        let is_known = |name: &NameRef| match name.sort() {
            _ if name.span() == sub.span() => subject.is_some(),
            Sort::Concept => self.concept(&name.text()).is_some(),
            sort => self.symbol(sort, &name.text()).is_some(),
        };
        let names = self.entity_names(self.item_at(sub.span().start));
        let unknown =
            names.filter(|it| annotation.span().contains(&it.span().start) && !is_known(it));
        let mut unknown: Vec<_> =
            unknown.map(|it| (it.span(), it.sort(), it.text().into())).collect();
        let (sub, place) = (sub.text().into_owned(), sup.span());
        let is_mixed = || Lowering::new(&mut self.0.data_roles.terms()).goal(sup).is_none();
        let (kind, sup) = match sup.as_name().map(NameRef::text) {
            Some(name) => (written_kind(&name), name.into()),
            None if unknown.is_empty() && is_mixed() => {
                // It mixes data and individuals, so it is no concept.
                unknown.push((place, Sort::Concept, goal_name(sup)));
                (NameKind::Goal, goal_name(sup))
            }
            None => (NameKind::Goal, goal_name(sup)),
        };
        let sides = subject.zip(self.terms().find(kind, &sup));
        Some(Mark {
            tag: annotation.tag(),
            span: annotation.span(),
            relation: sides.filter(|_| unknown.is_empty()).map(|(sub, sup)| Relation { sub, sup }),
            sup,
            sub,
            unknown,
        })
    }

    /// The notes with `tag`, in the order of the text. A name of an `@unread` that is of several
    /// sorts gives each.
    pub fn notes(&self, tag: Tag) -> impl Iterator<Item = Note> {
        self.written_notes(tag).map(|annotation| self.resolve_note(annotation))
    }

    /// The notes with `tag` whose first name is that of `symbol`.
    pub fn notes_on(&self, symbol: Symbol, tag: Tag) -> impl Iterator<Item = Note> {
        let name = match symbol {
            Symbol::Name(name) => self.name(name),
            Symbol::Role(role) => self.terms().role(role),
        };
        let is_on = move |it: &Annotation| it.names().next().is_some_and(|it| it.text() == name);
        self.written_notes(tag).filter(is_on).map(|annotation| self.resolve_note(annotation))
    }

    /// What has `synonym` for another name, in any letter case.
    pub fn also_called(&self, synonym: &str) -> impl Iterator<Item = Symbol> {
        let lists_it =
            move |note: &Annotation| note.texts().any(|it| it.eq_ignore_ascii_case(synonym));
        let notes = self.written_notes(Tag::Synonym).filter(lists_it);
        notes.filter_map(|note| self.resolve_note(note).symbols[0])
    }

    pub(crate) fn written_notes(&self, tag: Tag) -> impl Iterator<Item = Annotation<'_>> {
        let annotations = self.picked(|it| &it.other_items).flat_map(Item::annotations);
        annotations.filter(move |it| it.tag() == tag && !tag.is_mark())
    }

    fn resolve_note(&self, annotation: Annotation) -> Note {
        let tag = annotation.tag();
        let mut symbols = Vec::new();
        for name in annotation.names().map(NameRef::text) {
            let mut meanings = Sort::ALL.into_iter().filter_map(|it| self.symbol(it, &name));
            symbols.push(meanings.next());
            symbols.extend(meanings.filter(|_| tag == Tag::Unread).map(Some));
        }
        let texts = annotation.texts().map(Into::into).collect();
        Note { tag, span: annotation.span(), texts, symbols }
    }

    /// The items that hold names which are no [`Mention`](crate::Mention)s: those with an
    /// annotation or a broken statement, in the order of the text.
    pub fn items_beside_logic(&self) -> Vec<Item<'_>> {
        let marked = self.picked(|it| &it.marked_items);
        let mut items: Vec<Item> = marked.chain(self.picked(|it| &it.other_items)).collect();
        items.sort_by_key(|item| item.span().start);
        items.dedup_by_key(|item| item.span().start);
        items
    }
}
