//! Folders that have an Eclipse `.classpath`, and no build file.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::described::{Build, Description, Paths};
use super::files::Found;
use super::load;
use super::plain::DEFAULT_LIBRARIES;
use super::xml::{self, Element};
use crate::jdk::feature_version;
use crate::{Gap, Problem, normalize};

pub(super) const CLASS_PATH_FILE: &str = ".classpath";
const COMPILER_SETTINGS: &str = ".settings/org.eclipse.jdt.core.prefs";
const ENCODING_SETTINGS: &str = ".settings/org.eclipse.core.resources.prefs";
const JRE_CONTAINER: &str = "org.eclipse.jdt.launching.JRE_CONTAINER";
const JUNIT_CONTAINER: &str = "org.eclipse.jdt.junit.JUNIT_CONTAINER";

/// Eclipse's plug-ins for Maven and Gradle write the same file, also in modules that have no build file of their own.
pub(super) fn describes(folder: &Path) -> bool {
    folder.join(CLASS_PATH_FILE).is_file() && folder.ancestors().all(|it| load::build_file_in(it).is_none())
}

pub(super) fn describe(root: &Path) -> Result<Build, Problem> {
    let mut reader = Reader::default();
    reader.add_project(root)?;
    let Reader { descriptions, inputs, problems, .. } = reader;
    Ok(Build { descriptions, inputs, main_class: None, problems, skipped: Vec::new(), need: None })
}

#[derive(Default)]
struct Reader {
    /// Each project has two: its main code, and then its tests.
    descriptions: Vec<Description>,
    folders: Vec<PathBuf>,
    inputs: Vec<PathBuf>,
    problems: Vec<Problem>,
}

/// What the entries of one file say of the main code, or of the tests.
#[derive(Default, Clone)]
struct Part {
    sources: Vec<PathBuf>,
    excluded_files: Vec<PathBuf>,
    paths: Paths,
    /// The first entry that names something which is not there.
    absent: Option<Problem>,
}

impl Reader {
    /// Returns the index of its main code.
    fn add_project(&mut self, folder: &Path) -> Result<usize, Problem> {
        if let Some(known) = self.folders.iter().position(|it| it == folder) {
            return Ok(2 * known);
        }
        let (index, file) = (self.descriptions.len(), folder.join(CLASS_PATH_FILE));
        self.folders.push(folder.to_owned());
        self.inputs.extend([CLASS_PATH_FILE, COMPILER_SETTINGS, ENCODING_SETTINGS].map(|name| folder.join(name)));
        let document = Element::read(&file).map_err(|problem| Problem { code: "bromo.eclipse", ..problem })?;
        let entries: Vec<_> = document.children.iter().filter(|it| it.name == "classpathentry").collect();
        let arguments = arguments(folder, &entries);
        // The places are taken first, since projects may refer to each other.
        self.descriptions.extend([false, true].map(|is_test| description(&file, is_test, Part::default(), &[])));

        let (mut main, mut tests) = (Part::default(), Part::default());
        tests.paths.source_sets.push(index);
        for entry in entries {
            let is_test = entry
                .list("attributes")
                .iter()
                .any(|it| it.attribute("name") == Some("test") && it.attribute("value") == Some("true"));
            let part = if is_test { &mut tests } else { &mut main };
            if let Some(message) = self.add_entry(entry, folder, part)? {
                let problem = xml::place(Problem::warning("bromo.eclipse", message), &file, entry.offset);
                part.absent.get_or_insert(problem.clone());
                self.problems.push(problem);
            }
        }
        tests.paths.source_sets.extend(&main.paths.source_sets);
        tests.paths.libraries.splice(..0, main.paths.libraries.clone());
        self.descriptions[index] = description(&file, false, main, &arguments);
        self.descriptions[index + 1] = description(&file, true, tests, &arguments);
        Ok(index)
    }

    /// Returns what to tell the user, if the entry names something that is not there.
    fn add_entry(&mut self, entry: &Element, folder: &Path, part: &mut Part) -> Result<Option<String>, Problem> {
        let name = entry.attribute("path").unwrap_or_default();
        match entry.attribute("kind") {
            Some("src") if name.starts_with('/') => {
                let other = in_workspace(folder, name);
                if !other.join(CLASS_PATH_FILE).is_file() {
                    return Ok(Some(format!("the project {name} is not there; put it beside this one")));
                }
                let index = self.add_project(&other)?;
                let exported = self.descriptions[index].compile.clone();
                part.paths.source_sets.extend([index].into_iter().chain(exported.source_sets));
                part.paths.libraries.extend(exported.libraries);
            }
            Some("src") => {
                let root = normalize(&folder.join(name));
                part.excluded_files.extend(excluded_files(entry, &root));
                part.sources.push(root);
            }
            Some(kind @ ("lib" | "var")) => {
                let candidates =
                    if kind == "var" { of_variable(name) } else { vec![folder.join(name), in_workspace(folder, name)] };
                self.inputs.extend_from_slice(&candidates);
                let Some(library) = candidates.iter().find(|it| it.exists()) else {
                    return Ok(self.use_own_libraries(folder, name.rsplit('/').next().unwrap_or(name), name, part));
                };
                part.paths.libraries.push(normalize(library));
            }
            Some("con") if name.starts_with(JUNIT_CONTAINER) => {
                return Ok(self.use_own_libraries(folder, "junit", "Eclipse's JUnit", part));
            }
            Some("con") if !name.starts_with(JRE_CONTAINER) => {
                return Ok(self.use_own_libraries(folder, "", name, part));
            }
            _ => {}
        }
        Ok(None)
    }

