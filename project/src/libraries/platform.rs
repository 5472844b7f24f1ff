//! The platform's own classes: a JDK's image, an earlier release in its `ct.sym`, or a boot class path.

use std::path::{Path, PathBuf};

use bromo_classfile::{Container, Image, ReleaseApi};

use super::{LibraryModule, Opener};
use crate::options::{System, jars_in};
use crate::{Jdk, Problem};

/// The jars of a JDK 8's default boot class path that hold classes.
const BOOT_JARS: &[&str] = &["rt.jar", "jsse.jar", "jce.jar", "charsets.jar", "jfr.jar"];

pub(super) type Platform = (Vec<LibraryModule>, Vec<Container>);

impl Opener<'_> {
    /// The system modules and the boot class path.
    pub(super) fn platform(&mut self, jdk: &Jdk) -> Result<Platform, Problem> {
        let options = self.options;
        if let Some(release) = options.release.filter(|&release| release < jdk.version()) {
            let platform = self.cached(jdk, "lib/ct.sym", release, || earlier_release(jdk, release))?;
            self.forbid_changes_to(&platform.0);
            return Ok(platform);
        }
        if jdk.version() == 8 || options.boot_class_path != Default::default() {
            return Ok((Vec::new(), self.boot_class_path(jdk)?));
        }
        let mut modules = match &options.system {
            None => self.system_modules(jdk)?,
            Some(System::Jdk(home)) => self.system_modules(&Jdk::at(home)?)?,
            Some(System::None) => Vec::new(),
        };
        for upgrade in self.module_path(&options.upgrade_module_path) {
            modules.retain(|module| module.descriptor.name != upgrade.descriptor.name);
            modules.push(upgrade);
        }
        if options.release.is_some() {
            self.forbid_changes_to(&modules);
        }
        Ok((modules, Vec::new()))
    }

    fn system_modules(&self, jdk: &Jdk) -> Result<Vec<LibraryModule>, Problem> {
        Ok(self.cached(jdk, "lib/modules", jdk.version(), || Ok((with_descriptors(image(jdk)?)?, Vec::new())))?.0)
    }

    fn cached(
        &self,
        jdk: &Jdk,
        file: impl AsRef<Path>,
        release: u16,
        open: impl FnOnce() -> Result<Platform, Problem>,
    ) -> Result<Platform, Problem> {
        let path = jdk.home().join(file);
        let _noted = self.cache.file(&path);
        self.cache.platforms.get((path, release), open)
    }

    fn boot_class_path(&mut self, jdk: &Jdk) -> Result<Vec<Container>, Problem> {
        let boot = &self.options.boot_class_path;
        let lib = jdk.legacy_lib();
        let jars_under = |folders: &Option<Vec<PathBuf>>, default: &str| -> Vec<PathBuf> {
            folders.as_deref().unwrap_or(&[lib.join(default)]).iter().flat_map(|folder| jars_in(folder)).collect()
        };
        let mut containers =
            self.class_path(&[boot.prepended.clone(), jars_under(&boot.endorsed_folders, "endorsed")].concat());
        match &boot.replaced {
            Some(path) => containers.extend(self.class_path(path)),
            None if jdk.version() > 8 => containers.extend(self.system_modules(jdk)?.into_iter().map(|it| it.classes)),
            None => {
                for jar in BOOT_JARS.iter().map(|name| lib.join(name)).filter(|jar| jar.is_file()) {
                    let open = || Ok((Vec::new(), vec![Container::open(&jar, 8)?.with_sources(jdk.sources())]));
                    containers.extend(self.cached(jdk, &jar, 8, open)?.1);
                }
            }
        }
        containers
            .extend(self.class_path(&[boot.appended.clone(), jars_under(&boot.extension_folders, "ext")].concat()));
        Ok(containers)
    }

    /// `--release` promises the documented API, so the system modules may not be opened up.
    fn forbid_changes_to(&mut self, system: &[LibraryModule]) {
        let exports = self.options.add_exports.iter().map(|added| ("--add-exports", &added.module));
        let reads = self.options.add_reads.iter().map(|added| ("--add-reads", &added.module));
        for (option, name) in exports.chain(reads) {
            if system.iter().any(|module| module.descriptor.name == *name) {
                let code = match option {
                    "--add-exports" => "compiler.err.add.exports.with.release",
                    _ => "compiler.err.add.reads.with.release",
                };
                let message = format!("{option} for system module {name} is not allowed with --release; use -source");
                self.problems.push(Problem::error(code, message));
            }
        }
    }
}

fn image(jdk: &Jdk) -> Result<Vec<(String, Container)>, Problem> {
    Ok(with_sources(Image::open(&jdk.home().join("lib/modules"))?.modules()?, jdk))
}

fn earlier_release(jdk: &Jdk, release: u16) -> Result<Platform, Problem> {
    let path = jdk.home().join("lib/ct.sym");
    let modules = if path.is_file() { ReleaseApi::open(&path, release)?.modules } else { Vec::new() };
    if modules.is_empty() {
        return Err(no_api(&path, release));
    }
    let modules = with_sources(modules, jdk);
    Ok(match release {
        ..=8 => (Vec::new(), modules.into_iter().map(|(_, classes)| classes).collect()),
        _ => (with_descriptors(modules)?, Vec::new()),
    })
}

fn no_api(ct_sym: &Path, release: u16) -> Problem {
    let message = format!("{} does not hold the API of release {release}; install a full JDK", ct_sym.display());
    Problem::error("bromo.jdk", message)
}

fn with_sources(modules: Vec<(String, Container)>, jdk: &Jdk) -> Vec<(String, Container)> {
    let sources = jdk.sources();
    modules.into_iter().map(|(name, classes)| (name, classes.with_sources(sources.clone()))).collect()
}

fn with_descriptors(modules: Vec<(String, Container)>) -> Result<Vec<LibraryModule>, Problem> {
    let mut described = Vec::with_capacity(modules.len());
    for (_, classes) in modules {
        described.extend(classes.module()?.map(|descriptor| LibraryModule { descriptor: descriptor.into(), classes }));
    }
    Ok(described)
}
