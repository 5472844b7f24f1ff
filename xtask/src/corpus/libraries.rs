//! The libraries of the corpus, each pinned with all that its sources need, and how Maven fetches them.

use std::path::PathBuf;

use bromo_project::Jdk;
use xshell::cmd;

use crate::Result;
use crate::tools::MAVEN_PLUGIN as PLUGIN;
use crate::workspace::{self, cached_folder};

#[derive(Debug)]
pub(super) struct Library {
    pub(super) name: &'static str,
    coordinates: &'static str,
    /// What the sources use, and the library's POM calls optional or leaves out.
    also_needs: &'static [&'static str],
    /// Whether the library's jar stays on the class path, for the classes in it that its sources jar lacks.
    needs_own_jar: bool,
    /// Files that only the library's own build can compile.
    left_out: &'static [&'static str],
}

const JSR_305: &str = "com.google.code.findbugs:jsr305:3.0.2";
const BLOCKHOUND: &str = "io.projectreactor.tools:blockhound:1.0.14.RELEASE";
const CONTEXT_PROPAGATION: &str = "io.micrometer:context-propagation:1.2.0";
const RXJAVA: &str = "io.reactivex.rxjava3:rxjava:3.1.12";
const REACTOR: &str = "io.projectreactor:reactor-core:3.8.0";

pub(super) const LIBRARIES: &[Library] = &[
    Library::new("commons-lang3", "org.apache.commons:commons-lang3:3.20.0", &[]),
    Library::new("guava", "com.google.guava:guava:33.5.0-jre", &[]),
    Library::new("rxjava", RXJAVA, &[]),
    Library::new("jackson-databind", "com.fasterxml.jackson.core:jackson-databind:2.21.4", &[]),
    Library::new("caffeine", "com.github.ben-manes.caffeine:caffeine:3.2.3", &[]),
    Library::new("lucene-core", "org.apache.lucene:lucene-core:9.12.1", &[]),
    Library::new("junit-jupiter-engine", "org.junit.jupiter:junit-jupiter-engine:5.13.4", &[]),
    Library::new("netty-transport", "io.netty:netty-transport:4.1.118.Final", &[]),
    Library {
        // It is the template of a file that the sources have too.
        left_out: &["VersionInfo.java"],
        ..Library::new("aws-sdk-core", "software.amazon.awssdk:sdk-core:2.29.52", &[])
    },
    Library::new("aws-dynamodb", "software.amazon.awssdk:dynamodb-enhanced:2.29.52", &[]),
    Library::new("aws-netty", "software.amazon.awssdk:netty-nio-client:2.29.52", &[]),
    Library::new("aws-auth", "software.amazon.awssdk:auth:2.29.52", &[]),
    Library::new("aws-core", "software.amazon.awssdk:aws-core:2.29.52", &[]),
    Library::new("aws-json", "software.amazon.awssdk:aws-json-protocol:2.29.52", &[]),
    Library::new("junit-platform-engine", "org.junit.platform:junit-platform-engine:1.13.4", &[]),
    Library::new("vavr", "io.vavr:vavr:0.10.7", &[]),
    Library::new(
        "assertj",
        "org.assertj:assertj-core:3.27.7",
        &["junit:junit:4.13.2", "org.hamcrest:hamcrest:3.0", "org.junit.jupiter:junit-jupiter-api:5.13.4"],
    ),
    Library {
        needs_own_jar: true,
        // It uses classes that only JDK 8 has.
        left_out: &["reactor/core/publisher/CallSiteSupplierFactory.java"],
        ..Library::new(
            "reactor-core",
            REACTOR,
            &[
                JSR_305,
                BLOCKHOUND,
                CONTEXT_PROPAGATION,
                "io.micrometer:micrometer-core:1.16.0",
                "org.slf4j:slf4j-api:2.0.17",
            ],
        )
    },
    Library {
        needs_own_jar: true,
        ..Library::new(
            "spring-core",
            "org.springframework:spring-core:7.0.1",
            &[
                JSR_305,
                BLOCKHOUND,
                CONTEXT_PROPAGATION,
                RXJAVA,
                REACTOR,
                "io.netty:netty-buffer:4.2.7.Final",
                "io.smallrye.reactive:mutiny:1.10.0",
                "net.sf.jopt-simple:jopt-simple:5.0.4",
                "org.aspectj:aspectjweaver:1.9.25",
                "org.eclipse.jetty:jetty-io:12.1.4",
                "org.graalvm.sdk:graal-sdk:22.3.1",
                "org.jetbrains.kotlin:kotlin-reflect:2.2.21",
                "org.jetbrains.kotlinx:kotlinx-coroutines-reactor:1.10.2",
            ],
        )
    },
];

