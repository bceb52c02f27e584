//! One section of a file as axioms. Its offsets are its own, so it is reused wherever it moves.

mod expressions;
mod statements;

use alc_logic::{Axiom, Concept, Name, NameKind, Symbol, Terms};
use alc_syntax::{Annotation, Expr, Item, Notation, REMAINDER, Section, Sort, one_line};

pub(crate) use self::statements::Lowering;

/// A concept with such an IRI stands for an expression that an early import could not write.
pub const OPAQUE_IRI_PREFIX: &str = "urn:alc:opaque:";

/// What a name in the place of a concept stands for.
pub fn written_kind(text: &str) -> NameKind {
    if text.ends_with(REMAINDER) { NameKind::Remainder } else { NameKind::Class }
}

pub fn sort_of(terms: &Terms, symbol: Symbol) -> Sort {
    match symbol {
        Symbol::Name(name) if terms.is_individual(name) => Sort::Individual,
        Symbol::Name(_) => Sort::Concept,
        Symbol::Role(_) => Sort::Role,
    }
}

/// The entity with this plain name.
pub fn find(terms: &Terms, sort: Sort, name: &str) -> Option<Symbol> {
    match sort {
        Sort::Concept => terms.find(written_kind(name), name).map(Symbol::Name),
        Sort::Individual => terms.find(NameKind::Individual, name).map(Symbol::Name),
        Sort::Role => terms.find_role(name).map(Symbol::Role),
    }
}

/// The part that a name plays in a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    Declaration,
    /// The statement is about it: it stands alone on the left.
    Subject,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence {
    pub(crate) symbol: Symbol,
    pub(crate) usage: Usage,
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// The complex right side of a `@missing`, and the fresh name that it defines.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    pub(crate) name: Name,
    pub(crate) concept: Concept,
    pub(crate) item: usize,
}

/// Items are given by their index in the section.
#[derive(Debug, Default)]
pub(crate) struct Lowered {
    pub(crate) axioms: Vec<Axiom>,
    pub(crate) axiom_items: Vec<u16>,
    pub(crate) occurrences: Vec<Occurrence>,
    pub(crate) hidden: Vec<Name>,
    pub(crate) goals: Vec<Goal>,
    pub(crate) marked_items: Vec<u16>,
    /// Items with a note or a broken statement.
    pub(crate) other_items: Vec<u16>,
}

impl Lowered {
    pub(crate) fn new(section: &Section, terms: &mut Terms) -> Self {
        let mut lowered = Self::default();
        let mut lowering = Lowering { offset: section.span().start, ..Lowering::new(terms) };
        lowering.occurrences.reserve(3 * section.items().len());
        lowered.axioms.reserve(section.items().len());
        for (index, item) in section.items().enumerate() {
            if let Some(axiom) = lowering.axiom(item) {
                lowered.axioms.push(axiom);
                lowered.axiom_items.push(index as u16);
            } else if item.statement().is_none() && item.code_span().is_some() {
                lowered.other_items.push(index as u16);
            }
            lowered.add_annotations(index, item, lowering.terms);
        }
        lowered.other_items.dedup();
        lowered.marked_items.dedup();
        lowered.axioms.shrink_to_fit();
        lowering.occurrences.shrink_to_fit();
        Self { occurrences: lowering.occurrences, hidden: lowering.hidden, ..lowered }
    }

    fn add_annotations(&mut self, index: usize, item: Item, terms: &mut Terms) {
        for relation in item.annotations().map(Annotation::relation) {
            let Some((_, sup)) = relation else {
                self.other_items.push(index as u16);
                continue;
            };
            self.marked_items.push(index as u16);
            if sup.as_name().is_none()
                && let Some(concept) = Lowering::new(terms).goal(sup)
            {
                self.goals.push(Goal {
                    name: terms.intern(NameKind::Goal, &goal_name(sup)),
                    concept,
                    item: index,
                });
            }
        }
    }
}

pub(crate) fn goal_name(goal: Expr) -> String {
    one_line(goal.written(), Some(Notation::Symbols))
}
