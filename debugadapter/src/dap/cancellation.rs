//! Requests are served one after another, so the thread that reads them sees to those that are about an earlier one.

use std::collections::HashSet;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Deserialize;

use super::transport::Request;
use crate::engine::Interruption;

/// The protocol's own word for a request that was cancelled.
pub(super) const MESSAGE: &str = "cancelled";

/// The requests that let a thread go on.
const STEPS: [&str; 5] = ["continue", "next", "stepIn", "stepOut", "restartFrame"];

#[derive(Default)]
pub(super) struct Cancellations {
    requests: Mutex<Requests>,
    pub(super) interruption: Arc<Interruption>,
}

#[derive(Default)]
struct Requests {
    current: Option<i64>,
    cancelled: HashSet<i64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct CancelArguments {
    request_id: Option<i64>,
}

/// The request that `request` cancels, if it is a `cancel`.
pub(super) fn target_of(request: &Request) -> Option<i64> {
    (request.command == "cancel").then(|| request.arguments::<CancelArguments>().ok()?.request_id)?
}

impl Cancellations {
    /// Acts on `request` ahead of its turn. Who ends the session does not wait for an evaluation either.
    pub(super) fn overtake(&self, request: &Request) {
        let (mut requests, target) = (self.requests(), target_of(request));
        requests.cancelled.extend(target);
        self.interruption.waiting_steps.fetch_add(STEPS.contains(&&*request.command).into(), Ordering::Relaxed);
        if requests.current.is_some() && (target == requests.current || request.command == "disconnect") {
            self.interruption.is_cancelled.store(true, Ordering::Relaxed);
        }
    }

    /// Gives `None`, and does not serve the request, if it is cancelled already.
    pub(super) fn serve<T>(&self, request: &Request, work: impl FnOnce() -> T) -> Option<T> {
        let mut requests = self.requests();
        self.interruption.waiting_steps.fetch_sub(STEPS.contains(&&*request.command).into(), Ordering::Relaxed);
        // By its turn, whatever a `cancel` is about has had its own.
        target_of(request).inspect(|target| _ = requests.cancelled.remove(target));
        if requests.cancelled.contains(&request.seq) {
            return None;
        }
        requests.current = Some(request.seq);
        drop(requests);
        let outcome = work();
        let mut requests = self.requests();
        requests.current = None;
        self.interruption.is_cancelled.store(false, Ordering::Relaxed);
        Some(outcome)
    }

    fn requests(&self) -> MutexGuard<'_, Requests> {
        self.requests.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
