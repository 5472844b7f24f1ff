//! The program's class files, as far as this machine has them, and the sources that come with libraries.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_classfile::{ClassFile, Container};
use bromo_driver::{Decompiled, Decompiler};
use bromo_project::{Import, Jdk, Level, Libraries, Options, library_sources};

use super::{Debugger, Result};
use crate::jdwp::ClassId;

pub(super) struct Disk {
    pub(super) libraries: Libraries,
    /// Whether the JDK here is of the very version that the program runs on.
    has_same_jdk: bool,
}

pub(super) struct OnDisk<'a> {
    pub(super) file: ClassFile,
    container: &'a Container,
    /// Empty for the unnamed module.
    module: &'a str,
}

impl Disk {
    /// The names of the classes that `is_wanted`, with dots in their packages.
    pub(super) fn class_names(&self, is_wanted: impl Fn(&str) -> bool) -> Vec<String> {
        let mut names = Vec::new();
        for (container, _) in self.containers() {
            container.for_each_class(&mut |package, name| {
                let name =
                    if package.is_empty() { name.to_owned() } else { format!("{}.{name}", package.replace('/', ".")) };
                names.extend(is_wanted(&name).then_some(name));
            });
        }
        names
    }

    pub(super) fn find(&self, binary_name: &str) -> Option<OnDisk<'_>> {
        self.containers().find_map(|(container, module)| {
            let file = container.class(binary_name).ok()?.filter(|file| file.name() == binary_name)?;
            Some(OnDisk { file, container, module })
        })
    }

    /// Each with the name of its module.
    fn containers(&self) -> impl Iterator<Item = (&Container, &str)> {
        let Libraries { system_modules, module_path, boot_class_path, class_path, .. } = &self.libraries;
        let modules = system_modules.iter().chain(module_path).map(|it| (&it.classes, it.descriptor.name.as_str()));
        modules.chain(boot_class_path.iter().chain(class_path).map(|container| (container, "")))
    }

    /// The lines of another version of the JDK would mislead.
    fn has_true_lines(&self, module: &str) -> bool {
        self.has_same_jdk || self.libraries.system_modules.iter().all(|it| it.descriptor.name != module)
    }

    /// Whether the class is in a package of the JDK, which is then sure to be here as the JVM has it.
    pub(super) fn vouches_for(&self, binary_name: &str) -> bool {
        let package = binary_name.rsplit_once('/').map_or("", |(package, _)| package);
        // Only the name of a hidden class, which is in no file, has a dot.
        self.has_same_jdk
            && !binary_name.contains('.')
            && self.libraries.system_modules.iter().any(|it| it.classes.has_package(package))
    }
}

impl Debugger {
    /// The program's own file, or else a read-only copy from the sources of the JDK or of a jar, if they are installed.
    pub(crate) fn source_file(&mut self, class: ClassId) -> Result<Option<PathBuf>> {
        let Some(name) = self.classes.source(class)? else { return Ok(None) };
        if let Some(own) = self.sources.find(&name) {
            return Ok(Some(own));
        }
        if let Some(known) = self.sources.of_libraries.get(&name) {
            return Ok(known.clone());
        }
        let (disk, binary_name) = (self.disk()?, self.classes.name(class)?.replace('.', "/"));
        let path = format!("{}/{}", name.package.replace('.', "/"), name.file);
        let copy = disk.find(&binary_name).and_then(|OnDisk { container, module, .. }| {
            let copy = || library_sources::copy_of(container, module, path.trim_start_matches('/')).ok()?;
            disk.has_true_lines(module).then(copy)?
        });
        self.sources.of_libraries.insert(name, copy.clone());
        Ok(copy)
    }

    /// Of a class in a jar or in the JDK. Decompiling takes a moment, so unless `may_wait`, this gives only what is at hand.
    pub(crate) fn decompiled(&mut self, class: ClassId, may_wait: bool) -> Result<Option<Decompiled>> {
        let (disk, binary_name) = (self.disk()?, self.classes.name(class)?.replace('.', "/"));
        // A dollar sign most often begins the name of a nested class, but may be part of a name.
        let mut prefixes = binary_name.match_indices('$').map(|(end, _)| &binary_name[..end]).chain([&*binary_name]);
        let Some(OnDisk { file, container, module }) = prefixes.find_map(|name| disk.find(name)) else {
            return Ok(None);
        };
        if !container.path().is_file() || !disk.has_true_lines(module) {
            return Ok(None);
        }
        if let Some(known) = self.sources.decompiled.get(file.name()) {
            return Ok(known.clone());
        }
        let jdk = self.sources.jdk.clone().or_else(|| may_wait.then(|| Jdk::find(None).ok())?);
        let Some((root, jdk)) = self.sources.folder.as_deref().zip(jdk.as_ref()).filter(|_| may_wait) else {
            return Ok(Decompiled::earlier(container, module, file.name()));
        };
        let decompiler = Decompiler { root, jdk, run_import: &|import: &Import| import.run(None, &|_| ()) };
        let decompiled = decompiler.decompile(container, module, file.name()).ok();
        self.sources.decompiled.insert(file.name().to_owned(), decompiled.clone());
        Ok(decompiled)
    }

    /// The JVM's own class path means something here only if it runs on this machine, but it does no harm otherwise.
    pub(super) fn disk(&mut self) -> Result<Arc<Disk>> {
        if let Some(disk) = &self.disk {
            return Ok(Arc::clone(disk));
        }
        let (base, entries) = self.vm.class_paths().wait()?;
        let own = entries.iter().map(|entry| Path::new(&base).join(entry));
        let mut options = Options::default();
        options.class_path = Some(own.chain(self.sources.class_path.iter().cloned()).collect());
        options.module_path.clone_from(&self.sources.module_path);
        let is_same = |jdk: &Jdk| jdk.full_version() == self.version.vm_version;
        let usual = self.sources.jdk.clone().or_else(|| Jdk::find(None).ok());
        let jdk = usual.clone().filter(is_same).or_else(|| Jdk::installed().into_iter().find(is_same)).or(usual);
        let level = Level { source: self.version.release(), target: self.version.release(), preview: false };
        let libraries = jdk.as_ref().and_then(|jdk| Libraries::open(jdk, &options, level).ok()).unwrap_or_default();
        Ok(Arc::clone(self.disk.insert(Arc::new(Disk { libraries, has_same_jdk: jdk.as_ref().is_some_and(is_same) }))))
    }
}
