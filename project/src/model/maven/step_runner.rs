//! Having Maven run the steps of some modules.

use std::ffi::OsString;

use crate::Problem;
use crate::model::import::Tool;
use crate::model::steps::{Done, Step};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::model) struct StepRunner {
    pub(super) repository_option: OsString,
}

impl StepRunner {
    /// Returns a result for each step.
    pub(in crate::model) fn run(&self, steps: &[Step], maven: &Tool) -> Result<Vec<Result<Done, String>>, Problem> {
        let modules = steps.iter().map(|it| it.target.as_str()).collect::<Vec<_>>().join(",");
        let words = ["--batch-mode", "--also-make", "--projects", &modules, "process-test-classes"].map(OsString::from);
        let arguments = [&words[..], std::slice::from_ref(&self.repository_option)].concat();
        let outcome = maven.run_with_progress(&arguments, |line| line.strip_prefix("[INFO] Building "))?;
        let cause = outcome.log.lines().find_map(|line| line.strip_prefix("[ERROR] ")).unwrap_or_default();
        Ok(steps
            .iter()
            .map(|_| if outcome.has_succeeded { Ok(Done::default()) } else { Err(cause.to_owned()) })
            .collect())
    }
}
