//! The disjoint spaces of data values, and how many values each has at a measure.

use std::ops::Range;
use std::sync::LazyLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::intervals::Interval;

const INFINITE: u64 = u64::MAX;
/// In minutes, either way.
pub(super) const FURTHEST_TIME_ZONE: i32 = 14 * 60;

/// Where datatypes nest, a space is what one has beyond the next: `Decimal` holds no integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Space {
    /// What no datatype of the map holds.
    Other,
    Real,
    Rational,
    Decimal,
    Integer,
    /// Measured by their place in order, since they are finitely many and `-0` is not `0`.
    Float,
    Double,
    Boolean,
    ZonedTime,
    LocalTime,
    TaggedText,
    String,
    NormalizedString,
    Token,
    NameToken,
    Name,
    NcName,
    Language,
    Uri,
    HexBinary,
    Base64Binary,
    Xml,
    Html,
    /// JSON-LD 1.1 keeps these apart from the strings that spell them.
    Json,
}

/// Equal just where OWL's values are identical.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Value {
    pub(super) space: Space,
    pub(super) measure: BigRational,
    /// What tells it from others of its measure: a text, some bytes, a time zone.
    pub(super) detail: Vec<u8>,
}

impl Value {
    pub(super) fn new(
        space: Space,
        measure: impl Into<BigInt>,
        detail: impl Into<Vec<u8>>,
    ) -> Self {
        Self { space, measure: measure.into().into(), detail: detail.into() }
    }
}

impl Space {
    pub(super) const ALL: [Self; 24] = {
        use Space::*;
        [
            Other,
            Real,
            Rational,
            Decimal,
            Integer,
            Float,
            Double,
            Boolean,
            ZonedTime,
            LocalTime,
            TaggedText,
            String,
            NormalizedString,
            Token,
            NameToken,
            Name,
            NcName,
            Language,
            Uri,
            HexBinary,
            Base64Binary,
            Xml,
            Html,
            Json,
        ]
    };

    /// The spaces from this one to `last`.
    pub(super) fn through(self, last: Self) -> impl Iterator<Item = Self> + Clone {
        Self::ALL[self as usize..=last as usize].iter().copied()
    }

    pub(super) fn of_number(number: &BigRational) -> Self {
        let mut denominator = number.denom().clone();
        for prime in [2, 5] {
            while (&denominator % BigInt::from(prime)).is_zero() {
                denominator /= prime;
            }
        }
        match number.is_integer() {
            true => Self::Integer,
            false if denominator.is_one() => Self::Decimal,
            false => Self::Rational,
        }
    }

    pub(super) fn of_text(text: &str) -> Self {
        let is_subtag = |(at, part): (usize, &str)| {
            let fits = |c: char| c.is_ascii_alphabetic() || at > 0 && c.is_ascii_digit();
            (1..=8).contains(&part.len()) && part.chars().all(fits)
        };
        let narrowings = [
            !text.contains(['\t', '\n', '\r']),
            !text.starts_with(' ') && !text.ends_with(' ') && !text.contains("  "),
            !text.is_empty() && text.chars().all(continues_name),
            text.starts_with(starts_name),
            !text.contains(':'),
            text.split('-').enumerate().all(is_subtag),
        ];
        Self::ALL[Self::String as usize + narrowings.iter().take_while(|&&holds| holds).count()]
    }

    /// The place of `+∞` in a space of floating-point numbers. `-∞` is at its negation less one, and
    /// NaN right after it.
    pub(super) fn infinity(self) -> i64 {
        if self == Self::Float {
            f32::INFINITY.to_bits().into()
        } else {
            f64::INFINITY.to_bits() as i64
        }
    }

    fn is_dense(self) -> bool {
        matches!(
            self,
            Self::Real | Self::Rational | Self::Decimal | Self::ZonedTime | Self::LocalTime
        )
    }

    /// Of a space that is not dense, the measures in `interval`; `None` for infinitely many.
    fn measures(self, Interval { from, to }: Interval<'_>) -> Option<Range<BigInt>> {
        let (least, beyond) = match self {
            Self::Integer => (None, None),
            Self::Float | Self::Double => (Some(-self.infinity() - 1), Some(self.infinity() + 2)),
            Self::Boolean => (Some(0), Some(2)),
            _ => (Some(0), None),
        };
        let start =
            from.map(|cut| cut.next_integer()).into_iter().chain(least.map(Into::into)).max()?;
        Some(
            start
                ..to.map(|cut| cut.next_integer())
                    .into_iter()
                    .chain(beyond.map(Into::into))
                    .min()?,
        )
    }

