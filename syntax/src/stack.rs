//! Stacks that grow on demand.
//!
//! A tree can be [`crate::MAX_HEIGHT`] levels high, and constants or supertypes can depend on each other without limit.
//! Reserving stack for that in every thread would take gigabytes of address space. So each function that recurses as
//! deep as its input begins with:
//!
//! ```text
//! if stack::is_low() {
//!     return stack::grow(|| the_same_call());
//! }
//! ```

use std::cell::Cell;

/// What a thread should start with. Only generated code needs more.
pub const THREAD_SIZE: usize = 16 << 20;

/// What the code between two checks may use, also in a debug build.
const RESERVE: usize = 1 << 20;

thread_local! {
    /// The address at which the current segment becomes low, or [`UNKNOWN`]. Asking `stacker` each time costs 2% of a check.
    static LIMIT: Cell<usize> = const { Cell::new(UNKNOWN) };
}

const UNKNOWN: usize = usize::MAX;

#[inline]
pub fn is_low() -> bool {
    let marker = 0_u8;
    let here = std::ptr::from_ref(&marker).addr();
    here < LIMIT.get() && is_low_at(here)
}

#[cold]
fn is_low_at(here: usize) -> bool {
    let limit = stacker::remaining_stack().map_or(0, |left| here.saturating_sub(left) + RESERVE);
    LIMIT.set(limit);
    here < limit
}

/// Has the limit found anew on entering a segment, and on leaving it, also by a panic.
struct SegmentChange;

impl SegmentChange {
    fn begin() -> Self {
        LIMIT.set(UNKNOWN);
        Self
    }
}

impl Drop for SegmentChange {
    fn drop(&mut self) {
        LIMIT.set(UNKNOWN);
    }
}

/// Runs `work` on a new segment of stack, which is freed afterwards.
#[cold]
#[inline(never)]
pub fn grow<T>(work: impl FnOnce() -> T) -> T {
    let _change = SegmentChange::begin();
    stacker::grow(THREAD_SIZE, work)
}

/// For a recursion that cannot check for itself, such as one in a library: runs `work` with room for this many levels.
pub fn with_room_for<T>(levels: usize, work: impl FnOnce() -> T) -> T {
    const PER_LEVEL: usize = if cfg!(debug_assertions) { 2048 } else { 512 };
    let needed = RESERVE + levels * PER_LEVEL;
    let _change = SegmentChange::begin();
    stacker::maybe_grow(needed, needed + THREAD_SIZE, work)
}
