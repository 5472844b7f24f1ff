//! Telling that a file has changed without reading it.

use std::fs::{self, Metadata};
use std::path::Path;
use std::time::{Duration, SystemTime};

use serde::{Deserialize, Serialize};

/// File systems round their times, so a file this young could change again and keep its stamp.
const UNSETTLED: Duration = Duration::from_secs(2);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Stamp {
    modified: Duration,
    /// Unpacking an archive can give new content the old modification time, but it cannot set this time.
    changed: Duration,
    length: u64,
}

impl Stamp {
    /// Absent if there is no such file.
    pub fn of(path: &Path) -> Option<Self> {
        let metadata = fs::metadata(path).ok()?;
        let modified = since_epoch(metadata.modified().ok()?);
        Some(Self { modified, changed: change_time(&metadata), length: metadata.len() })
    }

    /// Whether any later change to the file would give it another stamp.
    pub fn is_settled(self) -> bool {
        !self.may_be_after(SystemTime::now())
    }

    /// Whether the last change may have been made after a time.
    pub fn may_be_after(self, time: SystemTime) -> bool {
        self.last_change() + UNSETTLED >= since_epoch(time)
    }

    /// Since the Unix epoch.
    pub(crate) fn last_change(self) -> Duration {
        self.modified.max(self.changed)
    }
}

fn since_epoch(time: SystemTime) -> Duration {
    time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default()
}

#[cfg(unix)]
fn change_time(metadata: &Metadata) -> Duration {
    use std::os::unix::fs::MetadataExt;
    Duration::new(metadata.ctime().try_into().unwrap_or(0), metadata.ctime_nsec().try_into().unwrap_or(0))
}

/// The standard library gives no change time here. The creation time at least tells a file that has been replaced.
#[cfg(not(unix))]
fn change_time(metadata: &Metadata) -> Duration {
    metadata.created().map(since_epoch).unwrap_or_default()
}
