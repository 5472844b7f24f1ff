//! Bytecode, for an editor's disassembly view. That expects one space of addresses, so each method is given a stretch.

use serde::Deserialize;
use serde_json::{Value, json};

use super::positions::Positions;
use super::stacks::source_of;
use super::{Failure, Result};
use crate::engine::{Debugger, Instruction, Location};

/// A method has at most 65,535 bytes of code. They lie in the middle of its stretch, with room for padding around.
const STRETCH: i64 = 1 << 24;
const MOST_INSTRUCTIONS: i64 = 100_000;

/// The methods that have a stretch, each by its first instruction.
#[derive(Default)]
pub(super) struct Addresses(Vec<Location>);

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Arguments {
    memory_reference: String,
    offset: i64,
    instruction_offset: i32,
    instruction_count: i64,
}

impl Addresses {
    pub(super) fn reference(&mut self, at: Location) -> String {
        let method = Location { index: 0, ..at };
        let number = self.0.iter().position(|known| *known == method).unwrap_or_else(|| {
            self.0.push(method);
            self.0.len() - 1
        });
        format!("{:#010x}", number as i64 * STRETCH + STRETCH / 2 + at.index.clamp(-STRETCH / 2, STRETCH / 2 - 1))
    }

    pub(super) fn location(&self, reference: &str, offset: i64) -> Result<Location> {
        let address =
            i64::from_str_radix(reference.trim_start_matches("0x"), 16).ok().and_then(|it| it.checked_add(offset));
        let locate = |address: i64| {
            let method = self.0.get(usize::try_from(address.div_euclid(STRETCH)).ok()?)?;
            Some(Location { index: address % STRETCH - STRETCH / 2, ..*method })
        };
        address.and_then(locate).ok_or_else(|| Failure(format!("There is no code at {reference}.")))
    }

    /// The protocol wants just as many instructions as were asked for, so a method is padded with invalid ones.
    pub(super) fn disassemble(
        &mut self,
        debugger: &mut Debugger,
        arguments: &Arguments,
        positions: Positions,
    ) -> Result<Value> {
        let at = self.location(&arguments.memory_reference, arguments.offset)?;
        let (code, source) = (debugger.instructions(at)?, source_of(debugger, at)?);
        let (length, end) = (code.len() as i64, code.last().map_or(0, |it| it.location.index + it.bytes.len() as i64));
        let here = match at.index {
            ..0 => at.index,
            index if index >= end => length + index - end,
            index => code.partition_point(|it| it.location.index <= index) as i64 - 1,
        };
        let describe = |number: i64| match usize::try_from(number).ok().and_then(|number| code.get(number)) {
            Some(Instruction { location, bytes, text, line }) => json!({
                "address": self.reference(*location),
                "instructionBytes": bytes.iter().take(5).map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" "),
                "instruction": format!("{}: {text}", location.index),
                "location": source,
                "line": line.map(|line| positions.line_to_client(line)),
            }),
            None => {
                let index = if number < 0 { number } else { end + number - length };
                let address = self.reference(Location { index, ..at });
                json!({ "address": address, "instruction": "", "presentationHint": "invalid" })
            }
        };
        let first = here + i64::from(arguments.instruction_offset);
        let numbers = first..first + arguments.instruction_count.clamp(0, MOST_INSTRUCTIONS);
        Ok(json!({ "instructions": numbers.map(describe).collect::<Vec<_>>() }))
    }
}
