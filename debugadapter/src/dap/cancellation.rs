//! Requests are served one after another, so the thread that reads them sees to those that are about an earlier one.

use std::collections::HashSet;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Deserialize;

use super::transport::Request;

/// The protocol's own word for a request that was cancelled.
pub(super) const MESSAGE: &str = "cancelled";

#[derive(Default)]
pub(super) struct Cancellations {
    requests: Mutex<Requests>,
    /// Set while the request that is being served is cancelled.
    pub(super) interruption: Arc<AtomicBool>,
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
        if requests.current.is_some() && (target == requests.current || request.command == "disconnect") {
            self.interruption.store(true, Ordering::Relaxed);
        }
    }

    /// Gives `None`, and does not serve the request, if it is cancelled already.
    pub(super) fn serve<T>(&self, request: &Request, work: impl FnOnce() -> T) -> Option<T> {
        let mut requests = self.requests();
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
        self.interruption.store(false, Ordering::Relaxed);
        Some(outcome)
    }

    fn requests(&self) -> MutexGuard<'_, Requests> {
        self.requests.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
