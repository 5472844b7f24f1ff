//! Where `bromo javac` finds sources and puts classes, what it prints, and when javac takes over.

use std::process::Command;

use bromo_project::Jdk;

use super::reference;
use crate::sandbox::{Output, Sandbox};

#[test]
fn classes_go_beside_their_sources_or_under_d() {
    let sandbox = Sandbox::with(&[("src/A.java", "package p.q; class A { class B {} }")]);
    assert_eq!(sandbox.bromo_javac(&["src/A.java"]).expect(0).stderr, "");
    assert_eq!(sandbox.listed("src"), ["A$B.class", "A.class", "A.java"]);
    sandbox.write("arguments", "-d\r\n\"new folder\"\r\nsrc/A.java\r\n");
    sandbox.bromo_javac(&["@arguments"]).expect(0);
    assert_eq!(sandbox.listed("new folder"), ["p/q/A$B.class", "p/q/A.class"]);
}

#[test]
fn an_error_has_the_layout_of_javac_and_writes_nothing() {
    let sandbox = Sandbox::with(&[("A.java", "class A {\n  int n = \"\";\n}"), ("B.java", "class B {}")]);
    let arguments = ["-d", "out", "./A.java", "B.java"];
    let (ours, theirs) = (
        sandbox.bromo_javac(&arguments).expect(1).stderr,
        sandbox.reference_tool("javac", &arguments).expect(1).stderr,
    );
    let layout = |text: &str| {
        text.lines().map(|line| line.split("incompatible types").next().unwrap().to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(layout(&ours), layout(&theirs));
    assert!(sandbox.listed("out").is_empty());
}

#[test]
fn a_cast_that_erasure_needs_must_be_to_an_accessible_class() {
    let sandbox = Sandbox::with(&[
        (
            "p/Maker.java",
            "package p; public class Maker { public static java.util.List<Hidden> all() { return null; } } class Hidden {}",
        ),
        ("A.java", "class A {\n Object f(int n) { return switch (n) { default -> p.Maker.all().get(0); }; } }"),
    ]);
    let arguments = ["-d", "out", "A.java", "p/Maker.java"];
    sandbox.reference_tool("javac", &arguments).expect(1).says("A.java:2: error");
    sandbox.bromo_javac(&arguments).expect(1).says("A.java:2: error: `Hidden` is not public");
}

#[test]
fn a_diamond_for_a_compiled_class_throws_nothing_by_default() {
    let library = "interface Visitor<E extends Exception> { void visit() throws E; }
        interface Node { <E extends Exception> void accept(Visitor<E> visitor) throws E; }";
    let user = "class A { void f(Node node) { node.accept(new Visitor<>() { public void visit() {} }); } }";
    let sandbox = Sandbox::with(&[("Node.java", library), ("A.java", user)]);
    sandbox.bromo_javac(&["-d", "lib", "Node.java"]).expect(0);
    for (source, code) in [("--class-path=lib", 0), ("Node.java", 1)] {
        sandbox.reference_tool("javac", &["-d", "out", source, "A.java"]).expect(code);
        sandbox.bromo_javac(&["-d", "out", source, "A.java"]).expect(code);
    }
}

#[test]
fn a_class_file_from_a_later_java_is_refused() {
    let sandbox = Sandbox::with(&[("Library.java", "class Library {}"), ("A.java", "class A { Library library; }")]);
    sandbox.bromo_javac(&["-d", "lib", "Library.java"]).expect(0);
    let mut class = std::fs::read(sandbox.root().join("lib/Library.class")).unwrap();
    class[7] = 44 + 99;
    sandbox.write("lib/Library.class", class);
    sandbox.reference_tool("javac", &["-cp", "lib", "A.java"]).expect(1).says("A.java:1: error");
    sandbox.bromo_javac(&["-cp", "lib", "A.java"]).expect(1).says("A.java:1: error").says("is for Java 99");
}

#[test]
fn warnings_can_fail_the_compilation() {
    let sandbox = Sandbox::with(&[("A.java", "class A { java.util.List raw; }")]);
    sandbox.bromo_javac(&["-Xlint:rawtypes", "-Werror", "A.java"]).expect(1).says("[rawtypes]").says("-Werror");
    assert_eq!(sandbox.listed(""), ["A.java"]);
    sandbox.bromo_javac(&["-Xlint:rawtypes", "A.java"]).expect(0).says("1 warning");
}

#[test]
fn a_wrong_call_exits_with_2() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}"), ("folder/B.java", "class B {}")]);
    sandbox.bromo_javac(&[]).expect(2).says("no source files");
    sandbox.bromo_javac(&["-nonsense", "A.java"]).expect(2).says("invalid flag: -nonsense");
    sandbox.bromo_javac(&["Gone.java"]).expect(2).says("file not found: Gone.java");
    sandbox.bromo_javac(&["folder"]).expect(2).says("folder");
    sandbox.bromo_javac(&["-d", "A.java", "A.java"]).expect(2).says("not a directory");
}

#[test]
fn only_the_sources_that_are_used_are_compiled_implicitly() {
    let sandbox = Sandbox::with(&[
        ("src/A.java", "class A { p.B b; int Unused; }"),
        ("src/p/B.java", "package p; public class B { void f() { new C(); } }"),
        ("src/p/C.java", "package p; class C {}"),
        ("src/Unused.java", "class Unused { broken }"),
    ]);
    super::classes::compile_both(&sandbox, &["-sourcepath", "src", "src/A.java"]);
    assert_eq!(sandbox.listed("bromo"), ["A.class", "p/B.class", "p/C.class"]);
    sandbox.bromo_javac(&["-sourcepath", "src", "-implicit:none", "-d", "named", "src/A.java"]).expect(0);
    assert_eq!(sandbox.listed("named"), ["A.class"]);
}

