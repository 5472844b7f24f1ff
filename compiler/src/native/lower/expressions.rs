//! The kinds of expression (JLS chapter 15), and the few that need no file of their own.

use bromo_analysis::body::{ExprId, ExprKind as Typed, Node, Receiver, TypeUse};
use bromo_analysis::constant::Constant;
use bromo_analysis::name::Name;
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{Ty, known};
use bromo_syntax::stack;

use super::conversions::{converted_in_each_result, inaccessible_cast};
use super::{CodeLowering, annotations_at};
use crate::native::plain::*;
use crate::native::unresolved;

impl CodeLowering<'_, '_> {
    /// An expression whose place needs the erased type `wanted`.
    pub(super) fn value(&mut self, id: ExprId, wanted: Ty) -> Expr {
        let value = self.expr(id);
        if let Some(class) = wanted.without_dimensions().0.class_id().filter(|&it| !self.can_name(it))
            && !self.fits(value.ty, wanted)
            && !self.cx.is_for_debugger()
        {
            self.nest.refusal.get_or_insert_with(|| inaccessible_cast(self.cx, class, self.body[id].span));
        }
        self.coerced(value, wanted)
    }

    /// An expression whose place needs the type that it has.
    pub(super) fn operand(&mut self, id: ExprId) -> Expr {
        self.value(id, self.erased(id))
    }

    pub(super) fn erased(&self, id: ExprId) -> Ty {
        self.cx.erasure(self.body[id].ty)
    }

    /// An expression with no cast around it: a generic member has the erasure of the type that it is declared with.
    pub(super) fn expr(&mut self, id: ExprId) -> Expr {
        if stack::is_low() {
            return stack::grow(|| self.expr(id));
        }
        let (expr, ty) = (&self.body[id], self.erased(id));
        if let Some(constant) = &expr.constant {
            return self.constant(id, constant);
        }
        let kind = match &expr.kind {
            Typed::Null => ExprKind::Null,
            &Typed::Local(variable) => return self.local(variable),
            &Typed::Field(receiver, field) => return self.field(receiver, field),
            &Typed::ArrayLength(array) => return self.operand(array).length(),
            &Typed::This { class, .. } => return self.enclosing_instance(class),
            &Typed::ClassLiteral(named) if named.is_reference() => ExprKind::Class(named),
            &Typed::ClassLiteral(named) => {
                let owner = if named == Ty::VOID { known().void } else { named.boxed() };
                ExprKind::Field(None, FieldRef { owner, name: Name::new("TYPE"), ty })
            }
            Typed::Call(call) => return self.call(id, call, None),
            Typed::ConstructorCall(call) => {
                let call = self.constructor_call(call, expr.span);
                return self.annotated(call, TypeUse::Argument(expr.span), target_type::CONSTRUCTOR_ARGUMENT);
            }
            Typed::New(new) => return self.creation(id, new, Vec::new()),
            Typed::NewArray(lengths) => return self.array(id, ExprKind::NewArray, lengths, Ty::INT),
            Typed::ArrayInit(values) => return self.array(id, ExprKind::Array, values, ty.element().unwrap_or(ty)),
            &Typed::Index(array, index) => return self.operand(array).component(self.expr(index)),
            &Typed::Unary(op, variable) if op.assigns() => return self.increment(op, variable, expr.span.start),
            &Typed::Unary(UnaryOp::Not, operand) => return self.expr(operand).negated(),
            &Typed::Unary(op, operand) => ExprKind::Unary(op, Box::new(self.expr(operand))),
            Typed::Binary(BinaryOp::Add, ..) if ty == known().string => {
                return self.hoisting(id, |this| Expr { kind: ExprKind::Concatenation(this.parts_of_string(id)), ty });
            }
            &Typed::Binary(op, left, right) => return self.hoisting(id, |this| this.binary(op, left, right, ty)),
            &Typed::Assign(variable, value) => return self.assignment(variable, value),
            &Typed::CompoundAssign { op, variable, value, operation } => {
                return self.compound_assignment(op, variable, value, operation, expr.span.start);
            }
            &Typed::Conditional(condition, then, otherwise) => {
                return self.hoisting(id, |this| this.conditional([condition, then, otherwise], ty));
            }
            &Typed::Cast(to, operand) => return self.cast(id, to, operand),
            &Typed::Convert(operand) => return self.conversion(operand, ty),
            &Typed::InstanceOf(operand, tested) => {
                let value = self.expr(operand);
                let value = self.annotated(value, TypeUse::Operand(expr.span), target_type::INSTANCE_OF);
                return self.type_test(value, self.body[operand].ty, self.cx.erasure(tested), expr.span.start);
            }
            Typed::InstanceOfPattern(operand, pattern) => {
                return self.hoisting(id, |this| this.instance_of(*operand, pattern, expr.span.caret));
            }
            Typed::Lambda(lambda) => return self.lambda(id, lambda),
            Typed::MethodRef(reference) => return self.method_ref(id, reference),
            Typed::Switch(switch) => return self.switch_expression(id, switch),
            &Typed::Paren(inner) => return self.expr(inner),
            Typed::Literal | Typed::Error(_) => unresolved::give_up(),
        };
        Expr { kind, ty }
    }

