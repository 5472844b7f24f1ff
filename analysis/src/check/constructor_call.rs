//! Constructor bodies, and the invocations of `this` and `super` in them (JLS 8.8.7).

use bromo_syntax::Feature;

use super::Checker;
use super::invocation::Finish;
use super::jumps::Returns;
use super::overload::{Arguments, Attempt, Values};
use super::pending::Pending;
use crate::body::{ConstructorCall, ExprId, ExprKind, StmtId, StmtKind};
use crate::diagnostics::catalogue::calls::*;
use crate::diagnostics::catalogue::types::WrongKindOfType;
use crate::names::{Frame, Place, Scope};
use crate::symbols::{Method, Symbol};
use crate::tree::{self, Block, ClassKind, Span};
use crate::types::{ClassId, Ty, known};

impl<'a> Checker<'a> {
    /// `name` is where the constructor is declared.
    pub(super) fn constructor_body(
        &mut self,
        scope: &Scope,
        constructor: &Method,
        name: Span,
        block: &'a Block,
    ) -> StmtId {
        let explicit =
            block.stmts.iter().enumerate().find_map(|(index, stmt)| Some((index, as_constructor_call(stmt)?)));
        self.check_record_constructor(constructor, explicit.map(|(_, call)| call), name);
        let mut scope = scope.clone();
        let (mut stmts, rest) = match explicit {
            None => {
                (Vec::from_iter(self.implicit_super_call(&scope, constructor.id.class, block.span)), &block.stmts[..])
            }
            Some((index, call)) => {
                let (span, returns) =
                    (block.stmts[index].span, std::mem::replace(&mut self.exits.returns, Returns::InPrologue));
                scope = scope.with(Frame::Construction { is_early: true });
                let mut stmts = self.statements(&mut scope, &block.stmts[..index]);
                if index > 0 {
                    self.cx.require(Feature::FlexibleConstructors, span);
                }
                let call = self.constructor_call(&scope, call, span);
                stmts.push(self.add_stmt(StmtKind::Expr(call), span));
                (scope, self.exits.returns) = (scope.with(Frame::Construction { is_early: false }), returns);
                (stmts, &block.stmts[index + 1..])
            }
        };
        for again in rest.iter().filter(|stmt| as_constructor_call(stmt).is_some()) {
            self.cx.report(again.span, SecondConstructorCall {});
        }
        stmts.extend(self.statements(&mut scope, rest));
        self.add_stmt(StmtKind::Block(stmts), block.span)
    }

    /// JLS 8.10.4: the canonical constructor calls no other, and every other one calls `this(...)`.
    fn check_record_constructor(&self, constructor: &Method, call: Option<&tree::ConstructorCall>, name: Span) {
        let (cx, class) = (self.cx, constructor.id.class);
        if cx.class(class).kind != ClassKind::Record {
            return;
        }
        match (cx.is_canonical_constructor(constructor), call) {
            (true, Some(_)) => cx.report(name, CanonicalConstructorDelegates {}),
            (false, call) if call.is_none_or(|call| call.is_super) => {
                cx.report(name, RecordConstructorMustDelegate { record: class })
            }
            _ => {}
        }
    }

    pub(super) fn misplaced_constructor_call(
        &mut self,
        scope: &Scope,
        call: &'a tree::ConstructorCall,
        span: Span,
    ) -> ExprId {
        match scope.place() {
            Some(Place::Method(method)) if self.cx.method(method).is_constructor() => {
                self.cx.report(span, NestedConstructorCall {})
            }
            _ => self.cx.report(span, ConstructorCallOutsideConstructor {}),
        }
        let operands =
            call.qualifier.iter().chain(&call.args).map(|it| self.assigned_value(scope, it, Ty::ERROR)).collect();
        self.add_error(operands, span)
    }

