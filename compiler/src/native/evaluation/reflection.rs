//! Plain code that names classes by reflection, and so gets past the JVM's checks of access.

use bromo_analysis::flags::Flags;
use bromo_analysis::types::{ClassId, Ty, Types, known};

use crate::native::layout::Layout;
use crate::native::plain::*;
use crate::native::signature::Signature;

/// JVMS 5.4.4: `ty` if the host class can name it, and otherwise its nearest superclass that it can.
pub(super) fn visible_type(layout: &Layout<'_>, ty: Ty) -> Ty {
    if let Some(element) = ty.element() {
        return Ty::array(visible_type(layout, element));
    }
    let cx = layout.cx;
    let is_visible = |&class: &ClassId| {
        is_own(layout, class.erased())
            || cx.class(class).flags.intersects(Flags::PUBLIC | Flags::PROTECTED)
            || cx.class(class).package == cx.class(layout.host().id).package
    };
    match ty.class_id() {
        Some(class) if !is_visible(&class) => {
            cx.superclasses(class).find(is_visible).map_or(known().object, ClassId::erased)
        }
        _ => ty,
    }
}

/// Whether this is one of the classes that are being written. A synthetic one has no symbol, and is told by its name.
pub(super) fn is_own(layout: &Layout<'_>, ty: Ty) -> bool {
    ty.class_id().is_some_and(|class| layout.name_of(class).starts_with(&*layout.host().name))
}

/// From its descriptor, since a constant could name only the classes that are accessible.
pub(super) fn method_type(layout: &Layout<'_>, descriptor: &Descriptor) -> Expr {
    let text = Expr::string(&Signature::of(layout, |it| it.descriptor(descriptor)));
    let host = Expr::class(layout.host().id.erased());
    let loader = call_on(host, "getClassLoader", Vec::new(), class("java/lang/ClassLoader"));
    let ty = class("java/lang/invoke/MethodType");
    let parse = MethodRef::new(Dispatch::Static, ty, "fromMethodDescriptorString", &[text.ty, loader.ty], ty);
    Expr::call(parse, vec![text, loader], NOWHERE)
}

pub(super) fn class_object(layout: &Layout<'_>, ty: Ty) -> Expr {
    let method_type = method_type(layout, &Descriptor { params: Types::new(), result: ty });
    call_on(method_type, "returnType", Vec::new(), known().class.erased())
}

/// The method's parameters have the types of `args`.
pub(super) fn call_on(object: Expr, name: &str, args: Vec<Expr>, result: Ty) -> Expr {
    let params: Types = args.iter().map(|arg| arg.ty).collect();
    let method = MethodRef::new(Dispatch::Virtual, object.ty, name, &params, result);
    Expr::call(method, [object].into_iter().chain(args).collect(), NOWHERE)
}
