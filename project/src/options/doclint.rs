//! What `-Xdoclint` asks for.

use super::parse::is_qualified_name;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Doclint {
    /// For `all`, then for each group: the least access that is checked. The outer `None` means "not named".
    thresholds: [Option<Option<Access>>; 6],
    /// Patterns, each with whether it turns the checks on.
    packages: Vec<(String, bool)>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DoclintGroup {
    Accessibility = 1,
    Html,
    Missing,
    Reference,
    Syntax,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Private,
    Package,
    Protected,
    Public,
}

impl Doclint {
    pub fn is_on(&self) -> bool {
        self.thresholds.iter().any(|threshold| threshold.flatten().is_some())
    }

    /// Does as `-Xdoclint` does, unless an option has turned a group on or off.
    pub fn default_to_recommended(&mut self) {
        if self.thresholds.iter().all(Option::is_none) {
            self.thresholds[0] = Some(Some(Access::Protected));
        }
    }

    /// Whether a group applies to the comment of a declaration with this access.
    pub fn checks(&self, group: DoclintGroup, access: Access) -> bool {
        self.thresholds[group as usize].or(self.thresholds[0]).flatten().is_some_and(|least| access >= least)
    }

    /// Whether `-Xdoclint/package:` lets a package, named with dots, be checked.
    pub fn checks_package(&self, package: &str) -> bool {
        let matches =
            |pattern: &str| pattern.strip_suffix('*').map_or(package == pattern, |start| package.starts_with(start));
        let listed =
            |on: bool| self.packages.iter().filter(move |(_, turns_on)| *turns_on == on).map(|(name, _)| name.as_str());
        (listed(true).next().is_none() || listed(true).any(matches)) && !listed(false).any(matches)
    }

    pub(super) fn apply(&mut self, settings: &str) -> Result<(), &'static str> {
        settings.split(',').try_for_each(|setting| self.apply_one(setting)).ok_or(
            "all, none, or [-]accessibility, html, missing, reference or syntax, \
             each with /public, /protected, /package or /private if need be",
        )
    }

    pub(super) fn apply_packages(&mut self, patterns: &str) -> Result<(), &'static str> {
        for pattern in patterns.split(',') {
            let name = pattern.strip_prefix('-').unwrap_or(pattern);
            if name != "*" && !is_qualified_name(name.strip_suffix(".*").unwrap_or(name)) {
                return Err("package names, each with - before it or .* after it if need be");
            }
            self.packages.push((name.to_owned(), name == pattern));
        }
        Ok(())
    }

    fn apply_one(&mut self, setting: &str) -> Option<()> {
        const ACCESSES: [Access; 4] = [Access::Private, Access::Package, Access::Protected, Access::Public];
        let (group, access) = setting.split_once('/').map_or((setting, None), |(group, access)| (group, Some(access)));
        let rank = match access {
            Some(access) => {
                Some(["private", "package", "protected", "public"].iter().position(|name| *name == access)?)
            }
            None => None,
        };
        let (group, is_on) = match (group, group.strip_prefix('-')) {
            ("-all", _) => return None,
            ("none", _) => ("all", false),
            (_, Some(group)) => (group, false),
            (_, None) => (group, true),
        };
        let index = ["all", "accessibility", "html", "missing", "reference", "syntax"]
            .iter()
            .position(|name| *name == group)?;
        // Turning a group off at some access leaves it on for what is more accessible.
        let least = if is_on { Some(rank.unwrap_or(0)) } else { rank.map(|rank| rank + 1) };
        self.thresholds[index] = Some(least.and_then(|rank| ACCESSES.get(rank).copied()));
        Some(())
    }
}
