//! The values of the simple expressions with which scripts name files, versions and patterns.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::script::{self, Call, is_letter, is_quote};
use super::shared::Build;
use crate::normalize;

/// Variables may refer to each other in a circle.
const MAX_DEPTH: u8 = 8;
/// These give the same text as their receiver.
const CONVERSIONS: [&str; 10] = [
    "get",
    "toString",
    "asFile",
    "absolutePath",
    "path",
    "toFile",
    "toPath",
    "requiredVersion",
    "asProvider",
    "layout",
];

pub(super) struct Values<'a> {
    pub(super) build: &'a Build,
    /// The folder of the project that is being configured.
    pub(super) project: &'a Path,
    /// The expression that was last assigned to each name, whatever its scope.
    pub(super) variables: &'a FxHashMap<&'a str, &'a str>,
}

impl Values<'_> {
    /// Absent for what only Gradle could compute.
    pub(super) fn text(&self, expression: &str) -> Option<String> {
        self.sum(expression, MAX_DEPTH)
    }

    pub(super) fn file(&self, expression: &str) -> Option<PathBuf> {
        Some(normalize(&self.project.join(self.text(expression)?)))
    }

    /// Of arguments, each of which may be a list.
    pub(super) fn texts(&self, arguments: &str) -> Option<Vec<String>> {
        let of_argument = |argument: &str| {
            let argument = argument.trim_start_matches('*');
            let value = self.variables.get(argument).copied().unwrap_or(argument);
            let items = match script::calls(value)[..] {
                [Call { name: "listOf" | "arrayOf" | "files", arguments }] => arguments,
                _ => script::bracketed(value, '[').map_or(argument, |(items, _)| items),
            };
            script::split(items, ',').into_iter().map(|it| self.text(it)).collect::<Option<Vec<_>>>()
        };
        Some(script::split(arguments, ',').into_iter().map(of_argument).collect::<Option<Vec<_>>>()?.concat())
    }

    fn sum(&self, expression: &str, depth: u8) -> Option<String> {
        let terms = script::split(expression.trim_end_matches(" as String"), '+');
        if terms.is_empty() {
            return None;
        }
        let depth = depth.checked_sub(1)?;
        terms.into_iter().map(|term| self.term(term, depth)).collect()
    }

    fn term(&self, term: &str, depth: u8) -> Option<String> {
        if term.starts_with(is_quote) {
            return self.string(&term[..script::string_length(term)], depth);
        }
        if ["true", "false"].contains(&term) || term.bytes().all(|it| it.is_ascii_digit()) {
            return Some(term.to_owned());
        }
        let mut calls = script::calls(term.trim_start_matches("new "));
        calls.retain(|call| !CONVERSIONS.contains(&call.name));
        self.chain(&calls, depth)
    }

    fn chain(&self, calls: &[Call], depth: u8) -> Option<String> {
        let (last, receiver) = calls.split_last()?;
        let names: Vec<_> = calls.iter().map(|call| call.name).collect();
        let shown = |path: &Path| Some(path.display().to_string());
        match (&names[..], last.name) {
            (["libs", "versions", alias @ ..], _) => self.build.version(&alias.join(".")).map(str::to_owned),
            (_, "findVersion") => self.build.version(&self.sum(last.arguments, depth)?).map(str::to_owned),
            (_, "rootDir" | "getRootDir" | "rootProject" | "getRootProject" | "settingsDirectory") => {
                shown(&self.build.root)
            }
            (["project" | "projectDir" | "projectDirectory"], _) if last.arguments.is_empty() => shown(self.project),
            (_, "buildDir" | "buildDirectory") => shown(&self.project.join("build")),
            (_, "projectDir" | "projectDirectory") => self.chain(receiver, depth),
            (_, "file" | "File" | "dir" | "resolve") => {
                let start = self.chain(receiver, depth).map_or_else(|| self.project.to_owned(), PathBuf::from);
                let mut parts = script::split(last.arguments, ',').into_iter();
                shown(&parts.try_fold(start, |path, part| Some(path.join(self.sum(part, depth)?)))?)
            }
            (_, "property" | "findProperty" | "gradleProperty") => {
                self.variable(&self.sum(last.arguments, depth)?, depth)
            }
            (_, name) if last.arguments.is_empty() => self.variable(name, depth),
            _ => None,
        }
    }

    fn variable(&self, name: &str, depth: u8) -> Option<String> {
        let assigned = self.variables.get(name).and_then(|it| self.sum(it, depth));
        assigned.or_else(|| self.build.properties.get(name).cloned())
    }

    fn string(&self, literal: &str, depth: u8) -> Option<String> {
        let has_templates = literal.starts_with('"');
        let mut text = String::new();
        let mut rest = literal.get(1..literal.len() - 1)?;
        while let Some(at) = rest.find(|c| c == '\\' || c == '$' && has_templates) {
            text += &rest[..at];
            let after = &rest[at + 1..];
            let (value, next) = if rest[at..].starts_with('\\') {
                after.split_at_checked(1).map(|(escaped, next)| (escaped.to_owned(), next))?
            } else {
                let name = after.split_at(after.find(|c| !is_letter(c) && c != '.').unwrap_or(after.len()));
                let (expression, next) = script::bracketed(after, '{').unwrap_or(name);
                (self.sum(expression, depth)?, next)
            };
            text += &value;
            rest = next;
        }
        Some(text + rest)
    }
}
