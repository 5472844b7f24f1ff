//! The global allocator: mimalloc, except for the larger blocks of a server that runs all day.
//!
//! mimalloc gives memory back only by its own pages, which for larger blocks are up to 4 MB, and of which each thread has
//! some for each size. One text that lives on, among the trees that came and went, keeps such a page whole. glibc can
//! give back any 4 KB that are free. With mimalloc alone, an idle server on commons-lang3 or RxJava holds about 18% more.

#![expect(unsafe_code, reason = "an allocator cannot be written without it")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicBool, Ordering};

use bromo_project::Selection;
use mimalloc::MiMalloc;

const LARGEST_SMALL_BLOCK: usize = 1024;
/// Every block of mimalloc's has it.
const USUAL_ALIGNMENT: usize = size_of::<usize>();
const FILES_WORTH_HUGE_PAGES: usize = 2_000;

static USES_SYSTEM_FOR_LARGE_BLOCKS: AtomicBool = AtomicBool::new(false);
static HAS_STARTED_SMALL: AtomicBool = AtomicBool::new(false);

pub(crate) struct Allocator;

/// From now on, holding little matters more than the last bit of speed.
pub(crate) fn minimize_idle_memory() {
    // They would more than double what a server holds.
    allow_huge_pages(false);
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        // SAFETY: it takes only numbers. Of further arenas, `malloc_trim` would leave the free end as it is.
        unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
        USES_SYSTEM_FOR_LARGE_BLOCKS.store(true, Ordering::Relaxed);
    }
}

/// Does without huge pages until [`expect_files`] tells of much work. A virtual machine gives idle memory back to its host,
/// and fetching a few whole pages again takes several times as long as checking a small program.
pub(crate) fn start_small() {
    allow_huge_pages(false);
    HAS_STARTED_SMALL.store(true, Ordering::Relaxed);
}

pub(crate) fn expect_files(selection: &Selection) {
    let files: usize = selection.project.source_sets.iter().map(|set| set.files.len()).sum();
    if files >= FILES_WORTH_HUGE_PAGES && HAS_STARTED_SMALL.load(Ordering::Relaxed) {
        allow_huge_pages(true);
    }
}

/// mimalloc asks for pages of 2 MB. Child processes inherit the answer.
#[cfg(target_os = "linux")]
fn allow_huge_pages(is_allowed: bool) {
    let (disable, unused): (libc::c_ulong, libc::c_ulong) = ((!is_allowed).into(), 0);
    // SAFETY: this option takes only numbers, and sets a flag of the process. If it fails, nothing has changed.
    unsafe { libc::prctl(libc::PR_SET_THP_DISABLE, disable, unused, unused, unused) };
}

#[cfg(not(target_os = "linux"))]
fn allow_huge_pages(_: bool) {}

/// Gives this thread's free memory back to the system. mimalloc does so only as a thread goes on allocating, so an idle
/// one would keep the most that it ever needed.
pub(crate) fn release_free_memory() {
    // SAFETY: any thread may call it at any time, and it touches nothing that is in use.
    unsafe { libmimalloc_sys::mi_collect(true) };
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: as above.
    unsafe {
        libc::malloc_trim(0);
    }
}

fn goes_to_system(size: usize) -> bool {
    size > LARGEST_SMALL_BLOCK && USES_SYSTEM_FOR_LARGE_BLOCKS.load(Ordering::Relaxed)
}

/// A block may be from before [`minimize_idle_memory`].
fn is_from_system(block: *mut u8, size: usize) -> bool {
    // SAFETY: it looks the address up, and does not read what is there.
    goes_to_system(size) && !unsafe { libmimalloc_sys::mi_is_in_heap_region(block.cast()) }
}

/// Asking mimalloc for an alignment takes a slower path.
#[inline]
unsafe fn mimalloc_alloc(layout: Layout) -> *mut u8 {
    // SAFETY: the caller's promises are passed on, and either block has the alignment.
    unsafe {
        if layout.align() <= USUAL_ALIGNMENT {
            libmimalloc_sys::mi_malloc(layout.size()).cast()
        } else {
            MiMalloc.alloc(layout)
        }
    }
}

// SAFETY: each block goes back to the allocator that it came from, and both keep the trait's promises.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        unsafe { if goes_to_system(layout.size()) { System.alloc(layout) } else { mimalloc_alloc(layout) } }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are passed on.
        unsafe {
            if goes_to_system(layout.size()) { System.alloc_zeroed(layout) } else { MiMalloc.alloc_zeroed(layout) }
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe {
            if is_from_system(block, layout.size()) {
                System.dealloc(block, layout)
            } else {
                MiMalloc.dealloc(block, layout)
            }
        }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller promises that the new size makes a layout. The two blocks are apart, and hold what is copied.
        unsafe {
            match (is_from_system(block, layout.size()), goes_to_system(size)) {
                (true, true) => System.realloc(block, layout, size),
                (false, false) if layout.align() <= USUAL_ALIGNMENT => {
                    libmimalloc_sys::mi_realloc(block.cast(), size).cast()
                }
                (false, false) => MiMalloc.realloc(block, layout, size),
                _ => {
                    let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                    if !moved.is_null() {
                        moved.copy_from_nonoverlapping(block, layout.size().min(size));
                        self.dealloc(block, layout);
                    }
                    moved
                }
            }
        }
    }
}
