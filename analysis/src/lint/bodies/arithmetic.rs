//! `-Xlint:divzero` and `-Xlint:lossy-conversions`.

use crate::Reporter;
use crate::body::{Body, ExprId};
use crate::diagnostics::catalogue::body_lints::{DivisionByZero, LossyAssignment, ShiftOutOfRange};
use crate::tree::BinaryOp;
use crate::types::Ty;

/// JLS 15.17.2: integer division by zero throws. Floating-point division does not.
pub(super) fn check_division(cx: &Reporter<'_>, body: &Body, op: BinaryOp, operation: Ty, divisor: ExprId) {
    let divisor = &body[divisor];
    if matches!(op, BinaryOp::Divide | BinaryOp::Remainder)
        && (operation == Ty::INT || operation == Ty::LONG)
        && divisor.constant.as_ref().and_then(|it| it.as_integer()) == Some(0)
    {
        cx.report(divisor.span, DivisionByZero {});
    }
}

/// JLS 15.19: only the lowest bits of a distance count. javac lets a small negative one pass, as in a rotation.
pub(super) fn check_shift(cx: &Reporter<'_>, body: &Body, op: BinaryOp, operation: Ty, distance: ExprId) {
    let width = if operation == Ty::LONG { 64 } else { 32 };
    if op.is_shift()
        && let written = &body[body.unconverted(distance)]
        && let Some(bits) = written.constant.as_ref().and_then(|it| it.as_integer())
        && !(1 - width..width).contains(&bits)
        && !operation.is_error()
        && cx.javac_version() >= 26
    {
        let (distance, effective) = (bits.to_string(), bits.rem_euclid(width).to_string());
        cx.report(written.span, ShiftOutOfRange { ty: operation, distance, effective });
    }
}

/// JLS 15.26.2: `v += e` casts its result, so it hides a narrowing that `v = e` would be refused for.
pub(super) fn check_lossy_assignment(cx: &Reporter<'_>, body: &Body, variable: ExprId, value: ExprId) {
    let (to, value) = (body[variable].ty, &body[body.unconverted(value)]);
    let numeric = |ty: Ty| ty.as_primitive().filter(|it| it.is_numeric());
    if let Some((from, target)) = numeric(value.ty).zip(numeric(to))
        && !from.widens_to(target)
        && !value.constant.as_ref().is_some_and(|it| it.fits(target))
    {
        cx.report(value.span, LossyAssignment { from: value.ty, to });
    }
}
