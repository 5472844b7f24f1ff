//! The type that an expression at the cursor should have.

use bromo_analysis::body::{Body, ExprId, ExprKind, LambdaBody, Member, StmtKind};
use bromo_analysis::inspect::Inspection;
use bromo_analysis::names::Place;
use bromo_analysis::tree::{BinaryOp, UnaryOp};
use bromo_analysis::types::{Ty, known};
use bromo_syntax::stack;

pub(crate) fn at(inspection: &Inspection<'_>, offset: u32) -> Option<Ty> {
    let body = inspection.body()?;
    let holders = body
        .exprs()
        .filter(|(_, it)| matches!(it.kind, ExprKind::Error(_)) && (it.span.start..it.span.end).contains(&offset));
    let (placeholder, _) = holders.min_by_key(|(_, it)| it.span.end - it.span.start)?;
    of(inspection, body, placeholder)
}

fn of(inspection: &Inspection<'_>, body: &Body, id: ExprId) -> Option<Ty> {
    if stack::is_low() {
        return stack::grow(|| of(inspection, body, id));
    }
    let in_expression = body.exprs().find_map(|(parent, expr)| match expr.kind {
        ExprKind::Paren(inner) if inner == id => of(inspection, body, parent),
        ExprKind::Conditional(_, then, otherwise) if [then, otherwise].contains(&id) => of(inspection, body, parent),
        ExprKind::Conditional(tested, ..) | ExprKind::Unary(UnaryOp::Not, tested) if tested == id => Some(Ty::BOOLEAN),
        ExprKind::Binary(op, left, right) if [left, right].contains(&id) => match op {
            BinaryOp::And | BinaryOp::Or => Some(Ty::BOOLEAN),
            BinaryOp::Add => None,
            _ => Some(body[if left == id { right } else { left }].ty),
        },
        ExprKind::Assign(variable, value) if value == id => Some(body[variable].ty),
        ExprKind::Index(_, index) if index == id => Some(Ty::INT),
        ExprKind::ArrayInit(ref values) if values.contains(&id) => expr.ty.element(),
        ExprKind::Lambda(ref lambda) if matches!(lambda.body, LambdaBody::Expr(it) if it == id) => {
            Some(lambda.function.as_ref()?.1.result)
        }
        ref kind => {
            let call = kind.invocation()?;
            let param = *call.ty.params.get(call.args.iter().position(|&arg| arg == id)?).or(call.ty.params.last())?;
            Some(
                param
                    .element()
                    .filter(|_| call.is_variable_arity && Some(&param) == call.ty.params.last())
                    .unwrap_or(param),
            )
        }
    });
    let in_statement = || {
        body.stmts().find_map(|(_, stmt)| match stmt.kind {
            StmtKind::Local(local, Some(init)) if init == id => Some(body[local].ty),
            StmtKind::If(tested, ..) | StmtKind::While(tested, _) | StmtKind::DoWhile(_, tested) if tested == id => {
                Some(Ty::BOOLEAN)
            }
            StmtKind::Throw(thrown) if thrown == id => Some(known().throwable),
            StmtKind::Return(Some(value)) if value == id => returned(inspection, body, id),
            _ => None,
        })
    };
    let in_field = || match inspection.focus.as_ref()?.scope.place()? {
        Place::Field(field)
            if body
                .code
                .members
                .iter()
                .any(|it| matches!(it, Member::Field { init: Some(init), .. } if *init == id)) =>
        {
            Some(inspection.cx.field(field).ty)
        }
        _ => None,
    };
    in_expression.or_else(in_statement).or_else(in_field).filter(|&ty| ty != Ty::VOID)
}

fn returned(inspection: &Inspection<'_>, body: &Body, value: ExprId) -> Option<Ty> {
    let (scope, at) = (&inspection.focus.as_ref()?.scope, body[value].span.start);
    if let (Place::Method(method), false) = (scope.place()?, scope.is_in_lambda()) {
        return Some(inspection.cx.method(method).ty.result);
    }
    let lambdas = body.exprs().filter(|(_, it)| (it.span.start..it.span.end).contains(&at)).filter_map(|(_, it)| {
        match &it.kind {
            ExprKind::Lambda(lambda) => Some((it.span.start, lambda)),
            _ => None,
        }
    });
    Some(lambdas.max_by_key(|(start, _)| *start)?.1.function.as_ref()?.1.result)
}
