//! Fields as variables (JLS 15.11), assignments (JLS 15.26), increments and decrements.

use bromo_analysis::body::{ExprId, ExprKind as Typed, Node, Receiver};
use bromo_analysis::symbols::FieldId;
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{ClassId, Ty, known};
use bromo_classfile::AccessFlags;

use super::CodeLowering;
use super::accessors::FieldUse;
use crate::native::plain::*;

/// A variable, and how to get at it.
#[derive(Clone)]
struct Place {
    /// The expression before a static field's name, which is evaluated for nothing.
    discarded: Vec<Stmt>,
    variable: Expr,
    /// For a field that only another class can reach: that class, and the field.
    accessor: Option<(ClassId, FieldId)>,
    is_of_super: bool,
    at: Position,
}

impl CodeLowering<'_, '_> {
    pub(super) fn field(&mut self, receiver: Receiver, id: FieldId) -> Expr {
        let (field, at) = (self.cx.field(id), receiver.value().map_or(NOWHERE, |it| self.body[it].span.start));
        match (receiver, self.cx.constant_value(field)) {
            (Receiver::Value(object), Some(constant)) => {
                let site = self.qualifying_type(self.body[object].ty, id.class);
                let object = self.operand(object);
                let object = self.coerced(object, site);
                let object = if field.is_static() { object } else { Expr::call(require_non_null(), vec![object], at) };
                Expr::after(vec![object.at(NOWHERE)], Expr::constant(constant))
            }
            (_, Some(constant)) => Expr::constant(constant),
            _ => {
                let place = self.field_place(receiver, id, at);
                self.read(place)
            }
        }
    }

    pub(super) fn assignment(&mut self, variable: ExprId, value: ExprId) -> Expr {
        let mut place = self.place(variable);
        let accessor = self.accessor_for(&mut place, FieldUse::Write);
        let value = self.value(value, place.variable.ty);
        complete(place, accessor, Some(value), |variable, value| variable.assigned(value))
    }

    pub(super) fn increment(&mut self, op: UnaryOp, variable: ExprId, at: Position) -> Expr {
        let (mut place, ty) = (self.place(variable), self.body[variable].ty);
        if ty.is_primitive() {
            let accessor = self.accessor_for(&mut place, FieldUse::Step(op));
            return complete(place, accessor, None, |variable, _| Expr {
                kind: ExprKind::Unary(op, Box::new(variable)),
                ty,
            });
        }
        let binary = if matches!(op, UnaryOp::PreIncrement | UnaryOp::PostIncrement) {
            BinaryOp::Add
        } else {
            BinaryOp::Subtract
        };
        let operation = self.cx.primitive_of(ty).map_or(Ty::INT, |it| it.promote(it).into());
        let (mut stmts, one) = (self.stabilize(&mut place, variable, at), Expr::int(1).converted(operation));
        if matches!(op, UnaryOp::PreIncrement | UnaryOp::PreDecrement) {
            return Expr::after(stmts, self.read_and_write(place, ty, binary, operation, one, at));
        }
        let (earlier, value) = (self.nest.out.temporary(self.cx.erasure(ty)), self.read(place.clone()));
        stmts.push(Stmt::declare(earlier, self.coerced(value, self.cx.erasure(ty)), at));
        stmts.push(self.read_and_write(place, ty, binary, operation, one, at).at(at));
        Expr::after(stmts, self.nest.out.read(earlier))
    }

    pub(super) fn compound_assignment(
        &mut self,
        op: BinaryOp,
        variable: ExprId,
        value: ExprId,
        operation: Ty,
        at: Position,
    ) -> Expr {
        let (mut place, ty) = (self.place(variable), self.body[variable].ty);
        let is_concatenation = operation == known().string;
        if !is_concatenation && !ty.is_primitive() || self.changes_too(value, variable) {
            let stmts = self.stabilize(&mut place, variable, at);
            let value = self.operand_of_update(value, is_concatenation);
            return Expr::after(stmts, self.read_and_write(place, ty, op, operation, value, at));
        }
        let operand = if is_concatenation { known().object } else { self.body[value].ty };
        let accessor = self.accessor_for(&mut place, FieldUse::Update { op, operation, operand });
        let mut value = self.operand_of_update(value, is_concatenation);
        if accessor.is_none() && op.is_shift() {
            value = if value.as_constant().is_some() { value.converted(Ty::INT) } else { value };
        }
        if accessor.is_some() && is_concatenation && value.ty.is_primitive() {
            let method = MethodRef::new(
                Dispatch::Static,
                known().string,
                "valueOf",
                &[widened_for_text(value.ty)],
                known().string,
            );
            value = Expr::call(method, vec![value], at);
        }
        complete(place, accessor, Some(value), |variable, value| Expr {
            ty: if is_concatenation && self.cx.erasure(ty) == operation { operation } else { variable.ty },
            kind: ExprKind::Update(op, operation, Box::new([variable, value])),
        })
    }

    fn operand_of_update(&mut self, value: ExprId, is_concatenation: bool) -> Expr {
        if is_concatenation && self.erased(value) != known().string { self.expr(value) } else { self.operand(value) }
    }

