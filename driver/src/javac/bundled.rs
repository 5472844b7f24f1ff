//! The Java that bromo carries as source. The user's own JDK compiles it on first need, into the cache.

use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::{fs, io};

use bromo_project::options::join_path;
use bromo_project::{Jdk, Problem, cache};

use super::jvm::{cannot_run, jdk_command};

/// Names the class files of its folder, since programs that clean caches delete single files.
const CONTENTS: &str = "contents";

pub struct Bundled<'a> {
    /// What a message calls it.
    pub title: &'static str,
    /// Of one package, each with the simple name of its class.
    pub sources: &'a [(&'a str, &'a str)],
    /// In the form of a path, and empty for the unnamed package.
    pub package: &'static str,
    pub libraries: &'a [PathBuf],
}

impl Bundled<'_> {
    /// The entry for a class path. It is made aside and then moved, so no process sees a part of it.
    pub fn classes(&self, jdk: &Jdk) -> Result<PathBuf, Problem> {
        let (all, key) = (cache::folder().join("bundled"), format!("{:?}{:?}", self.sources, self.libraries));
        let folder = all.join(format!("jdk{}-{:016x}", jdk.version(), cache::hash(key.as_bytes())));
        if self.is_whole(&folder) {
            return Ok(folder);
        }
        let unwritable = |cause| Problem::unwritable(&all, cause);
        let draft = fs::create_dir_all(&all).and_then(|()| tempfile::tempdir_in(&all)).map_err(unwritable)?;
        for (name, text) in self.sources {
            fs::write(draft.path().join(format!("{name}.java")), text).map_err(unwritable)?;
        }
        self.compile(jdk, draft.path())?;
        self.list_contents(draft.path()).map_err(unwritable)?;
        // Another process may have got there first, which is as good.
        if !self.is_whole(&folder) {
            let _absent = fs::remove_dir_all(&folder);
            fs::rename(draft.path(), &folder)
                .or_else(|cause| if self.is_whole(&folder) { Ok(()) } else { Err(unwritable(cause)) })?;
        }
        Ok(folder)
    }

    fn compile(&self, jdk: &Jdk, folder: &Path) -> Result<(), Problem> {
        let javac = jdk.program("javac")?;
        let mut command = jdk_command(&javac, folder);
        // Without a processor path, javac would start the plug-ins that it found among the libraries.
        command.args(["-J-XX:TieredStopAtLevel=1", "-proc:none", "-processorpath", ".", "-nowarn", "-d", ".", "-cp"]);
        command.arg(join_path("", &[&[PathBuf::from(".")], self.libraries].concat()));
        command.args(self.sources.iter().map(|(name, _)| format!("{name}.java"))).stdin(Stdio::null());
        let output = command.output().map_err(|cause| cannot_run(&javac, cause))?;
        if output.status.success() {
            return Ok(());
        }
        let said = [output.stderr, output.stdout].concat();
        let said: String = String::from_utf8_lossy(&said).lines().take(6).map(|line| format!("\n{line}")).collect();
        let libraries = if self.libraries.is_empty() { "" } else { " against these versions of the libraries" };
        Err(Problem::error("bromo.jdk", format!("{} cannot compile {}{libraries}{said}", javac.display(), self.title)))
    }

    fn list_contents(&self, folder: &Path) -> io::Result<()> {
        let line = |entry: io::Result<fs::DirEntry>| Ok(format!("{}\n", entry?.file_name().display()));
        let names: io::Result<String> = fs::read_dir(folder.join(self.package))?.map(line).collect();
        fs::write(folder.join(CONTENTS), names?)
    }

    fn is_whole(&self, folder: &Path) -> bool {
        let is_there = |name: &str| folder.join(self.package).join(name).is_file();
        fs::read_to_string(folder.join(CONTENTS)).is_ok_and(|names| !names.is_empty() && names.lines().all(is_there))
    }
}
