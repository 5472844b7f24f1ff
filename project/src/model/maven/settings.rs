//! What surrounds every POM: `settings.xml`, `.mvn/maven.config`, the JDK and the platform.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::version;
use super::xml::Element;
use crate::source::read_settings;
use crate::{Jdk, Problem};

pub(super) struct Settings {
    /// The folder of the outermost POM.
    pub(super) root: PathBuf,
    pub(super) repository: PathBuf,
    /// From `-D`. They override a POM's own.
    pub(super) user_properties: FxHashMap<String, String>,
    /// From the active profiles of `settings.xml`. They apply to the project's own POMs only.
    pub(super) profile_properties: Vec<(String, String)>,
    /// Each with whether it is turned on or off.
    chosen_profiles: Vec<(String, bool)>,
    pub(super) jdk: Jdk,
    /// `.mvn/maven.config`, then `settings.xml` if there is one.
    pub(super) files: Vec<PathBuf>,
}

impl Settings {
    pub(super) fn read(root: &Path, jdk: &Jdk) -> Result<Self, Problem> {
        let (home, config) = (env::home_dir().unwrap_or_default().join(".m2"), root.join(".mvn/maven.config"));
        let mut settings = Self {
            root: root.to_owned(),
            repository: home.join("repository"),
            user_properties: FxHashMap::default(),
            profile_properties: Vec::new(),
            chosen_profiles: Vec::new(),
            jdk: jdk.clone(),
            files: vec![config.clone()],
        };
        let arguments = if config.is_file() { read_settings(&config)? } else { String::new() };
        let options = env::var("MAVEN_OPTS").unwrap_or_default();
        let properties = options.split_whitespace().filter(|word| word.starts_with("-D"));
        let words = arguments.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
        let named = settings.take_arguments(properties.chain(words).map(|word| word.trim_matches('"')));
        let file = named.map_or_else(|| home.join("settings.xml"), |named| root.join(named));
        if file.is_file() {
            settings.take_file(&Element::read(&file)?, root);
            settings.files.push(file);
        }
        if let Some(named) = settings.user_properties.get("maven.repo.local") {
            settings.repository = root.join(named);
        }
        Ok(settings)
    }

    /// What makes Maven use the same repositories for a POM outside the project.
    pub(super) fn as_options(&self) -> Vec<OsString> {
        let settings = self.files.get(1).into_iter().flat_map(|file| ["--settings".into(), file.into()]);
        settings.chain([self.repository_option()]).collect()
    }

    /// What makes Maven fetch to where bromo looks. Left alone, a JVM takes the account's home folder, and not `HOME`.
    pub(super) fn repository_option(&self) -> OsString {
        let mut option = OsString::from("-Dmaven.repo.local=");
        option.push(&self.repository);
        option
    }

    /// A property that the JVM or the environment would give Maven.
    pub(super) fn system_property(&self, name: &str) -> Option<String> {
        let version = self.jdk.version();
        Some(match name {
            "java.version" => self.jdk.full_version().to_owned(),
            "java.specification.version" if version == 8 => "1.8".to_owned(),
            "java.specification.version" => version.to_string(),
            "java.home" if version == 8 => self.jdk.home().join("jre").display().to_string(),
            "java.home" => self.jdk.home().display().to_string(),
            "user.home" => env::home_dir()?.display().to_string(),
            "settings.localRepository" => self.repository.display().to_string(),
            "file.separator" => std::path::MAIN_SEPARATOR.to_string(),
            "path.separator" => if cfg!(windows) { ";" } else { ":" }.to_owned(),
            "os.name" => by_system("Linux", "Mac OS X", "Windows").to_owned(),
            "os.arch" if env::consts::ARCH == "x86_64" => by_system("amd64", "x86_64", "amd64").to_owned(),
            "os.arch" => env::consts::ARCH.to_owned(),
            // These three come from an extension that many builds use to choose a native library.
            "os.detected.name" => by_system("linux", "osx", "windows").to_owned(),
            "os.detected.arch" => env::consts::ARCH.replace("aarch64", "aarch_64"),
            "os.detected.classifier" => ["name", "arch"]
                .map(|it| self.system_property(&format!("os.detected.{it}")).unwrap_or_default())
                .join("-"),
            _ => env::var(name.strip_prefix("env.")?).ok()?,
        })
    }

