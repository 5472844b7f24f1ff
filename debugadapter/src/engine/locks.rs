//! Who holds a lock, and who waits for it.

use super::{Debugger, FramePlace, Result};
use crate::jdwp::{ObjectId, ObjectKind, Pending, ThreadId, Value};

/// The locks of `java.util.concurrent` that know their owner.
const OWNED_LOCKS: [&str; 2] =
    ["java.util.concurrent.locks.ReentrantLock", "java.util.concurrent.locks.ReentrantReadWriteLock"];

/// Threads are given by name.
#[derive(Debug)]
pub(crate) struct Lock {
    pub(crate) owner: Option<String>,
    /// How often the owner has entered it. Only a monitor tells.
    pub(crate) entry_count: u32,
    pub(crate) waiters: Vec<String>,
}

impl Debugger {
    /// The JVM names the threads in `wait`. Those that are blocked on entry matter as much, and are asked themselves.
    pub(crate) fn monitor(&mut self, object: ObjectId) -> Result<Lock> {
        let mut monitor = self.vm.monitor(object).wait()?;
        if monitor.owner.is_some() {
            let threads = self.threads()?;
            let wanted: Vec<_> = threads.iter().map(|thread| self.vm.contended_monitor(thread.id)).collect();
            for (thread, wanted) in threads.iter().zip(wanted) {
                if wanted.wait_unless_refused()?.and_then(Value::object) == Some(object)
                    && !monitor.waiters.contains(&thread.id)
                {
                    monitor.waiters.push(thread.id);
                }
            }
        }
        self.lock_with(monitor.owner, monitor.entry_count, &monitor.waiters)
    }

    /// The object as a lock of either kind. `None` if nobody holds it or waits for it, or if that cannot be told.
    pub(crate) fn lock_in_use(&mut self, place: FramePlace, object: ObjectId) -> Result<Option<Lock>> {
        let class = self.vm.class_of(object).wait()?;
        let lock = match OWNED_LOCKS.into_iter().find(|name| self.classes.is_subclass(class, name).unwrap_or(false)) {
            Some(owner) => self.owned_lock(place, Value::Object(ObjectKind::Other, object), owner),
            None => self.monitor(object),
        };
        match lock {
            Err(error) if error.is_end_of_jvm() => Err(error),
            lock => Ok(lock.ok().filter(|lock| lock.owner.is_some() || !lock.waiters.is_empty())),
        }
    }

    fn owned_lock(&mut self, place: FramePlace, lock: Value, class: &str) -> Result<Lock> {
        let thread = |value: Value| value.object().map(|object| ThreadId(object.0));
        let (owner, queue) =
            (self.call(place, lock, class, "getOwner")?, self.call(place, lock, class, "getQueuedThreads")?);
        let queue = self.call(place, queue, "java.util.Collection", "toArray")?.object().unwrap_or(ObjectId(0));
        let waiters = self.array_values(queue, 0..self.vm.array_length(queue).wait()?)?;
        self.lock_with(thread(owner), 0, &waiters.into_iter().filter_map(thread).collect::<Vec<_>>())
    }

    fn lock_with(&self, owner: Option<ThreadId>, entry_count: u32, waiters: &[ThreadId]) -> Result<Lock> {
        let waiters: Vec<_> = waiters.iter().map(|&thread| self.vm.thread_name(thread)).collect();
        let owner = owner.map(|thread| self.vm.thread_name(thread).wait()).transpose()?;
        Ok(Lock {
            owner,
            entry_count,
            waiters: waiters.into_iter().map(Pending::wait).collect::<std::result::Result<_, _>>()?,
        })
    }
}
