//! Expressions, for their values.

use bromo_analysis::constant::Constant;
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{Primitive, Ty, known};
use bromo_syntax::stack;

use super::Emitter;
use super::assembler::{Value, words};
use super::attribute::AtInstruction;
use super::opcode::{self, *};
use crate::native::limit::Limit;
use crate::native::plain::*;
use crate::native::pool::small_integer;

impl<'e> Emitter<'e, '_, '_> {
    /// Leaves the value on the stack, if there is one.
    pub(super) fn value(&mut self, expr: &'e Expr) {
        if stack::is_low() {
            return stack::grow(|| self.value(expr));
        }
        let ty = expr.ty;
        match &expr.kind {
            &ExprKind::Constant(ref constant, at) => {
                self.check_length(constant, at);
                self.constant(constant);
            }
            ExprKind::Null => self.code.instruction(&[ACONST_NULL], 0, Ty::NULL),
            &ExprKind::Class(named) => {
                let class = self.pool.class(named);
                self.load_from_pool(class, ty);
            }
            ExprKind::This => self.code.load(0),
            ExprKind::Variable(_) | ExprKind::Field(..) | ExprKind::Component(_) => self.read(expr),
            ExprKind::Length(array) => {
                self.value(array);
                self.code.instruction(&[ARRAYLENGTH], 1, ty);
            }
            ExprKind::Call(call) => self.call(call),
            ExprKind::Dynamic(site, args) => {
                self.values(args);
                self.invoke_dynamic(site, &Descriptor { params: args.iter().map(|arg| arg.ty).collect(), result: ty });
            }
            ExprKind::New(constructor, args) => self.create(constructor, |this| this.values(args)),
            ExprKind::NewArray(lengths) => {
                self.values(lengths);
                self.new_array(ty, lengths.len());
            }
            ExprKind::Array(components) => self.array(ty, components),
            ExprKind::Assign(_) | ExprKind::Update(..) => self.change(expr, true),
            ExprKind::Unary(op, _) if op.assigns() => self.change(expr, true),
            ExprKind::Unary(UnaryOp::Not, _) => self.truth_value(expr),
            ExprKind::Unary(op, operand) => self.unary(*op, operand, ty),
            ExprKind::Binary(op, operands) => match arithmetic(*op) {
                Some(_) => {
                    self.value(&operands[0]);
                    self.apply(*op, &operands[1], ty);
                }
                None => self.truth_value(expr),
            },
            ExprKind::Concatenation(parts) => self.concatenate(parts),
            ExprKind::Conditional(parts) => self.conditional(parts, ty),
            ExprKind::Cast(operand) => self.test_class(CHECKCAST, operand, ty, ty),
            &ExprKind::InstanceOf(ref operand, class) => self.test_class(INSTANCEOF, operand, class, ty),
            ExprKind::Convert(operand) => {
                self.value(operand);
                self.convert(operand.ty, ty);
            }
            &ExprKind::NonNull(at, ref operand) => {
                self.value(operand);
                self.require_non_null(at);
            }
            ExprKind::After(stmts, value) => self.after(stmts, |this| this.value(value)),
            ExprKind::Switch(switch) => self.switch_value(switch, ty),
            ExprKind::Annotated(annotated) => self.annotated(annotated),
            ExprKind::Function(_) => unreachable!("functions have been made call sites"),
        }
    }

    /// Leaves nothing on the stack.
    pub(super) fn effect(&mut self, expr: &'e Expr) {
        match &expr.kind {
            ExprKind::Assign(_) | ExprKind::Update(..) => self.change(expr, false),
            ExprKind::Unary(op, _) if op.assigns() => self.change(expr, false),
            ExprKind::After(stmts, value) if is_receiver(stmts) => self.after(stmts, |this| this.effect(value)),
            _ => {
                self.value(expr);
                if expr.ty != Ty::VOID {
                    self.code.discard();
                }
            }
        }
    }

    pub(super) fn after<T>(&mut self, stmts: &'e [Stmt], emit: impl FnOnce(&mut Self) -> T) -> T {
        self.scoped(|this| {
            if !stmts.is_empty() {
                this.code.settle();
            }
            this.statements(stmts);
            emit(this)
        })
    }

