//! The instructions of a method: for a disassembly, and for what is left to run of a line.

use bromo_classfile::{MemberRef, Operand, bytecode};

use super::classes::Classes;
use super::signatures::{parameter_types, split_package};
use super::{Debugger, FramePlace, Result};
use crate::jdwp::Location;

#[derive(Debug)]
pub(crate) struct Instruction {
    pub(crate) location: Location,
    pub(crate) bytes: Vec<u8>,
    pub(crate) text: String,
    pub(crate) line: Option<u32>,
}

/// A call that a frame has yet to make on its line.
#[derive(Debug)]
pub(crate) struct CallSite {
    pub(crate) location: Location,
    /// As in `Till.price(String)`.
    pub(crate) label: String,
}

impl Debugger {
    /// Those of the method that holds `at`.
    pub(crate) fn instructions(&mut self, at: Location) -> Result<Vec<Instruction>> {
        self.classes.prefetch_stop(at);
        let (pool, code) = (self.classes.pool(at.class)?, self.classes.bytecodes(at.class, at.method)?);
        let instruction = |it: bytecode::Instruction<'_>| {
            let (location, bytes) = (Location { index: it.index as i64, ..at }, it.bytes.to_vec());
            Ok(Instruction { location, bytes, text: it.text(pool.as_deref()), line: self.classes.line(location)? })
        };
        bytecode::instructions(&code).map(instruction).collect()
    }

    /// In the order in which they are made.
    pub(crate) fn calls_ahead(&mut self, place: FramePlace) -> Result<Vec<CallSite>> {
        let at = self.locate(place)?.1;
        let (pool, code) = (self.classes.pool(at.class)?, self.classes.bytecodes(at.class, at.method)?);
        let site = |instruction: bytecode::Instruction<'_>| {
            let operand = pool.as_ref()?.operand(instruction.constant().filter(|_| instruction.calls_method())?)?;
            let Operand::Member(method) = operand else { return None };
            Some(CallSite { location: Location { index: instruction.index as i64, ..at }, label: label(method) })
        };
        Ok(rest_of_line(&mut self.classes, at, &code)?.into_iter().filter_map(site).collect())
    }
}

/// The instructions from `at` on that are on its line. Those of a call that spans lines need not be in one piece.
pub(super) fn rest_of_line<'a>(
    classes: &mut Classes,
    at: Location,
    code: &'a [u8],
) -> Result<Vec<bytecode::Instruction<'a>>> {
    let (line, mut rest) = (classes.line(at)?, Vec::new());
    for instruction in bytecode::instructions(code).skip_while(|it| (it.index as i64) < at.index) {
        rest.extend((classes.line(Location { index: instruction.index as i64, ..at })? == line).then_some(instruction));
    }
    Ok(rest)
}

fn label(MemberRef { class, name, descriptor }: MemberRef<'_>) -> String {
    let (class, types) = (class.rsplit('/').next().unwrap_or(class), parameter_types(descriptor));
    let parameters = types.iter().map(|name| split_package(name).1).collect::<Vec<_>>().join(", ");
    if name == "<init>" { format!("new {class}({parameters})") } else { format!("{class}.{name}({parameters})") }
}
