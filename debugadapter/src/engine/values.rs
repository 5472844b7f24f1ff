//! Variables, fields and array elements, and how their values read. No code is run in the program to show one.

use std::collections::HashSet;
use std::fmt::Write;
use std::ops::Range;

use super::classes::{NATIVE, STATIC, SYNTHETIC};
use super::evaluate::constant_of;
use super::signatures::{parameters, split_package, type_name};
use super::{Debugger, FramePlace, Result};
use crate::jdwp::{ClassId, FieldId, LocalVariable, MethodInfo, ObjectId, ObjectKind, Pending, Value};

/// A string is shown up to this many characters.
const LONGEST_STRING: usize = 10_000;
const BOXES: [&str; 8] = ["Boolean", "Byte", "Character", "Short", "Integer", "Long", "Float", "Double"];
/// The collections that keep their size in a field.
const SIZED: [&str; 6] = ["ArrayList", "LinkedList", "PriorityQueue", "HashMap", "TreeMap", "EnumMap"];

#[derive(Debug)]
pub struct Variable {
    pub name: String,
    /// The class of an object, and otherwise the declared type.
    pub type_name: String,
    pub text: String,
    pub contents: Contents,
}

/// What a frame holds.
pub struct Locals {
    /// Null in a static method.
    pub this: Value,
    /// Those in scope, the parameters first. Without `-g` there are only those, named `arg0`, `arg1` and so on.
    pub variables: Vec<(LocalVariable, Value)>,
    pub parameter_count: usize,
}

/// What can be opened beneath a variable.
#[derive(Debug, Clone, Copy)]
pub enum Contents {
    None,
    Fields(ObjectId),
    Elements { array: ObjectId, length: u32 },
}

/// A variable whose value is read but not yet described.
struct Slot {
    name: String,
    declared_type: String,
    value: Value,
}

/// What the one field holds that says most about an object.
#[derive(Clone, Copy)]
enum Telling {
    BoxedValue,
    ConstantName,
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
    Constant(Pending<String>),
}

impl Debugger {
    /// `this`, the parameters and the local variables in scope.
    pub fn locals(&mut self, place: FramePlace) -> Result<Vec<Variable>> {
        let Locals { this, variables, .. } = self.local_values(place)?;
        let this = Some(this).filter(|this| *this != Value::Null).map(|this| Slot::new("this", "", this));
        let variables = variables.iter().map(|(local, value)| Slot::new(&local.name, &local.signature, *value));
        self.describe(this.into_iter().chain(variables).collect())
    }

    pub fn local_values(&mut self, place: FramePlace) -> Result<Locals> {
        let (frame, at) = self.locate(place)?;
        let Some(method) = self.classes.method(at)?.filter(|method| method.modifiers & NATIVE == 0) else {
            return Ok(Locals { this: Value::Null, variables: Vec::new(), parameter_count: 0 });
        };
        let (this, unnamed) = (self.vm.this_object(place.thread, frame), unnamed_parameters(&method));
        let last_parameter = unnamed.last().map(|parameter| parameter.slot);
        let mut locals = match self.classes.variables(at)? {
            Some(table) => {
                table.iter().filter(|it| it.live.contains(&at.index) && it.name != "this").cloned().collect()
            }
            None => unnamed,
        };
        locals.sort_by_key(|local| local.slot);
        let values = self.vm.local_values(place.thread, frame, &locals).wait_unless_refused()?.unwrap_or_default();
        let variables: Vec<_> = locals.into_iter().zip(values).collect();
        Ok(Locals {
            this: this.wait_unless_refused()?.unwrap_or(Value::Null),
            parameter_count: variables.partition_point(|(local, _)| Some(local.slot) <= last_parameter),
            variables,
        })
    }

    /// The static fields of the class whose code the frame runs.
    pub fn statics(&mut self, place: FramePlace) -> Result<Vec<Variable>> {
        let class = self.locate(place)?.1.class;
        let declared = self.classes.fields(class)?;
        let fields: Vec<_> = declared.iter().filter(|it| it.modifiers & (STATIC | SYNTHETIC) == STATIC).collect();
        let values = self.vm.static_values(class, &fields.iter().map(|field| field.id).collect::<Vec<_>>()).wait()?;
        self.describe(fields.iter().zip(values).map(|(it, value)| Slot::new(&it.name, &it.signature, value)).collect())
    }

    /// The instance fields of `object`. One that is hidden by a subclass's is named with its class: `Base.size`.
    pub fn fields(&mut self, object: ObjectId) -> Result<Vec<Variable>> {
        let fields = self.classes.instance_fields(self.vm.class_of(object).wait()?)?;
        let values = self.vm.field_values(object, &fields.iter().map(|(_, it)| it.id).collect::<Vec<_>>()).wait()?;
        let (mut slots, mut seen) = (Vec::new(), HashSet::new());
        for ((class, field), value) in fields.iter().zip(values) {
            let mut slot = Slot::new(&field.name, &field.signature, value);
            if !seen.insert(&field.name) {
                slot.name = format!("{}.{}", split_package(&self.classes.name(*class)?).1, field.name);
            }
            slots.push(slot);
        }
        self.describe(slots)
    }

    pub fn elements(&mut self, array: ObjectId, indices: Range<u32>) -> Result<Vec<Variable>> {
        let array_type = self.classes.name(self.vm.class_of(array).wait()?)?;
        let element_type = array_type.strip_suffix("[]").unwrap_or(&array_type);
        let slot = |(index, value)| Slot { name: format!("[{index}]"), declared_type: element_type.to_owned(), value };
        let values = self.array_values(array, indices.clone())?;
        self.describe(indices.zip(values).map(slot).collect())
    }

