//! How statements can end (JLS 14.22), as far as that shows before they are checked.
//!
//! The shape of a lambda decides which method it is passed to, and so the types that its body is checked with. The
//! scope of a pattern variable after a loop or a label depends on the `break`s within. Errors about reachability are
//! left to flow analysis.

use bromo_syntax::stack;

use crate::Context;
use crate::body::LocalId;
use crate::constant;
use crate::flags::Flags;
use crate::name::Name;
use crate::names::{Finality, Frame, LocalVariable, Scope};
use crate::tree::{CaseBody, CaseLabel, Expr, ExprKind, Stmt, StmtKind, Switch, Try, VariableDecl};

pub(super) struct Completion<'a> {
    cx: &'a Context<'a>,
    scope: Scope,
    pub(super) can_complete_normally: bool,
    pub(super) returns_value: bool,
    pub(super) returns_nothing: bool,
    /// The jumps that leave what has been seen so far, each with its label.
    jumps: Vec<(Jump, Option<Name>)>,
    /// Whether a jump counts even if a `finally` block keeps it from arriving.
    keeps_jumps: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Jump {
    Break,
    Continue,
}

impl<'a> Completion<'a> {
    pub(super) fn of(cx: &'a Context<'a>, scope: &Scope, stmts: &[Stmt]) -> Self {
        Self::new(cx, scope, stmts, false)
    }

    /// For the scope of pattern variables. Unlike JLS 6.3.2, javac counts a `break` that a `finally` block discards.
    pub(super) fn has_break(cx: &'a Context<'a>, scope: &Scope, body: &Stmt, label: Option<Name>) -> bool {
        Self::new(cx, scope, std::slice::from_ref(body), true).jumps.contains(&(Jump::Break, label))
    }

    fn new(cx: &'a Context<'a>, scope: &Scope, stmts: &[Stmt], keeps_jumps: bool) -> Self {
        let mut this = Self {
            keeps_jumps,
            cx,
            scope: scope.clone(),
            can_complete_normally: true,
            returns_value: false,
            returns_nothing: false,
            jumps: Vec::new(),
        };
        this.can_complete_normally = this.all(stmts);
        this
    }

    fn all(&mut self, stmts: &[Stmt]) -> bool {
        let (outer, mut completes) = (self.scope.clone(), true);
        for stmt in stmts {
            let (is_reachable, earlier) = (completes, self.jumps.len());
            // After reporting an unreachable statement, javac goes on as if it were not.
            completes = self.completes(stmt);
            if !is_reachable {
                self.jumps.truncate(earlier);
            }
        }
        self.scope = outer;
        completes
    }

    /// A local constant may be the condition of a loop.
    fn declare(&mut self, decl: &VariableDecl) {
        let init = decl.init.as_ref().filter(|_| decl.modifiers.flags.contains(Flags::FINAL));
        if let Some(constant) = init.and_then(|init| constant::evaluate(self.cx, &self.scope, init)) {
            let (ty, finality) = (Some(constant.ty()), Finality::Initialized);
            let local =
                LocalVariable { name: decl.name.name, id: LocalId::UNCHECKED, ty, finality, constant: Some(constant) };
            self.scope = self.scope.with(Frame::Local(local));
        }
    }

    fn completes(&mut self, stmt: &Stmt) -> bool {
        if stack::is_low() {
            return stack::grow(|| self.completes(stmt));
        }
        let outer = self.jumps.len();
        match &stmt.kind {
            StmtKind::Local(decl) => {
                self.declare(decl);
                true
            }
            StmtKind::Class(_) | StmtKind::Empty | StmtKind::Expr(_) | StmtKind::Assert(..) => true,
            StmtKind::Block(block) | StmtKind::Synchronized(_, block) => self.all(&block.stmts),
            StmtKind::If(_, then, otherwise) => {
                self.completes(then) | otherwise.as_ref().is_none_or(|it| self.completes(it))
            }
            StmtKind::While(condition, body) => self.ends_by_break(body) || !self.is_true(condition),
            StmtKind::For(it) => {
                self.ends_by_break(&it.body) || it.condition.as_ref().is_some_and(|it| !self.is_true(it))
            }
            StmtKind::ForEach(it) => self.ends_by_break(&it.body) | true,
            StmtKind::DoWhile(body, condition) => {
                let reaches_condition =
                    self.completes(body) || self.jumps[outer..].iter().any(|it| it.0 == Jump::Continue);
                self.take(outer, Jump::Continue, None);
                self.take(outer, Jump::Break, None) || reaches_condition && !self.is_true(condition)
            }
            StmtKind::Labeled(label, body) => {
                let completes = self.completes(body);
                self.take(outer, Jump::Continue, Some(label.name));
                self.take(outer, Jump::Break, Some(label.name)) || completes
            }
            StmtKind::Switch(switch) => self.falls_out_of(switch) | self.take(outer, Jump::Break, None),
            StmtKind::Try(it) => self.try_completes(it),
            StmtKind::Break(label) | StmtKind::Continue(label) => {
                let jump = if matches!(stmt.kind, StmtKind::Break(_)) { Jump::Break } else { Jump::Continue };
                self.jumps.push((jump, label.map(|it| it.name)));
                false
            }
            StmtKind::Return(value) => {
                *if value.is_some() { &mut self.returns_value } else { &mut self.returns_nothing } = true;
                false
            }
            StmtKind::Throw(_) | StmtKind::Yield(_) => false,
        }
    }

    fn ends_by_break(&mut self, body: &Stmt) -> bool {
        let outer = self.jumps.len();
        self.completes(body);
        self.take(outer, Jump::Continue, None);
        self.take(outer, Jump::Break, None)
    }

    /// A switch with patterns or `null` is exhaustive, or else is an error.
    fn falls_out_of(&mut self, switch: &Switch) -> bool {
        let is_exhaustive = switch.cases.iter().flat_map(|case| &case.labels).any(|label| match label {
            CaseLabel::Expr(expr) => expr.kind == ExprKind::Null,
            CaseLabel::Pattern(_) | CaseLabel::Default(_) => true,
        });
        let mut completes = !is_exhaustive;
        for (index, case) in switch.cases.iter().enumerate() {
            completes |= match &case.body {
                CaseBody::Stmts(stmts) => self.all(stmts) && index + 1 == switch.cases.len(),
                CaseBody::Expr(_) => true,
                CaseBody::Stmt(stmt) => self.completes(stmt),
            };
        }
        completes
    }

    fn try_completes(&mut self, stmt: &Try) -> bool {
        let outer = self.jumps.len();
        let blocks = std::iter::once(&stmt.body).chain(stmt.catches.iter().map(|catch| &catch.body));
        let completes = blocks.filter(|block| self.all(&block.stmts)).count() > 0;
        let within = self.jumps.len();
        let finally_completes = stmt.finally.as_ref().is_none_or(|block| self.all(&block.stmts));
        if !finally_completes && !self.keeps_jumps {
            self.jumps.drain(outer..within);
        }
        completes && finally_completes
    }

    /// Removes the jumps of this kind that were seen since `outer`, and says whether there were any.
    fn take(&mut self, outer: usize, jump: Jump, label: Option<Name>) -> bool {
        self.jumps.extract_if(outer.., |it| *it == (jump, label)).count() > 0
    }

    fn is_true(&self, condition: &Expr) -> bool {
        constant::evaluate(self.cx, &self.scope, condition).and_then(|it| it.as_bool()) == Some(true)
    }
}
