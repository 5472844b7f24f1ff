//! JLS 4.12: reading and writing local variables, fields and array elements.

use bromo_analysis::body::{ExprId, ExprKind, LocalId, Receiver};
use bromo_analysis::frame::Storage;
use bromo_analysis::symbols::FieldId;
use bromo_analysis::types::ClassId as ClassName;

use super::machine::non_null;
use super::run::{Run, signature};
use super::{invalid, throws};
use crate::engine::classes::FINAL;
use crate::engine::signatures::type_name;
use crate::engine::{Error, Result};
use crate::jdwp::{ClassId, FieldInfo, ObjectId, ObjectKind, Value};

pub(super) enum Place {
    /// By its place among the frame's variables.
    Variable(usize),
    /// By its place among those of the console.
    Console(usize),
    Binding(LocalId),
    Constant(Value),
    Static(ClassId, FieldInfo),
    Field(ObjectId, FieldInfo),
    Element(ObjectId, u32),
}

impl Run<'_, '_> {
    /// Evaluates all of a variable but the variable itself.
    pub(super) fn place(&mut self, id: ExprId) -> Result<Place> {
        match self.checked.body[id].kind {
            ExprKind::Paren(inner) => self.place(inner),
            ExprKind::Local(local) => self.local(local),
            ExprKind::Field(receiver, field) if self.cx.field(field).is_static() => {
                self.values(receiver.value().as_slice())?;
                self.static_field(field)
            }
            ExprKind::Field(receiver, field) => self.receiver(receiver).and_then(|it| self.field_in(it, field)),
            ExprKind::Index(array, index) => {
                let (array, index) = (self.value(array)?, self.int(index)?);
                let (array, length) = self.with_length(array, "use an element")?;
                match u32::try_from(index).ok().filter(|&index| index < length) {
                    Some(index) => Ok(Place::Element(array, index)),
                    None => throws(
                        "ArrayIndexOutOfBoundsException",
                        format!("Index {index} out of bounds for length {length}"),
                    ),
                }
            }
            _ => invalid("only a variable can be assigned to"),
        }
    }

    pub(super) fn local(&mut self, local: LocalId) -> Result<Place> {
        match self.checked.storage(local) {
            None => Ok(Place::Binding(local)),
            Some(Storage::Variable(index)) => Ok(Place::Variable(index)),
            Some(Storage::Console(index)) => Ok(Place::Console(index)),
            Some(Storage::Captured(field)) => self.instance(field.class).and_then(|it| self.field_in(it, field)),
            Some(Storage::Instance(class)) => self.instance(class).map(Place::Constant),
        }
    }

    pub(super) fn static_field(&mut self, field: FieldId) -> Result<Place> {
        let class = self.machine.initialized_class(&signature(self.cx, field.class.erased()))?;
        Ok(Place::Static(class, self.machine.field(class, &self.cx.field(field).name)?))
    }

    pub(super) fn read(&mut self, place: &Place) -> Result<Value> {
        let vm = &self.machine.debugger.vm;
        let values = match *place {
            Place::Variable(index) => return Ok(self.variables[index].value),
            Place::Console(index) => return Ok(self.machine.debugger.console.variables[index].value),
            Place::Binding(local) => return Ok(self.bindings.get(&local).copied().unwrap_or(Value::Null)),
            Place::Constant(value) => return Ok(value),
            Place::Static(class, ref field) => vm.static_values(class, &[field.id]),
            Place::Field(object, ref field) => vm.field_values(object, &[field.id]),
            Place::Element(array, index) => vm.array_values(array, index, 1),
        };
        Ok(values.wait()?.pop().unwrap_or(Value::Null))
    }

