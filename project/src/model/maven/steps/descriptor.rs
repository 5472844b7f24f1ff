//! What a plug-in's own descriptor says of its goals.

use std::path::{Path, PathBuf};

use bromo_classfile::Archive;
use rustc_hash::FxHashMap;

use super::super::xml::Element;

#[derive(Clone)]
pub(super) struct Goal {
    /// The phase that it runs in unless the POM names one.
    pub(super) phase: Option<String>,
    /// Whether Maven gives it the module's dependencies.
    pub(super) reads_class_path: bool,
}

/// By the plug-ins' jars. An entry is absent if its jar cannot be read.
#[derive(Default)]
pub(in crate::model::maven) struct Descriptors(FxHashMap<PathBuf, Option<Element>>);

impl Descriptors {
    pub(super) fn goal(&mut self, jar: &Path, goal: &str) -> Option<Goal> {
        let descriptor = self.0.entry(jar.to_owned()).or_insert_with(|| read(jar)).as_ref()?;
        let mojo = descriptor.list("mojos").iter().find(|it| it.value("goal") == Some(goal))?;
        Some(Goal {
            phase: mojo.value("phase").map(str::to_owned),
            reads_class_path: mojo
                .value("requiresDependencyResolution")
                .or(mojo.value("dependencyResolution"))
                .is_some(),
        })
    }
}

fn read(jar: &Path) -> Option<Element> {
    let bytes = Archive::open(jar).ok()?.read("META-INF/maven/plugin.xml").ok()??;
    Element::parse(&String::from_utf8_lossy(&bytes)).ok()
}
