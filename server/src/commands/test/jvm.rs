//! The JVM that runs the tests of one source set. It connects to us on loopback, and ends when that connection does.

use std::fs;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::process::Stdio;
use std::thread;
use std::time::Duration;

use bromo_debugadapter::launch::Program;
use bromo_project::{Jdk, Problem, Project, RunPaths, Stamp, TestSettings};
use serde_json::json;

use super::choice::Choice;
use super::events::{Event, Failure, Results, Subject, Verdict};
use super::launcher::{self, Drivers};
use super::screen::Screen;

pub(super) struct Jvm<'a> {
    project: &'a Project,
    set: usize,
    choices: &'a [Choice],
    setup: Setup,
    drivers: Drivers,
    program: Program,
    listener: TcpListener,
}

/// Which parts of the build's choice of tests the frameworks are to apply.
#[derive(Clone, Copy)]
pub(super) struct BuildFilters {
    pub(super) suites: bool,
    pub(super) groups: bool,
}

/// What the build and the command line say of the JVM, whichever tests it runs.
pub(super) struct Setup {
    jdk: Jdk,
    /// With the command line's options after the build's.
    tests: TestSettings,
    filters: BuildFilters,
}

impl Setup {
    pub(super) fn of(project: &Project, set: usize, filters: BuildFilters, vm_args: &[String]) -> Self {
        let own = &project.source_sets[set];
        let mut tests = own.tests.to_run();
        tests.vm_args.extend_from_slice(vm_args);
        // The classes may be too new for any other than the JDK that has compiled them, but not the other way round.
        let named_jdk = tests.jdk.filter(|&version| version >= own.level.target);
        let jdk = named_jdk.and_then(|version| Jdk::find_version(version, Some(own.jdk.home())).ok());
        Self { jdk: jdk.unwrap_or_else(|| own.jdk.clone()), tests, filters }
    }

    /// Whether TestNG's suite files say what runs.
    pub(super) fn runs_suites(&self) -> bool {
        self.filters.suites && !self.tests.suites.is_empty()
    }

    /// A text that differs whenever the same classes could give another result.
    pub(super) fn description(&self) -> String {
        let TestSettings { vm_args, environment, working_folder, runs_in_module, suites, .. } = &self.tests;
        let jdk = (self.jdk.home(), Stamp::of(&self.jdk.home().join("release")));
        let suites: Vec<_> = suites.iter().map(|it| Stamp::of(it)).collect();
        let settings = self.settings().concat();
        format!("{jdk:?} {vm_args:?} {environment:?} {working_folder:?} {runs_in_module} {suites:?}\n{settings}")
    }

    /// A line for each value of a setting.
    fn settings(&self) -> Vec<String> {
        let tests = &self.tests;
        let suites: Vec<_> = tests.suites.iter().map(|file| file.display().to_string()).collect();
        let mut settings = vec![
            ("includedEngines", &tests.engines.included),
            ("excludedEngines", &tests.engines.excluded),
            ("listeners", &tests.listeners),
            (if self.filters.suites { "suites" } else { "suitesForParameters" }, &suites),
        ];
        if self.filters.groups {
            settings.extend([("includedGroups", &tests.groups.included), ("excludedGroups", &tests.groups.excluded)]);
        }
        let line = |name: &str, value: &String| format!("= {name} {}\n", value.replace(['\r', '\n'], " "));
        settings.into_iter().flat_map(|(name, values)| values.iter().map(move |value| line(name, value))).collect()
    }
}

impl<'a> Jvm<'a> {
    pub(super) fn prepare(
        project: &'a Project,
        set: usize,
        choices: &'a [Choice],
        setup: Setup,
    ) -> Result<Self, Problem> {
        let (own, Setup { jdk, tests, .. }) = (&project.source_sets[set], &setup);
        let mut paths = RunPaths::for_tests(project, set);
        let frameworks = choices.iter().map(|choice| choice.framework).collect();
        let drivers = launcher::complete(&mut paths, project, jdk, &frameworks)?;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(cannot_listen)?;
        let folder = own.folder.ancestors().find(|it| it.is_dir()).unwrap_or(&own.folder);
        let cwd = tests.working_folder.clone().unwrap_or_else(|| folder.to_owned());
        fs::create_dir_all(&cwd).map_err(|cause| Problem::unwritable(&cwd, cause))?;
        let as_build_tools_do = ["-ea".to_owned(), format!("-Dbasedir={}", folder.display())];
        let program = Program {
            java: jdk.program("java")?,
            java_version: jdk.version().into(),
            vm_args: [&paths.vm_args[..], &as_build_tools_do, &tests.vm_args].concat(),
            class_path: paths.class_path,
            module_path: paths.module_path,
            main_class: launcher::MAIN_CLASS.to_owned(),
            args: vec![listener.local_addr().map_err(cannot_listen)?.port().to_string()],
            cwd,
            env: tests.environment.clone(),
        };
        Ok(Self { project, set, choices, setup, drivers, program, listener })
    }

    pub(super) fn vm_args(&mut self) -> &mut Vec<String> {
        &mut self.program.vm_args
    }

    /// What the JVM itself prints goes to standard error, since standard output has the results.
    pub(super) fn run(&self, screen: &mut Screen) -> Result<Results, Problem> {
        let command = self.program.command(&self.project.source_sets[self.set].cache);
        let started = command.and_then(|mut it| it.stdin(Stdio::null()).stdout(io::stderr()).spawn());
        let java = self.program.java.display();
        let mut process =
            started.map_err(|cause| Problem::error("bromo.jdk", format!("cannot run {java}: {cause}")))?;
        let connection = self.accept(|| !matches!(process.try_wait(), Ok(None)))?;
        let results = self.relay(connection.as_ref(), screen);
        // Shutdown hooks may still be running, as for a report of coverage.
        process.wait().map(|_| results).map_err(|cause| Problem::error("bromo.jdk", format!("lost {java}: {cause}")))
    }

