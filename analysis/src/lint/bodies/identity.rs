//! `-Xlint:identity`: an instance of a value-based class, where the identity of an object matters.

use crate::body::{Body, ExprId, Invocation};
use crate::diagnostics::catalogue::body_lints::{IdentityRequired, SynchronizedOnValue};
use crate::symbols::{MethodId, Symbol};
use crate::tree::Span;
use crate::types::{ClassId, Ty};
use crate::{Context, Reporter};

pub(super) fn check_lock(cx: &Reporter<'_>, body: &Body, lock: ExprId, statement: Span) {
    let lock = &body[lock];
    if is_value_based(cx, lock.ty) {
        cx.report(Span { end: lock.span.end, ..statement }, SynchronizedOnValue { ty: lock.ty });
    }
}

pub(super) fn check_arguments(cx: &Reporter<'_>, body: &Body, invocation: &Invocation) {
    if let Some(&first) = invocation.args.first()
        && takes_an_identity(cx, invocation.method)
        && let argument = &body[body.unconverted(first)]
        && is_value_based(cx, argument.ty)
    {
        cx.report(argument.span, IdentityRequired { ty: argument.ty });
    }
}

/// A type such as `WeakReference<Integer>`, written at `span`.
pub(crate) fn check_identity_argument(cx: &Reporter<'_>, written: Ty, span: Span) {
    if let (Some(class), Some(&ty)) = (written.class_id(), written.args().first())
        && holds_identities(cx, class)
        && is_value_based(cx, ty)
    {
        cx.report(span, IdentityRequired { ty });
    }
}

/// `ct.sym` gives the JDK's internal annotations a suffix.
fn is_value_based(cx: &Context<'_>, ty: Ty) -> bool {
    let is_the_mark =
        |class: ClassId| class.is("jdk/internal/ValueBased") || class.is("jdk/internal/ValueBased+Annotation");
    ty.class_id().is_some_and(|class| cx.annotations(Symbol::Class(class)).iter().any(|it| is_the_mark(it.class)))
}

/// Whether the class's first type parameter has the annotation `jdk.internal.RequiresIdentity`, which no code outside
/// `java.base` can use, and which an older JDK or release lacks.
fn holds_identities(cx: &Context<'_>, class: ClassId) -> bool {
    let is_marked = matches!(
        class.binary_name().map_or("", |name| name.as_str()),
        "java/lang/ref/Reference"
            | "java/lang/ref/SoftReference"
            | "java/lang/ref/WeakReference"
            | "java/lang/ref/PhantomReference"
            | "java/lang/ref/ReferenceQueue"
            | "java/util/WeakHashMap"
    );
    is_marked && has_identity_marks(cx)
}

/// Likewise for a method's first parameter.
fn takes_an_identity(cx: &Context<'_>, method: MethodId) -> bool {
    let name = match method.class.binary_name().map_or("", |name| name.as_str()) {
        "java/lang/ref/SoftReference" | "java/lang/ref/WeakReference" | "java/lang/ref/PhantomReference" => "<init>",
        "java/lang/ref/Cleaner" => "register",
        "java/util/WeakHashMap" => "put",
        _ => return false,
    };
    cx.method(method).name == name && has_identity_marks(cx)
}

fn has_identity_marks(cx: &Context<'_>) -> bool {
    !cx.class(ClassId::named("jdk/internal/RequiresIdentity")).is_missing()
}
