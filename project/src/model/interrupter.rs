//! Ending a build tool from another thread.

use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{io, mem};

#[cfg(windows)]
use crate::system::ProcessTree;

/// Lets another thread end an import, with all the processes that it has started.
#[derive(Default)]
pub struct Interrupter(Mutex<State>);

#[derive(Default)]
enum State {
    #[default]
    Idle,
    Running(ProcessTree),
    Interrupted,
}

impl Interrupter {
    /// Ends the tool that is running, and keeps any other from starting.
    pub fn interrupt(&self) {
        if let State::Running(tree) = mem::replace(&mut *self.state(), State::Interrupted) {
            tree.kill();
        }
    }

    pub(super) fn is_interrupted(&self) -> bool {
        matches!(*self.state(), State::Interrupted)
    }

    /// [`Self::forget_process`] must follow once the process has ended.
    pub(super) fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        let mut state = self.state();
        if matches!(*state, State::Interrupted) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let (child, tree) = ProcessTree::spawn(command)?;
        *state = State::Running(tree);
        Ok(child)
    }

    pub(super) fn forget_process(&self) {
        let mut state = self.state();
        if let State::Running(tree) = &*state {
            tree.release();
            *state = State::Idle;
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A process group.
#[cfg(unix)]
struct ProcessTree(rustix::process::Pid);

#[cfg(unix)]
impl ProcessTree {
    fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
        let child = std::os::unix::process::CommandExt::process_group(command, 0).spawn()?;
        let group = rustix::process::Pid::from_child(&child);
        Ok((child, Self(group)))
    }

    fn kill(&self) {
        let _ended_already = rustix::process::kill_process_group(self.0, rustix::process::Signal::TERM);
    }

    /// A group outlives bromo in any case.
    fn release(&self) {}
}
