//! `lib/ct.sym`: the API of earlier releases, which `--release` compiles against.
//!
//! It is a zip file of class files without code, named `<releases>/<module>/<class>.sig`. The first part lists each
//! release that has this version of the class, as one base-36 digit. JDK 9 to 11 leave the module out, and keep the
//! descriptors under `<release>-modules/<module>/`.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::archive::{Entry, ZipFile};
use super::index::ClassIndex;
use super::jar::Jar;
use super::{Container, split_package};
use crate::{ClassFile, Error};

/// The platform's classes as one release had them.
pub struct ReleaseApi {
    /// By module name, sorted. Before release 9 the containers have no descriptor, and their division means nothing.
    /// Empty if the file does not describe the release.
    pub modules: Vec<(String, Container)>,
}

impl ReleaseApi {
    pub fn open(path: &Path, release: u16) -> Result<Self, Error> {
        let mut scan = Scan::default();
        let file = Arc::new(ZipFile::scan(path, |name, entry| scan.visit(release, name, entry))?);
        let read = |name: &str, entry: &Entry| file.read(entry).map_err(|cause| Error::in_entry(path, name, cause));

        // Where the names leave the module out, a class belongs to the module that exports its package.
        if !scan.without_module.is_empty() {
            let mut exporters = BTreeMap::new();
            for (module, index) in &scan.modules {
                let Some(entry) = index.find(super::MODULE_INFO) else { continue };
                let descriptor = ClassFile::parse(read(module, entry)?).and_then(|class| class.module());
                let descriptor = descriptor.map_err(|cause| Error::in_entry(path, module, cause))?;
                exporters.extend(descriptor.exports.into_iter().map(|export| (export.package, module.clone())));
            }
            for (class, entry) in std::mem::take(&mut scan.without_module) {
                let module = exporters.get(split_package(&class).0).map_or("java.base", String::as_str);
                scan.module(module).add(&class, entry);
            }
        }

        scan.modules.sort_by(|(a, _), (b, _)| a.cmp(b));
        let container = |index| Container::new(Jar::new(Arc::clone(&file), index));
        Ok(Self { modules: scan.modules.into_iter().map(|(name, index)| (name, container(index))).collect() })
    }
}

#[derive(Default)]
struct Scan {
    /// The one used last comes last, since entries come in runs.
    modules: Vec<(String, ClassIndex)>,
    without_module: Vec<(String, Entry)>,
}

impl Scan {
    fn visit(&mut self, release: u16, name: &str, entry: Entry) {
        let Some((digits, rest)) = name.split_once('/') else { return };
        let digits = digits.strip_suffix("-modules").unwrap_or(digits);
        let is_wanted = digits.bytes().any(|digit| char::from(digit).to_digit(36) == Some(release.into()));
        if is_wanted && let Some(rest) = rest.strip_suffix(".sig") {
            match rest.split_once('/').filter(|(module, _)| module.contains('.')) {
                Some((module, class)) => self.module(module).add(class, entry),
                None => self.without_module.push((rest.to_owned(), entry)),
            }
        }
    }

    fn module(&mut self, name: &str) -> &mut ClassIndex {
        let at = self.modules.iter().rposition(|(module, _)| module == name).unwrap_or_else(|| {
            self.modules.push((name.to_owned(), ClassIndex::default()));
            self.modules.len() - 1
        });
        let last = self.modules.len() - 1;
        self.modules.swap(at, last);
        &mut self.modules[last].1
    }
}
