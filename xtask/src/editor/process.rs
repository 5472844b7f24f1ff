//! What Linux says of a running server.

use std::fs;
use std::path::PathBuf;

use crate::Result;

/// Resident, in megabytes.
#[derive(Clone, Copy)]
pub(crate) struct Memory {
    pub(crate) now: f64,
    pub(crate) peak: f64,
}

impl Memory {
    /// Of a process and all its descendants.
    pub(super) fn of(process: u32) -> Result<Self> {
        let status = fs::read_to_string(format!("/proc/{process}/status"))?;
        let megabytes = |key: &str| {
            let value = status.lines().find_map(|line| line.strip_prefix(key)?.split_whitespace().next()?.parse().ok());
            value.unwrap_or(0.0) / 1024.0
        };
        let mut total = Self { now: megabytes("VmRSS:"), peak: megabytes("VmHWM:") };
        for child in of_each_thread(process, "children")?.join(" ").split_whitespace() {
            let child = Self::of(child.parse()?)?;
            total = Self { now: total.now + child.now, peak: total.peak + child.peak };
        }
        Ok(total)
    }
}

/// The processor time used so far, in ticks. Absent while any thread is running, or waiting for its turn.
pub(super) fn activity(process: u32) -> Result<Option<u64>> {
    let mut ticks = 0;
    for stat in of_each_thread(process, "stat")? {
        // proc_pid_stat(5): after the name come the state, ten other fields, and the user and system times.
        let fields: Vec<_> = stat.rsplit(") ").next().unwrap_or_default().split(' ').collect();
        if fields[0] != "S" {
            return Ok(None);
        }
        ticks += fields.iter().skip(11).take(2).filter_map(|it| it.parse::<u64>().ok()).sum::<u64>();
    }
    Ok(Some(ticks))
}

fn of_each_thread(process: u32, file: &str) -> Result<Vec<String>> {
    let threads = fs::read_dir(PathBuf::from(format!("/proc/{process}/task")))?.flatten();
    Ok(threads.filter_map(|thread| fs::read_to_string(thread.path().join(file)).ok()).collect())
}
