//! One view of every place that holds classes.

mod archive;
mod ct_sym;
mod folder;
mod image;
mod index;
mod jar;
mod manifest;
mod provided;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use archive::Archive;
pub use ct_sym::ReleaseApi;
pub use image::Image;
pub use manifest::Manifest;

use crate::bytes::Bytes;
use crate::{Cause, ClassFile, Error, ModuleDescriptor};

/// A class folder, a jar, a jmod, or one module of an [`Image`] or a [`ReleaseApi`]. Clones share their content.
#[derive(Clone)]
pub struct Container {
    store: Arc<dyn Store>,
    sources: Option<Arc<Path>>,
}

/// Equal for the clones of one container, while any of them lives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ContainerId(usize);

/// What differs between the kinds of container. `module-info` can be read, and is never listed.
trait Store: Send + Sync {
    fn path(&self) -> &Path;
    fn read(&self, class: &str) -> Result<Option<Bytes>, Cause>;
    fn has_package(&self, package: &str) -> bool;
    fn packages(&self) -> Vec<String>;
    fn classes(&self, package: &str) -> Vec<String>;

    fn for_each_class(&self, visit: &mut dyn FnMut(&str, &str)) {
        for package in self.packages() {
            self.classes(&package).iter().for_each(|name| visit(&package, name));
        }
    }

    fn manifest(&self) -> Option<&Manifest> {
        None
    }

    fn release_pages(&self) {}
}

/// Of a class file, or of any entry of an archive once it is expanded. Only one entry is expanded at a time.
pub(crate) const MAX_ENTRY_SIZE: u64 = 64 << 20;
const MODULE_INFO: &str = "module-info";

impl Container {
    /// Opens a folder, a jmod or a jar. A multi-release jar shows the classes that `release` would load.
    pub fn open(path: &Path, release: u16) -> Result<Self, Error> {
        if path.is_dir() {
            Ok(Self::new(folder::Folder::new(path)))
        } else if path.extension().is_some_and(|extension| extension == "jmod") {
            Self::open_part(path, "classes/")
        } else {
            jar::Jar::open(path, release).map(Self::new)
        }
    }

    /// The classes under one folder of an archive. The folder's name ends in a slash.
    pub fn open_part(path: &Path, folder: &str) -> Result<Self, Error> {
        jar::Jar::open_part(path, folder).map(Self::new)
    }

    /// Classes that are in no file. `provide` is asked for each by its binary name, and they cannot be listed.
    pub fn provided(provide: impl Fn(&str) -> Option<Vec<u8>> + Send + Sync + 'static) -> Self {
        Self::new(provided::Provided(provide))
    }

    /// Records the archive or folder that holds the sources of these classes.
    pub fn with_sources(self, sources: Option<PathBuf>) -> Self {
        Self { sources: sources.map(Arc::from), ..self }
    }

    pub fn id(&self) -> ContainerId {
        ContainerId(Arc::as_ptr(&self.store).addr())
    }

    /// Whether there is a clone of it.
    pub fn is_shared(&self) -> bool {
        Arc::strong_count(&self.store) > 1
    }

    /// The folder or file on disk.
    pub fn path(&self) -> &Path {
        self.store.path()
    }

    pub fn sources(&self) -> Option<&Path> {
        self.sources.as_deref()
    }

    /// The class with a binary name such as `java/util/Map$Entry`. A misplaced file may hold a class of another name.
    pub fn class(&self, name: &str) -> Result<Option<ClassFile>, Error> {
        let read = || Ok(self.store.read(name)?.map(ClassFile::from_bytes).transpose()?);
        read().map_err(|cause: Cause| Error::in_entry(self.path(), &format!("{name}.class"), cause))
    }

    /// Whether any class lies directly in the package. `java` has none, though `java/util` does.
    pub fn has_package(&self, package: &str) -> bool {
        self.store.has_package(package)
    }

    /// The packages that have classes, sorted.
    pub fn packages(&self) -> Vec<String> {
        let mut packages = self.store.packages();
        packages.sort_unstable();
        packages
    }

    /// The classes of a package without the package's name, sorted: `Map`, `Map$Entry`, `package-info`.
    pub fn classes(&self, package: &str) -> Vec<String> {
        let mut classes = self.store.classes(package);
        classes.sort_unstable();
        classes
    }

    /// Shows `visit` the package and the name of each class, in no order. For a jar, that allocates nothing.
    pub fn for_each_class(&self, visit: &mut dyn FnMut(&str, &str)) {
        self.store.for_each_class(visit);
    }

    /// The module that `module-info.class` declares, if there is one.
    pub fn module(&self) -> Result<Option<ModuleDescriptor>, Error> {
        let descriptor = self.class(MODULE_INFO)?.map(|class| class.module()).transpose();
        descriptor.map_err(|cause| Error::in_entry(self.path(), "module-info.class", cause))
    }

    pub fn manifest(&self) -> Option<&Manifest> {
        self.store.manifest()
    }

    /// Lets go of what has been paged in from the file, which all modules of an [`Image`] share. It comes back as needed.
    pub fn release_pages(&self) {
        self.store.release_pages();
    }

    fn new(store: impl Store + 'static) -> Self {
        Self { store: Arc::new(store), sources: None }
    }
}

impl fmt::Debug for Container {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Container").field(&self.path()).finish()
    }
}

fn within_limit(size: u64) -> Result<(), Cause> {
    if size > MAX_ENTRY_SIZE { Err(Cause::TooLarge(size)) } else { Ok(()) }
}

fn split_package(class: &str) -> (&str, &str) {
    class.rsplit_once('/').unwrap_or(("", class))
}

/// The packages of a store that is a tree of folders. `subfolders` gives the names of those directly in a package.
fn packages_in_tree(store: &impl Store, subfolders: impl Fn(&str) -> Vec<String>) -> Vec<String> {
    let (mut packages, mut pending) = (Vec::new(), vec![String::new()]);
    while let Some(package) = pending.pop() {
        let qualified = |name| if package.is_empty() { name } else { format!("{package}/{name}") };
        pending.extend(subfolders(&package).into_iter().map(qualified));
        if store.has_package(&package) {
            packages.push(package);
        }
    }
    packages
}
