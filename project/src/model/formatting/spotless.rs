//! What Spotless's steps mean, in both of its plug-ins.

use std::mem;
use std::path::Path;

use bromo_format::{ImportGroups, ImportOrder, LineEnd, Step, Style};

use super::{Choice, Jdt, Profile};
use crate::model::maven::compare_versions;

/// A release of the plug-in for Maven, the same for Gradle, and the release of Eclipse that both use from then on unless
/// the build names one. From Spotless's change logs, and from running it.
const DEFAULT_ECLIPSE: [([&str; 2], &str); 14] = [
    (["0", "0"], "4.13"),
    (["2.1", "5.3"], "4.16"),
    (["2.5", "5.7"], "4.17"),
    (["2.7", "5.9"], "4.18"),
    (["2.10", "5.12"], "4.19"),
    (["2.13.1", "5.15.1"], "4.21"),
    (["2.35", "6.17"], "4.26"),
    (["2.36", "6.18"], "4.27"),
    (["2.41.1", "6.23.3"], "4.29"),
    (["2.44", "7.0"], "4.34"),
    (["2.44.5", "7.0.4"], "4.35"),
    (["3.5", "8.5"], "4.39"),
    (["3.10", "8.10"], "4.40"),
    (["3.12", "8.12"], "4.41"),
];

#[derive(Clone, Copy)]
pub(in crate::model) enum Plugin {
    Maven,
    Gradle,
}

/// The options of one step, by the names that the plug-in for Maven gives them.
pub(in crate::model) type Options<'a> = &'a dyn Fn(&str) -> Option<String>;

/// Takes the steps in their order.
pub(in crate::model) struct Spotless {
    pub(in crate::model) choice: Choice,
    plugin: Plugin,
    version: Option<String>,
}

impl Spotless {
    pub(in crate::model) fn new(plugin: Plugin, version: Option<&str>, build_file: &Path) -> Self {
        let choice = Choice::enforced(Style::Keep, format!("Spotless in {}", build_file.display()));
        Self { choice, plugin, version: version.map(str::to_owned) }
    }

    /// Takes a release of the plug-in for Maven, and the same for Gradle.
    fn is_at_least(&self, releases: [&str; 2]) -> bool {
        self.version.as_deref().is_some_and(|version| compare_versions(releases[self.plugin as usize], version).is_le())
    }

    /// For the steps whose options are plain values in both plug-ins.
    pub(in crate::model) fn add(&mut self, name: &str, options: Options) {
        let says = |name, value: &str| options(name).is_some_and(|it| it.eq_ignore_ascii_case(value));
        match name {
            "googleJavaFormat" => {
                self.set_style(if says("style", "aosp") { Style::Aosp } else { Style::Google });
                let settings = &mut self.choice.settings;
                settings.import_order =
                    if says("reorderImports", "true") { ImportOrder::OfStyle } else { ImportOrder::Google };
                settings.keeps_doc_comments = says("formatJavadoc", "false");
                if says("reflowLongStrings", "true") {
                    self.choice.lacks_step("reflowLongStrings");
                }
            }
            "palantirJavaFormat" => {
                self.set_style(Style::Palantir);
                self.choice.settings.import_order = ImportOrder::OfStyle;
                if options("style").is_some() && !says("style", "palantir") || says("formatJavadoc", "true") {
                    self.cannot_match(
                        "palantir-java-format with another style or with `formatJavadoc`, which bromo lacks",
                    );
                }
            }
            "removeUnusedImports" => self.push(Step::RemoveUnusedImports),
            "trimTrailingWhitespace" => self.push(Step::TrimLineEnds),
            "endWithNewline" => self.push(Step::EndWithOneLineEnd),
            "licenseHeader" => {
                self.push(Step::RestoreHeader);
                self.choice.lacks_step(name);
            }
            "prettier" | "idea" | "princeOfSpace" | "clangFormat" => {
                self.cannot_match(&format!("`{name}`, which bromo lacks"))
            }
            _ => self.choice.lacks_step(name),
        }
    }

    pub(in crate::model) fn add_eclipse(&mut self, profile: Profile, options: Options) {
        self.set_style(Style::Eclipse);
        self.choice.eclipse.profile = profile;
        let default = DEFAULT_ECLIPSE.into_iter().rfind(|&(since, _)| self.is_at_least(since));
        let release = options("version").or(default.map(|(_, release)| release.to_owned()));
        match release.as_deref().and_then(Jdt::of_eclipse) {
            Some(jdt) => self.choice.eclipse.jdt = jdt,
            None => self.choice.assumes_version_of("Eclipse's formatter"),
        }
        if options("sortMembersEnabled").is_some_and(|it| it == "true") {
            self.choice.lacks_step("sortMembersEnabled");
        }
    }

    pub(in crate::model) fn add_import_order(&mut self, groups: &[String], options: Options) {
        let is_set = |name| options(name).is_some_and(|it| it == "true");
        let mut groups = ImportGroups::new(groups);
        groups.has_wildcards_last = is_set("wildcardsLast");
        groups.compares_packages_first = is_set("semanticSort");
        groups.keeps_sorted_group = self.is_at_least(["3.5", "8.5"]);
        self.push(Step::SortImports(groups));
    }

    pub(in crate::model) fn add_indent(&mut self, uses_tabs: bool, tab_width: Option<String>) {
        let tab_width = tab_width.and_then(|it| it.parse().ok()).filter(|it| (1..=16).contains(it)).unwrap_or(4);
        self.push(Step::Indent { uses_tabs, tab_width });
    }

    /// The other policies go by Git or by the platform, which have given the file its line ends already.
    pub(in crate::model) fn set_line_endings(&mut self, policy: &str) {
        self.choice.settings.white_space.line_end = match policy {
            "UNIX" => Some(LineEnd::Lf),
            "WINDOWS" => Some(LineEnd::CrLf),
            "MAC_CLASSIC" => Some(LineEnd::Cr),
            _ => None,
        };
    }

    pub(in crate::model) fn push(&mut self, step: Step) {
        self.choice.settings.steps_after.push(step);
    }

    pub(in crate::model) fn cannot_match(&mut self, formatter: &str) {
        let origin = self.choice.origin.as_deref().unwrap_or_default();
        self.choice.unmatched = Some(format!("{origin} enforces {formatter}"));
    }

    /// Of two formatters, only the later is run.
    fn set_style(&mut self, style: Style) {
        let settings = &mut self.choice.settings;
        settings.steps_before.append(&mut settings.steps_after);
        let earlier = mem::replace(&mut settings.style, style);
        if earlier != Style::Keep && earlier != style {
            self.choice.lacks_step(earlier.name());
        }
    }
}

/// Reads the order of imports as Eclipse exports it, in lines such as `0=java`.
pub(in crate::model) fn import_groups_in(text: &str) -> Vec<String> {
    let numbered = |line: &str| {
        let (number, group) = line.split_once('=')?;
        Some((number.trim().parse::<u32>().ok()?, group.trim().to_owned()))
    };
    let mut groups: Vec<_> = text.lines().filter_map(numbered).collect();
    groups.sort();
    groups.into_iter().map(|(_, group)| group).collect()
}
