//! The settings in `editors/helix`, tried in real Helix. tmux is its terminal.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use xshell::{Shell, cmd};

use crate::workspace::{self, Profile};
use crate::{Result, tools};

/// What is typed, and what the screen must then show.
const SESSION: [(&str, &str); 9] = [
    ("", "Till.twice"),
    ("5GA String fresh = ;\x1b", "illegal start of expression"),
    ("u6Ggsf.lgd", "static int twice"),
    (" k", "shop.Till"),
    ("\x1b5G Gb", "◯"),
    ("\x1b:debug-start launch\r", "because of breakpoint"),
    (" Gst", "Finalizer"),
    ("main\r", "▶"),
    ("\x1b:debug-eval amount*1000+7\r", "21007"),
];

struct Terminal {
    shell: Shell,
    tmux: PathBuf,
    socket: PathBuf,
}

pub(crate) fn test() -> Result {
    let (shell, helix, home) = (workspace::shell()?, tools::helix()?, tempfile::tempdir()?);
    let (bromo, home) = (workspace::build(Profile::Dev)?, home.path());
    shell.copy_file("editors/helix/languages.toml", shell.create_dir(home.join("helix"))?)?;
    cmd!(shell, "cp -R editors/fixtures/shop {home}").run()?;
    shell.change_dir(home.join("shop"));
    shell.write_file("bromo.toml", "")?;
    ["XDG_CONFIG_HOME", "XDG_CACHE_HOME"].into_iter().for_each(|variable| shell.set_var(variable, home));
    tools::put_first_on_path(&shell, bromo.with_file_name(""))?;

    let terminal = Terminal { shell, tmux: tools::tmux()?, socket: home.join("tmux") };
    terminal.tmux(&["new-session", "-d", "-x", "160", "-y", "40", &helix.to_string_lossy(), "src/shop/Main.java"])?;
    SESSION.into_iter().try_for_each(|(keys, text)| terminal.type_until(keys, text))
}

impl Terminal {
    fn type_until(&self, keys: &str, text: &str) -> Result {
        // An escape that is followed at once by a key is that key with Alt.
        for run in keys.split_inclusive('\x1b') {
            self.tmux(&["send-keys", "-l", "--", run])?;
            std::thread::sleep(Duration::from_millis(200));
        }
        let deadline = Instant::now() + Duration::from_secs(40);
        loop {
            let screen = self.tmux(&["capture-pane", "-p"])?;
            if screen.contains(text) {
                println!("passed: {keys:?} shows {text:?}");
                return Ok(());
            } else if Instant::now() > deadline {
                return Err(format!("after {keys:?}, there is no {text:?} in:\n{screen}").into());
            }
            std::thread::sleep(Duration::from_millis(100));
        }
    }

    fn tmux(&self, words: &[&str]) -> Result<String> {
        let Self { shell, tmux, socket } = self;
        Ok(cmd!(shell, "{tmux} -u -f /dev/null -S {socket} {words...}").read()?)
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _never_started = self.tmux(&["kill-server"]);
    }
}