#[test]
fn release_8_overlooks_a_module_on_the_source_path() {
    let sandbox = Sandbox::with(&[("src/module-info.java", "module m {}"), ("src/p/A.java", "package p; class A {}")]);
    super::classes::compile_both(&sandbox, &["--release", "8", "-sourcepath", "src", "src/p/A.java"]);
}

#[test]
fn the_rest_of_a_module_is_found_in_the_output_folder() {
    let sandbox = Sandbox::with(&[
        ("src/module-info.java", "module m { exports p; exports q; }"),
        ("src/p/A.java", "package p; public class A { q.B b; C c; }"),
        ("src/p/C.java", "package p; class C {}"),
        ("src/q/B.java", "package q; public class B {}"),
    ]);
    let some = ["-d", "out", "src/module-info.java", "src/p/A.java"];
    sandbox.bromo_javac(&some).expect(1).says("package `q` does not exist");
    sandbox.bromo_javac(&[&some[..], &["src/p/C.java", "src/q/B.java"]].concat()).expect(0);
    let classes = sandbox.listed("out");
    sandbox.remove("out/p/A.class");
    sandbox.bromo_javac(&[&some[..], &["-verbose"]].concat()).expect(0).says("native engine");
    assert_eq!(sandbox.listed("out"), classes);
    sandbox.reference_tool("javac", &some).expect(0);
}

#[test]
fn werror_takes_categories_from_jdk_26_on() {
    let text = "class A { strictfp int f() { String.format(\"\", null); return (int) 1; } }";
    let sandbox = Sandbox::with(&[("A.java", text)]);
    let code = |version, options: &str| {
        let mut command = sandbox.command(&["javac", "A.java"]);
        Output::of(command.args(options.split(' ')).env("JAVA_HOME", crate::jdks::jdk(version).home())).code
    };
    // Each is what javac 26 does. The warning about `null` has no category.
    for (options, expected) in [
        ("-Werror:cast", 0),
        ("-Werror:cast -Xlint:cast", 1),
        ("-Werror:strictfp,-strictfp", 1),
        ("-Werror:-cast", 0),
        ("-Werror:none", 0),
        ("-Werror -Werror:-strictfp", 1),
        ("-Werror:nonsense", 2),
    ] {
        assert_eq!(code(26, options), expected, "{options}");
    }
    assert_eq!(code(25, "-Werror:cast"), 2);
}

#[test]
fn processors_go_to_javac() {
    let processor = r#"
        @javax.annotation.processing.SupportedAnnotationTypes("*")
        public class Greeter extends javax.annotation.processing.AbstractProcessor {
            public boolean process(java.util.Set a, javax.annotation.processing.RoundEnvironment r) {
                System.err.println("greetings");
                return false;
            }
        }"#;
    let sandbox = Sandbox::with(&[
        ("A.java", "class A {}"),
        ("Greeter.java", processor),
        ("lib/META-INF/services/javax.annotation.processing.Processor", "Greeter"),
    ]);
    sandbox.bromo_javac(&["-d", "lib", "Greeter.java"]).expect(0);
    let processed = sandbox.bromo_javac(&["-verbose", "-cp", "lib", "-proc:full", "A.java"]).expect(0);
    processed.says("handing over to javac").says("greetings");
    sandbox.bromo_javac(&["-cp", "lib", "-verbose", "A.java"]).expect(0).says("native engine");
}

#[test]
fn the_preview_features_of_an_older_jdk_go_to_its_javac() {
    let text = "class A { static int f(Object it) { return switch (it) { case String s -> 1; default -> 0; }; } }";
    let settings = "release = 17\njavac-options = ['--enable-preview']";
    let (sandbox, jdk) = (Sandbox::with(&[("A.java", text), ("bromo.toml", settings)]), Jdk::find_version(17, None));
    for arguments in [&["javac", "--release", "17", "--enable-preview", "A.java"][..], &["check"], &["build"]] {
        Output::of(sandbox.command(arguments).env("JAVA_HOME", jdk.as_ref().unwrap().home())).expect(0);
    }
    assert!(sandbox.root().join("A.class").is_file() && sandbox.class("A.class").is_some());
}

#[cfg(unix)]
#[test]
fn a_link_named_javac_stands_in_for_it() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let link = sandbox.root().join("javac");
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_bromo"), &link).unwrap();
    let run = |arguments: &[&str]| {
        Output::of(Command::new(&link).args(arguments).current_dir(sandbox.root()).env("JAVA_HOME", reference().home()))
    };
    assert_eq!(run(&["-version"]).expect(0).stdout, sandbox.reference_tool("javac", &["-version"]).stdout);
    run(&["-J-Xmx1g", "A.java"]).expect(0);
    assert_eq!(sandbox.listed(""), ["A.class", "A.java", "javac"]);
}

#[test]
fn a_class_file_with_preview_features_needs_them_enabled() {
    let library = "package lib; public class Base { boolean fits(long n) { return n instanceof int; } }";
    let sandbox = Sandbox::with(&[("lib/Base.java", library), ("A.java", "class A { lib.Base base; }")]);
    sandbox
        .reference_tool("javac", &["--enable-preview", "--release", "25", "-d", "classes", "lib/Base.java"])
        .expect(0);
    sandbox.bromo_javac(&["-cp", "classes", "-d", "out", "A.java"]).expect(1).says("--enable-preview");
    sandbox.bromo_javac(&["--enable-preview", "--release", "25", "-cp", "classes", "-d", "out", "A.java"]).expect(0);
}
