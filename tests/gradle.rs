//! Gradle projects, on the Gradle that is installed.

use crate::sandbox::{Output, Sandbox, files_under};

const BUILD: &str = "
    new File(rootDir.parentFile, 'marker') << 'ran'
    subprojects { apply plugin: 'java-library'; compileJava.options.encoding = 'ISO-8859-1' }
    project(':app') { dependencies { implementation project(':lib'); runtimeOnly files('driver.jar') } }
    project(':lib') { sourceSets.main.java.srcDirs = ['code'] }
";

#[test]
fn gradle_describes_a_trusted_project_once() {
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
    let bromo =
        |arguments| Output::of(sandbox.command(arguments).env("GRADLE_USER_HOME", sandbox.cache().join("gradle")));

    bromo(&["check"]).expect(0).says("bromo trust");
    assert!(!marker.exists());
    bromo(&["trust"]).expect(0);
    assert_eq!(bromo(&["run"]).expect(0).says("with Gradle").stdout, "a class Driver");
    assert_eq!(files_under(&sandbox.root()), before);

    std::fs::remove_file(&marker).unwrap();
    assert!(bromo(&["doctor", "lib"]).expect(0).stdout.contains("-encoding ISO-8859-1"));
    sandbox.write("lib/code/lib/Wrong.java", "package lib; class Wrong { Gone gone; }");
    bromo(&["check"]).expect(1).says("Wrong.java:1:28");
    assert!(!marker.exists(), "Gradle ran again, though no build file has changed");

    sandbox.write("build.gradle", format!("{BUILD}noSuchMethod()"));
    bromo(&["check"]).expect(1).says("Gradle failed").says("build.gradle:6:1").says("noSuchMethod");
    assert!(bromo(&["doctor"]).stdout.contains("-encoding ISO-8859-1"), "the last good model is gone");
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
