//! Class instance creation (JLS 15.9).

use bromo_syntax::Feature;

use super::Checker;
use super::invocation::Finish;
use super::overload::{Arguments, Attempt, Values};
use super::pending::Pending;
use crate::body::{ClassCode, ExprId, ExprKind, New, Receiver, TypeUse};
use crate::diagnostics::catalogue::calls::*;
use crate::diagnostics::catalogue::types::{MissingTypeArguments, WrongKindOfType};
use crate::flags::Flags;
use crate::names::{Meaning, Scope};
use crate::symbols::Symbol;
use crate::tree::{self, ClassKind, Ident, Span, TypeRefKind};
use crate::types::{ClassId, Ty, known};

impl<'a> Checker<'a> {
    pub(super) fn creation(&mut self, scope: &Scope, new: &'a tree::New, span: Span) -> Pending<'a> {
        let mut outer = new.outer.as_ref().map(|outer| self.value(scope, outer));
        let mut ty = self.created_type(scope, new, outer, span);
        self.note_annotated(scope, TypeUse::Operand(span), &[], &new.ty);
        self.note_type_arguments(scope, span, &new.type_args);
        match self.instantiable_class(ty, new.ty.span) {
            Some(class) if self.may_be_created(class, new, span) => {
                outer = outer.or_else(|| self.implicit_outer(scope, class, None, span));
            }
            _ => ty = Ty::ERROR,
        }
        self.construct(scope, new, ty, outer, span)
    }

    pub(super) fn enum_constant(&mut self, scope: &Scope, new: &'a tree::New, ty: Ty, span: Span) -> ExprId {
        let pending = self.construct(scope, new, ty, None, span);
        self.without_target(pending)
    }

    /// Before a diamond, this is the generic class within its enclosing type.
    fn created_type(&self, scope: &Scope, new: &tree::New, outer: Option<ExprId>, whole: Span) -> Ty {
        let (types, written) = (self.types(scope), &new.ty);
        let (base, args) = match &written.without_annotations().kind {
            TypeRefKind::Generic(base, args) => (&**base, Some(args)),
            _ => (written, None),
        };
        let Some(outer) = outer else {
            return if written.is_diamond() {
                types.before_diamond(base, written.span)
            } else {
                types.resolve(written)
            };
        };
        let (found, at) = (self.ty(outer), self.body[outer].span);
        if !found.is_reference() || found == Ty::NULL {
            self.cx.report(at, WrongKindOfType { found, required: "a reference type" });
            return Ty::ERROR;
        }
        let tree::TypeRef { kind: TypeRefKind::Name(name), span } = *base.name() else { return Ty::ERROR };
        if let TypeRefKind::Annotated(annotations, _) = &base.kind {
            crate::declarations::check_type_annotations(self.cx, scope, annotations);
        }
        let site = self.site_of(Receiver::Value(outer), at).parts()[0];
        if let Some(class) = site
            .class_id()
            .filter(|&it| self.cx.class(it).flags.contains(Flags::PRIVATE) && !self.cx.access(scope).to_class(it))
        {
            self.cx.report_inaccessible(scope, Symbol::Class(class), None, span);
            return Ty::ERROR;
        }
        let member = types.select(Meaning::Type(site), Ident { name, span }, span, false);
        if let Some(class) = member.class().filter(|&it| {
            self.cx.class(it).flags.contains(Flags::STATIC) && !(self.cx.class(it).is_interface() && new.body.is_some())
        }) {
            self.cx.report(at, QualifiedNewOfStaticClass { class });
            new.body.as_ref().inspect(|body| self.cx.report(body.span, NotAnInnerClass { ty: class.erased() }));
        } else if new.body.is_some() && !self.cx.is_denotable(site) {
            self.cx.report(self.body[outer].span.with_caret(at.start), EnclosingTypeNotDenotable { ty: site });
        }
        match args {
            Some(args) if args.is_empty() => types.not_within_raw_type(member.ty(), whole),
            Some(args) => types.apply(member.ty(), args, written.span),
            None => {
                let ty = types.without_arguments(member, span).ty();
                if let Some(class) = ty.class_id().filter(|_| ty != member.ty() && site.is_parameterized()) {
                    self.cx.report(span, MissingTypeArguments { class });
                }
                types.check_not_raw(written, ty);
                ty
            }
        }
    }

    /// JLS 15.9.1: a class type, without wildcards.
    pub(super) fn instantiable_class(&self, found: Ty, span: Span) -> Option<ClassId> {
        match (found.class_id(), found.args().iter().find(|arg| arg.is_wildcard())) {
            _ if found.is_error() => {}
            (None, _) => self.cx.report(span, WrongKindOfType { found, required: "a class" }),
            (_, Some(&found)) => self.cx.report(span, WrongKindOfType { found, required: "a type without wildcards" }),
            (class, None) => return class,
        }
        None
    }

    pub(super) fn check_concrete(&self, class: ClassId, span: Span) -> bool {
        let symbol = self.cx.class(class);
        match symbol.kind {
            ClassKind::Enum => self.cx.report(span, EnumInstantiated { class }),
            _ if symbol.flags.contains(Flags::ABSTRACT) => self.cx.report(span, AbstractInstantiated { class }),
            _ => return true,
        }
        false
    }

    /// Reports what is wrong, and says whether a constructor should still be looked for.
    fn may_be_created(&self, class: ClassId, new: &tree::New, span: Span) -> bool {
        let (cx, symbol) = (self.cx, self.cx.class(class));
        if new.ty.is_diamond() {
            if symbol.type_params.is_empty() {
                cx.report(new.ty.span, DiamondOnPlainClass { class });
                return false;
            }
            if !new.type_args.is_empty() {
                cx.report(new.ty.span, DiamondWithTypeArguments { class });
                return false;
            }
            if new.body.is_some() && !cx.allows(Feature::AnonymousDiamond) {
                cx.report(new.ty.span, AnonymousDiamondInJava8 { class });
            }
        }
        if new.body.is_none() || symbol.kind == ClassKind::Enum {
            return self.check_concrete(class, span) || symbol.kind == ClassKind::Class || new.body.is_some();
        }
        if symbol.is_interface() {
            new.args.first().inspect(|arg| cx.report(arg.span, ArgumentsForInterface {}));
            new.type_args.first().inspect(|arg| cx.report(arg.span, TypeArgumentsForInterface {}));
            new.outer.as_ref().inspect(|outer| cx.report(outer.span, OuterForInterface {}));
        }
        true
    }

    fn construct(
        &mut self,
        scope: &Scope,
        new: &'a tree::New,
        ty: Ty,
        outer: Option<ExprId>,
        span: Span,
    ) -> Pending<'a> {
        let (cx, is_diamond) = (self.cx, new.ty.is_diamond());
        let (type_args, mut args) = (self.type_arguments(scope, &new.type_args), self.arguments(scope, &new.args));
        let access = cx.access(scope).through_super(new.body.is_some());
        let candidates = match (cx.is_interface(ty), is_diamond) {
            (true, _) => {
                args.drain(..).for_each(|arg| _ = self.recover(arg, Ty::ERROR));
                access.interface_constructor(ty, is_diamond)
            }
            (false, true) => access.diamond_constructors(ty),
            (false, false) => access.constructors(ty),
        };
        let type_args = if cx.is_interface(ty) { &[][..] } else { &type_args };
        let outcome =
            self.overloads().choose(candidates, Arguments { access, type_args, values: Values::Written(&args) });
        let attempt = Attempt { scope, site: ty, name: known().init, span, is_diamond };
        let (chosen, args) = match self.settle(outcome, attempt, type_args, args) {
            Ok(settled) => settled,
            Err(args) => {
                let ty = if is_diamond { Ty::ERROR } else { ty };
                if new.body.is_some() && !ty.is_error() && args.iter().all(|&it| !self.ty(it).has_error()) {
                    cx.report(span, NoAnonymousConstructor { class: ty });
                }
                self.anonymous_class(scope, new, ty);
                return Pending::Done(self.add(ExprKind::Error(outer.into_iter().chain(args).collect()), ty, span));
            }
        };
        let name = new.ty.name();
        let name = if let tree::TypeRefKind::Qualified(_, last) = &name.kind { last.span } else { name.span };
        cx.record_use(name.with_caret(span.caret), Symbol::Method(chosen.method.id));
        let creation =
            New { outer, is_outer_written: new.outer.is_some(), invocation: chosen.invocation(&args), anonymous: None };
        let id = self.add(ExprKind::New(Box::new(creation)), Ty::ERROR, span);
        let anonymous = Some(new).filter(|_| is_diamond && new.body.is_some());
        let pending = self.invoke(
            chosen,
            args,
            Finish {
                id,
                scope: scope.clone(),
                site: ty,
                blame: if is_diamond { new.ty.span } else { span },
                anonymous,
                captured: None,
            },
        );
        if !is_diamond {
            self.attach_anonymous(scope, id, new, ty);
        }
        pending
    }