    /// What lies on the author's machine, or inside Eclipse, may be put in `lib`. It is taken to be there if the name of a
    /// jar starts with `start`.
    fn use_own_libraries(&mut self, folder: &Path, start: &str, name: &str, part: &mut Part) -> Option<String> {
        let mut found = Found::default();
        let _pattern_is_valid = found.add_libraries(folder, DEFAULT_LIBRARIES);
        let is_there =
            found.files.iter().any(|it| it.file_name().is_some_and(|it| it.to_string_lossy().starts_with(start)));
        self.inputs.extend(found.files.iter().cloned().chain([folder.join("lib")]));
        found.files.retain(|it| !part.paths.libraries.contains(it));
        part.paths.libraries.extend(found.files);
        (!is_there).then(|| format!("{name} is not there; put the jars in the folder `lib`"))
    }
}

fn description(file: &Path, is_test: bool, part: Part, arguments: &[String]) -> Description {
    Description {
        name: if is_test { "test" } else { "main" }.to_owned(),
        build_file: file.to_owned(),
        is_test,
        // Eclipse copies what is not Java from the source folders.
        resources: part.sources.clone(),
        sources: part.sources,
        excluded_files: part.excluded_files,
        run: part.paths.clone(),
        compile: part.paths,
        arguments: arguments.to_vec(),
        patches_module: is_test,
        tolerates_unmappable: true,
        gap: part.absent.map(Gap::new),
        ..Description::default()
    }
}

/// A path that starts with a slash may start at the workspace, which is taken to be the folder above.
fn in_workspace(folder: &Path, name: &str) -> PathBuf {
    folder.parent().unwrap_or(folder).join(name.trim_start_matches('/'))
}

/// Eclipse keeps its variables in the workspace. `M2_REPO` has a usual value, and the environment may have any other.
fn of_variable(name: &str) -> Vec<PathBuf> {
    let (variable, rest) = name.split_once('/').unwrap_or((name, ""));
    let usual = env::home_dir().filter(|_| variable == "M2_REPO").map(|home| home.join(".m2/repository"));
    env::var_os(variable).map(PathBuf::from).into_iter().chain(usual).map(|it| it.join(rest)).collect()
}

/// Each source folder has patterns of its own, with `|` between them.
fn excluded_files(entry: &Element, root: &Path) -> Vec<PathBuf> {
    let patterns = |name| {
        let globs: Vec<_> = entry.attribute(name)?.split('|').map(super::files::as_glob).collect();
        super::files::glob_set(globs.iter().map(String::as_str)).ok()
    };
    let (included, excluded) = (patterns("including"), patterns("excluding"));
    if included.is_none() && excluded.is_none() {
        return Vec::new();
    }
    let is_left_out = |relative: &Path| {
        included.as_ref().is_some_and(|it| !it.is_match(relative))
            || excluded.as_ref().is_some_and(|it| it.is_match(relative))
    };
    let (mut files, _unreadable) = super::java_files_under(root);
    files.retain(|file| file.strip_prefix(root).is_ok_and(is_left_out));
    files
}

/// The level comes from the project's settings, or else from an environment such as `JavaSE-17`.
fn arguments(folder: &Path, entries: &[&Element]) -> Vec<String> {
    let compiler = |name| setting(&folder.join(COMPILER_SETTINGS), &format!("org.eclipse.jdt.core.compiler.{name}"));
    let mut containers = entries.iter().filter_map(|it| it.attribute("path")?.strip_prefix(JRE_CONTAINER));
    let of_environment = containers.find_map(|it| Some(it.rsplit_once("SE-")?.1.to_owned()));
    let mut arguments = Vec::new();
    if let Some(level) = compiler("source").or(of_environment).and_then(|it| feature_version(&it)) {
        let options: &[_] = if compiler("release").is_some_and(|it| it == "enabled") {
            &["--release"]
        } else {
            &["-source", "-target"]
        };
        arguments.extend(options.iter().flat_map(|option| [(*option).to_owned(), level.to_string()]));
    }
    if compiler("problem.enablePreviewFeatures").is_some_and(|it| it == "enabled") {
        arguments.push("--enable-preview".to_owned());
    }
    if let Some(encoding) = setting(&folder.join(ENCODING_SETTINGS), "encoding/<project>") {
        arguments.extend(["-encoding".to_owned(), encoding]);
    }
    arguments
}

fn setting(file: &Path, name: &str) -> Option<String> {
    let text = String::from_utf8_lossy(&fs::read(file).ok()?).into_owned();
    text.lines().find_map(|line| Some(line.strip_prefix(name)?.strip_prefix('=')?.trim().to_owned()))
}
