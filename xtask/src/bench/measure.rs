//! What a run costs, and two costs side by side.

use std::fmt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::Result;

#[derive(Clone, Copy)]
pub(super) struct Cost {
    time: Duration,
    /// Of all its threads together.
    cpu: Duration,
    /// The peak resident set, in bytes.
    memory: Option<u64>,
    /// Whether the compiler found no error.
    accepted: bool,
}

pub(super) struct Comparison {
    lines: usize,
    bromo: Cost,
    javac: Cost,
}

impl Cost {
    /// Runs a compiler from start to exit.
    pub(super) fn of(command: &mut Command) -> Result<Self> {
        let start = Instant::now();
        let usage = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn()?.wait4()?;
        let time = start.elapsed();
        let cpu = usage.rusage.utime + usage.rusage.stime;
        match usage.status.code() {
            Some(code @ (0 | 1)) => Ok(Self { time, cpu, memory: Some(usage.rusage.maxrss), accepted: code == 0 }),
            _ => Err(format!("{command:?} failed: {}", usage.status).into()),
        }
    }

    pub(super) fn of_success(self) -> Result<Self> {
        if self.accepted { Ok(self) } else { Err("the run has reported errors".into()) }
    }

    pub(super) fn speed_up_over(self, other: Self) -> f64 {
        other.time.div_duration_f64(self.time)
    }

    pub(super) fn median(runs: u16, mut run: impl FnMut() -> Result<Self>) -> Result<Self> {
        Ok(median((0..runs).map(|_| run()).collect::<Result<_>>()?))
    }

    pub(super) fn median_time(runs: u16, run: impl FnMut() -> Result<Self>) -> Result<Duration> {
        Ok(Self::median(runs, run)?.time)
    }

    /// In words. ecj is shown for scale, so a program that it cannot compile does not end the run.
    pub(super) fn of_eclipse(runs: u16, mut run: impl FnMut() -> Result<Self>) -> String {
        match (0..runs).map(|_| run()).collect::<Result<_>>().map(median) {
            Ok(Self { time, memory: Some(memory), accepted: true, .. }) => format!("{time:.2?}, {} MB", memory >> 20),
            _ => "it reports errors".to_owned(),
        }
    }

    /// From a program that times itself, and prints the seconds.
    pub(super) fn reported(seconds: &str) -> Result<Self> {
        let time = Duration::try_from_secs_f64(seconds.parse()?)?;
        Ok(Self { time, cpu: time, memory: None, accepted: true })
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:.2?}, {:.2?} of CPU, {} MB", self.time, self.cpu, self.memory.unwrap_or(0) >> 20)
    }
}

impl Comparison {
    pub(super) const HEADER: &str = "\
| Benchmark          |     Lines |     bromo |     javac | Speed-up | bromo ns/line |   bromo |   javac | Memory |
|--------------------|----------:|----------:|----------:|---------:|--------------:|--------:|--------:|-------:|";

    /// The two take turns, so that a change in the machine's load falls on both.
    pub(super) fn of(
        lines: usize,
        runs: u16,
        mut bromo: impl FnMut() -> Result<Cost>,
        mut javac: impl FnMut() -> Result<Cost>,
    ) -> Result<Self> {
        let (bromo, javac) = (0..runs).map(|_| Ok((bromo()?, javac()?))).collect::<Result<(Vec<_>, Vec<_>)>>()?;
        Ok(Self { lines, bromo: median(bromo), javac: median(javac) })
    }

    pub(super) fn row(&self, name: &str) -> String {
        let Self { lines, bromo, javac } = self;
        let (ours, theirs) = (bromo.time, javac.time);
        let (ratio, per_line) = (theirs.div_duration_f64(ours), ours.as_nanos() / *lines as u128);
        let memory = match bromo.memory.zip(javac.memory) {
            Some((ours, theirs)) => format!("{:4} MB | {:4} MB | {:5}%", ours >> 20, theirs >> 20, 100 * ours / theirs),
            None => format!("{0:7} | {0:7} | {0:6}", ""),
        };
        let remark = match (bromo.accepted, javac.accepted) {
            (true, true) => "",
            // Errors from doclint stop javac before it writes class files.
            (false, false) => " both report errors",
            _ => " NOT COMPARABLE: only one reports errors",
        };
        format!(
            "| {name:18} | {lines:9} | {ours:>9.2?} | {theirs:>9.2?} | {ratio:7.1}x | {per_line:13} | {memory} |{remark}"
        )
    }
}

fn median(mut costs: Vec<Cost>) -> Cost {
    costs.sort_by_key(|cost| cost.time);
    costs[costs.len() / 2]
}
