//! An installed JDK. Finding one runs nothing.

mod locations;

use std::path::{Path, PathBuf};
use std::{env, fs};

use bromo_classfile::Container;

use crate::Problem;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Jdk {
    home: PathBuf,
    version: u16,
    full_version: String,
}

impl Jdk {
    /// The JDK that the settings name, else `JAVA_HOME`, else the one on `PATH`, else the newest that is installed.
    pub fn find(named: Option<&Path>) -> Result<Self, Problem> {
        if let Some(home) = named {
            return Self::at(home);
        }
        if let Some(home) = env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            // People quote the value on Windows, where the quotes become part of it.
            let home = home.to_str().map_or(Path::new(&home), |home| Path::new(home.trim().trim_matches('"')));
            return Self::open(home).map_err(|cause| {
                let home = home.display();
                no_jdk(format!("JAVA_HOME is {home}, which {cause}; set it to the folder of a JDK, or unset it"))
            });
        }
        let on_path = locations::on_path().find_map(|home| Self::open(&home).ok());
        on_path.or_else(|| Self::installed().pop()).ok_or_else(|| {
            no_jdk(
                "no JDK was found; install one (8 or later), and set JAVA_HOME to it or put its `bin` folder on PATH",
            )
        })
    }

    /// A JDK of one feature version, preferring the one that [`Self::find`] gives.
    pub fn find_version(version: u16, named: Option<&Path>) -> Result<Self, Problem> {
        let usual = Self::find(named).ok().filter(|jdk| jdk.version == version);
        usual.or_else(|| Self::installed().into_iter().rfind(|jdk| jdk.version == version)).ok_or_else(|| {
            no_jdk(format!("no JDK {version} was found; install one, or set JAVA_HOME to the folder that holds it"))
        })
    }

    pub fn at(home: &Path) -> Result<Self, Problem> {
        Self::open(home).map_err(|cause| no_jdk(format!("{} {cause}; name the folder of a JDK", home.display())))
    }

    /// The JDKs in the places where installers put them, oldest first.
    pub fn installed() -> Vec<Self> {
        let homes = locations::conventional().filter_map(|home| Self::open(&home.canonicalize().ok()?).ok());
        let mut jdks: Vec<_> = homes.filter(|jdk| jdk.program("javac").is_ok()).collect();
        jdks.sort_by(|a, b| (a.version, &a.home).cmp(&(b.version, &b.home)));
        jdks.dedup();
        jdks
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    /// The feature version: 8, 17, 25.
    pub fn version(&self) -> u16 {
        self.version
    }

    /// As in `25.0.3` or `1.8.0_452`.
    pub fn full_version(&self) -> &str {
        &self.full_version
    }

    /// A program in `bin`, such as `java`.
    pub fn program(&self, name: &str) -> Result<PathBuf, Problem> {
        let program = self.home.join("bin").join(format!("{name}{}", env::consts::EXE_SUFFIX));
        if program.is_file() {
            return Ok(program);
        }
        Err(no_jdk(format!("{} does not exist; install a full JDK, and set JAVA_HOME to it", program.display())))
    }

    /// `src.zip`, which some distributions package apart.
    pub fn sources(&self) -> Option<PathBuf> {
        ["lib/src.zip", "src.zip"].iter().map(|name| self.home.join(name)).find(|path| path.is_file())
    }

    /// A value in its `release` file.
    pub(crate) fn release_property(&self, name: &str) -> Option<String> {
        release_property(&self.home, name)
    }

    /// The `lib` folder of a JDK 8's run-time environment.
    pub(crate) fn legacy_lib(&self) -> PathBuf {
        legacy_lib(&self.home).unwrap_or_else(|| self.home.join("jre/lib"))
    }

    fn open(folder: &Path) -> Result<Self, &'static str> {
        if !folder.is_dir() {
            return Err("is not a folder");
        }
        let home = [folder.to_owned(), folder.join("Contents/Home")]
            .into_iter()
            .find(|home| home.join("lib/modules").is_file() || legacy_lib(home).is_some())
            .ok_or("is not a JDK: it has neither lib/modules nor jre/lib/rt.jar")?;
        // Some distributions leave `release` out of JDK 8, and Bazel 4 leaves it out of any.
        let full_version = release_property(&home, "JAVA_VERSION")
            .or_else(|| legacy_lib(&home).map(|_| "1.8".to_owned()))
            .or_else(|| version_of_file_system(&home));
        let full_version = full_version.ok_or("has no `release` file that gives JAVA_VERSION")?;
        let version = feature_version(&full_version).filter(|&version| version >= 8);
        Ok(Self { home: crate::normalize(&home), version: version.ok_or("is older than JDK 8")?, full_version })
    }
}

/// 8 for `1.8.0_452`, and 25 for `25.0.3`.
pub(crate) fn feature_version(version: &str) -> Option<u16> {
    version.strip_prefix("1.").unwrap_or(version).split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn legacy_lib(home: &Path) -> Option<PathBuf> {
    ["jre/lib", "lib"].iter().map(|lib| home.join(lib)).find(|lib| lib.join("rt.jar").is_file())
}

/// That of the jar which reads the JDK's own classes.
fn version_of_file_system(home: &Path) -> Option<String> {
    let jar = Container::open(&home.join("lib/jrt-fs.jar"), 0).ok()?;
    Some(jar.manifest()?.get("Implementation-Version")?.to_owned())
}

fn release_property(home: &Path, name: &str) -> Option<String> {
    let release = fs::read(home.join("release")).ok()?;
    let release = String::from_utf8_lossy(&release);
    let value = release.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix('='))?;
    Some(value.trim().trim_matches('"').to_owned())
}

fn no_jdk(message: impl Into<String>) -> Problem {
    Problem::error("bromo.jdk", message)
}
