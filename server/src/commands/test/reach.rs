//! What a class of tests can reach, going by the names in class files.
//!
//! A test's fingerprint is a hash of the class files that it reaches, and of all that any test may use without naming it:
//! resources, libraries, the JDK and its options. An inlined constant needs no rule, since it changes its user's class file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_classfile::{ClassFile, Provides};
use bromo_project::{Listing, Project, RunPaths, Stamp, cache};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// A larger resource is known by its stamp, and is not read.
const LARGEST_READ: u64 = 1 << 20;

const SERVICES: &str = "META-INF/services/";

/// The resources here name classes for tools that take no part in a test.
const FOR_OTHER_TOOLS: [&str; 2] = ["META-INF/native-image/", "META-INF/proguard/"];

/// Parts of the names of the classes through which a framework scans the class path.
const SCANNERS: &[(&str, Scan)] = &[
    ("org/springframework/test/context/", Scan::Application),
    ("org/springframework/boot/test/context/", Scan::Application),
    ("/test/autoconfigure/", Scan::Application),
    ("org/springframework/boot/autoconfigure/SpringBootApplication", Scan::Application),
    ("org/springframework/context/annotation/ComponentScan", Scan::Application),
    ("io/quarkus/test/", Scan::Application),
    ("io/micronaut/test/", Scan::Application),
    ("org/jboss/arquillian/", Scan::Application),
    ("org/jboss/weld/", Scan::Application),
    ("io/cucumber/", Scan::Application),
    ("io/github/classgraph/", Scan::Everything),
    ("org/reflections/", Scan::Everything),
    ("com/tngtech/archunit/", Scan::Everything),
    ("org/junit/platform/suite/", Scan::Everything),
];

/// Which classes a framework may find by scanning.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Scan {
    #[default]
    Nothing,
    /// All but the other tests.
    Application,
    Everything,
}

/// The hash of a binary name in its internal form.
type Name = u64;

/// The folders on class paths that have been read. Source sets share them.
#[derive(Default)]
pub(super) struct Folders(FxHashMap<PathBuf, Vec<Arc<Entry>>>);

/// A file in such a folder.
#[derive(Default)]
struct Entry {
    file: PathBuf,
    /// Absent for a resource.
    class: Option<String>,
    /// Of its name and its content.
    hash: u64,
    /// What may be the names of classes.
    mentions: Vec<Name>,
    /// The services that it declares, each with its providers.
    services: Vec<(Name, Vec<Name>)>,
    scan: Scan,
}

/// The classes in the folders on one class path.
pub(super) struct ClassGraph {
    classes: Vec<Arc<Entry>>,
    by_name: FxHashMap<Name, usize>,
    edges: Vec<Vec<usize>>,
    /// The classes that resources and settings name, which any test may load.
    roots: Vec<usize>,
    /// The classes that are no tests.
    application: Vec<usize>,
    /// A hash of all but the classes.
    surroundings: u64,
}

pub(super) struct Reach<'a> {
    graph: &'a ClassGraph,
    classes: Vec<usize>,
    scan: Scan,
}

impl ClassGraph {
    /// `settings` describes the JVM. `test_classes` has the top-level classes that hold tests. It runs on the current rayon pool.
    pub(super) fn of(
        project: &Project,
        set: usize,
        settings: &str,
        test_classes: &FxHashSet<String>,
        folders: &mut Folders,
    ) -> Self {
        let (mut classes, mut by_name) = (Vec::new(), FxHashMap::default());
        let (mut surroundings, mut named) = (vec![name_of(settings)], qualified_names_in(settings));
        let mut services = Vec::new();
        for path in RunPaths::without_modules(project, set) {
            if !path.is_dir() {
                surroundings.push(name_of(&format!("{path:?} {:?}", Stamp::of(&path))));
                continue;
            }
            for entry in folders.0.entry(path).or_insert_with_key(|folder| read_folder(folder, project)) {
                let Some(class) = &entry.class else {
                    surroundings.push(entry.hash);
                    named.extend_from_slice(&entry.mentions);
                    services.extend_from_slice(&entry.services);
                    continue;
                };
                // The first on the path hides the others.
                by_name.entry(name_of(class)).or_insert_with(|| {
                    classes.push(Arc::clone(entry));
                    classes.len() - 1
                });
            }
        }
        let resolve = |names: &[Name]| names.iter().filter_map(|name| by_name.get(name).copied()).collect::<Vec<_>>();
        let mut edges: Vec<_> = classes.par_iter().map(|class| resolve(&class.mentions)).collect();
        // Code must name a service to load its providers. If the service is a library's, that code may be out of sight.
        for (service, providers) in services {
            match by_name.get(&service) {
                Some(&index) => edges[index].extend(resolve(&providers)),
                None => named.extend(providers),
            }
        }
        let is_test = |class: &String| test_classes.contains(&top_level(class).replace('/', "."));
        Self {
            edges,
            roots: resolve(&named),
            application: (0..classes.len()).filter(|&index| !classes[index].class.iter().any(is_test)).collect(),
            surroundings: cache::hash(&surroundings.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>()),
            classes,
            by_name,
        }
    }

