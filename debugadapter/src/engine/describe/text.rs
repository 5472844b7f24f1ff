//! The text of a value, made from fields alone.

use bromo_syntax::literal::quoted;

use super::collections::{Item, Items};
use super::kinds::{Form, Kind};
use super::reader::{Object, Read, Reader, Unread, all, optional};
use crate::engine::classes::ENUM;
use crate::engine::evaluate::constant_of;
use crate::engine::signatures::{simple_name, split_package};
use crate::jdwp::{ObjectKind, Value};

/// How much of a value is shown.
#[derive(Debug, Clone, Copy)]
pub(super) struct Room {
    /// The levels of elements and fields that may still be opened.
    depth: u8,
    /// Of elements or fields, at this level.
    pub(super) count: u32,
    pub(super) characters: usize,
    /// A record and an `Optional` read as their `toString` would have them, with bare strings.
    quotes_strings: bool,
    is_whole: bool,
}

impl Room {
    /// One line in a list of variables.
    pub(super) const LINE: Self =
        Self { depth: 2, count: 8, characters: 10_000, quotes_strings: true, is_whole: false };
    /// For a copy. Only the depth is limited, since objects may refer to each other.
    pub(super) const WHOLE: Self =
        Self { depth: 4, count: u32::MAX, characters: usize::MAX, quotes_strings: true, is_whole: true };

    /// For an element or a field.
    pub(super) fn inside(self) -> Self {
        let inner = Self { depth: self.depth.saturating_sub(1), quotes_strings: true, ..self };
        if self.is_whole { inner } else { Self { count: 3, characters: 60, ..inner } }
    }

    fn is_outermost(self) -> bool {
        self.depth == if self.is_whole { Self::WHOLE.depth } else { Self::LINE.depth }
    }
}

impl Reader<'_> {
    /// An object whose fields cannot be read is shown by its class and its id.
    pub(super) fn text(&mut self, value: Value, room: Room) -> Read<String> {
        let text = match value {
            Value::Object(ObjectKind::String, _) => self.string(value).map(|text| string_text(&text, room)),
            Value::Object(ObjectKind::Array, _) => self.array_text(value, room),
            Value::Object(ObjectKind::Other, _) => self.object_text(value, room),
            _ => return Ok(literal(value, self.is_hexadecimal)),
        };
        match optional(text)? {
            Some(text) => Ok(text),
            None => Ok(optional(self.identity(value))?.unwrap_or_else(|| literal(value, false))),
        }
    }

    /// As in `Order@12`.
    pub(super) fn identity(&mut self, value: Value) -> Read<String> {
        let object = self.object(value)?;
        Ok(format!("{}@{}", split_package(&self.class_name(object.class)?).1, object.id.0))
    }

    /// The value in a holder such as an `Optional`. A holder may hold itself.
    pub(super) fn held(&mut self, value: Value, room: Room) -> Read<String> {
        match room.depth {
            0 if matches!(value, Value::Object(ObjectKind::Other, _)) && !self.is_plain(value)? => Ok("…".to_owned()),
            _ => self.text(value, Room { quotes_strings: false, ..room.inside() }),
        }
    }

    /// The size, the first elements, and for a collection that is not within another value its identity.
    pub(super) fn collection_text(&mut self, value: Value, items: &Items, room: Room) -> Read<String> {
        let texts = all(items.first.iter().map(|&item| self.item_text(item, room.inside())))?;
        let (open, close) = if items.is_map { ('{', '}') } else { ('[', ']') };
        let listed = format!("{open}{}{close}", list(texts, items.size as usize));
        Ok(match room {
            _ if room.is_outermost() => format!("size={} {listed} ({})", items.size, self.identity(value)?),
            _ if items.first.len() == items.size as usize => listed,
            _ if items.first.is_empty() => format!("size={}", items.size),
            _ => format!("size={} {listed}", items.size),
        })
    }

    pub(super) fn item_text(&mut self, item: Item, room: Room) -> Read<String> {
        match item {
            Item::Element(value) => self.text(value, room),
            Item::Entry(key, value) => Ok(all([self.text(key, room), self.text(value, room)])?.join(" → ")),
        }
    }

    fn is_plain(&mut self, value: Value) -> Read<bool> {
        let class = self.object(value)?.class;
        Ok(matches!(self.kind(class)?.form, Form::Box | Form::Enum))
    }

    fn array_text(&mut self, array: Value, room: Room) -> Read<String> {
        let (length, identity) = (self.length(array), self.identity(array));
        let (length, count) = (length?, if room.depth == 0 { 0 } else { room.count });
        let elements = self.slice(array, 0..count)?;
        let texts = all(elements.iter().map(|&element| self.text(element, room.inside())))?;
        let (identity, listed) = (identity?.replacen("[]", &format!("[{length}]"), 1), list(texts, length as usize));
        Ok(match room {
            _ if room.is_outermost() && length > 0 => format!("{identity} [{listed}]"),
            _ if room.is_outermost() || room.depth == 0 => identity,
            _ => format!("[{listed}]"),
        })
    }

    fn object_text(&mut self, value: Value, room: Room) -> Read<String> {
        let own = self.object(value)?;
        let Kind { form, class, is_immutable, .. } = self.kind(own.class)?;
        self.heap.immutable.extend(is_immutable.then_some(own.id));
        let object = Object { class, ..own };
        match form {
            Form::Box => self.field(object, "value").and_then(|value| self.text(value, room)),
            Form::Value(format) => format(self, object, room),
            Form::Enum => self.constant_name(object),
            Form::Exception => {
                let message = self.string_in(object, "detailMessage")?;
                let message = message.map(|it| format!(": {}", bare_text(&it, room))).unwrap_or_default();
                Ok(format!("{}{message}", split_package(&self.class_name(own.class)?).1))
            }
            Form::Record => {
                let components = self.own_fields(object)?;
                let listed = self.named_values(&components, room, false)?;
                Ok(format!("{}[{listed}]", simple_name(&self.class_name(class)?)))
            }
            Form::Entry(field) if room.depth > 0 => {
                let entry = Item::Entry(self.field(object, "key")?, self.field(object, field)?);
                self.item_text(entry, room.inside())
            }
            Form::Collection(_) => {
                let items = self.items(value, if room.depth == 0 { 0 } else { room.count })?;
                self.collection_text(value, &items, room)
            }
            Form::Fields if room.depth > 0 => {
                let (fields, identity) = (self.written_fields(own)?, self.identity(value)?);
                // Its fields may lead to the whole program, so they get one level less than elements do.
                let room = if room.is_whole { room } else { Room { depth: 1, ..room } };
                let listed = self.named_values(&fields, room, true)?;
                Ok(if fields.is_empty() { identity } else { format!("{identity} {{{listed}}}") })
            }
            Form::Entry(_) | Form::Fields | Form::OtherCollection | Form::Opaque => self.identity(value),
        }
    }

    /// The fields of a class are in the order of its source. That takes a round trip less than reading the name.
    fn constant_name(&mut self, constant: Object) -> Read<String> {
        let fields = self.declared_fields(constant.class);
        let as_enum = Object { class: self.platform_class(super::ENUM_CLASS)?, ..constant };
        let ordinal = self.integer_in(as_enum, "ordinal")?;
        let name = fields?.iter().filter(|it| it.modifiers & ENUM != 0).nth(ordinal as usize).map(|it| it.name.clone());
        name.ok_or(Unread::Unreadable)
    }

    /// Those that the program's own classes declare, a superclass's first.
    fn written_fields(&mut self, object: Object) -> Read<Vec<(String, Value)>> {
        let (mut levels, mut next) = (Vec::new(), Some(object.class));
        while let Some(class) = next {
            next = self.superclass(class)?;
            if next.is_some() && matches!(self.kind(class)?.form, Form::Fields) {
                levels.push(self.own_fields(Object { class, ..object }));
            }
        }
        Ok(all(levels)?.into_iter().rev().flatten().filter(|(name, _)| !name.contains('$')).collect())
    }

    fn named_values(&mut self, fields: &[(String, Value)], room: Room, quotes_strings: bool) -> Read<String> {
        let shown = fields.iter().take(if room.depth == 0 { 0 } else { room.count as usize });
        let inner = Room { quotes_strings, ..room.inside() };
        Ok(list(all(shown.map(|(name, value)| Ok(format!("{name}={}", self.text(*value, inner)?))))?, fields.len()))
    }
}

