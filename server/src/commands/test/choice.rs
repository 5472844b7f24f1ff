//! Which of a project's tests the command line asks for.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bromo_driver::Workspace;
use bromo_ide::{Framework, TestClass};
use bromo_project::{Problem, Project};

use crate::commands::thread_pool;

/// What one framework is to run of one class.
#[derive(Clone)]
pub(super) struct Choice {
    pub(super) framework: Framework,
    pub(super) class: String,
    pub(super) file: PathBuf,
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
}

/// Whether the command line names tests itself, which overrides the build's choice of classes, as `mvn -Dtest` does.
pub(super) fn is_explicit(path: &Path, names: &[String]) -> bool {
    path.is_file() || !names.is_empty()
}

/// By source set. `path` is normalized.
pub(super) fn choose(
    project: &Project,
    path: &Path,
    names: &[String],
) -> Result<BTreeMap<usize, Vec<Choice>>, Problem> {
    let patterns: Vec<_> = names.iter().map(|name| name.split_once('#').unwrap_or((name, ""))).collect();
    let mut chosen = BTreeMap::<_, Vec<_>>::new();
    thread_pool(None)?.install(|| {
        let mut workspace = Workspace::default();
        workspace.set_folders(vec![project.root.clone()]);
        workspace.refresh();
        let view = bromo_ide::View::from(workspace.view().clone());
        for (file, classes) in view.tests() {
            let is_inside = |&set: &usize| file.path().starts_with(path) || project.source_sets[set].folder == path;
            let Some(set) = project.source_set_of(file.path()).filter(is_inside) else { continue };
            for choice in classes.iter().flat_map(|class| of_class(class, &classes, file.path(), &patterns)) {
                chosen.entry(set).or_default().push(choice);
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

fn of_class(class: &TestClass, in_file: &[TestClass], file: &Path, patterns: &[(&str, &str)]) -> Vec<Choice> {
    let covers = |&(name, method): &(&str, &str)| method.is_empty() && enclosing(&class.name).any(|it| names(name, it));
    let is_whole = patterns.is_empty() || patterns.iter().any(covers);
    let is_named = |method: &str| {
        patterns.iter().any(|(name, pattern)| (name.is_empty() || names(name, &class.name)) && matches(pattern, method))
    };
    let of_framework = |&framework: &Framework| {
        let methods = class.methods.iter().filter(|it| it.framework == framework && (is_whole || is_named(&it.name)));
        let methods: Vec<_> = methods.map(|it| it.name.clone()).collect();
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
