//! Which statements can be reached, and which can complete normally (JLS 14.22).

use std::mem::replace;

use bromo_syntax::stack;

use super::switches;
use crate::body::{Body, Case, ClassCode, ExprId, ExprKind, Member, Node, Stmt, StmtId, StmtKind, Switch, Try};
use crate::diagnostics::Problem;
use crate::diagnostics::catalogue::flow::*;
use crate::tree::Span;
use crate::types::Ty;
use crate::{Context, Reporter};

/// Whether execution can get to a point. Where paths meet, the greatest wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    No,
    /// Within code that has been reported as unreachable. Neither reaching this point nor failing to is an error.
    Excused,
    Yes,
}

impl Reach {
    fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::No }
    }
}

pub(super) fn check(cx: &Reporter<'_>, body: &Body, has_nested_scopes: bool) {
    Reachability { cx, body, is_reporting: true, enters_expressions: has_nested_scopes, jumps: Vec::new() }
        .class(&body.code);
}

/// Whether the end of these statements is reached if their start is. Reports nothing.
pub(super) fn end_of(cx: &Reporter<'_>, body: &Body, stmts: &[StmtId]) -> Reach {
    Reachability { cx, body, is_reporting: false, enters_expressions: false, jumps: Vec::new() }
        .sequence(stmts, Reach::Yes)
}

pub fn can_complete_normally(cx: &Context<'_>, body: &Body, stmt: StmtId) -> bool {
    end_of(&Reporter::new(cx), body, &[stmt]) != Reach::No
}

fn place_of(stmt: &Stmt) -> Span {
    if let StmtKind::Expr(_) = stmt.kind { stmt.span.with_caret(stmt.span.start) } else { stmt.span }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break(StmtId),
    Continue(StmtId),
}

struct Reachability<'a> {
    cx: &'a Reporter<'a>,
    body: &'a Body,
    is_reporting: bool,
    enters_expressions: bool,
    /// Those that have not yet met their targets.
    jumps: Vec<Jump>,
}

