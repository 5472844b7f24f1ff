//! `-Xlint:try` on a declaration. An `InterruptedException` that is suppressed is lost, and the thread's interrupt with it.

use bromo_project::options::Lint;

use crate::declarations::Declared;
use crate::diagnostics::catalogue::declaration_lints::{ClassClosesWithInterruption, CloseCanBeInterrupted};
use crate::name::Name;
use crate::names::Scope;
use crate::symbols::MethodId;
use crate::tree::Span;
use crate::types::{ClassId, Ty, known};
use crate::{Context, Reporter};

/// From this version on, javac points at a class's own `close`, and excuses the one that `AutoCloseable` declares.
const LOOKS_AT_THE_METHOD: u16 = 26;

pub(super) fn check(class: &Declared<'_>) {
    let (cx, this) = (class.cx, class.cx.this_type(class.id));
    match interruptible_close(cx, &class.body_scope, this) {
        Some(close) if close.class == class.id && cx.javac_version() >= LOOKS_AT_THE_METHOD => {
            cx.report(class.place_of(close), CloseCanBeInterrupted { class: this })
        }
        Some(_) => cx.report(class.place(), ClassClosesWithInterruption { class: this }),
        None => {}
    }
}

pub(crate) fn check_intersection_close(cx: &Reporter<'_>, scope: &Scope, intersection: Ty, span: Span) {
    if interruptible_close(cx, scope, intersection).is_some() {
        cx.report(span, ClassClosesWithInterruption { class: intersection });
    }
}

fn interruptible_close(cx: &Context<'_>, scope: &Scope, this: Ty) -> Option<MethodId> {
    if !cx.wants(Lint::Try) || this == known().auto_closeable || !cx.is_subtype(this, known().auto_closeable) {
        return None;
    }
    let interrupted = ClassId::named("java/lang/InterruptedException").erased();
    let closers = cx.access(scope).methods(this, Name::new("close"), |it| it.ty.params.is_empty());
    let close = closers.first()?.method.id;
    let is_excused = close.class.erased() == known().auto_closeable && cx.javac_version() >= LOOKS_AT_THE_METHOD;
    let throws = closers.iter().all(|it| it.ty.throws.iter().any(|&thrown| cx.is_subtype(interrupted, thrown)));
    (throws && !is_excused).then_some(close)
}
