//! Cloning, comparing and dropping the nodes that can form long chains. The derived forms would overflow the stack.

use bromo_syntax::stack;

use super::{Expr, ExprKind, Stmt, StmtKind, TypeRef, TypeRefKind};

macro_rules! deep_node {
    ($node:ident, $leaf:expr) => {
        impl Clone for $node {
            fn clone(&self) -> Self {
                if stack::is_low() {
                    return stack::grow(|| self.clone());
                }
                Self { kind: self.kind.clone(), span: self.span }
            }
        }

        impl PartialEq for $node {
            fn eq(&self, other: &Self) -> bool {
                if stack::is_low() {
                    return stack::grow(|| self == other);
                }
                self.span == other.span && self.kind == other.kind
            }
        }

        impl Drop for $node {
            #[inline]
            fn drop(&mut self) {
                if stack::is_low() {
                    stack::grow(|| self.kind = $leaf);
                }
            }
        }
    };
}

deep_node!(Expr, ExprKind::Null);
deep_node!(Stmt, StmtKind::Empty);
deep_node!(TypeRef, TypeRefKind::Error);
