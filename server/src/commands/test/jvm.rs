//! The JVM that runs the tests of one source set. It connects to us on loopback, and ends when that connection does.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::process::Stdio;
use std::thread;
use std::time::Duration;

use bromo_debugadapter::launch::Program;
use bromo_driver::RunPaths;
use bromo_project::{Problem, Project};
use serde_json::json;

use super::choice::Choice;
use super::events::{Event, Failure, Subject};
use super::launcher;
use super::screen::Screen;

pub(super) struct Jvm<'a> {
    project: &'a Project,
    set: usize,
    choices: &'a [Choice],
    program: Program,
    /// The options that the project's model does not give to every launch.
    own_vm_args: Vec<String>,
    /// The same for the class path.
    own_class_path: Vec<PathBuf>,
    listener: TcpListener,
}

impl<'a> Jvm<'a> {
    pub(super) fn prepare(
        project: &'a Project,
        set: usize,
        choices: &'a [Choice],
        vm_args: &[String],
    ) -> Result<Self, Problem> {
        let (own, paths) = (&project.source_sets[set], RunPaths::of(project, set));
        let mut class_path = RunPaths::without_modules(project, set);
        let frameworks = choices.iter().map(|choice| choice.framework).collect();
        class_path.extend(launcher::class_path(project, &own.jdk, &class_path, &frameworks)?);
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).map_err(cannot_listen)?;
        let cwd = own.folder.ancestors().find(|it| it.is_dir()).unwrap_or(&own.folder).to_owned();
        let as_build_tools_do = ["-ea".to_owned(), format!("-Dbasedir={}", cwd.display())];
        let own_vm_args = [&as_build_tools_do[..], &own.test_vm_args, vm_args].concat();
        let preview = own.level.preview.then(|| "--enable-preview".to_owned());
        let own_class_path = class_path.iter().filter(|it| !paths.class_path.contains(it)).cloned().collect();
        let program = Program {
            java: own.jdk.program("java")?,
            java_version: own.jdk.version().into(),
            vm_args: preview.into_iter().chain(own_vm_args.clone()).collect(),
            class_path,
            module_path: Vec::new(),
            main_class: launcher::MAIN_CLASS.to_owned(),
            args: vec![listener.local_addr().map_err(cannot_listen)?.port().to_string()],
            cwd,
            env: BTreeMap::new(),
        };
        Ok(Self { project, set, choices, program, own_vm_args, own_class_path, listener })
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
        let Program { main_class, args, cwd, .. } = &self.program;
        let class_paths: Vec<_> = ["$Auto".into()].into_iter().chain(self.own_class_path.clone()).collect();
        // A JVM that is paused cannot start the thread which answers jstack and the like.
        let for_debugging = ["-Dbromo.test.echo=true", "-XX:+StartAttachListener"].map(str::to_owned);
        let configuration = json!({
            "type": "java",
            "request": "launch",
            "name": "Tests",
            "mainClass": main_class,
            "args": args,
            "vmArgs": ([&self.own_vm_args[..], &for_debugging].concat()),
            "classPaths": class_paths,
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
        lines.collect::<String>() + "\n"
    }
}

fn cannot_listen(cause: io::Error) -> Problem {
    Problem::error("bromo.test", format!("cannot listen for results on loopback: {cause}"))
}
