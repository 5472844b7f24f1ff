//! One run of `bromo test`, from choosing the tests to the summary.

use std::collections::BTreeMap;

use bromo_project::{Problem, Project, normalize};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::building::{self, Outdated};
use super::choice::{self, Choice, Chosen};
use super::coverage::Coverage;
use super::events::Event;
use super::history::History;
use super::jvm::{BuildFilters, Jvm, Setup};
use super::reach::{ClassGraph, Folders};
use super::screen::{self, Screen};
use super::{Arguments, build_choice, warn};
use crate::commands::{Outcome, build, run_import, thread_pool};
use crate::report::{Format, shown};

struct Round<'a> {
    project: &'a Project,
    arguments: &'a Arguments,
    test_classes: &'a FxHashSet<String>,
    outdated: &'a Outdated,
    folders: Folders,
    coverage: Option<Coverage<'a>>,
    screen: Screen,
    has_run: bool,
}

pub(super) fn run(project: &Project, arguments: &Arguments) -> Result<Outcome, Problem> {
    let Chosen { mut by_set, test_classes } = choice::choose(project, &normalize(&arguments.path), &arguments.tests)?;
    if by_set.is_empty() {
        // A missing library or a syntax error can hide every test, and is then the better thing to report.
        return match build::build(project, None, Format::Human)? {
            Some(_) => Err(choice::nothing_found(&arguments.path, &arguments.tests)),
            None => Ok(Outcome::Errors),
        };
    }
    narrow(project, arguments, &mut by_set);
    let screen = Screen::new(arguments.layout(), arguments.show_output);
    if by_set.is_empty() && !arguments.failed {
        return Err(left_out_by_build());
    }
    if arguments.list && !arguments.affected {
        by_set.values().for_each(|choices| list(choices));
        return Ok(Outcome::Clean);
    }
    if by_set.is_empty() {
        eprintln!("None of these tests failed when it last ran");
        screen.finish();
        return Ok(Outcome::Clean);
    }
    let sets: Vec<_> = by_set.keys().copied().collect();
    let coverage = arguments.wants_coverage().then(|| Coverage::prepare(project, &sets, arguments)).transpose()?;
    let only_set = sets.first().copied().filter(|_| sets.len() == 1);
    let Some(outdated) = building::build(project, only_set)? else { return Ok(Outcome::Errors) };
    let (test_classes, outdated, folders) = (&test_classes, &outdated, Folders::default());
    let mut round = Round { project, arguments, test_classes, outdated, folders, coverage, screen, has_run: false };
    by_set.into_iter().try_for_each(|(set, choices)| round.run_set(set, choices))?;
    round.finish(&sets)
}

fn narrow(project: &Project, arguments: &Arguments, by_set: &mut BTreeMap<usize, Vec<Choice>>) {
    for (&set, choices) in &mut *by_set {
        if arguments.failed {
            let history = History::read(&project.source_sets[set]);
            *choices = choices.iter().filter_map(|choice| history.failed_part(choice)).collect();
        } else if !arguments.is_explicit() {
            build_choice::narrow(project, set, choices);
        }
    }
    by_set.retain(|_, choices| !choices.is_empty());
}

