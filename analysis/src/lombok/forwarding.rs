//! The declarations and bodies of the methods that `@Delegate` adds. They need types, and so come after lowering.

use std::sync::Arc;

use bromo_syntax::{LanguageLevel, stack};

use super::delegate::{Delegated, delegated_methods, delegations};
use super::kinds::Kind;
use super::synthesis::{annotation, generic, ident, member_type, method, named, param, type_of, variables, wildcard};
use super::{Expander, Form};
use crate::Context;
use crate::flags::Flags;
use crate::name::Name;
use crate::program::FileId;
use crate::symbols::{Method, Nesting};
use crate::tree::{ClassDecl, Member, MethodDecl, Span, TypeParam, TypeRef, TypeRefKind, Unit};
use crate::types::{ClassId, Ty, TyKind};

/// They go after all other members, in the order of their symbols. `unit` is spelled out.
pub(crate) fn add_forwarding_methods(cx: &Context<'_>, file: FileId, unit: &mut Unit) {
    let Some(config) = cx.program.file(file).lombok().filter(|_| unit.lombok.resolves_types) else { return };
    let package = unit.package_name();
    let lombok = Expander::new(config, (Name::new(""), &unit.imports), LanguageLevel::LATEST, Form::SpelledOut);
    for decl in &mut unit.classes {
        Forwarder { cx, lombok: &lombok }
            .add_to(cx.program.declared_class(file, package, decl.name.name), Arc::make_mut(decl));
    }
    unit.lombok.unmodelled = unit.lombok.unmodelled.take().or(lombok.finish().unmodelled);
}

#[derive(Clone, Copy)]
struct Forwarder<'a> {
    cx: &'a Context<'a>,
    lombok: &'a Expander<'a>,
}

