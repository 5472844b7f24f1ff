//! Jumps, and the places where paths meet.

use bromo_analysis::types::Ty;

use super::{Assembler, Pc, State};
use crate::native::emit::opcode::{self, GOTO, GOTO_W};

/// Jumps to one place that is not yet known.
#[derive(Default)]
#[must_use]
pub(in crate::native::emit) struct Jumps(Vec<(Pc, State)>);

impl Jumps {
    pub(in crate::native::emit) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(in crate::native::emit) fn add(&mut self, others: Self) {
        if self.is_empty() { *self = others } else { self.0.extend(others.0) }
    }

    pub(super) fn states(&mut self) -> impl Iterator<Item = &mut State> {
        self.0.iter_mut().map(|(_, state)| state)
    }

    pub(in crate::native::emit) fn and(mut self, others: Self) -> Self {
        self.add(others);
        self
    }
}

impl Assembler<'_> {
    /// An unconditional jump. Those that would have landed on it go with it.
    pub(in crate::native::emit) fn jump(&mut self) -> Jumps {
        let (mut jumps, start) = (std::mem::take(&mut self.arriving), self.end());
        if self.append(if self.has_wide_jumps { &[GOTO_W, 0, 0, 0, 0] } else { &[GOTO, 0, 0] }) {
            jumps.0.push((start, self.state.clone()));
            (self.falls_through, self.is_pinned) = (false, self.has_wide_jumps);
        }
        jumps
    }

    pub(in crate::native::emit) fn jump_if(&mut self, test: u8) -> Jumps {
        if !self.is_reachable() {
            return Jumps::default();
        }
        let bytes: &[u8] =
            if self.has_wide_jumps { &[opcode::opposite(test), 0, 8, GOTO_W, 0, 0, 0, 0] } else { &[test, 0, 0] };
        self.instruction(bytes, opcode::operands_of(test), Ty::VOID);
        (self.needs_frame, self.is_pinned) = (self.has_wide_jumps, self.has_wide_jumps);
        Jumps(vec![(self.end() - if self.has_wide_jumps { 5 } else { 3 }, self.state.clone())])
    }

    /// Makes the jumps go to the next instruction.
    pub(in crate::native::emit) fn land(&mut self, jumps: Jumps) {
        self.arriving.add(jumps);
    }

    /// Makes the jumps go back to a place that [`Assembler::label`] gave.
    pub(in crate::native::emit) fn land_at(&mut self, jumps: Jumps, mut target: Pc) {
        for (from, _) in jumps.0 {
            if let [GOTO, high, low, ..] = self.bytes[target as usize..] {
                target = target.wrapping_add_signed(i16::from_be_bytes([high, low]).into());
            }
            self.aim(from, target);
        }
    }

    /// A place for later jumps to come back to.
    pub(in crate::native::emit) fn label(&mut self) -> Pc {
        let pc = self.pc();
        self.needs_frame = true;
        pc
    }

    /// A place that is reached from where `state` was taken: a case, or with what it catches a handler.
    pub(in crate::native::emit) fn entry(&mut self, state: &State, caught: Option<Ty>) -> Pc {
        let pc = self.label();
        self.falls_through = true;
        self.adopt(state.clone());
        if let Some(caught) = caught {
            self.take(self.state.stack.len());
            self.push(caught.into());
        }
        pc
    }

    pub(in crate::native::emit) fn state(&mut self) -> State {
        self.settle();
        self.state.clone()
    }

    pub(in crate::native::emit) fn put_offset(&mut self, place: Pc, offset: i32) {
        self.bytes[place as usize..][..4].copy_from_slice(&offset.to_be_bytes());
    }

    /// Aims the jumps that wait for the next instruction, and keeps what is true on all the paths to it.
    pub(in crate::native::emit) fn settle(&mut self) {
        if self.arriving.is_empty() {
            return;
        }
        let mut jumps = std::mem::take(&mut self.arriving).0;
        jumps.sort_unstable_by_key(|(from, _)| *from);
        let is_needless = |(from, _): &mut (Pc, State)| {
            !self.is_pinned && *from + 3 == self.end() && self.bytes[*from as usize] == GOTO
        };
        if let Some((from, state)) = jumps.pop_if(is_needless) {
            self.bytes.truncate(from as usize);
            (self.state, self.falls_through) = (state, true);
        }
        let mut joined = self.falls_through.then(|| self.state.clone());
        for (from, mut state) in jumps {
            self.aim(from, self.end());
            if let Some(other) = joined {
                state.assigned.truncate(other.assigned.len());
                state.assigned.iter_mut().zip(other.assigned).for_each(|(own, other)| *own &= other);
            }
            (joined, self.needs_frame) = (Some(state), true);
        }
        self.falls_through = true;
        self.adopt(joined.unwrap_or_default());
    }

    fn aim(&mut self, from: Pc, target: Pc) {
        let offset = target as i32 - from as i32;
        match i16::try_from(offset) {
            _ if self.has_wide_jumps => self.put_offset(from + 1, offset),
            Ok(offset) => self.bytes[from as usize + 1..][..2].copy_from_slice(&offset.to_be_bytes()),
            Err(_) => self.has_overflowed = true,
        }
        self.is_pinned = true;
    }
}
