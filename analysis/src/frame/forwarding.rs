//! Calls that compiled code could make only from within the frame's own method: those through `super`, and the creation of
//! a local class. Each becomes a call of a static method of the host class, which a back end has go through a method handle.

use super::scope::CAPTURED;
use super::{Checked, is_of_frame};
use crate::Context;
use crate::body::{Call, Expr, ExprId, ExprKind, Invocation, LocalId, Receiver, RefTarget};
use crate::name::Name;
use crate::symbols::{MethodId, Nesting};
use crate::types::{ClassId, MethodType, Ty, Types};

/// What a static method of the host class stands for. It takes all that the JVM passes to its target.
#[derive(Clone, Copy, Debug)]
pub enum Forwarded {
    /// The method of this name in the supertype `site`. The first parameter is the instance.
    Super { site: Ty, name: Name },
    /// A constructor of the result's class.
    Constructor,
}

/// A call that has all its arguments, and whose method has yet to be declared.
pub(super) struct Forwarding {
    expr: ExprId,
    pub(super) target: Forwarded,
    pub(super) ty: MethodType,
}

impl Checked {
    /// The variable from which a local class of the frame gets the value of its field `val$name`.
    pub fn captured_variable(&self, name: &str) -> Result<LocalId, String> {
        let namesakes = self.body.locals().filter(|(id, it)| it.name.name == name && self.storage(*id).is_some());
        namesakes.last().map(|(id, _)| id).ok_or(format!("the class captures {name}, which this frame does not have"))
    }

    /// `None` if `expr` is no such call.
    pub(super) fn forward(&mut self, cx: &Context<'_>, expr: ExprId) -> Result<Option<Forwarding>, String> {
        let span = self.body[expr].span;
        let (invocation, target, instance) = match &self.body[expr].kind {
            ExprKind::Call(call)
                if let Receiver::Super { this, site } = call.receiver
                    && is_of_frame(this) =>
            {
                let method = cx.method(call.invocation.method);
                if method.is_static() {
                    return Ok(None);
                }
                (call.invocation.clone(), Forwarded::Super { site, name: method.name }, Some(this))
            }
            ExprKind::New(new) if has_hidden_parameters(cx, new.invocation.method.class) => {
                let class = cx.class(new.invocation.method.class);
                if new.anonymous.is_some() {
                    return Err(format!(
                        "`{}` is local to the frame's method, and cannot be extended here",
                        class.name
                    ));
                }
                (new.invocation.clone(), Forwarded::Constructor, class.enclosing_instance())
            }
            _ => return Ok(None),
        };
        let method = cx.method(invocation.method);
        let (mut params, mut args) = (cx.erased_params(&method.ty), self.packed_arguments(&invocation, expr));
        if let Some(class) = instance {
            params.insert(0, class.erased());
            args.insert(0, self.instance_at(cx, class, span));
        }
        let mut result = cx.erasure(method.ty.result);
        if let Forwarded::Constructor = target {
            result = method.id.class.erased();
            for field in &cx.members(method.id.class).fields {
                let Some(name) = field.name.strip_prefix(CAPTURED) else { continue };
                let variable = self.captured_variable(name)?;
                let (kind, ty) = (ExprKind::Local(variable), self.body[variable].ty);
                params.push(cx.erasure(field.ty));
                args.push(self.body.add_expr(Expr { kind, ty, constant: None, span }));
            }
        }
        let ty = MethodType { type_params: Types::new(), bounds: Types::new(), params, result, throws: Types::new() };
        let called = MethodType { throws: invocation.ty.throws.clone(), ..ty.clone() };
        let invocation =
            Invocation { type_args: Types::new(), ty: called, args, is_variable_arity: false, ..invocation };
        let receiver = Receiver::Type(self.body.code.class.erased());
        self.body[expr].kind = ExprKind::Call(Box::new(Call { receiver, name: span, invocation }));
        Ok(Some(Forwarding { expr, target, ty }))
    }

    pub(super) fn finish_forwarding(&mut self, forwarding: &Forwarding, method: MethodId) {
        self.body[forwarding.expr].kind.invocation_mut().into_iter().for_each(|invocation| invocation.method = method);
    }

    /// `text` with a lambda in place of the first method reference that would need forwarding, if it has one.
    pub(super) fn with_lambda_for_reference(&self, cx: &Context<'_>, text: &str) -> Option<String> {
        self.body.exprs().find_map(|(_, expr)| {
            let ExprKind::MethodRef(reference) = &expr.kind else { return None };
            let range = expr.span.start as usize..expr.span.end as usize;
            let (qualifier, name) = text[range.clone()].rsplit_once("::")?;
            let callee = match (&reference.target, reference.qualifier) {
                (RefTarget::Constructor(it), _) if is_of_frame(it.method.class) => {
                    let class = it.method.class;
                    if !has_hidden_parameters(cx, class) && cx.class(class).enclosing_instance().is_none() {
                        return None;
                    }
                    let needs_diamond =
                        cx.this_type(class) != class.erased() && !it.type_args.is_empty() && !qualifier.contains('<');
                    format!("new {qualifier}{}", if needs_diamond { "<>" } else { "" })
                }
                (_, Receiver::Super { this, .. }) if is_of_frame(this) => format!("{qualifier}.{name}"),
                _ => return None,
            };
            let names: Vec<_> =
                (0..reference.function.1.params.len()).map(|index| format!("argument${index}")).collect();
            Some(format!("{0}({1}) -> {callee}({1}){2}", &text[..range.start], names.join(", "), &text[range.end..]))
        })
    }

    /// JLS 15.12.4.2
    fn packed_arguments(&mut self, invocation: &Invocation, at: ExprId) -> Vec<ExprId> {
        let mut args = invocation.args.clone();
        if let Some(&ty) = invocation.ty.params.last().filter(|_| invocation.is_variable_arity) {
            let kind = ExprKind::ArrayInit(args.split_off(invocation.ty.params.len() - 1));
            args.push(self.body.add_expr(Expr { kind, ty, constant: None, span: self.body[at].span }));
        }
        args
    }
}

/// Whether this is a local class of the frame whose constructors take more than they declare.
fn has_hidden_parameters(cx: &Context<'_>, class: ClassId) -> bool {
    is_of_frame(class)
        && matches!(cx.class(class).nesting, Nesting::Local { .. })
        && (cx.class(class).enclosing_instance().is_some()
            || cx.members(class).fields.iter().any(|field| field.name.starts_with(CAPTURED)))
}
