//! Names in expressions (JLS 6.5.2, 6.5.6), and field access (JLS 15.11).

use bromo_syntax::stack;

use super::Checker;
use crate::body::{ExprId, ExprKind, Receiver};
use crate::diagnostics::catalogue::expressions::*;
use crate::diagnostics::catalogue::names::{Unknown, UnknownIn};
use crate::diagnostics::catalogue::types::CannotDereference;
use crate::flags::Flags;
use crate::inspect;
use crate::names::{LocalVariable, Lookup, Meaning, Scope, Variable, nearest};
use crate::symbols::{Field, Symbol};
use crate::tree::{self, ExprKind as Written, Ident, Span};
use crate::types::{Ty, TyKind};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Usage {
    Read,
    /// On the left of `=`.
    Write,
    /// By a compound assignment, an increment or a decrement.
    Update,
}

/// What stands before a dot.
#[derive(Clone, Copy)]
pub(super) enum Qualifier {
    Package(crate::name::Name),
    Member(Receiver),
}

const UNRESOLVED: Qualifier = Qualifier::Member(Receiver::Type(Ty::ERROR));

impl<'a> Checker<'a> {
    /// A value, a type or `super`.
    pub(super) fn receiver(&mut self, scope: &Scope, expr: &'a tree::Expr) -> Receiver {
        match self.qualifier(scope, expr, false) {
            Qualifier::Member(receiver) => receiver,
            Qualifier::Package(_) => Receiver::Type(Ty::ERROR),
        }
    }

    /// JLS 6.5.2: an ambiguous name is a variable if it can be, then a type, and only then a package.
    pub(super) fn qualifier(&mut self, scope: &Scope, expr: &'a tree::Expr, may_be_package: bool) -> Qualifier {
        if stack::is_low() {
            return stack::grow(|| self.qualifier(scope, expr, may_be_package));
        }
        let (cx, span) = (self.cx, expr.span);
        let meaning = match &expr.kind {
            &Written::Name(name) => {
                let (ident, variable) = (Ident { name, span }, cx.lookup_variable(scope, name));
                let is_type =
                    || cx.lookup_type(scope, name) != Lookup::Absent || cx.is_blamed_on_import(scope.file(), name);
                if variable.is_settled() || !(may_be_package || is_type()) {
                    return Qualifier::Member(Receiver::Value(self.looked_up(scope, variable, ident, Usage::Read)));
                }
                self.types(scope).simple(ident, may_be_package)
            }
            Written::Select(outer, ident) => match self.qualifier(scope, outer, true) {
                Qualifier::Package(package) => {
                    self.types(scope).select(Meaning::Package(package), *ident, span, may_be_package)
                }
                Qualifier::Member(Receiver::Type(site)) if self.is_member_type(scope, site, *ident) => {
                    self.types(scope).select(Meaning::Type(site), *ident, span, false)
                }
                Qualifier::Member(Receiver::Value(value)) if self.is_member_type(scope, self.ty(value), *ident) => {
                    cx.report(self.body[value].span, TypeSelectedFromValue { name: ident.name });
                    return UNRESOLVED;
                }
                Qualifier::Member(receiver) => {
                    return Qualifier::Member(Receiver::Value(self.field_access(
                        scope,
                        receiver,
                        *ident,
                        span,
                        Usage::Read,
                    )));
                }
            },
            Written::Super(class) => return Qualifier::Member(self.super_receiver(scope, class.as_deref(), span)),
            Written::Type(ty) => return Qualifier::Member(Receiver::Type(self.types(scope).resolve_allowing_raw(ty))),
            Written::Paren(inner) if matches!(inner.kind, Written::Name(_) | Written::Select(..)) => {
                return Qualifier::Member(match self.receiver(scope, inner) {
                    Receiver::Value(value) => {
                        Receiver::Value(self.parenthesized(super::pending::Pending::Done(value), span).id())
                    }
                    Receiver::Type(ty) if !ty.is_error() => {
                        cx.report(span, ParenthesizedType {});
                        Receiver::Type(ty)
                    }
                    other => other,
                });
            }
            _ => return Qualifier::Member(Receiver::Value(self.value(scope, expr))),
        };
        match self.types(scope).without_arguments(meaning, span) {
            Meaning::Package(package) => Qualifier::Package(package),
            Meaning::Type(ty) => Qualifier::Member(Receiver::Type(ty)),
        }
    }

    fn is_member_type(&self, scope: &Scope, site: Ty, ident: Ident) -> bool {
        let (access, site) = (self.cx.access(scope), self.cx.skip_variables(site));
        site.class_id().is_some_and(|class| {
            !access.field(site, ident.name).is_settled() && access.member_type(class, ident.name) != Lookup::Absent
        })
    }

