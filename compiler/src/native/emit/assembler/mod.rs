//! Appends instructions, and knows what is on the stack and in the variables after each.
//!
//! Nothing is appended where control cannot reach. Jumps, lines and frames all wait for the next instruction: a jump
//! that would land on a `goto` goes where that does, and a statement without code has no line.

mod frames;
mod jumps;
mod locals;

use bromo_analysis::types::Ty;
use bromo_syntax::LineIndex;
pub(super) use frames::{Frame, stack_map_table};
pub(super) use jumps::Jumps;
pub(super) use locals::{Holder, Local, Slot};
use smallvec::SmallVec;

use super::opcode::{self, *};
use crate::native::plain::{NOWHERE, Position};

/// An offset in a method's code.
pub(super) type Pc = u32;

pub(super) struct Assembler<'e> {
    pub(super) bytes: Vec<u8>,
    pub(super) max_stack: u32,
    pub(super) max_locals: u32,
    /// Each line number, from where it applies.
    pub(super) lines: Vec<(Pc, u32)>,
    pub(super) frames: Vec<Frame>,
    /// The variables whose scope has ended.
    pub(super) ended: Vec<Local>,
    /// Whether a jump has been too long for 16 bits, so that the method must be done again with wide ones.
    pub(super) has_overflowed: bool,
    /// The place in the source that the next instruction belongs to, if it starts a new one.
    pub(super) position: Position,
    state: State,
    /// By slot. The second slot of a `long` or a `double` has none.
    locals: Vec<Option<Local>>,
    /// Whether control falls into the next instruction.
    falls_through: bool,
    /// The jumps to the next instruction.
    arriving: Jumps,
    needs_frame: bool,
    /// Whether the end of the code has been referred to since the last jump, which can then not be taken back.
    is_pinned: bool,
    has_wide_jumps: bool,
    line_index: Option<&'e LineIndex>,
}

/// What the verifier knows at one instruction.
#[derive(Clone, Default)]
pub(super) struct State {
    stack: SmallVec<[Value; 4]>,
    /// In words.
    depth: u32,
    /// By slot, whether its variable is sure to have a value.
    assigned: SmallVec<[bool; 16]>,
}

/// JVMS 4.10.1.2.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Value {
    Of(Ty),
    /// With the place of its `new`, unless it is the `this` of a constructor.
    Uninitialized(Ty, Option<Pc>),
}

impl Value {
    pub(super) fn ty(self) -> Ty {
        let (Self::Of(ty) | Self::Uninitialized(ty, _)) = self;
        ty
    }

    pub(super) fn words(self) -> u32 {
        words(self.ty())
    }
}

impl From<Ty> for Value {
    fn from(ty: Ty) -> Self {
        Self::Of(if opcode::kind(ty) == 0 { Ty::INT } else { ty })
    }
}

pub(super) fn words(ty: Ty) -> u32 {
    if ty == Ty::LONG || ty == Ty::DOUBLE { 2 } else { 1 }
}

impl<'e> Assembler<'e> {
    /// Without a line index, no lines are kept.
    pub(super) fn new(line_index: Option<&'e LineIndex>, has_wide_jumps: bool) -> Self {
        Self {
            bytes: Vec::with_capacity(64),
            max_stack: 0,
            max_locals: 0,
            lines: Vec::new(),
            frames: Vec::new(),
            ended: Vec::new(),
            has_overflowed: false,
            position: NOWHERE,
            state: State::default(),
            locals: Vec::new(),
            falls_through: true,
            arriving: Jumps::default(),
            needs_frame: false,
            is_pinned: false,
            has_wide_jumps,
            line_index,
        }
    }

    pub(super) fn is_reachable(&self) -> bool {
        self.falls_through || !self.arriving.is_empty()
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.bytes.len() > u16::MAX.into()
    }

    /// Where the next instruction will be. Whatever was waiting for it is settled.
    pub(super) fn pc(&mut self) -> Pc {
        self.settle();
        self.start_line();
        self.is_pinned = true;
        self.end()
    }

    /// Says which place in the source the next instruction belongs to.
    pub(super) fn mark(&mut self, at: Position) {
        if at != NOWHERE {
            self.position = at;
        }
    }

