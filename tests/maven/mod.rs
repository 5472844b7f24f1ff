//! Maven projects, held against real Maven.

mod editing;
mod plugins;
mod poms;
mod steps;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs};

use crate::editor::Editor;
use crate::peer::eventually;
use crate::sandbox::{Output, Sandbox, files_under};

/// Two runs of Maven must not write to one repository at once.
pub(crate) static REPOSITORY: Mutex<()> = Mutex::new(());

pub(crate) fn pom(artifact: &str, version: &str, body: &str) -> String {
    let coordinates =
        format!("<groupId>bromo.test</groupId><artifactId>{artifact}</artifactId><version>{version}</version>");
    format!("<project><modelVersion>4.0.0</modelVersion>{coordinates}\n{body}</project>")
}

/// Each is `artifact[:version]`, and after a space any further elements.
fn dependencies(list: &[&str]) -> String {
    let dependency = |text: &&str| {
        let (name, rest) = text.split_once(' ').unwrap_or((text, ""));
        let (artifact, version) =
            name.split_once(':').map_or((name, String::new()), |(it, v)| (it, format!("<version>{v}</version>")));
        format!(
            "<dependency><groupId>bromo.test</groupId><artifactId>{artifact}</artifactId>{version}{rest}</dependency>"
        )
    };
    format!("<dependencies>{}</dependencies>", list.iter().map(dependency).collect::<String>())
}

fn managed(list: &[&str]) -> String {
    format!("<dependencyManagement>{}</dependencyManagement>", dependencies(list))
}

fn parent(artifact: &str) -> String {
    format!("<parent><groupId>bromo.test</groupId><artifactId>{artifact}</artifactId><version>1</version></parent>")
}

fn repositories(remote: &Path) -> String {
    let url = tower_lsp_server::ls_types::Uri::from_file_path(remote).unwrap().to_string();
    format!("<repositories><repository><id>ours</id><url>{url}</url></repository></repositories>")
}

/// It outlives the test, so that Maven's plug-ins are fetched once.
pub(crate) fn use_shared_repository(sandbox: &Sandbox) -> PathBuf {
    let repository = Path::new(env!("CARGO_TARGET_TMPDIR")).join("maven-repository");
    sandbox.write(".mvn/maven.config", format!("-Dmaven.repo.local={}", repository.display()));
    repository
}

pub(crate) fn maven(sandbox: &Sandbox, arguments: &[&str]) {
    let mut maven = Command::new(crate::build_tools::maven());
    Output::of(maven.args(["-B", "-q"]).args(arguments).current_dir(sandbox.root()).env("LC_ALL", "C.UTF-8")).expect(0);
}

fn install(repository: &Path, artifact: &str, version: &str, body: &str) {
    const EMPTY_JAR: [u8; 22] = *b"PK\x05\x06\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
    let folder = repository.join("bromo/test").join(artifact).join(version);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join(format!("{artifact}-{version}.pom")), pom(artifact, version, body)).unwrap();
    for classifier in ["", "-tests"] {
        fs::write(folder.join(format!("{artifact}-{version}{classifier}.jar")), EMPTY_JAR).unwrap();
    }
}

/// The names of the jars in the rows of `bromo doctor` that have a label, for each source set.
fn jars(doctor: &str, label: &str) -> Vec<Vec<String>> {
    let of_set = |set: &str| set.lines().filter(|row| row.starts_with(label)).map(file_name).collect();
    doctor.split("\nsource set").skip(1).map(of_set).collect()
}

fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap().to_owned()
}

