//! Constructors of new nodes, for a [`crate::edit::SyntaxEditor`] to put into a file.
//!
//! Each gives the tree that the parser would, with parentheses where precedence calls for them. A node of a file converts
//! into a new one with `From`, and keeps its comments. New code is laid out with `\n`, and a tab for each level, which the
//! editor turns into the layout of the file.

/// Joins anything that converts into [`Code`].
macro_rules! code {
    ($($part:expr),* $(,)?) => {
        $crate::make::Code::concat([$($crate::make::Code::from($part)),*])
    };
}

/// A node of a kind, with these children.
macro_rules! node {
    ($kind:ident: $($part:expr),* $(,)?) => {
        code![$($part),*].into_node($crate::SyntaxKind::$kind)
    };
}

/// Declares the types of new nodes. One that names a view can also be a copy of such a node.
macro_rules! node_types {
    ($($(#[$attribute:meta])* $name:ident $(from $view:ident)?),* $(,)?) => {$(
        $(#[$attribute])*
        #[derive(Clone, Debug)]
        pub struct $name(Code);

        impl From<$name> for Code {
            fn from(node: $name) -> Self {
                node.0
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.0.fmt(out)
            }
        }

        $(impl From<crate::ast::$view<'_>> for $name {
            fn from(node: crate::ast::$view<'_>) -> Self {
                Self(Code::copy_of(*node))
            }
        })?
    )*};
}

mod code;
mod declarations;
mod expressions;
mod parsed;
mod statements;
mod types;

pub use code::Code;
pub use declarations::*;
pub use expressions::*;
pub use parsed::*;
pub use statements::*;
pub use types::*;

pub(crate) use code::Gap;

node_types! {
    Annotation,
    CaseLabel,
    CatchClause,
    Expr from Expr,
    Member,
    /// There may be none.
    #[derive(Default)]
    Modifiers from Modifiers,
    Param from Param,
    /// One statement, or a run of them that was copied together.
    Stmt from Stmt,
    SwitchCase,
    Type from Type,
    TypeParam from TypeParam,
}