    /// JLS 15.9.3: what was inferred becomes the supertype of a class, and so must be a type that could be written.
    pub(super) fn finish_anonymous_diamond(&mut self, scope: &Scope, id: ExprId, new: &'a tree::New) {
        let (cx, mut ty) = (self.cx, self.ty(id));
        if let Some(class) = ty.class_id().filter(|_| !ty.all_args().all(|arg| cx.is_denotable(arg))) {
            cx.report(new.ty.span, DiamondNotDenotable { class, ty });
            ty = Ty::ERROR;
        }
        let access = cx.access(scope);
        if let Some(class) = ty.args().iter().filter_map(|arg| arg.class_id()).find(|&it| !access.to_class(it)) {
            cx.report_inaccessible(scope, Symbol::Class(class), None, self.body[id].span);
        }
        self.attach_anonymous(scope, id, new, ty);
    }

    fn attach_anonymous(&mut self, scope: &Scope, id: ExprId, new: &'a tree::New, supertype: Ty) {
        let Some(code) = self.anonymous_class(scope, new, supertype) else { return };
        let expr = &mut self.body[id];
        if !expr.ty.is_error() && !supertype.is_error() {
            expr.ty = self.cx.this_type(code.class);
        }
        if let ExprKind::New(creation) = &mut expr.kind {
            creation.anonymous = Some(code);
        }
    }

    fn anonymous_class(&mut self, scope: &Scope, new: &'a tree::New, supertype: Ty) -> Option<ClassCode> {
        let decl = new.body.as_ref()?;
        let class = self.cx.declare_anonymous(decl, supertype, scope);
        crate::declarations::check_anonymous_supertype(self.cx, class, new);
        Some(self.class_in_body(class, decl))
    }
}
