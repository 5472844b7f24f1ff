//! What POMs, settings and the local repository can say, read without running Maven.

use std::fs;

use bromo_project::Jdk;

use super::{dependencies, install, jars, managed, pom};
use crate::sandbox::{Output, Sandbox};

const MAIN: (&str, &str) = ("src/main/java/A.java", "class A {}");
const OWN_REPOSITORY: (&str, &str) = (".mvn/maven.config", "-Dmaven.repo.local=.repository");

fn compiler(body: &str) -> String {
    format!("<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>{body}</plugin></plugins></build>")
}

fn class_path(sandbox: &Sandbox) -> Vec<String> {
    jars(&sandbox.bromo(&["doctor"]).expect(0).stdout, "class path").remove(0)
}

fn exclusion(artifact: &str) -> String {
    format!("<exclusions><exclusion><groupId>*</groupId><artifactId>{artifact}</artifactId></exclusion></exclusions>")
}

#[test]
fn names_may_have_colons_and_text_may_follow_the_root() {
    let lint = compiler("<configuration><compilerArguments><Xlint:rawtypes/></compilerArguments></configuration>");
    let sandbox = Sandbox::with(&[
        ("pom.xml", &(pom("app", "1", &lint) + "left over")),
        (MAIN.0, "class A { java.util.List raw; }"),
    ]);
    sandbox.bromo(&["check"]).expect(0).says("raw type");
}

#[test]
fn a_library_with_a_broken_pom_is_used_and_reported() {
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &dependencies(&["lib:1"]))), MAIN, OWN_REPOSITORY]);
    install(&sandbox.root().join(".repository"), "lib", "1", "<dependencies>");
    sandbox.bromo(&["check"]).expect(0).says("the POM of bromo.test:lib:1 cannot be read").says("lib-1.pom:2");
    assert_eq!(class_path(&sandbox), ["lib-1.jar"]);
}

#[test]
fn release_and_latest_follow_the_metadata_and_exclusions_add_up() {
    let own = format!("one:RELEASE {}", exclusion("first"));
    let body = managed(&[&format!("one:1 {}", exclusion("second"))]) + &dependencies(&[&own, "two:LATEST"]);
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &body)), MAIN, OWN_REPOSITORY]);
    let repository = sandbox.root().join(".repository");
    install(&repository, "one", "2", &dependencies(&["first:1", "second:1"]));
    install(&repository, "two", "3-SNAPSHOT", "");
    for name in ["one", "two"] {
        let metadata = "<metadata><versioning><latest>3-SNAPSHOT</latest><release>2</release></versioning></metadata>";
        sandbox.write(&format!(".repository/bromo/test/{name}/maven-metadata-central.xml"), metadata);
    }
    assert_eq!(class_path(&sandbox), ["one-2.jar", "two-3-SNAPSHOT.jar"]);
}

#[test]
fn reads_global_settings_and_the_mvn_folder_above() {
    let sources = "<build><sourceDirectory>${maven.multiModuleProjectDirectory}/code</sourceDirectory></build>";
    let settings = "<settings><localRepository>${maven.home}/repository</localRepository></settings>";
    let sandbox = Sandbox::with(&[
        ("app/pom.xml", &pom("app", "1", &(dependencies(&["lib:${wanted}"]) + sources))),
        (".mvn/maven.config", "-Dwanted=7"),
        ("code/A.java", "class A { Ignored ignored; }"),
        ("code/Ignored.java", "class Ignored {}"),
        ("code/.gitignore", "Ignored.java"),
        ("maven/bin/mvn", ""),
        ("maven/conf/settings.xml", settings),
    ]);
    install(&sandbox.root().join("maven/repository"), "lib", "7", "");
    let mut doctor = sandbox.command(&["doctor", "app"]);
    doctor.env("PATH", sandbox.root().join("maven/bin")).env("HOME", sandbox.root()).env_remove("MAVEN_OPTS");
    let doctor = Output::of(doctor.env("JAVA_HOME", Jdk::find(None).unwrap().home())).expect(0).stdout;
    assert!(doctor.contains("with 2 files") && doctor.contains("lib-7.jar"), "{doctor}");
}

