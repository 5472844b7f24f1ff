//! JLS 4.12: reading and writing local variables, fields and array elements.

use bromo_analysis::tree::{BinaryOp, Expr};
use bromo_analysis::types::Primitive;

use super::names::Meaning;
use super::types::Type;
use super::{Evaluator, Operand, invalid, throws};
use crate::engine::Result;
use crate::engine::classes::{FINAL, STATIC};
use crate::jdwp::{ClassId, FieldInfo, LocalVariable, ObjectId, Value};

pub(super) enum Variable {
    Final(Operand),
    Local(LocalVariable),
    Static(ClassId, FieldInfo),
    Field(ObjectId, FieldInfo),
    Element { array: ObjectId, index: u32, ty: Type },
}

impl Variable {
    fn ty(&self) -> Type {
        match self {
            Self::Final(Operand { ty, .. }) | Self::Element { ty, .. } => ty.clone(),
            Self::Local(local) => Type::of(&local.signature),
            Self::Static(_, field) | Self::Field(_, field) => Type::of(&field.signature),
        }
    }
}

impl Evaluator<'_> {
    /// The field `name` of `class`, in `instance` unless it is static.
    pub(super) fn field_variable(&mut self, class: ClassId, instance: Value, name: &str) -> Result<Option<Variable>> {
        let Some((owner, field)) = self.debugger.classes.field(class, name)? else { return Ok(None) };
        match instance.object() {
            _ if field.modifiers & STATIC != 0 => Ok(Some(Variable::Static(owner, field))),
            Some(object) => Ok(Some(Variable::Field(object, field))),
            None => invalid(format!("non-static variable {name} cannot be referenced from a static context")),
        }
    }

    /// JLS 15.11.1
    pub(super) fn member_of(&mut self, operand: &Operand, name: &str) -> Result<Meaning> {
        let purpose = format!("use the field {name}");
        if operand.ty.element().is_some() && name == "length" {
            let array = self.non_null(operand, &purpose)?;
            let length = if self.is_dry { 1 } else { self.debugger.vm.array_length(array).wait()? };
            return Ok(Meaning::Value(Operand::new(Value::Int(length as i32), Type::Primitive(Primitive::Int))));
        }
        for class in self.classes_of(operand, &purpose)? {
            match self.debugger.classes.field(class, name)? {
                Some((owner, field)) if field.modifiers & STATIC != 0 => {
                    return Ok(Meaning::Variable(Variable::Static(owner, field)));
                }
                Some((_, field)) => {
                    return Ok(Meaning::Variable(Variable::Field(self.non_null(operand, &purpose)?, field)));
                }
                None => {}
            }
        }
        invalid(format!("cannot find symbol: {name} in {}", operand.ty))
    }

    /// Where to look for a member: in the static type, and then in the object's class.
    pub(super) fn classes_of(&mut self, operand: &Operand, purpose: &str) -> Result<Vec<ClassId>> {
        if !matches!(operand.ty, Type::Reference(_)) {
            self.non_null(operand, purpose)?;
        }
        let actual = self.by_class(operand.value)?.ty;
        Ok(vec![self.class_for(&operand.ty)?, self.class_for(&actual)?])
    }

    /// JLS 15.10.4
    pub(super) fn element(&mut self, array: &Expr, index: &Expr) -> Result<Variable> {
        let (operand, index) = (self.evaluate(array)?, self.int(index)?);
        let array = self.non_null(&operand, "use an element")?;
        let Some(ty) = operand.ty.element().or(self.by_class(operand.value)?.ty.element()) else {
            return invalid(format!("array required, but {} found", operand.ty));
        };
        let length = if self.is_dry { u32::MAX } else { self.debugger.vm.array_length(array).wait()? };
        match u32::try_from(index).ok().filter(|&index| index < length) {
            Some(index) => Ok(Variable::Element { array, index, ty }),
            None => {
                throws("ArrayIndexOutOfBoundsException", format!("Index {index} out of bounds for length {length}"))
            }
        }
    }

    pub(super) fn int(&mut self, expr: &Expr) -> Result<i32> {
        let operand = self.evaluate(expr)?;
        match self.assignable(operand, &Type::Primitive(Primitive::Int))?.value {
            Value::Int(value) => Ok(value),
            _ => invalid("an int is required"),
        }
    }

    pub(super) fn read(&mut self, variable: &Variable) -> Result<Operand> {
        let vm = self.debugger.vm.clone();
        let (values, generic_signature) = match variable {
            Variable::Final(operand) => return Ok(operand.clone()),
            _ if self.is_dry => return Ok(variable.ty().placeholder()),
            Variable::Local(local) => {
                let frame = self.debugger.locate(self.place)?.0;
                (vm.local_values(self.place.thread, frame, std::slice::from_ref(local)), &*local.generic_signature)
            }
            Variable::Static(class, field) => {
                self.initialize(*class)?;
                (vm.static_values(*class, &[field.id]), &*field.generic_signature)
            }
            Variable::Field(object, field) => (vm.field_values(*object, &[field.id]), &*field.generic_signature),
            Variable::Element { array, index, .. } => (vm.array_values(*array, *index, 1), ""),
        };
        let value = values.wait()?.pop().unwrap_or(Value::Null);
        // The JVM does not say which fields are constants, but a static final one nearly always is.
        let is_constant = matches!(variable, Variable::Static(_, field) if field.modifiers & FINAL != 0)
            && matches!(variable.ty(), Type::Primitive(_));
        Ok(Operand { is_constant, ..self.declared(value, variable.ty().signature(), generic_signature)? })
    }

    /// JLS 15.26
    pub(super) fn assign(&mut self, op: Option<BinaryOp>, target: &Expr, value: &Expr) -> Result<Operand> {
        let variable = self.target(target)?;
        let Some(op) = op else {
            let value = self.evaluate(value)?;
            return self.write(&variable, value);
        };
        let (old, right) = (self.read(&variable)?, self.evaluate(value)?);
        self.update(&variable, op, old, right)
    }

    /// JLS 15.26.2: writes `old op right`, cast to the variable's type.
    pub(super) fn update(
        &mut self,
        variable: &Variable,
        op: BinaryOp,
        old: Operand,
        right: Operand,
    ) -> Result<Operand> {
        let ty = old.ty.unboxed().map_or_else(|| variable.ty(), Type::Primitive);
        let result = self.apply(op, old, right)?;
        let result = self.cast(result, &ty)?;
        self.write(variable, result)
    }

    pub(super) fn target(&mut self, expr: &Expr) -> Result<Variable> {
        match self.meaning(expr)? {
            Meaning::Variable(variable) => Ok(variable),
            other => self.value_of(other).and_then(|_| invalid("only a variable can be assigned to")),
        }
    }

    fn write(&mut self, variable: &Variable, operand: Operand) -> Result<Operand> {
        let ty = variable.ty();
        let (value, vm) = (self.assignable(operand, &ty)?.value, self.debugger.vm.clone());
        match variable {
            _ if self.is_dry => {}
            Variable::Local(local) => {
                vm.set_local_value(self.place.thread, self.debugger.locate(self.place)?.0, local.slot, value).wait()?;
            }
            Variable::Static(class, field) if field.modifiers & FINAL == 0 => {
                self.initialize(*class)?;
                vm.set_static_value(*class, field.id, value).wait()?;
            }
            Variable::Field(object, field) => vm.set_field_value(*object, field.id, value).wait()?,
            Variable::Element { array, index, .. } => vm.set_array_values(*array, *index, &[value]).wait()?,
            // Compiled code has the value of a static final field built in.
            Variable::Final(_) | Variable::Static(..) => return invalid("cannot assign a value to a final variable"),
        }
        Ok(Operand::new(value, ty))
    }
}
