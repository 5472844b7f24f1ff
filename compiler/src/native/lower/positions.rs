//! Where the line table has the code that is added to an expression.

use bromo_analysis::body::{ExprId, ExprKind as Typed};
use bromo_syntax::stack;

use super::CodeLowering;
use crate::native::plain::Position;

impl CodeLowering<'_, '_> {
    /// Where the line table has an expression that is given an entry of its own.
    pub(super) fn position_of(&self, id: ExprId) -> Position {
        if stack::is_low() {
            return stack::grow(|| self.position_of(id));
        }
        let expr = &self.body[id];
        match expr.kind {
            Typed::Convert(operand) if expr.ty.is_primitive() && self.body[operand].ty.is_primitive() => {
                self.position_of(operand)
            }
            Typed::Convert(operand) => self.start_of_operand(operand),
            _ => expr.span.caret,
        }
    }

    /// Where an expression starts for javac, which places a cast that erasure adds at the caret of its operand.
    pub(super) fn start_of(&self, mut id: ExprId) -> Position {
        while let Some(first) = self.first_operand(id) {
            if self.needs_cast(first) {
                return self.body[first].span.caret;
            }
            id = first;
        }
        self.body[id].span.start
    }

    /// The same for an expression that is itself cast to its type, if need be.
    pub(super) fn start_of_operand(&self, id: ExprId) -> Position {
        if self.needs_cast(id) { self.body[id].span.caret } else { self.start_of(id) }
    }

    /// The operand whose text starts that of the expression.
    fn first_operand(&self, id: ExprId) -> Option<ExprId> {
        let first = match self.body[id].kind {
            Typed::Call(ref call) => call.receiver.value()?,
            Typed::Field(receiver, _) => receiver.value()?,
            Typed::ArrayLength(first)
            | Typed::Index(first, _)
            | Typed::Convert(first)
            | Typed::Assign(first, _)
            | Typed::Conditional(first, ..) => first,
            Typed::Binary(_, first, _) if self.body[first].ty.is_primitive() => first,
            _ => return None,
        };
        Some(first)
    }

    fn needs_cast(&self, id: ExprId) -> bool {
        let declared = match self.body[id].kind {
            Typed::Call(ref call) => self.cx.method(call.invocation.method).ty.result,
            Typed::Field(_, field) => self.cx.field(field).ty,
            _ => return false,
        };
        !self.fits(self.cx.erasure(declared), self.erased(id))
    }
}
