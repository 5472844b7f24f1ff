//! Setting aside the parts of an expression that only the program can run: functions, classes and statements.
//!
//! Each becomes a static method of the host class. All that it needs of the frame is a parameter, enclosing instances
//! too, so a back end compiles it as it would any other method.

use super::scope::{CAPTURED, outer_local};
use super::{Checked, Storage, take_errors};
use crate::body::{Body, Expr, ExprId, ExprKind, LocalId, Member, Node, Receiver, RefTarget, Stmt, StmtKind, Switch};
use crate::name::Name;
use crate::symbols::MethodId;
use crate::tree::Span;
use crate::types::{ClassId, MethodType, Ty, Types, known};
use crate::{CheckedFile, Context, FileId, Reporter};

/// A part of an expression, whose value is the result of `method` for the values of `arguments`.
pub struct Detached {
    pub expr: ExprId,
    pub method: MethodId,
    pub arguments: Vec<LocalId>,
}

impl Checked {
    /// Makes the body's code that of the host class, which has a method for each part. Fails with a message.
    pub fn detach(&mut self, cx: &Context<'_>) -> Result<Vec<Detached>, String> {
        let mut parts = Vec::new();
        find_parts(cx, &self.body, self.root.into(), &mut parts);
        let (mut all_arguments, mut types) = (Vec::new(), Vec::new());
        for (index, &part) in parts.iter().enumerate() {
            exprs_within(&self.body, part).into_iter().try_for_each(|expr| self.free_from_frame(cx, expr))?;
            let (arguments, ty) = (self.captures(part)?, self.body[part].ty);
            let method = MethodType {
                type_params: Types::new(),
                bounds: Types::new(),
                params: arguments.iter().map(|&it| cx.erasure(self.body[it].ty)).collect(),
                result: if ty.is_reference() { known().object } else { ty },
                throws: [known().throwable].into_iter().collect(),
            };
            types.push((Name::new(&format!("part{index}")), method));
            all_arguments.push(arguments);
        }
        let (methods, mut detached) = (cx.declare_static_methods(self.body.code.class, types), Vec::new());
        for ((expr, arguments), method) in parts.into_iter().zip(all_arguments).zip(methods) {
            let span = self.body[expr].span;
            let kind = if method.ty.result == Ty::VOID { StmtKind::Expr(expr) } else { StmtKind::Return(Some(expr)) };
            let only = self.body.add_stmt(Stmt { kind, span });
            let block = self.body.add_stmt(Stmt { kind: StmtKind::Block(vec![only]), span });
            self.body.code.members.push(Member::Method { method: method.id, params: arguments.clone(), block, span });
            detached.push(Detached { expr, method: method.id, arguments });
        }
        let reporter = Reporter::new(cx);
        if !detached.is_empty() {
            crate::flow::check(&reporter, &self.body);
        }
        take_errors(&reporter).first().map_or(Ok(detached), |first| Err(first.problem.message(cx)))
    }

