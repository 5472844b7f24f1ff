//! Which of a project's tests the command line asks for.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use bromo_driver::Workspace;
use bromo_ide::{Framework, TestClass};
use bromo_project::{Problem, Project};
use rustc_hash::FxHashSet;

use super::events::{Results, Subject};
use super::reach::top_level;
use crate::commands::thread_pool;

#[derive(Default)]
pub(super) struct Chosen {
    pub(super) by_set: BTreeMap<usize, Vec<Choice>>,
    /// The project's top-level classes that hold tests, whether they are chosen or not.
    pub(super) test_classes: FxHashSet<String>,
}

/// What one framework is to run of one class.
#[derive(Clone)]
pub(super) struct Choice {
    pub(super) framework: Framework,
    pub(super) class: String,
    pub(super) file: PathBuf,
    /// Each is a name, or a name and one of its parameter sets, as in `adds[2]`.
    pub(super) methods: Vec<String>,
    /// The class whose name decides whether a build runs this one: itself, or one that encloses it.
    pub(super) started_through: String,
    /// The framework may then find more in the class than those methods.
    pub(super) is_whole: bool,
}

impl Choice {
    /// As `--test` takes them.
    pub(super) fn names(&self) -> Vec<String> {
        let methods: Vec<_> = self.methods.iter().map(|method| format!("{}#{method}", self.class)).collect();
        if methods.is_empty() { vec![self.class.clone()] } else { methods }
    }

    /// Those of `methods` that name a parameter set.
    pub(super) fn parameter_sets(&self) -> impl Iterator<Item = &str> {
        self.methods.iter().map(String::as_str).filter(|it| it.ends_with(']'))
    }

    /// Only a run can tell that a method has no such parameter set.
    pub(super) fn check_parameter_sets(&self, results: &Results) -> Result<(), Problem> {
        let is_answered = |set: &str| {
            let name = format!("{}#{set}", self.class);
            let within = format!("{}.", &name[..name.len() - 1]);
            // A result for all that holds it, such as a class that is disabled, is an answer too.
            let answers = |Subject { test, .. }: &Subject| {
                test.as_ref().is_none_or(|test| {
                    name.strip_prefix(test).is_some_and(|rest| rest.is_empty() || rest.starts_with(['#', '$', '[']))
                        || test.starts_with(&within)
                })
            };
            results.all.iter().any(|(subject, _)| answers(subject))
        };
        let Some(missing) = self.parameter_sets().find(|set| !is_answered(set)) else { return Ok(()) };
        let (class, method) = (&self.class, method_of(missing));
        let set = &missing[method.len()..];
        let message =
            format!("{class}#{method} has no parameter set {set}; a run of the whole method shows their names");
        Err(Problem::error("bromo.test", message))
    }
}

/// One value of `--test`.
struct Pattern<'a> {
    class: &'a str,
    method: &'a str,
    /// With its brackets.
    parameter_set: &'a str,
}

impl<'a> Pattern<'a> {
    fn parse(text: &'a str) -> Result<Self, Problem> {
        let (name, parameter_set) = text.split_at(text.find('[').unwrap_or(text.len()));
        let (class, method) = name.split_once('#').unwrap_or((name, ""));
        let is_well_formed =
            !method.is_empty() && parameter_set.ends_with(']') && !parameter_set.contains(['\r', '\n']);
        if !parameter_set.is_empty() && !is_well_formed {
            return Err(Problem::error(
                "bromo.option",
                format!("bad value `{text}` for --test: name a parameter set as `Class#method[2]`"),
            ));
        }
        Ok(Self { class, method, parameter_set })
    }
}

/// An element of [`Choice::methods`], without its parameter set.
pub(super) fn method_of(text: &str) -> &str {
    text.split('[').next().unwrap_or(text)
}

