//! `cargo xtask fuzz`

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use wait4::Wait4;
use xshell::cmd;

use crate::{Result, workspace};

const TARGETS: [&str; 7] = ["java", "doc-comment", "class-file", "jimage", "jdwp", "hsperfdata", "argument-file"];

/// What libFuzzer steers by. The stable compiler can add it.
const INSTRUMENTATION: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=4 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares";

/// An input that takes more seconds or megabytes than this is a finding.
const LIMITS: [&str; 3] = ["-max_len=4096", "-timeout=20", "-rss_limit_mb=1024"];

#[derive(clap::Args)]
pub(crate) struct Fuzz {
    /// All of them by default
    #[arg(value_parser = TARGETS)]
    targets: Vec<String>,
    /// For each target
    #[arg(long, default_value_t = 600)]
    seconds: u32,
}

impl Fuzz {
    pub(crate) fn run(self) -> Result {
        let fuzzer = build()?;
        let mut failed = Vec::new();
        for target in TARGETS.into_iter().filter(|&it| self.targets.is_empty() || self.targets.contains(&it.into())) {
            if !self.fuzz(&fuzzer, target)? {
                failed.push(target);
            }
        }
        if failed.is_empty() { Ok(()) } else { Err(format!("findings in {}", failed.join(", ")).into()) }
    }

    /// Goes on from the corpus of earlier runs. Gives whether nothing was found.
    fn fuzz(&self, fuzzer: &Path, target: &str) -> Result<bool> {
        let folder = workspace::target().join("fuzzing").join(target);
        let (corpus, log) = (folder.join("corpus"), folder.join("log"));
        fs::create_dir_all(&corpus)?;
        let mut command = Command::new(fuzzer);
        command.arg(&corpus).args(LIMITS).arg(format!("-max_total_time={}", self.seconds)).current_dir(&folder);
        command.env("FUZZ_TARGET", target).env("FUZZ_CORPUS", &corpus).stderr(fs::File::create(&log)?);
        let usage = command.spawn()?.wait4()?;
        let (seconds, text) = ((usage.rusage.utime + usage.rusage.stime).as_secs(), fs::read(&log)?);
        match String::from_utf8_lossy(&text).lines().last().filter(|_| usage.status.success()) {
            Some(summary) => println!("{target}: {summary}, with {seconds} s of processor time"),
            None => println!("{target}: FAILED after {seconds} s of processor time; see {}", log.display()),
        }
        Ok(usage.status.success())
    }
}

/// With a target named, the flags do not reach build scripts, which have no libFuzzer to link with.
fn build() -> Result<PathBuf> {
    let shell = workspace::shell()?;
    let host = cmd!(shell, "rustc --print host-tuple").read()?;
    let build = cmd!(shell, "cargo build --package bromo-fuzz --all-features --profile fuzz --target {host}");
    build.env("RUSTFLAGS", INSTRUMENTATION).run()?;
    Ok(workspace::target().join(host).join(format!("fuzz/fuzzer{}", env::consts::EXE_SUFFIX)))
}
