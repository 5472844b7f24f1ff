//! `uses` and `provides` (JLS 7.7.3, 7.7.4).

use crate::Reporter;
use crate::diagnostics::catalogue::units::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Scope, Setting, TypeResolver};
use crate::symbols::Method;
use crate::tree::{ClassKind, DirectiveKind, ModuleDecl, Span, TypeRef};
use crate::types::{ClassId, Ty};

pub(super) fn check(cx: &Reporter<'_>, scope: &Scope, decl: &ModuleDecl) {
    let resolver = TypeResolver::new(cx, scope);
    let (mut used, mut provided) = (Vec::new(), Vec::<(ClassId, Span)>::new());
    for directive in &decl.directives {
        match &directive.kind {
            DirectiveKind::Uses { service: written } => {
                let Some(service) = resolver.resolve_allowing_raw(written).class_id() else { continue };
                if cx.class(service).kind == ClassKind::Enum {
                    cx.report(written.span, ServiceIsEnum { service });
                } else if used.contains(&service) {
                    cx.report(directive.span, UsedTwice { service });
                }
                used.push(service);
            }
            DirectiveKind::Provides { service: written, with } => {
                let ty = resolver.resolve_allowing_raw(written);
                if let Some(service) = ty.class_id() {
                    if provided.iter().any(|&(earlier, _)| earlier == service) {
                        cx.report(written.span, ProvidedTwice { service });
                    }
                    provided.push((service, directive.span));
                }
                check_providers(cx, scope, ty, with, directive.span);
            }
            _ => {}
        }
    }
    let module = cx.program.modules().module(decl.name.name);
    for (service, span) in provided.into_iter().filter(|(service, _)| !used.contains(service)) {
        let class = cx.class(service);
        if class.module == Some(decl.name.name) && module.is_some_and(|it| !it.exports.contains_key(&class.package)) {
            cx.report(span, ServiceUnreachable { service });
        }
    }
}

fn check_providers(cx: &Reporter<'_>, scope: &Scope, service: Ty, providers: &[TypeRef], directive: Span) {
    let mut seen = Vec::new();
    for written in providers {
        // A class that is not public gets an error of its own, and not the usual one on access.
        let resolver = TypeResolver::new(cx, scope);
        let Some(provider) = resolver.with(Setting::ANY_ACCESS).resolve_allowing_raw(written).class_id() else {
            continue;
        };
        check_provider(cx, service, provider, written.span);
        if seen.contains(&provider) {
            cx.report(written.span, ProviderRepeated { provider });
        }
        if cx.class(provider).module != cx.program.module_of(scope.file()) {
            cx.report(directive, ProviderInOtherModule { provider });
        }
        seen.push(provider);
    }
}

fn check_provider(cx: &Reporter<'_>, service: Ty, provider: ClassId, span: Span) {
    let (class, members) = (cx.class(provider), cx.members(provider));
    let is_factory = |it: &&Method| it.flags.contains(Flags::PUBLIC | Flags::STATIC) && it.ty.params.is_empty();
    if !class.flags.contains(Flags::PUBLIC) {
        cx.report(span, ProviderNotPublic { provider });
    } else if let Some(factory) = members.methods_named(Name::new("provider")).find(is_factory) {
        if !cx.is_subtype(factory.ty.result, service) {
            cx.report(span, ProviderResult { found: factory.ty.result, service });
        }
    } else if !cx.is_subtype(provider.erased(), service) {
        cx.report(span, ProviderNotSubtype { provider, service });
    } else if class.flags.contains(Flags::ABSTRACT) {
        cx.report(span, ProviderAbstract { provider });
    } else if class.enclosing_instance().is_some() {
        cx.report(span, ProviderInner { provider });
    } else {
        match members.constructors().find(|it| it.ty.params.is_empty()) {
            None => cx.report(span, ProviderWithoutConstructor { provider }),
            Some(it) if !it.flags.contains(Flags::PUBLIC) => cx.report(span, ProviderConstructorNotPublic { provider }),
            Some(_) => {}
        }
    }
}
