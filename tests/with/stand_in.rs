//! javac has the last word whenever the native engine fails.

use std::path::Path;
use std::process::Command;

use super::{NEEDS_21, jdk};
use crate::sandbox::{Output, Sandbox};

fn javac_of(sandbox: &Sandbox, version: u16) -> Command {
    let home = sandbox.path_for("--jdk", jdk(version).home().to_str().unwrap());
    let mut javac = Command::new(Path::new(&home).join("bin/javac"));
    javac.current_dir(sandbox.root()).env("LC_ALL", "C.UTF-8").env("JAVA_HOME", jdk(17).home());
    javac
}

#[test]
fn it_compiles_against_its_own_jdk_and_says_when_javac_does() {
    let sandbox = Sandbox::with(&[("Late.java", NEEDS_21)]);
    let run = |version, arguments: &[&str]| Output::of(javac_of(&sandbox, version).args(arguments));
    assert_eq!(run(25, &["Late.java"]).expect(0).stderr, "");
    assert_eq!(run(25, &["-version"]).expect(0).stdout, format!("javac {}\n", jdk(25).full_version()));
    let failed = run(17, &["Late.java"]).expect(1).says("which javac has confirmed");
    assert_eq!(failed.stderr.matches("Late.java:1: error").count(), 1);
    run(25, &["-nonsense", "Late.java"]).expect(2).says("bromo refuses an option");
}

/// The native engine cannot finish before it is killed, since nobody reads the pipe that is to take its diagnostics.
#[cfg(target_os = "linux")]
#[test]
fn javac_compiles_after_the_native_engine_has_died() {
    use std::fs;
    use std::process::Stdio;

    use rustix::process::{Pid, Signal, kill_process};

    let sandbox = Sandbox::with(&[("A.java", "class A {}")]);
    Output::of(Command::new("mkfifo").arg(sandbox.root().join("log"))).expect(0);
    let javac = javac_of(&sandbox, 17).args(["-Xstdout", "log", "A.java"]).stderr(Stdio::piped()).spawn().unwrap();
    let children = || fs::read_to_string(format!("/proc/{0}/task/{0}/children", javac.id())).unwrap();
    crate::peer::eventually(|| !children().is_empty());
    let child = Pid::from_raw(children().trim().parse().unwrap()).unwrap();
    kill_process(child, Signal::STOP).unwrap();
    sandbox.remove("log");
    kill_process(child, Signal::KILL).unwrap();

    let output = javac.wait_with_output().unwrap();
    let said = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && said.contains("the native engine has crashed (signal: 9"), "{said}");
    assert_eq!(sandbox.release_of("A.class"), 17);
}
