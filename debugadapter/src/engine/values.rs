//! Variables, fields and array elements.

use std::collections::HashSet;
use std::ops::Range;

use bromo_classfile::signature::{self, parameters};

use super::classes::{NATIVE, STATIC, SYNTHETIC};
use super::describe::Slot;
use super::redefine::original_class;
use super::signatures::{simple_name, split_package};
use super::{Debugger, FramePlace, Result, Variable};
use crate::jdwp::{ClassId, LocalVariable, MethodInfo, ObjectId, Value};

/// What a frame holds.
pub(crate) struct Locals {
    /// Null in a static method.
    pub(crate) this: Value,
    /// Those in scope, the parameters first. Without `-g` there are only those, named `arg0`, `arg1` and so on.
    pub(crate) variables: Vec<(LocalVariable, Value)>,
    pub(crate) parameter_count: usize,
}

impl Debugger {
    /// What the method that a step has just left returned, and then `this`, the parameters, the local variables in
    /// scope and those declared in the console. Only the name of the first begins with a parenthesis.
    pub(crate) fn locals(&mut self, place: FramePlace) -> Result<Vec<Variable>> {
        let Locals { this, variables, .. } = self.local_values(place)?;
        let mut slots = Vec::new();
        if let Some((_, at, value)) = self.suspension.returned.filter(|it| it.0 == place.thread && place.depth == 0)
            && let Some(method) = self.classes.method(at)?
        {
            let result = signature::result(&method.signature);
            slots.push(Slot::new(&format!("(returned by {})", method.name), result, value));
        }
        slots.extend((this != Value::Null).then(|| Slot::new("this", "", this)));
        slots.extend(variables.iter().map(|(local, value)| Slot::new(&local.name, &local.signature, *value)));
        slots.extend(self.console.slots().filter(|it| variables.iter().all(|(local, _)| local.name != it.name)));
        self.describe(slots)
    }

    pub(crate) fn local_values(&mut self, place: FramePlace) -> Result<Locals> {
        let (frame, at) = self.locate(place)?;
        let Some(method) = self.classes.method(at)?.filter(|method| method.modifiers & NATIVE == 0) else {
            return Ok(Locals { this: Value::Null, variables: Vec::new(), parameter_count: 0 });
        };
        let (this, unnamed) = (self.vm.this_object(place.thread, frame), unnamed_parameters(&method));
        let last_parameter = unnamed.last().map(|parameter| parameter.slot);
        // An instance method that hot replace has moved to another class is static, and has `this` as a variable.
        let is_listed = |it: &&LocalVariable| it.name != "this" || method.modifiers & STATIC != 0;
        let mut locals = match self.classes.variables(at)? {
            Some(table) => table.iter().filter(|it| it.live.contains(&at.index)).filter(is_listed).cloned().collect(),
            None => unnamed,
        };
        locals.sort_by_key(|local| local.slot);
        let values = self.vm.local_values(place.thread, frame, &locals).wait_unless_refused()?.unwrap_or_default();
        let mut variables: Vec<_> = locals.into_iter().zip(values).collect();
        let this = this.wait_unless_refused()?;
        self.heap.unfinished.extend(this.and_then(Value::object).filter(|_| method.name == "<init>"));
        let moved_this = variables.extract_if(.., |(local, _)| local.name == "this").last().map(|(_, value)| value);
        Ok(Locals {
            this: moved_this.or(this).unwrap_or(Value::Null),
            parameter_count: variables.partition_point(|(local, _)| Some(local.slot) <= last_parameter),
            variables,
        })
    }

    /// The static fields of the class whose code the frame runs.
    pub(crate) fn statics(&mut self, place: FramePlace) -> Result<Vec<Variable>> {
        let class = self.class_of_frame(place)?;
        let declared = self.classes.fields(class)?;
        let fields: Vec<_> = declared.iter().filter(|it| it.modifiers & (STATIC | SYNTHETIC) == STATIC).collect();
        let values = self.vm.static_values(class, &fields.iter().map(|field| field.id).collect::<Vec<_>>()).wait()?;
        self.describe(fields.iter().zip(values).map(|(it, value)| Slot::new(&it.name, &it.signature, value)).collect())
    }

    /// An expression for one of the [`Self::statics`]. JLS 6.4.1: a local variable may shadow its simple name.
    pub(crate) fn static_path(&mut self, place: FramePlace, name: &str) -> Result<String> {
        let at = self.locate(place)?.1;
        let locals = self.classes.variables(at)?.unwrap_or_default();
        if !locals.iter().any(|it| it.name == name && it.live.contains(&at.index)) {
            return Ok(name.to_owned());
        }
        Ok(match simple_name(original_class(&self.classes.name(at.class)?)) {
            "" => format!("this.{name}"),
            class => format!("{class}.{name}"),
        })
    }

    /// The instance fields of `object`. One that is hidden by a subclass's is named with its class: `Base.size`.
    pub(crate) fn fields(&mut self, object: ObjectId) -> Result<Vec<Variable>> {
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

    pub(crate) fn elements(&mut self, array: ObjectId, indices: Range<u32>) -> Result<Vec<Variable>> {
        let array_type = self.classes.name(self.vm.class_of(array).wait()?)?;
        let element_type = array_type.strip_suffix("[]").unwrap_or(&array_type);
        let slot = |(index, value)| Slot { name: format!("[{index}]"), declared_type: element_type.to_owned(), value };
        let values = self.array_values(array, indices.clone())?;
        self.describe(indices.zip(values).map(slot).collect())
    }

    pub(crate) fn array_values(&mut self, array: ObjectId, indices: Range<u32>) -> Result<Vec<Value>> {
        // The JVM refuses even an empty range of an empty array.
        if indices.is_empty() {
            return Ok(Vec::new());
        }
        Ok(self.vm.array_values(array, indices.start, indices.end - indices.start).wait()?)
    }

    /// Describes values that have no name.
    pub(crate) fn describe_values(&mut self, values: &[Value]) -> Result<Vec<Variable>> {
        let signature = |value: Value| if value.tag() == b'L' { String::new() } else { char::from(value.tag()).into() };
        self.describe(values.iter().map(|&value| Slot::new("", &signature(value), value)).collect())
    }

    /// The value of the instance field `name`, if the object's `class` has one.
    pub(super) fn field_of(&mut self, object: ObjectId, class: ClassId, name: &str) -> Result<Option<Value>> {
        let Some((_, field)) = self.classes.field(class, name)? else { return Ok(None) };
        Ok(self.vm.field_values(object, &[field.id]).wait()?.pop())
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
