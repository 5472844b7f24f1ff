//! Method invocations (JLS 15.12): where to search, and whether the chosen method is appropriate.

use super::Checker;
use super::invocation::Finish;
use super::overload::{Arguments, Attempt, Chosen, Unresolved, Values};
use super::pending::Pending;
use crate::body::{Call, ExprKind, Receiver};
use crate::diagnostics::catalogue::calls::*;
use crate::diagnostics::catalogue::expressions::{NoEnclosingInstance, UsedBeforeSuper};

use crate::flags::Flags;
use crate::lombok;
use crate::names::Scope;
use crate::symbols::{Method, Symbol};
use crate::tree::{self, Ident, Span};
use crate::types::{Ty, known};

type Resolution<'a> = (Receiver, Ty, Result<Chosen<'a>, Unresolved<'a>>);

impl<'a> Checker<'a> {
    pub(super) fn call(&mut self, scope: &Scope, call: &'a tree::Call, span: Span) -> Pending<'a> {
        let mut written = call.receiver.as_ref().map(|receiver| self.receiver(scope, receiver));
        let (type_args, mut args) = (self.type_arguments(scope, &call.type_args), self.arguments(scope, &call.args));
        if let Some(Receiver::Value(value)) = written
            && !matches!(call.receiver, Some(tree::Expr { kind: tree::ExprKind::This(None), .. }))
            && let Some(provider) = lombok::extension_provider(self.cx, scope, self.ty(value), call.name.name)
        {
            written = Some(Receiver::Type(provider));
            args.insert(0, Pending::Done(value));
        }
        self.note_type_arguments(scope, span, &call.type_args);
        let access = self.cx.access(scope).through_super(matches!(written, Some(Receiver::Super { .. })));
        let (name, arguments) =
            (call.name, Arguments { access, type_args: &type_args, values: Values::Written(&args) });
        let (receiver, site, outcome) = match written {
            Some(receiver) => self.selected_method(receiver, name, arguments),
            None => self.simple_method(scope, name, arguments),
        };
        self.note_lookup(scope, written, site, name);
        let attempt = Attempt { scope, site, name: name.name, span: name.span, is_diamond: false };
        match self.settle(outcome, attempt, &type_args, args) {
            Ok((chosen, args)) => {
                self.check_appropriate(receiver, site, chosen.method, name.span, span);
                self.note_receiver_cast(scope, receiver, site, chosen.method.id.class);
                self.cx.record_use(name.span, Symbol::Method(chosen.method.id));
                let call = Call { receiver, name: name.span, invocation: chosen.invocation(&args) };
                let id = self.add(ExprKind::Call(Box::new(call)), Ty::ERROR, span);
                self.invoke(
                    chosen,
                    args,
                    Finish { id, scope: scope.clone(), site, blame: span, anonymous: None, captured: None },
                )
            }
            Err(args) => Pending::Done(self.add_error(receiver.value().into_iter().chain(args).collect(), span)),
        }
    }

    fn selected_method(&self, receiver: Receiver, name: Ident, args: Arguments<'_, 'a>) -> Resolution<'a> {
        let site = self.site_of(receiver, name.span);
        if site.is_error() {
            return (receiver, site, Err(Unresolved::Absent));
        }
        let outcome = match self.overloads().method(site, name.name, args) {
            Ok(it) if it.method.flags.contains(Flags::PRIVATE) && self.hides_private_members(receiver) => {
                Err(Unresolved::Inaccessible(it.method))
            }
            Ok(it) if self.is_beyond_type_variable(receiver, it.method) => Err(Unresolved::Absent),
            outcome => outcome,
        };
        (receiver, site, outcome)
    }

    /// JLS 4.9: a type variable lacks the static methods of an interface that bounds it. javac minds from 26 on.
    fn is_beyond_type_variable(&self, receiver: Receiver, method: &Method) -> bool {
        matches!(receiver, Receiver::Type(ty) if ty.is_type_variable())
            && method.is_static()
            && self.cx.class(method.id.class).is_interface()
            && self.cx.javac_version() >= 26
    }

    /// JLS 15.12.1: the innermost class that has a method of this name, or else the static imports.
    fn simple_method(&self, scope: &Scope, name: Ident, args: Arguments<'_, 'a>) -> Resolution<'a> {
        let cx = self.cx;
        let innermost = scope.class().unwrap_or(known().object_class);
        let mut failure = (Receiver::Implicit(innermost), innermost.erased(), Err(Unresolved::Absent));
        for (class, level) in scope.class_levels(cx) {
            let (receiver, site) = (Receiver::Implicit(class), cx.this_type(class));
            match self.overloads().method(site, name.name, args) {
                Err(Unresolved::Absent) => {}
                outcome @ Err(Unresolved::Inaccessible(_)) => failure = (receiver, site, outcome),
                Ok(chosen) if level.is_static && !chosen.method.is_static() => {
                    return (Receiver::Type(site), site, Ok(chosen));
                }
                outcome => {
                    if level.is_early && outcome.as_ref().is_ok_and(|chosen| !chosen.method.is_static()) {
                        match class == innermost || cx.class(innermost).is_anonymous() {
                            true => cx.report(name.span, UsedBeforeSuper { name: name.name.as_str() }),
                            false => cx.report(name.span, NoEnclosingInstance { owner: class }),
                        }
                    }
                    return (receiver, site, outcome);
                }
            }
        }
        for candidates in cx.imported_methods(scope, name.name) {
            if let Some(first) = candidates.first().map(|it| it.method.id.class) {
                let outcome = self.overloads().choose(candidates, args);
                let class = outcome.as_ref().map_or(first, |chosen| chosen.method.id.class);
                return (Receiver::Implicit(class), class.erased(), outcome);
            }
        }
        failure
    }

    /// JLS 15.12.3.
    fn check_appropriate(&self, receiver: Receiver, site: Ty, method: &Method, name: Span, span: Span) {
        match receiver {
            Receiver::Type(_) if !method.is_static() => self.cx.report(name, NonStaticMethod { method: method.id }),
            Receiver::Value(_) | Receiver::Super { .. } if method.is_static() && self.cx.is_interface(site) => {
                self.cx.report(span, InterfaceMethodThroughValue { method: method.id, site });
            }
            _ => self.check_through_super(receiver, method, name),
        }
    }

    /// A method that is reached through `super` must have a body, which no other supertype has overridden.
    pub(super) fn check_through_super(&self, receiver: Receiver, method: &Method, span: Span) {
        let (cx, Receiver::Super { this, site }) = (self.cx, receiver) else { return };
        if method.is_abstract() {
            return cx.report(span, AbstractThroughSuper { method: method.id });
        }
        let (this, owner) = (cx.this_type(this), method.id.class);
        let overrides = |other: &&Method| {
            other.id.class != owner
                && cx.is_subclass(other.id.class, owner)
                && cx.is_subsignature(&cx.method_type(this, other), &cx.method_type(this, method))
        };
        let others = cx.direct_supertypes(this).into_iter().filter(|&other| cx.is_interface(site) && other != site);
        if let Some(overriding) = others.flat_map(|other| cx.methods_named(other, method.name)).find(overrides) {
            cx.report(span, OverriddenDefault { method: method.id, class: overriding.id.class });
        }
    }
}