    /// `class` is a binary name.
    pub(super) fn reach_of(&self, class: &str) -> Reach<'_> {
        let own = self.by_name.get(&name_of_dotted(class));
        let mut pending: Vec<_> = own.into_iter().chain(&self.roots).copied().collect();
        let mut is_reached = vec![false; self.classes.len()];
        let mut reach = Reach { graph: self, classes: Vec::new(), scan: Scan::Nothing };
        while let Some(index) = pending.pop() {
            if std::mem::replace(&mut is_reached[index], true) {
                continue;
            }
            reach.classes.push(index);
            pending.extend(self.edges[index].iter().filter(|&&next| !is_reached[next]));
            match self.classes[index].scan {
                scan if scan <= reach.scan => continue,
                Scan::Everything => pending.extend(0..self.classes.len()),
                _ => pending.extend_from_slice(&self.application),
            }
            reach.scan = self.classes[index].scan;
        }
        reach
    }
}

impl Reach<'_> {
    pub(super) fn fingerprint(&self) -> u64 {
        self.classes
            .iter()
            .map(|&index| self.graph.classes[index].hash)
            .fold(self.graph.surroundings, u64::wrapping_add)
    }

    pub(super) fn files(&self) -> impl Iterator<Item = &Path> {
        self.classes.iter().map(|&index| self.graph.classes[index].file.as_path())
    }

    pub(super) fn scans(&self) -> bool {
        self.scan != Scan::Nothing
    }
}

/// A binary name, up to the first nested class.
pub(super) fn top_level(class: &str) -> &str {
    class.split('$').next().unwrap_or(class)
}

/// The path of a file within a folder, with `/` between its parts.
pub(super) fn name_within(folder: &Path, file: &Path) -> String {
    let parts = file.strip_prefix(folder).unwrap_or(file).iter().map(|part| part.to_string_lossy());
    parts.collect::<Vec<_>>().join("/")
}

/// Some projects keep their resources among their sources, which count only as classes.
fn read_folder(folder: &Path, project: &Project) -> Vec<Arc<Entry>> {
    let is_source =
        |file: &PathBuf| file.extension().is_some_and(|it| it == "java") && project.source_set_of(file).is_some();
    let files = Listing::of(folder).files.into_par_iter().filter(|file| !is_source(file));
    files.map(|file| Arc::new(Entry::read(&name_within(folder, &file), file))).collect()
}

impl Entry {
    fn read(name: &str, file: PathBuf) -> Self {
        let class = name.strip_suffix(".class");
        let is_small = || fs::metadata(&file).is_ok_and(|it| it.len() <= LARGEST_READ);
        let Some(bytes) = (class.is_some() || is_small()).then(|| fs::read(&file).ok()).flatten() else {
            return Self { hash: name_of(&format!("{name} {:?}", Stamp::of(&file))), file, ..Self::default() };
        };
        let mut entry = Self { hash: cache::hash(&bytes) ^ name_of(name), file, ..Self::default() };
        match class {
            Some(class) => ClassFile::parse(bytes).iter().for_each(|parsed| entry.take_class(class, parsed)),
            None => entry.take_resource(name, str::from_utf8(&bytes).unwrap_or_default()),
        }
        entry.mentions.sort_unstable();
        entry.mentions.dedup();
        entry
    }

    fn take_resource(&mut self, name: &str, text: &str) {
        if let Some(service) = name.strip_prefix(SERVICES) {
            let providers = text.lines().map(|line| name_of_dotted(line.split('#').next().unwrap_or(line).trim()));
            self.services.push((name_of_dotted(service), providers.collect()));
        } else if !FOR_OTHER_TOOLS.iter().any(|folder| name.starts_with(folder)) {
            self.mentions = qualified_names_in(text);
        }
    }

    /// A module's declaration, and a class file that no loader would find by its name, count as resources.
    fn take_class(&mut self, name: &str, class: &ClassFile) {
        if name == "module-info" {
            for Provides { service, with } in class.module().into_iter().flat_map(|it| it.provides) {
                self.services.push((name_of_dotted(&service), with.iter().map(|it| name_of_dotted(it)).collect()));
            }
        } else if name == class.name() {
            self.class = Some(name.to_owned());
            class.texts().for_each(|text| self.add_mentions_in(text));
            self.mentions.extend(name.rsplit_once('/').map(|(package, _)| name_of(&format!("{package}/package-info"))));
        }
    }

    /// A text of the constant pool may be a name, a descriptor or a signature, or a string such as `app.Cart#make`.
    fn add_mentions_in(&mut self, text: &str) {
        let in_descriptor = text.split([';', '<', ':']).filter_map(|part| Some(part.split_once('L')?.1));
        for name in in_descriptor.filter(|_| text.contains(';')).chain([text]) {
            self.mentions.push(name_of(name));
            let scans = SCANNERS.iter().filter(|(scanner, _)| name.len() >= scanner.len() && name.contains(scanner));
            self.scan = scans.map(|&(_, scan)| scan).fold(self.scan, Scan::max);
        }
        self.mentions.extend(qualified_names_in(text));
    }
}

/// The words in a text that have a dot.
fn qualified_names_in(text: &str) -> Vec<Name> {
    let words = text.split(|it: char| !it.is_alphanumeric() && !"._$".contains(it));
    words.filter(|word| word.contains('.')).map(name_of_dotted).collect()
}

fn name_of_dotted(name: &str) -> Name {
    name_of(&name.replace('.', "/"))
}

fn name_of(text: &str) -> Name {
    cache::hash(text.as_bytes())
}