    /// An expression whose value is thrown away.
    pub(super) fn effect(&mut self, id: ExprId) -> Expr {
        match &self.body[id].kind {
            Typed::Call(call) => self.call(id, call, Some(Ty::VOID)),
            _ => self.expr(id),
        }
    }

    /// Adds the type annotations that are written at a place, if any.
    pub(super) fn annotated(&self, expr: Expr, place: TypeUse, target: u8) -> Expr {
        let annotations = annotations_at(self.body, place);
        if annotations.is_empty() {
            return expr;
        }
        let is_after = matches!(target, target_type::CAST | target_type::INSTANCE_OF);
        Expr { ty: expr.ty, kind: ExprKind::Annotated(Box::new(Annotated { expr, is_after, target, annotations })) }
    }

    /// The operands of a string concatenation, with those of any that are concatenations themselves.
    pub(super) fn parts_of_string(&mut self, id: ExprId) -> Vec<Expr> {
        if stack::is_low() {
            return stack::grow(|| self.parts_of_string(id));
        }
        let (body, mut operands, mut left) = (self.body, Vec::new(), id);
        let halves = |id: ExprId| match body[id].kind {
            Typed::Binary(BinaryOp::Add, left, right)
                if body[id].ty == known().string && body[id].constant.is_none() =>
            {
                Some((left, right))
            }
            _ => None,
        };
        while let Some((further, right)) = halves(left) {
            operands.push(right);
            left = further;
        }
        operands.push(left);
        operands.reverse();
        let is_literal = |&id: &ExprId| matches!(body[id].kind, Typed::Literal) && body[id].ty == known().string;
        let mut parts = Vec::new();
        // Literals that stand side by side are one.
        for run in operands.chunk_by(|a, b| is_literal(a) && is_literal(b)) {
            let (id, texts) = (run[0], run.iter().filter_map(|&it| body[it].constant.clone()));
            match texts.reduce(|a, b| a.binary(BinaryOp::Add, &b).unwrap_or(a)) {
                Some(text) => parts.push(self.constant(id, &text)),
                None if halves(body.unwrapped(id)).is_some() => parts.extend(self.parts_of_string(body.unwrapped(id))),
                None if self.erased(id) == known().string => parts.push(self.operand(id)),
                None => parts.push(self.expr(id)),
            }
        }
        parts
    }

    fn constant(&mut self, id: ExprId, constant: &Constant) -> Expr {
        self.note_constants(id);
        Expr { kind: ExprKind::Constant(constant.clone(), self.body[id].span.caret), ty: constant.ty() }
    }

    /// Records the classes whose constants are inlined in an expression.
    pub(super) fn note_constants(&mut self, id: ExprId) {
        let (cx, body) = (self.cx, self.body);
        body.for_each_within(id.into(), &mut |node| {
            if let Node::Expr(part) = node
                && let Typed::Field(receiver, field) = body[part].kind
            {
                let owner = match receiver {
                    Receiver::Type(ty) => cx.erasure(ty),
                    Receiver::Implicit(class) if !self.encloses(class) => {
                        cx.imported_through(self.nest.layout.file, cx.field(field).name, field.class).erased()
                    }
                    _ => field.class.erased(),
                };
                self.nest.plain(self.class.id).constant_owners.push(owner);
            }
        });
    }

