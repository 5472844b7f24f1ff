//! The `-Xlint` warnings about statements and expressions.

use crate::name::Name;
use crate::symbols::Symbol;
use crate::types::{ClassId, Ty};

catalogue! {
    warning(Cast) RedundantCast "redundant.cast" { ty: Ty } "redundant cast to `{ty}`: the expression has that type already";
    warning(DivZero) DivisionByZero "div.zero" {} "division by zero always throws `ArithmeticException`";
    warning(Empty) EmptyIf "empty.if" {} "empty statement after `if`: this `;` is all that the condition controls";
    warning(LossyConversions) ShiftOutOfRange "bit.shift.out.of.range" { ty: Ty, distance: String, effective: String }
        "shifting `{ty}` by {distance} bits is the same as shifting it by {effective}";
    warning(LossyConversions) LossyAssignment "possible.loss.of.precision" { from: Ty, to: Ty }
        "possibly lossy conversion from `{from}` to `{to}`: a compound assignment casts its result";
    warning(Static) StaticThroughInstance "static.not.qualified.by.type" { member: Symbol, class: ClassId }
        "`{member}` is static, so select it from `{class}` and not from an instance";
    warning(Static) StaticOfAnonymousThroughInstance "static.not.qualified.by.type2" { member: Symbol }
        "`{member}` is static, so do not select it from an instance";
    warning(Try) ResourceNeverUsed "try.resource.not.referenced" { name: Name }
        "resource `{name}` is never referenced within its `try` statement";
    warning(Try) ResourceClosedExplicitly "try.explicit.close.call" { name: Name }
        "explicit call to `close()`: the `try` statement will close `{name}` again";
    warning(Try) ResourceCanBeInterrupted "try.resource.throws.interrupted.exc" { ty: Ty }
        "the `close()` of `{ty}` can throw `InterruptedException`, which would be lost if it were suppressed";
    warning(Identity) SynchronizedOnValue "attempt.to.synchronize.on.instance.of.value.based.class" { ty: Ty }
        "`{ty}` is a value-based class, so unrelated code may share this lock";
    warning(Identity) IdentityRequired "attempt.to.use.value.based.where.identity.expected" { ty: Ty }
        "`{ty}` is a value-based class, but what is needed here is an object with an identity of its own";
    warning(Varargs) UnsafeUseOfVarargs "varargs.unsafe.use.varargs.param" { name: Name }
        "possible heap pollution: the `@SafeVarargs` array `{name}` is exposed under another type";
    warning(Serial) ExposedBySerializableLambda "access.to.member.from.serializable.lambda" { member: Symbol }
        "`{member}` is not public, but any code that deserializes this lambda can reach it";
    warning(ThisEscape) ThisEscapes "possible.this.escape" {}
        "possible `this` escape: a subclass's code could run here before the subclass is initialized";
    warning(ThisEscape) ThisEscapesHere "possible.this.escape.location" {} "a constructor's `this` escapes through this code";
}
