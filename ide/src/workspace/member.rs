//! One project of the workspace, with a snapshot of each of its source sets.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_analysis::Library;
use bromo_project::{Encoding, Header, Level, LombokConfig, Problem, Project, SourceSet};
use rayon::prelude::*;

use super::{Settings, Texts};
use crate::source::read_text;
use crate::{Environment, Snapshot, Source};

/// Why a project is in the workspace.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Anchor {
    /// The editor has this folder open.
    Folder(PathBuf),
    /// The editor has this file open, and it is in none of the folders' projects.
    File(PathBuf),
}

#[derive(Clone)]
pub(super) struct Member {
    pub(super) anchor: Anchor,
    /// The last model that loaded.
    pub(super) model: Option<Arc<Project>>,
    pub(super) problems: Vec<Problem>,
    pub(super) snapshots: Vec<Snapshot>,
}

/// What a project is loaded with.
pub(super) struct Loader<'a> {
    pub(super) settings: &'a Settings,
    pub(super) open: &'a Texts,
    /// The project as it was. Whatever has not changed is taken from it.
    pub(super) earlier: Option<&'a Member>,
}

impl Anchor {
    pub(super) fn path(&self) -> &Path {
        let (Self::Folder(path) | Self::File(path)) = self;
        path
    }
}

impl Member {
    pub(super) fn snapshot_of(&self, file: &Path) -> Option<&Snapshot> {
        self.snapshots.iter().find(|snapshot| snapshot.owns(file))
    }

    pub(super) fn sources(&self) -> impl Iterator<Item = &Source> {
        self.snapshots.iter().flat_map(Snapshot::own_sources)
    }

    /// Whether this is one file and what that names, and not a whole folder.
    pub(super) fn stands_alone(&self) -> bool {
        matches!(&self.anchor, Anchor::File(file) if self.model.as_ref().is_none_or(|model| model.root == *file))
    }

    pub(super) fn folders_to_watch(&self) -> impl Iterator<Item = &Path> {
        let own = match &self.anchor {
            Anchor::Folder(folder) => Some(folder.as_path()),
            Anchor::File(file) => file.parent().filter(|_| !Environment::is_library_source(file)),
        };
        let of_model = self.model.iter().flat_map(|model| {
            model
                .folders
                .iter()
                .map(PathBuf::as_path)
                .chain(model.inputs.iter().flat_map(|input| folders_to_find(input, &model.root)))
        });
        let of_problems = self.problems.iter().filter_map(|problem| problem.place.as_ref()?.file.parent());
        own.into_iter().chain(of_model).chain(of_problems)
    }

    /// Whether a change to this path, which is no source file, is one to a file that the project was read from.
    pub(super) fn has_input(&self, path: &Path) -> bool {
        let is_input = self.model.iter().flat_map(|model| &model.inputs).any(|input| input.starts_with(path));
        is_input || self.problems.iter().any(|problem| problem.place.as_ref().is_some_and(|place| place.file == path))
    }

    /// Whether a file or folder that has come or gone here could change the project.
    pub(super) fn surrounds(&self, path: &Path) -> bool {
        let is_subject = path.is_dir()
            || path.extension().is_some_and(|extension| extension == "java" || extension == "jar")
            || path.file_name().is_some_and(Project::is_settings_file);
        self.folders_to_watch().any(|folder| folder.starts_with(path) || is_subject && path.starts_with(folder))
    }

    /// Takes in a new text or, with `None`, whatever is on disk. Returns whether the project's layout may have changed.
    pub(super) fn update(&mut self, file: &Path, text: Option<&Arc<str>>, has_changed_on_disk: bool) -> bool {
        let Some(snapshot) = self.snapshot_of(file) else { return false };
        let Some(old) = snapshot.source(file) else { return false };
        let Library { options, level, .. } = &*snapshot.environment.library;
        let source = match text {
            Some(text) if !has_changed_on_disk => old.with_text(Arc::clone(text)),
            _ => read(file, options.encoding, *level, old.file.lombok().cloned(), text, Some(old)),
        };
        source.file.set_open(text.is_some());
        let has_moved = source.header_on_disk != old.header_on_disk;
        self.snapshots.iter_mut().for_each(|snapshot| snapshot.replace(&source));
        has_moved || has_changed_on_disk && self.stands_alone()
    }
}