/// `path` is normalized.
pub(super) fn choose(project: &Project, path: &Path, names: &[String]) -> Result<Chosen, Problem> {
    let patterns: Vec<_> = names.iter().map(|name| Pattern::parse(name)).collect::<Result<_, _>>()?;
    let mut chosen = Chosen::default();
    thread_pool(None)?.install(|| {
        let mut workspace = Workspace::default();
        workspace.set_folders(vec![project.root.clone()]);
        workspace.refresh();
        let view = bromo_ide::View::from(workspace.view().clone());
        for (file, classes) in view.tests() {
            chosen.test_classes.extend(classes.iter().map(|class| top_level(&class.name).to_owned()));
            let is_inside = |&set: &usize| file.path().starts_with(path) || project.source_sets[set].folder == path;
            let Some(set) = project.source_set_of(file.path()).filter(is_inside) else { continue };
            for choice in classes.iter().flat_map(|class| of_class(class, &classes, file.path(), &patterns)) {
                chosen.by_set.entry(set).or_default().push(choice);
            }
        }
    });
    Ok(chosen)
}

pub(super) fn nothing_found(path: &Path, names: &[String]) -> Problem {
    let message = match names {
        [] => format!(
            "no tests in {}; they must be in Java, and JUnit or TestNG must be among the libraries",
            path.display()
        ),
        _ => format!("no test in {} matches {}; `bromo test --list` names them all", path.display(), names.join(", ")),
    };
    Problem::error("bromo.test", message)
}

fn of_class(class: &TestClass, in_file: &[TestClass], file: &Path, patterns: &[Pattern<'_>]) -> Vec<Choice> {
    let covers = |it: &Pattern<'_>| it.method.is_empty() && enclosing(&class.name).any(|name| names(it.class, name));
    let is_whole = patterns.is_empty() || patterns.iter().any(covers);
    let chosen_parts = |method: &str| -> BTreeSet<String> {
        let naming = patterns.iter().filter(|it| it.class.is_empty() || names(it.class, &class.name));
        let parts = naming.filter(|it| matches(it.method, method)).map(|it| format!("{method}{}", it.parameter_set));
        let parts: BTreeSet<_> = parts.collect();
        if is_whole || parts.contains(method) { [method.to_owned()].into() } else { parts }
    };
    let of_framework = |&framework: &Framework| {
        let methods = class.methods.iter().filter(|it| it.framework == framework);
        let methods: Vec<_> = methods.flat_map(|it| chosen_parts(&it.name)).collect();
        (is_whole || !methods.is_empty()).then(|| Choice {
            framework,
            class: class.name.clone(),
            file: file.to_owned(),
            methods,
            started_through: started_through(class, in_file).to_owned(),
            is_whole,
        })
    };
    class.frameworks.iter().filter_map(of_framework).collect()
}

fn started_through<'a>(class: &'a TestClass, in_file: &'a [TestClass]) -> &'a str {
    let outer = class.name.rsplit_once('$').and_then(|(outer, _)| in_file.iter().find(|it| it.name == outer));
    match outer {
        Some(outer) if class.runs_with_outer => started_through(outer, in_file),
        _ => &class.name,
    }
}

/// The class, and those that it is a member of.
fn enclosing(class: &str) -> impl Iterator<Item = &str> {
    class.match_indices('$').map(|(end, _)| &class[..end]).chain([class])
}

/// Whether the pattern matches the binary name, or what follows one of its dots. A dot may stand for a `$`.
fn names(pattern: &str, class: &str) -> bool {
    let (pattern, class) = (pattern.replace('$', "."), class.replace('$', "."));
    class.match_indices('.').map(|(dot, _)| dot + 1).chain([0]).any(|start| matches(&pattern, &class[start..]))
}

fn matches(pattern: &str, text: &str) -> bool {
    let Some((first, rest)) = pattern.split_once('*') else { return pattern == text };
    let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = text.strip_prefix(first).and_then(|text| text.strip_suffix(last));
    between.and_then(|text| middle.split('*').try_fold(text, |text, part| Some(text.split_once(part)?.1))).is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_names_a_class_with_or_without_its_package() {
        for pattern in ["app.CartTest$Empty", "CartTest.Empty", "Empty", "app.*", "*Cart*Emp*", "*"] {
            assert!(names(pattern, "app.CartTest$Empty"), "{pattern}");
        }
        for pattern in ["CartTest", "mpty", "app", "", "*Emp*Cart*"] {
            assert!(!names(pattern, "app.CartTest$Empty"), "{pattern}");
        }
    }
}
