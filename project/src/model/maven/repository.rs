//! The POMs of the reactor and of the local repository. Nothing is fetched here: what is absent is noted.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::dependency::{Dependency, Key, Management, Scope};
use super::pom::{Pom, PomFile};
use super::settings::Settings;
use super::version;
use super::xml::Element;
use crate::{Place, Problem, normalize};

/// Parents may form a circle.
const MAX_INFERRED_PARENTS: usize = 32;

pub(super) struct Repository {
    pub(super) settings: Rc<Settings>,
    /// The project's own modules.
    pub(super) reactor: Vec<Rc<Pom>>,
    /// A warning for each POM of a library that is there, and cannot be read.
    pub(super) unreadable: Vec<Problem>,
    /// Indexes in the reactor, by `artifactId`.
    by_artifact: FxHashMap<String, Vec<usize>>,
    /// Of each module of the reactor. They are asked for at every edge of every dependency graph.
    coordinates: Vec<Coordinates>,
    files: FxHashMap<PathBuf, Rc<PomFile>>,
    /// Those that have been found. Most modules of a build ask for the same.
    jars: FxHashSet<OsString>,
    /// Holds `None` while an entry is being made, so that a BOM that imports itself finds nothing.
    descriptors: FxHashMap<(Key, String), Option<Rc<Descriptor>>>,
}

/// What a POM says of its dependencies.
#[derive(Default)]
pub(super) struct Descriptor {
    pub(super) dependencies: Vec<Dependency>,
    pub(super) management: Rc<Management>,
    /// The group, artifact and version under which the artifact is now found.
    pub(super) relocation: Option<[String; 3]>,
    /// The parents and BOMs that are not in the repository.
    pub(super) absent: Vec<Absent>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Absent {
    /// As `group:artifact:version`.
    pub(super) name: String,
    pub(super) file: PathBuf,
}

struct Coordinates {
    group: String,
    version: String,
}

impl Repository {
    pub(super) fn new(settings: Settings) -> Self {
        Self {
            settings: Rc::new(settings),
            reactor: Vec::new(),
            unreadable: Vec::new(),
            by_artifact: FxHashMap::default(),
            coordinates: Vec::new(),
            files: FxHashMap::default(),
            jars: FxHashSet::default(),
            descriptors: FxHashMap::default(),
        }
    }

    /// `folder` is given for one of the project's own POMs. The lineage ends early at a parent that is absent.
    pub(super) fn pom(&mut self, path: &Path, folder: Option<&Path>) -> Result<Pom, Problem> {
        let mut lineage = vec![self.file(path)?];
        while let Some(parent) = self.parent(&lineage[lineage.len() - 1], folder.is_some())? {
            if lineage.iter().any(|file| file.path == parent.path) {
                let (child, name) = (&lineage[lineage.len() - 1], parent.coordinate("artifactId"));
                let message = format!("the parents form a cycle through {name}; remove one `parent` element");
                return Err(child.error(child.root.find("parent").unwrap_or(&child.root), message));
            }
            lineage.push(parent);
        }
        Ok(Pom::new(lineage, folder.map(Path::to_owned), Rc::clone(&self.settings)))
    }

    /// The module of the reactor that has these coordinates.
    pub(super) fn module(&self, key: &Key, version: &str) -> Option<usize> {
        let has_version =
            |own: &str| own == version || version::is_range(version) && version::is_in_range(own, version);
        self.modules_named(key).find(|&index| has_version(&self.coordinates[index].version))
    }

    fn modules_named(&self, key: &Key) -> impl Iterator<Item = usize> {
        let namesakes = self.by_artifact.get(&key.artifact).into_iter().flatten().copied();
        namesakes.filter(|&index| key.group.is_empty() || self.coordinates[index].group == key.group)
    }

    pub(super) fn add_module(&mut self, pom: Pom) {
        self.coordinates.push(Coordinates { group: pom.coordinate("groupId"), version: pom.coordinate("version") });
        self.by_artifact.entry(pom.coordinate("artifactId")).or_default().push(self.reactor.len());
        self.reactor.push(Rc::new(pom));
    }

