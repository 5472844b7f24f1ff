//! One jar, class folder or module of the JDK, and the classes that have been read from it.

use std::sync::{Arc, Mutex, PoisonError};

use bromo_classfile::{Container, ContainerId};
use bromo_project::LibraryModule;
use rustc_hash::{FxHashMap, FxHashSet};

use super::library::{ClassName, MemberClassName};
use crate::name::Name;
use crate::symbols::{self, ClassSymbol, Lazy};
use crate::types::ClassId;

/// Lets the libraries of many source sets share the symbols of a container that they have in common. Two versions of a
/// jar are two containers, and share nothing.
#[derive(Default)]
pub struct ClassCache(Mutex<FxHashMap<RootKey, Arc<Root>>>);

/// All that decides how a container's classes are read.
#[derive(PartialEq, Eq, Hash)]
struct RootKey {
    container: ContainerId,
    module: Option<Name>,
    is_platform: bool,
    jdk_version: Option<u16>,
}

pub(super) struct Root {
    pub(super) classes: Container,
    pub(super) module: Option<Name>,
    pub(super) is_platform: bool,
    jdk_version: Option<u16>,
    /// Present for a module. Any other container has to be asked.
    listed: Option<ModulePackages>,
    class_names: Lazy<Vec<ClassName>>,
    member_class_names: Lazy<Vec<MemberClassName>>,
    read: Mutex<FxHashMap<ClassId, Option<Arc<ClassSymbol>>>>,
}

struct ModulePackages {
    all: FxHashSet<Name>,
    exported: Vec<Name>,
}

/// Where a library has a container.
#[derive(Clone, Copy)]
pub(super) enum RootKind<'a> {
    Patch(&'a str),
    SystemModule(&'a LibraryModule),
    Module(&'a LibraryModule),
    BootClassPath,
    ClassPath,
}

impl ClassCache {
    /// Drops the containers that nothing else has open any more.
    pub fn drop_unused(&self) {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .retain(|_, root| Arc::strong_count(root) > 1 || root.classes.is_shared());
    }

    pub(super) fn root(&self, classes: &Container, kind: RootKind<'_>, jdk_version: Option<u16>) -> Arc<Root> {
        let (module, described) = match kind {
            RootKind::Patch(module) => (Some(Name::new(module)), None),
            RootKind::SystemModule(it) | RootKind::Module(it) => (Some(Name::new(&it.descriptor.name)), Some(it)),
            RootKind::BootClassPath | RootKind::ClassPath => (None, None),
        };
        let is_platform = matches!(kind, RootKind::SystemModule(_) | RootKind::BootClassPath);
        let new = || Root {
            classes: classes.clone(),
            module,
            is_platform,
            jdk_version,
            listed: described.map(ModulePackages::of),
            class_names: Lazy::default(),
            member_class_names: Lazy::default(),
            read: Mutex::default(),
        };
        let key = RootKey { container: classes.id(), module, is_platform, jdk_version };
        Arc::clone(self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(key).or_insert_with(|| Arc::new(new())))
    }
}

impl ModulePackages {
    fn of(module: &LibraryModule) -> Self {
        let names = |packages: &[String]| packages.iter().map(|package| Name::new(package)).collect();
        Self {
            all: module.descriptor.packages.as_deref().map_or_else(|| names(&module.classes.packages()), names),
            exported: module.descriptor.exports.iter().map(|export| Name::new(&export.package)).collect(),
        }
    }
}

impl Root {
    pub(super) fn has_package(&self, package: Name) -> bool {
        self.listed.as_ref().map_or_else(|| self.classes.has_package(&package), |it| it.all.contains(&package))
    }

    /// Leaves out the packages that a module does not export.
    pub(super) fn class_names(&self) -> &[ClassName] {
        self.class_names.get_or(|| {
            let of_package = |package| {
                self.top_level_names(package).map(move |name| ClassName { name, package, module: self.module })
            };
            self.exported_packages().into_iter().flat_map(of_package).collect()
        })
    }

    /// Going by their binary names, in which a local or anonymous class has a number.
    pub(super) fn member_class_names(&self) -> &[MemberClassName] {
        self.member_class_names.get_or(|| {
            let if_member = |package: Name, class: String| {
                let (_, simple) = class.rsplit_once('$')?;
                let is_member = class.split('$').skip(1).all(|part| part.starts_with(char::is_uppercase));
                let name = is_member.then(|| ClassName { name: Name::new(simple), package, module: self.module })?;
                let binary_name = if package.is_empty() { class } else { format!("{package}/{class}") };
                Some(MemberClassName { name, binary_name: binary_name.into() })
            };
            let of_package =
                |package: Name| self.classes.classes(&package).into_iter().filter_map(move |it| if_member(package, it));
            self.exported_packages().into_iter().flat_map(of_package).collect()
        })
    }

    fn exported_packages(&self) -> Vec<Name> {
        match &self.listed {
            Some(listed) => listed.exported.clone(),
            None => self.classes.packages().iter().map(|package| Name::new(package)).collect(),
        }
    }

    pub(super) fn top_level_names(&self, package: Name) -> impl Iterator<Item = Name> {
        let simple = |class: String| class.rsplit('/').next().filter(|it| !it.contains(['$', '-'])).map(Name::new);
        self.classes.classes(&package).into_iter().filter_map(simple)
    }

    pub(super) fn class(&self, id: ClassId, binary_name: Name) -> Option<Arc<ClassSymbol>> {
        let cache = || self.read.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = cache().get(&id) {
            return known.clone();
        }
        let path = self.classes.path().display();
        let symbol = match self.classes.class(&binary_name) {
            Ok(None) => None,
            // javac still reads those of the very next release.
            Ok(Some(file)) if let Some(jdk) = self.jdk_version.filter(|jdk| file.release() > jdk + 1) => {
                let release = file.release();
                Some(ClassSymbol::missing(
                    id,
                    Some(format!("its class file in {path} is for Java {release}, and the JDK is {jdk}")),
                ))
            }
            Ok(Some(file)) if binary_name == file.name() => Some(symbols::read_class(id, self.module, file)),
            Ok(Some(file)) => {
                let found = file.name();
                Some(ClassSymbol::missing(id, Some(format!("its class file in {path} holds the class {found}"))))
            }
            Err(error) => Some(ClassSymbol::missing(id, Some(error.to_string()))),
        };
        cache().entry(id).or_insert(symbol.map(Arc::new)).clone()
    }
}