    /// An instruction that takes `taken` values from the stack, and leaves one of type `result` unless that is `void`.
    pub(super) fn instruction(&mut self, bytes: &[u8], taken: usize, result: Ty) {
        if self.append(bytes) {
            self.take(taken);
            if result != Ty::VOID {
                self.push(result.into());
            }
        }
    }

    /// The same for one whose operand has 16 bits.
    pub(super) fn indexed(&mut self, opcode: u8, index: u16, taken: usize, result: Ty) {
        let [high, low] = index.to_be_bytes();
        self.instruction(&[opcode, high, low], taken, result);
    }

    /// An instruction after which control does not go on.
    pub(super) fn last(&mut self, bytes: &[u8], taken: usize) {
        self.instruction(bytes, taken, Ty::VOID);
        self.falls_through = false;
    }

    /// `new`.
    pub(super) fn allocate(&mut self, class: u16, ty: Ty) {
        let [high, low] = class.to_be_bytes();
        if self.append(&[NEW, high, low]) {
            self.push(Value::Uninitialized(ty, Some(self.end() - 3)));
        }
    }

    /// Calls a constructor that takes this many arguments.
    pub(super) fn construct(&mut self, constructor: u16, arguments: usize) {
        let object = self.peek(arguments);
        self.indexed(INVOKESPECIAL, constructor, arguments + 1, Ty::VOID);
        let values = self.state.stack.iter_mut().chain(self.locals.iter_mut().flatten().map(|local| &mut local.value));
        values.filter(|value| Some(**value) == object).for_each(|value| *value = value.ty().into());
    }

    /// The value with this many above it.
    pub(super) fn peek(&mut self, above: usize) -> Option<Value> {
        self.settle();
        self.state.stack.iter().rev().nth(above).copied().filter(|_| self.falls_through)
    }

    /// Copies the top `count` values to below the `under` that lie beneath them.
    pub(super) fn duplicate(&mut self, count: usize, under: usize) {
        if count == 0 || self.peek(0).is_none() {
            return;
        }
        let (below, top) = self.state.stack.split_at(self.state.stack.len() - count);
        let size = |values: &[Value]| values.iter().map(|it| it.words()).sum::<u32>();
        let (place, top) = (below.len() - under, SmallVec::<[Value; 2]>::from(top));
        self.append(&[DUP + (3 * (size(&top) - 1) + size(&below[place..])) as u8]);
        self.state.stack.insert_from_slice(place, &top);
        self.grow(size(&top));
    }

    pub(super) fn discard(&mut self) {
        if let Some(top) = self.peek(0) {
            self.instruction(&[POP + (top.words() - 1) as u8], 1, Ty::VOID);
        }
    }

    /// Gives the top value the type that it has on the other paths to where this one leads.
    pub(super) fn widen_top(&mut self, ty: Ty) {
        let states = self.arriving.states().chain(self.falls_through.then_some(&mut self.state));
        states.filter_map(|state| state.stack.last_mut()).for_each(|top| *top = ty.into());
    }

    /// Gives `false` if the instruction cannot be reached.
    fn append(&mut self, bytes: &[u8]) -> bool {
        self.settle();
        if self.falls_through {
            self.start_line();
            if std::mem::take(&mut self.needs_frame) {
                self.add_frame();
            }
            self.bytes.extend_from_slice(bytes);
        }
        self.falls_through
    }

    fn start_line(&mut self) {
        let at = std::mem::replace(&mut self.position, NOWHERE);
        let Some(index) = self.line_index.filter(|_| at != NOWHERE && self.falls_through) else { return };
        let (pc, line) = (self.end(), index.line(at.into()) + 1);
        if line <= u16::MAX.into() {
            self.lines.pop_if(|last| last.0 == pc);
            if self.lines.last().is_none_or(|last| last.1 != line) {
                self.lines.push((pc, line));
            }
        }
    }

    fn end(&self) -> Pc {
        self.bytes.len() as Pc
    }

    fn push(&mut self, value: Value) {
        self.state.stack.push(value);
        self.grow(value.words());
    }

    fn grow(&mut self, words: u32) {
        self.state.depth += words;
        self.max_stack = self.max_stack.max(self.state.depth);
    }

    fn take(&mut self, count: usize) {
        let kept = self.state.stack.len() - count;
        self.state.depth -= self.state.stack.drain(kept..).map(Value::words).sum::<u32>();
    }
}
