//! Which source sets Lombok processes, and what `lombok.config` says for each of their files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Project, SourceSet, normalize};
use crate::{Encoding, Options, SourceText};

pub(super) const CONFIGURATION_FILE: &str = "lombok.config";

/// The keys that apply in one folder. Like Lombok, this overlooks a line that makes no sense, and a key's case.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct LombokConfig(BTreeMap<String, Vec<String>>);

/// The configuration of each folder that has sources, and of the folders above those.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Lombok(BTreeMap<PathBuf, Arc<LombokConfig>>);

impl LombokConfig {
    pub fn list(&self, key: &str) -> &[String] {
        self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(key)).map_or(&[], |(_, values)| values)
    }

    pub fn value(&self, key: &str) -> Option<&str> {
        self.list(key).last().map(String::as_str)
    }

    pub fn is_set(&self, key: &str) -> bool {
        self.value(key).is_some_and(|value| value.eq_ignore_ascii_case("true"))
    }

    /// Takes in a file, after those that it imports. `read` has the files that were taken in already.
    fn apply(&mut self, file: &Path, read: &mut Vec<PathBuf>) {
        if read.iter().any(|it| it == file) {
            return;
        }
        read.push(file.to_owned());
        let text = SourceText::read(file, Encoding::default()).map(|it| it.text).unwrap_or_default();
        for line in text.split(['\r', '\n']).map(str::trim).filter(|line| !line.starts_with('#')) {
            match (line.split_once('='), line.split_once(char::is_whitespace)) {
                (Some((key, value)), _) => self.assign(key.trim(), value.trim()),
                (_, Some(("clear", key))) => drop(self.0.remove(&key.trim().to_lowercase())),
                (_, Some(("import", other))) => self.apply(&normalize(&file.with_file_name(other.trim())), read),
                _ => {}
            }
        }
    }

    /// `key` ends in `+` or `-` where a list is changed.
    fn assign(&mut self, key: &str, value: &str) {
        let values = self.0.entry(key.trim_end_matches(['+', '-']).trim().to_lowercase()).or_default();
        values.retain(|it| key.ends_with(['+', '-']) && it != value);
        values.extend((!key.ends_with('-')).then(|| value.to_owned()));
    }
}

impl Lombok {
    /// The folders whose configuration differs from the one above. Unlike the rest, these do not change as packages come and go.
    pub fn configured(&self) -> impl Iterator<Item = (&Path, &LombokConfig)> {
        let above = |folder: &Path| self.0.get(folder.parent()?);
        let differing = self.0.iter().filter(move |(folder, config)| above(folder) != Some(config));
        differing.map(|(folder, config)| (folder.as_path(), &**config))
    }

    /// Adds the files that were read, or looked for in vain, to `inputs`.
    fn read_folder(&mut self, folder: &Path, inputs: &mut Vec<PathBuf>) -> Arc<LombokConfig> {
        if let Some(known) = self.0.get(folder) {
            return Arc::clone(known);
        }
        let (file, mut own) = (folder.join(CONFIGURATION_FILE), LombokConfig::default());
        own.apply(&file, &mut Vec::new());
        let above = folder.parent().filter(|_| !own.is_set("config.stopBubbling"));
        let mut config = above.map(|above| self.read_folder(above, inputs)).unwrap_or_default();
        let mut read = Vec::new();
        match file.is_file() {
            true => Arc::make_mut(&mut config).apply(&file, &mut read),
            false => read.push(file),
        }
        inputs.extend(read);
        self.0.insert(folder.to_owned(), Arc::clone(&config));
        config
    }
}

impl SourceSet {
    /// Absent unless Lombok processes the source set. The file need not exist yet.
    pub fn lombok_config(&self, file: &Path) -> Option<Arc<LombokConfig>> {
        let Lombok(folders) = self.lombok.as_ref()?;
        Some(file.ancestors().find_map(|folder| folders.get(folder)).cloned().unwrap_or_default())
    }
}

/// Nothing is run for this, so the folder need not be trusted.
pub(super) fn configure(project: &mut Project) {
    let mut inputs = Vec::new();
    for set in project.source_sets.iter_mut().filter(|set| runs_lombok(&set.options)) {
        let mut lombok = Lombok::default();
        let folders = set.files.iter().chain(&set.generated_files).filter_map(|file| file.parent());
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
fn runs_lombok(options: &Options) -> bool {
    let is_on_path = match &options.processor_path {
        Some(path) => path.iter().any(|it| is_lombok(it)),
        None => options.class_path.iter().flatten().chain(&options.module_path).any(|it| is_lombok(it)),
    };
    is_on_path
        && options.value_of("-proc:") != Some("none")
        && options.value_of("-processor").is_none_or(|names| names.contains("lombok."))
}

/// `lombok.jar` or `lombok-1.18.42.jar`, and not `lombok-mapstruct-binding`.
pub fn is_lombok(library: &Path) -> bool {
    let rest = library.file_stem().and_then(|stem| stem.to_str()?.strip_prefix("lombok"));
    rest.is_some_and(|rest| !rest.trim_start_matches('-').starts_with(char::is_alphabetic))
}
