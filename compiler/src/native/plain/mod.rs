//! Plain classes: Java with nothing left in it that the JVM lacks.
//!
//! Every type is erased, every class stands alone, and every cast, box and accessor is spelled out. What remains of
//! structure is what decides the shape of the bytecode: conditions, loops, `switch` on an `int`, and `try`.

mod expr;
mod reference;
mod stmt;
mod walk;

use std::ops::Index;

use bromo_analysis::name::Name;
use bromo_analysis::symbols::{FieldId, MethodId, TypeAnnotation};
use bromo_analysis::tree::Span;
use bromo_analysis::types::{ClassId, Ty, Types};
use bromo_classfile::AccessFlags;
pub(super) use expr::*;
pub(super) use reference::*;
pub(super) use stmt::*;
pub(super) use walk::Visitor;

/// An offset in the source file, whose line goes into the line table.
pub(super) type Position = u32;

/// For code that belongs to whichever line came before it.
pub(super) const NOWHERE: Position = u32::MAX;

/// A top-level class and all the classes within it.
#[derive(Default)]
pub(super) struct Nest {
    /// Those of the layout in its order, then the synthetic ones.
    pub(super) classes: Vec<Class>,
    variables: Vec<Variable>,
}

pub(super) struct Class {
    pub(super) id: ClassId,
    pub(super) fields: Vec<Field>,
    pub(super) methods: Vec<Method>,
    /// What [`StmtKind::Initialize`] runs.
    pub(super) instance_initializer: Vec<Stmt>,
    /// The classes whose constants have been inlined. Tools that track dependencies look for them in the pool.
    pub(super) constant_owners: Vec<Ty>,
}

pub(super) struct Field {
    pub(super) flags: AccessFlags,
    pub(super) name: Name,
    pub(super) ty: Ty,
    /// Absent if it is synthetic.
    pub(super) declared: Option<FieldId>,
}

pub(super) struct Method {
    pub(super) flags: AccessFlags,
    pub(super) name: Name,
    pub(super) params: Vec<Var>,
    pub(super) result: Ty,
    pub(super) throws: Types,
    pub(super) body: Option<Block>,
    pub(super) origin: Origin,
    /// Where it is reported if it is too large.
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Declared(MethodId),
    /// It calls this method, and has its annotations.
    Bridge(MethodId),
    /// With the number of its parameters that are captured variables.
    Lambda(usize),
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Var(u32);

pub(super) struct Variable {
    /// Absent for a temporary and for `_`.
    pub(super) name: Option<Name>,
    pub(super) ty: Ty,
    /// Before erasure.
    pub(super) declared: Ty,
    /// Debuggers are told of a synthetic one only within a lambda.
    pub(super) flags: AccessFlags,
    pub(super) role: Role,
    /// Each with the index of its alternative, in a multi-catch.
    pub(super) annotations: Vec<(u8, TypeAnnotation)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Ordinary,
    Resource,
    /// A parameter that a constructor has before those that are written.
    Leading,
    /// One that it has after them, for a captured variable.
    Trailing,
}

impl Nest {
    pub(super) fn add(&mut self, variable: Variable) -> Var {
        self.variables.push(variable);
        Var(self.variables.len() as u32 - 1)
    }

    pub(super) fn named(&mut self, name: &str, ty: Ty, flags: AccessFlags, role: Role) -> Var {
        self.add(Variable { name: Some(Name::new(name)), ty, declared: ty, flags, role, annotations: Vec::new() })
    }

    /// javac's name for such a variable shows in two places: in the table of variables of a lambda, and in the hash of a
    /// serializable lambda within its initializer.
    pub(super) fn synthetic(&mut self, name: &str, ty: Ty) -> Var {
        self.named(name, ty, AccessFlags::SYNTHETIC, Role::Ordinary)
    }

    pub(super) fn temporary(&mut self, ty: Ty) -> Var {
        let (flags, role) = (AccessFlags::SYNTHETIC, Role::Ordinary);
        self.add(Variable { name: None, ty, declared: ty, flags, role, annotations: Vec::new() })
    }

    pub(super) fn retype_variables(&mut self, retype: impl Fn(Ty) -> Ty) {
        self.variables.iter_mut().for_each(|variable| variable.ty = retype(variable.ty));
    }

    pub(super) fn read(&self, var: Var) -> Expr {
        Expr { kind: ExprKind::Variable(var), ty: self[var].ty }
    }

    pub(super) fn descriptor_of(&self, method: &Method) -> Descriptor {
        Descriptor { params: method.params.iter().map(|&param| self[param].ty).collect(), result: method.result }
    }
}

impl Index<Var> for Nest {
    type Output = Variable;

    fn index(&self, var: Var) -> &Variable {
        &self.variables[var.0 as usize]
    }
}

impl Class {
    pub(super) fn new(id: ClassId) -> Self {
        Self {
            id,
            fields: Vec::new(),
            methods: Vec::new(),
            instance_initializer: Vec::new(),
            constant_owners: Vec::new(),
        }
    }

    pub(super) fn add_synthetic_field(&mut self, flags: AccessFlags, field: &FieldRef) {
        let flags = flags | AccessFlags::FINAL | AccessFlags::SYNTHETIC;
        self.fields.push(Field { flags, name: field.name, ty: field.ty, declared: None });
    }
}

impl Method {
    /// One that no source declares, and that throws nothing.
    pub(super) fn generated(
        flags: AccessFlags,
        name: Name,
        params: Vec<Var>,
        result: Ty,
        body: Block,
        span: Span,
    ) -> Self {
        Self { flags, name, params, result, throws: Types::new(), body: Some(body), origin: Origin::Other, span }
    }
}
