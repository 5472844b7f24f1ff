//! Synthetic methods through which a class uses what the JLS lets it and the JVM does not.
//!
//! That is a protected member that an enclosing class has inherited from another package, `Outer.super.m()`, and before
//! nestmates any private member of another class.

use bromo_analysis::body::Receiver;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::{self, FieldId, Symbol};
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{ClassId, Primitive, Ty, Types, known};
use bromo_classfile::AccessFlags;

use super::{CodeLowering, NestLowering};
use crate::native::plain::*;

#[derive(Default)]
pub(super) struct Accessors {
    /// The members that have accessors. A member's place here is the start of their numbers.
    members: Vec<Symbol>,
}

#[derive(Clone, Copy)]
pub(super) enum FieldUse {
    Read,
    Write,
    Step(UnaryOp),
    Update { op: BinaryOp, operation: Ty, operand: Ty },
}

impl FieldUse {
    /// The last two digits of an accessor's name. That of an update follows from the opcode of its operator.
    fn code(self) -> usize {
        use BinaryOp::*;
        let Self::Update { op, operation, operand } = self else {
            return match self {
                Self::Step(op) => 4 + 2 * (op as usize - UnaryOp::PreIncrement as usize),
                Self::Write => 2,
                _ => 0,
            };
        };
        let Some(primitive) = operation.as_primitive() else { return 84 };
        let ty = (primitive.max(Primitive::Int) as usize) - Primitive::Int as usize;
        let from_iadd = match op {
            ShiftLeft | ShiftRight | UnsignedShiftRight => {
                2 * (op as usize - ShiftLeft as usize) + if operand == Ty::LONG { 174 } else { 24 }
            }
            BitAnd => 30,
            BitOr => 32,
            BitXor => 34,
            _ => 4 * [Add, Subtract, Multiply, Divide, Remainder].iter().position(|&it| it == op).unwrap_or_default(),
        };
        12 + 2 * (from_iadd + ty)
    }
}

impl CodeLowering<'_, '_> {
    /// Whether a member of `owner` is private to a class that the JVM does not know to be of this nest.
    pub(super) fn is_out_of_reach(&self, owner: ClassId, flags: Flags) -> bool {
        owner != self.class.id && self.nest.is_private_without_nestmates(owner, flags)
    }

    /// The class that has the access that this one lacks.
    pub(super) fn accessor_host(&self, receiver: Receiver, site: Ty, owner: ClassId, flags: Flags) -> Option<ClassId> {
        let (cx, own) = (self.cx, self.class.id);
        let is_static = flags.contains(Flags::STATIC);
        match receiver {
            _ if self.is_out_of_reach(owner, flags) => Some(owner),
            Receiver::Super { this, .. } if this != own => Some(this),
            _ if !flags.contains(Flags::PROTECTED) || cx.class(owner).package == cx.class(own).package => None,
            // JVMS 4.10.1.8: the object must be an instance of the class that accesses it.
            Receiver::Value(_) | Receiver::Type(_) | Receiver::Implicit(_) if !is_static => {
                let site = site.class_id()?;
                cx.enclosing_classes(own)
                    .find(|&it| cx.is_subclass(it, owner) && cx.is_subclass(site, it))
                    .filter(|&it| it != own)
            }
            _ => cx.enclosing_classes(own).find(|&it| cx.is_subclass(it, owner)).filter(|&it| it != own),
        }
    }
}