    fn array(&mut self, id: ExprId, kind: fn(Vec<Expr>) -> ExprKind, operands: &[ExprId], wanted: Ty) -> Expr {
        let array =
            Expr { kind: kind(operands.iter().map(|&it| self.value(it, wanted)).collect()), ty: self.erased(id) };
        self.annotated(array, TypeUse::Operand(self.body[id].span), target_type::NEW)
    }

    fn binary(&mut self, op: BinaryOp, left: ExprId, right: ExprId, ty: Ty) -> Expr {
        let has_field =
            [left, right].iter().any(|&it| matches!(self.body[self.body.unwrapped(it)].kind, Typed::Field(..)));
        let left = self.expr(left);
        match (op, left.truth()) {
            (BinaryOp::And, Some(true)) | (BinaryOp::Or, Some(false)) => self.expr(right),
            (BinaryOp::And, Some(false)) | (BinaryOp::Or, Some(true)) => {
                // Its classes are still written, and its pattern variables declared.
                self.expr(right);
                left
            }
            _ => match (op, [left, self.expr(right)]) {
                (BinaryOp::Equal | BinaryOp::NotEqual, operands)
                    if let Some(is_same) = are_both_null(&operands).filter(|_| !has_field) =>
                {
                    Expr::boolean(is_same == (op == BinaryOp::Equal))
                }
                (_, operands) => Expr { kind: ExprKind::Binary(op, Box::new(operands)), ty },
            },
        }
    }

    fn conditional(&mut self, ids: [ExprId; 3], ty: Ty) -> Expr {
        let wanted = [Ty::BOOLEAN, ty, ty];
        let parts = [0, 1, 2].map(|index| (self.position_of(ids[index]), self.value(ids[index], wanted[index])));
        match (parts[0].1.truth(), parts) {
            (Some(true), [_, (_, only), _]) | (Some(false), [_, _, (_, only)]) => only.seen_as(ty),
            (None, parts) => Expr { kind: ExprKind::Conditional(Box::new(parts)), ty },
        }
    }

    fn cast(&mut self, id: ExprId, to: Ty, operand: ExprId) -> Expr {
        let (wanted, span) = (self.cx.erasure(to), self.body[id].span);
        let inner = self.body.unwrapped(operand);
        let mut value = match &self.body[inner].kind {
            Typed::Call(call) => self.call(inner, call, Some(wanted)),
            _ => self.expr(operand),
        };
        for &part in &to.parts()[1..] {
            value = self.adapted(value, self.cx.erasure(part), span.start);
        }
        let value = self.annotated(value, TypeUse::Operand(span), target_type::CAST);
        if value.ty == Ty::NULL && wanted != known().object || wanted.element().is_some() && value.ty != wanted {
            return value.cast(wanted);
        }
        let value = self.adapted_from(value, self.body[operand].ty, wanted, self.start_of_operand(operand));
        value.seen_as(wanted)
    }

    fn conversion(&mut self, operand: ExprId, wanted: Ty) -> Expr {
        let (value, typed) = (self.expr(operand), &self.body[operand]);
        match typed.kind {
            Typed::Conditional(..) | Typed::Switch(_) if value.ty.is_primitive() && wanted.is_primitive() => {
                converted_in_each_result(value, wanted)
            }
            _ => self.adapted_from(value, typed.ty, wanted, self.start_of_operand(operand)),
        }
    }
}

/// Absent unless one is `null`, and the other is too or is a constant.
fn are_both_null(operands: &[Expr; 2]) -> Option<bool> {
    let nulls = operands.iter().filter(|it| matches!(it.kind, ExprKind::Null)).count();
    let constants = operands.iter().filter_map(Expr::as_constant).count();
    (nulls > 0 && nulls + constants == 2).then_some(nulls == 2)
}
