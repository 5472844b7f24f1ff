//! Module declarations, as written (JLS 7.7).

use super::{Ident, Modifiers, Span, TypeRef};

#[derive(Clone, Debug, PartialEq)]
pub struct ModuleDecl {
    pub modifiers: Modifiers,
    pub is_open: bool,
    /// The whole dotted name, like every name of a module or package here. The caret is at its last dot, if any.
    pub name: Ident,
    pub directives: Vec<Directive>,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Directive {
    pub kind: DirectiveKind,
    /// The caret is at the keyword.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum DirectiveKind {
    Requires { module: Ident, is_transitive: bool, is_static: bool },
    Exports { package: Ident, to: Vec<Ident> },
    Opens { package: Ident, to: Vec<Ident> },
    Uses { service: TypeRef },
    Provides { service: TypeRef, with: Vec<TypeRef> },
}
