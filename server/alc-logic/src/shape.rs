//! A concept, taken apart by one step.

use crate::{Concept, DataRange, Name, Role};

/// The outermost constructor of a concept.
#[derive(Clone, Debug)]
pub enum Shape<'a> {
    Top,
    Bottom,
    /// A class, or the nominal of an individual.
    Name(Name),
    NotName(Name),
    And(Parts<'a>),
    Or(Parts<'a>),
    Some(Role, Concept),
    All(Role, Concept),
    /// What `∃` and `∀` cannot say: at least two fillers, or at most one or more.
    Cardinality(Bound, Role, Concept),
    HasSelf(Role),
    NoSelf(Role),
    /// Stands only in the filler of a data property, alone or below `⊓` and `⊔`.
    Data(&'a DataRange),
    NotData(&'a DataRange),
}

/// "Exactly n" is the conjunction of the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bound {
    AtLeast(u32),
    AtMost(u32),
}

impl Bound {
    /// The highest number that a bound may have.
    pub const LIMIT: u32 = u32::MAX - 1;
}

/// The two or more operands of a `⊓` or `⊔`.
#[derive(Clone, Debug)]
pub struct Parts<'a> {
    pub(crate) stored: std::slice::Iter<'a, Concept>,
    pub(crate) negated: bool,
}

impl Iterator for Parts<'_> {
    type Item = Concept;

    fn next(&mut self) -> Option<Concept> {
        self.stored.next().map(|&part| if self.negated { !part } else { part })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.stored.size_hint()
    }
}

impl ExactSizeIterator for Parts<'_> {}