#[test]
fn filters_know_the_properties_that_maven_supplies() {
    let body = r"<properties><maven.build.timestamp.format>'in' yyyy</maven.build.timestamp.format>
        <when>${maven.build.timestamp}</when><where>C:\new</where></properties>
        <build><resources><resource><directory>res</directory><filtering>true</filtering></resource></resources></build>";
    let program = "class A { public static void main(String[] a) throws Exception {
        java.util.Properties p = new java.util.Properties(); p.load(A.class.getResourceAsStream(\"a.properties\"));
        System.out.print(p.get(\"when\").equals(\"in \" + java.time.Year.now(java.time.ZoneOffset.UTC)) + \" \" + p.get(\"where\")
            + \" \" + p.get(\"class\").equals(System.getProperty(\"java.class.version\"))); } }";
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", body)),
        ("res/a.properties", "when=${when}\nwhere=${where}\nclass=${java.class.version}"),
        (MAIN.0, program),
    ]);
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, r"true C:\new true");
}

#[test]
fn further_executions_of_the_compiler_are_checked_at_their_own_release() {
    let execution = |id: &str, release: u32, rest: &str| {
        format!(
            "<execution><id>{id}</id><goals><goal>compile</goal></goals><configuration><release>{release}</release>
            <compileSourceRoots><root>src/main/{id}</root></compileSourceRoots>{rest}</configuration></execution>"
        )
    };
    let versioned = "<multiReleaseOutput>true</multiReleaseOutput>";
    let executions =
        [execution("java17", 17, versioned), execution("extra", 11, ""), execution("java999", 999, versioned)];
    let body = compiler(&format!(
        "<configuration><release>8</release></configuration><executions>{}</executions>",
        executions.concat()
    ));
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &body)),
        MAIN,
        ("src/main/java/B.java", "class B { int old; }"),
        ("src/main/java17/B.java", "record B(A a) { B other() { return new B(a); } }"),
        ("src/main/extra/C.java", "class C { boolean blank = \"\".isBlank(); }"),
        ("src/test/java/T.java", "class T { int old = new B().old; C c; }"),
    ]);
    sandbox.bromo(&["build"]).expect(0).says("- the sources for Java 999");
    sandbox.write("src/main/java17/B.java", "record B(Typo a) {}");
    sandbox.bromo(&["check"]).expect(1).says("Typo").says("1 error");
}

#[cfg(unix)]
#[test]
fn takes_the_jdk_from_toolchains_xml() {
    let wanted =
        "<configuration><jdkToolchain><version>[99,)</version><vendor>ours</vendor></jdkToolchain></configuration>";
    let sandbox = Sandbox::with(&[("pom.xml", &pom("app", "1", &compiler(wanted))), MAIN]);
    let doctor = || Output::of(sandbox.command(&["doctor"]).env("HOME", sandbox.root())).expect(0);
    doctor().says("- the toolchain for JDK [99,)");
    std::os::unix::fs::symlink(Jdk::find(None).unwrap().home(), sandbox.root().join("own-jdk")).unwrap();
    let toolchain = "<type>jdk</type><provides><version>99</version><vendor>Ours</vendor></provides>
        <configuration><jdkHome>${user.home}/own-jdk</jdkHome></configuration>";
    sandbox.write(".m2/toolchains.xml", format!("<toolchains><toolchain>{toolchain}</toolchain></toolchains>"));
    assert!(doctor().stdout.contains("own-jdk"));

    std::fs::rename(sandbox.root().join("own-jdk"), sandbox.root().join("${env.NOT_SET}")).unwrap();
    let toolchain = toolchain.replace("${user.home}/own-jdk", "${env.NOT_SET}");
    sandbox.write(".m2/toolchains.xml", format!("<toolchains><toolchain>{toolchain}</toolchain></toolchains>"));
    assert!(!doctor().stdout.contains("NOT_SET"));
}

#[test]
fn reads_the_model_of_maven_4() {
    let project = |body: &str| format!("<project xmlns='http://maven.apache.org/POM/4.1.0'>{body}</project>");
    let root =
        "<groupId>bromo.test</groupId><artifactId>root</artifactId><version>1</version><packaging>pom</packaging>";
    let sources = "<build><sources><source><directory>code</directory><targetVersion>17</targetVersion></source></sources></build>";
    let sandbox = Sandbox::with(&[
        ("pom.xml", &project(root)),
        ("lib/pom.xml", &project(&format!("<parent/><artifactId>lib</artifactId>{sources}"))),
        ("lib/code/Lib.java", "public record Lib() {}"),
        ("app/pom.xml", &project(&format!("<parent/><artifactId>app</artifactId>{}", dependencies(&["lib"])))),
        ("app/src/main/java/A.java", "class A { Lib lib; Typo typo; }"),
    ]);
    for folder in [".", "app"] {
        sandbox.bromo(&["check", folder]).expect(1).says("Typo").says("1 error");
    }
}

