//! From the plain code of a method to its `Code` attribute (JVMS 4.7.3).

mod assembler;
mod attribute;
mod concatenation;
mod conditions;
mod exceptions;
mod expressions;
mod opcode;
mod statements;
mod switches;
mod variables;

use assembler::{Assembler, Holder, Slot, Value};
pub(super) use attribute::Code;
use bromo_analysis::types::{Ty, known};
use bromo_classfile::AccessFlags;
use bromo_syntax::LineIndex;
use rustc_hash::FxHashMap;

use super::Target;
use super::limit::Limit;
use super::plain::{Block, Class, Method, Nest, Position, Var};
use super::pool::Pool;

/// Where a method stands.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'e> {
    pub(super) nest: &'e Nest,
    pub(super) class: &'e Class,
    pub(super) target: &'e Target,
    pub(super) lines: &'e LineIndex,
}

pub(super) fn code<'e>(
    around: Surroundings<'e>,
    method: &'e Method,
    body: &'e Block,
    pool: &mut Pool<'_>,
) -> Result<Code<'e>, Limit> {
    let mut has_wide_jumps = false;
    loop {
        let mut emitter = Emitter {
            around,
            method,
            pool,
            code: Assembler::new(around.target.debug.lines.then_some(around.lines), has_wide_jumps),
            slots: FxHashMap::default(),
            destinations: Vec::new(),
            exceptions: exceptions::Exceptions::default(),
            annotations: Vec::new(),
            long_string: None,
        };
        emitter.declare_parameters()?;
        let initial = emitter.code.frame();
        emitter.method_body(body);
        emitter.check_limits()?;
        if !emitter.code.has_overflowed {
            let Emitter { code, exceptions, annotations, .. } = emitter;
            return Ok(Code { around, method, code, initial, handlers: exceptions.table, annotations });
        }
        has_wide_jumps = true;
    }
}

struct Emitter<'e, 'p, 'a> {
    around: Surroundings<'e>,
    method: &'e Method,
    pool: &'p mut Pool<'a>,
    code: Assembler<'e>,
    /// Code that is emitted more than once, like a `finally` block, declares its variables anew each time.
    slots: FxHashMap<Var, Slot>,
    /// The statements that a jump from here can name, outermost first.
    destinations: Vec<statements::Destination>,
    exceptions: exceptions::Exceptions<'e>,
    annotations: Vec<attribute::AtInstruction<'e>>,
    long_string: Option<Position>,
}

impl<'e> Emitter<'e, '_, '_> {
    fn declare(&mut self, variable: Var) -> Slot {
        let slot = self.code.declare(Holder::Variable(variable), self.around.nest[variable].ty.into());
        self.slots.insert(variable, slot);
        slot
    }

    /// Ends the variables that `emit` declares.
    fn scoped<T>(&mut self, emit: impl FnOnce(&mut Self) -> T) -> T {
        let scope = self.code.scope();
        let result = emit(self);
        self.code.end_scope(scope);
        result
    }

    fn declare_parameters(&mut self) -> Result<(), Limit> {
        let own = self.around.class.id.erased();
        if !self.method.flags.contains(AccessFlags::STATIC) {
            let is_made_here = self.method.name == known().init && own != known().object;
            self.code.declare_parameter(
                Holder::This,
                if is_made_here { Value::Uninitialized(own, None) } else { own.into() },
            );
        }
        for &param in &self.method.params {
            self.slots
                .insert(param, self.code.declare_parameter(Holder::Variable(param), self.around.nest[param].ty.into()));
        }
        if self.code.scope() > 255 { Err(Limit::Parameters) } else { Ok(()) }
    }

    fn method_body(&mut self, body: &'e Block) {
        self.guarded(body, |this| this.statements(&body.stmts));
        if self.code.is_reachable() {
            self.code.mark(body.end);
            if self.method.result == Ty::VOID {
                self.code.last(&[opcode::RETURN], 0);
            } else {
                // Flow analysis has shown that control never gets here, but the verifier may not see why.
                let (here, jump) = (self.code.label(), self.code.jump());
                self.code.land_at(jump, here);
            }
        }
        self.code.end_scope(0);
    }

    fn check_limits(&self) -> Result<(), Limit> {
        let most = u32::from(u16::MAX);
        match self.long_string {
            Some(at) => Err(Limit::String(at)),
            None if self.code.is_too_large() => Err(Limit::Code),
            None if self.code.max_locals > most => Err(Limit::Locals),
            None if self.code.max_stack > most => Err(Limit::Stack),
            None => Ok(()),
        }
    }
}
