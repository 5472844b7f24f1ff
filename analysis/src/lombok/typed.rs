//! What Lombok changes in the checking of a body: `@SneakyThrows`, `@ExtensionMethod` and `val`.

use super::locals::HAS_VAR;
use crate::Context;
use crate::body::{Body, LocalKind};
use crate::constant::Constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::Scope;
use crate::symbols::{Annotation, ElementValue, Method, Symbol};
use crate::tree::Span;
use crate::types::{ClassId, Primitive, Ty, TyKind, Types, known};

/// The exceptions that a method's body may throw without declaring them. Code that is spelled out has handlers instead.
pub(crate) fn sneaked_exceptions(cx: &Context<'_>, method: &Method) -> Types {
    let Some(annotation) =
        annotation(cx, Symbol::Method(method.id), "lombok/SneakyThrows").filter(|_| !cx.is_spelled_out)
    else {
        return Types::new();
    };
    let named: Types = classes(&annotation).collect();
    if named.is_empty() { smallvec::smallvec![known().throwable] } else { named }
}

/// The class whose static method is meant by `receiver.name(...)`, with the receiver as its first argument.
pub(crate) fn extension_provider(cx: &Context<'_>, scope: &Scope, receiver: Ty, name: Name) -> Option<Ty> {
    cx.program.file(scope.file()).lombok().filter(|_| receiver.is_reference() && !receiver.is_error())?;
    let extends = |method: &Method| {
        let takes = |&first: &Ty| match first.as_primitive() {
            Some(wanted) => {
                Primitive::of_box(cx.erasure(receiver)).is_some_and(|it| it == wanted || it.widens_to(wanted))
            }
            None => cx.is_subtype(cx.erasure(receiver), first),
        };
        method.flags.contains(Flags::PUBLIC | Flags::STATIC) && cx.erased_params(&method.ty).first().is_some_and(takes)
    };
    let provider_for = |class: ClassId| {
        let annotation = annotation(cx, Symbol::Class(class), "lombok/experimental/ExtensionMethod")?;
        let yields =
            annotation.element("suppressBaseMethods") == Some(&ElementValue::Constant(Constant::Boolean(false)));
        if yields && !cx.methods_named(receiver, name).is_empty() {
            return None;
        }
        classes(&annotation).find(|it| it.class_id().is_some_and(|it| cx.declared_methods(it, name).any(extends)))
    };
    cx.enclosing_classes(scope.class()?).find_map(provider_for)
}

/// Before Java 10, Lombok writes out the type of a `val`, and takes another where the type cannot be written.
pub(crate) fn undenotable_local(cx: &Context<'_>, body: &Body) -> Option<Span> {
    fn is_denotable(cx: &Context<'_>, ty: Ty) -> bool {
        match *ty.kind() {
            TyKind::Class(it) => !cx.class(it.class).is_anonymous() && ty.all_args().all(|it| is_denotable(cx, it)),
            TyKind::Array(part) | TyKind::Wildcard(Some((_, part))) => is_denotable(cx, part),
            TyKind::Intersection(_) | TyKind::Capture(_) => false,
            _ => true,
        }
    }
    let mut inferred = body.locals().map(|(_, it)| it).filter(|it| it.is_inferred && it.kind != LocalKind::Parameter);
    let is_old = cx.program.library().language_level().release < HAS_VAR;
    inferred.find(|it| is_old && !is_denotable(cx, it.ty)).map(|it| it.name.span)
}

fn annotation(cx: &Context<'_>, symbol: Symbol, binary_name: &str) -> Option<Annotation> {
    cx.program.file(cx.class(symbol.class()).file()?).lombok()?;
    cx.annotation(symbol, binary_name)
}

fn classes(annotation: &Annotation) -> impl Iterator<Item = Ty> {
    let values = annotation.element("value").map_or(&[][..], ElementValue::each).iter();
    values.filter_map(|value| if let ElementValue::Class(ty) = value { Some(*ty) } else { None })
}
