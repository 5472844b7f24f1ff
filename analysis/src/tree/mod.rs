//! A source file as the checker reads it: a plain owned tree with no trivia and nothing resolved.
//!
//! [`crate::lower`] builds it from the syntax tree, in two forms:
//!
//! - [`crate::lower::unit`] gives everything. It lives while the file is checked.
//! - [`crate::lower::outline`] gives the *outline*, which is all that other files may
//!   depend on. It has the same classes and members in the same order, but every [`Span`] is zero and every method body
//!   and initializer block is empty. A field keeps its initializer only if it could be a constant variable: the field is
//!   `final` or in an interface, and the initializer has only the forms of JLS 15.29. Any other becomes an empty
//!   [`ExprKind::Error`]. So an edit inside a body leaves the outline equal.
//!
//! A part that the parser could not find becomes an `Error` node. A declaration with no name is left out.

mod decl;
mod deep;
mod expr;
mod module;
mod stmt;
mod type_ref;
pub(crate) mod walk;

use bromo_syntax::Difference;
pub use decl::*;
pub use expr::*;
pub use module::*;
pub use stmt::*;
pub use type_ref::*;

use crate::name::Name;

/// The bytes of a node in its file, and the one at which javac points when it reports the node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
    pub caret: u32,
}

impl Span {
    /// The node's last byte, such as a closing brace.
    pub fn last_byte(self) -> Self {
        let start = self.end.saturating_sub(1).max(self.start);
        Self { start, end: self.end, caret: start }
    }

    /// Where it is after an edit that neither of its ends lies within.
    pub(crate) fn moved(self, difference: Difference) -> Self {
        Self {
            start: difference.moved(self.start),
            end: difference.moved(self.end),
            caret: difference.moved(self.caret),
        }
    }

    pub fn with_caret(self, caret: u32) -> Self {
        Self { caret, ..self }
    }
}

/// A name as written. Its caret is its start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A compilation unit (JLS 7.3).
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Unit {
    pub package: Option<PackageDecl>,
    pub imports: Vec<Import>,
    /// A compact source file has exactly one, marked [`ClassDecl::implicit`].
    pub classes: Vec<std::sync::Arc<ClassDecl>>,
    pub module: Option<ModuleDecl>,
    /// Empty in an outline.
    pub(crate) lombok: crate::lombok::Findings,
}

impl Unit {
    /// In internal form, and empty for the unnamed package.
    pub fn package_name(&self) -> Name {
        self.package.as_ref().map_or_else(|| Name::new(""), |it| it.name.dotted("/"))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct PackageDecl {
    pub annotations: Vec<Annotation>,
    /// Absent in an outline.
    pub doc_comment: Option<Span>,
    /// A chain of [`TypeRefKind::Name`] and [`TypeRefKind::Qualified`].
    pub name: TypeRef,
    /// The caret is at `package`.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    pub kind: ImportKind,
    /// A chain of [`TypeRefKind::Name`] and [`TypeRefKind::Qualified`], without the `.*`.
    pub path: TypeRef,
    /// The path with its `.*`, if any. The caret is at the last dot.
    pub path_span: Span,
    /// The caret is at `import`.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImportKind {
    Single,
    OnDemand,
    Static,
    StaticOnDemand,
    Module,
}