impl Round<'_> {
    fn run_set(&mut self, set: usize, mut choices: Vec<Choice>) -> Result<(), Problem> {
        let Self { project, arguments, .. } = *self;
        if let Some(cause) = self.outdated.cause_for_whole(project, set) {
            choices.iter().for_each(|choice| self.screen.show(&blocked(choice, cause)));
            return Ok(());
        }
        project.finish_classes(set, run_import)?;
        // The tests may well pass without it.
        project.fill_build_folder(set, run_import).unwrap_or_else(warn);
        let names_methods = arguments.tests.iter().any(|name| name.contains('#'))
            || arguments.failed && choices.iter().any(|choice| !choice.is_whole);
        let filters = BuildFilters { suites: !arguments.is_explicit(), groups: !names_methods };
        let setup = Setup::of(project, set, filters, &arguments.vm_args);
        let fingerprints = self.select(set, &setup, &mut choices)?;
        if arguments.list || choices.is_empty() {
            list(&choices);
            return Ok(());
        }
        let mut jvm = Jvm::prepare(project, set, &choices, setup)?;
        self.coverage.iter().for_each(|coverage| coverage.add_agent(set, jvm.vm_args()));
        let results = match arguments.debug {
            true => jvm.debug(self.outdated.is_empty(), &mut self.screen)?,
            false => jvm.run(&mut self.screen)?,
        };
        self.has_run = true;
        // In a debugger, the user may have changed values and code.
        let fingerprints = if arguments.debug { BTreeMap::new() } else { fingerprints };
        choices.iter().try_for_each(|choice| choice.check_parameter_sets(&results))?;
        History::record(&project.source_sets[set], &choices, &fingerprints, &results).unwrap_or_else(warn);
        Ok(())
    }

    /// Leaves out the classes that need a broken file and, if that is asked for, those that no change affects. Returns the
    /// fingerprint of each class.
    fn select(
        &mut self,
        set: usize,
        setup: &Setup,
        choices: &mut Vec<Choice>,
    ) -> Result<BTreeMap<String, u64>, Problem> {
        let Self { project, test_classes, outdated, .. } = *self;
        let verdicts: Vec<_> = thread_pool(None)?.install(|| {
            let graph = ClassGraph::of(project, set, &setup.description(), test_classes, &mut self.folders);
            let judge = |choice: &Choice| {
                let reach = graph.reach_of(&choice.class);
                outdated.cause_for(choice, &reach, project, set).map_or_else(|| Ok(reach.fingerprint()), Err)
            };
            choices.par_iter().map(judge).collect()
        });
        // Suite files say what runs, so it is all or nothing.
        let suite_cause = verdicts.iter().find_map(|it| it.err()).filter(|_| setup.runs_suites());
        let mut fingerprints = BTreeMap::new();
        for (choice, verdict) in choices.iter().zip(verdicts) {
            match suite_cause.map_or(verdict, Err) {
                Ok(fingerprint) => _ = fingerprints.insert(choice.class.clone(), fingerprint),
                Err(cause) => self.screen.show(&blocked(choice, cause)),
            }
        }
        choices.retain(|choice| fingerprints.contains_key(&choice.class));
        if self.arguments.wants_affected() {
            let history = History::read(&project.source_sets[set]);
            let is_affected = |choice: &Choice| !history.has_passed(choice, fingerprints[&choice.class]);
            let runs_all = setup.runs_suites() && choices.iter().any(is_affected);
            self.screen.count_unaffected(choices.extract_if(.., |choice| !runs_all && !is_affected(choice)).count());
        }
        Ok(fingerprints)
    }

    fn finish(mut self, sets: &[usize]) -> Result<Outcome, Problem> {
        let built = if self.outdated.is_empty() { Outcome::Clean } else { Outcome::Errors };
        if self.arguments.list {
            return Ok(built);
        }
        if !self.has_run && built == Outcome::Errors && !self.screen.has_unaffected() {
            self.screen.show_blocked();
            return Ok(built);
        }
        let has_groups = sets.iter().any(|&set| self.project.source_sets[set].tests.groups != Default::default());
        if self.screen.has_no_results() && has_groups && !self.arguments.wants_affected() {
            return Err(left_out_by_build());
        }
        // The results must not be lost to a report that cannot be written.
        let coverage = self.coverage.filter(|_| self.has_run);
        let reported = coverage.map(|it| it.report(self.test_classes, self.outdated, &mut self.screen)).transpose();
        let outcome = if self.screen.finish() { built } else { Outcome::Errors };
        reported.map(|_| outcome)
    }
}

fn list(choices: &[Choice]) {
    choices.iter().flat_map(Choice::names).for_each(|name| screen::line(&name));
}

fn blocked(choice: &Choice, cause: &std::path::Path) -> Event {
    let message = format!("not run, since {} does not compile", shown(cause));
    Event::Blocked { class: choice.class.clone(), file: cause.to_owned(), message }
}

fn left_out_by_build() -> Problem {
    let message = "the build leaves out all of these tests; to run one all the same, name it as `--test Class#method`";
    Problem::error("bromo.test", message)
}
