//! Floors on agreement with javac, measured by a scorer and cases that are kept outside the repository.

use std::env;
use std::path::PathBuf;

use xshell::cmd;

use crate::Result;
use crate::workspace::{self, Profile};

/// For each set of cases, the least percentage of each measure. A floor is raised when its figure is, and never lowered.
const FLOORS: &[(&str, &[&str])] = &[
    (
        "language",
        &[
            "survives=100",
            "accepts-valid=100",
            "rejects-invalid=99.9",
            "same-errors=99.3",
            "first-syntax-error=99.3",
            "same-column=99.6",
            "warnings-found=99.7",
            "warnings-justified=99.8",
        ],
    ),
    (
        "analyzers",
        &["survives=100", "accepts-valid=100", "same-errors=99.5", "warnings-found=99.7", "warnings-justified=99.7"],
    ),
    ("releases", &["survives=100", "accepts-valid=99.7", "rejects-invalid=100"]),
    (
        "lombok",
        &["survives=100", "accepts-valid=100", "rejects-invalid=95", "warnings-found=100", "warnings-justified=100"],
    ),
    ("preview", &["survives=100", "accepts-valid=100", "rejects-invalid=100"]),
    (
        "doclint",
        &["survives=100", "errors-found=99.7", "errors-justified=100", "warnings-found=99.6", "warnings-justified=100"],
    ),
];

/// The same for class files. javac must compile each case too, so only every so many are taken.
const CLASS_FLOORS: &[&str] = &["compiles=99.7", "verifies=100", "behaves=100", "shape=99", "code=99", "debug=98"];
const LOMBOK_CLASS_FLOORS: &[&str] = &["compiles=98", "verifies=100", "shape=100", "code=99"];
const CLASS_SAMPLES: [(&str, &str, &[&str]); 3] =
    [("language", "25", CLASS_FLOORS), ("releases", "10", CLASS_FLOORS), ("lombok", "3", LOMBOK_CLASS_FLOORS)];

/// Absent if it is neither named nor in its usual place.
pub(crate) fn folder() -> Option<PathBuf> {
    let usual = || Some(workspace::root().join("../shared/conformance")).filter(|it| it.is_dir());
    env::var_os("BROMO_CONFORMANCE").map(PathBuf::from).or_else(usual)
}

pub(crate) fn hold_floors() -> Result {
    let Some(folder) = folder() else {
        println!(
            "SKIPPED: the conformance floors, since ../shared/conformance is absent and BROMO_CONFORMANCE is unset"
        );
        return Ok(());
    };
    // A release build would take longer than it saves, and would not trap overflows.
    let (shell, bromo) = (workspace::shell()?, workspace::build(Profile::Dev)?);
    for &(set, floors) in FLOORS {
        let (scorer, cases) = (folder.join("conform"), folder.join(format!("cases/{set}.jsonl.xz")));
        cmd!(shell, "python3 -B {scorer} diagnostics {cases} --bromo {bromo} --kinds 5 --require {floors...}").run()?;
    }
    for (set, every, floors) in CLASS_SAMPLES {
        let (scorer, cases) = (folder.join("conform"), folder.join(format!("cases/{set}.jsonl.xz")));
        let score = cmd!(shell, "python3 -B {scorer} classes {cases} --every {every} --bromo {bromo} --kinds 5");
        score.arg("--require").args(floors).run()?;
    }
    Ok(())
}