    /// Shows a back end the file of the host class, once it has been given its methods.
    pub fn as_file<T>(&self, cx: &Context<'_>, read: impl FnOnce(&CheckedFile<'_>) -> T) -> T {
        let (file, bodies) = (FileId::FIRST, std::slice::from_ref(&self.body));
        read(&CheckedFile { cx, file, unit: &cx.program.file(file).unit(), bodies })
    }

    /// Replaces a use of an enclosing instance of the frame, written or not, by a variable.
    fn free_from_frame(&mut self, cx: &Context<'_>, expr: ExprId) -> Result<(), String> {
        let span = self.body[expr].span;
        let is_static = match self.body[expr].kind {
            ExprKind::This { class, .. } if is_of_frame(class) => {
                self.body[expr].kind = self.instance(cx, class);
                return Ok(());
            }
            ExprKind::Field(_, field) => cx.field(field).is_static(),
            ExprKind::Call(ref call) => cx.method(call.invocation.method).is_static(),
            ExprKind::MethodRef(ref it) => match &it.target {
                RefTarget::Method { .. } => false,
                RefTarget::Constructor(constructor) => {
                    return refuse_hidden_arguments(cx, constructor.method.class, false);
                }
                RefTarget::Array => return Ok(()),
            },
            ExprKind::New(ref new) => {
                let (class, outer) = (new.invocation.method.class, new.outer.map(|outer| &self.body[outer].kind));
                let has_frames_outer = matches!(outer, Some(&ExprKind::This { class, .. }) if is_of_frame(class));
                if let ExprKind::New(new) = &mut self.body[expr].kind {
                    new.is_outer_written |= has_frames_outer;
                }
                return refuse_hidden_arguments(cx, class, true);
            }
            _ => return Ok(()),
        };
        let free = match receiver_of(&mut self.body[expr].kind).copied() {
            Some(Receiver::Implicit(class)) if is_of_frame(class) && is_static => Receiver::Type(class.erased()),
            Some(Receiver::Implicit(class)) if is_of_frame(class) => {
                let (kind, span) = (self.instance(cx, class), Span { end: span.start, ..span });
                Receiver::Value(self.body.add_expr(Expr { kind, ty: cx.this_type(class), constant: None, span }))
            }
            Some(Receiver::Super { this, .. }) if is_of_frame(this) => {
                return Err("the frame's `super` cannot be used in a lambda, a method reference or a block".to_owned());
            }
            _ => return Ok(()),
        };
        receiver_of(&mut self.body[expr].kind).into_iter().for_each(|receiver| *receiver = free);
        Ok(())
    }

    fn instance(&mut self, cx: &Context<'_>, class: ClassId) -> ExprKind {
        let known = self.storage.iter().find(|(_, it)| **it == Storage::Instance(class)).map(|(local, _)| *local);
        let name = Name::new(&format!("instance${}", self.storage.len()));
        let local = known.unwrap_or_else(|| self.body.add_local(outer_local(name, cx.this_type(class))));
        self.storage.insert(local, Storage::Instance(class));
        ExprKind::Local(local)
    }

    /// The variables that `part` uses and does not declare. It gets their values, so it cannot assign them.
    fn captures(&self, part: ExprId) -> Result<Vec<LocalId>, String> {
        let (body, mut captures) = (&self.body, Vec::new());
        let is_outer = |local: &LocalId| body[*local].name.span.start < body[part].span.start;
        for expr in exprs_within(body, part) {
            if let Some(local) = body.assigned_by(expr).and_then(|it| body.as_local(it)).filter(is_outer) {
                return Err(format!("`{}` cannot be assigned in a lambda, a class or a block", body[local].name.name));
            }
            captures.extend(body.as_local(expr).filter(is_outer));
        }
        captures.sort_unstable();
        captures.dedup();
        Ok(captures)
    }
}

/// Compiled code has none of the frame's variables to give a constructor that does not declare them as parameters.
fn refuse_hidden_arguments(cx: &Context<'_>, class: ClassId, is_given_outer: bool) -> Result<(), String> {
    let captures = cx.members(class).fields.iter().any(|field| field.name.starts_with(CAPTURED));
    let needs_outer = !is_given_outer && cx.class(class).enclosing_instance().is_some();
    match cx.class(class).name {
        name if is_of_frame(class) && captures => {
            Err(format!("`{name}` captures variables, and so cannot be made in a lambda, a class or a block"))
        }
        name if is_of_frame(class) && needs_outer => Err(format!("`{name}` is an inner class; make it in a lambda")),
        _ => Ok(()),
    }
}

fn find_parts(cx: &Context<'_>, body: &Body, node: Node, parts: &mut Vec<ExprId>) {
    match node {
        Node::Expr(expr) if needs_code(cx, body, expr) => parts.push(expr),
        _ => body.for_each_child(node, &mut |child| find_parts(cx, body, child, parts)),
    }
}

fn needs_code(cx: &Context<'_>, body: &Body, expr: ExprId) -> bool {
    match &body[expr].kind {
        ExprKind::Lambda(_) | ExprKind::MethodRef(_) => true,
        ExprKind::New(new) => new.anonymous.is_some(),
        ExprKind::Switch(switch) => has_statements(body, switch),
        // JLS 15.12.3: such a method has no code of its own to call.
        ExprKind::Call(call) => cx.is_signature_polymorphic(cx.method(call.invocation.method)),
        _ => false,
    }
}

fn has_statements(body: &Body, switch: &Switch) -> bool {
    !switch.cases.iter().all(|case| matches!(case.body[..], [only] if matches!(body[only].kind, StmtKind::Yield(..))))
}

fn exprs_within(body: &Body, part: ExprId) -> Vec<ExprId> {
    let mut exprs = Vec::new();
    body.for_each_within(part.into(), &mut |node| {
        exprs.extend(if let Node::Expr(it) = node { Some(it) } else { None })
    });
    exprs
}

/// The classes that the expression itself declares have no binary name yet.
fn is_of_frame(class: ClassId) -> bool {
    class.binary_name().is_some()
}

fn receiver_of(kind: &mut ExprKind) -> Option<&mut Receiver> {
    match kind {
        ExprKind::Field(receiver, _) => Some(receiver),
        ExprKind::Call(call) => Some(&mut call.receiver),
        ExprKind::MethodRef(reference) => Some(&mut reference.qualifier),
        _ => None,
    }
}