#[test]
fn the_class_path_is_mavens() {
    let _alone = REPOSITORY.lock();
    let sandbox = Sandbox::with(&[("src/main/java/A.java", "class A {}"), ("src/test/java/T.java", "class T {}")]);
    let repository = use_shared_repository(&sandbox);
    let (test, runtime, provided) = ("<scope>test</scope>", "<scope>runtime</scope>", "<scope>provided</scope>");
    let exclusion =
        "<exclusions><exclusion><groupId>*</groupId><artifactId>excluded</artifactId></exclusion></exclusions>";
    let profile = format!(
        "<profiles><profile><activation><jdk>[1.8,)</jdk></activation>{}</profile></profiles>",
        dependencies(&["profiled:1"])
    );
    let libraries = [
        ("bom", "1", format!("<packaging>pom</packaging>{}", managed(&["first:1", "managed:2"]))),
        ("base", "1", format!("<packaging>pom</packaging><properties><v>1</v></properties>{}", dependencies(&["inherited:${v}"]))),
        ("first", "1", parent("base") + "<properties><v>2</v></properties>" + &dependencies(&["middle:1", "managed:1", "tied:1"])),
        ("middle", "1", dependencies(&["near:2", "excluded:1", "widened:1", "optional:1 <optional>true</optional>"])),
        ("second", "1", dependencies(&["near:1", "tied:2", &format!("driver:1 {runtime}"), &format!("hidden:1 {provided}")]) + &profile),
        ("tester", "1", dependencies(&["widened:1", "moved:1", "ranged:[1,3)", "second:1 <type>test-jar</type>"])),
        ("moved", "1", "<distributionManagement><relocation><artifactId>arrived</artifactId></relocation></distributionManagement>".into()),
    ];
    libraries.iter().for_each(|(artifact, version, body)| install(&repository, artifact, version, body));
    for leaf in
        "managed inherited tied near excluded widened optional driver hidden profiled ranged arrived api".split(' ')
    {
        ["1", "2", "3"].iter().for_each(|version| install(&repository, leaf, version, ""));
    }
    let versions = "<metadata><versioning><versions><version>1</version><version>2</version><version>3</version></versions></versioning></metadata>";
    fs::write(repository.join("bromo/test/ranged/maven-metadata-local.xml"), versions).unwrap();
    let direct =
        [format!("tester:1 {test}"), format!("first {exclusion}"), "second:1".into(), format!("api:1 {provided}")];
    let body = managed(&["bom:1 <type>pom</type><scope>import</scope>"])
        + &dependencies(&direct.each_ref().map(String::as_str));
    sandbox.write("pom.xml", pom("app", "1", &body));

    let ours = jars(&sandbox.bromo(&["doctor"]).expect(0).stdout, "class path");
    for (scope, ours) in ["compile", "test"].into_iter().zip(&ours) {
        let goal = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath";
        maven(&sandbox, &[goal, "-Dmdep.outputFile=path", &format!("-DincludeScope={scope}")]);
        let theirs = fs::read_to_string(sandbox.root().join("path")).unwrap();
        assert_eq!(*ours, env::split_paths(&theirs).map(|jar| file_name(jar.to_str().unwrap())).collect::<Vec<_>>());
    }
    assert_eq!(ours.len(), 2);
}

#[test]
fn finds_snapshots_in_the_repository_that_the_settings_name() {
    let libraries = dependencies(&["latest:1-SNAPSHOT", "dated:1-20240131.120000-3"]);
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &libraries)),
        ("src/main/java/A.java", "class A {}"),
        (".home/.m2/settings.xml", "<settings><localRepository>${user.home}/elsewhere</localRepository></settings>"),
    ]);
    let (home, repository) = (sandbox.root().join(".home"), sandbox.root().join(".home/elsewhere"));
    install(&repository, "latest", "1-SNAPSHOT", "");
    install(&repository, "dated", "1-20240131.120000-3", "");
    let dated = repository.join("bromo/test/dated");
    fs::rename(dated.join("1-20240131.120000-3"), dated.join("1-SNAPSHOT")).unwrap();
    let doctor =
        Output::of(sandbox.command(&["doctor"]).env("HOME", &home).env("USERPROFILE", &home).env_remove("MAVEN_OPTS"));
    assert_eq!(
        jars(&doctor.expect(0).stdout, "class path"),
        [["latest-1-SNAPSHOT.jar", "dated-1-20240131.120000-3.jar"]]
    );
}

/// As in many containers, `HOME` is not the account's home folder, which is where a JVM would look.
#[cfg(unix)]
#[test]
fn maven_fetches_into_the_repository_under_home() {
    let _alone = REPOSITORY.lock();
    let sandbox = Sandbox::with(&[("src/main/java/A.java", "class A {}"), (".home/.m2/.keep", "")]);
    let (home, remote, local) = (sandbox.root().join(".home"), sandbox.cache(), use_shared_repository(&sandbox));
    sandbox.remove(".mvn/maven.config");
    let _first_time = fs::remove_dir_all(local.join("bromo/test/homely"));
    fs::create_dir_all(&local).unwrap();
    std::os::unix::fs::symlink(&local, home.join(".m2/repository")).unwrap();
    install(&remote, "homely", "1", "");
    sandbox.write("pom.xml", pom("app", "1", &(dependencies(&["homely:1"]) + &repositories(&remote))));
    sandbox.bromo(&["trust"]).expect(0);
    Output::of(sandbox.command(&["check"]).env("HOME", &home).env_remove("MAVEN_OPTS")).expect(0).says("Fetching");
}

