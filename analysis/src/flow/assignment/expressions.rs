//! Definite assignment and expressions (JLS 16.1).

use std::mem::{replace, take};

use bromo_syntax::stack;

use super::{Assignment, Branches, Target};
use crate::body::{ExprId, ExprKind, Node, Switch};
use crate::diagnostics::catalogue::flow::MightNotBeInitialized;
use crate::tree::{BinaryOp, UnaryOp};
use crate::types::Ty;

impl Assignment<'_> {
    pub(super) fn expr(&mut self, id: ExprId) {
        if stack::is_low() {
            return stack::grow(|| self.expr(id));
        }
        let body = self.body;
        let span = body[id].span;
        match body[id].kind {
            ExprKind::Literal | ExprKind::Null | ExprKind::This { .. } => {}
            ExprKind::Local(local) => {
                self.require_assigned(local.into(), span, MightNotBeInitialized { name: body[local].name.name });
            }
            ExprKind::Field(receiver, field) => match self.field_slot(field).filter(|_| body.is_own_receiver(receiver))
            {
                Some(slot) => {
                    self.require_assigned(slot, span, MightNotBeInitialized { name: self.cx.field(field).name })
                }
                None => self.children(id.into()),
            },
            ExprKind::Assign(variable, value) => {
                self.operands_of_variable(variable);
                self.expr(value);
                self.assign(variable);
            }
            ExprKind::CompoundAssign { .. } | ExprKind::Unary(..) => {
                self.children(id.into());
                body.assigned_by(id).into_iter().for_each(|variable| self.assign(variable));
            }
            ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..) => self.state = self.branches(id).merged(),
            ExprKind::Conditional(condition, then, otherwise) => {
                self.choice(condition, then.into(), Some(otherwise.into()))
            }
            ExprKind::Switch(ref switch) => self.state = self.switch_expression(id, switch).merged(),
            ExprKind::InstanceOfPattern(operand, ref pattern) => {
                self.expr(operand);
                self.bind(pattern);
            }
            ExprKind::Lambda(ref lambda) => self.deferred(|this| {
                // JLS 16.1.10: no variable is definitely unassigned before a lambda's body.
                this.state.maybe_assigned.add_all(&this.declared);
                lambda.params.iter().for_each(|&param| this.initialize(param));
                this.node(lambda.body.into());
            }),
            ExprKind::New(ref new) => {
                new.outer.iter().chain(&new.invocation.args).for_each(|&operand| self.expr(operand));
                new.anonymous.iter().for_each(|class| self.local_class(class));
            }
            ExprKind::ConstructorCall(ref call) => {
                self.children(id.into());
                self.after_constructor_call(call, span);
            }
            _ => self.children(id.into()),
        }
    }

    /// JLS 16.1.8: the left of `=` is evaluated, but its value is not used.
    fn operands_of_variable(&mut self, variable: ExprId) {
        self.children(self.body.unwrapped(variable).into());
    }

    /// Visits a boolean expression, and leaves no state but those that it gives.
    pub(super) fn condition(&mut self, id: ExprId) -> Branches {
        // JLS 16.1.1.
        match self.body.truth(id) {
            Some(true) => Branches { when_true: take(&mut self.state), ..Branches::default() },
            Some(false) => Branches { when_false: take(&mut self.state), ..Branches::default() },
            None => self.branches(id),
        }
    }

    fn branches(&mut self, id: ExprId) -> Branches {
        if stack::is_low() {
            return stack::grow(|| self.branches(id));
        }
        let body = self.body;
        let is_boolean = |operand: ExprId| body[body.unconverted(operand)].ty == Ty::BOOLEAN;
        match body[id].kind {
            // javac also looks through a cast, which the JLS does not.
            ExprKind::Paren(operand) | ExprKind::Convert(operand) | ExprKind::Cast(_, operand) => {
                self.condition(operand)
            }
            ExprKind::Unary(UnaryOp::Not, operand) => self.condition(operand).swapped(),
            ExprKind::Binary(BinaryOp::And, left, right) => {
                let left = self.condition(left);
                self.state = left.when_true;
                let mut both = self.condition(right);
                both.when_false.join(&left.when_false);
                both
            }
            ExprKind::Binary(BinaryOp::Or, left, right) => {
                let left = self.condition(left);
                self.state = left.when_false;
                let mut either = self.condition(right);
                either.when_true.join(&left.when_true);
                either
            }
            ExprKind::Conditional(condition, then, otherwise) if is_boolean(then) && is_boolean(otherwise) => {
                let condition = self.condition(condition);
                self.state = condition.when_true;
                let mut result = self.condition(then);
                self.state = condition.when_false;
                result.join(&self.condition(otherwise));
                result
            }
            ExprKind::Switch(ref switch) => self.switch_expression(id, switch),
            _ => {
                self.expr(id);
                Branches { when_true: self.state.clone(), when_false: take(&mut self.state) }
            }
        }
    }

    /// JLS 16.1.5, 16.2.7: `?:` and `if`.
    pub(super) fn choice(&mut self, condition: ExprId, then: Node, otherwise: Option<Node>) {
        let condition = self.condition(condition);
        self.state = condition.when_true;
        self.node(then);
        let after_then = replace(&mut self.state, condition.when_false);
        otherwise.into_iter().for_each(|otherwise| self.node(otherwise));
        self.state.join(&after_then);
    }

    /// JLS 16.1.6.
    fn switch_expression(&mut self, id: ExprId, switch: &Switch) -> Branches {
        let first_exit = self.exits.len();
        self.cases(switch, None);
        self.state = Default::default();
        let mut arrivals = |truth| self.arrivals(first_exit, Target::Yield(id, truth));
        let mut result = Branches { when_true: arrivals(Some(true)), when_false: arrivals(Some(false)) };
        let either = arrivals(None);
        result.when_true.join(&either);
        result.when_false.join(&either);
        result
    }

    pub(super) fn yield_statement(&mut self, value: ExprId, switch: Option<ExprId>) {
        if let Some(switch) = switch.filter(|&switch| self.body[switch].ty == Ty::BOOLEAN) {
            let value = self.condition(value);
            for (truth, state) in [(true, value.when_true), (false, value.when_false)] {
                self.state = state;
                self.jump(Some(Target::Yield(switch, Some(truth))));
            }
        } else {
            self.expr(value);
            self.jump(switch.map(|switch| Target::Yield(switch, None)));
        }
    }
}
