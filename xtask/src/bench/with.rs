//! A clean compile by Maven and by Gradle, with and without `bromo with`.

use std::path::Path;
use std::time::Instant;

use xshell::{Shell, cmd};

use super::Peers;
use super::editing::{median, milliseconds};
use super::reactor::Reactor;
use crate::{Result, tools, workspace};

pub(super) const MAVEN: &str = "with-maven";
pub(super) const GRADLE: &str = "with-gradle";

/// Each line of Maven's log then starts with the milliseconds since it has started.
const MAVEN_TIMES: &str = "-Dorg.slf4j.simpleLogger.showDateTime=true";
/// What `compile_time.gradle` prints.
const GRADLE_TIME: &str = "milliseconds in the compiler: ";

/// A build tool's command, and how to find the milliseconds of each compile in its log.
struct Build<'a> {
    title: &'a str,
    program: &'a Path,
    arguments: &'a [&'a str],
    compile_times: fn(&str) -> Vec<f64>,
    /// Runs of each side that are not counted. The first fetches plug-ins and fills caches.
    warm_ups: u16,
}

/// In milliseconds.
struct Times {
    compiler: f64,
    whole: f64,
}

impl Peers {
    pub(super) fn compare_build_tools(&self, modules: usize, maven: bool, gradle: bool) -> Result {
        let (reactor, shell, scratch) = (Reactor::write(modules, &self.jdk)?, Shell::new()?, tempfile::tempdir()?);
        shell.change_dir(reactor.root());
        shell.set_var("JAVA_HOME", self.jdk.home());
        shell.set_var("XDG_CACHE_HOME", scratch.path().join("cache"));
        shell.set_var("GRADLE_USER_HOME", scratch.path().join("gradle"));
        println!(
            "\n| {modules} modules | In the compiler | With bromo | Speed-up | Whole build | With bromo | Speed-up |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|");
        let compare = |build: Build<'_>| self.compare_build(&build, &shell, &reactor, modules);
        if maven {
            let (program, arguments) = (&tools::maven()?.join("mvn"), &["-B", MAVEN_TIMES, "compile"]);
            compare(Build { title: "Maven", program, arguments, compile_times: times_in_maven, warm_ups: 1 })?;
        }
        if gradle {
            reactor.add_gradle_build()?;
            let program = &tools::gradle(9)?.join("gradle");
            let script = workspace::root().join("xtask/src/bench/compile_time.gradle").display().to_string();
            let [cold, warm] = ["--no-daemon", "--daemon"].map(|daemon| [daemon, "--init-script", &script, "classes"]);
            let build = |title, arguments, warm_ups| Build {
                title,
                program,
                arguments,
                compile_times: times_in_gradle,
                warm_ups,
            };
            compare(build("Gradle, a new JVM", &cold, 1))?;
            let compared = compare(build("Gradle, a warm daemon", &warm, 3));
            cmd!(shell, "{program} --stop").quiet().ignore_stdout().run()?;
            compared?;
        }
        Ok(())
    }

    fn compare_build(&self, build: &Build<'_>, shell: &Shell, reactor: &Reactor, modules: usize) -> Result {
        let (bromo, program) = (&self.bromo, build.program);
        let run = |is_with_bromo: bool| -> Result<Times> {
            reactor.clean()?;
            let command = if is_with_bromo { cmd!(shell, "{bromo} with {program}") } else { cmd!(shell, "{program}") };
            let start = Instant::now();
            let output = command.args(build.arguments).quiet().ignore_status().output()?;
            let whole = milliseconds(start.elapsed());
            let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
            let compiles = (build.compile_times)(&log);
            let is_native = log.contains(&format!("bromo: {modules} of {modules} compiles native"));
            if !output.status.success() || compiles.len() != modules || is_native != is_with_bromo {
                return Err(
                    format!("{} has not compiled each module once, as it was meant to\n{log}", build.title).into()
                );
            }
            Ok(Times { compiler: compiles.iter().sum(), whole })
        };
        let pairs =
            (0..build.warm_ups + self.runs).map(|_| Ok([run(false)?, run(true)?])).collect::<Result<Vec<_>>>()?;
        let columns = |part: fn(&Times) -> f64| {
            let counted = &pairs[build.warm_ups.into()..];
            let [javac, bromo] = [0, 1].map(|side| median(counted.iter().map(|pair| part(&pair[side])).collect()));
            format!("{javac:.0} ms | {bromo:.0} ms | {:.1}x", javac / bromo)
        };
        println!("| {} | {} | {} |", build.title, columns(|it| it.compiler), columns(|it| it.whole));
        Ok(())
    }
}

/// From each line that announces a compile to the next line, which the plug-in prints when the compiler has returned.
fn times_in_maven(log: &str) -> Vec<f64> {
    let timed =
        log.lines().filter_map(|line| line.split_once(' ')).filter_map(|(time, text)| Some((time.parse().ok()?, text)));
    let lines: Vec<(f64, &str)> = timed.collect();
    lines
        .windows(2)
        .filter(|pair| pair[0].1.starts_with("[INFO] Compiling "))
        .map(|pair| pair[1].0 - pair[0].0)
        .collect()
}

fn times_in_gradle(log: &str) -> Vec<f64> {
    log.lines().filter_map(|line| line.strip_prefix(GRADLE_TIME)?.parse().ok()).collect()
}
