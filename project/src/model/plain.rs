//! Folders and files that no build tool describes.

use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};

use rustc_hash::FxHashSet;

use super::configuration::Configuration;
use super::files::Found;
use super::{CONFIGURATION_FILE, Project, SourceRoot, SourceSet, gradle};
use crate::{Encoding, Header, Jdk, Options, Problem, SourceText, cache, normalize, reachable_sources, trust};

pub(super) const DEFAULT_LIBRARIES: &str = "lib/**/*.jar";
const DEFAULT_RESOURCES: &[&str] = &["resources", "src/main/resources", "src/test/resources"];

/// What to do with the subfolders that describe projects of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Nested {
    Apart,
    /// They are the parts of a Gradle build, whose resources and templates are no sources.
    OfGradle,
    /// They are the parts of a Bazel workspace, whose links to Bazel's own folders are not followed.
    OfBazel,
}

/// Also returns the subfolders that were left out as projects of their own.
pub(super) fn load_folder(
    folder: &Path,
    configuration: &Configuration,
    jdk: Option<&Path>,
    nested: Nested,
) -> Result<(Project, Vec<PathBuf>), Problem> {
    let (keys, jdk, mut options) = (&configuration.keys, configuration.jdk(jdk)?, Options::default());
    configuration.apply(&mut options, folder)?;
    let level = options.level(&jdk).map_err(|problem| configuration.place_on_options(problem))?;
    let (mut sources, libraries) =
        (find_sources(folder, configuration, nested)?, find_libraries(folder, configuration)?);
    let apart =
        if nested == Nested::Apart && keys.sources.is_none() { sources.split_off_projects(folder) } else { Vec::new() };
    if nested == Nested::OfGradle {
        sources.files.retain(|file| !gradle::is_data(file));
    }
    if let Some(path) = &options.source_path {
        sources.files.extend(reachable_sources(&sources.files, path, options.encoding, |_| true));
    }
    let resources = match &keys.resources {
        Some(names) => names.iter().map(|name| configuration.folder(folder, name)).collect::<Result<_, _>>()?,
        None => DEFAULT_RESOURCES.iter().map(|name| folder.join(name)).filter(|path| path.is_dir()).collect(),
    };
    let mut problems = [sources.problems, libraries.problems].concat();
    problems.extend(options.unhonoured().into_iter().map(|problem| configuration.place_on_options(problem)));

    let template = SourceSet { resources, ..SourceSet::empty(folder, jdk, options, level) };
    let mut source_sets = divide(infer_roots(sources.files, template.options.encoding), &template);
    for set in &mut source_sets {
        if set.modules().next().is_some() {
            set.options.module_path.extend_from_slice(&libraries.files);
        } else {
            set.options.class_path.get_or_insert_default().extend_from_slice(&libraries.files);
        }
    }
    if let Some(name) = &keys.output {
        source_sets[0].output = normalize(&folder.join(name.get_ref()));
        let output = &source_sets[0].output;
        if !output.starts_with(folder)
            || output.components().skip(folder.components().count()).any(|it| it == Component::ParentDir)
        {
            return Err(configuration.error(name, "`output` must be a folder inside the project"));
        }
        source_sets[0].output_confined_to = (!trust::is_trusted(folder)).then(|| folder.to_owned());
    }
    let project = Project {
        source_sets,
        main_class: keys.main_class.clone(),
        inputs: [vec![folder.join(CONFIGURATION_FILE)], libraries.files].concat(),
        folders: [vec![folder.to_owned()], sources.folders, libraries.folders].concat(),
        problems,
        ..Project::empty(folder)
    };
    Ok((project, apart))
}

/// The folder around a lone file may be a home or a downloads folder, so it is never searched as a whole.
pub(super) fn load_lone_file(file: &Path, root: &Path, jdk: Option<&Path>) -> Result<Project, Problem> {
    let (jdk, options) = (Jdk::find(jdk)?, Options::default());
    let level = options.level(&jdk)?;
    let mut files = vec![file.to_owned()];
    files.extend(reachable_sources(&files, &[root.to_owned()], options.encoding, |_| true));
    files.sort();
    let roots = vec![SourceRoot { path: root.to_owned(), module: None }];
    Ok(Project {
        source_sets: vec![SourceSet { roots, files, ..SourceSet::empty(file, jdk, options, level) }],
        folders: file.parent().map(Path::to_owned).into_iter().collect(),
        ..Project::empty(file)
    })
}

