//! `cargo xtask dist`

use std::env::consts::EXE_SUFFIX;
use std::path::Path;

use xshell::{Shell, cmd};

use crate::workspace::{self, Binary};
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
    #[command(flatten)]
    binary: Binary,
}

impl Dist {
    pub(crate) fn run(self) -> Result {
        let (shell, bromo, folder) = (workspace::shell()?, self.binary.path()?, workspace::target().join("dist"));
        let name = format!("bromo-{}-{}", env!("CARGO_PKG_VERSION"), package::platform());
        let (archive, vsix) = (folder.join(format!("{name}.tar.gz")), folder.join(format!("{name}.vsix")));
        package::write_vsix(&bromo, &vsix)?;
        let stage = tempfile::tempdir()?;
        let stage = stage.path();
        lay_out(&shell, &bromo, &stage.join(&name))?;
        cmd!(shell, "tar czf {archive} -C {stage} {name}").run()?;
        println!("{}\n{}", archive.display(), vsix.display());
        Ok(())
    }
}

fn lay_out(shell: &Shell, bromo: &Path, prefix: &Path) -> Result {
    shell.copy_file(bromo, shell.create_dir(prefix.join("bin"))?.join(format!("bromo{EXE_SUFFIX}")))?;
    for (kind, place) in COMPLETIONS {
        shell.write_file(prefix.join(place), cmd!(shell, "{bromo} completions {kind}").output()?.stdout)?;
    }
    for (from, to) in COPIED {
        for file in cmd!(shell, "git ls-files -z -- {from}").read()?.split_terminator('\0') {
            let rest = file.trim_start_matches(from);
            if !rest.starts_with("/test/") && !rest.starts_with("/.") {
                shell.write_file(prefix.join(format!("{to}{rest}")), shell.read_binary_file(file)?)?;
            }
        }
    }
    Ok(shell.write_file(prefix.join("share/bromo").join(licences::FILE), licences::of_crates()?)?)
}