#[test]
fn modules_use_each_others_sources() {
    let release = "<properties><maven.compiler.release>11</maven.compiler.release></properties>";
    let modules =
        "<packaging>pom</packaging><modules><module>app</module><module>lib</module><module>driver</module></modules>";
    let main = r#"package app; public class Main { public static void main(String[] args) throws Exception {
        System.out.print(lib.Api.NAME + Class.forName("Driver") + (char) Main.class.getResourceAsStream("/x").read()); } }"#;
    let needs = dependencies(&["lib:${project.version}", "driver:1 <scope>runtime</scope>"]);
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("root", "1", &format!("{release}{modules}"))),
        ("app/pom.xml", &pom("app", "1", &(parent("root") + &needs))),
        ("app/src/main/java/app/Main.java", main),
        ("app/src/main/resources/x", "!"),
        (
            "app/src/test/java/app/Check.java",
            "package app; class Check { public static void main(String[] a) { new Main(); } }",
        ),
        ("lib/pom.xml", &pom("lib", "1", &parent("root"))),
        ("lib/src/main/java/module-info.java", "module lib { exports lib; }"),
        (
            "lib/src/main/java/lib/Api.java",
            r#"package lib; public class Api { public static final String NAME = "a "; }"#,
        ),
        ("driver/pom.xml", &pom("driver", "1", &parent("root"))),
        ("driver/src/main/java/Driver.java", "class Driver {}"),
    ]);
    let before = files_under(&sandbox.root());
    assert_eq!(sandbox.bromo(&["check"]).expect(0).stderr, "");
    assert_eq!(sandbox.bromo(&["run", "app"]).expect(0).stdout, "a class Driver!");
    assert_eq!(files_under(&sandbox.root()), before);

    sandbox.write("app/src/main/java/app/Wrong.java", "package app; class Wrong { Check check; }");
    sandbox.bromo(&["check", "app/src/main/java/app/Wrong.java"]).expect(1).says("cannot find symbol");
    sandbox.write("lib/src/main/java/lib/Late.java", "package lib; record Late() {}");
    sandbox.bromo(&["check", "lib"]).expect(1).says("records");
}

#[test]
fn a_folder_may_hold_several_builds() {
    let sandbox = Sandbox::with(&[
        ("one/pom.xml", &pom("one", "1", "<build><sourceDirectory>code</sourceDirectory></build>")),
        ("one/code/A.java", "class A {}"),
        ("one/samples/A.java", "not Java"),
        ("two/pom.xml", &pom("two", "1", "")),
        ("two/src/main/java/B.java", "class B { A fromAnotherBuild; }"),
    ]);
    sandbox.bromo(&["check", "-nowarn"]).expect(1).says("B.java:1:11").says("1 error");
}

#[test]
fn waits_for_generated_sources() {
    let plugin = "<artifactId>antlr4-maven-plugin</artifactId><executions><execution><goals><goal>antlr4</goal></goals></execution></executions>";
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &format!("<build><plugins><plugin>{plugin}</plugin></plugins></build>"))),
        ("src/main/java/A.java", "class A { Lexer lexer; Gone gone; }"),
    ]);
    sandbox.bromo(&["check"]).expect(1).says("- antlr4-maven-plugin, which may generate");
    let mut editor = Editor::start(&sandbox);
    editor.expect("pom.xml", &["1:80 bromo.maven.generator"]);
    sandbox.write("target/generated-sources/antlr4/Lexer.java", "class Lexer {}");
    editor.expect("src/main/java/A.java", &["0:23 err.cant.resolve.location"]);
}

#[test]
fn reads_poms_as_people_save_them() {
    let sandbox = Sandbox::with(&[("très/A.java", "class A {}")]);
    let text = pom("app", "1", "<name>S&oslash;ren</name><build><sourceDirectory>très</sourceDirectory></build>")
        .replace('\n', "\r\n");
    let latin1 = format!("<?xml version='1.0' encoding='ISO-8859-1'?>{text}").chars().map(|c| c as u8).collect();
    let marked = format!("\u{feff}{text}");
    for bytes in [latin1, marked.clone().into_bytes(), marked.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        sandbox.write("pom.xml", bytes);
        sandbox.bromo(&["check"]).expect(0);
    }
}

#[test]
fn names_the_line_of_a_broken_pom() {
    let sandbox = Sandbox::with(&[("src/main/java/A.java", "class A {}")]);
    let says = |text: &str, words: &str| {
        sandbox.write("pom.xml", text);
        sandbox.bromo(&["check"]).expect(2).says(words).says("pom.xml:2:");
    };
    says(&pom("app", "1", "<dependencies>"), "not well-formed");
    says(&pom("app", "1", "<modules><module>gone</module></modules>"), "remove this module");
    says(&pom("app", "1", &dependencies(&["lib"])), "has no version");
    says(&pom("app", "1", &parent("app").replace("</parent>", "<relativePath>.</relativePath></parent>")), "cycle");
}

