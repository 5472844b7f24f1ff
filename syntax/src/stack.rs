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

/// What a thread should start with. Only generated code needs more.
pub const THREAD_SIZE: usize = 16 << 20;

/// What the code between two checks may use, also in a debug build.
const RESERVE: usize = 1 << 20;

#[inline]
pub fn is_low() -> bool {
    stacker::remaining_stack().is_some_and(|left| left < RESERVE)
}

/// Runs `work` on a new segment of stack, which is freed afterwards.
#[cold]
#[inline(never)]
pub fn grow<T>(work: impl FnOnce() -> T) -> T {
    stacker::grow(THREAD_SIZE, work)
}

/// For a recursion that cannot check for itself, such as one in a library: runs `work` with room for this many levels.
pub fn with_room_for<T>(levels: usize, work: impl FnOnce() -> T) -> T {
    const PER_LEVEL: usize = if cfg!(debug_assertions) { 2048 } else { 512 };
    let needed = RESERVE + levels * PER_LEVEL;
    stacker::maybe_grow(needed, needed + THREAD_SIZE, work)
}
