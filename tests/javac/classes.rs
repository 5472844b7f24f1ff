//! The programs in `fixtures` give the classes that javac gives, as `javap` shows them, and run alike.
//!
//! A program is in the folder of the first release that has its features.

use std::collections::BTreeSet;
use std::path::Path;

use crate::sandbox::{Output, Sandbox, files_under};

/// How far `javap` indents the attributes of a method's code.
const IN_CODE: usize = 6;

#[test]
fn release_8() {
    compare(8, &["-g"]);
}

#[test]
fn release_11_with_parameter_names() {
    compare(11, &["-parameters"]);
}

#[test]
fn release_17() {
    compare(17, &["-g", "-Xpkginfo:always"]);
}

#[test]
fn release_21_without_debug_information() {
    compare(21, &["-g:none"]);
}

#[test]
fn release_25() {
    compare(25, &["-g", "-parameters", "--enable-preview"]);
}

/// javac fails on this, so there is nothing to compare with.
#[test]
fn a_variable_outlives_the_cases_that_share_a_component() {
    let text = "public class A { record Box(Object content) {}
        public static void main(String[] args) { Object o = args; switch (o) {
            case Box(String s): int n = 1; break;
            case Box(Integer i): break;
            default: n = 2; System.out.print(n); } } }";
    let sandbox = Sandbox::with(&[("A.java", text)]);
    sandbox.bromo_javac(&["-verbose", "A.java"]).expect(0).says("by the native engine");
    assert_eq!(sandbox.reference_tool("java", &["-cp", ".", "A"]).expect(0).stdout, "2");
}

#[test]
fn a_bridge_to_a_method_of_a_library() {
    let sandbox = Sandbox::with(&[
        ("Base.java", "public class Base { public String name(int index) { return null; } }"),
        ("A.java", "interface Named { Object name(int index); } class A extends Base implements Named {}"),
    ]);
    sandbox.reference_tool("javac", &["-g", "-d", "library", "Base.java"]).expect(0);
    compile_both(&sandbox, &["-g", "-parameters", "-cp", "library", "A.java"]);
}

/// The two references to `toString` differ only in their instantiated types.
#[test]
fn serializable_functions_on_jdk_27() {
    let text = "class A {
        interface F<T> extends java.io.Serializable { Object apply(T it); }
        F<String> a = Object::toString;
        F<Integer> b = Object::toString;
        F<String> c = StringBuilder::new;
        F<String> d(int i) { return it -> it + i; }
    }";
    let (sandbox, jdk) = (Sandbox::with(&[("A.java", text)]), crate::jdks::jdk(27));
    let mut javac = std::process::Command::new(jdk.program("javac").unwrap());
    Output::of(
        javac
            .args(["--release", "25", "-g", "-d", "javac", "A.java"])
            .current_dir(sandbox.root())
            .env("LC_ALL", "C.UTF-8"),
    )
    .expect(0);
    let mut bromo = sandbox.command(&["javac", "-verbose", "--release", "25", "-g", "-d", "bromo", "A.java"]);
    Output::of(bromo.env("JAVA_HOME", jdk.home())).expect(0).says("by the native engine");
    assert_same_classes(&sandbox, &[]);
}

#[test]
fn modules() {
    let sandbox = Sandbox::with(&[
        (
            "src/api/module-info.java",
            "/** @deprecated */ @Deprecated open module api { requires transitive java.sql; exports p to app; uses p.S; }",
        ),
        ("src/api/p/S.java", "package p; public interface S {}"),
        ("src/app/module-info.java", "module app { requires static api; opens q; provides p.S with q.Q.One; }"),
        ("src/app/q/Q.java", "package q; public class Q { public static class One implements p.S {} }"),
    ]);
    compile_both(&sandbox, &["--module-source-path", "src", "--module", "api,app", "--module-version", "1.2"]);
}

#[test]
fn the_output_is_the_same_on_one_thread() {
    let (sandbox, files) = programs(25);
    let arguments = |folder| {
        [
            &["-g", "--release", "25", "--enable-preview", "-d", folder][..],
            &files.iter().map(String::as_str).collect::<Vec<_>>(),
        ]
        .concat()
    };
    sandbox.bromo_javac(&arguments("many")).expect(0);
    let mut alone = sandbox.command(&["javac"]);
    Output::of(alone.args(arguments("one")).env("JAVA_HOME", super::reference().home()).env("RAYON_NUM_THREADS", "1"))
        .expect(0);
    let content = |folder| {
        files_under(&sandbox.root().join(folder)).iter().map(|it| std::fs::read(it).unwrap()).collect::<Vec<_>>()
    };
    assert!(content("many") == content("one"));
}

