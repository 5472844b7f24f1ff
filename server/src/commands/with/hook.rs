//! The hooks in `hooks/`, and the arguments that make each build tool load its own.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use bromo_project::options::join_path;
use bromo_project::{Problem, cache};

use super::own_program;

type Files = &'static [(&'static str, &'static str)];

const GRADLE_SCRIPT: &str = include_str!("hooks/bromo.gradle");

/// The Java hooks are in one class folder. They are compiled against stubs of the tools' interfaces.
const JAVA_SOURCES: Files = &[
    ("bromo/with/AntHook.java", include_str!("hooks/bromo/with/AntHook.java")),
    ("bromo/with/Bromo.java", include_str!("hooks/bromo/with/Bromo.java")),
    ("bromo/with/MavenHook.java", include_str!("hooks/bromo/with/MavenHook.java")),
    ("bromo/with/MavenToolchains.java", include_str!("hooks/bromo/with/MavenToolchains.java")),
    ("bromo/with/Reflect.java", include_str!("hooks/bromo/with/Reflect.java")),
];
const STUBS: Files = &[
    ("org/apache/maven/eventspy/EventSpy.java", include_str!("hooks/org/apache/maven/eventspy/EventSpy.java")),
    ("org/apache/tools/ant/BuildEvent.java", include_str!("hooks/org/apache/tools/ant/BuildEvent.java")),
    ("org/apache/tools/ant/BuildListener.java", include_str!("hooks/org/apache/tools/ant/BuildListener.java")),
];
const RESOURCES: Files = &[("classes/META-INF/plexus/components.xml", include_str!("hooks/components.xml"))];

const MAVEN_EXTENSIONS: &str = "-Dmaven.ext.class.path=";

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Tool {
    Maven,
    Gradle,
    Ant,
}

impl Tool {
    pub(super) fn started_by(program: &OsStr) -> Option<Self> {
        let name = Path::new(program).file_name()?.to_str()?;
        match name.trim_end_matches(".cmd").trim_end_matches(".bat") {
            "mvn" | "mvnw" => Some(Self::Maven),
            "gradle" | "gradlew" => Some(Self::Gradle),
            "ant" => Some(Self::Ant),
            _ => None,
        }
    }

    /// An init script or a class folder, in the cache.
    pub(super) fn hook(self) -> Result<PathBuf, Problem> {
        match self {
            Self::Maven | Self::Ant => java_hooks(),
            Self::Gradle => init_script(),
        }
    }

    pub(super) fn arguments_with_hook(self, mut arguments: Vec<OsString>) -> Result<Vec<OsString>, Problem> {
        let hook = self.hook()?;
        let added = match self {
            Self::Maven => {
                let mut extensions = take_maven_extensions(&mut arguments);
                extensions.retain(|other| *other != hook);
                extensions.push(hook);
                vec![join_path(MAVEN_EXTENSIONS, &extensions)]
            }
            Self::Gradle => vec!["--init-script".into(), hook.into()],
            Self::Ant => vec!["-lib".into(), hook.into(), "-listener".into(), "bromo.with.AntHook".into()],
        };
        Ok([added, arguments].concat())
    }
}

/// Maven takes one list of extensions, so the one that it would have taken must be a part of ours.
fn take_maven_extensions(arguments: &mut Vec<OsString>) -> Vec<PathBuf> {
    let list_in = |word: &str| Some(word.trim_matches(['"', '\'']).strip_prefix(MAVEN_EXTENSIONS)?.to_owned());
    let given = arguments.extract_if(.., |word| word.to_str().and_then(list_in).is_some()).last();
    let here = env::current_dir().unwrap_or_default();
    let settings = here.ancestors().map(|folder| folder.join(".mvn")).find(|folder| folder.is_dir());
    let file = |name: &str| fs::read_to_string(settings.as_ref()?.join(name)).ok();
    let variable = |name: &str| env::var(name).ok();
    let by_rank = [variable("MAVEN_ARGS"), file("maven.config"), variable("MAVEN_OPTS"), file("jvm.config")];
    let configured = by_rank.iter().flatten().find_map(|text| text.split_whitespace().rev().find_map(list_in));
    let list = given.and_then(|word| list_in(word.to_str()?)).or(configured);
    list.iter().flat_map(env::split_paths).filter(|entry| !entry.as_os_str().is_empty()).collect()
}

fn init_script() -> Result<PathBuf, Problem> {
    let script = folder_for("gradle", GRADLE_SCRIPT).join("bromo.gradle");
    if !script.is_file() {
        write(&script, GRADLE_SCRIPT.as_bytes())?;
    }
    Ok(script)
}

fn java_hooks() -> Result<PathBuf, Problem> {
    let folder = folder_for("classes", &format!("{JAVA_SOURCES:?}{STUBS:?}{RESOURCES:?}"));
    let classes = JAVA_SOURCES.iter().map(|(name, _)| Path::new(name).with_extension("class"));
    let resources = RESOURCES.iter().filter_map(|(name, _)| name.strip_prefix("classes/")).map(PathBuf::from);
    let products: Vec<PathBuf> = classes.chain(resources).collect();
    if products.iter().all(|file| folder.join(file).is_file()) {
        return Ok(folder);
    }
    let scratch = tempfile::tempdir().map_err(|cause| Problem::unwritable(&env::temp_dir(), cause))?;
    for (name, text) in [JAVA_SOURCES, STUBS, RESOURCES].concat() {
        write(&scratch.path().join(name), text.as_bytes())?;
    }
    compile_hooks(scratch.path())?;
    for file in products {
        let made = scratch.path().join("classes").join(&file);
        write(&folder.join(file), &fs::read(&made).map_err(|cause| Problem::unreadable(&made, cause))?)?;
    }
    Ok(folder)
}

/// With `bromo javac`, since starting javac would cost a fresh machine much of what it gains.
fn compile_hooks(folder: &Path) -> Result<(), Problem> {
    let mut command = Command::new(own_program()?);
    command.args("javac -source 8 -target 8 -proc:none -implicit:none -classpath . -d classes".split(' '));
    command.args(JAVA_SOURCES.iter().map(|(name, _)| name)).current_dir(folder).env_remove("JDK_JAVAC_OPTIONS");
    let cause = match command.output() {
        Ok(output) if output.status.success() => return Ok(()),
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(cause) => cause.to_string(),
    };
    Err(Problem::error("bromo.jdk", format!("cannot compile bromo's hook for the build tool: {cause}")))
}

fn folder_for(kind: &str, content: &str) -> PathBuf {
    cache::folder().join("with").join(format!("{kind}-{:016x}", cache::hash(content.as_bytes())))
}

fn write(file: &Path, content: &[u8]) -> Result<(), Problem> {
    cache::write_atomically(file, content).map_err(|cause| Problem::unwritable(file, cause))
}
