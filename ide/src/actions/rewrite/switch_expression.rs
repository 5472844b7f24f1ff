//! Turns a switch whose cases each return a value, or each assign one variable, into a switch expression.

use bromo_analysis::body::Body;
use bromo_syntax::SyntaxKind::{Eq, SwitchStmt};
use bromo_syntax::{Feature, ast, make};

use super::Rewrite;
use super::switch_rules::{has_default, label_of};
use crate::actions::operations::Aspect;
use crate::actions::rehearsal::Intent;
use crate::actions::require;
use crate::actions::spot::Spot;

/// What a case does in the end.
#[derive(Clone, Copy)]
enum Ending<'a> {
    Return(ast::Expr<'a>),
    Assign { variable: ast::NameExpr<'a>, value: ast::Expr<'a> },
    Throw(ast::Stmt<'a>),
}

/// The cases that share their statements.
struct Arm<'a> {
    cases: Vec<ast::SwitchCase<'a>>,
    earlier: Vec<ast::Stmt<'a>>,
    ending: Ending<'a>,
}

pub(super) fn rewrite(spot: &Spot<'_>, body: &Body) -> Rewrite {
    let switch: ast::SwitchStmt =
        spot.header_of(&[SwitchStmt]).filter(|_| spot.cx.allows(Feature::SwitchExpressions))?.cast()?;
    let arms = arms(switch.body()?)?;
    let mut targets = arms.iter().filter_map(|arm| match arm.ending {
        Ending::Return(_) => Some(None),
        Ending::Assign { variable, .. } => Some(Some(variable)),
        Ending::Throw(_) => None,
    });
    let target = targets.next()?;
    targets.all(|it| it.map(|it| it.text()) == target.map(|it| it.text())).then_some(())?;
    // A field could be read or assigned on the way.
    if let Some(variable) = target {
        body.as_local(spot.expr_in(variable.range())?)?;
    }
    let value = make::switch_expr(switch.selector()?.expr()?.into(), arms.iter().map(Arm::as_rule).collect());
    let new = match target {
        Some(variable) => make::expr_stmt(make::assign(make::name(variable.text()), value)),
        None => make::return_stmt(Some(value)),
    };
    // `default` takes in the constants that share its statements.
    let intent = Intent::Change(&[Aspect::Choice, Aspect::Literal, Aspect::Field]);
    let has_default = arms.iter().any(|it| has_default(&it.cases));
    let outcome =
        require(has_default, "Without `default`, a switch expression would throw for a value that no case has")
            .and_then(|()| spot.rehearsed(intent, |editor, _| editor.replace(*switch, new)));
    Some(("Convert to a switch expression".to_owned(), outcome))
}

/// Absent if a case has a pattern or `null`, ends in another way, or falls through after doing something.
fn arms(body: ast::SwitchBody<'_>) -> Option<Vec<Arm<'_>>> {
    let (mut arms, mut cases) = (Vec::new(), Vec::new());
    let last = body.cases().next_back()?;
    for case in body.cases() {
        case.labels().all(|it| it.pattern().is_none() && it.text() != "null").then_some(())?;
        cases.push(case);
        let mut statements: Vec<ast::Stmt> = match case.stmts().collect::<Vec<_>>()[..] {
            [] => continue,
            [ast::Stmt::Block(block)] => block.stmts().collect(),
            ref all => all.to_vec(),
        };
        let has_break =
            statements.pop_if(|it| it.cast::<ast::BreakStmt>().is_some_and(|it| it.label_token().is_none())).is_some();
        let ending = match statements.pop()? {
            ast::Stmt::ReturnStmt(statement) => Ending::Return(statement.value()?),
            throw @ ast::Stmt::ThrowStmt(_) => Ending::Throw(throw),
            ast::Stmt::ExprStmt(statement) if has_break || case.is_rule() || *case == *last => {
                let assignment = statement.expr()?.cast::<ast::AssignExpr>().filter(|it| it.has(Eq))?;
                Ending::Assign { variable: assignment.target()?.cast()?, value: assignment.value()? }
            }
            _ => return None,
        };
        arms.push(Arm { cases: std::mem::take(&mut cases), earlier: statements, ending });
    }
    cases.is_empty().then_some(arms)
}

impl Arm<'_> {
    fn as_rule(&self) -> make::SwitchCase {
        let label = label_of(&self.cases);
        let earlier = self.earlier.first().zip(self.earlier.last()).map(|(&first, &last)| make::Stmt::run(first, last));
        let last = match self.ending {
            Ending::Throw(statement) => statement.into(),
            Ending::Return(value) | Ending::Assign { value, .. } if earlier.is_some() => make::yield_stmt(value.into()),
            Ending::Return(value) | Ending::Assign { value, .. } => make::expr_stmt(value.into()),
        };
        match earlier {
            Some(earlier) => make::switch_rule(label, make::block(vec![earlier, last])),
            None => make::switch_rule(label, last),
        }
    }
}