fn compare(release: u32, options: &[&str]) {
    let ((sandbox, files), number) = (programs(release), release.to_string());
    compile_both(
        &sandbox,
        &[options, &["--release", &number], &files.iter().map(String::as_str).collect::<Vec<_>>()].concat(),
    );
    let programs = files
        .iter()
        .filter_map(|file| file.strip_suffix(".java"))
        .filter(|name| !name.contains('/') && *name != "Runner");
    let run = |folder| {
        let arguments = ["-ea", "--enable-preview", "-cp", folder, "Runner"].into_iter().chain(programs.clone());
        sandbox.reference_tool("java", &arguments.collect::<Vec<_>>()).expect(0).stdout
    };
    assert_eq!(run("bromo"), run("javac"));
}

fn programs(release: u32) -> (Sandbox, Vec<String>) {
    let (sandbox, fixtures) =
        (Sandbox::with(&[]), Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/javac/fixtures"));
    for folder in (8..=release).map(|it| fixtures.join(it.to_string())) {
        for file in files_under(&folder) {
            sandbox.write(file.strip_prefix(&folder).unwrap().to_str().unwrap(), std::fs::read(&file).unwrap());
        }
    }
    let files = sandbox.listed("");
    (sandbox, files)
}

pub(super) fn compile_both(sandbox: &Sandbox, arguments: &[&str]) {
    compile_both_ignoring(sandbox, arguments, &[]);
}

/// `ignored` has attributes of a method's code.
pub(super) fn compile_both_ignoring(sandbox: &Sandbox, arguments: &[&str], ignored: &[&str]) {
    sandbox.reference_tool("javac", &[&["-d", "javac"], arguments].concat()).expect(0);
    sandbox.bromo_javac(&[&["-d", "bromo", "-verbose"], arguments].concat()).expect(0).says("by the native engine");
    assert_same_classes(sandbox, ignored);
}

/// Those in the folders `bromo` and `javac`.
pub(super) fn assert_same_classes(sandbox: &Sandbox, ignored: &[&str]) {
    assert_eq!(sandbox.listed("bromo"), sandbox.listed("javac"));
    let (ours, theirs) = (described(sandbox, "bromo", ignored), described(sandbox, "javac", ignored));
    let shown = |parts: Vec<&String>| parts.into_iter().take(5).cloned().collect::<Vec<_>>().join("\n\n");
    assert!(
        ours == theirs,
        "bromo:\n{}\n\njavac:\n{}",
        shown(ours.difference(&theirs).collect()),
        shown(theirs.difference(&ours).collect())
    );
}

/// Each member and each class's attributes, without what depends on the order of the constant pool.
fn described(sandbox: &Sandbox, folder: &str, ignored: &[&str]) -> BTreeSet<String> {
    let files: Vec<String> = sandbox.listed(folder).iter().map(|file| format!("{folder}/{file}")).collect();
    let arguments = ["-v", "-p"].into_iter().chain(files.iter().map(String::as_str));
    let text = sandbox.reference_tool("javap", &arguments.collect::<Vec<_>>()).expect(0).stdout;
    let mut parts = BTreeSet::new();
    for (file, class) in sandbox.listed(folder).iter().zip(text.split("Classfile ").skip(1)) {
        let (header, rest) = class.split_once("Constant pool:").unwrap();
        let (members, attributes) = rest.split_once("\n{\n").unwrap().1.rsplit_once("}\n").unwrap();
        let header = header.lines().skip(3).collect::<Vec<_>>().join("\n");
        parts.extend(
            [&*header, attributes]
                .into_iter()
                .chain(members.split("\n\n"))
                .map(|part| format!("{file}\n{}", canonical(part, ignored))),
        );
    }
    parts
}

/// Instructions keep their order, and other lines are sorted. Frames are left to the verifier.
fn canonical(part: &str, ignored: &[&str]) -> String {
    let (mut code, mut others, mut skipped) = (Vec::new(), Vec::new(), None);
    for line in part.lines() {
        let indent = line.len() - line.trim_start().len();
        let is_ignored =
            line.contains("StackMapTable") || indent == IN_CODE && ignored.iter().any(|it| line.contains(it));
        skipped = skipped.filter(|&outer| indent > outer).or(is_ignored.then_some(indent));
        let is_index = |word: &&str| word.contains('#');
        let words: Vec<_> = line.split_whitespace().filter(|word| !is_index(word)).collect();
        match words[..] {
            // javac has an empty table of variables where all are synthetic.
            ["LocalVariableTable:"] | ["Start", ..] => {}
            _ if skipped.is_some() => {}
            [place, name, ..]
                if place.ends_with(':')
                    && place.starts_with(char::is_numeric)
                    && name.starts_with(char::is_lowercase) =>
            {
                code.push(words.join(" "));
            }
            // The number of an annotation or of a bootstrap method is only its place in a list.
            [place, ..] if place.ends_with(':') && place.starts_with(char::is_numeric) && line.contains('#') => {
                others.push(words[1..].join(" "))
            }
            _ => others.push(words.join(" ")),
        }
    }
    others.sort();
    [code, others].concat().join("\n")
}
