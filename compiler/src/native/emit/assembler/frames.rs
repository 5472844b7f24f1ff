//! Stack map frames (JVMS 4.7.4).

use bromo_analysis::types::Ty;
use bromo_classfile::write::{Put, Table};

use super::{Assembler, Pc, Value};
use crate::native::pool::Pool;

pub(in crate::native::emit) struct Frame {
    pc: Pc,
    /// A `long` or a `double` is one entry, and a slot without a value has none.
    locals: Vec<Option<Value>>,
    stack: Vec<Value>,
}

impl Assembler<'_> {
    /// What is known at the end of the code so far.
    pub(in crate::native::emit) fn frame(&self) -> Frame {
        let (mut locals, mut slot) = (Vec::with_capacity(self.state.assigned.len()), 0);
        while let Some(&is_assigned) = self.state.assigned.get(slot) {
            let value = self.locals[slot].as_ref().filter(|_| is_assigned).map(|local| local.value);
            slot += value.map_or(1, Value::words) as usize;
            locals.push(value);
        }
        while locals.pop_if(|last| last.is_none()).is_some() {}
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
    let (mut table, mut earlier, mut next_pc) = (Table::default(), &initial.locals, 0);
    for Frame { pc, locals, stack } in frames {
        let (entry, delta) = (table.entry(), (pc - next_pc) as u16);
        let growth = locals.len() as isize - earlier.len() as isize;
        let is_alike = locals.iter().zip(earlier).all(|(own, other)| own == other);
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
        (earlier, next_pc) = (locals, pc + 1);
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
