//! The enhanced `for` statement (JLS 14.14.2).

use bromo_analysis::body::{ExprId, LocalId, StmtId};
use bromo_analysis::name::Name;
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{Ty, known};

use super::CodeLowering;
use crate::native::plain::*;

/// How a loop steps through something.
struct Iteration {
    init: Vec<Stmt>,
    has_next: Expr,
    next: Expr,
    update: Vec<Stmt>,
}

impl CodeLowering<'_, '_> {
    pub(super) fn for_each(
        &mut self,
        label: Label,
        local: LocalId,
        iterable: ExprId,
        element: Ty,
        body: StmtId,
    ) -> StmtKind {
        let (at, variable) = (self.start_of_operand(iterable), self.nest.variable(self.body, local));
        let (source, wanted) = (self.operand(iterable), self.nest.out[variable].ty);
        let is_array = source.ty.element().is_some();
        let Iteration { init, has_next, mut next, update } =
            if is_array { self.over_array(source, at) } else { self.over_iterable(source, self.body[iterable].ty, at) };
        if !is_array && wanted.is_primitive() {
            next = self.coerced(next, self.cx.erasure(element));
        }
        if is_array && wanted.is_reference() && next.ty.is_reference() {
            next.ty = wanted;
        }
        let first = Stmt::declare(variable, self.adapted_from(next, element, wanted, at), at);
        let body = self.statement(body);
        let end = match body.end() {
            _ if is_array => NOWHERE,
            NOWHERE => body.at,
            end => end,
        };
        let body = StmtKind::Block(Block { end, ..Block::of(vec![first, body]) }).at(at);
        StmtKind::Loop(Box::new(Loop { label, init, condition: Some((at, has_next)), tests_first: true, body, update }))
    }

    fn over_array(&mut self, array: Expr, at: Position) -> Iteration {
        let out = &mut self.nest.out;
        let [copy, length, index] =
            [("arr$", array.ty), ("len$", Ty::INT), ("i$", Ty::INT)].map(|(name, ty)| out.synthetic(name, ty));
        let starts = [(copy, array), (length, out.read(copy).length()), (index, Expr::int(0))];
        Iteration {
            init: starts.map(|(variable, value)| Stmt::declare(variable, value, at)).into(),
            has_next: out.read(index).test(BinaryOp::Less, out.read(length)),
            next: out.read(copy).component(out.read(index)),
            update: vec![
                Expr { kind: ExprKind::Unary(UnaryOp::PreIncrement, Box::new(out.read(index))), ty: Ty::INT }.at(at),
            ],
        }
    }

    fn over_iterable(&mut self, iterable: Expr, declared: Ty, at: Position) -> Iteration {
        let (site, iterator) = (self.qualifying_type(declared, known().iterable), class("java/util/Iterator"));
        let result = self
            .method_without_parameters(site, Name::new("iterator"))
            .map_or(iterator, |it| self.cx.erasure(it.ty.result));
        let start = Expr::call(
            MethodRef::new(Dispatch::Virtual, site, "iterator", &[], result),
            vec![self.coerced(iterable, site)],
            at,
        );
        let cursor = self.nest.out.synthetic("i$", iterator);
        let ask = |name, result| {
            Expr::call(
                MethodRef::new(Dispatch::Virtual, iterator, name, &[], result),
                vec![self.nest.out.read(cursor)],
                at,
            )
        };
        Iteration {
            init: vec![Stmt::declare(cursor, self.coerced(start, iterator), at)],
            has_next: ask("hasNext", Ty::BOOLEAN),
            next: ask("next", known().object),
            update: Vec::new(),
        }
    }
}

impl<'a> CodeLowering<'_, 'a> {
    /// Of the methods with this name, the one whose result is the most specific.
    fn method_without_parameters(&self, site: Ty, name: Name) -> Option<&'a bromo_analysis::symbols::Method> {
        let (cx, result) = (self.cx, |it: &bromo_analysis::symbols::Method| self.cx.erasure(it.ty.result));
        let methods = cx.methods_named(site, name).into_iter().filter(|it| it.ty.params.is_empty() && !it.is_static());
        methods.reduce(|best, it| if cx.is_subtype(result(best), result(it)) { best } else { it })
    }
}