    /// The type in which a receiver's members are looked up. Reports one that has none.
    pub(super) fn site_of(&self, receiver: Receiver, span: Span) -> Ty {
        let ty = match receiver {
            Receiver::Implicit(class) => return self.cx.this_type(class),
            Receiver::Super { site, .. } => return site,
            Receiver::Type(ty) => ty,
            Receiver::Value(value) => self.ty(value),
        };
        match *ty.kind() {
            TyKind::Primitive(_) | TyKind::Void | TyKind::Null => {
                self.cx.report(span, CannotDereference { ty });
                Ty::ERROR
            }
            TyKind::Variable(_) | TyKind::Capture(_) | TyKind::Intersection(_) => self.cx.captured_bounds(ty),
            _ => ty,
        }
    }

    /// Tells an editor that asks where a member's name is looked for.
    pub(super) fn note_lookup(&self, scope: &Scope, receiver: Option<Receiver>, site: Ty, name: Ident) {
        self.cx.note_lookup(name.span, scope, || match receiver {
            None | Some(Receiver::Implicit(_)) => inspect::Qualifier::None,
            Some(Receiver::Type(_)) => inspect::Qualifier::Type(site),
            Some(Receiver::Value(value)) if self.ty(value).is_primitive() => inspect::Qualifier::Value(self.ty(value)),
            Some(Receiver::Value(_)) => inspect::Qualifier::Value(site),
            Some(Receiver::Super { .. }) => inspect::Qualifier::Super(site),
        });
    }

    /// JLS 4.9: the private members of a type variable's bound are not its own.
    pub(super) fn hides_private_members(&self, receiver: Receiver) -> bool {
        match receiver {
            _ if self.cx.ignores_access() => false,
            Receiver::Value(value) => matches!(self.ty(value).kind(), TyKind::Variable(_)),
            Receiver::Type(ty) => ty.is_type_variable(),
            _ => false,
        }
    }

    pub(super) fn simple_variable(&mut self, scope: &Scope, ident: Ident, usage: Usage) -> ExprId {
        let cx = self.cx;
        self.looked_up(scope, cx.lookup_variable(scope, ident.name), ident, usage)
    }

    fn looked_up(&mut self, scope: &Scope, lookup: Lookup<Variable<'_>>, ident: Ident, usage: Usage) -> ExprId {
        let (cx, Ident { name, span }) = (self.cx, ident);
        cx.note_lookup(span, scope, || inspect::Qualifier::None);
        match lookup {
            Lookup::Found(Variable::Local(local)) => return self.local_variable(scope, local, span, usage),
            Lookup::Found(Variable::Field { field, site, is_early }) => {
                let field = cx.field(field);
                if is_early && !field.is_static() {
                    self.check_early_field_use(scope, field, span, usage);
                }
                if usage != Usage::Write {
                    self.check_forward_reference(scope, field, span);
                }
                return self.field_use(scope, Receiver::Implicit(site), cx.this_type(site), field, span, span, usage);
            }
            // It keeps its type and its value.
            Lookup::NonStatic(Variable::Field { field, site, .. }) if usage == Usage::Read => {
                cx.report(span, NonStaticVariable { name });
                let site = cx.this_type(site);
                return self.field_use(scope, Receiver::Type(site), site, cx.field(field), span, span, usage);
            }
            Lookup::NonStatic(_) => cx.report(span, NonStaticVariable { name }),
            Lookup::Ambiguous(Variable::Field { field: first, .. }, Variable::Field { field: second, .. }) => {
                cx.report(span, AmbiguousField { name, first: first.class, second: second.class });
            }
            Lookup::Inaccessible(Variable::Field { field, .. }) => {
                cx.report_inaccessible(scope, Symbol::Field(field), None, span)
            }
            _ => {
                let (kind, suggestion) = ("variable", nearest(name, cx.variable_names_in(scope)));
                match scope.class().filter(|&class| !cx.class(class).is_anonymous()) {
                    Some(class) => cx.report(span, UnknownIn { kind, name, site: class.erased(), suggestion }),
                    None => cx.report(span, Unknown { kind, name, suggestion }),
                }
            }
        }
        self.add_error(Vec::new(), span)
    }

    fn local_variable(&mut self, scope: &Scope, local: &LocalVariable, span: Span, usage: Usage) -> ExprId {
        let Some(ty) = local.ty else {
            let declared = self.body.locals().nth(local.id.index()).map_or(span, |(_, it)| it.name.span);
            self.cx.report(declared, CannotInferLocal { name: local.name, why: "it is used in its own initializer" });
            return self.add(ExprKind::Local(local.id), Ty::ERROR, span);
        };
        if usage == Usage::Read {
            return self.add_constant(ExprKind::Local(local.id), self.cx.capture(ty), local.constant.clone(), span);
        }
        self.check_local_assignable(scope, local, span);
        self.add(ExprKind::Local(local.id), ty, span)
    }

