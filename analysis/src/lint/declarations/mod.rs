//! The warnings on a class's declaration.

mod close;
mod exports;
mod overloads;
mod serial;
mod serial_hooks;

pub(crate) use close::check_intersection_close;

use bromo_project::options::Lint;

use crate::declarations::{Declared, Heir};
use crate::diagnostics::catalogue::declaration_lints::EqualsWithoutHashCode;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::ClassKind;
use crate::types::{ClassId, known};

pub(crate) fn check_class(class: &Declared<'_>, heir: &Heir<'_>) {
    let cx = class.cx;
    if cx.wants(Lint::Overloads) {
        overloads::check(class, heir);
    }
    if cx.wants(Lint::Overrides) {
        check_hash_code(class, heir);
    }
    close::check(class);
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