impl Loader<'_> {
    /// If the model does not load, the last good one serves on. With none, open files still get their syntax checked.
    pub(super) fn load(&self, anchor: Anchor) -> Member {
        let jdk = self.settings.jdk.as_deref();
        let model = match &anchor {
            Anchor::File(file) if !file.is_file() => Project::lone_file(file, jdk),
            Anchor::File(path) | Anchor::Folder(path) => Project::containing(path, jdk),
        };
        let failure = match model.and_then(|model| self.member(&anchor, Arc::new(self.settings.applied_to(model)))) {
            Ok(member) => return member,
            Err(problem) => problem,
        };
        let last_good = self.earlier.and_then(|earlier| self.member(&anchor, earlier.model.clone()?).ok());
        let mut member = last_good.unwrap_or_else(|| {
            let snapshots = match &anchor {
                Anchor::File(file) => vec![syntax_only(file, self.open)],
                Anchor::Folder(_) => Vec::new(),
            };
            Member { anchor, model: None, problems: Vec::new(), snapshots }
        });
        member.problems.push(failure);
        member
    }

    fn member(&self, anchor: &Anchor, model: Arc<Project>) -> Result<Member, Problem> {
        let sets = &model.source_sets;
        let (environments, sources) = rayon::join(
            || sets.par_iter().map(|set| self.environment(set)).collect::<Result<Vec<_>, _>>(),
            || (0..sets.len()).into_par_iter().map(|index| self.sources(&model, index)).collect::<Vec<_>>(),
        );
        let generated: Vec<_> =
            sets.iter().map(|set| self.read_all(set, set.generated_files.iter().collect())).collect();
        let (mut problems, mut snapshots) = (model.problems.clone(), Vec::new());
        for (index, environment) in environments?.into_iter().enumerate() {
            let upstream = sets[index].dependencies.iter().flat_map(|&it| sources[it].iter().chain(&generated[it]));
            let snapshot = Snapshot::new(environment, &sources[index], generated[index].iter().chain(upstream));
            problems.extend(snapshot.problems());
            let earlier =
                self.earlier.iter().flat_map(|earlier| &earlier.snapshots).find(|it| it.is_same_as(&snapshot));
            snapshots.push(earlier.cloned().unwrap_or(snapshot));
        }
        Ok(Member { anchor: anchor.clone(), model: Some(model), problems, snapshots })
    }

    fn environment(&self, set: &SourceSet) -> Result<Environment, Problem> {
        let kept = self.earlier.and_then(|earlier| {
            let mut sets = earlier.model.as_ref()?.source_sets.iter().zip(&earlier.snapshots);
            sets.find(|(old, snapshot)| old.has_same_libraries(set) && snapshot.environment.is_current(set))
        });
        kept.map_or_else(|| Environment::open(set), |(_, snapshot)| Ok(snapshot.environment.clone()))
    }

    /// The files on disk, then the open ones that have yet to be saved under this source set's roots.
    fn sources(&self, model: &Project, index: usize) -> Vec<Source> {
        let set = &model.source_sets[index];
        let is_guest = |file: &&PathBuf| !set.contains(file) && !file.exists() && model.home_for(file) == Some(index);
        self.read_all(set, set.files.iter().chain(self.open.keys().filter(is_guest)).collect())
    }

    fn read_all(&self, set: &SourceSet, files: Vec<&PathBuf>) -> Vec<Source> {
        let source = |file: &PathBuf| {
            let earlier = self.earlier.iter().flat_map(|earlier| &earlier.snapshots).find_map(|it| it.source(file));
            let lombok = set.lombok_config(file);
            let earlier = earlier.filter(|it| it.level == set.level && it.file.lombok() == lombok.as_ref());
            read(file, set.options.encoding, set.level, lombok, self.open.get(file), earlier)
        };
        files.into_par_iter().map(source).collect()
    }
}

/// A file's folder and, within the project, the folders in which that one would appear.
fn folders_to_find<'a>(file: &'a Path, root: &'a Path) -> impl Iterator<Item = &'a Path> {
    file.parent().into_iter().chain(file.ancestors().skip(2).take_while(move |folder| folder.starts_with(root)))
}

pub(super) fn syntax_only(file: &Path, open: &Texts) -> Snapshot {
    let environment = Environment::without_libraries();
    let source = read(file, Encoding::default(), environment.library.level, None, open.get(file), None);
    Snapshot::new(environment, &[source], std::iter::empty())
}

/// An editor's text stands in for the one on disk, but what javac would refuse in the file on disk still counts.
fn read(
    file: &Path,
    encoding: Encoding,
    level: Level,
    lombok: Option<Arc<LombokConfig>>,
    open: Option<&Arc<str>>,
    earlier: Option<&Source>,
) -> Source {
    let (on_disk, defect) =
        if open.is_some() && !file.exists() { ("".into(), None) } else { read_text(file, encoding) };
    let text = Arc::clone(open.unwrap_or(&on_disk));
    let source = earlier
        .map_or_else(|| Source::new(file, Arc::clone(&text), level, lombok), |it| it.with_text(Arc::clone(&text)));
    source.file.set_open(open.is_some());
    Source { defect: defect.map(Arc::new), header_on_disk: Some(Arc::new(Header::of(&on_disk))), ..source }
}
