//! The declaration of one method or constructor, apart from what it overrides (JLS 8.4, 8.8, 9.4).

use super::annotations::{self, Targets};
use super::{Declared, check_variable, modifiers, type_parameters, variable_type};
use crate::body::{LocalId, LocalKind};
use crate::check::element_value;
use crate::diagnostics::catalogue::classes::*;
use crate::flags::Flags;
use crate::lint;
use crate::names::{Finality, Frame, LocalVariable, Scope, Setting, TypeResolver};
use crate::symbols::{Method, ModifierRules};
use crate::tree::{ClassKind, MethodDecl, ReceiverParam};
use crate::types::{Ty, known};

pub(super) fn check_signature(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    let (cx, scope) = (class.cx, &class.method_scope(method));
    modifiers::check_method(cx, ModifierRules::of_method(class.symbol, decl), decl.name.span, method.is_constructor());
    type_parameters::check(cx, scope, &decl.type_params);
    for param in &decl.params {
        check_variable(cx, scope, param, LocalKind::Parameter);
        variable_type(cx, scope, param);
    }
    for written in &decl.throws {
        let found = TypeResolver::new(cx, scope).with(Setting::ANY_ANNOTATED_QUALIFIER).resolve_allowing_raw(written);
        if !cx.is_subtype(found, known().throwable) {
            cx.report(written.span, ThrowsNonThrowable { found });
        }
    }
    let targets = match decl.result {
        None => Targets::CONSTRUCTOR | Targets::TYPE_USE,
        Some(_) if method.ty.result == Ty::VOID => Targets::METHOD,
        Some(_) => Targets::METHOD | Targets::TYPE_USE,
    };
    let around = if decl.modifiers.annotations.is_empty() { scope } else { &with_parameters(scope, method, decl) };
    let found = annotations::check(cx, around, &decl.modifiers.annotations, targets, decl.result.as_ref());
    if let Some(written) = &decl.result {
        cx.within_dimension_limit(TypeResolver::new(cx, scope).resolve(written), decl.name.span);
    }
    lint::note_declaration(cx, decl.span, decl.modifiers.flags, &found);
    annotations::check_varargs(class, method, decl, &found);
    check_parameter_count(class, method, decl);
    annotations::check_element(class, method, decl);
    if let Some(receiver) = &decl.receiver {
        check_receiver(class, scope, method, receiver);
    }
}

/// Against JLS 6.3, javac has a method's parameters in scope in its annotations.
fn with_parameters(scope: &Scope, method: &Method, decl: &MethodDecl) -> Scope {
    decl.params.iter().zip(&method.ty.params).fold(scope.clone(), |scope, (param, &ty)| {
        let (name, id) = (param.name.name, LocalId::UNCHECKED);
        scope.with(Frame::Local(LocalVariable { name, id, ty: Some(ty), finality: Finality::Mutable, constant: None }))
    })
}

/// JVMS 4.3.3. `this` counts, as do a constructor's enclosing instance and an enum constant's name and ordinal.
fn check_parameter_count(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    let hidden = match class.symbol.kind {
        _ if !method.is_constructor() => usize::from(!method.is_static()),
        ClassKind::Enum => 3,
        _ => 1 + usize::from(class.symbol.enclosing_instance().is_some()),
    };
    let wide = method.ty.params.iter().filter(|&&ty| ty == Ty::LONG || ty == Ty::DOUBLE).count();
    let slots = hidden + method.ty.params.len() + wide;
    if slots > usize::from(u8::MAX) {
        class.cx.report(decl.name.span, TooManyParameters { slots });
    }
}

/// JLS 8.4.7, 9.4.3.
pub(super) fn check_body(class: &Declared<'_>, method: &Method, decl: &MethodDecl) {
    let (cx, span) = (class.cx, decl.name.span);
    let is_abstract = method.is_abstract() && !method.flags.intersects(Flags::DEFAULT | Flags::PRIVATE);
    let is_native = method.flags.contains(Flags::NATIVE);
    match &decl.body {
        None if !method.is_abstract() && !is_native => cx.report(span, MissingBody { method: method.id }),
        Some(body) if is_abstract && class.symbol.is_interface() => cx.report(body.span, InterfaceMethodWithBody {}),
        Some(_) if is_abstract => cx.report(span, AbstractWithBody {}),
        Some(_) if is_native => cx.report(span, NativeWithBody {}),
        _ => {}
    }
}

/// JLS 8.4: a method's receiver is `this`, and an inner class's constructor has the enclosing instance as its receiver.
fn check_receiver(class: &Declared<'_>, scope: &Scope, method: &Method, receiver: &ReceiverParam) {
    let (cx, span) = (class.cx, receiver.name.span);
    let rules = ModifierRules { written: receiver.modifiers.flags, allowed: Flags::empty(), implied: Flags::empty() };
    modifiers::check(cx, rules, span.with_caret(span.start), "a receiver parameter");
    let found = TypeResolver::new(cx, scope).resolve_allowing_raw(&receiver.ty);
    annotations::check(cx, scope, &receiver.modifiers.annotations, Targets::PARAMETER | Targets::TYPE_USE, None);
    annotations::check_type_annotations(cx, scope, &receiver.modifiers.annotations);
    let Some(owner) = (if method.is_constructor() { class.symbol.enclosing() } else { Some(class.id) }) else {
        return cx.report(span, TopLevelConstructorReceiver {});
    };
    let required = cx.this_type(owner);
    let named = element_value(cx, scope, &receiver.name, known().object).ty;
    match (method.is_constructor(), cx.is_same_type(found, required)) {
        (true, false) => cx.report(receiver.ty.span, ConstructorReceiverType { found, required }),
        (false, false) => cx.report(receiver.ty.span, ReceiverType { found, required }),
        _ => {}
    }
    match (method.is_constructor(), cx.is_same_type(named, required)) {
        (true, false) => cx.report(span, ConstructorReceiverName { outer: owner }),
        (false, false) => cx.report(span, ReceiverName {}),
        _ => {}
    }
}
