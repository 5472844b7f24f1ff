//! Common classes of the JDK, read from the fields that they have in releases 8 to 27.

use num_bigint::{BigInt, BigUint};

use super::kinds::Formatter;
use super::reader::{Object, Read, Reader, Unread, all, integer};
use super::text::{Room, bare_text, literal, string_text};
use crate::jdwp::{ObjectKind, Value};

pub(super) fn formatter(class: &str) -> Option<Formatter> {
    Some(match class {
        "java.math.BigInteger" => |reader, object, room| {
            let number = big_integer(reader, object)?;
            Ok(bare_text(&if reader.is_hexadecimal { format!("{number:#x}") } else { number.to_string() }, room))
        },
        "java.math.BigDecimal" => big_decimal,
        "java.util.Optional" => |reader, object, room| match reader.field(object, "value")? {
            Value::Null => Ok("Optional.empty".to_owned()),
            value => Ok(format!("Optional[{}]", reader.held(value, room)?)),
        },
        "java.util.OptionalInt" => |reader, object, _| optional_number(reader, object, "OptionalInt"),
        "java.util.OptionalLong" => |reader, object, _| optional_number(reader, object, "OptionalLong"),
        "java.util.OptionalDouble" => |reader, object, _| optional_number(reader, object, "OptionalDouble"),
        "java.util.UUID" => uuid,
        "java.io.File" | "sun.nio.fs.UnixPath" | "sun.nio.fs.WindowsPath" => path,
        "jdk.nio.zipfs.ZipPath" | "com.sun.nio.zipfs.ZipPath" => path,
        "java.net.URI" => uri,
        "java.net.URL" => |reader, object, room| {
            let parts = [("protocol", "", ":"), ("authority", "//", ""), ("file", "", ""), ("ref", "#", "")];
            joined(reader, object, &parts, room)
        },
        "java.lang.StringBuilder" | "java.lang.StringBuffer" => string_builder,
        "java.util.concurrent.atomic.AtomicInteger" | "java.util.concurrent.atomic.AtomicLong" => {
            |reader, object, room| reader.field(object, "value").and_then(|value| reader.text(value, room))
        }
        "java.util.concurrent.atomic.AtomicBoolean" => {
            |reader, object, _| Ok((reader.integer_in(object, "value")? != 0).to_string())
        }
        "java.util.concurrent.atomic.AtomicReference" => |reader, object, room| {
            let value = reader.field(object, "value")?;
            Ok(format!("AtomicReference[{}]", reader.held(value, room)?))
        },
        "java.util.concurrent.atomic.AtomicIntegerArray"
        | "java.util.concurrent.atomic.AtomicLongArray"
        | "java.util.concurrent.atomic.AtomicReferenceArray" => {
            |reader, object, room| reader.field(object, "array").and_then(|array| reader.text(array, room))
        }
        "java.util.concurrent.atomic.LongAdder" => |reader, object, _| {
            Ok(literal(Value::Long(striped_sum(reader, object, "base", "cells")?), reader.is_hexadecimal))
        },
        "java.util.Currency" => |reader, object, room| joined(reader, object, &[("currencyCode", "", "")], room),
        "java.nio.charset.Charset" => |reader, object, room| joined(reader, object, &[("name", "", "")], room),
        "java.util.regex.Pattern" => |reader, object, room| joined(reader, object, &[("pattern", "", "")], room),
        "java.lang.Thread" => |reader, object, room| joined(reader, object, &[("name", "Thread[", "]")], room),
        "java.lang.Class" => |reader, object, _| {
            let class = reader.reflected(object)?;
            Ok(format!("{}.class", reader.class_name(class)?))
        },
        _ => return None,
    })
}

/// A counter that is spread over cells, so that threads do not contend for it.
pub(super) fn striped_sum(reader: &mut Reader<'_>, object: Object, base: &str, cells: &str) -> Read<i64> {
    let cells = reader.field(object, cells).and_then(|array| reader.slice(array, 0..u32::MAX))?;
    let used = cells.iter().filter(|&&cell| cell != Value::Null);
    let parts = all(used.map(|&cell| reader.object(cell).and_then(|cell| reader.integer_in(cell, "value"))))?;
    Ok(parts.into_iter().fold(reader.integer_in(object, base)?, i64::wrapping_add))
}

fn big_integer(reader: &mut Reader<'_>, number: Object) -> Read<BigInt> {
    let words = reader.field(number, "mag").and_then(|array| reader.slice(array, 0..u32::MAX))?;
    let magnitude = BigUint::new(all(words.iter().rev().map(|&word| Ok(integer(word)? as u32)))?);
    Ok(BigInt::from(magnitude) * reader.integer_in(number, "signum")?)
}

