//! What a folder that is not trusted can and cannot make bromo do.

use std::fs;
use std::path::PathBuf;

use crate::sandbox::{Sandbox, files_under};

#[cfg(unix)]
#[test]
fn no_link_leads_class_files_out_of_the_project() {
    for (link, output) in [("out", "out"), ("out/p", "out"), ("up", "up/../elsewhere")] {
        let sandbox = Sandbox::with(&[("p/A.java", "package p; class A {}")]);
        sandbox.write("bromo.toml", format!("output = '{output}'"));
        let (link, elsewhere) = (sandbox.root().join(link), sandbox.root().with_file_name("elsewhere"));
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        fs::create_dir(&elsewhere).unwrap();
        std::os::unix::fs::symlink(&elsewhere, link).unwrap();
        sandbox.bromo(&["build"]).expect(2).says(if output == "out" { "bromo trust" } else { "inside the project" });
        assert_eq!(files_under(&elsewhere).len(), 0);
        if output == "out" {
            sandbox.bromo(&["trust"]).expect(0);
            sandbox.bromo(&["build"]).expect(0);
            assert_eq!(files_under(&elsewhere).len(), 1);
        }
    }
}

/// A statement that creates a file beside the project, and that file.
fn marker(sandbox: &Sandbox) -> (String, PathBuf) {
    let file = sandbox.root().with_file_name("marker");
    (format!("try {{ new java.io.File({file:?}).createNewFile(); }} catch (java.io.IOException e) {{}}"), file)
}

#[cfg(unix)]
#[test]
fn javac_loads_no_system_that_the_project_brings() {
    let sandbox = Sandbox::with(&[("src/A.java", "class A {}")]);
    let (mark, marker) = marker(&sandbox);
    let provider = format!("package jdk.internal.jrtfs; public class JrtFileSystemProvider {{ static {{ {mark} }} }}");
    sandbox.write("JrtFileSystemProvider.java", provider);
    sandbox.bromo(&["javac", "--release", "8", "-d", "classes", "JrtFileSystemProvider.java"]).expect(0);
    let home = bromo_project::Jdk::find(None).unwrap().home().to_owned();
    sandbox.write("jdk/release", fs::read(home.join("release")).unwrap());
    fs::create_dir(sandbox.root().join("jdk/lib")).unwrap();
    sandbox.jdk_tool("jar", &["--create", "--file", "jdk/lib/jrt-fs.jar", "-C", "classes", "."]);
    std::os::unix::fs::symlink(home.join("lib/modules"), sandbox.root().join("jdk/lib/modules")).unwrap();
    sandbox.write("bromo.toml", "sources = ['src']\nengine = 'javac'\njavac-options = ['--system', 'jdk']");

    sandbox.bromo(&["build"]).expect(0).says("`--system jdk` is ignored").says("bromo trust");
    assert!(sandbox.class("A.class").is_some() && !marker.exists());
    sandbox.bromo(&["trust"]).expect(0);
    sandbox.bromo(&["build"]);
    assert!(marker.exists());
}

#[test]
fn javac_and_javadoc_start_no_plugin_among_the_libraries() {
    let sandbox = Sandbox::with(&[
        ("src/A.java", "public class A {}"),
        ("classes/META-INF/services/com.sun.source.util.Plugin", "P"),
        ("bromo.toml", "sources = ['src']\nlibraries = ['classes']\nengine = 'javac'\n"),
    ]);
    let (mark, marker) = marker(&sandbox);
    let members = "public String getName() { return \"P\"; } public boolean autoStart() { return true; }
        public void init(com.sun.source.util.JavacTask task, String... arguments) {}";
    sandbox
        .write("P.java", format!("public class P implements com.sun.source.util.Plugin {{ {{ {mark} }} {members} }}"));
    sandbox.bromo(&["javac", "-d", "classes", "P.java"]).expect(0);

    sandbox.bromo(&["tool", "javadoc", "-quiet"]).expect(0);
    assert!(sandbox.class("A.class").is_some() && !marker.exists());
    sandbox.jdk_tool("javac", &["-cp", "classes", "-proc:none", "src/A.java"]);
    assert!(marker.exists());
}

#[test]
fn only_the_user_or_a_trusted_project_names_a_file_for_diagnostics() {
    let pom = |arguments: &str| {
        format!(
            "<project><modelVersion>4.0.0</modelVersion><groupId>g</groupId><artifactId>a</artifactId>
            <version>1</version><build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>
            <compilerArgs>{arguments}</compilerArgs></configuration></plugin></plugins></build></project>"
        )
    };
    let (direct, through_property) =
        (pom("<arg>-Xstdout</arg><arg>../log</arg>"), pom("<arg>${a}</arg><arg>../log</arg>"));
    let projects: [&[(&str, &str)]; 4] = [
        &[("bromo.toml", "javac-options = ['-Xstdout', '../log']")],
        &[("bromo.toml", "javac-options = ['@options']"), ("options", "-Xstdout ../log"), ("pom.xml", &pom(""))],
        &[("pom.xml", &direct)],
        &[("pom.xml", &through_property), (".mvn/maven.config", "-Da=-Xstdout")],
    ];
    for files in projects {
        let sandbox = Sandbox::with(files);
        sandbox.write("src/main/java/A.java", "class A { int a = missing; }");
        let log = sandbox.root().with_file_name("log");
        fs::write(&log, "precious").unwrap();
        for command in ["check", "build"] {
            sandbox.bromo(&[command]).expect(1).says("`-Xstdout ../log` is ignored").says(files[0].0);
            assert_eq!(fs::read_to_string(&log).unwrap(), "precious");
        }
        sandbox.bromo(&["check", "-Xstdout", "../typed"]).expect(1);
        assert!(fs::read_to_string(log.with_file_name("typed")).unwrap().contains("missing"));
        sandbox.bromo(&["trust"]).expect(0);
        sandbox.bromo(&["check"]).expect(1);
        assert!(fs::read_to_string(&log).unwrap().contains("missing"));
    }
}

#[cfg(unix)]
#[test]
fn no_link_leads_the_libraries_of_a_jar_out_of_the_project() {
    for link in ["app-lib", "app-lib/classes/deep"] {
        let sandbox = Sandbox::with(&[
            ("A.java", "class A { public static void main(String[] arguments) {} }"),
            ("classes/deep/settings", ""),
            ("bromo.toml", "libraries = ['classes']"),
        ]);
        let (link, elsewhere) = (sandbox.root().join(link), sandbox.root().with_file_name("elsewhere"));
        fs::create_dir_all(link.parent().unwrap()).unwrap();
        fs::create_dir(&elsewhere).unwrap();
        std::os::unix::fs::symlink(&elsewhere, link).unwrap();
        sandbox.bromo(&["tool", "jar", "--create", "--file", "app.jar"]).expect(2).says("bromo trust");
        assert_eq!(files_under(&elsewhere).len(), 0);
    }
}
