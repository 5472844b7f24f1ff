//! The class path, and the jars that manifests add to it.

use std::path::{Path, PathBuf};

use bromo_classfile::{Container, Manifest};
use percent_encoding::percent_decode_str;
use rustc_hash::FxHashSet;

use super::Opener;
use crate::normalize;
use crate::system::file_url;

/// The folder of a header jar that has copies of what its classes inherit from. Bazel compiles a header against the jars of
/// direct dependencies alone, and yet member classes and constants can come from any supertype.
pub const INHERITED_CLASSES: &str = "META-INF/TRANSITIVE/";

impl Opener<'_> {
    pub(super) fn class_path(&mut self, entries: &[PathBuf]) -> Vec<Container> {
        let mut containers = Vec::new();
        let mut seen = FxHashSet::default();
        let mut pending: Vec<_> = entries.iter().rev().cloned().collect();
        while let Some(entry) = pending.pop() {
            let Some(container) = seen.insert(entry.clone()).then(|| self.container(&entry)).flatten() else {
                continue;
            };
            let manifest = container.manifest().filter(|_| !self.options.ignores_manifests);
            let urls: Vec<_> = manifest.into_iter().flat_map(Manifest::class_path).collect();
            pending.extend(urls.into_iter().rev().filter_map(|url| resolve(&entry, url)));
            containers.push(container);
        }
        containers
    }

    /// The class path that the options name.
    pub(super) fn user_class_path(&mut self) -> Vec<Container> {
        let mut containers = self.class_path(self.options.class_path.as_deref().unwrap_or_default());
        if self.options.reads_inherited_classes {
            let parts = containers.iter().filter_map(|jar| Container::open_part(jar.path(), INHERITED_CLASSES).ok());
            containers.extend(parts.collect::<Vec<_>>());
        }
        containers
    }
}

/// Only relative and `file:` URLs name a local file.
fn resolve(jar: &Path, url: &str) -> Option<PathBuf> {
    let relative = || (!url.contains("://")).then(|| PathBuf::from(&*percent_decode_str(url).decode_utf8_lossy()));
    Some(normalize(&jar.parent()?.join(file_url::to_path(url).or_else(relative)?)))
}