    /// A POM that cannot be read is reported, and then counts as one with no dependencies, as it does for Maven.
    pub(super) fn descriptor(&mut self, key: &Key, version: &str) -> Result<Rc<Descriptor>, Absent> {
        let entry = (Key::of_pom(key.group.clone(), key.artifact.clone()), version.to_owned());
        if !self.descriptors.contains_key(&entry) {
            self.descriptors.insert(entry.clone(), None);
            let path = self.path(&entry.0, version);
            let pom = match self.module(key, version) {
                Some(module) => Some(Ok(Rc::clone(&self.reactor[module]))),
                None => path.is_file().then(|| self.pom(&path, None).map(Rc::new)),
            };
            let descriptor = pom.map(|pom| match pom {
                Ok(pom) => Rc::new(self.describe(&pom)),
                Err(problem) => {
                    self.note_unreadable(&self.absent(&entry.0, version), &problem);
                    Rc::default()
                }
            });
            self.descriptors.insert(entry.clone(), descriptor);
        }
        self.descriptors[&entry].clone().ok_or_else(|| self.absent(&entry.0, version))
    }

    fn note_unreadable(&mut self, library: &Absent, problem: &Problem) {
        let message = format!(
            "the POM of {} cannot be read, so what it depends on is left out; delete it to have it fetched again\n{problem}",
            library.name
        );
        let place = Some(Place::start_of(self.settings.root.join(super::BUILD_FILE)));
        self.unreadable.push(Problem { place, ..Problem::warning("bromo.maven", message) });
    }

    /// In Maven 4's model, a dependency on another module needs no version, and no group either.
    fn complete_from_reactor(&self, dependency: &mut Dependency) {
        let index = self.modules_named(&dependency.key).next();
        if let Some(module) = index.map(|index| &self.reactor[index]) {
            dependency.key.group = module.coordinate("groupId");
            dependency.version.get_or_insert_with(|| module.coordinate("version"));
        }
    }

    pub(super) fn describe(&mut self, pom: &Pom) -> Descriptor {
        let eldest = &pom.lineage[pom.lineage.len() - 1];
        let mut absent =
            Vec::from_iter(eldest.root.find("parent").map(parent_key).map(|(key, version)| self.absent(&key, version)));
        let mut management = Management::default();
        let infers = pom.folder.is_some() && pom.file().root.is_of_maven_4();
        for mut managed in Dependency::all(pom, "dependencyManagement/dependencies") {
            if infers {
                self.complete_from_reactor(&mut managed);
            }
            if managed.scope != Some(Scope::Import) {
                management.own.insert(managed.key.clone(), managed);
                continue;
            }
            match self.descriptor(&managed.key, managed.version.as_deref().unwrap_or_default()) {
                Ok(bom) => {
                    management.imported.push(Rc::clone(&bom.management));
                    absent.extend_from_slice(&bom.absent);
                }
                Err(bom) => absent.push(bom),
            }
        }
        let mut dependencies: Vec<_> =
            Dependency::all(pom, "dependencies").into_iter().map(|it| it.with_defaults(&management)).collect();
        dependencies.iter_mut().filter(|_| infers).for_each(|it| self.complete_from_reactor(it));
        let relocation = pom.file().root.find("distributionManagement/relocation").map(|to| {
            ["groupId", "artifactId", "version"].map(|name| pom.value(to, name).unwrap_or_else(|| pom.coordinate(name)))
        });
        Descriptor { dependencies, management: Rc::new(management), relocation, absent }
    }

    pub(super) fn path(&self, key: &Key, version: &str) -> PathBuf {
        let Key { artifact, classifier, extension, .. } = key;
        let dash = if classifier.is_empty() { "" } else { "-" };
        self.folder(key)
            .join(&*version::base(version))
            .join(format!("{artifact}-{version}{dash}{classifier}.{extension}"))
    }

    pub(super) fn has_jar(&mut self, path: &Path) -> bool {
        self.jars.contains(path.as_os_str()) || path.is_file() && self.jars.insert(path.into())
    }

    pub(super) fn absent(&self, key: &Key, version: &str) -> Absent {
        Absent { name: format!("{}:{}:{version}", key.group, key.artifact), file: self.path(key, version) }
    }

    /// The latest version that is here and lies in all of the ranges.
    pub(super) fn latest(&self, key: &Key, ranges: &[String]) -> Option<String> {
        let pom = Key::of_pom(key.group.clone(), key.artifact.clone());
        let versions =
            fs::read_dir(self.folder(key)).ok()?.flatten().filter_map(|it| it.file_name().into_string().ok());
        let fitting = versions
            .filter(|it| ranges.iter().all(|range| version::is_in_range(it, range)) && self.path(&pom, it).is_file());
        fitting.max_by(|a, b| version::compare(a, b))
    }