    /// The profiles of one file that are active. `folder` is the project's, and is absent for a library's POM.
    pub(super) fn active<'a>(&self, profiles: &'a [Element], folder: Option<&Path>) -> Vec<&'a Element> {
        let chosen = |profile: &Element| {
            let choice = self.chosen_profiles.iter().rfind(|(id, _)| Some(&**id) == profile.value("id"));
            choice.filter(|_| folder.is_some()).map(|&(_, is_on)| is_on)
        };
        let is_active = |profile: &&Element| chosen(profile).unwrap_or_else(|| self.meets_conditions(profile, folder));
        let is_default = |profile: &&Element| {
            profile.value("activation/activeByDefault") == Some("true") && chosen(profile).is_none()
        };
        let active: Vec<_> = profiles.iter().filter(is_active).collect();
        if active.is_empty() { profiles.iter().filter(is_default).collect() } else { active }
    }

    fn meets_conditions(&self, profile: &Element, folder: Option<&Path>) -> bool {
        let mut conditions = profile.list("activation").iter().filter_map(|condition| match &*condition.name {
            "jdk" => Some(negatable(&condition.text, |wanted| self.is_jdk(wanted))),
            "os" => {
                Some(condition.children.iter().all(|it| negatable(&it.text, |wanted| self.is_system(&it.name, wanted))))
            }
            "property" => Some(self.has_property(condition)),
            "file" => Some(folder.is_some_and(|folder| has_file(condition, folder))),
            _ => None,
        });
        conditions.next().is_some_and(|first| first && conditions.all(|holds| holds))
    }

    fn is_jdk(&self, wanted: &str) -> bool {
        // Maven compares three numbers at most, and takes those that a bound lacks for zeros.
        let numbers: Vec<_> = self.jdk.full_version().split(|c: char| !c.is_ascii_digit()).take(3).collect();
        match version::is_range(wanted) {
            true => version::is_in_range(&numbers.join("."), wanted),
            false => self.jdk.full_version().starts_with(wanted),
        }
    }

    fn is_system(&self, aspect: &str, wanted: &str) -> bool {
        let (wanted, own) =
            (wanted.to_lowercase(), |name| self.system_property(name).unwrap_or_default().to_lowercase());
        match aspect {
            "family" => wanted == "unix" && cfg!(unix) || own("os.name").contains(&wanted),
            "name" => own("os.name") == wanted,
            "arch" => own("os.arch") == wanted,
            _ => false,
        }
    }

    fn has_property(&self, condition: &Element) -> bool {
        let value = |name: &str| self.user_properties.get(name).cloned().or_else(|| self.system_property(name));
        let name = condition.value("name").unwrap_or_default();
        match condition.value("value") {
            Some(wanted) => negatable(wanted, |wanted| value(name.trim_start_matches('!')).as_deref() == Some(wanted)),
            None => negatable(name, |name| value(name).is_some_and(|value| !value.is_empty())),
        }
    }

    /// Returns the file that `--settings` names.
    fn take_arguments<'a>(&mut self, mut words: impl Iterator<Item = &'a str>) -> Option<&'a str> {
        let mut file = None;
        while let Some(word) = words.next() {
            let mut value_of = |short: &str, long: &str| {
                let rest =
                    word.strip_prefix(long).map(|rest| rest.trim_start_matches('=')).or(word.strip_prefix(short))?;
                if rest.is_empty() { words.next() } else { Some(rest) }
            };
            if let Some(definition) = value_of("-D", "--define") {
                let (name, value) = definition.split_once('=').unwrap_or((definition, "true"));
                self.user_properties.insert(name.to_owned(), value.to_owned());
            } else if let Some(ids) = value_of("-P", "--activate-profiles") {
                let choice =
                    |id: &str| (id.trim_start_matches(['!', '-', '+', '?']).to_owned(), !id.starts_with(['!', '-']));
                self.chosen_profiles.extend(ids.split(',').map(choice));
            } else {
                file = value_of("-s", "--settings").or(file);
            }
        }
        file
    }

    fn take_file(&mut self, settings: &Element, root: &Path) {
        if let Some(named) = settings.value("localRepository") {
            self.repository = root.join(super::pom::interpolate(named, &|name| self.system_property(name)));
        }
        self.chosen_profiles.splice(..0, settings.list("activeProfiles").iter().map(|id| (id.text.clone(), true)));
        let properties =
            self.active(settings.list("profiles"), Some(root)).into_iter().flat_map(|it| it.list("properties"));
        self.profile_properties = properties.map(|it| (it.name.clone(), it.text.clone())).collect();
    }
}

fn by_system(linux: &'static str, mac: &'static str, windows: &'static str) -> &'static str {
    match env::consts::OS {
        "macos" => mac,
        "windows" => windows,
        _ => linux,
    }
}

fn negatable(condition: &str, holds: impl FnOnce(&str) -> bool) -> bool {
    holds(condition.trim_start_matches('!')) != condition.starts_with('!')
}

fn has_file(condition: &Element, folder: &Path) -> bool {
    let base = |name: &str| matches!(name, "basedir" | "project.basedir").then(|| folder.display().to_string());
    let exists = |path| folder.join(super::pom::interpolate(path, &base)).exists();
    condition
        .value("exists")
        .map(exists)
        .or_else(|| condition.value("missing").map(|path| !exists(path)))
        .unwrap_or(false)
}