    pub fn array_values(&mut self, array: ObjectId, indices: Range<u32>) -> Result<Vec<Value>> {
        // The JVM refuses even an empty range of an empty array.
        if indices.is_empty() {
            return Ok(Vec::new());
        }
        Ok(self.vm.array_values(array, indices.start, indices.end - indices.start).wait()?)
    }

    /// Describes values that have no name.
    pub fn describe_values(&mut self, values: &[Value]) -> Result<Vec<Variable>> {
        let signature = |value: Value| if value.tag() == b'L' { String::new() } else { char::from(value.tag()).into() };
        self.describe(values.iter().map(|&value| Slot::new("", &signature(value), value)).collect())
    }

    /// The value of the instance field `name`, if the object's `class` has one.
    pub(super) fn field_of(&mut self, object: ObjectId, class: ClassId, name: &str) -> Result<Option<Value>> {
        let Some((_, field)) = self.classes.field(class, name)? else { return Ok(None) };
        Ok(self.vm.field_values(object, &[field.id]).wait()?.pop())
    }

    /// Each pass issues its commands for all the slots before the next pass waits for any, so the number of round
    /// trips does not grow with the number of variables.
    fn describe(&mut self, slots: Vec<Slot>) -> Result<Vec<Variable>> {
        let asked: Vec<_> = slots.iter().map(|slot| self.ask_about(slot.value)).collect();
        let mut objects = Vec::new();
        for (class, detail) in asked {
            let class = class.map(Pending::wait_unless_refused).transpose()?.flatten();
            if let Some(class) = class {
                self.classes.prefetch_name(class);
                if let Detail::None = detail {
                    self.classes.prefetch_layout(class);
                }
            }
            objects.push((class, detail));
        }
        for (slot, (class, detail)) in slots.iter().zip(&mut objects) {
            if let (Value::Object(ObjectKind::Other, object), Some(class)) = (slot.value, *class)
                && let Some((telling, field)) = self.telling_field(class)?
            {
                *detail = Detail::Field(telling, self.vm.field_values(object, &[field]));
            }
        }
        for (_, detail) in &mut objects {
            *detail = match std::mem::replace(detail, Detail::None) {
                Detail::Field(telling, values) => match (telling, values.wait_unless_refused()?.as_deref()) {
                    (Telling::BoxedValue, Some(&[value])) => Detail::Boxed(value),
                    (Telling::ConstantName, Some(&[Value::Object(_, name)])) => {
                        Detail::Constant(self.vm.string_value(name))
                    }
                    (Telling::Size, Some(&[Value::Int(size)])) => Detail::Size(size),
                    _ => Detail::None,
                },
                other => other,
            };
        }
        slots.into_iter().zip(objects).map(|(slot, (class, detail))| self.variable(slot, class, detail)).collect()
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

    fn telling_field(&mut self, class: ClassId) -> Result<Option<(Telling, FieldId)>> {
        let mut candidate = Some(class);
        // An enum constant with a body is two classes away from `Enum`.
        for _ in 0..3 {
            let Some(class) = candidate else { break };
            let (telling, field) = match split_package(&self.classes.name(class)?) {
                ("java.lang", "Enum") => (Telling::ConstantName, "name"),
                ("java.lang", simple) if BOXES.contains(&simple) => (Telling::BoxedValue, "value"),
                ("java.util", simple) if SIZED.contains(&simple) => (Telling::Size, "size"),
                _ => {
                    candidate = self.classes.superclass(class)?;
                    continue;
                }
            };
            return Ok(self.classes.fields(class)?.iter().find(|it| it.name == field).map(|it| (telling, it.id)));
        }
        Ok(None)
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
            Detail::Constant(name) => name.wait_unless_refused()?.map(|name| (name, Contents::Fields(object))),
            Detail::Size(size) => Some((format!("{simple}@{} size={size}", object.0), Contents::Fields(object))),
            Detail::None | Detail::Field(..) => Some((format!("{simple}@{}", object.0), Contents::Fields(object))),
        };
        let (text, contents) = shown.unwrap_or_else(|| (literal(value), Contents::None));
        Ok(Variable { name, type_name, text, contents })
    }
}

impl Slot {
    fn new(name: &str, signature: &str, value: Value) -> Self {
        Self { name: name.to_owned(), declared_type: type_name(signature), value }
    }
}

fn unnamed_parameters(method: &MethodInfo) -> Vec<LocalVariable> {
    let mut next_slot = u32::from(method.modifiers & STATIC == 0);
    let parameter = |(index, signature): (usize, &str)| {
        let slot = next_slot;
        next_slot += if matches!(signature, "J" | "D") { 2 } else { 1 };
        LocalVariable {
            live: 0..i64::MAX,
            name: format!("arg{index}"),
            signature: signature.to_owned(),
            generic_signature: String::new(),
            slot,
        }
    };
    parameters(&method.signature).enumerate().map(parameter).collect()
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

fn quoted(text: impl IntoIterator<Item = char>, quote: char) -> String {
    let mut literal = String::from(quote);
    for c in text {
        match c {
            '\n' => literal.push_str("\\n"),
            '\r' => literal.push_str("\\r"),
            '\t' => literal.push_str("\\t"),
            _ if c == quote || c == '\\' => literal.extend(['\\', c]),
            _ if c.is_control() => _ = write!(literal, "\\u{:04x}", u32::from(c)),
            _ => literal.push(c),
        }
    }
    literal.push(quote);
    literal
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
