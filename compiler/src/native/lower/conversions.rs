//! The casts that erasure calls for, and boxing, unboxing and primitive conversions (JLS chapter 5).

use bromo_analysis::flags::Flags;
use bromo_analysis::tree::Span;
use bromo_analysis::types::{ClassId, Primitive, Ty, known};
use bromo_analysis::{Context, Diagnostic, Severity};
use bromo_syntax::stack;

use super::CodeLowering;
use crate::native::INACCESSIBLE_CAST;
use crate::native::plain::{Dispatch, Expr, ExprKind, MethodRef, Position, StmtKind, Visitor};

impl CodeLowering<'_, '_> {
    /// Casts a reference unless its erased type is known to fit.
    pub(super) fn coerced(&self, value: Expr, wanted: Ty) -> Expr {
        if self.fits(value.ty, wanted) { value } else { value.cast(wanted) }
    }

    pub(super) fn fits(&self, ty: Ty, wanted: Ty) -> bool {
        ty == wanted
            || !ty.is_reference()
            || !wanted.is_reference()
            || wanted == known().object
            || self.cx.is_subtype(ty, wanted)
    }

    /// JVMS 5.4.4: whether the JVM lets this class refer to another.
    pub(super) fn can_name(&self, class: ClassId) -> bool {
        let class = self.cx.class(class);
        class.flags.intersects(Flags::PUBLIC | Flags::PROTECTED)
            || class.package == self.cx.class(self.class.id).package
    }

    /// Any conversion that a cast or an assignment allows, between erased types.
    pub(super) fn adapted(&self, value: Expr, wanted: Ty, at: Position) -> Expr {
        match (value.ty.as_primitive(), wanted.as_primitive()) {
            (Some(_), Some(_)) => value.converted(wanted),
            (Some(own), None) => {
                let primitive = Primitive::of_box(wanted).unwrap_or(own);
                let method = MethodRef::new(
                    Dispatch::Static,
                    primitive.boxed(),
                    "valueOf",
                    &[primitive.into()],
                    primitive.boxed(),
                );
                Expr::call(method, vec![value.converted(primitive.into())], at)
            }
            (None, Some(primitive)) => {
                let primitive = Primitive::of_box(value.ty).unwrap_or(primitive);
                self.coerced(value, primitive.boxed()).unboxed(primitive, at).converted(wanted)
            }
            (None, None) => self.coerced(value, wanted),
        }
    }

    /// Like [`CodeLowering::adapted`], for a value whose type before erasure may say more about its box.
    pub(super) fn adapted_from(&self, value: Expr, declared: Ty, wanted: Ty, at: Position) -> Expr {
        match self.cx.unboxed(declared).filter(|_| wanted.is_primitive() && value.ty.is_reference()) {
            Some(primitive) => self.adapted(self.coerced(value, primitive.boxed()), wanted, at),
            None => self.adapted(value, wanted, at),
        }
    }
}

/// javac too finds this only while it compiles.
pub(super) fn inaccessible_cast(cx: &Context<'_>, class: ClassId, span: Span) -> Diagnostic {
    let (name, package) = (cx.class(class).name, cx.class(class).package.replace('/', "."));
    let message = format!("`{name}` is not public in `{package}`, and this value would have to be cast to it");
    Diagnostic::at(span, Severity::Error, INACCESSIBLE_CAST, message)
}

/// A primitive conversion that is done to each result of a conditional or a switch, and not once after it.
pub(super) fn converted_in_each_result(mut value: Expr, wanted: Ty) -> Expr {
    if stack::is_low() {
        return stack::grow(|| converted_in_each_result(value, wanted));
    }
    struct Results(crate::native::plain::Label, Ty);
    impl Visitor for Results {
        fn stmt(&mut self, stmt: &mut crate::native::plain::Stmt) {
            match &mut stmt.kind {
                StmtKind::Yield(label, value) if *label == self.0 => convert(value, self.1),
                _ => stmt.walk(self),
            }
        }
    }
    fn convert(value: &mut Expr, wanted: Ty) {
        *value = converted_in_each_result(std::mem::replace(value, Expr::null()), wanted);
    }
    match &mut value.kind {
        ExprKind::Conditional(parts) => parts[1..].iter_mut().for_each(|(_, result)| convert(result, wanted)),
        ExprKind::Switch(switch) => {
            let mut results = Results(switch.label, wanted);
            switch.cases.iter_mut().for_each(|case| results.stmts(&mut case.body));
        }
        _ => return value.converted(wanted),
    }
    Expr { ty: wanted, ..value }
}