fn find_sources(folder: &Path, configuration: &Configuration, nested: Nested) -> Result<Found, Problem> {
    let excluded = configuration.excluded_with((nested == Nested::OfBazel).then_some("bazel-*"))?;
    let mut found = Found::default();
    match &configuration.keys.sources {
        None => found.add_sources(folder, folder, &excluded),
        Some(names) => {
            for name in names {
                found.add_sources(&configuration.folder(folder, name)?, folder, &excluded);
            }
        }
    }
    found.files.sort();
    found.files.dedup();
    Ok(found)
}

fn find_libraries(folder: &Path, configuration: &Configuration) -> Result<Found, Problem> {
    let mut found = Found::default();
    let Some(patterns) = &configuration.keys.libraries else {
        let added = found.add_libraries(folder, DEFAULT_LIBRARIES);
        return added.map(|()| found).map_err(|error| Problem::error("bromo.configuration", error.to_string()));
    };
    for pattern in patterns {
        let before = found.files.len();
        found.add_libraries(folder, pattern.get_ref()).map_err(|error| configuration.error(pattern, error))?;
        if !found.files[before..].iter().any(|library| library.exists()) {
            let message = format!("`{}` matches nothing; add the library, or remove this entry", pattern.get_ref());
            found.problems.push(configuration.place(pattern, Problem::warning("bromo.configuration", message)));
        }
    }
    Ok(found)
}

/// The files under one source root.
#[derive(Default)]
struct Tree {
    module: Option<String>,
    files: Vec<PathBuf>,
    /// Each file's package and name.
    classes: Vec<(String, String)>,
}

/// A file that does not lie where its package says has its own folder for a root, as javac does not mind that.
fn infer_roots(files: Vec<PathBuf>, encoding: Encoding) -> BTreeMap<PathBuf, Tree> {
    let descriptors = files.iter().filter(|file| file.ends_with("module-info.java"));
    let module_roots: FxHashSet<_> = descriptors.filter_map(|file| file.parent().map(Path::to_owned)).collect();
    let mut trees = BTreeMap::<PathBuf, Tree>::new();
    for file in files {
        let header = SourceText::read(&file, encoding).map(|source| Header::of(&source.text)).unwrap_or_default();
        let root = header.root_of(&file).or_else(|| file.parent().map(Path::to_owned)).unwrap_or_default();
        // Everything under a module's root is in the module.
        let of_module = root.ancestors().find(|folder| module_roots.contains(*folder));
        let tree = trees.entry(of_module.unwrap_or(&root).to_owned()).or_default();
        match file.file_stem().unwrap_or_default().to_string_lossy().as_ref() {
            "module-info" => tree.module = header.module,
            "package-info" => {}
            name => tree.classes.push((header.package, name.to_owned())),
        }
        tree.files.push(file);
    }
    trees
}

/// All roots are compiled together, with two exceptions. Code outside any module cannot be compiled with modules. And
/// a root that repeats a class, as a folder of exercises that each have a `Main` does, is a program of its own.
fn divide(trees: BTreeMap<PathBuf, Tree>, template: &SourceSet) -> Vec<SourceSet> {
    let dependent = |root: &Path| {
        let cache = template.cache.join(cache::name_for(root));
        SourceSet { dependencies: vec![0], output: cache.join("classes"), cache, ..template.clone() }
    };
    let has_modules = trees.values().any(|tree| tree.module.is_some());
    let mut sets = vec![template.clone()];
    let (mut classes, mut modules, mut outside_modules) = (FxHashSet::default(), FxHashSet::default(), None);
    for (path, tree) in trees {
        let repeats = match &tree.module {
            Some(name) => !modules.insert(name.clone()),
            None => tree.classes.iter().any(|class| classes.contains(class)),
        };
        let mut add_set = || {
            sets.push(dependent(&path));
            sets.len() - 1
        };
        let index = match (repeats, has_modules && tree.module.is_none()) {
            (true, _) => add_set(),
            (false, true) => *outside_modules.get_or_insert_with(add_set),
            (false, false) => 0,
        };
        if !repeats {
            classes.extend(tree.classes);
        }
        sets[index].roots.push(SourceRoot { path, module: tree.module });
        sets[index].files.extend(tree.files);
    }
    for set in &mut sets {
        set.files.sort();
    }
    sets
}
