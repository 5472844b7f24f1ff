//! What Lombok does within a body: `val`, `var`, `@Cleanup` and `@Helper`.

use super::Expander;
use super::kinds::Kind;
use super::marks::Mark;
use super::synthesis::{before, field, ident, named, simple_name};
use crate::diagnostics::catalogue::lombok::*;
use crate::flags::Flags;
use crate::name::Name;
use crate::tree::{
    Call, ClassDecl, Expr, ExprKind, Member, New, Span, Stmt, StmtKind, TypeRef, TypeRefKind, VariableDecl,
};

/// From this release on, Lombok leaves the type of a `val` to the compiler.
pub(super) const HAS_VAR: u8 = 10;

/// A local class whose methods the rest of its block calls as if they were the block's own.
pub(super) struct Helper {
    mark: Mark,
    class: Name,
    methods: Vec<Name>,
    /// The place of its declaration among the block's statements.
    index: usize,
    is_used: bool,
}

impl Expander<'_> {
    /// Gives `val` the meaning of `final var`, at any language level. `is_alone` is false where `val` is not allowed.
    pub(crate) fn expand_local(&self, local: &mut VariableDecl, is_alone: bool) {
        let written = local.ty.as_ref().filter(|ty| simple_name(ty).is_some_and(|it| it == "val" || it == "var"));
        let Some((kind, span)) = written.and_then(|ty| Some((self.kind_of(ty)?, ty.span))) else { return };
        let name = if kind == Kind::Val { "`val`" } else { "`var`" };
        self.flag_use(local.span, kind.features(), || name.to_owned());
        if !is_alone && kind == Kind::Val {
            self.report(span, Misplaced { what: name.to_owned(), places: "a single variable, outside a basic `for`" });
        }
        let is_null = local.init.as_ref().is_some_and(|init| init.kind == ExprKind::Null);
        local.ty = (is_null && self.level.release < HAS_VAR).then(|| named("java.lang.Object"));
        if kind == Kind::Val {
            local.modifiers.flags |= Flags::FINAL;
        }
    }

    /// For the variables of a basic `for` and of a `try`.
    pub(crate) fn check_outside_block(&self, local: &VariableDecl) {
        if let Some(mark) = self.marks(&local.modifiers).get(Kind::Cleanup) {
            self.report(mark.whole, Misplaced { what: mark.label(), places: "a variable in a block" });
        }
    }

    /// Gives what [`Self::end_block`] takes.
    pub(crate) fn begin_block(&self) -> usize {
        self.helpers.borrow().len()
    }

    /// For a class that is about to become the statement at `index`.
    pub(crate) fn note_local_class(&self, class: &ClassDecl, index: usize) {
        let Some(mark) = self.marks(&class.modifiers).get(Kind::Helper).cloned() else { return };
        let methods = class.members.iter().filter_map(|member| match member {
            Member::Method(it)
                if it.result.is_some() && !it.modifiers.flags.intersects(Flags::STATIC | Flags::PRIVATE) =>
            {
                Some(it.name.name)
            }
            _ => None,
        });
        self.helpers.borrow_mut().push(Helper {
            mark,
            class: class.name.name,
            methods: methods.collect(),
            index,
            is_used: false,
        });
    }

    /// The receiver for a call that has none, if it is a helper's.
    pub(crate) fn helper_for(&self, method: Name, call: Span) -> Option<Expr> {
        let mut helpers = self.helpers.borrow_mut();
        let helper = helpers.iter_mut().find(|it| it.methods.contains(&method))?;
        helper.is_used = true;
        Some(Expr { kind: ExprKind::Name(helper.variable()), span: before(call) })
    }

    pub(crate) fn end_block(&self, begun: usize, stmts: &mut Vec<Stmt>, span: Span) {
        let helpers = self.helpers.borrow_mut().split_off(begun);
        for helper in helpers.iter().rev() {
            match helper.is_used {
                true => stmts.insert(helper.index + 1, helper.declaration()),
                false => self.report(helper.mark.whole, UnusedHelper {}),
            }
        }
        for index in (0..stmts.len()).rev() {
            let StmtKind::Local(local) = &stmts[index].kind else { continue };
            let Some(mark) = self.marks(&local.modifiers).get(Kind::Cleanup).cloned() else { continue };
            self.check_use(&mark);
            let (name, method) = (local.name, mark.string("value").unwrap_or_else(|| "close".to_owned()));
            if local.init.is_none() || method.is_empty() {
                self.report(mark.whole, IncompleteCleanup {});
            } else if self.spells_out() {
                let (name, mut rest) = (name.name, stmts.split_off(index + 1));
                self.wrap(&mut rest, span, &mark, || {
                    let is_there = format!("java.util.Collections.singletonList({name}).get(0) != null");
                    format!("try {{}} finally {{ if ({is_there}) {{ {name}.{method}(); }} }}")
                });
                stmts.append(&mut rest);
            } else {
                stmts.insert(index + 1, call_on(name.name, &method, before(name.span)));
            }
        }
    }
}

/// It resolves and throws alike right after the declaration, which leaves the block as it is written.
fn call_on(variable: Name, method: &str, span: Span) -> Stmt {
    let receiver = Some(Expr { kind: ExprKind::Name(variable), span });
    let call = Call { receiver, type_args: Vec::new(), name: ident(method, span), args: Vec::new() };
    Stmt { kind: StmtKind::Expr(Expr { kind: ExprKind::Call(Box::new(call)), span }), span }
}

impl Helper {
    fn variable(&self) -> Name {
        Name::new(&format!("${}", self.class))
    }

    fn declaration(&self) -> Stmt {
        let span = before(self.mark.whole);
        let ty = TypeRef { kind: TypeRefKind::Name(self.class), span };
        let new = New { outer: None, type_args: Vec::new(), ty: ty.clone(), args: Vec::new(), body: None };
        let init = Some(Expr { kind: ExprKind::New(Box::new(new)), span });
        let variable = VariableDecl { init, ..field(ident(&self.variable(), span), Flags::FINAL, ty) };
        Stmt { kind: StmtKind::Local(Box::new(variable)), span }
    }
}
