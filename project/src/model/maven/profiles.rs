//! Which profiles are active.

use std::path::Path;

use super::pom::interpolate;
use super::settings::Settings;
use super::version;
use super::xml::Element;

/// Decides for the profiles of one file.
pub(super) struct Activation<'a> {
    pub(super) settings: &'a Settings,
    /// The root of the POM or of the settings.
    pub(super) file: &'a Element,
    /// The module that the POM is read for. It is absent for a library's POM.
    pub(super) folder: Option<&'a Path>,
    pub(super) packaging: &'a str,
}

impl Activation<'_> {
    /// Returns indexes among the file's profiles.
    pub(super) fn active(&self) -> Vec<usize> {
        let profiles = self.file.list("profiles");
        let chosen = |profile: &Element| self.folder.and(self.settings.choice_of(profile.value("id")?));
        let is_active =
            |&index: &usize| chosen(&profiles[index]).unwrap_or_else(|| self.meets_conditions(&profiles[index]));
        let is_default = |&index: &usize| {
            profiles[index].value("activation/activeByDefault") == Some("true") && chosen(&profiles[index]).is_none()
        };
        let active: Vec<_> = (0..profiles.len()).filter(is_active).collect();
        if active.is_empty() { (0..profiles.len()).filter(is_default).collect() } else { active }
    }

    fn meets_conditions(&self, profile: &Element) -> bool {
        let mut conditions = profile.list("activation").iter().filter_map(|condition| match &*condition.name {
            "jdk" => Some(negatable(&self.expand(&condition.text), |wanted| self.is_jdk(wanted))),
            "os" => {
                Some(condition.children.iter().all(|it| negatable(&it.text, |wanted| self.is_system(&it.name, wanted))))
            }
            "property" => Some(self.has_property(condition)),
            "file" => Some(self.folder.is_some_and(|folder| self.has_file(condition, folder))),
            "packaging" => Some(condition.text == self.packaging),
            "condition" => Some(false),
            _ => None,
        });
        conditions.next().is_some_and(|first| first && conditions.all(|holds| holds))
    }

    fn is_jdk(&self, wanted: &str) -> bool {
        let own = self.settings.jdk.full_version();
        // Maven compares three numbers at most, and takes those that a bound lacks for zeros.
        let numbers: Vec<_> = own.split(|c: char| !c.is_ascii_digit()).take(3).collect();
        if version::is_range(wanted) {
            version::is_in_range(&numbers.join("."), wanted)
        } else {
            own.starts_with(wanted)
        }
    }

    fn is_system(&self, aspect: &str, wanted: &str) -> bool {
        let wanted = wanted.to_lowercase();
        let own = |name: &str| self.settings.system_property(&format!("os.{name}")).unwrap_or_default().to_lowercase();
        match aspect {
            "family" if wanted == "dos" || wanted == "winnt" => cfg!(windows),
            "family" => wanted == "unix" && cfg!(unix) || own("name").contains(&wanted),
            _ => own(aspect) == wanted,
        }
    }

    fn has_property(&self, condition: &Element) -> bool {
        let value =
            |name: &str| self.property(name).or_else(|| (name == "packaging").then(|| self.packaging.to_owned()));
        let name = condition.value("name").unwrap_or_default();
        match condition.value("value").map(|it| self.expand(it)) {
            Some(wanted) => negatable(&wanted, |wanted| value(name.trim_start_matches('!')).as_deref() == Some(wanted)),
            None => negatable(name, |name| value(name).is_some_and(|value| !value.is_empty())),
        }
    }

    fn has_file(&self, condition: &Element, folder: &Path) -> bool {
        let exists = |path| folder.join(self.expand(path).replace('\\', "/")).exists();
        let is_missing = || condition.value("missing").map(|path| !exists(path));
        condition.value("exists").map(exists).or_else(is_missing).unwrap_or(false)
    }

    fn property(&self, name: &str) -> Option<String> {
        self.settings.user_properties.get(name).cloned().or_else(|| self.settings.system_property(name))
    }

    /// Of the model, a condition sees only the folder and the file's own properties.
    fn expand(&self, text: &str) -> String {
        interpolate(text, &|name| match name {
            "basedir" | "project.basedir" => Some(self.folder?.display().to_string()),
            _ => self.property(name).or_else(|| Some(self.file.find("properties")?.value(name)?.to_owned())),
        })
    }
}

fn negatable(condition: &str, holds: impl FnOnce(&str) -> bool) -> bool {
    holds(condition.trim_start_matches('!')) != condition.starts_with('!')
}
