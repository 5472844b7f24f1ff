//! The warnings on a class's declaration.

mod exports;
mod overloads;
mod serial;
mod serial_hooks;

use bromo_project::options::Lint;

use crate::Reporter;
use crate::declarations::{Declared, Heir};
use crate::diagnostics::catalogue::declaration_lints::{ClassClosesWithInterruption, EqualsWithoutHashCode};
use crate::flags::Flags;
use crate::name::Name;
use crate::names::Scope;
use crate::tree::{ClassKind, Span};
use crate::types::{ClassId, Ty, known};

pub(crate) fn check_class(class: &Declared<'_>, heir: &Heir<'_>) {
    let cx = class.cx;
    if cx.wants(Lint::Overloads) {
        overloads::check(class, heir);
    }
    if cx.wants(Lint::Overrides) {
        check_hash_code(class, heir);
    }
    check_close(cx, &class.body_scope, cx.this_type(class.id), class.place());
    if cx.wants(Lint::Serial) {
        serial::check(class);
    }
    if cx.wants(Lint::Exports) || cx.wants(Lint::MissingExplicitCtor) {
        exports::check(class);
    }
}

/// An anonymous `Comparator` is excused, since that interface declares `equals` and not `hashCode`.
fn check_hash_code(class: &Declared<'_>, heir: &Heir<'_>) {
    let (cx, symbol) = (class.cx, class.symbol);
    let is_comparator =
        || symbol.is_anonymous() && cx.parents(class.id).contains(&ClassId::named("java/util/Comparator").erased());
    let implementor = |name: &str| {
        let family = heir.family(Name::new(name));
        let of_object = family.iter().find(|it| it.id.class == known().object_class)?;
        Some(heir.implementation(family, of_object)?.id.class)
    };
    if symbol.kind != ClassKind::Enum
        && !symbol.flags.contains(Flags::ABSTRACT)
        && class.id != known().object_class
        && implementor("equals") == Some(class.id)
        && implementor("hashCode") == Some(known().object_class)
        && !is_comparator()
    {
        cx.report(class.place(), EqualsWithoutHashCode { class: class.id });
    }
}

/// An `InterruptedException` that is suppressed is lost, and the thread's interrupt with it.
pub(crate) fn check_close(cx: &Reporter<'_>, scope: &Scope, this: Ty, span: Span) {
    if !cx.wants(Lint::Try) || this == known().auto_closeable || !cx.is_subtype(this, known().auto_closeable) {
        return;
    }
    let interrupted = ClassId::named("java/lang/InterruptedException").erased();
    let closers = cx.access(scope).methods(this, Name::new("close"), |it| it.ty.params.is_empty());
    if !closers.is_empty()
        && closers.iter().all(|it| it.ty.throws.iter().any(|&thrown| cx.is_subtype(interrupted, thrown)))
    {
        cx.report(span, ClassClosesWithInterruption { class: this });
    }
}