#[cfg(unix)]
#[test]
fn the_wrapper_runs_only_once_the_folder_is_trusted() {
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &dependencies(&["absent:1"]))),
        ("src/main/java/A.java", "class A extends absent.Base { Other other; }"),
        (".mvn/maven.config", "-Dmaven.repo.local=.repository"),
        ("mvnw", "touch marker; echo '[ERROR] There is no network'"),
    ]);
    let has_run = || sandbox.root().join("marker").exists();
    for command in ["check", "build", "run", "doctor"] {
        sandbox.bromo(&[command]).expect(1).says("bromo.test:absent:1 is not in").says("bromo trust").says("1 error");
    }
    let mut editor = Editor::start(&sandbox);
    editor.expect("pom.xml", &["1:14 bromo.maven.absent"]);
    editor.wait_to_be_shown("bromo: bromo.test:absent:1 is not in");
    editor.open("src/main/java/A.java", "class A extends absent.Base { Other other; }");
    editor.expect("src/main/java/A.java", &[]);
    assert!(!has_run());

    sandbox.bromo(&["trust"]).expect(0);
    editor.wait_to_be_shown("There is no network");
    assert!(has_run());
    drop(editor);
    sandbox.bromo(&["check"]).expect(1).says("There is no network").says("1 error");

    sandbox.bromo(&["trust", "--revoke", "src"]).expect(2).says("still trusted");
    sandbox.bromo(&["trust", "--revoke"]).expect(0);
    sandbox.remove("marker");
    sandbox.bromo(&["check"]).expect(1);
    assert!(!has_run());
}

#[test]
fn lombok_and_mapstruct_work_together() {
    let _alone = REPOSITORY.lock();
    let artifact = |tag: &str, name: &str| {
        let [group, artifact, version] = name.split(':').collect::<Vec<_>>()[..] else { panic!() };
        format!(
            "<{tag}><groupId>{group}</groupId><artifactId>{artifact}</artifactId><version>{version}</version></{tag}>"
        )
    };
    let lombok = "org.projectlombok:lombok:1.18.42";
    let libraries = [lombok, "org.mapstruct:mapstruct:1.6.3"].map(|name| artifact("dependency", name)).concat();
    let processors =
        [lombok, "org.projectlombok:lombok-mapstruct-binding:0.2.0", "org.mapstruct:mapstruct-processor:1.6.3"];
    let body = format!(
        "<properties><maven.compiler.release>17</maven.compiler.release></properties><dependencies>{libraries}</dependencies>
        <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
        <annotationProcessorPaths>{}</annotationProcessorPaths></configuration></plugin></plugins></build>",
        processors.map(|name| artifact("path", name)).concat()
    );
    let main = r#"package p; public class Main { public static void main(String[] args) {
        System.out.print(new CopierImpl().copy(new Person("Ada"))); } }"#;
    let card = |fields: &str| format!("package p; @lombok.Data public class Card {{ {fields} }}");
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &body)),
        ("src/main/java/p/Main.java", main),
        ("src/main/java/p/Person.java", "package p; @lombok.Value public class Person { String name; }"),
        ("src/main/java/p/Card.java", &card("private String name;")),
        (
            "src/main/java/p/Copier.java",
            "package p; @org.mapstruct.Mapper public interface Copier { Card copy(Person it); }",
        ),
    ]);
    use_shared_repository(&sandbox);
    let before = files_under(&sandbox.root());
    sandbox.bromo(&["trust"]).expect(0);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "Card(name=Ada)");
    assert_eq!(sandbox.bromo(&["check"]).expect(0).stderr, "");

    let mut editor = Editor::start(&sandbox);
    editor.open("src/main/java/p/Main.java", main);
    assert!(
        editor.definition("src/main/java/p/Main.java", 1, 30)["uri"].as_str().unwrap().ends_with("CopierImpl.java")
    );
    editor.open("src/main/java/p/Card.java", "");
    editor.save("src/main/java/p/Card.java", &card("private String name; private int age;"));
    let found = editor.expect("src/main/java/p/Copier.java", &["0:59 warn.proc.messager"]);
    assert!(found[0]["message"].as_str().unwrap().contains("age"));
    eventually(|| sandbox.class_holds("p/Card.class", "getAge"));
    let copier = fs::read_to_string(sandbox.root().join("src/main/java/p/Copier.java")).unwrap();
    editor.open("src/main/java/p/Copier.java", &copier);
    editor.save("src/main/java/p/Copier.java", &copier.replace("package p; ", "package p;\n"));
    editor.expect("src/main/java/p/Copier.java", &["1:48 warn.proc.messager"]);
    editor.save("src/main/java/p/Card.java", &card("private String name;"));
    editor.expect("src/main/java/p/Copier.java", &[]);
    assert_eq!(files_under(&sandbox.root()), before);
}
