//! The formatter of a Gradle build. This only reads the text of its scripts, so it needs no trust and no JVM.

mod script;
mod shared;
mod steps;
mod values;
mod walk;

use std::collections::hash_map::Entry;
use std::path::{Path, PathBuf};

use bromo_format::Style;
use rustc_hash::FxHashMap;

use super::spotless::{self, Spotless};
use super::{Choice, Files};
use crate::Problem;
use crate::model::maven;
use shared::{Build, Script};
use steps::StepReader;
use values::Values;
use walk::{SPRING_PLUGIN, Walk};

/// By their roots.
#[derive(Default)]
pub(super) struct Builds(FxHashMap<PathBuf, Build>);

/// The folder that holds `src`, for a subproject that is only configured from above.
pub(super) fn subproject_without_script<'a>(described: &Path, folder: &'a Path) -> Option<&'a Path> {
    let sources = folder.ancestors().take_while(|it| *it != described).filter(|it| it.ends_with("src")).last()?;
    let has = |name: &str| described.join(name).is_file();
    let is_gradle = !has(maven::BUILD_FILE) && (has("settings.gradle") || has("settings.gradle.kts"));
    if is_gradle { sources.parent() } else { None }
}

impl Builds {
    pub(super) fn read(&mut self, root: &Path, module: &Path) -> Result<Choice, Problem> {
        let build = match self.0.entry(root.to_owned()) {
            Entry::Occupied(known) => &*known.into_mut(),
            Entry::Vacant(place) => place.insert(Build::read(root)?),
        };
        let mut scripts = Vec::new();
        for folder in module.ancestors().take_while(|folder| folder.starts_with(root)) {
            scripts.extend(Script::of_project(folder)?.map(|script| (script, folder)));
        }
        let mut walk = Walk::new(build, module);
        scripts.iter().rev().for_each(|(script, folder)| walk.script(script, folder));

        let values = Values { build, project: module, variables: &walk.variables };
        let all_scripts: Vec<_> = scripts.iter().map(|(script, _)| script).chain(&build.scripts).collect();
        let version = |id, artifact| plugin_version(id, artifact, &all_scripts, &values);
        let mut choice = of_spotless(&walk, &values, || version("com.diffplug.spotless", "spotless-plugin-gradle"))?;
        if let Some(script) = walk.spring.filter(|_| choice.settings.style == Style::Keep) {
            choice = of_spring(script, &walk, &values, version(SPRING_PLUGIN, "spring-javaformat-gradle-plugin"))?;
        }
        choice.encoding = choice.encoding.or_else(|| values.text(walk.variables.get("encoding")?));
        Ok(choice)
    }
}

/// From `id 'a' version '1'`, from a dependency on the plug-in's jar, or from the catalog.
fn plugin_version(id: &str, artifact: &str, scripts: &[&Script], values: &Values) -> Option<String> {
    let in_line = |line: &str| {
        if let [_, name, version] = script::strings(line).collect::<Vec<_>>()[..]
            && name == artifact
        {
            return values.text(&format!("\"{version}\""));
        }
        if script::strings(line).any(|it| it == id) {
            let version =
                line.split_once("version")?.1.split(" apply").next()?.trim_end_matches([' ', '}', ';']).trim();
            return values.text(script::bracketed(version, '(').map_or(version, |(inner, _)| inner));
        }
        let written = script::strings(line).find_map(|it| it.split_once(artifact)?.1.strip_prefix(':'))?;
        values.text(&format!("\"{written}\""))
    };
    let in_scripts = scripts.iter().flat_map(|script| script.code.lines()).find_map(in_line);
    in_scripts.or_else(|| values.build.version_in_catalog(id, artifact).map(str::to_owned))
}

fn of_spring(script: &Path, walk: &Walk, values: &Values, version: Option<String>) -> Result<Choice, Problem> {
    let mut choice = Choice::enforced(Style::Spring, format!("spring-javaformat in {}", script.display()));
    // The patterns are relative to a folder of sources, and may name a package.
    let patterns = walk.spring_excludes.iter().filter_map(|it| values.texts(it)).flatten();
    let excluded: Vec<_> =
        patterns.flat_map(|it| [format!("**/{it}"), format!("**/{}/**", it.trim_end_matches('/'))]).collect();
    choice.files = files(script, values.project, &[], &excluded)?;
    if version.is_none() {
        choice.assumes_version_of("spring-javaformat");
    }
    Ok(Choice { spring_version: version, ..choice })
}

/// Takes the module's own blocks, or else those of the nearest project above it whose `target` may reach it.
fn of_spotless(walk: &Walk, of_module: &Values, version: impl FnOnce() -> Option<String>) -> Result<Choice, Problem> {
    let reaches_module = |(scope, statements): &&(walk::Scope, Vec<script::Statement>)| {
        scope.project == of_module.project || statements.iter().any(|it| it.call("target").is_some())
    };
    let nearest = walk.spotless.iter().filter(reaches_module).max_by_key(|(scope, _)| scope.project.as_os_str().len());
    let Some((scope, _)) = nearest else { return Ok(Choice::default()) };

    let values = Values { project: scope.project, ..*of_module };
    let mut reader =
        StepReader::new(Spotless::new(spotless::Plugin::Gradle, version().as_deref(), scope.script), &values);
    let blocks = walk.spotless.iter().filter(|(it, _)| it.project == scope.project);
    blocks.flat_map(|(_, statements)| statements).try_for_each(|statement| reader.read(statement))?;
    let files = files(scope.script, scope.project, &reader.included, &reader.excluded)?;
    // The policy is a string, or a constant of an enum.
    let policy = walk.spotless_settings.get("lineEndings").and_then(|it| it.rsplit('.').next());
    reader.spotless.set_line_endings(policy.unwrap_or_default().trim_matches(script::is_quote));
    let setting = |name| values.text(walk.spotless_settings.get(name)?);
    Ok(Choice { files, checked_since: setting("ratchetFrom"), encoding: setting("encoding"), ..reader.spotless.choice })
}

fn files(script: &Path, base: &Path, included: &[String], excluded: &[String]) -> Result<Files, Problem> {
    Files::matching(&[base.to_owned()], included, excluded).map_err(|cause| {
        Problem::error("bromo.format", format!("a pattern in {} is not valid: {cause}", script.display()))
    })
}