    fn constructor_call(&mut self, scope: &Scope, written: &'a tree::ConstructorCall, span: Span) -> ExprId {
        let (cx, class) = (self.cx, scope.class().unwrap_or(known().object_class));
        let qualifier = written.qualifier.as_ref().map(|outer| self.value(scope, outer));
        let (type_args, args) = (self.type_arguments(scope, &written.type_args), self.arguments(scope, &written.args));
        self.note_type_arguments(scope, span, &written.type_args);
        let site = match written.is_super {
            false => cx.this_type(class),
            true if cx.class(class).kind == ClassKind::Enum => {
                cx.report(written.keyword, SuperCallInEnum { class });
                Ty::ERROR
            }
            true => cx.header(class).superclass.unwrap_or_else(|| {
                cx.report(written.keyword, NoSuperclass {});
                Ty::ERROR
            }),
        };
        let outer = match qualifier {
            Some(outer) => Some(self.qualified_outer(outer, site, written.keyword)),
            None if written.is_super => {
                site.class_id().and_then(|it| self.implicit_outer(scope, it, Some(class), written.keyword))
            }
            None => None,
        };
        let call = ConstructorCall {
            is_super: written.is_super,
            is_implicit: false,
            outer,
            is_outer_written: qualifier.is_some(),
            invocation: None,
            unresolved_args: Vec::new(),
        };
        self.invoke_constructor(
            Attempt { scope, site, name: known().init, span: written.keyword, is_diamond: false },
            call,
            &type_args,
            args,
            span,
        )
    }

    fn qualified_outer(&mut self, outer: ExprId, site: Ty, keyword: Span) -> ExprId {
        match self.cx.enclosing_type(site) {
            Some(_) if self.ty(outer) == Ty::NULL => {
                self.cx.report(self.body[outer].span, WrongKindOfType { found: Ty::NULL, required: "a reference type" })
            }
            Some(enclosing) => self.expect(outer, enclosing),
            None if site.is_error() => {}
            None => self.cx.report(keyword, NotAnInnerClass { ty: site }),
        }
        outer
    }

    /// Absent for `Object`. An enum's has no invocation, since no source can pass its arguments.
    pub(super) fn implicit_super_call(&mut self, scope: &Scope, class: ClassId, span: Span) -> Option<StmtId> {
        let superclass = self.cx.header(class).superclass?;
        let site = if self.cx.class(class).kind == ClassKind::Enum { Ty::ERROR } else { superclass };
        let outer = site.class_id().and_then(|it| self.implicit_outer(scope, it, Some(class), span));
        let call = ConstructorCall {
            is_super: true,
            is_implicit: true,
            outer,
            is_outer_written: false,
            invocation: None,
            unresolved_args: Vec::new(),
        };
        let call = self.invoke_constructor(
            Attempt { scope, site, name: known().init, span, is_diamond: false },
            call,
            &[],
            Vec::new(),
            span,
        );
        Some(self.add_stmt(StmtKind::Expr(call), span))
    }

    fn invoke_constructor(
        &mut self,
        attempt: Attempt<'_>,
        mut call: ConstructorCall,
        type_args: &[Ty],
        args: Vec<Pending<'a>>,
        span: Span,
    ) -> ExprId {
        let (id, Attempt { scope, site, .. }) = (self.add_error(Vec::new(), span), attempt);
        let access = self.cx.access(scope).through_super(true);
        let arguments = Arguments { access, type_args, values: Values::Written(&args) };
        match self.settle(self.overloads().choose(access.constructors(site), arguments), attempt, type_args, args) {
            Ok((chosen, args)) => {
                self.cx.record_use(attempt.span, Symbol::Method(chosen.method.id));
                call.invocation = Some(chosen.invocation(&args));
                self.body[id].kind = ExprKind::ConstructorCall(Box::new(call));
                self.invoke(
                    chosen,
                    args,
                    Finish { id, scope: scope.clone(), site, blame: span, anonymous: None, captured: None },
                );
            }
            Err(args) => {
                call.unresolved_args = args;
                self.body[id].kind = ExprKind::ConstructorCall(Box::new(call));
            }
        }
        self.body[id].ty = Ty::VOID;
        id
    }
}

fn as_constructor_call(stmt: &tree::Stmt) -> Option<&tree::ConstructorCall> {
    match &stmt.kind {
        tree::StmtKind::Expr(tree::Expr { kind: tree::ExprKind::ConstructorCall(call), .. }) => Some(call),
        _ => None,
    }
}
