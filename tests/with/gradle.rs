use std::fs;

use super::{NEEDS_21, jdk};
use crate::build_tools::search_path_with_gradle;
use crate::sandbox::{Output, Sandbox};

const LIB: &str = "
    plugins { id 'java-library' }
    compileJava {
        javaCompiler = javaToolchains.compilerFor { languageVersion = JavaLanguageVersion.of(17) }
        options.fork = true
        options.forkOptions.jvmArgs = ['-Xss4m']
    }";
const APP: &str = "
    plugins { id 'java' }
    java.toolchain.languageVersion = JavaLanguageVersion.of(25)
    dependencies { implementation project(':lib'); testAnnotationProcessor files('processor') }";

fn checkout(build_cache: &Sandbox) -> Sandbox {
    let settings = format!("include 'lib', 'app'; buildCache.local.directory = '{}'", build_cache.cache().display());
    Sandbox::with(&[
        ("settings.gradle", &settings),
        ("gradle.properties", &format!("org.gradle.java.installations.paths={}", jdk(25).home().display())),
        ("lib/build.gradle", LIB),
        ("lib/src/main/java/Api.java", "public class Api { native void f(); class Inner {} }"),
        ("lib/src/main/java/Other.java", "class Other {}"),
        ("lib/src/main/java/Limit.java", "class Limit { static final int MOST = 1; }"),
        ("lib/src/main/java/Twice.java", "class Twice { interface Of { int MOST = 2 * Limit.MOST; } }"),
        ("lib/src/main/java/Marked.java", r#"@Deprecated(since = "v" + Twice.Of.MOST) class Marked {}"#),
        ("lib/src/main/java/Coded.java", r#"class Coded { String f() { return "v" + Twice.Of.MOST; } }"#),
        ("app/build.gradle", APP),
        ("app/src/main/java/Late.java", NEEDS_21),
        ("app/src/test/java/Check.java", "class Check extends Api {}"),
    ])
}

fn gradle(major: u8, sandbox: &Sandbox, arguments: &[&str]) -> Output {
    let mut command = sandbox.command(&["with", "gradle"]);
    Output::of(command.args(arguments).env("PATH", search_path_with_gradle(major)).env("JAVA_HOME", jdk(17).home()))
}

fn keeps_its_features(major: u8) {
    let build_cache = Sandbox::with(&[]);
    let (first, second) = (checkout(&build_cache), checkout(&build_cache));
    let build = |sandbox, task| gradle(major, sandbox, &["--build-cache", "--configuration-cache", task]);
    let summary = "2 of 3 compiles native\n  1 not native: the build names annotation processors or a plug-in\n    :app:compileTestJava";
    build(&first, "testClasses").expect(0).says(summary);
    assert_eq!(first.release_of("lib/build/classes/java/main/Api.class"), 17);
    assert_eq!(first.release_of("app/build/classes/java/main/Late.class"), 25);
    assert!(first.root().join("lib/build/generated/sources/headers/java/main/Api.h").is_file());

    // It has another folder, and another cache of bromo's.
    let cached = build(&second, "testClasses").expect(0).says("no Java compile was seen").stdout;
    assert_eq!(cached.matches("Java FROM-CACHE").count(), 3, "{cached}");

    let written =
        || fs::metadata(first.root().join("lib/build/classes/java/main/Other.class")).unwrap().modified().unwrap();
    let before = written();
    first.write("lib/src/main/java/Api.java", "public class Api {} class Second {}");
    first.write("lib/src/main/java/User.java", "class User extends Second {}");
    build(&first, ":lib:classes").expect(0).says("1 of 1 compile native");
    assert_eq!(written(), before, "the compile was not incremental");

    first.write("lib/src/main/java/Api.java", "public class Api {}");
    let failed = build(&first, ":lib:classes").expect(1).says("User.java:1: error").says("which javac has confirmed");
    assert!(failed.stdout.contains("Reusing configuration cache"), "{}", failed.stdout);

    // Neither a failure nor a new value of a constant calls for a full compile.
    first.remove("lib/src/main/java/User.java");
    first.write("lib/src/main/java/Limit.java", "class Limit { static final int MOST = 21; }");
    build(&first, ":lib:classes").expect(0).says("1 of 1 compile native");
    assert_eq!(written(), before, "the compile was not incremental");
    let classes = first.root().join("lib/build/classes/java/main");
    for class in ["Marked.class", "Coded.class"] {
        assert!(String::from_utf8_lossy(&fs::read(classes.join(class)).unwrap()).contains("v42"), "{class}");
    }
    assert!(!classes.join("Second.class").exists());
}

#[test]
fn gradle_8_keeps_its_caches_toolchains_and_incremental_compiles() {
    keeps_its_features(8);
}

#[test]
fn gradle_9_keeps_its_caches_toolchains_and_incremental_compiles() {
    keeps_its_features(9);
}

#[cfg(unix)]
#[test]
fn a_module_stays_native_and_a_link_to_bromo_is_not_needed() {
    let build = "plugins { id 'java' }; compileJava.options.fork = true; compileJava.options.forkOptions.executable = file('javac').path";
    let sandbox = Sandbox::with(&[
        ("settings.gradle", ""),
        ("build.gradle", build),
        ("src/main/java/module-info.java", "module m { exports q; }"),
        ("src/main/java/q/C.java", "package q; public class C {}"),
        ("src/main/java/p/A.java", "package p; class A {}"),
    ]);
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_bromo"), sandbox.root().join("javac")).unwrap();
    gradle(9, &sandbox, &["classes"]).expect(0).says("1 of 1 compile native");
    sandbox.write("src/main/java/p/B.java", "package p; class B extends A {}");
    gradle(9, &sandbox, &["classes"]).expect(0).says("1 of 1 compile native");
}

#[test]
fn an_old_gradle_compiles_by_itself() {
    let sandbox = Sandbox::with(&[("build.gradle", "apply plugin: 'java'"), ("src/main/java/A.java", "class A {}")]);
    gradle(4, &sandbox, &["--no-daemon", "classes"]).expect(0).says("Gradle is older than 8.0");
}
