//! Leaving out the tests that the build would not run.

use bromo_ide::Framework;
use bromo_project::{Project, RunPaths, TestFramework, TestMatcher, TestSettings};

use super::choice::Choice;

/// Tags and groups are left to the frameworks, and so is what TestNG's suite files say.
pub(super) fn narrow(project: &Project, set: usize, choices: &mut Vec<Choice>) {
    let settings = &project.source_sets[set].tests;
    if !settings.suites.is_empty() {
        return choices.retain(|choice| choice.framework == Framework::TestNg);
    }
    let libraries = RunPaths::without_modules(project, set);
    let has_engine = |jar: &str, engine: &str| {
        let is_there = libraries.iter().filter_map(|it| it.file_name()?.to_str()).any(|name| name.starts_with(jar));
        is_there && allows_engine(settings, engine)
    };
    choices.retain(|choice| match (settings.framework, choice.framework) {
        (None, Framework::JUnit4) => allows_engine(settings, "junit-vintage"),
        (None, _)
        | (Some(TestFramework::Platform), Framework::Platform)
        | (Some(TestFramework::JUnit4), Framework::JUnit4)
        | (Some(TestFramework::TestNg), Framework::TestNg) => true,
        (Some(TestFramework::Platform), Framework::JUnit4) => has_engine("junit-vintage-engine", "junit-vintage"),
        (Some(TestFramework::Platform), Framework::TestNg) => has_engine("testng-engine", "testng"),
        _ => false,
    });
    let matcher = settings.matcher();
    let narrowed: Vec<_> = choices.iter().filter_map(|choice| by_name(choice, &matcher)).collect();
    // Where no class follows the convention, running nothing would help nobody.
    if !(narrowed.is_empty() && settings.has_default_names) {
        *choices = narrowed;
    }
}

fn allows_engine(settings: &TestSettings, engine: &str) -> bool {
    let is_in = |list: &[String]| list.iter().any(|it| it == engine);
    (settings.engines.included.is_empty() || is_in(&settings.engines.included)) && !is_in(&settings.engines.excluded)
}

fn by_name(choice: &Choice, matcher: &TestMatcher) -> Option<Choice> {
    let is_chosen = |method: &str| matcher.chooses(&choice.started_through, method);
    if choice.methods.is_empty() {
        return is_chosen("").then(|| choice.clone());
    }
    let methods: Vec<_> = choice.methods.iter().filter(|method| is_chosen(method)).cloned().collect();
    let is_whole = methods.len() == choice.methods.len();
    (!methods.is_empty()).then(|| Choice { methods, is_whole, ..choice.clone() })
}
