//! A project folder and a cache of its own, in which to run the binary.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::build_tools;

pub(crate) struct Sandbox {
    folder: TempDir,
    name: &'static str,
}

pub(crate) struct Output {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self { folder: TempDir::new().unwrap(), name: "mon café" };
        fs::create_dir(sandbox.root()).unwrap();
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    /// With a copy of a folder under `tests/fixtures`.
    pub(crate) fn of_fixture(name: &str) -> Self {
        let (sandbox, folder) =
            (Self::with(&[]), Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/fixtures").join(name));
        for file in files_under(&folder) {
            sandbox.write(file.strip_prefix(&folder).unwrap().to_str().unwrap(), fs::read(&file).unwrap());
        }
        sandbox
    }

    /// Bazel refuses a workspace whose path has a space.
    #[cfg(unix)]
    pub(crate) fn with_plain_name(self) -> Self {
        fs::rename(self.root(), self.root().with_file_name("project")).unwrap();
        Self { name: "project", ..self }
    }

    /// Its name has a space and a letter outside ASCII, so every test covers those.
    pub(crate) fn root(&self) -> PathBuf {
        self.folder.path().canonicalize().unwrap().join(self.name)
    }

    pub(crate) fn cache(&self) -> PathBuf {
        self.folder.path().join("cache")
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.root().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn remove(&self, name: &str) {
        fs::remove_file(self.root().join(name)).unwrap();
    }

    pub(crate) fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_bromo"));
        command.args(arguments).current_dir(self.root()).env("XDG_CACHE_HOME", self.cache());
        command.env("XDG_CONFIG_HOME", self.folder.path().join("settings")).env_remove("BROMO_TRUSTED");
        command.env("PATH", build_tools::search_path()).env("GRADLE_USER_HOME", &*build_tools::GRADLE_USER_HOME);
        command.env("LC_ALL", "C.UTF-8").env_remove("CLASSPATH").env_remove("JDK_JAVAC_OPTIONS");
        command
    }

    pub(crate) fn bromo(&self, arguments: &[&str]) -> Output {
        Output::of(&mut self.command(arguments))
    }

    /// Runs a program of the JDK, which must succeed.
    pub(crate) fn jdk_tool(&self, name: &str, arguments: &[&str]) {
        let program = bromo_project::Jdk::find(None).unwrap().program(name).unwrap();
        Output::of(Command::new(program).args(arguments).current_dir(self.root()).env("LC_ALL", "C.UTF-8")).expect(0);
    }

    /// The class file of this name that bromo has built, if there is one.
    pub(crate) fn class(&self, name: &str) -> Option<Vec<u8>> {
        let found = files_under(&self.cache().join("bromo/projects")).into_iter().find(|file| file.ends_with(name));
        fs::read(found?).ok()
    }

    /// Whether that class file is there, with this text in it.
    pub(crate) fn class_holds(&self, name: &str, text: &str) -> bool {
        self.class(name).is_some_and(|bytes| bytes.windows(text.len()).any(|window| window == text.as_bytes()))
    }
}

impl Output {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.stdin(Stdio::null()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap().replace("\r\n", "\n");
        Self { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    #[track_caller]
    pub(crate) fn expect(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub(crate) fn says(self, words: &str) -> Self {
        assert!(self.stderr.contains(words), "`{words}` is not in:\n{}", self.stderr);
        self
    }
}

pub(crate) fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> =
        entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect();
    files.sort();
    files
}
