//! The JVM that runs the tests of one source set. It connects to us on loopback, and ends when that connection does.

use std::fs;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::process::Stdio;
use std::thread;
use std::time::Duration;

use bromo_debugadapter::launch::Program;
use bromo_project::{Jdk, Problem, Project, RunPaths, TestSettings};
use serde_json::json;

use super::choice::Choice;
use super::events::{Event, Failure, Subject};
use super::launcher;
use super::screen::Screen;

pub(super) struct Jvm<'a> {
    project: &'a Project,
    set: usize,
    tests: TestSettings,
    choices: &'a [Choice],
    filters: BuildFilters,
    program: Program,
    listener: TcpListener,
}

/// Which parts of the build's choice of tests the frameworks are to apply.
#[derive(Clone, Copy)]
pub(super) struct BuildFilters {
    pub(super) suites: bool,
    pub(super) groups: bool,
}

impl<'a> Jvm<'a> {
    pub(super) fn prepare(
        project: &'a Project,
        set: usize,
        choices: &'a [Choice],
        filters: BuildFilters,
        vm_args: &[String],
    ) -> Result<Self, Problem> {
        let own = &project.source_sets[set];
        let tests = own.tests.to_run();
        // The classes may be too new for any other than the JDK that has compiled them, but not the other way round.
        let named_jdk = tests.jdk.filter(|&version| version >= own.level.target);
        let jdk = named_jdk.and_then(|version| Jdk::find_version(version, Some(own.jdk.home())).ok());
        let jdk = jdk.as_ref().unwrap_or(&own.jdk);
        let mut paths = RunPaths::for_tests(project, set);
        launcher::complete(&mut paths, project, jdk, &choices.iter().map(|choice| choice.framework).collect())?;
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(cannot_listen)?;
        let folder = own.folder.ancestors().find(|it| it.is_dir()).unwrap_or(&own.folder);
        let cwd = tests.working_folder.clone().unwrap_or_else(|| folder.to_owned());
        fs::create_dir_all(&cwd).map_err(|cause| Problem::unwritable(&cwd, cause))?;
        let as_build_tools_do = ["-ea".to_owned(), format!("-Dbasedir={}", folder.display())];
        let program = Program {
            java: jdk.program("java")?,
            java_version: jdk.version().into(),
            vm_args: [&paths.vm_args[..], &as_build_tools_do, &tests.vm_args, vm_args].concat(),
            class_path: paths.class_path,
            module_path: paths.module_path,
            main_class: launcher::MAIN_CLASS.to_owned(),
            args: vec![listener.local_addr().map_err(cannot_listen)?.port().to_string()],
            cwd,
            env: tests.environment.clone(),
        };
        Ok(Self { project, set, tests, choices, filters, program, listener })
    }

    /// What the JVM itself prints goes to standard error, since standard output has the results.
    pub(super) fn run(&self, screen: &mut Screen) -> Result<(), Problem> {
        let command = self.program.command(&self.project.source_sets[self.set].cache);
        let started = command.and_then(|mut it| it.stdin(Stdio::null()).stdout(io::stderr()).spawn());
        let java = self.program.java.display();
        let mut process =
            started.map_err(|cause| Problem::error("bromo.jdk", format!("cannot run {java}: {cause}")))?;
        let connection = self.accept(|| !matches!(process.try_wait(), Ok(None)))?;
        self.relay(connection.as_ref(), screen);
        // Shutdown hooks may still be running, as for a report of coverage.
        process.wait().map(drop).map_err(|cause| Problem::error("bromo.jdk", format!("lost {java}: {cause}")))
    }

    /// The caller launches the JVM, and sends a line when its debug session is over.
    pub(super) fn debug(&self, screen: &mut Screen) -> Result<(), Problem> {
        let Program { java, main_class, args, cwd, env, class_path, module_path, vm_args, .. } = &self.program;
        // The debugger starts from these, and builds the project, unless it is given the paths in full.
        let usual = RunPaths::of(self.project, self.set);
        let own_vm_args = vm_args.strip_prefix(&usual.vm_args[..]).unwrap_or(vm_args);
        // A JVM that is paused cannot start the thread which answers jstack and the like.
        let for_debugging = ["-Dbromo.test.echo=true", "-XX:+StartAttachListener"].map(str::to_owned);
        let configuration = json!({
            "type": "java",
            "request": "launch",
            "name": "Tests",
            "mainClass": main_class,
            "args": args,
            "vmArgs": ([own_vm_args, &for_debugging].concat()),
            "classPaths": as_changes(class_path, &usual.class_path),
            "modulePaths": as_changes(module_path, &usual.module_path),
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
        self.relay(connection.as_ref(), screen);
        let _cannot_panic = session.join();
        Ok(())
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
    fn relay(&self, connection: Option<&TcpStream>, screen: &mut Screen) {
        let mut running = Vec::new();
        let ordered = connection.filter(|stream| { *stream }.write_all(self.orders().as_bytes()).is_ok());
        for line in ordered.into_iter().flat_map(|stream| BufReader::new(stream).lines().map_while(Result::ok)) {
            let Ok(mut event) = serde_json::from_str(&line) else { continue };
            match &mut event {
                Event::Done => return,
                Event::Started(subject) => running.push(subject.clone()),
                Event::Passed { subject, .. } | Event::Skipped { subject, .. } => running.retain(|it| it != subject),
                Event::Failed(failure) => {
                    running.retain(|it| *it != failure.subject);
                    let choice = self.choices.iter().find(|it| Some(&it.class) == failure.subject.class.as_ref());
                    failure.place(self.project, self.set, choice.map(|it| it.file.as_path()));
                }
                _ => {}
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
            screen.show(&Event::Failed(Failure { subject, message: message.to_owned(), ..Failure::default() }));
        }
    }

    /// As `Runner.java` reads them.
    fn orders(&self) -> String {
        let lines = self.choices.iter().map(|choice| {
            let class = format!("{} {}", launcher::driver(choice.framework).0, choice.class);
            match choice.is_whole {
                true => class + "\n",
                false => choice.methods.iter().map(|method| format!("{class} {method}\n")).collect(),
            }
        });
        self.settings().into_iter().chain(lines).collect::<String>() + "\n"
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

/// A path of a launch configuration, as the project's own with entries added and left out.
fn as_changes(path: &[PathBuf], usual: &[PathBuf]) -> Vec<String> {
    let added = path.iter().filter(|it| !usual.contains(it)).map(|it| it.display().to_string());
    let left_out = usual.iter().filter(|it| !path.contains(it)).map(|it| format!("!{}", it.display()));
    ["$Auto".to_owned()].into_iter().chain(added).chain(left_out).collect()
}

fn cannot_listen(cause: io::Error) -> Problem {
    Problem::error("bromo.test", format!("cannot listen for results on loopback: {cause}"))
}