    pub(super) fn constant(&mut self, constant: &Constant) {
        let ty = constant.ty();
        // By their bits, since negative zero has no instruction of its own.
        let among = |first: u8, value: f64, most: u8| {
            (0..=most).find(|&it| f64::from(it).to_bits() == value.to_bits()).map(|it| first + it)
        };
        let own_instruction = match *constant {
            Constant::Long(value @ 0..=1) => Some(LCONST_0 + value as u8),
            Constant::Float(value) => among(FCONST_0, value.into(), 2),
            Constant::Double(value) => among(DCONST_0, value, 1),
            _ => None,
        };
        match (own_instruction, small_integer(constant)) {
            (Some(opcode), _) => self.code.instruction(&[opcode], 0, ty),
            (_, Some(value @ -1..=5)) => self.code.instruction(&[ICONST_0.wrapping_add(value as u8)], 0, ty),
            (_, Some(value @ -128..=127)) => self.code.instruction(&[BIPUSH, value as u8], 0, ty),
            (_, Some(value @ -32768..=32767)) => self.code.indexed(SIPUSH, value as u16, 0, ty),
            _ => {
                let index = self.pool.constant(constant);
                self.load_from_pool(index, ty);
            }
        }
    }

    pub(super) fn number(&mut self, value: i32, ty: Ty) {
        let value = Constant::Int(value);
        self.constant(&value.cast(ty).unwrap_or(value));
    }

    pub(super) fn check_length(&mut self, constant: &Constant, at: Position) {
        if Limit::is_passed_by(constant) {
            self.long_string.get_or_insert(at);
        }
    }

    /// An arithmetic operator in type `ty`, whose left operand is on the stack.
    pub(super) fn apply(&mut self, op: BinaryOp, right: &'e Expr, ty: Ty) {
        match right.as_constant() {
            Some(&Constant::Long(distance)) if op.is_shift() => self.number(distance as i32, Ty::INT),
            _ if op.is_shift() => {
                self.value(right);
                self.convert(right.ty, Ty::INT);
            }
            _ => self.value(right),
        }
        self.operate(op, ty);
    }

    /// The same, with both on the stack.
    pub(super) fn operate(&mut self, op: BinaryOp, ty: Ty) {
        self.code.instruction(&[arithmetic(op).unwrap_or_default() + opcode::kind(ty)], 2, ty);
    }

    /// JVMS 2.11.4.
    pub(super) fn convert(&mut self, from: Ty, to: Ty) {
        let (own, wanted) = (opcode::kind(from), opcode::kind(to));
        if own != wanted {
            self.code.instruction(&[I2L + 3 * own + wanted - u8::from(wanted > own)], 1, to);
        }
        if from != to && matches!(to.as_primitive(), Some(Primitive::Byte | Primitive::Char | Primitive::Short)) {
            self.code.instruction(&[I2B + opcode::component_kind(to) - opcode::component_kind(Ty::BYTE)], 1, to);
        }
    }

    pub(super) fn create(&mut self, constructor: &MethodRef, arguments: impl FnOnce(&mut Self)) {
        self.code.allocate(self.pool.class(constructor.owner), constructor.owner);
        self.code.duplicate(1, 0);
        arguments(self);
        self.invoke(constructor);
    }

    /// Calls a method whose arguments are on the stack.
    pub(super) fn invoke(&mut self, method: &MethodRef) {
        let (index, Descriptor { params, result }) = (self.pool.method(method), &method.descriptor);
        match method.dispatch {
            Dispatch::Static => self.code.indexed(INVOKESTATIC, index, params.len(), *result),
            Dispatch::Special if method.name == known().init => self.code.construct(index, params.len()),
            Dispatch::Special => self.code.indexed(INVOKESPECIAL, index, params.len() + 1, *result),
            Dispatch::Virtual if self.pool.cx.is_interface(method.owner) => {
                let ([high, low], size) = (index.to_be_bytes(), 1 + params.iter().copied().map(words).sum::<u32>());
                self.code.instruction(&[INVOKEINTERFACE, high, low, size as u8, 0], params.len() + 1, *result);
            }
            Dispatch::Virtual => self.code.indexed(INVOKEVIRTUAL, index, params.len() + 1, *result),
        }
    }

