//! Gradle projects, on real Gradle.

use std::fs;
use std::process::Command;

use tower_lsp_server::ls_types::Uri;

use crate::build_tools::{GRADLE_USER_HOME, search_path_with_gradle};
use crate::editor::Editor;
use crate::peer::eventually;
use crate::sandbox::{Output, Sandbox, files_under};
use crate::testing::results_of;

const BUILD: &str = "
    new File(rootDir.parentFile, 'marker') << 'ran'
    subprojects { apply plugin: 'java-library'; compileJava.options.encoding = 'ISO-8859-1' }
    project(':app') { dependencies { implementation project(':lib'); runtimeOnly files('driver.jar') } }
    project(':lib') { sourceSets.main.java.srcDirs = ['code'] }
";

#[test]
fn the_oldest_gradle_describes_a_trusted_project_once() {
    let main = r#"class Main { public static void main(String[] a) throws Exception { System.out.print(lib.Api.NAME + Class.forName("Driver")); } }"#;
    let sandbox = Sandbox::with(&[
        ("settings.gradle", "rootProject.name = 'root'; include 'app', 'lib'"),
        ("build.gradle", BUILD),
        ("app/src/main/java/Main.java", main),
        ("app/src/test/java/Check.java", "class Check extends Main {}"),
        ("lib/code/lib/Api.java", r#"package lib; public class Api { public static final String NAME = "a "; }"#),
        (".driver/Driver.java", "class Driver {}"),
    ]);
    sandbox.jdk_tool("javac", &[".driver/Driver.java"]);
    sandbox.jdk_tool("jar", &["cf", "app/driver.jar", "-C", ".driver", "Driver.class"]);
    let (before, marker) = (files_under(&sandbox.root()), sandbox.root().with_file_name("marker"));
    let bromo = |arguments| Output::of(sandbox.command(arguments).env("PATH", search_path_with_gradle(4)));

    bromo(&["check"]).expect(0).says("bromo trust");
    assert!(!marker.exists());
    bromo(&["trust"]).expect(0);
    assert_eq!(bromo(&["run"]).expect(0).says("with Gradle").stdout, "a class Driver");
    assert_eq!(files_under(&sandbox.root()), before);

    fs::remove_file(&marker).unwrap();
    assert!(bromo(&["doctor", "lib"]).expect(0).stdout.contains("-encoding ISO-8859-1"));
    sandbox.write("lib/code/lib/Wrong.java", "package lib; class Wrong { Gone gone; }");
    bromo(&["check"]).expect(1).says("Wrong.java:1:28");
    assert!(!marker.exists(), "Gradle ran again, though no build file has changed");

    sandbox.write("build.gradle", format!("{BUILD}noSuchMethod()"));
    bromo(&["check"]).expect(1).says("Gradle failed").says("build.gradle:6:1").says("noSuchMethod");
    assert!(bromo(&["doctor"]).stdout.contains("-encoding ISO-8859-1"), "the last good model is gone");
}

fn trusted_fixture(name: &str) -> Sandbox {
    let sandbox = Sandbox::of_fixture(&format!("builds/{name}"));
    sandbox.bromo(&["trust"]).expect(0);
    sandbox
}

fn on_gradle(major: u8, sandbox: &Sandbox, arguments: &[&str]) -> Output {
    Output::of(sandbox.command(arguments).env("PATH", search_path_with_gradle(major)))
}

/// It has an included build, a generator, Groovy, a weaver, filtered resources and a conflict of versions.
#[test]
fn a_build_of_many_parts_runs_as_under_gradle() {
    let sandbox = trusted_fixture("gradle-groovy");
    let bromo = |arguments: &[&str]| on_gradle(9, &sandbox, arguments);
    assert!(!bromo(&["check"]).expect(0).stderr.contains("warning"));
    assert_eq!(bromo(&["run"]).expect(0).stdout, "HELLO g [RED] 1.5 woven");
    assert!(!bromo(&["run"]).expect(0).stderr.contains("Gradle"), "Gradle ran again, though nothing has changed");
    bromo(&["tool", "--project", "app", "jar", "--create", "--file", "app.jar"]).expect(0);
    let java = bromo_project::Jdk::find(None).unwrap().program("java").unwrap();
    let packed = Output::of(Command::new(java).args(["-jar", "app.jar"]).current_dir(sandbox.root()));
    assert_eq!(packed.expect(0).stdout, "HELLO g [RED] 1.5 woven");
    assert!(bromo(&["doctor"]).stdout.contains("-parameters"));

    let results =
        |arguments: &[&str], code| results_of(bromo(&[&["test", "--format", "json"], arguments].concat()), code);
    assert_eq!(
        results(&[], 0),
        ["app.MainTest hasTheFixtures passed", "app.MainTest hasTheSettings passed", "core.TextTest shouts passed"]
    );
    let named = results(&["-t", "ByManualTest", "-t", "#tagged"], 1);
    assert_eq!(named, ["app.ByManualTest fails failed 4", "app.MainTest tagged failed 15"]);

    // A new input of a task, a file that a script opens, and a script that another applies.
    sandbox.write("core/src/colours/blue.txt", "BLUE");
    sandbox.write("version.txt", "2.0");
    assert_eq!(bromo(&["run"]).expect(0).stdout, "HELLO g [BLUE, RED] 2.0 woven");
    sandbox.write("app/src/main/java/app/Marked.java", "package app; class Marked { org.opentest4j.ValueWrapper it; }");
    bromo(&["check"]).expect(1).says("org.opentest4j");
    sandbox.write("gradle/libraries.gradle", "dependencies { implementation 'org.opentest4j:opentest4j:1.3.0' }");
    bromo(&["check"]).expect(0);
}

#[test]
fn modules_are_checked_and_tested_by_gradles_rules() {
    let sandbox = trusted_fixture("gradle-kotlin");
    let bromo = |arguments: &[&str]| on_gradle(8, &sandbox, arguments);
    let expected = ["checks.ModuleTest runsInItsModule passed", "words.WordsTest takesItsParameter [one] passed"];
    assert_eq!(results_of(bromo(&["test", "--format", "json"]), 0), expected);
    assert_eq!(results_of(bromo(&["test", "--format", "json", "-t", "#takesIts*"]), 0), expected[1..]);
    sandbox.write("words/src/main/java/words/Odd.java", "package words; class Odd { org.hamcrest.Matcher<?> it; }");
    bromo(&["check"]).expect(1).says("`org.hamcrest` is not visible");
}

#[test]
fn a_generator_that_fails_is_reported_and_stops_no_other() {
    let build = "
        plugins { id 'java' }
        tasks.register('version') { doLast { file('src/main/java/Version.java').text = 'class Version {}' } }
        tasks.register('samples') { doLast { throw new GradleException('no samples today') } }
        compileJava.dependsOn 'version'
        compileTestJava.dependsOn 'samples'
        sourceSets.create('image').java.srcDir 'build/image'
        compileImageJava.dependsOn tasks.register('analyse') { doLast { file('analysed').text = '' } }
    ";
    let sandbox = Sandbox::with(&[
        ("build.gradle", build),
        ("src/main/java/Main.java", "class Main extends Version { public static void main(String[] a) {} }"),
        ("src/test/java/Check.java", "class Check extends Sample {}"),
    ]);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check"]).expect(1).says("no samples today").says("held back");
    sandbox.bromo(&["run"]).expect(0);
    assert!(!sandbox.root().join("analysed").exists(), "code that nothing needs was generated");
}

/// Two projects compile one folder, and a project needs at run time another that is compiled against it.
#[test]
fn projects_may_share_sources_and_need_each_other() {
    let build = "
        subprojects { apply plugin: 'java' }
        configure([project(':api'), project(':tool')]) { sourceSets.main.java.srcDir '../common' }
        project(':api') { dependencies { runtimeOnly project(':impl') } }
        project(':tool') { compileJava.dependsOn ':api:classes' }
        project(':impl') { dependencies { compileOnly project(':api') } }
    ";
    let main = |class: &str, text: &str| {
        format!(
            "class {class} {{ public static void main(String[] a) throws Exception {{ System.out.print({text}); }} }}"
        )
    };
    let sandbox = Sandbox::with(&[
        ("settings.gradle", "include 'api', 'impl', 'tool'"),
        ("build.gradle", build),
        ("common/Common.java", "class Common {}"),
        ("api/src/main/java/Api.java", &main("Api", r#"Class.forName("Impl")"#)),
        ("impl/src/main/java/Impl.java", "class Impl extends Api {}"),
        ("tool/src/main/java/Tool.java", &main("Tool", "Common.class")),
    ]);
    sandbox.bromo(&["trust"]).expect(0);
    assert_eq!(sandbox.bromo(&["run", "api/src/main/java/Api.java"]).expect(0).stdout, "class Impl");
    assert_eq!(sandbox.bromo(&["run", "tool/src/main/java/Tool.java"]).expect(0).stdout, "class Common");
}

#[test]
fn the_server_has_gradle_fetch_the_sources_of_libraries() {
    let build = "plugins { id 'java' }; repositories { mavenCentral() }
        dependencies { implementation 'org.opentest4j:opentest4j:1.2.0' }";
    let (file, text) = ("src/main/java/A.java", "class A extends org.opentest4j.TestAbortedException {}");
    let sandbox = Sandbox::with(&[("build.gradle", build), (file, text)]);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check"]).expect(0);
    let fetched = GRADLE_USER_HOME.join("caches/modules-2/files-2.1/org.opentest4j/opentest4j/1.2.0");
    let earlier = files_under(&fetched).into_iter().filter(|it| it.ends_with("opentest4j-1.2.0-sources.jar"));
    earlier.for_each(|jar| fs::remove_file(jar).unwrap());
    let mut editor = Editor::start(&sandbox);
    editor.open(file, text);
    eventually(|| {
        let uri: Uri = editor.definition(file, 0, 40)["uri"].as_str().unwrap_or("file:///").parse().unwrap();
        fs::read_to_string(uri.to_file_path().unwrap()).is_ok_and(|source| source.contains("@since"))
    });
}

#[cfg(unix)]
#[test]
fn the_wrapper_is_started_on_a_jdk_that_its_gradle_can_run_on() {
    let sandbox = Sandbox::with(&[
        ("build.gradle", ""),
        ("src/main/java/A.java", "class A {}"),
        ("gradlew", r#"grep JAVA_VERSION= "$JAVA_HOME/release"; exit 1"#),
    ]);
    sandbox.bromo(&["trust"]).expect(0);
    let latest = bromo_project::Jdk::find_version(25, None).unwrap();
    for (gradle, jdk) in [("7.6.4", "=\"17"), ("9.1.0", "=\"25")] {
        sandbox
            .write("gradle/wrapper/gradle-wrapper.properties", format!("distributionUrl=gradle-{gradle}-bin.zip\r\n"));
        Output::of(sandbox.command(&["check"]).env("JAVA_HOME", latest.home())).expect(1).says(jdk);
    }
}

#[cfg(unix)]
#[test]
fn a_jdk_that_gradle_has_unpacked_is_found() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let home = "home/jdks/vendor-21-aarch64-os_x.2/jdk-21/Contents/Home";
    for (name, text) in [("release", "JAVA_VERSION=21.0.9"), ("lib/modules", ""), ("bin/javac", "")] {
        sandbox.write(&format!("{home}/{name}"), text);
    }
    let doctor = Output::of(sandbox.command(&["doctor"]).env("GRADLE_USER_HOME", sandbox.root().join("home")));
    assert!(doctor.stdout.contains("installed JDK  21.0.9"), "{}", doctor.stdout);
}

#[test]
fn an_untrusted_build_has_no_false_errors() {
    let sandbox = Sandbox::with(&[
        ("build.gradle", "java.toolchain.languageVersion = JavaLanguageVersion.of(21)"),
        (
            "src/main/java/A.java",
            "class A { int f(Object o) { return switch (o) { case Integer i -> i; default -> 0; }; } }",
        ),
        ("src/test/resources/Sample.java", "class ${name} {}"),
    ]);
    sandbox.bromo(&["check"]).expect(0).says("bromo trust");
}

#[test]
fn a_test_tasks_first_actions_run_only_for_tests_and_build_src_is_checked() {
    let build = "
        plugins { id 'java' }
        repositories { mavenCentral() }
        dependencies { testImplementation 'junit:junit:4.13.2' }
        test.doFirst { file('prepared').text = ''; systemProperty 'mode', tools.Modes.late() }
    ";
    let modes = r#"package tools; public class Modes { org.gradle.api.Project project; public static String late() { return "late"; } }"#;
    let test = r#"public class ModeTest { @org.junit.Test public void isLate() {
        org.junit.Assert.assertEquals("late", System.getProperty("mode")); } }"#;
    let sandbox = Sandbox::with(&[
        ("settings.gradle", ""),
        ("build.gradle", build),
        ("buildSrc/src/main/java/tools/Modes.java", modes),
        ("src/test/java/ModeTest.java", test),
    ]);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check"]).expect(0);
    assert!(!sandbox.root().join("prepared").exists());
    sandbox.bromo(&["check", "buildSrc/src/main/java/tools/Modes.java"]).expect(0);
    assert_eq!(results_of(sandbox.bromo(&["test", "--format", "json"]), 0), ["ModeTest isLate passed"]);
    assert!(!sandbox.bromo(&["test"]).expect(0).stderr.contains("Gradle"));
}

/// As Spring's ahead-of-time processing does, one task makes sources and also class files that those need.
#[test]
fn generated_code_may_need_generated_classes_and_waits_if_only_programs_use_it() {
    let build = "
        plugins { id 'java' }
        def (sources, classes) = ['sources', 'classes'].collect { file(\"build/made/$it\") }
        def make = tasks.register('make') {
            outputs.dirs(sources, classes)
            doLast {
                copy { from 'Proxy.class'; into classes }
                new File(sources, 'Made.java').text = 'class Made extends Proxy {}'
            }
        }
        sourceSets.create('made') { java.srcDir files(sources).builtBy(make); compileClasspath = files(classes).builtBy(make) }
        sourceSets.main.runtimeClasspath += sourceSets.made.output + files(classes)
    ";
    let main = r#"class Main { public static void main(String[] a) throws Exception {
        System.out.print(Class.forName("Made").getSuperclass()); } }"#;
    let sandbox = Sandbox::with(&[
        ("settings.gradle", "include 'app'"),
        ("app/settings.gradle", "throw new GradleException('left from when it stood alone')"),
        ("app/build.gradle", build),
        ("app/Proxy.java", "class Proxy {}"),
        ("app/src/main/java/Main.java", main),
    ]);
    sandbox.jdk_tool("javac", &["app/Proxy.java"]);
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["check", "app"]).expect(0);
    assert!(!sandbox.root().join("app/build/made").exists());
    assert_eq!(sandbox.bromo(&["run", "app"]).expect(0).stdout, "class Proxy");

    let compiled_against = "dependencies { testImplementation sourceSets.made.output }";
    sandbox.write("app/build.gradle", format!("{build}{compiled_against}"));
    sandbox.bromo(&["check", "app"]).expect(0);
}