impl NestLowering<'_> {
    pub(super) fn field_accessor(&mut self, host: ClassId, id: FieldId, usage: FieldUse, is_super: bool) -> MethodRef {
        let (is_super, owner) = self.site_in(host, id.class, is_super);
        let (field, ty) = (self.cx.field(id), self.cx.erasure(self.cx.field(id).ty));
        let operand = match usage {
            FieldUse::Write => Some(ty),
            FieldUse::Update { operand, .. } => Some(operand),
            FieldUse::Read | FieldUse::Step(_) => None,
        };
        let params: Types = (!field.is_static()).then(|| host.erased()).into_iter().chain(operand).collect();
        self.accessor(
            host,
            Symbol::Field(id),
            usage.code() + usize::from(is_super),
            Descriptor { params, result: ty },
            Types::new(),
            |mut args, _| {
                let operand = operand.and_then(|_| args.pop()).unwrap_or_else(Expr::null);
                let variable = Expr::field(args.pop(), FieldRef { owner, name: field.name, ty });
                match usage {
                    FieldUse::Read => variable,
                    FieldUse::Write => variable.assigned(operand),
                    FieldUse::Step(op) => Expr { kind: ExprKind::Unary(op, Box::new(variable)), ty },
                    FieldUse::Update { op, operation, .. } => {
                        Expr { kind: ExprKind::Update(op, operation, Box::new([variable, operand])), ty }
                    }
                }
            },
        )
    }

    pub(super) fn method_accessor(&mut self, host: ClassId, method: &symbols::Method, is_super: bool) -> MethodRef {
        let (is_super, site) = self.site_in(host, method.id.class, is_super);
        let direct = self.reference_to(method, site, is_super);
        let mut descriptor = direct.descriptor.clone();
        descriptor.params.insert_many(0, (!method.is_static()).then(|| host.erased()));
        let throws = method.ty.throws.iter().map(|&it| self.cx.erasure(it)).collect();
        self.accessor(host, Symbol::Method(method.id), is_super.into(), descriptor, throws, |args, at| {
            Expr::call(direct, args, at)
        })
    }

    /// A constructor with one more parameter, of a type that no other can have.
    pub(super) fn constructor_accessor(&mut self, constructor: &symbols::Method, direct: MethodRef) -> MethodRef {
        let (host, mut accessor) = (constructor.id.class, direct.clone());
        accessor.descriptor.params.push(self.tag_class().erased());
        if !self.accessors.members.contains(&Symbol::Method(constructor.id)) {
            self.accessors.members.push(Symbol::Method(constructor.id));
            let throws = constructor.ty.throws.iter().map(|&it| self.cx.erasure(it)).collect();
            self.add_accessor(host, AccessFlags::empty(), &accessor, throws, |mut args, at| {
                args.pop();
                args.insert(0, Expr::this(host));
                Expr::call(direct, args, at)
            });
        }
        accessor
    }

    /// Whether `host` must name a member of `owner` through its superclass, and the class that it names it through.
    fn site_in(&self, host: ClassId, owner: ClassId, is_super: bool) -> (bool, Ty) {
        let superclass = self.cx.header(host).superclass.filter(|_| is_super && host != owner);
        (superclass.is_some(), superclass.map_or(host.erased(), |it| self.cx.erasure(it)))
    }

    /// The first anonymous class of the top-level one, or else an empty class that is made for the purpose.
    fn tag_class(&mut self) -> ClassId {
        let name = format!("{}$1", self.layout.host().name);
        let anonymous =
            self.layout.classes.iter().find(|it| it.name == &*name && it.creation.is_some()).map(|it| it.id);
        let existing = anonymous.or(self.synthetic_classes().next());
        existing.unwrap_or_else(|| self.add_synthetic_class())
    }

    /// Each use of an inherited member has an accessor of its own.
    fn accessor(
        &mut self,
        host: ClassId,
        member: Symbol,
        code: usize,
        descriptor: Descriptor,
        throws: Types,
        access: impl FnOnce(Vec<Expr>, Position) -> Expr,
    ) -> MethodRef {
        let members = &mut self.accessors.members;
        let number = members.iter().position(|&it| it == member && member.class() == host).unwrap_or_else(|| {
            members.push(if member.class() == host { member } else { Symbol::Class(host) });
            members.len() - 1
        });
        let name = Name::new(&format!("access${number}{code:02}"));
        let accessor = MethodRef { dispatch: Dispatch::Static, owner: host.erased(), name, descriptor };
        // A code of three digits can make the name of another member's accessor.
        let is_same = |it: &Method| it.name == name && self.out.descriptor_of(it) == accessor.descriptor;
        if !self.out.classes.iter().filter(|it| it.id == host).flat_map(|it| &it.methods).any(is_same) {
            let mut flags = AccessFlags::STATIC;
            flags.set(AccessFlags::PUBLIC, self.cx.class(host).is_interface());
            self.add_accessor(host, flags, &accessor, throws, access);
        }
        accessor
    }

    fn add_accessor(
        &mut self,
        host: ClassId,
        flags: AccessFlags,
        accessor: &MethodRef,
        throws: Types,
        access: impl FnOnce(Vec<Expr>, Position) -> Expr,
    ) {
        let span = self.layout.get(host).map(|it| it.decl.head()).unwrap_or_default();
        let parameter =
            |(index, &ty): (usize, &Ty)| self.out.named(&format!("x{index}"), ty, AccessFlags::empty(), Role::Ordinary);
        let params: Vec<Var> = accessor.descriptor.params.iter().enumerate().map(parameter).collect();
        let value = access(params.iter().map(|&param| self.out.read(param)).collect(), span.caret);
        let result = if accessor.name == known().init { Ty::VOID } else { accessor.descriptor.result };
        let body = Block::of(vec![value.returned_at(span.caret)]);
        let method = Method::generated(flags | AccessFlags::SYNTHETIC, accessor.name, params, result, body, span);
        self.plain(host).methods.push(Method { throws, ..method });
    }
}
