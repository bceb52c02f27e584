//! Unions of intervals of rational numbers.

use num_bigint::BigInt;
use num_rational::BigRational;

/// A place just below a number or just above it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cut {
    pub(super) at: BigRational,
    pub(super) is_above: bool,
}

impl Cut {
    /// The least integer above the cut.
    pub(super) fn next_integer(&self) -> BigInt {
        if self.is_above { self.at.floor().to_integer() + 1 } else { self.at.ceil().to_integer() }
    }
}

/// Between two cuts, or without an end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Interval<'a> {
    pub(super) from: Option<&'a Cut>,
    pub(super) to: Option<&'a Cut>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Intervals {
    starts_inside: bool,
    /// Ascending. Each leads in or out.
    cuts: Vec<Cut>,
}

impl Intervals {
    pub(super) fn everything() -> Self {
        Self::default().complement()
    }

    pub(super) fn above(at: BigRational, is_inclusive: bool) -> Self {
        Self { starts_inside: false, cuts: vec![Cut { at, is_above: !is_inclusive }] }
    }

    pub(super) fn below(at: BigRational, is_inclusive: bool) -> Self {
        Self::above(at, !is_inclusive).complement()
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.starts_inside && self.cuts.is_empty()
    }

    pub(super) fn complement(&self) -> Self {
        Self { starts_inside: !self.starts_inside, cuts: self.cuts.clone() }
    }

    #[inline]
    pub(super) fn combined(&self, other: &Self, keeps: fn(bool, bool) -> bool) -> Self {
        let starts_inside = keeps(self.starts_inside, other.starts_inside);
        if self.cuts.is_empty() && other.cuts.is_empty() {
            return Self { starts_inside, cuts: Vec::new() };
        }
        let mut cuts = [&self.cuts[..], &other.cuts[..]].concat();
        cuts.sort();
        let mut is_inside = starts_inside;
        cuts.retain(|cut| {
            let now = keeps(self.is_inside_after(cut), other.is_inside_after(cut));
            std::mem::replace(&mut is_inside, now) != now
        });
        Self { starts_inside, cuts }
    }

    fn is_inside_after(&self, cut: &Cut) -> bool {
        self.starts_inside != (self.cuts.partition_point(|own| own <= cut) % 2 == 1)
    }

    pub(super) fn contains(&self, number: &BigRational) -> bool {
        let passed = self.cuts.partition_point(|cut| (&cut.at, cut.is_above) <= (number, false));
        self.starts_inside != (passed % 2 == 1)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Interval<'_>> {
        let gaps = (usize::from(!self.starts_inside)..=self.cuts.len()).step_by(2);
        gaps.map(|gap| Interval {
            from: gap.checked_sub(1).map(|it| &self.cuts[it]),
            to: self.cuts.get(gap),
        })
    }
}
