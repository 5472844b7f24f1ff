//! `bromo tool`, on the JDK's real programs.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::sandbox::{Output, Sandbox, files_under};

const MAIN: &str = r#"package app;
/** Greets. */
public class Main {
    public static void main(String[] args) throws Exception {
        System.out.println(far.Far.name() + (char) Main.class.getResourceAsStream("/mark").read());
        System.in.read();
    }
    static class Inner {
        java.util.logging.Level level() { return null; }
    }
}"#;

/// A program with a resource, and a library that is a module.
fn program(module: Option<&str>) -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("src/app/Main.java", MAIN),
        ("resources/mark", "!"),
        ("lib/README", ""),
        (".far/module-info.java", "module far { exports far; }"),
        (".far/far/Far.java", r#"package far; public class Far { public static String name() { return "far"; } }"#),
    ]);
    sandbox.jdk_tool("javac", &["-d", ".far/out", ".far/module-info.java", ".far/far/Far.java"]);
    sandbox.jdk_tool("jar", &["cf", "lib/far away.jar", "-C", ".far/out", "."]);
    module.inspect(|text| sandbox.write("src/module-info.java", text));
    sandbox
}

#[track_caller]
fn assert_prints(sandbox: &Sandbox, words: &[&str], part: &str) {
    let printed = sandbox.bromo(&[&["tool"], words].concat()).expect(0).stdout;
    assert!(printed.contains(part), "`{part}` is not in:\n{printed}");
}

/// What the `java` of a runtime image prints.
fn image_java(sandbox: &Sandbox, image: &str, arguments: &[&str]) -> String {
    let mut command = Command::new(sandbox.root().join(image).join("bin/java"));
    Output::of(command.args(arguments).current_dir(sandbox.root()).env("LC_ALL", "C.UTF-8")).expect(0).stdout
}

#[test]
fn the_tools_that_read_code_find_it() {
    let sandbox = program(None);
    let before = files_under(&sandbox.root());
    assert_prints(&sandbox, &["javap", "-c", "app.Main"], "far/Far.name");
    assert_prints(&sandbox, &["javap", "src/app/Main.java:9"], "class app.Main$Inner");
    assert_prints(&sandbox, &["javap", ".far/out/far/Far.class"], "class far.Far");
    assert_prints(&sandbox, &["jdeps", "-summary"], "-> java.logging");

    let pages = sandbox.bromo(&["tool", "javadoc", "-quiet"]).expect(0).stderr;
    let pages = pages.lines().find_map(|line| line.strip_prefix("The pages go to ")).unwrap();
    assert!(fs::read_to_string(format!("{pages}/app/Main.html")).unwrap().contains("Greets."));

    let mut shell = sandbox.command(&["tool", "jshell", "--execution", "local", "-"]);
    let mut shell = shell.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    shell.stdin.take().unwrap().write_all(b"app.Main main; far.Far far; System.out.print(\"known\");\n").unwrap();
    assert_eq!(String::from_utf8(shell.wait_with_output().unwrap().stdout).unwrap(), "known");

    assert_prints(&sandbox, &["jar", "--list", "--file", "lib/far away.jar"], "far/Far.class");
    sandbox.bromo(&["tool", "../bin/java"]).expect(2).says("there is no tool");
    sandbox.bromo(&["tool", "jmod", "create", "app.jmod"]).expect(2).says("module-info.java");
    assert_eq!(files_under(&sandbox.root()), before);
}

#[test]
fn a_jar_runs_on_an_image_of_what_it_needs() {
    let sandbox = program(None);
    sandbox.bromo(&["tool", "jar", "cf", "out/my app.jar"]).expect(0);
    sandbox.bromo(&["tool", "jlink", "--output", "out/image"]).expect(0);
    sandbox.remove("lib/far away.jar");
    assert_eq!(image_java(&sandbox, "out/image", &["-jar", "out/my app.jar"]), "far!\n");
    assert_eq!(image_java(&sandbox, "out/image", &["--list-modules"]).lines().count(), 2);
}

#[test]
fn a_module_is_exported_and_linked() {
    let sandbox = program(Some("module org.shop { requires far; requires java.logging; exports app; }"));
    sandbox.bromo(&["tool", "jmod", "create", "shop.jmod"]).expect(0);
    assert_prints(&sandbox, &["jmod", "describe", "shop.jmod"], "main-class app.Main");
    assert_prints(&sandbox, &["jdeps", "-summary"], "org.shop -> far");
    sandbox.bromo(&["tool", "javadoc", "-quiet", "-d", "pages"]).expect(0);
    assert!(sandbox.root().join("pages/org.shop/module-summary.html").is_file());
    sandbox.bromo(&["tool", "jlink", "--output", "image"]).expect(0);
    assert!(sandbox.root().join("image/bin/shop").is_file());
    assert_eq!(image_java(&sandbox, "image", &["-m", "org.shop/app.Main"]), "far!\n");
}

#[test]
fn the_tools_for_processes_find_the_program() {
    let sandbox = program(None);
    sandbox.bromo(&["tool", "jstack"]).expect(2).says("--pid");
    let mut program = sandbox.command(&["run"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    BufReader::new(program.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert_prints(&sandbox, &["jstack", "-l"], "app.Main.main");
    assert_prints(&sandbox, &["jinfo", "-sysprops"], "sun.java.command=app.Main");
    assert_prints(&sandbox, &["jmap", "-histo"], "java.lang.String");
    assert_prints(&sandbox, &["jstat", "-gcutil", "10ms", "2"], "YGC");
    assert_prints(&sandbox, &["jcmd", "JFR.start", "name=ours"], "Started recording");
    let recording = sandbox.cache().join("ours.jfr");
    assert_prints(
        &sandbox,
        &["jcmd", "JFR.stop", "name=ours", &format!("filename={}", recording.display())],
        "Stopped",
    );
    assert!(fs::read(recording).unwrap().starts_with(b"FLR"));
    // Where `bromo run` has taken the JVM's place, the two have one id.
    if cfg!(unix) {
        let pid = program.id().to_string();
        assert_prints(&sandbox, &["--pid", &pid, "jcmd", "VM.command_line"], "app.Main");
        assert_prints(&sandbox, &["jinfo", "-flags", &pid], "-XX:");
    }
    drop(program.stdin.take());
    assert!(program.wait().unwrap().success());
}
