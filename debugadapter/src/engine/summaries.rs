//! How values read in a list of variables. No code is run in the program to show one.

use bromo_syntax::literal::quoted;

use super::classes::ENUM;
use super::evaluate::constant_of;
use super::signatures::{split_package, type_name};
use super::{Debugger, Result};
use crate::jdwp::{ClassId, FieldId, ObjectId, ObjectKind, Pending, Value};

/// A string is shown up to this many characters.
const LONGEST_STRING: usize = 10_000;
const BOXES: [&str; 8] = ["Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double"];
/// The collections that keep their size in a field of their own.
const SIZED: [&str; 6] = ["ArrayList", "LinkedList", "PriorityQueue", "HashMap", "TreeMap", "EnumMap"];
/// The classes whose subclasses have a telling field from them. Knowing them ahead saves a round trip.
const ENUM_CLASS: &str = "Ljava/lang/Enum;";
const HASH_MAP: &str = "Ljava/util/HashMap;";

#[derive(Debug)]
pub(crate) struct Variable {
    pub(crate) name: String,
    /// The class of an object, and otherwise the declared type.
    pub(crate) type_name: String,
    pub(crate) text: String,
    pub(crate) contents: Contents,
}

/// What can be opened beneath a variable.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Contents {
    None,
    Fields(ObjectId),
    Elements { array: ObjectId, length: u32 },
}

/// A variable whose value is read but not yet described.
pub(super) struct Slot {
    pub(super) name: String,
    pub(super) declared_type: String,
    pub(super) value: Value,
}

/// What the one field holds that says most about an object.
#[derive(Clone, Copy)]
enum Telling {
    BoxedValue,
    /// Among the constants of this enum.
    Ordinal(ClassId),
    Size,
}

/// What an object shows beside its class.
enum Detail {
    None,
    Text(Pending<String>),
    Length(Pending<u32>),
    Field(Telling, Pending<Vec<Value>>),
    Boxed(Value),
    Size(i32),
    Constant(String),
}

impl Debugger {
    pub(super) fn prefetch_summaries(&mut self) {
        [ENUM_CLASS, HASH_MAP].into_iter().for_each(|signature| self.classes.prefetch_platform_class(signature));
    }

    /// Each pass issues its commands for all the slots before the next pass waits for any. So this takes at most three
    /// round trips: for the classes of the objects, for what is new about those, and for the telling fields.
    pub(super) fn describe(&mut self, slots: Vec<Slot>) -> Result<Vec<Variable>> {
        let asked: Vec<_> = slots.iter().map(|slot| self.ask_about(slot.value)).collect();
        let (enums, maps) = (self.classes.platform_class(ENUM_CLASS)?, self.classes.platform_class(HASH_MAP)?);
        let mut objects = Vec::new();
        for (class, detail) in asked {
            objects.push((class.map(Pending::wait_unless_refused).transpose()?.flatten(), detail));
        }
        for (class, detail) in objects.iter().filter_map(|(class, detail)| Some(((*class)?, detail))) {
            self.classes.prefetch_name(class);
            if let Detail::None = detail {
                self.classes.prefetch_layout(class);
            }
        }
        let mut tellings = Vec::new();
        for (class, detail) in &objects {
            let class = class.filter(|_| matches!(detail, Detail::None));
            tellings.push(class.map(|class| self.telling_field(class, enums, maps)).transpose()?.flatten());
        }
        for ((slot, (_, detail)), telling) in slots.iter().zip(&mut objects).zip(tellings) {
            if let Some((object, (telling, field))) = slot.value.object().zip(telling) {
                *detail = Detail::Field(telling, self.vm.field_values(object, &[field]));
                if let Telling::Ordinal(class) = telling {
                    self.classes.prefetch_layout(class);
                }
            }
        }
        let variable = |(slot, (class, detail))| self.settled(detail).and_then(|it| self.variable(slot, class, it));
        slots.into_iter().zip(objects).map(variable).collect()
    }

    fn ask_about(&self, value: Value) -> (Option<Pending<ClassId>>, Detail) {
        let Value::Object(kind, object) = value else { return (None, Detail::None) };
        let detail = match kind {
            ObjectKind::String => Detail::Text(self.vm.string_value(object)),
            ObjectKind::Array => Detail::Length(self.vm.array_length(object)),
            ObjectKind::Other => Detail::None,
        };
        (Some(self.vm.class_of(object)), detail)
    }

