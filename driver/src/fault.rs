//! Keeping a bug in bromo from reaching further than the file or request that met it.

use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A panic that has been caught.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault(String);

impl Fault {
    pub const CODE: &str = "bromo.fault";
}

/// Snapshots are immutable, and a symbol is either complete or absent, so a panic leaves nothing half changed.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
        Fault(text.unwrap_or("no details").to_owned())
    })
}

impl fmt::Display for Fault {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "internal error: {}; this is a bug in bromo and not in your code, so please report it",
            self.0
        )
    }
}
