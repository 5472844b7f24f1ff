//! A Maven project on disk: `app` depends on `api`, which depends on `core`, and so does `tool`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use bromo_project::Jdk;
use tempfile::TempDir;

use crate::edits::{Edit, FILES};

pub(crate) struct Reactor(TempDir);

/// Two versions of one library, as `1.jar` and `2.jar`.
static LIBRARIES: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let versions = ["public int old() { return 1; }", "public long recent() { return 2; }"];
    versions.iter().map(|method| jar_of(&format!("package lib; public class Lib {{ {method} }}"))).collect()
});

impl Reactor {
    pub(crate) fn new() -> Self {
        let reactor = Self(TempDir::with_prefix("reactor").unwrap());
        let modules = ["stub", "core", "api", "app", "tool"].map(|name| format!("<module>{name}</module>")).concat();
        reactor.write_pom("", "all", &format!("<packaging>pom</packaging><modules>{modules}</modules>"));
        let library = |version: usize| {
            let path = reactor.root().join(format!("{version}.jar"));
            fs::write(&path, &LIBRARIES[version - 1]).unwrap();
            let scope = format!("<scope>system</scope><systemPath>{}</systemPath>", path.display());
            format!(
                "<dependency><groupId>l</groupId><artifactId>l</artifactId><version>{version}</version>{scope}</dependency>"
            )
        };
        let on = |name: &str| format!("<dependency>{}</dependency>", coordinates(name));
        let dependencies = [
            ("stub", String::new()),
            ("core", library(1)),
            ("api", on("core")),
            ("app", library(2) + &on("api")),
            ("tool", on("core") + &on("stub")),
        ];
        for (name, dependencies) in dependencies {
            // Only a release without modules lets a project declare one of the JDK's packages.
            let release = if name == "stub" { 8 } else { 17 };
            let properties =
                format!("<properties><maven.compiler.release>{release}</maven.compiler.release></properties>");
            reactor.write_pom(name, name, &format!("{properties}<dependencies>{dependencies}</dependencies>"));
        }
        FILES.iter().for_each(|(name, text)| reactor.write(name, text));
        reactor
    }

    pub(crate) fn root(&self) -> &Path {
        self.0.path()
    }

    /// `core/c/Base` stands for the source of the class `c.Base` in the module `core`.
    pub(crate) fn path(&self, name: &str) -> PathBuf {
        let (module, class) = name.split_once('/').unwrap();
        self.root().join(module).join("src/main/java").join(format!("{class}.java"))
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// Makes an edit on disk, or takes it back if it has been made. Returns the file.
    pub(crate) fn toggle(&self, edit: Edit) -> PathBuf {
        let (Edit::Add(name, ..) | Edit::Replace(name, ..)) = edit;
        let path = self.path(name);
        match (edit, fs::read_to_string(&path)) {
            (Edit::Add(..), Ok(_)) => fs::remove_file(&path).unwrap(),
            (Edit::Add(_, text), Err(_)) => self.write(name, text),
            (Edit::Replace(_, old, new), text) => {
                let text = text.unwrap();
                self.write(
                    name,
                    &if text.contains(new) { text.replacen(new, old, 1) } else { text.replacen(old, new, 1) },
                );
            }
        }
        path
    }

    fn write_pom(&self, folder: &str, name: &str, rest: &str) {
        fs::create_dir_all(self.root().join(folder)).unwrap();
        let pom = format!("<project><modelVersion>4.0.0</modelVersion>{}{rest}</project>", coordinates(name));
        fs::write(self.root().join(folder).join("pom.xml"), pom).unwrap();
    }
}

/// The names of the files, in order and without their extensions.
pub(crate) fn stems<'a>(files: impl Iterator<Item = &'a Path>) -> String {
    let mut stems: Vec<_> = files.map(|file| file.file_stem().unwrap().to_str().unwrap()).collect();
    stems.sort_unstable();
    stems.join(" ")
}

fn coordinates(name: &str) -> String {
    format!("<groupId>g</groupId><artifactId>{name}</artifactId><version>1</version>")
}

fn jar_of(source: &str) -> Vec<u8> {
    let (folder, jdk) = (TempDir::new().unwrap(), Jdk::find(None).unwrap());
    fs::write(folder.path().join("Lib.java"), source).unwrap();
    for (program, arguments) in [("javac", "--release 8 -d . Lib.java"), ("jar", "cf lib.jar lib")] {
        let mut command = Command::new(jdk.program(program).unwrap());
        assert!(command.args(arguments.split(' ')).current_dir(&folder).status().unwrap().success());
    }
    fs::read(folder.path().join("lib.jar")).unwrap()
}
