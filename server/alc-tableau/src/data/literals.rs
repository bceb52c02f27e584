//! From the text of a literal to its value.

use alc_logic::Literal;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use oxsdatatypes::DateTime;

use super::datatypes::{abbreviated, values_of};
use super::space::{Space, Value, is_xml};

/// Arithmetic on numbers is quadratic in their digits, and polls no budget.
const MOST_DIGITS: usize = 1000;

/// `None` for an unknown datatype, or a text that is none of its values.
pub(super) fn value(Literal { text, datatype, language }: &Literal) -> Option<Value> {
    let (length, trimmed) = (text.chars().count(), text.trim_matches([' ', '\t', '\n', '\r']));
    if !language.is_empty() {
        return Some(Value::new(Space::TaggedText, length, format!("{text}@{language}")));
    }
    let whole = values_of(datatype)?;
    let value = match abbreviated(datatype)?.1 {
        "real" | "Literal" => return None,
        "rational" => {
            let (above, below) = trimmed.split_once('/')?;
            number(BigRational::new(integer(above)?, integer(below).filter(BigInt::is_positive)?))
        }
        "decimal" => number(decimal(trimmed)?),
        "float" => {
            let parsed: f32 = floating(trimmed)?.parse().ok()?;
            place(Space::Float, parsed.abs().to_bits().into(), parsed.into())
        }
        "double" => {
            let parsed: f64 = floating(trimmed)?.parse().ok()?;
            place(Space::Double, parsed.abs().to_bits() as i64, parsed)
        }
        "boolean" => {
            let truth = ["false", "true", "0", "1"].iter().position(|&it| it == trimmed)? % 2;
            Value::new(Space::Boolean, truth, [])
        }
        "dateTime" | "dateTimeStamp" => time(trimmed)?,
        "anyURI" => Value::new(Space::Uri, trimmed.chars().count(), trimmed),
        "XMLLiteral" => Value::new(Space::Xml, 0, &*super::xml::canonical(text)?),
        "hexBinary" => binary(Space::HexBinary, trimmed, 4, |c| c.to_digit(16))?,
        "base64Binary" => {
            const DIGITS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
            let packed = String::from_iter(trimmed.split_ascii_whitespace());
            let digits = Some(packed.trim_end_matches('=')).filter(|_| packed.len() % 4 == 0)?;
            binary(Space::Base64Binary, digits, 6, |c| DIGITS.find(c).map(|it| it as u32))?
        }
        _ if whole.covered[Space::Integer as usize].is_empty() => {
            text.chars().all(is_xml).then(|| Value::new(Space::of_text(text), length, &**text))?
        }
        _ => number(integer(trimmed)?.into()),
    };
    whole.contains(&value).then_some(value)
}

fn number(measure: BigRational) -> Value {
    Value { space: Space::of_number(&measure), measure, detail: Vec::new() }
}

fn integer(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    (digits.len() <= MOST_DIGITS && digits.bytes().all(|it| it.is_ascii_digit()))
        .then(|| text.parse().ok())?
}

fn decimal(text: &str) -> Option<BigRational> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let digits =
        integer(&[whole, fraction].concat()).filter(|_| !fraction.starts_with(['+', '-']))?;
    Some(BigRational::new(digits, BigInt::from(10).pow(fraction.len() as u32)))
}

/// Rust reads more spellings of the special values than XML Schema has.
fn floating(text: &str) -> Option<&str> {
    let is_special = matches!(text, "INF" | "+INF" | "-INF" | "NaN");
    (is_special || text.bytes().all(|it| it.is_ascii_digit() || b"+-.eE".contains(&it)))
        .then_some(text)
}

fn place(space: Space, magnitude: i64, number: f64) -> Value {
    let place = match number.is_nan() {
        true => space.infinity() + 1,
        false if number.is_sign_negative() => -magnitude - 1,
        false => magnitude,
    };
    Value::new(space, place, [])
}

fn time(text: &str) -> Option<Value> {
    let time: DateTime = text.parse().ok()?;
    let zone = time.timezone();
    let epoch = if zone.is_some() { "1970-01-01T00:00:00Z" } else { "1970-01-01T00:00:00" };
    let measure =
        decimal(&time.checked_sub(epoch.parse::<DateTime>().ok()?)?.as_seconds().to_string())?;
    Some(match zone {
        Some(zone) => {
            let minutes = (zone.hours() * 60 + zone.minutes()) as i32;
            Value { space: Space::ZonedTime, measure, detail: minutes.to_be_bytes().into() }
        }
        None => Value { space: Space::LocalTime, measure, detail: Vec::new() },
    })
}

/// Of digits that have `width` bits each.
fn binary(
    space: Space,
    text: &str,
    width: u32,
    digit: impl Fn(char) -> Option<u32>,
) -> Option<Value> {
    let (mut bytes, mut pending, mut bits) = (Vec::new(), 0u32, 0);
    for c in text.chars() {
        (pending, bits) = (pending << width | digit(c)?, bits + width);
        if bits >= 8 {
            bits -= 8;
            bytes.push((pending >> bits) as u8);
            pending &= (1 << bits) - 1;
        }
    }
    (bits < width && pending.is_zero()).then(|| Value::new(space, bytes.len(), bytes))
}
