//! Which source sets Lombok processes, and what `lombok.config` says for each of their files.

mod support;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bromo_classfile::Container;

use super::{Project, SourceSet, normalize};
use crate::{Encoding, Options, SourceText};

pub(super) const CONFIGURATION_FILE: &str = "lombok.config";

/// The keys that apply in one folder. Like Lombok, this overlooks a line that makes no sense, and a key's case.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct LombokConfig {
    /// In lower case.
    keys: BTreeMap<String, Vec<String>>,
    /// The first line that was overlooked, or that may mean more to Lombok.
    odd_line: Option<String>,
    /// The last number of Lombok's version. Absent unless that version is modelled.
    patch: Option<u8>,
}

/// The configuration of each folder that has sources, and of the folders above those.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Lombok {
    /// As the jar's manifest has it.
    pub version: Option<String>,
    folders: BTreeMap<PathBuf, Arc<LombokConfig>>,
}

impl LombokConfig {
    pub fn list(&self, key: &str) -> &[String] {
        self.keys.iter().find(|(own, _)| own.eq_ignore_ascii_case(key)).map_or(&[], |(_, values)| values)
    }

    pub fn value(&self, key: &str) -> Option<&str> {
        self.list(key).last().map(String::as_str)
    }

    pub fn is_set(&self, key: &str) -> bool {
        self.flag(key) == Some(true)
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        self.value(key).map(|value| value.eq_ignore_ascii_case("true"))
    }

    /// The value of `lombok.FEATURE.flagUsage`.
    pub fn usage_flag(&self, feature: &str) -> Option<&str> {
        let is_for_it = |key: &str| support::flagged_feature(key).is_some_and(|it| it.eq_ignore_ascii_case(feature));
        self.keys.iter().find(|(key, _)| is_for_it(key))?.1.last().map(String::as_str)
    }

    /// Whether the version is `1.18.patch` or later. One that is not modelled counts as the latest.
    pub fn is_since(&self, patch: u8) -> bool {
        self.patch.is_none_or(|own| own >= patch)
    }

    /// Takes in a file, after those that it imports. `read` has the files that were taken in already.
    fn apply(&mut self, file: &Path, read: &mut Vec<PathBuf>) {
        if read.iter().any(|it| it == file) {
            return;
        }
        read.push(file.to_owned());
        let text = SourceText::read(file, Encoding::default()).map(|it| it.text).unwrap_or_default();
        for line in text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#')) {
            match (line.split_once('='), line.split_once(char::is_whitespace)) {
                (Some((key, value)), _) => self.assign(key.trim(), value.trim()),
                (_, Some(("clear", key))) => drop(self.keys.remove(&key.trim().to_lowercase())),
                (_, Some(("import", other))) => {
                    let other = normalize(&file.with_file_name(other.trim()));
                    // Lombok also imports from archives, and expands variables.
                    if !other.is_file() || other.extension().is_some_and(|it| it == "zip" || it == "jar") {
                        self.odd_line.get_or_insert_with(|| line.to_owned());
                    }
                    self.apply(&other, read);
                }
                _ => _ = self.odd_line.get_or_insert_with(|| line.to_owned()),
            }
        }
    }

    /// `key` ends in `+` or `-` where a list is changed.
    fn assign(&mut self, key: &str, value: &str) {
        let name = key.trim_end_matches(['+', '-']).trim().to_lowercase();
        if support::is_list(&name) != key.ends_with(['+', '-']) {
            self.odd_line.get_or_insert_with(|| format!("{key}= {value}"));
        }
        let values = self.keys.entry(name).or_default();
        values.retain(|it| key.ends_with(['+', '-']) && it != value);
        values.extend((!key.ends_with('-')).then(|| value.to_owned()));
    }
}

impl Lombok {
    /// The folders whose configuration differs from the one above. Unlike the rest, these do not change as packages come and go.
    pub fn configured(&self) -> impl Iterator<Item = (&Path, &LombokConfig)> {
        let above = |folder: &Path| self.folders.get(folder.parent()?);
        let differing = self.folders.iter().filter(move |(folder, config)| above(folder) != Some(config));
        differing.map(|(folder, config)| (folder.as_path(), &**config))
    }

