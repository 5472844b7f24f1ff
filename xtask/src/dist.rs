//! `cargo xtask dist`

use std::path::{Path, PathBuf};
use std::process::Command;

use xshell::{Shell, cmd};

use crate::glibc::OldGlibc;
use crate::target::Target;
use crate::windows::Wine;
use crate::workspace::{self, Binary, Profile};
use crate::{Result, licences, package};

/// Each shell, and where it looks beneath a prefix such as `~/.local`.
const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "share/bash-completion/completions/bromo"),
    ("zsh", "share/zsh/site-functions/_bromo"),
    ("fish", "share/fish/vendor_completions.d/bromo.fish"),
    ("powershell", "share/bromo/bromo.ps1"),
];

/// From the checkout, and to the archive. With `~/.local` for a prefix, Neovim finds its plug-in by itself.
const COPIED: [(&str, &str); 6] = [
    ("README.md", "share/bromo/README.md"),
    ("LICENSE", "share/bromo/LICENSE"),
    ("bazel", "share/bromo/bazel"),
    ("docs", "share/bromo/docs"),
    ("editors/helix", "share/bromo/editors/helix"),
    ("editors/nvim", "share/nvim/site/pack/bromo/start/bromo"),
];

#[derive(clap::Args)]
pub(crate) struct Dist {
    /// The machine that the release is for
    #[arg(long, default_value = "host")]
    target: Target,
    /// Make a debug build, to try the packing itself
    #[arg(long, conflicts_with = "bromo")]
    debug: bool,
    #[command(flatten)]
    binary: Binary,
}

impl Dist {
    pub(crate) fn run(self) -> Result {
        let (shell, bromo, folder) = (workspace::shell()?, self.verified_binary()?, workspace::target().join("dist"));
        let name = format!("bromo-{}-{}", env!("CARGO_PKG_VERSION"), self.target.platform());
        let vsix = folder.join(format!("{name}.vsix"));
        package::write_vsix(&bromo, self.target, &vsix)?;
        let stage = tempfile::tempdir()?;
        let stage = stage.path();
        lay_out(&shell, &bromo, self.target, &stage.join(&name))?;
        let is_zip = self.target == Target::Windows;
        let archive = folder.join(format!("{name}.{}", if is_zip { "zip" } else { "tar.gz" }));
        if is_zip {
            cmd!(shell, "python3 -m zipfile --create {archive} {stage}/{name}").run()?;
        } else {
            cmd!(shell, "tar czf {archive} -C {stage} {name}").run()?;
        }
        println!("{}\n{}", archive.display(), vsix.display());
        Ok(())
    }

    fn verified_binary(&self) -> Result<PathBuf> {
        let profile = if self.debug { Profile::Dev } else { Profile::Release };
        let has_glibc = self.target == Target::Host && cfg!(all(target_os = "linux", target_env = "gnu"));
        let glibc = has_glibc.then(OldGlibc::install).transpose()?;
        let options = glibc.as_ref().map(OldGlibc::link_options).unwrap_or_default();
        let bromo = self.binary.path_or_else(|| self.target.build(profile, &options))?;
        glibc.map(|it| it.verify(&bromo)).transpose()?;
        Ok(bromo)
    }
}

fn lay_out(shell: &Shell, bromo: &Path, target: Target, prefix: &Path) -> Result {
    shell.copy_file(bromo, shell.create_dir(prefix.join("bin"))?.join(target.binary_name()))?;
    let wine = (target == Target::Windows).then(Wine::start).transpose()?;
    for (kind, place) in COMPLETIONS {
        let mut command = wine.as_ref().map_or_else(|| Command::new(bromo), |wine| wine.command(bromo));
        let output = command.args(["completions", kind]).output()?;
        if !output.status.success() {
            return Err(format!("{} does not run: {}", bromo.display(), output.status).into());
        }
        shell.write_file(prefix.join(place), output.stdout)?;
    }
    for (from, to) in COPIED {
        for file in cmd!(shell, "git ls-files -z -- {from}").read()?.split_terminator('\0') {
            let rest = file.trim_start_matches(from);
            if !rest.starts_with("/test/") && !rest.starts_with("/.") {
                shell.write_file(prefix.join(format!("{to}{rest}")), shell.read_binary_file(file)?)?;
            }
        }
    }
    Ok(shell.write_file(prefix.join("share/bromo").join(licences::FILE), licences::of_binary(target)?)?)
}
