//! The threads that analysis runs on.

use bromo_project::Problem;
use bromo_syntax::stack;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Fault;

/// By default it has a thread for each core.
pub fn thread_pool(threads: Option<usize>) -> Result<ThreadPool, Problem> {
    let pool = ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(stack::THREAD_SIZE).build();
    pool.map_err(cannot_start_thread)
}

pub fn cannot_start_thread(cause: impl std::fmt::Display) -> Problem {
    Problem::error(
        Fault::CODE,
        format!("cannot start a thread: {cause}; raise the limits on memory and processes, or set RAYON_NUM_THREADS=1"),
    )
}
