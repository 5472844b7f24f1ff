//! `-Xlint:exports` and `-Xlint:missing-explicit-ctor`: what a module's API lets out.

use crate::declarations::Declared;
use crate::diagnostics::catalogue::declaration_lints::*;
use crate::flags::Flags;
use crate::modules::{Audience, Module};
use crate::name::Name;
use crate::names::{Scope, TypeResolver};
use crate::symbols::Symbol;
use crate::tree::{Annotation, ClassKind, Span, TypeParam, TypeRef, TypeRefKind, VariableDecl};
use crate::types::ClassId;
use crate::{Context, Reporter};

pub(super) fn check(class: &Declared<'_>) {
    let (cx, decl) = (class.cx, class.decl);
    let Some(module) = class.symbol.module.and_then(|name| cx.program.modules().module(name)) else { return };
    if module.exports.get(&class.symbol.package) != Some(&Audience::Everyone) || !is_api(cx, class.id) {
        return;
    }
    if decl.kind == ClassKind::Class && cx.constructors(class.id).any(|it| it.member.is_none()) {
        cx.report(class.place(), ExportedDefaultConstructor { class: class.id });
    }
    let header = Signature { cx, module, scope: &class.header_scope, is_supertype: false };
    header.annotations(&decl.modifiers.annotations);
    header.type_params(&decl.type_params);
    decl.superclass.iter().chain(&decl.interfaces).for_each(|it| Signature { is_supertype: true, ..header }.ty(it));
    let body = Signature { scope: &class.body_scope, ..header };
    let fields = class.fields().filter(|(field, _)| is_for_clients(field.flags)).map(|(_, decl)| decl);
    fields.chain(&decl.components).for_each(|it| body.variable(it));
    for (method, decl) in class.methods().filter(|(method, _)| is_for_clients(method.flags)) {
        let signature = Signature { scope: &class.method_scope(method), ..header };
        signature.annotations(&decl.modifiers.annotations);
        signature.type_params(&decl.type_params);
        decl.params.iter().for_each(|it| signature.variable(it));
        decl.result.iter().chain(&decl.throws).for_each(|it| signature.ty(it));
    }
}

/// Walks over the names in a part of the API.
#[derive(Clone, Copy)]
struct Signature<'a> {
    cx: &'a Reporter<'a>,
    module: &'a Module,
    scope: &'a Scope,
    /// A class may extend one that its clients cannot name.
    is_supertype: bool,
}

impl Signature<'_> {
    fn variable(&self, decl: &VariableDecl) {
        self.annotations(&decl.modifiers.annotations);
        decl.ty.iter().for_each(|it| self.ty(it));
    }

    fn type_params(&self, params: &[TypeParam]) {
        params.iter().flat_map(|it| &it.bounds).for_each(|it| self.ty(it));
    }

    /// Only a documented annotation is part of the API.
    fn annotations(&self, annotations: &[Annotation]) {
        let is_documented =
            |class| self.cx.annotation(Symbol::Class(class), "java/lang/annotation/Documented").is_some();
        for annotation in annotations.iter().filter(|it| self.class_named(&it.ty).is_some_and(is_documented)) {
            self.ty(&annotation.ty);
        }
    }

    fn ty(&self, written: &TypeRef) {
        match &written.kind {
            TypeRefKind::Generic(base, args) => {
                self.ty(base);
                args.iter().for_each(|it| Self { is_supertype: false, ..*self }.ty(it));
            }
            TypeRefKind::Array(inner) | TypeRefKind::Wildcard(Some((_, inner))) => self.ty(inner),
            TypeRefKind::Annotated(annotations, inner) => {
                self.annotations(annotations);
                self.ty(inner);
            }
            // Of `Outer.Inner`, javac looks only at `Outer`.
            TypeRefKind::Qualified(qualifier, _) if self.class_named(qualifier).is_some() => self.ty(qualifier),
            _ => self.class_named(written).into_iter().for_each(|class| self.check_visible(class, written.span)),
        }
    }

    fn class_named(&self, written: &TypeRef) -> Option<ClassId> {
        TypeResolver::quiet(self.cx, self.scope).erased(written).class_id()
    }

    fn check_visible(&self, class: ClassId, span: Span) {
        let (cx, symbol, modules) = (self.cx, self.cx.class(class), self.cx.program.modules());
        if !self.is_supertype && !is_api(cx, class) {
            return cx.report(span, LeaksInaccessible { class });
        }
        let home = symbol.module.and_then(|name| modules.module(name));
        let is_implied = |module: Name| {
            module == self.module.name
                || module == "java.base"
                || modules.implied_by([self.module.name]).contains(&module)
        };
        match home.and_then(|home| Some((home.name, home.exports.get(&symbol.package)?))) {
            None => cx.report(span, LeaksUnexported { class }),
            Some((_, Audience::Only(_))) => cx.report(span, LeaksQualifiedExport { class }),
            Some((module, _)) if !is_implied(module) => cx.report(span, LeaksIntransitive { class, module }),
            Some(_) => {}
        }
    }
}

fn is_api(cx: &Context<'_>, class: ClassId) -> bool {
    cx.enclosing_classes(class).all(|it| is_for_clients(cx.class(it).flags))
}

fn is_for_clients(flags: Flags) -> bool {
    flags.intersects(Flags::PUBLIC | Flags::PROTECTED)
}
