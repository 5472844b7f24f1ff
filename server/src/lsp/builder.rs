//! Compiling on save, on a thread that also owns the resident javac, if that is needed.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use bromo_driver::{Fault, OnError, Progress, Report, guarded};
use bromo_project::{Problem, Project};

use super::Event;
use super::client::Outbox;

/// With nothing to compile for this long, the JVM is stopped, and what the last build kept is freed.
const IDLE: Duration = Duration::from_secs(10 * 60);

pub(super) struct Builder {
    wanted: Sender<Arc<Project>>,
}

pub(super) struct Built {
    pub(super) project: Arc<Project>,
    pub(super) result: Result<Report, Problem>,
}

impl Builder {
    pub(super) fn start(events: Sender<Event>, outbox: Outbox) -> Self {
        let (wanted, queue) = mpsc::channel();
        thread::spawn(move || work(&queue, &events, &outbox));
        Self { wanted }
    }

    pub(super) fn build(&self, project: &Arc<Project>) {
        let _exiting = self.wanted.send(Arc::clone(project));
    }
}

fn work(queue: &Receiver<Arc<Project>>, events: &Sender<Event>, outbox: &Outbox) {
    let mut builder = bromo_driver::Builder::default();
    while let Ok(first) = queue.recv_timeout(IDLE).or_else(|_| {
        builder.rest();
        queue.recv()
    }) {
        // "Save all" asks many times for the same.
        let mut projects = vec![first];
        for later in queue.try_iter() {
            projects.retain(|project| project.root != later.root);
            projects.push(later);
        }
        for project in projects {
            let mut shown = None;
            let mut progress = |Progress { done, total }| {
                shown.get_or_insert_with(|| outbox.progress("Compiling")).report(done, total);
            };
            let result = guarded(|| builder.build(&project, None, OnError::KeepGoing, &mut progress));
            let result = result.unwrap_or_else(|fault| Err(Problem::error(Fault::CODE, fault.to_string())));
            let _exiting = events.send(Event::Built(Built { project, result }));
        }
    }
}
