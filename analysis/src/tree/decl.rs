//! Classes and their members, as written.

use std::sync::Arc;

use super::{Annotation, Block, Expr, Ident, Span, TypeParam, TypeRef};
use crate::flags::Flags;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Modifiers {
    /// The keywords written, and [`Flags::DEPRECATED_BY_DOC`] if the doc comment has a `@deprecated` tag.
    pub flags: Flags,
    pub annotations: Vec<Annotation>,
    /// Of a module, class or member. Absent in an outline.
    pub doc_comment: Option<Span>,
}

impl Modifiers {
    pub fn is_generated(&self) -> bool {
        self.flags.contains(Flags::GENERATED)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Class,
    Interface,
    Enum,
    Record,
    Annotation,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ClassDecl {
    pub kind: ClassKind,
    pub modifiers: Modifiers,
    /// Empty text for an anonymous class, whose supertype is in the [`super::New`] that holds it.
    pub name: Ident,
    pub type_params: Vec<TypeParam>,
    /// A class's `extends` clause.
    pub superclass: Option<TypeRef>,
    /// A class's `implements` clause, or an interface's `extends` clause.
    pub interfaces: Vec<TypeRef>,
    pub permits: Vec<TypeRef>,
    pub components: Vec<VariableDecl>,
    /// In source order. Those that Lombok generates may stand before and after them.
    pub members: Vec<Member>,
    /// Whether this is the class of a compact source file.
    pub implicit: bool,
    /// Whether this is an enum in which some constant has a class body.
    pub has_constant_bodies: bool,
    /// The caret is at the class keyword, and at the opening brace of an anonymous class.
    pub span: Span,
}

impl ClassDecl {
    pub(crate) fn empty(kind: ClassKind, name: Ident, span: Span) -> Self {
        Self {
            kind,
            modifiers: Modifiers::default(),
            name,
            type_params: Vec::new(),
            superclass: None,
            interfaces: Vec::new(),
            permits: Vec::new(),
            components: Vec::new(),
            members: Vec::new(),
            implicit: false,
            has_constant_bodies: false,
            span,
        }
    }

    /// From the caret to the name. The whole span would underline every line of the body.
    pub fn head(&self) -> Span {
        Span { start: self.span.caret, end: self.name.span.end.max(self.span.caret), caret: self.span.caret }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Member {
    /// One for each declarator. An enum constant is a field with [`Flags::ENUM`], the enum's simple name as its type,
    /// and a [`super::New`] of that name as its initializer.
    Field(VariableDecl),
    Method(Box<MethodDecl>),
    Initializer(Initializer),
    Class(Arc<ClassDecl>),
}

impl Member {
    /// Whether it is not in the text.
    pub fn is_generated(&self) -> bool {
        match self {
            Self::Field(field) => field.modifiers.is_generated(),
            Self::Method(method) => method.modifiers.is_generated(),
            Self::Class(class) => class.modifiers.is_generated(),
            Self::Initializer(_) => false,
        }
    }
}

/// A field, parameter, record component, local variable or pattern variable.
#[derive(Clone, Debug, PartialEq)]
pub struct VariableDecl {
    /// Has [`Flags::VARARGS`] for a variable-arity parameter or component.
    pub modifiers: Modifiers,
    /// Absent for `var`, and for a lambda parameter with no type.
    pub ty: Option<TypeRef>,
    /// `_` for an unnamed variable.
    pub name: Ident,
    pub init: Option<Expr>,
    /// From the first modifier to the end of this declarator. The caret is at the name.
    pub span: Span,
}

/// A method, constructor or annotation element.
#[derive(Clone, Debug, PartialEq)]
pub struct MethodDecl {
    /// Has [`Flags::COMPACT`] for a compact canonical constructor, whose `params` are empty.
    pub modifiers: Modifiers,
    pub type_params: Vec<TypeParam>,
    /// Absent for a constructor.
    pub result: Option<TypeRef>,
    pub name: Ident,
    pub receiver: Option<Box<ReceiverParam>>,
    pub params: Vec<VariableDecl>,
    pub throws: Vec<TypeRef>,
    pub default_value: Option<Expr>,
    pub body: Option<Block>,
    /// From the first modifier to the end of the body. The caret is at the name.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ReceiverParam {
    pub modifiers: Modifiers,
    pub ty: TypeRef,
    /// An [`super::ExprKind::This`], qualified or not.
    pub name: Expr,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Initializer {
    pub is_static: bool,
    /// The caret of a static initializer's block is at `static`.
    pub block: Block,
}
