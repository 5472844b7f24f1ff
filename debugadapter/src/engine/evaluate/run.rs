//! Running a typed tree (JLS chapter 15). Every choice and every conversion in it has been made already.

use std::collections::HashMap;

use bromo_analysis::Context;
use bromo_analysis::body::{ExprId, ExprKind, LocalId};
use bromo_analysis::constant::Constant;
use bromo_analysis::frame::{Checked, Detached};
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{ClassId, Primitive, Ty, TyKind, known};
use bromo_syntax::stack;

use super::functions::Subject;
use super::machine::{self, OBJECT, non_null};
use super::{Machine, Variable, constant_of, invalid, throws};
use crate::engine::Result;
use crate::jdwp::Value;

pub(super) struct Run<'a, 'd> {
    pub(super) machine: &'a mut Machine<'d>,
    pub(super) cx: &'a Context<'a>,
    pub(super) checked: &'a Checked,
    pub(super) detached: &'a Detached,
    pub(super) subject: &'a Subject,
    /// The frame's class, and its instance or null.
    pub(super) class: ClassId,
    pub(super) this: Value,
    pub(super) variables: &'a mut Vec<Variable>,
    /// The variables that the text itself declares, and the arrays of cells.
    pub(super) bindings: HashMap<LocalId, Value>,
}

/// The signature of the erasure of `ty`. A class that the expression itself declares counts as `Object`.
pub(super) fn signature(cx: &Context<'_>, ty: Ty) -> String {
    match *cx.erasure(ty).kind() {
        TyKind::Primitive(primitive) => machine::signature_of(primitive).to_owned(),
        TyKind::Void => "V".to_owned(),
        TyKind::Array(element) => format!("[{}", signature(cx, element)),
        TyKind::Class(it) => it.class.binary_name().map_or_else(|| OBJECT.to_owned(), |name| format!("L{name};")),
        _ => OBJECT.to_owned(),
    }
}

impl Run<'_, '_> {
    pub(super) fn value(&mut self, id: ExprId) -> Result<Value> {
        if stack::is_low() {
            return stack::grow(|| self.value(id));
        }
        let (body, cx) = (&self.checked.body, self.cx);
        let expr = &body[id];
        if let Some(constant) = &expr.constant {
            return self.machine.constant(constant);
        }
        if let Some(part) = self.detached.parts.iter().find(|part| part.expr == id) {
            return self.run_detached(part);
        }
        match expr.kind {
            ExprKind::Null => Ok(Value::Null),
            ExprKind::Paren(inner) => self.value(inner),
            ExprKind::Local(_) | ExprKind::Field(..) | ExprKind::Index(..) => {
                self.place(id).and_then(|it| self.read(&it))
            }
            ExprKind::This { class, .. } => self.instance(class),
            ExprKind::ClassLiteral(ty) => self.machine.class_object(&signature(cx, ty)),
            ExprKind::ArrayLength(array) => Ok(Value::Int(self.array(array, "use the length")?.1.cast_signed())),
            ExprKind::Call(ref call) => self.call(call),
            ExprKind::New(ref new) => self.new_object(new),
            ExprKind::NewArray(ref lengths) => self.new_array(expr.ty, lengths),
            ExprKind::ArrayInit(ref elements) => {
                let values = self.values(elements)?;
                self.machine.array_of(&signature(cx, expr.ty), &values)
            }
            ExprKind::Unary(op, operand) => self.unary(op, operand),
            ExprKind::Binary(op, left, right) => self.binary(id, op, left, right),
            ExprKind::Assign(variable, value) => {
                let (place, value) = (self.place(variable)?, self.value(value)?);
                self.write(&place, value)
            }
            ExprKind::CompoundAssign { op, variable, value, operation } => {
                let place = self.place(variable)?;
                let (old, right) = (self.read(&place)?, self.value(value)?);
                self.updated(old, expr.ty, op, operation, right).and_then(|new| self.write(&place, new))
            }
            ExprKind::Conditional(condition, then, otherwise) => {
                let chosen = if self.truth(condition)? { then } else { otherwise };
                self.value(chosen)
            }
            ExprKind::Cast(ty, operand) => {
                let value = self.value(operand).and_then(|value| self.convert(value, body[operand].ty, ty))?;
                ty.parts().iter().try_fold(value, |value, &part| self.machine.cast(value, &signature(cx, part)))
            }
            ExprKind::Convert(operand) => {
                self.value(operand).and_then(|it| self.convert(it, body[operand].ty, expr.ty))
            }
            ExprKind::InstanceOf(operand, ty) => {
                let value = self.value(operand)?;
                self.machine.is_instance(value, &signature(cx, ty)).map(Value::Boolean)
            }
            ExprKind::InstanceOfPattern(operand, ref pattern) => {
                let value = self.value(operand)?;
                Ok(Value::Boolean(value != Value::Null && self.matches(value, body[operand].ty, pattern)?))
            }
            ExprKind::Switch(ref switch) => self.switch(switch),
            _ => invalid("this is not an expression that has a value"),
        }
    }

