//! `bromo with`, on real Maven, Gradle and Ant.

mod gradle;
mod maven;
mod stand_in;

use std::fs;

use bromo_project::Jdk;

use crate::sandbox::{Output, Sandbox};

/// It compiles only against JDK 21 or later.
const NEEDS_21: &str = "class Late { Object first = java.util.List.of(1).getFirst(); }";

fn jdk(version: u16) -> Jdk {
    Jdk::find_version(version, None).unwrap()
}

impl Sandbox {
    /// The build tool runs on JDK 17.
    fn build_with(&self, words: &[&str]) -> Output {
        Output::of(self.command(&["with"]).args(words).env("JAVA_HOME", jdk(17).home()))
    }

    /// What `bromo with` prints for an option.
    fn path_for(&self, option: &str, value: &str) -> String {
        self.bromo(&["with", option, value]).expect(0).stdout.trim_end().to_owned()
    }

    /// The Java release that a class file is for.
    fn release_of(&self, class: &str) -> u8 {
        fs::read(self.root().join(class)).unwrap()[7] - 44
    }
}

#[test]
fn the_command_must_start_a_build_tool() {
    let sandbox = Sandbox::with(&[]);
    sandbox.bromo(&["with", "make"]).expect(2).says("starts none of mvn");
    sandbox.bromo(&["with", "./gradlew", "build"]).expect(2).says("cannot run ./gradlew");
    sandbox.bromo(&["with", "--jdk", "."]).expect(2).says("is not a JDK");
}

#[test]
fn ant_compiles_natively_under_any_name_for_the_task() {
    let build = format!(
        r#"<project default="all">
            <presetdef name="compile"><javac includeantruntime="false" encoding="UTF-8"/></presetdef>
            <target name="all">
                <mkdir dir="a"/><mkdir dir="b"/><mkdir dir="c"/>
                <javac srcdir="src" destdir="a" compiler="modern" includeantruntime="false"/>
                <compile srcdir="late" destdir="b" fork="true" executable="{}"/>
                <compile srcdir="src" destdir="c" source="7" target="7"/>
            </target>
            <target name="latin"><compile srcdir="latin"/></target>
        </project>"#,
        jdk(25).program("javac").unwrap().display()
    );
    let sandbox = Sandbox::with(&[("build.xml", &build), ("src/A.java", "class A {}"), ("late/Late.java", NEEDS_21)]);
    let summary = "bromo: 2 of 3 compiles native\n  1 not native: the release is before 8\n    c\n";
    assert_eq!(sandbox.build_with(&["ant"]).expect(0).stderr, summary);
    assert_eq!(["a/A.class", "b/Late.class", "c/A.class"].map(|class| sandbox.release_of(class)), [17, 25, 7]);
    sandbox.build_with(&["ant"]).expect(0).says("no Java compile was seen");

    // Unlike Maven and Gradle, Ant fails on a byte outside the encoding.
    sandbox.write("latin/B.java", b"class B {} // caf\xE9");
    sandbox.build_with(&["ant", "latin"]).expect(1).says("which javac has confirmed");
}
