//! `try`, `synchronized`, and the exception table (JVMS 3.12 to 3.14).
//!
//! A `finally` block is copied to each way out of its `try`. The copies, and the jumps after them, are gaps in the
//! ranges that the handlers cover.

use std::ops::Range;

use bromo_analysis::types::{Ty, known};

use super::Emitter;
use super::assembler::{Holder, Pc, Slot, State};
use super::opcode::{ATHROW, MONITORENTER, MONITOREXIT};
use crate::native::plain::*;

#[derive(Default)]
pub(super) struct Exceptions<'e> {
    pub(super) table: Vec<Handler>,
    /// Those that are being emitted, outermost first.
    regions: Vec<Region<'e>>,
    deconstructions: Option<Deconstructions>,
    /// How many blocks with a handler for them are being emitted.
    guarded_blocks: usize,
}

/// A row of the exception table.
pub(super) struct Handler {
    pub(super) covered: Range<Pc>,
    pub(super) start: Pc,
    /// Absent if it catches everything.
    pub(super) caught: Option<Ty>,
    /// Its parameter, and which of that one's alternatives it is for.
    pub(super) parameter: Option<(Var, u8)>,
}

struct Region<'e> {
    cleanup: Option<Cleanup<'e>>,
    /// Where it starts, and then where each gap starts and ends.
    bounds: Vec<Pc>,
    /// [`Exceptions::guarded_blocks`] at its start.
    guarded_blocks: usize,
}

#[derive(Clone, Copy)]
enum Cleanup<'e> {
    Finally(&'e Block),
    Unlock(Slot),
}

/// The calls of record accessors in a block, whose failure is a `MatchException` (JLS 14.30.2).
struct Deconstructions {
    at: Position,
    at_start: State,
    calls: Vec<Range<Pc>>,
}

impl Exceptions<'_> {
    pub(super) fn depth(&self) -> usize {
        self.regions.len()
    }

    pub(super) fn has_finally(&self) -> bool {
        self.regions.iter().any(|region| matches!(region.cleanup, Some(Cleanup::Finally(_))))
    }

    /// A row that goes on where the last one ends is joined to it. One is left out if it covers nothing that can throw.
    fn add(&mut self, row: Handler) {
        let is_of_handler = row.covered.start == row.start || self.table.iter().any(|it| it.start == row.covered.start);
        match self.table.last_mut() {
            _ if row.covered.is_empty() => {}
            Some(last) if (last.covered.end, last.start, last.caught) == (row.covered.start, row.start, row.caught) => {
                last.covered.end = row.covered.end;
            }
            _ if is_of_handler && row.covered.len() == 1 => {}
            _ => self.table.push(row),
        }
    }
}

impl<'e> Emitter<'e, '_, '_> {
    pub(super) fn try_statement(&mut self, it: &'e Try, end: Position) {
        let cleanup = it.finally.as_ref().map(Cleanup::Finally);
        self.scoped(|this| this.protect(&it.block, &it.catches, cleanup, it.is_finally_for_block, end));
    }

    pub(super) fn synchronized(&mut self, lock: &'e Expr, block: &'e Block) {
        let slot = self.code.declare(Holder::Temporary, known().object.into());
        self.value(lock);
        self.code.duplicate(1, 0);
        self.code.store(slot);
        self.code.instruction(&[MONITORENTER], 1, Ty::VOID);
        self.protect(block, &[], Some(Cleanup::Unlock(slot)), false, block.end);
    }

    /// Runs the clean-up of all regions but the outermost `depth`, and then the code that leaves them.
    pub(super) fn unwinding<T>(&mut self, depth: usize, leave: impl FnOnce(&mut Self) -> T) -> T {
        let regions = depth..self.exceptions.depth();
        regions.clone().rev().for_each(|region| self.clean_up(region));
        let left = leave(self);
        for region in regions {
            if self.exceptions.regions[region].bounds.len().is_multiple_of(2) {
                self.add_bound(region);
            }
        }
        left
    }

    /// Emits a block's code, and after it the handler for the record patterns within it.
    pub(super) fn guarded(&mut self, block: &Block, emit: impl FnOnce(&mut Self)) {
        let Some(at) = block.match_failure else { return emit(self) };
        let own = Deconstructions { at, at_start: self.code.state(), calls: Vec::new() };
        let around = self.exceptions.deconstructions.replace(own);
        self.exceptions.guarded_blocks += 1;
        emit(self);
        self.exceptions.guarded_blocks -= 1;
        self.handle_match_failures();
        self.exceptions.deconstructions = around;
    }

    pub(super) fn note_deconstruction(&mut self, start: Pc) {
        let call = start..self.code.pc();
        self.exceptions.deconstructions.iter_mut().for_each(|it| it.calls.push(call.clone()));
    }

    /// A constructor also does this before it calls another, since no handler can be shared across that call.
    pub(super) fn handle_match_failures(&mut self) {
        let Some(own) = self.exceptions.deconstructions.as_mut().filter(|it| !it.calls.is_empty()) else { return };
        let (throwable, at, calls) = (known().throwable, own.at, std::mem::take(&mut own.calls));
        let (skip, start) = (self.code.jump(), self.code.entry(&own.at_start, Some(throwable)));
        calls.into_iter().for_each(|covered| {
            self.exceptions.add(Handler { covered, start, caught: Some(throwable), parameter: None })
        });
        self.scoped(|this| {
            this.code.mark(at);
            let cause = this.code.store_temporary(throwable.into());
            this.create(&match_exception(), |this| {
                this.code.load(cause);
                this.invoke(&MethodRef::new(Dispatch::Virtual, throwable, "toString", &[], known().string));
                this.code.load(cause);
            });
            this.code.last(&[ATHROW], 1);
        });
        self.code.land(skip);
    }

