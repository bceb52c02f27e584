//! What the writers do alike with a plan, whatever the syntax.

use alc_syntax::TextEdit;

use super::Plan;
use super::layout::Layout;
use super::sections::sort_key;
use crate::error::{Error, Result};
use crate::owl::{Iri, Kind, Sort, Term, Vocabulary};
use crate::read::functional::Item;

/// The added axioms, by whether they take the place and the annotations of a removed one.
pub(super) struct Succession<'p> {
    /// The old axiom and the new.
    pub(super) heirs: Vec<(&'p Term, &'p Term)>,
    pub(super) fresh: Vec<&'p Term>,
}

impl<'p> Succession<'p> {
    /// Pairs axioms about the same entity, and first those of the same kind.
    pub(super) fn of(plan: &'p Plan<'_>) -> Self {
        let mut it = Self { heirs: Vec::new(), fresh: Vec::from_iter(&plan.add) };
        let kind = |axiom: &Term| axiom.parts().map(|(kind, _)| kind);
        for needs_same_kind in [true, false] {
            for old in &plan.remove {
                let succeeds = |new: &&Term| {
                    let is_same_kind = kind(old) == kind(new);
                    let are_general = old.owners().chain(new.owners()).next().is_none();
                    let share_owner = old.owners().any(|own| new.owners().any(|it| it == own));
                    (share_owner || are_general && is_same_kind) && is_same_kind >= needs_same_kind
                };
                if let (None, Some(index)) = (it.heir(old), it.fresh.iter().position(succeeds)) {
                    it.heirs.push((old, it.fresh.remove(index)));
                }
            }
        }
        it
    }

    pub(super) fn heir(&self, old: &Term) -> Option<&'p Term> {
        self.heirs.iter().find(|(own, _)| *own == old).map(|(_, new)| *new)
    }
}

/// A file that lists its axioms one after the other, once the plan's removals are made.
pub(super) struct Listing<'a> {
    layout: Layout<'a>,
    pub(super) kept: Vec<&'a Item>,
    pub(super) removed: Vec<&'a Item>,
    /// Each with the axiom that takes its place. They count as kept.
    pub(super) replaced: Vec<(&'a Item, &'a Term)>,
    /// The axioms that still need a place.
    pub(super) fresh: Vec<&'a Term>,
}

impl<'a> Listing<'a> {
    pub(super) fn new(layout: Layout<'a>, items: &'a [Item], plan: &'a Plan<'_>) -> Self {
        let succession = Succession::of(plan);
        let (mut kept, mut removed, mut replaced) = (Vec::new(), Vec::new(), Vec::new());
        for item in items {
            // An axiom may stand twice, with different annotations.
            let is_needed = |new: &&Term| {
                !item.annotations.is_empty() || replaced.iter().all(|(_, done)| done != new)
            };
            let heir = succession.heir(&item.term).filter(is_needed);
            replaced.extend(heir.map(|heir| (item, heir)));
            let stays = heir.is_some() || !plan.remove.contains(&item.term);
            if stays { &mut kept } else { &mut removed }.push(item);
        }
        Self { layout, kept, removed, replaced, fresh: succession.fresh }
    }

    pub(super) fn before(&self, item: &Item, new: &str) -> TextEdit {
        let at = item.span.start;
        match self.layout.text[..at].ends_with('(') {
            true => TextEdit::insert(at, format!("{new} ")),
            false => self.layout.above(at, &self.layout.gap(at), new),
        }
    }

    pub(super) fn after(&self, item: &Item, new: &str) -> TextEdit {
        let gap = self.layout.gap(item.span.start);
        match self.has_closing_line(item) {
            true => TextEdit::insert(item.span.end, gap + new),
            false => self.layout.below(item.span.end, &gap, new),
        }
    }

    /// Inserts the declaration `new` of an annotation property. `None` in a file without items.
    pub(super) fn declare(
        &self,
        property: Iri,
        new: &str,
        vocabulary: &Vocabulary,
    ) -> Option<TextEdit> {
        let key = |iri| sort_key(vocabulary.text(iri));
        let is_header =
            |item: &&&Item| matches!(item.term.parts(), Some((Kind::Import | Kind::Annotation, _)));
        let (header, body) = self.kept.split_at(self.kept.iter().take_while(is_header).count());
        // Protégé declares annotation properties after all else but datatypes.
        let leading = body.iter().map_while(|item| match item.term.parts()? {
            (Kind::Declaration, [entity]) => Some((item, entity.parts()?.0, entity.subject()?)),
            _ => None,
        });
        let precedes = |&(_, kind, iri): &(_, Kind, Iri)| match kind {
            Kind::AnnotationProperty => key(iri) < key(property),
            _ => kind != Kind::Datatype,
        };
        match leading.filter(precedes).last().map(|(item, ..)| item).or(header.last()) {
            Some(item) => Some(self.after(item, new)),
            None => body.first().map(|item| self.before(item, new)),
        }
    }

    pub(super) fn removal(&self, item: &Item) -> TextEdit {
        let start = item.span.start - self.layout.lead(item.span.start).map_or(0, str::len);
        let follows_item = || self.kept.iter().chain(&self.removed).any(|it| it.span.end == start);
        // What stands right behind `Ontology(` has its blank after it.
        let leads = self.layout.text[..self.removed[0].span.start].ends_with('(')
            && self.kept.first().is_some_and(|first| {
                item.span.end <= first.span.start
                    && self.layout.is_one_line(&(self.removed[0].span.start..first.span.start))
            });
        if leads {
            let blanks = self.layout.text[item.span.end..].bytes().take_while(|&it| it == b' ');
            TextEdit::delete(item.span.start..item.span.end + blanks.count())
        } else if self.has_closing_line(item) && follows_item() {
            TextEdit::delete(start..item.span.end)
        } else {
            self.layout.removal(&item.span)
        }
    }

    /// Whether it shares its lines with the ontology's closing mark alone.
    fn has_closing_line(&self, item: &Item) -> bool {
        let closes = |rest: &str| rest.starts_with(')') || rest.starts_with("</");
        self.layout.starts_line(item.span.start) && closes(self.layout.rest_of_line(item.span.end))
    }
}

/// The operands to write. A set has lost its repeats, and no syntax takes one of a single member.
pub(super) fn written_operands(kind: Kind, operands: &[Term]) -> Vec<&Term> {
    let is_set = kind.sort() == Sort::Axiom && kind != Kind::HasKey
        || matches!(kind, Kind::DataIntersectionOf | Kind::DataUnionOf);
    let is_short = is_set && kind.set_start().is_some_and(|start| operands.len() == start + 1);
    operands.iter().chain(operands.last().filter(|_| is_short)).collect()
}

/// The name that its file gives an anonymous individual.
pub(super) fn node_id(iri: Iri, vocabulary: &Vocabulary) -> Option<&str> {
    Some(vocabulary.text(iri).strip_prefix("_:")?.rsplit_once('-')?.0)
}

/// Refuses what stands for a part of another file that could not be read.
pub(super) fn check_legible(term: &Term) -> Result<()> {
    match term.parts() {
        Some((Kind::Unreadable | Kind::MalformedAxiom, _)) => {
            Err(Error::new("the change has an expression that is no OWL, and cannot be written"))
        }
        parts => parts.iter().flat_map(|(_, operands)| *operands).try_for_each(check_legible),
    }
}
