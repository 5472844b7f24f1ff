//! One request, from its arguments to its response: which engine compiles, and whose word counts.

use bromo_driver::target::Product;
use bromo_driver::{OpenLibraries, guarded};
use bromo_project::Problem;
use rustc_hash::FxHashMap;

use super::compiled::Compiled;
use super::inputs::Inputs;
use super::jars::Jars;
use super::javac::{self, Task};
use super::jvms::Jvms;
use super::native::{self, HandOver};
use super::protocol::{WorkRequest, WorkResponse};
use super::{Outcome, Settings, outputs, strict_deps};

/// All that requests share.
pub(super) struct Builder {
    settings: Settings,
    jars: Jars,
    jvms: Jvms,
}

struct Action<'a> {
    inputs: &'a Inputs<'a>,
    libraries: &'a OpenLibraries,
    jvms: &'a Jvms,
}

impl Builder {
    pub(super) fn new(settings: Settings) -> Self {
        Self { settings, jars: Jars::default(), jvms: Jvms::default() }
    }

    /// `crash` says how the engine's process has died of this request, which must then not be given to the engine again.
    pub(super) fn answer(&self, request: &WorkRequest, crash: Option<&str>) -> WorkResponse {
        let (outcome, output) = match guarded(|| self.build(request, crash)) {
            Ok(Ok(result)) => result,
            Ok(Err(problem)) => (Outcome::WrongCall, format!("error: {problem}\n")),
            Err(fault) => (Outcome::Fault, format!("error: {fault}\n")),
        };
        WorkResponse { exit_code: outcome as i32, output, request_id: request.request_id }
    }

    fn build(&self, request: &WorkRequest, crash: Option<&str>) -> Result<(Outcome, String), Problem> {
        let inputs = &Inputs::of(&self.settings, request)?;
        inputs.refuse_undeclared_lombok_settings()?;
        let action = Action { inputs, libraries: self.libraries_for(inputs), jvms: &self.jvms };
        let mut compiled = match crash {
            _ if inputs.sources.is_empty() => Compiled::default(),
            Some(end) => with_note(javac::run(inputs, &self.jvms, Task::Compile)?, &crashed(end)),
            None if self.settings.makes_headers => action.compile_header()?,
            None => action.compile()?,
        };
        if action.needs_whole_class_path(&compiled) {
            outputs::ask_for_whole_class_path(inputs)?;
            return Ok((Outcome::Clean, String::new()));
        }
        if !compiled.has_failed && !self.settings.makes_headers {
            strict_deps::check(inputs, &mut compiled)?;
            fail_on_warnings(inputs, &mut compiled);
        }
        let log = std::mem::take(&mut compiled.log);
        if compiled.has_failed {
            return Ok((Outcome::Errors, log));
        }
        outputs::write_all(inputs, compiled)?;
        Ok((Outcome::Clean, log))
    }

    fn libraries_for(&self, inputs: &Inputs<'_>) -> &OpenLibraries {
        let digests: FxHashMap<_, _> = inputs.request.inputs.iter().map(|it| (&it.path, &*it.digest)).collect();
        let jars = inputs.arguments.class_path.iter().chain(&inputs.arguments.boot_class_path);
        self.jars.current(jars.map(|jar| (inputs.locate(jar), digests.get(jar).copied().unwrap_or_default())))
    }
}

