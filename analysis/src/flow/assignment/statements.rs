//! Definite assignment and statements (JLS 16.2).

use std::mem::{replace, take};

use bromo_syntax::stack;

use super::{Assignment, State, Target, Visit};
use crate::body::{ExprId, LabelKind, StmtId, StmtKind, Switch, Try};
use crate::flow::{reachability, switches};

impl Assignment<'_> {
    pub(super) fn stmt(&mut self, id: StmtId) {
        if stack::is_low() {
            return stack::grow(|| self.stmt(id));
        }
        let body = self.body;
        match body[id].kind {
            StmtKind::Empty => {}
            StmtKind::Block(ref stmts) => stmts.iter().for_each(|&stmt| self.stmt(stmt)),
            StmtKind::Expr(expr) => self.expr(expr),
            StmtKind::Synchronized(..) => self.children(id.into()),
            StmtKind::Local(local, init) => {
                self.declare(local.into());
                if let Some(init) = init {
                    self.has_initializer.insert(local.into());
                    self.expr(init);
                    self.initialize(local);
                }
            }
            StmtKind::Class(ref class) => self.local_class(class),
            StmtKind::If(condition, then, otherwise) => self.choice(condition, then.into(), otherwise.map(Into::into)),
            StmtKind::While(condition, body) => self.repeat(id, |this| {
                let finished = this.enter_if(Some(condition));
                this.loop_body(id, body);
                finished
            }),
            StmtKind::DoWhile(body, condition) => self.repeat(id, |this| {
                this.loop_body(id, body);
                this.enter_if(Some(condition))
            }),
            StmtKind::For(ref it) => {
                it.init.iter().for_each(|&init| self.stmt(init));
                self.repeat(id, |this| {
                    let finished = this.enter_if(it.condition);
                    this.loop_body(id, it.body);
                    it.update.iter().for_each(|&update| this.expr(update));
                    finished
                });
            }
            StmtKind::ForEach { variable, iterable, body, .. } => {
                self.expr(iterable);
                self.repeat(id, |this| {
                    let mut finished = this.state.clone();
                    this.initialize(variable);
                    this.loop_body(id, body);
                    finished.maybe_assigned.add_all(&this.state.maybe_assigned);
                    finished
                });
            }
            StmtKind::Labeled(body) => self.landing(Target::Break(id), |this| this.stmt(body)),
            StmtKind::Switch(ref switch) => self.landing(Target::Break(id), |this| {
                let unmatched = this.cases(switch, Some(Target::Break(id)));
                if switches::may_match_nothing(this.cx, body, switch) && !switches::is_on_unknown_enum(body, switch) {
                    this.state.join(&unmatched);
                }
            }),
            StmtKind::Break(target) => self.jump(target.map(Target::Break)),
            StmtKind::Continue(target) => self.jump(target.map(Target::Continue)),
            StmtKind::Yield(value, switch) => self.yield_statement(value, switch),
            StmtKind::Return(_) => {
                self.children(id.into());
                self.jump(self.member.constructor_of.map(|_| Target::Return(id)));
            }
            StmtKind::Throw(exception) => {
                self.expr(exception);
                self.jump(None);
            }
            StmtKind::Try(ref it) => self.try_statement(it),
            StmtKind::Assert(condition, detail) => self.assert_statement(condition, detail),
        }
    }

    /// Goes on where the condition holds, and gives the state where it does not. An absent condition holds.
    fn enter_if(&mut self, condition: Option<ExprId>) -> State {
        let Some(condition) = condition else { return State::default() };
        let branches = self.condition(condition);
        self.state = branches.when_true;
        branches.when_false
    }

    fn loop_body(&mut self, id: StmtId, body: StmtId) {
        self.landing(Target::Continue(id), |this| this.stmt(body));
    }

    /// JLS 16.2.10 to 16.2.12. `iteration` goes once around the loop, and gives the state in which the loop finishes.
    ///
    /// A second visit finds the assignments that could happen twice. It visits inner loops only once, having learnt all
    /// about them the first time, so the work is quadratic in the depth of nesting at worst.
    fn repeat(&mut self, id: StmtId, iteration: impl Fn(&mut Self) -> State) {
        self.landing(Target::Break(id), |this| {
            let (mut entry, errors, around) = (this.state.clone(), this.errors, this.visit);
            this.visit = if around == Visit::First { Visit::First } else { Visit::WithinSecond };
            let declared_before = this.declared.clone();
            let finished = iteration(this);
            this.state.maybe_assigned.keep_only(&declared_before);
            let has_news = !this.state.maybe_assigned.is_subset(&entry.maybe_assigned);
            if has_news && around == Visit::First && this.errors == errors {
                entry.maybe_assigned.add_all(&this.state.maybe_assigned);
                (this.state, this.visit) = (entry, Visit::Second);
                iteration(this);
            }
            this.visit = around;
            this.state = finished;
        });
    }

    /// JLS 16.2.9. Gives the state in which no label has matched. A rule that completes normally jumps to `after_rule`.
    pub(super) fn cases(&mut self, switch: &Switch, after_rule: Option<Target>) -> State {
        self.expr(switch.selector);
        let mut unmatched = take(&mut self.state);
        for case in &switch.cases {
            let fallen_through = replace(&mut self.state, unmatched.clone());
            for label in &case.labels {
                match label.kind {
                    LabelKind::Pattern(ref pattern) => self.bind(pattern),
                    // A constant variable of an earlier case is in scope, but is not assigned.
                    LabelKind::Constant(value) => self.expr(value),
                    _ => {}
                }
            }
            self.enter_if(case.guard);
            self.state.join(&fallen_through);
            for &stmt in &case.body {
                self.stmt(stmt);
                // Its scope takes in the later cases, which skip its initializer.
                if let StmtKind::Local(local, _) = self.body[stmt].kind {
                    unmatched.declare(local.into());
                }
            }
            if case.is_rule {
                self.jump(after_rule);
            }
        }
        unmatched
    }

    /// JLS 16.2.15: an exception can be thrown anywhere, so a handler starts with nothing more definitely assigned than
    /// before the statement, and with everything possibly assigned that is assigned anywhere within it.
    fn try_statement(&mut self, it: &Try) {
        let (before, first_exit) = (self.state.clone(), self.exits.len());
        let assigned_in_outer_try = replace(&mut self.assigned_in_try, before.maybe_assigned);
        let handler_state = |this: &Self| State {
            maybe_empty: before.maybe_empty.clone(),
            maybe_assigned: this.assigned_in_try.clone(),
        };
        for resource in &it.resources {
            resource.variable.into_iter().for_each(|variable| self.declare(variable.into()));
            self.expr(resource.value);
            resource.variable.into_iter().for_each(|variable| self.initialize(variable));
        }
        self.stmt(it.block);
        self.assigned_in_try.add_all(&self.state.maybe_assigned);
        let caught = handler_state(self);
        for catch in &it.catches {
            let end = replace(&mut self.state, caught.clone());
            self.initialize(catch.param);
            self.stmt(catch.block);
            self.state.join(&end);
        }
        if let Some(finally) = it.finally {
            let start = handler_state(self);
            let end = replace(&mut self.state, start);
            self.finally_block(finally, end, first_exit);
        }
        self.assigned_in_try.add_all(&assigned_in_outer_try);
        self.assigned_in_try.add_all(&self.state.maybe_assigned);
    }

    /// `end` is the state at the end of the `try` and `catch` blocks, whose jumps are those from `first_exit` on.
    fn finally_block(&mut self, finally: StmtId, mut end: State, first_exit: usize) {
        let intercepted = first_exit..self.exits.len();
        self.stmt(finally);
        if !reachability::can_complete_normally(self.cx, self.body, finally) {
            self.exits.drain(intercepted);
            return;
        }
        for exit in &mut self.exits[intercepted] {
            // JLS 16.1.6 takes no notice of a `finally` block on the way out of a boolean switch expression.
            if !matches!(exit.target, Target::Yield(_, Some(_))) {
                exit.state.pass_through(&self.state);
            }
        }
        end.pass_through(&self.state);
        self.state = end;
    }

    /// JLS 16.2.8: the assertion may or may not be run.
    fn assert_statement(&mut self, condition: ExprId, detail: Option<ExprId>) {
        let mut after = self.state.clone();
        let branches = self.condition(condition);
        after.maybe_assigned.add_all(&branches.when_true.maybe_assigned);
        self.state = branches.when_false;
        detail.into_iter().for_each(|detail| self.expr(detail));
        self.state = after;
    }
}
