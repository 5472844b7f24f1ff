//! The goals of a Maven build that bromo leaves to Maven, as [`Step`]s.
//!
//! Any goal that is not known to be irrelevant counts, so no list of generators is needed. Its phase tells whether it
//! comes before compiling or after.

mod answer;
mod descriptor;
mod for_running;
mod goals;
mod inputs;
mod roles;
mod runner;
mod spy;

use std::path::PathBuf;

pub(super) use answer::Answer;
pub(super) use descriptor::Descriptors;
use goals::BoundGoal;
pub(super) use goals::GoalReader;
use inputs::Layout;
use roles::{Role, SHADE};
pub(super) use runner::Module;
use runner::Run;
pub(in crate::model) use runner::StepRunner;

use super::compilation::{Compilation, Part};
use super::lifecycle::{COMPILER, Execution, Phase};
use super::pom::Pom;
use crate::Place;
use crate::model::steps::{Input, Runner, Step, StepKind};

/// A step, but for its runner, which needs to know of all modules.
pub(super) struct Draft {
    pub(super) part: Part,
    pub(super) kind: StepKind,
    name: String,
    last_phase: Phase,
    place: Place,
    inputs: Vec<Input>,
    outputs: Vec<PathBuf>,
}

/// What the steps of a module are, and what a runner must know of it.
pub(super) fn of_module<'a>(
    pom: &Pom,
    executions: &'a [Execution<'a>],
    [main, test]: [&Compilation<'_>; 2],
    uses_quarkus: bool,
    mut reader: GoalReader<'_>,
) -> (Vec<Draft>, Module) {
    let mut goals = reader.read(pom, executions);
    let layout = Layout::new(pom, [main, test]);
    for goal in &mut goals {
        if let Role::Language(extensions) = goal.role
            && !layout.has_files(None, extensions)
            && goal.execution.plugin.artifact != COMPILER
        {
            goal.role = Role::Irrelevant;
        }
    }
    for_running::assign_roles(&mut goals, pom, &layout);
    let drafter = Drafter { pom, layout: &layout, goals: goals.iter().filter(|it| it.is_foreign()).collect() };
    let mut drafts = Vec::new();
    if pom.has_code() {
        drafts.extend(drafter.generating());
        for part in [Part::Main, Part::Test] {
            drafts.extend(
                [drafter.compiling(part), drafter.making_resources(part), drafter.finishing(part)]
                    .into_iter()
                    .flatten(),
            );
        }
        drafts.extend(drafter.shading(executions));
        if uses_quarkus {
            drafts.retain(|it| (it.kind, it.part) != (StepKind::Finish, Part::Test));
            drafts.push(drafter.for_quarkus());
        }
    }
    let runs = goals.iter().map(|goal| Run {
        name: format!("{}@{}", goal.execution.plugin.artifact, goal.execution.id),
        is_wanted: goal.role != Role::Irrelevant,
        is_foreign: goal.is_foreign(),
        is_for_running: goal.role == Role::ForRunning,
        phase: goal.phase,
        reads_class_path: goal.reads_class_path,
    });
    let module = Module::new(pom, runs.collect(), layout);
    (drafts, module)
}

/// Has Maven compile the modules on a part's processor path into `class_folders`. The runner treats them as plug-ins, so
/// any run for the module builds them.
pub(super) fn add_processor_build(drafts: &mut Vec<Draft>, part: Part, place: Place, class_folders: Vec<PathBuf>) {
    match drafts.iter_mut().find(|it| it.kind == StepKind::Generate) {
        Some(draft) => {
            draft.part = part.either(Part::Main, draft.part);
            draft.outputs.extend(class_folders);
        }
        None => drafts.push(Draft {
            part,
            kind: StepKind::Generate,
            name: "the build of the project's own annotation processors".to_owned(),
            last_phase: Phase::PROCESS_RESOURCES,
            inputs: vec![Input::All(place.file.clone())],
            place,
            outputs: class_folders,
        }),
    }
}

