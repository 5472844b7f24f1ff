//! A log of the packets on a connection, for jdb's `dbgtrace`.

/// Which packets are logged. The bits are those of the `TRACE_` constants in JDI's `VirtualMachine`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Trace(pub u32);

impl Trace {
    pub const ALL: Self = Self(0x00FF_FFFF);
    pub(super) const SENDS: u32 = 1;
    pub(super) const RECEIVES: u32 = 2;
    pub(super) const EVENTS: u32 = 4;

    /// Reads a number in decimal, or after `0x` in hexadecimal.
    pub fn parse(text: &str) -> Option<Self> {
        text.strip_prefix("0x").map_or_else(|| text.parse(), |hex| u32::from_str_radix(hex, 16)).ok().map(Self)
    }
}

/// A packet's line in the log, with the start of its data.
pub(super) fn line(summary: &str, data: &[u8]) -> String {
    const SHOWN: usize = 32;
    let start: String = data.iter().take(SHOWN).map(|byte| format!(" {byte:02x}")).collect();
    format!("[JDWP: {summary}, {} bytes{start}{}]", data.len(), if data.len() > SHOWN { " ..." } else { "" })
}
