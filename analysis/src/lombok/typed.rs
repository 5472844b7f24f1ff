//! What Lombok changes in the checking of a body: `@SneakyThrows` and `@ExtensionMethod`.

use crate::Context;
use crate::constant::Constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::Scope;
use crate::symbols::{Annotation, ElementValue, Method, Symbol};
use crate::types::{ClassId, Ty, Types, known};

/// The exceptions that a method's body may throw without declaring them.
pub(crate) fn sneaked_exceptions(cx: &Context<'_>, method: &Method) -> Types {
    let Some(annotation) = annotation(cx, Symbol::Method(method.id), "lombok/SneakyThrows") else {
        return Types::new();
    };
    let named: Types = classes(&annotation).collect();
    if named.is_empty() { smallvec::smallvec![known().throwable] } else { named }
}

/// The class whose static method is meant by `receiver.name(...)`, with the receiver as its first argument.
pub(crate) fn extension_provider(cx: &Context<'_>, scope: &Scope, receiver: Ty, name: Name) -> Option<Ty> {
    cx.program.file(scope.file()).lombok().filter(|_| !receiver.is_error())?;
    let extends = |method: &Method| {
        let takes = |&first: &Ty| cx.is_subtype(cx.erasure(receiver), first);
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

fn annotation(cx: &Context<'_>, symbol: Symbol, binary_name: &str) -> Option<Annotation> {
    cx.program.file(cx.class(symbol.class()).file()?).lombok()?;
    cx.annotation(symbol, binary_name)
}

fn classes(annotation: &Annotation) -> impl Iterator<Item = Ty> {
    let values = annotation.element("value").map_or(&[][..], ElementValue::each).iter();
    values.filter_map(|value| if let ElementValue::Class(ty) = value { Some(*ty) } else { None })
}