    pub(super) fn selected_variable(
        &mut self,
        scope: &Scope,
        qualifier: &'a tree::Expr,
        ident: Ident,
        span: Span,
        usage: Usage,
    ) -> ExprId {
        let receiver = match qualifier.without_parentheses().kind {
            Written::This(ref class)
                if usage == Usage::Write
                    && class.as_ref().is_none_or(|it| self.types(scope).erased(it).class_id() == scope.class())
                    && let Some(field) = self.early_own_field(scope, ident) =>
            {
                self.check_early_field_use(scope, field, qualifier.span, usage);
                Receiver::Value(self.unchecked_this(field.id.class, false, qualifier.span))
            }
            _ => self.receiver(scope, qualifier),
        };
        self.field_access(scope, receiver, ident, span, usage)
    }

    fn field_access(&mut self, scope: &Scope, receiver: Receiver, ident: Ident, span: Span, usage: Usage) -> ExprId {
        let (cx, name, site) = (self.cx, ident.name, self.site_of(receiver, span));
        self.note_lookup(scope, Some(receiver), site, ident);
        let access = cx.access(scope).through_super(matches!(receiver, Receiver::Super { .. }));
        match (receiver, access.field(site, name)) {
            _ if site.is_error() => {}
            (Receiver::Super { site, .. }, _) if cx.is_interface(site) => {
                cx.report(span, NotAnEnclosingClass { ty: site })
            }
            (Receiver::Value(array), _) if site.element().is_some() && name == "length" => {
                if !access.to_type(site) {
                    cx.report(span, ArrayOfInaccessibleClass { ty: site });
                } else if usage != Usage::Read {
                    cx.report(span, FinalAssigned { name });
                }
                return self.add(ExprKind::ArrayLength(array), Ty::INT, span);
            }
            (_, Lookup::Found(field))
                if cx.field(field).flags.contains(Flags::PRIVATE) && self.hides_private_members(receiver) =>
            {
                cx.report_inaccessible(scope, Symbol::Field(field), Some(site), span);
            }

            (_, Lookup::Found(field)) => {
                if matches!(receiver, Receiver::Type(_)) && !cx.field(field).is_static() {
                    cx.report(span, NonStaticVariable { name });
                }
                if self.is_static_state_of_enum(cx.field(field)) && usage != Usage::Write {
                    self.check_forward_reference(scope, cx.field(field), span);
                }
                return self.field_use(
                    scope,
                    receiver,
                    site,
                    cx.field(field),
                    ident.span.with_caret(span.caret),
                    span,
                    usage,
                );
            }
            (_, Lookup::Ambiguous(first, second)) => {
                cx.report(span, AmbiguousField { name, first: first.class, second: second.class })
            }
            (_, Lookup::Inaccessible(field)) => {
                cx.report_inaccessible(scope, Symbol::Field(field), Some(site), span);
                let ty = cx.field_type(site, cx.field(field));
                return self.add(ExprKind::Error(receiver.value().into_iter().collect()), cx.capture(ty), span);
            }
            _ if cx.report_missing_ancestor(site, span) => {}
            _ => cx.report(
                span,
                UnknownIn { kind: "variable", name, site, suggestion: nearest(name, cx.field_names_of(site)) },
            ),
        }
        self.add_error(receiver.value().into_iter().collect(), span)
    }

    #[expect(clippy::too_many_arguments, reason = "the parts of a field access")]
    fn field_use(
        &mut self,
        scope: &Scope,
        receiver: Receiver,
        site: Ty,
        field: &Field,
        name: Span,
        span: Span,
        usage: Usage,
    ) -> ExprId {
        let (cx, kind) = (self.cx, ExprKind::Field(receiver, field.id));
        cx.record_use(name, Symbol::Field(field.id));
        self.check_use_in_enum_initialization(scope, field, span);
        self.note_receiver_cast(scope, receiver, site, field.id.class);
        let ty = cx.field_type(site, field);
        if usage != Usage::Read {
            self.check_field_assignable(scope, receiver, site, field, span);
            return self.add(kind, ty, span);
        }
        let may_be_constant =
            field.flags.contains(Flags::FINAL) && matches!(receiver, Receiver::Implicit(_) | Receiver::Type(_));
        let id =
            self.add_constant(kind, cx.capture(ty), may_be_constant.then(|| cx.constant_value(field)).flatten(), span);
        self.note_if_hidden(scope, id, field.ty);
        id
    }
}
