//! A fresh Windows, as far as Wine makes one.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use xshell::cmd;

use crate::{Result, tools, workspace};

/// Dropping this ends all its processes. Its files stay in `target/wine` until the next start.
pub(crate) struct Wine {
    program: PathBuf,
    prefix: PathBuf,
    variables: BTreeMap<&'static str, OsString>,
}

impl Wine {
    pub(crate) fn start() -> Result<Self> {
        let (shell, prefix) = (workspace::shell()?, workspace::target().join("wine"));
        let variables = [
            ("WINEPREFIX", prefix.as_os_str()),
            ("WINEDEBUG", "-all".as_ref()),
            // Wine would offer to download the first two, and the last would write to the user's own menus.
            ("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=d".as_ref()),
            // This gives Windows the code page 1252.
            ("LC_ALL", "C.UTF-8".as_ref()),
        ];
        let variables = variables.map(|(name, value)| (name, value.to_owned())).into();
        let wine = Self { program: tools::windows::wine()?, prefix, variables };
        wine.control_server("--kill");
        shell.remove_path(&wine.prefix)?;
        shell.create_dir(&wine.prefix)?;
        // Otherwise the server and Wine's services would start with some test, and hold its pipes open.
        wine.control_server("--persistent");
        if !wine.command("wineboot").arg("--init").stdout(Stdio::null()).stderr(Stdio::null()).status()?.success() {
            return Err(format!("Wine cannot set up {}", wine.prefix.display()).into());
        }
        let (dll, system) = (tools::windows::bcryptprimitives()?, wine.drive_c().join("windows/system32"));
        cmd!(shell, "cp --no-clobber {dll} {system}").quiet().ignore_status().run()?;
        Ok(wine)
    }

    pub(super) fn set_var(&mut self, name: &'static str, value: impl Into<OsString>) {
        self.variables.insert(name, value.into());
    }

    pub(crate) fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(&self.program);
        command.arg(program).envs(&self.variables).env_remove("DISPLAY").stdin(Stdio::null());
        command
    }

    pub(super) fn drive_c(&self) -> PathBuf {
        self.prefix.join("drive_c")
    }

    /// The folder that Wine shows as `\\server\share`. No network is involved.
    pub(super) fn share(&self, server: &str, share: &str) -> PathBuf {
        self.prefix.join("dosdevices/unc").join(server).join(share)
    }

    /// How a program under Wine names a file.
    pub(super) fn path(&self, file: &Path) -> String {
        let path = match file.strip_prefix(self.drive_c()) {
            Ok(rest) => format!("C:/{}", rest.display()),
            Err(_) => format!("Z:{}", file.display()),
        };
        path.replace('/', "\\")
    }

    fn control_server(&self, option: &str) {
        let mut command = Command::new(self.program.with_file_name("wineserver"));
        let _not_running =
            command.arg(option).envs(&self.variables).stdout(Stdio::null()).stderr(Stdio::null()).status();
    }
}

impl Drop for Wine {
    fn drop(&mut self) {
        self.control_server("--kill");
    }
}