    pub(super) fn invoke_dynamic(&mut self, site: &Dynamic, descriptor: &Descriptor) {
        let [high, low] = self.pool.call_site(site, descriptor).to_be_bytes();
        self.code.instruction(&[INVOKEDYNAMIC, high, low, 0, 0], descriptor.params.len(), descriptor.result);
    }

    fn values(&mut self, exprs: &'e [Expr]) {
        exprs.iter().for_each(|expr| self.value(expr));
    }

    fn load_from_pool(&mut self, index: u16, ty: Ty) {
        match u8::try_from(index) {
            _ if words(ty) == 2 => self.code.indexed(LDC2_W, index, 0, ty),
            Ok(index) => self.code.instruction(&[LDC, index], 0, ty),
            Err(_) => self.code.indexed(LDC_W, index, 0, ty),
        }
    }

    fn call(&mut self, call: &'e Call) {
        self.values(&call.args);
        if call.method.name == known().init
            && matches!(self.code.peek(call.args.len() - 1), Some(Value::Uninitialized(..)))
        {
            self.handle_match_failures();
        }
        let start = call.deconstructs.then(|| self.code.pc());
        self.code.mark(call.at);
        self.invoke(&call.method);
        if let Some(start) = start {
            self.note_deconstruction(start);
        }
    }

    fn require_non_null(&mut self, at: Position) {
        self.code.duplicate(1, 0);
        self.code.mark(at);
        self.invoke(&require_non_null());
        self.code.discard();
    }

    fn test_class(&mut self, opcode: u8, operand: &'e Expr, class: Ty, result: Ty) {
        self.value(operand);
        self.code.indexed(opcode, self.pool.class(class), 1, result);
    }

    fn unary(&mut self, op: UnaryOp, operand: &'e Expr, ty: Ty) {
        self.value(operand);
        match op {
            UnaryOp::Minus => self.code.instruction(&[INEG + opcode::kind(ty)], 1, ty),
            UnaryOp::Complement => {
                self.number(-1, ty);
                self.operate(BinaryOp::BitXor, ty);
            }
            _ => {}
        }
    }

    fn new_array(&mut self, ty: Ty, lengths: usize) {
        let component = ty.element().unwrap_or(ty);
        match component.as_primitive() {
            Some(primitive) => self.code.instruction(&[NEWARRAY, opcode::array_type(primitive)], 1, ty),
            None if lengths == 1 => self.code.indexed(ANEWARRAY, self.pool.class(component), 1, ty),
            None => {
                let [high, low] = self.pool.class(ty).to_be_bytes();
                self.code.instruction(&[MULTIANEWARRAY, high, low, lengths as u8], lengths, ty);
            }
        }
    }

    fn array(&mut self, ty: Ty, components: &'e [Expr]) {
        self.number(components.len() as i32, Ty::INT);
        self.new_array(ty, 1);
        for (component, index) in components.iter().zip(0..) {
            self.code.duplicate(1, 0);
            self.number(index, Ty::INT);
            self.value(component);
            self.code.instruction(&[IASTORE + opcode::component_kind(ty.element().unwrap_or(ty))], 3, Ty::VOID);
        }
    }

    fn annotated(&mut self, annotated: &'e Annotated) {
        if annotated.is_after {
            self.value(&annotated.expr);
        }
        self.code.settle();
        self.annotations.push(AtInstruction { pc: self.code.bytes.len() as u16, annotated });
        if !annotated.is_after {
            self.value(&annotated.expr);
        }
    }
}

/// Whether these only evaluate what stands before the name of a static member.
fn is_receiver(stmts: &[Stmt]) -> bool {
    stmts.iter().all(|stmt| stmt.at == NOWHERE)
}

/// The instruction for `int` operands, unless the operator is a comparison, `&&` or `||`.
pub(super) fn arithmetic(op: BinaryOp) -> Option<u8> {
    Some(match op {
        BinaryOp::Add => IADD,
        BinaryOp::Subtract => ISUB,
        BinaryOp::Multiply => IMUL,
        BinaryOp::Divide => IDIV,
        BinaryOp::Remainder => IREM,
        BinaryOp::ShiftLeft => ISHL,
        BinaryOp::ShiftRight => ISHR,
        BinaryOp::UnsignedShiftRight => IUSHR,
        BinaryOp::BitAnd => IAND,
        BinaryOp::BitOr => IOR,
        BinaryOp::BitXor => IXOR,
        _ => return None,
    })
}
