//! The JVM's archive of classes that are loaded and verified already. A short run of annotation processors spends much of
//! its time on that.

use std::cmp::Reverse;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use bromo_project::{Jdk, cache};
use tempfile::TempDir;

use super::jvm::jdk_command;

/// The first JDK that can write an archive as it exits.
const FIRST_JDK: u16 = 13;
/// Each takes some tens of megabytes.
const KEPT_ARCHIVES: usize = 8;

/// The JVM checks an archive against the JDK and each class against its jar, so one that is out of date only goes unused.
pub(super) struct ClassArchive {
    /// The program's classes. No archive can be made with a folder on the class path.
    pub(super) jar: PathBuf,
    file: PathBuf,
    /// Present if this JVM is to write the archive.
    draft: Option<TempDir>,
}

#[derive(Clone, Copy)]
pub(super) struct Wish {
    /// Stands for the libraries that the program will load.
    pub(super) key: u64,
    /// Whether an archive that is not there is worth the time that it adds to the JVM's exit.
    pub(super) may_write: bool,
}

impl ClassArchive {
    /// Absent if the JVM is to run without one. `classes` is the program's folder in the cache.
    pub(super) fn find(wish: Wish, classes: &Path, jdk: &Jdk) -> Option<Self> {
        if jdk.version() < FIRST_JDK {
            return None;
        }
        let key = format!("{:?}", (classes, jdk.home(), jdk.full_version(), wish.key));
        let folder = cache::folder().join("class-archives");
        let (jar, file) =
            (classes.with_extension("jar"), folder.join(format!("{:016x}.jsa", cache::hash(key.as_bytes()))));
        if file.is_file() && jar.is_file() {
            return Some(Self { jar, file, draft: None });
        }
        if !wish.may_write {
            return None;
        }
        let draft = fs::create_dir_all(&folder).and_then(|()| tempfile::tempdir_in(&folder)).ok()?;
        if !jar.is_file() {
            let (mut command, made) = (jdk_command(&jdk.program("jar").ok()?, classes), draft.path().join("made.jar"));
            command.arg("cf0").arg(&made).arg(".").stdin(Stdio::null());
            command.output().ok().filter(|output| output.status.success())?;
            fs::rename(made, &jar).ok()?;
        }
        Some(Self { jar, file, draft: Some(draft) })
    }

    pub(super) fn option(&self) -> OsString {
        let (name, file) = match self.draft_file() {
            Some(draft) => ("-XX:ArchiveClassesAtExit=", draft),
            None => ("-XX:SharedArchiveFile=", self.file.clone()),
        };
        [name.into(), file.into_os_string()].into_iter().collect()
    }

    pub(super) fn is_being_written(&self) -> bool {
        self.draft.is_some()
    }

    /// Once the JVM has exited in good order. The oldest archives make room.
    pub(super) fn publish(&self) {
        let _none_written = self.draft_file().map(|draft| fs::rename(draft, &self.file));
        let entries = self.file.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
        let mut archives: Vec<_> = entries.filter(|it| it.path().is_file()).collect();
        archives.sort_by_cached_key(|it| Reverse(it.metadata().and_then(|it| it.modified()).ok()));
        archives.iter().skip(KEPT_ARCHIVES).for_each(|it| _ = fs::remove_file(it.path()));
    }

    fn draft_file(&self) -> Option<PathBuf> {
        Some(self.draft.as_ref()?.path().join("draft.jsa"))
    }
}