    /// The caller launches the JVM, and sends a line when its debug session is over. `compiles` is false if some file of the
    /// project does not.
    pub(super) fn debug(&self, compiles: bool, screen: &mut Screen) -> Result<Results, Problem> {
        let Program { java, main_class, args, cwd, env, class_path, module_path, vm_args, .. } = &self.program;
        // The debugger starts from these, and builds the project, unless it is given the paths in full.
        let usual = compiles.then(|| RunPaths::of(self.project, self.set));
        let own_vm_args = usual.as_ref().and_then(|it| vm_args.strip_prefix(&it.vm_args[..])).unwrap_or(vm_args);
        let roots = self.project.source_sets.iter().filter(|_| !compiles).flat_map(|set| &set.roots);
        // A JVM that is paused cannot start the thread which answers jstack and the like.
        let for_debugging = ["-Dbromo.test.echo=true", "-XX:+StartAttachListener"].map(str::to_owned);
        let configuration = json!({
            "type": "java",
            "request": "launch",
            "name": "Tests",
            "mainClass": main_class,
            "args": args,
            "vmArgs": ([own_vm_args, &for_debugging].concat()),
            "classPaths": as_changes(class_path, usual.as_ref().map(|it| &*it.class_path)),
            "modulePaths": as_changes(module_path, usual.as_ref().map(|it| &*it.module_path)),
            "sourcePaths": roots.map(|root| &root.path).collect::<Vec<_>>(),
            "javaExec": java,
            "env": env,
            "pathsOf": self.choices.first().map(|choice| &choice.file),
            "projectFolder": self.project.root,
            "cwd": cwd,
            "console": "internalConsole",
        });
        screen.show(&Event::Debug { configuration });
        let session = thread::spawn(|| drop(io::stdin().read_line(&mut String::new())));
        let connection = self.accept(|| session.is_finished())?;
        let results = self.relay(connection.as_ref(), screen);
        let _cannot_panic = session.join();
        Ok(results)
    }

    /// The standard library's `accept` cannot be called off, so this polls.
    fn accept(&self, mut has_ended: impl FnMut() -> bool) -> Result<Option<TcpStream>, Problem> {
        self.listener.set_nonblocking(true).map_err(cannot_listen)?;
        loop {
            match self.listener.accept() {
                Ok((stream, _)) => return stream.set_nonblocking(false).map(|()| Some(stream)).map_err(cannot_listen),
                Err(_) if has_ended() => return Ok(None),
                Err(_) => thread::sleep(Duration::from_millis(5)),
            }
        }
    }

    /// If the runner does not come to its end, whatever it was running has failed.
    fn relay(&self, connection: Option<&TcpStream>, screen: &mut Screen) -> Results {
        let (mut running, mut results) = (Vec::new(), Results::default());
        let ordered = connection.filter(|stream| { *stream }.write_all(self.orders().as_bytes()).is_ok());
        for line in ordered.into_iter().flat_map(|stream| BufReader::new(stream).lines().map_while(Result::ok)) {
            let Ok(mut event) = serde_json::from_str(&line) else { continue };
            match &mut event {
                Event::Done => return Results { is_complete: true, ..results },
                Event::Started(subject) => running.push(subject.clone()),
                Event::Failed(failure) => {
                    let choice = self.choices.iter().find(|it| Some(&it.class) == failure.subject.class.as_ref());
                    failure.place(self.project, self.set, choice.map(|it| it.file.as_path()));
                }
                _ => {}
            }
            if let Some((subject, verdict)) = event.result() {
                running.retain(|it| it != subject);
                results.all.push((subject.clone(), verdict));
            }
            screen.show(&event);
        }
        if running.is_empty() {
            running.push(Subject { name: "The JVM".to_owned(), ..Subject::default() });
        }
        let message = match connection {
            Some(_) => {
                "The JVM ended before the tests did: it was stopped, it crashed, or something called System.exit"
            }
            None => "The JVM did not start",
        };
        for subject in running {
            results.all.push((subject.clone(), Verdict::Failed));
            screen.show(&Event::Failed(Failure { subject, message: message.to_owned(), ..Failure::default() }));
        }
        results
    }

    /// As `Runner.java` reads them.
    fn orders(&self) -> String {
        let lines = self.choices.iter().map(|choice| {
            let class = format!("{} {}", self.drivers.of(choice.framework).0, choice.class);
            match choice.is_whole {
                true => class + "\n",
                false => choice.methods.iter().map(|method| format!("{class} {method}\n")).collect(),
            }
        });
        self.setup.settings().into_iter().chain(lines).collect::<String>() + "\n"
    }
}

/// A path of a launch configuration, as the project's own with entries added and left out, or else in full.
fn as_changes(path: &[PathBuf], usual: Option<&[PathBuf]>) -> Vec<String> {
    let Some(usual) = usual else { return path.iter().map(|it| it.display().to_string()).collect() };
    let added = path.iter().filter(|it| !usual.contains(it)).map(|it| it.display().to_string());
    let left_out = usual.iter().filter(|it| !path.contains(it)).map(|it| format!("!{}", it.display()));
    ["$Auto".to_owned()].into_iter().chain(added).chain(left_out).collect()
}

fn cannot_listen(cause: io::Error) -> Problem {
    Problem::error("bromo.test", format!("cannot listen for results on loopback: {cause}"))
}
