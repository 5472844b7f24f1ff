//! Writing the parts of a method that repeats one from a supertype.

use bromo_analysis::Context;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{MethodType, Ty, known};

use super::naming::{self, Names};
use crate::imports::Importer;

pub(crate) const NOT_IMPLEMENTED: &str = "throw new UnsupportedOperationException();";

/// As in the method's source, if that is at hand.
pub(crate) fn parameter_names(cx: &Context<'_>, method: &Method, names: &mut Names) -> Vec<String> {
    let written = crate::reading::parameter_names(cx, method);
    let base = |(index, &ty): (usize, &Ty)| written.get(index).cloned().unwrap_or_else(|| naming::for_type(cx, ty));
    method.ty.params.iter().enumerate().map(base).map(|base| names.fresh(&base)).collect()
}

pub(crate) fn parameters(importer: &mut Importer<'_>, types: &[Ty], names: &[String], is_varargs: bool) -> String {
    let declare = |(index, (&ty, name)): (usize, (&Ty, &String))| match ty.element() {
        Some(element) if is_varargs && index + 1 == types.len() => format!("{}... {name}", importer.ty(element)),
        _ => format!("{} {name}", importer.ty(ty)),
    };
    types.iter().zip(names).enumerate().map(declare).collect::<Vec<_>>().join(", ")
}

/// With a space after them, if there are any.
pub(crate) fn type_parameters(importer: &mut Importer<'_>, ty: &MethodType) -> String {
    let declare = |(&parameter, bound): (&Ty, &Ty)| match *bound == known().object {
        true => importer.ty(parameter),
        false => {
            let parts: Vec<_> = bound.parts().iter().map(|&part| importer.ty(part)).collect();
            format!("{} extends {}", importer.ty(parameter), parts.join(" & "))
        }
    };
    let declared: Vec<_> = ty.type_params.iter().zip(&ty.bounds).map(declare).collect();
    if declared.is_empty() { String::new() } else { format!("<{}> ", declared.join(", ")) }
}

/// With a space before it, if there is one.
pub(crate) fn throws_clause(importer: &mut Importer<'_>, thrown: &[Ty]) -> String {
    if thrown.is_empty() { String::new() } else { format!(" throws {}", importer.types(thrown)) }
}

/// JLS 4.12.5.
pub(crate) fn default_value(ty: Ty) -> &'static str {
    match ty {
        _ if ty == Ty::BOOLEAN => "false",
        _ if ty == Ty::CHAR => "'\\0'",
        _ if ty.is_primitive() => "0",
        _ => "null",
    }
}
