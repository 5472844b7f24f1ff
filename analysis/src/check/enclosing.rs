//! `this`, `super` and enclosing instances (JLS 15.8.3, 15.8.4, 15.9.2, 15.11.2).

use super::Checker;
use crate::body::{ExprId, ExprKind, Receiver};
use crate::diagnostics::Suggestion;
use crate::diagnostics::catalogue::expressions::*;
use crate::diagnostics::catalogue::names::UnknownIn;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Frame, Level, Scope};
use crate::symbols::Nesting;
use crate::tree::{Span, TypeRef};
use crate::types::{ClassId, Ty};

impl Checker<'_> {
    pub(super) fn this(&mut self, scope: &Scope, qualifier: Option<&TypeRef>, span: Span) -> ExprId {
        let named = qualifier.map(|written| self.types(scope).resolve_allowing_raw(written));
        match self.lexically_enclosing(scope, named, "this", span) {
            Some(class) => self.unchecked_this(class, qualifier.is_some(), span),
            None => self.add_error(Vec::new(), span),
        }
    }

    pub(super) fn unchecked_this(&mut self, class: ClassId, is_qualified: bool, span: Span) -> ExprId {
        self.add(ExprKind::This { class, is_qualified }, self.cx.this_type(class), span)
    }

    pub(super) fn super_receiver(&mut self, scope: &Scope, qualifier: Option<&TypeRef>, span: Span) -> Receiver {
        let cx = self.cx;
        let named = qualifier.map(|written| self.types(scope).resolve_allowing_raw(written));
        let receiver = match named.and_then(Ty::class_id).filter(|&it| cx.class(it).is_interface()) {
            Some(interface) => self.superinterface(scope, interface, span),
            None => self.superclass(scope, named, span),
        };
        receiver.unwrap_or(Receiver::Type(Ty::ERROR))
    }

    fn superclass(&self, scope: &Scope, named: Option<Ty>, span: Span) -> Option<Receiver> {
        let superclass = |class: ClassId| self.cx.header(class).superclass.filter(|it| !it.is_error());
        // Where the innermost class has no superclass, javac goes on to the classes around it.
        let nearest = scope.class_levels(self.cx).map(|(class, _)| class).find(|&it| superclass(it).is_some());
        if let Some(class) = scope.class().filter(|_| named.is_none() && nearest.is_none()) {
            let (name, suggestion) = (Name::new("super"), Suggestion(None));
            self.cx.report(span, UnknownIn { kind: "variable", name, site: class.erased(), suggestion });
            return None;
        }
        let this = self.lexically_enclosing(scope, named.or(nearest.map(ClassId::erased)), "super", span)?;
        let site = superclass(this);
        if site.is_none() {
            self.cx.report(span, NotAnEnclosingClass { ty: this.erased() });
        }
        Some(Receiver::Super { this, site: site? })
    }

    /// JLS 15.12.1: `I.super` needs a direct superinterface that no other direct supertype extends.
    fn superinterface(&self, scope: &Scope, interface: ClassId, span: Span) -> Option<Receiver> {
        let cx = self.cx;
        let supertypes =
            scope.class().filter(|_| !scope.is_static()).map(|class| cx.direct_supertypes(cx.this_type(class)));
        let supertypes = supertypes.unwrap_or_default();
        let Some(&site) = supertypes.iter().find(|it| it.class_id() == Some(interface)) else {
            cx.report(span, NotAnEnclosingClass { ty: interface.erased() });
            return None;
        };
        if let Some(&other) = supertypes.iter().find(|&&it| it != site && cx.as_super(it, interface).is_some()) {
            cx.report(span, RedundantSuperinterface { interface, other });
            return None;
        }
        Some(Receiver::Super { this: self.lexically_enclosing(scope, None, "super", span)?, site })
    }

    /// The enclosing class that is `named`, or else the innermost, if its instance can be used here.
    fn lexically_enclosing(
        &self,
        scope: &Scope,
        named: Option<Ty>,
        keyword: &'static str,
        span: Span,
    ) -> Option<ClassId> {
        let found = scope.class_levels(self.cx).find(|(class, _)| named.is_none_or(|it| it.class_id() == Some(*class)));
        match (found, named) {
            (Some((class, level)), _) => {
                self.has_instance(level, keyword, span);
                return Some(class);
            }
            (None, Some(ty)) if ty.is_error() => {}
            (None, Some(ty)) => self.cx.report(span, NotAnEnclosingClass { ty }),
            (None, None) => self.cx.report(span, NonStaticVariable { name: Name::new(keyword) }),
        }
        None
    }

    fn has_instance(&self, level: Level<'_>, keyword: &'static str, span: Span) -> bool {
        if level.is_static {
            self.cx.report(span, NonStaticVariable { name: Name::new(keyword) });
        } else if level.is_early {
            self.cx.report(span, UsedBeforeSuper { name: keyword });
        }
        !level.is_static
    }

    /// The enclosing instance that a new instance of `class` gets when none is written, if it is an inner member class.
    /// A constructor that calls `super(...)` cannot offer its own instance, so it passes `skipped`, its class.
    pub(super) fn implicit_outer(
        &mut self,
        scope: &Scope,
        class: ClassId,
        skipped: Option<ClassId>,
        span: Span,
    ) -> Option<ExprId> {
        let (cx, symbol) = (self.cx, self.cx.class(class));
        let owner = match symbol.nesting {
            _ if symbol.flags.contains(Flags::STATIC) => return None,
            Nesting::TopLevel => return None,
            Nesting::Member(owner) => owner,
            Nesting::Local { .. } => {
                self.check_local_class_reachable(scope, class, span);
                return None;
            }
        };
        if owner.binary_name().is_none()
            && skipped.is_none()
            && scope.class_levels(cx).any(|(it, _)| cx.is_subclass(it, owner))
        {
            return self.instance_of_local_class(scope, owner, span);
        }
        let has_member = |it: ClassId| cx.is_subclass(it, owner);
        match scope.class_levels(cx).find(|&(it, _)| Some(it) != skipped && has_member(it)) {
            Some((_, level)) if level.is_static && skipped.is_some() => cx.report(span, NoEnclosingInstance { owner }),
            Some((outer, level)) if self.has_instance(level, "this", span) => {
                return Some(self.unchecked_this(outer, scope.class() != Some(outer), span));
            }
            Some(_) => {}
            None if skipped.is_some_and(has_member) => cx.report(span, UsedBeforeSuper { name: "this" }),
            None => cx.report(span, EnclosingInstanceRequired { class, owner }),
        }
        None
    }

    /// Against JLS 15.9.2, javac creates a member of a local class in that very class, and never in a subclass of it.
    fn instance_of_local_class(&mut self, scope: &Scope, owner: ClassId, span: Span) -> Option<ExprId> {
        let nearest = scope.class_levels(self.cx).find(|&(it, _)| self.cx.is_subclass(it, owner))?.1;
        if !self.has_instance(nearest, "this", span) {
            return None;
        }
        if !scope.class_levels(self.cx).any(|(it, level)| it == owner && !level.is_static) {
            self.cx.report(span, NoEnclosingInstance { owner });
            return None;
        }
        Some(self.unchecked_this(owner, scope.class() != Some(owner), span))
    }

    /// JLS 15.9.2: an instance of a local class may need the variables around its declaration. javac minds a static
    /// member in between, but a static class only if that would be missing an enclosing instance too.
    fn check_local_class_reachable(&self, scope: &Scope, class: ClassId, span: Span) {
        let declares = |frame: &Frame| matches!(*frame, Frame::LocalClass(_, it) if it == class);
        let mut between = scope.frames().take_while(|frame| !declares(frame));
        if scope.levels(self.cx).any(|level| declares(level.frame) && level.is_static)
            && (self.cx.class(class).enclosing_instance().is_some()
                || between.any(|frame| matches!(frame, Frame::Member { is_static: true, .. })))
        {
            self.cx.report(span, LocalClassFromStaticContext { class });
        }
    }
}
