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
use std::sync::{Arc, LazyLock};

use alc_logic::DataRange;

use self::intervals::Intervals;
use self::space::Space;
pub use self::space::Value;

type Coverage = [Intervals; Space::ALL.len()];

/// Shared by the sets of single literals and by their complements, of which there may be many thousands.
static NOTHING: LazyLock<Arc<Coverage>> = LazyLock::new(Arc::default);
static EVERYTHING: LazyLock<Arc<Coverage>> =
    LazyLock::new(|| Arc::new(std::array::from_fn(|_| Intervals::everything())));

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ValueSet {
    covered: Arc<Coverage>,
    /// Those that are in the set just if they are not covered. Ascending.
    exceptions: Arc<[Value]>,
}

impl Default for ValueSet {
    fn default() -> Self {
        Self { covered: Arc::clone(&NOTHING), exceptions: Arc::default() }
    }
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
        let mut covered = Coverage::default();
        spaces.into_iter().for_each(|space| covered[space as usize] = intervals.clone());
        Self { covered: Arc::new(covered), exceptions: Arc::default() }
    }

    pub fn complement(&self) -> Self {
        let covered = match Arc::ptr_eq(&self.covered, &NOTHING) {
            true => Arc::clone(&EVERYTHING),
            false => Arc::new(self.covered.each_ref().map(Intervals::complement)),
        };
        Self { covered, exceptions: Arc::clone(&self.exceptions) }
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
        let plain = Self { covered: Arc::new(covered), exceptions: Arc::default() };
        let is_exception =
            |it: &&Value| keeps(self.contains(it), other.contains(it)) != plain.covers(it);
        let either: BTreeSet<_> = self.exceptions.iter().chain(other.exceptions.iter()).collect();
        let exceptions = either.into_iter().filter(is_exception).cloned().collect();
        Self { exceptions, ..plain }
    }

    fn covers(&self, value: &Value) -> bool {
        self.covered[value.space as usize].contains(&value.measure)
    }

    pub fn contains(&self, value: &Value) -> bool {
        self.covers(value) != self.exceptions.binary_search(value).is_ok()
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
            let exceptions = self.exceptions.iter().cloned().collect();
            covered.symmetric_difference(&exceptions).cloned().collect()
        })
    }
}