impl Forwarder<'_> {
    fn add_to(self, class: ClassId, decl: &mut ClassDecl) {
        if stack::is_low() {
            return stack::grow(|| self.add_to(class, decl));
        }
        for member in &mut decl.members {
            if let Member::Class(member) = member
                && let Some(&(_, id)) =
                    self.cx.class(class).member_classes.iter().find(|(name, _)| *name == member.name.name)
            {
                self.add_to(id, Arc::make_mut(member));
            }
        }
        let all = delegated_methods(self.cx, class);
        self.check(class, decl, &all);
        let symbols = self.cx.members(class).methods.iter().filter(|it| it.flags.contains(Flags::DELEGATED));
        let methods: Vec<_> = symbols.filter_map(|it| self.declaration(it, decl, &all)).collect();
        decl.members.extend(methods.into_iter().map(|it| Member::Method(Box::new(it))));
    }

    /// Lombok refuses some of this, and has ways of its own with the rest.
    fn check(self, class: ClassId, decl: &ClassDecl, all: &[Delegated]) {
        let cx = self.cx;
        let give_up = |what| self.lombok.give_up(decl.name.span, what);
        for delegation in delegations(cx, class) {
            let types = delegation.included.iter().chain(&delegation.excluded).flat_map(|&it| cx.all_supertypes(it));
            if types.filter_map(Ty::class_id).any(|it| !delegations(cx, it).is_empty()) {
                give_up("`@Delegate` to a class that has one itself");
            }
            if !delegation.is_exact {
                give_up("`@Delegate` to a type variable, an array or a type with wildcards");
            }
        }
        let clash = |a: &Delegated, b: &Delegated| {
            a.member != b.member && a.name == b.name && cx.erased_params(&a.ty) == cx.erased_params(&b.ty)
        };
        if all.iter().any(|a| all.iter().any(|b| clash(a, b))) {
            give_up("a method that two delegates have");
        }
        if all.iter().any(|it| it.name == "clone" || it.name == "finalize") {
            give_up("delegating `clone` or `finalize`");
        }
    }

    fn declaration(self, symbol: &Method, class: &ClassDecl, all: &[Delegated]) -> Option<MethodDecl> {
        let (cx, lombok, ty) = (self.cx, self.lombok, &symbol.ty);
        let is_it = |it: &&Delegated| it.name == symbol.name && cx.erased_params(&it.ty) == cx.erased_params(ty);
        let target = cx.method(all.iter().find(is_it)?.target);
        let (receiver, origin) = self.receiver(class, symbol.member?)?;
        let names = self.parameter_names(target, origin);
        let type_param = |(&variable, bound): (&Ty, &Ty)| TypeParam {
            annotations: Vec::new(),
            name: ident(&self.spelled(variable).dotted("."), origin),
            bounds: bound.parts().iter().map(|&it| self.spelled(it)).collect(),
            span: origin,
        };
        let type_params: Vec<_> = ty.type_params.iter().zip(&ty.bounds).map(type_param).collect();
        let body = lombok.body(origin, |it| {
            let (start, arguments) =
                (if ty.result == Ty::VOID { "" } else { "return" }, it.type_arguments(variables(&type_params)));
            format!("{start} {receiver}.{arguments}{}({});", symbol.name, names.join(", "))
        });
        let mut params: Vec<_> =
            names.iter().zip(&ty.params).map(|(name, &ty)| param(name, self.spelled(ty), Vec::new())).collect();
        params.last_mut().into_iter().for_each(|it| it.modifiers.flags |= symbol.flags & Flags::VARARGS);
        let mut made =
            method(ident(&symbol.name, origin), Flags::PUBLIC | Flags::DELEGATED, params, self.spelled(ty.result));
        made.modifiers.flags -= Flags::GENERATED;
        if symbol.flags.contains(Flags::DEPRECATED_BY_DOC) {
            made.modifiers.flags |= Flags::DEPRECATED_BY_DOC;
            made.modifiers.annotations.push(annotation("java.lang.Deprecated", Vec::new()));
        }
        lombok.mark_as_generated(&mut made.modifiers.annotations);
        Some(MethodDecl { type_params, throws: ty.throws.iter().map(|&it| self.spelled(it)).collect(), body, ..made })
    }

    /// The expression that calls go to, and the place of the annotation. A generated getter has a copy of its field's.
    fn receiver(self, class: &ClassDecl, member: u32) -> Option<(String, Span)> {
        let (modifiers, name, call) = match class.members.get(member as usize)? {
            Member::Field(it) => (&it.modifiers, it.name, ""),
            Member::Method(it) => (&it.modifiers, it.name, "()"),
            Member::Initializer(_) | Member::Class(_) => return None,
        };
        let origin = self.lombok.marks(modifiers).get(Kind::Delegate)?.whole;
        if modifiers.flags.contains(Flags::STATIC) {
            self.lombok.give_up(origin, "`@Delegate` on a static member");
        }
        let getter = class.members.iter().find_map(|member| match member {
            Member::Method(it) if it.modifiers.annotations.iter().any(|it| it.span == origin) => Some(it.name.name),
            _ => None,
        });
        Some((getter.map_or_else(|| format!("this.{}{call}", name.name), |it| format!("this.{it}()")), origin))
    }

    fn parameter_names(self, target: &Method, origin: Span) -> Vec<String> {
        let class = self.cx.class(target.id.class).decl();
        if let Some(Member::Method(decl)) =
            class.zip(target.member).and_then(|(class, index)| class.members.get(index as usize))
        {
            return decl.params.iter().map(|it| it.name.name.to_string()).collect();
        }
        if !target.ty.params.is_empty() && self.cx.program.library().options.has("-parameters") {
            self.lombok.give_up(origin, "`@Delegate` to a compiled class under `-parameters`");
        }
        (0..target.ty.params.len()).map(|index| format!("arg{index}")).collect()
    }

    fn spelled(self, ty: Ty) -> TypeRef {
        match *ty.kind() {
            TyKind::Primitive(it) => type_of(TypeRefKind::Primitive(it)),
            TyKind::Void => type_of(TypeRefKind::Void),
            TyKind::Array(component) => type_of(TypeRefKind::Array(Box::new(self.spelled(component)))),
            TyKind::Variable(variable) => named(&variable.name),
            TyKind::Wildcard(None) => type_of(TypeRefKind::Wildcard(None)),
            TyKind::Wildcard(Some((kind, bound))) => wildcard(kind, self.spelled(bound)),
            TyKind::Class(it) => {
                let class = self.cx.class(it.class);
                let name = match class.nesting {
                    Nesting::Member(outer) => {
                        member_type(self.spelled(it.outer.unwrap_or(outer.erased())), &class.name)
                    }
                    _ => named(&it.class.binary_name().unwrap_or(class.name).replace('/', ".")),
                };
                generic(name, it.args.iter().map(|&it| self.spelled(it)))
            }
            _ => type_of(TypeRefKind::Error),
        }
    }
}
