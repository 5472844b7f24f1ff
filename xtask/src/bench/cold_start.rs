//! `bromo find` in a project of a million lines, with an empty cache, beside the `grep` that an agent would otherwise use.

use std::process::Command;

use super::Peers;
use super::measure::Cost;
use super::reactor::Reactor;
use crate::Result;

pub(super) const NAME: &str = "cold-start";

/// Each is the arguments of `bromo find`, and the word for grep. Every class declares a `cost`, so every file spells it.
const SEARCHES: [([&str; 2], &str); 5] = [
    (["definition", "Unit1x7#cost"], "Unit1x7"),
    (["symbol", "Unit1x7"], "Unit1x7"),
    (["references", "Unit0x0"], "Unit0x0"),
    (["implementations", "Unit0x0"], "Unit0x0"),
    (["references", "Unit0x0#cost"], "cost"),
];

impl Peers {
    pub(super) fn compare_cold_starts(&self, modules: usize) -> Result {
        let reactor = Reactor::write(modules, &self.jdk)?;
        println!(
            "\n{modules} modules\n\n| `bromo find` | Results | bromo | `grep -rnw` | Times as long |\n|---|--:|--:|--:|--:|"
        );
        for (arguments, word) in SEARCHES {
            let find = || -> Result<_> {
                let (mut command, cache) = (Command::new(&self.bromo), tempfile::tempdir()?);
                command.arg("find").args(arguments).current_dir(reactor.root());
                command.env("JAVA_HOME", self.jdk.home()).env("XDG_CACHE_HOME", cache.path());
                Ok((command, cache))
            };
            let results = find().and_then(|(mut command, _cache)| Ok(command.output()?.stdout))?;
            let bromo = Cost::median(self.runs, || {
                find().and_then(|(mut command, _cache)| Cost::of(&mut command)?.of_success())
            })?;
            // grep leaves each file at its first match if it writes to /dev/null.
            let mut grep = Command::new("sh");
            grep.args(["-c", r#"grep -rnw "$0" . | cat"#, word]).current_dir(reactor.root());
            let grep = Cost::median(self.runs, || Cost::of(&mut grep))?;
            let results = String::from_utf8_lossy(&results).lines().count();
            println!("| `{}` | {results} | {bromo} | {grep} | {:.0} |", arguments.join(" "), grep.speed_up_over(bromo));
        }
        Ok(())
    }
}