impl Action<'_> {
    /// javac has the last word on errors, so a build that javac would pass is never broken.
    fn compile(&self) -> Result<Compiled, Problem> {
        if self.inputs.runs_other_processors() {
            return self.compile_with_javac(self.is_verbose().then_some("annotation processors run"));
        }
        match native::compile(self.inputs, &self.inputs.sources, Product::Classes, self.libraries) {
            Ok(compiled) if !compiled.has_failed || self.needs_whole_class_path(&compiled) => Ok(compiled),
            Ok(rejected) => self.confirm(&rejected),
            Err(hand_over) => self.hand_over(hand_over),
        }
    }

    /// Only the processors that add to a target's API are named, and the class path may have only direct dependencies. So
    /// javac's errors mean little here, and the bodies may not compile.
    fn compile_header(&self) -> Result<Compiled, Problem> {
        let processed = match (self.inputs.runs_other_processors(), self.inputs.runs_lombok()) {
            (true, true) => return self.compile(),
            (true, false) => javac::run(self.inputs, self.jvms, Task::OnlyProcess)?,
            (false, _) => Compiled { sources: self.inputs.sources.clone(), ..Compiled::default() },
        };
        if processed.has_failed {
            return Ok(processed);
        }
        let mut stubs = match native::compile(self.inputs, &processed.sources, Product::Stubs, self.libraries) {
            Ok(stubs) => stubs,
            Err(hand_over) => return self.hand_over(hand_over),
        };
        if !stubs.has_failed {
            stubs.classes.extend(processed.classes);
            return Ok(Compiled { generated: processed.generated, ..stubs });
        }
        let confirmed = self.confirm(&stubs)?;
        if !confirmed.has_failed || self.inputs.runs_other_processors() {
            return Ok(confirmed);
        }
        let target = strict_deps::as_written(&self.inputs.arguments.label);
        stubs.log +=
            &format!("A header sees only direct dependencies. If one is missing, `bazel build {target}` names it.\n");
        Ok(stubs)
    }

    fn confirm(&self, rejected: &Compiled) -> Result<Compiled, Problem> {
        let compiled = self.compile_with_javac(None)?;
        let error = rejected.log.lines().find(|line| line.contains("error: ")).unwrap_or_default();
        Ok(match compiled.has_failed {
            true => compiled,
            false => with_note(compiled, &format!("javac accepts what bromo rejects, so please report this: {error}")),
        })
    }

    fn hand_over(&self, hand_over: HandOver) -> Result<Compiled, Problem> {
        match hand_over {
            HandOver::Needed(reason) => self.compile_with_javac(Some(&reason)),
            HandOver::Crashed(cause) => self.compile_with_javac(Some(&crashed(&cause))),
        }
    }

    /// The native engine then reads the same sources, to learn what they use.
    fn compile_with_javac(&self, reason: Option<&str>) -> Result<Compiled, Problem> {
        let mut compiled = javac::run(self.inputs, self.jvms, Task::Compile)?;
        if !compiled.has_failed
            && let Ok(checked) = native::compile(self.inputs, &compiled.sources, Product::Nothing, self.libraries)
        {
            compiled.usages = checked.usages;
        }
        Ok(reason.into_iter().fold(compiled, with_note))
    }

    /// Even without an error, a class that is missing could make the result differ.
    fn needs_whole_class_path(&self, compiled: &Compiled) -> bool {
        self.inputs.arguments.is_class_path_reduced
            && (compiled.has_failed || compiled.usages.values().any(|usage| usage.lacks_classes))
    }

    fn is_verbose(&self) -> bool {
        self.inputs.request.verbosity > 0
    }
}

fn crashed(cause: &str) -> String {
    format!("the native engine has crashed ({cause})")
}

fn with_note(compiled: Compiled, reason: &str) -> Compiled {
    Compiled { log: format!("Note: bromo has left this compile to javac: {reason}\n{}", compiled.log), ..compiled }
}

/// Both engines name a warning's category in brackets.
fn fail_on_warnings(inputs: &Inputs<'_>, compiled: &mut Compiled) {
    let mut categories =
        compiled.log.lines().filter_map(|line| Some(line.split_once("warning: [")?.1.split_once(']')?.0));
    if let Some(category) = categories.find(|&it| it != "strict" && inputs.arguments.is_error(it)) {
        compiled.log = format!("{}error: warnings found and -Werror:{category} specified\n", compiled.log);
        compiled.has_failed = true;
    }
}
