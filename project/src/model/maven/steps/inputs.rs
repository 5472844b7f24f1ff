//! The files that the goals of a module read.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use super::super::compilation::{Compilation, Part};
use super::super::pom::Pom;
use crate::model::steps::Input;
use crate::normalize;

/// Where a module keeps things. What is in pairs is for the main code and for the tests.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) folder: PathBuf,
    /// That of the outermost POM.
    root: PathBuf,
    build_folder: PathBuf,
    build_files: Vec<PathBuf>,
    sources: [Vec<PathBuf>; 2],
    resources: [Vec<PathBuf>; 2],
    pub(super) class_folders: [PathBuf; 2],
}

impl Layout {
    pub(super) fn new(pom: &Pom, compilations: [&Compilation<'_>; 2]) -> Self {
        let poms = pom.lineage.iter().map(|it| it.path.clone()).filter(|it| !it.starts_with(&pom.settings.repository));
        Self {
            folder: pom.path(""),
            root: pom.settings.root.clone(),
            build_folder: pom.build_folder(),
            build_files: poms.chain(pom.settings.files.iter().cloned()).collect(),
            sources: compilations.map(Compilation::declared_folders),
            resources: compilations.map(|it| it.resource_folders().into_iter().map(|it| it.path).collect()),
            class_folders: [Part::Main, Part::Test].map(|part| pom.class_folder(part)),
        }
    }

    pub(super) fn build_files(&self) -> Vec<Input> {
        self.build_files.iter().cloned().map(Input::All).collect()
    }

    pub(super) fn names_generated_folder(&self) -> bool {
        self.sources.iter().flatten().any(|it| it.starts_with(&self.build_folder))
    }

    /// If any of these is there, Maven has been through the module.
    pub(super) fn generated_folders(&self) -> Vec<PathBuf> {
        let usual = ["generated-sources", "generated-test-sources"].map(|name| self.build_folder.join(name));
        let named = self.sources.iter().flatten().filter(|it| it.starts_with(&self.build_folder));
        usual.into_iter().chain(named.chain(&self.class_folders).cloned()).collect()
    }

    /// All in `src` but Java sources and resources. Those count once a goal's parameters are seen to name them.
    pub(super) fn inputs_of_generators(&self) -> Vec<Input> {
        let except = self.resources.iter().flatten().cloned().collect();
        [self.build_files(), vec![Input::OtherThanJavaOutside(self.folder.join("src"), except)]].concat()
    }

    /// All in `src` and in the resource folders but Java sources.
    pub(super) fn all_but_java(&self) -> Vec<Input> {
        let resources = self.resources.iter().flatten().filter(|it| self.is_source(it)).cloned();
        self.build_files()
            .into_iter()
            .chain(resources.chain([self.folder.join("src")]).map(Input::OtherThanJava))
            .collect()
    }

    pub(super) fn other_languages(&self, part: Part) -> Vec<Input> {
        let except: Vec<_> = self.resources.iter().flatten().cloned().collect();
        let input = |folder| Input::OtherThanJavaOutside(folder, except.clone());
        self.build_files().into_iter().chain(self.folders_of(part).into_iter().map(input)).collect()
    }

    /// With the main code, if it is the tests that are asked for.
    pub(super) fn all_sources(&self, part: Part) -> Vec<Input> {
        let mut folders = Vec::new();
        for &part in part.either(&[Part::Main][..], &[Part::Main, Part::Test]) {
            folders.extend(self.folders_of(part));
            folders.extend(self.resources[part as usize].iter().filter(|it| self.is_source(it)).cloned());
        }
        self.build_files().into_iter().chain(folders.into_iter().map(Input::All)).collect()
    }

    /// Whether a part, or else either, has a file with one of the extensions.
    pub(super) fn has_files(&self, part: Option<Part>, extensions: &[&str]) -> bool {
        let parts = [Part::Main, Part::Test].into_iter().filter(|it| part.is_none_or(|part| part == *it));
        let folders = parts.flat_map(|part| self.folders_of(part));
        let mut entries = folders.flat_map(|it| WalkBuilder::new(it).standard_filters(false).build().flatten());
        entries.any(|it| it.path().extension().is_some_and(|own| extensions.iter().any(|it| own == *it)))
    }

    /// The files and folders of the project that a goal's parameters name, as the spy reports those.
    pub(super) fn named_in(&self, configuration: &str, folder_for_maven: &Path) -> Vec<Input> {
        let text = configuration.replace("${project.basedir}", ".").replace("${basedir}", ".");
        let values = text.split(['<', '>', '"', '\'', ',', '\n', '=']).map(str::trim);
        let words = values.flat_map(|value| value.split_whitespace().chain([value]));
        let locate = |word: &str| {
            // Of a pattern, the folder that it starts in.
            let word =
                word.split_once('*').map_or(word, |(start, _)| start.rsplit_once(['/', '\\']).map_or("", |it| it.0));
            self.own_path(Path::new(word), folder_for_maven)
        };
        // A bare word is more likely the name of a parameter.
        let mut paths: Vec<_> = words.filter(|word| word.contains(['/', '\\', '.'])).map(locate).collect();
        paths.sort();
        paths.dedup();
        paths.retain(|it| it.starts_with(&self.root) && self.is_source(it) && it.exists());
        let input = |path: PathBuf| {
            let holds_java = |root: &PathBuf| root.starts_with(&path) || path.starts_with(root) && path.is_dir();
            if self.sources.iter().flatten().any(holds_java) { Input::OtherThanJava(path) } else { Input::All(path) }
        };
        paths.into_iter().map(input).collect()
    }

    /// Maven follows the links in a module's path, and bromo does not.
    pub(super) fn own_path(&self, path: &Path, folder_for_maven: &Path) -> PathBuf {
        normalize(&self.folder.join(path.strip_prefix(folder_for_maven).unwrap_or(path)))
    }

    fn folders_of(&self, part: Part) -> Vec<PathBuf> {
        let usual = self.folder.join(part.either("src/main", "src/test"));
        let others = self.sources[part as usize].iter().filter(|it| !it.starts_with(&usual) && self.is_source(it));
        others.cloned().chain([usual.clone()]).collect()
    }

    /// Whether a build leaves the path as it is.
    fn is_source(&self, path: &Path) -> bool {
        let is_built = path.strip_prefix(&self.root).is_ok_and(|it| it.iter().any(|name| name == "target"));
        !is_built && !path.starts_with(&self.build_folder) && !self.build_folder.starts_with(path)
    }
}