impl Reachability<'_> {
    fn report(&self, span: Span, problem: impl Problem) {
        if self.is_reporting {
            self.cx.report(span, problem);
        }
    }

    fn class(&mut self, class: &ClassCode) {
        let after_statics = self.initializers(class, true, Reach::Yes);
        self.initializers(class, false, after_statics);
        for member in &class.members {
            match *member {
                Member::Method { method, block, .. } => {
                    let result = self.cx.method(method).ty.result;
                    if self.stmt(block, Reach::Yes) == Reach::Yes && result != Ty::VOID {
                        self.report(self.body[block].span.last_byte(), MissingReturn { result });
                    }
                }
                Member::Class(ref member) => self.class(member),
                Member::Field { .. } | Member::Initializer { .. } => {}
            }
        }
    }

    /// JLS 8.6, 8.7. javac treats the fields and initializers as a sequence of statements.
    fn initializers(&mut self, class: &ClassCode, of_class: bool, mut reach: Reach) -> Reach {
        for member in &class.members {
            match *member {
                Member::Field { field, init, span } if self.cx.field(field).is_static() == of_class => {
                    reach = self.require_reached(span, reach);
                    self.exprs(init);
                }
                Member::Initializer { is_static, block } if is_static == of_class => {
                    reach = self.stmt(block, reach);
                    if reach == Reach::No {
                        self.report(self.body[block].span, InitializerCannotComplete {});
                    }
                }
                _ => {}
            }
        }
        reach
    }

    fn require_reached(&self, span: Span, reach: Reach) -> Reach {
        if reach == Reach::No {
            self.report(span, UnreachableStatement {});
        }
        reach.max(Reach::Excused)
    }

    fn sequence(&mut self, stmts: &[StmtId], reach: Reach) -> Reach {
        stmts.iter().fold(reach, |reach, &stmt| self.stmt(stmt, reach))
    }

    /// Gives the reach of the statement's end, from that of its start.
    fn stmt(&mut self, id: StmtId, before: Reach) -> Reach {
        if stack::is_low() {
            return stack::grow(|| self.stmt(id, before));
        }
        let stmt = &self.body[id];
        let reach = self.require_reached(place_of(stmt), before);
        match stmt.kind {
            StmtKind::Empty => before,
            StmtKind::Block(ref stmts) => self.sequence(stmts, reach),
            StmtKind::Class(ref class) => {
                if self.is_reporting {
                    self.class(class);
                }
                reach
            }
            StmtKind::Local(..) | StmtKind::Expr(_) | StmtKind::Assert(..) => {
                self.operands(id.into());
                reach
            }
            StmtKind::If(condition, then, otherwise) => {
                self.exprs([condition]);
                let after_then = self.stmt(then, reach);
                after_then.max(otherwise.map_or(Reach::Yes, |otherwise| self.stmt(otherwise, Reach::Yes)))
            }
            StmtKind::While(condition, body) => self.tested_loop(id, Some(condition), body),
            StmtKind::For(ref it) => {
                self.sequence(&it.init, reach);
                self.exprs(it.update.iter().copied());
                self.tested_loop(id, it.condition, it.body)
            }
            StmtKind::ForEach { iterable, body, .. } => {
                self.exprs([iterable]);
                self.breakable(id, |this| this.loop_body(id, body, reach).max(Reach::Yes))
            }
            StmtKind::DoWhile(body, condition) => self.breakable(id, |this| {
                this.exprs([condition]);
                this.loop_body(id, body, reach).only_if(this.body.truth(condition) != Some(true))
            }),
            StmtKind::Labeled(body) => self.breakable(id, |this| this.stmt(body, reach)),
            StmtKind::Switch(ref switch) => self.breakable(id, |this| this.switch_statement(switch, reach)),
            StmtKind::Break(target) => self.jump(target.map(Jump::Break)),
            StmtKind::Continue(target) => self.jump(target.map(Jump::Continue)),
            StmtKind::Yield(..) | StmtKind::Return(_) | StmtKind::Throw(_) => {
                self.operands(id.into());
                Reach::No
            }
            StmtKind::Synchronized(lock, block) => {
                self.exprs([lock]);
                self.stmt(block, reach)
            }
            StmtKind::Try(ref it) => self.try_statement(it, reach),
        }
    }

    fn jump(&mut self, jump: Option<Jump>) -> Reach {
        self.jumps.extend(jump);
        Reach::No
    }

    /// The point where `jump` lands is reached from the end of `run`, or by such a jump within it.
    fn landing(&mut self, jump: Jump, run: impl FnOnce(&mut Self) -> Reach) -> Reach {
        let first = self.jumps.len();
        let reach = run(self);
        let landed = self.jumps.extract_if(first.., |it| *it == jump).count();
        reach.max(Reach::Yes.only_if(landed > 0))
    }

    fn breakable(&mut self, id: StmtId, run: impl FnOnce(&mut Self) -> Reach) -> Reach {
        self.landing(Jump::Break(id), run)
    }

    fn loop_body(&mut self, id: StmtId, body: StmtId, reach: Reach) -> Reach {
        self.landing(Jump::Continue(id), |this| this.stmt(body, reach))
    }

    fn tested_loop(&mut self, id: StmtId, condition: Option<ExprId>, body: StmtId) -> Reach {
        self.exprs(condition);
        let truth = condition.map_or(Some(true), |condition| self.body.truth(condition));
        self.breakable(id, |this| {
            this.loop_body(id, body, Reach::Yes.only_if(truth != Some(false)));
            Reach::Yes.only_if(truth != Some(true))
        })
    }

    fn switch_statement(&mut self, switch: &Switch, mut reach: Reach) -> Reach {
        self.exprs([switch.selector]);
        let mut leaves_a_rule = Reach::No;
        for (index, case) in switch.cases.iter().enumerate() {
            reach = self.case(case);
            if case.is_rule {
                leaves_a_rule = leaves_a_rule.max(replace(&mut reach, Reach::No));
            } else if let Some(next) =
                switch.cases.get(index + 1).filter(|_| reach == Reach::Yes && !case.body.is_empty())
            {
                self.report(next.labels_span(), FallThrough {});
            }
        }
        reach.max(leaves_a_rule).max(Reach::Yes.only_if(switches::may_match_nothing(self.cx, self.body, switch)))
    }

    /// JLS 15.28.1: every path through a switch expression ends in a `yield` or a `throw`. javac does not warn of
    /// falling through here.
    fn switch_expression(&mut self, switch: &Switch, span: Span) {
        self.exprs([switch.selector]);
        for (index, case) in switch.cases.iter().enumerate() {
            match (self.case(case), &case.body[..]) {
                (Reach::Yes, &[rule]) if case.is_rule => {
                    self.report(self.body[rule].span.last_byte(), RuleCompletesNormally {})
                }
                (Reach::Yes, _) if index + 1 == switch.cases.len() => {
                    self.report(span.last_byte(), SwitchExpressionCompletesNormally {})
                }
                _ => {}
            }
        }
    }

    fn case(&mut self, case: &Case) -> Reach {
        self.exprs(case.guard);
        self.sequence(&case.body, Reach::Yes)
    }

    fn try_statement(&mut self, it: &Try, reach: Reach) -> Reach {
        self.exprs(it.resources.iter().map(|resource| resource.value));
        let first_jump = self.jumps.len();
        let after_block = self.stmt(it.block, reach);
        let end = it.catches.iter().fold(after_block, |end, catch| end.max(self.stmt(catch.block, Reach::Yes)));
        let Some(finally) = it.finally else { return end };
        let intercepted = first_jump..self.jumps.len();
        if self.stmt(finally, Reach::Yes) != Reach::No {
            return end;
        }
        self.report(self.body[finally].span.last_byte(), FinallyCannotComplete {});
        self.jumps.drain(intercepted);
        Reach::No
    }

    /// An expression has no bearing on the statement around it, but it may hold statements of its own.
    fn exprs(&mut self, exprs: impl IntoIterator<Item = ExprId>) {
        if self.enters_expressions {
            exprs.into_iter().for_each(|expr| self.expr(expr));
        }
    }

    fn operands(&mut self, node: Node) {
        if !self.enters_expressions {
            return;
        }
        let body = self.body;
        body.for_each_child(node, &mut |child| match child {
            Node::Expr(expr) => self.exprs([expr]),
            Node::Stmt(lambda_block) => _ = self.stmt(lambda_block, Reach::Yes),
        });
    }

    fn expr(&mut self, id: ExprId) {
        if stack::is_low() {
            return stack::grow(|| self.expr(id));
        }
        let expr = &self.body[id];
        match &expr.kind {
            ExprKind::Switch(switch) => self.switch_expression(switch, expr.span),
            ExprKind::New(new) => {
                self.exprs(new.outer.iter().chain(&new.invocation.args).copied());
                new.anonymous.iter().for_each(|class| self.class(class));
            }
            _ => self.operands(id.into()),
        }
    }
}