    fn telling_field(
        &mut self,
        class: ClassId,
        enums: Option<ClassId>,
        maps: Option<ClassId>,
    ) -> Result<Option<(Telling, FieldId)>> {
        let (name, superclass) = (self.classes.name(class)?, self.classes.superclass(class)?);
        let (telling, owner, field) = match split_package(&name) {
            ("java.lang", simple) if BOXES.contains(&simple) => (Telling::BoxedValue, Some(class), "value"),
            ("java.util", simple) if SIZED.contains(&simple) => (Telling::Size, Some(class), "size"),
            _ if superclass == maps => (Telling::Size, maps, "size"),
            _ if superclass == enums => (Telling::Ordinal(class), enums, "ordinal"),
            // A constant with a body has a class of its own, beneath its enum.
            _ if self.classes.modifiers(class)? & ENUM != 0 => {
                (Telling::Ordinal(superclass.unwrap_or(class)), enums, "ordinal")
            }
            _ => return Ok(None),
        };
        let Some(owner) = owner else { return Ok(None) };
        Ok(self.classes.fields(owner)?.iter().find(|it| it.name == field).map(|it| (telling, it.id)))
    }

    fn settled(&mut self, detail: Detail) -> Result<Detail> {
        let Detail::Field(telling, values) = detail else { return Ok(detail) };
        Ok(match (telling, values.wait_unless_refused()?.as_deref()) {
            (Telling::BoxedValue, Some(&[value])) => Detail::Boxed(value),
            (Telling::Ordinal(class), Some(&[Value::Int(ordinal)])) => {
                let fields = self.classes.fields(class)?;
                let constant = fields.iter().filter(|it| it.modifiers & ENUM != 0).nth(ordinal as usize);
                constant.map_or(Detail::None, |it| Detail::Constant(it.name.clone()))
            }
            (Telling::Size, Some(&[Value::Int(size)])) => Detail::Size(size),
            _ => Detail::None,
        })
    }

    fn variable(&mut self, slot: Slot, class: Option<ClassId>, detail: Detail) -> Result<Variable> {
        let Slot { name, declared_type, value } = slot;
        let (Value::Object(_, object), Some(class)) = (value, class) else {
            return Ok(Variable { name, type_name: declared_type, text: literal(value), contents: Contents::None });
        };
        let type_name = self.classes.name(class)?;
        let simple = split_package(&type_name).1;
        let shown = match detail {
            Detail::Text(text) => text.wait_unless_refused()?.map(|text| (string_literal(&text), Contents::None)),
            Detail::Length(length) => length.wait_unless_refused()?.map(|length| {
                let contents = if length == 0 { Contents::None } else { Contents::Elements { array: object, length } };
                (format!("{}@{}", simple.replacen("[]", &format!("[{length}]"), 1), object.0), contents)
            }),
            Detail::Boxed(value) => Some((literal(value), Contents::None)),
            Detail::Constant(name) => Some((name, Contents::Fields(object))),
            Detail::Size(size) => Some((format!("{simple}@{} size={size}", object.0), Contents::Fields(object))),
            Detail::None | Detail::Field(..) => Some((format!("{simple}@{}", object.0), Contents::Fields(object))),
        };
        let (text, contents) = shown.unwrap_or_else(|| (literal(value), Contents::None));
        Ok(Variable { name, type_name, text, contents })
    }
}

impl Slot {
    pub(super) fn new(name: &str, signature: &str, value: Value) -> Self {
        Self { name: name.to_owned(), declared_type: type_name(signature), value }
    }
}

/// A value about which the JVM says nothing more. For an object, that is because it no longer exists.
fn literal(value: Value) -> String {
    match value {
        Value::Void => "void".to_owned(),
        Value::Char(unit) => char::from_u32(unit.into()).map_or(format!("'\\u{unit:04x}'"), |c| quoted([c], '\'')),
        Value::Object(..) => "<garbage collected>".to_owned(),
        _ => constant_of(value).map_or_else(|| "null".to_owned(), |constant| constant.to_string()),
    }
}

fn string_literal(text: &str) -> String {
    let shown = quoted(text.chars().take(LONGEST_STRING), '"');
    match text.chars().nth(LONGEST_STRING) {
        Some(_) => format!("{shown}… (length {})", text.encode_utf16().count()),
        None => shown,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_is_escaped() {
        assert_eq!(string_literal("é\"'\\\n\0"), r#""é\"'\\\n\u0000""#);
        assert_eq!([0x27, 0xD800].map(|unit| literal(Value::Char(unit))), [r"'\''", r"'\ud800'"]);
        assert!(string_literal(&"x".repeat(20_000)).ends_with("x\"… (length 20000)"));
    }
}
