//! The type that an expression at the cursor should have.

use bromo_analysis::body::{Body, ExprId, ExprKind, LambdaBody, Member, StmtKind};
use bromo_analysis::inspect::Inspection;
use bromo_analysis::names::Place;
use bromo_analysis::tree::{BinaryOp, Span, UnaryOp};
use bromo_analysis::types::{ClassId, Ty, Types};
use bromo_syntax::SyntaxKind::{Block, CatchClause, ClassType, InstanceofExpr, Param, TryStmt, TypePattern, UnionType};
use bromo_syntax::flat::Element;
use bromo_syntax::stack;

/// Of several, any will do: a call may mean one of several methods.
pub(super) fn all_at(inspection: &Inspection<'_>, offset: u32) -> Types {
    let Some((body, unresolved)) = unresolved_at(inspection, offset) else { return Types::new() };
    let mut types: Types = inspection.parameter_types(body[unresolved].span).collect();
    types.extend(types.is_empty().then(|| of(inspection, body, unresolved)).flatten());
    types
}

pub(crate) fn at(inspection: &Inspection<'_>, offset: u32) -> Option<Ty> {
    let (body, unresolved) = unresolved_at(inspection, offset)?;
    of(inspection, body, unresolved)
}

/// For a type that is tested for or caught, the types that it should be related to. `path` leads to its name.
pub(super) fn tested_at(inspection: &Inspection<'_>, path: &[Element<'_>]) -> Option<Types> {
    let owners = path.iter().rev().skip(1);
    let mut owners =
        owners.filter(|it| !matches!(it.kind(), ClassType | UnionType | Param | TypePattern | CatchClause));
    let (body, owner) = (inspection.body()?, owners.next()?);
    let is_at = |span: Span, element: Element<'_>| (span.start, span.end) == (element.start(), element.end());
    match owner.kind() {
        InstanceofExpr => {
            let operand = owner.first()?;
            Some(body.exprs().filter(|(_, it)| is_at(it.span, operand)).map(|(_, it)| it.ty).take(1).collect())
        }
        TryStmt => {
            let block = owner.child(Block)?;
            Some(inspection.thrown_by(&[body.stmts().filter(|(_, it)| is_at(it.span, block)).last()?.0.into()]))
        }
        _ => None,
    }
}

/// The innermost expression around the offset that has an error.
fn unresolved_at<'a>(inspection: &Inspection<'a>, offset: u32) -> Option<(&'a Body, ExprId)> {
    let body = inspection.body()?;
    let holders = body
        .exprs()
        .filter(|(_, it)| matches!(it.kind, ExprKind::Error(_)) && (it.span.start..it.span.end).contains(&offset));
    Some((body, holders.min_by_key(|(_, it)| it.span.end - it.span.start)?.0))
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
            StmtKind::Throw(thrown) if thrown == id => Some(ClassId::named("java/lang/Exception").erased()),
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
