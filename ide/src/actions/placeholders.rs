//! What stands in generated code until the user writes something better.

use bromo_analysis::types::Ty;
use bromo_syntax::make;

pub(crate) fn not_implemented() -> make::Stmt {
    make::throw_stmt(make::new_object(make::ty("UnsupportedOperationException"), []))
}

/// JLS 4.12.5.
pub(crate) fn default_value(ty: Ty) -> make::Expr {
    match ty {
        _ if ty == Ty::BOOLEAN => make::boolean(false),
        _ if ty == Ty::CHAR => make::null_character(),
        _ if ty.is_primitive() => make::int(0),
        _ => make::null(),
    }
}