/// What the test runner in `server` is written against.
pub(crate) fn test_frameworks(jdk: &Jdk) -> Result<Vec<PathBuf>> {
    let others = &["junit:junit:4.13.2", "org.testng:testng:7.10.2"];
    let launcher = Library::new("test-frameworks", "org.junit.platform:junit-platform-launcher:1.11.4", others);
    Ok(Library { needs_own_jar: true, ..launcher }.fetch(jdk)?.1)
}

impl Library {
    const fn new(name: &'static str, coordinates: &'static str, also_needs: &'static [&'static str]) -> Self {
        Self { name, coordinates, also_needs, needs_own_jar: false, left_out: &[] }
    }

    /// The source root, and the class path.
    pub(super) fn fetch(&self, jdk: &Jdk) -> Result<(PathBuf, Vec<PathBuf>)> {
        let jar = jdk.program("jar")?;
        let folder = cached_folder(&format!("corpus/{}", self.name), &format!("{self:?}"), |shell, _| {
            let (coordinates, artifact) = (self.coordinates, self.coordinates.split(':').nth(1).unwrap_or_default());
            shell.write_file("pom.xml", self.pom())?;
            cmd!(shell, "mvn --batch-mode --quiet {PLUGIN}:copy-dependencies {PLUGIN}:copy")
                .arg(format!("-Dartifact={coordinates}:jar:sources"))
                .args(["-DoutputDirectory=lib", "-Dmdep.stripVersion"])
                .run()?;
            if !self.needs_own_jar {
                shell.remove_path(format!("lib/{artifact}.jar"))?;
            }
            let sources = format!("../lib/{artifact}-sources.jar");
            shell.change_dir(shell.create_dir("src")?);
            cmd!(shell, "{jar} xf {sources}").run()?;
            // Every library is compiled on the class path, and without the variants that it has for later releases.
            let unwanted = [&sources, "module-info.java", "META-INF"].into_iter().chain(self.left_out.iter().copied());
            Ok(unwanted.into_iter().try_for_each(|path| shell.remove_path(path))?)
        })?;
        let (lib, root) = (folder.join("lib"), folder.join("src"));
        let jars = workspace::shell()?.read_dir(&lib)?;
        // An empty class path would stand for the working folder.
        Ok((root, if jars.is_empty() { vec![lib] } else { jars }))
    }

    fn pom(&self) -> String {
        let elements = |coordinates: &str| -> String {
            let parts = ["groupId", "artifactId", "version"].into_iter().zip(coordinates.split(':'));
            parts.map(|(tag, value)| format!("<{tag}>{value}</{tag}>")).collect()
        };
        let dependency = |coordinates: &&str| format!("<dependency>{}</dependency>", elements(coordinates));
        let dependencies: String = [self.coordinates].iter().chain(self.also_needs).map(dependency).collect();
        let identity = elements("bromo:corpus:1");
        format!(
            "<project><modelVersion>4.0.0</modelVersion>{identity}<dependencies>{dependencies}</dependencies></project>"
        )
    }
}
