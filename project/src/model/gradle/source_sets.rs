//! From Gradle's answer to descriptions of source sets.

use std::env;
use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::answer::{GradleProject, GradleSourceSet};
use super::steps::Steps;
use super::{lacking_library, place_in};
use crate::model::described::{Description, ModulePath, Paths};
use crate::model::steps::Step;
use crate::{Gap, Place, Problem, normalize};

/// Gradle names another source set by what it would build from it: a folder or a jar. This has the indexes of those
/// that each such file stands for.
struct Products<'a> {
    built: FxHashMap<&'a Path, Vec<usize>>,
    /// A module may be patched with sources as well as with classes.
    sources: FxHashMap<&'a Path, usize>,
}

/// The options of a compile task, with the paths that they name taken out.
#[derive(Default)]
struct Arguments {
    others: Vec<String>,
    module_path: Option<Vec<PathBuf>>,
    /// The source sets that `--patch-module` names.
    patched: Vec<usize>,
}

pub(super) fn describe(root: &Path, projects: &[GradleProject]) -> Vec<Description> {
    let sets: Vec<_> = projects.iter().flat_map(|it| it.source_sets.iter().map(move |set| (it, set))).collect();
    let products = Products::of(&sets);
    let mut descriptions: Vec<_> = sets.iter().map(|(project, set)| describe_set(project, set, &products)).collect();
    let used: FxHashSet<_> = descriptions.iter().flat_map(|it| it.compile.source_sets.clone()).collect();
    let is_left_to_gradle = |index: usize| !used.contains(&index) && is_by_product(sets[index].0, sets[index].1);
    for (index, ((project, set), description)) in sets.iter().zip(&mut descriptions).enumerate() {
        if is_left_to_gradle(index) {
            (description.sources, description.resources) = (Vec::new(), Vec::new());
            continue;
        }
        let place = place_in(root, &project.build_file);
        let steps = Steps { root, place: place.clone() };
        description.steps = steps.of(set, used.contains(&index));
        for other in description.run.source_sets.extract_if(.., |it| is_left_to_gradle(*it)) {
            let step = steps.building(sets[other].1);
            if !description.steps.contains(&step) {
                description.run.libraries.splice(..0, step.outputs.iter().cloned());
                description.steps.push(step);
            }
        }
        description.gap = gap(set, &description.steps, &products, projects, place);
        let needed = [index].into_iter().chain(description.run.source_sets.clone());
        let folders = needed.flat_map(|index| sets[index].1.further_outputs());
        let absent: Vec<_> = folders.filter(|it| !description.run.libraries.contains(it)).cloned().collect();
        description.run.libraries.splice(..0, absent);
    }
    descriptions
}

/// Whether a further source set has only generated code, as those do that plug-ins add for native images or benchmarks.
/// Unless another is compiled against it, there is nothing in it to check. Gradle builds it for a program that needs it.
fn is_by_product(project: &GradleProject, set: &GradleSourceSet) -> bool {
    let mut folders = set.sources.iter().chain(set.other_compilers.iter().flat_map(|it| &it.sources));
    !matches!(&*set.name, "main" | "test")
        && !set.generators.is_empty()
        && folders.all(|folder| folder.starts_with(&project.build_folder) || !folder.exists())
}

fn describe_set(project: &GradleProject, set: &GradleSourceSet, products: &Products) -> Description {
    let folder = project.build_file.parent().unwrap_or(&project.build_root);
    let arguments = Arguments::read(&set.arguments, folder, products);
    let libraries = [arguments.module_path.as_deref().unwrap_or_default(), &set.compile].concat();
    let mut compile = products.paths(&libraries, set);
    compile.source_sets.extend(arguments.patched.iter().filter(|it| !products.own(set).contains(it)));
    compile.libraries.retain(|library| library.exists());
    let joint_sources = set.other_compilers.iter().filter(|it| it.is_joint()).flat_map(|it| &it.sources);
    Description {
        listed_files: None,
        name: format!("{}-{}", project.path.replace(':', "-"), set.name).trim_start_matches('-').to_owned(),
        build_file: project.build_file.clone(),
        is_test: set.tests.is_some() || set.name.to_lowercase().contains("test"),
        tests: set.test_settings(),
        sources: set.sources.iter().chain(joint_sources.filter(|it| !set.sources.contains(it))).cloned().collect(),
        included: set.included.clone(),
        excluded: set.excluded.clone(),
        excluded_files: set.excluded_files.clone(),
        has_source_path: false,
        processor_output: set.processor_output.clone(),
        resources: set.resources.clone(),
        copied_resources: None,
        patches_module: false,
        compile,
        run: products.paths(&set.run, set),
        module_path: match arguments.module_path {
            Some(entries) => ModulePath::Given(entries),
            None if set.infers_module_path => ModulePath::Named,
            None => ModulePath::Required,
        },
        processors: set.processors.clone(),
        arguments: arguments.others,
        jdk: set.jdk,
        toolchain: None,
        tolerates_unmappable: true,
        gap: None,
        steps: Vec::new(),
        finishing: None,
    }
}

