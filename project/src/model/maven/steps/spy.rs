//! The extension that bromo loads into Maven. `spy/Spy.java` says what it does.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde::Deserialize;

use crate::{Jdk, Problem, cache};

const SPY: &str = include_str!("spy/Spy.java");
const INTERFACE: &str = include_str!("spy/EventSpy.java");
const COMPONENTS: &str = include_str!("spy/components.xml");

/// What the spy writes of a module that Maven has got through.
#[derive(Deserialize)]
pub(super) struct Report {
    /// As Maven knows it, with links followed.
    pub(super) folder: PathBuf,
    pub(super) sources: Vec<PathBuf>,
    pub(super) test_sources: Vec<PathBuf>,
    /// Those that plug-ins have set.
    pub(super) properties: BTreeMap<String, String>,
    /// Each `plugin@execution` that has run, with its parameters and their defaults as XML.
    pub(super) configurations: Vec<(String, String)>,
}

/// The folder with the extension's classes, which are compiled on first use.
pub(super) fn class_folder(jdk: &Jdk) -> Result<PathBuf, Problem> {
    let parent = cache::folder().join("maven-extension");
    let folder = parent.join(format!("{:016x}", cache::hash([SPY, INTERFACE, COMPONENTS].concat().as_bytes())));
    if folder.is_dir() {
        return Ok(folder);
    }
    let unwritable = |cause| Problem::unwritable(&parent, cause);
    let scratch = fs::create_dir_all(&parent).and_then(|()| tempfile::tempdir_in(&parent)).map_err(unwritable)?;
    let files = [
        ("Spy.java", SPY),
        ("org/apache/maven/eventspy/EventSpy.java", INTERFACE),
        ("classes/META-INF/plexus/components.xml", COMPONENTS),
    ];
    for (name, text) in files {
        cache::write_atomically(&scratch.path().join(name), text.as_bytes()).map_err(unwritable)?;
    }
    let options = "-source 8 -target 8 -proc:none -implicit:none -classpath . -d classes Spy.java";
    let output = Command::new(jdk.program("javac")?).args(options.split(' ')).current_dir(scratch.path()).output();
    let failure =
        |cause: String| Problem::error("bromo.jdk", format!("cannot compile bromo's extension for Maven: {cause}"));
    let output = output.map_err(|cause| failure(cause.to_string()))?;
    if !output.status.success() {
        return Err(failure(String::from_utf8_lossy(&output.stderr).into_owned()));
    }
    match fs::rename(scratch.path().join("classes"), &folder) {
        // Another process may have been quicker.
        Err(cause) if !folder.is_dir() => Err(unwritable(cause)),
        _ => Ok(folder),
    }
}
