//! The typed body: what checking gives, and what flow, lint, the editor and the back end read.
//!
//! Every name is resolved, and every conversion, inferred type argument and constant is explicit. Nodes live in the
//! arenas of their [`Body`], and their types mean something only to the [`crate::Context`] that checked it.
//!
//! A body with errors is still whole. What could not be resolved is an [`ExprKind::Error`] around its operands.

mod expr;
mod search;
mod stmt;
mod walk;

use std::ops::{Index, IndexMut};

pub use expr::*;
pub use stmt::*;
pub use walk::Node;

use crate::flags::Flags;
use crate::symbols::{FieldId, MethodId, TypeAnnotation};
use crate::tree::{Ident, Span};
use crate::types::{ClassId, Ty};

/// The unit of checking: one method, or all that initializes a class. Definite assignment of final fields ties the
/// constructors, initializers and fields of a class together, so they form one body.
#[derive(Debug)]
pub struct Body {
    pub code: ClassCode,
    /// The pattern variables whose scope goes on after the statement that declares them.
    pub hoisted: Vec<LocalId>,
    pub annotated: Vec<Annotated>,
    exprs: Vec<Expr>,
    stmts: Vec<Stmt>,
    locals: Vec<Local>,
}

/// The code of a class. For a class within a body it has every member; otherwise only those of this body.
#[derive(Debug)]
pub struct ClassCode {
    pub class: ClassId,
    /// In source order, with an implicit constructor first. An anonymous class has no constructor.
    pub members: Vec<Member>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Member {
    Field {
        field: FieldId,
        init: Option<ExprId>,
        span: Span,
    },
    Initializer {
        is_static: bool,
        block: StmtId,
    },
    /// A constructor's block has its `super()` call even where that is implicit. An implicit constructor has its
    /// class's span. The assignments that end an implicit or compact canonical constructor are not spelled out.
    Method {
        method: MethodId,
        params: Vec<LocalId>,
        block: StmtId,
        span: Span,
    },
    /// A member class of a class within a body.
    Class(ClassCode),
}

#[derive(Debug)]
pub struct Local {
    pub name: Ident,
    pub ty: Ty,
    /// As written: an implicitly final variable is told by its kind.
    pub flags: Flags,
    pub kind: LocalKind,
    /// Whether it is declared with `var`, or as a lambda's parameter with no type.
    pub is_inferred: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocalKind {
    /// Declared by a statement, or in the header of a `for` loop.
    Variable,
    /// Of a method, a constructor or a lambda.
    Parameter,
    CatchParameter,
    MultiCatchParameter,
    Resource,
    Binding,
}

/// A type annotation within code.
#[derive(Debug)]
pub struct Annotated {
    pub place: TypeUse,
    /// Which of the place's types it is in.
    pub index: u8,
    pub annotation: TypeAnnotation,
}

/// Where code names a type. An expression is told by its span.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeUse {
    Variable(LocalId),
    /// The type of a cast, an `instanceof`, a creation or a method reference.
    Operand(Span),
    /// The type arguments of a call, a creation or a method reference.
    Argument(Span),
}

impl Body {
    pub(crate) fn new(class: ClassId, span: Span) -> Self {
        Self {
            code: ClassCode { class, members: Vec::new(), span },
            hoisted: Vec::new(),
            annotated: Vec::new(),
            exprs: Vec::new(),
            stmts: Vec::new(),
            locals: Vec::new(),
        }
    }
}

macro_rules! arena {
    ($id:ident, $node:ty, $field:ident, $add:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub struct $id(u32);

        impl $id {
            /// A dense number, for side tables.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl Body {
            pub fn $field(&self) -> impl ExactSizeIterator<Item = ($id, &$node)> {
                self.$field.iter().enumerate().map(|(index, node)| ($id(index as u32), node))
            }

            pub(crate) fn $add(&mut self, node: $node) -> $id {
                self.$field.push(node);
                $id(self.$field.len() as u32 - 1)
            }
        }

        impl Index<$id> for Body {
            type Output = $node;

            fn index(&self, id: $id) -> &$node {
                &self.$field[id.index()]
            }
        }

        impl IndexMut<$id> for Body {
            fn index_mut(&mut self, id: $id) -> &mut $node {
                &mut self.$field[id.index()]
            }
        }
    };
}

arena!(ExprId, Expr, exprs, add_expr);
arena!(StmtId, Stmt, stmts, add_stmt);
arena!(LocalId, Local, locals, add_local);

impl LocalId {
    /// For a variable that is looked at before its declaration is checked, and is in no body.
    pub(crate) const UNCHECKED: Self = Self(u32::MAX);
}
