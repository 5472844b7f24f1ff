//! What a client can say of exception breakpoints: which filters are on, for which classes, and under what condition.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::engine::{Breakpoint, Naming, Target};

const SYNTAX: &str = "Classes, a condition on $exception, or both: IOException, SQLException if retries > 2";

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Arguments {
    filters: Vec<String>,
    filter_options: Vec<FilterOptions>,
    exception_options: Vec<ExceptionOptions>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct FilterOptions {
    filter_id: String,
    condition: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ExceptionOptions {
    #[serde(default)]
    path: Vec<PathSegment>,
    break_mode: String,
}

#[derive(Deserialize)]
struct PathSegment {
    #[serde(default)]
    negate: bool,
    names: Vec<String>,
}

/// For the capabilities.
pub(super) fn offered() -> Value {
    let filter = |id, label, is_on| json!({ "filter": id, "label": label, "default": is_on, "supportsCondition": true, "conditionDescription": SYNTAX });
    json!([filter("uncaught", "Uncaught exceptions", true), filter("caught", "Caught exceptions", false)])
}

impl Arguments {
    /// In the order in which the protocol wants them answered.
    pub(super) fn wanted(&self) -> Vec<Result<Vec<Breakpoint>, String>> {
        let filters = self.filters.iter().map(|filter| of_filter(filter, ""));
        let with_options =
            self.filter_options.iter().map(|it| of_filter(&it.filter_id, it.condition.as_deref().unwrap_or("")));
        filters.chain(with_options).chain(self.exception_options.iter().map(ExceptionOptions::breakpoints)).collect()
    }
}

impl ExceptionOptions {
    fn breakpoints(&self) -> Result<Vec<Breakpoint>, String> {
        if self.break_mode == "never" || self.path.iter().any(|segment| segment.negate) {
            return Err(
                "bromo cannot leave classes out. Give a filter a condition such as !($exception instanceof X).".into(),
            );
        }
        let classes: Vec<_> = self.path.last().into_iter().flat_map(|it| &it.names).map(String::as_str).collect();
        Ok(breakpoints(&classes, self.break_mode == "always", true, ""))
    }
}

fn of_filter(filter: &str, text: &str) -> Result<Vec<Breakpoint>, String> {
    if !matches!(filter, "caught" | "uncaught") {
        return Err(format!("There is no exception filter {filter}."));
    }
    let (classes, condition) = split(text);
    Ok(breakpoints(&classes, filter == "caught", filter == "uncaught", condition))
}

/// The classes and the condition. A name is taken for a class's if its last part is in mixed case and begins with a capital.
fn split(text: &str) -> (Vec<&str>, &str) {
    let is_class = |name: &&str| {
        let simple = name.rsplit('.').next().unwrap_or(name);
        name.chars().all(|c| c.is_alphanumeric() || "._$*".contains(c))
            && (name.contains('*') || simple.starts_with(char::is_uppercase) && simple.contains(char::is_lowercase))
    };
    let (list, condition) = text.split_once(" if ").unwrap_or((text, ""));
    let classes: Vec<_> = list.split(',').map(str::trim).collect();
    if classes.iter().all(is_class) {
        (classes, condition.trim())
    } else {
        (Vec::new(), text.trim().trim_start_matches("if "))
    }
}

fn breakpoints(classes: &[&str], caught: bool, uncaught: bool, condition: &str) -> Vec<Breakpoint> {
    let breakpoint = |class: Option<&&str>| {
        let target =
            Target::Exception { class: class.map(|it| it.to_string()), naming: Naming::AsWritten, caught, uncaught };
        Breakpoint { condition: (!condition.is_empty()).then(|| condition.to_owned()), ..target.into() }
    };
    if classes.is_empty() { vec![breakpoint(None)] } else { classes.iter().map(Some).map(breakpoint).collect() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn classes_are_told_from_a_condition() {
        assert_eq!(split("IOException, p.Own.Fault if n > 2"), (vec!["IOException", "p.Own.Fault"], "n > 2"));
        assert_eq!(split(" java.io.* "), (vec!["java.io.*"], ""));
        for condition in ["", "isReady", "Config.STRICT", "$exception instanceof Error", "f(A, Bc)"] {
            assert_eq!(split(condition), (vec![], condition));
        }
    }
}