fn big_decimal(reader: &mut Reader<'_>, number: Object, room: Room) -> Read<String> {
    let unscaled = match reader.integer_in(number, "intCompact")? {
        i64::MIN => reader.object_in(number, "intVal").and_then(|large| big_integer(reader, large))?.to_string(),
        compact => compact.to_string(),
    };
    Ok(bare_text(&decimal_text(&unscaled, reader.integer_in(number, "scale")?), room))
}

/// As the documentation of `BigDecimal.toString` lays it down.
fn decimal_text(unscaled: &str, scale: i64) -> String {
    let (sign, digits) = unscaled.split_at(usize::from(unscaled.starts_with('-')));
    let exponent = digits.len() as i64 - 1 - scale;
    let (places, suffix) = match usize::try_from(scale) {
        Ok(places) if exponent >= -6 => (places, String::new()),
        _ => (digits.len() - 1, format!("E{exponent:+}")),
    };
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}{}{fraction}{suffix}", if places == 0 { "" } else { "." })
}

fn optional_number(reader: &mut Reader<'_>, optional: Object, class: &str) -> Read<String> {
    Ok(match reader.field(optional, "isPresent")? {
        Value::Boolean(true) => {
            format!("{class}[{}]", literal(reader.field(optional, "value")?, reader.is_hexadecimal))
        }
        _ => format!("{class}.empty"),
    })
}

fn uuid(reader: &mut Reader<'_>, uuid: Object, _: Room) -> Read<String> {
    let (high, low) = (reader.integer_in(uuid, "mostSigBits")?, reader.integer_in(uuid, "leastSigBits")?);
    let digits = format!("{high:016x}{low:016x}");
    Ok([0..8, 8..12, 12..16, 16..20, 20..32].map(|group| &digits[group]).join("-"))
}

fn path(reader: &mut Reader<'_>, path: Object, room: Room) -> Read<String> {
    match reader.field(path, "path")? {
        array @ Value::Object(ObjectKind::Array, _) => {
            Ok(bare_text(&String::from_utf8_lossy(&bytes(reader, array, u32::MAX)?), room))
        }
        string => Ok(bare_text(&reader.string(string)?, room)),
    }
}

/// One that was not parsed from a string has only its parts, until its `toString` is called.
fn uri(reader: &mut Reader<'_>, uri: Object, room: Room) -> Read<String> {
    let (scheme, fragment) = (("scheme", "", ":"), ("fragment", "#", ""));
    let parts: &[_] = match (reader.field(uri, "string")?, reader.field(uri, "path")?) {
        (Value::Null, Value::Null) => &[scheme, ("schemeSpecificPart", "", ""), fragment],
        (Value::Null, _) => &[scheme, ("authority", "//", ""), ("path", "", ""), ("query", "?", ""), fragment],
        _ => &[("string", "", "")],
    };
    joined(reader, uri, parts, room)
}

/// Each part is the name of a string field, and what goes before and after it. A null or empty one is left out.
fn joined(reader: &mut Reader<'_>, object: Object, parts: &[(&str, &str, &str)], room: Room) -> Read<String> {
    let texts = all(parts.iter().map(|(field, before, after)| {
        let text = reader.string_in(object, field)?.filter(|text| !text.is_empty() || !after.is_empty());
        Ok(text.map(|text| format!("{before}{text}{after}")).unwrap_or_default())
    }))?;
    Ok(bare_text(&texts.concat(), room))
}

/// Java 8 keeps characters. Later releases keep bytes, in Latin-1 or in the machine's own UTF-16.
fn string_builder(reader: &mut Reader<'_>, builder: Object, room: Room) -> Read<String> {
    let (array, length) = (reader.field(builder, "value")?, reader.integer_in(builder, "count")? as usize);
    let count = length.min(room.characters) as u32;
    let units: Vec<u16> = match reader.integer_in(builder, "coder") {
        Ok(0) => bytes(reader, array, count)?.into_iter().map(u16::from).collect(),
        Ok(_) => {
            let is_big_endian = reader.static_field("Ljava/lang/StringUTF16;", "HI_BYTE_SHIFT");
            let is_big_endian = super::reader::optional(is_big_endian)? == Some(Value::Int(8));
            let unit = if is_big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            bytes(reader, array, count.saturating_mul(2))?.as_chunks().0.iter().map(|&pair| unit(pair)).collect()
        }
        Err(Unread::Unreadable) => {
            let unit = |value: &Value| if let Value::Char(unit) = *value { Some(unit) } else { None };
            reader.slice(array, 0..count)?.iter().filter_map(unit).collect()
        }
        Err(Unread::Asked) => return Err(Unread::Asked),
    };
    let shown = string_text(&String::from_utf16_lossy(&units), room);
    Ok(if units.len() < length { format!("{shown}… (length {length})") } else { shown })
}

fn bytes(reader: &mut Reader<'_>, array: Value, count: u32) -> Read<Vec<u8>> {
    reader.slice(array, 0..count)?.iter().map(|&byte| Ok(integer(byte)? as u8)).collect()
}
