//! `val`, `var` and `@Cleanup`.

use super::Expander;
use super::marks::Kind;
use super::synthesis::{before, ident, named};
use crate::flags::Flags;
use crate::tree::{Call, Expr, ExprKind, Stmt, StmtKind, VariableDecl};

impl Expander<'_> {
    /// Gives `val` the meaning of `final var`, at any language level. `null` gives an `Object`, as it does before Java 10.
    pub(crate) fn expand_local(&self, local: &mut VariableDecl) {
        let written = local
            .ty
            .as_ref()
            .filter(|ty| super::synthesis::simple_name(ty).is_some_and(|it| it == "val" || it == "var"));
        let Some(kind) = written.and_then(|ty| self.kind_of(ty)) else { return };
        let is_null = local.init.as_ref().is_some_and(|init| init.kind == ExprKind::Null);
        local.ty = is_null.then(|| named("java.lang.Object"));
        if kind == Kind::Val {
            local.modifiers.flags |= Flags::FINAL;
        }
    }

    /// The call that ends the life of a variable with `@Cleanup`. Lombok makes it at the end of the block. It resolves
    /// and throws alike right after the declaration, which leaves the block as it is written.
    pub(crate) fn cleanup_of(&self, local: &VariableDecl) -> Option<Stmt> {
        let marks = self.marks(&local.modifiers);
        let mark = marks.get(Kind::Cleanup).filter(|_| local.init.is_some())?;
        let span = before(local.name.span);
        let call = Call {
            receiver: Some(Expr { kind: ExprKind::Name(local.name.name), span }),
            type_args: Vec::new(),
            name: ident(mark.name("value").as_deref().unwrap_or("close"), span),
            args: Vec::new(),
        };
        Some(Stmt { kind: StmtKind::Expr(Expr { kind: ExprKind::Call(Box::new(call)), span }), span })
    }
}
