//! Makes a [`Member`] from the disk and the editor's texts, keeping what has not changed.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_project::{Encoding, Header, Level, LombokConfig, Problem, Project, SourceSet};
use rayon::prelude::*;

use super::member::{Anchor, Member};
use super::{Settings, Texts};
use crate::source::read_text;
use crate::{Environment, Snapshot, Source};

/// What a project is loaded with.
pub(super) struct Loader<'a> {
    pub(super) settings: &'a Settings,
    pub(super) open: &'a Texts,
    /// The project as it was. Whatever has not changed is taken from it.
    pub(super) earlier: Option<&'a Member>,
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

pub(super) fn syntax_only(file: &Path, open: &Texts) -> Snapshot {
    let environment = Environment::without_libraries();
    let source = read(file, Encoding::default(), environment.library.level, None, open.get(file), None);
    Snapshot::new(environment, &[source], std::iter::empty())
}

/// An editor's text stands in for the one on disk, but what javac would refuse in the file on disk still counts.
pub(super) fn read(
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
