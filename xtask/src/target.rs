//! The kinds of machine that bromo can be built and packed for.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::PathBuf;

use xshell::cmd;

use crate::workspace::{self, Profile};
use crate::{Result, tools};

const WINDOWS: &str = "x86_64-pc-windows-gnu";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Target {
    /// This machine
    Host,
    /// Windows on x86-64, from Linux
    #[value(name = WINDOWS, alias = "windows")]
    Windows,
}

impl Target {
    /// As Rust names it.
    pub(crate) fn tuple(self) -> Result<String> {
        let shell = workspace::shell()?;
        match self {
            Self::Host => Ok(cmd!(shell, "rustc --print host-tuple").read()?),
            Self::Windows => Ok(WINDOWS.to_owned()),
        }
    }

    /// As VS Code names it.
    pub(crate) fn platform(self) -> String {
        let (system, processor) = if self == Self::Windows { ("windows", "x86_64") } else { (OS, ARCH) };
        let system = match system {
            "macos" => "darwin",
            "windows" => "win32",
            other => other,
        };
        let processor = match processor {
            "x86_64" => "x64",
            "aarch64" => "arm64",
            other => other,
        };
        format!("{system}-{processor}")
    }

    pub(crate) fn binary_name(self) -> String {
        format!("bromo{}", if self == Self::Windows { ".exe" } else { EXE_SUFFIX })
    }

    /// Builds `bromo`, and gives its path. rustc gets the `options` for the binary's own crate alone.
    pub(crate) fn build(self, profile: Profile, options: &[String]) -> Result<PathBuf> {
        let (shell, mut folder) = (workspace::shell()?, workspace::target());
        let mut cargo = cmd!(shell, "cargo rustc --package bromo-server --bin bromo");
        if self == Self::Windows {
            tools::windows::c_compiler()?;
            cmd!(shell, "rustup target add {WINDOWS}").run()?;
            cargo = cargo.args(["--target", WINDOWS]);
            folder.push(WINDOWS);
        }
        let (profile, subfolder) = match profile {
            Profile::Dev => ("dev", "debug"),
            Profile::Release => ("release", "release"),
        };
        cargo.args(["--profile", profile, "--"]).args(options).run()?;
        Ok(folder.join(subfolder).join(self.binary_name()))
    }
}