    /// Why the native engine cannot stand in for this version, or for this configuration.
    pub fn obstacle(&self) -> Option<String> {
        let Some(patch) = self.version.as_deref().and_then(support::modelled_patch) else {
            return Some(match &self.version {
                Some(version) => format!("Lombok {version} is not modelled"),
                None => "Lombok's jar does not give its version".to_owned(),
            });
        };
        let line = self.configured().find_map(|(_, config)| support::unmodelled_line(config, patch))?;
        Some(format!("`{line}` in {CONFIGURATION_FILE} is not modelled"))
    }

    fn unconfigured(&self) -> Arc<LombokConfig> {
        Arc::new(LombokConfig {
            patch: self.version.as_deref().and_then(support::modelled_patch),
            ..LombokConfig::default()
        })
    }

    /// Adds the files that were read, or looked for in vain, to `inputs`.
    fn read_folder(&mut self, folder: &Path, inputs: &mut Vec<PathBuf>) -> Arc<LombokConfig> {
        if let Some(known) = self.folders.get(folder) {
            return Arc::clone(known);
        }
        let (file, mut own) = (folder.join(CONFIGURATION_FILE), LombokConfig::default());
        own.apply(&file, &mut Vec::new());
        let above = folder.parent().filter(|_| !own.is_set("config.stopBubbling"));
        let mut config = above.map(|above| self.read_folder(above, inputs)).unwrap_or_else(|| self.unconfigured());
        let mut read = Vec::new();
        match file.is_file() {
            true => Arc::make_mut(&mut config).apply(&file, &mut read),
            false => read.push(file),
        }
        inputs.extend(read);
        self.folders.insert(folder.to_owned(), Arc::clone(&config));
        config
    }
}

impl SourceSet {
    /// Absent unless Lombok processes the source set. The file need not exist yet.
    pub fn lombok_config(&self, file: &Path) -> Option<Arc<LombokConfig>> {
        let lombok = self.lombok.as_ref()?;
        Some(
            file.ancestors()
                .find_map(|folder| lombok.folders.get(folder))
                .cloned()
                .unwrap_or_else(|| lombok.unconfigured()),
        )
    }
}

/// Nothing is run for this, so the folder need not be trusted.
pub(super) fn configure(project: &mut Project) {
    let mut inputs = Vec::new();
    let mut versions = BTreeMap::new();
    for set in &mut project.source_sets {
        let Some(jar) = running_lombok(&set.options) else { continue };
        let version = versions.entry(jar.clone()).or_insert_with(|| version_of(jar)).clone();
        let mut lombok = Lombok { version, ..Lombok::default() };
        // Nothing here may depend on which files have been generated so far, or a second build would compile everything.
        let generated = set.generated_folder();
        let folders = set.files.iter().filter_map(|file| file.parent()).chain([generated.as_path()]);
        for folder in folders.chain(set.roots.iter().map(|root| root.path.as_path())) {
            lombok.read_folder(folder, &mut inputs);
        }
        set.lombok = Some(lombok);
    }
    // The folders that were searched are watched anyway, and those around the project are too busy to be.
    inputs.retain(|file| {
        file.is_file()
            || file.starts_with(&project.root) && !project.folders.iter().any(|it| Some(&**it) == file.parent())
    });
    inputs.sort();
    inputs.dedup();
    project.inputs.extend(inputs);
}

/// Processors are looked for on the class path only if they have no path of their own.
fn running_lombok(options: &Options) -> Option<&PathBuf> {
    if options.value_of("-proc:") == Some("none")
        || options.value_of("-processor").is_some_and(|it| !it.contains("lombok."))
    {
        return None;
    }
    match &options.processor_path {
        Some(path) => path.iter().find(|it| is_lombok(it)),
        None => options.class_path.iter().flatten().chain(&options.module_path).find(|it| is_lombok(it)),
    }
}

fn version_of(jar: &Path) -> Option<String> {
    Some(Container::open(jar, 8).ok()?.manifest()?.get("Lombok-Version")?.to_owned())
}

/// `lombok.jar` or `lombok-1.18.42.jar`, and not `lombok-mapstruct-binding`.
pub fn is_lombok(library: &Path) -> bool {
    let rest = library.file_stem().and_then(|stem| stem.to_str()?.strip_prefix("lombok"));
    rest.is_some_and(|rest| !rest.trim_start_matches('-').starts_with(char::is_alphabetic))
}
