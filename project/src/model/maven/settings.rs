//! What surrounds every POM: the user's and the global `settings.xml`, the files in `.mvn`, and the JDK.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::pom::interpolate;
use super::profiles::Activation;
use super::properties::maven_home;
use super::xml::Element;
use crate::source::read_settings;
use crate::{Jdk, Problem, trust};

pub(super) struct Settings {
    /// The folder of the outermost POM.
    pub(super) root: PathBuf,
    /// The nearest folder at or above that one which has `.mvn`, or else the root.
    pub(super) base: PathBuf,
    pub(super) repository: PathBuf,
    /// From `-D`. They override a POM's own.
    pub(super) user_properties: FxHashMap<String, String>,
    /// From the active profiles of `settings.xml`. They apply to the project's own POMs only.
    pub(super) profile_properties: Vec<(String, String)>,
    /// Each with whether it is turned on or off.
    chosen_profiles: Vec<(String, bool)>,
    pub(super) jdk: Jdk,
    /// All that these were read from.
    pub(super) files: Vec<PathBuf>,
    /// The user's, then the global one. They need not exist.
    pub(super) toolchain_files: Vec<PathBuf>,
    /// The options that name the files of settings.
    file_options: Vec<OsString>,
}

/// The files that Maven's options name.
#[derive(Default)]
struct NamedFiles {
    settings: Option<PathBuf>,
    global_settings: Option<PathBuf>,
    toolchains: Option<PathBuf>,
}

impl Settings {
    pub(super) fn read(root: &Path, jdk: &Jdk) -> Result<Self, Problem> {
        let home = env::home_dir().unwrap_or_default().join(".m2");
        let base = root.ancestors().find(|it| it.join(".mvn").is_dir()).unwrap_or(root);
        let mut settings = Self {
            root: root.to_owned(),
            base: base.to_owned(),
            repository: home.join("repository"),
            user_properties: FxHashMap::default(),
            profile_properties: Vec::new(),
            chosen_profiles: Vec::new(),
            jdk: jdk.clone(),
            files: [".mvn/jvm.config", ".mvn/maven.config"].map(|name| base.join(name)).into(),
            toolchain_files: Vec::new(),
            file_options: Vec::new(),
        };
        let named = settings.take_arguments(&arguments(&settings.files[0], &settings.files[1])?);
        let global = maven_home().map(|it| it.join("conf"));
        let user_file = named.settings.unwrap_or_else(|| home.join("settings.xml"));
        let options = [("--global-settings", named.global_settings.as_ref()), ("--settings", Some(&user_file))];
        for (option, file) in
            options.into_iter().filter_map(|(option, file)| Some((option, file.filter(|it| it.is_file())?)))
        {
            settings.file_options.extend([option.into(), file.into()]);
        }
        let global_file = named.global_settings.or_else(|| Some(global.as_ref()?.join("settings.xml")));
        let files: Vec<_> = global_file.into_iter().chain([user_file]).filter(|it| it.is_file()).collect();
        settings.take_files(&files.iter().map(|it| Element::read(it)).collect::<Result<Vec<_>, _>>()?);
        settings.files.extend(files);
        if let Some(named) = settings.user_properties.get("maven.repo.local") {
            settings.repository = root.join(settings.expand(named));
        }
        // A toolchain names programs that bromo runs.
        let toolchains =
            named.toolchains.filter(|_| trust::is_trusted(root)).unwrap_or_else(|| home.join("toolchains.xml"));
        settings.toolchain_files = [toolchains].into_iter().chain(global.map(|it| it.join("toolchains.xml"))).collect();
        Ok(settings)
    }

    /// What makes Maven use the same repositories for a POM outside the project.
    pub(super) fn as_options(&self) -> Vec<OsString> {
        self.file_options.iter().cloned().chain([self.repository_option()]).collect()
    }

    /// What makes Maven fetch to where bromo looks. Left alone, a JVM takes the account's home folder, and not `HOME`.
    pub(super) fn repository_option(&self) -> OsString {
        let mut option = OsString::from("-Dmaven.repo.local=");
        option.push(&self.repository);
        option
    }

    /// Whether the profile is turned on or off by name.
    pub(super) fn choice_of(&self, profile: &str) -> Option<bool> {
        self.chosen_profiles.iter().rfind(|(id, _)| id == profile).map(|&(_, is_on)| is_on)
    }

    fn expand(&self, text: &str) -> String {
        interpolate(text, &|name| self.system_property(name))
    }

    fn take_arguments(&mut self, words: &[String]) -> NamedFiles {
        let mut named = NamedFiles::default();
        let mut words = words.iter().map(String::as_str);
        while let Some(word) = words.next() {
            let mut value_of = |short: &str, long: &str| {
                let rest = word.strip_prefix(long).or(word.strip_prefix(short))?.trim_start_matches('=');
                if rest.is_empty() { words.next() } else { Some(rest) }
            };
            if let Some(definition) = value_of("-D", "--define") {
                let (name, value) = definition.split_once('=').unwrap_or((definition, "true"));
                self.user_properties.insert(name.to_owned(), value.to_owned());
            } else if let Some(ids) = value_of("-P", "--activate-profiles") {
                let choice =
                    |id: &str| (id.trim_start_matches(['!', '-', '+', '?']).to_owned(), !id.starts_with(['!', '-']));
                self.chosen_profiles.extend(ids.split(',').map(choice));
            } else if let Some(file) = value_of("-s", "--settings") {
                named.settings = Some(self.root.join(self.expand(file)));
            } else if let Some(file) = value_of("-gs", "--global-settings") {
                named.global_settings = Some(self.root.join(self.expand(file)));
            } else if let Some(file) = value_of("-t", "--toolchains") {
                named.toolchains = Some(self.root.join(self.expand(file)));
            }
        }
        named
    }

    /// Each file overrides those before it, and any of them can turn on the profiles of another.
    fn take_files(&mut self, files: &[Element]) {
        if let Some(named) = files.iter().rev().find_map(|it| it.value("localRepository")) {
            self.repository = self.root.join(self.expand(named));
        }
        let ids = files.iter().flat_map(|it| it.list("activeProfiles"));
        self.chosen_profiles.splice(..0, ids.map(|id| (id.text.clone(), true)));
        let mut properties = Vec::new();
        for file in files {
            let active = Activation { settings: self, file, folder: Some(&self.root), packaging: "" }.active();
            let declared = active.into_iter().flat_map(|index| file.list("profiles")[index].list("properties"));
            properties.extend(declared.map(|it| (it.name.clone(), it.text.clone())));
        }
        self.profile_properties = properties;
    }
}

/// The words that Maven's start script adds to every command line. Of those for the JVM, only `-D` matters.
fn arguments(jvm_config: &Path, maven_config: &Path) -> Result<Vec<String>, Problem> {
    let read = |file: &Path| if file.is_file() { read_settings(file) } else { Ok(String::new()) };
    let words = |text: &str| -> Vec<String> {
        let words = text.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
        words.map(|word| word.trim_matches('"').to_owned()).collect()
    };
    let variable = |name| env::var(name).unwrap_or_default();
    let mut arguments = [words(&read(jvm_config)?), words(&variable("MAVEN_OPTS"))].concat();
    arguments.retain(|word| word.starts_with("-D"));
    Ok([arguments, words(&read(maven_config)?), words(&variable("MAVEN_ARGS"))].concat())
}
