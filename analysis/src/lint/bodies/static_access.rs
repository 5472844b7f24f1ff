//! `-Xlint:static`: a static member that is selected from an instance, `this` and `super` included.

use crate::Reporter;
use crate::body::{Call, Receiver};
use crate::diagnostics::catalogue::body_lints::{StaticOfAnonymousThroughInstance, StaticThroughInstance};
use crate::symbols::{FieldId, Symbol};
use crate::tree::Span;
use crate::types::ClassId;

pub(super) fn check_field(cx: &Reporter<'_>, receiver: Receiver, field: FieldId, span: Span) {
    if is_instance(receiver) && cx.field(field).is_static() {
        report(cx, Symbol::Field(field), field.class, span);
    }
}

pub(super) fn check_call(cx: &Reporter<'_>, call: &Call) {
    let method = call.invocation.method;
    if is_instance(call.receiver) && cx.method(method).is_static() {
        report(cx, Symbol::Method(method), method.class, call.name);
    }
}

fn is_instance(receiver: Receiver) -> bool {
    matches!(receiver, Receiver::Value(_) | Receiver::Super { .. })
}

fn report(cx: &Reporter<'_>, member: Symbol, class: ClassId, span: Span) {
    if cx.class(class).is_anonymous() {
        cx.report(span, StaticOfAnonymousThroughInstance { member });
    } else {
        cx.report(span, StaticThroughInstance { member, class });
    }
}