    pub(super) fn count(self, interval: Interval<'_>) -> u64 {
        if self.is_dense() {
            return point(interval).map_or(INFINITE, |at| self.details_at(at).len() as u64);
        }
        let Some(Range { start, end }) = self.measures(interval) else { return INFINITE };
        let [start_or_more, end_or_more] = [&start, &end].map(|it| it.to_u32().unwrap_or(u32::MAX));
        match self {
            _ if start >= end => 0,
            Self::Integer | Self::Float | Self::Double | Self::Boolean => {
                (end - start).to_u64().unwrap_or(INFINITE)
            }
            Self::HexBinary | Self::Base64Binary if end_or_more <= 8 => {
                (start_or_more..end_or_more).map(|length| 1 << (8 * length)).sum()
            }
            _ if !(Self::String..=Self::Uri).contains(&self) => INFINITE,
            _ if end_or_more > 2 => INFINITE,
            _ => (start_or_more..end_or_more).map(|length| self.short_text_count(length)).sum(),
        }
    }

    /// Of an interval whose [`Self::count`] is finite.
    pub(super) fn values(self, interval: Interval<'_>) -> Vec<Value> {
        let measures: Vec<BigRational> = match self.measures(interval).filter(|_| !self.is_dense())
        {
            Some(Range { start, end }) => {
                let all = std::iter::successors(Some(start), |it| Some(it + 1));
                all.take_while(|it| *it < end).map(Into::into).collect()
            }
            None => Vec::from_iter(point(interval).cloned()),
        };
        let at = |measure: BigRational| {
            let details = self.details_at(&measure).into_iter();
            details.map(move |detail| Value { space: self, measure: measure.clone(), detail })
        };
        measures.into_iter().flat_map(at).collect()
    }

    fn details_at(self, measure: &BigRational) -> Vec<Vec<u8>> {
        let length = measure.to_integer().to_usize().unwrap_or_default();
        match self {
            Self::Real | Self::Rational | Self::Decimal if Self::of_number(measure) != self => {
                Vec::new()
            }
            Self::ZonedTime => (-FURTHEST_TIME_ZONE..=FURTHEST_TIME_ZONE)
                .map(|it| it.to_be_bytes().into())
                .collect(),
            Self::HexBinary | Self::Base64Binary => {
                (0..1u64 << (8 * length)).map(|it| it.to_be_bytes()[8 - length..].into()).collect()
            }
            _ if self < Self::String => vec![Vec::new()],
            _ => {
                short_texts(length as u32).filter(|it| self.has_text(it)).map(Into::into).collect()
            }
        }
    }

    fn has_text(self, text: &str) -> bool {
        self == Self::Uri || Self::of_text(text) == self
    }

    fn short_text_count(self, length: u32) -> u64 {
        static CHARACTERS: LazyLock<[u64; Space::ALL.len()]> = LazyLock::new(|| {
            let mut counts = [0; Space::ALL.len()];
            for text in short_texts(1) {
                counts[Space::of_text(&text) as usize] += 1;
                counts[Space::Uri as usize] += 1;
            }
            counts
        });
        if length == 0 { self.has_text("").into() } else { CHARACTERS[self as usize] }
    }
}

/// The only number of an interval.
fn point(interval: Interval<'_>) -> Option<&BigRational> {
    interval.from.zip(interval.to).filter(|(from, to)| from.at == to.at).map(|(from, _)| &from.at)
}

/// The empty text, or those of one character.
fn short_texts(length: u32) -> impl Iterator<Item = String> {
    let characters =
        (char::MIN..=char::MAX).take_while(move |_| length == 1).filter(|&it| is_xml(it));
    characters.map(String::from).chain((length == 0).then(String::new))
}

pub(super) fn is_xml(c: char) -> bool {
    matches!(c, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

fn starts_name(c: char) -> bool {
    matches!(c, ':' | '_' | 'A'..='Z' | 'a'..='z' | '\u{c0}'..='\u{2ff}' | '\u{370}'..='\u{1fff}'
        | '\u{200c}' | '\u{200d}' | '\u{2070}'..='\u{218f}' | '\u{2c00}'..='\u{2fef}'
        | '\u{3001}'..='\u{d7ff}' | '\u{f900}'..='\u{fdcf}' | '\u{fdf0}'..='\u{fffd}'
        | '\u{10000}'..='\u{effff}')
        && !matches!(c, '×' | '÷' | '\u{37e}')
}

fn continues_name(c: char) -> bool {
    starts_name(c) || matches!(c, '-' | '.' | '0'..='9' | '·' | '\u{300}'..='\u{36f}' | '‿' | '⁀')
}
