//! The values of numeric literals (JLS 3.10.1, 3.10.2).

use std::borrow::Cow;

use crate::ErrorKind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Integer {
    Int(i32),
    Long(i64),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Float {
    Float(f32),
    Double(f64),
}

/// Whether an integer literal is one that a minus sign before it becomes part of.
pub fn is_decimal(text: &str) -> bool {
    radix(&normalized(text)).0 == 10
}

/// The value of an integer literal, after a minus sign if `negated`. Only then is 2147483648 in range.
pub fn integer(text: &str, negated: bool) -> Result<Integer, ErrorKind> {
    let text = normalized(text);
    let is_long = text.ends_with('l');
    let (radix, digits) = radix(text.trim_end_matches('l'));
    let (all_bits, too_large) =
        if is_long { (u64::MAX, ErrorKind::LongTooLarge) } else { (u32::MAX.into(), ErrorKind::IntTooLarge) };
    let limit = if radix == 10 { all_bits / 2 + u64::from(negated) } else { all_bits };
    let magnitude = u64::from_str_radix(digits, radix).ok().filter(|&value| value <= limit).ok_or(too_large)?;
    let bits = if negated { magnitude.wrapping_neg() } else { magnitude };
    Ok(if is_long { Integer::Long(bits as i64) } else { Integer::Int(bits as i32) })
}

fn radix(text: &str) -> (u32, &str) {
    match text.as_bytes() {
        [b'0', b'x', ..] => (16, &text[2..]),
        [b'0', b'b', ..] => (2, &text[2..]),
        [b'0', b'0'..=b'9', ..] => (8, text),
        _ => (10, text),
    }
}

/// The value of a floating-point literal, correctly rounded.
pub fn float(text: &str) -> Result<Float, ErrorKind> {
    let text = normalized(text);
    let is_single = text.ends_with('f');
    let number = text.strip_suffix(['f', 'd']).unwrap_or(&text);
    let (significand, value) = match number.strip_prefix("0x") {
        Some(number) => {
            let (significand, exponent) = number.split_once('p').ok_or(ErrorKind::MalformedFloat)?;
            (significand, hexadecimal(significand, exponent, is_single))
        }
        None => {
            let value = if is_single { number.parse().map(Float::Float) } else { number.parse().map(Float::Double) };
            (number.split('e').next().unwrap_or(number), value.ok())
        }
    };
    let value = value.ok_or(ErrorKind::MalformedFloat)?;
    let magnitude = match value {
        Float::Float(value) => value.into(),
        Float::Double(value) => value,
    };
    if magnitude.is_infinite() {
        Err(ErrorKind::FloatTooLarge)
    } else if magnitude == 0.0 && significand.contains(|digit| digit != '0' && digit != '.') {
        Err(ErrorKind::FloatTooSmall)
    } else {
        Ok(value)
    }
}

fn hexadecimal(significand: &str, exponent: &str, is_single: bool) -> Option<Float> {
    // Far beyond any exponent that the digits of a source file could make up for.
    const HUGE: f64 = 1e12;
    let fraction_digits = significand.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let mut exponent = exponent.parse::<f64>().ok()?.clamp(-HUGE, HUGE) as i64 - 4 * fraction_digits as i64;
    let mut bits = 0u64;
    for digit in significand.chars().filter(|&digit| digit != '.') {
        let digit = u64::from(digit.to_digit(16)?);
        if bits >> 60 == 0 {
            bits = bits << 4 | digit;
        } else {
            // Digits this far down only break ties.
            bits |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    Some(if is_single {
        Float::Float(f32::from_bits(ieee_bits(bits, exponent, 23, 127) as u32))
    } else {
        Float::Double(f64::from_bits(ieee_bits(bits, exponent, 52, 1023)))
    })
}

/// Rounds `significand` × 2^`exponent` to the nearest number of an IEEE 754 format, ties to even.
fn ieee_bits(significand: u64, exponent: i64, fraction_bits: i64, bias: i64) -> u64 {
    let Some(top_bit) = significand.checked_ilog2() else { return 0 };
    let scale = (exponent + i64::from(top_bit)).max(1 - bias);
    if scale > bias {
        return ((2 * bias + 1) << fraction_bits) as u64;
    }
    let dropped = (scale - fraction_bits - exponent).min(127);
    let significand = u128::from(significand);
    let rounded = if dropped <= 0 {
        significand << -dropped
    } else {
        let is_odd = significand >> dropped & 1;
        (significand + (1 << (dropped - 1)) - 1 + is_odd) >> dropped
    };
    // The leading bit of a normal number carries into the exponent field.
    ((scale + bias - 1) << fraction_bits) as u64 + rounded as u64
}

/// In lower case, and without escapes and underscores.
fn normalized(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte.is_ascii_lowercase() || byte == b'.') {
        return Cow::Borrowed(text);
    }
    Cow::Owned(super::with_escapes_read(text).replace('_', "").to_ascii_lowercase())
}
