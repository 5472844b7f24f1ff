//! What a build does to the code, and bromo does not.

use crate::{Place, Problem};

/// How many are named before the rest are only counted.
const LISTED: usize = 12;

/// A part of a build that affects compiling.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Skipped {
    /// A noun phrase, such as "the compiler `eclipse`".
    pub(super) what: String,
    /// What the user can do about it, as a clause. Equal remedies are given once.
    pub(super) remedy: Option<String>,
    pub(super) place: Place,
    pub(super) is_generator: bool,
}

/// One warning for a whole build, at the first thing that is skipped.
pub(super) fn warning(skipped: &[Skipped]) -> Option<Problem> {
    let place = Some(skipped.first()?.place.clone());
    let names = distinct(skipped.iter().map(|it| &it.what));
    let mut message = "bromo skips these parts of the build, so its results may differ from the build's".to_owned();
    message.extend(distinct(skipped.iter().flat_map(|it| &it.remedy)).iter().map(|remedy| format!("; {remedy}")));
    message.extend(names.iter().take(LISTED).map(|name| format!("\n- {name}")));
    if names.len() > LISTED {
        message += &format!("\n- and {} more", names.len() - LISTED);
    }
    let is_in_pom = |it: &Skipped| it.place.file.extension().is_some_and(|extension| extension == "xml");
    let has_maven_generator = skipped.iter().any(|it| it.is_generator && is_in_pom(it));
    let code = if has_maven_generator { "bromo.maven.generator" } else { "bromo.build.skipped" };
    Some(Problem { place, ..Problem::warning(code, message) })
}

fn distinct<'a>(texts: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    let mut found = Vec::new();
    for text in texts {
        if !found.contains(&text) {
            found.push(text);
        }
    }
    found
}