    /// Gives the value.
    pub(super) fn write(&mut self, place: &Place, value: Value) -> Result<Value> {
        let (vm, machine) = (self.machine.debugger.vm.clone(), &mut *self.machine);
        match *place {
            Place::Binding(local) => drop(self.bindings.insert(local, value)),
            Place::Variable(index) => {
                if let Some(local) = &self.variables[index].local {
                    machine.cast(value, &local.signature)?;
                    let frame = machine.debugger.locate(machine.place)?.0;
                    vm.set_local_value(machine.place.thread, frame, local.slot, value).wait()?;
                }
                self.variables[index].value = value;
            }
            Place::Console(index) => machine.debugger.assign_in_console(index, value),
            Place::Static(class, ref field) if field.modifiers & FINAL == 0 => {
                vm.set_static_value(class, field.id, machine.cast(value, &field.signature)?).wait()?;
            }
            Place::Field(object, ref field) => {
                machine.debugger.heap.forget_fields();
                vm.set_field_value(object, field.id, machine.cast(value, &field.signature)?).wait()?;
            }
            Place::Element(array, index) => {
                let array_type = machine.typed(array)?.0;
                match value.object() {
                    Some(object) if !machine.is_instance(value, &array_type[1..])? => {
                        return throws("ArrayStoreException", type_name(&machine.typed(object)?.0));
                    }
                    _ => vm.set_array_values(array, index, &[value]).wait()?,
                }
            }
            // Compiled code has the value of a static final field built in.
            Place::Constant(_) | Place::Static(..) => {
                return invalid("cannot assign a value to a final variable");
            }
        }
        Ok(value)
    }

    /// Does `work` while the variables that compiled code assigns are in their cells. They keep what it has assigned,
    /// even if it throws.
    pub(super) fn with_cells<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut filled = Vec::new();
        for cell in &self.detached.cells {
            let place = self.local(cell.variable)?;
            let (value, ty) = (self.read(&place)?, signature(self.cx, self.checked.body[cell.array].ty));
            let array = self.machine.array_of(&ty, &[value])?;
            self.bindings.insert(cell.array, array);
            filled.push((place, Place::Element(non_null(array, "hold a variable")?, 0)));
        }
        let outcome = work(self);
        if let Ok(_) | Err(Error::Throws(..)) = outcome {
            for (variable, cell) in filled {
                self.read(&cell).and_then(|value| self.write(&variable, value))?;
            }
        }
        outcome
    }

    /// The object whose instance member is used.
    pub(super) fn receiver(&mut self, receiver: Receiver) -> Result<Value> {
        match receiver {
            Receiver::Value(value) => self.value(value),
            Receiver::Implicit(class) | Receiver::Super { this: class, .. } => self.instance(class),
            Receiver::Type(_) => Ok(Value::Null),
        }
    }

    /// JLS 8.1.3: the instance of an enclosing class. An inner class keeps the next one in a field, if it ever needs it.
    pub(super) fn instance(&mut self, wanted: ClassName) -> Result<Value> {
        let mut instance = self.this;
        for class in self.cx.enclosing_classes(self.class).take_while(|&class| class != wanted) {
            let link = self.cx.members(class).fields.iter().find(|field| field.name.starts_with("this$"));
            instance = match link.filter(|_| instance != Value::Null) {
                Some(link) => self.field_in(instance, link.id).and_then(|place| self.read(&place))?,
                None => Value::Null,
            };
        }
        if instance == Value::Null {
            let name = type_name(&signature(self.cx, wanted.erased()));
            return invalid(format!("the frame does not keep its instance of {name}, since its code never uses it"));
        }
        Ok(instance)
    }

    pub(super) fn array(&mut self, array: ExprId, purpose: &str) -> Result<(ObjectId, u32)> {
        self.value(array).and_then(|value| self.with_length(value, purpose))
    }

    pub(super) fn int(&mut self, expr: ExprId) -> Result<i32> {
        if let Value::Int(value) = self.value(expr)? { Ok(value) } else { invalid("an int is required") }
    }

    /// The object, and the class in it that declares a member of `owner`.
    pub(super) fn owner_in(&mut self, value: Value, owner: ClassName, purpose: &str) -> Result<(ObjectId, ClassId)> {
        if owner.binary_name().is_some() {
            return self.machine.receiver(value, &signature(self.cx, owner.erased()), purpose);
        }
        let object = non_null(value, purpose)?;
        Ok((object, self.machine.debugger.vm.class_of(object).wait()?))
    }

    fn field_in(&mut self, value: Value, field: FieldId) -> Result<Place> {
        let name = self.cx.field(field).name;
        let (object, class) = self.owner_in(value, field.class, &format!("use the field {name}"))?;
        Ok(Place::Field(object, self.machine.field(class, &name)?))
    }

    fn with_length(&mut self, value: Value, purpose: &str) -> Result<(ObjectId, u32)> {
        let array = non_null(value, purpose)?;
        if !matches!(value, Value::Object(ObjectKind::Array, _)) {
            return throws(
                "ClassCastException",
                format!("{} is not an array", type_name(&self.machine.typed(array)?.0)),
            );
        }
        Ok((array, self.machine.debugger.vm.array_length(array).wait()?))
    }
}
