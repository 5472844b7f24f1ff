//! Lombok in the native engine, with the real one as the oracle.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use bromo_project::Jdk;
use bromo_project::options::join_path;

use super::classes::{assert_same_classes, compile_both, compile_both_ignoring};
use crate::build_tools;
use crate::sandbox::{Output, Sandbox, files_under};

const LATEST: &str = "1.18.46";

/// Some versions of Lombok, and the libraries that generated code needs.
static JARS: LazyLock<PathBuf> = LazyLock::new(|| build_tools::jars_of("lombok", "dependency:copy"));

pub(crate) fn lombok(version: &str) -> PathBuf {
    JARS.join(format!("lombok-{version}.jar"))
}

/// Those for this version of Lombok, and the Java files in these folders.
fn arguments(sandbox: &Sandbox, version: &str, folders: &[&str]) -> Vec<String> {
    let mut path = files_under(&JARS);
    path.retain(|it| !bromo_project::is_lombok(it) || *it == lombok(version));
    let paths = ["-cp".into(), join_path("", &path), "-processorpath".into(), lombok(version).into()];
    let is_wanted = |file: &String| file.ends_with(".java") && folders.iter().any(|it| file.starts_with(it));
    paths
        .into_iter()
        .map(|it| it.into_string().unwrap())
        .chain(sandbox.listed("").into_iter().filter(is_wanted))
        .collect()
}

fn with<'a>(options: &[&'a str], arguments: &'a [String]) -> Vec<&'a str> {
    options.iter().copied().chain(arguments.iter().map(String::as_str)).collect()
}

/// A plain folder with Lombok among its libraries.
fn project(version: &str, files: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(files);
    sandbox.write("lib/lombok.jar", fs::read(lombok(version)).unwrap());
    sandbox
}

/// Type annotations within generated code, which reflection cannot see, are left out by design.
#[test]
fn gives_the_classes_of_the_latest_version() {
    let sandbox = Sandbox::of_fixture("lombok");
    let arguments = arguments(&sandbox, LATEST, &["common", "configured", "recent"]);
    compile_both_ignoring(&sandbox, &with(&["-g:none"], &arguments), &["TypeAnnotations"]);
}

/// Here Lombok finds the type of a `val` itself, and a builder reaches private members through accessors.
#[test]
fn gives_the_classes_for_release_8() {
    let sandbox = Sandbox::of_fixture("lombok");
    let arguments = arguments(&sandbox, LATEST, &["common/Copied", "common/Inheriting", "common/Wrapping"]);
    compile_both(&sandbox, &with(&["-g:none", "-parameters", "--release", "8"], &arguments));
}

/// It runs only on an older javac, which has fewer tables of parameters and joins strings in another way.
#[test]
fn gives_the_classes_of_an_older_version() {
    let (sandbox, jdk) = (Sandbox::of_fixture("lombok"), Jdk::find_version(17, None).unwrap());
    let arguments = arguments(
        &sandbox,
        "1.18.30",
        &["common/Accessing", "common/Inheriting", "common/Copied", "common/org", "configured"],
    );
    let arguments = with(&["-g:none", "-parameters", "-XDstringConcat=inline"], &arguments);
    let mut javac = Command::new(jdk.program("javac").unwrap());
    Output::of(javac.args(["-d", "javac"]).args(&arguments).current_dir(sandbox.root()).env("LC_ALL", "C.UTF-8"))
        .expect(0);
    let mut bromo = sandbox.command(&["javac", "-verbose", "-d", "bromo"]);
    Output::of(bromo.args(&arguments).env("JAVA_HOME", jdk.home())).expect(0).says("compiled by the native engine");
    assert_same_classes(&sandbox, &[]);
}

#[test]
fn reports_what_lombok_reports() {
    let sandbox = Sandbox::of_fixture("lombok");
    let arguments = arguments(&sandbox, LATEST, &["objected"]);
    let expected = places(sandbox.reference_tool("javac", &with(&["-d", "out"], &arguments)), "objected");
    let found = sandbox.bromo_javac(&with(&["-verbose", "-d", "out"], &arguments));
    assert!(!found.stderr.contains("handing over") && expected.len() > 50, "{}", found.stderr);
    assert_eq!(places(found, "objected"), expected);
}

#[test]
fn a_check_reports_the_delegates_that_lombok_refuses() {
    let sandbox = Sandbox::of_fixture("lombok");
    let arguments = arguments(&sandbox, LATEST, &["refused"]);
    let expected = places(sandbox.reference_tool("javac", &with(&["-d", "out"], &arguments)), "refused");
    assert_eq!(expected.len(), 13);
    assert_eq!(places(sandbox.bromo(&with(&["check", "--format", "javac"], &arguments)), "refused"), expected);
}

/// The file, the line and the severity of each diagnostic in a folder, from a run that has failed.
fn places(output: Output, folder: &str) -> BTreeSet<String> {
    let stderr = output.expect(1).stderr;
    let lines = stderr.lines().filter(|line| line.starts_with(folder));
    lines.map(|line| line.split(": ").take(2).collect::<Vec<_>>().join(": ")).collect()
}

#[test]
fn builds_without_trust_and_follows_generated_members() {
    let card = |field: &str| format!("@lombok.Value class Card {{ {field} }}");
    let main = "class Main { public static void main(String[] args) { System.out.print(new Card(7).getSize() / 2); } }";
    let sandbox = project(LATEST, &[("src/Card.java", &card("int size;")), ("src/Main.java", main)]);
    assert!(sandbox.bromo(&["doctor"]).expect(0).stdout.contains("native"));
    let output = sandbox.bromo(&["run"]).expect(0);
    assert!(output.stdout == "3" && !output.stderr.contains("trust"), "{}", output.stderr);
    sandbox.write("src/Card.java", card("double size;"));
    assert_eq!(sandbox.bromo(&["run"]).expect(0).stdout, "3.5");
}

#[test]
fn leaves_to_javac_what_is_not_modelled() {
    let plain = "@lombok.Getter class A { int size; }";
    let doubtful = "@lombok.Getter class A {\n@q.Nullable String size; }";
    for (version, source, config, reason) in [
        ("1.18.22", plain, "", "Lombok 1.18.22 is not modelled"),
        (
            LATEST,
            plain,
            "lombok.addNullAnnotations = jspecify",
            "`lombok.addnullannotations = jspecify` in lombok.config",
        ),
        ("1.18.30", plain, "lombok.copyJacksonAnnotationsToAccessors = true", "in lombok.config is not modelled"),
        (LATEST, doubtful, "", "whether Lombok copies `@q.Nullable` is not modelled"),
    ] {
        let nullable = "package q; public @interface Nullable {}";
        let sandbox =
            project(version, &[("src/A.java", source), ("src/q/Nullable.java", nullable), ("lombok.config", config)]);
        let report = sandbox.bromo(&["doctor"]).stdout;
        assert!(report.contains("javac, since") && report.contains(reason), "{report}");
        if source == doubtful {
            sandbox.bromo(&["build"]).says(reason).says("bromo trust");
            sandbox.bromo(&["trust"]).expect(0);
            sandbox.bromo(&["build"]).expect(0);
            assert!(sandbox.class_holds("A.class", "getSize"));
        }
    }
}

#[test]
fn an_error_in_generated_code_is_confirmed_by_javac() {
    let sandbox = Sandbox::with(&[("A.java", "@lombok.With class A { int size; }")]);
    let arguments = arguments(&sandbox, LATEST, &[""]);
    sandbox.bromo_javac(&with(&["-verbose"], &arguments)).expect(1).says("handing over").says("A.java:1: error");
}
