//! What a goal means to bromo. A goal that is not known here may do anything, and is left to Maven.

use super::super::compilation::{BUILD_HELPER, RESOURCES, TEMPLATING};
use super::super::lifecycle::COMPILER;
use super::super::toolchains::TOOLCHAINS;

pub(super) const SHADE: &str = "maven-shade-plugin";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// bromo does the same itself.
    Understood,
    /// Makes the jar or its manifest, which only a few goals of other modules need.
    Packaging,
    /// Checks, reports, publishing and tidying. Maven is kept from running these, since some rewrite the sources.
    Irrelevant,
    /// Sets properties or makes resources, and never makes code.
    Setting,
    /// Compiles the files that have one of these extensions.
    Language(&'static [&'static str]),
    /// Makes what only a running program needs: native code, or resources for tests.
    ForRunning,
    Unknown,
}

/// Whichever plug-in has them.
const IRRELEVANT_GOALS: &[&str] = &[
    "analyze",
    "analyze-only",
    "check",
    "check-format",
    "cpd-check",
    "enforce",
    "format",
    "integration-test",
    "lint",
    "report",
    "sort",
    "test",
    "testCheck",
    "validate",
    "verify",
];

/// Without `maven-` and `-plugin`.
const IRRELEVANT_PLUGINS: &[&str] = &[
    "animal-sniffer",
    "apache-rat",
    "artifact",
    "asciidoctor",
    "assembly",
    "bnd-baseline",
    "central-publishing",
    "changes",
    "checkstyle",
    "clean",
    "cobertura",
    "commons-build",
    "commons-release",
    "coveralls",
    "cyclonedx",
    "dependency-check",
    "deploy",
    "docker",
    "dokka",
    "editorconfig",
    "enforcer",
    "failsafe",
    "findbugs",
    "flatten",
    "fmt",
    "forbiddenapis",
    "formatter",
    "frontend",
    "git-build-hook",
    "githook",
    "gpg",
    "impsort",
    "install",
    "invoker",
    "jacoco",
    "japicmp",
    "javadoc",
    "jxr",
    "ktlint",
    "license",
    "modernizer",
    "nexus-staging",
    "pmd",
    "prettier",
    "release",
    "remote-resources",
    "revapi",
    "rewrite",
    "site",
    "sortpom",
    "source",
    "spdx",
    "spotbugs",
    "spotless",
    "spring-javaformat",
    "surefire",
    "tidy",
    "versions",
    "war",
    "whitespace",
];

const PACKAGING_PLUGINS: &[&str] = &["bnd", "bundle", "jar", "moditect", "module-info", "shade"];

const SETTING_PLUGINS: &[&str] = &["buildnumber", "directory", "git-commit-id", "os", "properties", "property-helper"];

pub(super) fn role(plugin: &str, goal: &str) -> Role {
    let name = plugin.trim_start_matches("maven-").trim_end_matches("-plugin").trim_end_matches("-maven");
    let compiles = goal.to_lowercase().contains("compile");
    match (plugin, goal) {
        (COMPILER | TEMPLATING | TOOLCHAINS, _) | (RESOURCES, "resources" | "testResources") => Role::Understood,
        (BUILD_HELPER, _) if goal.starts_with("add-") => Role::Understood,
        ("maven-dependency-plugin", "properties") => Role::Understood,
        _ if PACKAGING_PLUGINS.contains(&name) => Role::Packaging,
        (BUILD_HELPER, "attach-artifact" | "remove-project-artifact") => Role::Irrelevant,
        ("maven-dependency-plugin", "list" | "tree" | "resolve" | "sources" | "go-offline") => Role::Irrelevant,
        ("spring-boot-maven-plugin", "repackage" | "start" | "stop") | ("quarkus-maven-plugin", "build") => {
            Role::Irrelevant
        }
        (BUILD_HELPER, _) | ("maven-dependency-plugin", "build-classpath") | (_, "build-info") => Role::Setting,
        _ if IRRELEVANT_GOALS.contains(&goal) || IRRELEVANT_PLUGINS.contains(&name) => Role::Irrelevant,
        _ if SETTING_PLUGINS.contains(&name) => Role::Setting,
        _ => match name {
            "kotlin" => Role::Language(&["kt"]),
            "scala" => Role::Language(&["scala"]),
            "clojure" => Role::Language(&["clj"]),
            "gmaven" | "gmavenplus" if goal != "execute" => Role::Language(&["groovy"]),
            "groovy" if compiles => Role::Language(&["groovy"]),
            _ => Role::Unknown,
        },
    }
}
