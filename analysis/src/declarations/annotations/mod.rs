//! Annotations, and the interfaces that declare them (JLS 9.6, 9.7).

mod interfaces;
mod predefined;
mod repeating;
mod targets;
mod values;

pub(super) use interfaces::{check_annotation_interface, check_element, check_element_name};
pub(super) use predefined::{
    check_diamond_overrides, check_functional_interface, check_implicit_varargs, check_override,
    check_safe_varargs_on_component, check_varargs,
};
pub use targets::Targets;
pub(crate) use targets::check_annotated_qualifier;

use super::Declared;
use crate::diagnostics::catalogue::annotations::*;
use crate::names::Scope;
use crate::symbols::{Annotation, Origin};
use crate::tree::{self, ClassKind, Span, TypeRef};
use crate::types::{ClassId, known};
use crate::{Context, Reporter, lint};

/// Checks the annotations among a declaration's modifiers, and gives their values. `admitted` are the targets that fit
/// the declaration, and `ty` is the type that follows the modifiers.
pub(super) fn check(
    cx: &Reporter<'_>,
    scope: &Scope,
    written: &[tree::Annotation],
    admitted: Targets,
    ty: Option<&TypeRef>,
) -> Vec<Annotation> {
    let mut found = Vec::new();
    for (class, annotation) in check_list(cx, scope, written, admitted) {
        let targets = Targets::of(cx, class);
        if !targets.intersects(admitted) {
            cx.report(annotation.span, NotApplicable { annotation: class, targets: targets.names() });
        } else if let Some(ty) = ty.filter(|_| targets & admitted == Targets::TYPE_USE) {
            targets::check_annotated_declaration(cx, scope, ty);
        }
        found.extend(cx.resolve_annotation(annotation, scope));
    }
    found
}

pub(super) fn check_on_class(class: &Declared<'_>) {
    let mut admitted = Targets::TYPE | Targets::TYPE_USE;
    admitted.set(Targets::ANNOTATION_TYPE, class.symbol.kind == ClassKind::Annotation);
    let modifiers = &class.decl.modifiers;
    let Origin::Source { scope, .. } = &class.symbol.origin else { return };
    let found = check(class.cx, &class.cx.annotation_scope(class.id, scope), &modifiers.annotations, admitted, None);
    lint::note_declaration(class.cx, class.decl.span, modifiers.flags, &found);
}

pub(super) fn check_on_type_parameter(cx: &Reporter<'_>, scope: &Scope, written: &[tree::Annotation]) {
    check_in_type(cx, scope, written, Targets::TYPE_PARAMETER | Targets::TYPE_USE);
}

/// JLS 9.7.4: annotations within a type.
pub(crate) fn check_type_annotations(cx: &Reporter<'_>, scope: &Scope, written: &[tree::Annotation]) {
    check_in_type(cx, scope, written, Targets::TYPE_USE);
}

fn check_in_type(cx: &Reporter<'_>, scope: &Scope, written: &[tree::Annotation], admitted: Targets) {
    for (class, annotation) in check_list(cx, scope, written, admitted) {
        let targets = Targets::of(cx, class);
        if !targets.intersects(admitted) {
            cx.report(annotation.span, NotApplicableToType { annotation: class, targets: targets.names() });
        }
    }
}

/// All but applicability. Gives the annotations that name an annotation interface.
fn check_list<'t>(
    cx: &Reporter<'_>,
    scope: &Scope,
    written: &'t [tree::Annotation],
    admitted: Targets,
) -> Vec<(ClassId, &'t tree::Annotation)> {
    let checked = |annotation| Some((values::check_annotation(cx, scope, annotation, known().annotation)?, annotation));
    let annotations: Vec<_> = written.iter().filter_map(checked).collect();
    repeating::check_repeats(cx, &annotations, admitted);
    for &(class, annotation) in &annotations {
        values::check_completeness(cx, class, annotation);
    }
    annotations
}

/// Where the annotation of this class is written among the modifiers of a class or one of its members.
fn span_of(cx: &Context<'_>, scope: &Scope, written: &[tree::Annotation], binary_name: &str) -> Option<Span> {
    let resolver = crate::names::TypeResolver::quiet(cx, scope);
    written
        .iter()
        .find(|it| resolver.erased(&it.ty).class_id().is_some_and(|class| class.is(binary_name)))
        .map(|it| it.span)
}
