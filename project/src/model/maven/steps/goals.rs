//! The goals that Maven would run for a module, each with its phase and its [`Role`].

use super::super::fetch::Shortage;
use super::super::lifecycle::{COMPILER, Execution, Phase, Plugin};
use super::super::packaging::jar_of;
use super::super::pom::Pom;
use super::super::repository::Repository;
use super::descriptor::{Descriptors, Goal};
use super::roles::{Role, role};

pub(super) struct BoundGoal<'a> {
    pub(super) execution: &'a Execution<'a>,
    pub(super) role: Role,
    /// Absent if it is not known, since the plug-in is not in the local repository or there was no need to look.
    pub(super) phase: Option<Phase>,
    /// Whether it may need the classes of the modules that this one depends on.
    pub(super) reads_class_path: bool,
}

pub(in crate::model::maven) struct GoalReader<'a> {
    pub(in crate::model::maven) repository: &'a Repository,
    pub(in crate::model::maven) descriptors: &'a mut Descriptors,
    pub(in crate::model::maven) shortage: &'a mut Shortage,
}

impl BoundGoal<'_> {
    /// Whether it is Maven's to run, and runs before tests do.
    pub(super) fn is_foreign(&self) -> bool {
        !matches!(self.role, Role::Understood | Role::Packaging | Role::Irrelevant)
            && self.last_phase() <= Phase::PROCESS_TEST_CLASSES
    }

    /// The phase by the end of which it has run, if it runs before tests do.
    pub(super) fn last_phase(&self) -> Phase {
        self.phase.unwrap_or(Phase::PROCESS_TEST_CLASSES)
    }
}

impl GoalReader<'_> {
    /// Leaves out the goals that do not run by the end of `package`.
    pub(super) fn read<'a>(&mut self, pom: &Pom, executions: &'a [Execution<'a>]) -> Vec<BoundGoal<'a>> {
        let pairs = executions.iter().flat_map(|execution| execution.goals.iter().map(move |goal| (execution, goal)));
        pairs.filter_map(|(execution, goal)| self.bind(pom, execution, goal)).collect()
    }

    fn bind<'a>(&mut self, pom: &Pom, execution: &'a Execution<'a>, goal: &str) -> Option<BoundGoal<'a>> {
        let named = match &execution.phase {
            Some(name) => Some(Phase::named(name)?),
            None => None,
        };
        let plugin = &execution.plugin;
        let mut bound =
            BoundGoal { execution, role: role(&plugin.artifact, goal), phase: named, reads_class_path: false };
        if plugin.artifact == COMPILER {
            bound.phase = named.or(Some(if goal == "compile" { Phase::COMPILE } else { Phase::TEST_COMPILE }));
            if pom.value(&execution.configuration(), "compilerId").is_some_and(|it| it.starts_with("groovy")) {
                bound.role = Role::Language(&["groovy"]);
            }
            bound.reads_class_path = true;
            return Some(bound);
        }
        if bound.role == Role::Packaging {
            // Whatever its own phase, it is of no use to a run that ends earlier.
            bound.phase = Some(Phase::PACKAGE);
        }
        if !bound.is_foreign() {
            return Some(bound);
        }
        let configuration = execution.configuration();
        if pom.value(&configuration, "skip").is_some_and(|it| it == "true") {
            return Some(BoundGoal { role: Role::Irrelevant, ..bound });
        }
        let described = self.describe(plugin, goal);
        if let (None, Some(described)) = (named, &described) {
            bound.phase = Some(Phase::named(described.phase.as_deref()?)?);
        }
        // Ant is offered the class path in every run, and few scripts use it.
        let ignores_class_path = bound.role == Role::Setting
            || plugin.artifact == "maven-antrun-plugin" && !configuration.mentions("classpath");
        bound.reads_class_path = !ignores_class_path && described.is_none_or(|it| it.reads_class_path);
        Some(bound)
    }

    fn describe(&mut self, plugin: &Plugin, goal: &str) -> Option<Goal> {
        let jar = jar_of(plugin, self.repository, self.shortage)?;
        self.descriptors.goal(&jar, goal)
    }
}