/// A library is absent that Gradle could not fetch, or that it would build with a task which is not known. It passes over
/// any other that is absent.
fn gap(
    set: &GradleSourceSet,
    steps: &[Step],
    products: &Products,
    projects: &[GradleProject],
    place: Place,
) -> Option<Gap> {
    if let Some(failure) = set.failures.first() {
        return Some(Gap::new(lacking_library(failure, place)));
    }
    let is_awaited = |file: &&PathBuf| {
        !products.built.contains_key(file.as_path())
            && projects.iter().any(|project| file.starts_with(&project.build_folder))
            && file.extension().is_some_and(|extension| extension == "jar")
            && !steps.iter().flat_map(|step| &step.outputs).any(|output| file.starts_with(output))
            && !file.exists()
    };
    let file = set.compile.iter().find(is_awaited)?;
    let message = format!("{} is not there; run `gradle testClasses` to make it", file.display());
    Some(Gap::new(Problem { place: Some(place), ..Problem::warning("bromo.gradle", message) }))
}

impl<'a> Products<'a> {
    fn of(sets: &[(&'a GradleProject, &'a GradleSourceSet)]) -> Self {
        let mut products = FxHashMap::<&Path, Vec<usize>>::default();
        for (index, (project, set)) in sets.iter().enumerate() {
            let archives = project.archives.iter().filter(|it| it.source_sets.contains(&set.name));
            for file in set.outputs.iter().chain(archives.map(|it| &it.file)) {
                products.entry(file).or_default().push(index);
            }
        }
        let folders = sets
            .iter()
            .enumerate()
            .rev()
            .flat_map(|(index, (_, set))| set.sources.iter().map(move |it| (&**it, index)));
        Self { built: products, sources: folders.collect() }
    }

    fn patched_by(&self, entry: &Path) -> &[usize] {
        let of_sources = || self.sources.get(entry).map(std::slice::from_ref);
        self.built.get(entry).map(Vec::as_slice).or_else(of_sources).unwrap_or_default()
    }

    /// The set itself, and any that writes to the same folder.
    fn own(&self, set: &GradleSourceSet) -> &[usize] {
        set.outputs.first().and_then(|folder| self.built.get(folder.as_path())).map_or(&[], Vec::as_slice)
    }

    fn paths(&self, files: &[PathBuf], set: &GradleSourceSet) -> Paths {
        let (mut paths, mut seen) = (Paths::default(), FxHashSet::default());
        for file in files {
            match self.built.get(file.as_path()) {
                Some(sets) => paths.source_sets.extend(sets),
                None if seen.insert(file) => paths.libraries.push(file.clone()),
                None => {}
            }
        }
        if let [own] = self.own(set) {
            paths.source_sets.retain(|it| it != own);
        }
        paths
    }
}

impl Arguments {
    fn read(arguments: &[String], folder: &Path, products: &Products) -> Self {
        let entries = |path: &str| -> Vec<_> {
            let named = env::split_paths(path).filter(|it| !it.as_os_str().is_empty());
            named.map(|it| normalize(&folder.join(it))).collect()
        };
        let mut read = Self::default();
        let mut rest = arguments.iter();
        while let Some(argument) = rest.next() {
            let (name, joined) = argument.split_once('=').map_or((&**argument, None), |(it, value)| (it, Some(value)));
            if !matches!(name, "--module-path" | "-p" | "--patch-module") {
                read.others.push(argument.clone());
                continue;
            }
            let value = joined.or_else(|| rest.next().map(String::as_str)).unwrap_or_default();
            if name != "--patch-module" {
                read.module_path = Some(entries(value));
                continue;
            }
            let patches = entries(value.split_once('=').map_or("", |(_, path)| path));
            let sets: Vec<_> = patches.iter().flat_map(|it| products.patched_by(it)).collect();
            if sets.is_empty() {
                read.others.extend([name.to_owned(), value.to_owned()]);
            }
            read.patched.extend(sets);
        }
        read
    }
}
