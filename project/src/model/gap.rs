//! Classes that a source set may lack, for a reason that is no fault of its sources.

use std::fmt::Display;

use super::{Project, SourceSet};
use crate::{Problem, Severity};

/// How many of the errors that are held back are quoted.
const QUOTED: usize = 3;

/// Why names in a source set may not resolve although its own build compiles it: a library is absent, or a generator
/// has not run. Errors that could come of this are held back, and [`Gap::failure`] is reported in their place.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Gap {
    cause: Problem,
}

impl Gap {
    /// The code of the error that stands for those which are held back.
    pub const CODE: &str = "bromo.incomplete";

    /// The problem's message must name the cause and the remedy.
    pub(super) fn new(cause: Problem) -> Self {
        Self { cause: Problem { severity: Severity::Warning, ..cause } }
    }

    pub fn cause(&self) -> &Problem {
        &self.cause
    }

    /// The message of the error with which a check or a build fails, if it has held these errors back.
    pub fn failure(&self, held_back: &[impl Display]) -> String {
        let count = match held_back.len() {
            1 => "1 error is".to_owned(),
            count => format!("{count} errors are"),
        };
        let mut message = format!("the project is incomplete, so {count} held back\n{}", self.cause);
        message.extend(held_back.iter().take(QUOTED).map(|error| format!("\nheld back: {error}")));
        message
    }
}

impl SourceSet {
    /// Whether every library and generated source is there.
    pub fn is_complete(&self) -> bool {
        self.gap.is_none()
    }
}

impl Project {
    /// The causes of gaps for which no problem of the same kind is among `reported`. An import that has yet to run
    /// leaves such a gap.
    pub fn unreported_gaps<'a>(&'a self, reported: &[&Problem]) -> Vec<&'a Problem> {
        let mut causes: Vec<&Problem> = Vec::new();
        for cause in self.source_sets.iter().filter_map(|set| set.gap.as_ref()).map(Gap::cause) {
            if !reported.iter().chain(&causes).any(|known| known.code == cause.code) {
                causes.push(cause);
            }
        }
        causes
    }
}
