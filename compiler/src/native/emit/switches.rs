//! `tableswitch` and `lookupswitch`, and the results of switch expressions.

use bromo_analysis::types::Ty;

use super::Emitter;
use super::assembler::{Holder, Jumps, Pc, Slot};
use super::conditions::Condition;
use super::opcode::{LOOKUPSWITCH, TABLESWITCH};
use crate::native::plain::{Expr, Stmt, StmtKind, Switch};

/// How a switch expression hands over its result.
#[derive(Default)]
pub(super) struct Outcome {
    /// Absent if it is a condition.
    ty: Option<Ty>,
    if_false: Jumps,
    /// A handler starts with an empty stack. So where the switch has one, what was on the stack waits in these slots,
    /// the top first.
    saved: Vec<Slot>,
    /// The result then waits here while `finally` blocks run.
    result: Option<Slot>,
}

/// A switch instruction whose offsets are still to be filled in.
struct JumpTable {
    start: Pc,
    /// Where the offsets are: the default's, and those of the keys in ascending order.
    default: Pc,
    keys: Vec<(i32, Pc)>,
}

impl<'e> Emitter<'e, '_, '_> {
    pub(super) fn switch_statement(&mut self, switch: &'e Switch) {
        self.scoped(|this| drop(this.switch(switch, Outcome::default(), |this, breaks| this.code.land(breaks))));
    }

    pub(super) fn switch_value(&mut self, switch: &'e Switch, ty: Ty) {
        drop(self.switch_expression(switch, Some(ty), |this, results| this.code.land(results)));
    }

    pub(super) fn switch_condition(&mut self, switch: &'e Switch) -> Condition {
        let mut if_true = Jumps::default();
        let if_false = self.switch_expression(switch, None, |_, jumps| if_true = jumps);
        Condition::decided(if_true, if_false)
    }

    pub(super) fn yield_value(&mut self, destination: usize, value: &'e Expr) {
        let Outcome { ty, result, .. } = &self.destinations[destination].outcome;
        let (Some(ty), result) = (*ty, *result) else {
            let fails = self.require(value);
            let holds = self.leave_switch(destination, |_| {});
            self.destinations[destination].breaks.add(holds);
            self.code.land(fails);
            let fails = self.leave_switch(destination, |_| {});
            return self.destinations[destination].outcome.if_false.add(fails);
        };
        self.value(value);
        result.into_iter().for_each(|slot| self.code.store(slot));
        let jump = self.leave_switch(destination, |this| {
            result.into_iter().for_each(|slot| this.code.load(slot));
            this.code.widen_top(ty);
        });
        self.destinations[destination].breaks.add(jump);
    }

    fn leave_switch(&mut self, destination: usize, load_result: impl FnOnce(&mut Self)) -> Jumps {
        self.unwinding(self.destinations[destination].depth, |this| {
            this.destinations[destination].outcome.saved.iter().rev().for_each(|&slot| this.code.load(slot));
            load_result(this);
            this.code.jump()
        })
    }

    fn switch_expression(
        &mut self,
        switch: &'e Switch,
        ty: Option<Ty>,
        on_break: impl FnOnce(&mut Self, Jumps),
    ) -> Jumps {
        self.code.settle();
        self.scoped(|this| {
            let mut outcome = Outcome { ty, ..Outcome::default() };
            if switch.has_handlers {
                while let Some(value) = this.code.peek(0) {
                    outcome.saved.push(this.code.store_temporary(value));
                }
                outcome.result = Some(this.code.declare(Holder::Temporary, ty.unwrap_or(Ty::BOOLEAN).into()));
            }
            let if_false = this.switch(switch, outcome, on_break);
            this.code.mark(switch.end);
            if_false
        })
    }

    /// Gives the jumps that are taken if the switch is a condition and does not hold.
    fn switch(&mut self, switch: &'e Switch, outcome: Outcome, on_break: impl FnOnce(&mut Self, Jumps)) -> Jumps {
        let restart = switch.restarts.then(|| self.code.label());
        self.value(&switch.selector);
        if switch.cases.is_empty() || !self.code.is_reachable() {
            self.code.discard();
            return Jumps::default();
        }
        let table = self.jump_table(switch);
        let (state, mut default, mut targets) = (self.code.state(), None, Vec::new());
        let left = self.within(switch.label, outcome, |this| {
            for case in &switch.cases {
                let pc = this.code.entry(&state, None);
                targets.extend(case.keys.iter().map(|&key| (key, pc)));
                default = default.or(case.is_default.then_some(pc));
                case.body.iter().for_each(|stmt| this.statement_of_case(stmt));
            }
        });
        restart.into_iter().zip([left.continues]).for_each(|(restart, jumps)| self.code.land_at(jumps, restart));
        on_break(self, left.breaks);
        let default = default.unwrap_or_else(|| self.code.entry(&state, None));
        targets.sort_unstable();
        let target_of = |key| targets.binary_search_by_key(&key, |it| it.0).map_or(default, |index| targets[index].1);
        for (place, target) in
            table.keys.iter().map(|&(key, place)| (place, target_of(key))).chain([(table.default, default)])
        {
            self.code.put_offset(place, (target - table.start) as i32);
        }
        left.outcome.if_false
    }

    /// A variable is in scope in the later cases, even if control never gets to its declaration.
    fn statement_of_case(&mut self, stmt: &'e Stmt) {
        match stmt.kind {
            StmtKind::Declare(variable, _) if !self.code.is_reachable() => drop(self.declare(variable)),
            _ => self.statement(stmt),
        }
    }

    fn jump_table(&mut self, switch: &Switch) -> JumpTable {
        let mut keys: Vec<i32> = switch.cases.iter().flat_map(|case| &case.keys).copied().collect();
        keys.sort_unstable();
        let (start, count) = (self.code.pc(), keys.len() as i64);
        // A table is chosen while it has at most five entries for each key beyond the first two.
        let range =
            keys.first().zip(keys.last()).filter(|&(&low, &high)| i64::from(high) - i64::from(low) < 5 * (count - 2));
        let mut bytes = vec![if range.is_some() { TABLESWITCH } else { LOOKUPSWITCH }];
        bytes.resize(4 - start as usize % 4, 0);
        let mut put = |value: i32| {
            bytes.extend(value.to_be_bytes());
            start + bytes.len() as Pc - 4
        };
        let default = put(0);
        let keys = match range {
            Some((&low, &high)) => {
                put(low);
                put(high);
                (low..=high).map(|key| (key, put(0))).collect()
            }
            None => {
                put(count as i32);
                keys.iter().map(|&key| (key, put(key).max(put(0)))).collect()
            }
        };
        self.code.last(&bytes, 1);
        JumpTable { start, default, keys }
    }
}
