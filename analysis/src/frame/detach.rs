//! Setting aside the parts of an expression that only the program can run: functions, classes and statements.
//!
//! Each becomes a static method of the host class. All that it needs of the frame is a parameter, enclosing instances
//! too, so a back end compiles it as it would any other method.

use super::forwarding::Forwarded;
use super::scope::outer_local;
use super::{Checked, Storage, is_of_frame, take_errors};
use crate::body::{Body, Expr, ExprId, ExprKind, LocalId, Member, Node, Receiver, RefTarget, Stmt, StmtKind, Switch};
use crate::constant::Constant;
use crate::name::Name;
use crate::symbols::MethodId;
use crate::tree::Span;
use crate::types::{ClassId, MethodType, Ty, Types, known};
use crate::{CheckedFile, Context, FileId, Reporter};

/// All that has been set aside.
#[derive(Default)]
pub struct Detached {
    pub parts: Vec<Part>,
    pub cells: Vec<Cell>,
    /// By the name of the host's method.
    pub forwarded: Vec<(Name, Forwarded)>,
}

/// A part of an expression, whose value is the result of `method` for the values of `arguments`.
pub struct Part {
    pub expr: ExprId,
    pub method: MethodId,
    pub arguments: Vec<LocalId>,
}

/// A variable of the frame that a part assigns. The whole expression uses the one element of an array in its place.
/// The debugger fills that before it begins, and copies it back at the end.
pub struct Cell {
    pub variable: LocalId,
    pub array: LocalId,
}

impl Checked {
    /// Makes the code of `roots` that of the host class, which has a method for each part. Fails with a message.
    pub fn detach(&mut self, cx: &Context<'_>, roots: &[ExprId]) -> Result<Detached, String> {
        let (mut parts, mut forwardings) = (Vec::new(), Vec::new());
        roots.iter().for_each(|&root| find_parts(cx, &self.body, root.into(), &mut parts));
        let within: Vec<_> = parts.iter().flat_map(|&part| exprs_within(&self.body, part)).collect();
        for &expr in &within {
            forwardings.extend(self.forward(cx, expr)?);
            self.free_from_frame(cx, expr);
        }
        let mut detached = Detached { cells: self.put_in_cells(&within), ..Detached::default() };

        let (mut all_arguments, mut types) = (Vec::new(), Vec::new());
        for (index, &part) in parts.iter().enumerate() {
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
        types.extend(
            forwardings.iter().enumerate().map(|(index, it)| (Name::new(&format!("forward{index}")), it.ty.clone())),
        );
        let (methods, forwarders) = cx.declare_static_methods(self.body.code.class, types).split_at(parts.len());
        for (forwarding, method) in forwardings.iter().zip(forwarders) {
            self.finish_forwarding(forwarding, method.id);
            detached.forwarded.push((method.name, forwarding.target));
        }
        for ((expr, arguments), method) in parts.into_iter().zip(all_arguments).zip(methods) {
            let span = self.body[expr].span;
            let kind = if method.ty.result == Ty::VOID { StmtKind::Expr(expr) } else { StmtKind::Return(Some(expr)) };
            let only = self.body.add_stmt(Stmt { kind, span });
            let block = self.body.add_stmt(Stmt { kind: StmtKind::Block(vec![only]), span });
            self.body.code.members.push(Member::Method { method: method.id, params: arguments.clone(), block, span });
            detached.parts.push(Part { expr, method: method.id, arguments });
        }
        let reporter = Reporter::new(cx);
        if !detached.parts.is_empty() {
            crate::flow::check(&reporter, &self.body);
        }
        take_errors(&reporter).first().map_or(Ok(detached), |first| Err(first.problem.message(cx)))
    }

    /// Shows a back end the file of the host class, once it has been given its methods.
    pub fn as_file<T>(&self, cx: &Context<'_>, read: impl FnOnce(&CheckedFile<'_>) -> T) -> T {
        let (file, bodies) = (FileId::FIRST, std::slice::from_ref(&self.body));
        read(&CheckedFile { cx, file, unit: &cx.program.file(file).unit(), bodies })
    }

