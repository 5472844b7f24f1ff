//! The annotation processors that a build runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{LazyLock, Mutex, PoisonError};

use bromo_classfile::Archive;
use bromo_project::{SourceSet, Stamp, is_lombok};
use rustc_hash::FxHashMap;

use super::processing::files_under;

/// The standard API shows a processor declarations alone. To see a body or to change a tree, one of its classes must name
/// one of these, whether for a call or for reflection.
pub(super) const TREE_MARKERS: &[&str] =
    &["com/sun/source/", "com.sun.source.", "com/sun/tools/javac/", "com.sun.tools.javac.", "getFileObjectOf"];

/// These name javac's classes, and yet change nothing and need no more than an outline: MapStruct for the compiler's
/// name, Immutables for imports, and Spring Boot for the initializers of fields.
const READ_ONLY_OUTLINES: &[&str] = &[
    "org.mapstruct.ap.",
    "org.immutables.processor.",
    "org.immutables.value.internal.",
    "org.springframework.boot.configurationprocessor.",
];

/// The processors whose classes can serve one run after another. Others may keep what they have seen in static fields.
pub(super) const REUSABLE: &[&str] = &[
    LOMBOK,
    "org.mapstruct.ap.",
    "com.google.auto.",
    "dagger.internal.codegen.",
    "org.springframework.boot.configurationprocessor.",
];

const LOMBOK: &str = "lombok.";

pub(crate) struct Processors {
    pub(super) path: Vec<PathBuf>,
    /// Whether there is any but Lombok, which generates no files.
    pub(crate) may_generate: bool,
}

/// What a library offers to javac and to Lombok.
#[derive(Clone, Copy, Default)]
pub(crate) struct Services {
    pub(crate) has_processor: bool,
    pub(crate) has_lombok_handlers: bool,
}

impl Processors {
    /// Absent unless the folder is trusted.
    pub(crate) fn of(set: &SourceSet) -> Option<Self> {
        let path = set.may_run_processors.then(|| processor_path(set))?;
        let providers: Vec<_> = path.iter().filter(|library| Services::of(library).has_processor).collect();
        let may_generate = set.options.has("-processor") || providers.iter().any(|library| !is_lombok(library));
        (may_generate || !providers.is_empty()).then_some(Self { path, may_generate })
    }

    /// Foresees what a first run would find, as far as the libraries that provide processors show it.
    pub(super) fn foreseen_use_of_trees(&self, set: &SourceSet) -> Option<String> {
        let exempt = exempt_packages(set);
        let is_user = |name: &str, read: &dyn Fn() -> Option<Vec<u8>>| {
            let class = name.strip_suffix(".class")?.replace(['/', '\\'], ".");
            if exempt.iter().any(|package| class.starts_with(package)) {
                return None;
            }
            let text = String::from_utf8_lossy(&read()?).into_owned();
            TREE_MARKERS.iter().any(|marker| text.contains(marker)).then_some(class)
        };
        let first_user = |library: &PathBuf| match Archive::open(library) {
            Ok(jar) => jar.names().filter_map(|name| is_user(name, &|| jar.read(name).ok()?)).min(),
            Err(_) => {
                let user =
                    |file: &PathBuf| is_user(file.strip_prefix(library).ok()?.to_str()?, &|| fs::read(file).ok());
                files_under(library).iter().filter_map(user).min()
            }
        };
        let providers = self.path.iter().filter(|it| set.own_processors.contains(it) || Services::of(it).has_processor);
        providers.filter(|it| !is_lombok(it)).find_map(first_user).map(|class| use_of_trees(&class))
    }
}

/// Without a path of their own, processors are on the class path.
pub(crate) fn processor_path(set: &SourceSet) -> Vec<PathBuf> {
    let options = &set.options;
    let libraries = set.own_processors.iter().chain(options.class_path.iter().flatten()).chain(&options.module_path);
    options.processor_path.clone().unwrap_or_else(|| libraries.cloned().collect())
}

/// The packages whose use of javac's classes is no reason for javac to compile.
pub(super) fn exempt_packages(set: &SourceSet) -> Vec<&'static str> {
    READ_ONLY_OUTLINES.iter().copied().chain(set.lombok.as_ref().map(|_| LOMBOK)).collect()
}

pub(super) fn use_of_trees(class: &str) -> String {
    format!("an annotation processor may read bodies or change javac's trees, through {class}")
}

/// Whether a build of the source set runs processors that may generate sources.
pub fn generates_sources(set: &SourceSet) -> bool {
    Processors::of(set).is_some_and(|it| it.may_generate)
}

/// Whether it would run them for the first time.
pub fn awaits_processors(set: &SourceSet) -> bool {
    !set.generated_folder().is_dir() && generates_sources(set)
}

impl Services {
    /// Every build asks this of every jar in every source set, so the answers are kept.
    pub(crate) fn of(library: &Path) -> Self {
        static OF_JARS: LazyLock<Mutex<FxHashMap<PathBuf, (Stamp, Services)>>> = LazyLock::new(Mutex::default);
        let Some(stamp) = Stamp::of(library).filter(|_| !library.is_dir()) else {
            return Self { has_processor: library.join(SourceSet::PROCESSOR_SERVICE).is_file(), ..Self::default() };
        };
        let mut known = OF_JARS.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&(_, services)) = known.get(library).filter(|(then, _)| *then == stamp) {
            return services;
        }
        let services = Archive::open(library).map_or_else(
            |_| Self::default(),
            |jar| Self {
                has_processor: jar.names().any(|name| name == SourceSet::PROCESSOR_SERVICE),
                has_lombok_handlers: jar.names().any(|name| name.starts_with("META-INF/services/lombok.")),
            },
        );
        known.insert(library.to_owned(), (stamp, services));
        services
    }
}
