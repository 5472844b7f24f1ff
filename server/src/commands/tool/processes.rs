//! The tools that look into a running JVM: jstack, jinfo, jmap, jstat and jcmd.

use std::path::{Path, PathBuf};

use bromo_debugadapter::jps;
use bromo_project::{Jdk, Problem, Project};

use super::call::Call;

struct Jvm {
    pid: u32,
    home: PathBuf,
    /// Its class path, and the options that have its module path. The JVM cuts each off after a thousand bytes.
    paths: String,
}

/// The tool is from the JVM's own JDK, since those of other versions may not understand it.
pub(super) fn call(name: &str, words: &[String], pid: Option<u32>, project: &Path) -> Result<Call, Problem> {
    let at = match name {
        "jcmd" => 0,
        "jstat" => words.iter().take_while(|word| word.starts_with('-')).count(),
        _ => words.len(),
    };
    let (running, mut words) = (running(), words.to_vec());
    // jstat takes an interval where the user has left the process out.
    let is_process = |pid: &u32| name != "jstat" || running.iter().any(|jvm| jvm.pid == *pid);
    let written = words.get(at).or(words.last()).and_then(|word| word.parse().ok()).filter(is_process);
    let pid = match (pid, written) {
        (None, Some(written)) => written,
        _ => {
            let pid = pid.map_or_else(|| of_project(&running, project), Ok)?;
            words.insert(at, pid.to_string());
            pid
        }
    };
    let own = running.iter().find(|jvm| jvm.pid == pid).and_then(|jvm| Jdk::at(&jvm.home).ok());
    // What a JVM says of its home is a file that anyone could have written.
    let own = own.filter(|jdk| jdk.program(name).is_ok() && Jdk::installed().contains(jdk));
    Ok(Call::new(&own.map_or_else(|| Jdk::find(None), Ok)?, name)?.with(words))
}

fn of_project(running: &[Jvm], path: &Path) -> Result<u32, Problem> {
    let project = Project::containing(path, None)?;
    let runs_it = |jvm: &&Jvm| project.source_sets.iter().any(|set| jvm.paths.contains(&*set.output.to_string_lossy()));
    let found: Vec<_> = running.iter().filter(runs_it).map(|jvm| jvm.pid).collect();
    let how_many = match found[..] {
        [only] => return Ok(only),
        [] => "no JVM runs",
        _ => "several JVMs run",
    };
    let root = project.root.display();
    let message = format!("{how_many} the classes that bromo built for {root}; name one from `bromo jps` with `--pid`");
    Err(Problem::error("bromo.tool", message))
}

fn running() -> Vec<Jvm> {
    let each = jps::processes().into_iter().map(|(pid, counters)| {
        let text = |name| counters.text(name);
        let paths = [text("java.property.java.class.path"), counters.vm_arguments()].join(" ");
        Jvm { pid, home: text("java.property.java.home").into(), paths }
    });
    each.collect()
}
