//! `cargo xtask package`

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::Path;

use xshell::cmd;

use crate::workspace::{self, Binary};
use crate::{Result, licences, tools};

#[derive(clap::Args)]
pub(crate) struct Package {
    #[command(flatten)]
    binary: Binary,
}

impl Package {
    pub(crate) fn run(self) -> Result {
        let vsix = workspace::target().join("bromo.vsix");
        write_vsix(&self.binary.path()?, &vsix)?;
        println!("Install it with: code --install-extension {}", vsix.display());
        Ok(())
    }
}

/// Packs the extension with `bromo`, which must be a binary for this machine.
pub(crate) fn write_vsix(bromo: &Path, vsix: &Path) -> Result {
    let (shell, platform) = (tools::extension_shell()?, platform());
    cmd!(shell, "npm run --silent build").run()?;
    shell.copy_file(bromo, format!("dist/bromo{EXE_SUFFIX}"))?;
    shell.copy_file(workspace::root().join("LICENSE"), "LICENSE")?;
    let others = licences::of_crates()? + &licences::of_node_packages(&shell)?;
    shell.write_file(Path::new("dist").join(licences::FILE), others)?;
    shell.create_dir(vsix.parent().unwrap_or(vsix))?;
    let flags = ["--no-dependencies", "--allow-missing-repository"];
    Ok(cmd!(shell, "vsce package {flags...} --target {platform} --out {vsix}").ignore_stdout().run()?)
}

/// This machine, as VS Code names it.
pub(crate) fn platform() -> String {
    let system = match OS {
        "macos" => "darwin",
        "windows" => "win32",
        other => other,
    };
    let processor = match ARCH {
        "x86_64" => "x64",
        "aarch64" => "arm64",
        other => other,
    };
    format!("{system}-{processor}")
}
