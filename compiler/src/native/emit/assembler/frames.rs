//! Stack map frames (JVMS 4.7.4).

use bromo_analysis::types::Ty;
use bromo_classfile::write::{Put, Table};

use super::{Assembler, Pc, Value};
use crate::native::pool::Pool;

pub(in crate::native::emit) struct Frame {
    pc: Pc,
    /// Each value, with the number of empty slots before it. Nested `finally` blocks leave thousands of those.
    locals: Vec<(u32, Value)>,
    stack: Vec<Value>,
}

impl Frame {
    /// A `long` or a `double` is one entry, and so is an empty slot.
    fn list_locals(&self, entries: &mut Vec<Option<Value>>) {
        entries.clear();
        for &(gap, value) in &self.locals {
            entries.resize(entries.len() + gap as usize, None);
            entries.push(Some(value));
        }
    }
}

impl Assembler<'_> {
    /// What is known at the end of the code so far.
    pub(in crate::native::emit) fn frame(&self) -> Frame {
        let mut locals = Vec::with_capacity(self.state.assigned.len().min(16));
        let mut next_slot = 0;
        for (local, &is_assigned) in self.locals.iter().zip(&self.state.assigned) {
            if is_assigned && let Some(local) = local {
                locals.push((local.slot - next_slot, local.value));
                next_slot = local.slot + local.value.words();
            }
        }
        Frame { pc: self.end(), locals, stack: self.state.stack.to_vec() }
    }

    pub(super) fn add_frame(&mut self) {
        let frame = self.frame();
        self.frames.pop_if(|last| last.pc == frame.pc);
        self.frames.push(frame);
    }
}

/// Each frame in the shortest form that tells it from the one before. `initial` is that of the method's start.
pub(in crate::native::emit) fn stack_map_table(initial: &Frame, frames: &[Frame], pool: &mut Pool<'_>) -> Table {
    let (mut table, mut next_pc) = (Table::default(), 0);
    let (mut earlier, mut locals) = (Vec::new(), Vec::new());
    initial.list_locals(&mut earlier);
    for frame @ Frame { pc, stack, .. } in frames {
        frame.list_locals(&mut locals);
        let (entry, delta) = (table.entry(), (pc - next_pc) as u16);
        let growth = locals.len() as isize - earlier.len() as isize;
        let is_alike = locals.iter().zip(&earlier).all(|(own, other)| own == other);
        let mut start = |tag: u8| {
            entry.push(tag);
            entry.put_u16(delta);
        };
        let written = match (stack.len(), growth) {
            (0 | 1, 0) if is_alike && delta < 64 => {
                entry.push(64 * stack.len() as u8 + delta as u8);
                &[][..]
            }
            (1, 0) if is_alike => {
                start(247);
                &[]
            }
            (0, -3..=3) if is_alike => {
                start((251 + growth) as u8);
                locals.get(earlier.len()..).unwrap_or_default()
            }
            _ => {
                start(255);
                entry.put_u16(locals.len() as u16);
                locals.iter().for_each(|&local| put_type(entry, local, pool));
                entry.put_u16(stack.len() as u16);
                &[]
            }
        };
        written.iter().copied().chain(stack.iter().copied().map(Some)).for_each(|value| put_type(entry, value, pool));
        std::mem::swap(&mut earlier, &mut locals);
        next_pc = pc + 1;
    }
    table
}

fn put_type(output: &mut Vec<u8>, value: Option<Value>, pool: &mut Pool<'_>) {
    let (tag, operand) = match value {
        None => (0, None),
        Some(Value::Of(ty)) => {
            match [Ty::INT, Ty::FLOAT, Ty::DOUBLE, Ty::LONG, Ty::NULL].iter().position(|&it| it == ty) {
                Some(index) => (1 + index as u8, None),
                None => (7, Some(pool.class(ty))),
            }
        }
        Some(Value::Uninitialized(_, None)) => (6, None),
        Some(Value::Uninitialized(_, Some(pc))) => (8, Some(pc as u16)),
    };
    output.push(tag);
    operand.into_iter().for_each(|operand| output.put_u16(operand));
}
