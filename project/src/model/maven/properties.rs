//! The properties that Maven, its JVM and the environment supply.

use std::path::{self, Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;
use std::{env, fs};

use super::settings::Settings;
use crate::system::real_path;

/// One value for the whole process, so that loading a project again changes none of its filtered files.
static START: LazyLock<SystemTime> = LazyLock::new(SystemTime::now);

impl Settings {
    pub(super) fn system_property(&self, name: &str) -> Option<String> {
        let version = self.jdk.version();
        let shown = |path: &Path| path.display().to_string();
        Some(match name {
            "java.version" | "java.runtime.version" => self.jdk.full_version().to_owned(),
            "java.specification.version" | "java.vm.specification.version" if version == 8 => "1.8".to_owned(),
            "java.specification.version" | "java.vm.specification.version" => version.to_string(),
            "java.class.version" => format!("{}.0", version + 44),
            "java.vendor" | "java.vm.vendor" => self.jdk.release_property("IMPLEMENTOR")?,
            "java.home" if version == 8 => shown(&self.jdk.home().join("jre")),
            "java.home" => shown(self.jdk.home()),
            "java.io.tmpdir" if cfg!(target_os = "linux") => "/tmp".to_owned(),
            "java.io.tmpdir" => shown(&env::temp_dir()),
            "user.home" => shown(&env::home_dir()?),
            "user.name" => user_name()?,
            "user.dir" | "session.executionRootDirectory" | "session.topDirectory" => shown(&self.root),
            "maven.multiModuleProjectDirectory" | "session.rootDirectory" | "project.rootDirectory" => {
                shown(&self.base)
            }
            "maven.home" => shown(&maven_home()?),
            "maven.version" => maven_version()?,
            "settings.localRepository" | "maven.repo.local" => shown(&self.repository),
            "file.encoding" => "UTF-8".to_owned(),
            "file.separator" => path::MAIN_SEPARATOR.to_string(),
            "path.separator" => by_system(":", ":", ";"),
            "line.separator" => by_system("\n", "\n", "\r\n"),
            "sun.arch.data.model" => usize::BITS.to_string(),
            "os.name" => by_system("Linux", "Mac OS X", "Windows"),
            "os.version" => fs::read_to_string("/proc/sys/kernel/osrelease").ok()?.trim().to_owned(),
            "os.arch" if env::consts::ARCH == "x86_64" => by_system("amd64", "x86_64", "amd64"),
            "os.arch" => env::consts::ARCH.to_owned(),
            // These come from an extension that many builds use to choose a native library.
            "os.detected.name" => by_system("linux", "osx", "windows"),
            "os.detected.arch" => env::consts::ARCH.replace("aarch64", "aarch_64"),
            "os.detected.bitness" => usize::BITS.to_string(),
            "os.detected.classifier" => {
                format!("{}-{}", self.system_property("os.detected.name")?, self.system_property("os.detected.arch")?)
            }
            "env.JAVA_HOME" => shown(self.jdk.home()),
            _ => env::var(name.strip_prefix("env.")?).ok()?,
        })
    }
}

fn by_system(linux: &str, mac: &str, windows: &str) -> String {
    match env::consts::OS {
        "macos" => mac,
        "windows" => windows,
        _ => linux,
    }
    .to_owned()
}

fn user_name() -> Option<String> {
    let of_home = || Some(env::home_dir()?.file_name()?.to_str()?.to_owned());
    ["USER", "USERNAME", "LOGNAME"].into_iter().find_map(|name| env::var(name).ok()).or_else(of_home)
}

/// That of the `mvn` on `PATH`.
pub(super) fn maven_home() -> Option<PathBuf> {
    let programs = env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join("mvn")).collect::<Vec<_>>();
    let program = programs.iter().find_map(|it| real_path(it).ok());
    let installed = program.as_deref().and_then(|it| it.ancestors().nth(2));
    // Homebrew's `mvn` is a script that starts the real one.
    let candidates = installed.into_iter().flat_map(|it| [it.to_owned(), it.join("libexec")]);
    let named = ["MAVEN_HOME", "M2_HOME"].into_iter().filter_map(env::var_os).map(PathBuf::from);
    candidates.chain(named).find(|home| home.join("conf").is_dir())
}

fn maven_version() -> Option<String> {
    let mut names =
        fs::read_dir(maven_home()?.join("lib")).ok()?.flatten().filter_map(|it| it.file_name().into_string().ok());
    names.find_map(|name| Some(name.strip_prefix("maven-core-")?.strip_suffix(".jar")?.to_owned()))
}

/// `maven.build.timestamp`, which is in UTC. `pattern` is one for `SimpleDateFormat`.
pub(super) fn build_timestamp(pattern: &str) -> String {
    let Ok(time) = jiff::Timestamp::try_from(*START) else { return String::new() };
    let mut format = String::new();
    for (index, part) in pattern.split('\'').enumerate() {
        if index % 2 == 1 {
            format += &if part.is_empty() { "'".to_owned() } else { part.replace('%', "%%") };
            continue;
        }
        for run in part.chars().collect::<Vec<_>>().chunk_by(|a, b| a == b) {
            match strftime_field(run[0], run.len()) {
                Some(field) => format += field,
                None => format += &run.iter().collect::<String>().replace('%', "%%"),
            }
        }
    }
    time.strftime(&format).to_string()
}

fn strftime_field(letter: char, count: usize) -> Option<&'static str> {
    Some(match (letter, count) {
        ('y' | 'Y', 2) => "%y",
        ('y' | 'Y', _) => "%Y",
        ('M', 1) => "%-m",
        ('M', 2) => "%m",
        ('M', 3) => "%b",
        ('M', _) => "%B",
        ('d', 1) => "%-d",
        ('d', _) => "%d",
        ('D', _) => "%j",
        ('E', ..4) => "%a",
        ('E', _) => "%A",
        ('H', 1) => "%-H",
        ('H', _) => "%H",
        ('h', 1) => "%-I",
        ('h', _) => "%I",
        ('a', _) => "%p",
        ('m', _) => "%M",
        ('s', _) => "%S",
        ('S', _) => "%3f",
        ('z', _) => "UTC",
        ('Z', _) => "+0000",
        ('X', _) => "Z",
        _ => return None,
    })
}