    pub(super) fn values(&mut self, exprs: &[ExprId]) -> Result<Vec<Value>> {
        exprs.iter().map(|&expr| self.value(expr)).collect()
    }

    pub(super) fn truth(&mut self, condition: ExprId) -> Result<bool> {
        let value = self.value(condition)?;
        Ok(self.convert(value, self.checked.body[condition].ty, Ty::BOOLEAN)? == Value::Boolean(true))
    }

    /// JLS 5.1: boxing, unboxing and the conversions between primitives. A reference stays as it is.
    pub(super) fn convert(&mut self, value: Value, from: Ty, to: Ty) -> Result<Value> {
        match (constant_of(value), to.as_primitive()) {
            (None, None) => Ok(value),
            (Some(constant), Some(_)) => self.computed(constant.cast(to)),
            (Some(constant), None) => {
                let Some(primitive) = Primitive::of_box(to).or(constant.ty().as_primitive()) else { return Ok(value) };
                self.computed(constant.cast(primitive.into())).and_then(|it| self.machine.boxed(it, primitive))
            }
            (None, Some(primitive)) => {
                let held = self.cx.concrete_bounds(from).into_iter().find_map(Primitive::of_box).unwrap_or(primitive);
                non_null(self.machine.cast(value, machine::box_of(held))?, "unbox")?;
                let unboxed = self.machine.as_primitive(value)?.and_then(constant_of);
                self.computed(unboxed.and_then(|it| it.cast(to)))
            }
        }
    }

    fn unary(&mut self, op: UnaryOp, operand: ExprId) -> Result<Value> {
        let step = match op {
            UnaryOp::PreIncrement | UnaryOp::PostIncrement => BinaryOp::Add,
            UnaryOp::PreDecrement | UnaryOp::PostDecrement => BinaryOp::Subtract,
            _ => return self.value(operand).and_then(|it| self.computed(constant_of(it).and_then(|it| it.unary(op)))),
        };
        let (ty, place) = (self.checked.body[operand].ty, self.place(operand)?);
        let operation = self.cx.primitive_of(ty).map_or(Ty::INT, |it| it.promote(Primitive::Int).into());
        let (old, one) = (self.read(&place)?, self.convert(Value::Int(1), Ty::INT, operation)?);
        let new = self.updated(old, ty, step, operation, one).and_then(|new| self.write(&place, new))?;
        Ok(if matches!(op, UnaryOp::PreIncrement | UnaryOp::PreDecrement) { new } else { old })
    }

    fn binary(&mut self, id: ExprId, op: BinaryOp, left: ExprId, right: ExprId) -> Result<Value> {
        match op {
            BinaryOp::And => Ok(Value::Boolean(self.truth(left)? && self.truth(right)?)),
            BinaryOp::Or => Ok(Value::Boolean(self.truth(left)? || self.truth(right)?)),
            BinaryOp::Add if self.checked.body[id].ty == known().string => {
                self.text(id).and_then(|text| self.machine.new_string(&text))
            }
            _ => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                self.apply(op, left, right)
            }
        }
    }

    /// JLS 15.18.1. Only the whole of a concatenation is made in the program.
    fn text(&mut self, id: ExprId) -> Result<String> {
        let expr = &self.checked.body[id];
        match (&expr.constant, &expr.kind) {
            (Some(constant), _) => Ok(constant.to_string()),
            (_, &ExprKind::Binary(BinaryOp::Add, left, right)) if expr.ty == known().string => {
                Ok(self.text(left)? + &self.text(right)?)
            }
            _ => self.value(id).and_then(|value| self.machine.string_of(value)),
        }
    }

    /// JLS 15.26.2: `(ty) (old op right)`, where the operator works in the type `operation`.
    fn updated(&mut self, old: Value, ty: Ty, op: BinaryOp, operation: Ty, right: Value) -> Result<Value> {
        if operation == known().string {
            let text = self.machine.string_of(old)? + &self.machine.string_of(right)?;
            return self.machine.new_string(&text);
        }
        let left = self.convert(old, ty, operation)?;
        self.apply(op, left, right).and_then(|result| self.convert(result, operation, ty))
    }

    fn apply(&mut self, op: BinaryOp, left: Value, right: Value) -> Result<Value> {
        let Some((a, b)) = constant_of(left).zip(constant_of(right)) else {
            return Ok(Value::Boolean((left.object() == right.object()) == (op == BinaryOp::Equal)));
        };
        match a.binary(op, &b) {
            None if b.as_integer() == Some(0) => throws("ArithmeticException", "/ by zero"),
            result => self.computed(result),
        }
    }

    fn computed(&mut self, result: Option<Constant>) -> Result<Value> {
        result.map_or_else(
            || invalid("a value is not of the type that its class file gives"),
            |it| self.machine.constant(&it),
        )
    }
}
