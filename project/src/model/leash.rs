//! Ending a build tool from another thread.

use std::process::{Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{io, mem};

/// Lets another thread end an import, with all that it has started.
#[derive(Default)]
pub struct Leash(Mutex<Held>);

#[derive(Default)]
enum Held {
    #[default]
    Nothing,
    Process(u32),
    Pulled,
}

impl Leash {
    pub const fn new() -> Self {
        Self(Mutex::new(Held::Nothing))
    }

    /// Ends the tool that is running, and keeps any other from starting.
    pub fn pull(&self) {
        if let Held::Process(id) = mem::replace(&mut *self.held(), Held::Pulled) {
            end_with_descendants(id);
        }
    }

    pub(super) fn output_of(&self, command: &mut Command) -> io::Result<Output> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        let mut held = self.held();
        if matches!(*held, Held::Pulled) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
        *held = Held::Process(child.id());
        drop(held);
        let output = child.wait_with_output();
        if let held @ Held::Process(_) = &mut *self.held() {
            *held = Held::Nothing;
        }
        output
    }

    fn held(&self) -> MutexGuard<'_, Held> {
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