    /// Whether javac spells the assignment out, as it does where `value` has an operator on the same variable.
    fn changes_too(&self, value: ExprId, variable: ExprId) -> bool {
        let named = |id: ExprId| match self.body[self.body.unconverted(id)].kind {
            Typed::Local(local) => Some(Ok(local)),
            Typed::Field(_, field) => Some(Err(field)),
            _ => None,
        };
        let (mut is_changed, variable) = (false, named(self.body.unwrapped(variable)));
        self.body.for_each_within(value.into(), &mut |node| {
            if let Node::Expr(expr) = node
                && let Typed::CompoundAssign { variable: other, .. } | Typed::Unary(_, other) = self.body[expr].kind
            {
                is_changed |= variable.is_some() && named(other) == variable;
            }
        });
        is_changed
    }

    /// `v = (T) (v op value)`, for a variable whose parts have been evaluated.
    fn read_and_write(
        &mut self,
        mut place: Place,
        declared: Ty,
        op: BinaryOp,
        operation: Ty,
        value: Expr,
        at: Position,
    ) -> Expr {
        let accessor = self.accessor_for(&mut place.clone(), FieldUse::Write);
        let earlier = self.read(Place { discarded: Vec::new(), ..place.clone() });
        let result = match self.cx.primitive_of(declared).filter(|_| operation != known().string) {
            Some(primitive) => {
                let operands = Box::new([self.adapted_from(earlier, declared, operation, at), value]);
                let narrowed = Expr { kind: ExprKind::Binary(op, operands), ty: operation }.converted(primitive.into());
                self.adapted(narrowed, place.variable.ty, at)
            }
            None => Expr {
                kind: ExprKind::Concatenation([earlier].into_iter().chain(value.into_parts()).collect()),
                ty: operation,
            },
        };
        place.at = at;
        complete(place, accessor, Some(result), |variable, value| Expr { ty: value.ty, ..variable.assigned(value) })
    }

    /// Evaluates the parts of a variable that is about to be used twice.
    fn stabilize(&mut self, place: &mut Place, written: ExprId, at: Position) -> Vec<Stmt> {
        let mut stmts = std::mem::take(&mut place.discarded);
        let parts = match (&mut place.variable.kind, &self.body[self.body.unwrapped(written)].kind) {
            (ExprKind::Field(Some(object), _), Typed::Field(Receiver::Value(_), _)) => {
                std::slice::from_mut(&mut **object)
            }
            (ExprKind::Component(parts), _) => &mut **parts,
            _ => &mut [],
        };
        for part in parts {
            match part.kind {
                ExprKind::Constant(..) | ExprKind::This => {}
                ExprKind::Variable(variable) if self.nest.out[variable].flags.contains(AccessFlags::FINAL) => {}
                _ => {
                    let copy = self.nest.out.temporary(part.ty);
                    stmts.push(Stmt::declare(copy, std::mem::replace(part, self.nest.out.read(copy)), at));
                }
            }
        }
        stmts
    }

    fn place(&mut self, variable: ExprId) -> Place {
        let (variable, at) = (self.body.unwrapped(variable), self.body[variable].span.caret);
        match self.body[variable].kind {
            Typed::Field(receiver, field) => self.field_place(receiver, field, at),
            _ => Place { discarded: Vec::new(), variable: self.expr(variable), accessor: None, is_of_super: false, at },
        }
    }

    fn field_place(&mut self, receiver: Receiver, id: FieldId, at: Position) -> Place {
        let field = self.cx.field(id);
        let selected = self.select(receiver, field.name, id.class, field.flags);
        let reference = FieldRef { owner: selected.site, name: field.name, ty: self.cx.erasure(field.ty) };
        let accessor = selected.accessor_host.map(|host| (host, id));
        Place {
            discarded: selected.discarded,
            variable: Expr::field(selected.object, reference),
            accessor,
            is_of_super: selected.is_super,
            at,
        }
    }

    fn read(&mut self, mut place: Place) -> Expr {
        let accessor = self.accessor_for(&mut place, FieldUse::Read);
        complete(place, accessor, None, |variable, _| variable)
    }

    fn accessor_for(&mut self, place: &mut Place, usage: FieldUse) -> Option<MethodRef> {
        place.accessor.map(|(host, field)| self.nest.field_accessor(host, field, usage, place.is_of_super))
    }
}

/// Does something to a variable: through its accessor if it has one, and else as `directly` says.
fn complete(
    place: Place,
    accessor: Option<MethodRef>,
    operand: Option<Expr>,
    directly: impl FnOnce(Expr, Expr) -> Expr,
) -> Expr {
    let done = match (accessor, place.variable) {
        (Some(accessor), Expr { kind: ExprKind::Field(object, _), .. }) => {
            Expr::call(accessor, object.map(|it| *it).into_iter().chain(operand).collect(), place.at)
        }
        (_, variable) => directly(variable, operand.unwrap_or_else(Expr::null)),
    };
    Expr::after(place.discarded, done)
}
