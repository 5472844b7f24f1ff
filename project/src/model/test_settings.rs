//! How a build chooses and runs the tests of a source set.

use std::collections::BTreeMap;
use std::path::PathBuf;

use regex_automata::meta::Regex;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct TestSettings {
    pub vm_args: Vec<String>,
    /// Added to the environment.
    pub environment: BTreeMap<String, String>,
    /// Absent if it is the source set's own folder.
    pub working_folder: Option<PathBuf>,
    /// The feature version of the JDK that runs them, if the build names one.
    pub jdk: Option<u16>,
    /// Absent if the build tool takes whichever the libraries have.
    pub framework: Option<TestFramework>,
    pub names: Choice<TestPattern>,
    /// Patterns that a test must pass as well. Gradle has one set for class files and one for names.
    pub further_names: Choice<TestPattern>,
    /// Whether `names.included` is only the build tool's convention.
    pub has_default_names: bool,
    /// Tag expressions of the JUnit Platform, categories of JUnit 4, or groups of TestNG.
    pub groups: Choice<String>,
    /// Those of the JUnit Platform.
    pub engines: Choice<String>,
    /// TestNG's suite files. If there are any, they alone say what runs.
    pub suites: Vec<PathBuf>,
    /// The classes of TestNG's listeners.
    pub listeners: Vec<String>,
    /// Whether tests that are [patched](super::SourceSet::patched) into a module also run as a part of it.
    pub runs_in_module: bool,
    pub coverage: CoverageSettings,
    /// The file in which a step of the build leaves the settings again, with those that are made as the tests start.
    pub(super) late_settings: Option<PathBuf>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum TestFramework {
    Platform,
    #[serde(rename = "junit4")]
    JUnit4,
    TestNg,
}

/// How the build sets up JaCoCo.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct CoverageSettings {
    pub version: Option<String>,
    /// The classes that the agent records, in the agent's own patterns.
    pub recorded: Choice<String>,
    /// The classes of the module that a report has.
    pub reported: Choice<TestPattern>,
}

/// With nothing included, everything is.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Choice<T> {
    pub included: Vec<T>,
    pub excluded: Vec<T>,
}

/// A regular expression for a whole text of the form `app/CartTest$Empty#adds`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TestPattern(String);

/// Says which tests the patterns of a build choose.
pub struct TestMatcher(Vec<Choice<Regex>>);

impl<T> Default for Choice<T> {
    fn default() -> Self {
        Self { included: Vec::new(), excluded: Vec::new() }
    }
}

impl TestSettings {
    pub fn matcher(&self) -> TestMatcher {
        TestMatcher::of(&[&self.names, &self.further_names])
    }
}

impl CoverageSettings {
    /// Chooses the classes that a report has.
    pub fn matcher(&self) -> TestMatcher {
        TestMatcher::of(&[&self.reported])
    }
}

impl TestMatcher {
    fn of(choices: &[&Choice<TestPattern>]) -> Self {
        let compile = |patterns: &[TestPattern]| patterns.iter().filter_map(TestPattern::compile).collect();
        Self(
            choices
                .iter()
                .map(|it| Choice { included: compile(&it.included), excluded: compile(&it.excluded) })
                .collect(),
        )
    }

    /// `class` is a binary name. An empty `method` stands for tests that are no methods.
    pub fn chooses(&self, class: &str, method: &str) -> bool {
        let text = format!("{}#{method}", class.replace('.', "/"));
        let any_matches = |patterns: &[Regex]| patterns.iter().any(|pattern| pattern.is_match(&text));
        self.0.iter().all(|it| (it.included.is_empty() || any_matches(&it.included)) && !any_matches(&it.excluded))
    }
}

impl TestPattern {
    /// An Ant pattern for class files, such as `**/*IT.class` or `app/slow/`.
    pub(super) fn of_class_files(pattern: &str) -> Self {
        let pattern = super::files::as_glob(pattern);
        let pattern = pattern.strip_suffix(".class").or_else(|| pattern.strip_suffix(".*")).unwrap_or(&pattern);
        Self(format!("{}#.*", path_expression(pattern)))
    }

    /// A pattern of Gradle's filter, such as `app.*`, `CartTest` or `*Test.adds*`. One that starts with a capital is for
    /// names without their package.
    pub(super) fn of_gradle_filter(pattern: &str) -> Self {
        let package = if pattern.starts_with(char::is_uppercase) { "(.*/)?" } else { "" };
        let name = translate(pattern, |character| match character {
            '*' => Some(".*"),
            '.' => Some("[/#]"),
            _ => None,
        });
        Self(format!("{package}{name}(#.*)?"))
    }