    fn protect(
        &mut self,
        block: &'e Block,
        catches: &'e [Catch],
        cleanup: Option<Cleanup<'e>>,
        is_for_block: bool,
        end: Position,
    ) {
        let (own, start, at_start) = (self.exceptions.depth(), self.code.pc(), self.code.state());
        self.exceptions.regions.push(Region {
            cleanup,
            bounds: vec![start],
            guarded_blocks: self.exceptions.guarded_blocks,
        });
        self.block(block);
        let covered = [&self.exceptions.regions[own].bounds[..], &[self.code.pc()]].concat();
        let is_empty = covered.last() == Some(&start);
        let finish = |this: &mut Self, block: &Block, jumps: bool| {
            this.code.mark(block.end);
            this.unwinding(own, |this| {
                jumps.then(|| {
                    this.code.mark(end);
                    this.code.jump()
                })
            })
        };
        let mut done = finish(self, block, true).unwrap_or_default();
        let cleanup = cleanup.filter(|_| !is_for_block);
        self.exceptions.regions[own].cleanup = cleanup;
        for (index, catch) in catches.iter().enumerate().filter(|_| !is_empty) {
            self.catch_clause(catch, &covered, &at_start);
            done.add(finish(self, &catch.block, cleanup.is_some() || index + 1 < catches.len()).unwrap_or_default());
        }
        match cleanup {
            Some(Cleanup::Finally(finally)) if !is_empty => {
                self.catch_all(&at_start, finally.first_statement(), finally.end)
            }
            Some(Cleanup::Unlock(_)) => self.catch_all(&at_start, end, end),
            _ => {}
        }
        self.exceptions.regions.pop();
        self.code.land(done);
    }

    fn catch_clause(&mut self, catch: &'e Catch, bounds: &[Pc], at_start: &State) {
        let start = self.code.entry(at_start, Some(self.around.nest[catch.variable].ty));
        for covered in ranges(bounds) {
            for (&caught, index) in catch.types.iter().zip(0..=u8::MAX) {
                self.exceptions.add(Handler {
                    covered: covered.clone(),
                    start,
                    caught: Some(caught),
                    parameter: Some((catch.variable, index)),
                });
            }
        }
        self.scoped(|this| {
            this.code.mark(catch.at);
            let slot = this.declare(catch.variable);
            this.code.store(slot);
            this.code.mark(catch.block.first_statement());
            this.statements(&catch.block.stmts);
        });
    }

    /// The handler that cleans up the innermost region and throws the exception on.
    fn catch_all(&mut self, at_start: &State, first: Position, last: Position) {
        let (own, throwable) = (self.exceptions.depth() - 1, known().throwable);
        self.code.skip_used_slots();
        let start = self.code.entry(at_start, Some(throwable));
        // The rows of any handlers within the clean-up come before that for the handler's own first instructions.
        let add_rows = |this: &mut Self| {
            let bounds = &mut this.exceptions.regions[own].bounds;
            let closed: Vec<Pc> = bounds.drain(..bounds.len() & !1).collect();
            ranges(&closed)
                .for_each(|covered| this.exceptions.add(Handler { covered, start, caught: None, parameter: None }));
        };
        add_rows(self);
        self.code.mark(first);
        let thrown = self.code.store_temporary(throwable.into());
        self.clean_up(own);
        self.code.mark(last);
        self.code.load(thrown);
        add_rows(self);
        self.code.last(&[ATHROW], 1);
    }

    /// Starts a gap in a region. A `finally` block is in the gap, but a lock is released before it.
    fn clean_up(&mut self, region: usize) {
        if !self.code.is_reachable() {
            return;
        }
        let cleanup = self.exceptions.regions[region].cleanup;
        if let Some(Cleanup::Unlock(slot)) = cleanup {
            self.code.load(slot);
            self.code.instruction(&[MONITOREXIT], 1, Ty::VOID);
        }
        self.add_bound(region);
        if let Some(Cleanup::Finally(block)) = cleanup {
            // The copies double with each level of nesting, so none is made for a method that is too large already.
            if self.code.is_too_large() {
                return self.code.last(&[ATHROW], 0);
            }
            let left = self.exceptions.regions.split_off(region);
            // Despite JLS 14.30.2, javac has no handler for a copy that lies in a block with a handler of its own.
            let is_in_other_block = left[0].guarded_blocks != self.exceptions.guarded_blocks;
            let suspended = self.exceptions.deconstructions.take_if(|_| is_in_other_block);
            self.block(block);
            if is_in_other_block {
                self.exceptions.deconstructions = suspended;
            }
            self.exceptions.regions.extend(left);
        }
    }

    fn add_bound(&mut self, region: usize) {
        let pc = self.code.pc();
        self.exceptions.regions[region].bounds.push(pc);
    }
}

fn ranges(bounds: &[Pc]) -> impl Iterator<Item = Range<Pc>> {
    bounds.chunks_exact(2).map(|pair| pair[0]..pair[1])
}
