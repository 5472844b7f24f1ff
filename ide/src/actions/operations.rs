//! What a piece of code does by itself, in terms that are the same in two snapshots.

use bromo_analysis::Context;
use bromo_analysis::body::{Body, ExprId, ExprKind, Invocation, Node, Receiver, RefTarget, StmtKind};
use bromo_analysis::diagnostics::Show;
use bromo_analysis::flags::Flags;
use bromo_analysis::name::Name;
use bromo_analysis::symbols::Method;
use bromo_analysis::types::{ClassId, Ty, known};

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Operation {
    pub(super) aspect: Aspect,
    /// Of the member or the variable.
    pub(super) name: Option<Name>,
    /// The classes and the erased types that tell it from others of its name.
    types: Vec<Erased>,
    /// The class of a private method.
    private_to: Option<Erased>,
    /// JLS 15.29: a constant string is interned, and any other concatenation is not.
    is_interned: bool,
    detail: String,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Aspect {
    Call,
    Field,
    Creation,
    /// A lambda or a method reference, by its interface.
    Function,
    /// The instance or the class that `this` or a simple name stands for.
    Receiver,
    Literal,
    Operator,
    /// A conditional or a switch expression.
    Choice,
    /// The declaration of a local variable.
    Variable,
    /// `instanceof`, or a class literal.
    Type,
    /// That one method overrides another.
    Override,
}

/// An element type and its dimensions. A class within a body has another number after an edit, and is told by its simple name.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Erased {
    Named(Ty, usize),
    Local(Name, usize),
}

pub(super) fn of(cx: &Context<'_>, body: &Body, node: Node) -> Vec<Operation> {
    match node {
        Node::Expr(expr) => of_expr(cx, body, expr),
        Node::Stmt(stmt) => match body[stmt].kind {
            StmtKind::Local(local, _) | StmtKind::ForEach { variable: local, .. } => {
                let (name, ty) = (body[local].name.name, body[local].ty);
                vec![Operation { detail: ty.show(cx), ..Operation::new(cx, Aspect::Variable, Some(name), [ty]) }]
            }
            _ => Vec::new(),
        },
    }
}

fn of_expr(cx: &Context<'_>, body: &Body, expr: ExprId) -> Vec<Operation> {
    let (ty, constant) = (body[expr].ty, body[expr].constant.as_ref());
    let described = |aspect, detail| vec![Operation { detail, ..Operation::new(cx, aspect, None, []) }];
    let receiver = |name, class: ClassId| Operation::new(cx, Aspect::Receiver, name, [class.erased()]);
    let with_receiver = |written: Receiver, member: Operation| match written {
        Receiver::Implicit(class) => vec![receiver(member.name, class), member],
        _ => vec![member],
    };
    let function = || Operation::new(cx, Aspect::Function, None, [ty]);
    match &body[expr].kind {
        ExprKind::Call(call) => with_receiver(call.receiver, invoked(cx, &call.invocation)),
        ExprKind::Field(written, field) => with_receiver(
            *written,
            Operation::new(cx, Aspect::Field, Some(cx.field(*field).name), [field.class.erased()]),
        ),
        // One of an interface is a function too.
        ExprKind::New(new)
            if let Some(interface) =
                new.anonymous.as_ref().and_then(|it| cx.header(it.class).interfaces.first().copied()) =>
        {
            vec![Operation::new(cx, Aspect::Function, None, [interface])]
        }
        ExprKind::New(new) => vec![invoked(cx, &new.invocation)],
        ExprKind::ConstructorCall(call) => call.invocation.iter().map(|it| invoked(cx, it)).collect(),
        ExprKind::MethodRef(reference) => match &reference.target {
            RefTarget::Method { invocation, .. } | RefTarget::Constructor(invocation) => {
                vec![function(), invoked(cx, invocation)]
            }
            RefTarget::Array => vec![function()],
        },
        ExprKind::Lambda(_) => vec![function()],
        &(ExprKind::InstanceOf(_, named) | ExprKind::ClassLiteral(named)) => {
            vec![Operation::new(cx, Aspect::Type, None, [named])]
        }
        ExprKind::InstanceOfPattern(_, pattern) => vec![Operation::new(cx, Aspect::Type, None, [pattern.ty])],
        ExprKind::This { class, .. } => vec![receiver(None, *class)],
        ExprKind::Literal => described(Aspect::Literal, format!("{constant:?}")),
        ExprKind::Binary(op, ..) => {
            let is_interned = ty.is_reference() && constant.is_some();
            vec![Operation {
                detail: format!("{op:?}"),
                is_interned,
                ..Operation::new(cx, Aspect::Operator, None, [ty])
            }]
        }
        ExprKind::Conditional(..) | ExprKind::Switch(_) => {
            described(Aspect::Choice, format!("{:?}", ty.as_primitive()))
        }
        _ => Vec::new(),
    }
}

/// A virtual call reaches the same code whichever class it names.
fn invoked(cx: &Context<'_>, invocation: &Invocation) -> Operation {
    let method = cx.method(invocation.method);
    let is_bound = method.is_constructor() || method.is_static();
    let class = if is_bound { method.id.class.erased() } else { Ty::VOID };
    let array = invocation.ty.params.last().filter(|_| invocation.is_variable_arity).copied().unwrap_or(Ty::VOID);
    let aspect = if method.is_constructor() { Aspect::Creation } else { Aspect::Call };
    let types = [class, array].into_iter().chain(cx.erased_params(&method.ty));
    let private_to = method.flags.contains(Flags::PRIVATE).then(|| Erased::of(cx, method.id.class.erased()));
    Operation { private_to, ..Operation::new(cx, aspect, Some(method.name), types) }
}

impl Operation {
    fn new(cx: &Context<'_>, aspect: Aspect, name: Option<Name>, types: impl IntoIterator<Item = Ty>) -> Self {
        let types = types.into_iter().map(|ty| Erased::of(cx, ty)).collect();
        Self { aspect, name, types, private_to: None, is_interned: false, detail: String::new() }
    }

    pub(super) fn of_override(cx: &Context<'_>, method: &Method, overridden: &Method) -> Self {
        Self::new(cx, Aspect::Override, Some(method.name), [method.id.class.erased(), overridden.id.class.erased()])
    }

    /// A use of the member that a refactoring is about, wherever it is declared and whatever its parameters are.
    pub(super) fn of_subject(name: Option<Name>) -> Self {
        let aspect = if name == Some(known().init) { Aspect::Creation } else { Aspect::Call };
        Self { aspect, name, types: Vec::new(), private_to: None, is_interned: false, detail: String::new() }
    }

    /// Moved code may widen a method's access, and inlined arguments may make a concatenation constant.
    pub(super) fn across_files(self) -> Self {
        Self { private_to: None, is_interned: false, ..self }
    }

    pub(super) fn is_of_local_class(&self) -> bool {
        matches!(self.types.first(), Some(Erased::Local(..)))
    }

    pub(super) fn with_classes(mut self, replace: impl Fn(ClassId) -> ClassId) -> Self {
        for ty in &mut self.types {
            if let Erased::Named(element, _) = ty
                && let Some(class) = element.class_id()
            {
                *element = replace(class).erased();
            }
        }
        self
    }
}

impl Erased {
    fn of(cx: &Context<'_>, ty: Ty) -> Self {
        let (element, dimensions) = cx.erasure(ty).without_dimensions();
        match element.class_id().filter(|it| it.binary_name().is_none()) {
            Some(local) => Self::Local(cx.class(local).name, dimensions),
            None => Self::Named(element, dimensions),
        }
    }
}