    /// One of Surefire's, such as `**/*Test.java`, `app.*`, `CartTest#add*+clears` or `%regex[.*Cart.*]`. Absent if it has
    /// a regular expression that only Java understands.
    pub(super) fn of_surefire(pattern: &str) -> Option<Self> {
        if let Some(expression) = pattern.strip_prefix("%regex[").and_then(|it| it.strip_suffix(']')) {
            let (class, method) = expression.split_once('#').unwrap_or((expression, ".*"));
            let class = class.trim_start_matches('^').trim_end_matches('$');
            let class = [r"\.class", ".class"].iter().find_map(|end| class.strip_suffix(end)).unwrap_or(class);
            let pattern = Self(format!("(?:{class})#(?:{method})"));
            return pattern.compile().map(|_| pattern);
        }
        let (class, methods) = pattern.split_once('#').unwrap_or((pattern, "*"));
        let class = super::files::as_glob(class);
        let without_extension = [".java", ".class"].iter().find_map(|end| class.strip_suffix(end));
        // `Cart.*` is a file with any extension, and `app.*` a package.
        let of_any_extension =
            class.strip_suffix(".*").filter(|it| it.contains(['/', '*']) || it.contains(char::is_uppercase));
        let class = without_extension.or(of_any_extension).unwrap_or(&class).replace('.', "/");
        let class = if class.is_empty() { "**" } else { &class };
        let methods: Vec<_> = methods.split('+').map(path_expression).collect();
        Some(Self(format!("(.*/)?{}#({})", path_expression(class), methods.join("|"))))
    }

    fn compile(&self) -> Option<Regex> {
        Regex::new(&format!("^(?:{})$", self.0)).ok()
    }
}

/// The regular expression for an Ant pattern.
fn path_expression(pattern: &str) -> String {
    let within_name = |part| {
        translate(part, |character| match character {
            '*' => Some("[^/#]*"),
            '?' => Some("[^/#]"),
            _ => None,
        })
    };
    let mut parts = pattern.trim_start_matches('/').split('/').peekable();
    let mut expression = String::new();
    while let Some(part) = parts.next() {
        expression += &match (part, parts.peek()) {
            ("**", Some(_)) => "([^#]*/)?".to_owned(),
            ("**", None) => "[^#]*".to_owned(),
            (_, Some(_)) => within_name(part) + "/",
            (_, None) => within_name(part),
        };
    }
    expression
}

/// Every character that is no wildcard stands for itself.
fn translate(pattern: &str, wildcard: fn(char) -> Option<&'static str>) -> String {
    let literal = |character: char| format!(r"\x{{{:x}}}", u32::from(character));
    pattern.chars().map(|character| wildcard(character).map_or_else(|| literal(character), str::to_owned)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn chooses(pattern: TestPattern) -> bool {
        let names = Choice { included: vec![pattern], excluded: Vec::new() };
        TestSettings { names, ..TestSettings::default() }.matcher().chooses("app.shop.CartTest", "adds")
    }

    #[test]
    fn ant_patterns_match_class_files() {
        for pattern in ["**/*Test.class", "**/*Test.*", "app/", "app/**", "**/shop/*", "app/shop/C?rtTest*", "**"] {
            assert!(chooses(TestPattern::of_class_files(pattern)), "{pattern}");
        }
        for pattern in ["*Test.class", "app/*", "shop/**", "**/*IT*", "**/*adds*"] {
            assert!(!chooses(TestPattern::of_class_files(pattern)), "{pattern}");
        }
    }

    #[test]
    fn gradles_filter_matches_names() {
        for pattern in ["app.*", "CartTest", "CartTest.adds", "*Test", "*.add*", "app.shop.CartTest"] {
            assert!(chooses(TestPattern::of_gradle_filter(pattern)), "{pattern}");
        }
        for pattern in ["shop.*", "Cart", "CartTest.clears", "*IT"] {
            assert!(!chooses(TestPattern::of_gradle_filter(pattern)), "{pattern}");
        }
    }

    #[test]
    fn surefire_has_several_forms() {
        let matching = ["**/*Test.java", "*Test", "CartTest.*", "app.shop.*", "Cart*#clears+add?", "#adds"];
        for pattern in matching.into_iter().chain([r"%regex[.*(Cart|Bag).*\.class]", "shop/"]) {
            assert!(chooses(TestPattern::of_surefire(pattern).unwrap()), "{pattern}");
        }
        for pattern in ["**/*$*", "app.*", "Test*.java", "CartTest#clears", "%regex[Cart.*]"] {
            assert!(!chooses(TestPattern::of_surefire(pattern).unwrap()), "{pattern}");
        }
        assert_eq!(TestPattern::of_surefire("%regex[(?!Cart).*]"), None);
    }
}
