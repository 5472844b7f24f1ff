//! Typed views of syntax nodes, generated from `java.ungram`. In broken code any part may be absent.
//!
//! Only those in use are generated. `xtask/src/codegen/nodes.rs` lists them.

/// Declares the view of one kind of node.
macro_rules! node {
    ($name:ident) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub struct $name(pub(super) crate::SyntaxNode);

        impl super::AstNode for $name {
            type Language = crate::Java;

            fn can_cast(kind: SyntaxKind) -> bool {
                kind == SyntaxKind::$name
            }

            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then_some(Self(node))
            }

            fn syntax(&self) -> &crate::SyntaxNode {
                &self.0
            }
        }
    };
}

/// Declares a choice between kinds of node.
macro_rules! choice {
    ($name:ident: $($variant:ident),*) => {
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant($variant),)*
        }

        impl super::AstNode for $name {
            type Language = crate::Java;

            #[inline]
            fn can_cast(kind: SyntaxKind) -> bool {
                matches!(kind, $(SyntaxKind::$variant)|*)
            }

            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                match node.kind() {
                    $(SyntaxKind::$variant => Some(Self::$variant($variant(node))),)*
                    _ => None,
                }
            }

            fn syntax(&self) -> &crate::SyntaxNode {
                match self {
                    $(Self::$variant(node) => &node.0,)*
                }
            }
        }
    };
}

mod generated;
mod support;

pub use generated::*;
pub use rowan::ast::{AstChildren, AstNode};

use crate::SyntaxNode;

/// A node that can be the root of a [`crate::Parse`].
pub trait Root {
    #[doc(hidden)]
    fn from_root(root: SyntaxNode) -> Self;
}

impl Root for CompilationUnit {
    fn from_root(root: SyntaxNode) -> Self {
        Self(root)
    }
}

impl Root for ExprRoot {
    fn from_root(root: SyntaxNode) -> Self {
        Self(root)
    }
}

impl QualifiedName {
    /// The segments joined by dots, without trivia or escapes.
    pub fn dotted(&self) -> String {
        let segments: Vec<_> = self.segments().map(|it| crate::literal::identifier(it.text()).into_owned()).collect();
        segments.join(".")
    }
}