    /// What `RELEASE` or `LATEST` stands for, by the metadata that Maven has fetched.
    pub(super) fn newest(&self, key: &Key, word: &str) -> Option<String> {
        let files = fs::read_dir(self.folder(key)).ok()?.flatten().filter(|it| {
            it.file_name().to_str().is_some_and(|name| name.starts_with("maven-metadata") && name.ends_with(".xml"))
        });
        let named = |metadata: Element| {
            let latest = metadata.value("versioning/latest").filter(|_| word == "LATEST");
            latest.or(metadata.value("versioning/release")).map(str::to_owned)
        };
        files.filter_map(|it| named(Element::read(&it.path()).ok()?)).max_by(|a, b| version::compare(a, b))
    }

    fn folder(&self, key: &Key) -> PathBuf {
        self.settings.repository.join(key.group.replace('.', "/")).join(&key.artifact)
    }

    fn file(&mut self, path: &Path) -> Result<Rc<PomFile>, Problem> {
        if !self.files.contains_key(path) {
            let mut root = Element::read(path)?;
            infer_parent(&mut root, path, MAX_INFERRED_PARENTS);
            self.files.insert(path.to_owned(), Rc::new(PomFile { path: path.to_owned(), root }));
        }
        Ok(Rc::clone(&self.files[path]))
    }

    /// Looks at `relativePath`, then in the reactor, then in the repository.
    fn parent(&mut self, child: &PomFile, is_own: bool) -> Result<Option<Rc<PomFile>>, Problem> {
        let Some(element) = child.root.find("parent") else { return Ok(None) };
        let (key, version) = parent_key(element);
        let fits = |file: &Rc<PomFile>| {
            let own = file.coordinate("version");
            let has_version =
                own == version || own.contains("${") || version.contains("${") || version::is_range(version);
            (file.coordinate("groupId"), file.coordinate("artifactId")) == (&key.group, &key.artifact) && has_version
        };
        if is_own && !child.path.starts_with(&self.settings.repository) {
            let beside = parent_beside(element, &child.path).map(|path| self.file(&path)).transpose()?;
            let in_reactor = self.reactor.iter().map(|pom| Rc::clone(&pom.lineage[0]));
            if let Some(found) = beside.into_iter().chain(in_reactor).find(fits) {
                return Ok(Some(found));
            }
        }
        let latest = version::is_range(version).then(|| self.latest(&key, &[version.to_owned()])).flatten();
        let path = self.path(&key, latest.as_deref().unwrap_or(version));
        path.is_file().then(|| self.file(&path)).transpose()
    }
}

/// A module or a parent is named by its folder or by its file.
pub(super) fn pom_at(path: &Path) -> PathBuf {
    if path.is_file() { path.to_owned() } else { path.join(super::BUILD_FILE) }
}

/// The POM at the `relativePath` of a `parent` element.
fn parent_beside(parent: &Element, child: &Path) -> Option<PathBuf> {
    let relative = parent.find("relativePath").map_or("..", |it| &it.text);
    let path = pom_at(&normalize(&child.with_file_name(relative.replace('\\', "/"))));
    (!relative.is_empty() && path.is_file()).then_some(path)
}

/// In Maven 4's model, the coordinates that a `parent` element leaves out are those of the POM beside.
fn infer_parent(pom: &mut Element, path: &Path, generations: usize) -> Option<()> {
    let infers = pom.is_of_maven_4() && generations > 0;
    let element = pom.children.iter_mut().find(|it| it.name == "parent").filter(|_| infers)?;
    let path = parent_beside(element, path)?;
    let mut root = Element::read(&path).ok()?;
    infer_parent(&mut root, &path, generations - 1);
    let parent = PomFile { path, root };
    for name in ["groupId", "artifactId", "version"] {
        if element.find(name).is_none() {
            element.children.push(Element::with_text(name, parent.coordinate(name)));
        }
    }
    Some(())
}

fn parent_key(parent: &Element) -> (Key, &str) {
    let value = |name| parent.value(name).unwrap_or_default();
    (Key::of_pom(value("groupId").to_owned(), value("artifactId").to_owned()), value("version"))
}