    /// An expression for the instance of one of the frame's enclosing classes, which takes no room before `at`.
    pub(super) fn instance_at(&mut self, cx: &Context<'_>, class: ClassId, at: Span) -> ExprId {
        let (kind, span) = (self.instance(cx, class), Span { end: at.start, ..at });
        self.body.add_expr(Expr { kind, ty: cx.this_type(class), constant: None, span })
    }

    /// Replaces a use of an enclosing instance of the frame, written or not, by a variable.
    fn free_from_frame(&mut self, cx: &Context<'_>, expr: ExprId) {
        let span = self.body[expr].span;
        let is_static = match self.body[expr].kind {
            ExprKind::This { class, .. } if is_of_frame(class) => {
                self.body[expr].kind = self.instance(cx, class);
                return;
            }
            ExprKind::Field(_, field) => cx.field(field).is_static(),
            ExprKind::Call(ref call) => cx.method(call.invocation.method).is_static(),
            ExprKind::MethodRef(ref it) if matches!(it.target, RefTarget::Method { .. }) => false,
            ExprKind::New(ref new) => {
                let outer = new.outer.map(|outer| &self.body[outer].kind);
                let has_frames_outer = matches!(outer, Some(&ExprKind::This { class, .. }) if is_of_frame(class));
                if let ExprKind::New(new) = &mut self.body[expr].kind {
                    new.is_outer_written |= has_frames_outer;
                }
                return;
            }
            _ => return,
        };
        let (class, site) = match receiver_of(&mut self.body[expr].kind).copied() {
            Some(Receiver::Implicit(class)) if is_of_frame(class) => (class, cx.this_type(class)),
            Some(Receiver::Super { this, site }) if is_of_frame(this) => (this, site),
            _ => return,
        };
        let free = if is_static {
            Receiver::Type(cx.erasure(site))
        } else {
            let instance = self.instance_at(cx, class, span);
            self.body[instance].ty = site;
            Receiver::Value(instance)
        };
        receiver_of(&mut self.body[expr].kind).into_iter().for_each(|receiver| *receiver = free);
    }

    /// Gives a cell to each variable of the frame that one of `exprs` assigns.
    fn put_in_cells(&mut self, exprs: &[ExprId]) -> Vec<Cell> {
        let assigned = exprs.iter().filter_map(|&expr| self.body.as_local(self.body.assigned_by(expr)?));
        let mut variables: Vec<_> = assigned.filter(|variable| self.storage.contains_key(variable)).collect();
        variables.sort_unstable();
        variables.dedup();
        let cell = |variable: LocalId| {
            let (name, ty) = (Name::new(&format!("cell${}", variable.index())), Ty::array(self.body[variable].ty));
            let array = self.body.add_local(outer_local(name, ty));
            let is_use = |expr: &Expr| matches!(expr.kind, ExprKind::Local(it) if it == variable);
            let uses: Vec<_> =
                self.body.exprs().filter(|(_, expr)| is_use(expr)).map(|(id, it)| (id, it.span)).collect();
            for (expr, span) in uses {
                let array = self.body.add_expr(Expr { kind: ExprKind::Local(array), ty, constant: None, span });
                let zero = Expr { kind: ExprKind::Literal, ty: Ty::INT, constant: Some(Constant::Int(0)), span };
                self.body[expr].kind = ExprKind::Index(array, self.body.add_expr(zero));
            }
            Cell { variable, array }
        };
        variables.into_iter().map(cell).collect()
    }

    fn instance(&mut self, cx: &Context<'_>, class: ClassId) -> ExprKind {
        let known = self.storage.iter().find(|(_, it)| **it == Storage::Instance(class)).map(|(local, _)| *local);
        let name = Name::new(&format!("instance${}", self.storage.len()));
        let local = known.unwrap_or_else(|| self.body.add_local(outer_local(name, cx.this_type(class))));
        self.storage.insert(local, Storage::Instance(class));
        ExprKind::Local(local)
    }

    /// The variables that `part` uses and does not declare. It gets their values, so it cannot assign one
    /// that the expression itself declares outside it.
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

fn receiver_of(kind: &mut ExprKind) -> Option<&mut Receiver> {
    match kind {
        ExprKind::Field(receiver, _) => Some(receiver),
        ExprKind::Call(call) => Some(&mut call.receiver),
        ExprKind::MethodRef(reference) => Some(&mut reference.qualifier),
        _ => None,
    }
}
