//! The keys of launch and attach configurations. Keys that we do not know are ignored: editors add their own.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Duration;

use serde::Deserialize;
use serde_json::Value;

use super::{Failure, Result, env_file};
use crate::engine::StepFilters;
use crate::launch::split_words;
use crate::remote::Address;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct LaunchConfiguration {
    pub(super) main_class: Option<String>,
    pub(super) args: Words,
    pub(super) vm_args: Words,
    pub(super) class_paths: Vec<String>,
    pub(super) module_paths: Vec<String>,
    /// A source file, whose source set gives the paths in place of the main class's.
    pub(super) paths_of: Option<PathBuf>,
    pub(super) cwd: Option<PathBuf>,
    env: Option<Value>,
    env_file: Option<PathBuf>,
    pub(super) console: Option<Console>,
    pub(super) java_exec: Option<PathBuf>,
    pub(super) stop_on_entry: bool,
    pub(super) no_debug: bool,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct AttachConfiguration {
    host_name: Option<String>,
    port: Option<Number>,
    process_id: Option<Number>,
    /// Whether the JVM connects to us.
    pub(super) listen: bool,
}

/// The keys that both kinds of configuration have.
#[derive(Debug, Default, Clone, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Common {
    pub(super) project_folder: Option<PathBuf>,
    pub(super) source_paths: Vec<PathBuf>,
    step_filters: StepFilterKeys,
    /// In milliseconds.
    pub(super) timeout: Option<u32>,
    pub(super) show_to_string: Option<bool>,
    pub(super) show_hex: bool,
    pub(super) suspend_all_threads: Option<bool>,
    pub(super) hot_code_replace: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
pub(super) enum Console {
    #[serde(rename = "internalConsole")]
    Internal,
    #[serde(rename = "integratedTerminal")]
    Integrated,
    #[serde(rename = "externalTerminal")]
    External,
}

#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "expected a string or a list of strings")]
pub(super) enum Words {
    Line(String),
    List(Vec<String>),
}

/// Editors' prompts and pickers give numbers as text.
#[derive(Debug, Deserialize)]
#[serde(untagged, expecting = "expected a number")]
pub(super) enum Number {
    Plain(i64),
    Text(String),
}

#[derive(Debug, Default, Clone, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct StepFilterKeys {
    #[serde(alias = "classNameFilters")]
    skip_classes: Option<Vec<String>>,
    skip_synthetics: Option<bool>,
    skip_static_initializers: bool,
    skip_constructors: bool,
}

impl LaunchConfiguration {
    /// The variables of `envFile`, overridden by those of `env`.
    pub(super) fn environment(&self, base: &Path) -> Result<BTreeMap<String, String>> {
        let mut variables = BTreeMap::new();
        if let Some(file) = self.env_file.as_ref().filter(|file| !file.as_os_str().is_empty()) {
            let file = base.join(file);
            let failure = |cause| Failure(format!("Cannot read envFile {}: {cause}.", file.display()));
            let bytes = std::fs::read(&file).map_err(|error| failure(error.to_string()))?;
            variables = env_file::parse(&bytes).map_err(failure)?;
        }
        let entries = match &self.env {
            Some(Value::Object(entries)) => Some(entries),
            Some(Value::Array(empty)) if empty.is_empty() => None,
            None => None,
            Some(_) => return Err("env must map names to values, as in {\"MODE\": \"test\"}.".into()),
        };
        for (name, value) in entries.into_iter().flatten() {
            match value {
                Value::Null => variables.remove(name),
                Value::String(text) => variables.insert(name.clone(), text.clone()),
                other => variables.insert(name.clone(), other.to_string()),
            };
        }
        Ok(variables)
    }
}

impl AttachConfiguration {
    pub(super) fn address(&self) -> Result<Address> {
        match (&self.port, &self.process_id) {
            (Some(port), _) => Ok(Address::new(self.host_name.as_deref(), port.get("port")?)),
            (None, Some(pid)) => Address::of_process(pid.get("processId")?).map_err(Failure),
            (None, None) => Err("Name the JVM to attach to, with port or processId.".into()),
        }
    }
}

impl Common {
    /// Where the project is looked for, and where relative paths start.
    pub(super) fn base_folder(&self, cwd: Option<&Path>) -> PathBuf {
        bromo_project::normalize(self.project_folder.as_deref().or(cwd).unwrap_or(Path::new(".")))
    }

    pub(super) fn timeout(&self) -> Duration {
        self.timeout.filter(|&millis| millis > 0).map_or(DEFAULT_TIMEOUT, |millis| Duration::from_millis(millis.into()))
    }

    pub(super) fn step_filters(&self) -> Result<StepFilters> {
        let (keys, mut filters) = (&self.step_filters, StepFilters { spares_origin: true, ..StepFilters::default() });
        if let Some(patterns) = &keys.skip_classes {
            filters.classes.clear();
            for pattern in patterns {
                match pattern.as_str() {
                    "$JDK" => filters.classes.extend(StepFilters::JDK.map(str::to_owned)),
                    "$Libraries" => filters.without_source = true,
                    _ if pattern.strip_prefix('*').or(pattern.strip_suffix('*')).unwrap_or(pattern).contains('*') => {
                        return Err(Failure(format!("The step filter {pattern} may have one *, at its start or end.")));
                    }
                    _ => filters.classes.push(pattern.clone()),
                }
            }
        }
        filters.synthetics = keys.skip_synthetics.unwrap_or(filters.synthetics);
        filters.static_initializers = keys.skip_static_initializers;
        filters.constructors = keys.skip_constructors;
        Ok(filters)
    }
}

impl Default for Words {
    fn default() -> Self {
        Self::List(Vec::new())
    }
}

impl Words {
    pub(super) fn split(&self, key: &str) -> Result<Vec<String>> {
        match self {
            Self::Line(line) => {
                split_words(line).map_err(|cause| Failure(format!("In {key}, {cause}, or give a list.")))
            }
            Self::List(words) => Ok(words.clone()),
        }
    }
}

impl Number {
    pub(super) fn get<T: std::str::FromStr>(&self, key: &str) -> Result<T> {
        let text = match self {
            Self::Plain(number) => number.to_string(),
            Self::Text(text) => text.trim().to_owned(),
        };
        text.parse().map_err(|_| Failure(format!("\"{text}\" is not a valid {key}.")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_split_into_words() {
        let split = |line: &str| Words::Line(line.to_owned()).split("args");
        let words = split(r#" a  "b c" -Dx='d "e"' "" C:\f \"g #h"#).unwrap();
        assert_eq!(words, ["a", "b c", "-Dx=d \"e\"", "", r"C:\f", "\"g", "#h"]);
        assert!(split("it's").unwrap_err().0.contains("unclosed '"));
    }
}
