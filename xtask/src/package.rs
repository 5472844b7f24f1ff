//! `cargo xtask package`

use std::path::Path;

use xshell::cmd;

use crate::target::Target;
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
        write_vsix(&self.binary.path()?, Target::Host, &vsix)?;
        println!("Install it with: code --install-extension {}", vsix.display());
        Ok(())
    }
}

/// Packs the extension with `bromo`, which must be a binary for the target.
pub(crate) fn write_vsix(bromo: &Path, target: Target, vsix: &Path) -> Result {
    let (shell, platform) = (tools::extension_shell()?, target.platform());
    // It may hold the binary for another target.
    shell.remove_path("dist")?;
    cmd!(shell, "npm run --silent build").run()?;
    shell.copy_file(bromo, Path::new("dist").join(target.binary_name()))?;
    shell.copy_file(workspace::root().join("LICENSE"), "LICENSE")?;
    let others = licences::of_binary(target)? + &licences::of_node_packages(&shell)?;
    shell.write_file(Path::new("dist").join(licences::FILE), others)?;
    shell.create_dir(vsix.parent().unwrap_or(vsix))?;
    let flags = ["--no-dependencies", "--allow-missing-repository"];
    Ok(cmd!(shell, "vsce package {flags...} --target {platform} --out {vsix}").ignore_stdout().run()?)
}
