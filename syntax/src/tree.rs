//! The untyped tree, and the result of parsing.

use std::marker::PhantomData;
use std::sync::Arc;

use rowan::GreenNode;

use crate::ast::{self, Root};
use crate::{LanguageLevel, SyntaxError, SyntaxKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Java {}

impl rowan::Language for Java {
    type Kind = SyntaxKind;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        raw.into()
    }

    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

impl From<rowan::SyntaxKind> for SyntaxKind {
    #[inline]
    fn from(raw: rowan::SyntaxKind) -> Self {
        Self::ALL.get(usize::from(raw.0)).copied().unwrap_or(Self::Error)
    }
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    #[inline]
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Java>;
pub type SyntaxToken = rowan::SyntaxToken<Java>;
pub type SyntaxElement = rowan::SyntaxElement<Java>;
pub type SyntaxNodePtr = rowan::ast::SyntaxNodePtr<Java>;

/// A tree and its errors. It is cheap to clone and, unlike the nodes it hands out, can be shared between threads.
#[derive(Clone, Debug)]
pub struct Parse<T = ast::CompilationUnit> {
    green: GreenNode,
    errors: Arc<[SyntaxError]>,
    level: LanguageLevel,
    root: PhantomData<fn() -> T>,
}

impl<T: Root> Parse<T> {
    pub(crate) fn new(green: GreenNode, errors: Vec<SyntaxError>, level: LanguageLevel) -> Self {
        Self { green, errors: errors.into(), level, root: PhantomData }
    }

    pub fn tree(&self) -> T {
        T::from_root(self.syntax())
    }

    /// In source order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    pub fn syntax(&self) -> SyntaxNode {
        SyntaxNode::new_root(self.green.clone())
    }

    /// The tree without parents or offsets, which can be walked with no allocation.
    pub fn green(&self) -> &GreenNode {
        &self.green
    }

    pub fn level(&self) -> LanguageLevel {
        self.level
    }
}
