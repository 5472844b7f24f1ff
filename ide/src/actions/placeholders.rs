//! What stands in generated code until the user writes something better.

use bromo_analysis::types::Ty;

pub(crate) const NOT_IMPLEMENTED: &str = "throw new UnsupportedOperationException();";

/// JLS 4.12.5.
pub(crate) fn default_value(ty: Ty) -> &'static str {
    match ty {
        _ if ty == Ty::BOOLEAN => "false",
        _ if ty == Ty::CHAR => "'\\0'",
        _ if ty.is_primitive() => "0",
        _ => "null",
    }
}
