//! Declarations as one line of Java.

use std::ops::Range;

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Field, Method};
use bromo_analysis::tree::{ClassKind, Member};
use bromo_analysis::types::{ClassId, MethodType, Ty, known};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub label: String,
    /// The bytes of each parameter in the label.
    pub params: Vec<Range<usize>>,
    pub is_variable_arity: bool,
}

/// `names` may be empty.
pub(super) fn of_method(cx: &Context<'_>, method: &Method, ty: &MethodType, names: &[String]) -> Signature {
    let mut label = type_parameters(cx, &ty.type_params, &ty.bounds);
    label += if label.is_empty() { "" } else { " " };
    label += &match method.is_constructor() {
        true => format!("{}(", cx.class(method.id.class).name),
        false => format!("{} {}(", ty.result.show(cx), method.name),
    };
    let mut params = Vec::new();
    for (index, param) in ty.params.iter().enumerate() {
        label += if index == 0 { "" } else { ", " };
        let start = label.len();
        label += &match param.element().filter(|_| method.is_varargs() && index + 1 == ty.params.len()) {
            Some(element) => element.show(cx) + "...",
            None => param.show(cx),
        };
        label.extend(names.get(index).map(|name| format!(" {name}")));
        params.push(start..label.len());
    }
    Signature { label: label + ")" + &clause(cx, "throws", &ty.throws), params, is_variable_arity: method.is_varargs() }
}

pub(super) fn of_field(cx: &Context<'_>, field: &Field) -> String {
    let value = cx.constant_value(field).map(|value| match field.ty {
        ty if ty == known().string => format!(" = {:?}", value.to_string()),
        ty if ty == Ty::CHAR => format!(" = '{}'", value.to_string().escape_debug()),
        _ => format!(" = {value}"),
    });
    format!("{}{} {}{}", modifiers(cx, field.flags), field.ty.show(cx), field.name, value.unwrap_or_default())
}

pub(super) fn of_class(cx: &Context<'_>, id: ClassId) -> String {
    let (class, header) = (cx.class(id), cx.header(id));
    let (keyword, shown, inherits) = match class.kind {
        ClassKind::Class => ("class", class.flags, "implements"),
        ClassKind::Interface => ("interface", class.flags & (Flags::ACCESS | Flags::SEALED), "extends"),
        ClassKind::Enum => ("enum", class.flags & Flags::ACCESS, "implements"),
        ClassKind::Record => ("record", class.flags & Flags::ACCESS, "implements"),
        ClassKind::Annotation => {
            return format!("{}@interface {}", modifiers(cx, class.flags & Flags::ACCESS), class.name);
        }
    };
    let mut text = format!(
        "{}{keyword} {}{}",
        modifiers(cx, shown),
        class.name,
        type_parameters(cx, &class.type_params, &header.bounds)
    );
    if class.kind == ClassKind::Record {
        let components = cx.members(id).components.iter().map(|(name, ty)| format!("{} {name}", ty.show(cx)));
        text += &format!("({})", components.collect::<Vec<_>>().join(", "));
    }
    let superclass = header.superclass.filter(|&ty| class.kind == ClassKind::Class && ty != known().object);
    text + &clause(cx, "extends", superclass.as_slice()) + &clause(cx, inherits, &header.interfaces)
}

pub(super) fn of_type_variable(cx: &Context<'_>, variable: Ty, bound: Ty) -> String {
    variable.show(cx) + &clause(cx, "extends", Some(bound).filter(|&it| it != known().object).as_slice())
}

/// With a space after them, if there are any.
pub(super) fn modifiers(cx: &Context<'_>, flags: Flags) -> String {
    let order = [
        Flags::ACCESS,
        Flags::ABSTRACT | Flags::DEFAULT,
        Flags::STATIC,
        Flags::FINAL | Flags::SEALED | Flags::VOLATILE,
    ];
    order.into_iter().map(|group| flags & group).filter(|it| !it.is_empty()).map(|it| it.show(cx) + " ").collect()
}

/// Empty for a method of a class file.
pub(crate) fn parameter_names(cx: &Context<'_>, method: &Method) -> Vec<String> {
    let Some(class) = cx.class(method.id.class).decl() else { return Vec::new() };
    let params = match method.member.map(|index| &class.members[index as usize]) {
        _ if cx.is_canonical_constructor(method) => &class.components[..],
        Some(Member::Method(decl)) => &decl.params,
        _ => &[],
    };
    params.iter().map(|param| param.name.name.to_string()).collect()
}

fn type_parameters(cx: &Context<'_>, params: &[Ty], bounds: &[Ty]) -> String {
    let each: Vec<String> =
        params.iter().zip(bounds).map(|(&param, &bound)| of_type_variable(cx, param, bound)).collect();
    if each.is_empty() { String::new() } else { format!("<{}>", each.join(", ")) }
}

fn clause(cx: &Context<'_>, keyword: &str, types: &[Ty]) -> String {
    let each: Vec<String> = types.iter().map(|ty| ty.show(cx)).collect();
    if each.is_empty() { String::new() } else { format!(" {keyword} {}", each.join(", ")) }
}
