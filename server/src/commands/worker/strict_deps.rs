//! A target may name only the classes of its direct dependencies, though the compiler reads the others too.

use std::collections::BTreeSet;

use bromo_driver::target::IndirectClass;
use bromo_driver::{Diagnostic, FileText, Severity};
use bromo_project::{Options, Problem, StrictDeps};

use super::compiled::Compiled;
use super::inputs::Inputs;
use super::native;

/// What processors generate is exempt, since its author cannot know the target's dependencies.
pub(super) fn check(inputs: &Inputs<'_>, compiled: &mut Compiled) -> Result<(), Problem> {
    let severity = match inputs.arguments.strict_deps {
        StrictDeps::Off => return Ok(()),
        StrictDeps::Warning => Severity::Warning,
        StrictDeps::Error => Severity::Error,
    };
    if !compiled.knows_all_usages() {
        compiled.log +=
            "warning: strict dependencies are not checked in full, since only javac could read the sources\n";
    }
    let written = compiled.sources.iter().filter(|source| !source.is_generated);
    let mut classes: Vec<_> =
        written.filter_map(|it| compiled.usages.get(&it.path)).flat_map(|it| &it.indirect).collect();
    // One place for each jar says all that there is to do.
    let mut jars = BTreeSet::new();
    classes.retain(|class| jars.insert(&class.jar));
    let diagnostics: Vec<_> = classes.iter().map(|class| diagnostic(inputs, class, severity)).collect();
    let (log, advice) = (native::log(&diagnostics, &compiled.sources, &Options::default())?, advice(inputs, &classes));
    compiled.has_failed |= severity == Severity::Error && !classes.is_empty();
    compiled.log.extend([log].into_iter().chain(advice));
    Ok(())
}

fn diagnostic(inputs: &Inputs<'_>, class: &IndirectClass, severity: Severity) -> Diagnostic {
    let IndirectClass { name, location, jar, label } = class;
    let jar = || jar.strip_prefix(&inputs.base).unwrap_or(jar).display().to_string();
    let owner = label.as_deref().map_or_else(jar, |label| as_written(label).to_owned());
    let message = format!("[strict] {name} is from {owner}, which is not a direct dependency");
    Diagnostic {
        file: Some(FileText { path: location.file.clone(), text: location.text.clone() }),
        range: location.range,
        caret: location.range.start(),
        ..Diagnostic::general(severity, "bromo.strict.deps", message)
    }
}

fn advice(inputs: &Inputs<'_>, classes: &[&IndirectClass]) -> Option<String> {
    let labels: BTreeSet<_> = classes.iter().filter_map(|class| class.label.as_deref()).map(as_written).collect();
    let (labels, target) = (Vec::from_iter(labels).join(" "), as_written(&inputs.arguments.label));
    (!labels.is_empty())
        .then(|| format!("Add {labels} to the deps of {target}:\n  buildozer 'add deps {labels}' {target}\n"))
}

/// Some versions of Bazel start a label in the main repository with `@` or `@@`.
pub(super) fn as_written(label: &str) -> &str {
    Some(label.trim_start_matches('@')).filter(|rest| rest.starts_with("//")).unwrap_or(label)
}
