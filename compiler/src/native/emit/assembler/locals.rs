//! The slots of local variables, and the stretches of code in which each has a value.

use std::ops::Range;

use bromo_analysis::types::Ty;
use smallvec::SmallVec;

use super::{Assembler, Pc, State, Value};
use crate::native::emit::opcode::{self, *};
use crate::native::plain::Var;

pub(in crate::native::emit) type Slot = u32;

pub(in crate::native::emit) struct Local {
    pub(in crate::native::emit) holder: Holder,
    pub(in crate::native::emit) slot: Slot,
    pub(in crate::native::emit) ranges: SmallVec<[Range<Pc>; 1]>,
    pub(super) value: Value,
    /// Where the range starts that has not ended yet.
    assigned_since: Option<Pc>,
}

/// What a slot is for.
#[derive(Clone, Copy)]
pub(in crate::native::emit) enum Holder {
    This,
    Variable(Var),
    Temporary,
}

impl Assembler<'_> {
    /// The first free slot, for [`Assembler::end_scope`].
    pub(in crate::native::emit) fn scope(&self) -> Slot {
        self.locals.len() as Slot
    }

    pub(in crate::native::emit) fn declare(&mut self, holder: Holder, value: Value) -> Slot {
        self.settle();
        let slot = self.scope();
        self.locals.push(Some(Local { holder, slot, ranges: SmallVec::new(), value, assigned_since: None }));
        self.locals.resize_with((slot + value.words()) as usize, || None);
        self.max_locals = self.max_locals.max(self.scope());
        self.state.assigned.truncate(slot as usize);
        slot
    }

    pub(in crate::native::emit) fn declare_parameter(&mut self, holder: Holder, value: Value) -> Slot {
        let slot = self.declare(holder, value);
        self.set_assigned(slot);
        slot
    }

    /// Makes the next variable take a slot that none has had.
    pub(in crate::native::emit) fn skip_used_slots(&mut self) {
        self.locals.resize_with(self.max_locals as usize, || None);
    }

    /// Ends the variables from this slot on.
    pub(in crate::native::emit) fn end_scope(&mut self, first: Slot) {
        let mut ending = self.locals.split_off(first as usize);
        self.state.assigned.truncate(first as usize);
        if ending.iter().flatten().any(|local| local.assigned_since.is_some()) {
            let pc = self.pc();
            ending.iter_mut().flatten().for_each(|local| local.end_range(pc));
        }
        self.ended.extend(ending.into_iter().flatten().filter(|local| !matches!(local.holder, Holder::Temporary)));
    }

    pub(in crate::native::emit) fn load(&mut self, slot: Slot) {
        let value = self.value_in(slot);
        if self.access(ILOAD, ILOAD_0, value.ty(), slot) {
            self.push(value);
        }
    }

    pub(in crate::native::emit) fn store(&mut self, slot: Slot) {
        if self.access(ISTORE, ISTORE_0, self.value_in(slot).ty(), slot) {
            self.take(1);
            self.set_assigned(slot);
        }
    }

    /// Moves the top value to a new slot.
    pub(in crate::native::emit) fn store_temporary(&mut self, value: Value) -> Slot {
        let slot = self.declare(Holder::Temporary, value);
        self.store(slot);
        slot
    }

    pub(in crate::native::emit) fn increment(&mut self, slot: Slot, by: i16) {
        match (u8::try_from(slot), i8::try_from(by)) {
            (Ok(slot), Ok(by)) => self.append(&[IINC, slot, by as u8]),
            _ => self.append(&[[WIDE, IINC], (slot as u16).to_be_bytes(), by.to_be_bytes()].concat()),
        };
    }

    /// Goes on in a state that was reached elsewhere.
    pub(super) fn adopt(&mut self, mut state: State) {
        let pc = self.end();
        state.assigned.truncate(self.locals.len());
        for local in self.locals.iter_mut().flatten() {
            if state.assigned.get(local.slot as usize) == Some(&true) {
                local.assigned_since.get_or_insert(pc);
            } else {
                local.end_range(pc);
            }
        }
        self.state = state;
    }

    fn set_assigned(&mut self, slot: Slot) {
        let (pc, slot, assigned) = (self.end(), slot as usize, &mut self.state.assigned);
        assigned.resize(assigned.len().max(slot + 1), false);
        assigned[slot] = true;
        if let Some(local) = &mut self.locals[slot] {
            local.assigned_since.get_or_insert(pc);
        }
    }

    fn value_in(&self, slot: Slot) -> Value {
        self.locals[slot as usize].as_ref().map(|local| local.value).expect("a variable is used within its scope")
    }

    fn access(&mut self, general: u8, of_first_slot: u8, ty: Ty, slot: Slot) -> bool {
        let (kind, [.., high, low]) = (opcode::kind(ty), slot.to_be_bytes());
        match slot {
            0..4 => self.append(&[of_first_slot + 4 * kind + low]),
            4..256 => self.append(&[general + kind, low]),
            _ => self.append(&[WIDE, general + kind, high, low]),
        }
    }
}

impl Local {
    fn end_range(&mut self, pc: Pc) {
        self.ranges.extend(self.assigned_since.take().filter(|&start| start < pc).map(|start| start..pc));
    }
}