#[test]
fn all_that_is_skipped_makes_one_warning() {
    let compiler = compiler("<configuration><compilerId>eclipse</compilerId></configuration>");
    let extension = "<extensions><extension><groupId>io.repaint.maven</groupId><artifactId>tiles</artifactId></extension></extensions>";
    let sandbox = Sandbox::with(&[(".mvn/extensions.xml", extension), MAIN]);
    // The extension is not fetched. It may be what defines `nbm`, and so may bind a generator.
    for (packaging, code) in [("jar", "bromo.build.skipped"), ("nbm", "bromo.maven.generator")] {
        sandbox.write("pom.xml", pom("app", "1", &format!("{compiler}<packaging>{packaging}</packaging>")));
        for command in ["check", "doctor"] {
            let said = sandbox.bromo(&[command]).expect(0).stderr;
            let warnings: Vec<_> = said.split("warning[").filter(|it| it.contains("bromo skips")).collect();
            let [warning] = warnings[..] else { panic!("{said}") };
            assert!(warning.starts_with(code), "{said}");
            assert!(warning.contains("`eclipse`") && warning.contains("io.repaint.maven:tiles"), "{said}");
            assert_eq!(warning.contains("`nbm`"), packaging == "nbm", "{said}");
        }
    }
}

#[test]
fn fetches_a_processor_where_the_root_imports_its_own_bom() {
    let _alone = super::REPOSITORY.lock();
    let sandbox = Sandbox::with(&[
        ("bom/pom.xml", &pom("bom", "1", "<packaging>pom</packaging>")),
        ("app/src/main/java/A.java", MAIN.1),
    ]);
    let (local, remote) = (super::use_shared_repository(&sandbox), sandbox.cache().join("remote"));
    let _first_time = ["tool", "unpublished"].map(|name| fs::remove_dir_all(local.join("bromo/test").join(name)));
    install(&remote, "tool", "1", "");
    let modules = "<packaging>pom</packaging><modules><module>bom</module><module>app</module></modules>";
    let import = managed(&["bom:1 <type>pom</type><scope>import</scope>"]);
    sandbox.write("pom.xml", pom("root", "1", &format!("{modules}{import}{}", super::repositories(&remote))));
    let path = "<path><groupId>bromo.test</groupId><artifactId>tool</artifactId><version>1</version></path>";
    let processors = compiler(&format!(
        "<configuration><annotationProcessorPaths>{path}</annotationProcessorPaths></configuration>"
    ));
    sandbox.write("app/pom.xml", pom("app", "1", &(super::parent("root") + &processors)));
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check"]).expect(0).says("Fetching");
    assert!(local.join("bromo/test/tool/1/tool-1.jar").is_file());

    sandbox.write("app/pom.xml", pom("app", "1", &(super::parent("root") + &dependencies(&["unpublished:1"]))));
    let check = || sandbox.bromo(&["check"]).expect(1).says("bromo.test:unpublished:jar:1").stderr.contains("Fetching");
    assert_eq!([check(), check()], [true, false]);
    sandbox.bromo(&["trust"]).expect(0);
    assert!(check());
}

#[test]
fn build_and_run_in_one_module_reach_the_others() {
    let sandbox = Sandbox::with(&[
        (
            "pom.xml",
            &pom("all", "1", "<packaging>pom</packaging><modules><module>a</module><module>b</module></modules>"),
        ),
        ("a/pom.xml", &pom("a", "1", "")),
        ("b/pom.xml", &pom("b", "1", "")),
        ("a/src/main/java/A.java", "class A {}"),
        ("b/src/main/java/B.java", "class B { public static void main(String[] words) { System.out.print(1); } }"),
    ]);
    sandbox.bromo(&["build", "a"]).expect(0).says("Compiled 2 files");
    assert_eq!(sandbox.bromo(&["run", "a"]).expect(0).stdout, "1");
}

#[test]
fn a_file_that_the_patterns_leave_out_is_compiled_if_another_uses_it() {
    let only_main = compiler("<configuration><includes><include>Main.java</include></includes></configuration>");
    let sandbox = Sandbox::with(&[
        ("pom.xml", &pom("app", "1", &only_main)),
        ("src/main/java/Main.java", "class Main extends Used { public static void main(String[] a) {} }"),
        ("src/main/java/Used.java", "class Used {}"),
        ("src/main/java/Draft.java", "class Draft extends Unwritten {}"),
    ]);
    sandbox.bromo(&["check"]).expect(0);
    sandbox.bromo(&["run"]).expect(0);
}

#[test]
fn an_extension_that_is_not_fetched_yet_may_bind_a_generator() {
    let body = "<packaging>quarkus</packaging><build><plugins><plugin><groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId><extensions>true</extensions></plugin></plugins></build>";
    let sandbox =
        Sandbox::with(&[("pom.xml", &pom("app", "1", body)), ("src/main/java/A.java", "class A { Stub it; }")]);
    sandbox.bromo(&["check"]).expect(1).says("quarkus-maven-plugin, which may generate").says("held back");
}
