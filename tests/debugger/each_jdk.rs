//! One small project on each JDK, in the newest language that it has: checked, built by both engines, run and debugged.

use std::path::Path;
use std::process::Command;

use bromo_project::Jdk;
use serde_json::json;

use crate::client::{Client, assert_contains};
use crate::programs::{jdk, write};

#[test]
fn jdk_8() {
    work_on(8, Preview::Off, "int size = java.util.stream.Stream.of(it).mapToInt(x -> (Integer) x).sum();");
}

#[test]
fn jdk_11() {
    work_on(11, Preview::Off, r#"var size = "x".repeat((Integer) it).length();"#);
}

#[test]
fn jdk_21() {
    work_on(21, Preview::Off, "int size = switch (it) { case Integer i when i > 0 -> i; default -> 0; };");
}

#[test]
fn jdk_21_with_previews() {
    work_on(21, Preview::LeftToJavac, "int size = switch (it) { case Long _, Integer _ -> 3; default -> 0; };");
}

#[test]
fn jdk_26() {
    work_on(26, Preview::Native, "int size = it instanceof int i ? LazyConstant.of(() -> i).get() : 0;");
}

#[test]
fn jdk_27() {
    work_on(27, Preview::Native, "int size = switch (it) { case int i -> i; default -> 0; };");
}

#[derive(Clone, Copy, PartialEq)]
enum Preview {
    Off,
    Native,
    LeftToJavac,
}

/// `declaration` gives `size` the value of `it`, which is 3.
fn work_on(version: u16, preview: Preview, declaration: &str) {
    let (jdk, folder) = (jdk(version), tempfile::tempdir().unwrap());
    let project = folder.path().canonicalize().unwrap().join("project");
    let (source, settings) = (project.join("Main.java"), project.join("bromo.toml"));
    let options = if preview == Preview::Off { "" } else { "'--enable-preview'" };
    let level = format!("release = {version}\njavac-options = [{options}]\n");
    let bromo = |command, code| bromo(&jdk, &project, command, code);

    write(&settings, &level);
    write(&source, &program(r#"int size = "three";"#));
    assert_contains(&bromo("check", 1), "incompatible types");
    write(&source, &program(declaration));
    bromo("check", 0);
    assert_eq!(bromo("doctor", 0).contains("the preview features of this JDK"), preview == Preview::LeftToJavac);

    let minor = if preview == Preview::Off { 0 } else { u16::MAX };
    for engine in ["engine = 'javac'", ""] {
        write(&settings, &(level.clone() + engine));
        bromo("build", 0);
        assert_contains(&bromo("run", 0), &format!("size 3, class file {}.{minor}", version + 44));
    }

    let mut client = Client::new(&jdk, json!({}));
    client.source = source;
    client.ask("launch", json!({ "mainClass": client.source }));
    client.break_at(&["print"], json!({}));
    client.go("configurationDone", "print");
    assert_eq!(client.locals()["size"]["value"], "3");
    let lambda = "java.util.stream.IntStream.of(1, 2).map(i -> i * size).sum()";
    client.expect_values(&[("size * 2", "6"), (lambda, "9")]);
    client.go("next", "end");
    assert_eq!(client.finish("continue"), 0);
    assert_contains(&client.output, "size 3");
}

fn program(declaration: &str) -> String {
    format!(
        r#"public class Main {{
            public static void main(String[] args) throws Exception {{
                Object it = 3;
                {declaration}
                java.io.DataInput file = new java.io.DataInputStream(Main.class.getResourceAsStream("Main.class"));
                int magic = file.readInt(), minor = file.readUnsignedShort(), major = file.readUnsignedShort();
                System.out.println("size " + size + ", class file " + major + "." + minor); // print
            }} // end
        }}"#
    )
}

/// Gives all that the command prints.
#[track_caller]
fn bromo(jdk: &Jdk, project: &Path, command: &str, code: i32) -> String {
    let mut bromo = Command::new(env!("CARGO_BIN_EXE_bromo"));
    bromo.arg(command).current_dir(project).env("JAVA_HOME", jdk.home());
    let output = bromo.env("XDG_CACHE_HOME", project.with_file_name("cache")).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(code), "bromo {command}:\n{text}");
    text
}
