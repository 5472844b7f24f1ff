//! Keeping what the process holds close to what it uses.

/// The allocator asks for pages of 2 MB. They speed up a short check, but would more than double what a server holds.
#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "the standard library has no way to say this")]
pub(super) fn refuse_huge_pages() {
    let (on, unused): (libc::c_ulong, libc::c_ulong) = (1, 0);
    // SAFETY: this option takes only numbers, and sets a flag of the process. If it fails, nothing has changed.
    unsafe { libc::prctl(libc::PR_SET_THP_DISABLE, on, unused, unused, unused) };
}

/// Gives this thread's free memory back to the system. The allocator does so only as a thread goes on allocating, so
/// an idle one would keep the most that it ever needed.
#[expect(unsafe_code, reason = "the allocator has only a C interface for this")]
pub(super) fn release_free_memory() {
    // SAFETY: any thread may call it at any time, and it touches nothing that is in use.
    unsafe { libmimalloc_sys::mi_collect(true) };
}
