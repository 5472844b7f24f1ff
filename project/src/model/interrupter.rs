//! Ending a build tool from another thread.

use std::process::{Child, Command};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{io, mem};

/// Lets another thread end an import, with all the processes that it has started.
#[derive(Default)]
pub struct Interrupter(Mutex<State>);

#[derive(Default)]
enum State {
    #[default]
    Idle,
    Running(u32),
    Interrupted,
}

impl Interrupter {
    /// Ends the tool that is running, and keeps any other from starting.
    pub fn interrupt(&self) {
        if let State::Running(id) = mem::replace(&mut *self.state(), State::Interrupted) {
            end_with_descendants(id);
        }
    }

    pub(super) fn is_interrupted(&self) -> bool {
        matches!(*self.state(), State::Interrupted)
    }

    /// [`Self::forget_process`] must follow once the process has ended.
    pub(super) fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut state = self.state();
        if matches!(*state, State::Interrupted) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let child = command.spawn()?;
        *state = State::Running(child.id());
        Ok(child)
    }

    pub(super) fn forget_process(&self) {
        if let state @ State::Running(_) = &mut *self.state() {
            *state = State::Idle;
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(unix)]
fn end_with_descendants(process: u32) {
    use rustix::process::{Pid, Signal, kill_process_group};
    let _ended_already = Pid::from_raw(process.cast_signed()).map(|group| kill_process_group(group, Signal::TERM));
}

#[cfg(not(unix))]
fn end_with_descendants(process: u32) {
    let _ended_already = Command::new("taskkill").args(["/T", "/F", "/PID", &process.to_string()]).output();
}
