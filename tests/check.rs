//! `bromo check`. The tests of `analysis` cover the rules of Java.

use expect_test::expect;

use crate::sandbox::{Output, Sandbox};

const UNRESOLVED: &str = "class A {\n\t/* é */ Strin name;\n}\n";

/// Each JSON row as `file:line:column code`.
fn rows(output: &Output) -> Vec<String> {
    let row = |line| {
        let row: serde_json::Value = serde_json::from_str(line).unwrap();
        let code = row["code"].as_str().unwrap().trim_start_matches("compiler.");
        format!("{}:{}:{} {code}", row["file"].as_str().unwrap_or("-").replace('\\', "/"), row["line"], row["column"])
    };
    output.stdout.lines().map(row).collect()
}

fn check(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let output = sandbox.bromo(&[&["check"], arguments, &["--format", "json"]].concat());
    let has_errors = output.stdout.contains(r#""severity":"error""#);
    rows(&output.expect(has_errors.into()))
}

#[test]
fn prints_three_formats() {
    let sandbox = Sandbox::with(&[("A.java", UNRESOLVED)]);
    expect![[r#"
        error[cant.resolve.location]: cannot find symbol: no class `Strin` in `A`; did you mean `String`?
         --> A.java:2:10
          |
        2 |     /* é */ Strin name;
          |             ^^^^^

        1 error
    "#]]
    .assert_eq(&sandbox.bromo(&["check"]).expect(1).stderr);
    expect![[r#"
        A.java:2: error: cannot find symbol: no class `Strin` in `A`; did you mean `String`?
        	/* é */ Strin name;
        	        ^
        1 error
    "#]]
    .assert_eq(&sandbox.bromo(&["check", "--format", "javac", "A.java"]).expect(1).stderr);
    expect![[r#"
        {"file":"A.java","line":2,"column":10,"severity":"error","code":"compiler.err.cant.resolve.location","message":"cannot find symbol: no class `Strin` in `A`; did you mean `String`?","range":{"start":{"line":2,"column":10},"end":{"line":2,"column":15}}}
    "#]].assert_eq(&sandbox.bromo(&["check", "--format=json", "."]).expect(1).stdout);
}

#[test]
fn is_silent_on_good_code() {
    let sandbox = Sandbox::with(&[
        ("src/p/A.java", "package p; class A extends B {}"),
        ("src/p/B.java", "package p; class B {}"),
    ]);
    let output = sandbox.bromo(&["check"]).expect(0);
    assert_eq!(output.stdout + &output.stderr, "");
}

#[test]
fn refuses_a_wrong_call() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}"), ("notes.txt", ""), ("empty/.keep", "")]);
    sandbox.bromo(&["check", "-Xfoo", "A.java"]).expect(2).says("invalid flag: -Xfoo");
    sandbox.bromo(&["check", "A.java", "--format", "xml"]).expect(2).says("human, javac or json");
    sandbox.bromo(&["check", "B.java"]).expect(2).says("file not found: B.java");
    sandbox.bromo(&["check", "notes.txt"]).expect(2).says("neither a .java file nor a folder");
    sandbox.bromo(&["check", "empty"]).expect(2).says("no source files");
    sandbox.bromo(&["check", "@missing"]).expect(2).says("cannot read");
    sandbox.write("bromo.toml", "\nrelase = 17");
    sandbox.bromo(&["check"]).expect(2).says("unknown field `relase`").says("bromo.toml:2:1");
    sandbox.write("bromo.toml", "release =\u{a0}17");
    sandbox.bromo(&["check"]).expect(2).says("no-break space");
}

#[test]
fn a_syntax_error_hides_other_errors_only_among_named_files() {
    let sandbox = Sandbox::with(&[("A.java", UNRESOLVED), ("B.java", "class B { int x }")]);
    assert_eq!(check(&sandbox, &["A.java", "B.java"]), ["B.java:1:16 err.expected"]);
    let of_project = check(&sandbox, &[]);
    assert!(of_project[0].starts_with("A.java") && of_project[1..] == ["B.java:1:16 err.expected"], "{of_project:?}");
}

#[test]
fn limits_and_redirects_its_output() {
    let sandbox =
        Sandbox::with(&[("A.java", "class A { X1 a; X2 b; X3 c; }"), ("args", "-Xmaxerrs 2 # few\n'A.java'")]);
    assert_eq!(check(&sandbox, &["@args"]).len(), 2);
    assert_eq!(sandbox.bromo(&["check", "--format", "javac", "-Xstdout", "log", "@args"]).expect(1).stderr, "");
    let log = std::fs::read_to_string(sandbox.root().join("log")).unwrap();
    assert!(log.contains("\n2 errors\nonly showing the first 2 errors, of 3 total"), "{log}");
}

#[test]
fn warns_of_options_and_paths() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let (missing, werror) = ("-:null:null warn.path.element.not.found", "-:null:null err.warnings.and.werror");
    assert_eq!(check(&sandbox, &["-Xlint:path", "-cp", "nowhere", "A.java"]), [missing]);
    assert_eq!(check(&sandbox, &["-Xlint:path", "-cp", "nowhere", "-Werror", "A.java"]), [missing, werror]);
    assert_eq!(check(&sandbox, &["-source", "11", "A.java"]), ["-:null:null warn.source.no.system.modules.path"]);
    assert_eq!(check(&sandbox, &["-source", "11", "-nowarn", "A.java"]), [""; 0]);
    assert_eq!(check(&sandbox, &["-h", "headers", "-Werror", "A.java"]), ["-:null:null bromo.option.ignored"]);
}

#[test]
fn holds_options_against_the_modules_that_there_are() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let general = |arguments: &[&str]| check(&sandbox, arguments).concat().replace("-:null:null ", "");
    assert_eq!(general(&["--add-modules", "java.sql,gone"]), "err.module.not.found");
    assert_eq!(general(&["--add-exports", "gone/p=ALL-UNNAMED"]), "warn.module.for.option.not.found");
    assert_eq!(general(&["--add-modules", "jdk.incubator.vector"]), "warn.incubating.modules");
    assert_eq!(general(&["--add-opens", "java.base/java.lang=ALL-UNNAMED", "-Xlint:none"]), "");
}

#[test]
fn sums_up_required_warnings_whose_category_is_off() {
    let text =
        |name| format!("class {name} {{ void f(java.util.List raw) {{ raw.add(new java.util.Date(1, 2, 3)); }} }}");
    let sandbox = Sandbox::with(&[("A.java", &text("A")), ("B.java", &text("B"))]);
    expect![[r#"
        Note: A.java uses a deprecated API.
        Note: Add -Xlint:deprecation for details.
        Note: A.java uses unchecked or unsafe operations.
        Note: Add -Xlint:unchecked for details.
    "#]]
    .assert_eq(&sandbox.bromo(&["check", "--format", "javac", "-Werror", "A.java"]).expect(0).stderr);
    let output =
        sandbox.bromo(&["check", "--format", "javac", "-Werror", "-nowarn", "-Xlint:all,-unchecked"]).expect(1);
    output.says("warning: [deprecation]").says("Note: Some input files use unchecked").says("1 error\n2 warnings\n");
}

#[test]
fn finds_sources_as_javac_does() {
    let sandbox = Sandbox::with(&[
        ("A.java", "class A extends p.B {}"),
        ("more/p/B.java", "package p; public class B { Gone gone; }"),
        ("more/p/Unused.java", "not Java"),
    ]);
    assert_eq!(check(&sandbox, &["A.java"]), ["A.java:1:18 err.doesnt.exist"]);
    for option in ["-sourcepath", "-cp"] {
        assert_eq!(check(&sandbox, &[option, "more", "A.java"]), ["more/p/B.java:1:29 err.cant.resolve.location"]);
    }
}

#[test]
fn checks_a_file_in_its_project() {
    let sandbox = Sandbox::with(&[
        ("bromo.toml", "sources = ['one', 'two']"),
        ("one/A.java", "class A extends B {}"),
        ("two/B.java", "class B { Gone gone; }"),
    ]);
    assert_eq!(check(&sandbox, &["one/A.java"]), [""; 0]);
    assert_eq!(check(&sandbox, &["two"]), ["two/B.java:1:11 err.cant.resolve.location"]);
}

#[test]
fn checks_modules_on_a_module_source_path() {
    let sandbox = Sandbox::with(&[
        ("src/app/java/module-info.java", "module app { requires lib; }"),
        ("src/app/java/app/Main.java", "package app; class Main { lib.Api api; inner.Secret secret; }"),
        ("src/lib/java/module-info.java", "module lib { exports lib; }"),
        ("src/lib/java/lib/Api.java", "package lib; public class Api {}"),
        ("src/lib/java/inner/Secret.java", "package inner; public class Secret {}"),
    ]);
    let found = check(&sandbox, &["--module-source-path", "src/*/{java,other}", "-m", "app"]);
    assert_eq!(found, ["src/app/java/app/Main.java:1:40 err.package.not.visible"]);
}

#[test]
fn reads_files_as_people_save_them() {
    let sandbox = Sandbox::with(&[]);
    let unresolved = "A.java:2:10 err.cant.resolve.location";
    for line_end in ["\r\n", "\r"] {
        sandbox.write("A.java", UNRESOLVED.replace('\n', line_end));
        assert_eq!(check(&sandbox, &[]), [unresolved]);
    }
    sandbox.write("A.java", format!("\u{feff}{UNRESOLVED}"));
    assert_eq!(check(&sandbox, &[]), ["A.java:1:1 err.illegal.char", unresolved]);

    sandbox.write("A.java", UNRESOLVED.chars().map(|c| c as u8).collect::<Vec<_>>());
    assert_eq!(check(&sandbox, &["-encoding", "ISO-8859-1"]), [unresolved]);
    assert_eq!(check(&sandbox, &[]), ["A.java:2:5 err.illegal.char.for.encoding", unresolved]);

    sandbox
        .write("A.java", format!("\u{feff}{UNRESOLVED}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    assert_eq!(check(&sandbox, &["-encoding", "UTF-16"]), [unresolved]);
    assert_eq!(check(&sandbox, &[]), ["A.java:1:1 err.illegal.char.for.encoding", unresolved]);
}

#[test]
fn names_a_truncated_jar_and_not_the_classes_it_lacks() {
    let sandbox = Sandbox::with(&[("A.java", "class A extends lib.Base {}"), ("lib/cut.jar", "PK\u{3}\u{4}cut short")]);
    sandbox.bromo(&["check"]).expect(1).says("cut.jar").says("1 error");
    sandbox.bromo(&["build"]).expect(1).says("cut.jar");
}

#[test]
fn names_what_a_library_needs_and_the_class_path_lacks() {
    let library =
        "package lib; @Note(1) public class Base extends Root {} class Root {} @interface Note { int value(); }";
    let sandbox = Sandbox::with(&[
        ("lib/Base.java", library),
        ("Uses.java", "class Uses { lib.Base base; }"),
        ("Sub.java", "class Sub extends lib.Base { @Override public void run() {} }"),
    ]);
    sandbox.jdk_tool("javac", &["-d", "classes", "lib/Base.java"]);
    sandbox.remove("classes/lib/Root.class");
    sandbox.remove("classes/lib/Note.class");
    assert_eq!(check(&sandbox, &["-cp", "classes", "Uses.java"]), [""; 0]);
    assert_eq!(
        check(&sandbox, &["-Xlint:classfile", "-cp", "classes", "Uses.java"]),
        ["-:null:null warn.annotation.method.not.found.reason"]
    );
    assert_eq!(check(&sandbox, &["-cp", "classes", "Sub.java"]), ["Sub.java:1:1 err.cant.access"]);
}

#[test]
fn a_search_for_a_method_needs_every_superinterface() {
    let library =
        "package lib; public class Base implements Gone { public int size; public void run() {} } interface Gone {}";
    let sandbox = Sandbox::with(&[
        ("lib/Base.java", library),
        ("Reads.java", "class Reads { int size = new lib.Base().size; }"),
        ("Calls.java", "class Calls { { new lib.Base().run(); } }"),
    ]);
    sandbox.jdk_tool("javac", &["-d", "classes", "lib/Base.java"]);
    sandbox.remove("classes/lib/Gone.class");
    assert_eq!(check(&sandbox, &["-cp", "classes", "Reads.java"]), [""; 0]);
    assert_eq!(check(&sandbox, &["-cp", "classes", "Calls.java"]), ["Calls.java:1:31 err.cant.access"]);
}

#[test]
fn warns_of_an_enum_that_a_librarys_annotation_names_and_the_class_path_lacks() {
    let library =
        "package lib; @Note(When.NOW) public class Base {} enum When { NOW } @interface Note { When value(); }";
    let sandbox = Sandbox::with(&[("lib/Base.java", library), ("A.java", "class A { lib.Base base; }")]);
    sandbox.jdk_tool("javac", &["-d", "classes", "lib/Base.java"]);
    sandbox.remove("classes/lib/When.class");
    assert_eq!(check(&sandbox, &["-cp", "classes", "A.java"]), ["-:null:null warn.unknown.enum.constant.reason"]);
    assert_eq!(check(&sandbox, &["-nowarn", "-cp", "classes", "A.java"]), [""; 0]);
    sandbox.bromo(&["check", "-Werror", "-cp", "classes", "A.java"]).expect(1);
}

#[test]
fn rejects_a_package_that_is_read_from_two_modules() {
    let sandbox = Sandbox::with(&[
        ("src/a/module-info.java", "module a { exports p; }"),
        ("src/a/p/A.java", "package p; public class A {}"),
        ("src/b/module-info.java", "module b { exports p; }"),
        ("src/b/p/B.java", "package p; public class B {}"),
        ("src/c/module-info.java", "module c { requires a; requires b; }"),
    ]);
    let found = check(&sandbox, &["--module-source-path", "src", "-m", "a,b,c"]);
    assert_eq!(found, ["src/c/module-info.java:1:1 err.package.clash.from.requires"]);
}

#[test]
fn the_marks_on_an_older_releases_classes_cause_no_warning() {
    let sandbox = Sandbox::with(&[("A.java", "class A { String name; }")]);
    assert_eq!(check(&sandbox, &["--release", "8", "-Xlint:classfile,-options", "A.java"]), [""; 0]);
}

#[test]
fn the_log_times_each_step_when_it_is_asked_for() {
    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    let with_log = |filter| crate::sandbox::Output::of(sandbox.command(&["check"]).env("BROMO_LOG", filter)).expect(0);
    let log = with_log("info").says("load_project").says("check_sources").says("time.busy").stderr;
    assert!(!log.contains("A.java"), "{log}");
    with_log("bromo_driver=debug").says("A.java");
    with_log("verbose").says("use `info`");
    assert_eq!(with_log("").stderr, sandbox.bromo(&["check"]).stderr);
}
