//! A typed view of each rule of `java.ungram`, for either tree. In broken code any part may be absent.
//!
//! A view is an [`Element`] of a known kind, and has all its methods too.

/// Declares the view of one kind of node.
macro_rules! node {
    ($name:ident) => {
        #[derive(Clone, Copy)]
        pub struct $name<'a, C = Lossless<'a>>(Element<'a, C>);

        impl<'a, C: Cursor<'a>> AstNode<'a, C> for $name<'a, C> {
            #[inline]
            fn cast(element: Element<'a, C>) -> Option<Self> {
                (element.kind() == SyntaxKind::$name).then_some(Self(element))
            }
        }

        impl<'a, C> Deref for $name<'a, C> {
            type Target = Element<'a, C>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }
    };
}

/// Declares a choice between kinds of node.
macro_rules! choice {
    ($name:ident: $($variant:ident),*) => {
        #[derive(Clone, Copy)]
        pub enum $name<'a, C = Lossless<'a>> {
            $($variant($variant<'a, C>),)*
        }

        impl<'a, C: Cursor<'a>> AstNode<'a, C> for $name<'a, C> {
            #[inline]
            fn cast(element: Element<'a, C>) -> Option<Self> {
                match element.kind() {
                    $(SyntaxKind::$variant => Some(Self::$variant($variant(element))),)*
                    _ => None,
                }
            }
        }

        impl<'a, C> Deref for $name<'a, C> {
            type Target = Element<'a, C>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                match self {
                    $(Self::$variant(node) => &node.0,)*
                }
            }
        }
    };
}

mod extensions;
mod generated;

use std::ops::Deref;

pub use generated::*;

use crate::{Element, Lossless};

/// A typed view of a node.
pub trait AstNode<'a, C = Lossless<'a>>: Copy + Deref<Target = Element<'a, C>> {
    fn cast(element: Element<'a, C>) -> Option<Self>;
}
