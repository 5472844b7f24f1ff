//! The group `missing`: comments and tags that should be there.

use bromo_syntax::doc::{BlockTagKind, Doc};

use super::block_tags::{Documented, params_of};
use super::report::DocReporter;
use super::subjects::SubjectKind;
use crate::diagnostics::Show;
use crate::diagnostics::catalogue::doclint::*;
use crate::flags::Flags;
use crate::symbols::Method;
use crate::tree::{ClassKind, Member};
use crate::types::{ClassId, Ty};

pub(super) fn check_uncommented(reporter: DocReporter<'_>) {
    let needs_comment = match reporter.subject.kind {
        SubjectKind::Package { is_info } => is_info,
        SubjectKind::Class(id, decl) => !decl.implicit && !reporter.cx.class(id).is_anonymous(),
        // javac takes a record's static fields for those of its components, which need none.
        SubjectKind::Field(field) => reporter.cx.class(field.id.class).kind != ClassKind::Record,
        _ => !inherits_comment(reporter),
    };
    if needs_comment {
        reporter.at_declaration(NoComment {});
    }
}

/// javac also says this of an anonymous class, unless that is an enum constant's.
pub(super) fn check_default_constructor(reporter: DocReporter<'_>) {
    let SubjectKind::Class(id, decl) = reporter.subject.kind else { return };
    let cx = reporter.cx;
    let is_constructor = |member: &Member| matches!(member, Member::Method(method) if method.result.is_none());
    let is_enum = |ty: &Ty| ty.class_id().is_some_and(|parent| cx.class(parent).kind == ClassKind::Enum);
    if decl.kind == ClassKind::Class
        && !decl.implicit
        && !decl.members.iter().any(is_constructor)
        && !cx.parents(id).iter().any(is_enum)
    {
        reporter.at_declaration(DefaultConstructor {});
    }
}

pub(super) fn check_comment(reporter: DocReporter<'_>, doc: &Doc<'_>, documented: &Documented<'_>) {
    match reporter.subject.kind {
        SubjectKind::Package { is_info: false } => return reporter.at_declaration(MisplacedComment {}),
        SubjectKind::Package { is_info: true } => return,
        _ if inherits_comment(reporter) => return,
        _ => {}
    }
    if doc.description.is_empty() {
        let Some(first) = doc.tags.first() else { return reporter.at_declaration(EmptyComment {}) };
        if !doc.tags.iter().any(|tag| tag.kind == BlockTagKind::Deprecated) {
            reporter.at(first.name, NoMainDescription {});
        }
    }
    if !documented.inherits {
        check_params(reporter, documented);
        if let SubjectKind::Method(method, _) = reporter.subject.kind {
            check_result(reporter, method, documented);
            check_exceptions(reporter, method, documented);
        }
    }
}

/// A canonical constructor's parameters are documented with its record.
fn check_params(reporter: DocReporter<'_>, documented: &Documented<'_>) {
    let cx = reporter.cx;
    let is_canonical =
        matches!(reporter.subject.kind, SubjectKind::Method(method, _) if cx.is_canonical_constructor(method));
    let mut names = Vec::new();
    for is_type_param in [true, false].into_iter().filter(|_| !is_canonical) {
        let declared = params_of(reporter, is_type_param).unwrap_or_default();
        let missing = declared.into_iter().filter(|name| !documented.params.contains(&(name.as_str(), is_type_param)));
        names.extend(missing.map(|name| if is_type_param { format!("`<{name}>`") } else { format!("`{name}`") }));
    }
    if !names.is_empty() {
        reporter.at_declaration(NoParam { names: names.join(", ") });
    }
}

fn check_result(reporter: DocReporter<'_>, method: &Method, documented: &Documented<'_>) {
    let result = method.ty.result;
    let has_no_value = result == Ty::VOID || result.is_error() || result == ClassId::named("java/lang/Void").erased();
    if !documented.result && !has_no_value {
        reporter.at_declaration(NoReturn {});
    }
}

fn check_exceptions(reporter: DocReporter<'_>, method: &Method, documented: &Documented<'_>) {
    let cx = reporter.cx;
    let missing =
        method.ty.throws.iter().filter(|&&ty| !documented.throws.contains(&ty) && cx.is_checked_exception(ty));
    let names: Vec<_> = missing.map(|ty| format!("`{}`", ty.show(cx))).collect();
    if !names.is_empty() {
        reporter.at_declaration(NoThrows { names: names.join(", ") });
    }
}

/// Whether the subject is a method that overrides another (JLS 8.4.8.1).
fn inherits_comment(reporter: DocReporter<'_>) -> bool {
    let SubjectKind::Method(method, _) = reporter.subject.kind else { return false };
    if method.is_static() || method.is_constructor() {
        return false;
    }
    let (cx, class) = (reporter.cx, method.id.class);
    let this = cx.this_type(class);
    // The arguments of a diamond are not inferred here, so against a raw supertype only the arity is compared.
    let is_diamond = cx.class(class).is_anonymous() && cx.header(class).supertypes().any(|ty| cx.is_raw(ty));
    let is_overridden = |other: &Method| {
        let is_in_reach = other.flags.contains(Flags::PUBLIC)
            || !other.flags.contains(Flags::PRIVATE)
                && !cx.class(class).is_interface()
                && (other.flags.contains(Flags::PROTECTED)
                    || cx.class(other.id.class).package == cx.class(class).package);
        is_in_reach
            && !other.is_static()
            && other.ty.params.len() == method.ty.params.len()
            && (is_diamond || cx.is_subsignature(&method.ty, &cx.method_type(this, other)))
    };
    let ancestors = cx.ancestors(class);
    let mut ancestors = ancestors.iter().filter_map(|ty| ty.class_id()).filter(|&ancestor| ancestor != class);
    ancestors.any(|ancestor| cx.declared_methods(ancestor, method.name).any(is_overridden))
}