/// The first few of `total`.
fn list(mut texts: Vec<String>, total: usize) -> String {
    if texts.len() < total {
        texts.push("…".to_owned());
    }
    texts.join(", ")
}

/// A value about which the JVM says nothing more. For an object, that is because it no longer exists.
pub(super) fn literal(value: Value, is_hexadecimal: bool) -> String {
    match value {
        Value::Byte(value) if is_hexadecimal => format!("{value:#x}"),
        Value::Short(value) if is_hexadecimal => format!("{value:#x}"),
        Value::Int(value) if is_hexadecimal => format!("{value:#x}"),
        Value::Long(value) if is_hexadecimal => format!("{value:#x}"),
        Value::Void => "void".to_owned(),
        Value::Char(unit) => char::from_u32(unit.into()).map_or(format!("'\\u{unit:04x}'"), |c| quoted([c], '\'')),
        Value::Object(..) => "<garbage collected>".to_owned(),
        _ => constant_of(value).map_or_else(|| "null".to_owned(), |constant| constant.to_string()),
    }
}

pub(super) fn string_text(text: &str, room: Room) -> String {
    if !room.quotes_strings {
        return bare_text(text, room);
    }
    let shown = quoted(text.chars().take(room.characters), '"');
    match text.chars().nth(room.characters) {
        Some(_) if room.is_outermost() => format!("{shown}… (length {})", text.encode_utf16().count()),
        Some(_) => shown + "…",
        None => shown,
    }
}

/// On one line, with no quotes.
pub(super) fn bare_text(text: &str, room: Room) -> String {
    let mut shown = String::new();
    for c in text.chars().take(room.characters) {
        if c.is_control() { shown.extend(c.escape_default()) } else { shown.push(c) }
    }
    shown.extend(text.chars().nth(room.characters).map(|_| '…'));
    shown
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped() {
        assert_eq!(string_text("é\"'\\\n\0", Room::LINE), r#""é\"'\\\n\u0000""#);
        assert_eq!([0x27, 0xD800].map(|unit| literal(Value::Char(unit), false)), [r"'\''", r"'\ud800'"]);
        assert!(string_text(&"x".repeat(20_000), Room::LINE).ends_with("x\"… (length 20000)"));
    }
}
