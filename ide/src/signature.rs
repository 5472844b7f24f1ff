//! Declarations as one line of Java.

use std::ops::Range;

use bromo_analysis::Context;
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::symbols::{Method, Origin};
use bromo_analysis::tree::{ClassKind, Member};
use bromo_analysis::types::{ClassId, MethodType, Ty, known};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub label: String,
    /// The bytes of each parameter in the label.
    pub params: Vec<Range<usize>>,
    pub is_variable_arity: bool,
}

/// How types are written. That is all in which a hover, a library's stub and generated code differ.
pub(crate) trait Spelling {
    fn spell(&mut self, ty: Ty) -> String;

    fn list(&mut self, types: &[Ty], separator: &str) -> String {
        types.iter().map(|&ty| self.spell(ty)).collect::<Vec<_>>().join(separator)
    }

    /// As in ` throws A, B`, or nothing.
    fn clause(&mut self, keyword: &str, types: &[Ty]) -> String {
        if types.is_empty() { String::new() } else { format!(" {keyword} {}", self.list(types, ", ")) }
    }

    fn type_parameter(&mut self, variable: Ty, bound: Ty) -> String {
        match bound == known().object {
            true => self.spell(variable),
            false => format!("{} extends {}", self.spell(variable), self.list(bound.parts(), " & ")),
        }
    }

    /// In angle brackets, or nothing.
    fn type_parameters(&mut self, variables: &[Ty], bounds: &[Ty]) -> String {
        let each: Vec<_> = variables.iter().zip(bounds).map(|(&it, &bound)| self.type_parameter(it, bound)).collect();
        if each.is_empty() { String::new() } else { format!("<{}>", each.join(", ")) }
    }

    /// Those of a method, with a space after them if there are any.
    fn generics(&mut self, ty: &MethodType) -> String {
        self.type_parameters(&ty.type_params, &ty.bounds) + if ty.is_generic() { " " } else { "" }
    }

    /// `names` may be empty.
    fn parameters(&mut self, types: &[Ty], names: &[String], is_varargs: bool) -> Vec<String> {
        let declare = |(index, &ty): (usize, &Ty)| {
            let mut text = match ty.element().filter(|_| is_varargs && index + 1 == types.len()) {
                Some(element) => self.spell(element) + "...",
                None => self.spell(ty),
            };
            text.extend(names.get(index).map(|name| format!(" {name}")));
            text
        };
        types.iter().enumerate().map(declare).collect()
    }

    /// Without modifiers. `ty` is the method's type as a member of some class.
    fn method_header(&mut self, cx: &Context<'_>, method: &Method, ty: &MethodType, names: &[String]) -> Signature {
        let mut label = self.generics(ty);
        label += &match method.is_constructor() {
            true => format!("{}(", cx.class(method.id.class).name),
            false => format!("{} {}(", self.spell(ty.result), method.name),
        };
        let mut params = Vec::new();
        for param in self.parameters(&ty.params, names, method.is_varargs()) {
            label += if params.is_empty() { "" } else { ", " };
            params.push(label.len()..label.len() + param.len());
            label += &param;
        }
        let label = label + ")" + &self.clause("throws", &ty.throws);
        Signature { label, params, is_variable_arity: method.is_varargs() }
    }

    /// With those of the `shown` modifiers that its kind does not imply.
    fn class_header(&mut self, cx: &Context<'_>, id: ClassId, shown: Flags) -> String {
        let (class, header) = (cx.class(id), cx.header(id));
        let (keyword, written) = match class.kind {
            ClassKind::Class => ("class", Flags::KEYWORDS),
            ClassKind::Interface => ("interface", Flags::ACCESS | Flags::SEALED),
            ClassKind::Enum => ("enum", Flags::ACCESS),
            ClassKind::Record => ("record", Flags::ACCESS),
            ClassKind::Annotation => ("@interface", Flags::ACCESS),
        };
        let mut text = format!("{}{keyword} {}", modifiers(cx, class.flags & written & shown), class.name);
        text += &self.type_parameters(&class.type_params, &header.bounds);
        if class.kind == ClassKind::Record {
            let components = cx.members(id).components.iter().map(|&(name, ty)| format!("{} {name}", self.spell(ty)));
            text += &format!("({})", components.collect::<Vec<_>>().join(", "));
        }
        let superclass = header.superclass.filter(|&ty| class.kind == ClassKind::Class && ty != known().object);
        text += &self.clause("extends", superclass.as_slice());
        if class.kind != ClassKind::Annotation {
            text += &self.clause(if class.is_interface() { "extends" } else { "implements" }, &header.interfaces);
        }
        text
    }
}

/// Types as messages have them: without their packages.
pub(crate) struct Brief<'a>(pub(crate) &'a Context<'a>);

impl Spelling for Brief<'_> {
    fn spell(&mut self, ty: Ty) -> String {
        ty.show(self.0)
    }
}

/// With a space after them, if there are any.
pub(crate) fn modifiers(cx: &Context<'_>, flags: Flags) -> String {
    let order = [
        Flags::ACCESS,
        Flags::ABSTRACT | Flags::DEFAULT,
        Flags::STATIC,
        Flags::FINAL | Flags::SEALED | Flags::VOLATILE,
    ];
    order.into_iter().map(|group| flags & group).filter(|it| !it.is_empty()).map(|it| it.show(cx) + " ").collect()
}

/// Empty for a method whose class file lacks them.
pub(crate) fn parameter_names(cx: &Context<'_>, method: &Method) -> Vec<String> {
    let class = match &cx.class(method.id.class).origin {
        Origin::Source { decl, .. } => decl,
        Origin::Binary(file) => {
            return method.parameter_names_in(file).into_iter().flatten().map(String::from).collect();
        }
        Origin::Missing(_) => return Vec::new(),
    };
    let params = match method.member.map(|index| &class.members[index as usize]) {
        _ if cx.is_canonical_constructor(method) => &class.components[..],
        Some(Member::Method(decl)) => &decl.params,
        _ => &[],
    };
    params.iter().map(|param| param.name.name.to_string()).collect()
}

/// What a parameter is called for want of its own name.
pub(crate) fn numbered_parameter(index: usize) -> String {
    format!("arg{index}")
}