struct Drafter<'a> {
    pom: &'a Pom,
    layout: &'a Layout,
    /// The foreign ones.
    goals: Vec<&'a BoundGoal<'a>>,
}

impl Drafter<'_> {
    /// One step serves the main code and the tests, so that one answer of Maven's has the source roots of both.
    fn generating(&self) -> Option<Draft> {
        let others =
            || self.goals.iter().copied().filter(|it| !matches!(it.role, Role::Language(_) | Role::ForRunning));
        let mut goals: Vec<_> = others().filter(|it| it.phase.and_then(finished_part).is_none()).collect();
        // A source folder in `target` is filled by something, if only by a goal that runs after compiling.
        if self.layout.names_generated_folder() && goals.iter().all(|it| it.role == Role::Setting) {
            goals = others().collect();
        }
        let is_for_tests = |goal: &&BoundGoal<'_>| goal.phase.is_some_and(|it| it >= Phase::COMPILE);
        let part = if goals.iter().all(is_for_tests) { Part::Test } else { Part::Main };
        let makes_code = goals.iter().any(|it| it.role != Role::Setting);
        let outputs = if makes_code { self.layout.generated_folders() } else { Vec::new() };
        self.draft(StepKind::Generate, part, &goals, self.layout.inputs_of_generators(), outputs)
    }

    fn compiling(&self, part: Part) -> Option<Draft> {
        let goals = self.compilers(part);
        self.draft(
            StepKind::Compile,
            part,
            &goals,
            self.layout.other_languages(part),
            vec![self.pom.class_folder(part)],
        )
    }

    fn compilers(&self, part: Part) -> Vec<&BoundGoal<'_>> {
        let compiles_part = |goal: &&BoundGoal<'_>| {
            let Role::Language(extensions) = goal.role else { return false };
            let is_for_tests = goal.phase.is_some_and(|it| it > Phase::PROCESS_CLASSES);
            (goal.phase.is_none() || is_for_tests == (part == Part::Test))
                && self.layout.has_files(Some(part), extensions)
        };
        self.goals.iter().copied().filter(compiles_part).collect()
    }

    /// Native code that is built before compiling reaches a program as a resource does.
    fn making_resources(&self, part: Part) -> Option<Draft> {
        let is_for_part = |goal: &&BoundGoal<'_>| {
            goal.role == Role::ForRunning
                && goal.phase.and_then(finished_part).is_none()
                && (goal.last_phase() > Phase::COMPILE) == (part == Part::Test)
        };
        let goals: Vec<_> = self.goals.iter().copied().filter(is_for_part).collect();
        let outputs = vec![self.pom.class_folder(part)];
        self.draft(StepKind::ProcessResources, part, &goals, self.layout.all_but_java(), outputs)
    }

    /// Code in another language may call the Java beside it, so it too is compiled again before it runs.
    fn finishing(&self, part: Part) -> Option<Draft> {
        let changes_classes = |goal: &&BoundGoal<'_>| {
            matches!(goal.role, Role::Unknown | Role::ForRunning) && goal.phase.and_then(finished_part) == Some(part)
        };
        let mut goals: Vec<_> = self.goals.iter().copied().filter(changes_classes).collect();
        goals.extend(self.compilers(part));
        let draft = self.draft(
            StepKind::Finish,
            part,
            &goals,
            self.layout.all_sources(part),
            vec![self.pom.class_folder(part)],
        );
        let draft = draft.or_else(|| self.describing_plugin().filter(|_| part == Part::Main))?;
        Some(Draft { last_phase: part.either(Phase::PROCESS_CLASSES, Phase::PROCESS_TEST_CLASSES), ..draft })
    }

    /// The packaging of a Maven plug-in binds the goal that writes its descriptor.
    fn describing_plugin(&self) -> Option<Draft> {
        (self.pom.packaging() == "maven-plugin").then(|| Draft {
            part: Part::Main,
            kind: StepKind::Finish,
            name: "maven-plugin-plugin".to_owned(),
            last_phase: Phase::PROCESS_CLASSES,
            place: self.pom.place_of("packaging"),
            inputs: self.layout.all_sources(Part::Main),
            outputs: vec![self.pom.class_folder(Part::Main)],
        })
    }

    /// Quarkus's test framework reads the POM itself, and builds the application from Maven's class folders.
    fn for_quarkus(&self) -> Draft {
        Draft {
            part: Part::Test,
            kind: StepKind::Finish,
            name: "the build for Quarkus's tests".to_owned(),
            last_phase: Phase::PROCESS_TEST_CLASSES,
            place: self.pom.place_of("dependencies"),
            inputs: self.layout.all_sources(Part::Test),
            outputs: [Part::Test, Part::Main].map(|part| self.pom.class_folder(part)).into(),
        }
    }

    /// A module with no code of its own that moves libraries to other packages is there for others to compile against.
    fn shading(&self, executions: &[Execution<'_>]) -> Option<Draft> {
        let relocates =
            |it: &&Execution<'_>| it.runs(SHADE, "shade") && !it.configuration().list("relocations").is_empty();
        let execution =
            executions.iter().find(relocates).filter(|_| !self.layout.has_files(Some(Part::Main), &["java"]))?;
        Some(Draft {
            part: Part::Main,
            kind: StepKind::Compile,
            name: execution.plugin.artifact.clone(),
            last_phase: Phase::PACKAGE,
            place: execution.place(self.pom),
            inputs: self.layout.build_files(),
            outputs: vec![self.pom.path("${project.build.directory}/${project.build.finalName}.jar")],
        })
    }

    fn draft(
        &self,
        kind: StepKind,
        part: Part,
        goals: &[&BoundGoal<'_>],
        inputs: Vec<Input>,
        outputs: Vec<PathBuf>,
    ) -> Option<Draft> {
        let mut names: Vec<_> = goals.iter().map(|it| it.execution.plugin.artifact.as_str()).collect();
        names.dedup();
        let last_phase = goals.iter().map(|it| it.last_phase()).max()?;
        Some(Draft {
            part,
            kind,
            name: names.join(" and "),
            // What goals add as resources reaches the class folder in these phases, from where bromo takes it.
            last_phase: last_phase.max(if last_phase > Phase::PROCESS_CLASSES {
                Phase::PROCESS_TEST_RESOURCES
            } else {
                Phase::PROCESS_RESOURCES
            }),
            place: goals.first()?.execution.place(self.pom),
            inputs,
            outputs,
        })
    }
}

/// The part whose classes are there in this phase, and are yet to be used.
fn finished_part(phase: Phase) -> Option<Part> {
    match phase {
        Phase::COMPILE | Phase::PROCESS_CLASSES => Some(Part::Main),
        Phase::TEST_COMPILE | Phase::PROCESS_TEST_CLASSES => Some(Part::Test),
        _ => None,
    }
}

impl Draft {
    /// `module` is an index among the runner's. Classes that no Java uses need not be compiled.
    pub(super) fn into_step(self, module: usize, runner: &StepRunner) -> Option<Step> {
        // A module's own code is compiled before its jar is made.
        let is_used = || {
            runner.is_used_by_other_java(module, self.part)
                || self.last_phase != Phase::PACKAGE && runner.is_used_by_own_java(module, self.part)
        };
        if self.kind == StepKind::Compile && !is_used() {
            return None;
        }
        let Self { kind, name, last_phase, place, mut inputs, outputs, .. } = self;
        inputs.extend(runner.inputs_from_other_modules(module, kind));
        let target = last_phase.name().to_owned();
        Some(Step { kind, name, target, place, inputs, outputs, runner: Runner::Maven(runner.clone()) })
    }
}
