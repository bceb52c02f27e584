//! The OWL 2 datatype map: sets of data values that can be combined, counted and listed.
//!
//! The values fall into disjoint [`Space`]s, and each has a *measure* in its space that facets
//! bound: a number's size, a time's instant, a text's length. A set is, for each space, the intervals
//! of measure that it covers, and then finitely many exceptions either way.

mod datatypes;
mod intervals;
mod literals;
mod space;
#[cfg(test)]
mod tests;
mod xml;

use std::collections::BTreeSet;

use alc_logic::DataRange;

use self::intervals::Intervals;
use self::space::Space;
pub use self::space::Value;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ValueSet {
    covered: [Intervals; Space::ALL.len()],
    /// Those that are in the set just if they are not covered.
    exceptions: BTreeSet<Value>,
}

impl ValueSet {
    pub fn all() -> Self {
        Self::default().complement()
    }

    /// `None` for an unknown datatype, a facet that is not read, or an ill-formed literal.
    pub fn of(range: &DataRange) -> Option<Self> {
        match range {
            DataRange::Value(literal) => {
                Some(Self { exceptions: [literals::value(literal)?].into(), ..Self::default() })
            }
            DataRange::Datatype { iri, facets } => {
                let whole = datatypes::values_of(iri)?;
                facets.iter().try_fold(whole.clone(), |set, facet| {
                    Some(set.intersection(&datatypes::allowed_by(facet, &whole)?))
                })
            }
        }
    }

    fn covering(spaces: impl IntoIterator<Item = Space>, intervals: &Intervals) -> Self {
        let mut set = Self::default();
        spaces.into_iter().for_each(|space| set.covered[space as usize] = intervals.clone());
        set
    }

    pub fn complement(&self) -> Self {
        Self {
            covered: self.covered.each_ref().map(Intervals::complement),
            exceptions: self.exceptions.clone(),
        }
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combined(other, |here, there| here && there)
    }

    pub fn union(&self, other: &Self) -> Self {
        self.combined(other, |here, there| here || there)
    }

    fn combined(&self, other: &Self, keeps: fn(bool, bool) -> bool) -> Self {
        let covered =
            std::array::from_fn(|at| self.covered[at].combined(&other.covered[at], keeps));
        let plain = Self { covered, exceptions: BTreeSet::new() };
        let is_exception =
            |it: &&Value| keeps(self.contains(it), other.contains(it)) != plain.covers(it);
        let exceptions =
            self.exceptions.union(&other.exceptions).filter(is_exception).cloned().collect();
        Self { exceptions, ..plain }
    }

    fn covers(&self, value: &Value) -> bool {
        self.covered[value.space as usize].contains(&value.measure)
    }

    pub fn contains(&self, value: &Value) -> bool {
        self.covers(value) != self.exceptions.contains(value)
    }

    pub fn is_empty(&self) -> bool {
        self.count() == 0
    }

    /// `u64::MAX` for infinitely many, and for all texts of one length from two on.
    pub fn count(&self) -> u64 {
        let mut covered = 0u64;
        for space in Space::ALL {
            for interval in self.covered[space as usize].iter() {
                covered = covered.saturating_add(space.count(interval));
                if covered == u64::MAX {
                    return covered;
                }
            }
        }
        let removed = self.exceptions.iter().filter(|value| self.covers(value)).count() as u64;
        (covered - removed).saturating_add(self.exceptions.len() as u64 - removed)
    }

    /// All of them in order, if there are at most `most`.
    pub fn values(&self, most: usize) -> Option<Vec<Value>> {
        let count = self.count();
        (count < u64::MAX && count <= most as u64).then(|| {
            let within = |space: Space| {
                self.covered[space as usize].iter().flat_map(move |it| space.values(it))
            };
            let covered: BTreeSet<_> = Space::ALL.into_iter().flat_map(within).collect();
            covered.symmetric_difference(&self.exceptions).cloned().collect()
        })
    }
}
