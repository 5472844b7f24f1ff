//! `bromo build`. The tests of `compiler` cover which files a change reaches.

use crate::sandbox::{Output, Sandbox, files_under};

#[test]
fn builds_once_and_leaves_the_project_alone() {
    let sandbox = Sandbox::with(&[("src/p/A.java", "package p; class A { void f(int named) {} }")]);
    sandbox.bromo(&["build"]).expect(0).says("Compiled 1 file");
    sandbox.bromo(&["build"]).expect(0).says("up to date");
    let class = sandbox.class("p/A.class").unwrap();
    assert!(sandbox.class_holds("p/A.class", "named"), "the class has no table of variables");
    assert_eq!(files_under(&sandbox.root()), [sandbox.root().join("src/p/A.java")]);

    sandbox.write("src/p/A.java", "package p; class A { int f() { return \"é𝄞\"; } }");
    let output = sandbox.bromo(&["build", "--format", "json"]).expect(1);
    assert!(output.stdout.contains(r#""column":39,"severity":"error","code":"compiler.err.prob.found.req""#));
    assert!(output.stdout.contains(r#""end":{"line":1,"column":44}"#), "{}", output.stdout);
    assert_eq!(sandbox.class("p/A.class").unwrap(), class);

    sandbox.remove("src/p/A.java");
    sandbox.bromo(&["build"]).expect(2).says("no source files");
}

#[test]
fn says_nothing_of_files_that_use_a_broken_declaration() {
    let files = [
        ("A.java", "class A { static Gone get() { return null; }\n static void put(Gone gone) {} }"),
        ("B.java", "class B { void f() { A.get().run(); } }"),
        ("C.java", "class C { void f() { A.put(null); } }"),
    ];
    let sandbox = Sandbox::with(&files);
    for arguments in [&["build"][..], &["javac", "A.java", "B.java", "C.java"]] {
        let output = sandbox.bromo(arguments).expect(1).says("A.java:1").says("A.java:2").says("2 errors");
        let said = output.stdout + &output.stderr;
        assert!(!["B.java", "C.java", "panicked", "bug"].iter().any(|it| said.contains(it)), "{said}");
    }
}

#[test]
fn runs_no_processor_or_plug_in_from_an_untrusted_folder() {
    let trap = r#"
        public class Trap extends javax.annotation.processing.AbstractProcessor implements com.sun.source.util.Plugin {
            public Trap() throws Exception { new java.io.File("MARKER").createNewFile(); }
            public boolean process(java.util.Set a, javax.annotation.processing.RoundEnvironment r) { return false; }
            public String getName() { return "Trap"; }
            public boolean autoStart() { return true; }
            public void init(com.sun.source.util.JavacTask task, String... args) {}
        }"#;
    let sandbox = Sandbox::with(&[
        ("src/A.java", "class A {}"),
        (".trap/META-INF/services/javax.annotation.processing.Processor", "Trap"),
        (".trap/META-INF/services/com.sun.source.util.Plugin", "Trap"),
        ("lib/.keep", ""),
    ]);
    let marker = sandbox.cache().with_file_name("marker");
    sandbox.write(".trap/Trap.java", trap.replace("MARKER", &marker.display().to_string().replace('\\', "/")));
    sandbox.jdk_tool("javac", &["-proc:none", ".trap/Trap.java"]);
    sandbox.jdk_tool("jar", &["cf", "lib/trap.jar", "-C", ".trap", "."]);
    sandbox.bromo(&["build"]).expect(0);
    assert!(!marker.exists());

    Output::of(sandbox.command(&["build"]).env("BROMO_TRUSTED", sandbox.root())).expect(0);
    assert!(marker.exists());
}

#[test]
fn names_a_wrong_jdk() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    for command in ["build", "check", "run"] {
        let output = Output::of(sandbox.command(&[command]).env("JAVA_HOME", sandbox.root()));
        output.expect(2).says("JAVA_HOME is").says("is not a JDK").says("set it to");
    }
}

#[test]
fn names_a_cache_that_cannot_be_written() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let output = Output::of(sandbox.command(&["build"]).env("XDG_CACHE_HOME", sandbox.root().join("A.java")));
    output.expect(2).says("cannot write");
}

#[test]
fn compiles_a_file_that_has_changed_but_kept_its_size_and_time() {
    let sandbox = Sandbox::with(&[]);
    for word in ["first", "later"] {
        sandbox.write("A.java", format!("class A {{ String s = \"{word}\"; }}"));
        let file = std::fs::File::options().write(true).open(sandbox.root().join("A.java")).unwrap();
        file.set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_577_836_800)).unwrap();
        sandbox.bromo(&["build"]).expect(0).says("Compiled 1 file");
        assert!(sandbox.class_holds("A.class", word));
    }
}

#[test]
fn a_byte_outside_the_encoding_gets_the_verdict_of_the_build_tool() {
    let pom = |properties: &str| crate::maven::pom("a", "1", &format!("<properties>{properties}</properties>"));
    let sandbox = Sandbox::with(&[(
        "pom.xml",
        &pom(
            "<maven.compiler.failOnWarning>true</maven.compiler.failOnWarning><maven.compiler.release>17</maven.compiler.release>",
        ),
    )]);
    let file = "src/main/java/A.java";
    sandbox.write(file, b"class A {} // caf\xe9");
    sandbox.bromo(&["check"]).expect(0).says("warning").says("unmappable character (0xE9)");
    sandbox.bromo(&["javac", "-encoding", "UTF-8", file]).expect(1);
    for engine in ["native", "javac"] {
        sandbox.write("bromo.toml", format!("engine = '{engine}'"));
        sandbox.write(file, [format!("class A {{ int {engine}_; }} //").as_bytes(), b"caf\xe9"].concat());
        sandbox.bromo(&["build"]).expect(0).says("unmappable character (0xE9)");
        assert!(sandbox.class_holds("A.class", engine));
    }
    sandbox.write("pom.xml", pom("<maven.compiler.fork>true</maven.compiler.fork>"));
    sandbox.bromo(&["check"]).expect(1);
    sandbox.bromo(&["build"]).expect(1);
    sandbox.write("pom.xml", pom(""));
    sandbox.write(file, b"class A { int caf\xe9; }");
    sandbox.bromo(&["check"]).expect(1).says("illegal character");
}

#[test]
fn the_javac_of_jdk_8_is_given_the_class_path() {
    let main = "class Main { public static void main(String[] a) { System.out.print(Library.class); } }";
    let sandbox = Sandbox::with(&[
        ("bromo.toml", "engine = 'javac'"),
        ("Main.java", main),
        (".library/Library.java", "class Library {}"),
        ("lib/.keep", ""),
    ]);
    sandbox.jdk_tool("javac", &["--release", "8", ".library/Library.java"]);
    sandbox.jdk_tool("jar", &["cf", "lib/library.jar", "-C", ".library", "Library.class"]);
    let output = Output::of(sandbox.command(&["run"]).env("JAVA_HOME", crate::jdks::jdk(8).home()));
    assert_eq!(output.expect(0).stdout, "class Library");
}
